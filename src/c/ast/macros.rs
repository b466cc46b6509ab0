//! Unknown macros and vendors' syntax, which only a tree with inferred types has.

use super::define::{Sealed, all, child, last, name};
use super::{
    BracedInitializer, CompoundStatement, Designation, Expression, Initializer, ParameterDeclaration, Specifier,
    Statement, TypeName, Typed,
};
use crate::c::tree::{Node, NodeKind, Occurrence};
use crate::syntax::token::TokenKind as T;
use crate::syntax::tree::views::{choices, views};

choices! {
    "What stands in the parentheses of an unknown macro. A designation is for the argument after it."
    MacroArgument = Expression | TypeName | ParameterDeclaration | BracedInitializer | Designation | CompoundStatement
        | OpaqueArgument;
}

views! { node;
    MacroSpecifier {
        "The macro." name: Occurrence<'t> = name(node);
        "There may be none." arguments: impl Iterator<Item = MacroArgument<'t>> = all(node);
    }
    MacroType {
        "The macro." name: Occurrence<'t> = name(node);
        "There may be none." arguments: impl Iterator<Item = MacroArgument<'t>> = all(node);
    }
    MacroName {
        "The macro." name: Occurrence<'t> = name(node);
        "There may be none." arguments: impl Iterator<Item = MacroArgument<'t>> = all(node);
    }
    MacroExpression {
        "The macro." name: Occurrence<'t> = name(node);
        "There may be none." arguments: impl Iterator<Item = MacroArgument<'t>> = all(node);
    }
    MacroSequence { "Its string literals or its operand, and its macros." parts: impl Iterator<Item = Expression<'t>> = all(node); }
    MacroItem {
        "The macro." name: Occurrence<'t> = name(node);
        "There may be none." arguments: impl Iterator<Item = MacroArgument<'t>> = arguments(node);
        "What follows `=` in an enumeration." value: Option<Expression<'t>> = following(node).next();
    }
    MacroStatement {
        "The macro." name: Occurrence<'t> = name(node);
        "There may be none." arguments: impl Iterator<Item = MacroArgument<'t>> = arguments(node);
        "The statement that it heads or labels." body: Option<Statement<'t>> = following(node).next();
        "What follows `else`." else_branch: Option<Statement<'t>> = following(node).nth(1);
    }
    MacroDeclaration {
        "Those before the macro, such as `static`." specifiers: impl Iterator<Item = Specifier<'t>> = all(node);
        "The macro." name: Occurrence<'t> = name(node);
        "There may be none." arguments: impl Iterator<Item = MacroArgument<'t>> = arguments(node);
        "The sizes in square brackets after the macro." sizes: impl Iterator<Item = Expression<'t>> = following(node).filter(|&it| is_size(it));
        "What follows `=`, or the list that the macro opens." initializer: Option<Initializer<'t>> = following(node).find(|&it| !is_size(it));
        "The macro that closes that list, if no `}` does." closing: Option<MacroItem<'t>> = following(node).next();
    }
    MacroDefinition {
        "Those before the macro, such as `static`." specifiers: impl Iterator<Item = Specifier<'t>> = all(node);
        "The macro." name: Occurrence<'t> = name(node);
        "There may be none." arguments: impl Iterator<Item = MacroArgument<'t>> = arguments(node);
        "The block." body: CompoundStatement<'t> = last(node);
    }
    OpaqueArgument {}
    PlacementSpecifier { "The address, or the name of a section." place: Expression<'t> = child(node, 0); }
    AssemblyBlock {}
}

/// The token after a macro's name and its arguments.
fn end_of_call(node: Node<'_>) -> u32 {
    let (tokens, name) = (&node.tree.unit.tokens, name(node).token);
    let mut depth = 0;
    let mut own = node.own_tokens().skip_while(|&token| token <= name).peekable();
    let has_arguments = own.peek() == Some(&(name + 1)) && tokens.kind(name + 1) == T::LeftParen;
    let close = own.take_while(|_| has_arguments).find(|&token| {
        depth += i32::from(tokens.kind(token) == T::LeftParen) - i32::from(tokens.kind(token) == T::RightParen);
        depth == 0
    });
    close.unwrap_or(name) + 1
}

fn arguments(node: Node<'_>) -> impl Iterator<Item = MacroArgument<'_>> {
    let end = end_of_call(node);
    all(node).take_while(move |argument: &MacroArgument<'_>| argument.node().tokens().start < end)
}

/// The children after a macro's arguments.
fn following<'t, C: Typed<'t>>(node: Node<'t>) -> impl Iterator<Item = C> {
    let end = end_of_call(node);
    all(node).filter(move |child: &C| child.node().tokens().start >= end)
}

fn is_size<'t>(child: impl Typed<'t>) -> bool {
    child.node().tree.unit.tokens.kind(child.node().tokens().start - 1) == T::LeftBracket
}
