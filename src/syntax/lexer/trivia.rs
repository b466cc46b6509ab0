//! What stands between tokens: comments and directives. The lexer only steps over them, and those
//! who want them read them again from here.

use std::ops::Range;

use super::{PADDING, literal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trivia {
    BlockComment,
    LineComment,
    Directive,
    /// One of the literals that a string token is made of.
    String,
}

/// The trivia of a stretch between two tokens, or of one string token.
pub fn scan(padded: &[u8], stretch: Range<usize>) -> impl Iterator<Item = (Trivia, Range<usize>)> {
    let mut at = stretch.start;
    std::iter::from_fn(move || {
        while at < stretch.end {
            let start = at;
            let (kind, end) = match padded[at..] {
                [b'/', b'*', ..] => (Trivia::BlockComment, block_comment_end(padded, at)?),
                [b'/', b'/', ..] => (Trivia::LineComment, line_end(padded, at)),
                [b'#' | b'%', ..] => (Trivia::Directive, directive_end(padded, at)),
                [b'"' | b'L' | b'u' | b'U' | b'R', ..] => (Trivia::String, literal::scan(padded, at).end),
                _ => {
                    at += 1;
                    continue;
                }
            };
            at = end;
            return Some((kind, start..end - usize::from(padded[end - 1] == b'\r')));
        }
        None
    })
}

pub fn block_comment_end(padded: &[u8], start: usize) -> Option<usize> {
    let body = &padded[start + 2..];
    let slash = memchr::memchr_iter(b'/', body).find(|&at| at > 0 && body[at - 1] == b'*')?;
    Some(start + 2 + slash + 1)
}

pub fn line_end(padded: &[u8], start: usize) -> usize {
    memchr::memchr(b'\n', &padded[start..]).map_or(padded.len() - PADDING, |at| start + at)
}

/// A directive ends with its line, unless a comment carries it on to the next.
pub fn directive_end(padded: &[u8], start: usize) -> usize {
    let mut end = line_end(padded, start);
    let mut at = start;
    while let Some(found) = memchr::memchr3(b'/', b'"', b'\'', &padded[at.min(end)..end]) {
        at += found;
        at = match padded[at..] {
            [b'/', b'/', ..] => end,
            [b'/', b'*', ..] => match block_comment_end(padded, at) {
                Some(after) => after,
                None => return at,
            },
            [b'/', ..] => at + 1,
            _ => literal::scan(padded, at).end,
        };
        if at > end {
            end = line_end(padded, at);
        }
    }
    end
}

/// The word after a directive's `#`, and the rest of it.
pub fn split_directive(directive: &[u8]) -> (&[u8], &[u8]) {
    let mut rest = directive.strip_prefix(b"%:").unwrap_or(&directive[1..]).trim_ascii_start();
    while rest.starts_with(b"/*")
        && let Some(end) = block_comment_end(rest, 0)
    {
        rest = rest[end..].trim_ascii_start();
    }
    rest.split_at(rest.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count())
}

/// Whether a preprocessor may leave this directive in its output.
pub fn survives_preprocessing(directive: &[u8]) -> bool {
    match split_directive(directive) {
        (b"line" | b"pragma" | b"ident" | b"sccs" | b"define" | b"undef", _) => true,
        (b"", rest) => rest.is_empty() || rest.starts_with(b"//"),
        (word, _) => word.iter().all(u8::is_ascii_digit),
    }
}
