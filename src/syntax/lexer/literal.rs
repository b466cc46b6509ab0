//! Character constants (6.4.4.4) and string literals (6.4.5).

use super::{Feature, PADDING, identifier};
use crate::syntax::standard::Edition;

/// One character constant or string literal.
#[derive(Clone, Copy, Debug)]
pub struct Literal {
    pub end: usize,
    /// The latest feature that it uses, or what is wrong with it.
    pub verdict: Result<Option<Feature>, &'static str>,
}

/// Reads the literal whose prefix or quote is at `start`.
pub fn scan(padded: &[u8], start: usize) -> Literal {
    let text = &padded[..padded.len() - PADDING];
    let open = identifier::end(padded, start);
    let quote = padded[open];
    let mut verdict = Ok(match &text[start..open] {
        b"" | b"L" => None,
        [.., b'R'] => return raw(text, open),
        b"u8" if quote == b'\'' => Some(Feature::since(Edition::C23, "a `u8` character constant")),
        _ => Some(Feature::since(Edition::C11, "a Unicode literal")),
    });
    let mut at = open + 1;
    loop {
        at = memchr::memchr3(quote, b'\\', b'\n', &text[at.min(text.len())..]).map_or(text.len(), |found| at + found);
        match padded[at] {
            b'\\' if padded[at + 1] != b'\n' => {
                verdict = verdict
                    .and_then(|latest| Ok(escape(padded, at)?.map(|feature| feature.or_later(latest)).or(latest)));
                at += 2;
            }
            b'\'' if at == open + 1 => {
                return Literal { end: at + 1, verdict: Err("this character constant is empty") };
            }
            b'\'' | b'"' => return Literal { end: at + 1, verdict },
            _ if quote == b'"' => return Literal { end: at, verdict: Err("this string has no closing `\"`") },
            _ => return Literal { end: at, verdict: Err("this character constant has no closing `'`") },
        }
    }
}

fn escape(padded: &[u8], at: usize) -> Result<Option<Feature>, &'static str> {
    match (padded[at + 1], padded[at + 2]) {
        (b'\'' | b'"' | b'?' | b'\\' | b'a' | b'b' | b'f' | b'n' | b'r' | b't' | b'v' | b'0'..=b'7', _) => Ok(None),
        (letter @ (b'x' | b'u' | b'o' | b'N'), b'{') => match (letter, identifier::braced(padded, at)) {
            (b'N', Some(_)) => Ok(Some(Feature::gnu("a character by its name"))),
            (b'N', None) => Err("these braces do not hold the name of a character, in capitals"),
            (b'u', Some((code, _))) if char::from_u32(code).is_none() => Err("this number names no character"),
            (_, Some(_)) => Ok(Some(Feature::since(Edition::C2y, "an escape sequence in braces"))),
            (_, None) => Err("the braces of this escape sequence must hold digits, and nothing else"),
        },
        (b'x', digit) if digit.is_ascii_hexdigit() => Ok(None),
        (b'x', _) => Err("`\\x` needs a hexadecimal digit after it"),
        (b'u' | b'U', _) => match identifier::extended(padded, at) {
            Some(('$' | '@' | '`' | '\u{a0}'.., _)) => {
                Ok(Some(Feature::since(Edition::C99, "a universal character name")))
            }
            Some(_) => Ok(Some(Feature::since(Edition::C23, "a universal name for a basic character"))),
            None => Err("this universal character name is incomplete or names no character"),
        },
        _ => Ok(Some(Feature::gnu("an escape sequence that the standard does not list"))),
    }
}

/// `R"delimiter(...)delimiter"`, whose first quote is at `open`.
pub fn raw(text: &[u8], open: usize) -> Literal {
    let after = &text[open + 1..];
    let length = after.iter().take(16).take_while(|byte| byte.is_ascii_graphic() && !b"()\\".contains(byte)).count();
    if after.get(length) != Some(&b'(') {
        return Literal { end: open + 1, verdict: Err("a raw string needs `(` after a delimiter of at most 16 bytes") };
    }
    let closing = [b")", &after[..length], b"\""].concat();
    match memchr::memmem::find(after, &closing) {
        Some(at) => Literal { end: open + 1 + at + closing.len(), verdict: Ok(Some(Feature::gnu("a raw string"))) },
        None => Literal { end: text.len(), verdict: Err("this raw string never ends") },
    }
}
