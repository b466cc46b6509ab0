//! C++03, through the library and the commands.

#[path = "../common/mod.rs"]
mod common;

mod cases;
mod commands;
mod errors;
mod growth;
mod real;
