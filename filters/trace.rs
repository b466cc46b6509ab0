//! The filtering pass with a record of what it removes, and why. Only this file pays for the record.

use hashbrown::{HashMap, HashSet};

use super::build::{Decider, Filter, FilterError, survivor};
use super::count;
use super::declaration::State;
use super::judge::{Judge, Settings};
use super::removal::Removal;
use crate::engine::filter::Removal as _;
use crate::engine::forest::{Forest, Form, Id};
use crate::syntax::arena::UNDECLARED;
use crate::syntax::buffer::Tokens;

/// What the rules made of one packed node.
#[derive(Clone, Debug)]
pub struct Choice {
    pub packed: Id,
    /// Each reading, with its removal unless it is kept. The kept ones come first, and then those that
    /// came furthest. So the first is the one that the pass follows.
    pub readings: Vec<(Id, Option<Removal>)>,
}

/// The choices under a root, in source order and the outer first. A packed node that only removed
/// readings have needs no choice.
#[derive(Clone, Debug)]
pub struct Trace {
    pub choices: Vec<Choice>,
    pub outcome: Result<(), FilterError>,
}

impl Choice {
    fn new(packed: Id, mut readings: Vec<(Id, Option<Removal>)>) -> Choice {
        readings.sort_by_cached_key(|(_, removal)| removal.map(|removal| std::cmp::Reverse(removal.token)));
        Choice { packed, readings }
    }
}

impl Filter {
    /// Filters the next part as [`Filter::run`] does. Where every reading is removed, it follows the one
    /// that came furthest, so that the choices lead up to the refusal.
    pub fn trace(&mut self, forest: &Forest, root: Id, tokens: &Tokens) -> Trace {
        let mut choices = Vec::new();
        let choose = |decider: &mut Decider, judge: &mut Judge<'_>, packed: Id, state: State| {
            if let Err(ambiguous @ FilterError::Ambiguous(_)) = survivor(decider, judge, packed, state) {
                return Err(ambiguous);
            }
            let judged = |reading: Id| Ok((reading, decider.outcome(forest, judge, reading, state)?.err()));
            let readings: Result<_, FilterError> = forest.children(packed).into_iter().map(judged).collect();
            let choice = Choice::new(packed, readings?);
            let followed = choice.readings[0].0;
            choices.push(choice);
            Ok(followed)
        };
        let outcome = self.run_choosing(forest, root, tokens, choose);
        Trace { choices, outcome }
    }
}

/// The trace of a whole forest with some rules off, or nothing if that is past `budget`.
///
/// Several readings may then survive, and lead to different scopes. A reading counts as kept if no
/// rule objects to it in one of the scopes that it is met in. No removal names a declaration.
pub fn without_rules(forest: &Forest, root: Id, tokens: &Tokens, settings: Settings, budget: usize) -> Option<Trace> {
    let tallies = count::tally(forest, root, tokens, settings, budget)?;
    let mut fates: HashMap<Id, Option<Removal>> = HashMap::new();
    for (node, tally) in tallies.iter() {
        let removal = tally.removal.filter(|_| tally.ends.is_empty());
        let removal = removal.map(|removal| Removal { declaration: UNDECLARED, ..removal });
        let fate = fates.entry(node).or_insert(removal);
        *fate = fate.and(removal).and(Removal::further(*fate, removal));
    }

    let (mut choices, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![root]);
    while let Some(id) = pending.pop() {
        if !fates.contains_key(&id) || !seen.insert(id) {
            continue;
        }
        let mut children = forest.children(id);
        if forest.node(id).form == Form::Packed {
            let choice = Choice::new(id, children.iter().map(|reading| (*reading, fates[reading])).collect());
            let followed =
                choice.readings.iter().enumerate().filter(|(at, (_, removal))| *at == 0 || removal.is_none());
            children = followed.map(|(_, &(reading, _))| reading).collect();
            choices.push(choice);
        }
        pending.extend(children.into_iter().rev());
    }
    let removal = fates.get(&root).copied().flatten();
    Some(Trace { choices, outcome: removal.map_or(Ok(()), |removal| Err(removal.into())) })
}
