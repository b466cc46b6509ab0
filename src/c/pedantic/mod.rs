//! `--pedantic`: finds the syntax that the chosen standard lacks.
//!
//! It works on the finished tree, so every engine reads one language, and the message can name
//! the feature. What gcc's `-pedantic-errors` lets pass is not reported.

mod lexical;
mod syntactic;

use std::ops::Range;

use crate::c::lr::ErrorContext;
use crate::c::tables::deterministic::Dialect;
use crate::c::tree::{NodeKind, Tree};
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind};
use crate::syntax::lexer::{Feature, Origin};
use crate::syntax::limits::MAX_ERRORS;
use crate::syntax::standard::{Edition, Standard};
use crate::syntax::token::TokenKind;

/// A feature, and the first token or byte at which the text needs it.
struct Use {
    feature: Feature,
    token: u32,
    /// The bytes of a comment before the token, in the main file.
    comment: Option<Range<usize>>,
}

/// Each use of a feature that the standard lacks, with its token, in order.
pub fn check(tree: &Tree, standard: Standard, errors: &[ErrorContext]) -> Vec<(u32, Diagnostic)> {
    // gcc's `gnu89` has digraphs, and so counts as C95 here.
    let lacks = |feature: Feature| feature.origin > Origin::Iso(standard.edition());
    let mut uses = Vec::new();
    let mut report = |feature: Feature, token: u32| {
        uses.extend(lacks(feature).then_some(Use { feature, token, comment: None }));
    };
    tree.postorder().for_each(|node| syntactic::features(node, &mut report));
    (0..tree.unit.tokens.count()).for_each(|token| lexical::features(&tree.unit, token, &mut report));
    for context in errors {
        for &(token, dialect) in context.extensions.iter().filter(|(token, _)| *token < context.error.token) {
            let origin = match dialect {
                Dialect::C23 => Origin::Iso(Edition::C23),
                Dialect::C2y => Origin::Iso(Edition::C2y),
                Dialect::Gnu => Origin::Gnu,
            };
            report(Feature { what: "this syntax", origin }, token);
        }
    }
    let comment = Feature::since(Edition::C99, "a `//` comment");
    if lacks(comment) {
        let first = lexical::first_line_comment(&tree.unit);
        uses.extend(first.map(|(token, bytes)| Use { feature: comment, token, comment: Some(bytes) }));
    }
    uses.sort_by_cached_key(|found| (found.token, found.comment.is_none()));
    uses.dedup_by_key(|found| (found.token, found.comment.is_none()));
    let excused = if uses.is_empty() { Vec::new() } else { after_extension(tree) };
    let is_excused = |found: &Use| {
        let before = excused.partition_point(|range| range.start <= found.token);
        found.comment.is_none()
            && (before > 0 && found.token < excused[before - 1].end || tree.unit.is_system(found.token))
    };
    uses.iter()
        .filter(|found| !is_excused(found))
        .take(MAX_ERRORS + 1)
        .map(|found| (found.token, describe(found, tree, standard)))
        .collect()
}

/// The tokens that an `__extension__` covers, as sorted ranges that do not overlap.
fn after_extension(tree: &Tree) -> Vec<Range<u32>> {
    let covered = |node: crate::Node<'_>| node.own_token(TokenKind::Extension).map(|token| token..node.tokens().end);
    let is_word = |kind: NodeKind| matches!(kind, NodeKind::Attribute | NodeKind::MicrosoftAttributeSpecifier);
    let mut ranges: Vec<Range<u32>> =
        tree.postorder().filter(|node| !is_word(node.kind())).filter_map(covered).collect();
    ranges.sort_by_cached_key(|range| range.start);
    ranges.dedup_by(|inner, outer| inner.end <= outer.end);
    ranges
}

fn describe(found: &Use, tree: &Tree, standard: Standard) -> Diagnostic {
    let what = found.feature.what;
    let message = match found.feature.origin {
        Origin::Iso(edition) => format!("{what} needs {edition:?}; --pedantic refuses it in {standard}"),
        Origin::Gnu => format!("{what} is a GNU extension, which --pedantic refuses"),
        Origin::Clang => format!("{what} is an extension of clang's, which --pedantic refuses"),
        Origin::Microsoft => format!("{what} is a Microsoft extension, which --pedantic refuses"),
    };
    let (unit, kind) = (&tree.unit, DiagnosticKind::Dialect);
    match &found.comment {
        None => Diagnostic::at(kind, message, unit, found.token),
        Some(bytes) => {
            let unit = unit.input();
            let start = unit.source().written_offset(bytes.start);
            let (location, excerpt) = (Some(unit.locate_offset(bytes.start)), unit.source().excerpt(start..start + 2));
            Diagnostic { location, excerpt, ..Diagnostic::new(kind, message) }
        }
    }
}
