//! The readings of an input.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;

use super::lexer::Tokens;
use super::parser::Parser;
use super::text::Text;
use crate::Count;
use crate::c::error::Error;
use crate::engine::forest::{Form, Id};
use crate::syntax::diagnostic::DiagnosticKind;

/// Every reading of an input, as a shared packed forest: trees share what they have in common.
pub struct Forest<'a> {
    pub(crate) parser: &'a Parser,
    pub(crate) input: Text<'a>,
    pub(crate) tokens: Tokens,
    pub(crate) nodes: crate::engine::forest::Forest,
    pub(crate) root: Id,
}

/// A token, one reading of some tokens as a rule, or a choice between such readings. Several
/// parents may share a node, and it is equal only to itself.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    forest: &'a Forest<'a>,
    pub(crate) id: Id,
}

impl Forest<'_> {
    /// The node of the start rule.
    pub fn root(&self) -> Node<'_> {
        self.node(self.root)
    }

    /// The exact number of its trees, which is at least 1.
    pub fn trees(&self) -> Count {
        Count(crate::engine::forest::count::trees(&self.nodes, self.root))
    }

    /// The nodes of the one tree, each after its children. That is the order in which Yacc would
    /// run their actions, so a stack of values can evaluate a tree of any depth.
    ///
    /// If there are several trees, the error shows where they differ.
    pub fn postorder(&self) -> Result<impl Iterator<Item = Node<'_>>, Error> {
        let mut nodes = self.nodes.reachable(self.root).into_iter().map(|id| self.node(id));
        if let Some(node) = nodes.find(|node| node.is_ambiguous()) {
            let message = format!("this is ambiguous: it has {} readings as {}", node.children().len(), node.name());
            return Err(self.input.error_at(DiagnosticKind::Syntax, &message, node.span()));
        }
        let mut pending = vec![(self.root(), false)];
        Ok(std::iter::from_fn(move || {
            loop {
                let (node, is_opened) = pending.pop()?;
                if is_opened {
                    return Some(node);
                }
                pending.push((node, true));
                pending.extend(node.children().rev().map(|child| (child, false)));
            }
        }))
    }

    pub(crate) fn node(&self, id: Id) -> Node<'_> {
        Node { forest: self, id }
    }
}

impl<'a> Node<'a> {
    /// The name of its rule or token, without quotes.
    pub fn name(self) -> &'a str {
        let definition = &self.forest.parser.definition;
        if self.is_token() {
            return &definition.tokens[usize::from(self.forest.tokens.terminals[self.id.index() as usize])].name;
        }
        let nodes = &self.forest.nodes;
        let mut node = nodes.node(self.id);
        while node.form == Form::Packed {
            node = nodes.node(nodes.listed(node)[1]);
        }
        let grammar = &definition.grammar;
        &grammar.nonterminals[usize::from(grammar.productions[usize::from(node.production)].lhs)]
    }

    /// Whether it is a token, and so has no children.
    pub fn is_token(self) -> bool {
        !self.id.is_node()
    }

    /// Whether it is a choice. Its children are then the readings, none of which is a choice.
    pub fn is_ambiguous(self) -> bool {
        !self.is_token() && self.forest.nodes.node(self.id).form == Form::Packed
    }

    /// A node for each symbol of its production, or the readings of a choice.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'a>> + ExactSizeIterator + use<'a> {
        let ids = if self.is_token() { Vec::new() } else { self.forest.nodes.children(self.id) };
        ids.into_iter().map(move |id| Node { id, ..self })
    }

    /// Its bytes in the input. A node without tokens stands where the next token starts.
    pub fn span(self) -> Range<usize> {
        let (tokens, spans) = (self.forest.nodes.span(self.id), &self.forest.tokens.spans);
        let start = spans[tokens.start as usize].start;
        start..if tokens.is_empty() { start } else { spans[tokens.end as usize - 1].end }
    }

    /// The input from its first token to its last.
    pub fn text(self) -> &'a str {
        &self.forest.input.text[self.span()]
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id && std::ptr::eq(self.forest, other.forest)
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.id.hash(hasher);
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Node({:?}, {:?})", self.name(), self.span())
    }
}

impl fmt::Debug for Forest<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Forest({:?}, {} nodes)", self.input.name, self.nodes.size())
    }
}
