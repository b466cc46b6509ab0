//! One version of the program, and how an edit of its tokens gives the next.

use std::cell::OnceCell;

use super::edits::{Edit, Replacement};
use crate::c::error::Error;
use crate::c::tree::{Node, Tree};
use crate::syntax::unit::Unit;

pub struct Draft {
    pub text: Vec<u8>,
    pub parsed: Result<Tree, Error>,
    preorder: OnceCell<Vec<u32>>,
}

impl Draft {
    pub fn new(text: Vec<u8>, parsed: Result<Tree, Error>) -> Draft {
        Draft { text, parsed, preorder: OnceCell::new() }
    }

    /// A binary file has none.
    pub fn tree(&self) -> Option<&Tree> {
        self.parsed.as_ref().map_or_else(Error::partial_tree, Some)
    }

    pub fn count(&self) -> u32 {
        self.tree().map_or(0, |tree| tree.unit.tokens.count())
    }

    /// By its index in preorder.
    pub fn node(&self, index: usize) -> Option<Node<'_>> {
        let tree = self.tree()?;
        let preorder = self.preorder.get_or_init(|| tree.root().descendants().map(|node| node.index).collect());
        preorder.get(index).map(|&index| tree.node(index))
    }

    /// The tokens after an edit, without comments and directives.
    pub fn edited(&self, edit: &Edit) -> Vec<u8> {
        let Some(Tree { unit, .. }) = self.tree() else { return self.text.clone() };
        let mut text = Vec::with_capacity(self.text.len());
        let (before, after) =
            (Replacement::Tokens(0..edit.replaced.start), Replacement::Tokens(edit.replaced.end..self.count()));
        for piece in [&before, &edit.by, &after] {
            match piece {
                Replacement::Word(word) => {
                    text.extend(gap(unit, edit.replaced.start).or(may_join(&text, word.as_bytes()).then_some(b' ')));
                    text.extend(word.as_bytes());
                }
                Replacement::Tokens(tokens) => {
                    for token in tokens.clone() {
                        let gap = gap(unit, token)
                            .or((token == tokens.start && may_join(&text, unit.spelling(token))).then_some(b' '));
                        text.extend(gap.filter(|_| !text.is_empty()));
                        text.extend(unit.spelling(token));
                    }
                }
            }
        }
        text.push(b'\n');
        text
    }
}

/// Lines are kept, since a compiler's message is matched to the tree by its line.
fn gap(unit: &Unit, token: u32) -> Option<u8> {
    let gap = &unit.source().text()[unit.range(token.checked_sub(1)?).end..unit.start(token)];
    (!gap.is_empty()).then_some(if gap.contains(&b'\n') { b'\n' } else { b' ' })
}

/// Whether two tokens that were apart might be read as one.
fn may_join(before: &[u8], after: &[u8]) -> bool {
    ![before.last(), after.first()].into_iter().flatten().any(|byte| b"()[]{},;".contains(byte))
}
