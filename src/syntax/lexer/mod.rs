//! From bytes to tokens. There is one identifier token, and no knowledge of scopes.
//!
//! Lexing never fails: text that is no token becomes [`TokenKind::Invalid`], which no production
//! takes, so that an earlier syntax error is still the one reported. `grammar/c.l` is the reference
//! that the tests hold this code to.

mod block;
mod identifier;
mod keywords;
pub mod literal;
mod names;
pub mod number;
mod punctuator;
mod scan;
pub mod trivia;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub use names::{Name, Names};
pub use scan::Lexer;

use crate::syntax::options::Options;
use crate::syntax::standard::{Edition, Standard};
use crate::syntax::token::TokenKind;

/// How many zero bytes must follow a text, so that the lexer can look ahead without checking.
pub const PADDING: usize = block::SIZE;

/// A text, then [`PADDING`] zero bytes.
pub type Padded = Arc<Vec<u8>>;

/// The options that change what a token is.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dialect {
    pub standard: Standard,
    pub microsoft: bool,
}

impl From<&Options> for Dialect {
    fn from(options: &Options) -> Dialect {
        Dialect { standard: options.standard, microsoft: options.ms_extensions }
    }
}

/// A piece of syntax that some standard lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Feature {
    /// A noun phrase in the singular.
    pub what: &'static str,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Iso(Edition),
    Gnu,
    Microsoft,
}

impl Feature {
    pub const fn since(edition: Edition, what: &'static str) -> Feature {
        Feature { what, origin: Origin::Iso(edition) }
    }

    pub const fn gnu(what: &'static str) -> Feature {
        Feature { what, origin: Origin::Gnu }
    }

    /// The one that fewer standards have.
    pub fn or_later(self, other: Option<Feature>) -> Feature {
        other.filter(|other| other.origin > self.origin).unwrap_or(self)
    }
}

/// The tokens of a text, by index. The last is [`TokenKind::End`].
#[derive(Clone, Debug)]
pub struct Tokens {
    pub kinds: Vec<TokenKind>,
    /// For an identifier its name, and for another token any number.
    named: Vec<Name>,
    /// The first byte and the end of each. A verdict needs none, and they would be a quarter of its
    /// memory, so the text is lexed again when one is asked for.
    spots: OnceLock<Vec<[u32; 2]>>,
    padded: Padded,
    dialect: Dialect,
    pub names: Names,
    /// Every line that starts with `#`, without its line break.
    pub directives: Vec<Range<u32>>,
    /// Why each invalid token is, in order.
    flaws: Vec<(u32, &'static str)>,
}

/// Lexes a whole text.
pub fn lex(padded: &Padded, dialect: Dialect) -> Tokens {
    let mut lexer = Lexer::new(padded, dialect);
    lexer.advance(usize::MAX);
    lexer.tokens
}

impl Tokens {
    /// How many there are, without the end.
    pub fn count(&self) -> u32 {
        self.kinds.len() as u32 - 1
    }

    /// Past the end, it is the end.
    #[inline]
    pub fn kind(&self, token: u32) -> TokenKind {
        self.kinds.get(token as usize).copied().unwrap_or(TokenKind::End)
    }

    /// The name of an identifier.
    #[inline]
    pub fn name(&self, token: u32) -> Name {
        self.named[token as usize]
    }

    #[inline]
    pub fn start(&self, token: u32) -> usize {
        self.range(token).start
    }

    /// The bytes of a token.
    pub fn range(&self, token: u32) -> Range<usize> {
        let [start, end] = self.spots()[token as usize];
        start as usize..end as usize
    }

    fn spots(&self) -> &[[u32; 2]] {
        self.spots.get_or_init(|| Lexer::new(&self.padded, self.dialect).into_spots())
    }

    /// The first token that starts at or after a byte.
    pub fn first_from(&self, offset: usize) -> u32 {
        self.spots().partition_point(|spot| (spot[0] as usize) < offset) as u32
    }

    /// What is wrong with an invalid token.
    pub fn flaw(&self, token: u32) -> Option<&'static str> {
        self.flaws.binary_search_by_key(&token, |flaw| flaw.0).ok().map(|index| self.flaws[index].1)
    }
}
