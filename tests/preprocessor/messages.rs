//! What a user sees of an error in a directive, a header or a macro.

use crate::with_files;
use crate::workspace::Workspace;

fn shown(texts: &[&str]) -> String {
    let options = with_files(&[
        ("outer.h", "\n#include \"inner.h\"\n"),
        ("inner.h", "#define MAX(a, b) ((a) > (b) ? (a) : (b))\n#ifdef STOP\n  #  error no such platform\n#endif\n"),
        ("error.h", "#include <absent.h>\n"),
        ("open.h", "#ifndef OPEN\n"),
    ]);
    let show = |text: &&str| {
        let error = cforest::parse_named("a.c", text, &options).expect_err(text);
        error.diagnostics().iter().map(|diagnostic| diagnostic.render(false)).collect::<String>()
    };
    // clang puts `./` before the name of a header.
    texts.iter().map(show).collect::<Vec<_>>().join("\n").replace("./", "")
}

#[test]
fn an_error_in_an_expansion_shows_the_macros() {
    insta::assert_snapshot!(shown(&[
        "#define SIZE 10;\nint a[SIZE];",
        "#define SIZE 10;\n#define ARRAY(name) int name[SIZE]\nARRAY(a);",
        "#include \"outer.h\"\nint a = MAX(1, 2 3);",
        "#include \"outer.h\"\nint a = MAX(1);",
        "#define GLUE(a, b) a ## b\nint a = GLUE(1, +);",
        "#define EMPTY\n#if EMPTY > 1\n#endif",
    ]));
}

#[test]
fn an_error_in_a_directive_has_its_place_and_its_includes() {
    insta::assert_snapshot!(shown(&[
        "#define STOP\n#include \"outer.h\"",
        "#include \"error.h\"",
        "#include \"open.h\"\n#endif",
        "int a;\n#inclde <stdio.h>",
        "#line 70 \"grammar.y\"\n#if 1 +\n#endif",
    ]));
}

#[test]
fn a_mistake_is_exit_1_and_a_missing_header_exit_2() {
    let workspace = Workspace::with(&[]);
    for (flags, text, code, kind) in [
        ("", "#error stop", 1, "preprocessor"),
        ("", "#define F(a)\nF(", 1, "preprocessor"),
        ("", "#include \"absent.h\"", 2, "failure"),
        ("--cpp 'cc -E'", "#error stop", 2, "failure"),
    ] {
        let ran = workspace.feed(&format!("check --format json {flags} -"), text);
        assert!(ran.code == code && ran.records()[0]["errors"][0]["kind"] == kind, "{ran:?}");
    }
}

#[test]
fn the_word_error_in_a_files_name_hides_no_cause() {
    let workspace = Workspace::with(&[("error.c", "#include \"error.h\"\n"), ("error.h", "#include \"absent.h\"\n")]);
    for flags in ["", "--cpp 'cc -E'"] {
        let ran = workspace.run(&format!("parse {flags} error.c"));
        assert!(ran.code == 2 && ran.err.contains("absent.h") && ran.err.contains("error.h:1:"), "{ran:?}");
    }
}
