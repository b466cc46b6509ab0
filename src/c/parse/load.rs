//! From an input to its tokens, or to the error that says why it has none.

use std::sync::Arc;

use crate::c::diagnose::foreign;
use crate::c::error::Error;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind, ErrorKind};
use crate::syntax::options::Options;
use crate::syntax::preprocessor;
use crate::syntax::unit::{self, Input, LoadError, Loaded, Unit};

/// With `is_forced`, even a text that no preprocessor could change goes through one.
pub fn unit(input: Input<'_>, options: &Options, is_forced: bool) -> Result<Unit, Error> {
    let name = input.name();
    unit::load(input, options, is_forced).and_then(Loaded::finish).map_err(|found| match options.standard.is_cxx() {
        true => {
            let (kind, diagnostic) = Diagnostic::of_loading(&found, &name);
            Error::new(kind, vec![diagnostic], None)
        }
        false => error(found, &name),
    })
}

/// The error for the input of this name. One that lacks a header of C++ is told that it is C++.
pub fn error(error: LoadError, name: &Arc<str>) -> Error {
    let (kind, diagnostic) = Diagnostic::of_loading(&error, name);
    let foreign = match &error {
        LoadError::BuiltIn(error, _) if let preprocessor::ErrorKind::MissingHeader(header) = &error.kind => {
            let not_c = || Diagnostic { kind: DiagnosticKind::NotC, ..diagnostic.clone() };
            foreign::is_cplusplus_header(header).then(|| foreign::as_cplusplus(not_c()))
        }
        LoadError::External(message, unit) => foreign::recognize_unpreprocessed(unit, message),
        _ => None,
    };
    let (kind, diagnostic) = foreign.map_or((kind, diagnostic), |foreign| (ErrorKind::Syntax, foreign));
    Error::new(kind, vec![diagnostic], None)
}
