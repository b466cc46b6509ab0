//! Turns the cheapest reading into the result.
//!
//! An error stands at the furthest token that any reading of its declaration reached. `lr` knows no macros,
//! so it words only the errors that it finds at that token too.

use super::read::Unread;
use super::{Inference, infer};
use crate::c::diagnose::{self, foreign, quoted};
use crate::c::error::Error;
use crate::c::filters::unknown::{Refusal, meant_keyword};
use crate::c::lr::{self, ErrorContext, Recovered};
use crate::c::parse::{compare, conclude, engines};
use crate::c::tree::Tree;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind, ErrorKind};
use crate::syntax::limits::{FOREST_NODES, FOREST_NODES_PER_TOKEN, MAX_ERRORS};
use crate::syntax::options::{Engine, Options};
use crate::syntax::rule::RuleSet;
use crate::syntax::token::TokenKind::*;
use crate::syntax::unit::{Taken, Unit};

pub fn parse(mut unit: Unit, options: &Options, without: RuleSet) -> Result<Tree, Error> {
    let Inference { syntax, unread } = infer(&mut unit, options);
    let has_macros = unit.assumptions.iter().any(|it| it.taken == Taken::Macro);
    let is_plain = !has_macros && !unit.has_unread_headers;
    let errors: Vec<&Unread> = unread.iter().filter(|it| !it.is_in_header).collect();
    let too_large = errors.iter().find(|it| matches!(it.refusal, Refusal::Budget(_)));
    let wants_engine = options.engine != Engine::Glr || options.cross_check || without != RuleSet::NONE;
    if is_plain && wants_engine && (errors.is_empty() || too_large.is_some()) {
        // A name that is a type in one place and a value in another leaves the engines no reading.
        let outcome = engines::run(options.engine, &unit.tokens, options, without);
        if options.cross_check {
            compare::cross_check(&unit, &outcome, options, without)?;
        }
        if outcome.is_ok() {
            return conclude::conclude(unit, outcome, options);
        }
    }
    if let Some(unread) = too_large {
        let message = format!(
            "the readings of this declaration are past the limit of {FOREST_NODES} nodes and {FOREST_NODES_PER_TOKEN} more a token; give its headers with -I"
        );
        let diagnostic = Diagnostic::at(DiagnosticKind::Failure, message, &unit, unread.refusal.token());
        return Err(Error::new(ErrorKind::Limit, vec![diagnostic], None));
    }
    let Some(first) = errors.first().map(|it| it.refusal.token()) else {
        return conclude::conclude(unit, Ok(syntax), options);
    };
    let replay = lr::recover(&unit.tokens, &Options { hints: options.hints && is_plain, ..options.clone() });
    let Recovered { errors: known, syntax: recovered } = replay;
    let agrees = is_plain && known.first().is_some_and(|known| is_same(known, first));
    let tree = Tree::new(unit, if agrees { recovered } else { syntax });
    if let Some(diagnostic) = foreign::recognize(&tree.unit, first) {
        return Err(Error::new(ErrorKind::Syntax, vec![diagnostic], Some(tree)));
    }
    let describe = |unread: &&Unread| {
        let token = unread.refusal.token();
        let later = &known[known.partition_point(|known| known.error.token < unread.tokens.start)..];
        let mut near = later.iter().take_while(|known| known.error.token <= token.max(unread.tokens.end)).peekable();
        // What `lr` gets past by mending an earlier error is only an echo of that.
        let is_echo = token != first && near.peek().is_none() && known.len() <= MAX_ERRORS;
        (!is_echo).then(|| match near.find(|known| is_same(known, token)) {
            Some(known) => (known.error.token, diagnose::describe(known, &tree.unit)),
            None => (token, unexpected(&tree.unit, token)),
        })
    };
    let found = errors.iter().filter_map(describe).collect();
    conclude::judge(tree, found, if agrees { &known } else { &[] }, options)
}

/// Whether `lr` has found the error at a token. It may be one token further: a reading that dies in the parser
/// leaves no trace in the forest, as that of `b` as a name does in `int b T c;`.
fn is_same(known: &ErrorContext, token: u32) -> bool {
    (token..=token + 1).contains(&known.error.token)
}

/// The message on a token that no reading takes.
fn unexpected(unit: &Unit, token: u32) -> Diagnostic {
    let (before, found) = (unit.tokens.kind(token.wrapping_sub(1)), quoted(unit, token));
    if let Some(flaw) = unit.tokens.flaw(token) {
        return Diagnostic::at(DiagnosticKind::Token, format!("{found} is no token: {flaw}"), unit, token);
    }
    if before == Identifier
        && let Some(meant) = meant_keyword(unit.tokens.names.spelling(unit.tokens.name(token - 1)))
    {
        let message = format!("{} is no keyword; did you mean `{meant}`?", quoted(unit, token - 1));
        return Diagnostic::at(DiagnosticKind::Syntax, message, unit, token - 1);
    }
    let is_operator = (Amp..=Question).contains(&before) || (Equal..=BarEqual).contains(&before);
    let message = match () {
        () if is_operator && before != Star => format!("expected an operand after `{}`, found {found}", before.name()),
        () if unit.tokens.kind(token) == End => {
            "the file ends inside a declaration; is a bracket or `;` missing?".into()
        }
        () => format!("{found} cannot stand here, even if undeclared names are types or macros"),
    };
    Diagnostic::at(DiagnosticKind::Syntax, message, unit, token)
}
