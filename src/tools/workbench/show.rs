//! Writes the forest of a user's grammar.

use std::collections::HashMap;
use std::io::{self, Write};

use serde_json::json;

use super::lazy::Lazy;
use crate::engine::escape::printable;
use crate::engine::forest::Id;
use crate::engine::picture::{self, Picture};
use crate::tools::workbench::api::{Forest, Node};

/// Past this depth a line states its depth, so that the output stays linear in the forest.
const MAX_INDENT: usize = 60;

/// An outline. A node that several parents share is written once, under a number.
pub fn tree(forest: &Forest<'_>, out: &mut dyn Write) -> io::Result<()> {
    let mut parents = vec![0u8; forest.nodes.size()];
    for child in rules(forest).into_iter().flat_map(Node::children).filter(|child| !child.is_token()) {
        let count = &mut parents[child.id.index() as usize];
        *count = count.saturating_add(1);
    }
    let mut numbers: HashMap<Id, usize> = HashMap::new();
    let mut pending = vec![(forest.root(), 0)];
    while let Some((node, depth)) = pending.pop() {
        write!(out, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
        if depth > MAX_INDENT {
            write!(out, "[{depth}] ")?;
        }
        if node.is_token() {
            let terminal = forest.tokens.terminals[node.id.index() as usize];
            write!(out, "{}", forest.parser.definition.grammar.terminals[usize::from(terminal)])?;
            if node.text() != node.name() && !node.text().is_empty() {
                write!(out, " {}", printable(node.text().as_bytes()))?;
            }
        } else if let Some(number) = numbers.get(&node.id) {
            write!(out, "{} (see #{number})", node.name())?;
        } else {
            let children = node.children();
            write!(out, "{}", node.name())?;
            if parents[node.id.index() as usize] > 1 && children.len() > 0 {
                numbers.insert(node.id, numbers.len() + 1);
                write!(out, " #{}", numbers.len())?;
            }
            if node.is_ambiguous() {
                write!(out, " ({} readings)", children.len())?;
            }
            pending.extend(children.rev().map(|child| (child, depth + 1)));
        }
        writeln!(out)?;
    }
    Ok(())
}

/// The forest's size, and how many trees it has.
pub fn stats(forest: &Forest<'_>, out: &mut dyn Write) -> io::Result<()> {
    let Sizes { tokens, nodes, ambiguities, trees } = Sizes::new(forest, &rules(forest));
    writeln!(out, "tokens       {tokens}\nnodes        {nodes}\nambiguities  {ambiguities}\ntrees        {trees}")
}

/// The same, with a flat list of the tokens and then the nodes, each after its children.
pub fn json(forest: &Forest<'_>, out: &mut dyn Write) -> io::Result<()> {
    #[derive(serde::Serialize)]
    struct Document<List> {
        version: u32,
        #[serde(flatten)]
        sizes: Sizes,
        root: usize,
        forest: List,
    }
    let rules = &rules(forest);
    let sizes = Sizes::new(forest, rules);
    let tokens = sizes.tokens;
    let index = |node: Node<'_>| match node.is_token() {
        true => node.id.index() as usize,
        false => tokens + rules.partition_point(|other| other.id < node.id),
    };
    let entry = |node: Node<'_>| {
        let (name, start, end) = (node.name(), node.span().start, node.span().end);
        let children = node.children().map(index).collect::<Vec<_>>();
        match (node.is_token(), node.is_ambiguous()) {
            (true, _) => json!({"token": name, "start": start, "end": end, "text": node.text()}),
            (_, true) => json!({"rule": name, "start": start, "end": end, "readings": children}),
            _ => json!({"rule": name, "start": start, "end": end, "children": children}),
        }
    };
    let all =
        || (0..tokens as u32).map(|token| forest.node(Id::of_token(token))).chain(rules.iter().copied()).map(entry);
    serde_json::to_writer(&mut *out, &Document { version: 1, sizes, root: index(forest.root()), forest: Lazy(all) })?;
    writeln!(out)
}

/// A graph for Graphviz.
pub fn dot(forest: &Forest<'_>, out: &mut impl Write) -> io::Result<()> {
    draw(forest, |picture| picture.write_dot(out))
}

/// One self-contained page.
pub fn html(forest: &Forest<'_>, out: &mut impl Write) -> io::Result<()> {
    draw(forest, |picture| picture.write_html(out))
}

fn draw(forest: &Forest<'_>, write: impl FnOnce(&Picture<'_>) -> io::Result<()>) -> io::Result<()> {
    let (grammar, spans) = (&forest.parser.definition.grammar, &forest.tokens.spans);
    let text = picture::Text::new(forest.input.name, forest.input.text.as_bytes(), spans[..spans.len() - 1].to_vec());
    let legend: Vec<&str> = grammar.productions.iter().map(|it| &*grammar.nonterminals[usize::from(it.lhs)]).collect();
    let mut picture = Picture::new(&text);
    picture.add(&forest.nodes, forest.root, &legend);
    write(&picture)
}

/// The nodes that are part of some tree and are no tokens, children first.
fn rules<'a>(forest: &'a Forest<'_>) -> Vec<Node<'a>> {
    forest.nodes.reachable(forest.root).into_iter().map(|id| forest.node(id)).collect()
}

#[derive(serde::Serialize)]
struct Sizes {
    tokens: usize,
    nodes: usize,
    ambiguities: usize,
    trees: String,
}

impl Sizes {
    fn new(forest: &Forest<'_>, rules: &[Node<'_>]) -> Sizes {
        Sizes {
            tokens: forest.tokens.terminals.len() - 1,
            nodes: rules.len(),
            ambiguities: rules.iter().filter(|node| node.is_ambiguous()).count(),
            trees: forest.trees().to_string(),
        }
    }
}
