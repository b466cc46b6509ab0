//! The tokens of a Yacc file.

use std::ops::Range;

use crate::engine::grammar::GrammarError;
use crate::tools::workbench::code::{Bare, run};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `%left`
    Directive,
    Identifier,
    /// `'+'`, with its value.
    Character(u8),
    /// `"+"`
    String,
    /// `_("number")`
    Translated,
    Number(u32),
    /// `<type>`
    Tag,
    /// `[name]`
    Name,
    /// `{ code }`
    Braces,
    /// `%?{ code }`
    Predicate,
    /// `%{ code %}`
    Prologue,
    /// `%%`
    Separator,
    /// One of `:`, `;`, `|` and `=`.
    Mark(u8),
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub offset: usize,
    /// What it says: without the brackets, braces or `%` around it, but with its quotes.
    pub content: Range<usize>,
    pub end: usize,
}

/// The first token from `from` on.
pub fn scan(text: &str, from: usize) -> Result<Token, GrammarError> {
    let offset = skip_space(text, from)?;
    let rest = &text[offset..];
    let fail = |message: &str| GrammarError::new(message.into(), offset);
    let token = |kind, before: usize, length: usize, after: usize| Token {
        kind,
        offset,
        content: offset + before..offset + length - after,
        end: offset + length,
    };
    let string = |at: usize| quoted(&rest[at..]).ok_or_else(|| fail("this quote is not closed on its line"));
    let braces =
        |at: usize| braced(&rest[at..]).map(|length| at + length).ok_or_else(|| fail("this `{` is not closed"));
    Ok(match rest.as_bytes() {
        [] => token(Kind::End, 0, 0, 0),
        [b'%', b'%', ..] => token(Kind::Separator, 0, 2, 0),
        [b'%', b'{', ..] => {
            let end = Bare::new(rest, 2).find(|&at| rest.as_bytes()[at..].starts_with(b"%}"));
            token(Kind::Prologue, 2, end.ok_or_else(|| fail("this `%{` is not closed by `%}`"))? + 2, 2)
        }
        [b'%', b'?', ..] if rest[2..].trim_start().starts_with('{') => {
            let open = rest.len() - rest[2..].trim_start().len();
            token(Kind::Predicate, open + 1, braces(open)?, 1)
        }
        [b'%', next, ..] if next.is_ascii_alphabetic() => token(Kind::Directive, 1, 1 + run(&rest[1..], is_in_name), 0),
        [b'{', ..] => token(Kind::Braces, 1, braces(0)?, 1),
        [b'"', ..] => token(Kind::String, 0, string(0)?, 0),
        [b'_', b'(', b'"', ..] => match 2 + string(2)? {
            end if rest[end..].starts_with(')') => token(Kind::Translated, 2, end + 1, 1),
            _ => return Err(fail("expected `)` after this string")),
        },
        [b'\'', ..] => {
            let length = string(0)?;
            match unescape(&rest[1..length - 1]).as_deref() {
                Some(&[value]) if value != 0 => token(Kind::Character(value), 0, length, 0),
                _ => return Err(fail("a character token must be one byte, and not 0")),
            }
        }
        [b'<', ..] => token(Kind::Tag, 1, tag(rest).ok_or_else(|| fail("this `<` is not closed by `>`"))?, 1),
        [b'[', ..] => {
            let close = 1 + run(&rest[1..], |next| is_in_name(next) || next.is_ascii_whitespace());
            if !rest[close..].starts_with(']') || rest[1..close].split_whitespace().count() != 1 {
                return Err(fail("expected one name between `[` and `]`"));
            }
            token(Kind::Name, 1, close + 1, 1)
        }
        [b'0'..=b'9', ..] => {
            let digits = &rest[..run(rest, |next| next.is_ascii_alphanumeric())];
            let value = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
                Some(hexadecimal) => i32::from_str_radix(hexadecimal, 16),
                None => digits.parse(),
            };
            let value = value.map_err(|_| fail("expected a number up to 2147483647"))?;
            token(Kind::Number(value.unsigned_abs()), 0, digits.len(), 0)
        }
        [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.', ..] => token(Kind::Identifier, 0, run(rest, is_in_name), 0),
        [mark @ (b':' | b';' | b'|' | b'='), ..] => token(Kind::Mark(*mark), 0, 1, 0),
        _ => return Err(fail(&format!("a grammar has no use for `{}`", rest.chars().next().unwrap_or_default()))),
    })
}

pub fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || "_.-".contains(character)
}

/// Skips comments too, the commas that old grammars have between names, and the `#line` of a generated grammar.
fn skip_space(text: &str, mut at: usize) -> Result<usize, GrammarError> {
    loop {
        at += run(&text[at..], |next| next.is_ascii_whitespace() || next == ',' || next == '\x0b');
        let rest = &text[at..];
        if let Some(comment) = rest.strip_prefix("/*") {
            at += 4 + comment.find("*/").ok_or_else(|| GrammarError::new("this comment is not closed".into(), at))?;
        } else if rest.starts_with("//") || rest.starts_with("#line ") {
            at += run(rest, |next| next != '\n');
        } else {
            return Ok(at);
        }
    }
}

/// The length of the literal that a text starts with.
fn quoted(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    loop {
        at += match *bytes.get(at)? {
            b'\n' => return None,
            b'\\' => 2,
            byte if byte == bytes[0] => return Some(at + 1),
            _ => 1,
        };
    }
}

/// The length of the block of C that a text starts with.
fn braced(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    for at in Bare::new(text, 0) {
        match text.as_bytes()[at..] {
            [b'{', ..] | [b'<', b'%', ..] => depth += 1,
            [b'}', ..] if depth == 1 => return Some(at + 1),
            [b'}', ..] | [b'%', b'>', ..] if depth > 1 => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The length of the tag that a text starts with. A type of C++ may have angle brackets of its own, and `->`.
pub fn tag(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'<' => depth += 1,
            b'>' if text[..at].ends_with('-') => {}
            b'>' if depth == 1 => return Some(at + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The bytes of a literal's inside, unless it has an escape that is none of C's or does not fit a byte.
pub fn unescape(mut text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = text.split_once('\\') {
        bytes.extend(plain.bytes());
        let number = |from: usize, radix: u32, most: usize| {
            let end = from + run(&escape[from..], |digit| digit.is_digit(radix)).min(most);
            Some((u8::from_str_radix(&escape[from..end], radix).ok()?, end))
        };
        let (byte, length) = match *escape.as_bytes().first()? {
            b'0'..=b'7' => number(0, 8, 3)?,
            b'x' => number(1, 16, usize::MAX)?,
            b'u' => number(1, 16, 4)?,
            b'U' => number(1, 16, 8)?,
            letter => (b"\x07\x08\x0c\n\r\t\x0b\\'\"?"[b"abfnrtv\\'\"?".iter().position(|&known| known == letter)?], 1),
        };
        bytes.push(byte);
        text = &escape[length..];
    }
    bytes.extend(text.bytes());
    Some(bytes)
}
