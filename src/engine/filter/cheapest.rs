//! The fold that tries every reading of a packed node, to find the cheapest that survives.
//!
//! It is for rules that guess: they remove what cannot be, and put a price on what is merely unlikely.
//! Each packed node is settled by itself, with no regard to what its state will cost in later text.

use std::hash::Hash;
use std::ops::Add;

use super::memo::Memo;
use super::walk::{Fold, Opening, Walk};
use super::{Removal, Rules};
use crate::engine::forest::{Forest, Id, Node};

/// The state of rules that have prices. They add to `price`, which is zero at the start of each node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Priced<State, Price> {
    pub state: State,
    pub price: Price,
}

/// The cheapest way through a node.
#[derive(Clone, Copy, Debug)]
pub struct Choice<State, Price> {
    pub end: Priced<State, Price>,
    /// The reading if the node is packed, or else the node itself.
    pub reading: Id,
    /// The price of the next cheapest reading, if another survives.
    pub runner_up: Option<Price>,
}

/// The search took more steps than it was allowed.
#[derive(Clone, Copy, Debug)]
pub struct OverBudget;

type Outcome<State, Price, R> = Result<Choice<State, Price>, R>;
type Progress<State, Price, Local, R> = Result<(Priced<State, Price>, Local), R>;
type Best<State, Price, R> = Option<Outcome<State, Price, R>>;

pub struct Chooser<State, Price, Local, R> {
    fold: Cheapest<State, Price, R>,
    #[allow(clippy::type_complexity, reason = "each part has its name above")]
    walk: Walk<State, Progress<State, Price, Local, R>, Best<State, Price, R>>,
}

impl<State, Price, Local, R> Default for Chooser<State, Price, Local, R> {
    fn default() -> Self {
        Chooser { fold: Cheapest { memo: Memo::default(), steps: 0 }, walk: Walk::default() }
    }
}

impl<State, Price, Local, R> Chooser<State, Price, Local, R>
where
    State: Copy + Eq + Hash,
    Price: Copy + Default + Ord + Hash + Add<Output = Price>,
    R: Removal,
{
    /// Forgets the outcomes so far. It must be called before the ids of nodes are used again.
    pub fn forget(&mut self) {
        self.fold.memo.forget();
    }

    /// Sets how many listed nodes may be visited from now on. Readings that end in different states have
    /// the text after them visited once for each, which nesting can make exponential.
    pub fn allow(&mut self, steps: usize) {
        self.fold.steps = steps;
    }

    /// The cheapest way through a node from a state, or the removal that came furthest.
    #[inline(never)]
    pub fn choose(
        &mut self,
        forest: &Forest,
        rules: &mut impl Rules<State = Priced<State, Price>, Local = Local, Removal = R>,
        root: Id,
        entry: State,
    ) -> Result<Outcome<State, Price, R>, OverBudget> {
        self.walk.run(forest, rules, &mut self.fold, root, entry)
    }
}

struct Cheapest<State, Price, R> {
    memo: Memo<State, Outcome<State, Price, R>>,
    /// How many more listed nodes may be visited.
    steps: usize,
}

impl<State, Price, R> Fold<R> for Cheapest<State, Price, R::Removal>
where
    State: Copy + Eq + Hash,
    Price: Copy + Default + Ord + Add<Output = Price>,
    R: Rules<State = Priced<State, Price>>,
{
    type Entry = State;
    type Outcome = Outcome<State, Price, R::Removal>;
    type Progress = Progress<State, Price, R::Local, R::Removal>;
    type Merged = Best<State, Price, R::Removal>;
    type Error = OverBudget;

    #[inline]
    fn recall(&self, id: Id, node: &Node, entry: State) -> Option<Self::Outcome> {
        super::memo::is_worthwhile(node).then(|| self.memo.get(id, entry)).flatten()
    }

    #[inline]
    fn remember(&mut self, id: Id, node: &Node, entry: State, outcome: Self::Outcome) {
        if super::memo::is_worthwhile(node) {
            self.memo.insert(id, entry, outcome);
        }
    }

    #[inline]
    fn sweep(
        &mut self,
        id: Id,
        state: State,
        sweep: impl FnOnce(&mut R::State) -> Result<(), R::Removal>,
    ) -> Result<Self::Outcome, OverBudget> {
        let mut end = Priced { state, price: Price::default() };
        Ok(sweep(&mut end).map(|()| Choice { end, reading: id, runner_up: None }))
    }

    #[inline]
    fn begin(&self, state: State) -> Self::Progress {
        let entry = Priced { state, price: Price::default() };
        Ok((entry, R::local(entry)))
    }

    #[inline]
    fn apply(
        &mut self,
        progress: &mut Self::Progress,
        step: impl FnMut(&mut R::State, &mut R::Local) -> Result<(), R::Removal>,
    ) -> Result<(), OverBudget> {
        super::walk::apply_to_one(progress, step);
        Ok(())
    }

    #[inline]
    fn first_entry(progress: &mut Self::Progress) -> Option<State> {
        progress.as_ref().ok().map(|(so_far, _)| so_far.state)
    }

    #[inline]
    fn absorb(&mut self, progress: &mut Self::Progress, outcome: Self::Outcome) -> Option<State> {
        match (&mut *progress, outcome) {
            (Ok((so_far, _)), Ok(Choice { end, .. })) => *so_far = Priced { price: so_far.price + end.price, ..end },
            (_, Err(removal)) => *progress = Err(removal),
            (Err(_), Ok(_)) => {}
        }
        None
    }

    #[inline]
    fn end(&mut self, id: Id, progress: &mut Self::Progress) -> Result<Self::Outcome, OverBudget> {
        self.steps = self.steps.checked_sub(1).ok_or(OverBudget)?;
        Ok(progress.map(|(end, _)| Choice { end, reading: id, runner_up: None }))
    }

    #[inline]
    fn open(&mut self, _: &mut R, _: Id, _: State) -> Result<Opening<Self::Merged>, OverBudget> {
        Ok(Opening::TryAll(None))
    }

    #[inline]
    fn merge(
        &mut self,
        best: &mut Self::Merged,
        _: &Node,
        reading: Id,
        outcome: Self::Outcome,
    ) -> Result<(), OverBudget> {
        *best = Some(match (*best, outcome) {
            (Some(Ok(earlier)), Ok(Choice { end, .. })) if earlier.end.price <= end.price => {
                Ok(Choice { runner_up: earlier.runner_up.into_iter().chain([end.price]).min(), ..earlier })
            }
            (earlier, Ok(Choice { end, .. })) => {
                Ok(Choice { end, reading, runner_up: earlier.and_then(Result::ok).map(|it| it.end.price) })
            }
            (Some(Err(earlier)), Err(removal)) if removal.token() > earlier.token() => Err(removal),
            (earlier, removed) => earlier.unwrap_or(removed),
        });
        Ok(())
    }

    #[inline]
    fn close(&mut self, best: &mut Self::Merged) -> Result<Self::Outcome, OverBudget> {
        Ok(best.expect("a packed node has two readings or more"))
    }
}
