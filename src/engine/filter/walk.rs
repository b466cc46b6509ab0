//! The one walk over a forest: depth first, from left to right, on a stack of its own.

use super::{Rules, Step};
use crate::engine::forest::{Forest, Form, Id, Node};

/// What a walk computes. The walk keeps the order of nodes and steps, and the fold keeps the readings
/// that are under way.
pub trait Fold<R: Rules> {
    /// The state in which a node is entered. A fold that has one reading under way keeps the state itself,
    /// and has `()` here.
    type Entry: Copy;
    /// What becomes of a node that is entered in one state.
    type Outcome: Copy;
    /// The readings that are part of the way through a listed node.
    type Progress;
    /// What became of the readings of a packed node that have been tried so far.
    type Merged;
    /// What ends the whole walk.
    type Error;

    /// The outcome of an earlier visit, if the fold has kept it.
    fn recall(&self, id: Id, node: &Node, entry: Self::Entry) -> Option<Self::Outcome>;

    /// Offers the outcome of a node for [`Fold::recall`].
    fn remember(&mut self, id: Id, node: &Node, entry: Self::Entry, outcome: Self::Outcome);

    /// The outcome of a run, which has one reading. `sweep` applies the rules to all of it.
    fn sweep(
        &mut self,
        id: Id,
        entry: Self::Entry,
        sweep: impl FnOnce(&mut R::State) -> Result<(), R::Removal>,
    ) -> Result<Self::Outcome, Self::Error>;

    /// Starts a listed node.
    fn begin(&self, entry: Self::Entry) -> Self::Progress;

    /// Applies a step to each reading that is under way.
    fn apply(
        &mut self,
        progress: &mut Self::Progress,
        step: impl FnMut(&mut R::State, &mut R::Local) -> Result<(), R::Removal>,
    ) -> Result<(), Self::Error>;

    /// The first state in which the next child must be visited, if any reading is left.
    fn first_entry(progress: &mut Self::Progress) -> Option<Self::Entry>;

    /// Takes a child's outcome. It returns the next state in which the same child must be visited.
    fn absorb(&mut self, progress: &mut Self::Progress, outcome: Self::Outcome) -> Option<Self::Entry>;

    /// Ends a listed node.
    fn end(&mut self, id: Id, progress: &mut Self::Progress) -> Result<Self::Outcome, Self::Error>;

    /// Starts a packed node.
    fn open(&mut self, rules: &mut R, id: Id, entry: Self::Entry) -> Result<Opening<Self::Merged>, Self::Error>;

    /// Takes the outcome of one reading of `packed`.
    fn merge(
        &mut self,
        merged: &mut Self::Merged,
        packed: &Node,
        reading: Id,
        outcome: Self::Outcome,
    ) -> Result<(), Self::Error>;

    /// Ends a packed node.
    fn close(&mut self, merged: &mut Self::Merged) -> Result<Self::Outcome, Self::Error>;
}

/// How a fold goes on at a packed node.
pub enum Opening<Merged> {
    /// This reading stands in for the node.
    Follow(Id),
    TryAll(Merged),
}

/// A node whose walk is under way.
struct Frame<Entry, Progress, Merged> {
    id: Id,
    entry: Entry,
    /// The child or the reading that is being visited.
    below: Id,
    /// In a listed node, the next step. In a packed one, where its untried readings start in `readings`.
    next: u32,
    work: Work<Progress, Merged>,
}

enum Work<Progress, Merged> {
    Listed(Progress),
    Packed(Merged),
}

/// The stacks of a walk. They are kept between walks for their memory.
pub struct Walk<Entry, Progress, Merged> {
    frames: Vec<Frame<Entry, Progress, Merged>>,
    readings: Vec<Id>,
}

impl<Entry, Progress, Merged> Default for Walk<Entry, Progress, Merged> {
    fn default() -> Self {
        Walk { frames: Vec::new(), readings: Vec::new() }
    }
}

impl<Entry: Copy, Progress, Merged> Walk<Entry, Progress, Merged> {
    /// The outcome of `root`, which must be a node, when it is entered in the state `entry`.
    #[inline]
    pub fn run<R: Rules, F: Fold<R, Entry = Entry, Progress = Progress, Merged = Merged>>(
        &mut self,
        forest: &Forest,
        rules: &mut R,
        fold: &mut F,
        root: Id,
        mut entry: Entry,
    ) -> Result<F::Outcome, F::Error> {
        let Walk { frames, readings } = self;
        frames.clear();
        readings.clear();
        let mut id = root;
        'descend: loop {
            // Enter the node `id`. That gives its outcome at once, or else pushes its frame.
            let node = forest.node(id);
            let mut outcome = match node.form {
                Form::Run => Some(sweep(forest, rules, fold, id, entry)?),
                _ => fold.recall(id, node, entry),
            };
            match node.form {
                _ if outcome.is_some() => {}
                Form::Run => {}
                Form::Listed => {
                    let (next, work) = (rules.first_step(node.production), Work::Listed(fold.begin(entry)));
                    frames.push(Frame { id, entry, below: id, next, work });
                }
                Form::Packed => match fold.open(rules, id, entry)? {
                    Opening::Follow(reading) => {
                        id = reading;
                        continue;
                    }
                    Opening::TryAll(merged) => {
                        let next = readings.len() as u32;
                        frames.push(Frame { id, entry, below: id, next, work: Work::Packed(merged) });
                        forest.push_readings(id, readings);
                    }
                },
            }
            // Go on with the top frame until it wants another node visited. A frame that ends hands its
            // outcome to the one below it.
            loop {
                let (frame, finished) = match (frames.last_mut(), outcome) {
                    (Some(frame), finished) => (frame, finished),
                    (None, Some(outcome)) => return Ok(outcome),
                    (None, None) => unreachable!("a node has an outcome or a frame"),
                };
                let node = forest.node(frame.id);
                let ended = match &mut frame.work {
                    Work::Listed(progress) => {
                        if let Some(again) = finished.and_then(|outcome| fold.absorb(progress, outcome)) {
                            (id, entry) = (frame.below, again);
                            continue 'descend;
                        }
                        let mut next = frame.next;
                        loop {
                            next += 1;
                            match rules.step(next - 1) {
                                Step::Visit(at) => {
                                    let child = forest.child(node, at);
                                    let mut wanted = child.is_node().then(|| F::first_entry(progress)).flatten();
                                    // Most children are runs, which need no frame.
                                    while let Some(state) = wanted {
                                        if forest.node(child).form != Form::Run {
                                            (frame.next, frame.below, id, entry) = (next, child, child, state);
                                            continue 'descend;
                                        }
                                        let swept = sweep(forest, rules, fold, child, state)?;
                                        wanted = fold.absorb(progress, swept);
                                    }
                                }
                                Step::Act(action) => {
                                    fold.apply(progress, |state, local| rules.act(action, node, state, local))?;
                                }
                                Step::Finish => break,
                            }
                        }
                        fold.apply(progress, |state, _| rules.finish(node, state))?;
                        fold.end(frame.id, progress)?
                    }
                    Work::Packed(merged) => {
                        if let Some(outcome) = finished {
                            fold.merge(merged, node, frame.below, outcome)?;
                        }
                        if readings.len() > frame.next as usize
                            && let Some(reading) = readings.pop()
                        {
                            (frame.below, id, entry) = (reading, reading, frame.entry);
                            continue 'descend;
                        }
                        fold.close(merged)?
                    }
                };
                if frame.id != root {
                    fold.remember(frame.id, node, frame.entry, ended);
                }
                frames.pop();
                outcome = Some(ended);
            }
        }
    }
}

/// [`Fold::apply`] for a fold that has one reading under way in each node, or else what removed that.
#[inline]
pub fn apply_to_one<State, Local, R>(
    progress: &mut Result<(State, Local), R>,
    mut step: impl FnMut(&mut State, &mut Local) -> Result<(), R>,
) {
    if let Ok((state, local)) = progress
        && let Err(removal) = step(state, local)
    {
        *progress = Err(removal);
    }
}

/// The outcome of a run.
#[inline(always)]
fn sweep<R: Rules, F: Fold<R>>(
    forest: &Forest,
    rules: &mut R,
    fold: &mut F,
    id: Id,
    entry: F::Entry,
) -> Result<F::Outcome, F::Error> {
    let node = forest.node(id);
    if let Some(known) = fold.recall(id, node, entry) {
        return Ok(known);
    }
    let outcome = fold.sweep(
        id,
        entry,
        #[inline(always)]
        |state| {
            for node in forest.run(id) {
                rules.sweep(node, state)?;
            }
            Ok(())
        },
    )?;
    fold.remember(id, node, entry, outcome);
    Ok(outcome)
}
