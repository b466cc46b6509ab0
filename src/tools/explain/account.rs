//! The account of one ambiguity: its name, and each reading with its fate. `explain` prints it, and
//! the pictures draw it.

use super::contrast::{MOST_READINGS, earliest};
use super::judged::Judged;
use super::reason::Reasons;
use super::words::Speaker;
use crate::c::filters::trace::Choice;
use crate::engine::picture::{Ambiguity, Fate, Reading, Text};
use crate::syntax::unit::Unit;

pub struct Narrator<'a> {
    pub unit: &'a Unit,
    pub text: &'a Text<'a>,
    pub reasons: Reasons<'a>,
}

/// The text that was parsed, which is the preprocessor's output.
pub fn text_of(unit: &Unit) -> Text<'_> {
    let tokens = (0..unit.tokens.count()).map(|token| unit.range(token)).collect();
    Text::new(&unit.name, unit.source().text(), tokens)
}

impl<'a> Narrator<'a> {
    pub fn new(unit: &'a Unit, text: &'a Text<'a>) -> Narrator<'a> {
        Narrator { unit, text, reasons: Reasons::new(unit, text) }
    }

    pub fn account(&mut self, judged: &Judged<'_>, choice: &Choice) -> Ambiguity {
        let tokens = judged.stretch(choice);
        let place = self.unit.locate(tokens.start).to_string();
        let speaker = Speaker { judged, unit: self.unit, text: self.text };
        let contrasts = judged.contrasts(choice);
        let first = earliest(&contrasts);
        let readings = choice.readings.iter().take(MOST_READINGS).enumerate().map(|(at, &(node, removal))| {
            let contrast = if at == 0 { first } else { contrasts[at - 1].as_ref() };
            let words = match contrast {
                Some(contrast) => speaker.reading(&contrast.paths[at.min(1)], contrast.token),
                None => speaker.plainly(node),
            };
            let fate = match removal.map(|removal| Box::new(self.reasons.explanation(removal))) {
                None => Fate::Kept,
                Some(explanation) if at == 0 => Fate::RemovedLast(explanation),
                Some(explanation) => Fate::Removed(explanation),
            };
            Reading { node, words, fate }
        });
        let omitted = choice.readings.len().saturating_sub(MOST_READINGS);
        Ambiguity {
            name: judged.name(first).as_str(),
            tokens,
            place: Some(place),
            readings: readings.collect(),
            omitted,
            is_marked: true,
        }
    }
}
