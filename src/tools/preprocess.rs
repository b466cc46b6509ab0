//! The preprocessed text of an input, as `cc -E` writes it.

use crate::c::error::Error;
use crate::c::parse::load;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::lexer::trivia;
use crate::syntax::options::Options;
use crate::syntax::preprocessor::render::render;
use crate::syntax::unit::{Input, Unit};

/// Returns the text, with line markers or without, and the warnings. The text need not be C.
pub fn preprocess(input: Input<'_>, options: &Options, has_markers: bool) -> Result<(Vec<u8>, Vec<Diagnostic>), Error> {
    let unit = load::unit(input, options, true)?;
    let text = match unit.origins() {
        Some(origins) => render(origins, has_markers).text,
        None if has_markers => unit.source().text().into(),
        None => without_markers(&unit),
    };
    Ok((text, Diagnostic::warnings(&unit).collect()))
}

/// The text of a unit that the built-in preprocessor did not make, without its line markers.
fn without_markers(unit: &Unit) -> Vec<u8> {
    let (text, mut kept, mut copied) = (unit.source().text(), Vec::new(), 0);
    for line in unit.directives().iter().map(|line| line.start as usize..line.end as usize) {
        let (name, _) = trivia::split_directive(&text[line.clone()]);
        if name == b"line" || name.first().is_some_and(u8::is_ascii_digit) {
            kept.extend_from_slice(&text[copied..line.start]);
            copied = text.len().min(line.end + 1);
        }
    }
    kept.extend_from_slice(&text[copied..]);
    kept
}
