//! What the languages of C's family share: files and encodings, the lexer, the preprocessor, the token
//! buffer, the arena that holds a tree, and diagnostics.

// A module imports only from those above it, but for `options`, which holds a handle of the preprocessor.
pub mod limits;
pub mod pattern;
pub mod process;
pub mod spelling;
pub mod standard;
pub mod token;

pub mod encoding;
pub mod target;

pub mod options;
pub mod rule;

pub mod arena;
pub mod buffer;
pub mod compiler;

pub mod lexer;

pub mod source;

pub mod preprocessor;

pub mod unit;

pub mod diagnostic;
pub mod render;

pub mod print;
pub mod tree;
