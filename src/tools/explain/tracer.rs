//! The forest of one external declaration after another, each with its trace.

use std::ops::Range;

use crate::c::error::Error;
use crate::c::filters::trace::Choice;
use crate::c::filters::{Filter, FilterError, Removal};
use crate::c::parse::forest::grow::{Grower, Grown};
use crate::c::parse::{conclude, engines, load};
use crate::c::tree::Tree;
use crate::engine::glr::GlrError;
use crate::syntax::arena::UNDECLARED;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind, ErrorKind};
use crate::syntax::limits::{FOREST_NODES, FOREST_NODES_PER_TOKEN};
use crate::syntax::options::{Engine, Options};
use crate::syntax::rule::RuleSet;
use crate::syntax::token::TokenKind;
use crate::syntax::unit::{Input, Unit};

/// Which ambiguities to show. By default they are those in the main file that a declaration decided.
#[derive(Clone, Copy, Debug, Default)]
pub struct Selection {
    /// All that reach this line of the main file, and no others.
    pub line: Option<u32>,
    /// All outside system headers.
    pub all: bool,
    /// All, those in system headers too.
    pub system_headers: bool,
}

impl Selection {
    /// Whether a whole external declaration is left out. One that only starts or ends with a system
    /// header's macro is not.
    pub(super) fn hides(self, unit: &Unit, tokens: &Range<u32>) -> bool {
        !self.system_headers && unit.is_system(tokens.start) && unit.is_system(tokens.end - 1)
    }

    /// Whether it asks only for those in the main file that a declaration decided.
    pub(super) fn is_narrow(self) -> bool {
        self.line.is_none() && !self.all && !self.system_headers
    }

    /// Whether one that starts at a token is too plain or too far away to be listed unasked.
    pub(super) fn passes_over(self, unit: &Unit, choice: &Choice, token: u32) -> bool {
        let mut removals = choice.readings.iter().filter_map(|(_, removal)| *removal);
        self.is_narrow() && (removals.all(|removal| removal.declaration == UNDECLARED) || unit.is_in_header(token))
    }

    pub(super) fn shows(self, unit: &Unit, tokens: Range<u32>) -> bool {
        self.line.is_none_or(|line| {
            unit.includes(tokens.start).is_empty()
                && unit.locate(tokens.start).line <= line
                && line <= unit.locate(tokens.end - 1).line
        })
    }
}

/// The tree of `lr`, whole or partial. All that is taken from it is where external declarations end.
pub fn outline(input: Input<'_>, options: &Options) -> Result<Tree, Error> {
    let (unit, options) = (load(input, options)?, &Options { engine: Engine::Lr, ..options.clone() });
    let outcome = engines::run(Engine::Lr, &unit.tokens, options, RuleSet::NONE);
    conclude::conclude(unit, outcome, options)
}

/// The tree in a result, if the text came as far as the parser.
pub fn tree_of(outline: &Result<Tree, Error>) -> Option<&Tree> {
    outline.as_ref().map_or_else(Error::partial_tree, Some)
}

/// One external declaration.
pub struct Traced {
    pub tokens: Range<u32>,
    pub grown: Grown,
    /// Its raw forest was past the budget, so this is the pruned one.
    pub was_too_large: bool,
    pub choices: Vec<Choice>,
}

/// Why the declarations ended before the text did.
pub enum TraceError {
    /// A rule removed the last reading.
    Removed(Removal),
    /// The grammar has no reading that takes this token.
    Stuck(u32),
    Failed(Error),
}

pub struct Tracer<'a> {
    unit: &'a Unit,
    /// A copy, in which the end of a declaration is for a while the end of the input.
    kinds: Vec<TokenKind>,
    start: u32,
    ends: std::vec::IntoIter<u32>,
    grower: Grower,
    fallback: Option<Grower>,
    filter: Filter,
    error: Option<TraceError>,
}

impl<'a> Tracer<'a> {
    /// They are pruned for [`Engine::Glr`], and raw for any other engine.
    pub fn new(tree: &'a Tree, engine: Engine, options: &Options) -> Tracer<'a> {
        let (unit, grower) = (&tree.unit, Grower::new(engine, options));
        let mut ends: Vec<u32> = tree.root().children().map(|node| node.tokens().end).collect();
        ends.push(unit.tokens.count());
        ends.dedup();
        ends.retain(|&end| end > 0);
        let fallback = (engine != Engine::Glr).then(|| Grower::new(Engine::Glr, options));
        let filter = Filter::new(&unit.tokens, grower.settings());
        let kinds = unit.tokens.kinds.clone();
        Tracer { unit, kinds, start: 0, ends: ends.into_iter(), grower, fallback, filter, error: None }
    }

    /// Whether the grammar has a reading of all the declarations that have not been traced.
    pub fn rest_has_a_forest(&mut self) -> bool {
        !matches!(self.error, Some(TraceError::Stuck(_)))
            && std::iter::from_fn(|| self.grow_next()).all(|traced| !matches!(traced, Err(GlrError::Syntax(_))))
    }

    /// Why the declarations ended early, if they did. It is a failure to refuse a text that `lr` accepts.
    pub fn error(self, is_valid: bool) -> Option<TraceError> {
        match self.error? {
            TraceError::Removed(Removal { token, .. }) | TraceError::Stuck(token) if is_valid => {
                let message =
                    "no reading of the forest survives here, but lr accepts the text, which is a bug in cforest";
                Some(failure(ErrorKind::Disagreement, message.into(), self.unit, token))
            }
            error => Some(error),
        }
    }

    fn grow_next(&mut self) -> Option<Result<Traced, GlrError>> {
        let mut end = self.ends.next()?;
        // Recovery may have ended a wrong declaration where the grammar goes on. Twice as many are
        // then added each time, which keeps the retries linear.
        let mut more = 1;
        loop {
            match self.grow(end) {
                Err(GlrError::Syntax(token)) if token == end && self.ends.len() > 0 => {
                    end = self.ends.by_ref().take(more).last()?;
                    more *= 2;
                }
                traced => {
                    self.start = end;
                    return Some(traced);
                }
            }
        }
    }

    fn grow(&mut self, end: u32) -> Result<Traced, GlrError> {
        let next = std::mem::replace(&mut self.kinds[end as usize], TokenKind::End);
        let kinds = &self.kinds[..=end as usize];
        let (grown, was_too_large) = match (self.grower.grow(kinds, self.start), &self.fallback) {
            (Err(GlrError::Budget(_)), Some(pruning)) => (pruning.grow(kinds, self.start), true),
            (grown, _) => (grown, false),
        };
        self.kinds[end as usize] = next;
        Ok(Traced { tokens: self.start..end, grown: grown?, was_too_large, choices: Vec::new() })
    }
}

impl Iterator for Tracer<'_> {
    type Item = Traced;

    fn next(&mut self) -> Option<Traced> {
        if self.error.is_some() {
            return None;
        }
        let traced = self.grow_next()?.map_err(|error| self.error = Some(trace_error(error, self.unit))).ok()?;
        let trace = self.filter.trace(&traced.grown.forest, traced.grown.root, &self.unit.tokens);
        self.error = trace.outcome.err().map(|failure| match failure {
            FilterError::Removed(removal) => TraceError::Removed(removal),
            ambiguous => TraceError::Failed(conclude::failure(self.unit, &ambiguous.into(), Engine::GlrRaw)),
        });
        Some(Traced { choices: trace.choices, ..traced })
    }
}

impl Traced {
    /// What its reader must be told, if it is not the forest that was asked for.
    pub fn caveat(&self, unit: &Unit) -> Option<String> {
        let sentence = "the raw forest of this declaration is past its limit, so the pruned one is shown";
        self.was_too_large.then(|| format!("{}: {sentence}", unit.locate(self.tokens.start)))
    }
}

fn trace_error(error: GlrError, unit: &Unit) -> TraceError {
    let token = match error {
        GlrError::Syntax(token) => return TraceError::Stuck(token),
        GlrError::Budget(token) => token,
        GlrError::Client => 0,
    };
    let message = format!(
        "even pruned, the forest of this declaration is past its limit of {FOREST_NODES} nodes and {FOREST_NODES_PER_TOKEN} more a token"
    );
    failure(ErrorKind::Limit, message, unit, token)
}

fn failure(kind: ErrorKind, message: String, unit: &Unit, token: u32) -> TraceError {
    TraceError::Failed(Error::new(kind, vec![Diagnostic::at(DiagnosticKind::Failure, message, unit, token)], None))
}
