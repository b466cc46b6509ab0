//! The deterministic engine: an LR(1) parser with lexical feedback, on `grammar/lr.y`.
//!
//! It shares the lexer and the tree's constructors with the GLR engine, and no rule or scope code,
//! so that the two check each other. It stops at exactly the first token that cannot go on, so it
//! also places every error.

mod actions;
mod context;
mod machine;
mod names;
mod recovery;
mod trial;
mod type_words;

pub use context::{ErrorContext, Meaning, Suspect};
pub use machine::{SyntaxError, SyntaxErrorKind};
pub use recovery::{Recovered, recover};

use crate::c::tree::Syntax;
use crate::syntax::buffer::Tokens;
use crate::syntax::options::Options;

/// Parses to the end, or to the first error.
pub fn parse(tokens: &Tokens, options: &Options) -> Result<Syntax, SyntaxError> {
    let mut machine = machine::Machine::new(tokens, options);
    machine.run()?;
    Ok(machine.syntax.finish(tokens.count()))
}
