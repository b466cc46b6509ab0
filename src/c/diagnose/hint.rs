//! Asks `lrpar` for the cheapest repair of a declaration whose identifiers are already classified.
//!
//! Its search gives up by the clock, and lists equal repairs in any order. So they are sorted, and
//! nothing but the hint depends on them.

use std::sync::LazyLock;

use cfgrammar::yacc::YaccGrammar;
use cfgrammar::{NewlineCache, TIdx};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme, ParseRepair, RTParserBuilder};
use lrtable::{Minimiser, StateTable};

use super::quoted;
use crate::c::lr::ErrorContext;
use crate::engine::grammar::read_yacc;
use crate::syntax::token::TokenKind::{self, *};
use crate::syntax::unit::Unit;

/// What a repair may insert, the likeliest first.
const INSERTED: &[TokenKind] = &[
    Semicolon,
    RightParen,
    RightBracket,
    RightBrace,
    Comma,
    Colon,
    LeftParen,
    LeftBrace,
    Equal,
    VariableClass,
    Int,
    While,
];

/// The deterministic grammar, with a classified identifier as one token. `build/hints.rs` derives it,
/// and breaks the build unless these same steps succeed.
static PARSER: LazyLock<Option<(YaccGrammar, StateTable<u32>)>> = LazyLock::new(|| {
    let grammar = read_yacc(include_str!(concat!(env!("OUT_DIR"), "/hints.y"))).ok()?;
    let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).ok()?;
    Some((grammar, table))
});

type Repair = ParseRepair<DefaultLexeme, u32>;

pub fn search(context: &ErrorContext, unit: &Unit) -> Option<String> {
    let (first, kinds) = context.declaration.as_ref()?;
    let (grammar, table) = PARSER.as_ref()?;
    // A lexeme's span is its token's index here.
    let lexeme = |(kind, token): (&TokenKind, u32)| {
        Some(Ok(DefaultLexeme::new(grammar.token_idx(kind.name())?.0, token as usize, 1)))
    };
    let lexemes = kinds.iter().zip(*first..).map(lexeme).collect::<Option<Vec<_>>>()?;
    let lexer = LRNonStreamingLexer::<DefaultLexerTypes>::new("", lexemes, NewlineCache::new());
    let rank = |token: TIdx<u32>| INSERTED.iter().position(|kind| grammar.token_name(token) == Some(kind.name()));
    let is_in_text = |token: TIdx<u32>| {
        kinds[(context.error.token - first) as usize..]
            .iter()
            .take(2)
            .any(|kind| grammar.token_name(token) == Some(kind.name()))
    };
    let cost = |token: TIdx<u32>| if rank(token).is_some() || is_in_text(token) { 1 } else { 8 };
    let (_, errors) = RTParserBuilder::new(grammar, table).term_costs(&cost).parse_map(&lexer, &|_| (), &|_, _| ());
    let LexParseError::ParseError(error) = errors.first()? else { return None };
    if error.lexeme().span().start() != context.error.token as usize {
        return None;
    }
    let order = |repairs: &Vec<Repair>| -> Option<Vec<usize>> {
        let of = |repair: &Repair| match *repair {
            ParseRepair::Insert(token) => rank(token),
            _ => Some(INSERTED.len()),
        };
        repairs.iter().map(of).collect()
    };
    let short = error.repairs().iter().filter(|repairs| (1..=3).contains(&repairs.len()));
    let worded = short.filter_map(|repairs| Some((repairs.len(), order(repairs)?, word(repairs, grammar, unit))));
    worded.min().map(|(.., words)| words)
}

fn word(repairs: &[Repair], grammar: &YaccGrammar, unit: &Unit) -> String {
    let step = |repair: &Repair| match repair {
        ParseRepair::Insert(token) => match grammar.token_name(*token).unwrap_or_default() {
            name if name == VariableClass.name() => "insert a name".into(),
            name if name == Int.name() => "insert a type".into(),
            name => format!("insert `{name}`"),
        },
        ParseRepair::Delete(lexeme) => format!("delete {}", quoted(unit, lexeme.span().start() as u32)),
        ParseRepair::Shift(lexeme) => format!("keep {}", quoted(unit, lexeme.span().start() as u32)),
    };
    repairs.iter().map(step).collect::<Vec<String>>().join(", then ")
}

#[cfg(test)]
#[path = "../../../tests/internal/hints.rs"]
mod tests;
