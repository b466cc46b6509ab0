//! The one directive that gcc's preprocessor leaves undone. From version 15 on it writes a large `#embed` as
//! `#embed "." __gnu__::__base64__("...")`, with the bytes in the string.

use crate::syntax::preprocessor::base64_literals;

const START: &[u8] = b"#embed \".\" __gnu__::__base64__(";

/// A preprocessed text with each such directive replaced by its numbers, on as many lines.
pub fn expand(text: Vec<u8>) -> Vec<u8> {
    let (mut expanded, mut copied) = (Vec::new(), 0);
    for start in memchr::memmem::find_iter(&text, START).filter(|&at| at == 0 || text[at - 1] == b'\n') {
        let rest = &text[start + START.len()..];
        let Some(end) = memchr::memchr2(b')', b'#', rest).filter(|&end| rest[end] == b')') else { continue };
        let Some(bytes) = base64_literals(&rest[..end]) else { continue };
        expanded.extend_from_slice(&text[copied..start]);
        for (index, byte) in bytes.iter().enumerate() {
            expanded.extend((index > 0).then_some(b','));
            expanded
                .extend([byte / 100, byte / 10 % 10].iter().skip_while(|&&digit| digit == 0).map(|digit| b'0' + digit));
            expanded.push(b'0' + byte % 10);
        }
        expanded.extend(rest[..end].iter().filter(|&&byte| byte == b'\n'));
        copied = start + START.len() + end + 1;
    }
    if copied == 0 { text } else { [&expanded, &text[copied..]].concat() }
}
