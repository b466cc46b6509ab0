//! A grammar, a lexer or an input with its name, and errors at places in it.

use std::ops::Range;

use crate::c::error::Error;
use crate::engine::escape::printable;
use crate::engine::grammar::GrammarError;
use crate::engine::yacc::definition::Definition;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind, ErrorKind};
use crate::syntax::source::{Excerpt, Location};
use crate::tools::workbench::source::{self, Choice, Program};

/// The most bytes of a grammar, a lexer or an input.
pub const MAX_TEXT: usize = 32 << 20;
/// How many bytes of a long line a message shows on each side of its place.
const REACH: usize = 100;
const MAX_WARNINGS: usize = 20;

/// A text, and the file name that messages give it.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    pub(crate) name: &'a str,
    pub(crate) text: &'a str,
}

impl<'a> Text<'a> {
    /// A text with a name.
    pub fn named(name: &'a str, text: &'a str) -> Text<'a> {
        Text { name, text }
    }

    /// The bytes of a file, which must be UTF-8. A byte-order mark is dropped.
    pub fn decode(name: &'a str, bytes: &'a [u8]) -> Result<Text<'a>, Error> {
        check_size(name, bytes.len())?;
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        std::str::from_utf8(bytes).map(|text| Text { name, text }).map_err(|error| {
            let (text, at) = (&String::from_utf8_lossy(bytes), error.valid_up_to());
            Text { name, text }.error_at(DiagnosticKind::Token, "the text is not UTF-8", at..at + 1)
        })
    }

    /// Reads the grammar that it holds.
    pub(crate) fn grammar(self, choice: Choice<'_>) -> Result<(Definition, Program), Error> {
        self.check_size()?;
        source::read(self.name, self.text, choice).map_err(|error| self.blame(error))
    }

    pub(crate) fn check_size(self) -> Result<(), Error> {
        check_size(self.name, self.text.len())
    }

    pub(crate) fn error_at(self, kind: DiagnosticKind, message: &str, bytes: Range<usize>) -> Error {
        let error = if kind == DiagnosticKind::Failure { ErrorKind::Limit } else { ErrorKind::Syntax };
        Error::new(error, vec![self.diagnostic(kind, message, bytes)], None)
    }

    /// The first of the warnings about the grammar that this text holds.
    pub(crate) fn warnings(self, warnings: &[GrammarError]) -> Vec<Diagnostic> {
        let show = |warning: &GrammarError| {
            self.diagnostic(DiagnosticKind::Warning, &warning.message, warning.offset..warning.offset)
        };
        let more = warnings
            .len()
            .checked_sub(MAX_WARNINGS + 1)
            .map(|more| format!("{} more warnings are not shown", more + 1));
        let more = more.map(|message| Diagnostic::new(DiagnosticKind::Warning, message));
        warnings.iter().take(MAX_WARNINGS).map(show).chain(more).collect()
    }

    pub(crate) fn diagnostic(self, kind: DiagnosticKind, message: &str, bytes: Range<usize>) -> Diagnostic {
        let (start, end) = (self.boundary(bytes.start), self.boundary(bytes.end));
        let first = self.text[..start].rfind('\n').map_or(0, |at| at + 1);
        let last = self.text[start..].find(['\n', '\r']).map_or(self.text.len(), |at| start + at);
        let location = Location {
            file: self.name.into(),
            line: self.text[..first].matches('\n').count() as u32 + 1,
            column: self.text[first..start].chars().count() as u32 + 1,
        };
        let shown = first.max(self.boundary(start.saturating_sub(REACH)))..last.min(self.boundary(start + REACH));
        let marked = start - shown.start..end.clamp(start, shown.end) - shown.start;
        let excerpt = Excerpt { line: self.text[shown].into(), marked };
        let message = printable(message.as_bytes()).into();
        Diagnostic { location: Some(location), excerpt, ..Diagnostic::new(kind, message) }
    }

    /// The error of the grammar that this text holds.
    pub(crate) fn blame(self, error: GrammarError) -> Error {
        match error {
            GrammarError { is_limit: true, offset: 0, message } => {
                Error::failure(ErrorKind::Limit, format!("{}: {message}", printable(self.name.as_bytes())))
            }
            GrammarError { is_limit, offset, message } => {
                let kind = if is_limit { DiagnosticKind::Failure } else { DiagnosticKind::Syntax };
                self.error_at(kind, &message, offset..offset)
            }
        }
    }

    /// The first place between characters from `offset` on.
    fn boundary(self, offset: usize) -> usize {
        (offset..self.text.len()).find(|&at| self.text.is_char_boundary(at)).unwrap_or(self.text.len())
    }
}

/// A text that messages call `<text>`.
impl<'a, T: AsRef<str> + ?Sized> From<&'a T> for Text<'a> {
    fn from(text: &'a T) -> Text<'a> {
        Text { name: "<text>", text: text.as_ref() }
    }
}

fn check_size(name: &str, size: usize) -> Result<(), Error> {
    if size <= MAX_TEXT {
        return Ok(());
    }
    let message = format!("{} is past the limit of {} MiB", printable(name.as_bytes()), MAX_TEXT >> 20);
    Err(Error::failure(ErrorKind::Limit, message))
}
