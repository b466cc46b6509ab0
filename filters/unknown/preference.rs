//! Whether an undeclared name is more likely a type than a value, where it can be read as both.
//! `docs/inference.md` lists the forms.

use super::clues::Clues;
use super::library;
use super::spelling::Spelling;
use crate::syntax::token::TokenKind::*;

pub fn is_type(clues: &Clues<'_>, name: u32) -> bool {
    let kind = |offset: i32| clues.kind(name.wrapping_add_signed(offset));
    let is_shouted = || clues.spelling(name).is(Spelling::SHOUTED);
    // A cast's operand is written `(T) -1` or `(T)&x`, and a difference `(a) - 1`.
    let is_prefix = || !clues.unit.is_spaced(name + 3);
    match (kind(-1), kind(1), kind(2)) {
        (_, Star, _) if clues.starts_item(name) || kind(-2) == For => true,
        (LeftParen | Comma, Star, _) if is_in_prototype(clues, name) => true,
        (_, LeftParen, Star) => {
            clues.starts_item(name)
                && (kind(3), kind(4)) == (Identifier, RightParen)
                && matches!(kind(5), LeftParen | LeftBracket)
        }
        (LeftParen | Comma, RightParen | Comma | Star, _) if is_type_argument(clues, name) => true,
        (LeftParen | Comma, RightParen | Comma, _) if clues.spelling(name).is(Spelling::TYPE) => true,
        (LeftParen, RightParen, _) if matches!(kind(-2), Sizeof | Alignof) => true,
        (LeftParen, RightParen, _) if matches!(kind(-2), Identifier | RightBracket | If | While | Switch) => false,
        (LeftParen, RightParen, LeftParen) => !clues.starts_item(name - 1),
        (LeftParen, RightParen, Star | Amp) => {
            is_prefix()
                && kind(3) != Constant
                && !(is_shouted() && clues.spelling(name + 3).is(Spelling::SHOUTED))
                && !(is_shouted() && kind(3) == LeftParen)
        }
        (LeftParen, RightParen, Minus | Plus) => is_prefix() && !is_shouted(),
        _ => false,
    }
}

/// Whether a name stands in the double parentheses of `int f ARGS((item *p));`.
fn is_in_prototype(clues: &Clues<'_>, name: u32) -> bool {
    clues.brackets().around(name).is_some_and(|open| {
        [1, 2, 3].map(|back| clues.kind(open.wrapping_sub(back))) == [LeftParen, Identifier, Identifier]
    })
}

/// Whether a name starts the argument that a well-known macro takes for a type.
fn is_type_argument(clues: &Clues<'_>, name: u32) -> bool {
    let tokens = &clues.unit.tokens;
    let open = if clues.before(name) == LeftParen { Some(name - 1) } else { clues.brackets().around(name) };
    let Some(open) = open.filter(|&open| clues.before(open) == Identifier) else { return false };
    let position = library::type_argument(tokens.names.spelling(tokens.name(open - 1)));
    position.and_then(|at| clues.brackets().arguments(clues.kinds, open).nth(at)).is_some_and(|it| it.start == name)
}
