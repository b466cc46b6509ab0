//! Punctuators (6.4.6). Nearly all are told by two bytes, from one table and without a branch.

use crate::syntax::token::TokenKind::{self, *};

const DIGRAPHS: [(&[u8], TokenKind); 4] =
    [(b"<:", LeftBracket), (b":>", RightBracket), (b"<%", LeftBrace), (b"%>", RightBrace)];

/// Pairs that may be the start of something longer, or of no punctuator.
const UNDECIDED: [&[u8]; 6] = [b"..", b"<<", b">>", b"/*", b"//", b"%:"];

type Pairs = [[(TokenKind, u8); 256]; 128];

/// By two bytes: the punctuator and its length, or length 0 if they do not tell.
static PAIRS: Pairs = {
    const fn enter(pairs: &mut Pairs, spelling: &[u8], entry: (TokenKind, u8)) {
        match *spelling {
            [first, second] => pairs[first as usize][second as usize] = entry,
            _ => pairs[spelling[0] as usize] = [entry; 256],
        }
    }
    let mut pairs = [[(Invalid, 0); 256]; 128];
    let mut length = 1;
    while length <= 2 {
        let mut at = LeftBracket as usize;
        while at <= BarEqual as usize {
            let kind = TokenKind::ALL[at];
            if kind.name().len() == length {
                enter(&mut pairs, kind.name().as_bytes(), (kind, length as u8));
            }
            at += 1;
        }
        length += 1;
    }
    let mut at = 0;
    while at < UNDECIDED.len() {
        enter(&mut pairs, UNDECIDED[at], (Invalid, 0));
        if at < DIGRAPHS.len() {
            enter(&mut pairs, DIGRAPHS[at].0, (DIGRAPHS[at].1, 2));
        }
        at += 1;
    }
    let mut after_digit = [(Identifier, 1); 256];
    let mut byte: u8 = 0;
    while byte.is_ascii() {
        if byte.is_ascii_alphabetic() || matches!(byte, b'_' | b'$') {
            enter(&mut pairs, &[byte], (Identifier, 1));
        } else if !byte.is_ascii_digit() && byte != b'.' && !may_join_word(byte) {
            after_digit[byte as usize] = (Constant, 1);
        }
        byte += 1;
    }
    let mut digit = b'0';
    while digit <= b'9' {
        pairs[digit as usize] = after_digit;
        enter(&mut pairs, &[b'.', digit], (Invalid, 0));
        digit += 1;
    }
    pairs
};

/// The punctuator that two bytes start and its length, which is 0 if they do not tell. The same
/// table knows a constant of one digit, and gives the start of a word or of a longer number as an
/// identifier.
#[inline(always)]
pub fn by_pair(first: u8, second: u8) -> (TokenKind, u8) {
    PAIRS.get(usize::from(first)).map_or((Invalid, 0), |row| row[usize::from(second)])
}

/// Whether a byte after a word may go on with it, or make it the prefix of a literal.
#[inline(always)]
pub const fn may_join_word(byte: u8) -> bool {
    (byte == b'\\') | (byte == b'"') | (byte == b'\'') | !byte.is_ascii()
}

/// The punctuator that starts with a pair that does not tell.
pub fn long(text: &[u8]) -> Option<(TokenKind, usize)> {
    Some(match text {
        [b'.', b'.', b'.', ..] => (Ellipsis, 3),
        [b'.', ..] => (Dot, 1),
        [b'<', b'<', b'=', ..] => (ShiftLeftEqual, 3),
        [b'<', b'<', ..] => (ShiftLeft, 2),
        [b'>', b'>', b'=', ..] => (ShiftRightEqual, 3),
        [b'>', b'>', ..] => (ShiftRight, 2),
        [b'/', ..] => (Slash, 1),
        _ => return None,
    })
}
