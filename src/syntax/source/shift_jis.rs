//! Tells a text that can only be Shift-JIS.
//!
//! Its second bytes may be backslashes, which would escape a quote or join two lines. That is the only way in
//! which it differs from an 8-bit encoding for a lexer. So it is assumed only where a backslash does such harm.

use encoding_rs::SHIFT_JIS;

use super::recoding::Recoding;

/// The text with the files in it that demand Shift-JIS turned into UTF-8, if there are any. A preprocessed
/// text has several files, between its line markers.
pub fn recode_where_demanded(bytes: &[u8]) -> Option<(Vec<u8>, Vec<Recoding>)> {
    if !may_hide_backslash(bytes) {
        return None;
    }
    let markers =
        memchr::memmem::find_iter(bytes, b"\n# ").filter(|at| bytes.get(at + 3).is_some_and(u8::is_ascii_digit));
    let (mut text, mut recodings, mut start) = (Vec::new(), Vec::new(), 0);
    for end in markers.chain([bytes.len()]) {
        let (part, before) = (&bytes[std::mem::replace(&mut start, end)..end], text.len());
        let tried = may_hide_backslash(part).then(|| Recoding::append(part, SHIFT_JIS, &mut text));
        match tried.filter(|tried| is_japanese(tried, &text[before..]) && flaws(&text[before..]) < flaws(part)) {
            Some(recoding) => recodings.push(recoding),
            None => drop(text.splice(before.., part.iter().copied())),
        }
    }
    (!recodings.is_empty()).then_some((text, recodings))
}

fn may_hide_backslash(bytes: &[u8]) -> bool {
    memchr::memchr_iter(b'\\', bytes).any(|at| at > 0 && !bytes[at - 1].is_ascii()) && str::from_utf8(bytes).is_err()
}

/// Windows-1252 and DOS Cyrillic can be valid Shift-JIS too. But they give rare kanji and half-width kana, or
/// lone characters among letters, as the `’` of `it’s` does.
fn is_japanese(recoding: &Recoding, text: &[u8]) -> bool {
    let common = recoding.codes().filter(|code| matches!(code.0, [0x81..=0x98, _])).count();
    let follows_letter = text.windows(2).any(|pair| pair[0].is_ascii_alphabetic() && !pair[1].is_ascii());
    recoding.codes().all(|(_, is_valid)| is_valid)
        && 2 * common >= recoding.codes().count()
        && (!follows_letter || recoding.codes().any(|code| matches!(code.0, [0x81..=0x98, 0x80..=0xff])))
}

/// How many times a text has what a misread backslash leaves: a literal that is not closed, an unknown escape,
/// a stray backslash, or a `//` comment that goes on after a byte outside ASCII.
fn flaws(mut rest: &[u8]) -> usize {
    let (mut count, mut quote) = (0, None);
    loop {
        let (length, is_flaw) = match (quote, rest) {
            (_, []) => return count + usize::from(quote.is_some()),
            (_, [b'\\', b'\n', ..]) => (2, false),
            (_, [b'\\', b'\r', b'\n', ..]) => (3, false),
            (Some(_), [b'\\', next, ..]) => (2, !b"\\'\"?abefnrtvxuU01234567".contains(next)),
            (Some(open), &[byte, ..]) => {
                quote = quote.filter(|_| byte != open && byte != b'\n');
                (1, byte == b'\n')
            }
            (None, [b'/', b'*', body @ ..]) => {
                (memchr::memmem::find(body, b"*/").map_or(rest.len(), |end| end + 4), false)
            }
            (None, [b'/', b'/', ..]) => {
                let line = &rest[..memchr::memchr(b'\n', rest).unwrap_or(rest.len())];
                (line.len(), matches!(line.trim_ascii_end(), [.., 0x80..=0xff, b'\\']))
            }
            (None, &[byte, ..]) => {
                quote = matches!(byte, b'"' | b'\'').then_some(byte);
                (1, byte == b'\\')
            }
        };
        (count, rest) = (count + usize::from(is_flaw), &rest[length..]);
    }
}
