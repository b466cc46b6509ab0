//! The brackets of one external declaration, found by its tokens alone: where it ends, which bracket closes
//! which, and what each pair of braces holds.

use std::ops::Range;

use crate::syntax::token::TokenKind::{self, *};

/// How far the declarations of an old-style definition's parameters are followed, in tokens.
const OLD_STYLE_TOKENS: usize = 2000;
/// How many words may stand between `struct` and its `{`.
const TAG_WORDS: usize = 8;

const NONE: u32 = u32::MAX;

/// What the innermost brackets around a token hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    File,
    Block,
    Members,
    /// Initializers or enumerators.
    List,
    /// Anything in parentheses or square brackets.
    Parentheses,
}

#[derive(Clone, Copy)]
struct Entry {
    /// For a bracket, the other of its pair.
    partner: u32,
    /// The innermost bracket that is open before the token, or for a closing one around its pair.
    around: u32,
    /// For an opening bracket, what it holds.
    holds: Context,
}

pub struct Brackets {
    /// The external declaration, and perhaps some macros before it that have no `;`.
    pub tokens: Range<u32>,
    entries: Vec<Entry>,
    /// The first closing bracket that is not of the kind that is open. The tokens end soon after it.
    pub mismatch: Option<u32>,
}

impl Brackets {
    /// Finds the declaration that starts at `within.start`. It goes on at least to the token `least`.
    pub fn new(kinds: &[TokenKind], within: Range<u32>, least: u32) -> Brackets {
        let mut found = Brackets { tokens: within.start..within.start, entries: Vec::new(), mismatch: None };
        let (mut open, mut is_old_style, mut has_initializer) = (NONE, false, false);
        for token in within {
            let kind = kinds[token as usize];
            found.entries.push(Entry { partner: NONE, around: open, holds: Context::Parentheses });
            found.tokens.end = token + 1;
            let mut ends = false;
            match kind {
                LeftParen | LeftBracket | AttributeOpen => open = token,
                LeftBrace => {
                    found.entry_mut(token).holds = found.holder(kinds, token, has_initializer);
                    (open, is_old_style) = (token, false);
                }
                RightParen | RightBracket | RightBrace => {
                    let closed = found.close(kinds, open, token);
                    open = closed.map_or(NONE, |closed| found.entry(closed).around);
                    let next = kinds[token as usize + 1];
                    let is_body = closed.is_some_and(|closed| found.entry(closed).holds == Context::Block);
                    let is_last = is_body || kind == RightBrace && found.mismatch.is_some();
                    ends = is_last && !has_initializer && !matches!(next, Semicolon | Comma | Equal);
                    is_old_style |= kind == RightParen
                        && found.depth_is_low(open)
                        && closed.is_some_and(|closed| starts_old_style(kinds, closed));
                }
                Equal | Comma if open == NONE => has_initializer = kind == Equal,
                Semicolon => {
                    ends = !is_old_style;
                    has_initializer &= open != NONE;
                }
                _ => {}
            }
            if ends && open == NONE && token >= least {
                break;
            }
        }
        found
    }

    /// Whether at most one parenthesis is open, as around the name of a function that returns a pointer.
    fn depth_is_low(&self, open: u32) -> bool {
        open == NONE || self.entry(open).around == NONE && self.entry(open).holds == Context::Parentheses
    }

    /// Pairs a closing bracket with the open one, and returns that. After a mismatch, a `}` closes the
    /// parentheses inside its braces too, and any other bracket closes nothing.
    fn close(&mut self, kinds: &[TokenKind], mut open: u32, token: u32) -> Option<u32> {
        let kind = kinds[token as usize];
        let fits = |open: u32| {
            matches!(
                (kinds[open as usize], kind),
                (LeftParen, RightParen) | (LeftBracket | AttributeOpen, RightBracket) | (LeftBrace, RightBrace)
            )
        };
        if open == NONE || !fits(open) {
            self.mismatch.get_or_insert(token);
            while kind == RightBrace && open != NONE && !fits(open) {
                open = self.entry(open).around;
            }
            if open == NONE || !fits(open) {
                // The bracket stands in for a pair of its own, so that what is open stays open.
                return Some(token).filter(|_| open != NONE);
            }
        }
        self.entry_mut(open).partner = token;
        let around = self.entry(open).around;
        (self.entry_mut(token).partner, self.entry_mut(token).around) = (open, around);
        Some(open)
    }

    /// What a `{` opens.
    fn holder(&self, kinds: &[TokenKind], brace: u32, has_initializer: bool) -> Context {
        let kind = |token: u32| if self.tokens.contains(&token) { kinds[token as usize] } else { End };
        let (before, around) = (kind(brace.wrapping_sub(1)), self.context(brace));
        // Look back for `struct`, past a tag, attributes and the base type of an enumeration.
        let mut at = brace.wrapping_sub(1);
        for _ in 0..TAG_WORDS {
            match kind(at) {
                Struct | Union => return Context::Members,
                Enum => return Context::List,
                RightParen | RightBracket => {
                    let word = self.partner(at).map_or(NONE, |open| open.wrapping_sub(1));
                    let follows_keyword = matches!(kind(word.wrapping_sub(1)), Struct | Union | Enum);
                    if kind(at) == RightParen && !follows_keyword && !kind(word).starts_vendor_attribute() {
                        break;
                    }
                    at = word;
                }
                other if matches!(other, Identifier | Colon) || other.starts_type_specifier() => {
                    at = at.wrapping_sub(1)
                }
                other if other.starts_vendor_attribute() => at = at.wrapping_sub(1),
                _ => break,
            }
        }
        let is_cast = || {
            let word = self.partner(brace - 1).map_or(End, |open| kind(open.wrapping_sub(1)));
            !matches!(word, Identifier | If | For | While | Switch | RightParen | Attribute)
        };
        match (before, around) {
            (LeftParen, _) => Context::Block,
            (Equal, _) | (_, Context::List) => Context::List,
            (_, Context::File) if has_initializer => Context::List,
            (RightParen, Context::Block | Context::Parentheses) if is_cast() => Context::List,
            _ => Context::Block,
        }
    }

    fn entry(&self, token: u32) -> Entry {
        let outside = Entry { partner: NONE, around: NONE, holds: Context::File };
        self.entries.get(token.wrapping_sub(self.tokens.start) as usize).copied().unwrap_or(outside)
    }

    fn entry_mut(&mut self, token: u32) -> &mut Entry {
        &mut self.entries[(token - self.tokens.start) as usize]
    }

    /// The other bracket of a pair.
    pub fn partner(&self, bracket: u32) -> Option<u32> {
        Some(self.entry(bracket).partner).filter(|&token| token != NONE)
    }

    /// The innermost opening bracket that a token stands after and inside.
    pub fn around(&self, token: u32) -> Option<u32> {
        Some(self.entry(token).around).filter(|&token| token != NONE)
    }

    pub fn context(&self, token: u32) -> Context {
        self.entry(self.entry(token).around).holds
    }

    /// The tokens of each argument between a `(` and its `)`.
    pub fn arguments<'a>(&'a self, kinds: &'a [TokenKind], open: u32) -> impl Iterator<Item = Range<u32>> + 'a {
        let (close, mut start) = (self.partner(open).unwrap_or(open), open + 1);
        std::iter::from_fn(move || {
            let mut end = Some(start).filter(|&start| start <= close)?;
            while end < close && kinds[end as usize] != Comma {
                end = self.partner(end).unwrap_or(end).max(end) + 1;
            }
            Some(std::mem::replace(&mut start, end + 1)..end)
        })
    }
}

/// Whether a `(` starts an identifier list that declarations of its names follow, and then a body.
pub fn starts_old_style(kinds: &[TokenKind], open: u32) -> bool {
    let rest = &kinds[open as usize + 1..];
    let rest = &rest[..rest.len().min(OLD_STYLE_TOKENS)];
    let names = 1 + rest.chunks(2).take_while(|pair| *pair == [Identifier, Comma]).count();
    let Some([Identifier, RightParen, after @ ..]) = rest.get(2 * names - 2..) else { return false };
    if matches!(after, [Semicolon | Comma | Equal | LeftBrace, ..]) {
        return false;
    }
    let mut semicolons = 0;
    for pair in after.windows(2) {
        match pair {
            [Semicolon, LeftBrace] => return true,
            [Semicolon, _] if semicolons + 1 < names => semicolons += 1,
            [Semicolon | LeftBrace | RightBrace | Equal, _] => return false,
            _ => {}
        }
    }
    false
}
