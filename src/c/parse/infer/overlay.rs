//! Parses one declaration with the overlay for unknown macros, and drops the stacks that its tokens rule out.

use std::ops::Range;

use crate::c::filters::unknown::{self, Clues};
use crate::c::tables::general::{Checkpoint, MACROS, Nonterminal};
use crate::engine::forest::Id;
use crate::engine::glr::{Client, Event, GlrError, Parser};

/// The root of the forest of the tokens that `clues` has the brackets of. The error has the furthest token
/// that a plausible reading reached.
pub fn parse(parser: &mut Parser<'_>, clues: &Clues<'_>) -> Result<Id, GlrError> {
    let tokens = clues.brackets().tokens.clone();
    let mut parse = |looks_ahead: bool| {
        parser.restart(tokens.start);
        let mut client = Pruner { clues, looks_ahead, dead_at: None, false_list: 0..0 };
        let parsed = parser.advance(clues.kinds, &mut client).and_then(|root| root.ok_or(GlrError::Syntax(tokens.end)));
        match client.dead_at.map_or(parsed, |token| Err(GlrError::Syntax(token))) {
            Err(GlrError::Syntax(token)) if token == client.false_list.end => {
                Err(GlrError::Syntax(client.false_list.start))
            }
            parsed => parsed,
        }
    };
    // Looking ahead drops stacks before they die, so it hides the furthest token that any reaches.
    parse(true).or_else(|error| if matches!(error, GlrError::Syntax(_)) { parse(false) } else { Err(error) })
}

struct Pruner<'a> {
    clues: &'a Clues<'a>,
    looks_ahead: bool,
    /// The first token at which the only stack should have been dropped. The parser asks only among several.
    dead_at: Option<u32>,
    /// The latest declaration that was refused as one of an old-style definition's parameters.
    false_list: Range<u32>,
}

impl Client for Pruner<'_> {
    #[inline]
    fn looks_ahead(&self) -> bool {
        self.looks_ahead
    }

    #[inline]
    fn keeps(&mut self, state: u16, start: u32, end: u32) -> bool {
        let is_list = MACROS.table.symbol(state) == Nonterminal::DeclarationList as u16;
        if is_list && !unknown::may_start_declaration_list(self.clues, start) {
            self.false_list = start..end;
            return false;
        }
        MACROS.notes[usize::from(state)] != Some(Checkpoint::BeforeDeclarationList)
            || unknown::may_follow_declarator(self.clues, start..end)
    }

    #[inline]
    fn reduces(&mut self, production: u16, start: u32, end: u32) -> bool {
        unknown::allows(self.clues, production, start..end)
    }

    #[inline]
    fn observe(&mut self, event: Event) {
        if let Event::Reduce { production, start, end, to, .. } = event
            && self.dead_at.is_none()
            && !(self.keeps(to, start, end) && self.reduces(production, start, end))
        {
            self.dead_at = Some(if self.false_list.end == end { self.false_list.start } else { end });
        }
    }
}
