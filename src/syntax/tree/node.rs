//! A handle on one node, the links that lead from it to others, and walks along them. The walks follow links, so
//! they need no stack however deep the tree is.

/// Defines `Node` and `Visit` for the `Tree` and the `NodeKind` of the module above.
macro_rules! define_node {
    () => {
        use std::borrow::Cow;
        use std::fmt;
        use std::ops::Range;

        use $crate::syntax::arena::{Link, NO_NODE, RawNode};
        use $crate::syntax::source::Location;
        use $crate::syntax::tree::{Comment, Origin};

        use super::{NodeKind, Tree};

        /// A node of a [`Tree`]. It is a small handle, and two are equal if they are the same node.
        #[derive(Clone, Copy)]
        pub struct Node<'t> {
            pub(crate) tree: &'t Tree,
            pub(crate) index: u32,
        }

        impl<'t> Node<'t> {
            /// What it is.
            pub fn kind(self) -> NodeKind {
                self.raw().kind()
            }

            /// The node that it is a child of. The root has none.
            pub fn parent(self) -> Option<Node<'t>> {
                self.follow(self.link().parent)
            }

            /// Its children, in source order.
            pub fn children(self) -> impl Iterator<Item = Node<'t>> + Clone {
                std::iter::successors(self.first_child(), |child| child.next_sibling())
            }

            /// Where its first character is. A node that a macro made has the place of the macro's call.
            pub fn start(self) -> Location {
                self.tree.unit.span(self.tokens()).start
            }

            /// Where the character after its last is.
            pub fn end(self) -> Location {
                self.tree.unit.span(self.tokens()).end
            }

            /// Its bytes in [`Tree::text`].
            pub fn bytes(self) -> Range<usize> {
                self.tree.unit.written_span(self.tokens())
            }

            /// Its bytes in the file that it was written in, also if the preprocessor has moved it. There
            /// are none if it starts in one file and ends in another.
            pub fn file_bytes(self) -> Option<Range<usize>> {
                self.tree.unit.span(self.tokens()).bytes
            }

            /// The comments attached to a declaration, a member, an enumerator or a statement: those
            /// before it with no blank line between, then those that follow it on its last line, with
            /// the further lines that are set under those.
            pub fn comments(self) -> Vec<Comment> {
                self.tree.unit.comments_of(self.tokens())
            }

            /// The origins of its tokens that are in no child. Each literal of a string has its own.
            pub fn origins(self) -> impl Iterator<Item = Origin<'t>> {
                self.own_tokens().flat_map(move |token| Origin::all_of(&self.tree.unit, token))
            }

            /// Its bytes of [`Tree::text`], as text. A byte that is not UTF-8 is read as Latin-1.
            pub fn text(self) -> Cow<'t, str> {
                $crate::engine::escape::decoded(&self.tree.text()[self.bytes()])
            }

            pub(crate) fn raw(self) -> RawNode<NodeKind> {
                self.tree.syntax.nodes[self.index as usize]
            }

            pub(crate) fn tokens(self) -> Range<u32> {
                self.raw().tokens()
            }

            pub(crate) fn first_child(self) -> Option<Node<'t>> {
                self.follow(self.link().first_child)
            }

            pub(crate) fn last_child(self) -> Option<Node<'t>> {
                self.first_child().map(|_| self.tree.node(self.index - 1))
            }

            pub(crate) fn next_sibling(self) -> Option<Node<'t>> {
                self.follow(self.link().next_sibling)
            }

            /// In postorder it stands just before this node's first leaf.
            pub(crate) fn previous_sibling(self) -> Option<Node<'t>> {
                let leaf = std::iter::successors(Some(self), |node| node.first_child()).last()?;
                Some(self.tree.node(leaf.index.checked_sub(1)?)).filter(|before| before.next_sibling() == Some(self))
            }

            /// Its tokens that are in no child.
            pub(crate) fn own_tokens(self) -> impl Iterator<Item = u32> + Clone {
                let Range { start: mut at, end } = self.tokens();
                let gaps = self.children().map(Node::tokens).chain(std::iter::once(end..end));
                gaps.flat_map(move |child| std::mem::replace(&mut at, child.end)..child.start)
            }

            fn link(self) -> Link {
                self.tree.links.get_or_init(|| self.tree.syntax.nodes.links())[self.index as usize]
            }

            fn follow(self, index: u32) -> Option<Node<'t>> {
                (index != NO_NODE).then(|| self.tree.node(index))
            }
        }

        impl PartialEq for Node<'_> {
            fn eq(&self, other: &Self) -> bool {
                std::ptr::eq(self.tree, other.tree) && self.index == other.index
            }
        }

        impl Eq for Node<'_> {}

        impl std::hash::Hash for Node<'_> {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.index.hash(state);
            }
        }

        impl fmt::Debug for Node<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{} at {}", self.kind().name(), self.start())
            }
        }

        /// A step of [`Node::walk`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Visit<'t> {
            /// The node's children come next.
            Enter(Node<'t>),
            /// The node's children are done.
            Leave(Node<'t>),
        }

        /// A step of a walk that also gives the tokens, each with the smallest node around it.
        #[derive(Clone, Copy)]
        pub enum Item<'t> {
            Visit(Visit<'t>),
            Token(u32, Node<'t>),
        }

        impl<'t> Node<'t> {
            /// Enters and leaves itself and every node under it, in source order. It does not recurse.
            pub fn walk(self) -> impl Iterator<Item = Visit<'t>> {
                std::iter::successors(Some(Visit::Enter(self)), move |visit| match *visit {
                    Visit::Enter(node) => Some(node.first_child().map_or(Visit::Leave(node), Visit::Enter)),
                    Visit::Leave(node) if node == self => None,
                    Visit::Leave(node) => node.next_sibling().map(Visit::Enter).or(node.parent().map(Visit::Leave)),
                })
            }

            /// Itself and every node under it, each before its children. It does not recurse.
            pub fn descendants(self) -> impl Iterator<Item = Node<'t>> {
                self.walk().filter_map(|visit| match visit {
                    Visit::Enter(node) => Some(node),
                    Visit::Leave(_) => None,
                })
            }

            pub(crate) fn items(self) -> impl Iterator<Item = Item<'t>> {
                let mut next = self.tokens().start;
                self.walk().flat_map(move |visit| {
                    let (until, owner) = match visit {
                        Visit::Enter(node) => (node.tokens().start, node.parent().unwrap_or(node)),
                        Visit::Leave(node) => (node.tokens().end, node),
                    };
                    let tokens = std::mem::replace(&mut next, until)..until;
                    tokens.map(move |token| Item::Token(token, owner)).chain([Item::Visit(visit)])
                })
            }
        }
    };
}

pub(crate) use define_node;
