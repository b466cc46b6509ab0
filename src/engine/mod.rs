//! What works for any grammar: automata and tables, their validator, the GLR parser, the forest, the
//! walk that filters it, and its pictures. Nothing here knows a language.

// A module imports only from those above it.
pub mod escape;
pub mod grammar;

pub mod automaton;
pub mod embedded;

pub mod analysis;
pub mod forest;

pub mod filter;
pub mod glr;
pub mod picture;
pub mod validator;
pub mod yacc;
