//! What `%left`, `%right`, `%nonassoc` and `%prec` do to the conflicts of an automaton.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::definition::{Associativity, Definition, Syntax};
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
    /// The reductions that only the layout of the input can call for, in place of what is kept.
    pub yielded: Vec<u16>,
    /// Whether the token is non-associative here. In Yacc's table that is an error, whatever else is kept.
    pub is_error: bool,
}

impl Actions {
    pub fn count(&self) -> usize {
        usize::from(self.shift) + self.reductions.len()
    }
}

/// The contests of a state, by token.
pub fn contests(definition: &Definition, state: &State) -> Vec<Contest> {
    let complete = state.items.iter().filter(|item| rest(&definition.grammar, item).is_empty());
    let mut cells: Vec<(u16, u16)> =
        complete.flat_map(|item| item.lookaheads.iter().map(|&token| (token, item.production))).collect();
    cells.sort();
    let contest = |cell: &[(u16, u16)]| {
        let (token, shift) = (cell[0].0, state.edge(Symbol::Terminal(cell[0].0)).is_some());
        let reductions = cell.iter().map(|&(_, production)| production);
        (shift || cell.len() > 1)
            .then(|| settle(definition, token, Actions { shift, reductions: reductions.collect() }))
    };
    cells.chunk_by(|one, other| one.0 == other.0).filter_map(contest).collect()
}

/// Weighs each reduction against the shift. As in Yacc, precedence never picks among reductions.
fn settle(definition: &Definition, token: u16, mut kept: Actions) -> Contest {
    let (mut dropped, mut is_error) = (Actions::default(), false);
    if let Some(shift) = definition.tokens[usize::from(token)].precedence.filter(|_| kept.shift) {
        kept.reductions.retain(|&production| {
            // Once the shift has lost, Bison weighs nothing more against it.
            let is_over = dropped.shift && definition.syntax == Syntax::Yacc;
            let Some(reduction) = definition.precedences[usize::from(production)].filter(|_| !is_over) else {
                return true;
            };
            let (shifts, reduces) = match (reduction.level.cmp(&shift.level), shift.associativity) {
                (Ordering::Greater, _) | (Ordering::Equal, Some(Associativity::Left)) => (false, true),
                (Ordering::Less, _) | (Ordering::Equal, Some(Associativity::Right)) => (true, false),
                (Ordering::Equal, Some(Associativity::Non)) => (false, false),
                (Ordering::Equal, None) => (true, true),
            };
            is_error |= !shifts && !reduces;
            dropped.shift |= !shifts;
            dropped.reductions.extend((!reduces).then_some(production));
            reduces
        });
        kept.shift = !dropped.shift;
    }
    let is_newline = definition.newline == Some(token);
    let ends_line = |production: &u16| definition.line_enders.binary_search(production).is_ok();
    let has_other = kept.shift || !kept.reductions.iter().all(ends_line);
    let yields = |production: &mut u16| if is_newline { kept.shift } else { has_other && ends_line(production) };
    let yielded = kept.reductions.extract_if(.., yields).collect();
    Contest { token, kept, dropped, yielded, is_error }
}

/// Moves the states that only a lost shift leads to behind the others, and returns how many those others are.
pub fn move_cut_states_last(definition: &Definition, automaton: &mut Automaton) -> usize {
    let mut is_live = vec![false; automaton.states.len()];
    let mut pending = vec![0];
    while let Some(number) = pending.pop() {
        if std::mem::replace(&mut is_live[number], true) {
            continue;
        }
        let state = &automaton.states[number];
        let lost = contests(definition, state).into_iter().filter(|contest| contest.dropped.shift);
        let lost: HashSet<Symbol> = lost.map(|contest| Symbol::Terminal(contest.token)).collect();
        pending.extend(state.edges.iter().filter(|(on, _)| !lost.contains(on)).map(|&(_, target)| usize::from(target)));
    }
    let mut states: Vec<(usize, State)> = automaton.states.drain(..).enumerate().collect();
    states.sort_by_key(|&(old, _)| !is_live[old]);
    let mut numbers = vec![0; states.len()];
    states.iter().zip(0..).for_each(|(&(old, _), new)| numbers[old] = new);
    automaton.states.extend(states.into_iter().map(|(_, state)| state));
    for (_, target) in automaton.states.iter_mut().flat_map(|state| &mut state.edges) {
        *target = numbers[usize::from(*target)];
    }
    is_live.into_iter().filter(|&is_live| is_live).count()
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
