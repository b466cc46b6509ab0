//! The check of 6.7.2 §2 that the grammar's shape leaves open: which arithmetic keywords combine.
//!
//! The filter lists the multisets. This says instead which pairs of keywords exclude each other.

use crate::syntax::token::TokenKind;

/// The keywords of a list of specifiers, a bit for each.
pub type Words = u32;

pub const TYPEDEF: Words = 1 << 0;
pub const AUTO: Words = 1 << 1;
/// A type specifier that stands alone.
pub const LONE: Words = 1 << 2;
const CHAR: Words = 1 << 3;
const SHORT: Words = 1 << 4;
const INT: Words = 1 << 5;
const LONG: Words = 1 << 6;
const SECOND_LONG: Words = 1 << 7;
/// `float`, `_Float16` and the like.
const FLOAT: Words = 1 << 8;
const DOUBLE: Words = 1 << 9;
const SIGN: Words = 1 << 10;
pub const COMPLEX: Words = 1 << 11;
/// `__int128` or `_BitInt`.
const SIZED: Words = 1 << 12;
const FIXED: Words = 1 << 13;
const SAT: Words = 1 << 14;
const INT64: Words = 1 << 15;
/// The type specifier that stands alone is `_Float64` or one of its kin, and so may take `_Complex`.
pub const FLOATING_NAME: Words = 1 << 16;

pub const ANY_TYPE: Words = !(TYPEDEF | AUTO);
const BASE: Words = CHAR | INT | FLOAT | DOUBLE | SIZED | FIXED | INT64;

/// The bit of a keyword, and the bits that it cannot stand beside.
#[inline]
fn entry(list: Words, kind: TokenKind) -> Option<(Words, Words)> {
    Some(match kind {
        TokenKind::Char => (CHAR, BASE | SHORT | LONG | SAT),
        TokenKind::Short => (SHORT, SHORT | LONG | CHAR | FLOAT | DOUBLE | SIZED | INT64),
        TokenKind::Int => (INT, BASE & !INT64 | SAT),
        TokenKind::Long if list & LONG != 0 => (SECOND_LONG, SECOND_LONG | DOUBLE),
        TokenKind::Long => (LONG, SHORT | CHAR | FLOAT | SIZED | INT64),
        TokenKind::Float | TokenKind::FloatingType => (FLOAT, BASE | SHORT | LONG | SIGN | SAT),
        TokenKind::Double => (DOUBLE, BASE | SHORT | SECOND_LONG | SIGN | SAT),
        TokenKind::Signed | TokenKind::Unsigned => (SIGN, SIGN | FLOAT | DOUBLE),
        TokenKind::Complex => (COMPLEX, COMPLEX | FIXED | SAT),
        TokenKind::Int128 | TokenKind::BitInt => (SIZED, BASE | SHORT | LONG | SAT),
        TokenKind::SizedInteger => (INT64, BASE & !INT | SHORT | LONG | SAT),
        TokenKind::FixedPointType => (FIXED, BASE | COMPLEX),
        TokenKind::Sat => (SAT, SAT | COMPLEX | BASE & !FIXED),
        _ => return None,
    })
}

/// The bit that an arithmetic keyword adds to a list.
#[inline]
pub fn bit(list: Words, kind: TokenKind) -> Words {
    entry(list, kind).map_or(0, |(bit, _)| bit)
}

/// Whether a token is an arithmetic keyword that cannot join a list.
#[inline]
pub fn clashes(list: Words, kind: TokenKind) -> bool {
    entry(list, kind).is_some_and(|(_, excluded)| list & excluded != 0)
}

/// Whether a list with a type specifier may end. `_Sat` is the one keyword that needs another.
#[inline]
pub fn may_end(list: Words) -> bool {
    list & (SAT | FIXED) != SAT
}
