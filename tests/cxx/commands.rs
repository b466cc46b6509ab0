//! Each command on C++, and how the language is chosen.

use std::fs;

use serde_json::Value;

use crate::common::{cforest, run};

const TEXT: &str = "namespace n { template <class T> struct A { T m; }; }\nvoid f(int b) { n::A<int> (a); b * a.m; }\n";
const UNDECIDED: &str =
    "struct P { template <int> int m(int); }; struct Q { int m; };\nP g(int); Q g(char *); int i = g(0).m < 1 > (2);";

fn output(arguments: &[&str], text: &str) -> String {
    let (code, out, errors) = run(&[arguments, &["--std=c++03", "-"]].concat(), text);
    assert_eq!(code, 0, "{errors}");
    out
}

#[test]
fn parse_names_and_explain_show_the_tree_and_its_reasons() {
    let shown = [&["parse"][..], &["parse", "--parenthesize"], &["names"], &["explain", "--all"], &["forest"]];
    insta::assert_snapshot!(shown.map(|arguments| output(arguments, TEXT)).join("----\n"));
}

#[test]
fn json_has_the_nodes_with_their_names() {
    let tree: Value = serde_json::from_str(&output(&["parse", "--format=json"], TEXT)).unwrap();
    let nodes = tree["nodes"].as_array().unwrap();
    let used = &nodes.iter().find(|node| node["kind"] == "TemplateName").unwrap()["names"][0];
    let declaration = &nodes[used["declaration"].as_u64().unwrap() as usize];
    assert_eq!(
        (&tree["standard"], &used["role"], &declaration["start"]["column"]),
        (&"c++03".into(), &"template".into(), &41.into())
    );
}

#[test]
fn pictures_and_figures_have_the_ambiguities() {
    assert!(output(&["forest", "--format=dot", "--line=2"], TEXT).contains("declarations"));
    assert!(output(&["forest", "--format=html"], TEXT).contains("declaration-or-expression"));
    let figures: Value = serde_json::from_str(&output(&["stats", "--format=json"], TEXT)).unwrap();
    assert_eq!(figures["total"]["removed_by_rule"]["declarations"], 1);
    assert!(figures["total"]["engines"]["lr"]["seconds"]["total"].is_null());
}

#[test]
fn an_undecided_file_has_a_verdict_of_its_own_in_every_format() {
    let check = |format: &str| run(&["check", "--std=c++03", "--format", format, "-"], UNDECIDED);
    let record: Value = serde_json::from_str(&check("json").1).unwrap();
    assert_eq!(
        (check("json").0, &record["verdict"], &record["errors"][0]["line"]),
        (2, &"undecided".into(), &2.into())
    );
    assert!(check("human").2.contains("1 undecided") && check("junit").1.contains("errors=\"1\""));
    assert!(check("sarif").1.contains("\"ruleId\":\"undecided\""));
    let (code, explained, _) = run(&["explain", "--std=c++03", "-"], UNDECIDED);
    assert_eq!(
        (code, explained.matches("  kept  ").count() - explained.matches("\n\n").count()),
        (2, 1),
        "{explained}"
    );
}

#[test]
fn a_suffix_or_the_standard_chooses_the_language() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in
        [("a.c", "int new;"), ("b.C", "int new;"), ("c.cpp", "class C;"), ("d.hpp", "class C;"), ("e.ii", "class C;")]
    {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let entries = r#"[{"directory": ".", "file": "a.c", "command": "cc -c a.c"},
        {"directory": ".", "file": "c.cpp", "command": "c++ -DC=D -std=c++17 -c c.cpp"}]"#;
    fs::write(folder.path().join("compile_commands.json"), entries).unwrap();
    let verdicts = |arguments: &[&str]| {
        let out =
            cforest().args(["check", "--format=json"]).args(arguments).current_dir(&folder).output().unwrap().stdout;
        let records = serde_json::Deserializer::from_slice(&out).into_iter::<Value>().map(Result::unwrap);
        let show = |it: Value| {
            format!("{} {}", it["file"].as_str().unwrap().rsplit('/').next().unwrap(), it["verdict"].as_str().unwrap())
        };
        records.map(show).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(
        verdicts(&["a.c", "b.C", "c.cpp", "d.hpp"]),
        "a.c accepted, b.C accepted, c.cpp accepted, d.hpp accepted"
    );
    assert_eq!(verdicts(&["--std=gnu17", "c.cpp"]), "c.cpp rejected");
    assert_eq!(verdicts(&["."]), "a.c accepted");
    assert_eq!(verdicts(&["--std=c++98", "."]), "c.cpp accepted, e.ii accepted");
    assert_eq!(verdicts(&["-p", "."]), "a.c accepted");
    assert_eq!(verdicts(&["-p", ".", "--std=gnu++03"]), "c.cpp accepted");
}

#[test]
fn the_preprocessor_reads_cplusplus_with_and_without_a_compiler() {
    let text = "#if __cplusplus == 199711L and true and not false\nbool b = 1 bitand 2;\n#endif\n";
    assert_eq!(output(&["preprocess", "-P", "--target=x86_64-linux-gnu"], text).trim(), "bool b = 1 bitand 2;");
}

#[test]
fn what_is_for_c_only_says_so() {
    for arguments in [
        &["types", "-"][..],
        &["reduce", "--cc=cc", "-"],
        &["generate", "--out=none"],
        &["check", "--engine=lr", "-"],
        &["parse", "--infer-types", "-"],
        &["forest", "--without=scope", "-"],
        &["forest", "--without=scope", "--format=dot", "-"],
    ] {
        let (code, out, errors) = run(&[arguments, &["--std=c++03"]].concat(), "int a;");
        assert!(code == 2 && (out + &errors).contains("for C only"), "{arguments:?}: {errors}");
    }
    let mut options = cforest::Options::default();
    options.standard = cforest::Standard::Cxx03;
    assert_eq!(cforest::parse("int a;", &options).unwrap_err().kind(), cforest::ErrorKind::Usage);
}

#[test]
#[ignore = "needs g++ and clang++-19"]
fn diff_finds_where_a_compiler_departs_from_the_standard() {
    let diff = |text: &str| run(&["diff", "--std=c++03", "--cc=g++", "--cc=clang++-19", "-"], text);
    let (code, out, _) = diff(TEXT);
    assert!(code == 0 && out.contains("g++: agrees  clang++-19: agrees"), "{out}");
    // Both take the statement for a declaration.
    let (code, out, _) = diff("struct T { T(); T(int); }; int a, b; void f() { T(a), b, b++; }");
    assert!(code == 3 && out.contains("g++: refuses-valid"), "{out}");
}

#[test]
fn the_manual_has_a_true_transcript_and_every_rule_and_ambiguity() {
    let manual = fs::read_to_string(crate::common::root().join("docs/cxx.md")).unwrap();
    let transcript = manual.split("$ cat why.cpp\n").nth(1).unwrap().split("```").next().unwrap();
    let (text, shown) = transcript.split_once("$ cforest explain why.cpp\n").unwrap();
    assert_eq!(output(&["explain"], text).replace("<stdin>", "why.cpp"), shown);
    let rules = cforest::Rule::CXX.iter().map(|rule| rule.name());
    for name in rules.chain(cforest::explain::Name::CXX.iter().map(|name| name.as_str())) {
        assert!(manual.contains(&format!("| `{name}` |")), "{name}");
    }
}
