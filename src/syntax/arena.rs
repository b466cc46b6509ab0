//! What an engine builds: the nodes in postorder, and the names that are declared. These are the
//! constructors that the engines share.

use std::ops::Range;

use crate::c::tree::NodeKind;
use crate::syntax::limits::MAX_BYTES;

/// In place of a declaring token: the name has no declaration.
pub const UNDECLARED: u32 = u32::MAX;
/// In place of a declaring token: the name is declared before the text starts.
pub const PREDECLARED: u32 = u32::MAX - 1;

/// A kind, the first token, and the token after the last, in one word. A name in use is one token
/// long, and has its declaration in place of its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RawNode(u64);

const START_BITS: u32 = 28;
const END_BITS: u32 = 29;
const _: () = assert!(MAX_BYTES <= 1 << START_BITS && NodeKind::ALL.len() <= 1 << (64 - START_BITS - END_BITS));

impl RawNode {
    #[inline]
    fn new(kind: NodeKind, start: u32, end: u32) -> RawNode {
        RawNode((u64::from(end) << START_BITS | u64::from(start)) << (64 - START_BITS - END_BITS) | kind as u64)
    }

    #[inline]
    pub fn kind(self) -> NodeKind {
        NodeKind::ALL[(self.0 % (1 << (64 - START_BITS - END_BITS))) as usize]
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
    fn is_use(self) -> bool {
        matches!(self.kind(), NodeKind::Identifier | NodeKind::TypedefName)
    }

    #[inline]
    pub fn end(self) -> u32 {
        if self.is_use() { self.start() + 1 } else { self.end_field() }
    }

    pub fn tokens(self) -> Range<u32> {
        self.start()..self.end()
    }

    /// For a name in use, the token that declares it.
    pub fn declaration(self) -> Option<u32> {
        Some(self.end_field()).filter(|&token| self.is_use() && token < 1 << START_BITS)
    }
}

/// An ordinary identifier being declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declared {
    pub token: u32,
    pub is_typedef: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Syntax {
    /// No node is empty, but for the root of an empty text. So the spans alone give the shape.
    pub nodes: Vec<RawNode>,
    /// In the order that their scopes start.
    pub declared: Vec<Declared>,
}

impl Syntax {
    /// With room for the nodes of about so many tokens.
    pub fn with_capacity(tokens: usize) -> Syntax {
        Syntax { nodes: Vec::with_capacity(tokens), declared: Vec::with_capacity(tokens / 8) }
    }

    /// The same, with the memory of its first so many nodes written once already.
    pub fn touched(nodes: usize, tokens: usize) -> Syntax {
        let mut syntax = Syntax::with_capacity(tokens);
        syntax.nodes.resize(nodes, RawNode(u64::MAX));
        std::hint::black_box(&mut syntax.nodes).clear();
        syntax
    }

    /// Adds a node over the nodes that were added since its first token.
    #[inline]
    pub fn add(&mut self, kind: NodeKind, start: u32, end: u32) {
        self.nodes.push(RawNode::new(kind, start, end));
    }

    /// Adds an [`NodeKind::Identifier`] or a [`NodeKind::TypedefName`].
    #[inline]
    pub fn add_use(&mut self, kind: NodeKind, token: u32, declaration: u32) {
        self.add(kind, token, declaration);
    }

    /// Stretches the last node back over a prefix.
    pub fn widen(&mut self, start: u32) {
        if let Some(last) = self.nodes.last_mut() {
            *last = RawNode::new(last.kind(), start, last.end_field());
        }
    }

    #[inline]
    pub fn declare(&mut self, token: u32, is_typedef: bool) {
        self.declared.push(Declared { token, is_typedef });
    }

    /// Adds the root.
    pub fn finish(mut self, tokens: u32) -> Syntax {
        self.add(NodeKind::TranslationUnit, 0, tokens);
        self
    }
}
