//! From preprocessed text to tokens. There is one identifier token, and no knowledge of scopes.
//!
//! Lexing never fails: text that is no token becomes a token of the kind `Invalid`, which no production
//! takes, so that an earlier syntax error is still the one reported. `grammar/c.l` is the reference
//! that the tests hold this code to.

mod block;
pub mod identifier;
pub mod literal;
pub mod number;
pub mod punctuator;
mod scan;
pub mod trivia;

pub use scan::Lexer;

use super::options::Dialect;
use super::standard::Edition;

/// How many zero bytes must follow a text, so that the lexer can look ahead without checking.
pub const PADDING: usize = block::SIZE;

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
    Clang,
    Microsoft,
}

impl Feature {
    pub const fn since(edition: Edition, what: &'static str) -> Feature {
        Feature { what, origin: Origin::Iso(edition) }
    }

    pub const fn gnu(what: &'static str) -> Feature {
        Feature { what, origin: Origin::Gnu }
    }

    pub const fn clang(what: &'static str) -> Feature {
        Feature { what, origin: Origin::Clang }
    }

    pub const fn microsoft(what: &'static str) -> Feature {
        Feature { what, origin: Origin::Microsoft }
    }

    /// The one that fewer standards have.
    pub fn or_later(self, other: Option<Feature>) -> Feature {
        other.filter(|other| other.origin > self.origin).unwrap_or(self)
    }
}

/// Lexes a whole text, which ends with [`PADDING`] zero bytes.
pub fn lex(padded: &[u8], dialect: Dialect) -> Lexer<'_> {
    let mut lexer = Lexer::new(padded, dialect);
    lexer.advance(usize::MAX);
    lexer
}

/// Why a preprocessing token is no token of the language. It is all of `padded` but the padding.
pub fn flaw(padded: &[u8], dialect: Dialect) -> &'static str {
    match *padded {
        [b'0'..=b'9' | b'.', ..] => number::kind(&padded[..padded.len() - PADDING], dialect).err(),
        [b'#', ..] => Some(STRAY_HASH),
        [b'%', b':', ..] => Some(STRAY_DIGRAPH),
        [b'"' | b'\'' | b'L' | b'u' | b'U' | b'R', ..] => literal::scan(padded, 0).verdict.err(),
        _ => None,
    }
    .unwrap_or(STRAY_CHARACTER)
}

const STRAY_HASH: &str = "`#` can only start a directive, first on its line";
const STRAY_DIGRAPH: &str = "`%:` can only start a directive, first on its line";
const STRAY_CHARACTER: &str = "C has no use for this character here";
