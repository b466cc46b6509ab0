//! The project's own C files, on every engine.

mod common;

use cforest::internal::{Input, parse_input};
use cforest::{Engine, ErrorKind, Rule};

#[test]
fn every_file_gets_its_verdict_on_every_engine() {
    for engine in Engine::ALL {
        let mut command = common::cforest();
        command.args(["check", "--expect", "--cross-check", "--engine", engine.name()]);
        command.arg(common::root().join("corpus")).assert().success();
    }
}

#[test]
fn the_cross_check_fails_without_any_one_rule() {
    for &rule in Rule::ALL {
        let disagrees = |mut case: common::Case| {
            case.options.cross_check = true;
            let result = parse_input(Input::File(&case.path), &case.options, [rule].into_iter().collect());
            result.is_err_and(|error| error.kind() == ErrorKind::Disagreement)
        };
        assert!(common::corpus().into_iter().any(disagrees), "no file needs the rule {rule}");
    }
}

/// After a wanted change, `INSTA_UPDATE=always cargo test --test corpus` writes the snapshots again.
#[test]
fn every_file_has_its_recorded_tree_or_first_error() {
    let corpus = common::root().join("corpus");
    for mut case in common::whole_corpus() {
        case.options.preprocessor.directory = Some(corpus.clone());
        let name = case.path.strip_prefix(&corpus).unwrap().to_str().unwrap();
        let shown = match cforest::parse_named(name, std::fs::read(&case.path).unwrap(), &case.options) {
            Ok(tree) => own_part(&tree),
            Err(error) => error.diagnostics()[0].render(false),
        };
        insta::with_settings!({ snapshot_path => "snapshots/corpus", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name.trim_end_matches(".c"), shown);
        });
    }
}

/// The outline of a tree and the roles of its names, without what the machine's headers declare.
fn own_part(tree: &cforest::Tree) -> String {
    let is_own = |place: &cforest::Location| !place.file.starts_with("/usr/");
    let outline = tree.to_string();
    let mut lines = outline.lines().skip(1);
    let mut shown = String::new();
    for declaration in tree.root().children() {
        let own = lines.by_ref().take(declaration.descendants().count());
        shown.extend(own.filter(|_| is_own(&declaration.start())).map(|line| format!("{}\n", &line[2..])));
    }
    for name in tree.names().filter(|name| is_own(&name.location())) {
        let (place, declared) = (name.location(), name.declaration().map(|declaration| declaration.location()));
        let declared = declared.filter(is_own).map_or(String::new(), |at| format!(" -> {}:{}", at.line, at.column));
        shown += &format!("{}:{} {} {}{declared}\n", place.line, place.column, name.name(), name.role());
    }
    shown
}
