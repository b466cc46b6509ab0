//! `check -p` agrees with the compiler on each entry of the databases that real build tools write.

use std::process::Command;

use serde_json::Value;

use crate::workspace::Workspace;

/// Without its flags and its precompiled header, the verdict on each file would be another.
const SOURCES: [(&str, &str); 5] = [
    ("my include/name.h", "#define NAME name\n"),
    ("pch/common.h", "#pragma once\n#include <stddef.h>\ntypedef size_t Count;\n"),
    ("src/good.c", "#include <name.h>\nCount NAME = sizeof GREETING;\nint typeof;\n"),
    ("src/bad.c", "#ifdef GREETING\nint a b;\n#endif\n"),
    ("src/optimized.c", "#if !__OPTIMIZE__ || !__CHAR_UNSIGNED__\n#error\n#endif\nCount c;\n"),
];

const CMAKE: &str = r#"
cmake_minimum_required(VERSION 3.16)
project(p C)
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
add_library(p src/good.c src/bad.c src/optimized.c)
target_include_directories(p PRIVATE "my include")
target_compile_definitions(p PRIVATE GREETING="a b")
target_compile_options(p PRIVATE -O2 -funsigned-char)
target_precompile_headers(p PRIVATE pch/common.h)
"#;

const MESON: &str = r#"
project('p', 'c', default_options: ['c_std=c11', 'optimization=2'])
static_library('p', 'src/good.c', 'src/bad.c', 'src/optimized.c', include_directories: 'my include',
  c_args: ['-DGREETING="a b"', '-funsigned-char'], c_pch: 'pch/common.h')
"#;

const MAKE: &str = r#"
CFLAGS = -std=c11 -O2 -funsigned-char -I'my include' -DGREETING='"a b"' -include pch/common.h
all: src/good.o src/bad.o src/optimized.o
"#;

fn shell(workspace: &Workspace, compiler: &str, line: &str) -> bool {
    let mut command = Command::new("sh");
    command.args(["-c", line]).env("CC", compiler).current_dir(workspace.root()).output().unwrap().status.success()
}

/// Whether the command of an entry compiles its file.
fn compiles(entry: &Value) -> bool {
    let words: Vec<String> = match entry["command"].as_str() {
        Some(command) => shlex::split(command).unwrap(),
        None => serde_json::from_value(entry["arguments"].clone()).unwrap(),
    };
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).current_dir(entry["directory"].as_str().unwrap()).output().unwrap().status.success()
}

fn assert_agreement(file: (&str, &str), configure: &str, build: &str) {
    for compiler in ["gcc", "clang-19"] {
        let workspace = Workspace::with(&[&SOURCES[..], &[file]].concat());
        assert!(shell(&workspace, compiler, configure), "{configure}");
        let verdicts = || workspace.run(&format!("check -p build --like {compiler} --format json")).column("verdict");
        let before_the_build = verdicts();
        assert!(!shell(&workspace, compiler, build), "bad.c is no C");
        let entries: Vec<Value> = serde_json::from_str(&workspace.read("build/compile_commands.json")).unwrap();
        let theirs: Vec<_> = entries.iter().map(|it| if compiles(it) { "accepted" } else { "rejected" }).collect();
        assert!(theirs.len() >= 3 && theirs.iter().filter(|it| **it == "rejected").count() == 1, "{entries:?}");
        assert_eq!([before_the_build, verdicts()], [theirs.join(" "), theirs.join(" ")], "{entries:?}");
    }
}

#[test]
#[ignore = "needs cmake, ninja, gcc and clang-19"]
fn cmake() {
    let configure = "cmake -G Ninja -B build -DCMAKE_EXPORT_COMPILE_COMMANDS=ON";
    assert_agreement(("CMakeLists.txt", CMAKE), configure, "ninja -k0 -C build");
}

#[test]
#[ignore = "needs meson, ninja, gcc and clang-19"]
fn meson() {
    assert_agreement(("meson.build", MESON), "meson setup build", "ninja -k0 -C build");
}

#[test]
#[ignore = "needs bear, make, gcc and clang-19"]
fn bear() {
    let configure = "mkdir build; bear --output build/compile_commands.json -- make -k; test -s build/*.json";
    assert_agreement(("Makefile", MAKE), configure, "make -k");
}
