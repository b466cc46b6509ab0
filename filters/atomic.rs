//! `atomic`: 6.7.2.4 §4. `_Atomic` directly before `(` starts a type specifier, and is no qualifier.
//!
//! ```c
//! typedef int T;
//! int _Atomic (x);   // wrong, unless --atomic-permissive
//! _Atomic (T) y;
//! ```

use super::judge::{Judge, Site, Verdict};
use super::removal::Reason;
use super::script::{Draft, Point, Timing};
use crate::c::tree::NodeKind;
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind;

static BEFORE_PARENTHESIS: Reason =
    Reason { rule: Rule::Atomic, rank: 0, words: |_| "`_Atomic` before `(` starts a type specifier".into() };

pub fn attach(draft: &mut Draft) {
    if draft.builds(&[NodeKind::TypeQualifier]) && draft.has_token(TokenKind::Atomic) {
        draft.add(Point::Start, Timing::Sweepable, qualifier);
    }
}

/// A reading takes this `_Atomic` for a qualifier. Even the permissive option leaves `_Atomic (` to the
/// type specifier where one can stand.
fn qualifier(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    let (list, next) = (site.state.specifiers, site.node.start + 1);
    let is_reserved = !judge.settings.atomic_permissive || list.types == 0 && !list.is_closed;
    judge.remove_if(is_reserved && judge.tokens.kind(next) == TokenKind::LeftParen, &BEFORE_PARENTHESIS, next)
}

#[cfg(test)]
mod tests {
    use super::super::testing::survivors;
    use crate::{Options, Rule};

    #[test]
    fn atomic_before_a_parenthesis_is_no_qualifier() {
        assert_eq!(survivors("int _Atomic (x);", Rule::Atomic), ("0".into(), "1".into()));
    }

    #[test]
    fn the_permissive_option_admits_it_after_a_type() {
        let options = Options { atomic_permissive: true, cross_check: true, ..Options::default() };
        assert!(crate::parse("int _Atomic (x), * _Atomic (y);", &options).is_ok());
        assert!(crate::parse("_Atomic (x);", &options).is_err());
    }
}
