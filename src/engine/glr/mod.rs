//! A GLR parser for any context-free grammar that is not cyclic. It knows nothing about C.
//!
//! While there is one stack it is a plain LR loop. At a conflict it turns to a graph-structured
//! stack, after "Right Nulled GLR Parsers", and comes back as soon as one head is left.

mod gss;
mod lookahead;
mod parser;

pub use parser::{Client, Event, GlrError, Parser, parse};
