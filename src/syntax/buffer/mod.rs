//! The token buffer: what the parsers read. The lexer pushes to it, and so does the preprocessor.
//!
//! It has a kind and a name for each token, and no text or place, which a verdict does not need.

mod keywords;
mod machine_types;
mod names;

pub use keywords::{alternative_token, is_keyword};
pub use names::{Care, Name, Names, Word};

use super::options::Dialect;
use super::token::TokenKind;

/// The tokens of a text, by index. Once it is whole, the last is [`TokenKind::End`].
#[derive(Clone, Debug)]
pub struct Tokens {
    pub kinds: Vec<TokenKind>,
    /// For an identifier its name, and for another token any number.
    named: Vec<Name>,
    pub names: Names,
    /// Why each invalid token is, in order.
    flaws: Vec<(u32, &'static str)>,
}

impl Tokens {
    /// An empty buffer that knows a dialect's keywords, with room for about so many bytes of preprocessed text.
    pub fn new(dialect: Dialect, bytes: usize) -> Tokens {
        let names = keywords::names(dialect, (bytes / 400).min(1 << 14));
        Tokens { kinds: Vec::with_capacity(bytes / 3), named: Vec::with_capacity(bytes / 3), names, flaws: Vec::new() }
    }

    /// Adds a token whose kind does not depend on its neighbours.
    #[inline(always)]
    pub fn push_named(&mut self, kind: TokenKind, name: Name) {
        self.kinds.push(kind);
        self.named.push(name);
    }

    #[inline(always)]
    pub fn push(&mut self, kind: TokenKind) {
        self.push_named(kind, Name(0));
    }

    /// Adds many tokens whose kinds do not depend on their neighbours.
    #[inline(always)]
    pub fn extend(&mut self, kinds: &[TokenKind], names: &[Name]) {
        self.kinds.extend_from_slice(kinds);
        self.named.extend_from_slice(names);
    }

    /// Adds a `[`. One before it then opens an attribute.
    pub fn push_left_bracket(&mut self) {
        if let Some(last @ TokenKind::LeftBracket) = self.kinds.last_mut() {
            *last = TokenKind::AttributeOpen;
        }
        self.push(TokenKind::LeftBracket);
    }

    /// Adds a string literal, and returns whether that made a token. Adjacent literals are one token.
    pub fn push_string(&mut self) -> bool {
        let is_first = self.kinds.last() != Some(&TokenKind::StringLiteral);
        if is_first {
            self.push(TokenKind::StringLiteral);
        }
        is_first
    }

    /// Adds text that is no token, with the reason.
    pub fn push_invalid(&mut self, flaw: &'static str) {
        self.flaws.push((self.kinds.len() as u32, flaw));
        self.push(TokenKind::Invalid);
    }

    /// Gives the tokens other kinds. One that is no longer invalid loses its flaw.
    pub fn relabel(&mut self, kinds: Vec<TokenKind>) {
        self.flaws.retain(|flaw| kinds[flaw.0 as usize] == TokenKind::Invalid);
        self.kinds = kinds;
    }

    pub fn is_ended(&self) -> bool {
        self.kinds.last() == Some(&TokenKind::End)
    }

    /// Whether it has `wanted` tokens, and no later token can change one of them.
    #[inline]
    pub fn can_pause(&self, wanted: usize) -> bool {
        self.kinds.len() >= wanted && matches!(self.kinds.last(), Some(TokenKind::Semicolon | TokenKind::Comma))
    }

    /// How many there are, without the end.
    pub fn count(&self) -> u32 {
        self.kinds.len() as u32 - 1
    }

    /// The kind of a token. Past the end, it is the end.
    #[inline]
    pub fn kind(&self, token: u32) -> TokenKind {
        self.kinds.get(token as usize).copied().unwrap_or(TokenKind::End)
    }

    /// The name of an identifier.
    #[inline]
    pub fn name(&self, token: u32) -> Name {
        self.named[token as usize]
    }

    /// Whether a token is `_Float32` or one of its kin.
    #[inline]
    pub fn is_floating_name(&self, token: u32) -> bool {
        self.kind(token) == TokenKind::Identifier && self.names.is_floating(self.name(token))
    }

    /// Each token that is invalid.
    pub fn invalid(&self) -> impl Iterator<Item = u32> {
        self.flaws.iter().map(|flaw| flaw.0)
    }

    /// What is wrong with an invalid token.
    pub fn flaw(&self, token: u32) -> Option<&'static str> {
        self.flaws.binary_search_by_key(&token, |flaw| flaw.0).ok().map(|index| self.flaws[index].1)
    }
}
