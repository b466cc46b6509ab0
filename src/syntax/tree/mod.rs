//! What the trees of C and C++ have in common. Each language has a `Tree` and a `Node` of its own, so that a
//! node's kind is of that language. Macros define the parts of those that are alike.

mod comment;
mod origin;
mod role;

mod handles;
pub mod json;
mod kinds;
mod node;
pub mod outline;
pub mod views;

use std::ops::Range;

pub use comment::Comment;
pub(crate) use handles::define_handles;
pub(crate) use kinds::node_kinds;
pub(crate) use node::define_node;
pub use origin::{Expansion, Include, Macro, Origin, Skipped};
pub use role::Role;

use super::unit::Unit;

/// A node of either language, for code that writes trees out.
pub trait Navigate<'t>: Copy + Eq {
    fn unit(self) -> &'t Unit;

    /// Its index in postorder.
    fn position(self) -> usize;

    fn kind_name(self) -> &'static str;

    /// Its parent.
    fn above(self) -> Option<Self>;

    /// Its children.
    fn below(self) -> impl Iterator<Item = Self>;

    /// Itself and every node under it.
    fn preorder(self) -> impl Iterator<Item = Self>;

    /// All its tokens.
    fn span(self) -> Range<u32>;

    /// Its tokens that are in no child.
    fn direct_tokens(self) -> impl Iterator<Item = u32>;

    /// The identifiers among those, each with its role and the node of its declaration.
    fn direct_names(self) -> impl Iterator<Item = (&'t str, Role, Option<Self>)>;

    /// Whether it has its comments in JSON.
    fn declares(self) -> bool;

    /// Whether one of its own tokens tells it from other nodes of its kind.
    fn is_told_by(self, token: u32) -> bool;
}
