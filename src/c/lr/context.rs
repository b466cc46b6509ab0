//! What the parser knows at an error, kept for the message.

use super::machine::{Machine, SyntaxError};
use super::trial::Trial;
use crate::c::tables::deterministic::{Dialect, Nonterminal};
use crate::c::tree::NodeKind;
use crate::syntax::arena::UNDECLARED;
use crate::syntax::buffer::Name;
use crate::syntax::token::TokenKind;

#[derive(Clone, Debug)]
pub struct ErrorContext {
    pub error: SyntaxError,
    /// The tokens that could stand there. `TypeClass` is a typedef name, and `VariableClass` any
    /// other identifier.
    pub expected: Vec<TokenKind>,
    /// A token that, put before the wrong one, lets the text go on.
    pub missing: Option<TokenKind>,
    /// What a `;` would end.
    pub unfinished: Option<NodeKind>,
    /// The innermost bracket that is open.
    pub open_bracket: Option<u32>,
    /// The identifiers at and shortly before the error, the latest first.
    pub suspects: Vec<Suspect>,
    /// The tokens that began unfinished syntax of GNU C or C23.
    pub extensions: Vec<(u32, Dialect)>,
    /// If a hint is wanted: the first token of the external declaration, and all of its tokens,
    /// with each identifier as its class.
    pub declaration: Option<(u32, Vec<TokenKind>)>,
}

#[derive(Clone, Copy, Debug)]
pub struct Suspect {
    pub token: u32,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// With the visible typedef name that is spelled most like it, if any is close.
    Undeclared {
        near: Option<Name>,
    },
    Type {
        declaration: u32,
    },
    /// With the typedef that it hides.
    Value {
        declaration: u32,
        hides: Option<u32>,
    },
}

/// How far down the stack and back through the text an error looks.
const SLOTS: usize = 256;
const TOKENS: u32 = 4;
/// A longer declaration gets no hint.
const DECLARATION_TOKENS: u32 = 5000;

impl Machine<'_> {
    pub fn context(&self, error: SyntaxError, missing: Option<TokenKind>, wants_hint: bool) -> ErrorContext {
        use TokenKind::*;
        let takes = |kind: &TokenKind| {
            let mut trial = Trial::new(self);
            (!matches!(kind, TypeClass | VariableClass) || trial.feed(Identifier)) && trial.feed(*kind)
        };
        let mut trial = Trial::new(self);
        let ends = trial.feed(Semicolon) && trial.feed(Error);
        let recent = || self.stack[1..].iter().rev().take(SLOTS);
        let notes = recent().filter_map(|slot| Some((slot.start, self.tables.notes[usize::from(slot.state)]?)));
        let identifiers = (error.token.saturating_sub(TOKENS)..=error.token).rev();
        ErrorContext {
            error,
            expected: TokenKind::ALL.into_iter().filter(|&kind| kind != Error).filter(takes).collect(),
            missing,
            declaration: wants_hint.then(|| self.classified_declaration()).flatten(),
            unfinished: trial.first_node.filter(|_| ends),
            open_bracket: self.open_bracket(),
            suspects: identifiers
                .filter(|&token| self.tokens.kind(token) == Identifier)
                .map(|token| self.suspect(token))
                .collect(),
            extensions: notes.collect(),
        }
    }

    /// The first token of the external declaration that is being parsed.
    pub fn unfinished_start(&self) -> u32 {
        let unfinished = self.stack[1..].iter().find(|slot| self.symbol(**slot) != Nonterminal::TranslationUnit);
        unfinished.map_or(self.position, |slot| slot.start)
    }

    fn classified_declaration(&self) -> Option<(u32, Vec<TokenKind>)> {
        use TokenKind::*;
        let first = self.unfinished_start();
        let (mut kinds, mut depth) = (Vec::new(), 0i32);
        for token in first..self.tokens.count().min(first + DECLARATION_TOKENS) {
            let kind = self.tokens.kind(token);
            kinds.push(match kind {
                Identifier if token < self.position => VariableClass,
                Identifier => self.class_of(token),
                _ => kind,
            });
            depth += i32::from(kind == LeftBrace) - i32::from(kind == RightBrace);
            let next = self.tokens.kind(token + 1);
            let is_last = kind == Semicolon || kind == RightBrace && next.starts_specifiers() || next == End;
            if is_last && depth <= 0 && token >= self.position {
                let nodes = self.syntax.nodes.iter().rev().take_while(|node| node.start() >= first);
                for node in nodes.filter(|node| node.kind() == NodeKind::TypedefName) {
                    kinds[(node.start() - first) as usize] = TypeClass;
                }
                return Some((first, kinds));
            }
        }
        None
    }

    fn open_bracket(&self) -> Option<u32> {
        use TokenKind::*;
        let mut closed = 0;
        let tokens = self.stack[1..].iter().rev().take(SLOTS).filter(|slot| self.symbol(**slot) == Nonterminal::Start);
        tokens.map(|slot| slot.start).filter(|&token| token < self.position).find(|&token| {
            match self.tokens.kind(token) {
                RightParen | RightBracket | RightBrace => closed += 1,
                LeftParen | LeftBracket | AttributeOpen | LeftBrace => closed -= 1,
                _ => {}
            }
            closed < 0
        })
    }

    fn suspect(&self, token: u32) -> Suspect {
        let name = self.tokens.name(token);
        let typedefs = || self.symbols.symbols().filter(|symbol| symbol.is_type);
        let meaning = match self.symbols.declaration(name) {
            declaration if self.symbols.is_type(name) => Meaning::Type { declaration },
            UNDECLARED => {
                let visible = typedefs().map(|symbol| symbol.name).filter(|&other| self.symbols.is_type(other));
                Meaning::Undeclared {
                    near: crate::syntax::spelling::nearest(self.tokens.names.spelling(name), visible, |&other| {
                        self.tokens.names.spelling(other)
                    }),
                }
            }
            declaration => Meaning::Value {
                declaration,
                hides: typedefs().find(|symbol| symbol.name == name).map(|symbol| symbol.token),
            },
        };
        Suspect { token, meaning }
    }
}
