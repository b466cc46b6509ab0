//! The byte lexer gives the tokens that `lrlex` gives over `grammar/c.l`.

use std::ops::Range;
use std::sync::LazyLock;

use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{Lexeme, Lexer};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::Standard;
use crate::syntax::lexer::{self, PADDING};
use crate::syntax::options::Dialect;
use crate::syntax::token::TokenKind;

/// Names and spans, up to the first invalid token, whose end is left open.
type Lexed = Vec<(&'static str, Range<usize>)>;

static REFERENCE: LazyLock<LRNonStreamingLexerDef<DefaultLexerTypes>> =
    LazyLock::new(|| LRNonStreamingLexerDef::from_str(include_str!("../../grammar/c.l")).unwrap());

fn by_reference(text: &str) -> Lexed {
    let mut tokens: Lexed = Vec::new();
    for lexeme in REFERENCE.lexer(text).iter().map(Result::unwrap) {
        let (name, span) = (REFERENCE.get_rule_by_id(lexeme.tok_id()).name().unwrap(), lexeme.span());
        match (name, tokens.last_mut()) {
            ("invalid" | "invalid-number", _) => {
                return [tokens, vec![("invalid", span.start()..span.start())]].concat();
            }
            ("string-literal", Some(("string-literal", before))) => before.end = span.end(),
            _ => tokens.push((if name.ends_with("-constant") { "constant" } else { name }, span.start()..span.end())),
        }
    }
    tokens
}

fn by_bytes(text: &str) -> Lexed {
    let (padded, dialect) =
        ([text.as_bytes(), &[0; PADDING]].concat(), Dialect { standard: Standard::C11, ..Dialect::default() });
    let (tokens, spans) = (lexer::lex(&padded, dialect).tokens, lexer::Lexer::new(&padded, dialect).into_spans());
    let mut lexed = Vec::new();
    for token in 0..tokens.count() {
        let range = spans[token as usize][0] as usize..spans[token as usize][1] as usize;
        match tokens.kind(token) {
            TokenKind::Invalid => return [lexed, vec![("invalid", range.start..range.start)]].concat(),
            TokenKind::AttributeOpen => lexed.push(("[", range)),
            kind => lexed.push((kind.name(), range)),
        }
    }
    lexed
}

fn fragment() -> impl Strategy<Value = String> {
    let keywords = TokenKind::ALL[TokenKind::Auto as usize..=TokenKind::ThreadLocal as usize].iter();
    prop_oneof![
        3 => prop::sample::select(keywords.map(|kind| kind.name().to_string()).collect::<Vec<_>>()),
        3 => r"[a-fLU_$é]([a-z0-9_]|\\u00e9|幅){0,20}",
        4 => r"[-+*/%<>=!&|^~?:;,.(){}\[\]]{1,4}",
        2 => r"(0[xXbo]?|[1-9])[0-7]{0,3}(_[0-9])?[uUlLij]{0,3}",
        2 => r"(0x)?[0-9a]{0,2}\.?[0-9]{1,2}([eEp][-+]?[0-9]{0,2})?(f|L|f32x|i|dd|d64x|uk|\.1)?",
        2 => r#"(u8|L|u|U)?"([a-z ']|\\[n"\\0]|\\x[0-9g]|\\u00e9|\\[oxu]\{[0-9g]{0,2}\}|/\*){0,5}""#,
        1 => r#"(u8|L|u|U)?'([a-z"]|\\[n'\\0]){0,2}'"#,
        1 => r#"/\*[a-z*/"\n]{0,5}\*/|//[a-z*/']{0,5}\n"#,
        8 => r"[ \t\n]{1,2}| {17,20}",
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_byte_lexer_agrees_with_lrlex(fragments in prop::collection::vec(fragment(), 1..12)) {
        let text = fragments.concat();
        // A directive is no token, and the reference has none.
        prop_assume!(!text.contains("%:"));
        prop_assert_eq!(by_bytes(&text), by_reference(&text), "{:?}", text);
    }
}
