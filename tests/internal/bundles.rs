//! In the library's own tests the preprocessor bundles tokens wherever it can, and not only deep inside a
//! nest of calls. That must change no result.

#[path = "../preprocessor/generator.rs"]
mod generator;
#[path = "../preprocessor/tokens.rs"]
mod tokens;

use crate::Options;
use crate::internal::{Input, preprocess};

#[test]
fn bundled_expansion_gives_the_tokens_of_the_compiler() {
    generator::compare(&["cc"], 3000, |path, _| match preprocess(Input::File(path), &Options::default(), false) {
        Ok((text, _)) => Ok(String::from_utf8(text).unwrap()),
        Err(error) => Err(error.to_string()),
    });
}

#[test]
fn bundles_keep_their_spaces_commas_and_parentheses() {
    let text = "#define ID(...) __VA_ARGS__\n#define QUOTE(...) #__VA_ARGS__\n#define STRING(...) QUOTE(__VA_ARGS__)\n\
        #define SECOND(a, b) b\n#define APPLY(f, x) f x\n#define PAIR 1 + 2, 3 +4\n#define GLUE(a, b) a ## b\n\
        STRING([ID(ID(PAIR) )]) APPLY(SECOND, ID((PAIR))) APPLY(GLUE, ID((PAIR)))";
    let (output, _) = preprocess(Input::Bytes("a.c", text.into()), &Options::default(), false).unwrap();
    assert_eq!(tokens::tokens(str::from_utf8(&output).unwrap()), tokens::tokens("\"[1 + 2, 3 +4]\" 3 + 4 1 + 23 + 4"));
}
