//! Tests that need the crate's private parts. `src/lib.rs` compiles them as a module of its own.
//! A file in this folder that is not listed here is compiled by the one module whose private parts it tests.

mod agreement;
mod annex_a;
mod any_grammar;
mod lexing;
mod lookahead;
mod precedence;
mod sentences;
mod validator;
