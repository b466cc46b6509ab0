//! The shortest inputs that lead to a state.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use crate::engine::analysis::yields::Yields;
use crate::engine::automaton::states::Automaton;
use crate::engine::grammar::Symbol;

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
