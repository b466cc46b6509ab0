//! What the text around a token shows, apart from scopes: neighbours, brackets, spelling and layout.

use std::cell::OnceCell;
use std::ops::Range;

use super::brackets::{Brackets, Context};
use super::spelling::{Spelling, Spellings};
use crate::syntax::token::TokenKind::{self, *};
use crate::syntax::unit::Unit;

/// The clues of one external declaration.
pub struct Clues<'a> {
    pub unit: &'a Unit,
    /// The kinds that the parser was given, of the whole text.
    pub kinds: &'a [TokenKind],
    spellings: &'a Spellings<'a>,
    start: u32,
    /// Most declarations never need them.
    brackets: OnceCell<Brackets>,
}

/// A name as a macro would use it: alone, or with arguments.
#[derive(Clone, Copy)]
pub struct Word {
    pub start: u32,
    pub end: u32,
    pub spelling: Spelling,
}

impl Word {
    pub fn is_call(self) -> bool {
        self.end > self.start + 2
    }

    pub fn is(self, wanted: Spelling) -> bool {
        self.spelling.is(wanted)
    }
}

impl<'a> Clues<'a> {
    /// For the declaration that starts at a token.
    pub fn new(unit: &'a Unit, kinds: &'a [TokenKind], spellings: &'a Spellings<'a>, start: u32) -> Clues<'a> {
        Clues { unit, kinds, spellings, start, brackets: OnceCell::new() }
    }

    pub fn with_brackets(self, brackets: Brackets) -> Clues<'a> {
        Clues { brackets: brackets.into(), ..self }
    }

    pub fn brackets(&self) -> &Brackets {
        self.brackets.get_or_init(|| Brackets::new(self.kinds, self.start..self.unit.tokens.count(), self.start))
    }

    /// The kind of a token. Before the declaration and after the text it is the end.
    #[inline]
    pub fn kind(&self, token: u32) -> TokenKind {
        self.kinds.get(token as usize).copied().filter(|_| token >= self.start).unwrap_or(End)
    }

    #[inline]
    pub fn before(&self, token: u32) -> TokenKind {
        self.kind(token.wrapping_sub(1))
    }

    /// The spelling of an identifier. Any other token has no traits.
    #[inline]
    pub fn spelling(&self, token: u32) -> Spelling {
        match self.kind(token) {
            Identifier => self.spellings.of(self.unit.tokens.name(token)),
            _ => Spelling::default(),
        }
    }

    pub fn context(&self, token: u32) -> Context {
        self.brackets().context(token)
    }

    pub fn word(&self, tokens: Range<u32>) -> Word {
        Word { start: tokens.start, end: tokens.end, spelling: self.spelling(tokens.start) }
    }

    /// The identifier at a token, with its arguments if it has any.
    pub fn word_at(&self, token: u32) -> Option<Word> {
        let close = (self.kind(token + 1) == LeftParen).then(|| self.brackets().partner(token + 1)).flatten();
        (self.kind(token) == Identifier).then(|| self.word(token..close.unwrap_or(token) + 1))
    }

    /// The identifier, with its arguments if it has any, that ends just before a token.
    pub fn word_before(&self, token: u32) -> Option<Word> {
        let open = (self.before(token) == RightParen).then(|| self.brackets().partner(token - 1)).flatten();
        let start = open.unwrap_or(token).checked_sub(1)?;
        (self.kind(start) == Identifier).then(|| self.word(start..token))
    }

    /// Whether a statement or a declaration may start at a token, by the one before it.
    pub fn starts_item(&self, token: u32) -> bool {
        match self.before(token) {
            End | Semicolon | LeftBrace | RightBrace | Else | Do => true,
            Colon => self.context(token) == Context::Block,
            _ => false,
        }
    }

    /// How many line breaks stand before a token. The start of another file counts as one.
    pub fn breaks_before(&self, token: u32) -> u32 {
        if token == 0 || token >= self.unit.tokens.count() {
            return 1;
        }
        let (last, next) = (self.unit.locate_end(token - 1), self.unit.locate(token));
        match self.is_in_expansion(token) {
            true if next.line <= last.line => 0,
            _ => next.line.checked_sub(last.line).filter(|_| next.file == last.file).unwrap_or(1),
        }
    }

    /// Whether a token starts a line, or might have in the definition of the macro that it comes from.
    pub fn may_start_line(&self, token: u32) -> bool {
        self.breaks_before(token) > 0 || self.is_in_expansion(token)
    }

    /// Whether both a token and the one before it came through a macro.
    fn is_in_expansion(&self, token: u32) -> bool {
        [token - 1, token].iter().all(|&token| self.unit.origin(token).is_some_and(|(_, origin)| origin.step != 0))
    }

    /// Whether what follows a word is on a later line and further right, as the body of a loop is.
    pub fn is_indented_after(&self, word: Word) -> bool {
        let [head, body] = [word.start, word.end].map(|token| self.unit.locate(token));
        self.breaks_before(word.end) > 0 && body.column > head.column
    }
}
