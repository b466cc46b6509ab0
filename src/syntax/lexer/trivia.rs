//! What stands between tokens: comments and directives. The lexer only steps over them, and those
//! who want them read them again from here.

use std::ops::Range;

use super::{PADDING, identifier, literal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trivia {
    BlockComment,
    LineComment,
    /// A line that starts with `#`, or a pragma operator.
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
                [b'_', ..] => (Trivia::Directive, pragma_operator_end(padded, at)?),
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

/// The end of the `_Pragma("...")` or `__pragma(...)` at `start`, if it is whole. A preprocessor would have
/// carried it out, but Microsoft's leaves it, and so does a tool that only expands macros.
pub fn pragma_operator_end(padded: &[u8], start: usize) -> Option<usize> {
    let after_space = |at: usize| at + padded[at..].iter().take_while(|byte| byte.is_ascii_whitespace()).count();
    let is_standard = padded[start + 1] == b'P';
    let open = Some(after_space(identifier::end(padded, start))).filter(|&open| padded[open] == b'(')?;
    let (mut at, mut depth) = (after_space(open + 1), 1);
    if is_standard {
        let literal = matches!(padded[at..], [b'"', ..] | [b'L', b'"', ..]).then(|| literal::scan(padded, at))?;
        return Some(after_space(literal.end) + 1).filter(|&end| literal.verdict.is_ok() && padded[end - 1] == b')');
    }
    while depth > 0 {
        depth += i32::from(padded[at] == b'(') - i32::from(padded[at] == b')');
        at = match padded[at] {
            // The search ends at the next one, so that a text of unclosed ones is read only once.
            _ if padded[at] == 0 || padded[at..].starts_with(b"__pragma") => return None,
            b'"' | b'\'' => literal::scan(padded, at).end,
            _ => at + 1,
        };
    }
    Some(at)
}

/// The word after a directive's `#`, and the rest of it. A pragma operator has the word `pragma` and is its own rest.
pub fn split_directive(directive: &[u8]) -> (&[u8], &[u8]) {
    if directive.starts_with(b"_") {
        return (b"pragma", directive);
    }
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
