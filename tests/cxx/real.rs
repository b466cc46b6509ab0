//! Real C++03, which `corpus/fetch-cxx` gathers. With no `lr` to check the trees, libclang and g++ do.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cforest::cxx::{self, Tree};
use cforest::{Options, Role, Standard};

use crate::common::{cforest, root};

fn home() -> PathBuf {
    root().join("corpus/real/cxx")
}

/// The files of some folders, each with its flags.
fn units(folders: &[&str]) -> Vec<(PathBuf, Vec<String>)> {
    let of_folder = |folder: &&str| {
        let read = |name: &str| fs::read_to_string(home().join(folder).join(name)).expect("run corpus/fetch-cxx");
        let flags: Vec<String> =
            read("flags").split_whitespace().map(|it| it.replace("-I", &format!("-I{}/", home().display()))).collect();
        read("files").lines().map(|file| (home().join(file), flags.clone())).collect::<Vec<_>>()
    };
    folders.iter().flat_map(of_folder).collect()
}

fn parse(file: &Path, flags: &[String], cross_check: bool) -> Result<Tree, cxx::Error> {
    let mut options = Options::default();
    (options.standard, options.cross_check) = (Standard::GnuCxx03, cross_check);
    options.preprocessor.arguments = flags.iter().map(Into::into).collect();
    cxx::parse_file(file, &options)
}

/// The oracles take minutes on all files, so they get every few unless `CFOREST_ALL_CXX` is set.
fn sample(folders: &[&str], step: usize) -> Vec<(PathBuf, Vec<String>)> {
    units(folders).into_iter().step_by(if std::env::var_os("CFOREST_ALL_CXX").is_some() { 1 } else { step }).collect()
}

const REAL: [&str; 4] = ["library", "boost", "leveldb", "box2d"];

#[test]
#[ignore = "needs corpus/fetch-cxx"]
fn real_code_is_accepted_with_nothing_undecided_or_assumed() {
    let units = units(&REAL);
    assert!(units.len() > 180);
    for (file, flags) in units {
        let tree = parse(&file, &flags, true).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
        assert_eq!(tree.assumed().count(), 0, "{}", file.display());
    }
}

#[test]
#[ignore = "needs corpus/fetch-cxx"]
fn all_but_a_few_of_the_suite_of_gcc_are_accepted() {
    let units = units(&["suite"]);
    let errors: Vec<_> = units.iter().filter_map(|(file, flags)| parse(file, flags, true).err()).collect();
    assert!(errors.iter().all(|error| error.kind() == cforest::ErrorKind::Syntax));
    assert!(units.len() > 1000 && errors.len() * 100 <= units.len(), "{errors:?}");
}

#[test]
#[ignore = "needs corpus/fetch-cxx and libclang-19-dev"]
fn no_type_of_libclang_is_a_value_here_or_the_reverse() {
    let folder = tempfile::tempdir().unwrap();
    let (oracle, text) = (folder.path().join("names"), folder.path().join("unit.ii"));
    let mut build = Command::new("cc");
    build
        .arg(root().join("tests/cxx/libclang_names.c"))
        .args(["-I/usr/lib/llvm-19/include", "-lclang-19", "-o"])
        .arg(&oracle);
    assert!(build.status().unwrap().success());
    let mut compared = 0;
    for (file, flags) in sample(&REAL, 8).into_iter().chain(sample(&["suite"], 8)) {
        let preprocessed = cforest()
            .args(["preprocess", "--std=gnu++03", "--like=clang++-19"])
            .args(&flags)
            .arg(&file)
            .output()
            .unwrap();
        fs::write(&text, &preprocessed.stdout).unwrap();
        let tree = match parse(&text, &[], false) {
            Err(_) if file.extension().unwrap() == "C" => continue,
            result => result.unwrap_or_else(|error| panic!("{}: {error}", file.display())),
        };
        let starts: Vec<usize> = [0]
            .into_iter()
            .chain(preprocessed.stdout.iter().enumerate().filter(|it| *it.1 == b'\n').map(|it| it.0 + 1))
            .collect();
        let ours: HashMap<usize, _> =
            tree.names().filter(|it| it.node().text() == it.name()).map(|it| (it.node().bytes().start, it)).collect();
        for line in String::from_utf8(Command::new(&oracle).arg(&text).output().unwrap().stdout).unwrap().lines() {
            let [line, column, kind, spelling] = line.splitn(4, ' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
            let Some(start) = starts.get(line.parse::<usize>().unwrap().wrapping_sub(1)) else { continue };
            // An implicit call has the place of an operand.
            let Some(name) =
                ours.get(&(start + column.parse::<usize>().unwrap() - 1)).filter(|it| it.name() == spelling)
            else {
                continue;
            };
            let is_wrong = if kind == "type" {
                matches!(name.role(), Role::Value | Role::Member)
            } else {
                name.role() == Role::Type
            };
            assert!(!is_wrong, "{}: `{spelling}` at {} is a {kind} to libclang", file.display(), name.location());
            compared += 1;
        }
    }
    println!("{compared} names were compared");
    assert!(compared > 100_000);
}

#[test]
#[ignore = "needs corpus/fetch-cxx and g++"]
fn the_parenthesized_print_compiles_to_the_same_code() {
    let folder = tempfile::tempdir().unwrap();
    let code = |text: &[u8]| {
        fs::write(folder.path().join("unit.cpp"), text).unwrap();
        let mut command = Command::new("g++");
        let output = command
            .args(["-std=gnu++03", "-w", "-fpermissive", "-S", "-o-", "unit.cpp"])
            .current_dir(&folder)
            .output()
            .unwrap();
        // Labels are numbered as the compiler meets statements, and braces are such.
        let lines = output
            .stdout
            .split(|&byte| byte == b'\n')
            .filter(|line| !line.starts_with(b"\t.file") && !line.starts_with(b"# ") && *line != b"\tnop");
        let unnumbered = |line: &[u8]| match line.windows(2).position(|pair| pair == b".L") {
            Some(at) => line[..at].to_vec(),
            None => line.to_vec(),
        };
        output
            .status
            .success()
            .then(|| lines.map(unnumbered).collect::<Vec<_>>())
            .ok_or(String::from_utf8_lossy(&output.stderr).into_owned())
    };
    for (file, flags) in sample(&REAL, 12).into_iter().chain(sample(&["suite"], 12)) {
        let Ok(tree) = parse(&file, &flags, false) else { continue };
        let (original, printed) = (code(tree.text()), code(tree.to_parenthesized_cxx().to_string().as_bytes()));
        // g++ accepts a file or two of its suite that it cannot make code for.
        let is_same = if original.is_ok() { original == printed } else { file.extension().unwrap() == "C" };
        assert!(is_same, "{}: {:?}", file.display(), original.and(printed).err());
    }
}
