//! Runs the validator on the built-in tables, or on those of a user's grammar, and exports them for the proved one.

use crate::c::catalog::{Family, RECIPES, Recipe};
use crate::c::error::Error;
use crate::c::tables;
use crate::engine::automaton::compile::{Mode, compile};
use crate::engine::automaton::states::Automaton;
use crate::engine::automaton::table::Table;
use crate::engine::grammar::GrammarError;
use crate::engine::validator::{self, Certificate, check, check_packed};
pub use crate::engine::validator::{Checked, ValidationError};
use crate::engine::yacc::definition::{Compiled, Definition, Syntax};
use crate::engine::yacc::deterministic::Deterministic;
use crate::syntax::diagnostic::ErrorKind;
use crate::tools::workbench::api::text::Text;
use crate::tools::workbench::literate::machine::Machine;
use crate::tools::workbench::source::{Choice, Program};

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

/// Checks the tables of a grammar: the one that GLR parses with, and the one of an emitted parser.
pub fn grammar(text: Text<'_>, choice: Choice<'_>) -> Result<Vec<Validation>, Error> {
    let (definition, program) = text.grammar(choice)?;
    let (blame, mut validations) = (|error| text.blame(error), Vec::new());
    let emitted = match &program {
        Program::Grmtools => None,
        Program::Yacc(program) => {
            Some(Deterministic::new(&definition, program.defaults().map_err(blame)?).map_err(blame)?)
        }
        Program::Literate(_) => Some(Machine::new(&definition).map_err(blame)?.deterministic),
    };
    if let Some(emitted) = emitted {
        let result = deterministic(&definition, &emitted);
        validations.push(Validation { name: text.name.into(), states: emitted.table.states(), result });
    }
    // Yacc takes grammars that GLR does not.
    let compiled = match program {
        Program::Grmtools => Some((definition.compile().map_err(blame)?, "")),
        Program::Yacc(_) => definition.compile().ok().map(|compiled| (compiled, ", for GLR")),
        Program::Literate(_) => None,
    };
    if let Some((compiled, purpose)) = &compiled {
        let result = with_certificate(compiled, check);
        validations.push(Validation { name: format!("{}{purpose}", text.name), states: compiled.table.states, result });
    }
    Ok(validations)
}

/// The GLR table of a grammar, or with none every built-in table, as the validator in `proof/` reads them.
pub fn export(text: Option<Text<'_>>, choice: Choice<'_>) -> Result<String, Error> {
    let disagreement = |message: String| Error::failure(ErrorKind::Disagreement, message);
    let mut exports = Vec::new();
    if let Some(text) = text {
        let (definition, _) = text.grammar(choice)?;
        let unfit = match definition.syntax {
            Syntax::Literate => Some("a literate grammar has no GLR table"),
            _ => definition.reads_end().then_some("a rule of this grammar has the end of the input"),
        };
        if let Some(why) = unfit {
            return Err(Error::failure(ErrorKind::Usage, format!("{why}, so the proofs do not cover it")));
        }
        let compiled = definition.compile().map_err(|error| text.blame(error))?;
        exports
            .push(with_certificate(&compiled, |certificate, table| validator::export(text.name, certificate, table)));
        // Right-nulled reductions are choices. The same automaton without them can show that the grammar is unambiguous.
        let Compiled { grammar, automaton, exclusions, .. } = &compiled;
        let mode = Mode::Deterministic;
        if exclusions.is_empty()
            && grammar.nullable().contains(&true)
            && let Ok(table) = compile(grammar, automaton, mode, &[])
        {
            let name = format!("{}, not right-nulled", text.name);
            exports.push(with_certificate(&compiled, |it, _| {
                validator::export(&name, &Certificate { mode, ..*it }, &table)
            }));
        }
    } else {
        for_each_built_in(|name, certificate, table| exports.push(validator::export(name, certificate, table)))
            .map_err(|error| disagreement(error.message))?;
    }
    exports.into_iter().collect::<Result<String, _>>().map_err(|error| disagreement(error.to_string()))
}

fn with_certificate<T>(compiled: &Compiled, visit: impl FnOnce(&Certificate<'_>, &Table) -> T) -> T {
    let Compiled { grammar, automaton, exclusions, table } = compiled;
    let active = &vec![true; grammar.productions.len()];
    visit(&Certificate { grammar, active, mode: Mode::General, exclusions, automaton }, table)
}

pub(crate) fn deterministic(definition: &Definition, emitted: &Deterministic) -> Result<Checked, ValidationError> {
    let (grammar, Deterministic { automaton, exclusions, table, .. }) = (&definition.grammar, emitted);
    let active = &vec![true; grammar.productions.len()];
    check_packed(&Certificate { grammar, active, mode: Mode::Deterministic, exclusions, automaton }, table)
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
