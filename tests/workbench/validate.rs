use crate::{common, example};

#[test]
fn every_built_in_table_is_valid() {
    let (code, out, _) = common::run(&["grammar", "validate"], "");
    let valid: Vec<&str> = out.lines().filter_map(|line| Some(line.split_once(": valid (")?.0)).collect();
    assert!(
        code == 0 && ["glr", "glr-raw", "glr-c89", "lr", "lr-c89"].iter().all(|name| valid.contains(name)),
        "{out}"
    );
}

#[test]
fn the_table_of_a_users_grammar_is_valid_with_its_conflicts_and_precedences() {
    for (name, pruned) in [("lr1.y", 0), ("catalan.y", 0), ("hidden.y", 0), ("calculator.y", 30)] {
        let (code, out, _) = common::run(&["grammar", "validate", &example(name)], "");
        assert!(code == 0 && out.contains(": valid (") && out.ends_with(&format!(" {pruned} pruned)\n")), "{out}");
    }
}

#[test]
fn a_cyclic_grammar_has_no_table() {
    let (code, _, errors) = common::run(&["grammar", "validate", "-"], "%%\nS: S S | 'a' | ;");
    assert!(code == 1 && errors.starts_with("<stdin>:2:4: error: the grammar is cyclic"), "{errors}");
}

#[test]
fn what_the_proofs_do_not_cover_is_not_exported() {
    assert!(common::run(&["grammar", "export", &example("lalr.y")], "").1.ends_with("\nend\n"));
    for (file, text) in [(&*example("blocks.md"), ""), ("-", "%token END 0\n%%\ns: END;")] {
        let (code, out, errors) = common::run(&["grammar", "export", file], text);
        assert!(code == 2 && out.is_empty() && errors.contains("the proofs do not cover it"), "{errors}");
    }
}
