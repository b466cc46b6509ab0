//! The language C: its tree, its two engines, its messages, its types, and the job that joins them.

// A module imports only from those above it.
pub mod catalog;
pub mod tree;

pub mod ast;
pub mod error;
pub mod tables;

mod print;
pub mod types;

#[path = "../../filters/mod.rs"]
pub mod filters;
mod lr;

mod diagnose;
pub mod pedantic;

pub mod parse;
