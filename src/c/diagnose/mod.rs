//! Puts what the `lr` engine found into words, and shows them beside the source.

mod expectation;
pub mod foreign;
mod hint;
mod identifiers;
mod slips;

use crate::c::lr::{ErrorContext, SyntaxErrorKind};
use crate::engine::escape::printable;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind, Note};
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind;
use crate::syntax::unit::Unit;

/// An error, with the text that it is in.
struct Scene<'a> {
    context: &'a ErrorContext,
    unit: &'a Unit,
    /// The first token that is wrong.
    token: u32,
}

pub fn describe(context: &ErrorContext, unit: &Unit) -> Diagnostic {
    let diagnostic = Scene { context, unit, token: context.error.token }.describe();
    // A repair of the tokens is beside the point where a name means the wrong thing.
    let wants_repair = diagnostic.kind == DiagnosticKind::Syntax && diagnostic.rule.is_none();
    Diagnostic { hint: wants_repair.then(|| hint::search(context, unit)).flatten(), ..diagnostic }
}

/// A token as a message names it.
pub fn quoted(unit: &Unit, token: u32) -> String {
    const MOST: usize = 60;
    match unit.tokens.kind(token) {
        TokenKind::End => "the end of the file".into(),
        TokenKind::StringLiteral => "a string".into(),
        kind => {
            let name = (kind == TokenKind::Identifier).then(|| unit.tokens.names.spelling(unit.tokens.name(token)));
            let text = printable(name.map_or(unit.spelling(token), str::as_bytes));
            let cut = if text.chars().nth(MOST).is_some() { "..." } else { "" };
            format!("`{}{cut}`", text.chars().take(MOST).collect::<String>())
        }
    }
}

impl Scene<'_> {
    fn describe(&self) -> Diagnostic {
        let found = self.quoted(self.token);
        if let Some(flaw) = self.unit.tokens.flaw(self.token) {
            let is_short = self.unit.spelling(self.token).len() <= 30
                && !flaw.contains("closing")
                && !flaw.starts_with("this directive");
            let message = if is_short { format!("{found} is no token: {flaw}") } else { flaw.into() };
            let message = self.look_alike().unwrap_or(message) + self.double_byte_advice();
            return Diagnostic::at(DiagnosticKind::Token, message, self.unit, self.token);
        }
        if let Some(diagnostic) = self.foreign_keyword().or_else(|| self.slip()) {
            return diagnostic;
        }
        let opens_body = self.kind(0) == TokenKind::LeftBrace;
        match self.context.error.kind {
            SyntaxErrorKind::ClashingType => self.clashing_type(),
            SyntaxErrorKind::MissingType => self.missing_type(),
            SyntaxErrorKind::AtomicQualifier => {
                self.broken(Rule::Atomic, "`_Atomic (` starts a type specifier, and none can stand here".into())
            }
            SyntaxErrorKind::NotAFunction(name) if opens_body && self.context.missing.is_none() => self.broken(
                Rule::Definitions,
                format!("{} is not a function, so it cannot have a body", self.quoted(name)),
            ),
            SyntaxErrorKind::TypedefWithBody(name) if opens_body => {
                self.broken(Rule::Definitions, format!("{} is a typedef, so it cannot have a body", self.quoted(name)))
            }
            SyntaxErrorKind::SecondBracket => {
                self.error("two `[` in a row can only open an attribute, and none can stand here".into())
            }
            SyntaxErrorKind::AttributedAssertion => {
                self.broken(Rule::Assertions, "a static assertion cannot have an attribute".into())
            }
            SyntaxErrorKind::MisplacedAssertion => self.broken(
                Rule::Assertions,
                "a static assertion by itself is a declaration, and none can stand here".into(),
            ),
            SyntaxErrorKind::IdentifierList => self.identifier_list(),
            SyntaxErrorKind::Grammar if self.is_second_type() => self.clashing_type(),
            SyntaxErrorKind::Grammar | SyntaxErrorKind::NotAFunction(_) => {
                self.wrong_name().unwrap_or_else(|| self.unexpected())
            }
            _ => self.unexpected(),
        }
    }

    /// The kind of a token near the wrong one.
    fn kind(&self, distance: i32) -> TokenKind {
        self.unit.tokens.kind(self.token.wrapping_add_signed(distance))
    }

    fn quoted(&self, token: u32) -> String {
        quoted(self.unit, token)
    }

    fn starts_line(&self) -> bool {
        slips::starts_line(self.unit, self.token)
    }

    fn error(&self, message: String) -> Diagnostic {
        Diagnostic::at(DiagnosticKind::Syntax, message, self.unit, self.token)
    }

    fn broken(&self, rule: Rule, message: String) -> Diagnostic {
        Diagnostic { rule: Some(rule), ..self.error(message) }
    }

    /// Whether the token is a type specifier straight after another.
    fn is_second_type(&self) -> bool {
        self.kind(0).starts_type_specifier()
            && self.context.expected.contains(&TokenKind::Const)
            && self.context.expected.contains(&TokenKind::Star)
            && self.kind(-1) != TokenKind::Star
            && !self.context.expected.contains(&TokenKind::Constant)
            && !(self.context.missing == Some(TokenKind::Semicolon)
                && (self.starts_line() || self.kind(-1) == TokenKind::RightBrace))
    }

    fn clashing_type(&self) -> Diagnostic {
        let message = format!("{} cannot be combined with the type specifiers before it", self.quoted(self.token));
        self.broken(Rule::Specifiers, message)
    }

    /// A note just after a token.
    fn note_after(&self, token: u32, message: String) -> Note {
        Note { message, location: self.unit.locate_end(token), excerpt: self.unit.excerpt_after(token) }
    }
}
