//! What is built on the parsers. The binary is a client of these, and only `workbench::api` is part of
//! the library's API.

pub mod differential;
pub mod explain;
pub mod workbench;
