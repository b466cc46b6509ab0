//! What is built on the parsers. The binary is a client of these, and only `workbench::api` is part of
//! the library's API.

#[cfg(feature = "batch")]
pub mod batch;
pub mod differential;
pub mod explain;
#[cfg(feature = "cxx")]
pub mod language;
pub mod lists;
pub mod preprocess;
pub mod workbench;
