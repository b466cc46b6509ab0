//! Which nodes get parentheses or braces, so that every grouping is explicit.

use std::ops::Range;

use super::directives;
use crate::c::ast::{Expression, Statement, Typed};
use crate::c::tree::{Node, NodeKind, Role, Tree};
use crate::syntax::standard::Edition;
use crate::syntax::token::TokenKind;

pub struct Grouping {
    /// In C89 a sub-statement is no block, so braces would end the life of what it brings: a tag,
    /// an enumerator or a compound literal. These are the first tokens of all such, sorted.
    escaping: Vec<u32>,
    prescribed: Vec<Range<u32>>,
}

impl Grouping {
    pub fn new(tree: &Tree) -> Grouping {
        use NodeKind::*;
        let is_c89 = tree.unit.dialect.standard.edition() < Edition::C99;
        let brings = |node: &Node<'_>| match node.kind() {
            StructOrUnionSpecifier | EnumSpecifier => node.own_token(TokenKind::LeftBrace).is_some(),
            kind => kind == CompoundLiteral,
        };
        let mut escaping: Vec<u32> =
            tree.postorder().filter(|node| is_c89 && brings(node)).map(|node| node.tokens().start).collect();
        escaping.sort_unstable();
        Grouping { escaping, prescribed: directives::prescribed(tree) }
    }

    /// Whether a directive prescribes the form of what starts at a token.
    fn is_prescribed(&self, token: u32) -> bool {
        let next = self.prescribed.get(self.prescribed.partition_point(|range| range.end <= token));
        next.is_some_and(|range| range.contains(&token))
    }

    pub fn wants_braces(&self, substatement: Node<'_>) -> bool {
        let tokens = substatement.tokens();
        let next = self.escaping.get(self.escaping.partition_point(|&start| start < tokens.start));
        let is_part = self.is_prescribed(tokens.start) && self.is_prescribed(tokens.start - 1);
        substatement.kind() != NodeKind::CompoundStatement && next.is_none_or(|next| !tokens.contains(next)) && !is_part
    }

    pub fn wants_parentheses(&self, node: Node<'_>) -> bool {
        use NodeKind::*;
        let Some(parent) = node.parent() else { return false };
        if node.kind() == ParenthesizedExpression
            || Expression::cast(node).is_none()
            || self.is_prescribed(node.tokens().start)
        {
            return false;
        }
        match parent.kind() {
            // What an unknown macro stands for may not bear them.
            _ if matches!(node.kind(), MacroExpression | MacroSequence) => false,
            // An implicit declaration needs its name bare, and so do builtins that are keywords to
            // a compiler. Some of those look at the form of their arguments too.
            CallExpression => match parent.first_child().and_then(undeclared) {
                Some(callee) => parent.first_child() != Some(node) && !callee.starts_with("__builtin_"),
                None => true,
            },
            // `introduced=10` in an attribute only looks like an assignment.
            AssignmentExpression => parent.parent().is_none_or(|above| above.kind() != Attribute),
            SubscriptExpression | MemberExpression | PostfixExpression | UnaryExpression | SizeofExpression => true,
            AlignofExpression | CastExpression | BinaryExpression | ConditionalExpression | CommaExpression => true,
            CountofExpression => true,
            _ => false,
        }
    }
}

fn undeclared(node: Node<'_>) -> Option<&str> {
    let name = node.tree.occurrence(node.tokens().start).filter(|name| name.node() == node)?;
    (name.role() == Role::Value && name.declaration().is_none()).then(|| name.name())
}

/// Whether a node is the body of a selection or an iteration statement, or follows a macro as one does.
pub fn is_substatement(node: Node<'_>) -> bool {
    use NodeKind::*;
    let parent = node.parent().map(Node::kind);
    let is_headed =
        || !matches!(node.tree.unit.tokens.kind(node.tokens().start - 1), TokenKind::LeftParen | TokenKind::Comma);
    (matches!(
        parent,
        Some(IfStatement | SwitchStatement | WhileStatement | DoStatement | ForStatement | DeferStatement)
    ) || parent == Some(MacroStatement) && is_headed())
        && Statement::cast(node).is_some()
}
