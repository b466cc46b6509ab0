//! From a file as it was saved to the text that is lexed, and from a byte of that back to its place.

mod checkout;
mod decode;
mod files;
mod lines;
mod recoding;
mod shift_jis;
mod splice;

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub use checkout::Checkout;
pub use decode::{Decoded, decode, has_control_bytes, is_binary};
pub use files::{Disk, Files, read_bounded};
pub use lines::quote;
pub use recoding::Recoding;

use self::lines::Lines;
use self::splice::Spliced;
use super::lexer::PADDING;
use crate::engine::escape::printable;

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

/// The line that a token stands on, cut to a length that can be shown.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Excerpt {
    pub line: Vec<u8>,
    /// The token's bytes in `line`.
    pub marked: Range<usize>,
}

/// How many bytes an excerpt has before its token's start, and after.
const REACH: usize = 200;

/// A text that is ready to be lexed.
pub struct Source {
    pub name: Arc<str>,
    /// The text, and then [`PADDING`] zero bytes.
    pub padded: Vec<u8>,
    spliced: Spliced,
    pub recodings: Vec<Recoding>,
    // These three are made when a place is first asked for.
    written: OnceLock<Vec<u8>>,
    lines: OnceLock<Lines>,
    /// Where each written line starts in the text.
    line_starts: OnceLock<Vec<u32>>,
}

impl Source {
    /// Does translation phases 1 and 2 on decoded text.
    pub fn new(name: Arc<str>, Decoded { mut text, recodings, .. }: Decoded, trigraphs: bool) -> Source {
        let spliced = splice::splice(&mut text, trigraphs);
        Source { spliced, recodings, ..Source::verbatim(name, text) }
    }

    /// A text that has been through those phases.
    pub fn verbatim(name: Arc<str>, mut padded: Vec<u8>) -> Source {
        padded.extend([0; PADDING]);
        let (spliced, recodings, written, lines, line_starts) = Default::default();
        Source { name, padded, spliced, recodings, written, lines, line_starts }
    }

    pub fn text(&self) -> &[u8] {
        &self.padded[..self.padded.len() - PADDING]
    }

    /// The text with its splices and trigraphs.
    pub fn written(&self) -> &[u8] {
        if self.spliced.is_empty() {
            self.text()
        } else {
            self.written.get_or_init(|| self.spliced.restore(self.text()))
        }
    }

    /// What it was made from.
    pub fn decoded(&self) -> Decoded {
        Decoded { recodings: self.recodings.clone(), ..self.written().to_vec().into() }
    }

    /// The way back from a byte of the text to the encoding of its file, if that is another.
    pub fn recoding_at(&self, offset: usize) -> Option<&Recoding> {
        let offset = self.recodings.first().map(|_| self.written_offset(offset))?;
        let index = self.recodings.partition_point(|recoding| recoding.bytes.end <= offset);
        self.recodings.get(index).filter(|recoding| recoding.bytes.contains(&offset))
    }

    /// Where some bytes of the text are in [`Source::written`].
    pub fn written_range(&self, bytes: Range<usize>) -> Range<usize> {
        let start = self.written_offset(bytes.start);
        start..if bytes.is_empty() { start } else { self.written_offset(bytes.end - 1) + 1 }
    }

    /// Where a byte of the text is in [`Source::written`].
    pub fn written_offset(&self, offset: usize) -> usize {
        self.spliced.written_offset(offset)
    }

    /// How many lines before a byte of the text have been joined to the next.
    pub fn splices_before(&self, offset: usize) -> u32 {
        self.spliced.splices_before(offset)
    }

    /// How many line breaks were written in some bytes of the text.
    pub fn line_breaks(&self, bytes: Range<usize>) -> usize {
        let joined = self.splices_before(bytes.end) - self.splices_before(bytes.start);
        memchr::memchr_iter(b'\n', &self.text()[bytes]).count() + joined as usize
    }

    /// The index of [`Source::written`].
    pub fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::new(self.written()))
    }

    /// The number of the written line that a byte of the text is on, and that line's bytes in the text.
    pub fn line_at(&self, offset: usize) -> (u32, Range<usize>) {
        let starts = self.line_starts.get_or_init(|| {
            let mut starts: Vec<u32> = lines::starts(self.text()).chain(self.spliced.joints()).collect();
            starts.sort_unstable();
            starts
        });
        let line = starts.partition_point(|&start| start as usize <= offset);
        (line as u32, starts[line - 1] as usize..starts.get(line).map_or(self.padded.len(), |&next| next as usize))
    }

    /// An excerpt that marks bytes of [`Source::written`].
    pub fn excerpt(&self, marked: Range<usize>) -> Excerpt {
        let text = self.written();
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
}
