//! The tree as an outline: a line for each node, with its place and the tokens that tell it apart.

use std::fmt::{self, Write};

use super::{Node, NodeKind, Tree};
use crate::engine::escape::printable;
use crate::syntax::token::TokenKind;

/// Past this depth a line states its depth, so that the output stays linear in the input.
const MAX_INDENT: usize = 60;

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut ancestors: Vec<Node<'_>> = Vec::new();
        let mut file = None;
        for node in self.root().descendants() {
            while ancestors.pop_if(|last| Some(*last) != node.parent()).is_some() {}
            write!(f, "{:1$}", "", 2 * ancestors.len().min(MAX_INDENT))?;
            if ancestors.len() > MAX_INDENT {
                write!(f, "[{}] ", ancestors.len())?;
            }
            write!(f, "{} ", node.kind().name())?;
            let start = node.start();
            if file.as_ref() != Some(&start.file) {
                write!(f, "{}:", printable(start.file.as_bytes()))?;
            }
            write!(f, "{}:{}", start.line, start.column)?;
            for token in node.own_tokens().filter(|&token| is_telling(node.kind(), self.unit.tokens.kind(token))) {
                write!(f, " {}", printable(self.unit.spelling(token)))?;
            }
            f.write_char('\n')?;
            file = Some(start.file);
            ancestors.push(node);
        }
        Ok(())
    }
}

fn is_telling(node: NodeKind, token: TokenKind) -> bool {
    use TokenKind::*;
    match token {
        LeftParen | RightParen | LeftBrace | RightBrace | LeftBracket | RightBracket | AttributeOpen => false,
        Semicolon | Comma | Colon | Question | Attribute => false,
        If | Else | Switch | While | Do | For | Case | Goto | Continue | Break | Return | Sizeof => false,
        Star => node != NodeKind::Pointer,
        Equal => node == NodeKind::AssignmentExpression,
        _ => true,
    }
}
