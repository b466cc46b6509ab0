//! The one tree of a text.

mod comment;
mod inferred;
mod kind;
mod node;
mod origin;
mod outline;
mod role;
mod walk;

use std::fmt;
use std::sync::OnceLock;

pub use comment::Comment;
pub use inferred::Inferred;
pub use kind::NodeKind;
pub use node::Node;
pub use origin::{Expansion, Include, Macro, Origin, Skipped};
pub use role::{Occurrence, Role, is_attribute_word, is_member_argument};
pub use walk::{Item, Visit};

use crate::syntax::arena::{self, Declared, Link};
use crate::syntax::unit::Unit;

pub type Syntax = arena::Syntax<NodeKind>;
pub type RawNode = arena::RawNode<NodeKind>;

/// A parsed translation unit. It owns its text, and displays as an indented outline.
pub struct Tree {
    pub(crate) unit: Unit,
    pub(crate) syntax: Syntax,
    /// These three are made when first needed, so that a mere check does not pay for them.
    links: OnceLock<Vec<Link>>,
    owners: OnceLock<Vec<(u32, u32)>>,
    declared: OnceLock<Vec<Declared>>,
}

impl Tree {
    pub(crate) fn new(unit: Unit, syntax: Syntax) -> Tree {
        Tree { unit, syntax, links: OnceLock::new(), owners: OnceLock::new(), declared: OnceLock::new() }
    }

    /// The node of the whole translation unit.
    pub fn root(&self) -> Node<'_> {
        self.node(self.syntax.nodes.len() as u32 - 1)
    }

    /// The text that was parsed: the preprocessor's output if that ran, and else the input. The built-in
    /// preprocessor writes its output only when this, or a node's part of it, is first asked for. A file
    /// in UTF-16 or UTF-32, or one that was read in a legacy encoding, is in UTF-8 here.
    pub fn text(&self) -> &[u8] {
        self.unit.source().written()
    }

    /// How many tokens the text has. Adjacent string literals count as one.
    pub fn token_count(&self) -> usize {
        self.unit.tokens.count() as usize
    }

    /// By its index in postorder.
    pub(crate) fn node(&self, index: u32) -> Node<'_> {
        Node { tree: self, index }
    }

    /// Every node, each after its children.
    pub(crate) fn postorder(&self) -> impl Iterator<Item = Node<'_>> {
        (0..self.syntax.nodes.len() as u32).map(|index| self.node(index))
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Tree({:?}, {} nodes)", self.unit.name, self.syntax.nodes.len())
    }
}
