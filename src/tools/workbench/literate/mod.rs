//! Literate grammars, after "LR(1) Parser Generator with 2D support": Markdown with a grammar and its C, for inputs in
//! which lines and indents count. `emit/c/scanner.c` and `emit/c/layout.c` are the scanner and the driver in C.

// A module imports only from those above it.
pub mod markdown;
pub mod scanner;

pub mod grammar;
pub mod machine;

pub mod driver;
pub mod trace;
