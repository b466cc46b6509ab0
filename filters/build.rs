//! Builds the tree. It follows the one reading that survives, and at each packed node has the engine
//! decide which that is.

use super::declaration::State;
use super::judge::{Judge, Local, Settings, Verdict};
use super::removal::Removal;
use super::scopes::Scopes;
use super::script::{Placed, Script};
use crate::c::tree::{NodeKind, Syntax};
use crate::engine::filter::follow::Follower;
use crate::engine::filter::{self, Rules, Step, decide};
use crate::engine::forest::{Forest, Id, Node};
use crate::syntax::arena::Arena;
use crate::syntax::buffer::Tokens;

pub type FilterError = filter::FilterError<Removal>;
pub type Decider = decide::Decider<State, Local, Removal>;

/// Filters a translation unit, in as many parts as the parser hands over.
pub struct Filter {
    pub(super) settings: Settings,
    pub(super) scopes: Scopes,
    /// The state after the parts so far.
    pub(super) state: State,
    pub(super) follower: Follower<Local>,
    decider: Decider,
    pub syntax: Syntax,
}

impl Filter {
    pub fn new(tokens: &Tokens, settings: Settings) -> Filter {
        let (scopes, first) = Scopes::new(&tokens.names);
        let (follower, decider) = Default::default();
        let syntax = Syntax::with_capacity(tokens.kinds.capacity());
        Filter { settings, scopes, state: State::new(first), follower, decider, syntax }
    }

    /// Filters the next part, and adds its nodes to the tree.
    pub fn run(&mut self, forest: &Forest, root: Id, tokens: &Tokens) -> Result<(), FilterError> {
        self.run_choosing(forest, root, tokens, survivor)
    }

    /// Does what [`Filter::run`] does, with `choose` to say which reading of a packed node is followed.
    #[inline]
    pub(super) fn run_choosing(
        &mut self,
        forest: &Forest,
        root: Id,
        tokens: &Tokens,
        mut choose: impl FnMut(&mut Decider, &mut Judge<'_>, Id, State) -> Result<Id, FilterError>,
    ) -> Result<(), FilterError> {
        let Filter { settings, scopes, state, follower, decider, syntax } = self;
        scopes.admit(&tokens.names);
        let mut builder = Builder { judge: Judge::new(forest, tokens, *settings, scopes), nodes: &mut syntax.nodes };
        builder.judge.declared = Some(&mut syntax.declared);
        *state = follower.follow(forest, &mut builder, root, *state, |Builder { judge, .. }, packed, entry| {
            // What a reading declares while it is only tried is no part of the tree.
            let declared = judge.declared.take();
            let chosen = choose(decider, judge, packed, entry);
            judge.declared = declared;
            chosen
        })?;
        Ok(())
    }
}

/// The one reading of a packed node that survives.
pub fn survivor(decider: &mut Decider, judge: &mut Judge<'_>, packed: Id, entry: State) -> Result<Id, FilterError> {
    // The outcomes under a packed node serve the packed nodes inside it, and none after it.
    let node = judge.forest.node(packed);
    if node.start >= judge.scopes.shared_until {
        judge.scopes.share_until(node.end);
        decider.forget();
    }
    Ok(decider.outcome(judge.forest, judge, packed, entry)??.1)
}

/// The rules, and a node of the tree for each node of the forest that passes them.
struct Builder<'a> {
    judge: Judge<'a>,
    nodes: &'a mut Arena<NodeKind>,
}

impl Builder<'_> {
    #[inline(always)]
    fn add(&mut self, script: &Script, node: &Node, state: &State) -> Verdict {
        match (script.node, script.name_in_use) {
            (None, _) => {}
            (Some(kind), None) => self.nodes.add(kind, node.start, node.end),
            (Some(kind), Some(taken_for)) => {
                self.nodes.add_use(kind, node.start, self.judge.name_in_use(node.start, taken_for, state.scope)?);
            }
        }
        Ok(())
    }
}

impl Rules for Builder<'_> {
    type State = State;
    type Local = Local;
    type Action = Placed;
    type Removal = Removal;

    #[inline(always)]
    fn first_step(&self, production: u16) -> u32 {
        self.judge.first_step(production)
    }

    #[inline(always)]
    fn step(&self, index: u32) -> Step<Placed> {
        self.judge.step(index)
    }

    #[inline(always)]
    fn local(entry: State) -> Local {
        Judge::local(entry)
    }

    #[inline(always)]
    fn act(&mut self, action: Placed, node: &Node, state: &mut State, local: &mut Local) -> Verdict {
        self.judge.act(action, node, state, local)
    }

    #[inline(always)]
    fn finish(&mut self, node: &Node, state: &mut State) -> Verdict {
        let script = self.judge.script(node);
        self.add(script, node, state)?;
        if script.widens {
            self.nodes.widen(node.start);
        }
        Ok(())
    }

    #[inline(always)]
    fn sweep(&mut self, node: &Node, state: &mut State) -> Verdict {
        let script = self.judge.script(node);
        self.judge.sweep_actions(script, node, state)?;
        self.add(script, node, state)
    }
}
