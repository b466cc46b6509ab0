//! Shows a diagnostic with its lines of source.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::engine::escape::printable;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind};
use crate::syntax::source::{Excerpt, Location};

/// A line that is safe to show, and the range in it of the marked bytes.
pub fn shown(excerpt: &Excerpt) -> (String, std::ops::Range<usize>) {
    let show = |bytes: &[u8]| bytes.split(|&byte| byte == b'\t').map(printable).collect::<Vec<_>>().join("\t");
    let Excerpt { line, marked } = excerpt;
    let (before, token) = (show(&line[..marked.start]), show(&line[marked.clone()]));
    let range = before.len()..before.len() + token.len();
    (before + &token + &show(&line[marked.end..]), range)
}

/// The line that a diagnostic is on, as `shown` gives it.
pub fn line_of(diagnostic: &Diagnostic) -> (String, std::ops::Range<usize>) {
    shown(&diagnostic.excerpt)
}

impl Diagnostic {
    /// The message as a compiler shows it: the place, the line with a caret, and the notes.
    /// With `colour`, it has a terminal's escape codes.
    pub fn render(&self, colour: bool) -> String {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let includes = self.included_from.iter().rev();
        let mut text: String = includes
            .map(|at| format!("In file included from {}:{}:\n", printable(at.file.as_bytes()), at.line))
            .collect();
        let rule = self.rule.map_or(String::new(), |rule| format!(" [rule `{rule}`, {}]", rule.clause()));
        let level = if self.kind == DiagnosticKind::Warning { Level::WARNING } else { Level::ERROR };
        let error = (level, format!("{}{rule}", self.message), self.location.as_ref(), &self.excerpt);
        let notes =
            self.notes.iter().map(|note| (Level::NOTE, note.message.clone(), Some(&note.location), &note.excerpt));
        for (level, message, location, excerpt) in std::iter::once(error).chain(notes) {
            text += &paragraph(&renderer, level, &message, location, excerpt);
        }
        if let Some(hint) = &self.hint {
            text += &paragraph(&renderer, Level::HELP, hint, None, &Excerpt::default());
        }
        text
    }
}

/// The place is written here and not by the renderer, which would count the columns of the excerpt.
fn paragraph(
    renderer: &Renderer,
    level: Level<'_>,
    message: &str,
    location: Option<&Location>,
    excerpt: &Excerpt,
) -> String {
    let (line, marked) = shown(excerpt);
    let mut group = Group::with_title(level.primary_title(message));
    let Some(location) = location else { return renderer.render(&[group]) + "\n" };
    if !line.is_empty() {
        let snippet = Snippet::source(&line).line_start(location.line as usize);
        group = group.element(snippet.annotation(AnnotationKind::Primary.span(marked)));
    }
    format!("{location}: {}\n", renderer.render(&[group]))
}
