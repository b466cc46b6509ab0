//! What a parse gives, and the words for a token that cannot come.

use super::lexer::Tokens;
use crate::engine::forest::{Forest, Id};
use crate::engine::grammar::END;
use crate::engine::yacc::definition::Definition;

/// A message lists no more tokens.
pub const MAX_EXPECTED: usize = 12;

pub struct Parsed {
    pub tokens: Tokens,
    pub nodes: Forest,
    pub root: Id,
}

pub fn unexpected(definition: &Definition, found: u16, expected: &[u16]) -> String {
    let name = |&terminal: &u16| match terminal {
        END => "end of input",
        _ => &definition.grammar.terminals[usize::from(terminal)],
    };
    let expected = match &Vec::from_iter(expected.iter().map(name))[..] {
        [] => "nothing can follow here".into(),
        [only] => format!("expected {only}"),
        all if all.len() > MAX_EXPECTED => format!("expected {}, ...", all[..MAX_EXPECTED].join(", ")),
        [most @ .., last] => format!("expected {} or {last}", most.join(", ")),
    };
    format!("unexpected {}; {expected}", name(&found))
}
