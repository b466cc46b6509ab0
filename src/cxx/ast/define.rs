//! The few ways in which a view finds a child.

use std::borrow::Cow;

use super::Typed;
use crate::cxx::terminal::Terminal;
use crate::cxx::tree::{Node, Occurrence};
use crate::engine::escape::decoded;
use crate::syntax::token::TokenKind;

crate::syntax::tree::views::finders!();

/// The child that comes right after a terminal.
pub fn after<'t, T: Typed<'t>>(node: Node<'t>, terminal: Terminal) -> Option<T> {
    let follows = |start: u32| start > node.tokens().start && node.tree.terminal(start - 1) == terminal;
    all::<T>(node).find(|child| follows(child.node().tokens().start))
}

/// The child that comes right before a terminal.
pub fn before<'t, T: Typed<'t>>(node: Node<'t>, terminal: Terminal) -> Option<T> {
    all::<T>(node).find(|child| node.tree.terminal(child.node().tokens().end) == terminal)
}

pub fn has(node: Node<'_>, terminal: Terminal) -> bool {
    node.own_terminal(terminal).is_some()
}

/// The identifier that a node is.
pub fn name(node: Node<'_>) -> Occurrence<'_> {
    Occurrence { token: node.tokens().start, node }
}

/// The tokens of a node's own from the one at an index on, as the standard spells them, so that `and` is `&&`.
pub fn spelled(node: Node<'_>, from: usize) -> String {
    let terminals = node.own_tokens().skip(from).map(|token| node.tree.terminal(token));
    let joined: String = terminals.map(Terminal::name).collect();
    joined.replace("**", "*")
}

/// The first token of a node's own, as it is written.
pub fn word(node: Node<'_>) -> &str {
    node.own_tokens().next().and_then(|token| str::from_utf8(node.tree.unit.spelling(token)).ok()).unwrap_or_default()
}
