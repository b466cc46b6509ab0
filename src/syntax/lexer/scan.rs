//! The lexer's loop, and all that its fast path leaves to it.

use std::ops::Range;

use super::block::{self, Resume, Scratch};
use super::{PADDING, STRAY_CHARACTER, STRAY_DIGRAPH, STRAY_HASH, identifier, literal, number, punctuator, trivia};
use crate::syntax::buffer::{Care, Tokens};
use crate::syntax::options::Dialect;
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
    /// Every line that starts with `#`, without its line break, and every pragma operator.
    pub directives: Vec<Range<u32>>,
    /// The first byte and the end of each token, if they are wanted.
    spans: Option<Vec<[u32; 2]>>,
}

impl<'a> Lexer<'a> {
    /// Starts on a text that ends with [`PADDING`] zero bytes.
    pub fn new(padded: &'a [u8], dialect: Dialect) -> Lexer<'a> {
        let (tokens, directives) = (Tokens::new(dialect, padded.len()), Vec::new());
        let at = if padded.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        Lexer { text: padded, dialect, at, last_blank: (at, true), tokens, directives, spans: None }
    }

    /// Lexes the whole text for the first byte and the end of each token.
    pub fn into_spans(mut self) -> Vec<[u32; 2]> {
        self.spans = Some(Vec::with_capacity(self.tokens.kinds.capacity()));
        self.advance(usize::MAX);
        self.spans.unwrap_or_default()
    }

    /// Lexes until there are `wanted` tokens and the last is `;` or `,`, or to the end. No token
    /// before such a place can still change.
    pub fn advance(&mut self, wanted: usize) {
        if self.tokens.is_ended() {
            return;
        }
        let (text, mut scratch) = (self.text, Scratch::new());
        let mut at = self.at;
        while let Some(bytes) = text[at..].first_chunk() {
            let resume = block::take(bytes, &mut scratch, &mut self.tokens);
            if let Some(spans) = &mut self.spans {
                spans.extend(scratch.spans(at).take(self.tokens.kinds.len() - spans.len()));
            }
            at = match resume {
                Resume::Between(offset) => at + offset,
                Resume::Before(offset) if at + offset < text.len() - PADDING => self.other(at + offset),
                Resume::Before(_) => break,
            };
            if self.tokens.can_pause(wanted) {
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

    /// Notes the bytes of the token that was just pushed, and returns their end.
    #[inline(always)]
    fn span(&mut self, start: usize, end: usize) -> usize {
        self.spans.iter_mut().for_each(|spans| spans.push([start as u32, end as u32]));
        end
    }

    #[inline(always)]
    fn push(&mut self, kind: TokenKind, start: usize, end: usize) -> usize {
        self.tokens.push(kind);
        self.span(start, end)
    }

    fn invalid(&mut self, start: usize, end: usize, flaw: &'static str) -> usize {
        self.tokens.push_invalid(flaw);
        self.span(start, end)
    }

    /// A word that is very long, not all ASCII, or dependent on its neighbours.
    fn word(&mut self, start: usize, end: usize) -> usize {
        let spelling = &self.text[start..end];
        let word = match spelling.contains(&b'\\') {
            true => self.tokens.names.intern(&identifier::canonical(spelling)),
            false => self.tokens.names.intern(spelling),
        };
        match (word.care, self.text[end]) {
            (Care::Prefix, b'"') => return self.literal(start, b'"'),
            (Care::Prefix, b'\'') if !spelling.ends_with(b"R") => return self.literal(start, b'\''),
            (Care::Pragma, _) if let Some(end) = trivia::pragma_operator_end(self.text, start) => {
                self.directives.push(start as u32..end as u32);
                return end;
            }
            _ => self.tokens.push_named(word.kind, word.name),
        }
        self.span(start, end)
    }

    fn literal(&mut self, start: usize, quote: u8) -> usize {
        let literal::Literal { end, verdict } = literal::scan(self.text, start);
        match verdict {
            Err(flaw) => self.invalid(start, end, flaw),
            _ if quote == b'\'' => self.push(TokenKind::Constant, start, end),
            _ if self.tokens.push_string() => self.span(start, end),
            _ => {
                self.spans.iter_mut().filter_map(|spans| spans.last_mut()).for_each(|span| span[1] = end as u32);
                end
            }
        }
    }

    fn number(&mut self, start: usize) -> usize {
        let end = number::end(self.text, start, self.dialect);
        match number::kind(&self.text[start..end], self.dialect) {
            Ok(kind) => self.push(kind, start, end),
            Err(flaw) => self.invalid(start, end, flaw),
        }
    }

    fn directive(&mut self, start: usize) -> usize {
        // Nearly all are line markers, which have no `*` and so no comment that could lengthen them.
        let stop = memchr::memchr2(b'\n', b'*', &self.text[start..]).map(|length| start + length);
        let is_marker = matches!(self.text[start..], [b'#', b' ', b'0'..=b'9', ..]);
        let plain = stop.filter(|&stop| is_marker && self.text[stop] == b'\n');
        let end = plain.unwrap_or_else(|| trivia::directive_end(self.text, start));
        self.directives.push(start as u32..end as u32);
        if plain.is_some() {
            return end;
        }
        if let (b"pragma", text) = trivia::split_directive(&self.text[start..end]) {
            self.tokens.names.obey_pragma(text);
        }
        if trivia::survives_preprocessing(&self.text[start..end]) {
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
                self.tokens.push_left_bracket();
                self.span(at, at + 1 + usize::from(text[at] == b'<'))
            }
            // In ISO C89, `a //* comment */ b` divides.
            [b'/', b'/', next, ..] if next != b'*' || standard.is_gnu() || standard.edition() >= Edition::C99 => {
                trivia::line_end(text, at)
            }
            [b'#', ..] | [b'%', b':', ..] if self.starts_line(at) => self.directive(at),
            [b'#', ..] => self.invalid(at, at + 1, STRAY_HASH),
            [b'%', b':', ..] => self.invalid(at, at + 2, STRAY_DIGRAPH),
            _ => match (identifier::end(text, at), punctuator::long(&text[at..])) {
                (end, _) if end > at => self.word(at, end),
                (_, Some((kind, length))) => self.push(kind, at, at + length),
                _ => {
                    let length = identifier::extended(text, at).map_or(1, |character| character.1);
                    self.invalid(at, at + length, STRAY_CHARACTER)
                }
            },
        }
    }
}
