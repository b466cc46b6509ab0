use cforest::NodeKind;

use crate::parse;

const TEXT: &str = "/* licence */\n\n// one\n// two\nint a; /* after a */\n/* of s */ struct s {\n  /* of m */\n  int m; // after m\n};\n\
    enum { A, /* after A */\n  B /* after B */ };\nchar *t = \"/* no */\" /* between */ \"x\";\n/* last */";

fn attached(text: &str) -> Vec<String> {
    let tree = parse(text);
    let declares = |kind| matches!(kind, NodeKind::Declaration | NodeKind::StructDeclaration | NodeKind::Enumerator);
    let nodes = tree.root().descendants().filter(|node| declares(node.kind()));
    nodes.map(|node| node.comments().iter().map(|comment| &*comment.text).collect()).collect()
}

#[test]
fn a_declaration_has_the_comments_that_touch_it_with_and_without_the_preprocessor() {
    let expected =
        ["// one// two/* after a */", "/* of s */", "/* of m */// after m", "", "/* after A */", "/* after B */", ""];
    assert_eq!(attached(TEXT), expected);
    assert_eq!(attached(&TEXT.replace('\n', "\r\n")), expected);
    assert_eq!(attached(&format!("#define API\n{}", TEXT.replace("int a", "API\nint a"))), expected);
}

#[test]
fn a_tree_has_every_comment_with_its_place() {
    let comments: Vec<_> = parse(TEXT).comments().collect();
    assert_eq!(comments.len(), 11);
    assert!(comments.iter().all(|comment| TEXT[comment.bytes.clone()] == comment.text));
    assert_eq!((comments[3].start.line, comments[3].start.column, comments[3].end.column), (5, 8, 21));
}

#[test]
fn a_declaration_in_a_header_has_its_comments() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.h"), "/** Adds. */\nint add(int, int);\n").unwrap();
    let tree =
        cforest::parse_named(folder.path().join("a.c").to_str().unwrap(), "#include \"a.h\"\n", &Default::default())
            .unwrap();
    let comments = tree.root().children().next().unwrap().comments();
    assert_eq!((&*comments[0].text, comments[0].start.file.ends_with("a.h")), ("/** Adds. */", true));
}

#[test]
fn the_second_line_of_a_trailing_comment_belongs_to_the_same_member() {
    let text = "struct s {\n  int a; // one\n         // two\n  // of b\n  int b;\n};";
    assert_eq!(attached(text), ["", "// one// two", "// of b"]);
}
