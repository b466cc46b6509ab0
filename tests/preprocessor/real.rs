//! The preprocessor gives the tokens of gcc and of clang on real code, and on generated macros.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use cforest::internal::{Input, preprocess};
use cforest::{FileCache, Options};

use crate::common::{cforest, projects, root};
use crate::{assert_gives_with, generator, like, tokens, with_files, with_standard};

const COMPILERS: [&str; 2] = ["gcc", "clang-19"];

fn ours(path: &Path, options: &Options) -> Result<String, String> {
    let (text, _) = preprocess(Input::File(path), options, false).map_err(|error| error.to_string())?;
    Ok(String::from_utf8_lossy(&text).into())
}

/// Asserts that each file has the compiler's tokens, or is refused by both. It returns how many have tokens.
fn assert_like(command: &str, files: &[PathBuf]) -> usize {
    let mut options = like(command, Options::default());
    options.preprocessor.files = Some(FileCache::default());
    let words: Vec<&str> = command.split(' ').collect();
    let is_accepted = |file: &&PathBuf| {
        let theirs = Command::new(words[0]).args(&words[1..]).args(["-std=gnu17", "-E", "-P", "-w"]).arg(file).output();
        let (theirs, ours) = (theirs.unwrap(), ours(file, &options));
        assert_eq!(theirs.status.success(), ours.is_ok(), "{command} {file:?}: {:?}", ours.err());
        let (Ok(ours), theirs) = (ours, String::from_utf8_lossy(&theirs.stdout)) else { return false };
        let (ours, theirs) = (tokens(&ours), tokens(&theirs));
        let same = ours.iter().zip(&theirs).take_while(|(ours, theirs)| ours == theirs).count();
        let near = |tokens: &[&str]| tokens[same.saturating_sub(8)..tokens.len().min(same + 8)].join(" ");
        assert_eq!(near(&ours), near(&theirs), "{command} {file:?}");
        true
    };
    let count = files.iter().filter(is_accepted).count();
    println!("{command}: {count} of {} files have the same tokens, and both refuse the others", files.len());
    count
}

#[test]
#[ignore = "needs gcc, clang-19 and corpus/fetch-real"]
fn the_four_projects_have_the_tokens_of_both_compilers() {
    for compiler in COMPILERS {
        assert_eq!(assert_like(&format!("{compiler} -DLUA_USE_LINUX"), &projects()), 88);
    }
}

#[test]
#[ignore = "needs corpus/fetch-real"]
fn the_four_projects_are_accepted_with_no_compiler() {
    cforest().env("PATH", "").env_remove("CC").args(["check", "-j1"]).args(projects()).assert().success();
}

fn assert_headers_like(compiler: &str) {
    let listed = Command::new("dpkg").args(["-L", "libc6-dev", "linux-libc-dev"]).output().unwrap().stdout;
    let paths = str::from_utf8(&listed).unwrap().lines().filter_map(|path| path.strip_prefix("/usr/include/"));
    let names = paths.filter(|path| path.ends_with(".h")).map(|path| match path.split_once('/') {
        Some((folder, name)) if folder.contains("-linux-gnu") => name,
        _ => path,
    });
    let folder = tempfile::tempdir().unwrap();
    let unit = |name: &str| {
        let path = folder.path().join(name.replace('/', "-") + ".c");
        fs::write(&path, format!("#include <{name}>\n")).unwrap();
        path
    };
    let units: Vec<_> = names.chain(["immintrin.h", "stdatomic.h", "tgmath.h"]).map(unit).collect();
    for flags in ["", " -O2 -D_GNU_SOURCE"] {
        assert!(assert_like(&format!("{compiler}{flags}"), &units) > 1000);
    }
}

#[test]
#[ignore = "needs gcc and Debian's headers"]
fn every_system_header_has_the_tokens_of_gcc() {
    assert_headers_like("gcc");
}

#[test]
#[ignore = "needs clang-19 and Debian's headers"]
fn every_system_header_has_the_tokens_of_clang() {
    assert_headers_like("clang-19");
}

#[test]
#[ignore = "needs gcc, clang-19 and libboost-dev"]
fn boost_preprocessor_has_the_tokens_of_both_compilers() {
    let folder = root().join("tests/preprocessor/boost");
    let files = ["arithmetic.c", "containers.c", "iteration.c"].map(|name| folder.join(name));
    for compiler in COMPILERS {
        assert_eq!(assert_like(&format!("{compiler} -I{}", folder.display()), &files), files.len());
    }
}

#[test]
fn generated_macros_have_the_tokens_of_the_compiler() {
    generator::compare(&["cc"], 2000, |path, compiler| ours(path, &like(compiler, Options::default())));
}

#[test]
#[ignore = "needs gcc and clang-19; CFOREST_SEED picks other programs"]
fn a_hundred_thousand_generated_programs_have_the_tokens_that_both_compilers_agree_on() {
    generator::compare(&COMPILERS, 100_000, |path, compiler| ours(path, &like(compiler, Options::default())));
}

#[test]
#[ignore = "needs gcc and clang-19"]
fn the_profile_decides_where_compilers_differ_even_with_one_cache() {
    let options = with_standard("c11", with_files(&[("h.h", "#if 0\n#elifndef A\nnew\n#endif\n")]));
    for (text, results) in [
        ("#include \"h.h\"", ["", "new"]),
        ("#define L() __LINE__\nL(\n)", ["2", "3"]),
        ("#define F(a) a\n#define O F\nO(\n__LINE__)", ["3", "4"]),
        ("#define OLD 1\n#define USE OLD\n#pragma GCC poison OLD\nUSE", ["OLD", "1"]),
        ("#ifdef __has_feature\nyes\n#endif", ["", "yes"]),
    ] {
        for (compiler, expected) in COMPILERS.into_iter().zip(results) {
            assert_gives_with(&like(compiler, options.clone()), text, expected);
        }
    }
}
