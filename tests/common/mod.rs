//! What the integration tests share.

// Each test binary uses its own part of this.
#![allow(dead_code)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cforest::{Options, Standard};

/// The binary, without colour.
pub fn cforest() -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_cforest"));
    command.env("NO_COLOR", "1").env_remove("CLICOLOR_FORCE");
    command.env("XDG_CACHE_HOME", root().join("target/cache"));
    command
}

/// Runs the binary on standard input, and gives its exit code, output and error output.
pub fn run(arguments: &[&str], input: impl Into<Vec<u8>>) -> (i32, String, String) {
    let output = cforest().args(arguments).write_stdin(input).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// A file of the corpus, with what its first line says.
pub struct Case {
    pub path: PathBuf,
    pub accept: bool,
    pub line: Option<u32>,
    pub options: Options,
    /// The same options for the command line.
    pub flags: Vec<String>,
}

/// The files of the corpus that need no inference.
pub fn corpus() -> Vec<Case> {
    whole_corpus().into_iter().filter(|case| !case.options.infer_types).collect()
}

pub fn whole_corpus() -> Vec<Case> {
    let topics = sorted(&root().join("corpus")).into_iter().filter(|path| path.is_dir() && !path.ends_with("real"));
    let cases: Vec<Case> = topics.flat_map(|topic| sorted(&topic)).map(case).collect();
    assert!(cases.len() > 70);
    cases
}

fn case(path: PathBuf) -> Case {
    let text = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
    let words: Vec<&str> = text.lines().next().unwrap().split(' ').collect();
    let value = |key: &str| words.iter().find_map(|word| word.strip_prefix(key));
    let mut options = Options::default();
    options.standard = value("std=").unwrap().parse::<Standard>().unwrap();
    options.pedantic = !options.standard.is_gnu();
    let mut flags = vec![format!("--std={}", options.standard)];
    for (flag, switch) in [
        ("pedantic", &mut options.pedantic),
        ("atomic-permissive", &mut options.atomic_permissive),
        ("c99-scoping", &mut options.c99_scoping),
        ("ms-extensions", &mut options.ms_extensions),
        ("infer-types", &mut options.infer_types),
        ("preprocessed", &mut options.preprocessor.skip),
    ] {
        *switch |= words.contains(&flag) || words.contains(&&*format!("flags=--{flag}"));
        flags.extend(switch.then(|| format!("--{flag}")));
    }
    let after = |flag: &str| {
        let at = words.iter().position(|word| word.strip_prefix("flags=").unwrap_or(word) == flag)?;
        Some(words[at + 1])
    };
    options.target = after("--target").map(|triple| triple.parse().unwrap());
    options.encoding = after("--encoding").map(|label| label.parse().unwrap());
    flags.extend(["--target", "--encoding"].into_iter().filter_map(|flag| Some(format!("{flag}={}", after(flag)?))));
    Case { accept: words[2] == "accept", line: value("line=").map(|line| line.parse().unwrap()), path, options, flags }
}

/// The preprocessed units in a folder under `corpus/real`, such as `gcc/code`.
pub fn real(folder: &str) -> Vec<PathBuf> {
    let folder = root().join("corpus/real").join(folder);
    assert!(folder.is_dir(), "{} is missing: run corpus/fetch-real", folder.display());
    sorted(&folder)
}

/// The raw files of SQLite, Lua, zstd and zlib that `corpus/fetch-real` takes.
pub fn projects() -> Vec<PathBuf> {
    let is_lua = |folder: &PathBuf| folder.file_name().unwrap().to_str().unwrap().starts_with("lua-5.4.");
    let folders = real("sources/lua-src").into_iter().filter(is_lua).chain(real("sources/zstd-sys/zstd/lib"));
    let folders = folders.filter(|folder| folder.is_dir()).chain(["sources/libz-sys/src/zlib".into()]);
    let files = folders.flat_map(|folder| real(folder.to_str().unwrap()));
    let mut files: Vec<_> = files.filter(|file| file.extension().is_some_and(|suffix| suffix == "c")).collect();
    files.push(root().join("corpus/real/sources/libsqlite3-sys/sqlite3/sqlite3.c"));
    assert_eq!(files.len(), 88);
    files
}

fn sorted(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// Headless Chromium, with its profile in `scratch` and no use of the network.
pub fn chromium(scratch: &Path) -> Command {
    let mut command = Command::new("chromium");
    command.args(["--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update"]);
    command.args(["--no-first-run", "--host-resolver-rules=MAP * ~NOTFOUND"]);
    command.arg(format!("--user-data-dir={}", scratch.join("profile").display()));
    // Chromium refuses to start its sandbox as root.
    if Command::new("id").arg("-u").output().unwrap().stdout == b"0\n" {
        command.arg("--no-sandbox");
    }
    command
}

/// The name and the number of the signal that interrupts a child. A job in the background of a shell ignores SIGINT,
/// and so do its children.
pub fn interrupt() -> (&'static str, i32) {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    if ignored.is_some_and(|mask| mask & 2 != 0) { ("TERM", 15) } else { ("INT", 2) }
}
