//! The macros that define the typed views of a language. They need its `Node`, `NodeKind`, `Typed` and `Sealed` in scope.

/// Defines a struct for each kind of node, with its accessors. `$node` is the node in their bodies.
macro_rules! views {
    ($node:ident; $($kind:ident { $($doc:literal $field:ident: $type:ty = $body:expr;)* })*) => {
        $(
            #[doc = concat!("A node of the kind [`NodeKind::", stringify!($kind), "`].")]
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub struct $kind<'t>(Node<'t>);

            impl<'t> Sealed<'t> for $kind<'t> {
                fn assume(node: Node<'t>) -> Self {
                    $kind(node)
                }
            }

            impl<'t> Typed<'t> for $kind<'t> {
                fn cast(node: Node<'t>) -> Option<Self> {
                    (node.kind() == NodeKind::$kind).then_some($kind(node))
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

/// Defines `Sealed`, and the few ways in which a view finds a child.
macro_rules! finders {
    () => {
        pub trait Sealed<'t> {
            /// The view of a node whose kind the grammar guarantees.
            fn assume(node: Node<'t>) -> Self;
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

        /// The string literals among some tokens of a node's own, as they are written.
        pub fn strings<'t>(node: Node<'t>, tokens: impl Iterator<Item = u32>) -> Vec<Cow<'t, str>> {
            let unit = &node.tree.unit;
            let literals = tokens.filter(|&token| unit.tokens.kind(token) == TokenKind::StringLiteral);
            literals.flat_map(|token| unit.spellings(token)).map(decoded).collect()
        }
    };
}

pub(crate) use {choices, finders, views};
