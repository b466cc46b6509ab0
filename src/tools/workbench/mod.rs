//! Analysis and validation of grammars, and views of their parses.

pub mod api;
mod lazy;
pub mod report;
pub mod show;
mod trace;
pub mod validate;

pub use trace::trace;

pub use crate::engine::analysis::levels::Level;
pub use crate::tools::workbench::api::text::MAX_TEXT;
