//! Differential testing of compilers: make programs that are hard to read, ask a compiler about them,
//! class its answer, and shrink a program that it gets wrong.

// A module imports only from those above it.
mod compiler;
mod wording;

#[cfg(feature = "cxx")]
pub mod cxx;
mod features;
mod scene;

mod judge;

mod generate;
mod reduce;

pub use crate::syntax::process::before_children;
pub use compiler::Compiler;
pub use generate::{generate, write_programs};
pub use judge::{Class, Opinion, Program, opinions};
pub use reduce::{Progress, Reduction, reduce};

/// A program asserts its own reading by a construct that has a name with this in it, and that is
/// an error if the text is read in any other way.
const ASSERTION: &str = "cforest_assert";
