//! The statements whose form a directive of OpenMP or OpenACC prescribes, so that nothing may be added to them.

use std::ops::Range;

use crate::c::ast::{Attribute, ForStatement, Statement, Typed};
use crate::c::tree::{Node, NodeKind as K, Tree};
use crate::syntax::lexer::trivia;

/// The tokens that must keep their form, as sorted ranges that do not overlap.
pub fn prescribed(tree: &Tree) -> Vec<Range<u32>> {
    let unit = &tree.unit;
    // The token after each directive, and whether the directive is about all of the statement there.
    let mut directed: Vec<(u32, bool)> = Vec::new();
    for bytes in unit.directives() {
        let (word, text) = trivia::split_directive(&unit.source().padded[bytes.start as usize..bytes.end as usize]);
        if word == b"pragma" && words(text).find(|word| !word.starts_with(b"_") && *word != b"L").is_some_and(is_family)
        {
            directed.push((unit.first_from(bytes.end as usize), is_about_all(text)));
        }
    }
    for attribute in
        tree.postorder().filter_map(Attribute::cast).filter(|it| it.prefix().is_some_and(|it| is_family(it.as_bytes())))
    {
        let statement = attribute.node().parent().map(|specifier| specifier.tokens().end);
        directed.extend(statement.map(|start| (start, is_about_all(attribute.node().text().as_bytes()))));
    }
    directed.sort_unstable();
    let (mut ranges, mut loops_until) = (Vec::<Range<u32>>::new(), 0);
    let statements = tree.root().descendants().take_while(|_| !directed.is_empty());
    for node in statements.filter(|&node| Statement::cast(node).is_some()) {
        let tokens = node.tokens();
        let has = |is_whole: bool| directed.binary_search(&(tokens.start, is_whole)).is_ok();
        if has(false) && matches!(node.kind(), K::ForStatement | K::AttributedStatement) {
            // A clause such as `collapse` takes in the loops inside too.
            loops_until = loops_until.max(tokens.end);
        }
        let range = if has(true) { Some(tokens.clone()) } else { head(node).filter(|_| tokens.start < loops_until) };
        ranges.extend(range.filter(|range| ranges.last().is_none_or(|last| last.end <= range.start)));
    }
    ranges
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_').filter(|word| !word.is_empty())
}

fn is_family(word: &[u8]) -> bool {
    matches!(word, b"omp" | b"__omp__" | b"acc" | b"simd")
}

fn is_about_all(text: &[u8]) -> bool {
    words(text).any(|word| matches!(word, b"atomic" | b"dispatch"))
}

/// The tokens of a `for` statement before its body.
fn head(node: Node<'_>) -> Option<Range<u32>> {
    ForStatement::cast(node).map(|statement| node.tokens().start..statement.body().node().tokens().start)
}
