//! `else`: 6.8.4.1 §3. An `else` joins the nearest `if` that the syntax allows, so no `if` without
//! an `else` ends just before one.
//!
//! ```c
//! void f(int a, int b) { if (a) if (b) ; else ; }
//! ```

use super::judge::{Judge, Site, Verdict};
use super::removal::Reason;
use super::script::{Draft, Point, Timing};
use crate::c::tree::NodeKind;
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind;

static LEFT_OUT: Reason = Reason {
    rule: Rule::Else,
    rank: 0,
    words: |_| "a nearer `if` would be left without the `else` that follows it".into(),
};

pub fn attach(draft: &mut Draft) {
    if draft.builds(&[NodeKind::IfStatement]) && !draft.has_token(TokenKind::Else) {
        draft.add(Point::End, Timing::Sweepable, if_without_else);
    }
}

fn if_without_else(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    let next = site.node.end;
    judge.remove_if(judge.tokens.kind(next) == TokenKind::Else, &LEFT_OUT, next)
}

#[cfg(test)]
mod tests {
    use super::super::testing::{accepts, survivors};
    use crate::Rule;

    #[test]
    fn else_joins_the_nearest_if() {
        assert_eq!(survivors("void f(void) { if (1) if (2) if (3) ; else ; }", Rule::Else), ("1".into(), "3".into()));
    }

    #[test]
    fn it_does_so_even_where_only_the_outer_if_would_work() {
        assert!(!accepts("typedef int T; void f(void) { if (1) for (int T;;) if (2) ; else { T x; } }", "c11"));
    }
}
