//! Finds the user's own token for one in the output of a preprocessor that `--cpp` names.
//!
//! A preprocessor keeps lines, but not columns: it drops comments, squeezes spaces and expands
//! macros. So each line of its output is matched against the tokens that were written there.

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use hashbrown::HashMap;

use super::{Unit, load};
use crate::syntax::token::TokenKind;

/// The most cells of a table of common subsequences, and the most tokens after a line that a
/// macro's arguments or a splice may add to it.
const MAX_CELLS: usize = 1 << 18;
const MAX_CONTINUATION: usize = 512;

/// The tokens of a file in the order of their lines, as that file's own markers give them.
type ByLine = Vec<(Arc<str>, u32, u32)>;

#[derive(Default)]
pub struct Aligner {
    main: Option<ByLine>,
    headers: HashMap<Arc<str>, Option<(Unit, ByLine)>>,
    /// For each token of the output, once its line has been asked for.
    matched: Vec<Option<Option<Match>>>,
}

/// The written tokens that gave one of the output.
#[derive(Clone)]
pub struct Match {
    /// Itself, or else the call of the macro that made it.
    pub tokens: Range<u32>,
    /// The same, but for a macro's argument the whole call too.
    pub call: Range<u32>,
}

impl Aligner {
    /// The file and the tokens in it that gave a token of `output`, which was made of `input` in `directory`.
    pub fn original<'a>(
        &'a mut self,
        output: &Unit,
        input: &'a Unit,
        directory: Option<&Path>,
        token: u32,
    ) -> Option<(&'a Unit, Match)> {
        let line_of = |token: u32| output.line(output.written(token).start);
        let (file, line) = line_of(token);
        let main = self.main.get_or_insert_with(|| by_line(input));
        let (unit, index) = match main.binary_search_by(|entry| entry.0.cmp(file)) {
            Ok(_) => (input, &*main),
            Err(_) => {
                let header = self.headers.entry(file.clone()).or_insert_with(|| {
                    let path = directory.unwrap_or(Path::new("")).join(&**file);
                    let unit = load::header(&path, file.clone(), output.dialect)?;
                    let index = by_line(&unit);
                    Some((unit, index))
                });
                header.as_ref().map(|(unit, index)| (unit, index))?
            }
        };
        self.matched.resize(output.tokens.kinds.len(), None);
        if self.matched[token as usize].is_none() {
            let is_on_line = |other: &u32| line_of(*other) == (file, line);
            let start = (0..token).rev().take_while(is_on_line).last().unwrap_or(token);
            let end = (token..output.tokens.count()).take_while(is_on_line).last()? + 1;
            let next = Some(line_of(end)).filter(|next| end < output.tokens.count() && next.0 == file && next.1 > line);
            let from = |line: u32| index.partition_point(|entry| (&entry.0, entry.1) < (file, line));
            let (first, after) = (from(line), from(line.saturating_add(1)));
            let next = from(next.map_or(u32::MAX, |next| next.1)) - first;
            // A macro's arguments may go on into the line that the output goes on with.
            let mut depth = 0;
            let is_part = |&(count, entry): &(usize, &(Arc<str>, u32, u32))| {
                let is_part = count < next || depth > 0 && entry.0 == *file;
                depth += nesting(unit.tokens.kind(entry.2));
                is_part
            };
            let entries = index[first..].iter().take(after - first + MAX_CONTINUATION).enumerate();
            let written: Vec<u32> = entries.take_while(is_part).map(|(_, entry)| entry.2).collect();
            let found = align(output, start..end, unit, &written, after - first);
            self.matched[start as usize..end as usize]
                .iter_mut()
                .zip(found)
                .for_each(|(slot, found)| *slot = Some(found));
        }
        Some((unit, self.matched[token as usize].clone()??))
    }
}

fn by_line(unit: &Unit) -> ByLine {
    let is_directive = |token: u32| matches!(unit.spelling(token), [b'#', _, ..] | [b'%', b':', _, ..]);
    let entries = (0..unit.tokens.count()).filter(|&token| !is_directive(token)).map(|token| {
        let (file, line) = unit.line(unit.written(token).start);
        (file.clone(), line, token)
    });
    let mut entries: ByLine = entries.collect();
    entries.sort_unstable();
    entries
}

/// What makes two tokens the same. A string may have been joined with one from a macro.
fn key(unit: &Unit, token: u32) -> (TokenKind, &[u8]) {
    match unit.tokens.kind(token) {
        TokenKind::Identifier => {
            (TokenKind::Identifier, unit.tokens.names.spelling(unit.tokens.name(token)).as_bytes())
        }
        kind @ (TokenKind::Constant | TokenKind::Invalid) => (kind, unit.spelling(token)),
        kind => (kind, &[]),
    }
}

/// For each token of `line`, the written tokens that gave it. Those after the first `on_line` of
/// `written` are on later lines, and may be text that a conditional left out.
fn align(output: &Unit, line: Range<u32>, unit: &Unit, written: &[u32], on_line: usize) -> Vec<Option<Match>> {
    let new: Vec<_> = line.map(|token| key(output, token)).collect();
    let old: Vec<_> = written.iter().map(|&token| key(unit, token)).collect();
    let mut pairs = common(&new, &old, on_line);
    pairs.push((new.len(), old.len()));
    let mut matched = Vec::new();
    let (mut next_old, mut call) = (0, None);
    let tokens = |(first, last): (usize, usize)| written[first]..written[last].max(written[first]) + 1;
    let matching = |found: (usize, usize), call: Option<(usize, usize)>| Match {
        tokens: tokens(found),
        call: tokens(call.filter(|&(name, last)| (name..=last).contains(&found.0)).unwrap_or(found)),
    };
    for (at_new, at_old) in pairs {
        // Written tokens that are gone start with a macro's name. The new ones came from its call.
        let mut gone = next_old..at_old.min(on_line.max(next_old + 1));
        let is_outside = |at: usize| call.is_none_or(|(_, last)| at > last);
        if let Some(name) = gone.find(|&at| old[at].0 == TokenKind::Identifier && is_outside(at)) {
            call = Some((name, call_end(&old, name)));
        }
        let nearest = Some(next_old.min(on_line.saturating_sub(1))).filter(|&at| at < old.len()).map(|at| (at, at));
        for key in &new[matched.len()..at_new] {
            // A macro may use an argument many times, of which the subsequence has one.
            let is_argument = |at: &usize| key.0 == TokenKind::Identifier && old[*at] == *key;
            let argument = call.and_then(|(name, last)| (name..=last).find(is_argument)).map(|at| (at, at));
            let found = argument.or(call).or(nearest);
            matched.push(found.map(|found| matching(found, call)));
        }
        matched.extend(written.get(at_old).map(|_| Some(matching((at_old, at_old), call))));
        next_old = at_old + 1;
    }
    matched
}

fn nesting(kind: TokenKind) -> i32 {
    i32::from(kind == TokenKind::LeftParen) - i32::from(kind == TokenKind::RightParen)
}

/// The last token of a macro's name and arguments.
fn call_end(old: &[(TokenKind, &[u8])], name: usize) -> usize {
    let mut depth = 0;
    let closes = |at: &usize| {
        depth += nesting(old[*at].0);
        depth <= 0
    };
    let has_arguments = old.get(name + 1).is_some_and(|next| next.0 == TokenKind::LeftParen);
    if has_arguments { (name + 1..old.len().min(name + MAX_CONTINUATION)).find(closes).unwrap_or(name) } else { name }
}

/// The positions of a common subsequence that has as many names as can be.
fn common(new: &[(TokenKind, &[u8])], old: &[(TokenKind, &[u8])], on_line: usize) -> Vec<(usize, usize)> {
    let prefix = new.iter().zip(old).take_while(|(new, old)| new == old).count();
    let mut pairs: Vec<_> = (0..prefix).map(|at| (at, at)).collect();
    let ends = new[prefix..].iter().rev().zip(old[prefix..].iter().rev());
    let suffix = if old.len() == on_line { ends.take_while(|(new, old)| new == old).count() } else { 0 };
    let (rows, columns) = (new.len() - prefix - suffix, old.len() - prefix - suffix);
    if (rows + 1).saturating_mul(columns + 1) <= MAX_CELLS {
        let gain = |row: usize, column: usize| match (new[prefix + row], old[prefix + column]) {
            (new, old) if new != old => 0,
            ((TokenKind::Identifier, _), _) => 3,
            _ => 1,
        };
        let mut best = vec![vec![0u32; columns + 1]; rows + 1];
        for (row, column) in (0..rows).rev().flat_map(|row| (0..columns).rev().map(move |column| (row, column))) {
            best[row][column] =
                best[row + 1][column].max(best[row][column + 1]).max(best[row + 1][column + 1] + gain(row, column));
        }
        let (mut row, mut column) = (0, 0);
        while row < rows && column < columns {
            if gain(row, column) > 0 && best[row][column] == best[row + 1][column + 1] + gain(row, column) {
                pairs.push((prefix + row, prefix + column));
                (row, column) = (row + 1, column + 1);
            } else if best[row][column] == best[row + 1][column] {
                row += 1;
            } else {
                column += 1;
            }
        }
    }
    pairs.extend((0..suffix).map(|at| (new.len() - suffix + at, old.len() - suffix + at)));
    pairs
}
