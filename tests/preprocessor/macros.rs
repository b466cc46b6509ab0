//! Replacement of macros (6.10.3). The first tests follow the standard's examples, under other names.

use crate::{assert_gives, assert_gives_with, assert_wrong, with_files, with_standard};

#[test]
fn results_are_scanned_again_but_not_for_their_own_macro() {
    let macros = "#define n 3\n#define mul(v) mul(n * (v))\n#undef n\n#define n 2\n#define alias mul\n#define row row[0]\n\
        #define open alias(~\n#define on(v) v(pair)\n#define pair 0,1\n#define id(v) v\n#define ty() int\n\
        #define glue(n,m) n ## m\n#define quote(n) # n\n";
    for (text, expected) in [
        ("mul(k+1) + mul(mul(row))", "mul(2 * (k+1)) + mul(2 * (mul(2 * (row[0]))))"),
        ("id(id(alias)(0) + id)(1)", "mul(2 * (0)) + id(1)"),
        (
            "alias(n+(3,4)-pair) | open 5) & on\n(mul)^on(on)",
            "mul(2 * (2+(3,4)-0,1)) | mul(2 * (~ 5)) & mul(2 * (0,1))^on(0,1)",
        ),
        ("ty() i[id()] = { id(1), glue(2,3), glue(4,), glue(,5), glue(,) }", "int i[] = { 1, 23, 4, 5, }"),
        ("quote(word), quote()", "\"word\", \"\""),
    ] {
        assert_gives(&format!("{macros}{text}"), expected);
    }
    assert_gives("#define p(a) a*q\n#define q(a) p(a)\np(2)(9)", "2*9*q");
}

#[test]
fn operands_of_the_two_operators_are_not_expanded() {
    let macros = "#define quote(s) # s\n#define string(s) quote(s)\n#define name(n) part ## n\n#define glue(a, b) a ## b\n\
        #define join(a, b) glue(a, b)\n#define TOPEND \"one\"\n#define END END \", two\"\n";
    for (text, expected) in [
        (r#"quote(cmp("a\0b", '\4') /* gone */ == 0) quote(: @\n)"#, r#""cmp(\"a\\0b\", '\\4') == 0" ": @\n""#),
        ("string(name(2).h) glue(TOP, END) join(TOP, END)", r#""part2.h" "one" "one" ", two""#),
        ("quote(  a \n  b  ) quote(<: %:%:)", r#""a b" "<: %:%:""#),
        ("glue(L, \"a\") glue(<<, =) glue(., 5) glue(1e, +)1", "L\"a\" <<= .5 1e+ 1"),
    ] {
        assert_gives(&format!("{macros}{text}"), expected);
    }
    assert_gives(
        "#define two # ## #\n#define q(a) # a\n#define s(a) q(a)\n#define j(a, b) s(a two b)\nj(x, y)",
        "\"x ## y\"",
    );
}

#[test]
fn empty_operands_are_placemarkers() {
    assert_gives(
        "#define t(a,b,c) a ## b ## c\nt(1,2,3), t(,4,5), t(6,,7), t(8,9,), t(10,,), t(,11,), t(,,12), t(,,)",
        "123, 45, 67, 89, 10, 11, 12,",
    );
}

#[test]
fn variadic_arguments_keep_their_commas() {
    assert_gives("#define list(...) put(#__VA_ARGS__)\nlist(a, b,c)", "put(\"a, b,c\")");
    assert_gives("#define say(test, rest...) (test ? #test : f(rest))\nsay(a>b, 1, 2)", "(a>b ? \"a>b\" : f(1, 2))");
}

#[test]
fn va_opt_looks_at_the_expanded_argument() {
    for (text, expected) in [
        ("#define C(...) c(0 __VA_OPT__(,) __VA_ARGS__)\n#define NONE\nC(a,b) C() C(NONE)", "c(0,a,b) c(0) c(0)"),
        ("#define D(n, ...) T n __VA_OPT__(= { __VA_ARGS__ })\nD(a); D(b, 1, 2);", "T a; T b = { 1, 2 };"),
        ("#define P(a, b, ...) __VA_OPT__(a ## b,) __VA_ARGS__\nP(k, l, m, n)", "kl, m, n"),
        ("#define S(a, ...) #__VA_OPT__(a##a a##a)\nS(, 0)", "\"\""),
        ("#define G(v, ...) __VA_OPT__(k v ## v) ## l\nG(, 1)", "k l"),
        ("#define G(v, ...) __VA_OPT__(k v) ## l\nG(, 1)", "k l"),
        ("#define N(...) __VA_OPT__()/**/__VA_OPT__()\n#define G(v) k ## v ## l\n#define H(v) G(v)\nH(N())", "kl"),
    ] {
        assert_gives(text, expected);
    }
}

#[test]
fn a_comma_before_a_missing_variadic_argument_goes() {
    assert_gives("#define F(a, ...) f(a, ## __VA_ARGS__)\nF(1) F(1,) F(1, 2)", "f(1) f(1,) f(1, 2)");
    assert_gives("#define F(a, ...) a ## , ## __VA_ARGS__\nF(1)", "1");
    let lone = "#define F(...) f(0, ## __VA_ARGS__)\nF()";
    assert_gives(lone, "f(0)");
    assert_gives_with(&with_standard("c11", with_files(&[])), lone, "f(0,)");
}

#[test]
fn directives_may_stand_among_arguments_but_not_before_them() {
    assert_gives("#define F(a) [a]\nF(\n#if 0\n)\n#else\n1\n#endif\n)", "[1]");
    assert_gives("#define F(a) [a]\nF(\n#undef F\n#define F(a) <a>\n1) F(2)", "[1] <2>");
    assert_gives("#define F(a) [a]\nF\n#define B\n(1)", "F(1)");
}

#[test]
fn dynamic_macros_tell_the_place() {
    let options = with_files(&[("d/h.h", "__FILE__ __FILE_NAME__ __BASE_FILE__ __INCLUDE_LEVEL__ __LINE__")]);
    assert_gives_with(&options, "#include \"d/h.h\"\n\\\n__LINE__", r#""d/h.h" "h.h" "a.c" 1 1 3"#);
    assert_gives(
        "#define TWICE(a) a a\n#define DROP(a)\n__COUNTER__ TWICE(__COUNTER__) DROP(__COUNTER__) __COUNTER__",
        "0 1 1 2",
    );
    assert_gives("__TIMESTAMP__", "\"??? ??? ?? ??:??:?? ????\"");
}

#[test]
fn wrong_definitions_and_calls_are_refused() {
    for (text, words) in [
        ("#define", "needs the name"),
        ("#define 1", "must be an identifier"),
        ("#define defined", "cannot be the name"),
        ("#undef defined", "cannot be the name"),
        ("#define F(a, a)", "same name"),
        ("#define F(a", "expected `,` or `)`"),
        ("#define F(..., a)", "after the `...`"),
        ("#define F(a) #b", "must follow this `#`"),
        ("#define A ## b", "each side"),
        ("#define F(...) __VA_OPT__(a ##)", "each side"),
        ("#define F(...) __VA_OPT__(__VA_OPT__())", "inside another"),
        ("#define F(...) __VA_OPT__(", "no closing"),
        ("#define F(a)\nF(1, 2)", "takes 1 argument, but is given 2"),
        ("#define F(a, b, ...)\nF(1)", "at least 2"),
        ("#define F(a)\nF(1", "no closing"),
        ("#define G(a, b) a ## b\nG(/, /)", "no single token"),
    ] {
        assert_wrong(text, words);
    }
}
