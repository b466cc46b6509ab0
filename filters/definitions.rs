//! `definitions`: 6.9.1 §2, §4, §5 and §6. A definition's declarator declares a function, which is
//! no typedef, and only an identifier list takes a declaration list. C23 has no identifier lists.
//!
//! ```c
//! int x { }                    // wrong
//! int f(int a) int b; { }      // wrong
//! int g(a) int a; { }
//! ```

use super::declaration::{Declarator, Shape};
use super::judge::{Judge, Site, Verdict};
use super::removal::Reason;
use super::script::{Draft, Point, Timing, Use};
use crate::c::tables::general::Nonterminal;
use crate::c::tree::NodeKind;
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind;

static NOT_A_FUNCTION: Reason = Reason {
    rule: Rule::Definitions,
    rank: 0,
    words: |name| format!("{} is not declared as a function, so it has no body", name.token),
};

static TYPEDEF_WITH_BODY: Reason = Reason {
    rule: Rule::Definitions,
    rank: 1,
    words: |name| format!("{} is declared by `typedef`, so it has no body", name.token),
};

static LIST_AFTER_PROTOTYPE: Reason = Reason {
    rule: Rule::Definitions,
    rank: 2,
    words: |name| format!("{} has no identifier list, so it takes no declaration list", name.token),
};

static IDENTIFIER_LIST_IN_C23: Reason = Reason {
    rule: Rule::Definitions,
    rank: 3,
    words: |name| format!("{} would be in an identifier list, and C23 has none", name.token),
};

pub fn attach(draft: &mut Draft) {
    if draft.production.lhs == Nonterminal::IdentifierList {
        draft.add(Point::End, Timing::Ordered, listed_name);
    }
    if draft.builds(&[NodeKind::FunctionDefinition]) {
        match (draft.child(Nonterminal::DeclarationList), draft.child(Nonterminal::CompoundStatement)) {
            (Some(list), _) => draft.add(Point::Before(list), Timing::Ordered, open_function::<true>),
            (None, Some(body)) => draft.add(Point::Before(body), Timing::Ordered, open_function::<false>),
            (None, None) => {}
        }
    }
}

/// Checks the declarator of a definition, and brings its parameters back into scope (6.2.1 §4).
fn open_function<const HAS_LIST: bool>(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    let Declarator { token, is_macro, shape, parameters, .. } = site.state.declarator;
    // An unknown macro may bring the parameters, as in `int f ARGS((void)) { }`.
    let is_followed =
        || [1, 2].map(|ahead| judge.tokens.kind(token + ahead)) == [TokenKind::Identifier, TokenKind::LeftParen];
    let is_object = shape == Shape::Object || shape == Shape::Bare && (HAS_LIST || !is_macro && !is_followed());
    judge.remove_if(is_object, &NOT_A_FUNCTION, token)?;
    judge.remove_if(shape == Shape::Prototype && HAS_LIST, &LIST_AFTER_PROTOTYPE, token)?;
    judge.remove_if(site.state.specifiers.is_typedef, &TYPEDEF_WITH_BODY, token)?;
    site.state.scope = judge.scopes.reopen(site.state.scope, parameters, token);
    Ok(())
}

/// Declares the last name of an identifier list, which must be no typedef name.
fn listed_name(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    let token = site.node.end - 1;
    judge.name_in_use(token, Use::Value, site.state.scope)?;
    judge.remove_if(judge.settings.c23, &IDENTIFIER_LIST_IN_C23, token)?;
    judge.declare(token, false, site.state);
    Ok(())
}

/// Whether a declarator might be followed by `next`. A declaration may follow only one that has an
/// identifier list, and so has a name alone after some `(`.
pub fn may_go_on(declarator: &[TokenKind], next: TokenKind) -> bool {
    use TokenKind::*;
    matches!(next, Semicolon | Comma | Equal | LeftBrace | Asm | Attribute | CallingConvention)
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
