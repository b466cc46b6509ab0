//! The lexer's fast path. It classifies a block of bytes at once with vector instructions, and then
//! takes the block's punctuators and words with hardly a branch that depends on the text.

use wide::u8x16;

use super::{identifier, punctuator};
use crate::syntax::buffer::{Care, Name, Names, Tokens, Word};
use crate::syntax::token::TokenKind;

/// Tokens are taken from the first bytes of a block. The rest shows where a word ends.
const TAKEN: usize = 48;
const CLASSIFIED: usize = 64;
/// How many bytes a block must have.
pub const SIZE: usize = CLASSIFIED + 16;

/// Where the lexer goes on after a block, in bytes from its start.
pub enum Resume {
    /// At a place between tokens.
    Between(usize),
    /// At something that it cannot take.
    Before(usize),
}

/// A block's tokens, before they join the rest. Any `u8` is an index, which saves the checks.
pub struct Scratch {
    kinds: [TokenKind; 256],
    names: [Name; 256],
    starts: [u8; 256],
    ends: [u8; 256],
    /// Which of them are words.
    words: [u8; 256],
}

impl Scratch {
    pub fn new() -> Scratch {
        Scratch {
            kinds: [TokenKind::End; 256],
            names: [Name(0); 256],
            starts: [0; 256],
            ends: [0; 256],
            words: [0; 256],
        }
    }

    /// The bytes of the tokens of a block that starts at `base`.
    pub fn spans(&self, base: usize) -> impl Iterator<Item = [u32; 2]> {
        self.starts.iter().zip(&self.ends).map(move |(&start, &end)| [start, end].map(|at| base as u32 + u32::from(at)))
    }
}

/// A bit for each byte that can be in a word, and one for each that is white space.
#[inline(always)]
fn classify(block: &[u8; SIZE]) -> (u64, u64) {
    let (mut words, mut spaces) = (0, 0);
    for (index, bytes) in block.as_chunks::<16>().0[..CLASSIFIED / 16].iter().enumerate() {
        let bytes = u8x16::from_array(*bytes);
        let space = bytes.simd_eq(u8x16::splat(b' ')) | identifier::within(bytes, b'\t', b'\r');
        words |= u64::from(identifier::word_bytes(bytes).to_bitmask()) << (16 * index);
        spaces |= u64::from(space.to_bitmask()) << (16 * index);
    }
    (words, spaces)
}

/// Adds the tokens of a block that starts between tokens.
#[inline(always)]
pub fn take(block: &[u8; SIZE], scratch: &mut Scratch, tokens: &mut Tokens) -> Resume {
    let (words, spaces) = classify(block);
    let mut starts = (words & !(words << 1) | !(words | spaces)) & ((1 << TAKEN) - 1);
    let (mut count, mut word_count, mut obstacle) = (0u8, 0u8, None);
    while starts != 0 {
        let at = starts.trailing_zeros() as u8 % CLASSIFIED as u8;
        let (kind, length) = punctuator::by_pair(block[usize::from(at)], block[usize::from(at) + 1]);
        let previous = || count.checked_sub(1).map(|last| &scratch.kinds[usize::from(last)]).or(tokens.kinds.last());
        if length == 0 || kind == TokenKind::LeftBracket && previous() == Some(&kind) {
            obstacle = Some(at);
            break;
        }
        let (index, end) = (usize::from(count), at + length);
        starts &= u64::MAX.wrapping_shl(end.into());
        (scratch.kinds[index], scratch.starts[index], scratch.ends[index]) = (kind, at, end);
        scratch.words[usize::from(word_count)] = count;
        word_count += u8::from(kind == TokenKind::Identifier);
        count += 1;
    }
    for &index in &scratch.words[..word_count.into()] {
        let at = scratch.starts[usize::from(index)] % CLASSIFIED as u8;
        let length = (words >> at).trailing_ones() as u8;
        let Some(word) = word(block, at.into(), length.into(), &mut tokens.names) else {
            (count, obstacle) = (index, Some(at));
            break;
        };
        let index = usize::from(index);
        (scratch.kinds[index], scratch.names[index], scratch.ends[index]) = (word.kind, word.name, at + length);
    }
    tokens.extend(&scratch.kinds[..count.into()], &scratch.names[..count.into()]);
    let end = count.checked_sub(1).map_or(0, |last| scratch.ends[usize::from(last)].into());
    obstacle.map_or(Resume::Between(end.max(TAKEN)), |at| Resume::Before(at.into()))
}

/// The word or the decimal number that a run of word bytes is, if that is all there is to it.
#[inline(always)]
fn word(block: &[u8; SIZE], at: usize, length: usize, names: &mut Names) -> Option<Word> {
    if at + length >= CLASSIFIED || punctuator::may_join_word(block[at + length]) {
        return None;
    }
    let known = block[at..].first_chunk().filter(|_| length < 16).and_then(|window| names.find_short(window, length));
    known
        .or_else(|| unusual(&block[at..at + length], block[at + length], names))
        .filter(|word| word.care != Care::Pragma)
}

#[inline(never)]
fn unusual(spelling: &[u8], next: u8, names: &mut Names) -> Option<Word> {
    if !spelling[0].is_ascii_digit() {
        return Some(names.intern(spelling));
    }
    let is_decimal = spelling[0] != b'0' && next != b'.' && spelling.iter().all(u8::is_ascii_digit);
    is_decimal.then_some(Word { name: Name(0), kind: TokenKind::Constant, care: Care::None })
}
