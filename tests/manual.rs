//! The README's commands work as it shows them, and the binary documents itself.

mod common;

use std::path::Path;
use std::process::Command;

use common::{cforest, root, run};

fn blocks(language: &str) -> Vec<String> {
    let readme = std::fs::read_to_string(root().join("README.md")).unwrap();
    let blocks: Vec<String> =
        readme.split("```").filter_map(|block| block.strip_prefix(language)).map(String::from).collect();
    assert!(!blocks.is_empty());
    blocks
}

/// `.ci/run` runs the other two, which are `cargo test` and `cargo install`.
#[test]
fn the_main_job_of_the_readme_succeeds() {
    let block = &blocks("sh\n")[0];
    let line = block.lines().find_map(|line| line.strip_prefix("cargo run --release -- ")).unwrap();
    cforest().args(line.split('#').next().unwrap().split_whitespace()).current_dir(root()).assert().success();
}

/// A `cat` makes its file.
#[test]
fn the_transcripts_of_the_readme_are_true() {
    let folder = tempfile::tempdir().unwrap();
    let binaries = Path::new(env!("CARGO_BIN_EXE_cforest")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    for step in blocks("console\n").concat().split("$ ").skip(1) {
        let (line, shown) = step.split_once('\n').unwrap();
        if let Some(file) = line.strip_prefix("cat ") {
            std::fs::write(folder.path().join(file), shown).unwrap();
        }
        let output = Command::new("sh").args(["-c", line]).env("PATH", &path).current_dir(&folder).output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout), shown, "{line}");
    }
}

#[test]
fn every_page_is_listed_and_every_link_leads_to_a_file() {
    let readme = std::fs::read_to_string(root().join("README.md")).unwrap();
    let pages = std::fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file());
    for page in pages.chain([root().join("README.md")]) {
        assert!(
            page.ends_with("README.md") || readme.contains(page.file_name().unwrap().to_str().unwrap()),
            "{page:?}"
        );
        let text = std::fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| target.ends_with(".md") || target.ends_with(".svg")) {
            assert!(page.with_file_name(target).is_file(), "{page:?} links to {target}");
        }
    }
}

#[test]
fn every_command_has_an_example_a_man_page_and_completions() {
    let completions = run(&["completions", "bash"], "").1;
    let mut pending = vec![Vec::<String>::new()];
    let mut count = 0;
    while let Some(words) = pending.pop() {
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let help = run(&[&words[..], &["--help"]].concat(), "").1;
        assert!(help.contains("Example"), "{words:?}");
        assert!(run(&[&["man"], &words[..]].concat(), "").1.contains(".SH SYNOPSIS"), "{words:?}");
        assert!(words.iter().all(|word| completions.contains(word)));
        let listed = help
            .lines()
            .skip_while(|line| *line != "Commands:")
            .skip(1)
            .map_while(|line| line.split_whitespace().next());
        pending.extend(
            listed
                .filter(|&name| name != "help")
                .map(|name| words.iter().chain([&name]).map(|word| word.to_string()).collect()),
        );
        count += 1;
    }
    assert!(count > 15, "{count}");
}

#[test]
fn completions_offer_values() {
    for shell in ["bash", "zsh", "fish"] {
        let completions = run(&["completions", shell], "").1;
        assert!(["gnu2y", "glr-raw", "aarch64-linux-gnu"].iter().all(|value| completions.contains(value)), "{shell}");
    }
}

#[test]
fn a_man_page_has_its_exit_codes_and_the_synopsis_of_the_help() {
    let page = run(&["man", "generate"], "").1.replace("\\-", "-");
    assert!(page.contains(".SH \"EXIT STATUS\"") && page.contains("\\fB3\\fR\na disagreement"), "{page}");
    assert!(page.contains("\\fBcforest generate\\fR [OPTIONS] --out <DIR>"), "{page}");
}
