//! Refuses the `%grmtools` headers that `cfgrammar` does not survive. It loops for ever on a list
//! that it cannot read, recurses on nested lists, and panics on a number past 64 bits.

use crate::engine::grammar::GrammarError;

pub fn check(text: &str) -> Result<(), GrammarError> {
    let Some(mut rest) = text.trim_start_matches(is_space).strip_prefix("%grmtools") else { return Ok(()) };
    let fail = |message: &str, rest: &str| Err(GrammarError::new(message.into(), text.len() - rest.len()));
    let mut is_in_list = false;
    loop {
        let mut characters = rest.chars();
        rest = match (characters.next(), after_string(rest)) {
            (_, Some(after)) => after,
            (Some(bracket @ ('[' | ']')), _) if is_in_list == (bracket == ']') => {
                is_in_list = !is_in_list;
                characters.as_str()
            }
            (next, _) if is_in_list && !next.is_some_and(|next| next == ',' || is_space(next)) => {
                return fail("expected a string or the `]` of this list", rest);
            }
            // `cfgrammar` reports a string that does not end, and reads no further.
            (None | Some('}' | '"'), _) => return Ok(()),
            (Some('0'..='9'), _) => {
                let after = rest.trim_start_matches(|next: char| next.is_ascii_digit());
                if rest[..rest.len() - after.len()].parse::<u64>().is_err() {
                    return fail("this number is too large", rest);
                }
                after
            }
            _ => characters.as_str(),
        };
    }
}

/// Unicode's `Pattern_White_Space`.
fn is_space(character: char) -> bool {
    matches!(character, '\t'..='\r' | ' ' | '\u{85}' | '\u{200e}' | '\u{200f}' | '\u{2028}' | '\u{2029}')
}

/// What follows the string that a text starts with.
fn after_string(text: &str) -> Option<&str> {
    let mut characters = text.strip_prefix('"')?.chars();
    loop {
        match characters.next()? {
            '"' => return Some(characters.as_str()),
            '\\' => _ = characters.next().filter(|&escaped| escaped != '\n')?,
            _ => {}
        }
    }
}
