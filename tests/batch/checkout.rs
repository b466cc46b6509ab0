//! `--infer-types` on a folder: it finds headers there, and none of them costs a file.

use serde_json::{Value, json};

use crate::workspace::Workspace;

/// The record of the one `.c` file in the folder `p`, which must be accepted.
fn record(files: &[(&str, &str)]) -> Value {
    let ran = Workspace::with(files).run("check p --infer-types --format json");
    assert_eq!(ran.code, 0, "{ran:?}");
    ran.records().remove(0)
}

#[test]
fn a_header_is_found_by_its_longest_tail_and_then_nearest_to_its_includer() {
    let main = ("p/src/a/main.c", "#include <lib/one.h>\n#include \"two.h\"\n#include \"../gone/three.h\"\n");
    let headers = ["p/include/lib/one.h", "p/src/a/x/one.h", "p/two.h", "p/src/b/two.h", "p/other/three.h"];
    let found = record(&[&[main][..], &headers.map(|name| (name, ""))].concat());
    assert_eq!(found["include_folders"], json!(["p/include", "p/src/b", "p/other"]));
}

#[test]
fn the_architecture_of_the_file_or_else_of_the_host_is_preferred() {
    let host = format!("p/arch/{}/include", std::env::consts::ARCH);
    for (main, folder) in [("p/kernel/main.c", &*host), ("p/arch/alpha/mm/main.c", "p/arch/alpha/include")] {
        let own = format!("{host}/asm/io.h");
        let headers = ["p/arch/alpha/include/asm/io.h", "p/kernel/asm/io.h", &own].map(|name| (name, ""));
        let found = record(&[&[(main, "#include <asm/io.h>\n")][..], &headers].concat());
        assert_eq!(found["include_folders"], json!([folder]), "{main}");
    }
}

#[test]
fn the_search_never_leaves_the_folder_and_needs_the_flag() {
    let workspace =
        Workspace::with(&[("p/a.c", "#include <out.h>\n#include <in.h>\n"), ("q/out.h", ""), ("p/i/in.h", "")]);
    std::os::unix::fs::symlink("../q", workspace.path("p/linked")).unwrap();
    std::os::unix::fs::symlink("../../q/out.h", workspace.path("p/i/out.h")).unwrap();
    let ran = workspace.run("check p --infer-types --format json");
    assert_eq!(ran.records()[0]["skipped_includes"], json!(["out.h"]));
    assert!(ran.err.contains("Headers were found in -I p/i\n"), "{ran:?}");
    let ran = workspace.run("check p");
    assert!(ran.code == 2 && ran.err.contains("1 file lacked a header. --infer-types"), "{ran:?}");
}

#[test]
fn a_header_that_does_not_parse_costs_only_its_declarations() {
    for broken in ["int 1;\n", "namespace n { class C { public: C(); }; }\n", "void open(void) {\n", "int a);\n"] {
        let header = format!("typedef int Before;\n{broken}");
        let found = record(&[("p/a.c", "#include <bad.h>\nBefore b;\n"), ("p/i/bad.h", &header)]);
        assert_eq!((&found["unread_headers"], &found["inferred"]), (&json!(["p/i/bad.h"]), &Value::Null), "{broken}");
    }
    for wrong in [
        "#error no\n",
        "#include \"bad.h\"\n",
        "#if 1\n",
        "#bogus\n",
        "/* open",
        "#define F(a) a\nF(1,\n",
        "#if 1 +\n#endif\n",
    ] {
        let found = record(&[("p/a.c", "#include \"bad.h\"\nint a;\n"), ("p/bad.h", wrong)]);
        assert_eq!(found["warnings"][0]["file"], "p/bad.h", "{wrong}");
    }
    let workspace = Workspace::with(&[("a.c", "#include \"bad.h\"\nint a = ;\n"), ("bad.h", "void open(void) {\n")]);
    let errors = &workspace.run("check a.c --infer-types --format json").records()[0]["errors"];
    assert_eq!((&errors[0]["file"], &errors[0]["line"], &errors[1]), (&json!("a.c"), &json!(2), &Value::Null));
}

#[test]
fn a_wrong_header_is_gone_without() {
    let found =
        record(&[("p/a.c", "#include \"off.h\"\nint attach(int a) { }\n"), ("p/off.h", "#define attach(a) -1\n")]);
    assert_eq!(found["skipped_includes"], json!(["off.h"]));
    let found = record(&[("p/a.c", "#include <sizes.h>\nint count;\n"), ("p/i/sizes.h", "#define count 3\n")]);
    assert_eq!((&found["skipped_includes"], &found["include_folders"]), (&json!(["sizes.h"]), &Value::Null));
    let found =
        record(&[("p/a.c", "#include \"add.h\"\nint n = add(PAIR);\n"), ("p/add.h", "#define add(a, b) a + b\n")]);
    assert!(found["warnings"][0]["message"].as_str().unwrap().contains("takes 2 arguments"));
}

#[test]
fn headers_are_read_by_themselves_and_skipped_lines_are_counted() {
    let header = "#pragma once\n#ifdef WIDE\nlong n;\nlong m;\n#endif\nAPI item *next(void);\n";
    let workspace = Workspace::with(&[("p/a.h", header), ("p/b.h", header)]);
    let ran = workspace.run("check p --glob *.h --infer-types");
    assert!(ran.code == 0 && ran.out.contains("p/a.h: note: conditionals left out 2 of the file's 6 lines"), "{ran:?}");
    assert!(ran.err.contains("Conditionals left out 4 of 12 lines."), "{ran:?}");
    let found = workspace.run("check p/a.h --infer-types --format json").records().remove(0);
    assert_eq!(
        (&found["lines"], &found["inferred"][0]["is_macro"]),
        (&json!({"skipped": 2, "total": 6}), &json!(true))
    );
}

#[test]
fn an_expectation_may_ask_for_inference_and_for_no_program() {
    for (flags, code) in [("--infer-types", 0), ("--preprocessed", 3), ("--cpp touch", 2), ("--like=cc", 2)] {
        let text = format!("/* expect: accept std=gnu17 flags={flags} */\nAPI int n;\n");
        assert_eq!(Workspace::with(&[("a.c", &text)]).run("check --expect a.c").code, code, "{flags}");
    }
}
