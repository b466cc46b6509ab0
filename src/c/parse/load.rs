//! From an input to its tokens, or to the error that says why it has none.

use std::io;
use std::sync::Arc;

use crate::c::diagnose::foreign;
use crate::c::error::Error;
use crate::engine::escape::printable;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind, ErrorKind};
use crate::syntax::limits::MAX_BYTES;
use crate::syntax::options::Options;
use crate::syntax::preprocessor;
use crate::syntax::source::Location;
use crate::syntax::unit::{self, Input, LoadError, Loaded, Unit};

/// With `is_forced`, even a text that no preprocessor could change goes through one.
pub fn unit(input: Input<'_>, options: &Options, is_forced: bool) -> Result<Unit, Error> {
    let name = input.name();
    unit::load(input, options, is_forced).and_then(Loaded::finish).map_err(|found| error(found, &name))
}

/// The error for the input of this name.
pub fn error(error: LoadError, name: &Arc<str>) -> Error {
    let shown = printable(name.as_bytes());
    match error {
        LoadError::Io(error) if error.kind() == io::ErrorKind::FileTooLarge => {
            Error::failure(ErrorKind::Limit, format!("`{shown}` is past the size limit of {} MiB", MAX_BYTES >> 20))
        }
        LoadError::Io(error) => {
            Error::failure(ErrorKind::Io, format!("cannot read `{shown}`: {error}; check the path"))
        }
        LoadError::Binary => {
            let location = Some(Location { file: name.clone(), line: 1, column: 1 });
            Error::new(ErrorKind::Syntax, vec![Diagnostic { location, ..foreign::binary() }], None)
        }
        LoadError::Setup(message) => Error::failure(ErrorKind::Preprocessor, message),
        LoadError::BuiltIn(error, unit) => of_preprocessor(&error, &unit),
        LoadError::External(message, unit) => match foreign::recognize_unpreprocessed(&unit, &message) {
            Some(diagnostic) => Error::new(ErrorKind::Syntax, vec![diagnostic], None),
            None => Error::failure(ErrorKind::Preprocessor, message),
        },
    }
}

fn of_preprocessor(error: &preprocessor::Error, unit: &Unit) -> Error {
    use preprocessor::ErrorKind::*;
    let at =
        |kind: DiagnosticKind| unit.origins().map(|origins| Diagnostic::of_preprocessor(kind, &error.message, origins));
    let (kind, diagnostic) = match &error.kind {
        Syntax => (ErrorKind::Syntax, at(DiagnosticKind::Preprocessor)),
        MissingHeader(name) if foreign::is_cplusplus_header(name) => {
            (ErrorKind::Syntax, at(DiagnosticKind::NotC).map(foreign::as_cplusplus))
        }
        MissingHeader(_) | Io => (ErrorKind::Preprocessor, at(DiagnosticKind::Failure)),
        Limit => (ErrorKind::Limit, at(DiagnosticKind::Failure)),
    };
    Error::new(kind, diagnostic.into_iter().collect(), None)
}
