//! Lines and columns.

use std::ops::Range;

/// An index of a written text.
pub struct Lines {
    starts: Vec<u32>,
    /// The bytes that take no column: those that continue a character, and a byte-order mark.
    widthless: Vec<u32>,
}

impl Lines {
    pub fn new(text: &[u8]) -> Lines {
        Lines { starts: starts(text).collect(), widthless: widthless(text) }
    }

    /// The index of the line that a byte is on.
    pub fn index(&self, offset: usize) -> u32 {
        self.starts.partition_point(|&start| start as usize <= offset) as u32 - 1
    }

    /// The line and the column of a byte, both from 1.
    pub fn position(&self, offset: usize) -> (u32, u32) {
        let characters = |offset: u32| offset - self.widthless.partition_point(|&at| at < offset) as u32;
        let index = self.index(offset);
        (index + 1, characters(offset as u32) - characters(self.starts[index as usize]) + 1)
    }

    /// The bytes of the line that a byte is on, in a text of `length` bytes.
    pub fn around(&self, offset: usize, length: usize) -> Range<usize> {
        let index = self.index(offset) as usize;
        self.starts[index] as usize..self.starts.get(index + 1).map_or(length, |&next| next as usize - 1)
    }
}

/// Where each line of a text starts.
pub fn starts(text: &[u8]) -> impl Iterator<Item = u32> {
    std::iter::once(0).chain(memchr::memchr_iter(b'\n', text).map(|at| at as u32 + 1))
}

fn widthless(text: &[u8]) -> Vec<u32> {
    let mut offsets = Vec::new();
    if text.is_ascii() {
        return offsets;
    }
    offsets.extend(text.starts_with("\u{feff}".as_bytes()).then_some(0));
    let mut start = 0;
    for chunk in text.utf8_chunks() {
        let valid = chunk.valid();
        offsets.extend((0..valid.len()).filter(|&at| !valid.is_char_boundary(at)).map(|at| (start + at) as u32));
        start += valid.len() + chunk.invalid().len();
    }
    offsets
}

/// A file name as a string literal, for a line marker or `__FILE__`. It has no trigraph.
pub fn quote(name: &str) -> String {
    let escape = |character: char| match character {
        '?' if name.contains("??") => "\\?".into(),
        '"' | '\\' => format!("\\{character}"),
        _ if character.is_ascii_control() => format!("\\{:03o}", u32::from(character)),
        _ => character.into(),
    };
    format!("\"{}\"", name.chars().map(escape).collect::<String>())
}
