//! Which nonterminals can be empty, and their FIRST and FOLLOW sets.

use super::bits::Bits;
use crate::engine::grammar::{END, Grammar, Symbol};

/// Each list is by nonterminal.
pub struct Sets {
    pub nullable: Vec<bool>,
    pub first: Vec<Bits>,
    pub follow: Vec<Bits>,
    /// Whether the start symbol leads to it.
    pub reachable: Vec<bool>,
    terminals: usize,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Sets {
        let (terminals, count) = (grammar.terminals.len(), grammar.nonterminals.len());
        let (none, reachable) = (vec![Bits::new(terminals, []); count], vec![false; count]);
        let mut sets = Sets { nullable: grammar.nullable(), first: none.clone(), follow: none, reachable, terminals };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for production in grammar.productions.iter().rev() {
                let (first, _) = sets.first_of(&production.rhs);
                changed |= sets.first[usize::from(production.lhs)].add_all(&first);
            }
        }
        sets.reachable[0] = true;
        changed = sets.follow[0].insert(END);
        while std::mem::take(&mut changed) {
            for production in &grammar.productions {
                let lhs = usize::from(production.lhs);
                for (at, symbol) in production.rhs.iter().enumerate() {
                    let (Symbol::Nonterminal(inner), true) = (*symbol, sets.reachable[lhs]) else { continue };
                    let (mut next, is_nullable) = sets.first_of(&production.rhs[at + 1..]);
                    if is_nullable {
                        next.add_all(&sets.follow[lhs]);
                    }
                    changed |= sets.follow[usize::from(inner)].add_all(&next);
                    changed |= !std::mem::replace(&mut sets.reachable[usize::from(inner)], true);
                }
            }
        }
        sets
    }

    /// The terminals that can start a sequence, and whether it can be empty.
    pub fn first_of(&self, symbols: &[Symbol]) -> (Bits, bool) {
        let mut first = Bits::new(self.terminals, []);
        let is_nullable = symbols.iter().all(|symbol| match *symbol {
            Symbol::Terminal(terminal) => {
                first.insert(terminal);
                false
            }
            Symbol::Nonterminal(index) => {
                first.add_all(&self.first[usize::from(index)]);
                self.nullable[usize::from(index)]
            }
        });
        (first, is_nullable)
    }
}
