//! The table of a parser with one stack. Yacc's defaults settle what precedence leaves: a shift wins over a
//! reduction, and an earlier production over a later one.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::definition::{Definition, Syntax};
use super::precedence::{Contest, contests, rest};
use crate::engine::automaton::exclusion::{Dropped, Exclusion};
use crate::engine::automaton::packed::{Move, Packed, Row};
use crate::engine::automaton::states::{Automaton, State};
use crate::engine::grammar::{GrammarError, START, Symbol};

/// Which states reduce where they have no action, and so need no entries for their commonest reduction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Defaults {
    /// All that do not shift the error token.
    #[default]
    Most,
    /// Those that have nothing else to do.
    Consistent,
    /// Only the one that accepts.
    Accepting,
}

/// A table with what it was made from.
pub struct Deterministic {
    pub automaton: Automaton,
    pub exclusions: Vec<Exclusion>,
    pub table: Packed,
    /// The cells that called for several actions, each with its state.
    pub contests: Vec<(u16, Contest)>,
}

/// Conflicts as Bison counts them: one for a shift with any reductions, and one for each reduction beyond the first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Conflicts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

impl Conflicts {
    pub fn add(&mut self, Contest { kept, .. }: &Contest) {
        self.shift_reduce += usize::from(kept.shift && !kept.reductions.is_empty());
        self.reduce_reduce += kept.reductions.len().saturating_sub(1);
    }
}

impl Deterministic {
    pub fn new(definition: &Definition, defaults: Defaults) -> Result<Deterministic, GrammarError> {
        let (automaton, live) = definition.automaton(definition.level)?;
        let (mut exclusions, mut rows, mut all) = (Vec::new(), Vec::new(), Vec::new());
        for (state, number) in automaton.states.iter().zip(0..) {
            let mut cells = called_for(definition, state);
            let contests = contests(definition, state);
            for contest in &contests {
                let winner = winner(definition, state, contest);
                cells.insert(contest.token, winner);
                exclusions.extend(losers(definition, number, contest, winner));
            }
            if usize::from(number) < live {
                rows.push(row(definition, state, cells, defaults));
                all.extend(contests.into_iter().map(|contest| (number, contest)));
            }
        }
        let table = Packed::new(&definition.grammar, &automaton.states[..live], &rows);
        Ok(Deterministic { automaton, exclusions, table, contests: all })
    }

    pub fn conflicts(&self) -> Conflicts {
        let mut conflicts = Conflicts::default();
        self.contests.iter().for_each(|(_, contest)| conflicts.add(contest));
        conflicts
    }
}

/// For each token on which a state has an action, one of them.
fn called_for(definition: &Definition, state: &State) -> BTreeMap<u16, Move> {
    let shifts = state.edges.iter().filter_map(|&(symbol, target)| match symbol {
        Symbol::Terminal(token) => Some((token, Move::Shift(target))),
        Symbol::Nonterminal(_) => None,
    });
    let complete = state.items.iter().filter(|item| rest(&definition.grammar, item).is_empty());
    let reductions =
        complete.flat_map(|item| item.lookaheads.iter().map(|&token| (token, Move::Reduce(item.production))));
    shifts.chain(reductions).collect()
}

/// The reduction that a parser takes of several. In a literate grammar that is the longest.
pub fn preferred(definition: &Definition, reductions: impl IntoIterator<Item = u16>) -> Option<u16> {
    let length = |production: u16| match definition.syntax {
        Syntax::Literate => definition.grammar.productions[usize::from(production)].rhs.len(),
        Syntax::Grmtools | Syntax::Yacc => 0,
    };
    reductions.into_iter().min_by_key(|&production| (Reverse(length(production)), production))
}

fn winner(definition: &Definition, state: &State, contest: &Contest) -> Move {
    let shift = state.edge(Symbol::Terminal(contest.token)).filter(|_| contest.kept.shift).map(Move::Shift);
    let reduction = preferred(definition, contest.kept.reductions.iter().copied()).map(Move::Reduce);
    shift.or(reduction).filter(|_| !contest.is_error).unwrap_or(Move::Error)
}

fn losers(definition: &Definition, state: u16, contest: &Contest, winner: Move) -> Vec<Exclusion> {
    let Contest { token, ref kept, ref dropped, ref yielded, .. } = *contest;
    let reductions = kept.reductions.iter().chain(&dropped.reductions).chain(yielded);
    let reductions = reductions.filter(|&&production| winner != Move::Reduce(production)).map(|&production| {
        Some((production, definition.grammar.productions[usize::from(production)].rhs.len() as u16))
    });
    let exclude = |reduction| Exclusion {
        dropped: Dropped::InState { state, token, reduction },
        reason: "precedence, or Yacc's default".into(),
    };
    dropped.shift.then_some(None).into_iter().chain(reductions).map(exclude).collect()
}

/// Chooses the default reduction as Bison does, since it decides which actions run before an error is found.
fn row(definition: &Definition, state: &State, mut cells: BTreeMap<u16, Move>, defaults: Defaults) -> Row {
    let complete = state.items.iter().filter(|item| rest(&definition.grammar, item).is_empty());
    let complete: Vec<u16> = complete.map(|item| item.production).collect();
    if complete.first() == Some(&START) {
        return Row { cells: Vec::new(), default: Move::Reduce(START) };
    }
    let shifts = state.edges.first().is_some_and(|(symbol, _)| matches!(symbol, Symbol::Terminal(_)));
    let recovers = definition.error.is_some_and(|error| matches!(cells.get(&error), Some(Move::Shift(_))));
    let uses = |production: u16| cells.values().filter(|&&cell| cell == Move::Reduce(production)).count();
    let default = match (defaults, &complete[..]) {
        (Defaults::Most | Defaults::Consistent, &[only]) if !shifts => Some(only),
        (Defaults::Most, _) if !recovers => {
            complete.into_iter().filter(|&one| uses(one) > 0).min_by_key(|&one| Reverse(uses(one)))
        }
        _ => None,
    };
    let default = default.map_or(Move::Error, Move::Reduce);
    cells.retain(|_, cell| *cell != default);
    Row { cells: cells.into_iter().collect(), default }
}
