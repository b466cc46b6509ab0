//! The lexer's loop, and all that its fast path leaves to it.

use std::sync::OnceLock;

use super::block::{self, Resume, Scratch};
use super::names::{Care, Name};
use super::{Dialect, PADDING, Padded, Tokens, identifier, keywords, literal, number, punctuator, trivia};
use crate::syntax::standard::Edition;
use crate::syntax::token::TokenKind;

/// A lexer that can stop and go on, so that a parser may work on its first tokens meanwhile.
pub struct Lexer<'a> {
    text: &'a [u8],
    dialect: Dialect,
    at: usize,
    /// Where the last comment ends, and whether it was first on its line.
    last_blank: (usize, bool),
    pub tokens: Tokens,
    /// The first byte and the end of each token, if they are wanted.
    spots: Option<Vec<[u32; 2]>>,
}

impl<'a> Lexer<'a> {
    pub fn new(padded: &'a Padded, dialect: Dialect) -> Lexer<'a> {
        let tokens = Tokens {
            kinds: Vec::with_capacity(padded.len() / 3),
            named: Vec::with_capacity(padded.len() / 3),
            spots: OnceLock::new(),
            padded: padded.clone(),
            dialect,
            names: keywords::names(dialect, (padded.len() / 400).min(1 << 14)),
            directives: Vec::new(),
            flaws: Vec::new(),
        };
        let at = if padded.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        Lexer { text: padded, dialect, at, last_blank: (at, true), tokens, spots: None }
    }

    pub(super) fn into_spots(mut self) -> Vec<[u32; 2]> {
        self.spots = Some(Vec::with_capacity(self.tokens.kinds.capacity()));
        self.advance(usize::MAX);
        self.spots.unwrap_or_default()
    }

    pub fn is_done(&self) -> bool {
        self.tokens.kinds.last() == Some(&TokenKind::End)
    }

    /// Lexes until there are `wanted` tokens and the last is `;` or `,`, or to the end. No token
    /// before such a place can still change.
    pub fn advance(&mut self, wanted: usize) {
        let (text, mut scratch) = (self.text, Scratch::new());
        let mut at = self.at;
        while let Some(bytes) = text[at..].first_chunk() {
            let stop = block::take(bytes, &mut scratch, &mut self.tokens);
            if let Some(spots) = &mut self.spots {
                spots.extend(scratch.spots(at).take(self.tokens.kinds.len() - spots.len()));
            }
            at = match stop {
                Resume::Between(offset) => at + offset,
                Resume::Before(offset) if at + offset < text.len() - PADDING => self.other(at + offset),
                Resume::Before(_) => break,
            };
            if self.tokens.kinds.len() >= wanted
                && matches!(self.tokens.kinds.last(), Some(TokenKind::Semicolon | TokenKind::Comma))
            {
                self.at = at;
                return;
            }
        }
        self.push(TokenKind::End, text.len() - PADDING, text.len() - PADDING);
    }

    /// Whether only white space and comments stand before a byte on its line.
    fn starts_line(&self, at: usize) -> bool {
        let (blank_end, was_first) = self.last_blank;
        let spaces = self.text[blank_end..at]
            .iter()
            .rev()
            .take_while(|byte| matches!(byte, b' ' | b'\t' | 0x0b..=b'\r'))
            .count();
        if at - spaces == blank_end { was_first } else { self.text[at - spaces - 1] == b'\n' }
    }

    /// Steps over a comment or a null byte, which count as a space.
    fn blank(&mut self, start: usize, end: usize) -> usize {
        self.last_blank = (end, self.starts_line(start));
        end
    }

    #[inline(always)]
    fn push(&mut self, kind: TokenKind, start: usize, end: usize) -> usize {
        self.push_word(kind, Name(0), start, end)
    }

    #[inline(always)]
    fn push_word(&mut self, kind: TokenKind, name: Name, start: usize, end: usize) -> usize {
        self.tokens.kinds.push(kind);
        self.tokens.named.push(name);
        self.spots.iter_mut().for_each(|spots| spots.push([start as u32, end as u32]));
        end
    }

    fn invalid(&mut self, start: usize, end: usize, flaw: &'static str) -> usize {
        self.tokens.flaws.push((self.tokens.kinds.len() as u32, flaw));
        self.push(TokenKind::Invalid, start, end)
    }

    #[cold]
    fn retag(&mut self, token: usize, kind: TokenKind) {
        self.tokens.kinds[token] = kind;
    }

    /// A word that is very long, not all ASCII, or dependent on its neighbours.
    fn word(&mut self, start: usize, end: usize) -> usize {
        let spelling = &self.text[start..end];
        let mut word = match spelling.contains(&b'\\') {
            true => self.tokens.names.intern(&identifier::canonical(spelling)),
            false => self.tokens.names.intern(spelling),
        };
        match (word.care, self.text[end]) {
            (Care::Prefix, b'"') => return self.literal(start, b'"'),
            (Care::Prefix, b'\'') if !spelling.ends_with(b"R") => return self.literal(start, b'\''),
            (Care::Complex, _) => word.kind = self.join_complex(word.kind),
            _ => {}
        }
        self.push_word(word.kind, word.name, start, end)
    }

    /// Makes a keyword of `_Float32` and its kin where `_Complex` is in the same list.
    fn join_complex(&mut self, kind: TokenKind) -> TokenKind {
        use TokenKind::*;
        let is_between = |kind: &TokenKind| {
            matches!(kind, Const | Volatile | Atomic | Static | Extern | Typedef | Register | Auto | Inline)
        };
        let Some(other) = self.tokens.kinds.iter().rposition(|kind| !is_between(kind)) else { return kind };
        let names = &self.tokens.names;
        match (self.tokens.kinds[other], kind) {
            (Complex, Identifier) => return FloatingType,
            (Identifier, Complex) if keywords::is_floating_name(names.spelling(self.tokens.name(other as u32))) => {
                self.retag(other, FloatingType);
            }
            _ => {}
        }
        kind
    }

    fn literal(&mut self, start: usize, quote: u8) -> usize {
        let literal::Literal { end, verdict } = literal::scan(self.text, start);
        match (verdict, self.tokens.kinds.last()) {
            (Err(flaw), _) => self.invalid(start, end, flaw),
            _ if quote == b'\'' => self.push(TokenKind::Constant, start, end),
            (_, Some(TokenKind::StringLiteral)) => {
                self.spots.iter_mut().filter_map(|spots| spots.last_mut()).for_each(|spot| spot[1] = end as u32);
                end
            }
            _ => self.push(TokenKind::StringLiteral, start, end),
        }
    }

    fn number(&mut self, start: usize) -> usize {
        let end = number::end(self.text, start, self.dialect);
        let spelling = &self.text[start..end];
        match number::check(spelling, self.dialect.microsoft) {
            Ok(_) => self.push(TokenKind::Constant, start, end),
            Err(_) if number::is_version(spelling) => self.push(TokenKind::Version, start, end),
            Err(flaw) => self.invalid(start, end, flaw),
        }
    }

    fn directive(&mut self, start: usize) -> usize {
        // Nearly all are line markers, which have no `*` and so no comment that could lengthen them.
        let stop = memchr::memchr2(b'\n', b'*', &self.text[start..]).map(|length| start + length);
        let is_marker = matches!(self.text[start..], [b'#', b' ', b'0'..=b'9', ..]);
        let plain = stop.filter(|&stop| is_marker && self.text[stop] == b'\n');
        let end = plain.unwrap_or_else(|| trivia::directive_end(self.text, start));
        self.tokens.directives.push(start as u32..end as u32);
        if plain.is_some() || trivia::survives_preprocessing(&self.text[start..end]) {
            return end;
        }
        self.invalid(start, end, "this directive needs the preprocessor, but the text is read as preprocessed")
    }

    /// Whatever the fast path does not take.
    #[inline(never)]
    fn other(&mut self, at: usize) -> usize {
        let text = self.text;
        let standard = self.dialect.standard;
        match text[at..] {
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => self.number(at),
            [quote @ (b'"' | b'\''), ..] => self.literal(at, quote),
            // Compilers take a null byte for a space.
            [0, ..] => self.blank(at, at + 1),
            [b'/', b'*', ..] => match trivia::block_comment_end(text, at) {
                Some(end) => self.blank(at, end),
                None => self.invalid(at, text.len() - PADDING, "this comment has no closing `*/`"),
            },
            [b'[', ..] | [b'<', b':', ..] => {
                self.retag(self.tokens.kinds.len() - 1, TokenKind::AttributeOpen);
                self.push(TokenKind::LeftBracket, at, at + 1 + usize::from(text[at] == b'<'))
            }
            // In ISO C89, `a //* comment */ b` divides.
            [b'/', b'/', next, ..] if next != b'*' || standard.is_gnu() || standard.edition() >= Edition::C99 => {
                trivia::line_end(text, at)
            }
            [b'#', ..] | [b'%', b':', ..] if self.starts_line(at) => self.directive(at),
            [b'#', ..] => self.invalid(at, at + 1, "`#` can only start a directive, first on its line"),
            [b'%', b':', ..] => self.invalid(at, at + 2, "`%:` can only start a directive, first on its line"),
            _ => match (identifier::end(text, at), punctuator::long(&text[at..])) {
                (end, _) if end > at => self.word(at, end),
                (_, Some((kind, length))) => self.push(kind, at, at + length),
                _ => {
                    let length = identifier::extended(text, at).map_or(1, |character| character.1);
                    self.invalid(at, at + length, "C has no use for this character here")
                }
            },
        }
    }
}
