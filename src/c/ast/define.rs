//! The few ways in which a view finds a child.

use std::borrow::Cow;

use super::Typed;
use crate::c::tree::{Node, Occurrence};
use crate::engine::escape::decoded;
use crate::syntax::token::TokenKind;

crate::syntax::tree::views::finders!();

/// The child that comes right after a token of a kind.
pub fn after<'t, T: Typed<'t>>(node: Node<'t>, kind: TokenKind) -> Option<T> {
    let follows = |start: u32| start > node.tokens().start && node.tree.unit.tokens.kind(start - 1) == kind;
    all::<T>(node).find(|child| follows(child.node().tokens().start))
}

pub fn has(node: Node<'_>, kind: TokenKind) -> bool {
    node.own_token(kind).is_some()
}

/// The identifier that the grammar demands of a node.
pub fn name(node: Node<'_>) -> Occurrence<'_> {
    node.own_names().next().unwrap_or(Occurrence { token: node.tokens().start, node })
}

/// The first token of a node's own, which is a keyword or a punctuator.
pub fn word(node: Node<'_>) -> &str {
    node.own_tokens()
        .next()
        .and_then(|token| std::str::from_utf8(node.tree.unit.spelling(token)).ok())
        .unwrap_or_default()
}
