//! The analysis of a grammar: its sets, states and conflicts at each level of LR parsing.

mod analysis;
mod annex_a;
mod json;
mod shortest;
mod text;
mod view;

use std::io::{self, Write};

use analysis::Analysis;
use shortest::Yields;
use view::{LevelView, View};

use crate::c::error::Error;
use crate::engine::analysis::levels::Level;
use crate::engine::grammar::GrammarError;
use crate::tools::workbench::api::Text;

/// What there is to say of a grammar.
pub struct Report {
    view: View,
    /// Why the weakest level is not known.
    limit: Option<Error>,
}

impl Report {
    /// Analyses a grammar, by default `grammar/c11.y`. With no level it tries all four, and shows
    /// the weakest that has no conflict, or else LALR(1).
    pub fn new(text: Option<Text<'_>>, level: Option<Level>) -> Result<Report, Error> {
        let text = text.unwrap_or(annex_a::text());
        let definition = text.definition()?;
        let yields = Yields::new(&definition.grammar);
        let analyse = |level| Analysis::new(&definition, &yields, level);
        let blame = |error: GrammarError| text.blame(error);
        let levels = level.as_ref().map_or(&Level::ALL[..], std::slice::from_ref);
        let (mut summaries, mut shown, mut limit) = (Vec::new(), None::<Analysis>, None);
        for &level in levels {
            let is_decided = shown.as_ref().is_some_and(|shown| shown.conflicts.is_empty());
            let analysis = match analyse(level) {
                Ok(analysis) => analysis,
                Err(error) if shown.is_none() => return Err(blame(error)),
                Err(error) => {
                    limit = (!is_decided).then(|| blame(error));
                    break;
                }
            };
            summaries.push(LevelView::new(&analysis));
            if shown.is_none() || !is_decided && (level <= Level::Lalr || analysis.conflicts.is_empty()) {
                shown = Some(analysis);
            }
        }
        let mut shown = shown.map_or_else(|| analyse(Level::Lalr), Ok).map_err(blame)?;
        if annex_a::is_annex_a(&definition.grammar) {
            let exact = (shown.level < Level::Lalr).then(|| analyse(Level::Lalr)).transpose().map_err(blame)?;
            annex_a::tie(&definition.grammar, &mut shown, exact.as_ref());
        }
        let view = View::new(text.name, definition, yields, shown, summaries, level.is_none());
        Ok(Report { view, limit })
    }

    /// The limit that kept a level from being tried, if the grammar's class depends on that level.
    pub fn limit(&self) -> Option<&Error> {
        self.limit.as_ref()
    }

    /// Writes it for a reader.
    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        text::write(&self.view, out)
    }

    /// Writes it as one JSON object.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        json::write(&self.view, out)
    }
}
