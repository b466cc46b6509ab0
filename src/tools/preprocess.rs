//! The preprocessed text of an input, as `cc -E` writes it.

use std::ops::Range;

use crate::c::error::Error;
use crate::c::parse::load;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::lexer::trivia;
use crate::syntax::options::Options;
use crate::syntax::preprocessor::render::{Purpose, render};
use crate::syntax::unit::{Input, Unit};

/// Returns the text, with line markers or without, and the warnings. The text need not be C.
pub fn preprocess(input: Input<'_>, options: &Options, has_markers: bool) -> Result<(Vec<u8>, Vec<Diagnostic>), Error> {
    let unit = load::unit(input, options, true)?;
    let text = match unit.origins() {
        Some(origins) => render(origins, Purpose::Output { has_markers }).text,
        None => as_written(&unit, has_markers),
    };
    Ok((text, Diagnostic::warnings(&unit).collect()))
}

/// The text of a unit that the built-in preprocessor did not make, with each line in the bytes of its file.
fn as_written(unit: &Unit, has_markers: bool) -> Vec<u8> {
    let (text, mut kept, mut start) = (unit.source().text(), Vec::new(), 0);
    let is_marker = |bytes: &&Range<u32>| {
        let (name, _) = trivia::split_directive(&text[bytes.start as usize..bytes.end as usize]);
        !has_markers && (name == b"line" || name.first().is_some_and(u8::is_ascii_digit))
    };
    let mut dropped = unit.directives().iter().filter(is_marker).peekable();
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let marker = dropped.next_if(|marker| (marker.start as usize) < start + line.len());
        let shown = marker.map_or(line, |marker| &text[start..marker.start as usize]);
        match (!shown.is_ascii()).then(|| unit.recoding_at(start)).flatten() {
            Some(recoding) => kept.extend(recoding.restore(shown)),
            None => kept.extend_from_slice(shown),
        }
        start += line.len();
    }
    kept
}
