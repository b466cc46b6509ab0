//! The nodes of a [`Forest`], as its user walks them.

use std::fmt;

use super::Forest;
use crate::c::tables::general::{Nonterminal, PRODUCTIONS};
use crate::engine::forest::{Form, Id};
use crate::syntax::source::Location;

/// A token, one production over some tokens, or an ambiguity between several readings of them.
///
/// Readings share nodes, so a walk from the root may meet one very many times. Two values are equal
/// when they are the same node of the same forest; [`Forest::nodes`] gives each once.
#[derive(Clone, Copy)]
pub struct ForestNode<'f> {
    pub(super) forest: &'f Forest,
    pub(super) id: Id,
}

/// What a [`ForestNode`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ForestNodeKind {
    /// A token. It has no children.
    Token,
    /// A production, by its left side as the grammar files name it: `cast_expression`. It has a child
    /// for each symbol of its right side. Most productions of a single nonterminal have no node,
    /// and their child stands in for them.
    Production(&'static str),
    /// A packed node. Its children are two or more readings of the same tokens, each a production.
    Ambiguity,
}

impl<'f> ForestNode<'f> {
    /// What it is.
    pub fn kind(self) -> ForestNodeKind {
        match self.id.is_node().then(|| self.forest.nodes.node(self.id)) {
            None => ForestNodeKind::Token,
            Some(node) if node.form == Form::Packed => ForestNodeKind::Ambiguity,
            Some(node) => ForestNodeKind::Production(symbol(node.production)),
        }
    }

    /// A number that no other node of its forest has, for use as a key. It may differ between releases.
    pub fn id(self) -> u64 {
        u64::from(self.id.index()) << 1 | u64::from(self.id.is_node())
    }

    /// A production's symbols from left to right, or an ambiguity's readings in no stated order.
    pub fn children(self) -> impl Iterator<Item = ForestNode<'f>> {
        let children = if self.id.is_node() { self.forest.nodes.children(self.id) } else { Vec::new() };
        children.into_iter().map(move |id| ForestNode { id, ..self })
    }

    /// The text from its first token to its last, after preprocessing.
    pub fn text(self) -> &'f [u8] {
        let (unit, tokens) = (&self.forest.unit, self.forest.nodes.span(self.id));
        &unit.source().padded[unit.range(tokens.start).start..unit.range(tokens.end - 1).end]
    }

    /// Where its first token starts.
    pub fn start(self) -> Location {
        self.forest.unit.locate(self.forest.nodes.span(self.id).start)
    }

    /// The place just after its last token.
    pub fn end(self) -> Location {
        self.forest.unit.locate_end(self.forest.nodes.span(self.id).end - 1)
    }
}

/// The left side of a production.
pub(crate) fn symbol(production: u16) -> &'static str {
    Nonterminal::NAMES[PRODUCTIONS[usize::from(production)].lhs as usize]
}

impl PartialEq for ForestNode<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.forest, other.forest) && self.id == other.id
    }
}

impl Eq for ForestNode<'_> {}

impl fmt::Debug for ForestNode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {}", self.kind(), self.start())
    }
}
