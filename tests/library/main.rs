//! What can be done with a tree: spans, comments, C, JSON, types and inference.

#[path = "../common/mod.rs"]
mod common;

mod comments;
mod depth;
mod inference;
mod json;
mod macros;
mod printing;
mod types;
mod unconfigured;

use std::path::Path;
use std::process::Command;

use cforest::{Options, Tree};

fn parse(text: &str) -> Tree {
    cforest::parse(text, &Options::default()).unwrap()
}

/// The trees of the files of the corpus that are valid.
fn corpus_trees() -> impl Iterator<Item = (common::Case, Tree)> {
    common::corpus().into_iter().filter(|case| case.accept).map(|case| {
        let tree = cforest::parse_file(&case.path, &case.options).unwrap();
        (case, tree)
    })
}

/// Runs a compiler on a preprocessed text, and gives its output or its complaints.
fn compile(compiler: &str, flags: &[&str], text: &[u8]) -> Result<String, String> {
    let scratch = tempfile::tempdir().unwrap();
    std::fs::write(scratch.path().join("unit.i"), text).unwrap();
    let output = Command::new(compiler).args(flags).args(["-w", "unit.i"]).current_dir(&scratch).output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    if output.status.success() { Ok(text(&output.stdout)) } else { Err(text(&output.stderr)) }
}

fn real_tree(path: &Path) -> Tree {
    cforest::parse_file(path, &Options::default()).unwrap()
}

#[test]
fn trees_and_errors_can_be_shared_between_threads() {
    let tree = parse("int a, b;");
    let error = cforest::parse("int a b;", &Options::default()).unwrap_err();
    let counts = std::thread::scope(|scope| {
        [scope.spawn(|| tree.names().count()), scope.spawn(move || error.diagnostics().len())]
            .map(|it| it.join().unwrap())
    });
    assert_eq!(counts, [2, 1]);
}
