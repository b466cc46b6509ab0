//! What each format says of a file.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;
use std::process::Command;

use serde_json::{Value, json};

use crate::common;
use crate::workspace::{BAD, GOOD, Workspace};

const FILES: &str = "good.c '<b>&\" é\x1b.c' zero.i absent.c";

fn mixed() -> Workspace {
    Workspace::with(&[("good.c", GOOD), ("<b>&\" é\x1b.c", BAD), ("zero.i", "# 0 \"]]>\u{ffff}.c\"\nint a }\n")])
}

#[test]
fn json_has_the_version_the_place_the_notes_and_on_request_a_hint() {
    let workspace = Workspace::with(&[("a.c", BAD), ("b.c", "int a = (1;")]);
    let records = workspace.run("check a.c b.c --format json").records();
    let error = &records[0]["errors"][0];
    assert_eq!([&records[0]["version"], &error["line"], &error["column"], &error["notes"][0]["line"]], [1, 2, 18, 1]);
    assert_eq!(error["excerpt"], json!({"before": "void f(void) { T ", "marked": "=", "after": " 1; }"}));
    assert_eq!(records[1]["errors"][0].get("hint"), None);
    assert_eq!(workspace.run("check b.c --format json --hints").records()[0]["errors"][0]["hint"], "insert `)`");
}

#[test]
fn what_was_inferred_is_said() {
    let workspace = Workspace::with(&[("a.c", "#include \"absent.h\"\nT x;\n")]);
    let record = &workspace.run("check a.c --infer-types --format json").records()[0];
    let at = json!({"file": "a.c", "line": 2, "column": 1});
    assert_eq!(record["inferred"], json!([{"name": "T", "is_type": true, "basis": "evidence", "at": at}]));
    assert_eq!(record["skipped_includes"], json!(["absent.h"]));
    assert!(workspace.run("check a.c --infer-types").out.ends_with("a.c: note: inferred to be types: T\n"));
}

#[test]
fn the_summary_groups_errors_that_differ_in_names_only() {
    let workspace = Workspace::with(&[("a.c", "int a b;"), ("b.c", BAD), ("c.c", &BAD.replace('T', "Other"))]);
    let summary = workspace.run("check .").err;
    let groups: Vec<&str> = summary.lines().skip(2).map(str::trim).collect();
    assert!(groups.len() == 2 && groups[0].starts_with("2 ") && groups[0].ends_with("(./b.c:2:18)"), "{summary}");
    assert!(summary.contains("files/s") && summary.contains("MB/s"));
}

#[test]
fn an_expected_error_is_no_failure_in_any_format() {
    let workspace = Workspace::with(&[("a.c", &format!("/* expect: reject std=c99 line=3 */\n{BAD}"))]);
    let run = |format: &str| workspace.run(&format!("check --expect a.c --format {format}"));
    assert_eq!((run("human").code, &*run("human").out), (0, ""));
    assert!(run("junit").out.contains("failures=\"0\"") && !run("sarif").out.contains("ruleId"));
    assert_eq!(workspace.feed("report -", &run("json").out).code, 0);
    workspace.write("a.c", format!("/* expect: reject std=c99 line=2 */\n{BAD}"));
    assert_eq!((run("json").code, &*run("json").column("verdict")), (3, "disagreed"));
}

#[test]
fn junit_counts_its_cases_and_escapes_their_names() {
    let xml = mixed().run(&format!("check {FILES} --format junit")).out;
    assert!(xml.contains("tests=\"4\" failures=\"2\" errors=\"1\""), "{xml}");
    assert!(xml.contains("name=\"&lt;b&gt;&amp;&quot; é\\x1b.c\"") && !xml.contains("]]>"), "{xml}");
}

#[test]
fn sarif_has_a_result_for_each_error_with_a_uri() {
    let log: Value = serde_json::from_str(&mixed().run(&format!("check {FILES} --format sarif")).out).unwrap();
    let results = log["runs"][0]["results"].as_array().unwrap();
    assert_eq!(results.iter().map(|result| &result["ruleId"]).collect::<Vec<_>>(), ["syntax", "syntax", "failure"]);
    assert_eq!(
        results[0]["locations"][0]["physicalLocation"],
        json!({"artifactLocation": {"uri": "%3Cb%3E%26%22%20%C3%A9%1B.c"}, "region": {"startLine": 2, "startColumn": 18, "endLine": 2, "endColumn": 19}})
    );
}

fn sarif(output: &[u8]) -> Value {
    serde_json::from_slice(output).unwrap()
}

#[test]
fn sarif_has_what_code_scanning_asks_for() {
    let log = sarif(mixed().run("check absent.c --format sarif").out.as_bytes());
    assert!(log["$schema"].as_str().unwrap().ends_with("sarif-schema-2.1.0.json"));
    for rule in log["runs"][0]["tool"]["driver"]["rules"].as_array().unwrap() {
        assert!(
            ["shortDescription", "fullDescription", "help"].iter().all(|it| rule[it]["text"].is_string()),
            "{rule}"
        );
    }
    assert_eq!(
        log["runs"][0]["results"][0]["locations"][0]["physicalLocation"]["region"],
        json!({"startLine": 1, "startColumn": 1, "endLine": 1, "endColumn": 2})
    );
}

#[test]
fn a_uri_names_the_same_file_without_dots_and_with_all_its_bytes() {
    let workspace = Workspace::with(&[("src/a.c", BAD), ("build/empty", "")]);
    let latin = OsStr::from_bytes(b"caf\xe9.c");
    std::fs::write(workspace.root().join(latin), BAD).unwrap();
    let uri = |folder: &str, file: &OsStr| {
        let output = workspace.command("check --format sarif").arg(file).current_dir(workspace.path(folder)).output();
        let location = &sarif(&output.unwrap().stdout)["runs"][0]["results"][0]["locations"][0];
        location["physicalLocation"]["artifactLocation"]["uri"].as_str().unwrap().to_string()
    };
    assert_eq!([uri("", ".//src/a.c".as_ref()), uri("", "build/../src/a.c".as_ref())], ["src/a.c"; 2]);
    assert_eq!(uri("", latin), "caf%E9.c");
    let root = workspace.root().canonicalize().unwrap();
    assert_eq!(uri("build", "../src/a.c".as_ref()), format!("file://{}/src/a.c", root.display()));
}

#[test]
fn junit_gives_two_entries_of_one_file_two_names() {
    let entries = r#"[{"file": "a.c", "command": "cc -DA a.c"}, {"file": "a.c", "command": "cc -DB a.c"}]"#;
    let xml =
        Workspace::with(&[("a.c", GOOD), ("compile_commands.json", entries)]).run("check -p . --format junit").out;
    assert_eq!([xml.matches("a.c\" classname").count(), xml.matches("a.c (2)\" classname").count()], [1, 1], "{xml}");
}

/// The folder with the sources of two crates that ship the schemas.
fn fetch_schemas(workspace: &Workspace) -> PathBuf {
    let manifest = "[package]\nname = \"schemas\"\nedition = \"2021\"\n[workspace]\n\
        [dependencies]\nserde-sarif = \"=0.8.0\"\njunit-report = \"=0.8.3\"\n";
    workspace.write("schemas/Cargo.toml", manifest);
    workspace.write("schemas/src/lib.rs", "");
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .args(["vendor", "--quiet", "--respect-source-config", "--manifest-path"])
        .arg(workspace.path("schemas/Cargo.toml"));
    let output = cargo.arg(workspace.path("vendor")).current_dir(common::root()).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    workspace.path("vendor")
}

#[test]
#[ignore = "needs the registry, xmllint and jsonschema"]
fn junit_and_sarif_are_valid_against_their_schemas() {
    let workspace = mixed();
    let schemas = fetch_schemas(&workspace);
    let validators = [
        (
            "junit",
            "xmllint",
            ["--noout", "out", "--schema"].as_slice(),
            "junit-report/tests/JUnit.xsd",
            ("time=", "tame="),
        ),
        (
            "sarif",
            "jsonschema",
            ["--instance", "out"].as_slice(),
            "serde-sarif/src/schema.json",
            ("\"tool\"", "\"toil\""),
        ),
    ];
    for (format, program, arguments, schema, (right, wrong)) in validators {
        let validate = |text: &str| {
            workspace.write("out", text);
            Command::new(program)
                .args(arguments)
                .arg(schemas.join(schema))
                .current_dir(workspace.root())
                .output()
                .unwrap()
        };
        for files in [FILES, "good.c", "good.c --shard 1/1000", "zero.i --hints"] {
            let text = workspace.run(&format!("check {files} --format {format}")).out;
            let output = validate(&text);
            assert!(output.status.success(), "{text}\n{output:?}");
            assert!(!validate(&text.replace(right, wrong)).status.success());
        }
    }
}
