//! The filtering pass with a record of what it removes, and why. Only this file pays for the record.

use hashbrown::{HashMap, HashSet};

use super::build::{Failure, Filter};
use super::count;
use super::decide::Decider;
pub use super::judge::Objection;
use super::judge::{Death, Judge, Settings, State};
use crate::engine::forest::{Forest, Form, Id};
use crate::syntax::arena::UNDECLARED;
use crate::syntax::lexer::Tokens;

/// What the rules made of one packed node.
#[derive(Clone, Debug)]
pub struct Choice {
    pub packed: Id,
    /// Each reading, with its death unless it is kept. The kept ones come first, and then those that
    /// came furthest. So the first is the one that the pass follows.
    pub readings: Vec<(Id, Option<Death>)>,
}

/// The choices under a root, in source order and the outer first. A packed node that only removed
/// readings have needs no choice.
#[derive(Clone, Debug)]
pub struct Trace {
    pub choices: Vec<Choice>,
    pub outcome: Result<(), Failure>,
}

impl Choice {
    fn new(packed: Id, mut readings: Vec<(Id, Option<Death>)>) -> Choice {
        readings.sort_by_key(|(_, death)| death.map(|death| std::cmp::Reverse(death.token)));
        Choice { packed, readings }
    }
}

impl Filter {
    /// Filters the next piece as [`Filter::run`] does. Where every reading dies, it follows the one
    /// that came furthest, so that the choices lead up to the refusal.
    pub fn trace(&mut self, forest: &Forest, root: Id, tokens: &Tokens) -> Trace {
        let mut choices = Vec::new();
        let choose = |decider: &mut Decider, judge: &mut Judge<'_>, packed: Id, state: State| {
            if let Err(ambiguous @ Failure::Ambiguous(_)) = decider.survivor(judge, packed, state) {
                return Err(ambiguous);
            }
            let judged = |reading: Id| Ok((reading, decider.outcome(judge, reading, state)?.err()));
            let readings: Result<_, Failure> = forest.children(packed).into_iter().map(judged).collect();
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
/// rule objects to it in one of the scopes that it is met in. No death names a declaration.
pub fn without_rules(forest: &Forest, root: Id, tokens: &Tokens, settings: Settings, budget: usize) -> Option<Trace> {
    let (_, tallies) = count::tally(forest, root, tokens, settings, budget)?;
    let mut fates: HashMap<Id, Option<Death>> = HashMap::new();
    for ((node, _), tally) in tallies {
        let death = tally.death.filter(|_| tally.ends.is_empty());
        let death = death.map(|death| Death { declaration: UNDECLARED, ..death });
        let fate = fates.entry(node).or_insert(death);
        *fate = fate.and(death).and(Death::further(*fate, death));
    }

    let (mut choices, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![root]);
    while let Some(id) = pending.pop() {
        if !fates.contains_key(&id) || !seen.insert(id) {
            continue;
        }
        let mut children = forest.children(id);
        if forest.node(id).form == Form::Packed {
            let choice = Choice::new(id, children.iter().map(|reading| (*reading, fates[reading])).collect());
            let followed = choice.readings.iter().enumerate().filter(|(at, (_, death))| *at == 0 || death.is_none());
            children = followed.map(|(_, &(reading, _))| reading).collect();
            choices.push(choice);
        }
        pending.extend(children.into_iter().rev());
    }
    let death = fates.get(&root).copied().flatten();
    Some(Trace { choices, outcome: death.map_or(Ok(()), |death| Err(death.into())) })
}
