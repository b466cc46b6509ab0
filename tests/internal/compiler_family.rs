//! How a compiler's name and messages are read. `src/tools/differential/compiler.rs` compiles this as a
//! module of its own.

use super::*;

#[test]
fn a_family_is_known_through_targets_and_versions() {
    let names =
        ["/usr/bin/cc", "x86_64-linux-gnu-gcc-12", "clang-19", "i386-tcc", "./sparse", "gcc-wrapper", "fake-cc"];
    use Family::*;
    assert_eq!(names.map(family), [Gcc, Gcc, Clang, Tcc, Sparse, Other, Other]);
}

#[test]
fn a_message_is_split_whatever_the_file_is_called() {
    let read = |line: &str| {
        let found = message(line, "/a: error: 1.c");
        found.map(|(severity, said)| format!("{severity}|{:?}|{:?}|{}", said.elsewhere, said.line, said.text))
    };
    assert_eq!(read("/a: error: 1.c:3:9: warning: a: error: b").unwrap(), "warning|None|Some(3)|a: error: b");
    assert_eq!(read("b.h:7: error: ';' expected").unwrap(), "error|Some(\"b.h\")|Some(7)|';' expected");
    assert_eq!(read("tcc: error: invalid option").unwrap(), "error|None|None|invalid option");
    assert_eq!(read("b.h:7:1: note: see: error: x"), None);
}
