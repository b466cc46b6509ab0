//! What the checker is given, and what it answers.

use std::fmt;

use crate::engine::automaton::compile::Mode;
use crate::engine::automaton::exclusion::Exclusion;
use crate::engine::automaton::states::{Automaton, Item, State};
use crate::engine::grammar::{Grammar, Production};

/// What a table should parse, with item sets as the reason why it does. Only those are not trusted.
#[derive(Clone, Copy)]
pub struct Certificate<'a> {
    pub grammar: &'a Grammar,
    /// For each production, whether the table is for it.
    pub active: &'a [bool],
    pub mode: Mode,
    pub exclusions: &'a [Exclusion],
    pub automaton: &'a Automaton,
}

/// A condition that does not hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValidationError {
    /// Its name, as `docs/validator.md` lists it.
    pub condition: &'static str,
    /// A condition on the whole table has none.
    pub state: Option<u16>,
    /// The item that calls for what is wrong. For what no item calls for, the state's first.
    pub item: Option<String>,
    /// What is wrong.
    pub detail: String,
}

impl<'a> Certificate<'a> {
    pub fn production(&self, index: u16) -> &'a Production {
        &self.grammar.productions[usize::from(index)]
    }

    /// The active ones, with their numbers.
    pub fn productions(&self) -> impl Iterator<Item = (&'a Production, u16)> {
        self.grammar.productions.iter().zip(0..).filter(|&(_, index)| self.active[usize::from(index)])
    }

    pub fn states(&self) -> impl Iterator<Item = (&'a State, u16)> {
        self.automaton.states.iter().zip(0..)
    }

    pub fn token(&self, terminal: u16) -> &'a str {
        &self.grammar.terminals[usize::from(terminal)]
    }

    pub fn error(&self, condition: &'static str, state: u16, item: Option<&Item>, detail: String) -> ValidationError {
        let items = &self.automaton.states[usize::from(state)].items;
        let item = item.or(items.iter().find(|item| item.dot > 0)).or(items.first());
        let item = item.map(|item| self.grammar.show(item.production, Some(usize::from(item.dot))));
        ValidationError { condition, state: Some(state), item, detail }
    }
}

impl ValidationError {
    pub(super) fn out_of_bounds() -> ValidationError {
        ValidationError::general("bounds", "an array has the wrong size, or an index points outside one".into())
    }

    pub(super) fn general(condition: &'static str, detail: String) -> ValidationError {
        ValidationError { condition, state: None, item: None, detail }
    }
}

impl fmt::Display for ValidationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "condition `{}` fails", self.condition)?;
        self.state.map_or(Ok(()), |state| write!(f, " in state {state}"))?;
        self.item.as_ref().map_or(Ok(()), |item| write!(f, " at item `{item}`"))?;
        write!(f, ": {}", self.detail)
    }
}
