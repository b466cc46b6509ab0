//! Turns the records of each piece into nodes of the tree.

use crate::cxx::filters::Pass;
use crate::cxx::filters::output::Record;
use crate::cxx::terminal::Terminal;
use crate::cxx::tree::{NodeKind, Syntax};
use crate::syntax::arena;
use crate::syntax::tree::Role;

pub struct Builder {
    syntax: Syntax,
    /// The nodes that wait for their `}`, each with its first token and its `{`. Of those that have the same `{`,
    /// the innermost is first.
    open: Vec<(NodeKind, u32, u32)>,
    records: Vec<Record>,
}

impl Builder {
    pub fn new(tokens: usize) -> Builder {
        let nodes = arena::Syntax::with_capacity(tokens + tokens / 4).nodes;
        let syntax = Syntax { nodes, roles: vec![Role::Other; tokens], assumed: Vec::new() };
        Builder { syntax, open: Vec::new(), records: Vec::new() }
    }

    /// The records of the piece that the pass has just filtered, the last first.
    pub fn read(&mut self, pass: &Pass<'_>) -> &[Record] {
        self.records.clear();
        self.records.extend(pass.output.backwards(pass.output.list));
        &self.records
    }

    /// Adds the nodes of the records that were read last.
    pub fn add(&mut self, pass: &Pass<'_>) {
        while let Some(record) = self.records.pop() {
            match record {
                Record::Node { kind, start, end } if pass.before(end) == Terminal::LeftBrace => {
                    self.open.push((kind, start, end - 1))
                }
                Record::Node { kind, start, end } => self.syntax.nodes.add(kind, start, end),
                Record::Name { kind, role, token, declaration } => {
                    self.syntax.nodes.add_use(kind, token, declaration);
                    self.syntax.roles[token as usize] = role;
                }
                Record::Close(token) => self.close(token + 1),
                Record::Assumes(_, token) => self.syntax.assumed.push(token),
                Record::Yields(..) | Record::Undecided(_) | Record::Choice(_) | Record::Splice(_) => {}
            }
        }
    }

    fn close(&mut self, end: u32) {
        let brace = self.open_brace();
        let first = self.open.iter().rposition(|open| Some(open.2) != brace).map_or(0, |outer| outer + 1);
        self.open.drain(first..).for_each(|(kind, start, _)| self.syntax.nodes.add(kind, start, end));
    }

    /// The `{` of the innermost namespace or linkage specification that is not closed.
    pub fn open_brace(&self) -> Option<u32> {
        self.open.last().map(|open| open.2)
    }

    /// Ends the tree of a text of so many tokens, of which those from `read` on were not parsed.
    pub fn finish(mut self, read: u32, tokens: u32) -> Syntax {
        if read < tokens {
            self.syntax.nodes.add(NodeKind::Error, read, tokens);
        }
        while !self.open.is_empty() {
            self.close(tokens);
        }
        self.syntax.nodes.add(NodeKind::TranslationUnit, 0, tokens);
        self.syntax
    }
}
