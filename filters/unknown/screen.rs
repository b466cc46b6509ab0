//! Tells a tree that the rules of C gave by themselves from one that needs prices. That is much quicker than
//! pricing, so the system's headers, and a text that needs no inference, cost little more than without it.

use super::spelling::suggests_layout;
use crate::c::tree::{NodeKind, RawNode, is_attribute_word};
use crate::syntax::buffer::Tokens;
use crate::syntax::token::TokenKind::*;

/// Whether some nodes have an undeclared name, or a form that may be senseless. `has_votes` says whether the
/// name at a token is undeclared elsewhere.
pub fn needs_prices(nodes: &[RawNode], tokens: &Tokens, has_votes: impl Fn(u32) -> bool) -> bool {
    let before = |token: u32| tokens.kind(token.wrapping_sub(1));
    nodes.iter().enumerate().any(|(index, node)| {
        let start = node.start();
        if node.is(NodeKind::Identifier) {
            node.declaration().is_none()
                && !is_built_in(tokens, start)
                && !(before(start) == LeftParen && is_attribute_word(tokens, start.wrapping_sub(2), start))
        } else if node.is(NodeKind::IdentifierDeclarator) {
            has_votes(start)
                || before(start) == RightBrace && suggests_layout(tokens.names.spelling(tokens.name(start)))
        } else if node.is(NodeKind::FunctionDeclarator) {
            let has_list = before(node.end() - 1) == Identifier && !nodes[index - 1].is(NodeKind::ParameterDeclaration);
            has_list
                || matches!(tokens.kind(node.end()), LeftParen | LeftBracket | Equal)
                    && tokens.kind(start) == Identifier
                || matches!(before(start), End | Semicolon | RightBrace)
        } else {
            false
        }
    })
}

/// Whether the compiler declares the name at a token as a value.
pub fn is_built_in(tokens: &Tokens, name: u32) -> bool {
    let name = tokens.names.bytes(tokens.name(name));
    [&b"__builtin_"[..], b"__atomic_", b"__sync_"].iter().any(|prefix| name.starts_with(prefix))
        || matches!(name, b"__func__" | b"__FUNCTION__" | b"__PRETTY_FUNCTION__")
}
