//! The grammars and tables that the build script made.

use std::borrow::Cow;
use std::sync::LazyLock;

use crate::c::tree::NodeKind;
use crate::engine::automaton::table::{Matrix, Table};
use crate::engine::embedded::{packed, words};

/// A table, with a note on some of its states.
pub struct Tables<Note: 'static> {
    pub table: Table,
    pub notes: &'static [Option<Note>],
}

// The cells that the other tables share.
fn actions() -> Cow<'static, [u32]> {
    words!("actions")
}

fn gotos() -> Cow<'static, [u16]> {
    words!("gotos")
}

fn chains() -> Cow<'static, [u16]> {
    words!("chains")
}

/// The standard's grammar with its overlays.
pub mod general {
    use super::{LazyLock, Matrix, NodeKind, Table, actions, chains, gotos, packed, words};
    use crate::syntax::token::TokenKind;

    pub type Tables = super::Tables<Note>;

    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Symbol {
        Token(TokenKind),
        Rule(Nonterminal),
    }

    #[derive(Debug)]
    pub struct Production {
        pub lhs: Nonterminal,
        pub rhs: &'static [Symbol],
        pub node: Option<NodeKind>,
        /// It stretches the node of its last symbol over the symbols before.
        pub widens: bool,
    }

    /// A place at which a rule that needs no scope can judge a stack while the forest is built.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Checkpoint {
        /// The list of specifiers just reduced is not the tail of a longer one.
        WholeSpecifiers,
        /// An old-style declaration list may follow the declarator just reduced.
        BeforeDeclarationList,
    }

    type Note = Checkpoint;

    /// The checkpoint of a state that is entered by reducing `reduced`, as a part of one of `parents`,
    /// and in which one of `next` may follow. The generated code calls it for each such state.
    const fn checkpoint(reduced: Nonterminal, parents: &[Nonterminal], next: &[Nonterminal]) -> Option<Checkpoint> {
        use Nonterminal::{DeclarationList, DeclarationSpecifiers, Declarator, SpecifierQualifierList};
        const fn has(symbols: &[Nonterminal], wanted: Nonterminal) -> bool {
            matches!(*symbols, [first, ref rest @ ..] if first as u16 == wanted as u16 || has(rest, wanted))
        }
        let is_tail = has(parents, DeclarationSpecifiers) || has(parents, SpecifierQualifierList);
        match reduced {
            DeclarationSpecifiers | SpecifierQualifierList if !is_tail => Some(Checkpoint::WholeSpecifiers),
            Declarator if has(next, DeclarationList) => Some(Checkpoint::BeforeDeclarationList),
            _ => None,
        }
    }

    include!(concat!(env!("OUT_DIR"), "/general.rs"));
}

/// The grammar of the `lr` engine.
pub mod deterministic {
    use super::{LazyLock, Matrix, NodeKind, Table, actions, chains, gotos, packed, words};

    pub type Tables = super::Tables<Note>;

    #[derive(Clone, Copy, Debug)]
    pub struct Production {
        pub node: Option<NodeKind>,
        pub action: Action,
    }

    /// The dialect that every way on from a state needs.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Dialect {
        Gnu,
        C23,
        C2y,
    }

    type Note = Dialect;

    include!(concat!(env!("OUT_DIR"), "/deterministic.rs"));
}

/// The table that the engines run on for a name in `automaton::catalog::RECIPES`.
pub fn by_name(name: &str) -> Option<&'static Table> {
    Some(match name {
        "glr-raw-iso" => &general::GLR_RAW_ISO.table,
        "glr-raw" => &general::GLR_RAW.table,
        "glr" => &general::GLR.table,
        "glr-raw-c89" => &general::GLR_RAW_C89.table,
        "glr-c89" => &general::GLR_C89.table,
        "macros" => &general::MACROS.table,
        "lr" => &deterministic::LR.table,
        "lr-c89" => &deterministic::LR_C89.table,
        _ => return None,
    })
}
