//! A picture in the language of Graphviz.

use std::io::{self, Write};

use super::{Body, Child, Fate, Node, Picture, Reading};
use crate::engine::escape::printable;

/// With more tokens than this, setting them in one row makes the layout slow and the edges long.
const TOKENS_IN_A_ROW: usize = 40;

const PREAMBLE: &str = r##"digraph forest {
  graph [ranksep=0.3, nodesep=0.2, fontname="Helvetica", fontsize=11, pad=0.1];
  node [ordering=out, shape=box, style="rounded,filled", fillcolor="#eef3fb", color="#33507a", fontname="Helvetica", fontsize=11, height=0.3, width=0.3, margin="0.1,0.03"];
  edge [arrowhead=none, color="#33507a", fontname="Helvetica", fontsize=11];
"##;
const PACKED: &str = r##", ordering="", shape=hexagon, style=filled, fillcolor="#ffe3a3", color="#9a6700""##;
const REMOVED: &str = r##", fillcolor="#f4f4f4", color="#aaaaaa", fontcolor="#767676""##;
const TOKEN: &str = r##"style=filled, fillcolor="#ffffff", color="#222222", fontname="Courier", fontsize=13"##;

impl Picture<'_> {
    /// Writes the graph. A packed node is a hexagon, a shared node has a double border, and what is
    /// only in removed readings is grey.
    pub fn write_dot(&self, out: &mut impl Write) -> io::Result<()> {
        let mut parents = vec![0u32; self.nodes.len()];
        let mut tokens = Vec::new();
        for child in self.nodes.iter().flat_map(Node::below) {
            match child {
                Child::Node(index) => parents[index as usize] += 1,
                Child::Token(token) => tokens.push(token),
            }
        }
        tokens.sort_unstable();
        tokens.dedup();

        out.write_all(PREAMBLE.as_bytes())?;
        if !self.notes.is_empty() {
            let lines: Vec<String> = self.notes.iter().map(|note| escaped(note)).collect();
            writeln!(out, "  label=\"{}\";", lines.join("\\n"))?;
        }
        writeln!(out, "  {{\n    node [{TOKEN}];")?;
        for &token in &tokens {
            writeln!(out, "    t{token} [label=\"{}\"];", escaped(&self.text.spelling(token)))?;
        }
        writeln!(out, "  }}")?;
        for (index, node) in self.nodes.iter().enumerate() {
            self.write_node(out, index, node, parents[index] > 1)?;
        }
        if (2..=TOKENS_IN_A_ROW).contains(&tokens.len()) {
            let row: Vec<String> = tokens.iter().map(|token| format!("t{token}")).collect();
            writeln!(out, "  {{ rank=same; {} [style=invis]; }}", row.join(" -> "))?;
        }
        writeln!(out, "}}")
    }

    fn write_node(&self, out: &mut impl Write, index: usize, node: &Node, is_shared: bool) -> io::Result<()> {
        let symbol = node.symbol.map_or("ambiguity", |symbol| &self.symbols[symbol as usize]);
        let label = match &node.body {
            Body::Children(_) => escaped(symbol),
            Body::Packed(ambiguity) if ambiguity.omitted > 0 => {
                format!("{}\\n{} readings not drawn", escaped(ambiguity.name), ambiguity.omitted)
            }
            Body::Packed(ambiguity) => escaped(ambiguity.name),
            Body::Cut => format!("{} …", escaped(symbol)),
        };
        let shape = if node.symbol.is_none() { PACKED } else { "" };
        let grey = if node.is_removed { REMOVED } else { "" };
        let border = if is_shared { ", peripheries=2" } else { "" };
        writeln!(out, "  n{index} [label=\"{label}\"{shape}{grey}{border}];")?;
        if let Body::Packed(ambiguity) = &node.body {
            return ambiguity.readings.iter().try_for_each(|reading| write_reading(out, index, node, reading));
        }
        let grey = if node.is_removed { " [color=\"#aaaaaa\"]" } else { "" };
        node.below().try_for_each(|child| match child {
            Child::Node(child) => writeln!(out, "  n{index} -> n{child}{grey};"),
            Child::Token(token) => writeln!(out, "  n{index} -> t{token}{grey};"),
        })
    }
}

fn write_reading(out: &mut impl Write, index: usize, packed: &Node, reading: &Reading<u32>) -> io::Result<()> {
    write!(out, "  n{index} -> n{} [", reading.node)?;
    match (&reading.fate, reading.fate.explanation()) {
        (_, Some(explanation)) => {
            let (rule, reason) = (escaped(explanation.rule), escaped(&explanation.reason));
            write!(out, "label=\" removed by {rule} \", tooltip=\"{reason}\", ")?;
            write!(out, "style=dashed, color=\"#aaaaaa\", fontcolor=\"#b3261e\"")?;
        }
        _ if packed.is_removed => write!(out, "style=dashed, color=\"#aaaaaa\"")?,
        (Fate::Kept, _) => write!(out, "label=\" kept \", penwidth=2, color=\"#1a7f37\", fontcolor=\"#1a7f37\"")?,
        _ => write!(out, "style=dashed, color=\"#9a6700\"")?,
    }
    writeln!(out, "];")
}

/// Graphviz reads escapes such as `\N`, and entities such as `&lt;`, inside a quoted string.
fn escaped(text: &str) -> String {
    printable(text.as_bytes()).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
