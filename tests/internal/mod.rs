//! Tests that need the crate's private parts. `src/lib.rs` compiles them as a module of its own.

mod agreement;
mod annex_a;
mod any_grammar;
mod lexing;
mod precedence;
mod sentences;
mod validator;
