//! What is wrong with a text, and where.

use std::fmt;

use super::rule::Rule;
use super::source::{Excerpt, Location, Unit};

/// What kind of failure an [`Error`](crate::Error) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not C of the chosen dialect, or a user's grammar or its input has a mistake.
    Syntax,
    /// The file cannot be read.
    Io,
    /// The preprocessor could not be run, or failed.
    Preprocessor,
    /// The text is past a stated limit.
    Limit,
    /// The engines disagree, or the rules leave several trees. That is a bug in this library.
    Disagreement,
}

/// One thing that is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What sort of thing it is.
    pub kind: DiagnosticKind,
    /// A sentence without a full stop. Text from the user is escaped in it.
    pub message: String,
    /// The first token at which the text cannot go on. A failure to read it has no place.
    pub location: Option<Location>,
    /// The rule that the text breaks, if it is not the grammar alone.
    pub rule: Option<Rule>,
    /// Other places that explain it.
    pub notes: Vec<Note>,
    /// The `#include` lines that lead to it, the innermost first.
    pub included_from: Vec<Location>,
    /// A repair that might be the right one, if [`Options::hints`](crate::Options::hints) is set.
    pub hint: Option<String>,
    pub(crate) excerpt: Excerpt,
}

/// What sort of thing a [`Diagnostic`] reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// Text that is no token.
    Token,
    /// Tokens that the grammar or a rule does not allow.
    Syntax,
    /// Syntax that needs another standard or dialect.
    Dialect,
    /// A declarator that gives no type. Only [`Types::errors`](crate::c::types::Types::errors) has these.
    Type,
    /// A binary file, or C++.
    NotC,
    /// Not a fault of the text: see [`Error::kind`](crate::Error::kind).
    Failure,
}

/// A second place that a [`Diagnostic`] speaks of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// What is there.
    pub message: String,
    /// Where it is.
    pub location: Location,
    pub(crate) excerpt: Excerpt,
}

impl Diagnostic {
    pub(crate) fn new(kind: DiagnosticKind, message: String) -> Diagnostic {
        let (notes, included_from, excerpt) = Default::default();
        Diagnostic { kind, message, location: None, rule: None, notes, included_from, hint: None, excerpt }
    }

    pub(crate) fn at(kind: DiagnosticKind, message: String, unit: &Unit, token: u32) -> Diagnostic {
        let (location, included_from) = (Some(unit.locate(token)), unit.includes(token));
        Diagnostic { location, included_from, excerpt: unit.excerpt(token), ..Diagnostic::new(kind, message) }
    }

    pub(crate) fn with_note(mut self, message: impl Into<String>, unit: &Unit, token: u32) -> Diagnostic {
        self.notes.push(Note { message: message.into(), location: unit.locate(token), excerpt: unit.excerpt(token) });
        self
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.location {
            Some(location) => write!(f, "{location}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}
