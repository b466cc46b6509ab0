//! Runs the validator on the built-in tables, or on the table of a user's grammar.

use crate::c::catalog::{Family, RECIPES, Recipe};
use crate::c::error::Error;
use crate::c::tables;
use crate::engine::automaton::compile::Mode;
use crate::engine::automaton::states::Automaton;
use crate::engine::automaton::table::Table;
use crate::engine::grammar::GrammarError;
use crate::engine::validator::{Certificate, check};
pub use crate::engine::validator::{Checked, ValidationError};
use crate::engine::yacc::definition::Compiled;
use crate::syntax::diagnostic::ErrorKind;
use crate::tools::workbench::api::text::Text;

/// What the checker found in one table.
#[derive(Debug)]
pub struct Validation {
    /// The table's name.
    pub name: String,
    /// How many states it has.
    pub states: usize,
    /// What was checked, or the first condition that does not hold.
    pub result: Result<Checked, ValidationError>,
}

/// Checks every table that the engines run on.
pub fn built_in() -> Result<Vec<Validation>, Error> {
    let mut validations = Vec::new();
    let check = |name: &str, certificate: &Certificate<'_>, table: &Table| {
        validations.push(Validation { name: name.into(), states: table.states, result: check(certificate, table) });
    };
    for_each_built_in(check).map_err(|error| Error::failure(ErrorKind::Disagreement, error.message))?;
    Ok(validations)
}

/// Checks the table that a grammar is parsed with.
pub fn grammar(text: Text<'_>) -> Result<Validation, Error> {
    let definition = text.definition()?;
    let Compiled { automaton, exclusions, table } = &definition.compile().map_err(|error| text.blame(error))?;
    let (grammar, mode) = (&definition.grammar, Mode::General);
    let active = &vec![true; grammar.productions.len()];
    let result = check(&Certificate { grammar, active, mode, exclusions, automaton }, table);
    Ok(Validation { name: text.name.into(), states: table.states, result })
}

pub(crate) fn for_each_built_in(mut visit: impl FnMut(&str, &Certificate<'_>, &Table)) -> Result<(), GrammarError> {
    for recipes in RECIPES.chunk_by(|one, other| one.mode == other.mode) {
        let family = Family::read(recipes[0].mode)?;
        for recipes in recipes.chunk_by(|one, other| one.through == other.through) {
            let automaton: &Automaton = &family.automaton(&recipes[0])?;
            for recipe @ &Recipe { name, mode, .. } in recipes {
                let (active, exclusions) = (&family.active(recipe), &family.exclusions(recipe)?);
                let table = tables::by_name(name).ok_or_else(|| GrammarError::new(format!("no table is {name}"), 0))?;
                visit(name, &Certificate { grammar: &family.grammar, active, mode, exclusions, automaton }, table);
            }
        }
    }
    #[cfg(feature = "cxx")]
    {
        use crate::cxx::{catalog, tables};
        let (grammar, recipes) = &catalog::read()?;
        for (catalog::Recipe { name, active, exclusions }, table) in
            recipes.iter().zip([&tables::CXX_RAW, &tables::CXX])
        {
            let automaton = &Automaton::new(grammar, |index| active[usize::from(index)])?;
            visit(name, &Certificate { grammar, active, mode: Mode::General, exclusions, automaton }, table);
        }
    }
    Ok(())
}
