//! 6.7.6 and 6.7.7.

use super::define::{Sealed, all, child, has, maybe, name};
use super::{Expression, MacroName, Specifier, TypeQualifier, Typed};
use crate::c::tree::{Node, NodeKind, Occurrence};
use crate::syntax::token::TokenKind as T;
use crate::syntax::tree::views::{choices, views};

choices! {
    "A declarator (6.7.6)."
    Declarator = IdentifierDeclarator | ParenthesizedDeclarator | PointerDeclarator | ArrayDeclarator
        | FunctionDeclarator | AttributedDeclarator | MacroName;
    "A declarator without a name (6.7.7)."
    AbstractDeclarator = AbstractPointerDeclarator | AbstractParenthesizedDeclarator | AbstractArrayDeclarator
        | AbstractFunctionDeclarator | AbstractAttributedDeclarator;
}

impl<'t> Declarator<'t> {
    /// The name that it declares, however deep that lies. Where an unknown macro makes the name, it is the macro's.
    pub fn name(self) -> Occurrence<'t> {
        name(std::iter::successors(Some(self), |outer| maybe(outer.node(), 0)).last().unwrap_or(self).node())
    }
}

views! { node;
    IdentifierDeclarator { "The name." name: Occurrence<'t> = name(node); }
    ParenthesizedDeclarator { "What is in the parentheses." inner: Declarator<'t> = child(node, 0); }
    AttributedDeclarator { "What stands before the attributes." inner: Declarator<'t> = child(node, 0); }
    PointerDeclarator {
        "The stars." pointer: Pointer<'t> = child(node, 0);
        "What follows them." inner: Declarator<'t> = child(node, 0);
    }
    ArrayDeclarator {
        "What stands before the brackets." inner: Declarator<'t> = child(node, 0);
        "Those in the brackets." qualifiers: impl Iterator<Item = TypeQualifier<'t>> = all(node);
        "Whether `static` is in the brackets." is_static: bool = has(node, T::Static);
        "Whether its size is `*`." is_star: bool = has(node, T::Star);
        "The number of elements." size: Option<Expression<'t>> = maybe(node, 0);
    }
    FunctionDeclarator {
        "What stands before the parentheses." inner: Declarator<'t> = child(node, 0);
        "Those of a prototype, after GNU's forward declarations." parameters: impl Iterator<Item = ParameterDeclaration<'t>> = all(node);
        "The old style's names of parameters." identifiers: impl Iterator<Item = Occurrence<'t>> = node.own_names();
        "Whether it ends in `...`." is_variadic: bool = has(node, T::Ellipsis);
    }
    Pointer {
        "Whether it is the `^` of one of Apple's blocks." is_block: bool = has(node, T::BlockCaret);
        "Those after its star." qualifiers: impl Iterator<Item = TypeQualifier<'t>> = all(node);
        "The star to its right." next: Option<Pointer<'t>> = maybe(node, 0);
    }
    ParameterDeclaration {
        "There is at least one." specifiers: impl Iterator<Item = Specifier<'t>> = all(node);
        "Its declarator, if it has a name." declarator: Option<Declarator<'t>> = maybe(node, 0);
        "Its declarator, if it has none." abstract_declarator: Option<AbstractDeclarator<'t>> = maybe(node, 0);
    }
    TypeName {
        "There is at least one." specifiers: impl Iterator<Item = Specifier<'t>> = all(node);
        "What follows them." declarator: Option<AbstractDeclarator<'t>> = maybe(node, 0);
    }
    AbstractParenthesizedDeclarator { "What is in the parentheses." inner: AbstractDeclarator<'t> = child(node, 0); }
    AbstractAttributedDeclarator { "What stands before the attributes." inner: AbstractDeclarator<'t> = child(node, 0); }
    AbstractPointerDeclarator {
        "The stars." pointer: Pointer<'t> = child(node, 0);
        "What follows them." inner: Option<AbstractDeclarator<'t>> = maybe(node, 0);
    }
    AbstractArrayDeclarator {
        "What stands before the brackets." inner: Option<AbstractDeclarator<'t>> = maybe(node, 0);
        "Those in the brackets." qualifiers: impl Iterator<Item = TypeQualifier<'t>> = all(node);
        "Whether `static` is in the brackets." is_static: bool = has(node, T::Static);
        "Whether its size is `*`." is_star: bool = has(node, T::Star);
        "The number of elements." size: Option<Expression<'t>> = maybe(node, 0);
    }
    AbstractFunctionDeclarator {
        "What stands before the parentheses." inner: Option<AbstractDeclarator<'t>> = maybe(node, 0);
        "Those of a prototype, after GNU's forward declarations." parameters: impl Iterator<Item = ParameterDeclaration<'t>> = all(node);
        "Whether it ends in `...`." is_variadic: bool = has(node, T::Ellipsis);
    }
}
