//! Recognizes the syntax of C++11 and later in a statement or a declaration that was refused.

use std::ops::Range;

use crate::cxx::terminal::Terminal::{self, *};
use crate::syntax::unit::Unit;

const KEYWORDS: &str = "alignas alignof char16_t char32_t constexpr decltype noexcept static_assert thread_local \
    override final concept requires consteval constinit co_await co_return co_yield";

/// The token and the name of the later syntax that explains why `item` fails at `failed`.
pub fn recognize(unit: &Unit, terminals: &[Terminal], item: Range<u32>, failed: u32) -> Option<(u32, String)> {
    let at = |token: u32| terminals.get(token as usize).copied().unwrap_or(End);
    let word = |token: u32| (at(token) == Identifier).then(|| unit.tokens.names.spelling(unit.tokens.name(token)));
    let near = item.start.max(failed.saturating_sub(3))..item.end.min(failed + 2);
    let is_keyword = |token: &u32| word(*token).is_some_and(|word| KEYWORDS.split_whitespace().any(|it| it == word));
    if let Some(token) = near.clone().chain([item.start]).find(is_keyword) {
        return Some((token, format!("`{}`", word(token).unwrap_or_default())));
    }
    let has = |terminal: Terminal| (item.start..failed).any(|token| at(token) == terminal);
    let before = |back: u32| failed.checked_sub(back).map_or(End, at);
    let is_auto = |token: u32| {
        at(token) == Auto && matches!(at(token + 1), Identifier | Amp | AmpAmp | Star | Const | LeftBracket)
    };
    let what = match (before(1), at(failed), at(failed + 1)) {
        _ if near.clone().any(is_auto) => "`auto` as a type",
        (_, LeftBracket, LeftBracket) | (LeftBracket, LeftBracket, _) => "an attribute in `[[ ]]`",
        (
            Equal | LeftParen | Comma | Return | Semicolon | LeftBrace | RightBrace,
            LeftBracket,
            RightBracket | Amp | Equal | Identifier | This,
        ) => "a lambda",
        (_, AmpAmp, _) | (AmpAmp, RightParen | Comma | Greater, _) if before(1) != Equal && before(1) != LeftParen => {
            "an rvalue reference"
        }
        (_, Ellipsis, _) | (Ellipsis, Identifier, _) => "a parameter pack",
        (Enum, Class | Struct, _) => "a scoped enumeration",
        (_, Colon, _) if before(2) == Enum || before(1) == Enum => "the base of an enumeration",
        (_, LeftBrace | Int | Char | Short | Long | Unsigned, _) if at(item.start) == Enum && has(Colon) => {
            "the base of an enumeration"
        }
        (Equal, Default, _) | (Delete, Semicolon, _) if has(Equal) => "a defaulted or deleted function",
        (_, Equal, _) if before(2) == Using => "an alias declaration",
        (_, Colon, _) if has(For) && !has(Semicolon) => "a `for` over a range",
        (RightParen | Const, Arrow, _) => "a trailing return type",
        (RightParen | Const, Amp, Semicolon | LeftBrace) => "a reference qualifier",
        (Identifier, ColonColon, _) if before(2) == Namespace => "a nested namespace definition",
        (Identifier, StringLiteral, _)
            if word(failed - 1).is_some_and(|it| matches!(it, "R" | "LR" | "uR" | "UR" | "u8R")) =>
        {
            "a raw string"
        }
        (Operator, StringLiteral, _) => "a literal operator",
        (Comma, LeftBrace, _) if before(2) == RightParen && has(Colon) => return None,
        (Identifier | Greater | Return | Equal | LeftParen | Comma | RightBracket | Int | Double, LeftBrace, _)
            if !matches!(at(item.start), Class | Struct | Union | Namespace) =>
        {
            "a braced list as an initializer"
        }
        _ => return None,
    };
    Some((failed, what.into()))
}

/// The first `>>` of an item that would close two lists of template arguments, one of them open at `failed`.
pub fn double_closer(terminals: &[Terminal], item: Range<u32>, failed: u32) -> Option<u32> {
    // For each open bracket, the `<` after a name that are open in it.
    let mut levels: Vec<Vec<u32>> = vec![Vec::new()];
    for token in item {
        let before = token.checked_sub(1).map_or(End, |before| terminals[before as usize]);
        let open = levels.last_mut()?;
        match terminals[token as usize] {
            Less if matches!(
                before,
                Identifier | Template | StaticCast | DynamicCast | ConstCast | ReinterpretCast
            ) =>
            {
                open.push(token)
            }
            Greater => drop(open.pop()),
            ShiftRight if open.len() >= 2 && failed + 1 >= open[0] && failed <= token + 3 => return Some(token),
            Semicolon | LeftBrace | RightBrace => open.clear(),
            LeftParen | LeftBracket => levels.push(Vec::new()),
            RightParen | RightBracket if levels.len() > 1 => drop(levels.pop()),
            _ => {}
        }
    }
    None
}
