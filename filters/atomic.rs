//! `atomic`: 6.7.2.4 §4. `_Atomic` directly before `(` starts a type specifier, and is no qualifier.
//!
//! ```c
//! typedef int T;
//! int _Atomic (x);   // wrong, unless --atomic-permissive
//! _Atomic (T) y;
//! ```

use super::judge::{Judge, Objection, State, Verdict};
use crate::syntax::token::TokenKind;

impl Judge<'_> {
    /// A reading takes this `_Atomic` for a qualifier. Even the permissive option leaves `_Atomic (`
    /// to the specifier where one can stand.
    pub fn atomic_qualifier(&self, token: u32, state: &State) -> Verdict {
        let is_reserved = !self.settings.atomic_permissive || state.specifiers.awaits_type();
        self.refuse_if(
            is_reserved && self.tokens.kind(token + 1) == TokenKind::LeftParen,
            Objection::AtomicBeforeParenthesis,
            token + 1,
        )
    }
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
