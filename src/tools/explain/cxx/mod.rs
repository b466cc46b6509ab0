//! Shows what the filtering pass of C++ does. It reports its choices piece by piece, as it makes them.

mod account;
mod figures;
mod show;

pub use figures::{Counts, count_cxx, measure};
pub use show::{draw, explain};
