//! Why a text of C++ gave no tree.

use std::fmt;

use super::tree::Tree;
use crate::syntax::diagnostic::{Diagnostic, ErrorKind};

/// The result of a parse of C++ that failed. It displays as one line for each diagnostic.
#[derive(Debug)]
pub struct Error {
    pub(crate) kind: ErrorKind,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) partial: Option<Box<Tree>>,
}

impl Error {
    /// Whether the text is wrong or undecided, or the work could not be done.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What is wrong, in source order. There is at least one.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The tree of a text that is wrong or undecided. What was not parsed is in nodes of the kind
    /// [`NodeKind::Error`](super::NodeKind::Error).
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
