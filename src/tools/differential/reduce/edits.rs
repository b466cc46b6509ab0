//! The ways to make a node smaller. The parser sorts out those that give no C.

use std::ops::Range;

use crate::c::tree::{Node, NodeKind};
use crate::syntax::token::TokenKind;

/// How many of the nodes under a node are tried in its place.
const MOST_HEIRS: usize = 40;

pub struct Edit {
    pub replaced: Range<u32>,
    pub by: Replacement,
}

pub enum Replacement {
    Tokens(Range<u32>),
    Word(&'static str),
}

impl Edit {
    pub fn delete(replaced: Range<u32>) -> Edit {
        Edit { replaced, by: Replacement::Tokens(0..0) }
    }
}

pub fn is_list(node: Node<'_>) -> bool {
    use NodeKind::*;
    matches!(
        node.kind(),
        TranslationUnit | CompoundStatement | StructOrUnionSpecifier | EnumSpecifier | BracedInitializer | Error
    )
}

pub fn without_children(node: Node<'_>, run: Range<usize>) -> Option<Edit> {
    let mut children = node.children().skip(run.start).take(run.len());
    let first = children.next()?;
    Some(without(node, first.tokens().start..children.last().unwrap_or(first).tokens().end))
}

/// Deletes tokens, with the comma after them or else the comma, `=` or `else` before them.
fn without(node: Node<'_>, Range { start, end }: Range<u32>) -> Edit {
    let kind = |token: u32| node.tree.unit.tokens.kind(token);
    Edit::delete(match (kind(start.wrapping_sub(1)), kind(end)) {
        (TokenKind::Equal | TokenKind::Else, _) => start - 1..end,
        (_, TokenKind::Comma) => start..end + 1,
        (TokenKind::Comma, _) => start - 1..end,
        _ => start..end,
    })
}

/// The boldest first. Each leaves fewer tokens, or fewer names, so that trying them comes to an end.
pub fn simplifications(node: Node<'_>) -> Vec<Edit> {
    let (tokens, sort) = (node.tokens(), Sort::of(node));
    if node.parent().is_none() {
        return Vec::new();
    }
    let replace = |by: Replacement| Edit { replaced: tokens.clone(), by };
    let words: &[&str] = match (sort, node.kind()) {
        (_, NodeKind::Identifier) => &["0"],
        (_, NodeKind::TypedefName) => &["int"],
        _ if tokens.len() == 1 => &[],
        (Sort::Expression, _) => &["0", "1"],
        (Sort::Statement, _) => &[";"],
        (_, NodeKind::ParameterDeclaration) => &["void", "int"],
        (
            _,
            NodeKind::TypeName
            | NodeKind::StructOrUnionSpecifier
            | NodeKind::EnumSpecifier
            | NodeKind::AtomicTypeSpecifier,
        ) => &["int"],
        _ => &[],
    };
    let mut edits = vec![without(node, tokens.clone())];
    edits.extend(words.iter().map(|word| replace(Replacement::Word(word))));
    let heirs = node.descendants().skip(1).take(MOST_HEIRS * 10).chain(node.children().take(MOST_HEIRS));
    let mut heirs: Vec<Range<u32>> =
        heirs.filter(|heir| sort != Sort::Other && Sort::of(*heir) == sort).map(Node::tokens).collect();
    heirs.retain(|heir| heir.len() < tokens.len());
    heirs.sort_by_cached_key(|heir| std::cmp::Reverse(heir.len()));
    edits.extend(heirs.into_iter().take(MOST_HEIRS).rev().map(|heir| replace(Replacement::Tokens(heir))));
    match node.kind() {
        NodeKind::CompoundStatement => edits.push(replace(Replacement::Tokens(tokens.start + 1..tokens.end - 1))),
        // Its declarations may do as well at file scope.
        NodeKind::FunctionDefinition => {
            edits.extend(
                node.last_child().map(|body| replace(Replacement::Tokens(body.tokens().start + 1..tokens.end - 1))),
            );
        }
        _ => {}
    }
    edits
}

/// Nodes of one sort can stand in for each other.
#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Expression,
    Statement,
    Declarator,
    Other,
}

impl Sort {
    fn of(node: Node<'_>) -> Sort {
        use NodeKind::*;
        match node.kind() {
            Identifier | Constant | StringLiteral | GenericSelection | CompoundLiteral | BuiltinCall
            | BracedInitializer => Sort::Expression,
            Declaration => Sort::Statement,
            kind if kind.name().ends_with("Expression") => Sort::Expression,
            kind if kind.name().ends_with("Statement") => Sort::Statement,
            kind if kind.name().ends_with("Declarator") => Sort::Declarator,
            _ => Sort::Other,
        }
    }
}
