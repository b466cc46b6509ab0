//! Preprocessing numbers (6.4.8), and which of them are constants (6.4.4).

use super::{Feature, identifier};
use crate::syntax::options::Dialect;
use crate::syntax::standard::Edition;
use crate::syntax::token::TokenKind;

/// The end of the preprocessing number at `start`. It takes all that it can, so that `0x7e-3` is
/// one bad number and not a subtraction.
pub fn end(text: &[u8], start: usize, dialect: Dialect) -> usize {
    let edition = dialect.standard.edition();
    let hex_floats = edition >= Edition::C99 || dialect.standard.is_gnu();
    // For Microsoft, `0x1e+1` is a sum.
    let is_e_a_digit = dialect.microsoft && matches!(text[start..], [b'0', b'x' | b'X', ..]);
    let mut at = start + 1;
    loop {
        at += match (text[at], text[at + 1]) {
            (b'e' | b'E', b'+' | b'-') if !is_e_a_digit => 2,
            (b'p' | b'P', b'+' | b'-') if hex_floats => 2,
            (b'\'', next) if edition >= Edition::C23 && (next.is_ascii_alphanumeric() || next == b'_') => 2,
            (byte, _) if byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'_' | b'$') => 1,
            _ => match identifier::end(text, at) - at {
                0 => return at,
                length => length,
            },
        }
    }
}

/// The kind of token that a preprocessing number is, or why it is none.
pub fn kind(number: &[u8], dialect: Dialect) -> Result<TokenKind, &'static str> {
    match check(number, dialect.microsoft) {
        Ok(_) => Ok(TokenKind::Constant),
        Err(_) if is_version(number) => Ok(TokenKind::Version),
        Err(flaw) => Err(flaw),
    }
}

/// Whether it is like `10.4.2` or `10_4`.
fn is_version(number: &[u8]) -> bool {
    [(b'.', 3), (b'_', 2)].into_iter().any(|(separator, least)| {
        let parts = || number.split(|&byte| byte == separator);
        parts().count() >= least && parts().all(|part| !part.is_empty() && part.iter().all(u8::is_ascii_digit))
    })
}

/// Checks that a preprocessing number is a constant, and gives the latest feature that it uses.
pub fn check(number: &[u8], microsoft: bool) -> Result<Option<Feature>, &'static str> {
    let (radix, mut rest, mut feature) = match number {
        [b'0', b'x' | b'X', rest @ ..] => (16, rest, None),
        [b'0', b'b' | b'B', rest @ ..] => (2, rest, Some(Feature::since(Edition::C23, "a binary constant"))),
        [b'0', b'o' | b'O', rest @ ..] => (8, rest, Some(Feature::since(Edition::C2y, "the prefix `0o`"))),
        _ => (10, number, None),
    };
    let whole = digits(&mut rest, radix.max(10));
    let fraction = rest.strip_prefix(b".").map(|after| {
        rest = after;
        digits(&mut rest, radix.max(10))
    });
    if whole.is_empty() && fraction.is_none_or(<[u8]>::is_empty) {
        return Err("this constant has no digits");
    }
    let marker = if radix == 16 { b'p' } else { b'e' };
    let has_exponent = rest.first().is_some_and(|byte| byte.to_ascii_lowercase() == marker);
    if has_exponent {
        rest = &rest[if matches!(rest.get(1), Some(b'+' | b'-')) { 2 } else { 1 }..];
        if digits(&mut rest, 10).is_empty() {
            return Err("this exponent has no digits");
        }
    }
    let suffix = if fraction.is_some() || has_exponent {
        match radix {
            2 => return Err("a binary constant cannot have a fraction or an exponent"),
            8 => return Err("an octal constant cannot have a fraction or an exponent"),
            16 if !has_exponent => return Err("a hexadecimal floating constant needs a `p` exponent"),
            16 => feature = Some(Feature::since(Edition::C99, "a hexadecimal floating constant")),
            _ if rest.contains(&b'.') => return Err("this number has too many dots; `...` needs a space before it"),
            _ => {}
        }
        floating_suffix(rest, radix).ok_or("this floating constant has an invalid suffix")?
    } else {
        if radix == 2 && whole.iter().any(|&digit| digit > b'1') {
            return Err("a binary constant has only the digits 0 and 1");
        }
        if (radix == 8 || radix == 10 && whole[0] == b'0') && whole.iter().any(|&digit| digit > b'7') {
            return Err("a constant that starts with 0 is octal, and has no digit 8 or 9");
        }
        if matches!(rest.first(), Some(b'+' | b'-')) {
            return Err("a sign after `e` is part of the number; put a space before it");
        }
        integer_suffix(rest, microsoft).ok_or("this integer constant has an invalid suffix")?
    };
    Ok(feature.map(|feature| feature.or_later(suffix)).or(suffix))
}

/// Takes digits, with the separators between them.
fn digits<'a>(rest: &mut &'a [u8], radix: u32) -> &'a [u8] {
    let is_digit = |at: usize| rest.get(at).is_some_and(|&byte| char::from(byte).is_digit(radix));
    let mut at = 0;
    while is_digit(at) || at > 0 && rest.get(at) == Some(&b'\'') && is_digit(at + 1) {
        at += 1;
    }
    let (digits, after) = rest.split_at(at);
    *rest = after;
    digits
}

fn integer_suffix(mut suffix: &[u8], microsoft: bool) -> Option<Option<Feature>> {
    if let ([b'u' | b'U', b'i' | b'I', bits @ ..] | [b'i' | b'I', bits @ ..], true) = (suffix, microsoft)
        && matches!(bits, b"8" | b"16" | b"32" | b"64")
    {
        return Some(Some(Feature::microsoft("a sized integer suffix")));
    }
    if is_fixed_point(suffix) {
        return Some(Some(Feature::gnu("a fixed-point constant")));
    }
    let (mut seen, mut latest) = (0, None);
    while !suffix.is_empty() {
        let (group, length, feature) = match suffix {
            [b'u' | b'U', ..] => (1, 1, None),
            [b'l', b'l', ..] | [b'L', b'L', ..] => (2, 2, Some(Feature::since(Edition::C99, "a `long long` constant"))),
            [b'l' | b'L', ..] => (2, 1, None),
            [b'w', b'b', ..] | [b'W', b'B', ..] => (2, 2, Some(Feature::since(Edition::C23, "the suffix `wb`"))),
            [b'i' | b'I' | b'j' | b'J', ..] => (4, 1, Some(Feature::gnu("an imaginary integer constant"))),
            _ => return None,
        };
        if seen & group != 0 {
            return None;
        }
        seen |= group;
        latest = feature.map(|feature| feature.or_later(latest)).or(latest);
        suffix = &suffix[length..];
    }
    Some(latest)
}

fn floating_suffix(suffix: &[u8], radix: u32) -> Option<Option<Feature>> {
    const WIDTHS: [&[u8]; 7] = [b"16", b"32", b"64", b"128", b"32x", b"64x", b"128x"];
    let real = |suffix: &[u8]| match suffix {
        b"" | b"f" | b"F" | b"l" | b"L" => Some(None),
        b"d" | b"D" | b"w" | b"W" | b"q" | b"Q" | b"bf16" | b"BF16" => Some(Some(Feature::gnu("this suffix"))),
        [b'f' | b'F', bits @ ..] if WIDTHS.contains(&bits) => {
            Some(Some(Feature::since(Edition::C23, "a `_FloatN` constant")))
        }
        _ => None,
    };
    let is_decimal = match suffix {
        b"df" | b"dd" | b"dl" | b"DF" | b"DD" | b"DL" => true,
        [b'd' | b'D', bits @ ..] => matches!(bits, b"32" | b"64" | b"64x" | b"128"),
        _ => false,
    };
    match suffix {
        _ if radix == 10 && is_decimal => Some(Some(Feature::since(Edition::C23, "a decimal floating constant"))),
        [b'i' | b'I' | b'j' | b'J', rest @ ..] | [rest @ .., b'i' | b'I' | b'j' | b'J'] => {
            real(rest).map(|feature| Some(Feature::since(Edition::C2y, "an imaginary constant").or_later(feature)))
        }
        _ if is_fixed_point(suffix) => Some(Some(Feature::gnu("a fixed-point constant"))),
        _ => real(suffix),
    }
}

fn is_fixed_point(suffix: &[u8]) -> bool {
    let ([b'u' | b'U', size @ .., b'k' | b'K' | b'r' | b'R'] | [size @ .., b'k' | b'K' | b'r' | b'R']) = suffix else {
        return false;
    };
    matches!(size, b"" | b"h" | b"H" | b"l" | b"L" | b"ll" | b"LL")
}
