//! What the tree of every language offers beside its nodes: its text, its identifiers, and what the preprocessor did.

/// Defines `Occurrence`, and the methods of the `Tree` of the module above that need no knowledge of a language.
macro_rules! define_handles {
    () => {
        use std::fmt;
        use std::io;

        use $crate::syntax::diagnostic::Diagnostic;
        use $crate::syntax::source::Location;
        use $crate::syntax::token::TokenKind;
        use $crate::syntax::tree::{Comment, Include, Macro, Navigate, Origin, Role, Skipped, json, outline};
        use $crate::syntax::unit::Unit;

        use super::{Node, Tree};

        /// One identifier in the text.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct Occurrence<'t> {
            pub(crate) token: u32,
            pub(crate) node: Node<'t>,
        }

        impl Tree {
            /// The node of the whole translation unit.
            pub fn root(&self) -> Node<'_> {
                self.node(self.syntax.nodes.len() as u32 - 1)
            }

            /// The text that was parsed: the preprocessor's output if that ran, and else the input. The built-in
            /// preprocessor writes its output only when this, or a node's part of it, is first asked for. A file
            /// in UTF-16 or UTF-32, or one that was read in a legacy encoding, is in UTF-8 here.
            pub fn text(&self) -> &[u8] {
                self.unit.source().written()
            }

            /// How many tokens the text has. Adjacent string literals count as one.
            pub fn token_count(&self) -> usize {
                self.unit.tokens.count() as usize
            }

            /// By its index in postorder.
            pub(crate) fn node(&self, index: u32) -> Node<'_> {
                Node { tree: self, index }
            }

            /// Every node, each after its children.
            pub(crate) fn postorder(&self) -> impl Iterator<Item = Node<'_>> {
                (0..self.syntax.nodes.len() as u32).map(|index| self.node(index))
            }

            /// The comments of the input itself, in order. Those of its headers are found by
            /// [`Node::comments`], and one in a directive is a part of the directive.
            pub fn comments(&self) -> impl Iterator<Item = Comment> {
                self.unit.comments()
            }

            /// Every definition of a macro in the order that they were read, also those that were undefined again.
            pub fn macros(&self) -> impl Iterator<Item = Macro<'_>> {
                self.unit.macros()
            }

            /// Every `#include` that found its header, in the order that they were read.
            pub fn includes(&self) -> impl Iterator<Item = Include> {
                self.unit.inclusions()
            }

            /// Every group of lines that a conditional left out, in the order that they were read.
            pub fn skipped(&self) -> impl Iterator<Item = Skipped> {
                self.unit.skipped()
            }

            /// How many lines of the main file conditionals left out, and how many lines it has. There is no count
            /// unless the built-in preprocessor read it.
            pub fn skipped_lines(&self) -> Option<(usize, usize)> {
                self.unit.skipped_lines()
            }

            /// What `#warning` and `#pragma GCC warning` said, and under `infer_types` the errors that the preprocessor
            /// let pass, such as `#error`.
            pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
                Diagnostic::warnings(&self.unit)
            }

            /// Writes the tree as JSON, one node at a time, in the format of `cforest parse --format json`.
            pub fn write_json(&self, out: impl io::Write) -> io::Result<()> {
                json::write(self.root(), self.guesses(), out)
            }

            /// Every identifier, in source order.
            pub fn names(&self) -> impl Iterator<Item = Occurrence<'_>> {
                self.owners().iter().map(|&(token, node)| Occurrence { token, node: self.node(node) })
            }

            /// The identifier that is at a token.
            pub(crate) fn occurrence(&self, token: u32) -> Option<Occurrence<'_>> {
                let index = self.owners().binary_search_by_key(&token, |owner| owner.0).ok()?;
                Some(Occurrence { token, node: self.node(self.owners()[index].1) })
            }

            /// Each identifier's token, with the smallest node around it.
            fn owners(&self) -> &[(u32, u32)] {
                self.owners.get_or_init(|| {
                    let (mut owners, mut unowned, mut next) = (Vec::new(), Vec::new(), 0);
                    for (node, index) in self.syntax.nodes.iter().zip(0..) {
                        for token in
                            (next..node.end()).filter(|&token| self.unit.tokens.kind(token) == TokenKind::Identifier)
                        {
                            unowned.push(owners.len());
                            owners.push((token, index));
                        }
                        next = next.max(node.end());
                        while let Some(last) = unowned.pop_if(|last| owners[*last].0 >= node.start()) {
                            owners[last].1 = index;
                        }
                    }
                    owners
                })
            }
        }

        impl<'t> Node<'t> {
            /// Its identifiers that are in no child.
            pub(crate) fn own_names(self) -> impl Iterator<Item = Occurrence<'t>> + Clone {
                let tokens =
                    self.own_tokens().filter(move |&token| self.tree.unit.tokens.kind(token) == TokenKind::Identifier);
                tokens.map(move |token| Occurrence { token, node: self })
            }
        }

        impl<'t> Occurrence<'t> {
            /// The identifier in UTF-8, with universal character names replaced.
            pub fn name(self) -> &'t str {
                let tokens = &self.node.tree.unit.tokens;
                tokens.names.spelling(tokens.name(self.token))
            }

            /// The number of tokens before it, which orders the identifiers of a tree.
            pub fn index(self) -> usize {
                self.token as usize
            }

            /// Where it stands.
            pub fn location(self) -> Location {
                self.node.tree.unit.locate(self.token)
            }

            /// The smallest node that it is in.
            pub fn node(self) -> Node<'t> {
                self.node
            }

            /// Where it was spelled, and through which macros it came.
            pub fn origin(self) -> Origin<'t> {
                Origin::of(&self.node.tree.unit, self.token)
            }
        }

        impl<'t> Navigate<'t> for Node<'t> {
            fn unit(self) -> &'t Unit {
                &self.tree.unit
            }

            fn position(self) -> usize {
                self.index as usize
            }

            fn kind_name(self) -> &'static str {
                self.kind().name()
            }

            fn above(self) -> Option<Self> {
                self.parent()
            }

            fn below(self) -> impl Iterator<Item = Self> {
                self.children()
            }

            fn preorder(self) -> impl Iterator<Item = Self> {
                self.descendants()
            }

            fn span(self) -> std::ops::Range<u32> {
                self.tokens()
            }

            fn direct_tokens(self) -> impl Iterator<Item = u32> {
                self.own_tokens()
            }

            fn direct_names(self) -> impl Iterator<Item = (&'t str, Role, Option<Self>)> {
                self.own_names().map(|name| (name.name(), name.role(), name.declaration().map(Occurrence::node)))
            }

            fn declares(self) -> bool {
                self.kind().declares()
            }

            fn is_told_by(self, token: u32) -> bool {
                self.is_telling(token)
            }
        }

        impl fmt::Display for Tree {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                outline::write(self.root(), f)
            }
        }

        impl fmt::Debug for Tree {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "Tree({:?}, {} nodes)", self.unit.name, self.syntax.nodes.len())
            }
        }
    };
}

pub(crate) use define_handles;
