//! Where the tokens of a unit stand in the user's files.
//!
//! The built-in preprocessor has recorded that. The output of another one is matched with the files, by
//! `align`.

use std::ops::Range;
use std::sync::{OnceLock, PoisonError};

use super::{Provenance, Unit};
use crate::syntax::preprocessor::origins::{Origin, Origins, Stretch};
use crate::syntax::source::{Excerpt, Location};
use crate::syntax::token::TokenKind;

/// Where some tokens are in the user's files.
pub struct Span {
    pub start: Location,
    pub end: Location,
    /// If both are known to be in one file.
    pub bytes: Option<Range<usize>>,
}

/// The first or the last end of a token.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Start,
    End,
}

impl Unit {
    /// Where a token starts in the user's file. One that a macro made has the place of the macro's call.
    pub fn locate(&self, token: u32) -> Location {
        match self.recorded(token, Side::Start) {
            Some((origins, stretch, addresses)) => origins.locate(stretch, addresses.start..addresses.start)[0].clone(),
            None => self.in_original(token, |unit, tokens| unit.locate_written(unit.written(tokens.start).start)),
        }
    }

    /// Where a token ends in the user's file.
    pub fn locate_end(&self, token: u32) -> Location {
        match self.recorded(token, Side::End) {
            Some((origins, stretch, addresses)) => origins.locate(stretch, addresses)[1].clone(),
            None => self.in_original(token, |unit, tokens| unit.locate_written(unit.written(tokens.end - 1).end)),
        }
    }

    /// The user's line with a token marked in it.
    pub fn excerpt(&self, token: u32) -> Excerpt {
        match self.recorded(token, Side::Start) {
            Some((origins, _, addresses)) => origins.excerpt(addresses),
            None => self.in_original(token, |unit, tokens| unit.source().excerpt(unit.written(tokens.start))),
        }
    }

    /// An excerpt that marks the place just after a token.
    pub fn excerpt_after(&self, token: u32) -> Excerpt {
        match self.recorded(token, Side::End) {
            Some((origins, _, addresses)) => {
                let (source, bytes) = origins.bytes(addresses);
                source.excerpt(bytes.end..bytes.end)
            }
            None => self.in_original(token, |unit, tokens| {
                let end = unit.written(tokens.end - 1).end;
                unit.source().excerpt(end..end)
            }),
        }
    }

    /// The `#include` lines that lead to a token, the innermost first.
    pub fn includes(&self, token: u32) -> Vec<Location> {
        match self.recorded(token, Side::Start) {
            Some((origins, stretch, _)) => origins.includes(stretch),
            None => {
                let (markers, index) = self.marked(self.written(token).start);
                markers.includes(index)
            }
        }
    }

    /// Whether a token is outside the main file.
    pub fn is_in_header(&self, token: u32) -> bool {
        match self.origin(token) {
            Some((origins, origin)) => origins.stretches[origin.stretch as usize].included_at.is_some(),
            None => !self.includes(token).is_empty(),
        }
    }

    /// If a token is in a header, the first token after that header. Line markers do not tell it quickly, so
    /// the end of the text stands in for it there. A preprocessed file is the user's own, all of it.
    pub fn header_end(&self, token: u32) -> Option<u32> {
        match &self.provenance {
            Provenance::BuiltIn { origins, .. } => {
                let stretch = origins.of(token).stretch as usize;
                let (includer, _) = origins.stretches[stretch].included_at?;
                // The stretches of the header, and of those that it includes, are included from later ones.
                let is_outside = |it: &&Stretch| it.included_at.is_none_or(|(other, _)| other < includer);
                Some(
                    origins.stretches[stretch..]
                        .iter()
                        .find(is_outside)
                        .map_or(self.tokens.count(), |it| it.first_token),
                )
            }
            Provenance::External { .. } if !self.includes(token).is_empty() => Some(self.tokens.count()),
            _ => None,
        }
    }

    /// Whether a token is in a system header, or is from a macro that one defines.
    pub fn is_system(&self, token: u32) -> bool {
        match self.origin(token) {
            Some((origins, origin)) => origins.is_system(origin),
            None => self.is_in_system_header(self.start(token)),
        }
    }

    /// What the built-in preprocessor recorded of a token other than the end.
    pub fn origin(&self, token: u32) -> Option<(&Origins, Origin)> {
        self.origins().filter(|_| token < self.tokens.count()).map(|origins| (origins, origins.of(token)))
    }

    /// The stretch and the addresses of what the user wrote for one end of a token, if the built-in
    /// preprocessor made it. The end of the input is where its last token ends.
    fn recorded(&self, token: u32, side: Side) -> Option<(&Origins, u32, Range<u32>)> {
        let origins = self.origins()?;
        let Some(last) = self.tokens.count().checked_sub(1) else {
            return Some((origins, origins.main_stretch, origins.main_start()..origins.main_start()));
        };
        let origin = match side {
            Side::Start if token <= last => origins.of(token),
            _ => origins.all_of(token.min(last)).next_back()?,
        };
        let end = || origins.written_whole(origin).end;
        Some((origins, origin.stretch, if token <= last { origins.written(origin) } else { end()..end() }))
    }

    /// Where some tokens were written. Unless they were written just so, they take in the whole
    /// call of each macro that they start or end in, so that spans nest as their nodes do.
    pub fn span(&self, tokens: Range<u32>) -> Span {
        match &self.provenance {
            Provenance::BuiltIn { origins, .. } if !tokens.is_empty() => recorded_span(origins, tokens),
            Provenance::External { .. } if !tokens.is_empty() => self.aligned_span(tokens),
            Provenance::BuiltIn { .. } => Span { start: self.locate(0), end: self.locate(0), bytes: Some(0..0) },
            _ => {
                let bytes = self.written_span(tokens);
                Span {
                    start: self.locate_written(bytes.start),
                    end: self.locate_written(bytes.end),
                    bytes: Some(bytes),
                }
            }
        }
    }

    fn aligned_span(&self, tokens: Range<u32>) -> Span {
        let (first, last) = (tokens.start, tokens.end - 1);
        let written = |token: u32| self.aligned(token, |_, found| found.tokens);
        let is_verbatim = written(first).zip(written(last)).is_some_and(|(start, end)| {
            start.len() == 1 && end.len() == 1 && (start.start..end.end).len() == tokens.len()
        });
        let [start, end] = [(first, Side::Start), (last, Side::End)].map(|(token, side)| {
            let place = |unit: &Unit, tokens: Range<u32>| {
                let bytes = unit.written_span(tokens);
                let offset = if side == Side::End { bytes.end } else { bytes.start };
                (unit.locate_written(offset), Some((unit.name.clone(), offset)))
            };
            let found =
                self.aligned(token, |unit, found| place(unit, if is_verbatim { found.tokens } else { found.call }));
            found.unwrap_or_else(|| (place(self, token..token + 1).0, None))
        });
        let bytes = start.1.zip(end.1).filter(|(start, end)| start.0 == end.0 && start.1 <= end.1);
        Span { start: start.0, end: end.0, bytes: bytes.map(|(start, end)| start.1..end.1) }
    }

    /// Calls `read` on the written tokens that match a token of another preprocessor's output, if any do.
    fn aligned<T>(&self, token: u32, read: impl FnOnce(&Unit, super::align::Match) -> T) -> Option<T> {
        let Provenance::External { input, directory, aligner } = &self.provenance else { return None };
        let mut aligner = aligner.lock().unwrap_or_else(PoisonError::into_inner);
        aligner.original(self, input, directory.as_deref(), token).map(|(unit, found)| read(unit, found))
    }

    /// The main file as it was written, which is this unit if no preprocessor ran.
    pub fn input(&self) -> &Unit {
        match &self.provenance {
            Provenance::Verbatim => self,
            Provenance::External { input, .. } => input,
            Provenance::BuiltIn { origins, files } => self.written_file(origins, files, origins.main_start()).0,
        }
    }

    /// The file that has an address, lexed as it stands, and the address's offset in it.
    fn written_file<'a>(
        &self,
        origins: &Origins,
        files: &'a OnceLock<Vec<OnceLock<Unit>>>,
        address: u32,
    ) -> (&'a Unit, usize) {
        let (index, source, offset) = origins.file_at(address);
        let files = files.get_or_init(|| origins.files.iter().map(|_| OnceLock::new()).collect());
        (files[index].get_or_init(|| Unit::lex(source.clone(), self.dialect)), offset)
    }

    /// Calls `read` on the tokens that the user wrote for one of this text: itself, or a macro's call.
    pub fn in_original<T>(&self, token: u32, read: impl Fn(&Unit, Range<u32>) -> T) -> T {
        if let (Provenance::BuiltIn { origins, files }, Some((.., addresses))) =
            (&self.provenance, self.recorded(token, Side::Start))
        {
            let (unit, offset) = self.written_file(origins, files, addresses.start);
            let first = unit.first_from(offset).min(unit.tokens.count());
            return read(
                unit,
                first..unit.first_from(offset + addresses.len()).max(first + 1).min(unit.tokens.count()),
            );
        }
        let is_end = self.tokens.kind(token) == TokenKind::End && token > 0;
        let found = self.aligned(token - u32::from(is_end), |unit, found| match found.tokens.end {
            end if is_end && end == unit.tokens.count() => read(unit, end..end + 1),
            end if is_end => read(unit, end - 1..end),
            _ => read(unit, found.tokens),
        });
        found.unwrap_or_else(|| read(self, token..token + 1))
    }
}

fn recorded_span(origins: &Origins, tokens: Range<u32>) -> Span {
    let first = origins.of(tokens.start);
    let last = origins.all_of(tokens.end - 1).next_back().unwrap_or(first);
    // Tokens of the text that share a step came through it side by side, as a part of one argument.
    let is_verbatim = first == last || first.step == last.step && origins.expansions_of(first.step)[0] == 0;
    let [start, end] =
        [first, last].map(|origin| if is_verbatim { origins.written(origin) } else { origins.written_whole(origin) });
    let ((first_file, first_bytes), (last_file, last_bytes)) =
        (origins.bytes(start.clone()), origins.bytes(end.clone()));
    let is_one_file = std::sync::Arc::ptr_eq(first_file, last_file) && first_bytes.start <= last_bytes.end;
    let ([start, _], [_, end]) = (origins.locate(first.stretch, start), origins.locate(last.stretch, end));
    Span { start, end, bytes: is_one_file.then_some(first_bytes.start..last_bytes.end) }
}
