//! The driver that builds the tree. It follows the one surviving reading, and asks `decide` which
//! that is at each packed node.

use std::ops::Range;

use super::decide::Decider;
use super::judge::{Judge, Removal, Saved, Settings, State};
use super::scope::{Scope, Scopes};
use super::script::{Check, Script, Scripts, Step};
use crate::engine::forest::{Forest, Form, Id, Node};
use crate::syntax::arena::Syntax;
use crate::syntax::lexer::Tokens;

/// Why filtering did not end with one tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FilterError {
    /// No reading survives. This is the removal that came furthest into the text.
    Removed(Removal),
    /// Several readings of these tokens survive, which is a bug while every rule is on.
    Ambiguous(Range<u32>),
}

impl From<Removal> for FilterError {
    fn from(removal: Removal) -> FilterError {
        FilterError::Removed(removal)
    }
}

/// A node whose script is under way.
#[derive(Clone, Copy)]
struct Frame {
    node: Id,
    next_step: u32,
    saved: Saved,
}

/// Filters a translation unit, in as many pieces as the parser hands over.
pub struct Filter {
    settings: Settings,
    scopes: Scopes,
    state: State,
    decider: Decider,
    frames: Vec<Frame>,
    pub syntax: Syntax,
}

impl Filter {
    pub fn new(tokens: &Tokens, settings: Settings) -> Filter {
        let (scopes, first) = Scopes::new(&tokens.names);
        let syntax = Syntax::with_capacity(tokens.kinds.capacity());
        Filter { settings, scopes, state: State::new(first), decider: Decider::default(), frames: Vec::new(), syntax }
    }

    /// Filters the next piece, and adds its nodes to the tree.
    pub fn run(&mut self, forest: &Forest, root: Id, tokens: &Tokens) -> Result<(), FilterError> {
        self.run_choosing(forest, root, tokens, Decider::survivor)
    }

    /// The same, with `choose` to say which reading of a packed node is followed.
    #[inline]
    pub(super) fn run_choosing(
        &mut self,
        forest: &Forest,
        root: Id,
        tokens: &Tokens,
        mut choose: impl FnMut(&mut Decider, &mut Judge<'_>, Id, State) -> Result<Id, FilterError>,
    ) -> Result<(), FilterError> {
        let Filter { settings, scopes, decider, frames, syntax, .. } = self;
        scopes.admit(&tokens.names);
        let mut judge = Judge { forest, tokens, settings: *settings, scopes };
        let scripts = Scripts::get();
        let mut state = self.state;
        // The innermost frame stays out of `frames`. The outermost has no node.
        let mut frame = Frame { node: Id::TAKEN, next_step: 0, saved: Saved::new(state) };
        let mut next = root;
        loop {
            while next.is_node() {
                let node = forest.node(next);
                match node.form {
                    Form::Packed => {
                        next = choose(decider, &mut judge, next, state)?;
                        continue;
                    }
                    Form::Run => {
                        for node in forest.run(next) {
                            let script = &scripts.of[usize::from(node.production)];
                            judge.last_step(script, node, &mut state)?;
                            finish(&mut judge, script, node, state.scope, syntax)?;
                        }
                    }
                    Form::Listed => {
                        frames.push(frame);
                        let next_step = scripts.of[usize::from(node.production)].first.into();
                        frame = Frame { node: next, next_step, saved: Saved::new(state) };
                    }
                }
                break;
            }
            next = 'steps: loop {
                if frame.node == Id::TAKEN {
                    self.state = state;
                    return Ok(());
                }
                let node = forest.node(frame.node);
                loop {
                    let step = scripts.steps[frame.next_step as usize];
                    frame.next_step += 1;
                    match step {
                        Step::Visit(at) => break 'steps forest.child(node, at),
                        Step::Finish => break,
                        Step::Declare | Step::DeclareEnumerator | Step::DeclareListedName => {
                            judge.step(step, node, &mut state, &mut frame.saved)?;
                            let binding = judge.scopes.last(state.scope);
                            syntax.declare(binding.token, binding.is_typedef);
                        }
                        _ => judge.step(step, node, &mut state, &mut frame.saved)?,
                    }
                }
                let script = &scripts.of[usize::from(node.production)];
                finish(&mut judge, script, node, state.scope, syntax)?;
                if script.widens {
                    syntax.widen(node.start);
                }
                frame = frames.pop().unwrap_or(frame);
            };
        }
    }
}

#[inline(always)]
fn finish(
    judge: &mut Judge<'_>,
    script: &Script,
    node: &Node,
    scope: Scope,
    syntax: &mut Syntax,
) -> Result<(), Removal> {
    match (script.check, script.node) {
        (_, None) => {}
        (Check::None, Some(kind)) => syntax.add(kind, node.start, node.end),
        (Check::Value | Check::TypedefName, Some(kind)) => {
            syntax.add_use(kind, node.start, judge.name_in_use(node.start, script.check == Check::TypedefName, scope)?);
        }
        (check, Some(kind)) => {
            judge.check(check, node, scope)?;
            syntax.add(kind, node.start, node.end);
        }
    }
    Ok(())
}
