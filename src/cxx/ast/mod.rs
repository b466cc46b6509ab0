//! Typed views of the nodes of C++, under the standard's names.
//!
//! There is a struct for each [`NodeKind`](super::NodeKind), and an enum for each choice among them. A view is as small
//! as a [`Node`], and [`Typed`] converts between the two. A child that the grammar demands is no `Option`.
//!
//! ```
//! use cforest::cxx::ast::{ClassSpecifier, Typed};
//!
//! let tree = cforest::cxx::parse("struct A {}; struct B : virtual A { int m; };", &Default::default())?;
//! let class = tree.root().descendants().filter_map(ClassSpecifier::cast).last().unwrap();
//! assert_eq!(class.name().unwrap().node().text(), "B");
//! assert!(class.bases().all(|base| base.is_virtual()));
//! # Ok::<(), cforest::cxx::Error>(())
//! ```

mod define;

mod declarations;
mod declarators;
mod expressions;
mod statements;

pub use declarations::*;
pub use declarators::*;
pub use expressions::*;
pub use statements::*;

use super::tree::{Node, Tree};

/// A typed view of a node. Only the types of this module implement it.
pub trait Typed<'t>: Copy + define::Sealed<'t> {
    /// The view of a node, if it is of the right kind.
    fn cast(node: Node<'t>) -> Option<Self>;

    /// The node itself, which has the place, the text and the comments.
    fn node(self) -> Node<'t>;

    /// The attributes that are its own children.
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
#[path = "../../../tests/internal/cxx_views.rs"]
mod tests;
