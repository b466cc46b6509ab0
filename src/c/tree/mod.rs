//! The one tree of a text.

mod inferred;
mod kind;
mod role;
mod telling;

mod handles {
    crate::syntax::tree::define_handles!();
}
mod node {
    crate::syntax::tree::define_node!();
}

use std::sync::OnceLock;

pub use handles::Occurrence;
pub use inferred::Inferred;
pub use kind::NodeKind;
pub use node::{Item, Node, Visit};
pub use role::{is_attribute_word, is_member_argument};

use crate::syntax::arena::{self, Declared, Link};
pub use crate::syntax::tree::Role;
use crate::syntax::unit::Unit;

pub type Syntax = arena::Syntax<NodeKind>;
pub type RawNode = arena::RawNode<NodeKind>;

/// A parsed translation unit. It owns its text, and displays as an indented outline.
///
/// [`Node::walk`] follows the nesting without recursion:
///
/// ```
/// use cforest::{NodeKind, Visit};
///
/// let tree = cforest::parse("void f(void) { {} { {} } }", &Default::default())?;
/// let (mut depth, mut deepest) = (0, 0);
/// for visit in tree.root().walk() {
///     match visit {
///         Visit::Enter(node) if node.kind() == NodeKind::CompoundStatement => depth += 1,
///         Visit::Leave(node) if node.kind() == NodeKind::CompoundStatement => depth -= 1,
///         _ => {}
///     }
///     deepest = deepest.max(depth);
/// }
/// assert_eq!(deepest, 3);
/// # Ok::<(), cforest::Error>(())
/// ```
///
/// [`Node::comments`] gives the comments of a declaration:
///
/// ```
/// let text = "int a; // of a\n/* of b */\nint b;";
/// let tree = cforest::parse(text, &Default::default())?;
/// let comments: Vec<_> = tree.root().children().map(|node| node.comments()[0].text.clone()).collect();
/// assert_eq!(comments, ["// of a", "/* of b */"]);
/// # Ok::<(), cforest::Error>(())
/// ```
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
}
