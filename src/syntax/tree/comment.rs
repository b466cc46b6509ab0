//! Comments. The lexer steps over them, so they are read again from the text, and for a text that
//! was preprocessed from the files as the user wrote them.

use std::ops::Range;

use crate::engine::escape::decoded;
use crate::syntax::lexer::trivia::{self, Trivia};
use crate::syntax::source::Location;
use crate::syntax::token::TokenKind;
use crate::syntax::unit::Unit;

type Bytes = Range<usize>;

/// A comment.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comment {
    /// All of it, with its `/*` and `*/` or its `//`. A byte that is not UTF-8 is read as Latin-1.
    pub text: String,
    /// Where its first character is.
    pub start: Location,
    /// Where the character after its last is.
    pub end: Location,
    /// Its bytes in the file that it was read from.
    pub bytes: Range<usize>,
}

impl Comment {
    fn new(unit: &Unit, lexed: Range<usize>) -> Comment {
        let bytes = unit.source().written_range(lexed);
        let text = decoded(&unit.source().written()[bytes.clone()]).into();
        Comment { text, start: unit.locate_written(bytes.start), end: unit.locate_written(bytes.end), bytes }
    }
}

impl Unit {
    /// The comments of the input itself, in order.
    pub fn comments(&self) -> impl Iterator<Item = Comment> {
        let unit = self.input();
        let strings =
            move |token: u32| (unit.tokens.kind(token) == TokenKind::StringLiteral).then(|| unit.range(token));
        let stretches = (0..=unit.tokens.count()).flat_map(move |token| [Some(unit.gap_before(token)), strings(token)]);
        let found = stretches.flatten().flat_map(|stretch| trivia::scan(&unit.source().padded, stretch));
        found.filter(|(kind, _)| is_comment(*kind)).map(|(_, bytes)| Comment::new(unit, bytes))
    }

    /// The comments that are attached to some tokens.
    pub fn comments_of(&self, tokens: Range<u32>) -> Vec<Comment> {
        let output = self;
        let Some(last) = tokens.clone().last() else { return Vec::new() };
        let mut comments = output.in_original(tokens.start, |unit, tokens| {
            let mut first = tokens.start;
            // Macros such as `API` may have stood before it, and expanded to nothing.
            while !std::ptr::eq(unit, output) && is_after_bare_name(unit, first) {
                first -= 1;
            }
            leading(unit, first)
        });
        comments.extend(output.in_original(last, |unit, tokens| {
            let after = tokens.end + u32::from(unit.tokens.kind(tokens.end) == TokenKind::Comma);
            let trailing = (tokens.end..=after).flat_map(|token| split(unit, token).0);
            trailing.map(|bytes| Comment::new(unit, bytes)).collect::<Vec<_>>()
        }));
        comments
    }
}

fn is_comment(kind: Trivia) -> bool {
    matches!(kind, Trivia::BlockComment | Trivia::LineComment)
}

fn line_breaks(unit: &Unit, bytes: Range<usize>) -> usize {
    memchr::memchr_iter(b'\n', &unit.source().padded[bytes]).take(2).count()
}

fn is_after_bare_name(unit: &Unit, token: u32) -> bool {
    let gap = unit.gap_before(token);
    token > 0
        && unit.tokens.kind(token - 1) == TokenKind::Identifier
        && unit.source().padded[gap.clone()].trim_ascii().is_empty()
        && line_breaks(unit, gap) < 2
}

/// What stands before a token: the comments that trail the token before it, and the other trivia.
/// A comment between two tokens of one line belongs to the second.
fn split(unit: &Unit, token: u32) -> (Vec<Bytes>, Vec<(Trivia, Bytes)>) {
    use TokenKind::*;
    let gap = unit.gap_before(token);
    let mut rest: Vec<_> = trivia::scan(&unit.source().padded, gap.clone()).collect();
    let is_closing = matches!(unit.tokens.kind(token), End | RightBrace | RightParen | Comma);
    let mut at = gap.start;
    let on_line = rest.iter().take_while(|(kind, bytes)| {
        is_comment(*kind) && line_breaks(unit, std::mem::replace(&mut at, bytes.end)..bytes.start) == 0
    });
    let mut count = if token > 0 && (is_closing || line_breaks(unit, gap) > 0) { on_line.count() } else { 0 };
    while count > 0
        && rest.get(count).is_some_and(|next| is_comment(next.0) && continues(unit, &rest[count - 1].1, &next.1, token))
    {
        count += 1;
    }
    (rest.drain(..count).map(|(_, bytes)| bytes).collect(), rest)
}

/// Whether a comment is a further line of a trailing one: it has the next line to itself, and stands under that
/// comment, or further in than the code on both sides. `token` is the one after them.
fn continues(unit: &Unit, trailing: &Bytes, comment: &Bytes, token: u32) -> bool {
    let (text, next) = (&unit.source().padded, unit.start(token));
    let line_before = |offset: usize| &text[memchr::memrchr(b'\n', &text[..offset]).map_or(0, |at| at + 1)..offset];
    let width = |bytes: &[u8]| {
        decoded(bytes).chars().fold(0, |at, character| if character == '\t' { at / 8 * 8 + 8 } else { at + 1 })
    };
    let indent = |offset: usize| {
        let line = line_before(offset);
        width(&line[..line.len() - line.trim_ascii_start().len()])
    };
    let is_alone = line_breaks(unit, comment.end..next) > 0 || unit.tokens.kind(token) == TokenKind::End;
    if line_breaks(unit, trailing.end..comment.start) != 1 || !is_alone {
        return false;
    }
    let column = width(line_before(comment.start));
    column > indent(next) && (column == width(line_before(trailing.start)) || column > indent(unit.start(token - 1)))
}

fn leading(unit: &Unit, token: u32) -> Vec<Comment> {
    let mut next = unit.start(token);
    let attached = split(unit, token).1.into_iter().rev().take_while(|(kind, bytes)| {
        is_comment(*kind) && line_breaks(unit, bytes.end..std::mem::replace(&mut next, bytes.start)) < 2
    });
    let mut comments: Vec<Comment> = attached.map(|(_, bytes)| Comment::new(unit, bytes)).collect();
    comments.reverse();
    comments
}
