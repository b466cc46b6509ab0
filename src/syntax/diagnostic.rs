//! What is wrong with a text, and where.

use std::sync::Arc;
use std::{fmt, io};

use super::limits::MAX_BYTES;
use super::preprocessor::origins::{Expansion, Origin, Origins};
use super::preprocessor::{self, Message};
use super::rule::Rule;
use super::source::{Excerpt, Location};
use super::unit::{LoadError, Unit};
use crate::engine::escape::printable;

/// How many of the macros that a token came through get a note.
const NOTED_MACROS: usize = 4;

/// How each message on a header that cannot be found ends.
pub const MISSING_HEADER_ADVICE: &str = "; add its folder with -I, or parse without it by --infer-types";

/// What kind of failure an [`Error`](crate::Error) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not C of the chosen dialect, or a user's grammar or its input has a mistake.
    Syntax,
    /// The file cannot be read.
    Io,
    /// A header cannot be found or read, a compiler cannot be imitated, or another preprocessor failed.
    Preprocessor,
    /// The text is past a stated limit.
    Limit,
    /// The engines disagree, or the rules leave several trees. That is a bug in this library.
    Disagreement,
    /// In C++: several readings survive, and only overload resolution or the like could choose.
    Undecided,
    /// The options ask for something that this language has not, or name a standard of the other language.
    Usage,
}

/// One thing that is wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What sort of thing it is.
    pub kind: DiagnosticKind,
    /// A sentence without a full stop. Text from the user is escaped in it.
    pub message: String,
    /// The first token at which the text cannot go on. A failure to read it has no place.
    pub location: Option<Location>,
    /// The rule that the text breaks, if it is not the grammar alone.
    pub rule: Option<Rule>,
    /// Other places that explain it.
    pub notes: Vec<Note>,
    /// The `#include` lines that lead to it, the innermost first.
    pub included_from: Vec<Location>,
    /// A repair that might be the right one, if [`Options::hints`](crate::Options::hints) is set.
    pub hint: Option<String>,
    pub(crate) excerpt: Excerpt,
}

/// What sort of thing a [`Diagnostic`] reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// Text that is no token.
    Token,
    /// Tokens that the grammar or a rule does not allow.
    Syntax,
    /// Syntax that needs another standard or dialect.
    Dialect,
    /// A declarator that gives no type. Only [`Types::errors`](crate::c::types::Types::errors) has these.
    Type,
    /// A binary file, or C++.
    NotC,
    /// Not a fault of the text: see [`Error::kind`](crate::Error::kind).
    Failure,
    /// A directive or the call of a macro is wrong, or the text reaches `#error`.
    Preprocessor,
    /// No error, but what `#warning` said. Only [`Tree::warnings`](crate::Tree::warnings) has these.
    Warning,
    /// A place in C++ that has several readings. Each has a note.
    Undecided,
}

/// A second place that a [`Diagnostic`] speaks of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// What is there.
    pub message: String,
    /// Where it is.
    pub location: Location,
    pub(crate) excerpt: Excerpt,
}

impl Diagnostic {
    pub(crate) fn new(kind: DiagnosticKind, message: String) -> Diagnostic {
        let (notes, included_from, excerpt) = Default::default();
        Diagnostic { kind, message, location: None, rule: None, notes, included_from, hint: None, excerpt }
    }

    pub(crate) fn at(kind: DiagnosticKind, message: String, unit: &Unit, token: u32) -> Diagnostic {
        let (location, included_from) = (Some(unit.locate(token)), unit.includes(token));
        let notes = unit.origin(token).map_or_else(Vec::new, |(origins, origin)| macro_notes(origins, origin));
        Diagnostic { location, included_from, notes, excerpt: unit.excerpt(token), ..Diagnostic::new(kind, message) }
    }

    /// What the built-in preprocessor said.
    pub(crate) fn of_preprocessor(kind: DiagnosticKind, message: &Message, origins: &Origins) -> Diagnostic {
        let (at, written) = (message.at, origins.written(message.at));
        let [location, _] = origins.locate(at.stretch, written.clone());
        let called = message.definition.and_then(|called| definition_note(origins, called, None, "is defined here"));
        Diagnostic {
            location: Some(location),
            included_from: origins.includes(at.stretch),
            notes: called.into_iter().chain(macro_notes(origins, at)).collect(),
            excerpt: origins.excerpt(written),
            ..Diagnostic::new(kind, message.text.clone())
        }
    }

    pub(crate) fn binary() -> Diagnostic {
        Diagnostic::new(DiagnosticKind::NotC, "this is a binary file, not C source".into())
    }

    /// Why the input of this name has no tokens.
    pub(crate) fn of_loading(error: &LoadError, name: &Arc<str>) -> (ErrorKind, Diagnostic) {
        use preprocessor::ErrorKind::{Io, Limit, MissingHeader, Syntax};
        let (shown, failure) =
            (printable(name.as_bytes()), |message| Diagnostic::new(DiagnosticKind::Failure, message));
        match error {
            LoadError::Io(error) if error.kind() == io::ErrorKind::FileTooLarge => {
                (ErrorKind::Limit, failure(format!("`{shown}` is past the size limit of {} MiB", MAX_BYTES >> 20)))
            }
            LoadError::Io(error) => (ErrorKind::Io, failure(format!("cannot read `{shown}`: {error}; check the path"))),
            LoadError::Binary => {
                let location = Some(Location { file: name.clone(), line: 1, column: 1 });
                (ErrorKind::Syntax, Diagnostic { location, ..Diagnostic::binary() })
            }
            LoadError::Setup(message) | LoadError::External(message, _) => {
                (ErrorKind::Preprocessor, failure(message.clone()))
            }
            LoadError::BuiltIn(error, unit) => {
                let (kind, of_diagnostic) = match error.kind {
                    Syntax => (ErrorKind::Syntax, DiagnosticKind::Preprocessor),
                    MissingHeader(_) | Io => (ErrorKind::Preprocessor, DiagnosticKind::Failure),
                    Limit => (ErrorKind::Limit, DiagnosticKind::Failure),
                };
                let placed =
                    unit.origins().map(|origins| Diagnostic::of_preprocessor(of_diagnostic, &error.message, origins));
                (kind, placed.unwrap_or_else(|| failure(error.message.text.clone())))
            }
        }
    }

    /// What the built-in preprocessor warned of in a unit.
    pub(crate) fn warnings(unit: &Unit) -> impl Iterator<Item = Diagnostic> {
        let warnings = unit.warnings.iter().zip(unit.origins().into_iter().cycle());
        warnings.map(|(message, origins)| Diagnostic::of_preprocessor(DiagnosticKind::Warning, message, origins))
    }

    pub(crate) fn with_note(mut self, message: impl Into<String>, unit: &Unit, token: u32) -> Diagnostic {
        self.notes.push(Note { message: message.into(), location: unit.locate(token), excerpt: unit.excerpt(token) });
        self
    }
}

/// A note for each macro whose replacement list a token, or the name of such a macro, stands in. The
/// innermost comes first, and the outermost is always among them. A token of the text gets one for the
/// macro that it is an argument of.
fn macro_notes(origins: &Origins, origin: Origin) -> Vec<Note> {
    let (mut notes, mut address, mut step) = (Vec::new(), origin.address, origin.step);
    while let Some(expansion) = origins.expansion(origins.expansions_of(step)[0]) {
        notes.truncate(NOTED_MACROS - 1);
        notes.push((expansion.definition, address));
        (address, step) = (expansion.name, expansion.name_step);
    }
    let note = |(definition, address)| {
        definition_note(origins, definition, Some(address), "puts it there, by this definition")
    };
    if notes.is_empty() {
        let outermost = origins.trail(origin.step, 100).pop();
        let note = |call: Expansion| definition_note(origins, call.definition, None, "has it in an argument");
        return outermost.and_then(note).into_iter().collect();
    }
    notes.into_iter().filter_map(note).collect()
}

/// A note at a token of a macro's definition, or else at its name. A macro such as `__LINE__` has none.
fn definition_note(origins: &Origins, definition: u32, token: Option<u32>, words: &str) -> Option<Note> {
    let defined = origins.definitions[definition as usize];
    let addresses = defined.start..defined.end;
    let marked = origins.extent(token.filter(|token| addresses.contains(token)).or(addresses.clone().next())?);
    let [location, _] = origins.locate(defined.stretch, marked.clone());
    let message = format!("the macro `{}` {words}", printable(origins.name(definition)));
    Some(Note { message, location, excerpt: origins.excerpt(marked) })
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.location {
            Some(location) => write!(f, "{location}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}
