//! What `%left`, `%right`, `%nonassoc` and `%prec` do to the conflicts of an automaton.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet, HashSet};

use cfgrammar::yacc::AssocKind;

use super::definition::Definition;
use crate::engine::automaton::exclusion::{Dropped, Exclusion};
use crate::engine::automaton::states::{Automaton, Item, State};
use crate::engine::grammar::{Grammar, START, Symbol, all_nullable};

/// The actions of one state on one token.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Actions {
    pub shift: bool,
    pub reductions: Vec<u16>,
}

/// A cell for which the items call for several actions.
pub struct Contest {
    pub token: u16,
    pub kept: Actions,
    /// Those that lose by precedence.
    pub dropped: Actions,
}

impl Actions {
    pub fn count(&self) -> usize {
        usize::from(self.shift) + self.reductions.len()
    }
}

/// The contests of a state, by token.
pub fn contests(definition: &Definition, state: &State) -> Vec<Contest> {
    let mut cells: BTreeMap<u16, Vec<u16>> = BTreeMap::new();
    for item in state.items.iter().filter(|item| rest(&definition.grammar, item).is_empty()) {
        item.lookaheads.iter().for_each(|&token| cells.entry(token).or_default().push(item.production));
    }
    let contest = |(token, reductions)| {
        let actions = Actions { shift: state.edge(Symbol::Terminal(token)).is_some(), reductions };
        (actions.count() > 1).then(|| settle(definition, token, actions))
    };
    cells.into_iter().filter_map(contest).collect()
}

/// Weighs each reduction against the shift. As in Yacc, precedence never picks among reductions.
fn settle(definition: &Definition, token: u16, mut kept: Actions) -> Contest {
    let mut dropped = Actions::default();
    if let Some(shift) = definition.tokens[usize::from(token)].precedence.filter(|_| kept.shift) {
        kept.reductions.retain(|&production| {
            let Some(reduction) = definition.precedences[usize::from(production)] else { return true };
            let (shifts, reduces) = match (reduction.level.cmp(&shift.level), shift.kind) {
                (Ordering::Greater, _) | (Ordering::Equal, AssocKind::Left) => (false, true),
                (Ordering::Less, _) | (Ordering::Equal, AssocKind::Right) => (true, false),
                (Ordering::Equal, AssocKind::Nonassoc) => (false, false),
            };
            dropped.shift |= !shifts;
            dropped.reductions.extend((!reduces).then_some(production));
            reduces
        });
        kept.shift = !dropped.shift;
    }
    Contest { token, kept, dropped }
}

/// The actions that precedence takes out of a GLR table.
pub fn exclusions(definition: &Definition, automaton: &Automaton) -> Vec<Exclusion> {
    let mut all = Vec::new();
    let mut lost: BTreeMap<u16, HashSet<Reduction>> = BTreeMap::new();
    for (state, number) in automaton.states.iter().zip(0..) {
        for Contest { token, dropped, .. } in contests(definition, state) {
            all.extend(dropped.shift.then_some(Dropped::InState { state: number, token, reduction: None }));
            for production in dropped.reductions {
                let dot = definition.grammar.productions[usize::from(production)].rhs.len() as u16;
                lost.entry(token).or_default().insert((number, production, dot));
            }
        }
    }
    let early = early_reductions(&definition.grammar, automaton);
    for (token, mut lost) in lost {
        spread(&early, token, &mut lost);
        let drop = |(state, production, dot)| Dropped::InState { state, token, reduction: Some((production, dot)) };
        all.extend(BTreeSet::from_iter(lost).into_iter().map(drop));
    }
    all.into_iter().map(|dropped| Exclusion { dropped, reason: "precedence".into() }).collect()
}

/// A state, a production and a dot.
type Reduction = (u16, u16, u16);

/// A reduction that a GLR table makes before the end of a production whose rest can be empty. It
/// stands for one of `empties`, followed by `then`.
struct Early<'a> {
    reduction: Reduction,
    lookaheads: &'a [u16],
    empties: Vec<Reduction>,
    then: Reduction,
}

fn early_reductions<'a>(grammar: &Grammar, automaton: &'a Automaton) -> Vec<Early<'a>> {
    let nullable = grammar.nullable();
    let mut early = Vec::new();
    for (state, number) in automaton.states.iter().zip(0..) {
        let is_reduced = |item: &&Item| item.production != START && all_nullable(rest(grammar, item), &nullable);
        let reduced: Vec<&Item> = state.items.iter().filter(is_reduced).collect();
        for item in &reduced {
            let Some(&next) = rest(grammar, item).first() else { continue };
            let Some(target) = state.edge(next) else { continue };
            let lhs = |item: &Item| Symbol::Nonterminal(grammar.productions[usize::from(item.production)].lhs);
            let empties = reduced.iter().filter(|other| other.dot == 0 && lhs(other) == next);
            early.push(Early {
                reduction: (number, item.production, item.dot),
                lookaheads: &item.lookaheads,
                empties: empties.map(|other| (number, other.production, 0)).collect(),
                then: (target, item.production, item.dot + 1),
            });
        }
    }
    early
}

/// An early reduction is lost with the steps that it stands for.
fn spread(early: &[Early<'_>], token: u16, lost: &mut HashSet<Reduction>) {
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for one in early.iter().rev().filter(|one| one.lookaheads.binary_search(&token).is_ok()) {
            if lost.contains(&one.then) || one.empties.iter().all(|empty| lost.contains(empty)) {
                changed |= lost.insert(one.reduction);
            }
        }
    }
}

/// The symbols after an item's dot.
pub fn rest<'a>(grammar: &'a Grammar, item: &Item) -> &'a [Symbol] {
    &grammar.productions[usize::from(item.production)].rhs[usize::from(item.dot)..]
}
