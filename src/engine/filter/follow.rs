//! The fold that follows one reading through the forest, so that the rules may build its tree.

use std::convert::Infallible;

use super::walk::{Fold, Opening, Walk};
use super::{FilterError, Rules};
use crate::engine::forest::{Forest, Id, Node};

/// Follows one reading after another. It keeps its stacks for their memory.
pub struct Follower<State, Local>(Walk<State, (State, Local), Infallible>);

impl<State, Local> Default for Follower<State, Local> {
    fn default() -> Self {
        Follower(Walk::default())
    }
}

impl<State: Copy, Local> Follower<State, Local> {
    /// Applies the rules to every node of one reading, and returns the state after it. At a packed node,
    /// `choose` says which reading is followed.
    #[inline]
    pub fn follow<R: Rules<State = State, Local = Local>>(
        &mut self,
        forest: &Forest,
        rules: &mut R,
        root: Id,
        entry: State,
        choose: impl FnMut(&mut R, Id, State) -> Result<Id, FilterError<R::Removal>>,
    ) -> Result<State, FilterError<R::Removal>> {
        if root.is_node() { self.0.run(forest, rules, &mut Follow(choose), root, entry) } else { Ok(entry) }
    }
}

struct Follow<Choose>(Choose);

impl<R: Rules, Choose: FnMut(&mut R, Id, R::State) -> Result<Id, FilterError<R::Removal>>> Fold<R> for Follow<Choose> {
    type Outcome = R::State;
    type Progress = (R::State, R::Local);
    /// It never tries all the readings of a packed node.
    type Merged = Infallible;
    type Error = FilterError<R::Removal>;

    #[inline(always)]
    fn recall(&self, _: Id, _: &Node, _: R::State) -> Option<R::State> {
        None
    }

    #[inline(always)]
    fn remember(&mut self, _: Id, _: &Node, _: R::State, _: R::State) {}

    #[inline(always)]
    fn swept(&mut self, _: Id, end: Result<R::State, R::Removal>) -> Result<R::State, Self::Error> {
        Ok(end?)
    }

    #[inline(always)]
    fn begin(entry: R::State) -> Self::Progress {
        (entry, R::local(entry))
    }

    #[inline(always)]
    fn apply(
        (state, local): &mut Self::Progress,
        mut step: impl FnMut(&mut R::State, &mut R::Local) -> Result<(), R::Removal>,
    ) -> Result<(), Self::Error> {
        Ok(step(state, local)?)
    }

    #[inline(always)]
    fn first_entry((state, _): &mut Self::Progress) -> Option<R::State> {
        Some(*state)
    }

    #[inline(always)]
    fn absorb(&mut self, (state, _): &mut Self::Progress, outcome: R::State) -> Option<R::State> {
        *state = outcome;
        None
    }

    #[inline(always)]
    fn end(&mut self, _: Id, (state, _): &mut Self::Progress) -> Result<R::State, Self::Error> {
        Ok(*state)
    }

    #[inline(always)]
    fn open(&mut self, rules: &mut R, id: Id, entry: R::State) -> Result<Opening<Infallible>, Self::Error> {
        self.0(rules, id, entry).map(Opening::Follow)
    }

    fn merge(&mut self, merged: &mut Infallible, _: &Node, _: Id, _: R::State) -> Result<(), Self::Error> {
        match *merged {}
    }

    fn close(&mut self, merged: &mut Infallible) -> Result<R::State, Self::Error> {
        match *merged {}
    }
}
