//! `definitions`: 6.9.1 §2, §4, §5 and §6. A definition's declarator declares a function, which is
//! no typedef, and only an identifier list takes a declaration list. C23 has no identifier lists.
//!
//! ```c
//! int x { }                    // wrong
//! int f(int a) int b; { }      // wrong
//! int g(a) int a; { }
//! ```

use super::judge::{Judge, Objection, State, Verdict};
use super::scope::Scope;
use crate::syntax::token::TokenKind;

/// What a declarator makes of its name first: `(*f(int))[2]` is a prototype.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Bare,
    Object,
    /// Or empty parentheses.
    Prototype,
    IdentifierList,
}

/// A declarator as far as it has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Declarator {
    /// Its name.
    pub token: u32,
    pub is_parameter: bool,
    shape: Shape,
    /// For a function, the scope at the end of its parameters.
    parameters: Scope,
}

impl Declarator {
    pub const NONE: Declarator =
        Declarator { token: 0, is_parameter: false, shape: Shape::Object, parameters: Scope::OUTERMOST };

    #[inline]
    pub fn name(&mut self, token: u32) {
        *self = Declarator { token, is_parameter: self.is_parameter, shape: Shape::Bare, ..Declarator::NONE };
    }

    #[inline]
    pub fn derive(&mut self, shape: Shape, parameters: Scope) {
        if self.shape == Shape::Bare {
            (self.shape, self.parameters) = (shape, parameters);
        }
    }
}

impl Judge<'_> {
    /// The declarator is a definition's. Its parameters come back into scope (6.2.1 §4).
    pub fn open_function(&mut self, has_list: bool, state: &mut State) -> Verdict {
        let Declarator { token, shape, parameters, .. } = state.declarator;
        self.refuse_if(matches!(shape, Shape::Bare | Shape::Object), Objection::NotAFunction, token)?;
        self.refuse_if(shape == Shape::Prototype && has_list, Objection::ListAfterPrototype, token)?;
        self.refuse_if(state.specifiers.is_typedef(), Objection::TypedefWithBody, token)?;
        state.scope = self.scopes.reopen(state.scope, parameters, token);
        Ok(())
    }

    /// A name in an identifier list, which is no typedef name.
    pub fn listed_name(&mut self, token: u32, state: &State) -> Verdict {
        self.name_in_use(token, false, state.scope)?;
        self.refuse_if(self.settings.c23, Objection::IdentifierListInC23, token)
    }
}

/// Whether a declarator might be followed by `next`. A declaration may follow only one that has an
/// identifier list, and so has a name alone after some `(`.
pub fn may_go_on(declarator: &[TokenKind], next: TokenKind) -> bool {
    use TokenKind::*;
    matches!(next, Semicolon | Comma | Equal | LeftBrace | Asm | Attribute | Declspec | CallingConvention)
        || declarator.windows(3).any(|tokens| matches!(tokens, [LeftParen, Identifier, Comma | RightParen]))
}

#[cfg(test)]
mod tests {
    use super::super::testing::{accepts, survivors};
    use crate::Rule;

    #[test]
    fn only_a_function_has_a_body() {
        for text in ["int x { }", "int (*p)(void) { }", "typedef int f(void) { }", "int f(int a) int b; { }"] {
            assert_eq!(survivors(text, Rule::Definitions), ("0".into(), "1".into()), "{text}");
        }
        assert!(accepts("int (*f(void))[2] { }", "c11"));
    }

    #[test]
    fn c23_has_no_identifier_lists() {
        assert!(accepts("int f(a) int a; { }", "c17") && !accepts("int f(a) int a; { }", "c23"));
    }
}
