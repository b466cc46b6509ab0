//! Parses a text whose headers are missing: works out which undeclared names are types and which are
//! macros. `docs/inference.md` says what is read, and `filters/unknown/` how a reading is chosen.

mod overlay;
mod patterns;
mod relabel;

mod read;

pub mod advice;
pub mod verdict;

use crate::c::filters::unknown::{Spellings, needs_prices};
use crate::c::tree::Syntax;
use crate::syntax::options::Options;
use crate::syntax::unit::{Taken, Unit};
use read::{Reader, Unread};

/// The tree of the cheapest reading, with an error node for each declaration that has none.
pub struct Reading {
    syntax: Syntax,
    unread: Vec<Unread>,
}

/// Whether the tree that an engine gave by itself is the one that inference would give.
pub fn is_needless(unit: &Unit, syntax: &Syntax) -> bool {
    !needs_prices(&syntax.nodes, &unit.tokens, |_| false)
}

/// It notes in the unit what each undeclared name was taken for, and declares the types before the text, so
/// that any engine can parse a text that needs no macro.
pub fn infer(unit: &mut Unit, options: &Options) -> Reading {
    let spellings = Spellings::new(&unit.tokens.names);
    let mut reader = Reader::new(unit, &spellings, options, &|_| true);
    reader.read_all();
    let (syntax, unread, assumptions) = reader.finish();
    let types = assumptions.iter().filter(|it| it.taken == Taken::Type);
    let types: Vec<_> = types.map(|it| unit.tokens.name(it.token)).collect();
    unit.tokens.names.predeclared.extend(types);
    unit.inference.assumptions = assumptions;
    unit.inference.has_unread_headers = unread.iter().any(|it| it.is_in_header);
    Reading { syntax, unread }
}
