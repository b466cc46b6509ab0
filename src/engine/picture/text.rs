//! The input of a parse, as a picture shows it.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use crate::engine::escape::printable;

/// A longer stretch is quoted by so many tokens from its start and from its end.
const QUOTED_TOKENS: (u32, u32) = (14, 6);
/// A longer token is cut.
const TOKEN_BYTES: usize = 48;

/// An input and its tokens.
pub struct Text<'a> {
    /// What the user calls it.
    pub name: Arc<str>,
    /// All of it.
    pub bytes: &'a [u8],
    /// The bytes of each token, in order.
    pub tokens: Vec<Range<usize>>,
    /// The lines that the page shows, in order. At first that is all of them.
    pub lines: Vec<Line>,
}

/// A line of a [`Text`].
#[derive(Clone, Debug)]
pub struct Line {
    /// Without the line break.
    pub bytes: Range<usize>,
    /// The file that it is from.
    pub file: Arc<str>,
    /// Its number there.
    pub number: u32,
}

impl<'a> Text<'a> {
    /// A text with all its lines, numbered from 1.
    pub fn new(name: &str, bytes: &'a [u8], tokens: Vec<Range<usize>>) -> Text<'a> {
        let name: Arc<str> = name.into();
        let mut start = 0;
        let lines = bytes.split_inclusive(|&byte| byte == b'\n').zip(1..).map(|(line, number)| {
            let content = line.strip_suffix(b"\n").map_or(line, |line| line.strip_suffix(b"\r").unwrap_or(line));
            let bytes = start..start + content.len();
            start += line.len();
            Line { bytes, file: name.clone(), number }
        });
        Text { lines: lines.collect(), name, bytes, tokens }
    }

    /// A token, printable and cut to a length that can be shown.
    pub fn spelling(&self, token: u32) -> Cow<'a, str> {
        let bytes = &self.bytes[self.token(token)];
        if bytes.len() <= TOKEN_BYTES {
            return printable(bytes);
        }
        let end = (0..TOKEN_BYTES).rfind(|&at| bytes[at] & 0xc0 != 0x80).unwrap_or(0);
        format!("{}…", printable(&bytes[..end])).into()
    }

    /// Tokens as one short line, with a space wherever the text has anything between two.
    pub fn quote(&self, tokens: Range<u32>) -> String {
        let (head, tail) = QUOTED_TOKENS;
        if tokens.len() > (head + tail + 4) as usize {
            let (head, tail) = (tokens.start..tokens.start + head, tokens.end - tail..tokens.end);
            return format!("{} … {}", self.quote(head), self.quote(tail));
        }
        let mut quoted = String::new();
        for token in tokens.clone() {
            if token > tokens.start && self.token(token - 1).end < self.token(token).start {
                quoted.push(' ');
            }
            quoted += &self.spelling(token);
        }
        quoted
    }

    /// The index in `lines` of the line that a token starts on, if that is shown.
    pub(super) fn line_of(&self, token: u32) -> Option<usize> {
        let start = self.token(token).start;
        let index = self.lines.partition_point(|line| line.bytes.start <= start).checked_sub(1)?;
        (start <= self.lines[index].bytes.end).then_some(index)
    }

    /// Past the last token, it is the end of the text.
    pub(super) fn token(&self, token: u32) -> Range<usize> {
        self.tokens.get(token as usize).cloned().unwrap_or(self.bytes.len()..self.bytes.len())
    }
}
