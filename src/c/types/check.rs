//! Finds the declarators that the grammar allows but that give no type.

use super::Type;
use super::fold::{self, Form, Layer};
use crate::c::tree::{Node, NodeKind as K, Occurrence};
use crate::engine::escape::printable;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind};
use crate::syntax::token::TokenKind as T;

/// What the constraints need to know of a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Void,
    Array {
        has_size: bool,
    },
    Function,
    Pointer {
        to_function: bool,
    },
    /// Any other type of object.
    Plain,
    /// The type of an expression, or of a name that is not declared here.
    Unknown,
}

/// What is wrong, and the clause that says so.
type TypeError = (&'static str, &'static str);

/// The shape of a holder's type, and its first error with the token to blame.
pub fn check(ty: &Type<'_>, holder: Node<'_>, name: Option<Occurrence<'_>>) -> (Shape, Option<(u32, Diagnostic)>) {
    let (mut shape, mut error) = base(ty);
    let outermost = ty.layers.iter().position(|layer| !matches!(layer.form, Form::Attributes));
    for (index, layer) in ty.layers.iter().enumerate().rev() {
        error = error.or(derivation(layer, shape, holder, outermost == Some(index)));
        shape = match layer.form {
            Form::Pointer { .. } => Shape::Pointer { to_function: shape == Shape::Function },
            Form::Array(node) => Shape::Array { has_size: super::spell::has_size(node) },
            Form::Function(_) => Shape::Function,
            Form::Attributes => shape,
        };
    }
    let error = error.or(whole(shape, holder, name.is_some())).map(|(what, clause)| {
        let token = name.map_or(holder.tokens().start, |name| name.token);
        let subject =
            name.map_or("this type".into(), |name| format!("the type of `{}`", printable(name.name().as_bytes())));
        let message = format!("{subject} involves {what}, which C does not allow ({clause})");
        (token, Diagnostic::at(DiagnosticKind::Type, message, &holder.tree.unit, token))
    });
    (shape, error)
}

fn has(nodes: &[Node<'_>], qualifier: T) -> bool {
    nodes.iter().any(|&node| node.kind() == K::TypeQualifier && fold::keyword(node) == qualifier)
}

fn base(ty: &Type<'_>) -> (Shape, Option<TypeError>) {
    let of = |holder: Option<Node<'_>>| {
        holder.and_then(|holder| ty.types.shapes.get(&holder).copied()).unwrap_or(Shape::Unknown)
    };
    let specifier = ty.base.iter().copied().find(fold::is_type_specifier);
    let shape = match specifier.map(|node| (node, node.kind())) {
        Some((node, K::TypeSpecifier)) if fold::keyword(node) == T::Void => Shape::Void,
        Some((node, K::TypedefName | K::TypeofSpecifier)) => of(ty.types.behind(node)),
        Some((node, K::AtomicTypeSpecifier)) => of(node.first_child()),
        _ if ty.inferred_from.is_some() => Shape::Unknown,
        _ => Shape::Plain,
    };
    let is_atomic = has(&ty.base, T::Atomic) || specifier.is_some_and(|node| node.kind() == K::AtomicTypeSpecifier);
    let error = match shape {
        Shape::Array { .. } if is_atomic => Some(("an atomic array", "6.7.2.4 §3, 6.7.3 §3")),
        Shape::Function if is_atomic => Some(("an atomic function", "6.7.2.4 §3, 6.7.3 §3")),
        Shape::Void | Shape::Function | Shape::Plain | Shape::Pointer { to_function: true }
            if has(&ty.base, T::Restrict) =>
        {
            Some(("`restrict` on what is no pointer to an object", "6.7.3 §2"))
        }
        _ => None,
    };
    (shape, error)
}

fn derivation(layer: &Layer<'_>, from: Shape, holder: Node<'_>, is_outermost: bool) -> Option<TypeError> {
    Some(match (layer.form, from) {
        (Form::Function(_), Shape::Array { .. }) => ("a function that returns an array", "6.7.6.3 §1"),
        (Form::Function(_), Shape::Function) => ("a function that returns a function", "6.7.6.3 §1"),
        (Form::Array(_), Shape::Function) => ("an array of functions", "6.7.6.2 §1"),
        (Form::Array(_), Shape::Void) => ("an array of void", "6.7.6.2 §1"),
        (Form::Array(_), Shape::Array { has_size: false }) => ("an array of arrays of unknown size", "6.7.6.2 §1"),
        (Form::Array(node), _)
            if (node.own_token(T::Static).is_some()
                || layer.extras.iter().any(|extra| extra.kind() == K::TypeQualifier))
                && !(is_outermost && fold::is_parameter(holder)) =>
        {
            ("`static` or a qualifier in brackets other than a parameter's first", "6.7.6.2 §1")
        }
        (Form::Array(node), _) if node.own_token(T::Star).is_some() && !is_in_prototype(holder) => {
            ("`[*]` outside a prototype", "6.7.6.2 §4")
        }
        (Form::Pointer { .. }, Shape::Function) if has(&layer.extras, T::Restrict) => {
            ("a restrict pointer to a function", "6.7.3 §2")
        }
        _ => return None,
    })
}

fn is_in_prototype(holder: Node<'_>) -> bool {
    let parameter =
        std::iter::successors(Some(holder), |node| node.parent()).find(|node| node.kind() == K::ParameterDeclaration);
    parameter
        .and_then(Node::parent)
        .is_some_and(|function| function.kind() != K::BlockLiteral && !fold::is_of_definition(function))
}

fn whole(shape: Shape, holder: Node<'_>, has_name: bool) -> Option<TypeError> {
    let is_alone = || {
        let tokens = &holder.tree.unit.tokens;
        (tokens.kind(holder.tokens().start - 1), tokens.kind(holder.tokens().end)) == (T::LeftParen, T::RightParen)
    };
    let in_block = || holder.parent().and_then(Node::parent).is_some_and(|above| above.kind() != K::TranslationUnit);
    let needs_no_size = || fold::specifiers(holder).any(|node| matches!(fold::keyword(node), T::Typedef | T::Extern));
    Some(match (holder.kind(), shape) {
        (K::StructDeclarator, Shape::Function) => ("a function as a member", "6.7.2.1 §3"),
        (K::StructDeclarator, Shape::Void) => ("void as a member", "6.7.2.1 §3"),
        (K::ParameterDeclaration, Shape::Void) if !has_name && !is_alone() => {
            ("void beside other parameters", "6.7.6.3 §10")
        }
        (K::ParameterDeclaration, Shape::Void) if has_name && !is_in_prototype(holder) => {
            ("void as a parameter", "6.7.6.3 §4")
        }
        (K::InitDeclarator, Shape::Void) if in_block() && !needs_no_size() => ("void as an object", "6.7 §7"),
        _ => return None,
    })
}
