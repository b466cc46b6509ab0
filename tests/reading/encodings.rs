//! A literal keeps its bytes, and a double-byte encoding is assumed only where the bytes demand it.

use crate::common::{cforest, run};

fn printed(flags: &[&str], text: &[u8]) -> String {
    let (code, out, errors) = run(&[&["parse", "--format=c", "-"], flags].concat(), text);
    assert_eq!(code, 0, "{errors}");
    out
}

#[test]
fn single_byte_encodings_are_not_taken_for_shift_jis() {
    // Windows-1252's quotes, and a greeting in DOS Cyrillic.
    assert_eq!(printed(&[], b"char *s = \"\x93a\x94b\";"), "char *s = \"\\223a\\224b\";\n");
    assert_eq!(printed(&[], b"char *s = \"\x8f\xe0\xa8\xa2\";"), "char *s = \"\\217\\340\\250\\242\";\n");
    assert_eq!(printed(&[], b"char *s = \"caf\xe9\\n\";"), "char *s = \"caf\\351\\n\";\n");
}

#[test]
fn a_second_byte_that_is_a_backslash_escapes_nothing() {
    assert_eq!(printed(&[], b"char *s = \"\x95\\\";"), "char *s = \"\\225\\134\";\n");
    for encoding in ["big5", "gbk"] {
        assert_eq!(printed(&["--encoding", encoding], b"char *s = \"\xb3\\\";"), "char *s = \"\\263\\134\";\n");
        assert_eq!(printed(&["--encoding", encoding], b"// \xb3\\\nint a;"), "int a;\n");
    }
    assert_eq!(run(&["check", "--encoding=windows-1252", "-"], *b"char *s = \"\x95\\\";").0, 1);
}

#[test]
fn each_file_has_an_encoding_of_its_own() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("latin.h"), b"char *a = \"\xe9t\";\n").unwrap();
    std::fs::write(folder.path().join("japanese.h"), b"// \x95\\\nchar *b = \"\x95\\\";\n").unwrap();
    std::fs::write(folder.path().join("a.c"), "#include \"latin.h\"\n#include \"japanese.h\"\nchar *c = \"€5\";\n")
        .unwrap();
    let output = cforest().args(["parse", "--format=c", "a.c"]).current_dir(&folder).output().unwrap();
    let expected = "char *a = \"\\351t\";\nchar *b = \"\\225\\134\";\nchar *c = \"€5\";\n";
    assert_eq!(String::from_utf8_lossy(&output.stdout), expected);
}

#[test]
fn a_preprocessed_unit_may_mix_encodings() {
    let text = ["# 1 \"a.h\"\nchar *a = \"".as_bytes(), b"\xe9t", "\";\n# 2 \"a.c\"\nchar *c = \"€5\";\n".as_bytes()];
    assert_eq!(printed(&["--preprocessed"], &text.concat()), "char *a = \"\\351t\";\nchar *c = \"€5\";\n");
}

#[test]
fn an_unknown_encoding_is_refused() {
    let (code, _, errors) = run(&["check", "--encoding=klingon", "-"], "int a;");
    assert!(code == 2 && errors.contains("klingon"), "{errors}");
}
