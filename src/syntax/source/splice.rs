//! Trigraphs and backslash-newline: translation phases 1 and 2.

use std::ops::Range;

use crate::syntax::lexer::literal;

pub struct Spliced {
    pub written: Vec<u8>,
    /// After each change, an offset in the new text and the same place in the written one.
    anchors: Vec<(u32, u32)>,
}

impl Spliced {
    pub fn written_offset(&self, offset: usize) -> usize {
        let after = self.anchors.partition_point(|anchor| anchor.0 as usize <= offset);
        let (new, written) = after.checked_sub(1).map_or((0, 0), |index| self.anchors[index]);
        offset - new as usize + written as usize
    }
}

pub fn splice(written: Vec<u8>, trigraphs: bool) -> (Vec<u8>, Option<Spliced>) {
    let (mut text, mut anchors, mut copied) = (Vec::new(), Vec::new(), 0);
    let mut raw = None;
    for at in memchr::memchr2_iter(b'\\', if trigraphs { b'?' } else { b'\\' }, &written) {
        let (byte, length) = match written[at..] {
            _ if at < copied => continue,
            [b'\\', ..] => (b'\\', 1),
            [b'?', b'?', last, ..] => match memchr::memchr(last, b"=(/)'<!>-") {
                Some(index) => (b"#[\\]^{|}~"[index], 3),
                None => continue,
            },
            _ => continue,
        };
        // As in gcc and clang, spaces may stand between the backslash and the line's end.
        let blanks = written[at + length..].iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'\r')).count();
        let is_splice = byte == b'\\' && written.get(at + length + blanks) == Some(&b'\n');
        // The dialects that have raw strings have no trigraphs.
        if is_splice && !trigraphs {
            let raw = raw.get_or_insert_with(|| raw_strings(&written));
            if raw.get(raw.partition_point(|string| string.end <= at)).is_some_and(|string| string.contains(&at)) {
                continue;
            }
        }
        if is_splice || length == 3 {
            text.extend_from_slice(&written[copied..at]);
            text.extend((!is_splice).then_some(byte));
            copied = at + length + if is_splice { blanks + 1 } else { 0 };
            anchors.push((text.len() as u32, copied as u32));
        }
    }
    if anchors.is_empty() {
        return (written, None);
    }
    text.extend_from_slice(&written[copied..]);
    (text, Some(Spliced { written, anchors }))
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
