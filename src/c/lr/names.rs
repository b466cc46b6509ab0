//! The symbol table that the lexical feedback reads: a stack of declarations.
//!
//! A scope is never opened. When a block or a prototype is reduced, all that was declared since its
//! first token is dropped.

use crate::syntax::arena::{PREDECLARED, UNDECLARED};
use crate::syntax::buffer::{Name, Names};

#[derive(Clone, Copy, Debug)]
pub struct Symbol {
    pub name: Name,
    pub token: u32,
    pub is_type: bool,
}

/// What a name means: its declaring token, and whether it is a type.
type Meaning = (u32, bool);

pub struct SymbolTable {
    meanings: Vec<Meaning>,
    /// Each symbol, with what its name meant before.
    stack: Vec<(Symbol, Meaning)>,
}

impl SymbolTable {
    pub fn new(names: &Names) -> SymbolTable {
        let mut meanings = vec![(UNDECLARED, false); names.count()];
        names.predeclared.iter().for_each(|name| meanings[name.0 as usize] = (PREDECLARED, true));
        SymbolTable { meanings, stack: Vec::new() }
    }

    #[inline]
    pub fn is_type(&self, name: Name) -> bool {
        self.meanings[name.0 as usize].1
    }

    #[inline]
    pub fn declaration(&self, name: Name) -> u32 {
        self.meanings[name.0 as usize].0
    }

    #[inline]
    pub fn push(&mut self, symbol: Symbol) {
        let before = std::mem::replace(&mut self.meanings[symbol.name.0 as usize], (symbol.token, symbol.is_type));
        self.stack.push((symbol, before));
    }

    /// Drops the latest symbol if it was declared at or after a token.
    #[inline]
    pub fn pop_from(&mut self, token: u32) -> Option<Symbol> {
        let (symbol, before) = self.stack.pop_if(|(symbol, _)| symbol.token >= token)?;
        self.meanings[symbol.name.0 as usize] = before;
        Some(symbol)
    }

    #[inline]
    pub fn close_from(&mut self, token: u32) {
        while self.pop_from(token).is_some() {}
    }

    /// The declarations in the open scopes, hidden ones too, the latest first.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.stack.iter().rev().map(|entry| entry.0)
    }
}
