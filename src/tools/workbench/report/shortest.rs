//! The shortest inputs that derive from a rule, and that lead to a state.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use crate::engine::automaton::states::Automaton;
use crate::engine::grammar::{Grammar, Symbol};

/// A shortest input can be exponentially long in the size of the grammar.
pub const MAX_TOKENS: u64 = 1000;

/// For each nonterminal that derives any input, the least length and a production that has it.
pub struct Yields(Vec<Option<(u64, u16)>>);

impl Yields {
    pub fn new(grammar: &Grammar) -> Yields {
        let mut yields = Yields(vec![None; grammar.nonterminals.len()]);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (production, index) in grammar.productions.iter().zip(0..) {
                let lhs = usize::from(production.lhs);
                // Only a strictly shorter one takes over, so the chosen productions form no cycle.
                if let Some(length) = yields.length(&production.rhs)
                    && yields.0[lhs].is_none_or(|(best, _)| length < best)
                {
                    (yields.0[lhs], changed) = (Some((length, index)), true);
                }
            }
        }
        yields
    }

    pub fn length(&self, symbols: &[Symbol]) -> Option<u64> {
        symbols.iter().try_fold(0u64, |sum, symbol| match *symbol {
            Symbol::Terminal(_) => Some(sum.saturating_add(1)),
            Symbol::Nonterminal(rule) => Some(sum.saturating_add(self.0[usize::from(rule)]?.0)),
        })
    }

    /// A shortest input that derives from `symbols`, unless it is past [`MAX_TOKENS`].
    pub fn input(&self, grammar: &Grammar, symbols: &[Symbol]) -> Option<Vec<u16>> {
        self.length(symbols).filter(|&length| length <= MAX_TOKENS)?;
        let mut input = Vec::new();
        let mut pending: Vec<Symbol> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => input.push(terminal),
                Symbol::Nonterminal(rule) => match self.0[usize::from(rule)]? {
                    (0, _) => {}
                    (_, production) => pending.extend(grammar.productions[usize::from(production)].rhs.iter().rev()),
                },
            }
        }
        Some(input)
    }
}

/// For each state that an input leads to, the last edge of the path with the shortest input.
pub struct Paths(Vec<Option<Option<(u16, Symbol)>>>);

impl Paths {
    /// `cut` has the states and tokens whose shift is gone.
    pub fn new(automaton: &Automaton, yields: &Yields, cut: &HashSet<(u16, u16)>) -> Paths {
        let mut paths = vec![None; automaton.states.len()];
        let mut queue = BinaryHeap::from([Reverse((0u64, 0u16, None))]);
        while let Some(Reverse((distance, state, edge))) = queue.pop() {
            if paths[usize::from(state)].is_some() {
                continue;
            }
            paths[usize::from(state)] = Some(edge);
            for &(symbol, target) in &automaton.states[usize::from(state)].edges {
                let is_cut = matches!(symbol, Symbol::Terminal(token) if cut.contains(&(state, token)));
                if let Some(length) =
                    yields.length(&[symbol]).filter(|_| !is_cut && paths[usize::from(target)].is_none())
                {
                    queue.push(Reverse((distance.saturating_add(length), target, Some((state, symbol)))));
                }
            }
        }
        Paths(paths)
    }

    pub fn reaches(&self, state: u16) -> bool {
        self.0[usize::from(state)].is_some()
    }

    /// The symbols on the stack.
    pub fn stack(&self, state: u16) -> Vec<Symbol> {
        let edge = |state: u16| self.0[usize::from(state)].flatten();
        let mut symbols: Vec<_> = std::iter::successors(edge(state), |&(from, _)| edge(from)).map(|it| it.1).collect();
        symbols.reverse();
        symbols
    }
}
