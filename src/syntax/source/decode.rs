//! Encodings and line endings. The result is UTF-8 or an 8-bit encoding, with LF or CRLF.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

use super::recoding::Recoding;
use super::shift_jis;
use crate::syntax::encoding::Encoding;

/// The text of a file.
#[derive(Clone, Default)]
pub struct Decoded {
    pub text: Vec<u8>,
    /// The parts of it that were turned into UTF-8 from an encoding whose bytes its literals must keep.
    pub recodings: Vec<Recoding>,
    /// Whether a preprocessor would misread the bytes as they were.
    pub is_changed: bool,
}

impl From<Vec<u8>> for Decoded {
    fn from(text: Vec<u8>) -> Decoded {
        Decoded { text, ..Decoded::default() }
    }
}

/// A byte-order mark says more than `encoding` does.
pub fn decode(bytes: Vec<u8>, encoding: Option<Encoding>) -> Decoded {
    let encoding = encoding.map(|encoding| encoding.0);
    let is_left = bytes.starts_with("\u{feff}".as_bytes()) || encoding.is_some_and(|it| it.output_encoding() == UTF_8);
    let Decoded { mut text, recodings, mut is_changed } = match (from_wide(&bytes, encoding), encoding) {
        (Some(text), _) => Decoded { is_changed: true, ..text.into_bytes().into() },
        _ if is_left || bytes.is_ascii() => bytes.into(),
        (None, Some(encoding)) => {
            let mut text = Vec::new();
            Decoded { recodings: vec![Recoding::append(&bytes, encoding, &mut text)], text, is_changed: true }
        }
        (None, None) => match shift_jis::recode_where_demanded(&bytes) {
            Some((text, recodings)) => Decoded { text, recodings, is_changed: true },
            None => bytes.into(),
        },
    };
    // MS-DOS ends a file with Ctrl-Z, and CP/M pads one with it.
    let tail = text.iter().rev().take_while(|byte| matches!(byte, 0x1a | b'\r' | b'\n')).count();
    if let Some(at) = memchr::memchr(0x1a, &text[text.len() - tail..]) {
        text.truncate(text.len() - tail + at);
        is_changed = true;
    }
    let bare: Vec<usize> = memchr::memchr_iter(b'\r', &text).filter(|at| text.get(at + 1) != Some(&b'\n')).collect();
    bare.iter().for_each(|&at| text[at] = b'\n');
    Decoded { text, recodings, is_changed: is_changed || !bare.is_empty() }
}

/// The text of a file in UTF-16 or UTF-32. Its bytes tell that even where `declared` names it, since the
/// system's headers are never in one.
fn from_wide(bytes: &[u8], declared: Option<&'static encoding_rs::Encoding>) -> Option<String> {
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
        _ => declared.filter(|declared| !declared.is_ascii_compatible() && bytes.contains(&0))?,
    };
    Some(encoding.decode_with_bom_removal(bytes).0.into())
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
