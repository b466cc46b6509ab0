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
use crate::syntax::options::Options;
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
    let second_try = options.preprocessor.checkout.as_ref().map(|_| input.clone());
    let first = parse_once(input, options, without);
    let (Some(input), Err(error)) = (second_try, &first) else { return first };
    // A header that was found in the checkout is a guess, and must not cost a file that can be read without it.
    let has_guessed = error.partial_tree().is_none_or(|tree| !tree.include_folders().is_empty());
    if !options.infer_types || !has_guessed || matches!(error.kind(), ErrorKind::Io | ErrorKind::Disagreement) {
        return first;
    }
    let mut alone = options.clone();
    alone.preprocessor.checkout = None;
    let reach = |error: &Error| error.diagnostics()[0].location.as_ref().map(|place| (place.line, place.column));
    match parse_once(input, &alone, without) {
        Err(second) if error.partial_tree().is_some() && reach(&second) <= reach(error) => first,
        second => second,
    }
}

fn parse_once(input: Input<'_>, options: &Options, without: RuleSet) -> Result<Tree, Error> {
    let name = input.name();
    let loaded = unit::load(input, options, false).map_err(|error| load::error(error, &name))?;
    let (mut unit, outcome) = pipeline::run(loaded, options, without).map_err(|error| load::error(error, &name))?;
    unit.is_inferred = options.infer_types;
    if options.infer_types && !matches!(&outcome, Some(Ok(syntax)) if infer::is_needless(&unit, syntax)) {
        return infer::verdict::parse(unit, options, without);
    }
    let outcome = outcome.unwrap_or_else(|| engines::run(options.engine, &unit.tokens, options, without));
    if options.cross_check {
        compare::cross_check(&unit, &outcome, options, without)?;
    }
    conclude::conclude(unit, outcome, options)
}

/// The unit that the engines are to parse.
pub(crate) fn load(input: Input<'_>, options: &Options) -> Result<Unit, Error> {
    let mut unit = load::unit(input, options, false)?;
    if options.infer_types {
        infer::infer(&mut unit, options);
    }
    Ok(unit)
}
