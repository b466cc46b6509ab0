//! Lines, columns and line markers.

use std::ops::Range;
use std::sync::Arc;

use super::{Location, Source};
use crate::syntax::lexer::{Tokens, trivia};

/// What a line marker says of the lines after it.
struct Marker {
    /// The first line that it holds for, by its index in the text.
    from: u32,
    line: u32,
    file: Arc<str>,
    is_system: bool,
    /// The marker that held at the `#include` of this file, and the line of that.
    included_at: Option<(usize, u32)>,
}

/// An index of a written text.
pub struct Lines {
    starts: Vec<u32>,
    /// The bytes that take no column: those that continue a character, and a byte-order mark.
    widthless: Vec<u32>,
    markers: Vec<Marker>,
}

impl Lines {
    pub fn new(source: &Source, tokens: &Tokens) -> Lines {
        let text = source.written();
        let starts = std::iter::once(0).chain(memchr::memchr_iter(b'\n', text).map(|at| at as u32 + 1)).collect();
        let first = Marker { from: 0, line: 1, file: source.name.clone(), is_system: false, included_at: None };
        let mut lines = Lines { starts, widthless: widthless(text), markers: vec![first] };
        for directive in &tokens.directives {
            let from = lines.index(source.written_offset(directive.end as usize)) + 1;
            lines.add_marker(&source.padded[directive.start as usize..directive.end as usize], from);
        }
        lines
    }

    /// Reads `# 12 "file" flags` or `#line 12 "file"`.
    fn add_marker(&mut self, directive: &[u8], from: u32) {
        let (number, rest, has_flags) = match trivia::split_directive(directive) {
            (b"line", rest) => {
                let rest = rest.trim_ascii_start();
                let (number, rest) = rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_digit()).count());
                (number, rest, false)
            }
            (number, rest) => (number, rest, true),
        };
        let Some(line) = std::str::from_utf8(number).ok().and_then(|number| number.parse().ok()) else { return };
        let last = self.markers.len() - 1;
        let before = &self.markers[last];
        let mut marker = Marker { from, line, file: before.file.clone(), ..*before };
        if let Some((name, flags)) = unquote(rest.trim_ascii_start()) {
            if *marker.file != *name {
                marker.file = name.into();
            }
            marker.is_system = if has_flags { flags.contains(&b'3') } else { marker.is_system };
            if has_flags && flags.contains(&b'1') {
                marker.included_at = Some((last, before.line.saturating_add(from - 1 - before.from)));
            } else if has_flags && flags.contains(&b'2') {
                marker.included_at = before.included_at.and_then(|(outer, _)| self.markers[outer].included_at);
            }
        }
        self.markers.push(marker);
    }

    /// The index of the line that a byte is on.
    fn index(&self, offset: usize) -> u32 {
        self.starts.partition_point(|&start| start as usize <= offset) as u32 - 1
    }

    fn marker(&self, index: u32) -> &Marker {
        &self.markers[self.markers.partition_point(|marker| marker.from <= index) - 1]
    }

    /// The file and the line of a byte.
    pub fn line(&self, offset: usize) -> (&Arc<str>, u32) {
        let index = self.index(offset);
        let marker = self.marker(index);
        (&marker.file, marker.line.saturating_add(index - marker.from))
    }

    pub fn locate(&self, offset: usize) -> Location {
        let (file, line) = self.line(offset);
        let characters = |offset: u32| offset - self.widthless.partition_point(|&at| at < offset) as u32;
        let column = characters(offset as u32) - characters(self.starts[self.index(offset) as usize]) + 1;
        Location { file: file.clone(), line, column }
    }

    /// The bytes of the line that a byte is on, in a text of `length` bytes.
    pub fn around(&self, offset: usize, length: usize) -> Range<usize> {
        let index = self.index(offset) as usize;
        self.starts[index] as usize..self.starts.get(index + 1).map_or(length, |&next| next as usize - 1)
    }

    pub fn is_system(&self, offset: usize) -> bool {
        self.marker(self.index(offset)).is_system
    }

    /// The `#include` lines that lead to a byte, the innermost first.
    pub fn includes(&self, offset: usize) -> Vec<Location> {
        /// Compilers nest no deeper, but markers in a text may claim to.
        const MOST: usize = 200;
        let first = self.marker(self.index(offset)).included_at;
        let chain = std::iter::successors(first, |&(outer, _)| self.markers[outer].included_at).take(MOST);
        let places = chain.map(|(outer, line)| Location { file: self.markers[outer].file.clone(), line, column: 1 });
        places.filter(|place| !place.file.starts_with('<') || &*place.file == "<stdin>").collect()
    }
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

/// The name in a marker's string, and what follows it.
fn unquote(text: &[u8]) -> Option<(String, &[u8])> {
    let mut rest = text.strip_prefix(b"\"")?;
    let mut name = Vec::new();
    loop {
        let (byte, length) = match *rest {
            [b'"', ..] => return Some((String::from_utf8_lossy(&name).into(), &rest[1..])),
            [b'\\', a @ b'0'..=b'3', b @ b'0'..=b'7', c @ b'0'..=b'7', ..] => ((a & 7) << 6 | (b & 7) << 3 | c & 7, 4),
            [b'\\', b'n', ..] => (b'\n', 2),
            [b'\\', b't', ..] => (b'\t', 2),
            [b'\\', byte, ..] => (byte, 2),
            _ => (*rest.first()?, 1),
        };
        name.push(byte);
        rest = &rest[length..];
    }
}

/// A file name as a line marker writes it.
pub fn quote(name: &str) -> String {
    let escape = |character: char| match character {
        '"' | '\\' | '?' => format!("\\{character}"),
        _ if character.is_ascii_control() => format!("\\{:03o}", u32::from(character)),
        _ => character.into(),
    };
    format!("\"{}\"", name.chars().map(escape).collect::<String>())
}
