//! Encodings and line endings. The result is UTF-8 or an 8-bit encoding, with LF or CRLF.

use encoding_rs::{SHIFT_JIS, UTF_16BE, UTF_16LE};

/// Returns the text, and whether a preprocessor would misread the bytes as they were.
pub fn decode(bytes: Vec<u8>) -> (Vec<u8>, bool) {
    let (mut text, mut changed) = match transcode(&bytes) {
        Some(text) => (text.into_bytes(), true),
        None => (bytes, false),
    };
    // MS-DOS ends a file with Ctrl-Z, and CP/M pads one with it.
    let tail = text.iter().rev().take_while(|byte| matches!(byte, 0x1a | b'\r' | b'\n')).count();
    if let Some(at) = memchr::memchr(0x1a, &text[text.len() - tail..]) {
        text.truncate(text.len() - tail + at);
        changed = true;
    }
    let bare: Vec<usize> = memchr::memchr_iter(b'\r', &text).filter(|at| text.get(at + 1) != Some(&b'\n')).collect();
    bare.iter().for_each(|&at| text[at] = b'\n');
    (text, changed || !bare.is_empty())
}

fn transcode(bytes: &[u8]) -> Option<String> {
    let utf32 = |read: fn([u8; 4]) -> u32| {
        let characters = bytes[4..].as_chunks().0.iter().map(|&word| char::from_u32(read(word)));
        characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    let encoding = match bytes {
        [0xff, 0xfe, 0, 0, ..] => return Some(utf32(u32::from_le_bytes)),
        [0, 0, 0xfe, 0xff, ..] => return Some(utf32(u32::from_be_bytes)),
        // Without a byte-order mark, C in UTF-16 still starts with two ASCII characters.
        [0xff, 0xfe, ..] | [9..=126, 0, 9..=126, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 9..=126, 0, 9..=126, ..] => UTF_16BE,
        _ if bytes.is_ascii() || std::str::from_utf8(bytes).is_ok() => return None,
        // The second byte of a Shift-JIS character may be a backslash. Kana and the common kanji
        // have a byte that Latin-1 keeps for controls, which tells the two apart.
        _ if bytes.iter().any(|byte| matches!(byte, 0x81..=0x9f)) => {
            let text = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(bytes)?;
            return is_japanese(&text).then(|| text.into());
        }
        _ => return None,
    };
    Some(encoding.decode_with_bom_removal(bytes).0.into())
}

/// Windows-1252 can be valid Shift-JIS too, as in `it’s`, but gives lone characters among letters.
fn is_japanese(text: &str) -> bool {
    let before = std::iter::once(' ').chain(text.chars());
    let mut wide = before.zip(text.chars()).filter(|(_, character)| !character.is_ascii());
    wide.any(|(before, _)| !before.is_ascii_alphabetic())
}

/// Whether so much of a text's start is control bytes that it cannot be source code.
pub fn is_binary(text: &[u8]) -> bool {
    let start = &text[..text.len().min(4096)];
    let controls = start.iter().filter(|&&byte| is_control(byte)).count();
    let least = if start.contains(&0) { 3 } else { 16 };
    controls >= least && controls * 20 >= start.len()
}

/// Whether a text has bytes that no editor would have put there.
pub fn has_control_bytes(text: &[u8]) -> bool {
    text.contains(&0) && text.iter().filter(|&&byte| is_control(byte)).nth(1).is_some()
}

fn is_control(byte: u8) -> bool {
    matches!(byte, 0..=8 | 0x0e..=0x1a | 0x1c..=0x1f | 0x7f)
}
