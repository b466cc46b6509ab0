//! Conditional inclusion (6.10.1).

use cforest::Options;

use crate::{assert_gives, assert_gives_with, assert_wrong, like, with_files, with_standard};

#[track_caller]
fn assert_hold(options: &Options, conditions: &[&str]) {
    for condition in conditions {
        let text = format!("#define ONE 1\n#if {condition}\nyes\n#endif\n#if !({condition})\nno\n#endif");
        assert_gives_with(options, &text, "yes");
    }
}

#[test]
fn arithmetic_is_that_of_intmax_t() {
    let conditions = [
        "1 + 2 * 3 == 7 && 10 - 3 - 2 == 5 && (1 | 6 & 3 ^ 8) == 11",
        "-7 / 2 == -3 && -7 % 2 == -1 && -8 >> 1 == -4",
        "-1 < 0 && -1 > 0u && (1 ? -1 : 0u) > 0 && (0u < 1) - 2 < 0",
        "1 << 62 > 0 && 0xffffffff + 1 == 0x100000000 && 0x8000000000000000 > 0 && ~0u == 18446744073709551615u",
        "010 == 8 && 0b11 == 3 && 1LL == 1ul",
        "(0 ? 1 : 0 ? 2 : 3) == 3 && (1 ? 0 ? 4 : 5 : 6) == 5",
        "(1 || 1 / 0) && !(0 && 1 % 0) && (1 ? 1 : 1 / 0)",
        "(-9223372036854775807 - 1) / -1 != 1",
        "unknown == 0 && int == 0 && true == 0",
        "defined ONE && defined(ONE) && !defined TWO && defined __LINE__",
        r"'a' == 97 && '\n' == 10 && '\x41' == '\101' && 'ab' == 0x6162 && U'\u00e9' == 233 && u'a' - 98 > 0",
    ];
    assert_hold(&with_files(&[]), &conditions);
    assert_hold(&with_standard("c23", with_files(&[])), &["true && !false", "1'000 == 1000", r"u8'\xff' == 255"]);
}

#[test]
fn a_character_has_the_sign_of_the_targets_char() {
    assert_hold(&like("cc -fsigned-char", with_files(&[])), &[r"'\377' == -1"]);
    assert_hold(&like("cc -funsigned-char", with_files(&[])), &[r"'\377' == 255"]);
}

#[test]
fn the_has_operators_ask_the_files_and_the_compiler() {
    let conditions = [
        "__has_include(\"h.h\") && !__has_include(<h.h>) && !__has_include(\"no.h\")",
        "__has_builtin(__builtin_expect) && !__has_builtin(no_such_builtin)",
        "__has_attribute(packed) && !__has_attribute(no_such_attribute)",
        "__has_c_attribute(deprecated) >= 201904 && __has_c_attribute(gnu::unused)",
        "__has_embed(\"h.h\") == __STDC_EMBED_FOUND__ && __has_embed(\"h.h\" limit(0)) == __STDC_EMBED_EMPTY__",
        "__has_embed(\"no.h\") == __STDC_EMBED_NOT_FOUND__ && !__has_embed(\"h.h\" no::such(1)) && __STDC_EMBED_EMPTY__ == 2",
    ];
    assert_hold(&with_standard("c23", with_files(&[("h.h", "x")])), &conditions);
}

#[test]
fn only_the_first_group_that_holds_is_read() {
    assert_gives("#define A\n#if 0\na\n#elifndef A\nb\n#elifdef A\nc\n#elif 1 / 0\nd\n#else\ne\n#endif", "c");
    assert_gives("#define HAS defined(A)\n#define A\n#if HAS\na\n#endif", "a");
}

#[test]
fn a_skipped_group_may_have_anything_but_its_comments_count() {
    assert_gives(
        "#if 0\n#what\ndon't\n#if (\n#else\n#error\n#endif\n\"/*\"\n/*\n#endif\n*/ # /**/ else\na\n%:endif",
        "a",
    );
}

#[test]
fn wrong_conditionals_are_refused() {
    for (condition, words) in [
        ("", "no expression"),
        ("1 +", "expected an operand"),
        ("(1", "no closing"),
        ("1)", "closes nothing"),
        ("1 ? 2", "has no `:`"),
        ("1 / 0", "divides by zero"),
        ("1.0", "no integer"),
        ("\"a\"", "expected an operand"),
        ("a = 1", "expected an operator"),
        ("F(1)", "is no macro"),
        ("defined", "needs the name"),
        ("0\n#else\n#else", "only `#endif`"),
        ("1\n#endif", "no `#if`"),
        ("1\n#if 0", "no `#endif`"),
    ] {
        assert_wrong(&format!("#if {condition}\n#endif"), words);
    }
}
