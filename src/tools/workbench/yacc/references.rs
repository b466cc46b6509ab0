//! The `$` and `@` in an action: `$$`, `$2`, `$-1`, `$<type>2`, `$name`, `$[name]`, and the same with `@`.

use std::ops::Range;

use super::file::{Code, Entry, Slot};
use super::scanner::{is_in_name, tag};
use crate::engine::grammar::GrammarError;
use crate::tools::workbench::code::{Bare, fail, run};

pub struct Reference {
    /// Its bytes in the grammar's text.
    pub span: Range<usize>,
    /// Whether it has `@`.
    pub is_location: bool,
    /// The type that is written in it.
    pub tag: Option<String>,
    /// Which symbol of the rule it means, from 1. It is none for `$$`, and 0 or less for what lies under the rule.
    pub position: Option<i32>,
}

/// What an action can name.
pub struct Scope<'a> {
    pub symbols: &'a [Entry],
    pub lhs: Option<&'a Slot>,
    /// The symbols before the action.
    pub rhs: &'a [Slot],
}

pub fn find(text: &str, code: &Code, scope: &Scope<'_>) -> Result<Vec<Reference>, GrammarError> {
    let (text, mut found) = (&text[..code.end], Vec::new());
    let mut bare = Bare::new(text, code.start);
    while let Some(start) = bare.find(|&at| b"$@".contains(&text.as_bytes()[at])) {
        let is_location = text.as_bytes()[start] == b'@';
        let (mut at, mut written) = (start + 1, None);
        if !is_location && text[at..].starts_with('<') {
            let Some(length) = tag(&text[at..]) else { return fail("this `<` is not closed by `>`", at) };
            (written, at) = (Some(text[at + 1..at + length - 1].trim().into()), at + length);
        }
        // Any other `$` or `@` is the C code's own.
        let Some((position, length)) = scope.target(&text[at..], start)? else {
            bare.at = at;
            continue;
        };
        bare.at = at + length;
        found.push(Reference { span: start..bare.at, is_location, tag: written, position });
    }
    Ok(found)
}

impl Scope<'_> {
    /// The position that a text starts with, and the length of that start.
    fn target(&self, text: &str, offset: usize) -> Result<Option<(Option<i32>, usize)>, GrammarError> {
        Ok(Some(match text.as_bytes() {
            [b'$', ..] => (None, 1),
            [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => {
                let length = 1 + run(&text[1..], |digit| digit.is_ascii_digit());
                match text[..length].parse::<i16>().map(i32::from) {
                    Ok(position) if self.lhs.is_some() && position <= self.rhs.len() as i32 => (Some(position), length),
                    _ => return fail(format!("there is no symbol {} before this code", &text[..length]), offset),
                }
            }
            [b'[', ..] => {
                let close = 1 + run(&text[1..], is_in_name);
                if !text[close..].starts_with(']') {
                    return fail("expected one name between `[` and `]`", offset);
                }
                (self.named(&text[1..close], offset)?, close + 1)
            }
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
                let length = run(text, |next| next.is_ascii_alphanumeric() || next == '_');
                (self.named(&text[..length], offset)?, length)
            }
            _ => return Ok(None),
        }))
    }

    /// A name in brackets hides the symbol's own.
    fn named(&self, name: &str, offset: usize) -> Result<Option<i32>, GrammarError> {
        let slots = self.lhs.map(|lhs| (lhs, None)).into_iter().chain(self.rhs.iter().zip((1..).map(Some)));
        let mut fitting =
            slots.filter(|(slot, _)| slot.name.as_ref().unwrap_or(&self.symbols[slot.symbol].name) == name);
        match (fitting.next(), fitting.next()) {
            (Some((_, position)), None) => Ok(position),
            (None, _) => fail(format!("no symbol before this code is named `{name}`"), offset),
            _ => fail(
                format!("several symbols of this rule are named `{name}`; tell them apart, as in `{name}[left]`"),
                offset,
            ),
        }
    }
}
