//! Figures on the forests of valid texts. They come from runs of their own, so no other run pays.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::time::{Duration, Instant};

use super::contrast::earliest;
use super::judged::Judged;
use super::name::Name;
use super::tracer::{TraceError, Traced, Tracer};
use crate::c::error::Error;
use crate::c::parse::engines;
use crate::c::parse::stages::Stages;
use crate::c::parse::{conclude, load};
use crate::c::tree::Tree;
use crate::engine::forest::Form;
use crate::syntax::buffer::Tokens;
use crate::syntax::lexer::{self};
use crate::syntax::options::{Engine, Options};
use crate::syntax::rule::{Rule, RuleSet};
use crate::syntax::unit::Input;

/// The figures of one file, or their sums. Ambiguities are those of the raw forest.
#[derive(Clone, Debug, Default)]
pub struct Statistics {
    /// How many files were measured.
    pub files: usize,
    /// How many of them are C++, for which there is no `lr`.
    pub cxx_files: usize,
    /// In C++: how many names had their kind from the syntax around them, since lookup could not tell it.
    pub assumed: usize,
    /// How many tokens they have.
    pub tokens: usize,
    /// How many external declarations.
    pub declarations: usize,
    /// How many of those count with their pruned forest, because the raw one is past the budget.
    pub oversized_declarations: usize,
    /// The ambiguities that the surviving tree passes through.
    pub by_name: BTreeMap<Name, usize>,
    /// Their other readings, each under the first rule that objected to it.
    pub removed_by_rule: BTreeMap<Rule, usize>,
    /// The time to read and preprocess.
    pub read: Duration,
    /// The time to lex.
    pub lex: Duration,
    /// The figures of `glr-raw`.
    pub raw: EngineStatistics,
    /// The figures of `glr`.
    pub pruned: EngineStatistics,
    /// The time of `lr`.
    pub lr: Duration,
}

/// The figures of a GLR engine. Its counts take one external declaration at a time, and its times
/// the whole file.
#[derive(Clone, Copy, Debug, Default)]
pub struct EngineStatistics {
    /// The nodes that are part of some tree.
    pub nodes: usize,
    /// The packed ones among them.
    pub ambiguities: usize,
    /// The most stacks that took one token.
    pub widest_stack: usize,
    /// How many tokens more than one stack took.
    pub forked_tokens: usize,
    /// How many files are past its budget when taken whole. The times are then of no use.
    pub files_past_limit: usize,
    /// The time to build the forest alone.
    pub forest: Duration,
    /// The time to build and filter it.
    pub total: Duration,
}

impl Statistics {
    /// Measures one file. The engine in the options plays no part.
    pub fn of(input: Input<'_>, options: &Options) -> Result<Statistics, Error> {
        #[cfg(feature = "cxx")]
        if options.standard.is_cxx() {
            return super::cxx::measure(input, options);
        }
        let (loaded, read) = timed(|| load(input, options));
        let unit = loaded?;
        let (_, lex) = timed(|| lexer::lex(&unit.source().padded, unit.dialect));
        let (outcome, lr) = timed(|| engines::run(Engine::Lr, &unit.tokens, options, RuleSet::NONE));
        let tree = conclude::conclude(unit, outcome, &Options { engine: Engine::Lr, ..options.clone() })?;

        let mut figures = Statistics { files: 1, tokens: tree.token_count(), read, lex, lr, ..Statistics::default() };
        figures.pruned = EngineStatistics::of(&tree, Engine::Glr, options, |_| {})?;
        figures.raw =
            EngineStatistics::of(&tree, Engine::GlrRaw, options, |traced| figures.count(traced, &tree.unit.tokens))?;
        Ok(figures)
    }

    fn count(&mut self, traced: &Traced, tokens: &Tokens) {
        self.declarations += 1;
        self.oversized_declarations += usize::from(traced.was_too_large);
        let judged = Judged::new(&traced.grown.forest, tokens, &traced.choices);
        for choice in &traced.choices {
            *self.by_name.entry(judged.name(earliest(&judged.contrasts(choice)))).or_default() += 1;
            for removal in choice.readings.iter().filter_map(|(_, removal)| *removal) {
                *self.removed_by_rule.entry(removal.reason.rule).or_default() += 1;
            }
        }
    }

    /// Adds the figures of other files.
    pub fn add(&mut self, other: &Statistics) {
        self.files += other.files;
        self.cxx_files += other.cxx_files;
        self.assumed += other.assumed;
        self.tokens += other.tokens;
        self.declarations += other.declarations;
        self.oversized_declarations += other.oversized_declarations;
        other.by_name.iter().for_each(|(&name, count)| *self.by_name.entry(name).or_default() += count);
        other.removed_by_rule.iter().for_each(|(&rule, count)| *self.removed_by_rule.entry(rule).or_default() += count);
        self.read += other.read;
        self.lex += other.lex;
        self.raw.add(other.raw);
        self.pruned.add(other.pruned);
        self.lr += other.lr;
    }
}

impl EngineStatistics {
    fn of(tree: &Tree, engine: Engine, options: &Options, mut look: impl FnMut(&Traced)) -> Result<Self, Error> {
        let tokens = &tree.unit.tokens;
        let (outcome, total) = timed(|| engines::run(engine, tokens, options, RuleSet::NONE));
        let mut figures =
            EngineStatistics { total, files_past_limit: usize::from(outcome.is_err()), ..Self::default() };
        if outcome.is_ok() {
            figures.forest = timed(|| Stages(tree).forest(engine)).1;
        }
        let mut tracer = Tracer::new(tree, engine, options);
        for traced in &mut tracer {
            let grown = &traced.grown;
            let nodes = grown.forest.reachable(grown.root);
            figures.nodes += nodes.len();
            figures.ambiguities += nodes.iter().filter(|&&id| grown.forest.node(id).form == Form::Packed).count();
            figures.widest_stack = figures.widest_stack.max(grown.widest_stack);
            figures.forked_tokens += grown.forked_tokens;
            look(&traced);
        }
        if let Some(TraceError::Failed(error)) = tracer.error(true) { Err(error) } else { Ok(figures) }
    }

    fn add(&mut self, other: EngineStatistics) {
        self.nodes += other.nodes;
        self.ambiguities += other.ambiguities;
        self.widest_stack = self.widest_stack.max(other.widest_stack);
        self.forked_tokens += other.forked_tokens;
        self.files_past_limit += other.files_past_limit;
        self.forest += other.forest;
        self.total += other.total;
    }
}

pub(super) fn timed<T>(job: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (black_box(job()), start.elapsed())
}
