//! A C parser that reads the standard's own ambiguous grammar by GLR, and filters the forest by the
//! standard's rules until one tree is left. It reads C89 to C2y, and the extensions of gcc and clang.
//!
//! ```
//! let tree = cforest::parse("typedef int T; void f(int T) { T * T; }", &Default::default())?;
//! let roles: Vec<_> = tree.names().map(|name| name.role().name()).collect();
//! assert_eq!(roles, ["typedef-decl", "value-decl", "value-decl", "value", "value"]);
//! # Ok::<(), cforest::Error>(())
//! ```
//!
//! Start at [`parse()`] or [`parse_file`], which give a [`Tree`]. [`ast`] has typed views of its nodes,
//! and [`types`] the types of its names. The module `cxx` reads C++03. No function prints, exits or panics, on any input.

#![deny(missing_docs, unsafe_code)]

// A layer imports only from those above it. `tests/layers.rs` holds them to that.
mod engine;

mod syntax;

mod c;
#[cfg(feature = "cxx")]
pub mod cxx;

mod tools;

#[cfg(test)]
#[path = "../tests/internal/mod.rs"]
mod tests;

pub use c::error::Error;
pub use c::parse::forest::{Count, Forest, ForestNode, ForestNodeKind, forest, forest_of_file};
pub use c::parse::{parse, parse_file, parse_named};
pub use c::tree::{Inferred, Node, NodeKind, Occurrence, Tree, Visit};
pub use c::{ast, types};
#[doc(hidden)]
pub use engine::picture;
pub use syntax::diagnostic::{Diagnostic, DiagnosticKind, ErrorKind, Note};
pub use syntax::encoding::Encoding;
pub use syntax::options::{Engine, Options, Preprocessor};
pub use syntax::preprocessor::FileCache;
pub use syntax::rule::Rule;
pub use syntax::source::Location;
pub use syntax::source::{Checkout, Disk, Files};
pub use syntax::standard::{Standard, UnknownName};
pub use syntax::target::Target;
pub use syntax::tree::{Comment, Expansion, Include, Macro, Origin, Role, Skipped};
pub use syntax::unit::Basis;
#[cfg(feature = "batch")]
#[doc(hidden)]
pub use tools::batch;
pub use tools::workbench::api as grammar;
#[doc(hidden)]
pub use tools::{differential, explain, lists, workbench};

/// What the `cforest` binary, the tests and the benchmarks need beyond the API. It is no part of
/// the API, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::c::parse::parse_input;
    pub use crate::c::parse::stages::Stages;
    pub use crate::engine::escape::printable;
    pub use crate::syntax::limits::MAX_BYTES;
    pub use crate::syntax::process::stop_all;
    pub use crate::syntax::render::line_of;
    pub use crate::syntax::rule::RuleSet as Rules;
    pub use crate::syntax::unit::Input;
    #[cfg(feature = "cxx")]
    pub use crate::tools::language::{AnyTree, follow_suffix};
    pub use crate::tools::preprocess::preprocess;
}

/// Runs the README's example as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
