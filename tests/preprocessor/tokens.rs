//! Splits preprocessed text into tokens, with no code of the library's.

const PUNCTUATORS: [&str; 29] = [
    "%:%:", "<<=", ">>=", "...", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "*=", "/=", "%=",
    "+=", "-=", "&=", "^=", "|=", "##", "<:", ":>", "<%", "%>", "%:",
];

pub fn tokens(text: &str) -> Vec<&str> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_ascii_start());
    while !rest.is_empty() {
        let (token, after) = rest.split_at(length(rest.as_bytes()));
        tokens.push(token);
        rest = after.trim_ascii_start();
    }
    tokens
}

/// The length of the token that a text starts with.
fn length(text: &[u8]) -> usize {
    let is_word = |byte: u8| byte.is_ascii_alphanumeric() || b"_$".contains(&byte) || !byte.is_ascii();
    let word = text.iter().take_while(|&&byte| is_word(byte)).count();
    if let (b"" | b"L" | b"u" | b"U" | b"u8", Some(&quote @ (b'"' | b'\''))) = (&text[..word], text.get(word)) {
        let mut at = word + 1;
        while at < text.len() && text[at] != quote && text[at] != b'\n' {
            at += 1 + usize::from(text[at] == b'\\');
        }
        return text.len().min(at + 1);
    }
    if let [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] = text {
        let goes_on =
            |pair: &&[u8]| is_word(pair[1]) || matches!(pair, [_, b'.'] | [b'e' | b'E' | b'p' | b'P', b'+' | b'-']);
        return 1 + text.windows(2).take_while(goes_on).count();
    }
    let punctuator = || PUNCTUATORS.iter().find(|known| text.starts_with(known.as_bytes())).map_or(1, |it| it.len());
    if word > 0 { word } else { punctuator() }
}
