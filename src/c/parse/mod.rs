//! The whole job: from an input to a tree or errors, on the chosen engine.

mod compare;
pub mod conclude;
pub mod engines;
pub mod forest;
mod infer;
mod pipeline;
pub mod stages;

use std::path::Path;

use crate::c::diagnose::foreign;
use crate::c::error::Error;
use crate::c::tree::Tree;
use crate::engine::escape::printable;
use crate::syntax::diagnostic::ErrorKind;
use crate::syntax::limits::MAX_BYTES;
use crate::syntax::options::Options;
use crate::syntax::rule::RuleSet;
use crate::syntax::source::{self, Input, LoadError, Loaded};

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
    let (unit, outcome) = match load(input, options)? {
        Loaded::Text(source) if pipeline::is_worthwhile(&source, options) => pipeline::run(source, options, without),
        loaded => {
            let unit = loaded.lexed();
            let outcome = engines::run(options.engine, &unit.tokens, options, without);
            (unit, outcome)
        }
    };
    if options.cross_check {
        compare::cross_check(&unit, &outcome, options, without)?;
    }
    conclude::conclude(unit, outcome, options)
}

pub(crate) fn load(input: Input<'_>, options: &Options) -> Result<Loaded, Error> {
    let name = input.name();
    let shown = printable(name.as_bytes());
    let loaded = source::load(input, options).map_err(|unreadable| match unreadable {
        LoadError::Io(error) => {
            Error::failure(ErrorKind::Io, format!("cannot read `{shown}`: {error}; check the path"))
        }
        LoadError::TooLarge => {
            Error::failure(ErrorKind::Limit, format!("`{shown}` is past the size limit of {} MiB", MAX_BYTES >> 20))
        }
        LoadError::Binary => {
            let location = Some(source::Location { file: name.clone(), line: 1, column: 1 });
            Error::new(ErrorKind::Syntax, vec![crate::Diagnostic { location, ..foreign::binary() }], None)
        }
        LoadError::Preprocessor(message, unit) => match foreign::recognize_unpreprocessed(&unit, &message) {
            Some(diagnostic) => Error::new(ErrorKind::Syntax, vec![diagnostic], None),
            None => Error::failure(ErrorKind::Preprocessor, message),
        },
    })?;
    Ok(if options.infer_types { Loaded::Lexed(Box::new(infer::infer(loaded.lexed(), options))) } else { loaded })
}
