//! Runs one engine over tokens. This is where the GLR parser, which knows no C, meets the filters.

use std::ops::Range;

use crate::c::filters::{self, Filter, FilterError, Scripts, Settings};
use crate::c::lr;
use crate::c::tables::general::{self, Tables};
use crate::c::tree::Syntax;
use crate::engine::forest::{Forest, Id};
use crate::engine::glr::{self, Client, GlrError};
use crate::syntax::buffer::Tokens;
use crate::syntax::limits::{FOREST_NODES, FOREST_NODES_PER_TOKEN};
use crate::syntax::options::{Engine, Options};
use crate::syntax::rule::{Rule, RuleSet};
use crate::syntax::token::TokenKind;

pub const BUDGET: (usize, usize) = (FOREST_NODES, FOREST_NODES_PER_TOKEN);

/// What one engine works out by itself.
pub type Outcome = Result<Syntax, EngineError>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EngineError {
    /// The last reading died at this token, by a rule or else by the grammar.
    Syntax {
        token: u32,
        rule: Option<Rule>,
    },
    Ambiguous(Range<u32>),
    Budget(u32),
}

impl From<FilterError> for EngineError {
    fn from(failure: FilterError) -> EngineError {
        match failure {
            FilterError::Removed(removal) => {
                EngineError::Syntax { token: removal.token, rule: Some(removal.reason.rule) }
            }
            FilterError::Ambiguous(tokens) => EngineError::Ambiguous(tokens),
        }
    }
}

impl From<GlrError> for EngineError {
    fn from(error: GlrError) -> EngineError {
        match error {
            GlrError::Budget(token) => EngineError::Budget(token),
            GlrError::Syntax(token) => EngineError::Syntax { token, rule: None },
            GlrError::Client => EngineError::Syntax { token: 0, rule: None },
        }
    }
}

/// How the forest is built.
#[derive(Clone, Copy)]
pub struct Plan {
    pub tables: &'static Tables,
    pub settings: Settings,
    prunes: bool,
}

impl Plan {
    /// A rule that is switched off must not prune either, so the forest is then the raw one.
    pub fn new(engine: Engine, options: &Options, without: RuleSet) -> Plan {
        let prunes = engine == Engine::Glr && without == RuleSet::NONE;
        let tables: &Tables = match (prunes, options.standard.has_implicit_int()) {
            (true, false) => &general::GLR,
            (true, true) => &general::GLR_C89,
            (false, false) => &general::GLR_RAW,
            (false, true) => &general::GLR_RAW_C89,
        };
        Plan { tables, settings: Settings { without, ..options.into() }, prunes }
    }

    #[inline]
    pub fn keeps(&self, kinds: &[TokenKind], state: u16, start: u32, end: u32) -> bool {
        !self.prunes || filters::keeps(self.tables.notes[usize::from(state)], kinds, start, end, &self.settings)
    }
}

/// A parser's client that prunes by a plan, and passes each finished part to `take`.
pub struct PruningClient<'a, F> {
    pub plan: Plan,
    pub kinds: &'a [TokenKind],
    scripts: &'static [filters::Script],
    take: F,
}

impl<'a, F: FnMut(&mut Forest, Id) -> Result<bool, GlrError>> PruningClient<'a, F> {
    pub fn new(plan: Plan, kinds: &'a [TokenKind], take: F) -> Self {
        PruningClient { plan, kinds, scripts: &Scripts::get().of, take }
    }
}

impl<F: FnMut(&mut Forest, Id) -> Result<bool, GlrError>> Client for PruningClient<'_, F> {
    #[inline]
    fn allows_run(&self, production: u16) -> bool {
        self.scripts[usize::from(production)].allows_run
    }

    #[inline]
    fn looks_ahead(&self) -> bool {
        self.plan.prunes
    }

    #[inline]
    fn keeps(&mut self, state: u16, start: u32, end: u32) -> bool {
        self.plan.keeps(self.kinds, state, start, end)
    }

    #[inline(never)]
    fn take(&mut self, forest: &mut Forest, root: Id) -> Result<bool, GlrError> {
        (self.take)(forest, root)
    }
}

pub fn run(engine: Engine, tokens: &Tokens, options: &Options, without: RuleSet) -> Outcome {
    if engine == Engine::Lr {
        return lr::parse(tokens, options).map_err(|error| EngineError::Syntax { token: error.token, rule: None });
    }
    // The standard's grammar has no empty translation unit, but compilers do.
    if tokens.count() == 0 {
        return Ok(Syntax::with_capacity(0).finish(0));
    }
    let plan = Plan::new(engine, options, without);
    let mut filter = Filter::new(tokens, plan.settings);
    let mut filtered = Ok(());
    let mut client = PruningClient::new(plan, &tokens.kinds, |forest: &mut Forest, root| {
        filtered = filter.run(forest, root, tokens);
        forest.clear();
        if filtered.is_ok() { Ok(true) } else { Err(GlrError::Client) }
    });
    let parsed = glr::parse(&plan.tables.table, &tokens.kinds, BUDGET, &mut client);
    filtered?;
    let (forest, root) = parsed?;
    filter.run(&forest, root, tokens)?;
    Ok(filter.syntax.finish(tokens.count()))
}
