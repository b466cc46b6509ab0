//! The features that one token shows.

use std::ops::Range;

use crate::syntax::lexer::trivia::{self, Trivia};
use crate::syntax::lexer::{Feature, literal, number};
use crate::syntax::standard::Edition::{C2y, C11, C23, C95, C99};
use crate::syntax::token::TokenKind::*;
use crate::syntax::unit::Unit;

pub fn features(unit: &Unit, token: u32, report: &mut impl FnMut(Feature, u32)) {
    let (text, spelling) = (&unit.source().padded, unit.spelling(token));
    let of_literal = |start: usize| literal::scan(text, start).verdict.ok().flatten();
    let feature = match (unit.tokens.kind(token), spelling) {
        (Constant, [b'0'..=b'9' | b'.', ..]) => number::check(spelling, true).ok().flatten(),
        (Constant, _) => of_literal(unit.start(token)),
        (StringLiteral, _) => {
            let strings = trivia::scan(text, unit.range(token)).filter(|(kind, _)| *kind == Trivia::String);
            strings.filter_map(|(_, bytes)| of_literal(bytes.start)).max_by_key(|feature| feature.origin)
        }
        (Identifier, _) if spelling.windows(2).any(|pair| pair == b"N{") => {
            Some(Feature::gnu("a character by its name"))
        }
        (Identifier, _) if spelling.contains(&b'{') => Some(Feature::since(C2y, "an escape sequence in braces")),
        (FunctionName, _) => Some(Feature::microsoft("a function's name as a part of a string")),
        (Identifier, _) if spelling.contains(&b'$') => Some(Feature::since(C99, "`$` in a name")),
        (Identifier, _) if !spelling.is_ascii() || spelling.contains(&b'\\') => {
            Some(Feature::since(C99, "a name that is not ASCII"))
        }
        (LeftBracket | RightBracket | LeftBrace | RightBrace, [_, _]) => Some(Feature::since(C95, "a digraph")),
        _ => None,
    };
    feature.into_iter().for_each(|feature| report(feature, token));
}

/// The feature of a keyword that starts a node, and so is no mere word of an attribute.
pub fn keyword(spelling: &[u8]) -> Option<Feature> {
    Some(match spelling {
        b"_Bool" => Feature::since(C99, "`_Bool`"),
        b"_Complex" | b"__complex" | b"__complex__" => Feature::since(C99, "a complex type"),
        b"_Alignas" => Feature::since(C11, "`_Alignas`"),
        b"_Alignof" => Feature::since(C11, "`_Alignof`"),
        b"_Atomic" => Feature::since(C11, "`_Atomic`"),
        b"_Generic" => Feature::since(C11, "`_Generic`"),
        b"_Noreturn" => Feature::since(C11, "`_Noreturn`"),
        b"_Static_assert" => Feature::since(C11, "`_Static_assert`"),
        b"_Thread_local" => Feature::since(C11, "`_Thread_local`"),
        b"_BitInt" => Feature::since(C23, "`_BitInt`"),
        b"_Decimal32" | b"_Decimal64" | b"_Decimal64x" | b"_Decimal128" => {
            Feature::since(C23, "a decimal floating type")
        }
        b"_Float16" | b"_Float32" | b"_Float64" | b"_Float128" | b"_Float32x" | b"_Float64x" | b"_Float128x" => {
            Feature::since(C23, "a `_FloatN` type")
        }
        b"_ExtInt" => Feature::gnu("`_ExtInt`"),
        b"__int128" | b"__int128__" => Feature::gnu("`__int128`"),
        b"_Fract" | b"_Accum" => Feature::gnu("a fixed-point type"),
        b"_Nullable" | b"_Nonnull" | b"_Null_unspecified" | b"_Nullable_result" => {
            Feature::gnu("a nullability qualifier")
        }
        b"__int8" | b"__int16" | b"__int32" | b"__int64" => Feature::microsoft("a sized integer type"),
        _ => return None,
    })
}

/// The first `//` comment of the main file outside skipped groups and system headers, with the token after it.
pub fn first_line_comment(unit: &Unit) -> Option<(u32, Range<usize>)> {
    let input = unit.input();
    let mut comments = line_comments(input).filter(|(_, bytes)| !input.is_in_system_header(bytes.start));
    let Some(origins) = unit.origins() else { return comments.next().filter(|_| std::ptr::eq(unit, input)) };
    let address = |bytes: &Range<usize>| origins.main_start() + bytes.start as u32;
    let (_, bytes) =
        comments.find(|(_, bytes)| !origins.skipped.iter().any(|(_, skipped)| skipped.contains(&address(bytes))))?;
    let rest = address(&bytes)..origins.main_start() + input.source().padded.len() as u32;
    let next = (0..unit.tokens.count()).find(|&token| rest.contains(&origins.written_whole(origins.of(token)).start));
    Some((next.unwrap_or(unit.tokens.count()), bytes))
}

/// Each `//` comment, with the token after it.
fn line_comments(unit: &Unit) -> impl Iterator<Item = (u32, Range<usize>)> {
    (0..=unit.tokens.count()).flat_map(move |token| {
        let start = token.checked_sub(1).map_or(0, |before| match unit.tokens.kind(before) {
            StringLiteral => unit.start(before),
            _ => unit.range(before).end,
        });
        let found = trivia::scan(&unit.source().padded, start..unit.start(token));
        found.filter(|(kind, _)| *kind == Trivia::LineComment).map(move |(_, bytes)| (token, bytes))
    })
}
