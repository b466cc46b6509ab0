//! The driver that tries every reading of a packed node. It builds nothing.
//!
//! Readings share nodes: in `(x + (a) + b) + (a) + b` both have the same left operand. So the outcome
//! of each large node is remembered, and nested ambiguities cost linear time, not exponential.

use super::build::FilterError;
use super::judge::{Judge, Removal, Saved, State};
use super::script::{Scripts, Step};
use crate::engine::filter::memo::Memo;
use crate::engine::forest::{Form, Id};

/// A node of fewer tokens is quicker to walk again than to remember, unless it is packed.
const WORTH_REMEMBERING: u32 = 16;

/// The state after a node, and for a packed node its surviving reading.
type Outcome = Result<(State, Id), Removal>;

enum Frame {
    Listed {
        node: Id,
        entry: State,
        next_step: u32,
        saved: Saved,
    },
    /// Its untried readings are those of `Decider::readings` from `first`.
    Packed {
        node: Id,
        entry: State,
        first: usize,
        trying: Id,
        best: Option<Outcome>,
    },
}

#[derive(Default)]
pub struct Decider {
    memo: Memo<State, Outcome>,
    frames: Vec<Frame>,
    readings: Vec<Id>,
}

impl Decider {
    /// The one reading of a packed node that survives.
    #[inline(never)]
    pub fn survivor(&mut self, judge: &mut Judge<'_>, packed: Id, state: State) -> Result<Id, FilterError> {
        let node = judge.forest.node(packed);
        if node.start >= judge.scopes.shared_until {
            judge.scopes.share_until(node.end);
            self.memo.forget();
        }
        Ok(self.outcome(judge, packed, state)??.1)
    }

    /// What becomes of any node under the last that `survivor` was asked about. The error is an
    /// ambiguity that the rules leave.
    pub fn outcome(&mut self, judge: &mut Judge<'_>, root: Id, state: State) -> Result<Outcome, FilterError> {
        let mut last = self.enter(judge, root, state);
        while let Some(frame) = self.frames.last_mut() {
            let (node, entry, next) = match frame {
                Frame::Listed { node, entry, next_step, saved } => {
                    (*node, *entry, last.and_then(|(state, _)| resume(judge, *node, state, next_step, saved)))
                }
                Frame::Packed { node, entry, first, trying, best } => {
                    if *trying != *node {
                        *best = Some(match (*best, last) {
                            (Some(Ok(_)), Ok(_)) => return Err(FilterError::Ambiguous(judge.forest.span(*node))),
                            (_, Ok((state, _))) => Ok((state, *trying)),
                            (Some(Err(earlier)), Err(removal)) if removal.token > earlier.token => Err(removal),
                            (earlier, removal) => earlier.unwrap_or(removal),
                        });
                    }
                    if self.readings.len() > *first {
                        *trying = self.readings.pop().unwrap_or(*node);
                        (*node, *entry, Ok(Next::Child(*trying, *entry)))
                    } else {
                        (*node, *entry, best.unwrap_or(last).map(|(state, reading)| Next::Done(state, reading)))
                    }
                }
            };
            last = match next {
                Ok(Next::Child(child, state)) => {
                    last = self.enter(judge, child, state);
                    continue;
                }
                Ok(Next::Done(state, reading)) => Ok((state, reading)),
                Err(removal) => Err(removal),
            };
            self.frames.pop();
            if !self.frames.is_empty() && is_worth_remembering(judge, node) {
                self.memo.insert(node, entry, last);
            }
        }
        Ok(last)
    }

    /// Gives a node's outcome, or else pushes its frame and gives the state to start it in.
    #[inline]
    fn enter(&mut self, judge: &mut Judge<'_>, id: Id, state: State) -> Outcome {
        if !id.is_node() {
            return Ok((state, id));
        }
        let (forest, scripts) = (judge.forest, Scripts::get());
        let is_large = is_worth_remembering(judge, id);
        if is_large && let Some(outcome) = self.memo.get(id, state) {
            return outcome;
        }
        match forest.node(id).form {
            Form::Run => {
                let outcome = forest.run(id).iter().try_fold(state, |mut state, node| {
                    let script = &scripts.of[usize::from(node.production)];
                    judge.last_step(script, node, &mut state)?;
                    judge.check(script.check, node, state.scope).map(|_| state)
                });
                let outcome = outcome.map(|state| (state, id));
                if is_large {
                    self.memo.insert(id, state, outcome);
                }
                return outcome;
            }
            Form::Listed => {
                let next_step = u32::from(scripts.of[usize::from(forest.node(id).production)].first);
                self.frames.push(Frame::Listed { node: id, entry: state, next_step, saved: Saved::new(state) });
            }
            Form::Packed => {
                self.frames.push(Frame::Packed {
                    node: id,
                    entry: state,
                    first: self.readings.len(),
                    trying: id,
                    best: None,
                });
                forest.push_readings(id, &mut self.readings);
            }
        }
        Ok((state, id))
    }
}

enum Next {
    Child(Id, State),
    Done(State, Id),
}

/// Runs a listed node's script up to its next child, or to its end.
#[inline]
fn resume(
    judge: &mut Judge<'_>,
    id: Id,
    mut state: State,
    next_step: &mut u32,
    saved: &mut Saved,
) -> Result<Next, Removal> {
    let (node, scripts) = (judge.forest.node(id), Scripts::get());
    loop {
        let step = scripts.steps[*next_step as usize];
        *next_step += 1;
        match step {
            Step::Visit(at) => return Ok(Next::Child(judge.forest.child(node, at), state)),
            Step::Finish => break,
            _ => judge.step(step, node, &mut state, saved)?,
        }
    }
    judge.check(scripts.of[usize::from(node.production)].check, node, state.scope)?;
    Ok(Next::Done(state, id))
}

#[inline]
fn is_worth_remembering(judge: &Judge<'_>, id: Id) -> bool {
    let node = judge.forest.node(id);
    node.form == Form::Packed || node.end - node.start >= WORTH_REMEMBERING
}
