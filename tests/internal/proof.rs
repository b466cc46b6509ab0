//! The validator and the interpreter that are extracted from `proof/`, held to the Rust validator and to the GLR engine.

use std::collections::BTreeMap;
use std::process::Command;
use std::sync::LazyLock;

use fastrand::Rng;

use super::any_grammar::{how_many, random_input, random_text};
use super::validator::{ARRAYS, SMALL, corrupt, used, with_small};
use crate::engine::automaton::compile::{Mode, compile};
use crate::engine::automaton::states::Automaton;
use crate::engine::automaton::table::Table;
use crate::engine::forest::{Forest, Id};
use crate::engine::glr;
use crate::engine::grammar::{END, Grammar, START};
use crate::engine::validator::{Certificate, check, export};
use crate::tools::workbench::validate::{self, for_each_built_in};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const INVALID: i32 = 3;

static VALIDATOR: LazyLock<String> = LazyLock::new(|| {
    let folder = format!("{ROOT}/target/proof");
    std::fs::create_dir_all(&folder).unwrap();
    let built = Command::new(format!("{ROOT}/proof/check")).args(["--build", &folder]).output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    folder + "/validator"
});

/// The exit code and the output.
fn proved(text: &str) -> (i32, String) {
    let output = assert_cmd::Command::new(&*VALIDATOR).write_stdin(text).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

/// What comes of a table that the Rust validator refuses. `right` is the export of the table before it was corrupted.
fn fate(certificate: &Certificate<'_>, table: &Table, right: &str) -> &'static str {
    assert!(check(certificate, table).is_err());
    match export("t", certificate, table) {
        Err(_) => "unreadable",
        Ok(text) if text == right => "not exported",
        Ok(text) => ["accepted", "crashed", "unreadable", "refused"][proved(&text).0 as usize],
    }
}

/// The machine has no use for most of the order of the ranks, nor for the flag of a production that it cannot skip.
fn is_right(array: &str, fate: &str) -> bool {
    match fate {
        "accepted" => ["ranks", "silent"].contains(&array),
        _ => fate != "crashed",
    }
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn both_validators_refuse_each_corrupt_entry_of_a_small_table() {
    let (mut rng, mut fates) = (Rng::with_seed(2), BTreeMap::new());
    with_small(Mode::General, SMALL, |certificate, mut table| {
        let right = export("t", &certificate, &table).unwrap();
        assert_eq!(proved(&right).0, 0);
        for array in ARRAYS {
            for index in used(&certificate, &mut table, array).repeat(8) {
                let fate = corrupt(&mut table, array, index, &mut rng, |table| fate(&certificate, table, &right));
                assert!(is_right(array, fate), "{array}[{index}] is {fate}");
                *fates.entry(fate).or_insert(0) += 1;
            }
        }
    });
    println!("{fates:?}");
    assert!(fates["refused"] > 1000);
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn both_validators_refuse_a_corrupt_entry_of_each_built_in_table() {
    let (mut rng, mut refused) = (Rng::with_seed(1), 0);
    for_each_built_in(|name, certificate, table| {
        let (right, mut table) = (export("t", certificate, table).unwrap(), table.clone());
        for array in ["actions", "chains"] {
            let index = rng.choice(used(certificate, &mut table, array)).unwrap();
            let fate = corrupt(&mut table, array, index, &mut rng, |table| fate(certificate, table, &right));
            assert!(is_right(array, fate), "{name}: {array}[{index}] is {fate}");
            refused += usize::from(fate == "refused");
        }
    })
    .unwrap();
    assert!(refused >= 10, "{refused}");
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn a_missing_item_look_ahead_or_edge_is_refused_and_so_is_an_unlisted_pruning() {
    with_small(Mode::General, SMALL, |certificate, table| {
        for (number, state) in certificate.automaton.states.iter().enumerate() {
            let items = (0..state.items.len()).filter(|&at| state.items[at].production != START);
            let edges = (0..state.edges.len()).map(|at| (2, at));
            for (change, at) in items.flat_map(|at| [(0, at), (1, at)]).chain(edges) {
                let mut automaton = certificate.automaton.clone();
                let state = &mut automaton.states[number];
                match change {
                    0 => _ = state.items.remove(at),
                    1 => state.items[at].lookaheads = state.items[at].lookaheads[1..].into(),
                    _ => _ = state.edges.remove(at),
                }
                let wrong = Certificate { automaton: &automaton, ..certificate };
                assert!(check(&wrong, &table).is_err());
                assert_eq!(proved(&export("t", &wrong, &table).unwrap()).0, INVALID, "{number} {change} {at}");
            }
        }
    });
    let text = validate::export(Some("%left '+'\n%%\nE: E '+' E | 'x';".into()), Default::default()).unwrap();
    assert_eq!(proved(&text), (0, "<text>: valid (5 states, 0 cells with a choice, 1 actions left out)\n".into()));
    let unlisted = String::from_iter(text.split_inclusive('\n').filter(|line| !line.starts_with("lacks")));
    assert_eq!(proved(&unlisted), (INVALID, "<text>: INVALID: it fails check_items in state 4\n".into()));
}

/// A tree of the engine, as the interpreter prints it.
fn show(forest: &Forest, id: Id, input: &[u16]) -> String {
    if !id.is_node() {
        return format!("t{}", input[id.index() as usize]);
    }
    let children = forest.children(id).into_iter().map(|child| format!(" {}", show(forest, child, input)));
    format!("({}{})", forest.node(id).production, String::from_iter(children))
}

/// The interpreter's table skips unit reductions, and the engine's is right-nulled and skips none. So the trees are equal
/// only if the machine puts the skipped nodes in rightly.
#[test]
#[ignore = "needs Coq and OCaml"]
fn on_random_grammars_the_tables_are_valid_and_the_interpreter_has_the_engines_trees() {
    let (mut text, mut expected, mut interpreted) = (String::new(), Vec::new(), 0);
    for seed in 0..how_many() * 5 {
        let rng = &mut Rng::with_seed(seed);
        let whole = Grammar::read(&random_text(rng), &[]).unwrap();
        let Ok(automaton) = &Automaton::new(&whole, |_| true) else { continue };
        let (mut grammar, active) = (whole.clone(), &vec![true; whole.productions.len()]);
        grammar.silence_units();
        let Ok(engines) = compile(&whole, automaton, Mode::General, &[]) else { continue };
        for mode in [Mode::General, Mode::Deterministic] {
            let Ok(table) = compile(&grammar, automaton, mode, &[]) else { continue };
            let certificate = Certificate { grammar: &grammar, active, mode, exclusions: &[], automaton };
            check(&certificate, &table).unwrap();
            text += &export(&seed.to_string(), &certificate, &table).unwrap();
            expected.push(format!("{seed}: valid"));
            for _ in 0..if mode == Mode::Deterministic { 12 } else { 0 } {
                let input = random_input(&grammar, rng);
                text += &format!("input{}\n", String::from_iter(input.iter().map(|terminal| format!(" {terminal}"))));
                let parsed = glr::parse(&engines, &[&input[..], &[END]].concat(), (usize::MAX, 0), &mut ());
                expected.push(parsed.map_or("rejected".into(), |(forest, root)| show(&forest, root, &input)));
                interpreted += 1;
            }
        }
    }
    let (code, out) = proved(&text);
    let found =
        Vec::from_iter(out.lines().map(|line| line.split_once(": valid").map_or(line, |it| &line[..it.0.len() + 7])));
    assert_eq!((code, found.iter().zip(&expected).find(|(found, expected)| found != expected)), (0, None));
    let trees = found.iter().filter(|line| line.starts_with('(')).count();
    println!("{} tables; {interpreted} inputs, of which {trees} have a tree", expected.len() - interpreted);
    assert!(found.len() == expected.len() && trees > 1000 && interpreted - trees > 1000);
}

#[test]
#[ignore = "needs Coq and OCaml"]
fn an_lalr_grammar_is_found_unambiguous_though_its_glr_table_has_choices() {
    let verdicts = |grammar: &str| proved(&validate::export(Some(grammar.into()), Default::default()).unwrap());
    let (code, out) = verdicts("%%\nS: 'a' B C; B: | 'b'; C: | 'c';");
    assert_eq!((code, Vec::from_iter(out.lines().map(|line| line.ends_with("unambiguous")))), (0, vec![false, true]));
    assert!(!verdicts("%%\nS: 'a' B B; B: | 'b';").1.contains("unambiguous"));
}
