//! What an undeclared name is taken for when every use of it has both readings. It is a type if any
//! use has one of the forms here, and else a value. `docs/library.md` lists them.

use crate::c::tree::{Node, NodeKind as K, Occurrence};
use crate::syntax::token::TokenKind::*;

pub fn is_type(name: Occurrence<'_>) -> bool {
    let (unit, at) = (&name.node.tree.unit, name.token);
    let kind = |offset: i32| unit.tokens.kind(at.wrapping_add_signed(offset));
    let is_shouted = name.name().len() > 1 && !name.name().contains(|character: char| character.is_lowercase());
    // A cast's operand is written `(T) -1` or `(T)&x`, and a difference `(a) - 1`.
    let is_prefix = || unit.gap_before(at + 3).is_empty() && !is_shouted;
    match (kind(-1), kind(1), kind(2)) {
        _ if name.name().ends_with("_t") || name.node.kind() == K::FunctionDeclarator => true,
        (_, Star, _) if starts_statement(name.node) => true,
        (_, LeftParen, Star) if starts_statement(name.node) => {
            (kind(3), kind(4)) == (Identifier, RightParen) && matches!(kind(5), LeftParen | LeftBracket)
        }
        (LeftParen, RightParen, _) if matches!(kind(-2), Sizeof | Alignof) => true,
        _ if name.node.parent().is_none_or(|parent| parent.kind() != K::ParenthesizedExpression) => false,
        (_, _, LeftParen) => !name.node.parent().is_some_and(starts_statement),
        (_, _, Star | Amp | Minus | Plus) => is_prefix(),
        _ => false,
    }
}

fn starts_statement(node: Node<'_>) -> bool {
    let above = std::iter::successors(node.parent(), |node| node.parent());
    let mut starting = above.take_while(|above| above.tokens().start == node.tokens().start);
    starting.any(|above| above.kind() == K::ExpressionStatement)
}

/// Whether a name is in an identifier list with no body after it, as in `void f(T);`. Only a
/// definition may have such a list (6.7.6.3 §3).
pub fn is_in_bare_list(name: Occurrence<'_>) -> bool {
    !crate::c::types::is_of_definition(name.node)
}
