//! Finds the statement or the declaration around an error, by brackets and semicolons alone.

use std::ops::Range;

use crate::cxx::terminal::Terminal::{self, *};

/// The statement or the declaration around a token.
pub struct Item {
    pub tokens: Range<u32>,
    /// The `{` that it is in, unless that is before the piece.
    pub brace: Option<u32>,
}

/// An open `{`, or the outside of all.
#[derive(Default)]
struct Level {
    brace: Option<u32>,
    /// The first token of its latest item.
    item: u32,
    parentheses: u32,
    is_in_for: bool,
}

/// The item around `token`, in a piece that starts at `from`.
pub fn around(terminals: &[Terminal], from: u32, token: u32) -> Item {
    let terminal = |at: u32| terminals.get(at as usize).copied().unwrap_or(End);
    let mut levels = vec![Level { item: from, ..Level::default() }];
    let mut found: Option<(usize, u32, Option<u32>)> = None;
    for at in from.. {
        let depth = levels.len();
        let level = &mut levels[depth - 1];
        found = found.or((at == token).then_some((depth, level.item, level.brace)));
        let mut ends = false;
        match (terminal(at), found) {
            (End, Some((_, start, brace))) => return Item { tokens: start..at, brace },
            (End, None) => break,
            (RightBrace, Some((wanted, start, brace))) if wanted == depth => {
                return Item { tokens: start..at + u32::from(start == at && brace.is_none()), brace };
            }
            (For, _) => level.is_in_for = true,
            (LeftParen, _) => level.parentheses += 1,
            (RightParen, _) => {
                level.parentheses = level.parentheses.saturating_sub(1);
                level.is_in_for &= level.parentheses > 0;
            }
            (LeftBrace, _) => levels.push(Level { brace: Some(at), item: at + 1, ..Level::default() }),
            (RightBrace, _) => {
                let before = levels.pop_if(|level| level.brace.is_some()).and_then(|level| level.brace?.checked_sub(1));
                let is_head = |at: u32| {
                    terminal(at) == Namespace || terminal(at) == Identifier && terminal(at.wrapping_sub(1)) == Namespace
                };
                let is_block = before.is_none_or(|at| ends_head_of_block(terminal(at)) || is_head(at));
                ends = is_block
                    && levels.last().is_some_and(|level| level.parentheses == 0)
                    && !matches!(terminal(at + 1), Semicolon | Comma);
                // `do { } while (a);` goes on.
                ends &= before.is_none_or(|at| terminal(at) != Do);
            }
            (Semicolon, _) => ends = !level.is_in_for,
            (Error | Skipped, _) => ends = terminal(at + 1) != Skipped,
            (Colon, _) => {
                ends = found.is_none() && matches!(terminal(at.wrapping_sub(1)), Public | Protected | Private)
            }
            _ => {}
        }
        let depth = levels.len();
        if ends && !matches!(terminal(at + 1), Else | Catch) {
            match found {
                Some((wanted, start, brace)) if wanted == depth => return Item { tokens: start..at + 1, brace },
                _ => levels[depth - 1] = Level { brace: levels[depth - 1].brace, item: at + 1, ..Level::default() },
            }
        }
    }
    Item { tokens: from..terminals.len() as u32 - 1, brace: None }
}

/// Whether a `{` after this terminal opens a block, and so needs no `;` after its `}`.
fn ends_head_of_block(terminal: Terminal) -> bool {
    matches!(
        terminal,
        RightParen | Const | Volatile | Else | Do | Try | Semicolon | LeftBrace | RightBrace | Colon | StringLiteral
    )
}

/// Makes some tokens one stretch that the grammar skips.
pub fn skip(terminals: &mut [Terminal], tokens: Range<u32>) {
    for token in tokens.clone() {
        terminals[token as usize] = if token == tokens.start { Error } else { Skipped };
    }
}
