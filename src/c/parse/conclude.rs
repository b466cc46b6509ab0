//! Turns an engine's outcome into the result. A refusal is replayed on `lr`, which places and words
//! every error. The verdict stays the engine's own: if `lr` accepts, the two disagree.

use super::compare;
use super::engines::{EngineError, Outcome};
use super::infer::advice;
use crate::c::diagnose::{self, foreign};
use crate::c::error::Error;
use crate::c::lr::{self, ErrorContext, Recovered};
use crate::c::pedantic;
use crate::c::tree::Tree;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind, ErrorKind};
use crate::syntax::limits::{FOREST_NODES, FOREST_NODES_PER_TOKEN, MAX_ERRORS};
use crate::syntax::options::{Engine, Options};
use crate::syntax::unit::Unit;

pub fn conclude(unit: Unit, outcome: Outcome, options: &Options) -> Result<Tree, Error> {
    let Recovered { errors, syntax } = match outcome {
        Ok(syntax) => Recovered { errors: Vec::new(), syntax },
        Err(EngineError::Syntax { token, .. }) => match lr::recover(&unit.tokens, options) {
            recovered if recovered.errors.is_empty() => {
                let readings = [(options.engine, compare::verdict(&outcome)), (Engine::Lr, "accepts the text".into())];
                return Err(compare::disagreement(&unit, token, readings));
            }
            recovered => recovered,
        },
        Err(error) => return Err(failure(&unit, &error, options.engine)),
    };
    let tree = Tree::new(unit, syntax);
    let described = errors.iter().map(|context| (context.error.token, diagnose::describe(context, &tree.unit)));
    let mut found: Vec<(u32, Diagnostic)> =
        match errors.first().and_then(|first| foreign::recognize(&tree.unit, first.error.token)) {
            Some(diagnostic) => return Err(Error::new(ErrorKind::Syntax, vec![diagnostic], Some(tree))),
            None => described.collect(),
        };
    advice::name_macros(&tree.unit, &mut found, options);
    judge(tree, found, &errors, options)
}

/// The result for a tree with these errors, each with its token. `known` has what `lr` knew at them.
pub fn judge(
    tree: Tree,
    mut found: Vec<(u32, Diagnostic)>,
    known: &[ErrorContext],
    options: &Options,
) -> Result<Tree, Error> {
    if options.pedantic {
        found.extend(pedantic::check(&tree, options.standard, known));
    }
    if found.is_empty() {
        return Ok(tree);
    }
    found.sort_by_cached_key(|(token, _)| *token);
    found.dedup_by_key(|(token, _)| *token);
    let mut kind = ErrorKind::Syntax;
    if let Some(&(token, _)) = found.get(MAX_ERRORS) {
        let message = format!("the text is past the limit of {MAX_ERRORS} errors; the rest are not reported");
        found.truncate(MAX_ERRORS);
        found.push((token, Diagnostic::at(DiagnosticKind::Failure, message, &tree.unit, token)));
        kind = ErrorKind::Limit;
    }
    Err(Error::new(kind, found.into_iter().map(|(_, diagnostic)| diagnostic).collect(), Some(tree)))
}

/// The error for a refusal that says nothing against the text.
pub fn failure(unit: &Unit, error: &EngineError, engine: Engine) -> Error {
    let (kind, token, message) = match *error {
        EngineError::Ambiguous(ref tokens) => {
            let end = unit.locate_end(tokens.end - 1);
            let message = format!(
                "the rules leave several readings from here to {}:{}, which is a bug in cforest",
                end.line, end.column
            );
            (ErrorKind::Disagreement, tokens.start, message)
        }
        EngineError::Budget(token) | EngineError::Syntax { token, .. } => {
            let other =
                if engine == Engine::GlrRaw { "--engine glr, which prunes it, or --engine lr" } else { "--engine lr" };
            let message = format!(
                "the forest is past its limit of {FOREST_NODES} nodes and {FOREST_NODES_PER_TOKEN} more a token; use {other}, which builds none"
            );
            (ErrorKind::Limit, token, message)
        }
    };
    Error::new(kind, vec![Diagnostic::at(DiagnosticKind::Failure, message, unit, token)], None)
}
