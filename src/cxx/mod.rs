//! A parser of C++03, by the same method: the standard's Annex A, GLR with no feedback, and then filters.
//!
//! ```
//! use cforest::cxx::{self, NodeKind};
//!
//! let text = "template <class T> struct A { typedef T *type; }; int x; void f() { A<int>::type (p); A<int> (); }";
//! let tree = cxx::parse(text, &Default::default())?;
//! let body = tree.root().descendants().find(|node| node.kind() == NodeKind::CompoundStatement).unwrap();
//! let kinds: Vec<_> = body.children().map(|node| node.kind()).collect();
//! assert_eq!(kinds, [NodeKind::Declaration, NodeKind::ExpressionStatement]);
//! # Ok::<(), cxx::Error>(())
//! ```
//!
//! The filters look names up, and never resolve an overload. Where only that could choose a reading, the result is an
//! [`Error`] of the kind [`Undecided`](crate::ErrorKind::Undecided). This module needs the feature `cxx`.

// A module imports only from those above it.
pub(crate) mod terminal;

pub(crate) mod catalog;
pub(crate) mod tree;

pub mod ast;
mod error;
pub(crate) mod tables;

mod print;

#[path = "../../filters/cxx/mod.rs"]
pub(crate) mod filters;

pub(crate) mod parse;

#[cfg(test)]
#[path = "../../tests/internal/cxx.rs"]
pub(crate) mod tests;

pub use error::Error;
pub use parse::{parse, parse_file, parse_named};
pub use tree::{Node, NodeKind, Occurrence, Tree, Visit};
