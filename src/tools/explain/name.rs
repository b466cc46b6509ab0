//! The names of the ambiguities. They are in the output of `explain` and `stats`, and never change.
//!
//! They refine the five kinds in section 2 of "A Simple, Possibly Correct LR Parser for C11". A name
//! says what the readings are, and not which of them is kept.

use super::contrast::Contrast;
use super::judged::Judged;
use crate::c::tables::general::Nonterminal;
use crate::c::tree::NodeKind as K;
use crate::engine::forest::Id;
use crate::syntax::token::TokenKind;

macro_rules! names {
    ($($variant:ident = $name:literal: $example:literal,)* ; $($cxx:ident = $cxx_name:literal: $cxx_example:literal,)*) => {
        /// A kind of ambiguity.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Name {
            $(#[doc = $example] $variant,)*
            $(#[doc = $cxx_example] $cxx,)*
        }

        impl Name {
            /// Every kind that C has.
            pub const ALL: &[Name] = &[$(Name::$variant),*];
            /// Those that only C++ has.
            pub const CXX: &[Name] = &[$(Name::$cxx),*];

            /// What the output calls it.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Name::$variant => $name,)*
                    $(Name::$cxx => $cxx_name,)*
                }
            }
        }
    };
}

names! {
    DeclarationOrProduct = "declaration-or-product": "`T * x;`",
    DeclarationOrCall = "declaration-or-call": "`T (x);`",
    DeclarationOrExpression = "declaration-or-expression": "`T;`",
    CastOrOperand = "cast-or-operand": "`(T) - x`",
    CastOrCall = "cast-or-call": "`(T) (x)`",
    SizeofTypeOrValue = "sizeof-type-or-value": "`sizeof (T)`, and `_Alignof` in GNU C",
    TypeOrValue = "type-or-value": "`typeof (T)`, `_Alignas (T)`, an attribute's argument",
    SpecifierOrName = "specifier-or-name": "`unsigned T;`",
    BitFieldTypeOrName = "bit-field-type-or-name": "`const T : 3;`",
    ParameterNameOrType = "parameter-name-or-type": "`void f(int (T))`",
    PrototypeOrIdentifierList = "prototype-or-identifier-list": "`int f(T)`",
    DeclarationOrDefinition = "declaration-or-definition": "`static T x; { }` in a block",
    DanglingElse = "dangling-else": "`if (a) if (b) ; else ;`",
    AtomicSpecifierOrQualifier = "atomic-specifier-or-qualifier": "`_Atomic (T);`",
    AssertionOrOperand = "assertion-or-operand": "`static_assert(1);` in a block",
    Other = "other": "Any other, such as `enum e : struct s { T };`",
    ;
    LessThanOrTemplate = "less-than-or-template": "`a < b > (c)`",
    TypeOrValueArgument = "type-or-value-argument": "`A<T>`",
    FunctionOrObject = "function-or-object": "`S s(T);`",
    ConstructorOrMember = "constructor-or-member": "`K(A);` in a class",
    QualifierOrGlobal = "qualifier-or-global": "`A::B ::f();`",
    TypeParameterOrValue = "type-parameter-or-value": "`template <class C>`",
    DestructorOrComplement = "destructor-or-complement": "`~X()`",
    TypeOrOperator = "type-or-operator": "`new int * i`",
}

/// The nodes that have specifiers of their own.
pub const DECLARING: [K; 5] =
    [K::Declaration, K::ParameterDeclaration, K::StructDeclaration, K::FunctionDefinition, K::TypeName];

impl Judged<'_> {
    pub fn name(&self, contrast: Option<&Contrast>) -> Name {
        let Some(Contrast { token, paths: [one, other] }) = contrast else { return Name::Other };
        let name = self.name_in_order(*token, one, other).or_else(|| self.name_in_order(*token, other, one));
        name.unwrap_or(Name::Other)
    }

    /// The name, if `typed` is the reading that sees a type at the token.
    fn name_in_order(&self, token: u32, typed: &[Id], other: &[Id]) -> Option<Name> {
        let (parent, rival) = (*typed.last()?, *other.last()?);
        let owner = |path: &[Id]| self.innermost(path, &DECLARING).and_then(|owner| self.kind(owner));
        let defines = |path: &[Id]| owner(path) == Some(K::FunctionDefinition);
        let next = self.tokens.kind(token + 1);
        Some(match (self.kind(parent)?, self.kind(rival)) {
            (K::IfStatement, Some(K::IfStatement)) => Name::DanglingElse,
            (K::StaticAssertDeclaration, _) => Name::AssertionOrOperand,
            // `_Complex _Float64` is one specifier, though `_Float64` is a name.
            (K::TypedefName, Some(K::TypedefName)) if self.tokens.is_floating_name(token) => Name::SpecifierOrName,
            (K::AtomicTypeSpecifier, _) => Name::AtomicSpecifierOrQualifier,
            (K::CastExpression, _) if self.kind(self.user_of_parentheses(other)) == Some(K::CallExpression) => {
                Name::CastOrCall
            }
            (K::CastExpression, _) => Name::CastOrOperand,
            (K::SizeofExpression | K::AlignofExpression | K::CountofExpression, _) => Name::SizeofTypeOrValue,
            (K::AbstractFunctionDeclarator | K::AbstractParenthesizedDeclarator, _) => Name::ParameterNameOrType,
            (K::TypedefName, Some(K::Identifier)) => match (owner(typed)?, next) {
                (K::TypeName, _) => Name::TypeOrValue,
                (K::FunctionDefinition, _) => Name::DeclarationOrDefinition,
                (_, TokenKind::Star) => Name::DeclarationOrProduct,
                (_, TokenKind::LeftParen) => Name::DeclarationOrCall,
                _ => Name::DeclarationOrExpression,
            },
            (K::TypedefName, Some(K::IdentifierDeclarator)) => match next {
                _ if defines(typed) != defines(other) => Name::DeclarationOrDefinition,
                TokenKind::Colon => Name::BitFieldTypeOrName,
                _ => Name::SpecifierOrName,
            },
            (K::TypedefName, None) if self.production(rival).lhs == Nonterminal::IdentifierList => {
                Name::PrototypeOrIdentifierList
            }
            _ => return None,
        })
    }

    pub fn innermost(&self, path: &[Id], kinds: &[K]) -> Option<Id> {
        path.iter().copied().rfind(|&id| self.kind(id).is_some_and(|kind| kinds.contains(&kind)))
    }

    /// A path ends at an expression in parentheses. This is the node that goes on after them, or else
    /// the one that they are the last operand of.
    pub fn user_of_parentheses(&self, path: &[Id]) -> Id {
        let end = path.last().map_or(0, |&parentheses| self.forest.span(parentheses).end);
        let is_user = |id: &Id| {
            self.forest.span(*id).end > end
                || matches!(self.kind(*id), Some(K::SizeofExpression | K::AlignofExpression | K::CountofExpression))
        };
        path.iter().copied().rfind(is_user).unwrap_or(path[0])
    }
}
