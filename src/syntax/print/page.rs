//! Puts words on lines. Spaces and line breaks are wishes until the next word comes.

use std::fmt::{self, Write};

/// Deeper lines are indented no further, so that the output stays linear in the input.
const MAX_INDENT: usize = 24;
/// Past this column, a line is broken where it may be.
const WIDTH: usize = 88;

pub struct Page<'a> {
    out: &'a mut dyn Write,
    /// Line breaks are written as spaces.
    is_one_line: bool,
    pub depth: usize,
    column: usize,
    /// How many line breaks are due, and how many levels the next line is indented by beside `depth`.
    breaks: usize,
    shift: isize,
    is_glued: bool,
    last: u8,
    is_after_number: bool,
}

impl<'a> Page<'a> {
    pub fn new(out: &'a mut dyn Write, is_one_line: bool) -> Page<'a> {
        Page {
            out,
            is_one_line,
            depth: 0,
            column: 0,
            breaks: 0,
            shift: 0,
            is_glued: false,
            last: 0,
            is_after_number: false,
        }
    }

    /// No space comes between the last word and the next, unless they would become one token.
    pub fn glue(&mut self) {
        self.is_glued = true;
    }

    pub fn new_line(&mut self) {
        (self.breaks, self.shift) = (self.breaks.max(1), 0);
    }

    pub fn blank_line(&mut self) {
        (self.breaks, self.shift) = (2, 0);
    }

    /// A new line that stands one level out, as a label does.
    pub fn outdented_line(&mut self) {
        (self.breaks, self.shift) = (self.breaks.max(1), -1);
    }

    /// Breaks the line if it is long, and indents the rest by so many levels.
    pub fn may_wrap(&mut self, shift: isize) {
        if self.breaks == 0 && self.column > WIDTH && !self.is_one_line {
            (self.breaks, self.shift) = (1, shift);
        }
    }

    pub fn word(&mut self, word: &str) -> fmt::Result {
        let first = word.bytes().next().unwrap_or(0);
        if self.breaks > 0 && !self.is_one_line {
            let indent = 4 * self.depth.saturating_add_signed(self.shift).min(MAX_INDENT);
            self.end_line()?;
            write!(self.out, "{:indent$}", "")?;
            self.column = indent;
        } else if self.column > 0 && (!self.is_glued || self.would_join(first)) {
            self.out.write_char(' ')?;
            self.column += 1;
        }
        (self.breaks, self.is_glued, self.column) = (0, false, self.column + word.len());
        self.last = word.bytes().last().unwrap_or(0);
        self.is_after_number = first.is_ascii_digit() || first == b'.' && word.len() > 1 && word != "...";
        self.out.write_str(word)
    }

    /// Writes a line of its own, and leaves the wishes for the next word.
    pub fn directive(&mut self, line: &str) -> fmt::Result {
        if self.is_one_line {
            return Ok(());
        }
        self.end_line()?;
        (self.breaks, self.column) = (1, line.len());
        self.out.write_str(line)
    }

    pub fn finish(mut self) -> fmt::Result {
        self.breaks = 1;
        self.end_line()
    }

    fn end_line(&mut self) -> fmt::Result {
        let breaks = if self.column == 0 { 0 } else { self.breaks.max(1) };
        self.out.write_str(&"\n\n"[..breaks])
    }

    fn would_join(&self, next: u8) -> bool {
        let is_word = |byte: u8| byte.is_ascii_alphanumeric() || !byte.is_ascii() || b"_$\\\"'".contains(&byte);
        is_word(self.last) && is_word(next)
            || self.last == next && b"+-&:.".contains(&next)
            || self.is_after_number && b".+-".contains(&next)
    }
}
