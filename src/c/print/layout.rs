//! Lays out C. Every token is written as it stands, and the tree decides only the space around it.

use std::fmt::{self, Write};

use super::grouping::{Grouping, is_substatement};
use crate::c::tree::{Item, Node, NodeKind as K, Tree, Visit};
use crate::syntax::print::Pen;
use crate::syntax::token::TokenKind as T;

/// An initializer of more tokens gets lines of its own.
const SHORT_INITIALIZER: usize = 32;

struct Layout<'t, 'o> {
    tree: &'t Tree,
    pen: Pen<'t, 'o>,
    grouping: Option<Grouping>,
}

pub fn write_unit(tree: &Tree, grouping: Option<Grouping>, out: &mut dyn Write) -> fmt::Result {
    let mut layout = Layout { tree, pen: Pen::for_unit(&tree.unit, out)?, grouping };
    tree.root().items().try_for_each(|item| layout.item(item))?;
    layout.pen.finish()
}

pub fn write_line(node: Node<'_>, skips: &dyn Fn(Node<'_>) -> bool, out: &mut dyn Write) -> fmt::Result {
    let mut layout = Layout { tree: node.tree, pen: Pen::for_line(&node.tree.unit, out), grouping: None };
    let mut skipped = None;
    for item in node.items() {
        match (item, skipped) {
            (Item::Visit(Visit::Leave(node)), Some(_)) if skipped == Some(node) => skipped = None,
            (_, Some(_)) => {}
            (Item::Visit(Visit::Enter(node)), _) if skips(node) => skipped = Some(node),
            (Item::Visit(_), _) => {}
            (Item::Token(token, owner), _) if is_in_skipped_body(token, owner, skips) => {}
            (Item::Token(token, owner), _) => layout.token(token, owner)?,
        }
    }
    Ok(())
}

/// Braces and commas go with the members or enumerators between them.
fn is_in_skipped_body(token: u32, owner: Node<'_>, skips: &dyn Fn(Node<'_>) -> bool) -> bool {
    matches!(owner.kind(), K::StructOrUnionSpecifier | K::EnumSpecifier)
        && matches!(owner.tree.unit.tokens.kind(token), T::LeftBrace | T::RightBrace | T::Comma)
        && owner.last_child().is_some_and(skips)
}

impl Layout<'_, '_> {
    fn item(&mut self, item: Item<'_>) -> fmt::Result {
        match item {
            Item::Visit(Visit::Enter(node)) => self.enter(node),
            Item::Visit(Visit::Leave(node)) => self.leave(node),
            Item::Token(token, owner) => self.token(token, owner),
        }
    }

    fn enter(&mut self, node: Node<'_>) -> fmt::Result {
        let Some(parent) = node.parent() else { return Ok(()) };
        match (parent.kind(), node.kind()) {
            (K::TranslationUnit, _) if is_tall(node) => self.pen.page.blank_line(),
            (K::FunctionDefinition, K::Declaration | K::CompoundStatement) => self.pen.page.new_line(),
            (K::LabeledStatement | K::CaseStatement | K::DefaultStatement, _) if self.follows(node, T::Colon) => {
                self.line_for(node);
            }
            (K::TranslationUnit | K::CompoundStatement | K::IfExistsGroup, _)
            | (_, K::StructDeclaration | K::Enumerator) => {
                self.line_for(node);
            }
            (K::StructOrUnionSpecifier, K::StaticAssertDeclaration | K::MacroDeclaration)
            | (K::EnumSpecifier, K::MacroItem) => self.pen.page.new_line(),
            (K::BracedInitializer, K::Designation | K::BracedInitializer)
                if has_lines(parent) && self.follows(node, T::Comma) =>
            {
                self.pen.page.new_line();
            }
            _ if self.has_added_braces(node) => {
                self.pen.page.word("{")?;
                self.pen.page.depth += 1;
                self.line_for(node);
            }
            _ if self.is_indented(node) => {
                self.pen.page.depth += 1;
                self.line_for(node);
            }
            _ if self.has_added_parentheses(node) => {
                self.pen.directives(node.tokens().start)?;
                self.pen.page.word("(")?;
                self.pen.page.glue();
            }
            _ => {}
        }
        Ok(())
    }

    fn leave(&mut self, node: Node<'_>) -> fmt::Result {
        if self.has_added_parentheses(node) {
            self.pen.page.glue();
            self.pen.page.word(")")?;
        } else if self.has_added_braces(node) {
            self.pen.page.depth -= 1;
            self.pen.page.new_line();
            self.pen.page.word("}")?;
        } else if self.is_indented(node) {
            self.pen.page.depth -= 1;
            self.pen.page.new_line();
        } else if node.parent().is_some_and(|parent| parent.kind() == K::TranslationUnit) && is_tall(node) {
            self.pen.page.blank_line();
        } else if node.kind() == K::AssemblyBlock
            || node.kind() == K::MacroItem && self.tree.unit.tokens.kind(node.tokens().end) != T::Comma
        {
            self.pen.page.new_line();
        }
        Ok(())
    }

    fn line_for(&mut self, node: Node<'_>) {
        match node.kind() {
            K::LabeledStatement | K::CaseStatement | K::DefaultStatement => self.pen.page.outdented_line(),
            _ => self.pen.page.new_line(),
        }
    }

    fn follows(&self, node: Node<'_>, kind: T) -> bool {
        self.tree.unit.tokens.kind(node.tokens().start.wrapping_sub(1)) == kind
    }

    fn has_added_parentheses(&self, node: Node<'_>) -> bool {
        self.grouping.as_ref().is_some_and(|grouping| grouping.wants_parentheses(node))
    }

    fn has_added_braces(&self, node: Node<'_>) -> bool {
        self.grouping.as_ref().is_some_and(|grouping| is_substatement(node) && grouping.wants_braces(node))
    }

    fn is_indented(&self, node: Node<'_>) -> bool {
        is_substatement(node)
            && node.kind() != K::CompoundStatement
            && !(node.kind() == K::IfStatement && self.follows(node, T::Else))
    }

    fn token(&mut self, token: u32, owner: Node<'_>) -> fmt::Result {
        let unit = &self.tree.unit;
        let kind = unit.tokens.kind(token);
        let is_block = matches!(kind, T::LeftBrace | T::RightBrace) && has_lines(owner);
        if is_block && kind == T::RightBrace {
            self.pen.page.depth = self.pen.page.depth.saturating_sub(1);
            self.pen.page.new_line();
        }
        self.pen.directives(token)?;
        let is_opaque = kind == T::Opaque || matches!(owner.kind(), K::AssemblyBlock | K::OpaqueArgument);
        if is_opaque && unit.source().padded[unit.gap_before(token)].contains(&b'\n') {
            self.pen.page.new_line();
        }
        let (before, after) = if is_opaque { (!unit.is_spaced(token), false) } else { glue(token, owner) };
        if before && !is_block {
            self.pen.page.glue();
        }
        if matches!(owner.kind(), K::BinaryExpression | K::ConditionalExpression) {
            self.pen.page.may_wrap(2);
        }
        self.pen.token(token)?;
        match kind {
            T::LeftBrace if is_block => {
                self.pen.page.depth += 1;
                self.pen.page.new_line();
            }
            _ if is_opaque => {}
            T::Comma => self.pen.page.may_wrap(if has_lines(owner) { 0 } else { 2 }),
            T::Semicolon if owner.kind() == K::Error => self.pen.page.new_line(),
            _ if after => self.pen.page.glue(),
            _ => {}
        }
        Ok(())
    }
}

/// Whether the braces of a node have lines between them.
fn has_lines(node: Node<'_>) -> bool {
    match node.kind() {
        K::CompoundStatement | K::StructOrUnionSpecifier | K::EnumSpecifier | K::IfExistsGroup => true,
        kind => kind == K::BracedInitializer && node.tokens().len() > SHORT_INITIALIZER,
    }
}

/// Whether an external declaration takes several lines, and so has blank ones around it.
fn is_tall(node: Node<'_>) -> bool {
    let has_body = |node: Node<'_>| has_lines(node) && node.first_child().is_some();
    matches!(node.kind(), K::FunctionDefinition | K::MacroDefinition) || node.descendants().any(has_body)
}

/// Whether a token is glued to the one before it, and to the one after it.
fn glue(token: u32, owner: Node<'_>) -> (bool, bool) {
    let tokens = &owner.tree.unit.tokens;
    let (previous, is_first) = (tokens.kind(token.wrapping_sub(1)), token == owner.tokens().start);
    match (tokens.kind(token), owner.kind()) {
        (T::LeftParen, K::IfStatement | K::SwitchStatement | K::WhileStatement | K::DoStatement | K::ForStatement)
        | (T::LeftParen, K::TryStatement | K::IfExistsGroup)
        | (T::BlockCaret, K::Pointer | K::BlockLiteral) => (false, true),
        (T::LeftParen | T::LeftBracket | T::AttributeOpen, _) => {
            let follows_designator = owner.kind() == K::ArrayDesignator && previous != T::Comma;
            (!is_first && owner.kind() != K::AsmOperand || follows_designator, true)
        }
        (T::RightParen, K::CastExpression | K::CompoundLiteral) => (true, true),
        (T::Semicolon, K::NullStatement) => (false, false),
        (T::RightParen | T::RightBracket | T::Comma | T::Semicolon, _) => (true, false),
        (T::LeftBrace, K::BracedInitializer | K::CompoundLiteral) => (false, true),
        (T::RightBrace, K::BracedInitializer | K::CompoundLiteral) => (true, false),
        (T::Dot | T::Arrow, K::MemberExpression) | (T::ColonColon, K::Attribute) => (true, true),
        (T::Dot | T::Arrow, K::MemberDesignator) => (previous != T::Comma, true),
        (T::Colon, K::LabeledStatement | K::CaseStatement | K::DefaultStatement | K::GenericAssociation) => {
            (true, false)
        }
        (_, K::PostfixExpression) => (true, false),
        (T::Extension | T::ComplexPart, _) => (false, false),
        (_, K::UnaryExpression) | (T::AmpAmp, K::LabelAddress) | (T::Star, K::Pointer | K::ComputedGotoStatement) => {
            (false, true)
        }
        _ => (false, false),
    }
}
