//! The automaton of one level, with its conflicts.

use std::collections::HashSet;

use super::shortest::{Paths, Yields};
use crate::engine::analysis::levels::{self, Level};
use crate::engine::automaton::states::Automaton;
use crate::engine::grammar::GrammarError;
use crate::engine::yacc::definition::Definition;
use crate::engine::yacc::precedence::{Actions, Contest, contests};
use crate::syntax::rule::Rule;

pub struct Analysis {
    pub level: Level,
    pub automaton: Automaton,
    pub paths: Paths,
    /// By state and token.
    pub conflicts: Vec<Conflict>,
    /// How many cells precedence leaves with one action or none.
    pub settled: usize,
}

/// A cell that is left with several actions.
pub struct Conflict {
    pub state: u16,
    pub token: u16,
    pub actions: Actions,
    /// In the grammar of C, the rules that settle it: none, if look-ahead does.
    pub rules: Option<&'static [Rule]>,
}

impl Analysis {
    pub fn new(definition: &Definition, yields: &Yields, level: Level) -> Result<Analysis, GrammarError> {
        let automaton = levels::automaton(&definition.grammar, level)?;
        let (mut conflicts, mut settled, mut cut) = (Vec::new(), 0, HashSet::new());
        for (state, number) in automaton.states.iter().zip(0..) {
            for Contest { token, kept, dropped } in contests(definition, state) {
                cut.extend(dropped.shift.then_some((number, token)));
                match kept.count() {
                    0 | 1 => settled += 1,
                    _ => conflicts.push(Conflict { state: number, token, actions: kept, rules: None }),
                }
            }
        }
        let paths = Paths::new(&automaton, yields, &cut);
        // Precedence, or a rule that derives nothing, can cut a state off. No parser meets its conflicts.
        conflicts.retain(|conflict| paths.reaches(conflict.state));
        Ok(Analysis { level, automaton, paths, conflicts, settled })
    }
}
