//! The conditions on the table of an emitted parser. Unlike the engines' tables it has default reductions, and it
//! leaves out the states that no action leads to.

use std::collections::HashSet;

use super::actions::{Action, Demands, before};
use super::certificate::{Certificate, ValidationError};
use crate::engine::automaton::exclusion::Dropped;
use crate::engine::automaton::packed::{Move, Packed};
use crate::engine::automaton::states::State;
use crate::engine::grammar::{START, Symbol};

pub fn check(certificate: &Certificate<'_>, demands: &Demands, table: &Packed) -> Result<(), ValidationError> {
    let (grammar, states) = (certificate.grammar, table.states());
    if !(1..=certificate.automaton.states.len()).contains(&states)
        || !table.actions.is_in_bounds(states, grammar.terminals.len())
        || !table.gotos.is_in_bounds(grammar.nonterminals.len(), states)
    {
        return Err(ValidationError::out_of_bounds());
    }
    let pruned = certificate.exclusions.iter().filter_map(|exclusion| match exclusion.dropped {
        Dropped::InState { state, token, .. } => Some((state, token)),
        _ => None,
    });
    let checker = Checker { certificate, demands, table, pruned: pruned.collect() };
    certificate.states().take(states).try_for_each(|(state, number)| {
        checker.check_actions(state, number)?;
        checker.check_gotos(state, number)
    })
}

struct Checker<'a> {
    certificate: &'a Certificate<'a>,
    demands: &'a Demands,
    table: &'a Packed,
    /// The cells that have lost an action.
    pruned: HashSet<(u16, u16)>,
}

impl Checker<'_> {
    fn check_actions(&self, state: &State, number: u16) -> Result<(), ValidationError> {
        let certificate = self.certificate;
        let complete = state
            .items
            .iter()
            .filter(|item| usize::from(item.dot) == certificate.production(item.production).rhs.len());
        let complete: Vec<i32> = complete.map(|item| Move::Reduce(item.production).code()).collect();
        let accept = Move::Reduce(START).code();
        let mut demands = self.demands.states[usize::from(number)].iter().peekable();
        for token in 0..certificate.grammar.terminals.len() as u16 {
            let demanded = demands.next_if(|&&(on, _)| on == token).map(|&(_, action)| action);
            let found = self.table.actions.get(number, token);
            let is_right = match demanded {
                // This state comes after the end of the input, and accepts at once.
                _ if complete.contains(&accept) => found == accept,
                Some(Action::Shift(target)) => found == i32::from(target) && usize::from(target) < self.table.states(),
                Some(Action::Reduce { production, .. }) => found == Move::Reduce(production).code(),
                // A reduction on a token that cannot follow only delays the error. But if precedence has emptied the
                // cell, the token can follow, and a reduction would get round the error.
                None => found == 0 || complete.contains(&found) && !self.pruned.contains(&(number, token)),
            };
            if !is_right {
                let (condition, detail) = match demanded {
                    Some(action) => ("present", format!("the table lacks {}", action.describe(certificate))),
                    None => ("justified", "the table has an action that no item calls for, or that is pruned".into()),
                };
                let item = demanded.and_then(|action| action.item(certificate, state, token));
                return Err(certificate.error(
                    condition,
                    number,
                    item,
                    format!("on {}, {detail}", certificate.token(token)),
                ));
            }
        }
        Ok(())
    }

    fn check_gotos(&self, state: &State, number: u16) -> Result<(), ValidationError> {
        for &(symbol, target) in &state.edges {
            let Symbol::Nonterminal(rule) = symbol else { continue };
            let found = self.table.gotos.get(rule, number);
            if found != i32::from(target) || usize::from(target) >= self.table.states() {
                let detail = format!("the table goes to state {found} and not {target}");
                return Err(self.certificate.error("goto", number, before(self.certificate, state, symbol), detail));
            }
        }
        Ok(())
    }
}
