//! `parameters`: 6.7.6.3 §11. In a parameter declaration, an identifier that can be a typedef name
//! or the parameter's name is the typedef name.
//!
//! ```c
//! typedef int T;
//! void f(int (T));   // takes a function that takes a T
//! ```
//!
//! It is a commitment: `void f(int (T[*] x))` stays wrong, whatever another reading would give.

use super::judge::{Judge, Site, Verdict};
use super::removal::Reason;
use super::scope::is_typedef_name;
use super::script::{Draft, Point, Timing};
use crate::c::tables::general::Nonterminal;
use crate::c::tree::NodeKind;
use crate::syntax::rule::Rule;

static TYPE_IN_PARENTHESES: Reason = Reason {
    rule: Rule::Parameters,
    rank: 0,
    words: |name| format!("{}, and in a parameter it stays one where it can", is_typedef_name(name)),
};

pub fn attach(draft: &mut Draft) {
    if draft.builds(&[NodeKind::ParenthesizedDeclarator])
        && let Some(inner) = draft.child(Nonterminal::Declarator)
    {
        draft.add(Point::Before(inner), Timing::Ordered, parenthesized);
    }
}

/// A declarator stands directly in parentheses. In a parameter, it must not start with a typedef name.
fn parenthesized(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    if !site.state.declarator.is_parameter {
        return Ok(());
    }
    judge.remove_if_typedef_name(&TYPE_IN_PARENTHESES, judge.child(site).start, site.state.scope)
}

#[cfg(test)]
mod tests {
    use super::super::testing::{accepts, survivors};
    use crate::Rule;

    #[test]
    fn a_typedef_name_in_parentheses_is_a_parameters_type() {
        assert_eq!(survivors("typedef int T; void f(int (T));", Rule::Parameters), ("1".into(), "2".into()));
        assert!(accepts("typedef int T; void f(int (T), T x);", "c11"));
    }

    #[test]
    fn outside_a_parameter_it_is_the_declared_name() {
        assert!(accepts("typedef int T; void f(void) { int (T); T = 1; }", "c11"));
    }
}
