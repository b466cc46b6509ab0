//! Preprocessing tokens (6.4), and the table of the words among them.

use crate::syntax::buffer::{Name, Names};
use crate::syntax::token::TokenKind;

/// A byte of some file, or of the text that the preprocessor made up. Each file has its own range of
/// addresses, so one number tells both the file and the offset.
pub type Address = u32;

/// The addresses from here on are in the made-up text: pasted tokens, strings from `#`, line numbers.
pub const MADE_UP: Address = 1 << 30;

/// The address of a pasted word, which is spelled only if it reaches the parser.
pub const UNSPELLED: Address = (1 << 31) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// An identifier or a keyword.
    Word,
    Punctuator,
    Number,
    Character,
    String,
    /// `#` or `%:`.
    Hash,
    /// `##` or `%:%:`.
    HashHash,
    /// `<stdio.h>` or `"a.h"`, where a header is named.
    HeaderName,
    /// Any other character, or a literal that is not closed.
    Other,
    /// In a replacement list, a parameter.
    Parameter,
    /// In a replacement list, `__VA_OPT__`. Its content follows it, without the parentheses.
    Optional,
    /// An empty operand of `##` (6.10.3.3 §2).
    Placemarker,
    /// In a condition, the result of `defined`, whose value is 0 or 1.
    Truth,
    /// Many tokens in which nothing is left to expand. See `bundle.rs`.
    Bundle,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    /// Where it is spelled. For a bundle, where its tokens start.
    pub address: Address,
    /// For a word, its [`Symbol`]. For a parameter, its number. For `__VA_OPT__` and a bundle, how many
    /// tokens it has. For a `(` in a macro's argument, how far on its `)` is. Otherwise its length.
    pub value: u32,
    /// The expansions that it came through, as an index of `Origins::steps`. It is 0 if there are none.
    pub origin: u32,
    pub class: Class,
    /// What it is to the parser, unless it is a word.
    pub kind: TokenKind,
    pub flags: u8,
}

/// White space stands before the token.
pub const SPACE: u8 = 1;
/// The word was met inside its own macro's expansion, and is never replaced (6.10.3.4 §2).
pub const PAINTED: u8 = 1 << 1;
/// The word is spelled with a universal character name.
pub const ESCAPED: u8 = 1 << 2;
/// In a replacement list, `##` follows the token.
pub const PASTE: u8 = 1 << 3;
/// In a replacement list, `#` stands before the token.
pub const STRINGIZE: u8 = 1 << 4;
/// The parameter is an operand of `#` or `##`, so its argument is not expanded first.
pub const RAW: u8 = 1 << 5;
/// The parentheses of the bundle match, and it has no comma outside them.
pub const BALANCED: u8 = 1 << 6;
/// The `#` is Microsoft's `#@`, which makes a character constant. In a replacement list its operand has the flag.
pub const CHARIZE: u8 = 1 << 7;

/// The kind of the `//` that Microsoft lets `##` make.
pub const PASTED_COMMENT: TokenKind = TokenKind::Opaque;

impl Token {
    #[inline]
    pub fn new(class: Class, kind: TokenKind, address: Address, value: u32) -> Token {
        Token { address, value, origin: 0, class, kind, flags: 0 }
    }

    #[inline]
    pub fn has(self, flag: u8) -> bool {
        self.flags & flag != 0
    }

    /// The same token with the white space of another before it.
    #[inline]
    pub fn spaced_like(self, other: Token) -> Token {
        Token { flags: self.flags & !SPACE | other.flags & SPACE, ..self }
    }

    #[inline]
    pub fn is_word(self, symbol: Symbol) -> bool {
        self.class == Class::Word && self.value == symbol
    }

    /// Its index in [`Symbols::meanings`].
    #[inline(always)]
    pub fn meaning(self) -> usize {
        if self.class == Class::Word { self.value as usize } else { self.kind as usize }
    }
}

/// A distinct word. It keeps its number for all the files that share a [`Symbols`].
pub type Symbol = u32;

/// The symbols below this stand for the kinds of token that are no words, so that one table says how
/// to treat any token.
const FIRST_WORD: Symbol = TokenKind::ALL.len() as Symbol;

pub const DEFINED: Symbol = FIRST_WORD;
pub const VA_ARGS: Symbol = FIRST_WORD + 1;
pub const VA_OPT: Symbol = FIRST_WORD + 2;
pub const TRUE: Symbol = FIRST_WORD + 3;
pub const HAS_INCLUDE: Symbol = FIRST_WORD + 4;
pub const HAS_INCLUDE_NEXT: Symbol = FIRST_WORD + 5;
pub const HAS_EMBED: Symbol = FIRST_WORD + 6;
const KNOWN: [&str; 7] =
    ["defined", "__VA_ARGS__", "__VA_OPT__", "true", "__has_include", "__has_include_next", "__has_embed"];

/// What a symbol means in the translation unit that is being read.
#[derive(Clone, Copy)]
pub struct Meaning {
    /// Its name and kind in the token buffer, unless it is [`UNNAMED`].
    pub name: Name,
    pub kind: TokenKind,
    /// Why it cannot simply be copied to the buffer. Nearly all tokens have none of these bits.
    pub attention: u8,
}

/// The buffer has not met the word, or must look at the token's neighbours each time.
pub const UNNAMED: u8 = 1;
pub const MACRO: u8 = 1 << 1;
/// The macro is being expanded.
pub const DISABLED: u8 = 1 << 2;
pub const POISONED: u8 = 1 << 3;

const FRESH: Meaning = Meaning { name: Name(0), kind: TokenKind::Identifier, attention: UNNAMED };

pub struct Symbols {
    words: Names,
    pub meanings: Vec<Meaning>,
    /// For each symbol that is a [`MACRO`], its index in `Origins::definitions`.
    pub definitions: Vec<u32>,
    /// The symbols whose meanings this translation unit has changed.
    changed: Vec<Symbol>,
    bytes: usize,
}

impl Symbols {
    pub fn new() -> Symbols {
        let of_kind = |kind: TokenKind| {
            let is_plain = !matches!(kind, TokenKind::LeftBracket | TokenKind::StringLiteral | TokenKind::Invalid);
            Meaning { name: Name(0), kind, attention: if is_plain { 0 } else { UNNAMED } }
        };
        let (meanings, definitions) = (TokenKind::ALL.map(of_kind).into(), vec![0; TokenKind::ALL.len()]);
        let mut symbols =
            Symbols { words: Names::with_capacity(3000), meanings, definitions, changed: Vec::new(), bytes: 0 };
        KNOWN.iter().for_each(|word| _ = symbols.intern(word.as_bytes()));
        symbols
    }

    /// The symbol of a word of `length` bytes that `text` starts with.
    #[inline(always)]
    pub fn intern_start(&mut self, text: &[u8], length: usize) -> Symbol {
        match text.first_chunk().filter(|_| length < 16).and_then(|window| self.words.find_short(window, length)) {
            Some(word) => word.name.0 + FIRST_WORD,
            None => self.intern(&text[..length]),
        }
    }

    pub fn intern(&mut self, spelling: &[u8]) -> Symbol {
        let symbol = self.words.intern(spelling).name.0 + FIRST_WORD;
        if symbol as usize == self.meanings.len() {
            self.meanings.push(FRESH);
            self.definitions.push(0);
            self.bytes += spelling.len();
        }
        symbol
    }

    /// Makes room for the words that a text of so many bytes is likely to have.
    pub fn reserve(&mut self, bytes: usize) {
        self.words.reserve((bytes / 400).min(1 << 16));
    }

    pub fn spelling(&self, symbol: Symbol) -> &[u8] {
        self.words.bytes(Name(symbol - FIRST_WORD))
    }

    #[inline]
    pub fn has(&self, symbol: Symbol, bit: u8) -> bool {
        self.meanings[symbol as usize].attention & bit != 0
    }

    /// The meaning of a word, for a change that must be undone at the end of the translation unit.
    #[inline]
    pub fn change(&mut self, symbol: Symbol) -> &mut Meaning {
        let meaning = &mut self.meanings[symbol as usize];
        if meaning.attention == UNNAMED && meaning.name == FRESH.name {
            self.changed.push(symbol);
        }
        meaning
    }

    /// Forgets all that a translation unit has made of the words.
    pub fn reset(&mut self) {
        self.changed.drain(..).for_each(|symbol| self.meanings[symbol as usize] = FRESH);
    }

    /// About how many bytes it takes.
    pub fn size(&self) -> usize {
        self.bytes + 80 * self.meanings.len()
    }
}
