//! The values of constants (6.4.4), as directives need them.

use super::expression::Value;
use crate::syntax::lexer::{identifier, number};
use crate::syntax::options::Dialect;

/// The value of an integer constant in a condition.
pub fn integer(spelling: &[u8], dialect: Dialect) -> Result<Value, &'static str> {
    if let [digit @ b'0'..=b'9'] = *spelling {
        return Ok(Value::new((digit - b'0').into(), false));
    }
    let (radix, digits) = match spelling {
        [b'0', b'x' | b'X', rest @ ..] => (16, rest),
        [b'0', b'b' | b'B', rest @ ..] => (2, rest),
        [b'0', b'o' | b'O', rest @ ..] => (8, rest),
        [b'0', ..] => (8, spelling),
        _ => (10, spelling),
    };
    let length = digits.iter().take_while(|&&byte| byte == b'\'' || char::from(byte).is_digit(radix)).count();
    let (digits, suffix) = digits.split_at(length);
    if !matches!(suffix, b"" | b"L" | b"U" | b"UL") || digits.is_empty() || digits.contains(&b'\'') {
        number::check(spelling, dialect.microsoft)?;
    }
    let is_sized = dialect.microsoft && suffix.last().is_some_and(u8::is_ascii_digit) && !suffix.contains(&b'.');
    if !(suffix.iter().all(|byte| b"uUlLwWbB".contains(byte)) || is_sized && b"uUiI".contains(&suffix[0])) {
        return Err("it is no integer");
    }
    let mut values = digits.iter().filter_map(|&digit| char::from(digit).to_digit(radix));
    let bits = values.try_fold(0u64, |bits, digit| bits.checked_mul(radix.into())?.checked_add(digit.into()));
    let bits = bits.ok_or("it is too large for `uintmax_t`")?;
    Ok(Value::new(bits, suffix.iter().any(|byte| matches!(byte, b'u' | b'U')) || bits > i64::MAX as u64))
}

/// An element of a literal.
enum Element {
    /// A character, which takes as many code units as its encoding has.
    Character(char),
    /// A numeric escape or a byte that is not UTF-8, which is one code unit.
    Unit(u32),
}

/// The elements between the quotes of a literal.
fn elements(mut rest: &[u8]) -> impl Iterator<Item = Element> {
    std::iter::from_fn(move || {
        let (skipped, radix, most) = match *rest {
            [b'\\', letter @ (b'x' | b'o' | b'u' | b'N'), b'{', ..] => {
                let (code, length) = identifier::braced(rest, 0)?;
                rest = &rest[length..];
                let character = char::from_u32(code).filter(|_| matches!(letter, b'u' | b'N'));
                return Some(character.map_or(Element::Unit(code), Element::Character));
            }
            [b'\\', b'x', ..] => (2, 16, usize::MAX),
            [b'\\', b'u', ..] => (2, 16, 4),
            [b'\\', b'U', ..] => (2, 16, 8),
            [b'\\', b'0'..=b'7', ..] => (1, 8, 3),
            [b'\\', letter, ..] => {
                rest = &rest[2..];
                let known = memchr::memchr(letter, b"abfnrtveE").map(|at| b"\x07\x08\x0c\n\r\t\x0b\x1b\x1b"[at]);
                return Some(Element::Unit(known.unwrap_or(letter).into()));
            }
            _ => {
                let character = rest[..rest.len().min(4)].utf8_chunks().next()?.valid().chars().next();
                let element = character.map_or(Element::Unit(rest[0].into()), Element::Character);
                rest = &rest[character.map_or(1, char::len_utf8)..];
                return Some(element);
            }
        };
        let digits = rest[skipped..].iter().take(most).map_while(|&digit| char::from(digit).to_digit(radix));
        let (count, code) =
            digits.fold((0, 0u32), |(count, code), digit| (count + 1, code.wrapping_mul(radix).wrapping_add(digit)));
        let character = char::from_u32(code).filter(|_| matches!(rest[1], b'u' | b'U'));
        rest = &rest[skipped + count..];
        Some(character.map_or(Element::Unit(code), Element::Character))
    })
}

/// The bytes that the content of a narrow literal stands for.
fn narrow(content: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    elements(content).for_each(|element| match element {
        Element::Character(character) => bytes.extend(character.encode_utf8(&mut [0; 4]).bytes()),
        Element::Unit(unit) => bytes.push(unit as u8),
    });
    bytes
}

/// The bytes that a plain string literal stands for.
pub fn string_bytes(literal: &[u8]) -> Vec<u8> {
    narrow(&literal[1..literal.len() - 1])
}

/// The value of a character constant in a condition. `predefined` has the macros that describe the target.
pub fn character(spelling: &[u8], predefined: &[u8]) -> Result<Value, &'static str> {
    let definition = |name: &str| {
        let start = memchr::memmem::find(predefined, format!("#define {name} ").as_bytes())? + name.len() + 9;
        predefined[start..].split(|&byte| byte == b'\n').next()
    };
    let bits_of = |size: &str| if definition(size) == Some(b"2") { 16 } else { 32 };
    let quote = memchr::memchr(b'\'', spelling).unwrap_or(0);
    let (prefix, content) = (&spelling[..quote], &spelling[quote + 1..spelling.len() - 1]);
    let last = || -> Result<u64, &'static str> {
        let element = elements(content).last().ok_or("it is empty")?;
        Ok(match element {
            Element::Character(character) => u64::from(character),
            Element::Unit(unit) => unit.into(),
        })
    };
    let (code, width, is_unsigned) = match prefix {
        b"" | b"u8" => match narrow(content)[..] {
            [] => return Err("it is empty"),
            [byte] => (byte.into(), 8, !prefix.is_empty() || definition("__CHAR_UNSIGNED__").is_some()),
            _ if !prefix.is_empty() => return Err("it has more than one byte"),
            ref bytes => {
                (bytes.iter().fold(0, |code: u64, &byte| code << 8 | u64::from(byte)), bits_of("__SIZEOF_INT__"), false)
            }
        },
        b"L" => {
            let is_unsigned =
                definition("__WCHAR_TYPE__").is_some_and(|name| memchr::memmem::find(name, b"unsigned").is_some());
            (last()?, bits_of("__SIZEOF_WCHAR_T__"), is_unsigned)
        }
        _ => (last()?, if prefix == b"u" { 16 } else { 32 }, true),
    };
    let high = code << (64 - width);
    Ok(Value::new(if is_unsigned { high >> (64 - width) } else { ((high as i64) >> (64 - width)) as u64 }, is_unsigned))
}
