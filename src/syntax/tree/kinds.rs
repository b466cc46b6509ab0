//! The kinds of node of a language.

/// Defines `NodeKind`. `uses` are the kinds that are one token which has a declaration.
macro_rules! node_kinds {
    ($about:literal, uses: $($use:ident)|*; $($kind:ident: $doc:literal,)*) => {
        #[doc = $about]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum NodeKind {
            $(#[doc = $doc] $kind,)*
        }

        impl $crate::syntax::arena::Kind for NodeKind {
            const ALL: &[NodeKind] = &[$(NodeKind::$kind),*];
            const ROOT: NodeKind = NodeKind::TranslationUnit;

            #[inline]
            fn index(self) -> u8 {
                self as u8
            }

            #[inline]
            fn is_use(self) -> bool {
                matches!(self, $(NodeKind::$use)|*)
            }
        }

        impl NodeKind {
            /// The name of the variant.
            pub fn name(self) -> &'static str {
                match self {
                    $(NodeKind::$kind => stringify!($kind),)*
                }
            }
        }
    };
}

pub(crate) use node_kinds;
