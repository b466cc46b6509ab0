//! The macros that define the views, and the few ways in which a view finds a child.

use std::borrow::Cow;

use super::Typed;
use crate::c::tree::{Node, Occurrence};
use crate::engine::escape::decoded;
use crate::syntax::token::TokenKind;

pub trait Sealed<'t> {
    /// The view of a node whose kind the grammar guarantees.
    fn assume(node: Node<'t>) -> Self;
}

/// Defines a struct for each kind of node, with its accessors. `$node` is the node in their bodies.
macro_rules! views {
    ($node:ident; $($kind:ident { $($doc:literal $field:ident: $type:ty = $body:expr;)* })*) => {
        $(
            #[doc = concat!("A node of the kind [`NodeKind::", stringify!($kind), "`](crate::NodeKind::", stringify!($kind), ").")]
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub struct $kind<'t>(Node<'t>);

            impl<'t> Sealed<'t> for $kind<'t> {
                fn assume(node: Node<'t>) -> Self {
                    $kind(node)
                }
            }

            impl<'t> Typed<'t> for $kind<'t> {
                fn cast(node: Node<'t>) -> Option<Self> {
                    (node.kind() == crate::NodeKind::$kind).then_some($kind(node))
                }

                fn node(self) -> Node<'t> {
                    self.0
                }
            }

            impl<'t> $kind<'t> {
                $(
                    #[doc = $doc]
                    pub fn $field(self) -> $type {
                        let $node = self.0;
                        $body
                    }
                )*
            }
        )*

        /// Calls every accessor of a node that is defined here, and gives what they return.
        #[cfg(test)]
        pub(super) fn fields(node: Node<'_>) -> Option<Vec<String>> {
            use super::tests::{Many, One};
            $(
                if let Some(_view) = $kind::cast(node) {
                    return Some(vec![$(format!("{}={}", stringify!($field), _view.$field().show())),*]);
                }
            )*
            None
        }
    };
}

/// Defines an enum for each choice among views.
macro_rules! choices {
    ($($doc:literal $choice:ident = $first:ident $(| $variant:ident)*;)*) => {$(
        #[doc = $doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $choice<'t> {
            #[doc = concat!("See [`", stringify!($first), "`].")]
            $first($first<'t>),
            $(#[doc = concat!("See [`", stringify!($variant), "`].")] $variant($variant<'t>),)*
        }

        impl<'t> Sealed<'t> for $choice<'t> {
            fn assume(node: Node<'t>) -> Self {
                Self::cast(node).unwrap_or($choice::$first(Sealed::assume(node)))
            }
        }

        impl<'t> Typed<'t> for $choice<'t> {
            fn cast(node: Node<'t>) -> Option<Self> {
                $first::cast(node).map($choice::$first)$(.or_else(|| $variant::cast(node).map($choice::$variant)))*
            }

            fn node(self) -> Node<'t> {
                match self {
                    $choice::$first(view) => view.node(),
                    $($choice::$variant(view) => view.node(),)*
                }
            }
        }
    )*};
}

pub fn all<'t, T: Typed<'t>>(node: Node<'t>) -> impl Iterator<Item = T> {
    node.children().filter_map(T::cast)
}

pub fn maybe<'t, T: Typed<'t>>(node: Node<'t>, index: usize) -> Option<T> {
    all(node).nth(index)
}

pub fn child<'t, T: Typed<'t>>(node: Node<'t>, index: usize) -> T {
    maybe(node, index).unwrap_or_else(|| T::assume(node))
}

pub fn last<'t, T: Typed<'t>>(node: Node<'t>) -> T {
    T::assume(node.last_child().unwrap_or(node))
}

/// The child that comes right after a token of a kind.
pub fn after<'t, T: Typed<'t>>(node: Node<'t>, kind: TokenKind) -> Option<T> {
    all::<T>(node).find(|child| node.tree.unit.tokens.kind(child.node().tokens().start.wrapping_sub(1)) == kind)
}

pub fn has(node: Node<'_>, kind: TokenKind) -> bool {
    node.own_token(kind).is_some()
}

/// The identifier that the grammar demands of a node.
pub fn name(node: Node<'_>) -> Occurrence<'_> {
    node.own_names().next().unwrap_or(Occurrence { token: node.tokens().start, node })
}

/// The first token of a node's own, which is a keyword or a punctuator.
pub fn word(node: Node<'_>) -> &str {
    node.own_tokens()
        .next()
        .and_then(|token| std::str::from_utf8(node.tree.unit.spelling(token)).ok())
        .unwrap_or_default()
}

/// The string literals among some tokens of a node's own, as they are written.
pub fn strings<'t>(node: Node<'t>, tokens: impl Iterator<Item = u32>) -> Vec<Cow<'t, str>> {
    let unit = &node.tree.unit;
    let literals = tokens.filter(|&token| unit.tokens.kind(token) == TokenKind::StringLiteral);
    literals.flat_map(|token| unit.spellings(token)).map(decoded).collect()
}
