//! The search for repairs. `src/c/diagnose/hint.rs` compiles this as a module of its own.

use super::PARSER;
use crate::Options;
use crate::syntax::token::TokenKind::{self, End, Identifier, Invalid};

#[test]
fn the_search_knows_every_token_that_a_classified_declaration_can_have() {
    let (grammar, _) = PARSER.as_ref().unwrap();
    let unknown = TokenKind::ALL.into_iter().filter(|kind| grammar.token_idx(kind.name()).is_none());
    assert_eq!(unknown.collect::<Vec<_>>(), [End, Identifier, Invalid, TokenKind::At]);
}

#[test]
fn common_slips_have_hints() {
    let options = Options { hints: true, ..Options::default() };
    for (text, expected) in [
        ("int f(int a) { return (a + 1; }", "insert `)`"),
        ("typedef int T; T f(T *a) { return a[1; }", "insert `]`"),
        ("int f(int a) { return a + ; }", "insert a name"),
        ("int f(int a) { return a + 1); }", "delete `)`"),
    ] {
        // The search goes by the clock, so a busy machine may need another try.
        let hint = (0..5).find_map(|_| crate::parse(text, &options).unwrap_err().diagnostics()[0].hint.clone());
        assert_eq!(hint.as_deref(), Some(expected), "{text}");
    }
}
