//! Which rules derive an input, and their shortest ones.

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

    /// Whether a nonterminal derives any input.
    pub fn is_productive(&self, rule: usize) -> bool {
        self.0[rule].is_some()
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
