//! Keeps deeply nested calls linear.
//!
//! In `F(F(F(...)))` the result of each call is copied into that of the next, and scanned again there,
//! which is quadratic. So deep inside such a nest, a run of tokens that has no call left in it is put
//! aside, and one token of the class `Bundle` stands for it. That token is opened only where its content
//! matters: in the output, as an operand of `#` or `##`, and where its commas or parentheses count.

use super::Preprocessor;
use super::expand::{BUNDLED, Source};
use super::origins::Step;
use super::token::{BALANCED, Class, RAW, SPACE, Token};
use crate::syntax::limits::MAX_EXPANSION_TOKENS;
use crate::syntax::token::TokenKind;

/// Bundles are made inside this many pending calls, of runs of at least this many tokens. The tests of
/// the library make them everywhere, so that every test of expansion is one of bundles too.
const LEAST: (usize, usize) = if cfg!(test) { (0, 2) } else { (32, 16) };

/// The flag of a bundle whose parentheses match, though it may have commas outside them.
pub const MATCHED: u8 = 1 << 7;
/// The flag of a bundle whose first token [shields](Preprocessor::shields). Only parameters use [`RAW`].
pub const SHIELDS: u8 = RAW;

impl Preprocessor {
    /// Bundles the runs of an expanded argument, which is the end of a list from `start` on.
    #[inline]
    pub(super) fn bundle(&mut self, list: u32, start: usize) {
        let expander = &self.expander;
        if expander.pending.len() < LEAST.0 || expander.lists[BUNDLED as usize].len() > MAX_EXPANSION_TOKENS {
            return;
        }
        let tokens = self.expander.lists[list as usize].split_off(start);
        let shields = self.shields(&tokens);
        let is_settled: Vec<bool> =
            tokens.iter().zip(&shields).map(|(&token, &shields)| shields || !self.is_macro(token)).collect();
        let mut at = 0;
        for length in is_settled.chunk_by(|&one, &other| one && other).map(<[bool]>::len) {
            let (run, shields) = (&tokens[at..at + length], shields[at]);
            at += length;
            let lists = &mut self.expander.lists;
            if run.len() < LEAST.1 {
                lists[list as usize].extend_from_slice(run);
                continue;
            }
            let first = lists[BUNDLED as usize].len() as u32;
            let mut bundle = Token::new(Class::Bundle, TokenKind::Invalid, first, run.len() as u32).spaced_like(run[0]);
            bundle.flags |= balance(run) | (u8::from(shields) * SHIELDS);
            lists[BUNDLED as usize].extend_from_slice(run);
            lists[list as usize].push(bundle);
        }
    }

    /// For each token of an expanded argument, whether the name of a function-like macro before it can never
    /// be called. That is so if it is no `(`, and no later scan or `##` can turn it into one or take it away.
    fn shields(&self, tokens: &[Token]) -> Vec<bool> {
        let mut shields = vec![false; tokens.len() + 1];
        for (at, &token) in tokens.iter().enumerate().rev() {
            shields[at] = match (token.class, token.kind) {
                (Class::Bundle, _) => token.has(SHIELDS),
                (Class::Word, _) if self.is_macro(token) => shields[at + 1],
                (Class::Word, _) => {
                    shields[at + 1] || tokens.get(at + 1).is_some_and(|next| next.kind == TokenKind::LeftParen)
                }
                (_, kind) => !matches!(kind, TokenKind::LeftParen | TokenKind::RightParen | TokenKind::Comma),
            };
        }
        shields
    }

    /// Makes the tokens of a bundle the next to be read.
    pub(super) fn open_bundle(&mut self, bundle: Token) {
        let list = self.expander.lend();
        let mut tokens = std::mem::take(&mut self.expander.lists[list as usize]);
        self.unbundle_once(bundle, &mut tokens);
        self.expander.lists[list as usize] = tokens;
        self.expander.push_list(list, Source::Loose, false);
    }

    /// Appends the tokens of a bundle, among which may be other bundles.
    fn unbundle_once(&mut self, bundle: Token, out: &mut Vec<Token>) {
        let tokens = &self.expander.lists[BUNDLED as usize][bundle.address as usize..][..bundle.value as usize];
        let (first, mut last) = (out.len(), None);
        for &token in tokens {
            let step = match last {
                _ if bundle.origin == 0 => token.origin,
                Some((inner, step)) if inner == token.origin => step,
                _ => self.origins.add_step(Step::Argument { inner: token.origin, outer: bundle.origin }),
            };
            last = Some((token.origin, step));
            out.push(Token { origin: step, ..token });
        }
        out[first].flags = out[first].flags & !SPACE | bundle.flags & SPACE;
        self.expander.work += tokens.len() as u64;
    }

    /// Opens every bundle of a list from `start` on. It stops once the list is past its limit.
    #[inline]
    pub(super) fn unbundle(&mut self, tokens: &mut Vec<Token>, start: usize) {
        if self.expander.lists[BUNDLED as usize].is_empty() {
            return;
        }
        let mut pending = tokens.split_off(start);
        pending.reverse();
        while let Some(token) = pending.pop().filter(|_| tokens.len() <= MAX_EXPANSION_TOKENS) {
            if token.class == Class::Bundle {
                let first = pending.len();
                self.unbundle_once(token, &mut pending);
                pending[first..].reverse();
            } else {
                tokens.push(token);
            }
        }
    }
}

/// The flags [`MATCHED`] and [`BALANCED`] of a bundle of these tokens.
fn balance(tokens: &[Token]) -> u8 {
    let mut flags = MATCHED | BALANCED;
    let depth = tokens.iter().try_fold(0u32, |depth, token| match token.kind {
        TokenKind::LeftParen => Some(depth + 1),
        TokenKind::RightParen => depth.checked_sub(1),
        _ if token.class == Class::Bundle && !token.has(MATCHED) => None,
        kind => {
            if depth == 0 && (kind == TokenKind::Comma || token.class == Class::Bundle && !token.has(BALANCED)) {
                flags = MATCHED;
            }
            Some(depth)
        }
    });
    if depth == Some(0) { flags } else { 0 }
}
