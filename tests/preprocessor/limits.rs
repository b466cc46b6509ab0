//! Each limit refuses what is past it, and deep nesting reaches none.

use std::process::Command;

use cforest::{ErrorKind, Options};

use crate::workspace::Workspace;
use crate::{assert_gives, preprocessed, tokens, with_files};

const DEPTH: usize = 100_000;

#[track_caller]
fn assert_past(options: &Options, text: &str, limit: &str) {
    let error = preprocessed(text, options).map(|output| output.len()).unwrap_err();
    assert!(
        error.kind() == ErrorKind::Limit && error.diagnostics()[0].message.contains(limit),
        "{}",
        error.diagnostics()[0].message
    );
}

/// Definitions by which `A60` is `first`, doubled 60 times.
fn doubling(first: &str) -> String {
    (0..60).fold(format!("#define A0 {first}\n"), |text, n| text + &format!("#define A{} A{n} A{n}\n", n + 1))
}

fn nest(open: &str, middle: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + middle + &close.repeat(depth)
}

#[test]
fn a_macro_that_doubles_sixty_times_is_refused() {
    assert_past(&with_files(&[]), &(doubling("x") + "A60"), "10000000 tokens");
    assert_past(&with_files(&[]), &(doubling("+1") + "#if A60\n#endif"), "10000000 tokens");
    assert_past(&with_files(&[]), &format!("#define D(x) x x\n{}", nest("D(", "a", ")", 60)), "10000000 tokens");
}

#[test]
fn so_is_one_that_gives_no_tokens() {
    for first in ["", "_Pragma(\"p\")"] {
        assert_past(&with_files(&[]), &(doubling(first) + "A60"), "100000000 steps");
    }
}

#[test]
fn so_is_one_that_doubles_a_single_token() {
    for macros in ["#define G(x) x ## x\n#define D(x) G(x)", "#define Q(x) #x\n#define D(x) Q(x x)"] {
        assert_past(&with_files(&[]), &format!("{macros}\n{}", nest("D(", "a", ")", 60)), "128 MiB");
    }
}

#[test]
fn includes_are_limited_in_depth_and_in_number() {
    assert_past(&with_files(&[("h.h", "#include \"h.h\"")]), "#include \"h.h\"", "limit of 200");
    let twice = "#if __INCLUDE_LEVEL__ < 60\n#include \"h.h\"\n#include \"h.h\"\n#endif";
    assert_past(&with_files(&[("h.h", twice)]), "#include \"h.h\"", "1000000 changes");
}

#[test]
fn a_resource_and_the_missing_headers_are_limited() {
    let mut options = with_files(&[("data", &"x".repeat((32 << 20) + 1))]);
    assert_past(&options, "#embed \"data\"", "32 MiB");
    options.infer_types = true;
    assert_past(&options, &(0..501).map(|n| format!("#include \"{n}.h\"\n")).collect::<String>(), "500 missing");
}

#[test]
fn only_a_regular_file_is_read() {
    let workspace = Workspace::with(&[]);
    assert!(Command::new("mkfifo").arg(workspace.path("pipe")).status().unwrap().success());
    for text in
        ["#include \"/dev/zero\"", "#include \"pipe\"", "#embed \"/dev/zero\"", "#if __has_include(\"pipe\")\n#endif"]
    {
        let ran = workspace.feed("preprocess -", text);
        assert!(ran.code == 2 && ran.err.contains("not a regular file"), "{ran:?}");
    }
}

#[test]
fn calls_nest_a_hundred_thousand_deep() {
    for (macros, call, before, after) in [
        ("#define F(x) x", "F(", "", ""),
        ("#define F(x) (x)", "F(", "(", ")"),
        ("#define F(x) F(x)", "F(", "F(", ")"),
        ("#define F(x, y) x + y", "F(2, ", "2 + ", ""),
        ("#define G(x) [x]\n#define F(x) G(x)", "F(", "[", "]"),
        ("#define G(x) (x)\n#define F G", "F(", "(", ")"),
        ("#define G(x)\n#define F(x) G x", "F(", "G ", ""),
        ("#define G(...) __VA_ARGS__\n#define F(...) G(__VA_ARGS__, 2)", "F(", "", ", 2"),
        ("#define F(...) __VA_OPT__((__VA_ARGS__))", "F(", "(", ")"),
    ] {
        let output = preprocessed(&format!("{macros}\n{}", nest(call, "1", ")", DEPTH)), &with_files(&[]));
        let output = output.unwrap_or_else(|error| panic!("{macros}: {}", error.diagnostics()[0].message));
        assert!(tokens(&output) == tokens(&nest(before, "1", after, DEPTH)), "{macros}");
    }
}

#[test]
fn macros_conditionals_and_parentheses_nest_as_deep() {
    assert_gives(&((0..DEPTH).map(|n| format!("#define A{n} A{}\n", n + 1)).collect::<String>() + "A0"), "A100000");
    assert_gives(&nest("#if 1\n", "a\n", "#endif\n", DEPTH), "a");
    assert_gives(&nest("#if 0\n", "a\n", "#else\nb\n#endif\n", DEPTH), "b");
    assert_gives(&format!("#if {}\na\n#endif", nest("-(1 ? ", "1", " : 0)", DEPTH)), "a");
}
