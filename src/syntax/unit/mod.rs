//! A text with its tokens, and the place of each.

use std::ops::Range;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::align::Aligner;
use super::lines::Lines;
use super::{Assumption, Location, Source};
use crate::syntax::lexer::trivia::{self, Trivia};
use crate::syntax::lexer::{self, Tokens};
use crate::syntax::token::TokenKind;

pub struct Unit {
    pub source: Source,
    pub tokens: Tokens,
    /// What its undeclared names were taken for, if types were inferred.
    pub assumptions: Vec<Assumption>,
    lines: OnceLock<Lines>,
    aligner: Mutex<Aligner>,
}

/// The line that a token stands on, cut to a length that can be shown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Excerpt {
    pub line: Vec<u8>,
    /// The token's bytes in `line`.
    pub marked: Range<usize>,
}

/// Where some tokens are in the user's files.
pub struct Span {
    pub start: Location,
    pub end: Location,
    /// If both are known to be in one file.
    pub bytes: Option<Range<usize>>,
}

/// How many bytes an excerpt has before its token's start, and after.
const REACH: usize = 200;

impl Unit {
    pub fn new(source: Source, tokens: Tokens) -> Unit {
        Unit { source, tokens, assumptions: Vec::new(), lines: OnceLock::new(), aligner: Mutex::default() }
    }

    pub fn lex(source: Source) -> Unit {
        let tokens = lexer::lex(&source.padded, source.dialect);
        Unit::new(source, tokens)
    }

    /// The bytes of a token in the lexed text.
    pub fn range(&self, token: u32) -> Range<usize> {
        self.tokens.range(token)
    }

    pub fn spelling(&self, token: u32) -> &[u8] {
        &self.source.padded[self.range(token)]
    }

    /// The spelling of a token, or of each literal that a string token is made of.
    pub fn spellings(&self, token: u32) -> impl Iterator<Item = &[u8]> {
        let is_string = self.tokens.kind(token) == TokenKind::StringLiteral;
        let found = trivia::scan(&self.source.padded, if is_string { self.range(token) } else { 0..0 });
        let literals = found.filter(|(kind, _)| *kind == Trivia::String).map(|kind| &self.source.padded[kind.1]);
        literals.chain((!is_string).then(|| self.spelling(token)))
    }

    /// The bytes of the lexed text between a token and the one before it.
    pub fn gap_before(&self, token: u32) -> Range<usize> {
        token.checked_sub(1).map_or(0, |last| self.range(last).end)..self.tokens.start(token)
    }

    /// What the preprocessor was given, or this if none ran.
    pub fn input(&self) -> &Unit {
        self.source.origin.as_ref().map_or(self, |origin| &origin.0)
    }

    /// The bytes of some tokens in [`Source::written`].
    pub fn written_span(&self, tokens: Range<u32>) -> Range<usize> {
        self.written(tokens.start).start..self.written(tokens.end.saturating_sub(1)).end
    }

    /// Where some tokens were written. Unless they were written just so, they take in the whole
    /// call of each macro that they start or end in, so that spans nest as their nodes do.
    pub fn span(&self, tokens: Range<u32>) -> Span {
        let (first, last) = (tokens.start, tokens.end.saturating_sub(1));
        if self.source.origin.is_none() || tokens.is_empty() {
            let bytes = self.written_span(tokens);
            return Span {
                start: self.locate_written(bytes.start),
                end: self.locate_written(bytes.end),
                bytes: Some(bytes),
            };
        }
        let mut aligner = self.aligner.lock().unwrap_or_else(PoisonError::into_inner);
        let written = |aligner: &mut Aligner, token: u32| aligner.original(self, token).map(|found| found.1.tokens);
        let is_verbatim = match (written(&mut aligner, first), written(&mut aligner, last)) {
            (Some(start), Some(end)) => {
                start.len() == 1 && end.len() == 1 && (start.start..end.end).len() == tokens.len()
            }
            _ => false,
        };
        let [start, end] = [(first, false), (last, true)].map(|(token, is_end)| {
            let found =
                aligner.original(self, token).map(|(unit, to)| (unit, if is_verbatim { to.tokens } else { to.call }));
            let (unit, tokens) = found.clone().unwrap_or((self, token..token + 1));
            let bytes = unit.written_span(tokens);
            let offset = if is_end { bytes.end } else { bytes.start };
            (unit.locate_written(offset), found.map(|_| (unit.source.name.clone(), offset)))
        });
        let bytes = start.1.zip(end.1).filter(|(start, end)| start.0 == end.0 && start.1 <= end.1);
        Span { start: start.0, end: end.0, bytes: bytes.map(|(start, end)| start.1..end.1) }
    }

    /// Where a byte of [`Source::written`] is, by the line markers alone.
    pub fn locate_written(&self, offset: usize) -> Location {
        self.lines().locate(offset)
    }

    /// Where a token starts in the user's file.
    pub fn locate(&self, token: u32) -> Location {
        self.in_original(token, |unit, tokens| unit.lines().locate(unit.written(tokens.start).start))
    }

    /// Where it ends.
    pub fn locate_end(&self, token: u32) -> Location {
        self.in_original(token, |unit, tokens| unit.lines().locate(unit.written(tokens.end - 1).end))
    }

    /// Where a byte of the lexed text is, by the line markers alone.
    pub fn locate_offset(&self, offset: usize) -> Location {
        self.lines().locate(self.source.written_offset(offset))
    }

    pub fn excerpt(&self, token: u32) -> Excerpt {
        self.in_original(token, |unit, tokens| unit.excerpt_of(unit.written(tokens.start)))
    }

    /// An excerpt that marks the place just after a token.
    pub fn excerpt_after(&self, token: u32) -> Excerpt {
        self.in_original(token, |unit, tokens| {
            let end = unit.written(tokens.end - 1).end;
            unit.excerpt_of(end..end)
        })
    }

    /// An excerpt that marks bytes of [`Source::written`].
    pub fn excerpt_of(&self, marked: Range<usize>) -> Excerpt {
        let text = self.source.written();
        let line = self.lines().around(marked.start, text.len());
        let is_inside_character = |at: usize| text.get(at).is_some_and(|byte| byte & 0xc0 == 0x80);
        let mut start = line.start.max(marked.start.saturating_sub(REACH));
        let mut end = line.end.min(marked.start + REACH);
        while start > line.start && start < marked.start && is_inside_character(start) {
            start += 1;
        }
        while end < line.end && end > marked.start && is_inside_character(end) {
            end -= 1;
        }
        if start == 0 && marked.start >= 3 && text.starts_with("\u{feff}".as_bytes()) {
            start = 3;
        }
        end -= usize::from(end > marked.start && text[end - 1] == b'\r');
        Excerpt { line: text[start..end].to_vec(), marked: marked.start - start..marked.end.min(end) - start }
    }

    pub fn is_in_system_header(&self, offset: usize) -> bool {
        self.lines().is_system(self.source.written_offset(offset))
    }

    /// The `#include` lines that lead to a token, the innermost first.
    pub fn includes(&self, token: u32) -> Vec<Location> {
        self.lines().includes(self.written(token).start)
    }

    pub(super) fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::new(&self.source, &self.tokens))
    }

    /// The bytes of a token in [`Source::written`]. The end of the input is where its last token ends.
    pub fn written(&self, token: u32) -> Range<usize> {
        match (self.range(token), token.checked_sub(1)) {
            (range, None) if range.is_empty() => 0..0,
            (range, Some(last)) if range.is_empty() => self.written(last).end..self.written(last).end,
            (range, _) => self.source.written_range(range),
        }
    }

    /// Calls `read` on the tokens that the user wrote for one of this text: itself, or a macro's call.
    pub fn in_original<T>(&self, token: u32, read: impl Fn(&Unit, Range<u32>) -> T) -> T {
        if self.source.origin.is_some() {
            let mut aligner = self.aligner.lock().unwrap_or_else(PoisonError::into_inner);
            let is_end = self.tokens.kind(token) == TokenKind::End && token > 0;
            match aligner.original(self, token - u32::from(is_end)).map(|(unit, to)| (unit, to.tokens)) {
                Some((unit, tokens)) if is_end && tokens.end == unit.tokens.count() => {
                    return read(unit, tokens.end..tokens.end + 1);
                }
                Some((unit, tokens)) => return read(unit, if is_end { tokens.end - 1..tokens.end } else { tokens }),
                None => {}
            }
        }
        read(self, token..token + 1)
    }
}
