//! Common slips that the first wrong token alone would explain badly.

use super::Scene;
use crate::c::lr::Meaning;
use crate::c::tree::NodeKind;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind, Note};
use crate::syntax::spelling;
use crate::syntax::token::TokenKind::*;
use crate::syntax::unit::Unit;

/// Keywords that something other than `(` or a declarator follows.
const STATEMENT_WORDS: &[&str] = &["return", "case", "else", "goto"];

/// What a word processor or a web page makes of C's characters.
const LOOK_ALIKES: &[(&str, char)] = &[
    ("\u{201c}\u{201d}\u{201e}\u{ff02}", '"'),
    ("\u{2018}\u{2019}\u{b4}", '\''),
    ("\u{2010}\u{2011}\u{2013}\u{2014}\u{2212}", '-'),
    ("\u{37e}\u{ff1b}", ';'),
    ("\u{d7}\u{2217}", '*'),
    ("\u{a0}\u{2002}\u{2003}\u{2009}\u{202f}\u{3000}", ' '),
];

impl Scene<'_> {
    pub(super) fn slip(&self) -> Option<Diagnostic> {
        self.conflict_marker()
            .or_else(|| self.block())
            .or_else(|| self.microsoft())
            .or_else(|| self.semicolon_before_a_body())
            .or_else(|| self.unended_type())
            .or_else(|| self.assignment_to_a_value())
            .or_else(|| self.misspelled_statement())
    }

    pub(super) fn look_alike(&self) -> Option<String> {
        let found = str::from_utf8(self.unit.spelling(self.token)).ok()?.parse::<char>().ok()?;
        let &(_, meant) = LOOK_ALIKES.iter().find(|(alikes, _)| alikes.contains(found))?;
        let meant = if meant == ' ' { "a space".into() } else { format!("`{meant}`") };
        Some(format!("the character U+{:04X} only looks like {meant}", u32::from(found)))
    }

    fn conflict_marker(&self) -> Option<Diagnostic> {
        let text = &self.unit.source().text()[self.unit.start(self.token)..];
        let is_marker = [b"<<<<<<<", b"=======", b"|||||||", b">>>>>>>"].iter().any(|marker| text.starts_with(*marker));
        (is_marker && self.starts_line()).then(|| self.error("this line marks a conflict of a merge".into()))
    }

    /// `(^name)(int)` and `^{ }`, in a dialect without blocks.
    fn block(&self) -> Option<Diagnostic> {
        let message =
            "`^` here belongs to one of Apple's blocks; try --target arm64-apple-macos, or --like 'clang -fblocks'";
        let is_block =
            self.kind(-1) == LeftParen && !self.expects(Constant) || matches!(self.kind(1), LeftBrace | LeftParen);
        (self.kind(0) == Caret && is_block && self.expects(BlockCaret))
            .then(|| Diagnostic::at(DiagnosticKind::Dialect, message.into(), self.unit, self.token))
    }

    /// `__asm {` without Microsoft's syntax, and `__declspec` where it cannot stand.
    fn microsoft(&self) -> Option<Diagnostic> {
        match (self.kind(-1), self.kind(0)) {
            (Asm, LeftBrace | Identifier) if self.expects(Opaque) => {
                let message = "assembler text without quotes is Microsoft's syntax; try --ms-extensions";
                Some(Diagnostic::at(DiagnosticKind::Dialect, message.into(), self.unit, self.token))
            }
            (Star | RightParen | RightBracket | Identifier, Declspec) if !self.starts_line() => {
                Some(self.error("`__declspec` belongs among the specifiers, before any `*` and the name".into()))
            }
            _ => None,
        }
    }

    /// What to add to the message on a literal in which a backslash follows a byte that is not UTF-8.
    pub(super) fn double_byte_advice(&self) -> &'static str {
        let spelling = self.unit.spelling(self.token);
        let is_suspect =
            str::from_utf8(spelling).is_err() && spelling.windows(2).any(|pair| matches!(pair, [0x81..=0xff, b'\\']));
        if is_suspect { "; if the file is in Big5, GBK or Shift-JIS, say so with --encoding" } else { "" }
    }

    fn semicolon_before_a_body(&self) -> Option<Diagnostic> {
        ([-2, -1, 0].map(|at| self.kind(at)) == [RightParen, Semicolon, LeftBrace] && self.expects(End)).then(|| {
            let diagnostic = self.error("this body belongs to no function".into());
            diagnostic.with_note("this `;` ends the declaration before it", self.unit, self.token - 1)
        })
    }

    /// After `struct s { ... }` without its `;`, a typedef name on the next line is what it declares.
    fn unended_type(&self) -> Option<Diagnostic> {
        let name = self.suspect(1).filter(|name| self.kind(-2) == RightBrace && starts_line(self.unit, name.token))?;
        let is_declared = match name.meaning {
            Meaning::Value { declaration, .. } => declaration == name.token && self.kind(0) == Identifier,
            Meaning::Type { .. } => matches!(self.kind(0), Identifier | Star) && self.expects(Equal),
            Meaning::Undeclared { .. } => false,
        };
        is_declared.then(|| {
            let mut diagnostic = self.error(format!("expected `;` before {}", self.quoted(name.token)));
            diagnostic.notes.push(self.note_after(name.token - 1, "the `;` belongs here".into()));
            diagnostic
        })
    }

    /// `a + b = c`, and `if (a && b = c)`.
    fn assignment_to_a_value(&self) -> Option<Diagnostic> {
        ((Equal..=BarEqual).contains(&self.kind(0)) && self.expects(Slash) && self.is_whole_expression()).then(|| {
            let advice = if self.kind(0) == Equal { "; did you mean `==`?" } else { "" };
            let operator = self.quoted(self.token);
            self.error(format!("{operator} cannot assign to the result of the operator or cast before it{advice}"))
        })
    }

    /// Whether a statement, an argument or a condition could end here, and so no constant does.
    fn is_whole_expression(&self) -> bool {
        self.expects(RightParen) || self.context.unfinished == Some(NodeKind::ExpressionStatement)
    }

    /// `retrun 0;`
    fn misspelled_statement(&self) -> Option<Diagnostic> {
        let name = self.suspect(1).filter(|name| matches!(name.meaning, Meaning::Undeclared { .. }))?;
        if !self.expects(Colon) || !self.expects(Semicolon) || self.kind(0) == Identifier || self.starts_line() {
            return None;
        }
        let meant = spelling::nearest(self.name(name.token), STATEMENT_WORDS.iter().copied(), |word| word)?;
        let message = format!("{} is no keyword; did you mean `{meant}`?", self.quoted(name.token));
        Some(Diagnostic::at(DiagnosticKind::Syntax, message, self.unit, name.token))
    }

    /// Where a `}` is missing at the end of the file, brackets only show the outermost `{` to be
    /// open. This is the first one after it whose `}` stands further left than its own line does.
    pub(super) fn brace_left_open(&self, outermost: u32) -> Option<Note> {
        let unit = self.unit;
        let (mut open, mut indent) = (Vec::new(), 0);
        for token in outermost + 1..self.token {
            let new_indent = indentation(unit, token);
            indent = new_indent.unwrap_or(indent);
            match unit.tokens.kind(token) {
                LeftParen | LeftBrace => open.push((token, indent)),
                // A condition of several lines counts as its first.
                RightParen => indent = open.pop()?.1,
                RightBrace => {
                    let (brace, its_indent) = open.pop()?;
                    if new_indent.is_some_and(|indent| indent < its_indent) {
                        return Some(self.note_after(brace, "by the indentation, this block lacks it".into()));
                    }
                }
                _ => {}
            }
        }
        None
    }
}

pub(super) fn starts_line(unit: &Unit, token: u32) -> bool {
    token == 0 || indentation(unit, token).is_some()
}

/// How many bytes stand before a token, if it is the first of a line other than the first.
fn indentation(unit: &Unit, token: u32) -> Option<usize> {
    let gap = &unit.source().text()[unit.range(token.checked_sub(1)?).end..unit.start(token)];
    gap.iter().rev().position(|&byte| byte == b'\n')
}
