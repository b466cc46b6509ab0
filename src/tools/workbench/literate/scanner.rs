//! The tokens of an input, with those for its lines and indents.
//!
//! A line that is indented further starts with `IN`, and the `NEWLINE` before it is held back until that indent's `OUT`:
//!
//! ```text
//! a            a
//!     b        IN b NEWLINE
//! c            OUT NEWLINE c NEWLINE
//! ```

use std::ops::Range;

/// The terminals that every literate grammar starts with. Its own words and marks follow, sorted.
pub const RESERVED: [&str; 10] =
    ["$eof", "ERROR", "NUMBER", "IDENTIFIER", "MARK", "STRING", "MULTI_STRING", "IN", "OUT", "NEWLINE"];
pub const EOF: u16 = 0;
/// In the input it is text that makes no token. In a production it is what recovery skips.
pub const ERROR: u16 = 1;
const NUMBER: u16 = 2;
const IDENTIFIER: u16 = 3;
const MARK: u16 = 4;
const STRING: u16 = 5;
const MULTI_STRING: u16 = 6;
pub const IN: u16 = 7;
pub const OUT: u16 = 8;
pub const NEWLINE: u16 = 9;

const TAB: usize = 8;

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: u16,
    /// A token of the layout is empty, and stands at the end of the last line with a token.
    pub span: Range<usize>,
    /// Whether it is the `NEWLINE` of a line with no token.
    pub is_blank: bool,
}

/// A word or a mark of the grammar.
pub struct Known {
    pub text: String,
    pub is_mark: bool,
}

pub struct Scanner<'a> {
    text: &'a [u8],
    known: &'a [Known],
    at: usize,
    /// The widths of the open indents, after that of the first line.
    widths: Vec<usize>,
    /// What is left to report before the next line's first token.
    gap: Option<Gap>,
    is_finished: bool,
}

struct Gap {
    offset: usize,
    /// The indentation of the next line with a token.
    width: usize,
    blank_lines: usize,
    owes_newline: bool,
    /// The terminal of that token, once it has been asked for.
    following: Option<u16>,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str, known: &'a [Known]) -> Scanner<'a> {
        let mut scanner =
            Scanner { text: text.as_bytes(), known, at: 0, widths: Vec::new(), gap: None, is_finished: false };
        let gap = scanner.measure(0);
        scanner.widths.push(gap.width);
        scanner.gap = Some(Gap { owes_newline: false, ..gap });
        scanner
    }

    pub fn next(&mut self) -> Token {
        loop {
            if let Some(token) = self.layout() {
                return token;
            }
            self.skip_space();
            let start = self.at;
            if self.is_finished {
                return Token { kind: EOF, span: start..start, is_blank: false };
            } else if start < self.text.len() && self.text[start] != b'\n' {
                let kind = self.token();
                return Token { kind, span: start..self.at, is_blank: false };
            }
            self.at = self.text.len().min(start + 1);
            self.gap = Some(self.measure(start - usize::from(self.text[..start].ends_with(b"\r"))));
        }
    }

    /// The terminal that comes after the `NEWLINE`s of this gap, unless it is one of the layout.
    pub fn following(&mut self) -> Option<u16> {
        let (gap, start) =
            (self.gap.as_ref().filter(|gap| Some(&gap.width) == self.widths.last() && !self.is_finished)?, self.at);
        let following = gap.following.unwrap_or_else(|| self.token());
        self.at = start;
        self.gap.as_mut().map(|gap| *gap.following.insert(following))
    }

    /// Whether the next line is indented less than this one, but more than the line that this one continues.
    pub fn is_before_half_outdent(&self) -> bool {
        matches!((&self.gap, &self.widths[..]), (Some(gap), &[.., outer, inner]) if outer < gap.width && gap.width < inner)
    }

    fn layout(&mut self) -> Option<Token> {
        let (gap, depth) = (self.gap.as_mut()?, self.widths.len() - 1);
        let (kind, is_blank) = if gap.width > self.widths[depth] {
            self.widths.push(gap.width);
            gap.owes_newline = false;
            (IN, false)
        } else if std::mem::take(&mut gap.owes_newline) {
            (NEWLINE, false)
        } else if gap.width < self.widths[depth] && depth > 0 {
            self.widths.pop();
            gap.owes_newline = true;
            (OUT, false)
        } else if gap.blank_lines > 0 {
            gap.blank_lines -= 1;
            (NEWLINE, true)
        } else {
            self.widths[depth] = gap.width;
            self.gap = None;
            return None;
        };
        Some(Token { kind, span: gap.offset..gap.offset, is_blank })
    }

    /// Goes from the start of a line to the next token.
    fn measure(&mut self, offset: usize) -> Gap {
        let mut gap = Gap { offset, width: 0, blank_lines: 0, owes_newline: true, following: None };
        loop {
            self.at += self.text[self.at..].iter().take_while(|&&byte| byte == b'\x0c').count();
            let indentation = self.text[self.at..].iter().take_while(|byte| b" \t".contains(byte));
            let width =
                indentation.fold(0, |width, &byte| if byte == b'\t' { width / TAB * TAB + TAB } else { width + 1 });
            self.skip_space();
            match self.text.get(self.at) {
                None => {
                    self.is_finished = true;
                    return gap;
                }
                Some(b'\n') => (self.at, gap.blank_lines) = (self.at + 1, gap.blank_lines + 1),
                Some(_) => return Gap { width, ..gap },
            }
        }
    }

    fn byte(&self, at: usize) -> u8 {
        self.text.get(at).copied().unwrap_or(0)
    }

    /// The length of what opens a comment here, or 0. A mark of the grammar opens none.
    fn comment_at(&self, at: usize) -> usize {
        let opener = match self.text[at..] {
            [b'#', ..] => 1,
            [b'/', b'/' | b'*', ..] => 2,
            _ => return 0,
        };
        if self.mark_at(at).is_some_and(|(_, length)| length >= opener) { 0 } else { opener }
    }

    /// Skips comments too, but no line's end, and no comment that is not closed.
    fn skip_space(&mut self) {
        loop {
            let rest = &self.text[self.at..];
            self.at += match rest {
                [b' ' | b'\t' | b'\r' | b'\x0b' | b'\x0c', ..] => 1,
                _ if self.comment_at(self.at) == 0 => return,
                [b'/', b'*', inside @ ..] => match memchr::memmem::find(inside, b"*/") {
                    Some(end) => end + 4,
                    None => return,
                },
                _ => memchr::memchr(b'\n', rest).unwrap_or(rest.len()),
            };
        }
    }

    /// The terminal and the length of the longest mark of the grammar that stands here.
    fn mark_at(&self, at: usize) -> Option<(u16, usize)> {
        let first = self.known.partition_point(|known| known.text.as_bytes()[0] < self.byte(at));
        let alike = self
            .known
            .iter()
            .enumerate()
            .skip(first)
            .take_while(|(_, known)| known.text.as_bytes()[0] == self.byte(at));
        let fitting = alike.filter(|(_, known)| known.is_mark && self.text[at..].starts_with(known.text.as_bytes()));
        fitting.last().map(|(index, known)| ((RESERVED.len() + index) as u16, known.text.len()))
    }

    /// The length of a space beyond ASCII that stands here, or 0. It would hide a line's indentation, so it is an error.
    fn odd_space_at(&self, at: usize) -> usize {
        match self.text[at..] {
            [0xc2, 0xa0, ..] => 2,
            [0xe2, 0x80, 0x80..=0x8b, ..] | [0xe3, 0x80, 0x80, ..] => 3,
            _ => 0,
        }
    }

    /// Every other character beyond ASCII is a letter, unless it starts a mark of the grammar.
    fn is_in_word(&self, at: usize) -> bool {
        let byte = self.byte(at);
        byte.is_ascii_alphanumeric()
            || byte == b'_'
            || !byte.is_ascii() && self.odd_space_at(at) == 0 && self.mark_at(at).is_none()
    }

    fn token(&mut self) -> u16 {
        let (start, first) = (self.at, self.byte(self.at));
        if first.is_ascii_digit() {
            self.number();
            NUMBER
        } else if self.is_in_word(start) {
            while self.is_in_word(self.at) {
                self.at += 1;
            }
            let found = self.known.binary_search_by(|known| known.text.as_bytes().cmp(&self.text[start..self.at]));
            found.map_or(IDENTIFIER, |index| (RESERVED.len() + index) as u16)
        } else if self.comment_at(start) > 0 {
            self.at = self.text.len();
            ERROR
        } else if let Some((kind, length)) = self.mark_at(start) {
            self.at += length;
            kind
        } else if is_quote(first) {
            self.string(first)
        } else {
            self.at += self.odd_space_at(start).max(1);
            let goes_on = |at: usize| {
                let byte = self.byte(at);
                byte.is_ascii_punctuation()
                    && byte != b'_'
                    && !is_quote(byte)
                    && self.mark_at(at).is_none()
                    && self.comment_at(at) == 0
            };
            if !first.is_ascii_punctuation() {
                return ERROR;
            }
            self.at += (self.at..).take_while(|&at| goes_on(at)).count();
            MARK
        }
    }

    /// A number has digits and letters, one point, `_` between digits, and a sign after the letter of its exponent.
    fn number(&mut self) {
        let is_hexadecimal = matches!(self.text[self.at..], [b'0', b'x' | b'X', ..]);
        let (exponent, mut has_point) = (if is_hexadecimal { b'p' } else { b'e' }, false);
        loop {
            self.at += 1;
            let (previous, next) = (self.byte(self.at - 1), self.byte(self.at + 1));
            let is_before_digit = next.is_ascii_digit() || is_hexadecimal && next.is_ascii_hexdigit();
            let belongs = match self.byte(self.at) {
                b'_' => is_before_digit,
                b'.' => is_before_digit && !std::mem::replace(&mut has_point, true),
                b'+' | b'-' => previous.to_ascii_lowercase() == exponent && next.is_ascii_digit(),
                byte => byte.is_ascii_alphanumeric(),
            };
            if !belongs {
                return;
            }
        }
    }

    fn string(&mut self, quote: u8) -> u16 {
        let three = [quote; 3];
        if let Some(rest @ ([b'\n', ..] | [b'\r', b'\n', ..])) = self.text[self.at..].strip_prefix(&three) {
            let start = self.at + 3;
            for line in memchr::memchr_iter(b'\n', rest).map(|end| start + end + 1) {
                let text = line + self.text[line..].iter().take_while(|byte| b" \t".contains(byte)).count();
                if self.text[text..].starts_with(&three) {
                    self.at = text + 3;
                    return MULTI_STRING;
                }
            }
            self.at = self.text.len();
            return ERROR;
        }
        loop {
            self.at += 1;
            match self.text[self.at..] {
                [] | [b'\n', ..] => return ERROR,
                [b'\\', next, ..] if next != b'\n' => self.at += 1,
                [byte, ..] if byte == quote => {
                    self.at += 1;
                    return STRING;
                }
                _ => {}
            }
        }
    }
}

fn is_quote(byte: u8) -> bool {
    b"\"'`".contains(&byte)
}

/// What is wrong with the text of an [`ERROR`] token.
pub fn complaint(text: &str) -> &'static str {
    match text.as_bytes() {
        [b'/', ..] => "this comment is not closed",
        [first, ..] if is_quote(*first) => "this string is not closed",
        _ => "this character starts no token",
    }
}
