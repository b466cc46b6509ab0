//! Tells text that is not C at all, so that it gets one message and not a thousand.

use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind};
use crate::syntax::source::has_control_bytes;
use crate::syntax::token::TokenKind::*;
use crate::syntax::unit::Unit;

const CPLUSPLUS: &str = "this looks like C++; read it with --std gnu++03";
const CPLUSPLUS_ENDINGS: &[&str] = &[".cc", ".cpp", ".cxx", ".c++", ".C", ".hh", ".hpp", ".hxx", ".ii"];
const CPLUSPLUS_HEADERS: &[&str] = &[
    "algorithm",
    "cassert",
    "cstddef",
    "cstdint",
    "cstdio",
    "cstdlib",
    "cstring",
    "iostream",
    "map",
    "memory",
    "string",
    "utility",
    "vector",
];

/// The one message for a text whose first error is at `first`, if it is binary or C++.
pub fn recognize(unit: &Unit, first: u32) -> Option<Diagnostic> {
    if unit.tokens.kinds.contains(&Invalid) && has_control_bytes(unit.input().source().text()) {
        return Some(Diagnostic { location: Some(unit.locate(first)), ..Diagnostic::binary() });
    }
    let is_named_so = CPLUSPLUS_ENDINGS.iter().any(|ending| unit.name.ends_with(ending));
    let is_cplusplus =
        is_named_so || (first.saturating_sub(4)..unit.tokens.count()).any(|token| starts_cplusplus(unit, token));
    is_cplusplus.then(|| Diagnostic::at(DiagnosticKind::NotC, CPLUSPLUS.into(), unit, first))
}

pub fn is_cplusplus_header(name: &str) -> bool {
    CPLUSPLUS_HEADERS.contains(&name)
}

/// Rewords the diagnostic on a missing header that only C++ has.
pub fn as_cplusplus(diagnostic: Diagnostic) -> Diagnostic {
    Diagnostic { message: CPLUSPLUS.into(), ..diagnostic }
}

/// The one message for a text that another preprocessor refused, by the header that it could not find.
pub fn recognize_unpreprocessed(unit: &Unit, complaint: &str) -> Option<Diagnostic> {
    let is_missing = |header: &&str| {
        complaint.contains(&format!(" {header}: No such")) || complaint.contains(&format!("'{header}' file"))
    };
    let header = format!("<{}>", CPLUSPLUS_HEADERS.iter().copied().find(is_missing)?);
    let include =
        (0..unit.tokens.count()).find(|&token| memchr::memmem::find(unit.spelling(token), header.as_bytes()).is_some());
    Some(Diagnostic::at(DiagnosticKind::NotC, CPLUSPLUS.into(), unit, include.unwrap_or(0)))
}

/// Whether a declaration starts here in a way that only C++ has.
fn starts_cplusplus(unit: &Unit, token: u32) -> bool {
    let kind = |ahead: u32| unit.tokens.kind(token + ahead);
    let starts_item = matches!(unit.tokens.kind(token.wrapping_sub(1)), End | Semicolon | LeftBrace | RightBrace);
    match (kind(0), kind(1), kind(2)) {
        (Extern, StringLiteral, _) => matches!(unit.spelling(token + 1), b"\"C\"" | b"\"C++\""),
        (Identifier, ColonColon, Identifier) => unit.spelling(token) == b"std",
        (Identifier, Identifier, LeftBrace | Colon) if starts_item => {
            matches!(unit.spelling(token), b"namespace" | b"class")
        }
        (Identifier, Identifier, _) if starts_item => {
            unit.spelling(token) == b"using" && unit.spelling(token + 1) == b"namespace"
        }
        (Identifier, Less, Identifier) if starts_item => {
            unit.spelling(token) == b"template" && matches!(unit.spelling(token + 2), b"typename" | b"class")
        }
        _ => false,
    }
}
