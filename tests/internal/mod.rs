//! Tests that need the crate's private parts. `src/lib.rs` compiles them as a module of its own.
//! A file in this folder that is not listed here is compiled by the one module whose private parts it tests.

mod agreement;
pub mod annex_a;
mod any_grammar;
mod bundles;
#[cfg(unix)]
mod compiler;
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod compiler_built_in;
mod lexing;
mod lookahead;
mod precedence;
#[cfg(unix)]
mod proof;
mod sentences;
mod validator;
