//! The parser of a Yacc file, in C.

// A module imports only from those above it.
pub mod style;

mod actions;
pub mod interface;

pub mod parser;
