//! Lays out C++. Every token is written as it stands, and the tree decides only the space around it.

use std::fmt;

use super::grouping::{Grouping, is_substatement};
use crate::cxx::ast::{DeclarationItem, Typed};
use crate::cxx::terminal::Terminal as T;
use crate::cxx::tree::{Item, Node, NodeKind as K, Visit};
use crate::syntax::print::Pen;
use crate::syntax::token::TokenKind;

struct Layout<'t, 'o> {
    pen: Pen<'t, 'o>,
    grouping: Option<Grouping>,
}

/// Writes a node, and gives the pen back.
pub fn write<'t, 'o>(node: Node<'t>, pen: Pen<'t, 'o>, grouping: Option<Grouping>) -> Result<Pen<'t, 'o>, fmt::Error> {
    let mut layout = Layout { pen, grouping };
    for item in node.items() {
        match item {
            Item::Visit(Visit::Enter(node)) => layout.enter(node)?,
            Item::Visit(Visit::Leave(node)) => layout.leave(node)?,
            Item::Token(token, owner) => layout.token(token, owner)?,
        }
    }
    Ok(layout.pen)
}

impl Layout<'_, '_> {
    fn enter(&mut self, node: Node<'_>) -> fmt::Result {
        let (Some(parent), start) = (node.parent(), node.tokens().start) else { return Ok(()) };
        let (page, before) = (&mut self.pen.page, node.tree.terminal(start.wrapping_sub(1)));
        let is_item = DeclarationItem::cast(node).is_some();
        match (parent.kind(), node.kind()) {
            (_, K::AccessLabel | K::LabeledStatement | K::CaseStatement | K::DefaultStatement)
                if !is_substatement(node) =>
            {
                page.outdented_line()
            }
            (
                K::TranslationUnit | K::NamespaceDefinition,
                K::FunctionDefinition | K::TemplateDeclaration | K::NamespaceDefinition,
            ) => page.blank_line(),
            (K::FunctionDefinition, K::CompoundStatement | K::TryBlock)
            | (K::CompoundStatement, _)
            | (_, K::Enumerator) => page.new_line(),
            (K::LabeledStatement | K::CaseStatement | K::DefaultStatement, _) if before == T::Colon => page.new_line(),
            (K::LinkageSpecification, _) if before != T::StringLiteral => page.new_line(),
            (K::TranslationUnit | K::NamespaceDefinition | K::ClassSpecifier | K::TemplateDeclaration, _)
                if is_item =>
            {
                page.new_line()
            }
            _ if self.grouping.as_ref().is_some_and(|grouping| grouping.wants_braces(node)) => {
                page.word("{")?;
                page.depth += 1;
                page.new_line();
            }
            _ if is_indented(node) => {
                page.depth += 1;
                page.new_line();
            }
            _ if self.grouping.as_ref().is_some_and(|grouping| grouping.wants_parentheses(node)) => {
                self.pen.directives(start)?;
                self.pen.page.word("(")?;
                self.pen.page.glue();
            }
            _ => {}
        }
        Ok(())
    }

    fn leave(&mut self, node: Node<'_>) -> fmt::Result {
        let (page, has_braces) = (&mut self.pen.page, self.grouping.as_ref().is_some_and(|it| it.wants_braces(node)));
        if self.grouping.as_ref().is_some_and(|grouping| grouping.wants_parentheses(node)) {
            page.glue();
            page.word(")")?;
        } else if has_braces || is_indented(node) {
            page.depth = page.depth.saturating_sub(1);
            page.new_line();
            if has_braces {
                page.word("}")?;
            }
        }
        Ok(())
    }

    fn token(&mut self, token: u32, owner: Node<'_>) -> fmt::Result {
        let (unit, terminal) = (&owner.tree.unit, owner.tree.terminal(token));
        let has_lines = matches!(
            owner.kind(),
            K::CompoundStatement
                | K::ClassSpecifier
                | K::EnumSpecifier
                | K::NamespaceDefinition
                | K::LinkageSpecification
        );
        if has_lines && terminal == T::RightBrace {
            self.pen.page.depth = self.pen.page.depth.saturating_sub(1);
            self.pen.page.new_line();
        }
        self.pen.directives(token)?;
        let (before, after) = if terminal == T::Opaque || owner.kind() == K::Error {
            (!unit.is_spaced(token), false)
        } else {
            glue(token, owner)
        };
        if before {
            self.pen.page.glue();
        }
        if matches!(owner.kind(), K::BinaryExpression | K::ConditionalExpression) && !before {
            self.pen.page.may_wrap(2);
        }
        match (terminal, unit.tokens.kind(token)) {
            // These two were `<::`.
            (T::Less, TokenKind::LeftBracket) | (T::ColonColon, TokenKind::Colon) => {
                self.pen.page.word(terminal.name())?
            }
            _ => self.pen.token(token)?,
        }
        match terminal {
            T::LeftBrace if has_lines => {
                self.pen.page.depth += 1;
                self.pen.page.new_line();
            }
            T::Comma if owner.kind() != K::OperatorName => self.pen.page.may_wrap(2),
            _ if after => self.pen.page.glue(),
            _ => {}
        }
        Ok(())
    }
}

fn is_indented(node: Node<'_>) -> bool {
    let is_else_if = || node.kind() == K::IfStatement && node.tree.terminal(node.tokens().start - 1) == T::Else;
    is_substatement(node) && node.kind() != K::CompoundStatement && !is_else_if()
}

/// Whether a token is glued to the one before it, and to the one after it.
fn glue(token: u32, owner: Node<'_>) -> (bool, bool) {
    let tree = owner.tree;
    let (previous, next, is_first) =
        (tree.terminal(token.wrapping_sub(1)), tree.terminal(token + 1), token == owner.tokens().start);
    // An angle bracket must not join the operator in a name, or make `>>` or `<:`.
    let follows_operator = || (2..=3).any(|back| tree.terminal(token.wrapping_sub(back)) == T::Operator);
    match (tree.terminal(token), owner.kind()) {
        (T::DotStar | T::ArrowStar, kind) => (kind == K::OperatorName, true),
        (_, K::OperatorName) => (!is_first, false),
        (T::Star, _) if matches!(previous, T::DotStar | T::ArrowStar) => (true, false),
        (T::Less, K::TemplateId | K::NamedCast) => (!follows_operator(), next != T::ColonColon),
        (T::Less, K::TemplateDeclaration | K::ExplicitSpecialization | K::TypeParameter) => {
            (false, next != T::ColonColon)
        }
        (T::Greater, kind) if kind != K::BinaryExpression => {
            (!matches!(previous, T::Greater | T::MinusMinus) && !follows_operator(), false)
        }
        (T::ColonColon, K::AsmDefinition) => (false, false),
        (T::ColonColon, _) => (!is_first, true),
        (
            T::LeftParen,
            K::IfStatement | K::SwitchStatement | K::WhileStatement | K::DoStatement | K::ForStatement | K::Handler,
        ) => (false, true),
        (T::LeftParen, K::ParenthesizedInitializer) => (true, true),
        (T::LeftParen | T::LeftBracket, _) => (!is_first, true),
        (T::RightParen, K::CastExpression | K::CompoundLiteral) => (true, true),
        (T::Semicolon, K::NullStatement) => (false, false),
        (T::RightParen | T::RightBracket | T::Comma | T::Semicolon | T::Pack, _) | (_, K::PostfixExpression) => {
            (true, false)
        }
        (T::LeftBrace, K::BracedInitializer) | (T::Tilde, _) | (T::Dot, K::Designation) => (false, true),
        (T::RightBrace, K::BracedInitializer) => (true, false),
        (T::Dot | T::Arrow, _) => (true, true),
        (T::Colon, K::LabeledStatement | K::CaseStatement | K::DefaultStatement | K::AccessLabel) => (true, false),
        (T::Star | T::Amp, K::PointerOperator) => (false, next != T::Equal),
        (T::Extension | T::ComplexPart, _) => (false, false),
        (_, K::UnaryExpression) | (T::AmpAmp, K::LabelAddress) | (T::Star, K::GotoStatement) => (false, true),
        _ => (false, false),
    }
}
