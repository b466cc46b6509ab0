//! A shared packed parse forest in two arenas. A child always has a lower id than its parent.

pub mod count;
pub mod share;

use std::ops::Range;

/// A node or a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(pub(in crate::engine) u32);

impl Id {
    const TOKEN: u32 = 1 << 31;
    /// Stands for the part of the input whose forest was handed over and dropped.
    pub const TAKEN: Id = Id(u32::MAX);

    #[inline]
    pub fn of_token(token: u32) -> Id {
        Id(token | Id::TOKEN)
    }

    /// Whether it is neither a token nor [`Id::TAKEN`].
    #[inline]
    pub fn is_node(self) -> bool {
        self.0 & Id::TOKEN == 0
    }

    /// The index of the node, or of the token.
    #[inline]
    pub fn index(self) -> u32 {
        self.0 & !Id::TOKEN
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// One production, whose children are listed.
    Listed,
    /// One production, whose whole subtree is unambiguous and lies just before it in postorder.
    /// It lists no children, and can be read by a sweep.
    Run,
    /// Several readings of the same tokens as the same symbol.
    Packed,
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// The production that made it. In a packed node this field means nothing.
    pub production: u16,
    pub form: Form,
    pub(in crate::engine) length: u8,
    /// The first token.
    pub start: u32,
    /// The token after the last.
    pub end: u32,
    /// For a run, the index of its first node. Otherwise, where `Forest::lists` has its children.
    pub(in crate::engine) link: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Forest {
    pub(in crate::engine) nodes: Vec<Node>,
    pub(in crate::engine) lists: Vec<Id>,
}

impl Forest {
    /// How many nodes it holds, with those of readings that died.
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    /// Moves its nodes into an empty forest. Both forests keep the memory that they have allocated.
    pub fn move_to(&mut self, empty: &mut Forest) {
        empty.nodes.append(&mut self.nodes);
        empty.lists.append(&mut self.lists);
    }

    pub fn clear(&mut self) {
        self.nodes.clear();
        self.lists.clear();
    }

    #[inline]
    pub fn node(&self, id: Id) -> &Node {
        &self.nodes[id.0 as usize]
    }

    /// The tokens of a node or a token.
    #[inline]
    pub fn span(&self, id: Id) -> Range<u32> {
        if id.is_node() { self.node(id).start..self.node(id).end } else { id.index()..id.index() + 1 }
    }

    /// A child for each symbol of a listed node's production.
    #[inline]
    pub fn listed(&self, node: &Node) -> &[Id] {
        &self.lists[node.link as usize..][..usize::from(node.length)]
    }

    /// The child of a listed node for the symbol at `at` of its production.
    #[inline]
    pub fn child(&self, node: &Node, at: u8) -> Id {
        self.lists[node.link as usize + usize::from(at)]
    }

    /// The subtree of a run, in postorder.
    #[inline]
    pub fn run(&self, id: Id) -> &[Node] {
        &self.nodes[self.node(id).link as usize..=id.0 as usize]
    }

    /// The children of a node in any form. Those of a packed node are its readings, none of which
    /// is packed.
    pub fn children(&self, id: Id) -> Vec<Id> {
        let node = self.node(id);
        let mut children = Vec::new();
        match node.form {
            Form::Listed => return self.listed(node).to_vec(),
            Form::Packed => self.push_readings(id, &mut children),
            Form::Run => {
                let (mut at, mut after) = (node.end, id.0);
                while at > node.start {
                    match after.checked_sub(1).filter(|&last| last >= node.link).map(Id) {
                        Some(child) if self.node(child).end == at => {
                            children.push(child);
                            (at, after) = (self.node(child).start, self.node(child).link);
                        }
                        _ => {
                            at -= 1;
                            children.push(Id::of_token(at));
                        }
                    }
                }
                children.reverse();
            }
        }
        children
    }

    /// Appends the readings of a packed node. It is stored as a tree of pairs.
    pub fn push_readings(&self, id: Id, readings: &mut Vec<Id>) {
        let mut at = readings.len();
        readings.push(id);
        while let Some(&id) = readings.get(at) {
            if id.is_node() && self.node(id).form == Form::Packed {
                let pair = self.listed(self.node(id));
                readings[at] = pair[0];
                readings.push(pair[1]);
            } else {
                at += 1;
            }
        }
    }

    /// The nodes that a root leads to, children first. Pairs inside a packed node are left out.
    pub fn reachable(&self, root: Id) -> Vec<Id> {
        let mut marked = vec![false; self.nodes.len()];
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            if id.is_node() && !std::mem::replace(&mut marked[id.0 as usize], true) {
                pending.extend(self.children(id));
            }
        }
        (0..self.nodes.len() as u32).filter(|&index| marked[index as usize]).map(Id).collect()
    }

    /// Adds a node of one production over these tokens.
    pub fn push(&mut self, production: u16, span: Range<u32>, children: impl IntoIterator<Item = Id>) -> Id {
        let link = self.lists.len();
        self.lists.extend(children);
        self.add(production, Form::Listed, span, link)
    }

    #[inline]
    pub(in crate::engine) fn add(&mut self, production: u16, form: Form, span: Range<u32>, link: usize) -> Id {
        let length = if form == Form::Run { 0 } else { (self.lists.len() - link) as u8 };
        self.nodes.push(Node { production, form, length, start: span.start, end: span.end, link: link as u32 });
        Id(self.nodes.len() as u32 - 1)
    }

    /// Adds a node whose children are the end of `lists` from `link`, unless one of the latest
    /// nodes from `since` is the same. Stacks that differ only further down then share it.
    #[inline]
    pub(in crate::engine) fn share(
        &mut self,
        production: u16,
        form: Form,
        span: Range<u32>,
        link: usize,
        since: usize,
    ) -> Id {
        const WINDOW: usize = 32;
        let since = since.max(self.nodes.len().saturating_sub(WINDOW));
        let is_same = |node: &Node| {
            node.production == production && node.form == form && *self.listed(node) == self.lists[link..]
        };
        match self.nodes[since..].iter().position(is_same) {
            Some(at) => {
                self.lists.truncate(link);
                Id((since + at) as u32)
            }
            None => self.add(production, form, span, link),
        }
    }
}
