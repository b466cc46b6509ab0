//! Says in C's words what should have stood where a token is wrong.

use super::Scene;
use crate::c::lr::SyntaxErrorKind;
use crate::c::tree::NodeKind;
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::token::TokenKind::{self, *};

impl Scene<'_> {
    pub(super) fn unexpected(&self) -> Diagnostic {
        let found = self.quoted(self.token);
        let opener = self.context.open_bracket;
        let closer = opener.map(|opener| match self.unit.tokens.kind(opener) {
            LeftParen => RightParen,
            LeftBrace => RightBrace,
            _ => RightBracket,
        });
        let at_item = self.expects(If) || self.expects(End) || self.expects(StaticAssert) && !self.expects(Equal);
        let missing = self.context.missing.or(closer.filter(|&closer| self.kind(0) == End && self.expects(closer)));
        let mut diagnostic = self.error(match (missing, self.kind(0)) {
            (_, Else) if at_item => "this `else` has no `if` before it".into(),
            (_, RightBrace) if opener.is_none() && at_item => "this `}` closes nothing".into(),
            (Some(Semicolon), _) if !at_item => format!("expected `;` after this {}", self.unfinished()),
            (Some(missing), _) if !at_item || missing == RightBrace => {
                format!("expected `{}` before {found}", missing.name())
            }
            (_, If | For | While | Do | Switch | Return | Goto | Break | Continue) if opener.is_none() && at_item => {
                format!("{found} starts a statement, which can only stand in a function")
            }
            _ => format!("expected {}, found {found}", self.expectation(closer)),
        });
        if let Some(missing) =
            missing.filter(|_| self.token > 0 && self.starts_line() && !at_item && self.kind(0) != End)
        {
            diagnostic.notes.push(self.note_after(self.token - 1, format!("the `{}` belongs here", missing.name())));
        }
        let left_open = opener.filter(|_| self.kind(0) == End).and_then(|opener| self.brace_left_open(opener));
        match (opener, closer) {
            (Some(_), Some(RightBrace)) if missing == closer && left_open.is_some() => {
                diagnostic.notes.extend(left_open);
                diagnostic
            }
            (Some(opener), Some(closer)) if missing == Some(closer) || self.is_other_closer(closer) => {
                diagnostic.with_note(format!("to match this {}", self.quoted(opener)), self.unit, opener)
            }
            _ => diagnostic,
        }
    }

    fn is_other_closer(&self, closer: TokenKind) -> bool {
        matches!(self.kind(0), RightParen | RightBracket | RightBrace) && self.kind(0) != closer && self.expects(closer)
    }

    pub(super) fn expects(&self, kind: TokenKind) -> bool {
        self.context.expected.contains(&kind)
    }

    fn unfinished(&self) -> &'static str {
        match self.context.unfinished {
            Some(NodeKind::ExpressionStatement) => "expression",
            Some(NodeKind::Declaration | NodeKind::StaticAssertDeclaration | NodeKind::AsmDefinition) => "declaration",
            Some(NodeKind::StructDeclaration) => "member",
            Some(_) => "statement",
            None => "clause",
        }
    }

    /// The tokens that could stand here, as the few things that they start.
    fn expectation(&self, closer: Option<TokenKind>) -> String {
        let phrase = match () {
            () if self.expects(If) && self.expects(Int) => "a statement or a declaration",
            () if self.expects(If) => "a statement",
            () if self.expects(End) || self.token == 0 => "a declaration",
            () if self.expects(StaticAssert) && self.expects(RightBrace) && !self.expects(While) => "a member or `}`",
            () if self.expects(While) && self.expects(Return) => "an attribute",
            () if self.expects(Constant) && self.expects(Int) => "an expression or a type",
            () if self.expects(Constant) => "an expression",
            () if self.expects(Ellipsis) && self.expects(Int) => "a parameter",
            () if self.expects(TypeClass) && !self.expects(VariableClass) => "a type",
            () if self.expects(VariableClass) && self.expects(Star) && !self.expects(RightParen) => "a name to declare",
            () if self.expects(VariableClass) && self.expects(LeftBrace) => "a tag or `{`",
            () if self.expects(VariableClass) && !self.expects(Star) => "a name",
            () if self.expects(StringLiteral) => "a string",
            () => "",
        };
        // After a whole declarator, a declaration could start an old-style list, which nobody means.
        let is_declarator =
            self.context.error.kind != SyntaxErrorKind::Grammar || self.expects(Asm) && self.expects(Equal);
        if !phrase.is_empty() && !is_declarator {
            return phrase.into();
        }
        let enders = [Some(Comma), Some(Semicolon), Some(Colon), closer];
        let mut wanted: Vec<TokenKind> = enders.into_iter().flatten().filter(|&kind| self.expects(kind)).collect();
        if self.expects(Slash) && wanted.len() > 1 && !self.expects(RightBrace) && closer != Some(RightParen) {
            wanted.retain(|&kind| kind != Comma);
        }
        // A `;` among parameters is GNU's forward declaration, which nobody means.
        if self.expects(RightParen) {
            wanted.retain(|&kind| kind != Semicolon);
        }
        if wanted.is_empty() {
            wanted = self
                .context
                .expected
                .iter()
                .copied()
                .filter(|&kind| kind <= While && kind > StringLiteral)
                .take(4)
                .collect();
        }
        let mut names: Vec<String> = wanted.iter().map(|kind| format!("`{}`", kind.name())).collect();
        match names.pop() {
            Some(last) if !names.is_empty() => format!("{} or {last}", names.join(", ")),
            last => last.unwrap_or("something else".into()),
        }
    }
}
