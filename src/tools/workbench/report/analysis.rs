//! The automaton of one level, with its conflicts.

use std::collections::HashSet;

use super::shortest::Paths;
use crate::engine::analysis::levels::Level;
use crate::engine::analysis::yields::Yields;
use crate::engine::automaton::states::{Automaton, State};
use crate::engine::grammar::GrammarError;
use crate::engine::yacc::definition::{Definition, Syntax};
use crate::engine::yacc::deterministic::Conflicts;
use crate::engine::yacc::precedence::{Actions, Contest, contests};
use crate::syntax::rule::Rule;

pub struct Analysis {
    pub level: Level,
    automaton: Automaton,
    live: usize,
    pub paths: Paths,
    /// By state and token.
    pub conflicts: Vec<Conflict>,
    /// How many cells precedence leaves with one action or none.
    pub settled: usize,
    pub counts: Conflicts,
}

/// A cell that is left with several actions. In Yacc's syntax a cell may have several, as Bison counts them.
pub struct Conflict {
    pub state: u16,
    pub token: u16,
    pub actions: Actions,
    /// In the grammar of C, the rules that settle it: none, if look-ahead does.
    pub rules: Option<&'static [Rule]>,
}

impl Analysis {
    pub fn new(definition: &Definition, yields: &Yields, level: Level) -> Result<Analysis, GrammarError> {
        let (automaton, live) = definition.automaton(level)?;
        let (mut unsettled, mut settled, mut cut) = (Vec::new(), 0, HashSet::new());
        for (state, number) in automaton.states[..live].iter().zip(0..) {
            for mut contest in contests(definition, state) {
                cut.extend(contest.dropped.shift.then_some((number, contest.token)));
                // At LR(0.5) a shift wins, so only reductions conflict.
                contest.kept.shift &= level != Level::Lr05;
                match contest.kept.count() {
                    0 | 1 => settled += usize::from(contest.dropped.count() > 0),
                    _ => unsettled.push((number, contest)),
                }
            }
        }
        let paths = Paths::new(&automaton, yields, &cut);
        // Precedence, or a rule that derives nothing, can cut a state off. No parser meets its conflicts.
        unsettled.retain(|&(state, _)| paths.reaches(state));
        let (mut conflicts, mut counts) = (Vec::new(), Conflicts::default());
        for (state, contest) in unsettled {
            counts.add(&contest);
            let Contest { token, kept, .. } = contest;
            let parts = if definition.syntax == Syntax::Yacc { split(kept) } else { vec![kept] };
            conflicts.extend(parts.into_iter().map(|actions| Conflict { state, token, actions, rules: None }));
        }
        Ok(Analysis { level, automaton, live, paths, conflicts, settled, counts })
    }

    /// Those that count.
    pub fn states(&self) -> &[State] {
        &self.automaton.states[..self.live]
    }
}

/// The shift against all reductions, and the first reduction against each other one.
fn split(actions: Actions) -> Vec<Actions> {
    let pair = |&other: &u16| Actions { shift: false, reductions: vec![actions.reductions[0], other] };
    actions.shift.then(|| actions.clone()).into_iter().chain(actions.reductions[1..].iter().map(pair)).collect()
}
