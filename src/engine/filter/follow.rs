//! The fold that follows one reading through the forest, so that the rules may build its tree.

use std::convert::Infallible;

use super::walk::{Fold, Opening, Walk};
use super::{FilterError, Rules};
use crate::engine::forest::{Forest, Id, Node};

/// Follows one reading after another. It keeps its stacks for their memory.
pub struct Follower<Local>(Walk<(), Local, Infallible>);

impl<Local> Default for Follower<Local> {
    fn default() -> Self {
        Follower(Walk::default())
    }
}

impl<Local> Follower<Local> {
    /// Applies the rules to every node of one reading, and returns the state after it. At a packed node,
    /// `choose` says which reading is followed.
    #[inline]
    pub fn follow<R: Rules<Local = Local>>(
        &mut self,
        forest: &Forest,
        rules: &mut R,
        root: Id,
        entry: R::State,
        choose: impl FnMut(&mut R, Id, R::State) -> Result<Id, FilterError<R::Removal>>,
    ) -> Result<R::State, FilterError<R::Removal>> {
        let mut fold = Follow { state: entry, choose };
        if root.is_node() {
            self.0.run(forest, rules, &mut fold, root, ())?;
        }
        Ok(fold.state)
    }
}

/// It never goes back, so it changes one state in place, and the walk has none to copy.
struct Follow<State, Choose> {
    state: State,
    choose: Choose,
}

impl<R: Rules, Choose> Fold<R> for Follow<R::State, Choose>
where
    Choose: FnMut(&mut R, Id, R::State) -> Result<Id, FilterError<R::Removal>>,
{
    type Entry = ();
    type Outcome = ();
    type Progress = R::Local;
    /// It never tries all the readings of a packed node.
    type Merged = Infallible;
    type Error = FilterError<R::Removal>;

    #[inline(always)]
    fn recall(&self, _: Id, _: &Node, (): ()) -> Option<()> {
        None
    }

    #[inline(always)]
    fn remember(&mut self, _: Id, _: &Node, (): (), (): ()) {}

    #[inline(always)]
    fn sweep(
        &mut self,
        _: Id,
        (): (),
        sweep: impl FnOnce(&mut R::State) -> Result<(), R::Removal>,
    ) -> Result<Self::Outcome, Self::Error> {
        Ok(sweep(&mut self.state)?)
    }

    #[inline(always)]
    fn begin(&self, (): ()) -> R::Local {
        R::local(self.state)
    }

    #[inline(always)]
    fn apply(
        &mut self,
        local: &mut R::Local,
        mut step: impl FnMut(&mut R::State, &mut R::Local) -> Result<(), R::Removal>,
    ) -> Result<(), Self::Error> {
        Ok(step(&mut self.state, local)?)
    }

    #[inline(always)]
    fn first_entry(_: &mut R::Local) -> Option<()> {
        Some(())
    }

    #[inline(always)]
    fn absorb(&mut self, _: &mut R::Local, (): ()) -> Option<()> {
        None
    }

    #[inline(always)]
    fn end(&mut self, _: Id, _: &mut R::Local) -> Result<(), Self::Error> {
        Ok(())
    }

    #[inline(always)]
    fn open(&mut self, rules: &mut R, id: Id, (): ()) -> Result<Opening<Infallible>, Self::Error> {
        (self.choose)(rules, id, self.state).map(Opening::Follow)
    }

    fn merge(&mut self, merged: &mut Infallible, _: &Node, _: Id, (): ()) -> Result<(), Self::Error> {
        match *merged {}
    }

    fn close(&mut self, merged: &mut Infallible) -> Result<(), Self::Error> {
        match *merged {}
    }
}
