//! The arena that holds a tree: its nodes in postorder, and the names that it declares. These are the
//! constructors that all engines share. Each language brings its own kinds of node.

use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Range};

use super::limits::MAX_BYTES;

/// The kinds of node of one language. A node has room for 128.
pub trait Kind: Copy + 'static {
    /// Every kind, in the order of [`Kind::index`].
    const ALL: &[Self];
    /// The kind of the root.
    const ROOT: Self;

    fn index(self) -> u8;

    /// Whether such a node is a name in use, which is one token that has a declaration.
    fn is_use(self) -> bool;
}

/// In place of a declaring token: the name has no declaration.
pub const UNDECLARED: u32 = u32::MAX;
/// In place of a declaring token: the name is declared before the text starts.
pub const PREDECLARED: u32 = u32::MAX - 1;

/// A kind, the first token, and the token after the last, in one word. A name in use is one token
/// long, and has its declaration in place of its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RawNode<K>(u64, PhantomData<K>);

const START_BITS: u32 = 28;
const END_BITS: u32 = 29;
const KIND_BITS: u32 = 64 - START_BITS - END_BITS;

impl<K: Kind> RawNode<K> {
    #[inline]
    fn new(kind: K, start: u32, end: u32) -> RawNode<K> {
        const { assert!(MAX_BYTES <= 1 << START_BITS && K::ALL.len() <= 1 << KIND_BITS) };
        RawNode((u64::from(end) << START_BITS | u64::from(start)) << KIND_BITS | u64::from(kind.index()), PhantomData)
    }

    #[inline]
    pub fn kind(self) -> K {
        K::ALL[(self.0 % (1 << KIND_BITS)) as usize]
    }

    /// The same as comparing [`RawNode::kind`], without its look-up.
    #[inline]
    pub fn is(self, kind: K) -> bool {
        self.0 % (1 << KIND_BITS) == u64::from(kind.index())
    }

    #[inline]
    pub fn start(self) -> u32 {
        (self.0 << END_BITS >> (64 - START_BITS)) as u32
    }

    #[inline]
    fn end_field(self) -> u32 {
        (self.0 >> (64 - END_BITS)) as u32
    }

    #[inline]
    pub fn end(self) -> u32 {
        if self.kind().is_use() { self.start() + 1 } else { self.end_field() }
    }

    pub fn tokens(self) -> Range<u32> {
        self.start()..self.end()
    }

    /// For a name in use, the token that declares it.
    pub fn declaration(self) -> Option<u32> {
        Some(self.end_field()).filter(|&token| self.kind().is_use() && token < 1 << START_BITS)
    }
}

/// An ordinary identifier being declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declared {
    pub token: u32,
    pub is_typedef: bool,
}

/// The nodes of a tree in postorder. No node is empty, but for the root of an empty text, so their spans
/// alone give the shape.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Arena<K>(Vec<RawNode<K>>);

impl<K: Kind> Arena<K> {
    /// Adds a node over the nodes that were added since its first token.
    #[inline]
    pub fn add(&mut self, kind: K, start: u32, end: u32) {
        self.0.push(RawNode::new(kind, start, end));
    }

    /// Adds a name in use.
    #[inline]
    pub fn add_use(&mut self, kind: K, token: u32, declaration: u32) {
        self.add(kind, token, declaration);
    }

    /// Stretches the last node back over a prefix.
    pub fn widen(&mut self, start: u32) {
        if let Some(last) = self.0.last_mut() {
            *last = RawNode::new(last.kind(), start, last.end_field());
        }
    }

    /// Works out each node's parent, first child and next sibling.
    pub fn links(&self) -> Vec<Link> {
        let mut links = vec![Link { parent: NO_NODE, first_child: NO_NODE, next_sibling: NO_NODE }; self.len()];
        let mut orphans: Vec<u32> = Vec::new();
        for (node, index) in self.iter().zip(0..) {
            let mut next = NO_NODE;
            while let Some(child) = orphans.pop_if(|child| self[*child as usize].start() >= node.start()) {
                (links[child as usize].parent, links[child as usize].next_sibling) = (index, next);
                next = child;
            }
            links[index as usize].first_child = next;
            orphans.push(index);
        }
        links
    }
}

impl<K> Deref for Arena<K> {
    type Target = Vec<RawNode<K>>;

    fn deref(&self) -> &Vec<RawNode<K>> {
        &self.0
    }
}

impl<K> DerefMut for Arena<K> {
    fn deref_mut(&mut self) -> &mut Vec<RawNode<K>> {
        &mut self.0
    }
}

/// In a [`Link`]: there is no such node.
pub const NO_NODE: u32 = u32::MAX;

/// The neighbours of a node, by their indexes in the arena.
#[derive(Clone, Copy)]
pub struct Link {
    pub parent: u32,
    pub first_child: u32,
    pub next_sibling: u32,
}

/// What an engine builds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Syntax<K> {
    pub nodes: Arena<K>,
    /// In the order that their scopes start.
    pub declared: Vec<Declared>,
}

impl<K: Kind> Syntax<K> {
    /// An empty one with room for the nodes of about so many tokens.
    pub fn with_capacity(tokens: usize) -> Syntax<K> {
        Syntax { nodes: Arena(Vec::with_capacity(tokens)), declared: Vec::with_capacity(tokens / 8) }
    }

    /// An empty one as from [`Syntax::with_capacity`], whose memory for so many nodes has been written
    /// once, so that its page faults are already taken.
    pub fn touched(nodes: usize, tokens: usize) -> Syntax<K> {
        let mut syntax = Syntax::with_capacity(tokens);
        syntax.nodes.resize(nodes, RawNode(u64::MAX, PhantomData));
        std::hint::black_box(&mut syntax.nodes).clear();
        syntax
    }

    /// Adds the root.
    pub fn finish(mut self, tokens: u32) -> Syntax<K> {
        self.nodes.add(K::ROOT, 0, tokens);
        self
    }
}
