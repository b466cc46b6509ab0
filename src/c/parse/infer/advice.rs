//! Says so where an error has the shape of an unknown macro, in a text that is parsed as plain C.
//! That changes words only: the verdict and the place stay.

use std::ops::Range;

use super::read::Reader;
use crate::c::diagnose::quoted;
use crate::c::filters::unknown::{Spelling, Spellings};
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind};
use crate::syntax::options::Options;
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind::*;
use crate::syntax::unit::{Taken, Unit};

/// Only so many errors are looked at, only so far into a text, and only in declarations up to this size.
const ERRORS: usize = 20;
const TEXT_TOKENS: u32 = 1_000_000;
const DECLARATION_TOKENS: usize = 20_000;
/// How far before an error the name of its macro may stand.
const REACH: u32 = 64;

/// Rewords the errors that an unknown macro would explain. They are in order, each with its token.
pub fn name_macros(unit: &Unit, errors: &mut [(u32, Diagnostic)], options: &Options) {
    let count = errors.iter().take(ERRORS).take_while(|error| error.0 < TEXT_TOKENS).count();
    let tokens: Vec<u32> = errors[..count].iter().map(|error| error.0).collect();
    let Some(&last) = tokens.last() else { return };
    let is_wanted = |declaration: &Range<u32>| {
        declaration.len() <= DECLARATION_TOKENS
            && tokens.iter().any(|token| (declaration.start..=declaration.end).contains(token))
    };
    let spellings = Spellings::new(&unit.tokens.names);
    let mut reader = Reader::new(unit, &spellings, options, &is_wanted);
    reader.read(0..unit.tokens.count().min(last + 1));
    let macros = reader.votes().iter().filter(|vote| vote.taken == Taken::Macro).map(|vote| vote.token);
    for (token, diagnostic) in errors[..count].iter_mut().filter(|error| error.1.kind == DiagnosticKind::Syntax) {
        let is_near = |&name: &u32| {
            (token.saturating_sub(REACH)..=*token + 1).contains(&name)
                && !(name..*token).any(|between| matches!(unit.tokens.kind(between), Semicolon | LeftBrace))
        };
        let Some(name) = macros.clone().filter(is_near).min_by_key(|&name| (name > *token, name.abs_diff(*token)))
        else {
            continue;
        };
        let remedy = match options.infer_types {
            true => "a forest is shown only for plain C, so include its header or define it with -D",
            false => "include its header, define it with -D, or pass --infer-types",
        };
        let shown = quoted(unit, name);
        let spelling = spellings.of(unit.tokens.name(name));
        let is_declaration = unit.tokens.kind(name + 1) == LeftParen && ends_with_semicolon(unit, name + 1);
        let is_likely = spelling.is(Spelling::MACRO) || spelling.is(Spelling::SPECIFIER) || is_declaration;
        // A message on a type that is unknown or left out would blame the wrong thing.
        if is_likely && matches!(diagnostic.rule, Some(Rule::Scope | Rule::Specifiers)) {
            diagnostic.message = format!("{shown} looks like a macro that is not defined; {remedy}");
        } else {
            diagnostic.message += &format!("; if {shown} is a macro, {remedy}");
        }
    }
}

/// Whether a `;` follows the arguments that a `(` opens, and no body or declaration of a parameter.
fn ends_with_semicolon(unit: &Unit, open: u32) -> bool {
    let end = (open..unit.tokens.count())
        .take(REACH as usize)
        .find(|&it| matches!(unit.tokens.kind(it), Semicolon | LeftBrace));
    end.is_some_and(|end| (unit.tokens.kind(end - 1), unit.tokens.kind(end)) == (RightParen, Semicolon))
}
