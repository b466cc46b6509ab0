//! Where each token is from, in the library and in JSON.

use cforest::{Location, Tree};
use serde_json::{Value, json};

use crate::with_files;

const HEADER: &str = "#define ONE 1\n#define ADD(a, b) a + b\n#define NAME(a) v ## a\n/** Of h. */\nint h;\n";
const TEXT: &str =
    "#include \"d/h.h\"\n#if 0\nlost\n#endif\n/* Of v2. */\nint NAME(2) = ADD(ONE,\n  h); // After v2.\n";

fn parse(text: &str) -> Tree {
    cforest::parse_named("./a.c", text, &with_files(&[("d/h.h", HEADER)])).unwrap()
}

fn shown(place: Option<Location>) -> String {
    place.map_or("nowhere".into(), |place| place.to_string().replace("./", ""))
}

#[test]
fn a_token_knows_its_spelling_and_its_macros() {
    let tree = parse(TEXT);
    let described = |text: &str| {
        let node = tree.root().descendants().filter(|node| node.text() == text).last().unwrap();
        let origin = node.origins().next().unwrap();
        let calls = origin
            .expansions()
            .into_iter()
            .map(|call| format!(", {} {}", call.definition.name(), shown(call.called_at)));
        format!("{} from {}{}", shown(Some(node.start())), shown(origin.spelled_at()), calls.collect::<String>())
    };
    assert_eq!(described("1"), "a.c:6:19 from d/h.h:1:13, ONE a.c:6:19, ADD a.c:6:15");
    assert_eq!(described("h"), "a.c:7:3 from a.c:7:3, ADD a.c:6:15");
    assert_eq!(described("v2"), "a.c:6:5 from nowhere, NAME a.c:6:5");
    assert_eq!(described("int"), "a.c:6:1 from a.c:6:1");
}

#[test]
fn json_has_the_origins_macros_includes_and_skipped_lines() {
    let mut bytes = Vec::new();
    parse(TEXT).write_json(&mut bytes).unwrap();
    let tree: Value = serde_json::from_slice(&bytes).unwrap();
    let place = |file, line, column| json!({"file": file, "line": line, "column": column});
    let sum = tree["nodes"].as_array().unwrap().iter().find(|node| node["tokens"] == json!(["+"])).unwrap();
    let call = &sum["origins"][0]["expansions"][0];
    assert_eq!(
        [&sum["origins"][0]["spelled_at"], &call["called_at"]],
        [&place("./d/h.h", 2, 21), &place("./a.c", 6, 15)]
    );
    let defined = &tree["macros"][call["macro"].as_u64().unwrap() as usize];
    assert_eq!(
        *defined,
        json!({"id": call["macro"], "name": "ADD", "text": "ADD(a, b) a + b", "at": place("./d/h.h", 2, 9)})
    );
    assert_eq!(tree["includes"], json!([{"file": "./d/h.h", "at": place("./a.c", 1, 1), "is_system": false}]));
    assert_eq!(tree["skipped"], json!([{"start": place("./a.c", 3, 1), "end": place("./a.c", 4, 1)}]));
}

#[test]
fn comments_are_found_in_headers_and_around_calls() {
    let tree = parse(TEXT);
    let attached = tree.root().children().map(|node| node.comments().iter().map(|comment| &*comment.text).collect());
    assert_eq!(attached.collect::<Vec<String>>(), ["/** Of h. */", "/* Of v2. */// After v2."]);
}

#[test]
fn spans_nest_however_macros_order_their_arguments() {
    let text = "#define SWAP(a, b) b - a\n#define TWICE(a) a * a\n#define ID(a) a\n#define OPEN (\n#define S(a) #a\n#define CALL ID\n\
        #define BOTH(a, b) int a; int b\nint x, y = SWAP(x + 1, TWICE(x)) + ID(x) * ID(2 + x) - OPEN x) + CALL(x);\n\
        BOTH(p, q = SWAP(1, 2)); char *s = ID(\"a\") S(b) \"c\"; int z = _Pragma(\"p\") SWAP(ID(x) + 1, -ID(y));";
    let tree = parse(text);
    for node in tree.root().descendants().skip(1) {
        let parent = node.parent().unwrap();
        for (inner, outer) in
            [(node.bytes(), parent.bytes()), (node.file_bytes().unwrap(), parent.file_bytes().unwrap())]
        {
            assert!(
                outer.start <= inner.start && inner.start < inner.end && inner.end <= outer.end,
                "{} in {}",
                node.text(),
                parent.text()
            );
        }
    }
}
