//! The fold that tries every reading of a packed node, to find the one that survives.
//!
//! Readings share nodes: in `(x + (a) + b) + (a) + b` both have the same left operand. So the outcome
//! of each large node is remembered, and nested ambiguities cost linear time, not exponential.

use std::hash::Hash;

use super::memo::{self, Memo};
use super::walk::{self, Fold, Opening, Walk};
use super::{FilterError, Removal, Rules};
use crate::engine::forest::{Forest, Id, Node};

/// The state after a node, with the reading that survives if the node is packed, or else the node itself.
pub type Outcome<State, R> = Result<(State, Id), R>;

/// The one reading that is under way in a listed node, or what removed it.
type Progress<State, Local, R> = Result<(State, Local), R>;

/// The reading of a packed node that survives so far, or else the removal that came furthest.
type Best<State, R> = Option<Outcome<State, R>>;

pub struct Decider<State, Local, R> {
    memo: Memo<State, Outcome<State, R>>,
    walk: Walk<State, Progress<State, Local, R>, Best<State, R>>,
}

impl<State, Local, R> Default for Decider<State, Local, R> {
    fn default() -> Self {
        Decider { memo: Memo::default(), walk: Walk::default() }
    }
}

impl<State: Copy + Eq + Hash, Local, R: Removal> Decider<State, Local, R> {
    /// Forgets the outcomes so far. It must be called before the ids of nodes are used again.
    pub fn forget(&mut self) {
        self.memo.forget();
    }

    /// What becomes of a node in a state. The error is an ambiguity that the rules leave.
    #[inline(never)]
    pub fn outcome(
        &mut self,
        forest: &Forest,
        rules: &mut impl Rules<State = State, Local = Local, Removal = R>,
        root: Id,
        entry: State,
    ) -> Result<Outcome<State, R>, FilterError<R>> {
        self.walk.run(forest, rules, &mut Decide(&mut self.memo), root, entry)
    }
}

struct Decide<'a, State, R>(&'a mut Memo<State, Outcome<State, R>>);

impl<R: Rules> Fold<R> for Decide<'_, R::State, R::Removal> {
    type Entry = R::State;
    type Outcome = Outcome<R::State, R::Removal>;
    type Progress = Progress<R::State, R::Local, R::Removal>;
    type Merged = Best<R::State, R::Removal>;
    type Error = FilterError<R::Removal>;

    #[inline]
    fn recall(&self, id: Id, node: &Node, entry: R::State) -> Option<Self::Outcome> {
        if memo::is_worthwhile(node) { self.0.get(id, entry) } else { None }
    }

    #[inline]
    fn remember(&mut self, id: Id, node: &Node, entry: R::State, outcome: Self::Outcome) {
        if memo::is_worthwhile(node) {
            self.0.insert(id, entry, outcome);
        }
    }

    #[inline]
    fn sweep(
        &mut self,
        id: Id,
        mut state: R::State,
        sweep: impl FnOnce(&mut R::State) -> Result<(), R::Removal>,
    ) -> Result<Self::Outcome, Self::Error> {
        Ok(sweep(&mut state).map(|()| (state, id)))
    }

    #[inline]
    fn begin(&self, entry: R::State) -> Self::Progress {
        Ok((entry, R::local(entry)))
    }

    #[inline]
    fn apply(
        &mut self,
        progress: &mut Self::Progress,
        step: impl FnMut(&mut R::State, &mut R::Local) -> Result<(), R::Removal>,
    ) -> Result<(), Self::Error> {
        walk::apply_to_one(progress, step);
        Ok(())
    }

    #[inline]
    fn first_entry(progress: &mut Self::Progress) -> Option<R::State> {
        progress.as_ref().ok().map(|(state, _)| *state)
    }

    #[inline]
    fn absorb(&mut self, progress: &mut Self::Progress, outcome: Self::Outcome) -> Option<R::State> {
        match (&mut *progress, outcome) {
            (Ok((state, _)), Ok((end, _))) => *state = end,
            (_, Err(removal)) => *progress = Err(removal),
            (Err(_), Ok(_)) => {}
        }
        None
    }

    #[inline]
    fn end(&mut self, id: Id, progress: &mut Self::Progress) -> Result<Self::Outcome, Self::Error> {
        Ok(progress.map(|(state, _)| (state, id)))
    }

    #[inline]
    fn open(&mut self, _: &mut R, _: Id, _: R::State) -> Result<Opening<Self::Merged>, Self::Error> {
        Ok(Opening::TryAll(None))
    }

    #[inline]
    fn merge(
        &mut self,
        best: &mut Self::Merged,
        packed: &Node,
        reading: Id,
        outcome: Self::Outcome,
    ) -> Result<(), Self::Error> {
        *best = Some(match (*best, outcome) {
            (Some(Ok(_)), Ok(_)) => return Err(FilterError::Ambiguous(packed.start..packed.end)),
            (_, Ok((state, _))) => Ok((state, reading)),
            (Some(Err(earlier)), Err(removal)) if removal.token() > earlier.token() => Err(removal),
            (earlier, removed) => earlier.unwrap_or(removed),
        });
        Ok(())
    }

    #[inline]
    fn close(&mut self, best: &mut Self::Merged) -> Result<Self::Outcome, Self::Error> {
        Ok(best.expect("a packed node has two readings or more"))
    }
}
