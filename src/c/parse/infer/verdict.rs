//! Turns the cheapest reading into the result.
//!
//! An error stands at the furthest token that any reading of its declaration reached. `lr` knows no macros,
//! so it words only the errors that it finds there too.

use super::read::Unread;
use super::{Reading, infer};
use crate::c::diagnose::{self, foreign, quoted};
use crate::c::error::Error;
use crate::c::filters::unknown::{Refusal, Spelling, meant_keyword};
use crate::c::lr::{self, Recovered};
use crate::c::parse::{compare, conclude, engines};
use crate::c::tree::Tree;
use crate::syntax::buffer::Tokens;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind, ErrorKind};
use crate::syntax::limits::{FOREST_NODES, FOREST_NODES_PER_TOKEN, MAX_ERRORS};
use crate::syntax::options::{Engine, Options};
use crate::syntax::rule::RuleSet;
use crate::syntax::token::TokenKind::*;
use crate::syntax::unit::Unit;

/// How many tokens before an error are looked at.
const REACH: usize = 1000;

pub fn parse(mut unit: Unit, options: &Options, without: RuleSet) -> Result<Tree, Error> {
    let Reading { syntax, unread } = infer(&mut unit, options);
    let is_plain = unit.inference.is_plain();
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
    unit.inference.is_read_by_glr_alone = wants_engine && errors.is_empty();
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
    unit.inference.has_error_by_header =
        (first.saturating_sub(2)..=first + 1).any(|token| is_from_header_macro(&unit, token));
    let replay = lr::recover(&unit.tokens, &Options { hints: options.hints && is_plain, ..options.clone() });
    let Recovered { errors: known, syntax: recovered } = replay;
    // Up to its first error `lr` follows a reading too, which may go further than those that were tried.
    let first = known.first().map_or(first, |known| known.error.token.max(first));
    let agrees = is_plain && known.first().is_some_and(|known| known.error.token == first);
    let tree = Tree::new(unit, if agrees { recovered } else { syntax });
    if let Some(diagnostic) = foreign::recognize(&tree.unit, first) {
        return Err(Error::new(ErrorKind::Syntax, vec![diagnostic], Some(tree)));
    }
    let describe = |unread: &&Unread| {
        let token = unread.refusal.token().max(first);
        let later = &known[known.partition_point(|known| known.error.token < unread.tokens.start)..];
        let near = &later[..later.partition_point(|known| known.error.token <= token.max(unread.tokens.end))];
        // What `lr` gets past by mending an earlier error is only an echo of that.
        if token != first && near.is_empty() && known.len() <= MAX_ERRORS {
            return None;
        }
        let since = earlier_cause(&tree.unit.tokens, unread.refusal.token()).unwrap_or(token);
        let further = near.first().filter(|known| (since..unread.tokens.end).contains(&known.error.token));
        let same = further.or(near.iter().find(|known| (since..=token + 1).contains(&known.error.token)));
        Some(match (misspelled(&tree.unit, unread.refusal.token()), same) {
            (Some(diagnostic), _) => (token, diagnostic),
            (None, Some(known)) => (known.error.token, diagnose::describe(known, &tree.unit)),
            (None, None) => (token, unexpected(&tree.unit, token)),
        })
    };
    let found = errors.iter().filter_map(describe).collect();
    conclude::judge(tree, found, if agrees { &known } else { &[] }, options)
}

/// Whether a macro of one of the project's headers made a token.
fn is_from_header_macro(unit: &Unit, token: u32) -> bool {
    unit.origin(token).is_some_and(|(origins, origin)| {
        origins.trail(origin.step, 100).iter().any(|expansion| {
            let stretch = &origins.stretches[origins.definitions[expansion.definition as usize].stretch as usize];
            stretch.included_at.is_some() && !stretch.is_system
        })
    })
}

/// The identifier that ends just before a token, alone or with its arguments.
fn word_before(tokens: &Tokens, token: u32) -> Option<u32> {
    let mut depth = 0;
    let start = (0..token).rev().take(REACH).find(|&before| {
        let was_inside = depth > 0;
        depth += i32::from(tokens.kind(before) == RightParen) - i32::from(tokens.kind(before) == LeftParen);
        !was_inside && depth <= 0
    });
    start.filter(|&start| tokens.kind(start) == Identifier)
}

/// The parser reads on to the end of a word before it finds that it is no macro. So the error at a token may
/// be that word, if it follows an operand, or the empty argument that it ends with.
fn earlier_cause(tokens: &Tokens, token: u32) -> Option<u32> {
    let is_ordinary = |&word: &u32| !Spelling::of(tokens.names.spelling(tokens.name(word))).is(Spelling::MACRO);
    let word = word_before(tokens, token).filter(is_ordinary)?;
    match tokens.kind(word.wrapping_sub(1)) {
        _ if word + 3 < token && tokens.kind(token - 2) == Comma => Some(token - 1),
        Identifier | Constant | StringLiteral | RightParen | RightBracket | PlusPlus | MinusMinus => Some(word),
        _ => None,
    }
}

/// The message on a misspelled keyword that starts the statement in which a token is wrong.
fn misspelled(unit: &Unit, token: u32) -> Option<Diagnostic> {
    let tokens = &unit.tokens;
    let before = (0..word_before(tokens, token).map_or(token, |word| word + 1)).rev().take(REACH);
    let statement = before.take_while(|&it| !matches!(tokens.kind(it), Semicolon | LeftBrace | RightBrace));
    let first = statement.last().filter(|&first| tokens.kind(first) == Identifier)?;
    let next = tokens.kind(first + 1);
    let is_variable = matches!(next, Dot | Arrow | LeftBracket) || (Equal..=BarEqual).contains(&next);
    let meant = meant_keyword(tokens.names.spelling(tokens.name(first))).filter(|_| !is_variable)?;
    let message = format!("{} is no keyword; did you mean `{meant}`?", quoted(unit, first));
    Some(Diagnostic::at(DiagnosticKind::Syntax, message, unit, first))
}

/// The message on a token that no reading takes.
fn unexpected(unit: &Unit, token: u32) -> Diagnostic {
    let (before, found) = (unit.tokens.kind(token.wrapping_sub(1)), quoted(unit, token));
    if let Some(flaw) = unit.tokens.flaw(token) {
        return Diagnostic::at(DiagnosticKind::Token, format!("{found} is no token: {flaw}"), unit, token);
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
