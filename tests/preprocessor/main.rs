//! The built-in preprocessor: macros, directives, headers, messages, origins, its cache and its limits.

#[path = "../common/mod.rs"]
mod common;
#[path = "../batch/workspace.rs"]
mod workspace;

mod cache;
mod conditions;
mod directives;
mod generator;
mod headers;
mod limits;
mod macros;
mod messages;
mod origins;
mod real;
mod text;
mod tokens;

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};

use cforest::internal::{Input, preprocess};
use cforest::{Error, FileCache, Files, Options};
use tokens::tokens;

/// Files that are on no disk.
struct Memory(HashMap<PathBuf, Vec<u8>>);

impl Files for Memory {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.0.get(&self.canonical(path)).cloned().ok_or(io::ErrorKind::NotFound.into())
    }
}

/// Options under which there are no files but these.
fn with_files(files: &[(&str, &str)]) -> Options {
    let mut options = Options::default();
    let files = files.iter().map(|&(name, text)| (name.into(), text.into()));
    options.preprocessor.files = Some(FileCache::new(Memory(files.collect())));
    options
}

fn with_standard(standard: &str, mut options: Options) -> Options {
    options.standard = standard.parse().unwrap();
    options
}

fn with_flags(flags: &str, mut options: Options) -> Options {
    options.preprocessor.arguments = flags.split_whitespace().map(Into::into).collect();
    options
}

fn like(command: &str, mut options: Options) -> Options {
    options.preprocessor.like = command.split_whitespace().map(Into::into).collect();
    options
}

/// What `preprocess -P` makes of the file `a.c` with this text.
fn preprocessed(text: &str, options: &Options) -> Result<String, Error> {
    let (text, _) = preprocess(Input::Bytes("a.c", text.into()), options, false)?;
    Ok(String::from_utf8(text).unwrap())
}

#[track_caller]
fn assert_gives_with(options: &Options, text: &str, expected: &str) {
    let output = preprocessed(text, options).unwrap_or_else(|error| panic!("{text}\n{error}"));
    assert_eq!(tokens(&output), tokens(expected), "{text}");
}

#[track_caller]
fn assert_gives(text: &str, expected: &str) {
    assert_gives_with(&with_files(&[]), text, expected);
}

/// Asserts that the preprocessor finds a mistake in the text, and that its message has these words.
#[track_caller]
fn assert_wrong(text: &str, words: &str) {
    let error = preprocessed(text, &with_files(&[])).expect_err(text);
    assert_eq!(error.diagnostics()[0].kind, cforest::DiagnosticKind::Preprocessor, "{text}");
    assert!(error.diagnostics()[0].message.contains(words), "{text}\n{error}");
}
