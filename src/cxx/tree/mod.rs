//! The one tree of a text of C++.

mod kind;

mod handles {
    crate::syntax::tree::define_handles!();
}
mod node {
    crate::syntax::tree::define_node!();
}

use std::sync::OnceLock;

pub use handles::Occurrence;
pub use kind::NodeKind;
pub use node::{Item, Node, Visit};

use super::terminal::Terminal;
use crate::syntax::arena::{Arena, Link};
use crate::syntax::tree::Role;
use crate::syntax::tree::json::Guess;
use crate::syntax::unit::Unit;

/// What the parser builds.
#[derive(Debug, PartialEq, Eq)]
pub struct Syntax {
    pub nodes: Arena<NodeKind>,
    /// For each token that is a node by itself, its role.
    pub roles: Vec<Role>,
    /// The names whose kind lookup left open, and the syntax around them settled.
    pub assumed: Vec<u32>,
}

/// A parsed translation unit of C++. It owns its text, and displays as an indented outline.
pub struct Tree {
    pub(crate) unit: Unit,
    pub(crate) terminals: Vec<Terminal>,
    pub(crate) syntax: Syntax,
    /// These two are made when first needed, so that a mere check does not pay for them.
    links: OnceLock<Vec<Link>>,
    owners: OnceLock<Vec<(u32, u32)>>,
}

impl Tree {
    pub(crate) fn new(unit: Unit, terminals: Vec<Terminal>, syntax: Syntax) -> Tree {
        Tree { unit, terminals, syntax, links: OnceLock::new(), owners: OnceLock::new() }
    }

    /// The names whose kind lookup could not tell without overload resolution, but which have only one reading where
    /// they stand. If the program is valid, that is the right one.
    pub fn assumed(&self) -> impl Iterator<Item = Occurrence<'_>> {
        self.syntax.assumed.iter().filter_map(|&token| self.occurrence(token))
    }

    /// The terminal of a token. Outside the text it is the end.
    pub(crate) fn terminal(&self, token: u32) -> Terminal {
        self.terminals.get(token as usize).copied().unwrap_or(Terminal::End)
    }

    /// Nothing is inferred in C++.
    fn guesses(&self) -> impl Iterator<Item = Guess<'_>> {
        std::iter::empty()
    }
}

impl<'t> Occurrence<'t> {
    /// What it does here.
    pub fn role(self) -> Role {
        use NodeKind::*;
        match self.node.kind() {
            Identifier | TypeName | TemplateName | NamespaceName | DeclaredName => {
                self.node.tree.syntax.roles[self.token as usize]
            }
            LabeledStatement | GotoStatement | LabelAddress | LocalLabelDeclaration | AsmDefinition => Role::Label,
            Designation | BuiltinExpression => Role::Member,
            _ => Role::Other,
        }
    }

    /// The name in the declaration that lookup found, which for a name being declared is itself. Of an overload set it
    /// is the latest. There is none for a dependent, an undeclared or a built-in name, or for most members after `.`.
    pub fn declaration(self) -> Option<Occurrence<'t>> {
        self.node.tree.occurrence(self.node.raw().declaration()?)
    }
}

impl NodeKind {
    /// Whether such a node has its comments in JSON.
    fn declares(self) -> bool {
        use NodeKind::*;
        matches!(self, Declaration | FunctionDefinition | TemplateDeclaration | ExplicitSpecialization | Enumerator)
    }
}

impl Node<'_> {
    /// The first of its own tokens that is a terminal.
    pub(crate) fn own_terminal(self, terminal: Terminal) -> Option<u32> {
        self.own_tokens().find(|&token| self.tree.terminal(token) == terminal)
    }

    /// Whether one of its own tokens tells it from other nodes of its kind.
    fn is_telling(self, token: u32) -> bool {
        use Terminal::*;
        match (self.tree.terminal(token), self.kind()) {
            (_, NodeKind::OperatorName | NodeKind::BinaryExpression | NodeKind::AssignmentExpression) => true,
            (LeftParen | RightParen | LeftBrace | RightBrace | LeftBracket | RightBracket | Less | Greater, _) => false,
            (Semicolon | Comma | Colon | ColonColon | Question | Equal | Attribute | Opaque, _) => false,
            (If | Else | Switch | While | Do | For | Case | Goto | Continue | Break | Return, _) => false,
            _ => true,
        }
    }
}
