//! Checks a table against its grammar, after "Validating LR(1) Parsers".
//!
//! It calls none of the code that builds automata or tables. It is handed the item sets as a
//! certificate, and does not trust them.

mod actions;
mod certificate;
mod export;
mod first;
mod items;
mod packed;
pub mod table;

pub use certificate::{Certificate, ValidationError};
pub use export::export;

use super::automaton::packed::Packed;
use super::automaton::table::Table;

/// The size of a table that is valid.
#[derive(Clone, Copy, Debug)]
pub struct Checked {
    /// The actions that the items call for and the table has.
    pub actions: usize,
    /// Those that a named rule or precedence removes.
    pub pruned: usize,
}

impl Checked {
    fn of(demands: &actions::Demands) -> Checked {
        Checked {
            actions: demands.states.iter().map(Vec::len).sum(),
            pruned: demands.left_out.iter().map(Vec::len).sum(),
        }
    }
}

/// Checks the item sets, and then the table against them.
pub fn check(certificate: &Certificate<'_>, table: &Table) -> Result<Checked, ValidationError> {
    let demands = demands(certificate)?;
    table::check(certificate, &demands, table)?;
    Ok(Checked::of(&demands))
}

/// The same for the table of an emitted parser.
pub fn check_packed(certificate: &Certificate<'_>, table: &Packed) -> Result<Checked, ValidationError> {
    let demands = demands(certificate)?;
    packed::check(certificate, &demands, table)?;
    Ok(Checked::of(&demands))
}

/// Checks the item sets, and works out what they demand of a table.
pub fn demands(certificate: &Certificate<'_>) -> Result<actions::Demands, ValidationError> {
    let first = first::First::new(certificate);
    items::check(certificate, &first)?;
    actions::Demands::new(certificate, first)
}
