//! The whole job: from an input to a tree or errors, on the chosen engine.

mod compare;
pub mod conclude;
pub mod engines;
pub mod forest;
mod infer;
pub mod load;
mod pipeline;
pub mod stages;

use std::path::Path;

use crate::c::error::Error;
use crate::c::tree::Tree;
use crate::syntax::diagnostic::ErrorKind;
use crate::syntax::options::{Engine, Options, Preprocessor};
use crate::syntax::rule::RuleSet;
use crate::syntax::unit::{self, Input, Unit};

/// The name of a text that has none.
const ANONYMOUS: &str = "<input>";

/// Parses a text. It goes through the preprocessor if that could change it.
///
/// ```
/// let tree = cforest::parse("typedef int T; T * x;", &Default::default())?;
/// assert_eq!(tree.root().children().count(), 2);
/// # Ok::<(), cforest::Error>(())
/// ```
pub fn parse(text: impl AsRef<[u8]>, options: &Options) -> Result<Tree, Error> {
    parse_named(ANONYMOUS, text, options)
}

/// Parses a text as if it were the file `name`, which is where `#include "..."` then looks.
pub fn parse_named(name: &str, text: impl AsRef<[u8]>, options: &Options) -> Result<Tree, Error> {
    parse_input(Input::Bytes(name, text.as_ref().to_vec()), options, RuleSet::NONE)
}

/// Reads and parses a file.
pub fn parse_file(path: impl AsRef<Path>, options: &Options) -> Result<Tree, Error> {
    parse_input(Input::File(path.as_ref()), options, RuleSet::NONE)
}

/// The same with some of the filter's rules switched off, to show that the checks can fail.
pub fn parse_input(input: Input<'_>, options: &Options, without: RuleSet) -> Result<Tree, Error> {
    demand_c(options)?;
    if !options.infer_types {
        return parse_once(input, options, without);
    }
    // A pipe cannot be read a second time.
    let is_repeatable = !matches!(input, Input::File(path) if options.preprocessor.files.as_ref().is_none_or(|it| it.is_of_disk()) && !path.is_file());
    let mut best = parse_once(input.clone(), options, without);
    let mut tried = options.clone();
    // More headers must not cost a file that can be read without them.
    while let Err(error) = &best
        && is_repeatable
        && drop_headers(&mut tried.preprocessor, error)
    {
        let reach = |error: &Error| error.diagnostics()[0].location.as_ref().map(|place| (place.line, place.column));
        match parse_once(input.clone(), &tried, without) {
            Err(other) if error.partial_tree().is_some() && reach(&other) <= reach(error) => {}
            other => best = other,
        }
    }
    best
}

fn demand_c(options: &Options) -> Result<(), Error> {
    let message = || format!("this is for C only, and {} is a standard of C++", options.standard);
    if options.standard.is_cxx() { Err(Error::failure(ErrorKind::Usage, message())) } else { Ok(()) }
}

/// Goes without some headers that may be the cause of an error, and returns whether there were any: first
/// those that were guessed in a checkout, and then all but the system's.
fn drop_headers(settings: &mut Preprocessor, error: &Error) -> bool {
    let tree = error.partial_tree();
    let has_guessed = tree.is_none_or(|tree| !tree.include_folders().is_empty());
    let is_by_macro = tree.is_some_and(|tree| tree.unit.inference.has_error_by_header);
    let is_of_text = !matches!(error.kind(), ErrorKind::Io | ErrorKind::Disagreement);
    is_of_text
        && (has_guessed && settings.checkout.take().is_some()
            || is_by_macro && !std::mem::replace(&mut settings.has_system_headers_only, true))
}

fn parse_once(input: Input<'_>, options: &Options, without: RuleSet) -> Result<Tree, Error> {
    let name = input.name();
    let loaded = unit::load(input, options, false).map_err(|error| load::error(error, &name))?;
    let (mut unit, outcome) = pipeline::run(loaded, options, without).map_err(|error| load::error(error, &name))?;
    unit.inference.is_on = options.infer_types;
    if options.infer_types && !matches!(&outcome, Some(Ok(syntax)) if infer::is_needless(&unit, syntax)) {
        return infer::verdict::parse(unit, options, without);
    }
    let outcome = outcome.unwrap_or_else(|| engines::run(options.engine, &unit.tokens, options, without));
    if options.cross_check {
        compare::cross_check(&unit, &outcome, options, without)?;
    }
    conclude::conclude(unit, outcome, options)
}

/// The unit that the engines are to parse. It is an error if only the overlay for unknown macros can read it.
pub(crate) fn load(input: Input<'_>, options: &Options) -> Result<Unit, Error> {
    demand_c(options)?;
    let mut unit = load::unit(input, options, false)?;
    if options.infer_types {
        infer::infer(&mut unit, options);
        let needs_overlay = !unit.inference.is_plain();
        if let Some(outcome @ Err(_)) =
            needs_overlay.then(|| engines::run(Engine::Lr, &unit.tokens, options, RuleSet::NONE))
        {
            return conclude::conclude(unit, outcome, options).map(|tree| tree.unit);
        }
    }
    Ok(unit)
}
