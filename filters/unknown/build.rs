//! Builds the tree of the cheapest reading, and notes what it takes each undeclared name for.

use std::ops::Range;

use super::clues::Clues;
use super::knowledge::{Knowledge, Vote};
use super::price::{Assessment, Check, Price, Pricer, SENSELESS};
use super::screen::{is_built_in, needs_prices};
use crate::c::filters::build::Filter;
use crate::c::filters::declaration::State;
use crate::c::filters::judge::{Judge, Local, Settings, Verdict};
use crate::c::filters::removal::Removal;
use crate::c::filters::scope::NOT_A_TYPE;
use crate::c::filters::script::{Placed, Script};
use crate::c::tree::{NodeKind, is_attribute_word, is_member_argument};
use crate::engine::filter::cheapest::{Chooser, OverBudget};
use crate::engine::filter::{FilterError, Rules, Step};
use crate::engine::forest::{Forest, Id, Node};
use crate::syntax::arena::{Arena, UNDECLARED};
use crate::syntax::buffer::{Name, Tokens};
use crate::syntax::limits::{INFERENCE_STEPS, INFERENCE_STEPS_PER_NODE};
use crate::syntax::token::TokenKind::{Comma, Identifier, LeftBrace, LeftParen, RightParen};
use crate::syntax::unit::Taken;

/// Filters a translation unit one external declaration at a time, and can go back to an earlier one.
pub struct Assumer {
    /// The pass without prices, whose scopes and tree this one shares.
    pub filter: Filter,
    chooser: Chooser<State, Price, Local, Removal>,
    pub votes: Vec<Vote>,
    /// Whether the last declaration assumed nothing, so that the next is worth trying without prices.
    was_plain: bool,
}

/// All that an [`Assumer`] had before some declaration.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    state: State,
    nodes: usize,
    declared: usize,
    pub votes: usize,
}

/// Why a declaration has no tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The last reading died at this token.
    Syntax(u32),
    /// The readings were too many, at this token.
    Budget(u32),
}

impl Refusal {
    pub fn token(self) -> u32 {
        let (Refusal::Syntax(token) | Refusal::Budget(token)) = self;
        token
    }
}

impl Assumer {
    pub fn new(tokens: &Tokens, settings: Settings) -> Assumer {
        Assumer {
            filter: Filter::new(tokens, settings),
            chooser: Chooser::default(),
            votes: Vec::new(),
            was_plain: true,
        }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        let Assumer { filter: Filter { state, syntax, .. }, votes, .. } = self;
        Checkpoint { state: *state, nodes: syntax.nodes.len(), declared: syntax.declared.len(), votes: votes.len() }
    }

    /// Whether a name is declared at file scope so far.
    pub fn is_declared(&mut self, name: Name) -> bool {
        self.filter.scopes.lookup(self.filter.state.scope, name).token != UNDECLARED
    }

    pub fn go_back(&mut self, to: Checkpoint) {
        let Filter { scopes, state, syntax, .. } = &mut self.filter;
        *state = to.state;
        scopes.share_until(0);
        syntax.nodes.truncate(to.nodes);
        syntax.declared.truncate(to.declared);
        self.votes.truncate(to.votes);
    }

    /// Does what [`Assumer::run`] does, for a forest of plain C.
    pub fn run_plain(
        &mut self,
        forest: &Forest,
        root: Id,
        clues: &Clues<'_>,
        knowledge: &Knowledge<'_>,
    ) -> Result<bool, Refusal> {
        let (before, tokens) = (self.checkpoint(), &clues.unit.tokens);
        if self.was_plain && self.filter.run(forest, root, tokens).is_ok() {
            let nodes = &self.filter.syntax.nodes[before.nodes..];
            if !needs_prices(nodes, tokens, |name| knowledge.by_votes(name).is_some()) {
                return Ok(true);
            }
        }
        self.go_back(before);
        let result = self.run(forest, root, clues, knowledge);
        self.was_plain = self.votes.len() == before.votes;
        result
    }

    /// Adds the cheapest reading of a forest to the tree, and returns whether all of it makes sense.
    pub fn run(
        &mut self,
        forest: &Forest,
        root: Id,
        clues: &Clues<'_>,
        knowledge: &Knowledge<'_>,
    ) -> Result<bool, Refusal> {
        let Assumer { filter: Filter { settings, scopes, state, follower, syntax, .. }, chooser, votes, .. } = self;
        scopes.share_until(0);
        chooser.allow(INFERENCE_STEPS + INFERENCE_STEPS_PER_NODE * forest.size());
        let mut judge = Judge::new(forest, &clues.unit.tokens, Settings { assumes: true, ..*settings }, scopes);
        judge.declared = Some(&mut syntax.declared);
        let pricer = Pricer { judge, clues, knowledge, checks: Check::all() };
        let mut builder = Builder { pricer, nodes: &mut syntax.nodes, votes, contested: 0..0, makes_sense: true };
        let choose = |builder: &mut Builder<'_>, packed: Id, entry: State| {
            let (pricer, node) = (&mut builder.pricer, forest.node(packed));
            if node.start >= pricer.judge.scopes.shared_until {
                pricer.judge.scopes.share_until(node.end);
                chooser.forget();
            }
            // What a reading declares while it is only tried is no part of the tree.
            let declared = pricer.judge.declared.take();
            let chosen = chooser.choose(forest, pricer, packed, entry);
            pricer.judge.declared = declared;
            let choice = chosen.map_err(|OverBudget| FilterError::Ambiguous(node.start..node.end))??;
            if choice.runner_up.is_some_and(|rival| rival.macros <= choice.end.price.macros) {
                builder.contest(node.start..node.end);
            }
            Ok(choice.reading)
        };
        match follower.follow(forest, &mut builder, root, *state, choose) {
            Ok(after) => *state = after,
            Err(FilterError::Removed(Removal { token, reason, .. })) => {
                // In `a b`, where `a` is no type, the text goes on as far as `b`.
                let is_first_of_two = std::ptr::eq(reason, &NOT_A_TYPE) && clues.kind(token + 1) == Identifier;
                return Err(Refusal::Syntax(token + u32::from(is_first_of_two)));
            }
            Err(FilterError::Ambiguous(tokens)) => return Err(Refusal::Budget(tokens.start)),
        }
        Ok(builder.makes_sense)
    }
}

struct Builder<'a> {
    pricer: Pricer<'a>,
    nodes: &'a mut Arena<NodeKind>,
    votes: &'a mut Vec<Vote>,
    /// The tokens of the latest choice at which a reading with no more macros lost.
    contested: Range<u32>,
    makes_sense: bool,
}

impl Builder<'_> {
    /// Notes a choice between near readings. They differ at their ends, and not in braces inside them.
    fn contest(&mut self, tokens: Range<u32>) {
        if !self.contested.contains(&tokens.start) {
            let clues = self.pricer.clues;
            let is_shared = |&token: &u32| clues.kind(token) == LeftBrace && clues.before(token) == RightParen;
            self.contested = tokens.start..tokens.clone().find(is_shared).unwrap_or(tokens.end);
        }
    }

    #[inline(always)]
    fn add(&mut self, script: &Script, node: &Node, state: &State) -> Verdict {
        let declaration = match script.name_in_use {
            Some(taken_for) => Some(self.pricer.judge.name_in_use(node.start, taken_for, state.scope)?),
            None => None,
        };
        let Assessment { points, taken } = self.pricer.assess(node, state)?;
        self.makes_sense &= points < SENSELESS;
        if let Some(taken) = taken {
            self.vote(node.start, taken);
        }
        match (script.node, declaration) {
            (None, _) => {}
            (Some(_), Some(_)) if taken == Some(Taken::Macro) => {
                self.nodes.add(NodeKind::MacroExpression, node.start, node.end);
            }
            (Some(kind), Some(declaration)) => self.nodes.add_use(kind, node.start, declaration),
            (Some(kind), None) => {
                if kind == NodeKind::Attribute {
                    self.withdraw_words(node.start);
                }
                self.nodes.add(kind, node.start, node.end);
            }
        }
        Ok(())
    }

    #[cold]
    fn vote(&mut self, token: u32, taken: Taken) {
        let (clues, tokens) = (self.pricer.clues, &self.pricer.clues.unit.tokens);
        let (before, next) = (clues.before(token), clues.kind(token + 1));
        let is_member = || clues.brackets().around(token).is_some_and(|open| is_member_argument(tokens, token, open));
        if taken == Taken::Value && is_built_in(tokens, token) || before == Comma && is_member() {
            return;
        }
        // These are all the places at which a name can be a value in one reading and a type in another.
        let is_open = taken != Taken::Value
            || before == LeftParen && clues.before(token - 1) != Identifier && matches!(next, RightParen | LeftParen)
            || token == self.contested.start;
        let is_argument = matches!(before, LeftParen | Comma) && matches!(next, RightParen | Comma);
        self.votes.push(Vote { token, taken, is_guess: is_open && self.contested.contains(&token), is_argument });
    }

    /// Takes back the votes of an attribute's own words, such as the `printf` of `format(printf, 1, 2)`.
    #[cold]
    fn withdraw_words(&mut self, attribute: u32) {
        let tokens = &self.pricer.clues.unit.tokens;
        let inside = self.votes.iter().rposition(|vote| vote.token < attribute).map_or(0, |last| last + 1);
        self.votes.extract_if(inside.., |vote| is_attribute_word(tokens, attribute, vote.token)).for_each(drop);
    }
}

impl Rules for Builder<'_> {
    type State = State;
    type Local = Local;
    type Action = Placed;
    type Removal = Removal;

    #[inline(always)]
    fn first_step(&self, production: u16) -> u32 {
        self.pricer.first_step(production)
    }

    #[inline(always)]
    fn step(&self, index: u32) -> Step<Placed> {
        self.pricer.step(index)
    }

    #[inline(always)]
    fn local(entry: State) -> Local {
        Judge::local(entry)
    }

    #[inline(always)]
    fn act(&mut self, action: Placed, node: &Node, state: &mut State, local: &mut Local) -> Verdict {
        self.pricer.judge.act(action, node, state, local)
    }

    #[inline(always)]
    fn finish(&mut self, node: &Node, state: &mut State) -> Verdict {
        let script = self.pricer.judge.script(node);
        self.add(script, node, state)?;
        if script.widens {
            self.nodes.widen(node.start);
        }
        Ok(())
    }

    #[inline(always)]
    fn sweep(&mut self, node: &Node, state: &mut State) -> Verdict {
        let script = self.pricer.judge.script(node);
        self.pricer.judge.sweep_actions(script, node, state)?;
        self.add(script, node, state)
    }
}
