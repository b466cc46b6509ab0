//! Writes the tokens of a run as text, laid out as `cc -E` does: each on the line that it came from, and a
//! line marker wherever the file changes or many lines are left out.

use std::io::Write;
use std::ops::Range;

use super::origins::{Extra, Origin, Origins, SPACED, Stretch, Transition};
use super::token::{Address, MADE_UP};
use crate::syntax::lexer::identifier;
use crate::syntax::source::quote;

/// A longer gap between two lines gets a marker in place of empty lines.
const MOST_EMPTY_LINES: u32 = 8;
/// Past this size markers name no file and lines are not indented, so that offsets stay within 32 bits.
const TERSE_FROM: usize = 1 << 29;

#[derive(Default)]
pub struct Rendered {
    pub text: Vec<u8>,
    /// The first byte and the end of each token, and then of the end of the input.
    pub spans: Vec<[u32; 2]>,
    /// Each line that is a directive, without its line break.
    pub directives: Vec<Range<u32>>,
}

/// What a text is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// To be the text of a tree, with line markers, and with what was recoded still in UTF-8.
    Tree,
    /// To be compiled, with each token in the bytes of its file.
    Output { has_markers: bool },
}

struct Renderer<'a> {
    origins: &'a Origins,
    purpose: Purpose,
    out: Rendered,
    /// How many stretches and extras have been written.
    stretches: usize,
    extras: usize,
    /// The number of the line that is being written, before the stretch's shift.
    line: u32,
    /// The addresses of that line, if it has a token yet.
    line_addresses: Range<Address>,
    /// The address after the last token that was written.
    last_end: Address,
}

pub fn render(origins: &Origins, purpose: Purpose) -> Rendered {
    let count = origins.addresses.len() as u32;
    let out = Rendered {
        text: Vec::with_capacity(count as usize * 6),
        spans: Vec::with_capacity(count as usize + 1),
        directives: Vec::new(),
    };
    let mut renderer =
        Renderer { origins, purpose, out, stretches: 0, extras: 0, line: 0, line_addresses: 0..0, last_end: 0 };
    for token in 0..=count {
        renderer.catch_up(token);
        if token < count {
            let span = renderer.token(origins.of(token), origins.addresses[token as usize] & SPACED != 0);
            renderer.out.spans.push(span);
        }
    }
    renderer.end_line();
    let end = renderer.out.text.len() as u32;
    renderer.out.spans.push([end, end]);
    renderer.out
}

impl Renderer<'_> {
    fn has_markers(&self) -> bool {
        self.purpose != Purpose::Output { has_markers: false }
    }

    /// Writes the markers and the extras that come before a token.
    fn catch_up(&mut self, token: u32) {
        let origins = self.origins;
        loop {
            let is_due = |next: &&Stretch| next.first_token <= token && next.first_extra as usize <= self.extras;
            if let Some(stretch) = origins.stretches.get(self.stretches).filter(is_due) {
                self.stretches += 1;
                let flag = match stretch.transition {
                    Transition::Enter => " 1",
                    Transition::Return => " 2",
                    Transition::Rename => "",
                };
                self.marker(self.line_of(stretch.start).0, flag);
            } else if let Some(extra) = origins.extras.get(self.extras).filter(|extra| extra.after <= token) {
                self.extras += 1;
                self.extra(extra);
            } else {
                return;
            }
        }
    }

    fn extra(&mut self, extra: &Extra) {
        let Some(directive) = &extra.directive else {
            let [_, end] = self.token(extra.origin, true);
            self.out.spans.last_mut().into_iter().for_each(|string| string[1] = end);
            return;
        };
        self.end_line();
        self.move_to(self.line_of(self.origins.written(extra.origin).start).0);
        self.directive(&directive.text);
    }

    fn token(&mut self, origin: Origin, is_spaced: bool) -> [u32; 2] {
        let spelling = self.origins.spelling(origin.address);
        let place = origin.call.map_or(origin.address, |call| self.origins.calls[call as usize].written.start);
        if !self.line_addresses.contains(&place) {
            let (line, addresses) = self.line_of(place);
            self.end_line();
            self.move_to(line);
            let indent = if self.out.text.len() < TERSE_FROM { (place - addresses.start).min(200) } else { 0 };
            // Only a directive may have its `#` first on the line.
            let indent = indent.max(matches!(spelling, [b'#', ..] | [b'%', b':', ..]).into());
            self.out.text.extend(std::iter::repeat_n(b' ', indent as usize));
            self.line_addresses = addresses;
        } else if is_spaced
            || (self.last_end != origin.address || origin.address >= MADE_UP) && self.would_join(spelling)
        {
            self.out.text.push(b' ');
        }
        let start = self.out.text.len() as u32;
        match (self.purpose != Purpose::Tree && !spelling.is_ascii()).then(|| self.origins.recoding(origin)).flatten() {
            Some(recoding) => self.out.text.extend(recoding.restore(spelling)),
            None => self.out.text.extend_from_slice(spelling),
        }
        self.last_end = origin.address + spelling.len() as u32;
        // A raw string may have line breaks.
        if spelling.ends_with(b"\"") {
            self.line += memchr::memchr_iter(b'\n', spelling).count() as u32;
        }
        [start, self.out.text.len() as u32]
    }

    /// Whether a token might be read as a part of the one before it, if no space stood between them.
    fn would_join(&self, next: &[u8]) -> bool {
        let (Some(&last), Some(&first)) = (self.out.text.last(), next.first()) else { return false };
        let is_word = |byte: u8| identifier::is_word_byte(byte) || !byte.is_ascii() || byte == b'\\';
        let is_operator = |byte: u8| b"+-*/%<>=!&|^.:#?".contains(&byte);
        is_word(last) && (is_word(first) || b"\"'.".contains(&first))
            || matches!((last, first), (b'e' | b'E' | b'p' | b'P', b'+' | b'-') | (b'.', b'$' | b'0'..))
            || matches!(self.out.text[..], [.., b'e' | b'E' | b'p' | b'P', b'+' | b'-']) && is_word(first)
            || is_operator(last) && is_operator(first)
    }

    /// The number of the line that has an address, and the addresses of that line. A line that is joined
    /// to the next by a backslash counts as a line of its own.
    fn line_of(&self, address: Address) -> (u32, Range<Address>) {
        let (_, source, offset) = self.origins.file_at(address);
        let (line, bytes) = source.line_at(offset);
        (line, address - (offset - bytes.start) as u32..address + (bytes.end - offset) as u32)
    }

    fn end_line(&mut self) {
        if !std::mem::take(&mut self.line_addresses).is_empty() {
            // A stray backslash must not join the next line to this one.
            if self.out.text.ends_with(b"\\") {
                self.out.text.extend(b"/**/");
            }
            self.out.text.push(b'\n');
            self.line += 1;
        }
    }

    /// Makes the next line have a number. The last one must have been ended.
    fn move_to(&mut self, line: u32) {
        match line.checked_sub(self.line) {
            Some(gap @ ..=MOST_EMPTY_LINES) if self.has_markers() => {
                self.out.text.extend(std::iter::repeat_n(b'\n', gap as usize));
                self.line = line;
            }
            _ => self.marker(line, ""),
        }
    }

    fn marker(&mut self, line: u32, flag: &str) {
        self.end_line();
        if self.has_markers() {
            let stretch = &self.origins.stretches[self.stretches.saturating_sub(1)];
            let mut marker = format!("# {}", line.wrapping_add(stretch.line_shift)).into_bytes();
            if self.out.text.len() < TERSE_FROM {
                _ = write!(marker, " {}{flag}{}", quote(&stretch.name), if stretch.is_system { " 3" } else { "" });
            }
            self.directive(&marker);
        }
        self.line = line;
    }

    fn directive(&mut self, line: &[u8]) {
        let start = self.out.text.len() as u32;
        self.out.text.extend_from_slice(line);
        self.out.directives.push(start..self.out.text.len() as u32);
        self.out.text.push(b'\n');
        self.line += 1;
    }
}
