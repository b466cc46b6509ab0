//! What the languages of C's family share: files and encodings, the lexer, the token buffer, the arena
//! that holds a tree, and diagnostics.

// A module imports only from those above it.
pub mod limits;
pub mod process;
pub mod spelling;
pub mod standard;
pub mod token;

pub mod options;
pub mod rule;

#[allow(dead_code, unused_imports)]
pub mod compiler;

pub mod arena;
pub mod lexer;

pub mod source;

pub mod diagnostic;
pub mod render;
