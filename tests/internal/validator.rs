//! The checker passes what is right, and can fail.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::c::catalog::RECIPES;
use crate::c::tables;
use crate::engine::automaton::compile::Mode;
use crate::engine::automaton::compile::compile;
use crate::engine::automaton::packed::Move;
use crate::engine::automaton::states::Automaton;
use crate::engine::automaton::states::Item;
use crate::engine::automaton::table::NO_ROW;
use crate::engine::automaton::table::Table;
use crate::engine::grammar::{Grammar, Symbol};
use crate::engine::validator::{Certificate, check, demands, table};
use crate::engine::yacc::deterministic::{Defaults, Deterministic};
use crate::tools::workbench::api::Text;
use crate::tools::workbench::validate::{self, for_each_built_in};
use crate::tools::workbench::{Choice, Syntax};

/// It has conflicts, empty rules, hidden left recursion and a chain of silent productions.
pub(super) const SMALL: &str =
    "%%\nS: O S 'b' O | E | ; O: | 'o' | P P; P: | 'p'; E: E '+' E | T; T: F | T '*' F; F: 'n' | '(' S ')';";

/// One array of a table.
trait Words {
    fn count(&self) -> usize;
    fn bits(&self) -> u32;
    fn get(&self, index: usize) -> u32;
    fn set(&mut self, index: usize, word: u32);
}

impl<T: Copy + Into<u32> + TryFrom<u32>> Words for std::borrow::Cow<'static, [T]> {
    fn count(&self) -> usize {
        self.len()
    }

    fn bits(&self) -> u32 {
        8 * size_of::<T>() as u32
    }

    fn get(&self, index: usize) -> u32 {
        self[index].into()
    }

    fn set(&mut self, index: usize, word: u32) {
        self.to_mut()[index] = T::try_from(word).ok().unwrap();
    }
}

/// It names every field, so that a new one cannot go without being corrupted.
fn array<'a>(table: &'a mut Table, name: &str) -> &'a mut dyn Words {
    let Table {
        states: _,
        rows: _,
        actions,
        choices,
        gotos,
        chains,
        symbols,
        ranks,
        lengths,
        silent,
        tail_offsets,
        tails,
        empties,
    } = table;
    let arrays: [&mut dyn Words; ARRAYS.len()] = [
        &mut actions.cells,
        choices,
        &mut gotos.cells,
        &mut chains.cells,
        symbols,
        ranks,
        lengths,
        silent,
        tail_offsets,
        tails,
        empties,
    ];
    arrays.into_iter().zip(ARRAYS).find(|&(_, known)| known == name).unwrap().0
}

pub(super) const ARRAYS: [&str; 11] = [
    "actions",
    "choices",
    "gotos",
    "chains",
    "symbols",
    "ranks",
    "lengths",
    "silent",
    "tail_offsets",
    "tails",
    "empties",
];

/// The entries of an array that an engine can read.
pub(super) fn used(certificate: &Certificate<'_>, table: &mut Table, name: &str) -> Vec<usize> {
    let start_tail = table.tail(0).len();
    // The built-in tables share the cells of their matrices, and each reads only its own columns.
    let own = |starts: &[u32], height: usize| -> BTreeSet<usize> {
        starts.iter().flat_map(|&start| start as usize..start as usize + height).collect()
    };
    let readable = match name {
        "actions" => own(&table.actions.starts, table.states),
        "gotos" => own(&table.gotos.starts, table.states),
        "chains" => own(&table.chains.starts, table.rows),
        _ => (0..array(table, name).count()).collect(),
    };
    let words = array(table, name);
    let is_used = |&index: &usize| match name {
        "gotos" => words.get(index) != u32::from(NO_ROW),
        "lengths" | "silent" => certificate.active[index],
        "tail_offsets" | "tails" | "empties" if certificate.mode == Mode::Deterministic => false,
        "tail_offsets" => index > 0 && certificate.active.get(index.max(2) - 1) == Some(&true),
        "tails" => index >= start_tail,
        _ => true,
    };
    readable.into_iter().filter(is_used).collect()
}

/// Changes one entry, by a flipped bit or to another entry's word, checks the table, and mends it.
pub(super) fn corrupt<T>(table: &mut Table, name: &str, index: usize, rng: &mut Rng, check: impl Fn(&Table) -> T) -> T {
    let words = array(table, name);
    let (old, other) = (words.get(index), words.get(rng.usize(..words.count())));
    let new = match name {
        "silent" => old ^ 1,
        _ if other != old && rng.bool() => other,
        _ => old ^ 1 << rng.u32(..words.bits()),
    };
    words.set(index, new);
    let verdict = check(table);
    array(table, name).set(index, old);
    verdict
}

pub(super) fn with_small(mode: Mode, text: &str, test: impl FnOnce(Certificate<'_>, Table)) {
    let mut grammar = Grammar::read(text, &[]).unwrap();
    grammar.silence_units();
    let automaton = &Automaton::new(&grammar, |_| true).unwrap();
    let table = compile(&grammar, automaton, mode, &[]).unwrap();
    let active = &vec![true; grammar.productions.len()];
    test(Certificate { grammar: &grammar, active, mode, exclusions: &[], automaton }, table);
}

#[test]
fn every_built_in_table_is_valid_and_a_corrupt_entry_of_it_is_caught() {
    let (mut rng, mut tables, mut caught) = (Rng::with_seed(1), 0, 0);
    for_each_built_in(|name, certificate, table| {
        let demands = demands(certificate).unwrap_or_else(|failure| panic!("{name}: {failure}"));
        assert_eq!(table::check(certificate, &demands, table), Ok(()), "{name}");
        let mut table = table.clone();
        for array in ARRAYS {
            let used = used(certificate, &mut table, array);
            for index in rng.choose_multiple(used, if array == "actions" { 40 } else { 12 }) {
                let check = |table: &Table| table::check(certificate, &demands, table).is_ok();
                assert!(!corrupt(&mut table, array, index, &mut rng, check), "{name}: {array}[{index}]");
                caught += 1;
            }
        }
        tables += 1;
    })
    .unwrap();
    println!("{caught} corruptions were caught");
    assert!(tables == RECIPES.len() + 2 && caught > 700);
}

#[test]
fn every_entry_of_a_small_table_is_guarded() {
    let mut rng = Rng::with_seed(2);
    with_small(Mode::General, SMALL, |certificate, mut table| {
        check(&certificate, &table).unwrap();
        for array in ARRAYS {
            let used = used(&certificate, &mut table, array);
            assert!(!used.is_empty(), "{array}");
            for index in used.repeat(8) {
                let check = |table: &Table| check(&certificate, table).is_ok();
                assert!(!corrupt(&mut table, array, index, &mut rng, check), "{array}[{index}]");
            }
        }
    });
}

#[test]
fn a_column_that_starts_elsewhere_is_caught() {
    with_small(Mode::General, SMALL, |certificate, table| {
        for (matrix, shift) in [(0, 1), (1, 1), (2, 1), (0, 1 << 20), (1, 1 << 20), (2, 1 << 20)] {
            let mut table = table.clone();
            [&mut table.actions.starts, &mut table.gotos.starts, &mut table.chains.starts][matrix].to_mut()[1] += shift;
            assert!(check(&certificate, &table).is_err(), "matrix {matrix}, moved by {shift}");
        }
    });
}

#[test]
fn wrong_item_sets_are_caught_before_any_table_is_compared_with_them() {
    let (mut rng, mut conditions) = (Rng::with_seed(3), BTreeSet::new());
    with_small(Mode::General, SMALL, |certificate, _| {
        for _ in 0..2000 {
            let mut automaton = certificate.automaton.clone();
            let count = automaton.states.len();
            let state = &mut automaton.states[rng.usize(..count)];
            let (item, edge) = (rng.usize(..state.items.len()), rng.usize(..state.edges.len().max(1)));
            match rng.u8(..5) {
                0 => _ = state.items.remove(item),
                1 => state.items[item].lookaheads = state.items[item].lookaheads.split_last().unwrap().1.into(),
                2 if !state.edges.is_empty() => _ = state.edges.remove(edge),
                3 if !state.edges.is_empty() => state.edges[edge].1 = (state.edges[edge].1 + 1) % count as u16,
                _ => {
                    let production = rng.u16(..certificate.active.len() as u16);
                    let dot = rng.u16(..=certificate.production(production).rhs.len() as u16);
                    state.items.push(Item { production, dot, lookaheads: [].into() });
                    state.items.sort();
                }
            }
            conditions.insert(demands(&Certificate { automaton: &automaton, ..certificate }).err().unwrap().condition);
        }
    });
    assert_eq!(Vec::from_iter(conditions), ["advance", "closure", "form", "past", "return", "start"]);
}

#[test]
fn a_pruning_must_be_listed_and_a_listed_one_must_be_made() {
    let mut conditions = Vec::new();
    for_each_built_in(|name, certificate, table| {
        if !certificate.exclusions.is_empty() {
            let unlisted = Certificate { exclusions: &certificate.exclusions[1..], ..*certificate };
            conditions.push(check(&unlisted, table).unwrap_err().condition);
        }
        if name == "glr" {
            conditions.push(check(certificate, tables::by_name("glr-raw").unwrap()).unwrap_err().condition);
        }
    })
    .unwrap();
    assert_eq!(conditions, ["present", "justified", "present", "present", "deterministic", "deterministic", "present"]);
}

#[test]
fn a_failure_names_the_state_the_item_and_the_condition() {
    with_small(Mode::Deterministic, "%%\nS: 'a' 'b';", |certificate, _| {
        let mut automaton = certificate.automaton.clone();
        automaton.states[1].edges.clear();
        let table = compile(certificate.grammar, &automaton, Mode::Deterministic, &[]).unwrap();
        assert_eq!(
            check(&certificate, &table).unwrap_err().to_string(),
            "condition `present` fails in state 1 at item `S: a • b`: on b, the table lacks the shift to state 3"
        );
    });
}

/// A change that is let through must leave every action that the items call for, and every goto.
#[test]
fn every_entry_of_an_emitted_table_is_guarded() {
    let text = "%nonassoc '<'\n%left '+'\n%%\nS: E | S ';' O E; E: E '<' E | E '+' E | '(' E ')' | 'x'; O: | 'o';";
    let (definition, _) = Text::from(text).grammar(Choice { syntax: Some(Syntax::Yacc), tag: None }).unwrap();
    let mut emitted = Deterministic::new(&definition, Defaults::Most).unwrap();
    let (right, mut conditions) = (emitted.table.clone(), BTreeSet::new());
    validate::deterministic(&definition, &emitted).unwrap();
    let exact = Deterministic::new(&definition, Defaults::Accepting).unwrap().table;
    for (array, index, change) in
        (0..8).flat_map(|array| (0..200).flat_map(move |index| [-9, -1, 1, 999].map(|by| (array, index, by))))
    {
        emitted.table = right.clone();
        let comb = if array < 4 { &mut emitted.table.actions } else { &mut emitted.table.gotos };
        let arrays = [&mut comb.bases, &mut comb.defaults, &mut comb.checks, &mut comb.values];
        let Some(entry) = arrays.into_iter().nth(array % 4).unwrap().get_mut(index) else { continue };
        *entry += change;
        if let Err(error) = validate::deterministic(&definition, &emitted) {
            conditions.insert(error.condition);
            continue;
        }
        for (state, number) in emitted.automaton.states.iter().zip(0..) {
            for token in 0..definition.tokens.len() as u16 {
                let is_contested = emitted.contests.iter().any(|(at, contest)| (*at, contest.token) == (number, token));
                let (expected, found) = (exact.action(number, token), emitted.table.action(number, token));
                assert!(
                    found == expected || expected == Move::Error && !is_contested && !matches!(found, Move::Shift(_))
                );
            }
            let mut edges = state.edges.iter();
            assert!(
                edges.all(
                    |&(on, to)| !matches!(on, Symbol::Nonterminal(rule) if emitted.table.goto(number, rule) != to)
                )
            );
        }
    }
    assert_eq!(Vec::from_iter(conditions), ["bounds", "goto", "justified", "present"]);
}
