//! A user's Yacc file: its tokens and precedences, and the table that is made from it.

pub mod definition;
pub mod header;
pub mod precedence;
