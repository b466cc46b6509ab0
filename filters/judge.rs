//! Applies the rules of C to the nodes that the engine's walk visits.

use super::declaration::State;
use super::removal::{Reason, Removal};
use super::scopes::{Scope, Scopes};
use super::script::{Placed, Script, Scripts};
use crate::engine::filter::{Rules, Step};
use crate::engine::forest::{Forest, Node};
use crate::syntax::arena::{Declared, UNDECLARED};
use crate::syntax::buffer::Tokens;
use crate::syntax::options::Options;
use crate::syntax::rule::RuleSet;
use crate::syntax::standard::Edition;

/// The options that change what the rules say.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub implicit_int: bool,
    pub c23: bool,
    pub statements_are_blocks: bool,
    pub atomic_permissive: bool,
    /// Whether an undeclared name may be a type.
    pub assumes: bool,
    /// The rules that are switched off.
    pub without: RuleSet,
}

impl From<&Options> for Settings {
    fn from(options: &Options) -> Settings {
        Settings {
            implicit_int: options.standard.has_implicit_int(),
            c23: options.standard.edition() >= Edition::C23,
            statements_are_blocks: options.c99_scoping || options.standard.edition() >= Edition::C99,
            atomic_permissive: options.atomic_permissive,
            assumes: false,
            without: RuleSet::NONE,
        }
    }
}

/// Whether a reading goes on.
pub type Verdict = Result<(), Removal>;

/// What a rule does at a point of a production.
pub type Action = fn(&mut Judge<'_>, &mut Site<'_>) -> Verdict;

/// The place where an action runs.
pub struct Site<'a> {
    pub node: &'a Node,
    /// The position in the production of the child that the action stands before or after.
    child: u8,
    pub state: &'a mut State,
    pub local: &'a mut Local,
}

/// What the actions of one node remember for its later actions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Local {
    /// The state at the start of the node.
    pub entry: State,
    /// The scope at the start of the block that the node has open.
    pub block: Scope,
}

/// All that the rules consult.
pub struct Judge<'a> {
    pub forest: &'a Forest,
    pub tokens: &'a Tokens,
    pub settings: Settings,
    pub scopes: &'a mut Scopes,
    /// Where declared names are recorded, while the reading that is judged is the one of the tree.
    pub declared: Option<&'a mut Vec<Declared>>,
    scripts: &'static [Script],
    steps: &'static [Step<Placed>],
    swept: &'static [Action],
}

impl<'a> Judge<'a> {
    pub fn new(forest: &'a Forest, tokens: &'a Tokens, settings: Settings, scopes: &'a mut Scopes) -> Judge<'a> {
        let Scripts { of: scripts, steps, swept } = Scripts::get();
        Judge { forest, tokens, settings, scopes, declared: None, scripts, steps, swept }
    }

    /// The tokens of the child that an action stands before or after.
    #[inline]
    pub fn child(&self, site: &Site<'_>) -> std::ops::Range<u32> {
        self.forest.span(self.forest.child(site.node, site.child))
    }

    /// Removes the reading if `broken` holds and the rule is on.
    #[inline]
    pub fn remove_if(&self, broken: bool, reason: &'static Reason, token: u32) -> Verdict {
        if broken { self.remove(reason, token, UNDECLARED) } else { Ok(()) }
    }

    /// Removes the reading if the rule is on.
    #[inline]
    pub fn remove(&self, reason: &'static Reason, token: u32, declaration: u32) -> Verdict {
        if self.settings.without.contains(reason.rule) { Ok(()) } else { Err(Removal { reason, token, declaration }) }
    }

    #[inline(always)]
    pub fn script(&self, node: &Node) -> &'static Script {
        &self.scripts[usize::from(node.production)]
    }

    /// Runs the actions of a node in a run.
    #[inline(always)]
    pub fn sweep_actions(&mut self, script: &Script, node: &Node, state: &mut State) -> Verdict {
        let (first, count) = script.swept;
        if count == 0 {
            return Ok(());
        }
        // A sweepable action does not look at what its node remembers.
        let local = &mut Judge::local(State::new(Scope::OUTERMOST));
        let site = &mut Site { node, child: 0, local, state };
        for action in &self.swept[first.into()..][..count.into()] {
            action(self, site)?;
        }
        Ok(())
    }
}

impl Rules for Judge<'_> {
    type State = State;
    type Local = Local;
    type Action = Placed;
    type Removal = Removal;

    #[inline(always)]
    fn first_step(&self, production: u16) -> u32 {
        self.scripts[usize::from(production)].first.into()
    }

    #[inline(always)]
    fn step(&self, index: u32) -> Step<Placed> {
        self.steps[index as usize]
    }

    #[inline(always)]
    fn local(entry: State) -> Local {
        Local { entry, block: entry.scope }
    }

    #[inline(always)]
    fn act(&mut self, (action, child): Placed, node: &Node, state: &mut State, local: &mut Local) -> Verdict {
        action(self, &mut Site { node, child, state, local })
    }

    #[inline(always)]
    fn finish(&mut self, node: &Node, state: &mut State) -> Verdict {
        let taken_for = self.script(node).name_in_use;
        taken_for.map_or(Ok(()), |taken_for| self.name_in_use(node.start, taken_for, state.scope).map(drop))
    }

    #[inline(always)]
    fn sweep(&mut self, node: &Node, state: &mut State) -> Verdict {
        self.sweep_actions(self.script(node), node, state)?;
        self.finish(node, state)
    }
}
