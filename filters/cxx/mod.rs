//! The filtering pass of C++: from the forest of a piece to its one tree.
//!
//! It walks the forest from left to right, and declares names as a compiler would. At a packed node it tries every
//! reading from the same table of symbols. Each rule has a file, and removes readings or makes one give way.

// A module imports only from those above it.
pub mod symbols;

pub mod output;
pub mod removal;
mod state;

mod pass;

mod angles;
mod bodies;
mod complement;
mod constructors;
mod declarations;
mod dependent;
mod longest_type;
mod lookup;
mod nearest_if;
mod one_type;
mod parameter_names;
mod qualifiers;
mod type_parameters;

mod actions;
mod walk;

pub use declarations::Undecided;
pub use pass::Pass;
pub use walk::{Choice, Stop, Walk};

#[cfg(test)]
use crate::cxx::tests::{assert_reads, assert_refused};
