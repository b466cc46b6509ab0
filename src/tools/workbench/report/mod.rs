//! The analysis of a grammar: its sets, states and conflicts at each level of LR parsing.

mod analysis;
mod annex_a;
mod json;
mod shortest;
mod text;
mod view;

use std::io::{self, Write};

use analysis::Analysis;
use view::{LevelView, View};

use crate::c::error::Error;
use crate::engine::analysis::levels::Level;
use crate::engine::analysis::yields::Yields;
use crate::engine::grammar::GrammarError;
use crate::engine::yacc::definition::Syntax;
use crate::syntax::diagnostic::Diagnostic;
use crate::tools::workbench::api::Text;
use crate::tools::workbench::source::Choice;

/// What there is to say of a grammar.
pub struct Report {
    view: View,
    /// Why the weakest level is not known.
    limit: Option<Error>,
    warnings: Vec<Diagnostic>,
}

impl Report {
    /// Analyses a grammar, by default `grammar/c11.y`. With no level it tries them all. It then shows the level that
    /// Bison would build, or in another syntax the weakest that has no conflict, or else LALR(1).
    pub fn new(text: Option<Text<'_>>, choice: Choice<'_>, level: Option<Level>) -> Result<Report, Error> {
        let (text, choice) = text.map_or((annex_a::text(), Choice::default()), |text| (text, choice));
        let (definition, _) = text.grammar(choice)?;
        let (yields, warnings) = (Yields::new(&definition.grammar), text.warnings(&definition.warnings));
        let analyse = |level| Analysis::new(&definition, &yields, level);
        let blame = |error: GrammarError| text.blame(error);
        let levels = level.as_ref().map_or(&Level::ALL[..], std::slice::from_ref);
        let fixed = level.or((definition.syntax == Syntax::Yacc).then_some(definition.level));
        let (mut summaries, mut shown, mut weakest, mut limit) = (Vec::new(), None::<Analysis>, None, None);
        for &tried in levels {
            let analysis = match analyse(tried) {
                Ok(analysis) => analysis,
                Err(error) if shown.is_none() => return Err(blame(error)),
                Err(error) => {
                    limit = (weakest.is_none() && fixed.is_none()).then(|| blame(error));
                    break;
                }
            };
            summaries.push(LevelView::new(&analysis));
            // LR(0.5) hides every shift/reduce conflict. Only a literate grammar is written for that.
            let is_class = level.is_none() && (tried != Level::Lr05 || definition.syntax == Syntax::Literate);
            weakest = weakest.or((is_class && analysis.conflicts.is_empty()).then_some(tried));
            if fixed.or(weakest).unwrap_or(Level::Lalr) == tried {
                shown = Some(analysis);
            }
        }
        let mut shown = shown.map_or_else(|| analyse(Level::Lalr), Ok).map_err(blame)?;
        if annex_a::is_annex_a(&definition.grammar) {
            let exact = (shown.level < Level::Lalr).then(|| analyse(Level::Lalr)).transpose().map_err(blame)?;
            annex_a::tie(&definition.grammar, &mut shown, exact.as_ref());
        }
        let view = View::new(text.name, definition, yields, shown, summaries, level.is_none(), weakest);
        Ok(Report { view, limit, warnings })
    }

    /// The limit that kept a level from being tried, if the grammar's class depends on that level.
    pub fn limit(&self) -> Option<&Error> {
        self.limit.as_ref()
    }

    /// What is doubtful in the grammar's text.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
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
