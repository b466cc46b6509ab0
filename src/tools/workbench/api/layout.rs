//! Parses by a literate grammar.

use std::ops::Range;

use super::lexer::Tokens;
use super::parsed::{Parsed, unexpected};
use super::text::Text;
use crate::c::error::Error;
use crate::engine::grammar::GrammarError;
use crate::engine::yacc::definition::Definition;
use crate::syntax::diagnostic::{DiagnosticKind, ErrorKind};
use crate::tools::workbench::literate::driver::{self, Driver, Mistake, Outcome, Step};
use crate::tools::workbench::literate::machine::Machine;
use crate::tools::workbench::literate::scanner::{IN, Known, OUT};

pub struct Layout {
    pub machine: Machine,
    known: Vec<Known>,
}

impl Layout {
    pub fn new(definition: &Definition, known: Vec<Known>) -> Result<Layout, GrammarError> {
        Machine::new(definition).map(|machine| Layout { machine, known })
    }

    pub fn run(
        &self,
        definition: &Definition,
        input: Text<'_>,
        observer: &dyn Fn(&Driver<'_>, Step),
    ) -> Result<Parsed, Error> {
        let Outcome { forest: nodes, root, tokens, mistakes } =
            driver::parse(definition, &self.machine, &self.known, input.text, observer);
        if let Some(root) = root.filter(|_| mistakes.is_empty()) {
            let (terminals, spans) = tokens.into_iter().unzip();
            return Ok(Parsed { tokens: Tokens { terminals, spans, error: None }, nodes, root });
        }
        let describe = |(mistake, span): &(Mistake, Range<usize>)| {
            let (kind, message) = match *mistake {
                Mistake::Unexpected(OUT, _) => {
                    (DiagnosticKind::Syntax, "the indent ends before what began in it".into())
                }
                Mistake::Unexpected(IN, _) => {
                    (DiagnosticKind::Syntax, "the next line lines up with no line above".into())
                }
                Mistake::Unexpected(found, ref expected) => {
                    (DiagnosticKind::Syntax, unexpected(definition, found, expected))
                }
                Mistake::NoToken(why) => (DiagnosticKind::Token, why.into()),
                Mistake::Limit(limit, unit) => {
                    (DiagnosticKind::Failure, format!("the input is past the limit of {limit} {unit}"))
                }
            };
            input.diagnostic(kind, &message, span.clone())
        };
        // After too many errors the verdict is known, which is not so at the other limits.
        let is_limit =
            mistakes.len() <= driver::MAX_MISTAKES && matches!(mistakes.last(), Some((Mistake::Limit(..), _)));
        let kind = if is_limit { ErrorKind::Limit } else { ErrorKind::Syntax };
        Err(Error::new(kind, mistakes.iter().map(describe).collect(), None))
    }
}
