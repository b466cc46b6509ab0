//! Pictures of a packed forest: a graph for Graphviz, and one self-contained page. They know
//! nothing about C, and draw the forest of any grammar.
//!
//! 1. Make a [`Text`] from the input's bytes and the bytes of each token.
//! 2. Make a [`Picture`] of it, and [`add`](Picture::add) a root. A forest that comes in parts is
//!    added part by part: the picture copies what it draws.
//! 3. Call [`Picture::write_dot`] or [`Picture::write_html`].
//!
//! A [`Legend`] names the nodes. A `Vec<&str>` with the name of each production's left
//! side is one, and then every reading is drawn alike. A legend that also knows what became of each
//! reading gets the removed ones grey, and labelled by rule.
//!
//! A picture is as large as the part of the forest that is not removed. Removed readings can be
//! quadratic in the text, so they are drawn only as far as a linear allowance goes.

mod dot;
mod html;
mod legend;
mod text;

use std::collections::VecDeque;

use hashbrown::HashMap;

pub use legend::{Ambiguity, Declaration, Explanation, Fate, Legend, Reading};
pub use text::{Line, Text};

use crate::engine::forest::{Forest, Form, Id};

/// The removed readings under a root get this many nodes, and so many more for each token.
const REMOVED_NODES: (usize, usize) = (1000, 8);
/// How many readings are drawn of an ambiguity that is itself part of a removed reading.
const MOOT_READINGS: usize = 4;

/// The part of a forest that is to be drawn.
pub struct Picture<'t> {
    text: &'t Text<'t>,
    nodes: Vec<Node>,
    symbols: Vec<String>,
    /// For each production that has been met, its place in `symbols`.
    symbol_of: HashMap<u16, u32>,
    notes: Vec<String>,
}

struct Node {
    /// Its place in `symbols`. A packed node has none.
    symbol: Option<u32>,
    /// Only removed readings have it.
    is_removed: bool,
    body: Body,
}

enum Body {
    Children(Vec<Child>),
    Packed(Box<Ambiguity<u32>>),
    /// It is past the allowance for removed readings.
    Cut,
}

#[derive(Clone, Copy)]
enum Child {
    Node(u32),
    Token(u32),
}

impl<'t> Picture<'t> {
    /// A picture with no nodes yet.
    pub fn new(text: &'t Text<'t>) -> Picture<'t> {
        Picture { text, nodes: Vec::new(), symbols: Vec::new(), symbol_of: HashMap::new(), notes: Vec::new() }
    }

    /// Adds all that a root leads to.
    pub fn add(&mut self, forest: &Forest, root: Id, legend: &impl Legend) {
        if !root.is_node() {
            return;
        }
        let (indexes, live, removed) = Default::default();
        let mut copier = Copier { picture: self, forest, legend, indexes, live, removed };
        copier.reach(root, false);
        while let Some(id) = copier.live.pop_front() {
            copier.expand(id);
        }
        let most = copier.picture.nodes.len() + REMOVED_NODES.0 + REMOVED_NODES.1 * forest.span(root).len();
        while let Some(id) = copier.removed.pop_front().filter(|_| copier.picture.nodes.len() < most) {
            copier.expand(id);
        }
    }

    /// Adds a sentence to the caption.
    pub fn note(&mut self, sentence: String) {
        self.notes.push(sentence);
    }
}

impl Node {
    /// Its children, or its readings.
    fn below(&self) -> impl Iterator<Item = Child> {
        let (children, readings) = match &self.body {
            Body::Children(children) => (&children[..], &[][..]),
            Body::Packed(ambiguity) => (&[][..], &ambiguity.readings[..]),
            Body::Cut => (&[][..], &[][..]),
        };
        children.iter().copied().chain(readings.iter().map(|reading| Child::Node(reading.node)))
    }
}

/// Copies one root breadth first: what is live, and then what is removed.
struct Copier<'a, 't, L> {
    picture: &'a mut Picture<'t>,
    forest: &'a Forest,
    legend: &'a L,
    indexes: HashMap<Id, u32>,
    live: VecDeque<Id>,
    removed: VecDeque<Id>,
}

impl<L: Legend> Copier<'_, '_, L> {
    /// The copy of a node, which is cut until its turn comes.
    fn reach(&mut self, id: Id, is_removed: bool) -> u32 {
        let Picture { nodes, symbols, symbol_of, .. } = &mut *self.picture;
        let index = *self.indexes.entry(id).or_insert_with(|| {
            let node = self.forest.node(id);
            let symbol = (node.form != Form::Packed).then(|| {
                *symbol_of.entry(node.production).or_insert_with(|| {
                    symbols.push(self.legend.symbol(node.production).into());
                    symbols.len() as u32 - 1
                })
            });
            nodes.push(Node { symbol, is_removed: true, body: Body::Cut });
            self.removed.extend(is_removed.then_some(id));
            nodes.len() as u32 - 1
        });
        if !is_removed && std::mem::take(&mut nodes[index as usize].is_removed) {
            self.live.push_back(id);
        }
        index
    }

    fn expand(&mut self, id: Id) {
        let index = self.indexes[&id] as usize;
        let Node { is_removed, body: Body::Cut, .. } = self.picture.nodes[index] else { return };
        self.picture.nodes[index].body = if self.forest.node(id).form == Form::Packed {
            Body::Packed(Box::new(self.ambiguity(id, is_removed)))
        } else {
            let children = self.forest.children(id).into_iter().filter(|&child| child != Id::TAKEN);
            let copy = |child: Id| match child.is_node() {
                true => Child::Node(self.reach(child, is_removed)),
                false => Child::Token(child.index()),
            };
            Body::Children(children.map(copy).collect())
        };
    }

    fn ambiguity(&mut self, packed: Id, is_removed: bool) -> Ambiguity<u32> {
        let Ambiguity { name, tokens, place, readings, omitted, is_marked } =
            self.legend.ambiguity(packed).unwrap_or_else(|| {
                let all = self.forest.children(packed);
                let shown = if is_removed { all.len().min(MOOT_READINGS) } else { all.len() };
                let readings =
                    all[..shown].iter().map(|&node| Reading { node, words: String::new(), fate: Fate::Open });
                let (tokens, omitted) = (self.forest.span(packed), all.len() - shown);
                Ambiguity {
                    name: "ambiguity",
                    tokens,
                    place: None,
                    readings: readings.collect(),
                    omitted,
                    is_marked: true,
                }
            });
        let copy = |Reading { node, words, fate }| Reading {
            node: self.reach(node, is_removed || matches!(fate, Fate::Removed(_))),
            words,
            fate,
        };
        Ambiguity { name, tokens, place, readings: readings.into_iter().map(copy).collect(), omitted, is_marked }
    }
}
