//! Views of declarators, parameters and initializers.

use std::borrow::Cow;

use super::define::{Sealed, after, all, child, has, last, maybe, strings};
use super::{CvQualifier, DeclaredName, Expression, Name, Specifier, TemplateParameter, Typed};
use crate::cxx::terminal::Terminal as T;
use crate::cxx::tree::{Node, NodeKind, Occurrence};
use crate::syntax::tree::views::{choices, views};

choices! {
    "A declarator, which may be abstract (8)."
    Declarator = NameDeclarator | PointerDeclarator | ArrayDeclarator | FunctionDeclarator | ParenthesizedDeclarator
        | AttributedDeclarator;
    "An initializer, or an element of one (8.5)."
    Initializer = Expression | ParenthesizedInitializer | BracedInitializer | Designation;
}

views! { node;
    InitDeclarator {
        "What is declared." declarator: Declarator<'t> = child(node, 0);
        "Its value. For a member function it is the `0` of `= 0`." initializer: Option<Initializer<'t>> = maybe(node, 0);
    }
    BitField {
        "An unnamed bit-field has none." name: Option<DeclaredName<'t>> = maybe(node, 0);
        "What follows `:`." width: Expression<'t> = child(node, 0);
    }
    NameDeclarator {
        "What is declared." name: Name<'t> = child(node, 0);
    }
    PointerDeclarator {
        "The `*`, `&` or `C::*`." operator: PointerOperator<'t> = child(node, 0);
        "Those that follow an attribute." qualifiers: impl Iterator<Item = CvQualifier<'t>> = all(node);
        "The declarator that is nearer to the name." inner: Option<Declarator<'t>> = maybe(node, 0);
    }
    PointerOperator {
        "Whether it is `&`." is_reference: bool = has(node, T::Amp);
        "For a pointer to a member, each name before a `::`." class: impl Iterator<Item = Name<'t>> = all(node);
        "Those of the pointer." qualifiers: impl Iterator<Item = CvQualifier<'t>> = all(node);
    }
    ArrayDeclarator {
        "The declarator that is nearer to the name." inner: Option<Declarator<'t>> = maybe(node, 0);
        "What stands in the brackets." length: Option<Expression<'t>> = maybe(node, 0);
    }
    FunctionDeclarator {
        "The declarator that is nearer to the name." inner: Option<Declarator<'t>> = maybe(node, 0);
        "What stands in the parentheses." parameters: impl Iterator<Item = ParameterDeclaration<'t>> = all(node);
        "Whether they end with `...`." is_variadic: bool = has(node, T::Ellipsis);
        "Those of a member function." qualifiers: impl Iterator<Item = CvQualifier<'t>> = all(node);
        "What it may throw." exceptions: Option<ExceptionSpecification<'t>> = maybe(node, 0);
    }
    ParenthesizedDeclarator {
        "What stands in the parentheses." inner: Declarator<'t> = child(node, 0);
    }
    AttributedDeclarator {
        "What stands before the attribute." inner: Declarator<'t> = child(node, 0);
        "The assembler name, if it has that and no attribute." label: Option<AsmLabel<'t>> = maybe(node, 0);
    }
    AsmLabel {
        "The name, as literals." literals: Vec<Cow<'t, str>> = strings(node, node.own_tokens());
    }
    ExceptionSpecification {
        "What stands in the parentheses." types: impl Iterator<Item = TypeId<'t>> = all(node);
    }
    ParameterDeclaration {
        "There is at least one." specifiers: impl Iterator<Item = Specifier<'t>> = all(node);
        "It may be abstract." declarator: Option<Declarator<'t>> = maybe(node, 0);
        "The default argument." default: Option<Expression<'t>> = maybe(node, 0);
    }
    TypeParameter {
        "Those of a parameter that is itself a template." parameters: impl Iterator<Item = TemplateParameter<'t>> = all(node);
        "An unnamed parameter has none." name: Option<DeclaredName<'t>> = maybe(node, 0);
        "The default of a type." default_type: Option<TypeId<'t>> = maybe(node, 0);
        "The default of a template." default_template: Option<Name<'t>> = after(node, T::Equal);
    }
    TypeId {
        "There is at least one." specifiers: impl Iterator<Item = Specifier<'t>> = all(node);
        "It is abstract." declarator: Option<Declarator<'t>> = maybe(node, 0);
    }
    ParenthesizedInitializer {
        "What stands in the parentheses." arguments: impl Iterator<Item = Expression<'t>> = all(node);
    }
    BracedInitializer {
        "What stands in the braces." elements: impl Iterator<Item = Initializer<'t>> = all(node);
    }
    Designation {
        "The members that it designates." members: impl Iterator<Item = Occurrence<'t>> = node.own_names();
        "What stands in its brackets." indexes: impl Iterator<Item = Expression<'t>> = all::<Expression<'t>>(node).filter(move |it| Some(it.node()) != node.last_child());
        "What they get." value: Initializer<'t> = last(node);
    }
    MemberInitializer {
        "The member or the base." name: Name<'t> = child(node, 0);
        "What stands in the parentheses." arguments: impl Iterator<Item = Expression<'t>> = all(node);
    }
}
