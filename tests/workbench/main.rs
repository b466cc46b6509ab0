//! The `grammar` commands, `cforest::grammar`, the calculator that is built on it, and emitted parsers.

#[path = "../common/mod.rs"]
mod common;

mod bison;
mod build;
mod calculator;
mod emit;
mod library;
mod literate;
mod mistakes;
mod parse;
mod report;
mod validate;
mod yacc;

use std::fs;

use serde_json::Value;

/// How many random grammars a test compiles. `CFOREST_PARSERS` sets another number.
fn how_many(usual: usize) -> usize {
    std::env::var("CFOREST_PARSERS").map_or(usual, |count| count.parse().unwrap())
}

fn example(name: &str) -> String {
    common::root().join("examples/grammars").join(name).display().to_string()
}

fn example_text(name: &str) -> String {
    fs::read_to_string(example(name)).unwrap()
}

/// Runs `grammar parse` on `g.y`, `g.l` and `input`, which hold these texts.
fn parse(grammar: &str, lexer: &str, input: impl AsRef<[u8]>, flags: &[&str]) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("g.y", grammar.as_bytes()), ("g.l", lexer.as_bytes()), ("input", input.as_ref())] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let mut command = common::cforest();
    let output =
        command.current_dir(&folder).args(["grammar", "parse", "g.y", "g.l", "input"]).args(flags).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn json((code, out, errors): (i32, String, String)) -> Value {
    assert_eq!(code, 0, "{errors}");
    let value: Value = serde_json::from_str(&out).unwrap();
    assert_eq!(value["version"], 1);
    value
}
