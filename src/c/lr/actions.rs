//! The actions of `grammar/lr.y`. Each gives the value of the symbol that is reduced.

use std::ops::Range;

use super::machine::{Machine, Slot, SyntaxError, SyntaxErrorKind};
use super::names::Symbol;
use super::type_words::{self, ANY_TYPE, AUTO, COMPLEX, FLOATING_NAME, LONE, TYPEDEF, Words};
use crate::c::tables::deterministic::{Action, Production};
use crate::syntax::arena::Declared;
use crate::syntax::standard::Edition;
use crate::syntax::token::TokenKind;

/// What stands next to a declarator's name.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Nearest {
    Nothing,
    PointerOrArray,
    /// Parameters, which are in `Machine::parameters` from last to first.
    Function {
        parameters: Range<usize>,
        old_style: bool,
    },
}

#[derive(Clone, Debug)]
pub struct Declarator {
    name: u32,
    nearest: Nearest,
    is_typedef: bool,
}

impl Machine<'_> {
    /// Runs a production's action on the slots from `first`, and builds its node.
    #[inline(always)]
    pub fn act(&mut self, production: Production, first: usize, lookahead: TokenKind) -> Result<u32, SyntaxError> {
        let Slot { start, mut value, .. } = self.stack[first];
        let last = self.stack.len() - 1;
        match production.action {
            Action::None => {}
            Action::Refer => {
                let declaration = self.symbols.declaration(self.tokens.name(start));
                production.node.into_iter().for_each(|kind| self.syntax.nodes.add_use(kind, start, declaration));
                return Ok(0);
            }
            Action::Widen => self.syntax.nodes.widen(start),
            Action::AtomicQualifier if lookahead == TokenKind::LeftParen && !self.options.atomic_permissive => {
                return Err(self.error(SyntaxErrorKind::AtomicQualifier));
            }
            Action::AtomicQualifier => {}
            Action::AddLoneType => {
                let is_floating = self.tokens.is_floating_name(self.stack[last].start);
                value = self.list_before(first) | LONE | if is_floating { FLOATING_NAME } else { 0 };
            }
            Action::AddComplex if value & (FLOATING_NAME | COMPLEX) == FLOATING_NAME => value |= COMPLEX,
            Action::AddComplex => {
                return Err(SyntaxError { token: self.stack[last].start, kind: SyntaxErrorKind::ClashingType });
            }
            Action::AddModifier | Action::AddArithmeticType => value = self.add_specifier(first, lookahead)?,
            Action::CloseUntyped if self.is_typedef_name(self.position) => {
                return Err(self.error(SyntaxErrorKind::MissingType));
            }
            Action::CloseComplex if value & ANY_TYPE == COMPLEX && self.is_floating_type(self.position) => {
                return Err(self.error(SyntaxErrorKind::MissingType));
            }
            Action::CloseUntyped | Action::CloseComplex => {}
            Action::EndAttribute => self.end_attribute(start)?,
            Action::CheckAssertion if lookahead == TokenKind::Semicolon && self.is_item_start(start) => {
                return Err(self.error(SyntaxErrorKind::MisplacedAssertion));
            }
            Action::CheckAssertion => {}
            Action::InheritSpecifiers => value = self.stack[first - 2].value,
            Action::NameDeclarator => {
                value = self.declarators.len() as u32;
                self.declarators.push(Declarator { name: start, nearest: Nearest::Nothing, is_typedef: false });
            }
            Action::TakeSecond => value = self.stack[first + 1].value,
            Action::DeriveFirst => self.derive(value, Nearest::PointerOrArray),
            Action::DeriveLast => {
                value = self.stack[last].value;
                self.derive(value, Nearest::PointerOrArray);
            }
            Action::ClosePrototype => self.close_parameters(first, false),
            Action::CloseIdentifierList => self.close_parameters(first, true),
            Action::Declare => self.declare_declarator(value, self.stack[first - 1].value),
            Action::DeclareEnumerator => self.declare(start, false),
            Action::DeclareListedName if self.options.standard.edition() >= Edition::C23 => {
                return Err(SyntaxError { token: start, kind: SyntaxErrorKind::IdentifierList });
            }
            Action::DeclareListedName => self.declare(start, false),
            Action::OpenFunction => self.open_function(value, lookahead)?,
            Action::CloseFunction => self.close_function(value),
            Action::CloseScope => self.symbols.close_from(start),
            Action::CloseStatement if self.options.c99_scoping || self.options.standard.edition() >= Edition::C99 => {
                self.symbols.close_from(start);
            }
            Action::CloseStatement => {}
            Action::EndExternalDeclaration => {
                self.declarators.clear();
                self.parameters.clear();
                value = 0;
            }
        }
        if let Some(kind) = production.node {
            self.syntax.nodes.add(kind, start, self.position);
        }
        Ok(value)
    }

    /// The list that the last slot is added to.
    #[inline]
    fn list_before(&self, first: usize) -> Words {
        if first + 1 == self.stack.len() { 0 } else { self.stack[first].value }
    }

    /// Adds the last slot to a list. It then looks at the next token, so that an error is found at
    /// the token which is wrong and not at the end of the list.
    #[inline]
    fn add_specifier(&self, first: usize, lookahead: TokenKind) -> Result<Words, SyntaxError> {
        let list = self.list_before(first);
        let list = match self.tokens.kind(self.stack[self.stack.len() - 1].start) {
            TokenKind::Typedef => list | TYPEDEF,
            TokenKind::Auto => list | AUTO,
            TokenKind::Identifier => list | type_words::bit(list, TokenKind::FloatingType),
            kind => list | type_words::bit(list, kind),
        };
        let may_end = match list & ANY_TYPE {
            0 => {
                let standard = self.options.standard;
                self.is_typedef_name(self.position)
                    || standard.has_implicit_int()
                    || list & AUTO != 0 && standard.edition() >= Edition::C23
            }
            _ => type_words::may_end(list),
        };
        if type_words::clashes(list, lookahead) {
            Err(self.error(SyntaxErrorKind::ClashingType))
        } else if may_end || lookahead.starts_specifiers() || lookahead.starts_vendor_attribute() {
            Ok(list)
        } else {
            Err(self.error(SyntaxErrorKind::MissingType))
        }
    }

    /// No attribute stands before a static assertion, but for a GNU attribute of a label.
    fn end_attribute(&self, start: u32) -> Result<(), SyntaxError> {
        let mut next = self.position;
        while self.tokens.kind(next) == TokenKind::Extension {
            next += 1;
        }
        let is_labels =
            [start.wrapping_sub(1), start].map(|at| self.tokens.kind(at)) == [TokenKind::Colon, TokenKind::Attribute];
        match self.tokens.kind(next) {
            TokenKind::StaticAssert if !is_labels => Err(self.error(SyntaxErrorKind::AttributedAssertion)),
            _ => Ok(()),
        }
    }

    /// Whether a static assertion follows a label or a `;`, where no declaration can stand and it is still no operand.
    fn is_item_start(&self, start: u32) -> bool {
        use TokenKind::*;
        let mut slots = self.stack[1..].iter().rev().skip_while(|slot| slot.start >= start);
        let Some(before) = slots.find(|slot| self.tokens.kind(slot.start) != Extension) else { return false };
        let last = (before.start..start).rfind(|&token| self.tokens.kind(token) != Extension).unwrap_or(before.start);
        self.tokens.kind(before.start) == Attribute
            || matches!(self.tokens.kind(last), Semicolon | Colon | LeftBrace | LeftParen)
    }

    #[inline]
    fn derive(&mut self, declarator: u32, nearest: Nearest) {
        let declarator = &mut self.declarators[declarator as usize];
        if declarator.nearest == Nearest::Nothing {
            declarator.nearest = nearest;
        }
    }

    /// Ends a prototype scope, and puts its names aside in case a body follows.
    fn close_parameters(&mut self, first: usize, old_style: bool) {
        let (open, from) = (self.stack[first + 1].start, self.parameters.len());
        self.parameters.extend(std::iter::from_fn(|| self.symbols.pop_from(open)));
        self.derive(self.stack[first].value, Nearest::Function { parameters: from..self.parameters.len(), old_style });
    }

    #[inline]
    fn declare_declarator(&mut self, declarator: u32, specifiers: Words) {
        let declarator = &mut self.declarators[declarator as usize];
        declarator.is_typedef = specifiers & TYPEDEF != 0;
        let (name, is_typedef) = (declarator.name, declarator.is_typedef);
        self.declare(name, is_typedef);
    }

    #[inline]
    fn declare(&mut self, token: u32, is_type: bool) {
        self.symbols.push(Symbol { name: self.tokens.name(token), token, is_type });
        self.syntax.declared.push(Declared { token, is_typedef: is_type });
    }

    /// Checks 6.9.1, and brings the parameters back.
    fn open_function(&mut self, declarator: u32, lookahead: TokenKind) -> Result<(), SyntaxError> {
        let Declarator { name, ref nearest, is_typedef } = self.declarators[declarator as usize];
        let Nearest::Function { parameters, old_style } = nearest else {
            return Err(self.error(SyntaxErrorKind::NotAFunction(name)));
        };
        if is_typedef {
            return Err(self.error(SyntaxErrorKind::TypedefWithBody(name)));
        }
        if !old_style && lookahead != TokenKind::LeftBrace {
            return Err(self.error(SyntaxErrorKind::NotOldStyle(name)));
        }
        self.parameters[parameters.clone()].iter().rev().for_each(|&symbol| self.symbols.push(symbol));
        Ok(())
    }

    /// Drops all that was declared after the function's own name.
    fn close_function(&mut self, declarator: u32) {
        let name = self.declarators[declarator as usize].name;
        self.symbols.close_from(name + 1);
    }
}
