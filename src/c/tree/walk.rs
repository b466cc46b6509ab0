//! Walks over a tree. They follow links, so they need no stack however deep the tree is.

use super::Node;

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
    ///
    /// ```
    /// use cforest::{NodeKind, Visit};
    ///
    /// let tree = cforest::parse("void f(void) { {} { {} } }", &Default::default())?;
    /// let (mut depth, mut deepest) = (0, 0);
    /// for visit in tree.root().walk() {
    ///     match visit {
    ///         Visit::Enter(node) if node.kind() == NodeKind::CompoundStatement => depth += 1,
    ///         Visit::Leave(node) if node.kind() == NodeKind::CompoundStatement => depth -= 1,
    ///         _ => {}
    ///     }
    ///     deepest = deepest.max(depth);
    /// }
    /// assert_eq!(deepest, 3);
    /// # Ok::<(), cforest::Error>(())
    /// ```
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
