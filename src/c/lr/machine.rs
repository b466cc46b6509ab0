//! The LR loop, with the lexical feedback.

use super::actions::Declarator;
use super::names::{Symbol, SymbolTable};
use super::trial::Trial;
use super::type_words::{ANY_TYPE, COMPLEX};
use crate::c::tables::deterministic::{self, Action, Nonterminal, PRODUCTIONS, Tables};
use crate::c::tree::Syntax;
use crate::engine::automaton::table::{Cell, Lookup};
use crate::syntax::buffer::Tokens;
use crate::syntax::options::Options;
use crate::syntax::token::TokenKind;

/// The first token at which the text cannot go on, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub token: u32,
    pub kind: SyntaxErrorKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyntaxErrorKind {
    /// The table has no action.
    Grammar,
    /// The token is a type specifier that cannot join the list.
    ClashingType,
    /// The list of specifiers ends here without a whole type.
    MissingType,
    /// The token is a `(` after the qualifier `_Atomic`.
    AtomicQualifier,
    /// A body or a declaration list starts here, after the declarator of this name.
    NotAFunction(u32),
    NotOldStyle(u32),
    TypedefWithBody(u32),
    /// The token starts an identifier list, in C23.
    IdentifierList,
    /// The token is a `[` after a `[`, where no attribute can stand.
    SecondBracket,
    /// The token starts a static assertion, after an attribute.
    AttributedAssertion,
    /// The token is the `;` of a static assertion that stands where no declaration can.
    MisplacedAssertion,
}

#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub state: u16,
    /// The first token of its symbol.
    pub start: u32,
    /// The keywords of a list of specifiers, or the index of a declarator. Otherwise 0.
    pub value: u32,
}

pub struct Machine<'a> {
    pub tables: &'static Tables,
    pub tokens: &'a Tokens,
    pub options: &'a Options,
    pub stack: Vec<Slot>,
    /// The next token.
    pub position: u32,
    pub symbols: SymbolTable,
    /// The declarators of the current external declaration, and the parameters of their functions.
    pub declarators: Vec<Declarator>,
    pub parameters: Vec<Symbol>,
    pub syntax: Syntax,
}

impl<'a> Machine<'a> {
    pub fn new(tokens: &'a Tokens, options: &'a Options) -> Machine<'a> {
        Machine {
            tables: if options.standard.has_implicit_int() { &deterministic::LR_C89 } else { &deterministic::LR },
            tokens,
            options,
            stack: vec![Slot { state: 0, start: 0, value: 0 }],
            position: 0,
            symbols: SymbolTable::new(&tokens.names),
            declarators: Vec::new(),
            parameters: Vec::new(),
            syntax: Syntax::with_capacity(tokens.kinds.len()),
        }
    }

    /// Parses on from `position`. After an error, the stack is as it was before the refused action.
    pub fn run(&mut self) -> Result<(), SyntaxError> {
        let (table, tokens) = (self.tables.table.lookup(), self.tokens);
        let mut state = self.state();
        loop {
            let position = self.position;
            let mut kind = tokens.kind(position);
            if kind == TokenKind::Colon && self.is_base_colon() {
                kind = TokenKind::BaseColon;
            } else if self.is_floating_type(position) {
                kind = self.floating_name_or_identifier()?;
                state = self.state();
            }
            let cell = self.reduce_for(table, state, kind)?;
            if !cell.is_shift() {
                let is_done = kind == TokenKind::End && (position == 0 || cell != Cell::ERROR);
                return if is_done { Ok(()) } else { Err(self.error(SyntaxErrorKind::Grammar)) };
            }
            state = cell.target();
            if kind == TokenKind::Identifier {
                // Every scope that ends before the name has been closed by now.
                let cell = table.on(self.class_of(position).into()).action(state);
                if !cell.is_shift() {
                    return Err(self.error(SyntaxErrorKind::Grammar));
                }
                self.stack.push(Slot { state, start: position, value: 0 });
                state = cell.target();
            }
            self.stack.push(Slot { state, start: position, value: 0 });
            self.position += 1;
        }
    }

    /// Shifts a token that is not in the text. A trial must have shown that the table takes it.
    pub fn insert(&mut self, kind: TokenKind) -> Result<(), SyntaxError> {
        let cell = self.reduce_for(self.tables.table.lookup(), self.state(), kind)?;
        self.stack.push(Slot { state: cell.target(), start: self.position, value: 0 });
        Ok(())
    }

    /// Reduces until the action for the look-ahead is no reduction, and returns that action.
    #[inline(always)]
    fn reduce_for(&mut self, table: Lookup<'_>, state: u16, lookahead: TokenKind) -> Result<Cell, SyntaxError> {
        let column = table.on(lookahead.into());
        let mut cell = column.action(state);
        while cell.is_reduce() {
            if cell.length() == 0 {
                self.stack.push(Slot { state: 0, start: self.position, value: 0 });
            }
            let first = self.stack.len() - cell.length().max(1);
            let production = PRODUCTIONS[usize::from(cell.production())];
            if production.action != Action::None {
                self.stack[first].value = self.act(production, first, lookahead)?;
            } else if let Some(kind) = production.node {
                self.syntax.nodes.add(kind, self.stack[first].start, self.position);
            }
            let state = column.goto(self.stack[first - 1].state, cell.lhs());
            self.stack[first].state = state;
            self.stack.truncate(first + 1);
            cell = column.action(state);
        }
        Ok(cell)
    }

    #[inline]
    pub fn state(&self) -> u16 {
        self.stack.last().map_or(0, |slot| slot.state)
    }

    /// The nonterminal that a slot holds. For a token it is `Start`.
    pub fn symbol(&self, slot: Slot) -> Nonterminal {
        Nonterminal::ALL[usize::from(self.tables.table.symbol(slot.state))]
    }

    #[inline]
    pub fn class_of(&self, identifier: u32) -> TokenKind {
        if self.symbols.is_type(self.tokens.name(identifier)) { TokenKind::TypeClass } else { TokenKind::VariableClass }
    }

    #[inline]
    pub fn is_typedef_name(&self, token: u32) -> bool {
        self.tokens.kind(token) == TokenKind::Identifier && self.symbols.is_type(self.tokens.name(token))
    }

    /// Whether a token is `_Float64` or one of its kin, and is not hidden.
    #[inline]
    pub fn is_floating_type(&self, token: u32) -> bool {
        self.tokens.is_floating_name(token) && self.is_typedef_name(token)
    }

    /// Such a name joins a list whose only type specifier is `_Complex`. To see the list, this reduces to it.
    #[cold]
    fn floating_name_or_identifier(&mut self) -> Result<TokenKind, SyntaxError> {
        if !Trial::new(self).feed(TokenKind::FloatingName) {
            return Ok(TokenKind::Identifier);
        }
        self.reduce_for(self.tables.table.lookup(), self.state(), TokenKind::FloatingName)?;
        let is_complex = self.stack.last().is_some_and(|list| list.value & ANY_TYPE == COMPLEX);
        Ok(if is_complex { TokenKind::FloatingName } else { TokenKind::Identifier })
    }

    /// Whether the next token is the colon of `enum e : type`.
    fn is_base_colon(&self) -> bool {
        let [.., head, _, _] = self.stack[..] else { return false };
        self.symbol(head) == Nonterminal::EnumHead
            && self.tokens.kind(self.position - 1) == TokenKind::Identifier
            && (self.tokens.kind(self.position + 1).starts_type_name() || self.is_typedef_name(self.position + 1))
    }

    #[cold]
    pub fn error(&self, kind: SyntaxErrorKind) -> SyntaxError {
        SyntaxError { token: self.position, kind }
    }
}
