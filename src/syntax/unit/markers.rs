//! The line markers of a preprocessed text, which say what file and line each of its lines came from.

use std::ops::Range;
use std::sync::Arc;

use crate::syntax::lexer::trivia;
use crate::syntax::source::{Location, Source};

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

/// Lines are given by their index in the text.
pub struct Markers {
    markers: Vec<Marker>,
}

impl Markers {
    pub fn new(source: &Source, directives: &[Range<u32>]) -> Markers {
        let first = Marker { from: 0, line: 1, file: source.name.clone(), is_system: false, included_at: None };
        let mut markers = Markers { markers: vec![first] };
        for directive in directives {
            let from = source.lines().index(source.written_offset(directive.end as usize)) + 1;
            markers.add_marker(&source.padded[directive.start as usize..directive.end as usize], from);
        }
        markers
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

    fn marker(&self, index: u32) -> &Marker {
        &self.markers[self.markers.partition_point(|marker| marker.from <= index) - 1]
    }

    /// The file that a line is from, and its number there.
    pub fn line(&self, index: u32) -> (&Arc<str>, u32) {
        let marker = self.marker(index);
        (&marker.file, marker.line.saturating_add(index - marker.from))
    }

    pub fn is_system(&self, index: u32) -> bool {
        self.marker(index).is_system
    }

    /// The `#include` lines that lead to a line, the innermost first.
    pub fn includes(&self, index: u32) -> Vec<Location> {
        /// Compilers nest no deeper, but markers in a text may claim to.
        const MOST: usize = 200;
        let first = self.marker(index).included_at;
        let chain = std::iter::successors(first, |&(outer, _)| self.markers[outer].included_at).take(MOST);
        let places = chain.map(|(outer, line)| Location { file: self.markers[outer].file.clone(), line, column: 1 });
        places.filter(|place| !place.file.starts_with('<') || &*place.file == "<stdin>").collect()
    }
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
