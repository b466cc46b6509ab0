//! Each stage by itself, for benchmarks.

use super::engines::{self, BUDGET, Plan, PruningClient};
use crate::c::tree::Tree;
use crate::engine::forest::Forest;
use crate::engine::glr;
use crate::syntax::lexer;
use crate::syntax::options::{Engine, Options};
use crate::syntax::rule::RuleSet;

/// Runs the stages again on the text of a tree.
pub struct Stages<'t>(pub &'t Tree);

impl Stages<'_> {
    /// Returns the number of tokens.
    pub fn lex(&self) -> u32 {
        lexer::lex(&self.0.unit.source().padded, self.0.unit.dialect).tokens.count()
    }

    /// From tokens to a forest, which is dropped unfiltered. Returns whether there is one.
    pub fn forest(&self, engine: Engine) -> bool {
        let (plan, kinds) = (Plan::new(engine, &self.options(), RuleSet::NONE), &self.0.unit.tokens.kinds);
        let mut client = PruningClient::new(plan, kinds, |forest: &mut Forest, _| {
            forest.clear();
            Ok(true)
        });
        glr::parse(&plan.tables.table, kinds, BUDGET, &mut client).is_ok()
    }

    /// From tokens to the tree. Returns whether there is one.
    pub fn tree(&self, engine: Engine) -> bool {
        engines::run(engine, &self.0.unit.tokens, &self.options(), RuleSet::NONE).is_ok()
    }

    fn options(&self) -> Options {
        Options { standard: self.0.unit.dialect.standard, ..Options::default() }
    }
}
