//! The checker's own FIRST sets. With the builder's, a mistake in them would check itself.

use super::certificate::Certificate;
use crate::engine::analysis::bits::Bits;
use crate::engine::grammar::Symbol;

pub struct First {
    nullable: Vec<bool>,
    sets: Vec<Bits>,
}

impl First {
    pub fn new(certificate: &Certificate<'_>) -> First {
        let grammar = certificate.grammar;
        let (count, none) = (grammar.nonterminals.len(), Bits::new(grammar.terminals.len(), []));
        let mut first = First { nullable: vec![false; count], sets: vec![none; count] };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (production, _) in certificate.productions() {
                let lhs = usize::from(production.lhs);
                let mut set = first.sets[lhs].clone();
                first.collect(&production.rhs, &mut set);
                let is_nullable = first.nullable[lhs] || first.is_nullable(&production.rhs);
                changed |= set != first.sets[lhs] || is_nullable != first.nullable[lhs];
                (first.sets[lhs], first.nullable[lhs]) = (set, is_nullable);
            }
        }
        first
    }

    pub fn is_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| matches!(*symbol, Symbol::Nonterminal(rule) if self.nullable[usize::from(rule)]))
    }

    /// Adds the terminals that can start `symbols`.
    pub fn collect(&self, symbols: &[Symbol], set: &mut Bits) {
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(terminal) => set.insert(terminal),
                Symbol::Nonterminal(rule) => set.add_all(&self.sets[usize::from(rule)]),
            };
            if !self.is_nullable(&[symbol]) {
                return;
            }
        }
    }
}
