use serde_json::Value;

use crate::common::{root, run};
use crate::corpus_trees;

/// The rows of the table under a heading of `docs/formats.md`: each field and its type.
fn described(manual: &str, heading: &str) -> Vec<(String, String)> {
    let section = manual.split(&format!("### {heading}\n")).nth(1).unwrap_or_else(|| panic!("no table for {heading}"));
    let rows = section.lines().take_while(|line| !line.starts_with('#')).filter(|line| line.starts_with("| `"));
    rows.map(|row| row.split('|').map(|cell| cell.trim().trim_matches('`').to_string()).collect::<Vec<_>>())
        .map(|cells| (cells[1].clone(), cells[2].clone()))
        .collect()
}

fn assert_is(value: &Value, ty: &str, manual: &str) {
    let ty = ty.trim_end_matches(", if any");
    match (ty, value) {
        (_, Value::Array(all)) if ty.starts_with("list of ") => {
            all.iter().for_each(|one| assert_is(one, &ty[8..], manual))
        }
        (_, Value::Null) if ty.ends_with(" or null") => {}
        _ if ty.ends_with(" or null") => assert_is(value, ty.trim_end_matches(" or null"), manual),
        ("number", Value::Number(_)) | ("string", Value::String(_)) | ("boolean", Value::Bool(_)) => {}
        ("range", Value::Array(ends)) => {
            assert!(ends.len() == 2 && ends[0].as_u64().unwrap() <= ends[1].as_u64().unwrap())
        }
        (_, Value::Object(fields)) => {
            let rows = described(manual, ty);
            assert!(fields.keys().all(|key| rows.iter().any(|row| row.0 == *key)), "{value} has more than {ty}");
            for (name, ty) in rows.iter().filter(|(name, ty)| fields.contains_key(name) || !ty.ends_with("if any")) {
                assert_is(fields.get(name).unwrap_or_else(|| panic!("{value} lacks {name}")), ty, manual);
            }
        }
        _ => panic!("{value} is no {ty}"),
    }
}

fn manual() -> String {
    std::fs::read_to_string(root().join("docs/formats.md")).unwrap()
}

#[test]
fn the_json_of_a_tree_is_as_the_manual_describes_it_and_has_the_whole_tree() {
    let manual = manual();
    for (_, tree) in corpus_trees().filter(|(_, tree)| tree.token_count() < 2000) {
        let mut bytes = Vec::new();
        tree.write_json(&mut bytes).unwrap();
        let json: Value = serde_json::from_slice(&bytes).unwrap();
        assert_is(&json, "Tree", &manual);
        let nodes = json["nodes"].as_array().unwrap();
        assert_eq!(nodes.len(), tree.root().descendants().count());
        for (id, (entry, node)) in nodes.iter().zip(tree.root().descendants()).enumerate() {
            assert!(entry["id"] == id && entry["kind"] == node.kind().name() && entry["bytes"][1] == node.bytes().end);
            let children = entry["children"].as_array().unwrap();
            assert_eq!(children.len(), node.children().count());
            assert!(children.iter().all(|child| nodes[child.as_u64().unwrap() as usize]["parent"] == id));
        }
    }
}

#[test]
fn what_the_preprocessor_did_is_as_the_manual_describes_it() {
    let text = "#include <stddef.h>\n#define GLUE(a, b) a ## b\n#define ONE 1\n#define S \"s\"\n\
        int GLUE(a, b) = GLUE(O, NE) + __LINE__; char *s = \"r\" S;";
    let json: Value = serde_json::from_str(&run(&["parse", "--format=json", "-"], text).1).unwrap();
    assert_is(&json, "Tree", &manual());
    assert!(["macros", "includes", "skipped"].iter().all(|field| json[field][0].is_object()));
    assert!(json["nodes"].as_array().unwrap().iter().any(|node| node["origins"][1].is_object()));
}

/// Every field of a stored sample must still be written, with the same value.
fn assert_within(stored: &Value, now: &Value) {
    match (stored, now) {
        (Value::Object(stored), _) => stored.iter().for_each(|(key, value)| assert_within(value, &now[key])),
        (Value::Array(stored), Value::Array(now)) if stored.len() == now.len() => {
            stored.iter().zip(now).for_each(|(stored, now)| assert_within(stored, now));
        }
        _ => assert_eq!(stored, now),
    }
}

#[test]
fn stored_trees_and_types_still_mean_the_same() {
    let stored = |name: &str| std::fs::read_to_string(root().join("tests/stored").join(name)).unwrap();
    let values = |text: &str| {
        serde_json::Deserializer::from_str(text).into_iter::<Value>().map(Result::unwrap).collect::<Vec<_>>()
    };
    for (command, sample, table) in [("parse", "tree-1.json", "Tree"), ("types", "types-1.jsonl", "Declared name")] {
        let now =
            values(&run(&[command, "--format=json", "--infer-types", "--preprocessed", "-"], stored("sample.c")).1);
        now.iter().for_each(|value| assert_is(value, table, &manual()));
        assert_within(&values(&stored(sample)).into(), &now.into());
    }
}
