//! Writes a token as plain UTF-8 text with the same meaning.

use std::borrow::Cow;
use std::fmt::Write;

use crate::syntax::source::Recoding;

/// What a literal's bytes mean.
#[derive(Clone, Copy, Default)]
pub struct Meaning<'a> {
    /// The way back to the encoding of its file, if that is not UTF-8.
    pub recoding: Option<&'a Recoding>,
    /// Whether it, or a literal that it is joined with, has a prefix. It then stands for characters, and not for bytes.
    pub has_prefix: bool,
    /// Whether a compiler would take `??!` in it for a trigraph.
    pub has_trigraphs: bool,
}

/// A control character, or a byte that is not UTF-8, can only be in a literal. It becomes an escape, and so does
/// each byte of a character that was written in another encoding.
pub fn plain<'t>(token: &'t [u8], meaning: Meaning<'_>) -> Cow<'t, str> {
    if let Ok(text) = std::str::from_utf8(token)
        && !text.contains(|character: char| character.is_control() && !matches!(character, '\t' | '\n'))
        && (meaning.recoding.is_none() || text.is_ascii())
        && !(meaning.has_trigraphs && text.contains("??"))
    {
        return text.into();
    }
    let (token, mut text) = (cooked(token), String::new());
    let escape = |text: &mut String, bytes: &[u8]| {
        // After a backslash the byte stands for itself.
        if text.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1 {
            text.pop();
        }
        bytes.iter().for_each(|byte| _ = write!(text, "\\{byte:03o}"));
    };
    let is_wide = matches!(*token, [b'L' | b'U', ..] | [b'u', b'"' | b'\'', ..]);
    // In an 8-bit encoding, some bytes form a character of UTF-8 by chance.
    let is_bytes = !meaning.has_prefix && std::str::from_utf8(&token).is_err();
    for chunk in token.utf8_chunks() {
        for character in chunk.valid().chars() {
            let recoded = meaning.recoding.and_then(|it| Some((it.bytes_of(character)?, it.meaning_of(character))));
            match (recoded, u8::try_from(character)) {
                (Some((_, Some(own))), _) if meaning.has_prefix && !own.contains(char::is_control) => {
                    text.push_str(own)
                }
                (Some((bytes, _)), _) => escape(&mut text, bytes),
                (_, Ok(byte)) if character.is_control() && is_wide => escape(&mut text, &[byte]),
                _ if character.is_control() || is_bytes && !character.is_ascii() => {
                    escape(&mut text, character.encode_utf8(&mut [0; 4]).as_bytes());
                }
                _ if meaning.has_trigraphs && text.ends_with("??") && "=(/)'<!>-".contains(character) => {
                    text.insert(text.len() - 1, '\\');
                    text.push(character);
                }
                _ => text.push(character),
            }
        }
        if !chunk.invalid().is_empty() {
            escape(&mut text, chunk.invalid());
        }
    }
    text.into()
}

/// A raw string has no escapes, so it is turned into an ordinary one.
fn cooked(token: &[u8]) -> Cow<'_, [u8]> {
    let quote = memchr::memchr(b'"', token).filter(|&quote| quote <= 3 && token[..quote].ends_with(b"R"));
    let Some((quote, open)) = quote.zip(memchr::memchr(b'(', token)) else { return token.into() };
    let body = token.get(open + 1..token.len().saturating_sub(open - quote + 1)).unwrap_or_default();
    let mut text = [&token[..quote - 1], b"\""].concat();
    for (at, &byte) in body.iter().enumerate() {
        text.extend(b"\\\"?".contains(&byte).then_some(b'\\'));
        text.extend((!body[at..].starts_with(b"\r\n")).then_some(byte));
    }
    text.push(b'"');
    text.into()
}
