//! `assertions`: 6.7.10, as C23 and C2y extend it. A static assertion has no attribute. C2y lets it be an
//! operand, but by itself it is still a declaration.
//!
//! ```c
//! void f(void) { static_assert(1); }   // a declaration, and no expression statement
//! [[deprecated]] static_assert(1);     // wrong
//! ```

use super::judge::{Judge, Site, Verdict};
use super::removal::Reason;
use super::script::{Draft, Point, Timing};
use crate::c::tree::NodeKind as K;
use crate::syntax::buffer::Tokens;
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind::*;

static BY_ITSELF: Reason =
    Reason { rule: Rule::Assertions, rank: 0, words: |_| "a static assertion by itself is a declaration".into() };

static AFTER_ATTRIBUTE: Reason =
    Reason { rule: Rule::Assertions, rank: 1, words: |_| "a static assertion cannot have an attribute".into() };

pub fn attach(draft: &mut Draft) {
    if draft.builds(&[K::StaticAssertExpression]) {
        draft.add(Point::End, Timing::Sweepable, operand);
    }
    if draft.builds(&[K::AttributeSpecifier, K::GnuAttributeSpecifier, K::MicrosoftAttributeSpecifier]) {
        draft.add(Point::End, Timing::Sweepable, attribute);
    }
}

/// An assertion before `;` is an operand only if an operator or the head of a statement stands before it.
fn operand(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    let (tokens, next) = (judge.tokens, site.node.end);
    let starts_item = || {
        let before = (0..site.node.start).rfind(|&token| tokens.kind(token) != Extension).unwrap_or(0);
        match tokens.kind(before) {
            RightParen => matches!(tokens.kind(opening(tokens, before).wrapping_sub(1)), Identifier | Attribute),
            kind => matches!(kind, Semicolon | LeftBrace | RightBrace | Colon | LeftParen | Opaque | Identifier),
        }
    };
    judge.remove_if(tokens.kind(next) == Semicolon && starts_item(), &BY_ITSELF, next)
}

/// The `(` that a `)` closes.
fn opening(tokens: &Tokens, close: u32) -> u32 {
    let mut depth = 0;
    let opens = |&token: &u32| {
        depth += i32::from(tokens.kind(token) == RightParen) - i32::from(tokens.kind(token) == LeftParen);
        depth == 0
    };
    (0..=close).rfind(opens).unwrap_or(0)
}

/// A GNU attribute straight after a label is the label's.
fn attribute(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    let (tokens, start, end) = (judge.tokens, site.node.start, site.node.end);
    let next = (end..).map(|token| tokens.kind(token)).find(|&kind| kind != Extension);
    let is_of_label = || tokens.kind(start) == Attribute && tokens.kind(start.wrapping_sub(1)) == Colon;
    judge.remove_if(next == Some(StaticAssert) && !is_of_label(), &AFTER_ATTRIBUTE, end)
}

#[cfg(test)]
mod tests {
    use super::super::testing::{accepts, survivors};
    use crate::Rule;

    #[test]
    fn an_assertion_by_itself_is_a_declaration() {
        assert_eq!(survivors("void f(void) { _Static_assert(1); }", Rule::Assertions), ("1".into(), "2".into()));
        for statement in ["static_assert(1), 2;", "(void) static_assert(1);", "if (1) static_assert(1);"] {
            assert!(accepts(&format!("void f(void) {{ {statement} }}"), "c2y"), "{statement}");
        }
    }

    #[test]
    fn only_a_label_can_have_an_attribute_before_an_assertion() {
        for prefix in ["[[a]]", "__attribute__((a))", "[[a]] __extension__"] {
            assert!(!accepts(&format!("{prefix} static_assert(1);"), "c23"), "{prefix}");
            assert!(!accepts(&format!("void f(void) {{ {prefix} static_assert(1); }}"), "c23"), "{prefix}");
        }
        assert!(accepts("void f(void) { a: __attribute__((unused)) static_assert(1); }", "c23"));
    }
}
