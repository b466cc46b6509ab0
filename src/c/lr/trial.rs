//! Tries tokens on a copy of the states. No action runs, and the parser does not change.

use super::machine::Machine;
use crate::c::tables::deterministic::PRODUCTIONS;
use crate::c::tree::NodeKind;
use crate::engine::automaton::table::Cell;
use crate::syntax::token::TokenKind;

#[derive(Clone)]
pub struct Trial<'a> {
    machine: &'a Machine<'a>,
    /// How much of the parser's stack is still there, below `pushed`.
    kept: usize,
    pushed: Vec<u16>,
    /// The first node that the last token's reductions would build.
    pub first_node: Option<NodeKind>,
}

impl<'a> Trial<'a> {
    pub fn new(machine: &'a Machine<'a>) -> Trial<'a> {
        Trial { machine, kept: machine.stack.len(), pushed: Vec::new(), first_node: None }
    }

    fn state(&self) -> u16 {
        self.pushed.last().copied().unwrap_or(self.machine.stack[self.kept - 1].state)
    }

    /// Whether the table takes a terminal.
    pub fn feed(&mut self, terminal: TokenKind) -> bool {
        let table = &self.machine.tables.table;
        self.first_node = None;
        loop {
            let cell = table.action(self.state(), terminal.into());
            if cell.is_shift() {
                self.pushed.push(cell.target());
            }
            if !cell.is_reduce() {
                return cell != Cell::ERROR;
            }
            self.first_node = self.first_node.or(PRODUCTIONS[usize::from(cell.production())].node);
            self.kept -= cell.length().saturating_sub(self.pushed.len());
            self.pushed.truncate(self.pushed.len().saturating_sub(cell.length()));
            self.pushed.push(table.goto(self.state(), cell.lhs(), terminal.into()));
        }
    }

    /// How many of the text's tokens from `first` it takes, up to `most`. The end counts as all.
    pub fn read(&mut self, first: u32, most: u32) -> u32 {
        let end = (first + most).min(self.machine.tokens.count() + 1);
        let fails = |&token: &u32| match self.machine.tokens.kind(token) {
            TokenKind::Identifier => !(self.feed(TokenKind::Identifier) && self.feed(self.machine.class_of(token))),
            kind => !self.feed(kind),
        };
        (first..end).find(fails).map_or(most, |token| token - first)
    }
}
