//! What the readers and the emitter need to know of the C code in a grammar, and the limits on a grammar's size.

use crate::engine::automaton::table::MAX_LENGTH;
use crate::engine::grammar::GrammarError;

/// The most productions, and the most symbols, of a Yacc or literate grammar.
const MAX_SIZE: usize = 16_000;

/// A mistake at a place in a grammar.
pub fn fail<T>(message: impl Into<String>, offset: usize) -> Result<T, GrammarError> {
    Err(GrammarError::new(message.into(), offset))
}

/// Refuses a grammar that has come to `count` productions or symbols at this place.
pub fn check_size(count: usize, unit: &str, offset: usize) -> Result<(), GrammarError> {
    if count > MAX_SIZE { Err(GrammarError::limit("the grammar", MAX_SIZE, unit, offset)) } else { Ok(()) }
}

/// Refuses a production that has come to `length` symbols.
pub fn check_length(length: usize, offset: usize) -> Result<(), GrammarError> {
    let too_long = || GrammarError::limit("the grammar", MAX_LENGTH, "symbols in a production", offset);
    if length > MAX_LENGTH { Err(too_long()) } else { Ok(()) }
}

/// Where the comment, string or character constant that starts at `at` ends. A comment that is not closed runs to
/// the end of the text, and a quote that is not closed on its line starts nothing.
fn end_of_opaque(text: &[u8], at: usize) -> Option<usize> {
    let closer = match text[at..] {
        [b'/', b'*', ..] => {
            return Some(memchr::memmem::find(&text[at + 2..], b"*/").map_or(text.len(), |end| at + end + 4));
        }
        [b'/', b'/', ..] => b'\n',
        [quote @ (b'"' | b'\''), ..] => quote,
        _ => return None,
    };
    let mut next = at + 1;
    loop {
        next += match text[next.min(text.len())..] {
            [] | [b'\n', ..] => return (closer == b'\n').then_some(next.min(text.len())),
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', b'\\', ..] if closer == b'\n' => 1,
            [b'\\', ..] => 2,
            [byte, ..] if byte == closer => return Some(next + 1),
            _ => 1,
        };
    }
}

/// The offsets of the bytes of C code that are outside its comments, strings and character constants.
pub struct Bare<'a> {
    text: &'a [u8],
    /// The next offset to look at.
    pub at: usize,
}

impl Bare<'_> {
    pub fn new(text: &str, from: usize) -> Bare<'_> {
        Bare { text: text.as_bytes(), at: from }
    }
}

impl Iterator for Bare<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        while self.at < self.text.len() {
            let at = self.at;
            // An escaped quote is outside a literal only after one that was not closed. To start at each would be quadratic.
            let is_escaped = at > 0 && self.text[at - 1] == b'\\';
            match (!is_escaped).then(|| end_of_opaque(self.text, at)).flatten() {
                Some(end) => self.at = end,
                None => {
                    self.at += 1;
                    return Some(at);
                }
            }
        }
        None
    }
}

pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(|next| next.is_ascii_alphanumeric() || next == '_')
}

/// The length of the longest start of a text whose characters all pass a test.
pub fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|next| !belongs(next)).unwrap_or(text.len())
}
