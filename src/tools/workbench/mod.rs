//! Analysis and validation of grammars, views of their parses, and parsers in C for them.

// A module imports only from those above it.
mod code;
mod lazy;

mod literate;
mod yacc;

mod source;

pub mod api;
pub mod report;
pub mod show;
mod trace;
pub mod validate;

pub mod emit;

pub use source::Choice;
pub use trace::trace;

pub use crate::engine::analysis::levels::Level;
pub use crate::engine::yacc::definition::Syntax;
pub use crate::tools::workbench::api::text::MAX_TEXT;
