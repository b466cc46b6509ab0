//! Identifiers (6.4.2), with `$`, UTF-8 and universal character names.

use wide::u8x16;

#[inline(always)]
pub fn within(bytes: u8x16, first: u8, last: u8) -> u8x16 {
    (bytes - u8x16::splat(first)).saturating_sub(u8x16::splat(last - first)).simd_eq(u8x16::splat(0))
}

/// Which bytes are ASCII letters, digits, `_` or `$`.
#[inline(always)]
pub fn word_bytes(bytes: u8x16) -> u8x16 {
    within(bytes | u8x16::splat(0x20), b'a', b'z')
        | within(bytes, b'0', b'9')
        | bytes.simd_eq(u8x16::splat(b'_'))
        | bytes.simd_eq(u8x16::splat(b'$'))
}

/// Whether a byte is an ASCII letter, a digit, `_` or `$`.
#[inline]
pub fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$')
}

/// The end of the identifier at `start`, which is `start` if there is none.
pub fn end(text: &[u8], start: usize) -> usize {
    let mut at = start;
    loop {
        at += text[at..]
            .first_chunk()
            .map_or(0, |window| word_bytes(u8x16::from_array(*window)).to_bitmask().trailing_ones() as usize);
        if is_word_byte(text[at]) {
            at += 1;
            continue;
        }
        if text[at].is_ascii() && text[at] != b'\\' {
            return at;
        }
        match extended(text, at) {
            Some((character, length)) if is_allowed(character, at == start) => at += length,
            _ => return at,
        }
    }
}

/// An identifier in UTF-8, so that every spelling of it is the same.
pub fn canonical(spelling: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut at = 0;
    while at < spelling.len() {
        let (character, length) = extended(spelling, at).unwrap_or((char::from(spelling[at]), 1));
        bytes.extend(character.encode_utf8(&mut [0; 4]).bytes());
        at += length;
    }
    bytes
}

/// The character outside ASCII that is written at `at`, and how many bytes it takes.
pub fn extended(text: &[u8], at: usize) -> Option<(char, usize)> {
    match text[at..] {
        [b'\\', b'u' | b'N', b'{', ..] => {
            braced(text, at).and_then(|(code, length)| Some((char::from_u32(code)?, length)))
        }
        [b'\\', letter @ (b'u' | b'U'), ..] => {
            let length = if letter == b'u' { 6 } else { 10 };
            let mut digits = text.get(at + 2..at + length)?.iter().map(|&digit| char::from(digit).to_digit(16));
            let code = digits.try_fold(0, |code: u32, digit| Some(code << 4 | digit?))?;
            Some((char::from_u32(code)?, length))
        }
        [0x80..=0xff, ..] => {
            let character = text[at..text.len().min(at + 4)].utf8_chunks().next()?.valid().chars().next()?;
            Some((character, character.len_utf8()))
        }
        _ => None,
    }
}

/// The value of the escape sequence in braces at `at`, as in `\u{e9}`, `\o{7}` and `\N{DIGIT ONE}`, and its length.
pub fn braced(text: &[u8], at: usize) -> Option<(u32, usize)> {
    let (letter, rest) = (text[at + 1], &text[at + 3..]);
    let is_part = |byte: &&u8| byte.is_ascii_alphanumeric() || letter == b'N' && matches!(byte, b' ' | b'-');
    let content = &rest[..rest.iter().take_while(is_part).count()];
    if content.is_empty() || rest.get(content.len()) != Some(&b'}') {
        return None;
    }
    let radix = if letter == b'o' { 8 } else { 16 };
    let add =
        |code: u32, &digit: &u8| Some(code.saturating_mul(radix).saturating_add(char::from(digit).to_digit(radix)?));
    let code =
        if letter == b'N' { named(str::from_utf8(content).ok()?)?.into() } else { content.iter().try_fold(0, add)? };
    Some((code, content.len() + 4))
}

/// The character of a name or an alias. The table overlooks case and spacing, and compilers do not.
fn named(name: &str) -> Option<char> {
    let character = unicode_names2::character(name).filter(|_| !name.contains(char::is_lowercase))?;
    let own = unicode_names2::name(character).map_or(String::new(), |own| own.to_string());
    let solid = |name: &str| name.replace([' ', '-'], "");
    (own == name || solid(&own) != solid(name)).then_some(character)
}

/// Whether Annex D of C11 or C23's XID classes allow it.
fn is_allowed(character: char, first: bool) -> bool {
    let code = u32::from(character);
    let annex_d = matches!(code,
        0x24 | 0xa8 | 0xaa | 0xad | 0xaf | 0xb2..=0xb5 | 0xb7..=0xba | 0xbc..=0xbe | 0xc0..=0xd6 | 0xd8..=0xf6
        | 0xf8..=0x167f | 0x1681..=0x180d | 0x180f..=0x1fff | 0x200b..=0x200d | 0x202a..=0x202e | 0x203f..=0x2040
        | 0x2054 | 0x2060..=0x218f | 0x2460..=0x24ff | 0x2776..=0x2793 | 0x2c00..=0x2dff | 0x2e80..=0x2fff
        | 0x3004..=0x3007 | 0x3021..=0x302f | 0x3031..=0xd7ff | 0xf900..=0xfd3d | 0xfd40..=0xfdcf
        | 0xfdf0..=0xfe44 | 0xfe47..=0xfffd)
        || (0x10000..0xf0000).contains(&code) && code & 0xffff <= 0xfffd;
    let combining = matches!(code, 0x300..=0x36f | 0x1dc0..=0x1dff | 0x20d0..=0x20ff | 0xfe20..=0xfe2f);
    let xid = if first { unicode_ident::is_xid_start } else { unicode_ident::is_xid_continue };
    annex_d && !(first && combining) || !character.is_ascii() && xid(character)
}
