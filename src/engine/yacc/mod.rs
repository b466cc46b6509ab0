//! A user's grammar: its tokens and precedences, and the tables that are made from it.

pub mod definition;
pub mod deterministic;
pub mod header;
pub mod precedence;
