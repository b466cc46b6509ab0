//! The conditions on the item sets alone.
//!
//! `start`, `closure` and `advance` are the paper's conditions of completeness: no item is missing.
//! `past` and `return` give its safety: a state with the item `A: x y • z` is only ever on a stack
//! that ends in `x y`, over a state with an edge on `A`.

use std::collections::BTreeMap;

use super::certificate::{Certificate, ValidationError};
use super::first::First;
use crate::engine::analysis::bits::Bits;
use crate::engine::automaton::states::{Item, State};
use crate::engine::grammar::{END, START, Symbol};

pub fn check(certificate: &Certificate<'_>, first: &First) -> Result<(), ValidationError> {
    check_form(certificate)?;
    let terminals = certificate.grammar.terminals.len();
    let bits = |item: &Item| Bits::new(terminals, item.lookaheads.iter().copied());
    let mut rules = vec![Vec::new(); certificate.grammar.nonterminals.len()];
    certificate.productions().for_each(|(production, index)| rules[usize::from(production.lhs)].push(index));
    let states = &certificate.automaton.states;
    let lookaheads = states.iter().map(|state| state.items.iter().map(bits).collect()).collect();
    let sets = ItemSets { certificate, states, lookaheads, rules };
    sets.check_start()?;
    certificate.states().try_for_each(|(state, number)| {
        sets.check_closure(state, number, first)?;
        sets.check_advance(state, number)?;
        sets.check_past(state, number)
    })
}

/// Every number is in range and every list in order, which the other checks rely on.
fn check_form(certificate: &Certificate<'_>) -> Result<(), ValidationError> {
    let (grammar, states) = (certificate.grammar, &certificate.automaton.states);
    let is_item = |item: &Item| {
        certificate.active.get(usize::from(item.production)) == Some(&true)
            && usize::from(item.dot) <= certificate.production(item.production).rhs.len()
            && item.lookaheads.is_sorted_by(|one, other| one < other)
            && item.lookaheads.last().is_none_or(|&last| usize::from(last) < grammar.terminals.len())
    };
    let is_state = |state: &State| {
        state.items.iter().all(is_item)
            && state.items.is_sorted_by(|one, other| (one.production, one.dot) < (other.production, other.dot))
            && state.edges.is_sorted_by(|one, other| one.0 < other.0)
            && state.edges.iter().all(|&(_, target)| usize::from(target) < states.len())
    };
    match certificate.states().find(|(state, _)| !is_state(state)) {
        None if states.is_empty() => Err(ValidationError::general("form", "there is no state".into())),
        None => Ok(()),
        Some((_, number)) => {
            let detail = "an item or an edge is out of range or out of order".into();
            Err(ValidationError { state: Some(number), ..ValidationError::general("form", detail) })
        }
    }
}

struct ItemSets<'a> {
    certificate: &'a Certificate<'a>,
    states: &'a [State],
    /// For each state and each of its items.
    lookaheads: Vec<Vec<Bits>>,
    /// For each nonterminal, its productions.
    rules: Vec<Vec<u16>>,
}

impl ItemSets<'_> {
    /// The look-aheads of an item, if the state has it.
    fn find(&self, state: u16, production: u16, dot: u16) -> Option<&Bits> {
        let items = &self.states[usize::from(state)].items;
        let found = items.binary_search_by_key(&(production, dot), |item| (item.production, item.dot));
        found.ok().map(|index| &self.lookaheads[usize::from(state)][index])
    }

    /// What a state lacks of an item with these look-aheads.
    fn lack(&self, state: u16, production: u16, dot: u16, needed: &Bits) -> Option<String> {
        let item = || self.certificate.grammar.show(production, Some(usize::from(dot)));
        let Some(present) = self.find(state, production, dot) else {
            return Some(format!("state {state} lacks the item `{}`", item()));
        };
        let token = self.certificate.token(needed.first_not_in(present)?);
        Some(format!("in state {state}, the item `{}` lacks the look-ahead {token}", item()))
    }

    fn check_start(&self) -> Result<(), ValidationError> {
        let end = Bits::new(self.certificate.grammar.terminals.len(), [END]);
        if let Some(lack) = self.lack(0, START, 0, &end) {
            return Err(self.certificate.error("start", 0, None, lack));
        }
        for (state, number) in self.certificate.states() {
            let is_wrong = |item: &&Item| match (item.production, number) {
                (START, _) => (item.dot == 0) != (number == 0) || item.lookaheads.iter().any(|&token| token != END),
                (_, 0) => item.dot > 0,
                _ => false,
            };
            if let Some(item) = state.items.iter().find(is_wrong) {
                let detail = "a parse starts in state 0 alone, with an empty stack, and ends with the input".into();
                return Err(self.certificate.error("start", number, Some(item), detail));
            }
        }
        Ok(())
    }

    fn check_closure(&self, state: &State, number: u16, first: &First) -> Result<(), ValidationError> {
        let mut needs: BTreeMap<u16, (&Item, Bits)> = BTreeMap::new();
        for (item, after) in state.items.iter().zip(&self.lookaheads[usize::from(number)]) {
            let rest = &self.certificate.production(item.production).rhs[usize::from(item.dot)..];
            let [Symbol::Nonterminal(rule), rest @ ..] = rest else { continue };
            let none = || (item, Bits::new(self.certificate.grammar.terminals.len(), []));
            let (_, needed) = needs.entry(*rule).or_insert_with(none);
            first.collect(rest, needed);
            if first.is_nullable(rest) {
                needed.add_all(after);
            }
        }
        for (rule, (item, needed)) in needs {
            if let Some(lack) = self.rules[usize::from(rule)].iter().find_map(|&one| self.lack(number, one, 0, &needed))
            {
                return Err(self.certificate.error("closure", number, Some(item), lack));
            }
        }
        Ok(())
    }

    fn check_advance(&self, state: &State, number: u16) -> Result<(), ValidationError> {
        for (item, after) in state.items.iter().zip(&self.lookaheads[usize::from(number)]) {
            let production = self.certificate.production(item.production);
            let fail = |condition, detail| Err(self.certificate.error(condition, number, Some(item), detail));
            let no_edge = |symbol| format!("there is no edge on {}", self.certificate.grammar.name(symbol));
            let lhs = Symbol::Nonterminal(production.lhs);
            if item.dot == 0 && item.production != START && state.edge(lhs).is_none() {
                return fail("return", no_edge(lhs));
            }
            let Some(&next) = production.rhs.get(usize::from(item.dot)) else { continue };
            let Some(target) = state.edge(next) else { return fail("advance", no_edge(next)) };
            if let Some(lack) = self.lack(target, item.production, item.dot + 1, after) {
                return fail("advance", lack);
            }
        }
        Ok(())
    }

    fn check_past(&self, state: &State, number: u16) -> Result<(), ValidationError> {
        for &(symbol, target) in &state.edges {
            let entered = &self.states[usize::from(target)];
            let is_unfounded = |item: &&Item| {
                self.certificate.production(item.production).rhs[usize::from(item.dot) - 1] != symbol
                    || self.find(number, item.production, item.dot - 1).is_none()
            };
            let mut kernel = entered.items.iter().filter(|item| item.dot > 0);
            let (is_empty, unfounded) = (kernel.clone().next().is_none(), kernel.find(is_unfounded));
            if is_empty || unfounded.is_some() || entered.incoming != Some(symbol) {
                let detail = format!("state {number} has an edge to here that no item of it accounts for");
                return Err(self.certificate.error("past", target, unfounded, detail));
            }
        }
        Ok(())
    }
}
