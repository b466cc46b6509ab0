//! The productions and the tables that the build script made.

use std::sync::LazyLock;

use super::terminal::Terminal;
use super::tree::NodeKind;
use crate::engine::automaton::table::{Matrix, Table};
use crate::engine::embedded::{packed, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Token(Terminal),
    Rule(Nonterminal),
}

#[derive(Debug)]
pub struct Production {
    pub lhs: Nonterminal,
    pub rhs: &'static [Symbol],
    pub node: Option<NodeKind>,
    /// What the filtering pass does in its nodes.
    pub action: Action,
}

impl Production {
    pub fn has(&self, terminal: Terminal) -> bool {
        self.rhs.contains(&Symbol::Token(terminal))
    }
}

include!(concat!(env!("OUT_DIR"), "/cxx.rs"));
