//! Evidence from a declaration that has an error, and so no forest.

use crate::c::filters::unknown::{Clues, Spelling};
use crate::syntax::token::TokenKind::*;

/// Whether a name is a type by its spelling, or by one of the plainest forms: `T x`, `T *)`, `(T *x,` among the parameters, and
/// `T *x =` at the start of a statement. The message on the error then does not blame that name.
pub fn is_type(clues: &Clues<'_>, name: u32) -> bool {
    if clues.kind(name) != Identifier || clues.spelling(name).is(Spelling::MISSPELLED_KEYWORD) {
        return false;
    }
    if clues.spelling(name).is(Spelling::TYPE) || clues.spelling(name).is(Spelling::STANDARD_TYPE) {
        return !matches!(clues.before(name), Dot | Arrow | Struct | Union | Enum)
            && matches!(clues.kind(name + 1), Identifier | Star | RightParen);
    }
    let stars = (name + 1..).take_while(|&next| clues.kind(next) == Star).count() as u32;
    let before = clues.before(name);
    let starts = matches!(before, End | Semicolon | LeftBrace | RightBrace)
        || before.starts_specifiers() && !before.starts_type_specifier();
    let is_parameter = || clues.brackets().around(name).is_some_and(|open| clues.brackets().around(open).is_none());
    let is_listed = matches!(before, LeftParen | Comma);
    match (clues.kind(name + stars + 1), clues.kind(name + stars + 2)) {
        (Identifier, Semicolon | Comma | Equal | RightParen | LeftBracket) if stars == 0 => {
            starts || is_listed && is_parameter()
        }
        (Identifier, Semicolon | Equal) => starts,
        (Identifier, Comma | RightParen) => starts || is_listed && is_parameter(),
        (Identifier, _) if starts && clues.breaks_before(name + stars + 2) > 0 => true,
        (Identifier, LeftParen) => starts && clues.brackets().around(name).is_none(),
        (RightParen, Identifier | Constant) if stars == 0 => {
            before == LeftParen && !matches!(clues.before(name - 1), Identifier | If | While | Switch)
        }
        (RightParen | Comma, _) => stars > 0 && (is_listed || starts),
        _ => false,
    }
}
