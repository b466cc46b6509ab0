//! The tree as an outline: a line for each node, with its place and the tokens that tell it apart.

use std::fmt::{self, Write};

use super::Navigate;
use crate::engine::escape::printable;

/// Past this depth a line states its depth, so that the output stays linear in the input.
const MAX_INDENT: usize = 60;

pub fn write<'t, N: Navigate<'t>>(root: N, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut ancestors: Vec<N> = Vec::new();
    let mut file = None;
    for node in root.preorder() {
        while ancestors.pop_if(|last| Some(*last) != node.above()).is_some() {}
        write!(f, "{:1$}", "", 2 * ancestors.len().min(MAX_INDENT))?;
        if ancestors.len() > MAX_INDENT {
            write!(f, "[{}] ", ancestors.len())?;
        }
        write!(f, "{} ", node.kind_name())?;
        let start = root.unit().span(node.span()).start;
        if file.as_ref() != Some(&start.file) {
            write!(f, "{}:", printable(start.file.as_bytes()))?;
        }
        write!(f, "{}:{}", start.line, start.column)?;
        for token in node.direct_tokens().filter(|&token| node.is_told_by(token)) {
            write!(f, " {}", printable(root.unit().spelling(token)))?;
        }
        f.write_char('\n')?;
        file = Some(start.file);
        ancestors.push(node);
    }
    Ok(())
}
