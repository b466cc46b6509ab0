//! The actions that checked item sets call for.

use std::collections::HashSet;

use super::certificate::{Certificate, ValidationError};
use super::first::First;
use crate::engine::automaton::compile::Mode;
use crate::engine::automaton::exclusion::Dropped;
use crate::engine::automaton::states::{Item, State};
use crate::engine::grammar::{START, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Shift(u16),
    /// It pops `dot` symbols. By the start production, it accepts.
    Reduce {
        production: u16,
        dot: u16,
    },
}

pub struct Demands {
    pub first: First,
    /// For each state, its actions with their tokens, sorted.
    pub states: Vec<Vec<(u16, Action)>>,
    /// The same for those that an exclusion removes.
    pub left_out: Vec<Vec<(u16, Action)>>,
}

impl Demands {
    pub fn new(certificate: &Certificate<'_>, first: First) -> Result<Demands, ValidationError> {
        let (mut cells, mut rules) = (HashSet::new(), Vec::new());
        for exclusion in certificate.exclusions {
            match exclusion.dropped {
                Dropped::InState { state, token, reduction } => _ = cells.insert((state, token, reduction)),
                rule => rules.push(rule),
            }
        }
        let (mut states, mut left_out) = (Vec::new(), Vec::new());
        for (state, number) in certificate.states() {
            let mut actions = called_for(certificate, &first, state);
            let is_pruned = |&mut (token, action): &mut (u16, Action)| {
                let reduction = match action {
                    Action::Shift(_) => None,
                    Action::Reduce { production, dot } => Some((production, dot)),
                };
                cells.contains(&(number, token, reduction))
                    || rules.iter().any(|&rule| prunes(certificate, rule, state, token, action))
            };
            left_out.push(actions.extract_if(.., is_pruned).collect());
            if certificate.mode == Mode::Deterministic
                && let Some(&[(token, one), (_, other)]) = actions.windows(2).find(|pair| pair[0].0 == pair[1].0)
            {
                let (name, rival) = (certificate.token(token), one.describe(certificate));
                let detail = format!("on {name} it conflicts with {rival}, and no listed reason settles that");
                return Err(certificate.error("deterministic", number, other.item(certificate, state, token), detail));
            }
            states.push(actions);
        }
        Ok(Demands { first, states, left_out })
    }
}

fn called_for(certificate: &Certificate<'_>, first: &First, state: &State) -> Vec<(u16, Action)> {
    let mut actions = Vec::new();
    for &Item { production, dot, ref lookaheads } in &state.items {
        let rest = &certificate.production(production).rhs[usize::from(dot)..];
        let is_early = certificate.mode == Mode::General && production != START && first.is_nullable(rest);
        if let Some(&next @ Symbol::Terminal(token)) = rest.first() {
            actions.extend(state.edge(next).map(|target| (token, Action::Shift(target))));
        } else if rest.is_empty() || is_early {
            actions.extend(lookaheads.iter().map(|&token| (token, Action::Reduce { production, dot })));
        }
    }
    actions.sort_unstable();
    actions.dedup();
    actions
}

/// Whether an entry of `glr.prunings` or `lr.conflicts` removes an action.
fn prunes(certificate: &Certificate<'_>, rule: Dropped, state: &State, on: u16, action: Action) -> bool {
    match (rule, action) {
        (Dropped::ReduceForShift { production, token }, Action::Reduce { production: reduced, .. }) => {
            reduced == production && on == token && state.edge(Symbol::Terminal(token)).is_some()
        }
        (Dropped::ReduceOn { production, token }, Action::Reduce { production: reduced, .. }) => {
            reduced == production && on == token
        }
        (Dropped::ReduceForReduce { production, winner }, Action::Reduce { production: reduced, .. }) => {
            let end = certificate.production(winner).rhs.len();
            reduced == production
                && state.items.iter().any(|item| item.production == winner && usize::from(item.dot) == end)
        }
        (Dropped::ShiftAfter { token, symbol }, Action::Shift(_)) => {
            on == token && state.incoming == Some(Symbol::Nonterminal(symbol))
        }
        _ => false,
    }
}

impl Action {
    /// An item that calls for it.
    pub fn item<'a>(self, certificate: &Certificate<'_>, state: &'a State, token: u16) -> Option<&'a Item> {
        match self {
            Action::Shift(_) => before(certificate, state, Symbol::Terminal(token)),
            Action::Reduce { production, dot } => {
                state.items.iter().find(|item| (item.production, item.dot) == (production, dot))
            }
        }
    }

    pub fn describe(self, certificate: &Certificate<'_>) -> String {
        match self {
            Action::Shift(target) => format!("the shift to state {target}"),
            Action::Reduce { production, dot } => {
                format!("the reduction at `{}`", certificate.grammar.show(production, Some(usize::from(dot))))
            }
        }
    }
}

/// An item whose dot stands before a symbol.
pub fn before<'a>(certificate: &Certificate<'_>, state: &'a State, symbol: Symbol) -> Option<&'a Item> {
    let next = |item: &Item| certificate.production(item.production).rhs.get(usize::from(item.dot));
    state.items.iter().find(|item| next(item) == Some(&symbol))
}
