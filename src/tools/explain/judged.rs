//! A forest together with the choices that the pass made in it.

use std::ops::Range;

use hashbrown::HashMap;

use crate::c::filters::trace::Choice;
use crate::c::tables::general::{Nonterminal, PRODUCTIONS, Production, Symbol};
use crate::c::tree::NodeKind;
use crate::engine::forest::{Forest, Form, Id};
use crate::syntax::buffer::Tokens;
use crate::syntax::token::TokenKind;

pub struct Judged<'a> {
    pub forest: &'a Forest,
    pub tokens: &'a Tokens,
    followed: HashMap<Id, Id>,
}

impl<'a> Judged<'a> {
    pub fn new(forest: &'a Forest, tokens: &'a Tokens, choices: &[Choice]) -> Judged<'a> {
        Judged {
            forest,
            tokens,
            followed: choices.iter().map(|choice| (choice.packed, choice.readings[0].0)).collect(),
        }
    }

    /// For a packed node, the reading that the pass followed. Inside a removed reading it followed
    /// none, and any will do to describe that one.
    pub fn settled(&self, mut id: Id) -> Id {
        while id.is_node() && self.forest.node(id).form == Form::Packed {
            id = self.followed.get(&id).copied().unwrap_or_else(|| self.children(id)[1]);
        }
        id
    }

    /// The tokens that a choice is about. The packed node of a list starts where the list does, however
    /// many items its readings agree on.
    pub fn stretch(&self, choice: &Choice) -> Range<u32> {
        use Nonterminal::*;
        let start = |&(reading, _): &(Id, _)| match (self.production(reading).lhs, self.children(reading)) {
            (BlockItemList | DeclarationList | StructDeclarationList | TranslationUnit, &[_, last]) => {
                self.forest.span(last).start
            }
            _ => self.forest.span(reading).start,
        };
        let whole = self.forest.span(choice.packed);
        choice.readings.iter().map(start).min().unwrap_or(whole.start)..whole.end
    }

    pub fn children(&self, id: Id) -> &'a [Id] {
        self.forest.listed(self.forest.node(id))
    }

    /// Of a node that is not packed.
    pub fn production(&self, id: Id) -> &'static Production {
        &PRODUCTIONS[usize::from(self.forest.node(id).production)]
    }

    pub fn kind(&self, id: Id) -> Option<NodeKind> {
        self.production(id).node
    }

    /// The first child that stands for one of these symbols.
    pub fn child(&self, id: Id, symbols: &[Nonterminal]) -> Option<Id> {
        let is_wanted = |symbol: &Symbol| matches!(symbol, Symbol::Rule(rule) if symbols.contains(rule));
        self.production(id).rhs.iter().position(is_wanted).map(|at| self.settled(self.children(id)[at]))
    }

    pub fn has_token(&self, id: Id, kind: TokenKind) -> bool {
        self.production(id).rhs.contains(&Symbol::Token(kind))
    }
}
