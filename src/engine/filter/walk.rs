//! The one walk over a forest: depth first, from left to right, on a stack of its own.

use super::{Rules, Step};
use crate::engine::forest::{Forest, Form, Id, Node};

/// What a walk computes. The walk keeps the order of nodes and steps, and the fold keeps the readings
/// that are under way.
pub trait Fold<R: Rules> {
    /// What becomes of a node that is entered in one state.
    type Outcome: Copy;
    /// The readings that are part of the way through a listed node.
    type Progress;
    /// What became of the readings of a packed node that have been tried so far.
    type Merged;
    /// What ends the whole walk.
    type Error;

    /// The outcome of an earlier visit, if the fold has kept it.
    fn recall(&self, id: Id, node: &Node, entry: R::State) -> Option<Self::Outcome>;

    /// Offers the outcome of a node for [`Fold::recall`].
    fn remember(&mut self, id: Id, node: &Node, entry: R::State, outcome: Self::Outcome);

    /// The outcome of a run, which has one reading.
    fn swept(&mut self, id: Id, end: Result<R::State, R::Removal>) -> Result<Self::Outcome, Self::Error>;

    /// Starts a listed node.
    fn begin(entry: R::State) -> Self::Progress;

    /// Applies a step to each reading that is under way.
    fn apply(
        progress: &mut Self::Progress,
        step: impl FnMut(&mut R::State, &mut R::Local) -> Result<(), R::Removal>,
    ) -> Result<(), Self::Error>;

    /// The first state in which the next child must be visited, if any reading is left.
    fn first_entry(progress: &mut Self::Progress) -> Option<R::State>;

    /// Takes a child's outcome. It returns the next state in which the same child must be visited.
    fn absorb(&mut self, progress: &mut Self::Progress, outcome: Self::Outcome) -> Option<R::State>;

    /// Ends a listed node.
    fn end(&mut self, id: Id, progress: &mut Self::Progress) -> Result<Self::Outcome, Self::Error>;

    /// Starts a packed node.
    fn open(&mut self, rules: &mut R, id: Id, entry: R::State) -> Result<Opening<Self::Merged>, Self::Error>;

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
struct Frame<State, Progress, Merged> {
    id: Id,
    entry: State,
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
pub struct Walk<State, Progress, Merged> {
    frames: Vec<Frame<State, Progress, Merged>>,
    readings: Vec<Id>,
}

impl<State, Progress, Merged> Default for Walk<State, Progress, Merged> {
    fn default() -> Self {
        Walk { frames: Vec::new(), readings: Vec::new() }
    }
}

impl<State: Copy, Progress, Merged> Walk<State, Progress, Merged> {
    /// The outcome of `root`, which must be a node, when it is entered in the state `entry`.
    #[inline]
    pub fn run<R: Rules<State = State>, F: Fold<R, Progress = Progress, Merged = Merged>>(
        &mut self,
        forest: &Forest,
        rules: &mut R,
        fold: &mut F,
        root: Id,
        mut entry: State,
    ) -> Result<F::Outcome, F::Error> {
        let Walk { frames, readings } = self;
        frames.clear();
        readings.clear();
        let mut id = root;
        'descend: loop {
            // Enter the node `id`. That gives its outcome at once, or else pushes its frame.
            let node = forest.node(id);
            let mut outcome = fold.recall(id, node, entry);
            match node.form {
                _ if outcome.is_some() => {}
                Form::Run => {
                    let mut state = entry;
                    let end = forest.run(id).iter().try_for_each(|node| rules.sweep(node, &mut state));
                    let swept = fold.swept(id, end.map(|()| state))?;
                    fold.remember(id, node, entry, swept);
                    outcome = Some(swept);
                }
                Form::Listed => {
                    let (next, work) = (rules.first_step(node.production), Work::Listed(F::begin(entry)));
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
                        loop {
                            frame.next += 1;
                            match rules.step(frame.next - 1) {
                                Step::Visit(at) => {
                                    frame.below = forest.child(node, at);
                                    if frame.below.is_node()
                                        && let Some(first) = F::first_entry(progress)
                                    {
                                        (id, entry) = (frame.below, first);
                                        continue 'descend;
                                    }
                                }
                                Step::Act(action) => {
                                    F::apply(progress, |state, local| rules.act(action, node, state, local))?;
                                }
                                Step::Finish => break,
                            }
                        }
                        F::apply(progress, |state, _| rules.finish(node, state))?;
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
