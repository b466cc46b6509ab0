//! Translation phase 3: from the bytes of a file to preprocessing tokens. It also steps over a skipped
//! group, without making any.

use wide::u8x16;

use super::token::{Address, CHARIZE, Class, ESCAPED, HAS_EMBED, HAS_INCLUDE, HAS_INCLUDE_NEXT, SPACE, Symbols, Token};
use crate::syntax::lexer::{PADDING, identifier, literal, number, punctuator, trivia};
use crate::syntax::options::Dialect;
use crate::syntax::standard::Edition;
use crate::syntax::token::TokenKind;

/// Text without a directive is cut after about so many tokens, so that a large file is never all tokens.
const RUN: usize = 4096;

/// Where a scan stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    /// At the `#` of a directive.
    Directive(usize),
    /// After a `;` or a `,`, since the run was long enough.
    Pause(usize),
    /// After the line of a directive, or at the end of the text.
    End(usize),
}

/// A comment that starts at this offset has no end.
pub struct OpenComment(pub usize);

/// What is being scanned.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Lines of text, up to the next directive.
    Text { starts_line: bool },
    /// The rest of a directive.
    Operands,
    /// The same, where a header may be named first.
    Header,
}

/// A text that is followed by [`PADDING`] zero bytes.
#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    pub text: &'a [u8],
    /// The address of its first byte.
    pub base: Address,
    pub dialect: Dialect,
}

impl Scanner<'_> {
    fn length(self) -> usize {
        self.text.len() - PADDING
    }

    /// Appends the tokens from `at` on. It also returns how many bytes they have.
    pub fn scan(
        self,
        mut at: usize,
        mode: Mode,
        symbols: &mut Symbols,
        out: &mut Vec<Token>,
    ) -> Result<(Boundary, usize), OpenComment> {
        let (text, first, is_text) = (self.text, out.len(), matches!(mode, Mode::Text { .. }));
        // The token that would be the first of its line, by its index in `out`.
        let mut line_start = if mode == (Mode::Text { starts_line: true }) { first } else { usize::MAX };
        let (mut flags, mut bytes) = (if line_start == first { SPACE } else { 0 }, 0);
        let pause = if is_text { first + RUN } else { usize::MAX };
        loop {
            let window: &[u8; 17] = text[at..].first_chunk().unwrap_or(&[0; 17]);
            let (kind, length) = punctuator::by_pair(window[0], window[1]);
            let address = self.base + at as u32;
            let (mut token, end) = match window[0] {
                b' ' => {
                    let spaces =
                        u8x16::from_array(*window.first_chunk().unwrap_or(&[0; 16])).simd_eq(u8x16::splat(b' '));
                    (at, flags) = (at + spaces.to_bitmask().trailing_ones() as usize, SPACE);
                    continue;
                }
                b'\n' if !is_text => return Ok((Boundary::End(at + 1), bytes)),
                b'\n' => {
                    (at, flags, line_start) = (at + 1, SPACE, out.len());
                    continue;
                }
                b'0'..=b'9' if kind == TokenKind::Constant => (Token::new(Class::Number, kind, address, 1), at + 1),
                b'A'.. | b'$' if kind == TokenKind::Identifier => {
                    let word_bytes = |window: Option<&[u8; 16]>| {
                        let bytes = identifier::word_bytes(u8x16::from_array(*window.unwrap_or(&[0; 16])));
                        bytes.to_bitmask().trailing_ones() as usize
                    };
                    let length = word_bytes(window.first_chunk());
                    if length < 16 && !punctuator::may_join_word(window[length]) {
                        (Token::new(Class::Word, kind, address, symbols.intern_start(&text[at..], length)), at + length)
                    } else if length == 16
                        && let end = at + 16 + word_bytes(text[at + 16..].first_chunk())
                        && end < at + 32
                        && !punctuator::may_join_word(text[end])
                    {
                        (Token::new(Class::Word, kind, address, symbols.intern(&text[at..end])), end)
                    } else {
                        self.token(at, symbols)
                    }
                }
                b'<' | b'"' if !is_text && names_header(mode, &out[first..]) => {
                    self.header_name(at).unwrap_or_else(|| self.token(at, symbols))
                }
                _ if length > 0 && kind != TokenKind::Identifier => {
                    (Token::new(Class::Punctuator, kind, address, length.into()), at + usize::from(length))
                }
                0 if at >= self.length() => return Ok((Boundary::End(self.length()), bytes)),
                _ => match self.blank_end(at)? {
                    Some(end) => {
                        (at, flags) = (end, SPACE);
                        continue;
                    }
                    None => self.token(at, symbols),
                },
            };
            if token.class == Class::Hash && line_start == out.len() {
                return Ok((Boundary::Directive(at), bytes));
            }
            token.flags |= flags;
            out.push(token);
            if out.len() >= pause && matches!(token.kind, TokenKind::Semicolon | TokenKind::Comma) {
                return Ok((Boundary::Pause(end), bytes + 1));
            }
            // One space after a token is so common that it is taken here, without a branch.
            flags = u8::from(text[end] == b' ') * SPACE;
            (bytes, at) = (bytes + end - at, end + usize::from(flags));
        }
    }

    /// The end of the white space or the comment at `at`, if there is one. A line break is none.
    #[inline]
    fn blank_end(self, at: usize) -> Result<Option<usize>, OpenComment> {
        let standard = self.dialect.standard;
        Ok(match self.text[at..] {
            // Compilers take a null byte for a space.
            [b' ' | b'\t' | 0x0b..=b'\r', ..] => Some(at + 1),
            [0, ..] if at < self.length() => Some(at + 1),
            [b'/', b'*', ..] => Some(trivia::block_comment_end(self.text, at).ok_or(OpenComment(at))?),
            // In ISO C89, `a //* comment */ b` divides.
            [b'/', b'/', next, ..] if next != b'*' || standard.is_gnu() || standard.edition() >= Edition::C99 => {
                Some(trivia::line_end(self.text, at))
            }
            _ => None,
        })
    }

    /// The token at `at`, and its end.
    #[inline(never)]
    pub fn token(self, at: usize, symbols: &mut Symbols) -> (Token, usize) {
        let (class, kind, end) = self.measure(at);
        let mut token = Token::new(class, kind, self.base + at as u32, (end - at) as u32);
        if class == Class::Word {
            let spelling = &self.text[at..end];
            (token.value, token.flags) = match spelling.contains(&b'\\') {
                true => (symbols.intern(&identifier::canonical(spelling)), ESCAPED),
                false => (symbols.intern(spelling), 0),
            };
        } else if &self.text[at..end] == b"#@" {
            token.flags = CHARIZE;
        }
        (token, end)
    }

    /// What the token at `at` is, and where it ends.
    pub fn measure(self, at: usize) -> (Class, TokenKind, usize) {
        let text = self.text;
        let other = |class: Class, length: usize| (class, TokenKind::Invalid, at + length);
        match text[at..] {
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let end = number::end(text, at, self.dialect);
                return (Class::Number, number::kind(&text[at..end], self.dialect).unwrap_or(TokenKind::Invalid), end);
            }
            [b'"' | b'\'', ..] => return self.literal(at, at),
            [b'#', b'#', ..] => return other(Class::HashHash, 2),
            [b'%', b':', b'%', b':', ..] => return other(Class::HashHash, 4),
            [b'#', b'@', ..] if self.dialect.microsoft => return other(Class::Hash, 2),
            [b'#', ..] => return other(Class::Hash, 1),
            [b'%', b':', ..] => return other(Class::Hash, 2),
            _ => {}
        }
        match (identifier::end(text, at), punctuator::by_pair(text[at], text[at + 1])) {
            (end, _) if end > at && self.is_prefix(&text[at..end], text[end]) => self.literal(at, end),
            (end, _) if end > at => (Class::Word, TokenKind::Identifier, end),
            (_, (kind, length @ 1..)) => (Class::Punctuator, kind, at + usize::from(length)),
            _ => match punctuator::long(&text[at..]) {
                Some((kind, length)) => (Class::Punctuator, kind, at + length),
                None => other(Class::Other, identifier::extended(text, at).map_or(1, |character| character.1)),
            },
        }
    }

    fn is_prefix(self, word: &[u8], next: u8) -> bool {
        let standard = self.dialect.standard;
        match (word, next) {
            (b"L" | b"u" | b"U" | b"u8", b'"' | b'\'') => true,
            (b"R" | b"LR" | b"uR" | b"UR" | b"u8R", b'"') => standard.has_raw_strings(),
            _ => false,
        }
    }

    fn literal(self, start: usize, quote: usize) -> (Class, TokenKind, usize) {
        let literal::Literal { end, verdict } = literal::scan(self.text, start);
        let (class, kind) = match self.text[quote] {
            b'"' => (Class::String, TokenKind::StringLiteral),
            _ => (Class::Character, TokenKind::Constant),
        };
        match verdict {
            Ok(_) => (class, kind, end),
            Err(_) if end > quote + 1 && self.text[end - 1] == self.text[quote] => (class, TokenKind::Invalid, end),
            Err(_) => (Class::Other, TokenKind::Invalid, end),
        }
    }

    fn header_name(self, at: usize) -> Option<(Token, usize)> {
        let close = if self.text[at] == b'<' { b'>' } else { b'"' };
        let length =
            memchr::memchr2(close, b'\n', &self.text[at + 1..]).filter(|found| self.text[at + 1 + found] == close)? + 2;
        Some((Token::new(Class::HeaderName, TokenKind::Invalid, self.base + at as u32, length as u32), at + length))
    }

    /// The end of a `<...>` after the spaces at `at`, in which `/*` opens no comment. Without one it is `at`.
    pub fn after_header_name(self, at: usize) -> usize {
        let start = at + self.text[at..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        (self.text[start] == b'<').then(|| self.header_name(start)).flatten().map_or(at, |(_, end)| end)
    }

    /// The name of the directive whose `#` is at `hash`, and where its operands start. The name is empty
    /// if no word follows the `#`.
    pub fn directive_name(&self, hash: usize) -> Result<(&[u8], usize), OpenComment> {
        let mut at = hash + 1 + usize::from(self.text[hash] == b'%');
        while let Some(end) = self.blank_end(at)? {
            at = end;
        }
        let end = if self.text[at].is_ascii_digit() { at } else { identifier::end(self.text, at) };
        Ok((&self.text[at..end], end))
    }

    /// The `#` of the first directive from `at` on, which must be between tokens.
    pub fn next_directive(self, mut at: usize) -> Result<Option<usize>, OpenComment> {
        let text = self.text;
        // The end of the last comment, and whether only blanks stand before it on its line.
        let mut last_comment = (usize::MAX, false);
        let starts_line = |at: usize, (comment_end, was_first): (usize, bool)| {
            let blanks =
                text[..at].iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t' | 0 | 0x0b..=b'\r')).count();
            if at - blanks == comment_end { was_first } else { at == blanks || text[at - blanks - 1] == b'\n' }
        };
        while at < self.length() {
            let bytes = u8x16::from_array(*text[at..].first_chunk().unwrap_or(&[0; 16]));
            let found =
                b"#/\"'%".iter().fold(u8x16::splat(0), |found, &byte| found | bytes.simd_eq(u8x16::splat(byte)));
            if found.to_bitmask() == 0 {
                at += 16;
                continue;
            }
            at += found.to_bitmask().trailing_zeros() as usize;
            at = match text[at..] {
                [b'#', next, ..] | [b'%', b':', next, ..] if next != text[at] && starts_line(at, last_comment) => {
                    return Ok(Some(at));
                }
                // A quote may be a digit separator or follow a prefix, so its token is read from its start.
                [b'"' | b'\'', ..] => {
                    let word =
                        text[..at].iter().rev().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_');
                    let end = self.measure(at - word.take(64).count()).2;
                    if end > at { end } else { self.measure(at).2 }
                }
                [b'/', ..] if let Some(end) = self.blank_end(at)? => {
                    last_comment = (end, starts_line(at, last_comment));
                    end
                }
                _ => at + 1,
            };
        }
        Ok(None)
    }
}

/// Whether the next operand of a directive may be the name of a header.
fn names_header(mode: Mode, before: &[Token]) -> bool {
    match before {
        [] => mode == Mode::Header,
        [.., operator, open] => {
            open.kind == TokenKind::LeftParen
                && [HAS_INCLUDE, HAS_INCLUDE_NEXT, HAS_EMBED].into_iter().any(|symbol| operator.is_word(symbol))
        }
        _ => false,
    }
}
