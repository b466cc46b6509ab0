//! From a file as it was saved to the text that is lexed, and from a token back to its place.

mod align;
mod assumption;
mod decode;
mod lines;
mod load;
mod missing;
mod preprocess;
mod splice;
mod unit;

use std::fmt;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

pub use assumption::{Assumption, Basis};
pub use decode::has_control_bytes;
pub use load::{Input, LoadError, Loaded, load};
pub use preprocess::UNRESERVED_MACROS;
pub use unit::{Excerpt, Unit};

use crate::engine::escape::printable;
use crate::syntax::lexer::{Dialect, PADDING, Padded};

/// A place in the user's own file. It follows line markers, and sees through the preprocessor.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The file, as the user or a line marker names it.
    pub file: Arc<str>,
    /// From 1.
    pub line: u32,
    /// From 1. It counts characters, and a tab is one.
    pub column: u32,
}

/// `FILE:LINE:COLUMN`, with control characters escaped.
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", printable(self.file.as_bytes()), self.line, self.column)
    }
}

/// A text that is ready for the lexer.
pub struct Source {
    pub name: Arc<str>,
    pub dialect: Dialect,
    pub padded: Padded,
    /// What it was before lines were spliced and trigraphs replaced, if any were.
    spliced: Option<splice::Spliced>,
    /// If it is the output of a preprocessor that was run for it: that run's input and folder.
    origin: Option<(Box<Unit>, Option<PathBuf>)>,
    /// The headers that the preprocessor went without.
    pub skipped_includes: Vec<String>,
}

impl Source {
    /// Does translation phases 1 and 2 on decoded text.
    fn new(name: Arc<str>, text: Vec<u8>, dialect: Dialect, trigraphs: bool) -> Source {
        let (mut padded, spliced) = splice::splice(text, trigraphs);
        padded.extend([0; PADDING]);
        Source { name, dialect, padded: padded.into(), spliced, origin: None, skipped_includes: Vec::new() }
    }

    pub fn text(&self) -> &[u8] {
        &self.padded[..self.padded.len() - PADDING]
    }

    /// The text with its splices and trigraphs.
    pub fn written(&self) -> &[u8] {
        self.spliced.as_ref().map_or(self.text(), |spliced| &spliced.written)
    }

    /// Where a stretch of the text, which is not empty, is in [`Source::written`].
    pub fn written_range(&self, bytes: Range<usize>) -> Range<usize> {
        self.written_offset(bytes.start)..self.written_offset(bytes.end - 1) + 1
    }

    /// Where a byte of the text is in [`Source::written`].
    pub fn written_offset(&self, offset: usize) -> usize {
        self.spliced.as_ref().map_or(offset, |spliced| spliced.written_offset(offset))
    }
}
