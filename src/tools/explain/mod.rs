//! Shows what the filtering pass does to a text: in words, as pictures and in figures.
//!
//! The raw forest of a whole file can be quadratic in its declarations. So `tracer` builds and
//! traces that of one external declaration at a time. Then `contrast` finds where two readings of a
//! packed node part, `name` names the ambiguity by that, and `account` has it put into words.

mod account;
mod contrast;
#[cfg(feature = "cxx")]
mod cxx;
mod declared;
mod draw;
mod judged;
mod name;
mod reason;
mod report;
mod statistics;
mod tracer;
mod words;

#[cfg(feature = "cxx")]
pub use cxx::{Counts, count_cxx};
pub use draw::{Drawing, draw};
pub use name::Name;
pub use report::explain;
pub use statistics::{EngineStatistics, Statistics};
pub use tracer::Selection;
