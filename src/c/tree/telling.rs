//! The tokens of a node by their kinds, and which parts of it its outline and its JSON show.

use super::{Node, NodeKind};
use crate::syntax::token::TokenKind;

impl NodeKind {
    /// Whether such a node has its comments in JSON.
    pub(super) fn declares(self) -> bool {
        use NodeKind::*;
        matches!(self, Declaration | FunctionDefinition | StructDeclaration | Enumerator)
    }
}

impl Node<'_> {
    /// The first of its own tokens that is of a kind.
    pub(crate) fn own_token(self, kind: TokenKind) -> Option<u32> {
        self.own_tokens().find(|&token| self.tree.unit.tokens.kind(token) == kind)
    }

    /// Whether one of its own tokens tells it from other nodes of its kind.
    pub(super) fn is_telling(self, token: u32) -> bool {
        let (node, token) = (self.kind(), self.tree.unit.tokens.kind(token));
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
}
