use cforest::explain::Name;

use crate::{WITH_A_HEADER, common, on_file, output};

/// Lines of one function, each with the ambiguity that it names. `T` is a typedef name, and `v` is not.
const NAMED: [(&str, &str); 18] = [
    ("declaration-or-product", "T * x;"),
    ("declaration-or-product", "for (v * v; ; ) ;"),
    ("declaration-or-call", "v (v);"),
    ("declaration-or-expression", "__extension__ v;"),
    ("cast-or-operand", "v = v + (T) - 1;"),
    ("cast-or-call", "v = (v) (v + 1);"),
    ("sizeof-type-or-value", "v = sizeof (T[2]);"),
    ("type-or-value", "_Alignas (T) char *c;"),
    ("specifier-or-name", "unsigned u;"),
    ("bit-field-type-or-name", "struct s { const T : 3; } *s;"),
    ("parameter-name-or-type", "void *(*g)(int (T[]));"),
    ("prototype-or-identifier-list", "void *(*h)(T, T);"),
    ("declaration-or-definition", "const T i; { }"),
    ("dangling-else", "if (v) while (v) if (1) ; else ;"),
    ("atomic-specifier-or-qualifier", "_Atomic (T);"),
    ("assertion-or-operand", "_Static_assert(1);"),
    ("other", "enum e : struct u { T };"),
    ("declaration-or-call", "T (*y)[2], (z);"),
];

fn names(explained: &str) -> Vec<&str> {
    explained.lines().filter(|line| line.starts_with("<stdin>:")).filter_map(|line| line.split(": ").nth(1)).collect()
}

fn sampler() -> String {
    let lines: Vec<&str> = NAMED.iter().map(|(_, line)| *line).collect();
    format!("typedef int T;\nvoid f(int v) {{\n{}\n}}\n", lines.join("\n"))
}

#[test]
fn every_ambiguity_has_its_name_and_is_in_the_manual() {
    let manual = std::fs::read_to_string(common::root().join("docs/forest.md")).unwrap();
    for ((name, text), line) in NAMED.iter().zip(3..) {
        let explained = output(&["explain", "--line", &line.to_string()], &sampler());
        assert!(names(&explained).contains(name), "{text}:\n{explained}");
    }
    for name in Name::ALL.iter().map(|name| name.as_str()) {
        assert!(NAMED.iter().any(|(tried, _)| *tried == name), "{name}");
        assert!(manual.contains(&format!("| `{name}` |")), "{name}");
    }
}

#[test]
fn readings_are_in_plain_words() {
    insta::assert_snapshot!(output(&["explain", "--all"], &sampler()));
}

#[test]
fn the_declaration_named_is_the_one_in_scope() {
    let text = "typedef int T;\nvoid f(void) {\n  { char *T;\n    T * x; }\n  T * y;\n}\n";
    assert!(output(&["explain", "--line", "4"], text).contains("declared at <stdin>:3:11: { char *T;\n"));
    assert!(output(&["explain", "--line", "5"], text).contains("declared at <stdin>:1:13: typedef int T;\n"));
    assert_eq!(output(&["explain", "--line", "6"], text), "0 ambiguities on line 6\n");
}

#[test]
fn a_name_that_was_inferred_or_guessed_is_said_to_be() {
    let explained =
        output(&["explain", "--all", "--infer-types"], "A *a; void f(void) { A * b; C * c; FILE * d; g(e); }");
    for reason in [
        "`A` has no declaration, and is inferred from its uses to be a typedef name",
        "`C` has no declaration, and is guessed to be a typedef name",
        "`FILE` has no declaration, and is known from the library as a typedef name",
        "`g` has no declaration, and is guessed to be a value",
    ] {
        assert!(explained.contains(reason), "{reason}:\n{explained}");
    }
}

#[test]
fn system_headers_are_counted_but_listed_only_on_request() {
    let explained = output(&["explain"], WITH_A_HEADER);
    assert!(explained.starts_with("main.c:2:16: declaration-or-product: `T * x;`\n"), "{explained}");
    assert!(explained.ends_with("1 ambiguity, and 1 in system headers, which --system-headers lists\n"));
    assert!(output(&["explain", "--system-headers"], WITH_A_HEADER).ends_with("\n2 ambiguities\n"));
    // The header's is on a line 2 as well.
    assert!(
        output(&["explain", "--system-headers", "--line", "2"], WITH_A_HEADER).ends_with("1 ambiguity on line 2\n")
    );
}

#[test]
fn by_default_only_what_a_declaration_decided_in_the_file_is_shown() {
    let text =
        "# 1 \"a.h\" 1\ntypedef int T;\nvoid g(void) { T * h; }\n# 2 \"main.c\" 2\nint fd;\nvoid f(void) { T * x; }\n";
    let text = format!("# 1 \"main.c\"\n{text}");
    let (few, all) = (output(&["explain"], &text), output(&["explain", "--all"], &text));
    let listed = |explained: &str| ["`T * x;`", "`T * h;`", "`int fd;`"].map(|it| explained.contains(it));
    assert_eq!([listed(&few), listed(&all)], [[true, false, false], [true; 3]], "{few}{all}");
    assert!(few.lines().last().unwrap().contains("--all"), "{few}");
    let page = output(&["forest", "--format", "html"], &text);
    assert!(page.contains("{\"marked\":1,") && page.contains("--all"));
}

#[test]
fn places_are_in_the_file_as_it_was_written() {
    let text = "#define TWICE(e) e; e\nvoid f(int a) {\n  /* gone */ TWICE(a * a);\n}\n";
    let (_, explained, _) = common::run(&["explain", "-", "--line", "3"], text);
    assert_eq!(explained.matches("<stdin>:3:20: declaration-or-product: `a * a;`").count(), 2, "{explained}");
}

#[test]
fn a_refusal_is_explained_and_then_reported() {
    let explain = |text: &str| {
        let (code, explained, errors) = common::run(&["explain", "-"], text);
        assert_eq!(code, 1);
        assert!(errors.contains("error: "), "{errors}");
        format!("{text}\n\n{explained}")
    };
    let explained = [
        "typedef char *T; void f(void) { if (1) for (int *T;;) if (2) ; else { T *const x; } }",
        "int *x { }",
        "int *f(int *a) int *b; { }",
        "int *x = (1 +);",
        "void f(void) {",
    ]
    .map(explain);
    insta::assert_snapshot!(explained.join("----\n"));
}

#[test]
fn the_source_cannot_drive_the_terminal() {
    let explained = output(&["explain"], "typedef int T; /* \x1b[2J */ int *p = (T) - sizeof \"\x1b[2J\u{202e}\";");
    assert!(explained.contains("\\x1b[2J\\u{202e}") && !explained.contains(['\x1b', '\u{202e}']), "{explained}");
}

#[test]
fn the_corpus_has_its_verdicts_and_no_unnamed_ambiguity() {
    for case in common::corpus() {
        let (code, explained) = on_file(&["explain", "--all"], &case.path, &case.flags);
        assert_eq!(code, i32::from(!case.accept), "{}", case.path.display());
        assert!(!explained.contains(": other: "), "{explained}");
    }
}

#[test]
#[ignore = "needs corpus/real"]
fn sqlite_is_explained_counted_and_drawn() {
    let sqlite = common::real("gcc/code").into_iter().find(|path| path.ends_with("sqlite3.i")).unwrap();
    let run = |arguments: &[&str]| {
        let (code, out) = on_file(arguments, &sqlite, &[]);
        assert_eq!(code, 0, "{arguments:?}");
        out
    };
    let listed = run(&["explain", "--system-headers"]).matches("\n  kept ").count();
    let figures: serde_json::Value = serde_json::from_str(&run(&["stats", "--format", "json"])).unwrap();
    let by_name = figures["total"]["ambiguities_by_name"].as_object().unwrap();
    assert!(listed > 10_000 && by_name["other"] == 0);
    assert_eq!(by_name.values().map(|count| count.as_u64().unwrap()).sum::<u64>(), listed as u64);
    assert!(run(&["forest", "--format", "html", "--system-headers"]).contains(&format!("{{\"marked\":{listed},")));
    assert_eq!(run(&["forest", "--format", "dot", "--system-headers"]).matches("label=\" kept \"").count(), listed);
    assert!(run(&["forest"]).ends_with("survivors    1\n"));
}
