//! Trigraphs and backslash-newline: translation phases 1 and 2.

use std::ops::Range;

use crate::syntax::lexer::literal;

/// What splicing took out of a text, from which the text as it was written can be made again.
#[derive(Default)]
pub struct Spliced {
    changes: Vec<Change>,
    /// The written bytes of all the changes.
    removed: Vec<u8>,
}

/// The place after a splice or a trigraph.
#[derive(Clone, Copy, Default)]
struct Change {
    /// Its offset in the new text, and in the written one.
    offset: u32,
    written: u32,
    /// How many splices come before it.
    splices: u32,
}

impl Spliced {
    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    fn last_change(&self, offset: usize) -> Change {
        let after = self.changes.partition_point(|change| change.offset as usize <= offset);
        after.checked_sub(1).map_or(Change::default(), |index| self.changes[index])
    }

    pub fn written_offset(&self, offset: usize) -> usize {
        let change = self.last_change(offset);
        offset - change.offset as usize + change.written as usize
    }

    pub fn splices_before(&self, offset: usize) -> u32 {
        self.last_change(offset).splices
    }

    /// Each change, with whether it is a splice and not a trigraph.
    fn kinds(&self) -> impl Iterator<Item = (Change, bool)> {
        let before = std::iter::once(0).chain(self.changes.iter().map(|change| change.splices));
        self.changes.iter().zip(before).map(|(&change, before)| (change, change.splices > before))
    }

    /// The offsets in the new text at which a line was joined to the one before it.
    pub fn joints(&self) -> impl Iterator<Item = u32> {
        self.kinds().filter(|(_, is_splice)| *is_splice).map(|(change, _)| change.offset)
    }

    /// The written text, given the new one.
    pub fn restore(&self, text: &[u8]) -> Vec<u8> {
        let (mut written, mut copied, mut removed) =
            (Vec::with_capacity(text.len() + self.removed.len()), 0, &self.removed[..]);
        for (change, is_splice) in self.kinds() {
            written.extend_from_slice(&text[copied..change.offset as usize - usize::from(!is_splice)]);
            let own;
            (own, removed) = removed.split_at(change.written as usize - written.len());
            written.extend_from_slice(own);
            copied = change.offset as usize;
        }
        written.extend_from_slice(&text[copied..]);
        written
    }
}

/// Splices a text where it lies, since a copy of a large one would cost more than lexing it.
pub fn splice(text: &mut Vec<u8>, trigraphs: bool) -> Spliced {
    let mut spliced = Spliced::default();
    // The dialects that have raw strings have no trigraphs.
    let raw = if trigraphs || !may_have_raw_string(text) { Vec::new() } else { raw_strings(text) };
    // The bytes before `copied` have been moved to before `length`, and those before `next` searched.
    let (mut length, mut copied, mut next, mut splices) = (0, 0, 0, 0);
    while let Some(found) = memchr::memchr2(b'\\', if trigraphs { b'?' } else { b'\\' }, &text[next..]) {
        let at = next + found;
        next = at + 1;
        let (byte, size) = match text[at..] {
            [b'\\', ..] => (b'\\', 1),
            [b'?', b'?', last, ..] if let Some(index) = memchr::memchr(last, b"=(/)'<!>-") => (b"#[\\]^{|}~"[index], 3),
            _ => continue,
        };
        // As in gcc and clang, spaces may stand between the backslash and the line's end.
        let blanks = text[at + size..].iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\r')).count();
        let is_splice = byte == b'\\' && text.get(at + size + blanks) == Some(&b'\n');
        let is_raw =
            || raw.get(raw.partition_point(|string| string.end <= at)).is_some_and(|string| string.contains(&at));
        if is_splice && !is_raw() || size == 3 {
            next = at + size + if is_splice { blanks + 1 } else { 0 };
            spliced.removed.extend_from_slice(&text[at..next]);
            text[at] = byte;
            let kept = copied..at + usize::from(!is_splice);
            text.copy_within(kept.clone(), length);
            (length, copied, splices) = (length + kept.len(), next, splices + u32::from(is_splice));
            spliced.changes.push(Change { offset: length as u32, written: copied as u32, splices });
        }
    }
    if copied > 0 {
        text.copy_within(copied.., length);
        text.truncate(text.len() - copied + length);
    }
    spliced
}

/// A quick test for `R"` after no other letter than a prefix has.
fn may_have_raw_string(text: &[u8]) -> bool {
    memchr::memmem::find_iter(text, b"R\"").any(|at| {
        let word =
            text[..at].iter().rev().take(3).take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count();
        matches!(&text[at - word..at], b"" | b"L" | b"u" | b"U" | b"u8")
            && text[at + 2..].iter().take(17).take_while(|byte| byte.is_ascii_graphic()).any(|&byte| byte == b'(')
    })
}

/// The raw strings of a text, in which a backslash and a newline stay as they are.
fn raw_strings(text: &[u8]) -> Vec<Range<usize>> {
    let (mut strings, mut at) = (Vec::new(), 0);
    // The end of what runs from `at` to `last` or to the end of the line, past any backslash pairs.
    let run_to = |last: u8, mut at: usize| {
        while text.get(at).is_some_and(|&byte| byte != last && byte != b'\n') {
            at += match text[at..] {
                [b'\\', b'\r', b'\n', ..] => 3,
                [b'\\', ..] => 2,
                _ => 1,
            };
        }
        at + 1
    };
    while let Some(found) = text.get(at..).and_then(|rest| memchr::memchr3(b'/', b'"', b'\'', rest)) {
        at += found;
        let word = text[..at].iter().rev().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count();
        at = match (&text[at - word..at], &text[at..]) {
            (_, [b'/', b'*', rest @ ..]) => memchr::memmem::find(rest, b"*/").map_or(text.len(), |end| at + end + 4),
            (_, [b'/', b'/', ..]) => run_to(b'\n', at),
            // A quote after a digit is a separator.
            (_, [b'/', ..]) | ([b'0'..=b'9', ..], [b'\'', ..]) => at + 1,
            (b"R" | b"LR" | b"uR" | b"UR" | b"u8R", [b'"', ..]) => {
                let string = literal::raw(text, at);
                strings.extend(string.verdict.is_ok().then_some(at..string.end));
                string.end
            }
            _ => run_to(text[at], at + 1),
        };
    }
    strings
}
