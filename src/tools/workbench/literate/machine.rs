//! The table of a literate grammar, and what the rules of layout need to know of each state.

use std::collections::BTreeMap;

use super::scanner::{IN, NEWLINE};
use crate::engine::analysis::bits::Bits;
use crate::engine::analysis::sets::Sets;
use crate::engine::automaton::states::{Item, State};
use crate::engine::grammar::{Grammar, GrammarError, START, Symbol, all_nullable};
use crate::engine::yacc::definition::Definition;
use crate::engine::yacc::deterministic::{Defaults, Deterministic, preferred};
use crate::engine::yacc::precedence::rest;

pub struct Machine {
    pub deterministic: Deterministic,
    /// For each state.
    pub layouts: Vec<Layout>,
    /// By state and token, where the layout may call for a reduction in place of a shift.
    pub rivals: BTreeMap<(u16, u16), Rival>,
    /// The terminals that some production has.
    pub used: Bits,
}

/// The prefix of an item is the symbols before its dot. Only the items that have one count here.
#[derive(Clone, Copy)]
pub struct Layout {
    /// Whether a line-like symbol can start here.
    pub starts_line: bool,
    /// Whether the symbol that leads here is line-like.
    pub is_line_like: bool,
    pub shortest_prefix: usize,
    pub longest_prefix: usize,
    /// The prefix of an item that needs no more input, and the production to reduce by so as to finish it.
    pub closer: Option<(usize, u16)>,
}

#[derive(Clone, Copy)]
pub struct Rival {
    pub production: u16,
    /// Whether the shift could only make the symbol on top of the stack longer.
    pub shift_extends_top: bool,
}

impl Machine {
    pub fn new(definition: &Definition) -> Result<Machine, GrammarError> {
        let grammar = &definition.grammar;
        // A parser could reduce round a cycle for ever.
        grammar.ranks()?;
        let deterministic = Deterministic::new(definition, Defaults::Most)?;
        let (states, sets, line_like) = (&deterministic.automaton.states, Sets::new(grammar), line_like(grammar));
        let layouts: Vec<Layout> = states.iter().map(|state| layout(grammar, &sets, &line_like, state)).collect();
        let mut rivals = BTreeMap::new();
        for &(state, ref contest) in deterministic.contests.iter().filter(|(_, contest)| contest.kept.shift) {
            let Some(production) =
                preferred(definition, contest.kept.reductions.iter().chain(&contest.yielded).copied())
            else {
                continue;
            };
            let mut outer = states[usize::from(state)].items.iter().filter(|item| item.dot > 1);
            let shift_extends_top = layouts[usize::from(state)].is_line_like
                && !outer.any(|item| sets.first_of(rest(grammar, item)).0.contains(contest.token));
            if shift_extends_top || contest.token == NEWLINE {
                rivals.insert((state, contest.token), Rival { production, shift_extends_top });
            }
        }
        let used =
            grammar.productions.iter().flat_map(|production| &production.rhs).filter_map(|symbol| match *symbol {
                Symbol::Terminal(terminal) => Some(terminal),
                Symbol::Nonterminal(_) => None,
            });
        Ok(Machine { used: Bits::new(grammar.terminals.len(), used), deterministic, layouts, rivals })
    }
}

/// For each nonterminal, whether it is line-like: whether it can derive a `NEWLINE`.
pub fn line_like(grammar: &Grammar) -> Vec<bool> {
    let mut line_like = vec![false; grammar.nonterminals.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for production in grammar.productions.iter().rev() {
            if production.rhs.iter().any(|&symbol| is_line_like(symbol, &line_like)) {
                changed |= !std::mem::replace(&mut line_like[usize::from(production.lhs)], true);
            }
        }
    }
    line_like
}

fn is_line_like(symbol: Symbol, line_like: &[bool]) -> bool {
    match symbol {
        Symbol::Terminal(terminal) => terminal == NEWLINE,
        Symbol::Nonterminal(rule) => line_like[usize::from(rule)],
    }
}

fn layout(grammar: &Grammar, sets: &Sets, line_like: &[bool], state: &State) -> Layout {
    let kernel = || state.items.iter().filter(|item| item.dot > 0);
    let is_line_like = |&symbol: &Symbol| is_line_like(symbol, line_like);
    let starts_line =
        state.edges.iter().any(|(symbol, _)| matches!(symbol, Symbol::Nonterminal(_)) && is_line_like(symbol))
            || state.incoming == Some(Symbol::Terminal(IN))
                && kernel().any(|item| rest(grammar, item).iter().any(is_line_like));
    // A `NEWLINE` comes after an `OUT`, so it tells which item to finish.
    let finished =
        kernel().filter(|item| item.production != START && all_nullable(rest(grammar, item), &sets.nullable));
    let finished =
        finished.min_by_key(|item| (!item.lookaheads.contains(&NEWLINE), item.dot, rest(grammar, item).len()));
    Layout {
        starts_line,
        is_line_like: state.incoming.as_ref().is_some_and(is_line_like),
        shortest_prefix: kernel().map(|item| item.dot.into()).min().unwrap_or(0),
        longest_prefix: kernel().map(|item| item.dot.into()).max().unwrap_or(0),
        closer: finished.map(|item| (item.dot.into(), first_reduction(grammar, sets, state, item))),
    }
}

/// The first reduction on the way to finish an item whose rest can be empty.
fn first_reduction<'a>(grammar: &Grammar, sets: &Sets, state: &'a State, mut item: &'a Item) -> u16 {
    loop {
        let next = rest(grammar, item).first();
        let derives_next = |other: &&Item| {
            let production = &grammar.productions[usize::from(other.production)];
            other.dot == 0
                && Some(&Symbol::Nonterminal(production.lhs)) == next
                && all_nullable(&production.rhs, &sets.nullable)
        };
        match state.items.iter().find(derives_next) {
            Some(inner) => item = inner,
            None => return item.production,
        }
    }
}
