//! The whole job: from an input to a tree of C++, or to its errors.

mod build;
mod later;
mod pedantic;
mod recovery;
mod tokens;
pub mod wording;

mod diagnose;

pub mod engine;

use std::borrow::Cow;
use std::path::Path;

use self::engine::Outcome;
use super::error::Error;
use super::terminal::Terminal;
use super::tree::Tree;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind, ErrorKind};
use crate::syntax::options::{Engine, Options};
use crate::syntax::standard::Standard;
use crate::syntax::unit::{self, Input, Loaded, Unit};

/// Parses a text of C++. It goes through the preprocessor if that could change it.
///
/// If [`Options::standard`] is one of C, as it is by default, the text is read as `gnu++03`. With
/// [`Options::cross_check`], the tree of the pruned forest must equal that of the raw one. [`Engine::Lr`] and
/// [`Options::infer_types`] are for C only, and give an error.
pub fn parse(text: impl AsRef<[u8]>, options: &Options) -> Result<Tree, Error> {
    parse_named("<input>", text, options)
}

/// Parses a text as if it were the file `name`, which is where `#include "..."` then looks.
pub fn parse_named(name: &str, text: impl AsRef<[u8]>, options: &Options) -> Result<Tree, Error> {
    parse_input(Input::Bytes(name, text.as_ref().to_vec()), options)
}

/// Reads and parses a file.
pub fn parse_file(path: impl AsRef<Path>, options: &Options) -> Result<Tree, Error> {
    parse_input(Input::File(path.as_ref()), options)
}

pub fn parse_input(input: Input<'_>, options: &Options) -> Result<Tree, Error> {
    let (unit, terminals) = load(input, options)?;
    let is_worth_a_thread = options.parallel && terminals.len() > 10_000;
    let outcome = is_worth_a_thread.then(|| engine::run_on_two_threads(&unit, &terminals, options.engine)).flatten();
    let outcome = outcome.unwrap_or_else(|| engine::run(&unit, &terminals, options.engine, None));
    conclude(unit, terminals, outcome, options)
}

fn failure(kind: ErrorKind, diagnostic: Diagnostic) -> Error {
    Error { kind, diagnostics: vec![diagnostic], partial: None }
}

/// The tokens of an input, with their terminals.
pub fn load(input: Input<'_>, options: &Options) -> Result<(Unit, Vec<Terminal>), Error> {
    let of_c = [
        (options.engine == Engine::Lr, "--engine lr"),
        (options.infer_types, "--infer-types"),
        (options.atomic_permissive, "--atomic-permissive"),
        (options.c99_scoping, "--c99-scoping"),
    ];
    if let Some((_, flag)) = of_c.iter().find(|option| option.0) {
        let message = format!("{flag} is for C only, and this is read as C++");
        return Err(failure(ErrorKind::Usage, Diagnostic::new(DiagnosticKind::Failure, message)));
    }
    let mut options = Cow::Borrowed(options);
    if !options.standard.is_cxx() {
        options.to_mut().standard = Standard::GnuCxx03;
    }
    let name = input.name();
    // The preprocessor runs on any text, since its macros tell the sizes of the built-in types.
    let mut unit = unit::load(input, &options, true).and_then(Loaded::finish).map_err(|error| {
        let (kind, mut diagnostic) = Diagnostic::of_loading(&error, &name);
        // Inference is for C only.
        diagnostic.message = diagnostic.message.replace(", or parse without it by --infer-types", "");
        failure(kind, diagnostic)
    })?;
    let terminals = tokens::label(&mut unit);
    Ok((unit, terminals))
}

/// The result of a parse, after the checks that the options ask for.
pub fn conclude(unit: Unit, terminals: Vec<Terminal>, outcome: Outcome, options: &Options) -> Result<Tree, Error> {
    if options.cross_check {
        cross_check(&unit, &terminals, &outcome, options.engine)?;
    }
    let (tree, mut errors) = (Tree::new(unit, terminals, outcome.syntax), outcome.errors);
    if options.pedantic {
        errors.extend(
            pedantic::check(&tree).into_iter().map(|(token, diagnostic)| (token, ErrorKind::Syntax, diagnostic)),
        );
        errors.sort_by_key(|error| error.0);
    }
    // A text with an error is wrong, whatever else is undecided in it.
    let kinds = [ErrorKind::Disagreement, ErrorKind::Limit, ErrorKind::Syntax, ErrorKind::Undecided];
    match kinds.into_iter().find(|&kind| errors.iter().any(|error| error.1 == kind)) {
        Some(kind) => Err(Error {
            kind,
            diagnostics: errors.into_iter().map(|error| error.2).collect(),
            partial: Some(tree.into()),
        }),
        None => Ok(tree),
    }
}

/// Parses again on the other table. The two must give the same verdict, and for a valid text the same tree.
fn cross_check(unit: &Unit, terminals: &[Terminal], outcome: &Outcome, engine: Engine) -> Result<(), Error> {
    let other = engine::run(unit, terminals, if engine == Engine::Glr { Engine::GlrRaw } else { Engine::Glr }, None);
    let is_failure =
        |error: &&(u32, ErrorKind, Diagnostic)| matches!(error.1, ErrorKind::Limit | ErrorKind::Disagreement);
    if let Some((_, kind, diagnostic)) = outcome.errors.iter().chain(&other.errors).find(is_failure) {
        return Err(failure(*kind, diagnostic.clone()));
    }
    let token = match (outcome.errors.first(), other.errors.first()) {
        (Some(_), Some(_)) => return Ok(()),
        (Some(error), None) | (None, Some(error)) => error.0,
        (None, None) if outcome.syntax == other.syntax => return Ok(()),
        (None, None) => {
            let mut pairs = outcome.syntax.nodes.iter().zip(other.syntax.nodes.iter());
            pairs.find(|(one, other)| one != other).map_or(0, |(one, _)| one.start())
        }
    };
    let message = "the engines glr and glr-raw disagree here; this is a bug in cforest".into();
    Err(failure(ErrorKind::Disagreement, Diagnostic::at(DiagnosticKind::Failure, message, unit, token)))
}
