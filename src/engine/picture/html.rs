//! A picture as one page that needs no other file. The source is plain HTML. The trees are JSON, of
//! which `page.js` draws only those that are asked for.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::io::{self, Write};
use std::ops::Range;

use hashbrown::HashMap;
use html_escape::encode_text;
use serde_json::{Value, json};

use super::{Ambiguity, Body, Child, Fate, Picture, Reading};
use crate::engine::escape::printable;

/// The browser lays out only the blocks of lines that are in view.
const LINES_A_BLOCK: usize = 100;

const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// An ambiguity that is marked in the source.
struct Marked<'a> {
    node: u32,
    tokens: Range<u32>,
    ambiguity: &'a Ambiguity<u32>,
}

/// Neighbouring tokens with the same shortest ambiguity around them.
struct Stretch {
    tokens: Range<u32>,
    marked: usize,
}

impl Picture<'_> {
    /// Writes the page: the source with its ambiguous stretches marked, and the readings of the one
    /// that is chosen side by side.
    pub fn write_html(&self, out: &mut impl Write) -> io::Result<()> {
        let marked = self.marked();
        let name = printable(self.text.name.as_bytes());
        let name = encode_text(&name);
        writeln!(out, "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">")?;
        writeln!(out, "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")?;
        writeln!(out, "<meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">")?;
        writeln!(out, "<title>The forest of {name}</title>\n<style>\n{}</style>", include_str!("page.css"))?;
        writeln!(out, "<header>\n<h1>The forest of <code>{name}</code></h1>\n{}", include_str!("controls.html"))?;
        for note in &self.notes {
            writeln!(out, "<p class=\"note\">{}</p>", encode_text(note))?;
        }
        writeln!(out, "</header>\n<section id=\"panel\" tabindex=\"-1\" aria-label=\"Readings\"></section>")?;
        writeln!(out, "<main id=\"source\" tabindex=\"0\" aria-label=\"Source\">")?;
        self.write_source(out, &stretches(&marked))?;
        write!(out, "</main>\n<script id=\"forest\" type=\"application/json\">")?;
        self.write_data(out, &marked)?;
        writeln!(out, "</script>\n<script>\n{}</script>\n</html>", include_str!("page.js"))
    }

    /// The ambiguities outside removed readings, in source order and the outer first.
    fn marked(&self) -> Vec<Marked<'_>> {
        let packed = self.nodes.iter().zip(0..).filter_map(|(node, index)| match &node.body {
            Body::Packed(ambiguity) if !node.is_removed && ambiguity.is_marked => {
                Some(Marked { node: index, tokens: ambiguity.tokens.clone(), ambiguity })
            }
            _ => None,
        });
        let mut marked: Vec<Marked<'_>> = packed.collect();
        marked.sort_by_cached_key(|marked| (marked.tokens.start, Reverse(marked.tokens.end)));
        marked
    }

    fn write_source(&self, out: &mut impl Write, mut stretches: &[Stretch]) -> io::Result<()> {
        let text = self.text;
        let bytes = |stretch: &Stretch| text.token(stretch.tokens.start).start..text.token(stretch.tokens.end - 1).end;
        let mut file = &text.name;
        for block in text.lines.chunks(LINES_A_BLOCK) {
            write!(out, "<div class=\"block\" style=\"--lines:{}\">", block.len())?;
            for line in block {
                if *std::mem::replace(&mut file, &line.file) != line.file {
                    write!(out, "<h2>{}</h2>", encode_text(&printable(file.as_bytes())))?;
                }
                write!(out, "<p data-line=\"{}\">", line.number)?;
                let mut at = line.bytes.start;
                while let Some(stretch) = stretches.first().filter(|stretch| bytes(stretch).start < line.bytes.end) {
                    let Range { start, end } = bytes(stretch);
                    let indent = text.bytes[at..line.bytes.end].iter().take_while(|byte| byte.is_ascii_whitespace());
                    let part = start.max(at + indent.count())..end.min(line.bytes.end);
                    if !part.is_empty() {
                        write_code(out, &text.bytes[at..part.start])?;
                        write!(out, "<a href=\"#a{}\" data-token=\"{}\">", stretch.marked + 1, stretch.tokens.start)?;
                        at = part.end;
                        write_code(out, &text.bytes[part])?;
                        write!(out, "</a>")?;
                    }
                    if end > line.bytes.end {
                        break;
                    }
                    stretches = &stretches[1..];
                }
                write_code(out, &text.bytes[at..line.bytes.end])?;
                writeln!(out, "</p>")?;
            }
            writeln!(out, "</div>")?;
        }
        Ok(())
    }

    /// A node is a list: its label, then its children. A child is a node's index, or the complement
    /// of a token's label. A packed node is an object, and a cut one is its label alone.
    fn write_data(&self, out: &mut impl Write, marked: &[Marked<'_>]) -> io::Result<()> {
        // The marked nodes come first, so that an ambiguity's number is its node's.
        let mut nodes = Numbering::default();
        marked.iter().for_each(|marked| _ = nodes.number(marked.node));
        let mut labels = Numbering::default();
        write!(out, "{{\"marked\":{},\"nodes\":[", marked.len())?;
        let mut written = 0;
        while let Some(&index) = nodes.items.get(written) {
            let node = &self.nodes[index as usize];
            let symbol = node.symbol.map_or("ambiguity", |symbol| &self.symbols[symbol as usize]);
            let symbol = labels.number(printable(symbol.as_bytes()));
            let value = match &node.body {
                Body::Cut => json!(symbol),
                Body::Children(children) => {
                    let children = children.iter().map(|&child| match child {
                        Child::Node(child) => nodes.number(child),
                        Child::Token(token) => !labels.number(self.text.spelling(token)),
                    });
                    std::iter::once(symbol).chain(children).collect()
                }
                Body::Packed(ambiguity) => {
                    let readings = ambiguity.readings.iter().map(|one| self.reading(one, nodes.number(one.node)));
                    let mut value = marked.get(written).map_or(json!({}), |marked| self.heading(marked));
                    value["name"] = ambiguity.name.into();
                    value["readings"] = readings.collect();
                    value["omitted"] = ambiguity.omitted.into();
                    value
                }
            };
            write!(out, "{}{}", if written == 0 { "" } else { "," }, in_script(&value))?;
            written += 1;
        }
        write!(out, "],\"labels\":{}}}", in_script(&json!(labels.items)))
    }

    fn heading(&self, Marked { tokens, ambiguity, .. }: &Marked<'_>) -> Value {
        let line = self.text.line_of(tokens.start);
        let place = ambiguity.place.clone().or(line.map(|line| format!("line {}", self.text.lines[line].number)));
        let text = self.text.quote(tokens.clone());
        json!({"start": tokens.start, "end": tokens.end, "line": line, "place": place, "text": text})
    }

    fn reading(&self, reading: &Reading<u32>, node: i64) -> Value {
        let mut value = json!({"node": node});
        if !reading.words.is_empty() {
            value["words"] = reading.words.as_str().into();
        }
        if let Fate::Kept = reading.fate {
            value["kept"] = true.into();
        }
        if let Some(explanation) = reading.fate.explanation() {
            let declared = explanation.declared.as_ref();
            let declared = declared
                .map(|declared| json!({"place": declared.place, "text": declared.line, "line": self.text.line_of(declared.token)}));
            value["removal"] = json!({"rule": explanation.rule, "clause": explanation.clause, "reason": explanation.reason, "cause": declared});
        }
        value
    }
}

/// Cuts the text wherever an ambiguity starts or ends. In a forest that was not filtered, two may
/// overlap without nesting.
fn stretches(marked: &[Marked<'_>]) -> Vec<Stretch> {
    let spans = marked.iter().map(|marked| &marked.tokens).enumerate().filter(|(_, tokens)| !tokens.is_empty());
    let mut edges: Vec<(u32, usize)> = spans.flat_map(|(at, tokens)| [(tokens.start, at), (tokens.end, at)]).collect();
    edges.sort_unstable();
    let mut open = BTreeSet::new();
    let mut stretches = Vec::new();
    for (&(token, at), &(next, _)) in edges.iter().zip(edges.iter().skip(1)) {
        let key = (marked[at].tokens.len(), at);
        if !open.remove(&key) {
            open.insert(key);
        }
        if let Some(&(_, marked)) = open.first().filter(|_| token < next) {
            stretches.push(Stretch { tokens: token..next, marked });
        }
    }
    stretches
}

fn write_code(out: &mut impl Write, bytes: &[u8]) -> io::Result<()> {
    let parts: Vec<_> = bytes.split(|&byte| byte == b'\t').map(printable).collect();
    out.write_all(encode_text(&parts.join("\t")).as_bytes())
}

/// JSON in which no string can end the script element, or open a comment in it.
fn in_script(value: &Value) -> String {
    value.to_string().replace('<', "\\u003c")
}

/// Numbers things in the order that they are first met.
#[derive(Default)]
struct Numbering<T> {
    items: Vec<T>,
    numbers: HashMap<T, i64>,
}

impl<T: Clone + Eq + std::hash::Hash> Numbering<T> {
    fn number(&mut self, item: T) -> i64 {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() as i64 - 1
        })
    }
}
