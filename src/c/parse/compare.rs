//! The cross-check. It compares only what each engine works out for itself: the verdict, every
//! node, the declaration that each name refers to, and what each declaration declares. The role of
//! every name follows from these.

use super::conclude;
use super::engines::{self, EngineError, Outcome};
use crate::c::diagnose::quoted;
use crate::c::error::Error;
use crate::c::tree::RawNode;
use crate::syntax::arena::Declared;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind, ErrorKind};
use crate::syntax::options::{Engine, Options};
use crate::syntax::rule::RuleSet;
use crate::syntax::unit::Unit;

pub fn cross_check(unit: &Unit, outcome: &Outcome, options: &Options, without: RuleSet) -> Result<(), Error> {
    let other = if options.engine == Engine::Lr { Engine::Glr } else { Engine::Lr };
    let second = engines::run(other, &unit.tokens, options, without);
    for (engine, outcome) in [(options.engine, outcome), (other, &second)] {
        if let Err(error @ (EngineError::Budget(_) | EngineError::Ambiguous(_))) = outcome {
            return Err(conclude::failure(unit, error, engine));
        }
    }
    match difference(unit, outcome, &second) {
        Some((token, [first, second])) => Err(disagreement(unit, token, [(options.engine, first), (other, second)])),
        None => Ok(()),
    }
}

pub fn disagreement(unit: &Unit, token: u32, [(one, first), (other, second)]: [(Engine, String); 2]) -> Error {
    let message = format!("the engines disagree, which is a bug in cforest: `{one}` {first}, and `{other}` {second}");
    Error::new(ErrorKind::Disagreement, vec![Diagnostic::at(DiagnosticKind::Failure, message, unit, token)], None)
}

/// The first token at which two outcomes differ, and what each has there.
fn difference(unit: &Unit, first: &Outcome, second: &Outcome) -> Option<(u32, [String; 2])> {
    let (first, second) = match (first, second) {
        (Ok(first), Ok(second)) => (first, second),
        (Err(EngineError::Syntax { token, .. }), Ok(_)) | (Ok(_), Err(EngineError::Syntax { token, .. })) => {
            return Some((*token, [verdict(first), verdict(second)]));
        }
        _ => return None,
    };
    if let Some(nodes) = first_unequal(&first.nodes, &second.nodes) {
        let token = nodes.iter().flatten().map(|node| node.start()).max().unwrap_or(0);
        return Some((token, nodes.map(|node| node.map_or("has no more nodes".into(), |node| reading(unit, node)))));
    }
    let names = first_unequal(&first.declared, &second.declared)?;
    let declares = |Declared { token, is_typedef }| {
        format!("declares {} as a {}", quoted(unit, token), if is_typedef { "type" } else { "value" })
    };
    let token = names.iter().flatten().map(|name| name.token).min().unwrap_or(0);
    Some((token, names.map(|name| name.map_or("declares nothing more".into(), declares))))
}

fn first_unequal<T: Copy + PartialEq>(first: &[T], second: &[T]) -> Option<[Option<T>; 2]> {
    let same = first.iter().zip(second).take_while(|(first, second)| first == second).count();
    (same < first.len().max(second.len())).then(|| [first.get(same).copied(), second.get(same).copied()])
}

pub fn verdict(outcome: &Outcome) -> String {
    match outcome {
        Ok(_) => "accepts the text".into(),
        Err(EngineError::Syntax { rule: Some(rule), .. }) => format!("refuses it here by the rule `{rule}`"),
        Err(_) => "refuses it here".into(),
    }
}

fn reading(unit: &Unit, node: RawNode) -> String {
    let declared = node.declaration().map_or(String::new(), |token| format!(", declared at {}", unit.locate(token)));
    let end = unit.locate_end(node.end().saturating_sub(1));
    format!(
        "reads a {} from {} to {}:{}{declared}",
        node.kind().name(),
        unit.locate(node.start()),
        end.line,
        end.column
    )
}
