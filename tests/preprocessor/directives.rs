//! `#embed`, `#line`, pragmas, and the first phases of translation.

use crate::common::cforest;
use crate::{assert_gives, assert_gives_with, assert_wrong, like, tokens, with_files, with_standard};

#[test]
fn embed_gives_the_bytes_as_its_parameters_say() {
    let options = with_files(&[("data", "AB\0é"), ("empty", "")]);
    for (operands, expected) in [
        ("\"data\"", "65, 66, 0, 195, 169"),
        ("NAME limit(1 + 1) prefix(a,) suffix(,(b)) if_empty(c)", "a, 65, 66, (b)"),
        ("\"data\" __limit__(0) prefix(a) if_empty(c)", "c"),
        ("\"empty\" suffix(a)", ""),
        ("\"data\" gnu::offset(4) prefix(defined)", "defined 169"),
    ] {
        assert_gives_with(&options, &format!("#define NAME \"data\"\n#embed {operands}\n"), expected);
    }
    let tree = cforest::parse("char a[] = {\n#embed \"data\" limit(2)\n};", &options).unwrap();
    assert_eq!(tokens(&tree.to_c().to_string()), tokens("char a[] = {65, 66};"));
    assert_wrong("#embed \"data\" limit(-1)", "negative");
    assert_wrong("#embed \"data\" limit(1) limit(1)", "twice");
    assert_wrong("#embed \"data\" other(1)", "no parameter");
}

#[test]
fn line_sets_the_number_and_the_name() {
    assert_gives("#line 010\n__LINE__\n#define AT 7 \"b\\\\c\"\n#line AT\n__LINE__ __FILE__", r#"10 7 "b\\c""#);
    assert_gives("# 30 \"m.c\"\n#\n__LINE__ __FILE__", "31 \"m.c\"");
    assert_gives("# 5 \"h.h\" 1\n__FILE__\n# 9 \"a.c\" 2\n# 70 \"b.c\" 2\n__LINE__ __FILE__", r#""h.h" 10 "a.c""#);
    assert_wrong("#line 0x10", "decimal digits");
    assert_wrong("#line 1 L\"a\"", "plain string");
}

#[test]
fn pragmas_for_the_compiler_are_passed_on() {
    assert_gives("#define N 1\n#pragma pack(N)\n#ident \"v\"", "#pragma pack(N)\n#ident \"v\"");
    assert_gives("#define DO(a) _Pragma(#a)\na DO(list on \"..\\\\b\") c", "a\n#pragma list on \"..\\\\b\"\nc");
    assert_gives("#define TWICE(a) a a\nTWICE(_Pragma(\"p\"))", "#pragma p\n#pragma p");
    assert_gives("_Pragma(\"#define A 1\") A", "#pragma #define A 1\nA");
    assert_gives("_Pragma(\"p\")\n#ifdef A\n#endif", "#pragma p");
    assert_wrong("_Pragma(1)", "one string literal");
}

#[test]
fn a_pragma_is_expanded_where_the_compiler_would_do_so() {
    assert_gives(
        "#define S(a) #a\n#pragma message(S(b))\n_Pragma(\"message S(c)\") d",
        "#pragma message(\"b\")\n#pragma message \"c\"\nd",
    );
    let text = "#define N 4\n#pragma omp parallel num_threads(N)";
    assert_gives(text, "#pragma omp parallel num_threads(N)");
    assert_gives_with(&like("cc -fopenmp", with_files(&[])), text, "#pragma omp parallel num_threads(4)");
}

#[test]
fn definitions_can_be_pushed_and_popped() {
    let (push, pop) = ("#pragma push_macro(\"A\")\n", "_Pragma(\"pop_macro(\\\"A\\\")\")");
    assert_gives(&format!("{push}#define A 1\n{push}#undef A\n#define A 2\nA {pop} A {pop} A {pop} A"), "2 1 A A");
}

#[test]
fn a_poisoned_name_must_not_be_written() {
    for use_of_it in ["old", "#ifdef old\n#endif", "#define A old", "#define F(a)\nF(old)"] {
        assert_wrong(&format!("#pragma GCC poison old\n{use_of_it}"), "must not be used");
    }
    assert_gives("#define A old\n#pragma GCC poison old\nA\n#if 0\nold\n#endif", "old");
}

#[test]
fn a_warning_does_not_stop_the_parse_and_an_error_does() {
    let tree = cforest::parse("#warning don't\n#pragma GCC warning \"b\"\nint a;", &with_files(&[])).unwrap();
    assert_eq!(tree.warnings().map(|warning| warning.message).collect::<Vec<_>>(), ["#warning don't", "b"]);
    assert_wrong("#error a  b", "#error a b");
    assert_wrong("#pragma GCC error \"c\"", "c");
}

#[test]
fn trigraphs_are_replaced_only_in_iso_dialects_before_c23() {
    let text = "#define A\n\"??!\"";
    for (standard, expected) in [("c17", "\"|\""), ("gnu17", "\"??!\""), ("c23", "\"??!\"")] {
        assert_gives_with(&with_standard(standard, with_files(&[])), text, expected);
    }
    let options = like("cc -trigraphs", with_files(&[("h.h", "??=define B ??/\n??( __LINE__\n")]));
    assert_gives_with(&options, "??=include \"h.h\"\nB", "[ 2");
}

#[test]
fn source_date_epoch_sets_the_clock() {
    let at = |epoch| {
        cforest()
            .env("SOURCE_DATE_EPOCH", epoch)
            .args(["preprocess", "-P", "-"])
            .write_stdin("__DATE__ __TIME__")
            .assert()
    };
    at("0").stdout("\"Jan  1 1970\" \"00:00:00\"\n");
    at("1709251199").stdout("\"Feb 29 2024\" \"23:59:59\"\n");
    at("soon").code(2);
}
