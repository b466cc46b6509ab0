//! The fold that counts the trees which survive. With a rule switched off there may be very many, and
//! they may end in different states. So it carries a count for each state.

use std::hash::Hash;

use hashbrown::HashMap;
use num_bigint::BigUint;

use super::walk::{Fold, Opening, Walk};
use super::{Removal, Rules};
use crate::engine::forest::{Forest, Id, Node};

/// What became of the trees of a node that was entered in one state.
pub struct Tally<State, R> {
    /// For each state that some of them end in, how many do.
    pub ends: Vec<(State, BigUint)>,
    /// Of the removals among the others, the one that came furthest.
    pub removal: Option<R>,
}

/// The tally of every node that was visited, for each state that it was entered in.
pub struct Tallies<State, R> {
    /// The root's is the last.
    all: Vec<Tally<State, R>>,
    places: HashMap<(Id, State), usize>,
    /// How many more steps the count may take.
    budget: usize,
}

/// Counting took more steps than its budget.
pub struct PastBudget;

impl<State: Copy + Eq + Hash, R> Tallies<State, R> {
    /// Tallies the trees under a root. A visit to a node is a step, and so is each 512 bits of its counts.
    pub fn new(
        forest: &Forest,
        rules: &mut impl Rules<State = State, Removal = R>,
        root: Id,
        entry: State,
        budget: usize,
    ) -> Result<Self, PastBudget> {
        let mut tallies = Tallies { all: Vec::new(), places: HashMap::new(), budget };
        if root.is_node() {
            let place = Walk::default().run(forest, rules, &mut tallies, root, entry)?;
            tallies.places.insert((root, entry), place);
        }
        Ok(tallies)
    }

    /// How many trees of the root survive.
    pub fn survivors(&self) -> BigUint {
        self.all.last().map_or(1u8.into(), |root| root.ends.iter().map(|(_, count)| count).sum())
    }

    /// Each tally, with its node.
    pub fn iter(&self) -> impl Iterator<Item = (Id, &Tally<State, R>)> {
        self.places.iter().map(|(&(id, _), &place)| (id, &self.all[place]))
    }

    /// Keeps a tally, and returns its place.
    fn add(&mut self, ends: impl Iterator<Item = (State, BigUint)>, removal: Option<R>) -> Result<usize, PastBudget> {
        let mut sums: HashMap<State, BigUint> = HashMap::new();
        ends.for_each(|(state, count)| *sums.entry(state).or_default() += count);
        let steps = 1 + sums.values().map(|count| 1 + count.bits() as usize / 512).sum::<usize>();
        self.budget = self.budget.checked_sub(steps).ok_or(PastBudget)?;
        self.all.push(Tally { ends: sums.into_iter().collect(), removal });
        Ok(self.all.len() - 1)
    }
}

/// The trees that are part of the way through a listed node, in groups that will fare alike.
pub struct Groups<State, Local, R> {
    /// Those that have yet to visit the current child. The last is visiting it.
    waiting: Vec<((State, Local), BigUint)>,
    /// Those that have taken every step so far.
    passed: HashMap<(State, Local), BigUint>,
    removal: Option<R>,
}

impl<R: Rules> Fold<R> for Tallies<R::State, R::Removal> {
    type Entry = R::State;
    /// The place of a tally.
    type Outcome = usize;
    type Progress = Groups<R::State, R::Local, R::Removal>;
    type Merged = Tally<R::State, R::Removal>;
    type Error = PastBudget;

    fn recall(&self, id: Id, _: &Node, entry: R::State) -> Option<usize> {
        self.places.get(&(id, entry)).copied()
    }

    fn remember(&mut self, id: Id, _: &Node, entry: R::State, place: usize) {
        self.places.insert((id, entry), place);
    }

    fn sweep(
        &mut self,
        _: Id,
        mut state: R::State,
        sweep: impl FnOnce(&mut R::State) -> Result<(), R::Removal>,
    ) -> Result<Self::Outcome, Self::Error> {
        let removal = sweep(&mut state).err();
        self.add(removal.is_none().then(|| (state, 1u8.into())).into_iter(), removal)
    }

    fn begin(&self, entry: R::State) -> Self::Progress {
        let passed = HashMap::from([((entry, R::local(entry)), 1u8.into())]);
        Groups { waiting: Vec::new(), passed, removal: None }
    }

    fn apply(
        &mut self,
        groups: &mut Self::Progress,
        mut step: impl FnMut(&mut R::State, &mut R::Local) -> Result<(), R::Removal>,
    ) -> Result<(), PastBudget> {
        groups.waiting.extend(groups.passed.drain());
        for ((mut state, mut local), count) in groups.waiting.drain(..) {
            match step(&mut state, &mut local) {
                Ok(()) => *groups.passed.entry((state, local)).or_default() += count,
                Err(removal) => groups.removal = Removal::further(groups.removal, Some(removal)),
            }
        }
        Ok(())
    }

    fn first_entry(groups: &mut Self::Progress) -> Option<R::State> {
        groups.waiting.extend(groups.passed.drain());
        groups.waiting.last().map(|((state, _), _)| *state)
    }

    fn absorb(&mut self, groups: &mut Self::Progress, place: usize) -> Option<R::State> {
        let (((_, local), before), child) = (groups.waiting.pop()?, &self.all[place]);
        groups.removal = Removal::further(groups.removal, child.removal);
        for (state, count) in &child.ends {
            *groups.passed.entry((*state, local)).or_default() += count * &before;
        }
        groups.waiting.last().map(|((state, _), _)| *state)
    }

    fn end(&mut self, _: Id, groups: &mut Self::Progress) -> Result<usize, PastBudget> {
        self.add(groups.passed.drain().map(|((state, _), count)| (state, count)), groups.removal)
    }

    fn open(&mut self, _: &mut R, _: Id, _: R::State) -> Result<Opening<Self::Merged>, PastBudget> {
        Ok(Opening::TryAll(Tally { ends: Vec::new(), removal: None }))
    }

    fn merge(&mut self, merged: &mut Self::Merged, _: &Node, _: Id, place: usize) -> Result<(), PastBudget> {
        let reading = &self.all[place];
        self.budget = self.budget.checked_sub(reading.ends.len()).ok_or(PastBudget)?;
        merged.removal = Removal::further(merged.removal, reading.removal);
        merged.ends.extend(reading.ends.iter().cloned());
        Ok(())
    }

    fn close(&mut self, merged: &mut Self::Merged) -> Result<usize, PastBudget> {
        self.add(merged.ends.drain(..), merged.removal)
    }
}
