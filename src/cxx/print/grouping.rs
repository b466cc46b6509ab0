//! Which nodes get parentheses or braces, so that every grouping is explicit.

use std::ops::Range;

use crate::cxx::ast::{Expression, Statement, Typed};
use crate::cxx::terminal::Terminal;
use crate::cxx::tree::{Node, NodeKind as K, Tree};
use crate::syntax::lexer::trivia;

pub struct Grouping {
    /// The statements after a pragma, which may prescribe their form as OpenMP does. They are sorted.
    prescribed: Vec<Range<u32>>,
    /// The first token of each functional cast, sorted.
    casts: Vec<u32>,
}

impl Grouping {
    pub fn new(tree: &Tree) -> Grouping {
        let unit = &tree.unit;
        let is_directive = |bytes: &&Range<u32>| {
            let (word, text) = trivia::split_directive(&unit.source().padded[bytes.start as usize..bytes.end as usize]);
            word == b"pragma"
                && [&b"omp"[..], b"acc", b"simd"].iter().any(|it| memchr::memmem::find(text, it).is_some())
        };
        let directed: Vec<u32> =
            unit.directives().iter().filter(is_directive).map(|bytes| unit.first_from(bytes.end as usize)).collect();
        let mut prescribed: Vec<Range<u32>> = Vec::new();
        for node in tree.root().descendants().filter(|node| directed.binary_search(&node.tokens().start).is_ok()) {
            let is_new = prescribed.last().is_none_or(|last| last.end <= node.tokens().start);
            prescribed.extend((is_new && Statement::cast(node).is_some()).then(|| node.tokens()));
        }
        let mut casts: Vec<u32> =
            tree.postorder().filter(|node| node.kind() == K::FunctionalCast).map(|node| node.tokens().start).collect();
        casts.sort_unstable();
        Grouping { prescribed, casts }
    }

    fn is_prescribed(&self, token: u32) -> bool {
        let next = self.prescribed.get(self.prescribed.partition_point(|range| range.end <= token));
        next.is_some_and(|range| range.contains(&token))
    }

    pub fn wants_braces(&self, node: Node<'_>) -> bool {
        is_substatement(node) && node.kind() != K::CompoundStatement && !self.is_prescribed(node.tokens().start)
    }

    pub fn wants_parentheses(&self, node: Node<'_>) -> bool {
        let (Some(parent), Some(_)) = (node.parent(), Expression::cast(node)) else { return false };
        let (start, is_first) = (node.tokens().start, parent.first_child() == Some(node));
        match (node.kind(), parent.kind()) {
            (K::ParenthesizedExpression | K::ThrowExpression | K::Constant | K::StringLiteral, _) => false,
            _ if self.is_prescribed(start) => false,
            (K::BinaryExpression | K::ConditionalExpression | K::AssignmentExpression, above) => takes_operands(above),
            // `(T())` and `(T()(U()))` would be type-ids.
            _ if self.casts.binary_search(&start).is_ok() => false,
            // They would switch off the lookup by arguments, and make `&A::m` no pointer to a member.
            (K::IdExpression | K::MemberExpression, K::CallExpression) if is_first => false,
            (K::IdExpression, K::UnaryExpression) => node.tree.terminal(parent.tokens().start) != Terminal::Amp,
            // Some built-ins look at the form of their arguments.
            (_, K::CallExpression) => !node.tree.unit.first_spelling(parent.tokens().start).starts_with(b"__builtin_"),
            (_, above) => takes_operands(above),
        }
    }
}

fn takes_operands(kind: K) -> bool {
    matches!(
        kind,
        K::SubscriptExpression | K::MemberExpression | K::PostfixExpression | K::UnaryExpression | K::CallExpression
    ) || matches!(kind, K::CastExpression | K::BinaryExpression | K::ConditionalExpression | K::AssignmentExpression)
        || matches!(kind, K::CommaExpression | K::SizeofExpression | K::DeleteExpression | K::ThrowExpression)
}

/// Whether a node is the body of a selection or an iteration statement.
pub fn is_substatement(node: Node<'_>) -> bool {
    let is_headed = |parent: Node<'_>| {
        matches!(
            parent.kind(),
            K::IfStatement | K::SwitchStatement | K::WhileStatement | K::DoStatement | K::ForStatement
        )
    };
    node.parent().is_some_and(is_headed)
        && Statement::cast(node).is_some()
        && node.tree.terminal(node.tokens().start - 1) != Terminal::LeftParen
}
