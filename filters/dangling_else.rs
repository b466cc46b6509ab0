//! `else`: 6.8.4.1 §3. An `else` joins the nearest `if` that the syntax allows, so no `if` without
//! an `else` ends just before one.
//!
//! ```c
//! void f(int a, int b) { if (a) if (b) ; else ; }
//! ```

use super::judge::{Judge, Objection, Verdict};
use crate::syntax::token::TokenKind;

impl Judge<'_> {
    /// An `if` statement without `else` ends before `next`.
    #[inline]
    pub fn if_without_else(&self, next: u32) -> Verdict {
        self.refuse_if(self.tokens.kind(next) == TokenKind::Else, Objection::ElseLeftOut, next)
    }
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
