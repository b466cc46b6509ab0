//! Typed views of a tree's nodes, under the standard's names.
//!
//! There is a struct for each [`NodeKind`](crate::NodeKind), and an enum for each choice among them.
//! A view is as small as a [`Node`], and [`Typed`] converts between the two. A child that the
//! grammar demands is no `Option`, in the partial tree of a text with errors too.
//!
//! ```
//! use cforest::ast::{Expression, ReturnStatement, Typed};
//!
//! let tree = cforest::parse("int f(int a) { return a - 1; }", &Default::default())?;
//! let statement = tree.root().descendants().find_map(ReturnStatement::cast).unwrap();
//! let Some(Expression::BinaryExpression(difference)) = statement.value() else { panic!() };
//! assert_eq!(difference.operator(), "-");
//! assert_eq!(difference.right().node().text(), "1");
//! # Ok::<(), cforest::Error>(())
//! ```

mod define;

mod declarations;
mod declarators;
mod expressions;
mod macros;
mod statements;

pub use declarations::*;
pub use declarators::*;
pub use expressions::*;
pub use macros::*;
pub use statements::*;

use crate::c::tree::{Node, Tree};

/// A typed view of a node. Only the types of this module implement it.
pub trait Typed<'t>: Copy + define::Sealed<'t> {
    /// The view of a node, if it is of the right kind.
    fn cast(node: Node<'t>) -> Option<Self>;

    /// The node itself, which has the place, the text and the comments.
    fn node(self) -> Node<'t>;

    /// The attribute specifiers that are its own children.
    fn attributes(self) -> impl Iterator<Item = Attributes<'t>> {
        define::all(self.node())
    }
}

impl Tree {
    /// The root, as a typed node.
    pub fn translation_unit(&self) -> TranslationUnit<'_> {
        define::Sealed::assume(self.root())
    }
}

#[cfg(test)]
#[path = "../../../tests/internal/views.rs"]
mod tests;
