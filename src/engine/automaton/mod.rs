//! From a grammar to the tables that a parser runs on.
//!
//! The build script compiles this folder too, and runs it on the built-in grammars.

pub mod compile;
pub mod exclusion;
pub mod packed;
pub mod states;
pub mod table;
