//! Why a text gave no tree.

use std::fmt;

use super::tree::Tree;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind, ErrorKind};

/// The result of a parse that failed. It displays as one line for each diagnostic.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    diagnostics: Vec<Diagnostic>,
    partial: Option<Box<Tree>>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, mut diagnostics: Vec<Diagnostic>, partial: Option<Tree>) -> Error {
        // A macro that uses an argument twice repeats the mistake in it.
        diagnostics.dedup_by(|one, other| (&one.location, &one.message) == (&other.location, &other.message));
        Error { kind, diagnostics, partial: partial.map(Box::new) }
    }

    /// An error that has no place in the text.
    pub(crate) fn failure(kind: ErrorKind, message: String) -> Error {
        Error::new(kind, vec![Diagnostic::new(DiagnosticKind::Failure, message)], None)
    }

    /// Whether the text is wrong, or the work could not be done.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What is wrong, in source order. There is at least one.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The tree of a text with syntax errors. What could not be parsed is in nodes of the kind
    /// [`NodeKind::Error`](crate::NodeKind::Error).
    pub fn partial_tree(&self) -> Option<&Tree> {
        self.partial.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<String> = self.diagnostics.iter().map(ToString::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}

impl std::error::Error for Error {}
