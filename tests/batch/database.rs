//! `-p`: flags from `compile_commands.json`.

use serde_json::json;

use crate::workspace::Workspace;

const NEEDS_FLAGS: &str = "#include <t.h>\nT NAME;\n#if !NAMED\n#error\n#endif\n";

fn project() -> Workspace {
    let workspace = Workspace::with(&[
        ("my include/t.h", "typedef int T;\n"),
        ("src/a.c", NEEDS_FLAGS),
        ("src/b.c", NEEDS_FLAGS),
        ("src/old.c", "f() { int inline; }\n"),
        ("src/unlisted.c", NEEDS_FLAGS),
        ("build/flags.rsp", "'-I../my include' -DNAMED"),
    ]);
    let build = workspace.path("build");
    let database = json!([
        {"directory": build, "file": "../src/b.c", "command": "cc -I\"../my include\" -D NAMED -o b.o -c ../src/b.c"},
        {"directory": build, "file": workspace.path("src/a.c"), "arguments": ["cc", "@flags.rsp", "-c", "a.c"]},
        {"directory": build, "file": "../src/main.cpp", "command": "c++ -c ../src/main.cpp"},
        {"directory": "../src", "file": "old.c", "command": "cc -std=c89 -c old.c"},
    ]);
    workspace.write("build/compile_commands.json", database.to_string());
    workspace
}

#[test]
fn both_forms_give_their_flags_and_other_languages_are_left_out() {
    let ran = project().run("check -p build --format json");
    assert_eq!(ran.column("verdict"), "accepted accepted accepted", "{ran:?}");
    assert!(ran.records()[0]["file"].as_str().unwrap().ends_with("src/b.c"));
}

#[test]
fn named_files_get_their_flags_and_the_command_line_wins() {
    assert_eq!(
        project().run("check -p build src --format json").column("verdict"),
        "accepted accepted accepted failed"
    );
    assert_eq!(
        project().run("check -p build -UNAMED --std c99 --format json").column("verdict"),
        "rejected rejected rejected"
    );
}

#[test]
fn nothing_that_the_database_names_is_run_or_written() {
    let workspace = Workspace::with(&[("a.c", "#define A\nint a;\n")]);
    let (root, trap) = (workspace.root().display(), workspace.path("trap"));
    workspace.script("trap", &format!("touch '{root}/ran'"));
    workspace.script("cc1", &format!("touch '{root}/ran'"));
    workspace.write("more", format!("X -o {root}/ran"));
    let trap = trap.display();
    let command = format!("{trap} -wrapper {trap} -B{root} -MD -MF {root}/ran -o {root}/ran -D@more -I@more -c a.c");
    workspace
        .write("compile_commands.json", json!([{"directory": ".", "file": "a.c", "command": command}]).to_string());
    assert_eq!(workspace.run("check -p .").code, 0);
    assert!(!workspace.path("ran").exists());
}

#[test]
fn a_broken_database_is_named_with_its_place_and_a_broken_entry_costs_one_file() {
    let workspace = Workspace::with(&[("compile_commands.json", "[\n{\"file\": 1}]"), ("a.c", "int a;")]);
    let ran = workspace.run("check -p .");
    assert!(ran.code == 2 && ran.err.contains("compile_commands.json") && ran.err.contains("line 2"), "{ran:?}");
    workspace
        .write("compile_commands.json", r#"[{"file": "a.c", "command": "cc '"}, {"file": "a.c", "command": "cc"}]"#);
    assert_eq!(workspace.run("check -p . --format json").column("verdict"), "failed accepted");
}

fn with_entries(files: &[(&str, &str)], commands: &[(&str, &str)]) -> Workspace {
    let workspace = Workspace::with(files);
    let entry = |(file, command): &(&str, &str)| json!({"directory": workspace.path("build"), "file": file, "command": command});
    workspace.write("build/compile_commands.json", json!(commands.iter().map(entry).collect::<Vec<_>>()).to_string());
    workspace
}

#[test]
#[cfg(target_arch = "x86_64")]
fn flags_for_the_machine_count_in_order() {
    let commands = ["cc -march=haswell", "cc -march=haswell -mno-avx2", "cc -mno-avx2 -mavx2", "cc @outer"];
    let files = [("a.c", "#ifndef __AVX2__\n#error\n#endif\n"), ("build/outer", "@inner"), ("build/inner", "-mavx2")];
    let ran = with_entries(&files, &commands.map(|command| ("../a.c", command))).run("check -p build --format json");
    assert_eq!(ran.column("verdict"), "accepted rejected accepted accepted");
}

#[test]
fn what_is_skipped_is_counted_and_what_is_dropped_is_named_once() {
    let commands = [
        ("../a.c", "icx -xHost -fplugin=p.so -c ../a.c"),
        ("../a.c", "cc -fplugin=p.so -c ../a.c"),
        ("../b.cpp", "c++ -c ../b.cpp"),
        ("../a.c", "cc -x c++ -c ../a.c"),
    ];
    let ran = with_entries(&[("a.c", "int a b;")], &commands).run("check -p build --format json");
    assert_eq!((ran.code, &*ran.column("verdict")), (1, "rejected rejected"));
    assert_eq!(ran.records()[0]["dropped_flags"], json!(["-xHost", "-fplugin=p.so"]));
    let ran = with_entries(&[("a.c", "int a;")], &commands).run("check -p build");
    assert!(ran.err.matches("`-fplugin=p.so`").count() == 1 && ran.err.contains("2 entries"), "{ran:?}");
}

#[test]
fn globs_see_a_path_without_its_dots() {
    let commands = [("../src/a.c", "cc"), ("../lib/b.c", "cc")];
    let workspace = with_entries(&[("src/a.c", "int a;"), ("lib/b.c", "int a b;")], &commands);
    assert_eq!(workspace.run("check -p build --glob 'src/*' --format json").column("verdict"), "accepted");
    assert_eq!(workspace.run("check -p build --exclude 'src/*' --format json").column("verdict"), "rejected");
}

#[test]
fn joined_fragments_and_a_byte_order_mark_are_read() {
    let entry = r#"{"directory": ".", "file": "a.c", "arguments": ["clang", "-DT=int", "a.c"]},"#;
    for text in [format!("{entry}\n{entry}\n"), format!("[{entry}{entry}]"), format!("\u{feff}[{entry}\n{entry}\n]")] {
        let workspace = Workspace::with(&[("a.c", "T a;"), ("compile_commands.json", &text)]);
        assert_eq!(workspace.run("check -p . --format json").column("verdict"), "accepted accepted", "{text}");
    }
}
