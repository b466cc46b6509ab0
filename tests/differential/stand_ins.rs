//! `diff` on scripts that play a compiler.

use std::os::unix::process::ExitStatusExt;

use crate::workspace::{BAD, GOOD, Workspace, signal, wait_for_end, wait_until};
use crate::{classes, common};

fn playing(body: &str) -> Workspace {
    let workspace = Workspace::with(&[("good.c", GOOD), ("bad.c", BAD)]);
    workspace.script("fake", &format!("home='{}'\n{body}", workspace.root().display()));
    workspace
}

/// The class when a compiler has this to say against the second line of a program.
fn class_of(program: &str, message: &str) -> String {
    let workspace =
        playing("grep -q '^int x;' \"$1\" && exit; printf '%s:2: error: ' \"$1\"; cat \"$home/message\"; exit 1");
    workspace.write("a.c", program);
    workspace.write("message", message);
    classes(&workspace.run("diff a.c --cc ./fake --format json --reference /bin/sleep"))
}

#[test]
fn a_crash_a_hang_and_a_flood_are_each_a_finding() {
    for (body, class, timeout) in [
        ("kill -SEGV $$", "crashes", 60),
        ("sh -c 'kill -ABRT $$'; exit $?", "crashes", 60),
        ("echo \"$1:1:1: internal compiler error: in f\" >&2; exit 1", "crashes", 60),
        ("sleep 600", "hangs", 1),
        ("exec >&- 2>&-; sleep 600", "hangs", 1),
        ("yes", "floods", 60),
        ("yes >&2", "floods", 60),
    ] {
        let ran = playing(body).run(&format!("diff good.c bad.c --cc ./fake --timeout {timeout} --format json"));
        assert_eq!((ran.code, classes(&ran)), (3, format!("{class} {class}")), "{body}");
        assert!(
            ran.records()
                .iter()
                .all(|record| record["verdict"] == "disagreed" && record["findings"][0]["class"] == class)
        );
    }
}

#[test]
fn any_other_command_is_taken_by_its_exit_status() {
    let ran = playing("").run("diff good.c bad.c --cc true --cc false --format json");
    assert_eq!(classes(&ran), "agrees refuses-valid? accepts-invalid agrees");
    let ran = playing("").run("diff good.c absent.c --cc true --format json");
    assert!(ran.code == 2 && ran.records().iter().all(|record| record["findings"] == serde_json::json!([])), "{ran:?}");
}

#[test]
fn the_tree_decides_whether_a_complaint_about_a_name_is_right() {
    for (program, message, class) in [
        ("int a;\nint b = sizeof a;\n", "'a' undeclared", "refuses-valid"),
        ("void f(int a);\nint b = sizeof a;\n", "'a' undeclared", "type-error"),
        ("int a;\nvoid f(enum { a } e);\n", "redefinition of enumerator 'a'", "refuses-valid"),
        ("int a;\nenum { a } e;\n", "redefinition of enumerator 'a'", "type-error"),
        ("void f(int a) {\nif (sizeof (enum { a })) ; }\n", "redeclaration of 'a'", "refuses-valid"),
        ("void f(int a) {\nint a; }\n", "redeclaration of 'a'", "type-error"),
        ("int a;\nvoid f(void) { extern char a; }\n", "redeclaration of 'a'", "type-error"),
        ("int a;\nvoid f(void) { char a(void); }\n", "redeclaration of 'a'", "type-error"),
        ("int a;\nint b = 1;\n", "';' expected (got \"=\")", "refuses-valid"),
        ("int a;\nint b = (c) - 1;\n", "';' expected (got \"-\")", "type-error"),
        ("int a;\nint b = 1;\n", "lvalue expected", "type-error"),
        ("int a;\n_Atomic int b;\n", "';' expected (got \"int\")", "lacks-feature"),
        ("int a;\nint b = ({ 1; });\n", "expression expected", "lacks-feature?"),
        ("int a;\nint b;\n", "include file 'a.h' not found", "preprocessor"),
        ("int a;\nstruct { int cforest_assert : 1; } b;\n", "negative width in 'cforest_assert'", "reads-differently"),
    ] {
        assert_eq!(class_of(program, message), class, "{program}{message}");
    }
}

#[test]
fn the_reference_compiler_tells_a_type_error_that_sounds_like_syntax() {
    let workspace = playing("echo \"$1:1: error: ';' expected\"; exit 1");
    workspace.write("types.c", "typedef int T = 1;\n");
    assert_eq!(classes(&workspace.run("diff types.c good.c --cc ./fake --format json")), "type-error refuses-valid");
}

#[test]
fn a_warning_is_all_that_wrong_syntax_needs() {
    let class = |warning: &str| {
        classes(&playing(&format!("echo \"$1:{warning}\"")).run("diff bad.c --cc ./fake --format json"))
    };
    assert_eq!(class("2: warning: missing identifier"), "tolerates");
    assert_eq!(class("2: warning: unused variable"), "accepts-invalid");
    assert_eq!(class("9: warning: missing identifier"), "accepts-invalid");
}

#[test]
fn a_compiler_that_groups_otherwise_is_caught_by_its_code() {
    let workspace = Workspace::with(&[("a.c", "int f(int a, int b, int c) { return a - b - c; }\n")]);
    // It groups `-` to the right.
    workspace.script(
        "odd-gcc",
        "for file; do :; done\nsed 's/a - b - c/a - (b - c)/' \"$file\" >odd.c\nexec cc -S -o output odd.c",
    );
    assert_eq!(classes(&workspace.run("diff a.c --cc ./odd-gcc --cc cc --format json")), "reads-differently? agrees");
    assert_eq!(classes(&workspace.run("diff a.c --cc ./odd-gcc --format json --verdicts-only")), "agrees");
}

#[test]
fn sparse_is_read_by_its_messages_and_gcc_gets_our_dialect() {
    let workspace = playing("");
    workspace.script(
        "sparse",
        "for file; do :; done; grep -q 'T = 1' \"$file\" && echo \"$file:2:9: error: Expected ;\" >&2; exit 0",
    );
    assert_eq!(classes(&workspace.run("diff good.c bad.c --cc ./sparse --format json")), "agrees agrees");
    workspace.write("old.c", "#include <a.h>\n#include \"near.h\"\nint inline, B;\n");
    workspace.write("include/a.h", "");
    workspace.write("near.h", "");
    let flags = "--cc cc --std c89 --pedantic -Iinclude -DB=restrict --format json";
    assert_eq!(classes(&workspace.run(&format!("diff old.c {flags}"))), "agrees");
    assert_eq!(classes(&workspace.feed(&format!("diff - {flags}"), &workspace.read("old.c"))), "agrees");
}

#[test]
fn a_compiler_runs_in_a_scratch_folder_without_a_shell() {
    let workspace = playing("touch litter; pwd >\"$home/where\"; printf '%s\\n' \"$1\" >\"$home/argument\"");
    workspace.write("-o $(touch ran).c", GOOD);
    assert_eq!(workspace.run("diff --cc 'sh fake \"a; touch ran\"' -- '-o $(touch ran).c'").code, 0);
    assert_eq!(workspace.read("argument"), "a; touch ran\n");
    assert!(["litter", "ran", workspace.read("where").trim()].iter().all(|name| !workspace.path(name).exists()));
}

#[test]
fn a_compiler_that_cannot_work_is_a_usage_error() {
    for compiler in ["no-such-compiler", "'cc --no-such-flag'"] {
        let ran = playing("").run(&format!("diff good.c --cc {compiler}"));
        assert!(ran.code == 2 && ran.out.is_empty() && ran.err.contains("no-such-"), "{ran:?}");
    }
}

#[test]
fn an_interrupt_leaves_no_compiler_and_no_scratch_folder() {
    for command in ["diff", "reduce"] {
        let workspace = playing("pwd >\"$home/where\"; sleep 600 & echo $! >part; mv part \"$home/child\"; wait");
        let mut child = workspace.command(&format!("{command} good.c --cc ./fake --timeout 600")).spawn().unwrap();
        wait_until("the compiler runs", || workspace.path("child").exists());
        assert!(signal(common::interrupt().0, &child.id().to_string()));
        assert_eq!(child.wait().unwrap().signal(), Some(common::interrupt().1));
        wait_for_end(&workspace, "child");
        assert!(!workspace.path(workspace.read("where").trim()).exists());
    }
}

#[test]
fn report_reads_findings_of_the_first_version() {
    let stored = common::root().join("tests/stored/diff-1.jsonl");
    let report = |format: &str| Workspace::with(&[]).run(&format!("report '{}' --format {format}", stored.display()));
    assert!(
        report("human").code == 3 && report("human").out.starts_with("scope.c:2: tcc: refuses-valid: redefinition")
    );
    assert!(report("html").out.contains("<b>tcc: refuses-valid</b>"));
}
