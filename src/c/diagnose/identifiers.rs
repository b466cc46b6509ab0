//! Errors whose cause is what a name means: a hidden typedef, an unknown type, another dialect's keyword.

use super::Scene;
use crate::c::lr::{Meaning, Suspect, SyntaxErrorKind};
use crate::syntax::arena::PREDECLARED;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind};
use crate::syntax::rule::Rule;
use crate::syntax::spelling;
use crate::syntax::token::TokenKind::{self, *};

const KEYWORDS: &[&str] = &[
    "char", "const", "double", "enum", "extern", "float", "inline", "int", "long", "register", "return", "short",
    "signed", "static", "struct", "typedef", "union", "unsigned", "void", "volatile",
];

/// Words that are keywords in other dialects, and what to say of them.
const ELSEWHERE: &[(&str, &str)] = &[
    ("inline restrict", "a keyword from C99 on; try --std c99"),
    ("asm", "a keyword in GNU's dialects only; write `__asm__`, or try --std gnu17"),
    ("typeof", "a keyword in C23 and in GNU's dialects; write `__typeof__`, or try --std gnu17"),
    ("bool", "a keyword from C23 on; include <stdbool.h>, or try --std c23"),
    ("alignas constexpr static_assert thread_local typeof_unqual", "a keyword from C23 on; try --std c23"),
    ("_Fract _Accum _Sat", "a keyword in GNU's dialects only; try --std gnu17"),
    (
        "__declspec __forceinline __int8 __int16 __int32 __int64 __try __except __finally __pragma __ptr32 __ptr64 \
         __unaligned __if_exists",
        "one of Microsoft's keywords; try --ms-extensions",
    ),
    ("__flash __memx __int24 __uint24", "one of AVR's words; try --target avr"),
    ("__vector __pixel", "one of AltiVec's keywords; try --target powerpc64le-linux-gnu"),
    ("__block", "a keyword of Apple's blocks; try --target arm64-apple-macos"),
];

/// The usual typedef names of the standard library, by header. `N` stands for a width.
const LIBRARY: &[(&str, &str)] = &[
    ("stddef.h", "size_t ptrdiff_t wchar_t max_align_t"),
    (
        "stdint.h",
        "intN_t uintN_t intptr_t uintptr_t intmax_t uintmax_t int_leastN_t uint_leastN_t int_fastN_t uint_fastN_t",
    ),
    ("stdio.h", "FILE fpos_t"),
    ("stdarg.h", "va_list"),
    ("time.h", "time_t clock_t"),
    ("setjmp.h", "jmp_buf"),
    ("signal.h", "sig_atomic_t"),
    ("sys/types.h", "ssize_t off_t pid_t mode_t"),
];

fn header_of(name: &str) -> Option<&'static str> {
    let name = ["8", "16", "32", "64"].iter().fold(name.to_string(), |name, width| name.replace(width, "N"));
    LIBRARY.iter().find(|(_, names)| names.split(' ').any(|known| known == name)).map(|(header, _)| *header)
}

impl Scene<'_> {
    pub(super) fn name(&self, token: u32) -> &str {
        self.unit.tokens.names.spelling(self.unit.tokens.name(token))
    }

    pub(super) fn suspect(&self, distance: u32) -> Option<Suspect> {
        self.context.suspects.iter().copied().find(|suspect| suspect.token + distance == self.token)
    }

    /// An undeclared name nearby is a keyword of another dialect.
    pub(super) fn foreign_keyword(&self) -> Option<Diagnostic> {
        let is_declared_here = |suspect: &Suspect| match suspect.meaning {
            Meaning::Value { declaration, .. } => declaration == suspect.token,
            meaning => matches!(meaning, Meaning::Undeclared { .. }),
        };
        let (token, advice) =
            self.context.suspects.iter().filter(|suspect| is_declared_here(suspect)).find_map(|suspect| {
                let entry =
                    ELSEWHERE.iter().find(|entry| entry.0.split(' ').any(|word| word == self.name(suspect.token)))?;
                Some((suspect.token, entry.1))
            })?;
        let message = format!("{} is {advice}", self.quoted(token));
        let diagnostic = Diagnostic::at(DiagnosticKind::Dialect, message, self.unit, self.token);
        Some(if token == self.token { diagnostic } else { diagnostic.with_note("read as a name", self.unit, token) })
    }

    pub(super) fn missing_type(&self) -> Diagnostic {
        if let Some(diagnostic) =
            self.suspect(0).filter(|_| self.is_used_as_type(0)).and_then(|name| self.not_a_type(name))
        {
            return diagnostic;
        }
        let found = self.quoted(self.token);
        self.broken(
            Rule::Specifiers,
            match self.kind(-1) {
                Sat => format!("expected `_Fract` or `_Accum` before {found}"),
                Auto => format!("expected a type before {found}; `auto` infers one from C23 on"),
                _ if self.kind(0) == Identifier => {
                    format!(
                        "expected a type before {found}; only C89 has implicit `int`, so old code needs --std gnu89"
                    )
                }
                _ => format!("expected a type before {found}"),
            },
        )
    }

    pub(super) fn identifier_list(&self) -> Diagnostic {
        self.suspect(0).filter(|_| self.is_used_as_type(0)).and_then(|name| self.not_a_type(name)).unwrap_or_else(
            || {
                let message =
                    format!("the parameter {} has no type; C23 has no identifier lists", self.quoted(self.token));
                self.broken(Rule::Definitions, message)
            },
        )
    }

    /// Whether what follows the name at a distance looks like a declarator.
    fn is_used_as_type(&self, distance: i32) -> bool {
        let next = self.kind(distance + 1);
        matches!(next, Identifier | Star | Const | Volatile) || next == LeftParen && self.kind(distance + 2) == Star
    }

    /// The text would go on if a name were a type, or if it were not.
    pub(super) fn wrong_name(&self) -> Option<Diagnostic> {
        let starts_operand =
            |kind: TokenKind| matches!(kind, Identifier | Constant | StringLiteral | Tilde | Bang | Sizeof | LeftBrace);
        let starts_item =
            |distance: i32| matches!(self.kind(distance), End | Semicolon | LeftBrace | RightBrace | LeftParen | Colon);
        let is_type = |suspect: &Suspect| matches!(suspect.meaning, Meaning::Type { .. });
        // After `int a`, the grammar takes a type only as the start of an old-style definition.
        let follows_object = matches!(self.context.error.kind, SyntaxErrorKind::NotAFunction(_));
        if let Some(name) = self.suspect(0).filter(|_| !follows_object) {
            if is_type(&name) && self.expects(Constant) && !self.expects(TypeClass) {
                return self.not_a_value(name);
            }
            if !is_type(&name) && self.expects(TypeClass) && !self.expects(VariableClass) {
                let lacks_type = self.expects(End) || self.token == 0;
                return match lacks_type && !self.is_used_as_type(0) {
                    true => Some(self.missing_type()),
                    false => self.not_a_type(name),
                };
            }
        }
        if let Some(name) = self
            .suspect(1)
            .filter(|_| starts_item(-2) || self.kind(-2) == Comma && !self.expects(Slash) && !self.expects(Asm))
        {
            if is_type(&name) {
                let is_operator = matches!(self.kind(0), Dot | Arrow | PlusPlus | MinusMinus | Amp | LeftBracket)
                    || (Plus..=Question).contains(&self.kind(0))
                    || (Equal..=BarEqual).contains(&self.kind(0));
                return self.not_a_value(name).filter(|_| is_operator);
            }
            if self.expects(RightBrace) {
                return None;
            }
            let is_hidden = matches!(name.meaning, Meaning::Value { hides: Some(_), .. });
            let declares = self.is_used_as_type(-1) && (is_hidden || !self.starts_line());
            let is_call = self.kind(-2) == LeftParen && self.expects(Slash) && self.kind(-3) != For;
            if declares && (is_hidden || !is_call)
                || self.kind(0).starts_specifiers() && !is_call && !self.starts_line()
            {
                return self.not_a_type(name);
            }
        }
        // `(T) x` and `(T *) x`.
        let cast = match (self.kind(-3), self.kind(-1), self.kind(0)) {
            (LeftParen, RightParen, next)
                if starts_operand(next) && self.expects(Slash) && self.kind(-4) != Identifier =>
            {
                self.suspect(2)
            }
            (_, Star, RightParen) if matches!(self.kind(-3), LeftParen | Comma) => self.suspect(2),
            (LeftParen, Star, Star) | (_, Star, RightParen) if self.kind(-2) == Star => self.suspect(3),
            _ => None,
        };
        cast.filter(|name| !matches!(name.meaning, Meaning::Value { hides: None, .. }))
            .and_then(|name| self.not_a_type(name))
    }

    fn not_a_value(&self, name: Suspect) -> Option<Diagnostic> {
        let Meaning::Type { declaration } = name.meaning else { return None };
        let diagnostic = self.broken(Rule::Scope, format!("{} is a type here, not a value", self.quoted(name.token)));
        Some(match declaration {
            PREDECLARED => diagnostic,
            _ => diagnostic.with_note("the typedef is here", self.unit, declaration),
        })
    }

    fn not_a_type(&self, name: Suspect) -> Option<Diagnostic> {
        let quoted = self.quoted(name.token);
        match name.meaning {
            Meaning::Type { .. } => None,
            Meaning::Value { declaration, hides: Some(typedef) } => {
                let (there, here) = (self.unit.locate(typedef), self.unit.locate(self.token));
                let place =
                    if there.file == here.file { format!("on line {}", there.line) } else { format!("at {there}") };
                let hider = self.describe_declaration(declaration);
                let message = format!("{quoted} is a variable here; the typedef {place} is hidden by this {hider}");
                let diagnostic = self.broken(Rule::Scope, message);
                let diagnostic =
                    diagnostic.with_note(format!("this {hider} hides the typedef"), self.unit, declaration);
                Some(diagnostic.with_note("the typedef is here", self.unit, typedef))
            }
            Meaning::Value { declaration, .. } if declaration != name.token => {
                let diagnostic = self.broken(Rule::Scope, format!("{quoted} is a variable here, not a type"));
                Some(diagnostic.with_note("it is declared here", self.unit, declaration))
            }
            meaning => {
                let typedef = match meaning {
                    Meaning::Undeclared { near } => near.map(|near| self.unit.tokens.names.spelling(near)),
                    _ => None,
                };
                let spelled = self.name(name.token);
                if let Some(header) = header_of(spelled) {
                    return Some(self.broken(Rule::Scope, format!("unknown type name {quoted}; include <{header}>")));
                }
                let is_tag = |pair: &u32| {
                    matches!(self.unit.tokens.kind(*pair), Struct | Union | Enum)
                        && self.unit.tokens.kind(pair + 1) == Identifier
                        && self.unit.tokens.name(pair + 1) == self.unit.tokens.name(name.token)
                };
                let tag = (name.token.saturating_sub(100_000)..name.token).rev().find(is_tag);
                let tagged = tag.map(|keyword| format!("{} {spelled}", self.unit.tokens.kind(keyword).name()));
                let near = tagged
                    .as_deref()
                    .or(typedef)
                    .or_else(|| spelling::nearest(spelled, KEYWORDS.iter().copied(), |word| word));
                let suggestion = near.map_or(String::new(), |near| {
                    format!("; did you mean `{}`?", crate::engine::escape::printable(near.as_bytes()))
                });
                // A misspelled keyword is itself the mistake, though the text could go on after it.
                let token = if near.is_some_and(|near| KEYWORDS.contains(&near)) { name.token } else { self.token };
                let scene = Scene { token, ..*self };
                Some(scene.broken(Rule::Scope, format!("unknown type name {quoted}{suggestion}")))
            }
        }
    }

    /// What the declaration of the name at a token is, by the bracket that it stands in.
    fn describe_declaration(&self, name: u32) -> &'static str {
        let kind = |token: u32| self.unit.tokens.kind(token);
        let mut depth = 0;
        for token in (name.saturating_sub(10_000)..name).rev() {
            match kind(token) {
                RightParen | RightBrace => depth += 1,
                LeftParen | LeftBrace if depth > 0 => depth -= 1,
                LeftParen
                    if matches!(kind(token.wrapping_sub(1)), Identifier | RightParen) && kind(token + 1) != Star =>
                {
                    return "parameter";
                }
                LeftBrace if kind(token.wrapping_sub(1)) == Enum || kind(token.wrapping_sub(2)) == Enum => {
                    return "enumerator";
                }
                LeftBrace | Semicolon if depth == 0 => break,
                _ => {}
            }
        }
        "declaration"
    }
}
