//! On random grammars, the GLR engine finds exactly the trees that are counted here by brute force.
//!
//! `CFOREST_GRAMMARS=100000 cargo test --release --lib any_grammar` is a longer run.

use std::collections::{HashMap, HashSet};

use fastrand::Rng;
use num_bigint::BigUint;

use crate::engine::analysis::levels::{self, Level};
use crate::engine::automaton::compile::{Mode, compile};
use crate::engine::automaton::states::Automaton;
use crate::engine::automaton::table::Table;
use crate::engine::forest::{Forest, Form, Id};
use crate::engine::glr::{self, Client, GlrError};
use crate::engine::grammar::{END, Grammar, Symbol};
use crate::engine::validator::{Certificate, check};

/// Counts trees over spans, with no automaton.
struct Counter<'a> {
    grammar: &'a Grammar,
    input: &'a [u16],
    empty: HashSet<u16>,
    memo: HashMap<(u16, usize, usize), BigUint>,
}

impl Counter<'_> {
    fn symbol(&mut self, symbol: Symbol, start: usize, end: usize) -> BigUint {
        let rule = match symbol {
            Symbol::Terminal(terminal) => return u8::from(self.input[start..end] == [terminal]).into(),
            Symbol::Nonterminal(rule) => rule,
        };
        if let Some(count) = self.memo.get(&(rule, start, end)) {
            return count.clone();
        }
        let productions = self.grammar.productions.iter().filter(|production| production.lhs == rule);
        let count: BigUint = productions.map(|production| self.sequence(&production.rhs, start, end)).sum();
        self.memo.insert((rule, start, end), count.clone());
        count
    }

    /// A symbol is tried on its parent's whole span only if all others can be empty, so this ends
    /// unless the grammar is cyclic.
    fn sequence(&mut self, symbols: &[Symbol], start: usize, end: usize) -> BigUint {
        let [first, rest @ ..] = symbols else { return u8::from(start == end).into() };
        let mut count = BigUint::ZERO;
        for split in start..=end {
            if (split > start || are_empty(&[*first], &self.empty)) && (split < end || are_empty(rest, &self.empty)) {
                let head = self.symbol(*first, start, split);
                if head != BigUint::ZERO {
                    count += head * self.sequence(rest, split, end);
                }
            }
        }
        count
    }
}

fn are_empty(symbols: &[Symbol], empty: &HashSet<u16>) -> bool {
    symbols.iter().all(|symbol| matches!(symbol, Symbol::Nonterminal(rule) if empty.contains(rule)))
}

fn empty_rules(grammar: &Grammar) -> HashSet<u16> {
    grammar.nonterminals.iter().fold(HashSet::new(), |empty, _| {
        grammar.productions.iter().filter(|one| are_empty(&one.rhs, &empty)).map(|one| one.lhs).collect()
    })
}

/// Whether a rule derives a sequence that starts with itself, by steps for which `allows` holds of
/// what comes before and after, and at least one for which `needs` holds of what comes before.
fn recurs(grammar: &Grammar, allows: impl Fn(&[Symbol], &[Symbol]) -> bool, needs: impl Fn(&[Symbol]) -> bool) -> bool {
    let mut paths = HashSet::new();
    for production in &grammar.productions {
        for (at, symbol) in production.rhs.iter().enumerate() {
            let (before, after) = (&production.rhs[..at], &production.rhs[at + 1..]);
            if let (&Symbol::Nonterminal(child), true) = (symbol, allows(before, after)) {
                paths.insert((production.lhs, child, needs(before)));
            }
        }
    }
    for _ in &grammar.nonterminals {
        let pairs = paths.iter().flat_map(|one| paths.iter().map(move |other| (one, other)));
        let longer: Vec<_> = pairs.filter(|(a, b)| a.1 == b.0).map(|(a, b)| (a.0, b.1, a.2 || b.2)).collect();
        paths.extend(longer);
    }
    paths.iter().any(|&(from, to, is_met)| from == to && is_met)
}

pub(super) fn how_many() -> u64 {
    std::env::var("CFOREST_GRAMMARS").map_or(1000, |count| count.parse().unwrap())
}

pub(super) fn random_text(rng: &mut Rng) -> String {
    let (rules, tokens) = (&["S", "A", "B", "C", "D"][..rng.usize(1..=5)], &["'a'", "'b'", "'c'"][..rng.usize(1..=3)]);
    let share_of_rules = rng.u8(3..8);
    let mut text = String::from("%%\n");
    for rule in rules {
        for _ in 0..rng.usize(1..=4) {
            let length = [0, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..9)];
            let mut symbol =
                |_| *if rng.u8(..10) < share_of_rules { rng.choice(rules) } else { rng.choice(tokens) }.unwrap();
            text += &format!("{rule}: {};\n", (0..length).map(&mut symbol).collect::<Vec<_>>().join(" "));
        }
    }
    text
}

/// A sentence of the grammar, cut short if it grows long, and sometimes with a token changed.
pub(super) fn random_input(grammar: &Grammar, rng: &mut Rng) -> Vec<u16> {
    let (mut input, mut pending) = (Vec::new(), vec![Symbol::Nonterminal(0)]);
    for _ in 0..60 {
        match pending.pop() {
            Some(Symbol::Terminal(terminal)) if input.len() < 12 => input.push(terminal),
            Some(Symbol::Nonterminal(rule)) => {
                let productions: Vec<_> = grammar.productions.iter().filter(|one| one.lhs == rule).collect();
                pending.extend(rng.choice(productions).unwrap().rhs.iter().rev());
            }
            _ => break,
        }
    }
    if !input.is_empty() && rng.u8(..4) == 0 {
        let at = rng.usize(..input.len());
        input[at] = rng.u16(1..grammar.terminals.len() as u16);
    }
    input
}

/// Lets the engine store unambiguous subtrees in their compact form, or not.
struct Runs<'a>(&'a Grammar, bool);

impl Client for Runs<'_> {
    fn allows_run(&self, production: u16) -> bool {
        self.1 && !self.0.productions[usize::from(production)].silent
    }
}

/// Each node's children spell its production over its span, and no reading is there twice.
fn assert_derivations(grammar: &Grammar, forest: &Forest, root: Id, input: &[u16]) {
    let symbol_of = |mut id: Id| {
        if !id.is_node() {
            return Symbol::Terminal(input[id.index() as usize]);
        }
        if forest.node(id).form == Form::Packed {
            id = forest.children(id)[0];
        }
        Symbol::Nonterminal(grammar.productions[usize::from(forest.node(id).production)].lhs)
    };
    // A silent production leaves no node, so two readings may then look the same.
    let has_silent = grammar.productions.iter().any(|production| production.silent);
    assert_eq!(forest.span(root), 0..input.len() as u32);
    for id in forest.reachable(root) {
        let (node, children) = (forest.node(id), forest.children(id));
        if node.form == Form::Packed {
            assert!(children.iter().all(|&child| forest.span(child) == forest.span(id)));
            assert!(has_silent || children.iter().collect::<HashSet<_>>().len() == children.len());
            continue;
        }
        let tile = |at, &child| (forest.span(child).start == at).then(|| forest.span(child).end);
        assert_eq!(children.iter().try_fold(node.start, tile), Some(node.end));
        let rhs = &grammar.productions[usize::from(node.production)].rhs;
        assert_eq!(children.len(), rhs.len());
        if !has_silent {
            assert_eq!(children.into_iter().map(symbol_of).collect::<Vec<_>>(), *rhs);
        }
    }
}

/// The table of `lrtable`'s automaton and of each of ours. Those that carry all their look-aheads
/// are validated.
fn tables(grammar: &Grammar, text: &str) -> Vec<Table> {
    let table = |level: Option<Level>| {
        let automaton = level.map_or_else(|| Automaton::new(grammar, |_| true), |it| levels::automaton(grammar, it));
        let (automaton, active) = (&automaton.unwrap(), &vec![true; grammar.productions.len()]);
        let table = compile(grammar, automaton, Mode::General, &[]).unwrap();
        if level.is_none_or(|level| level >= Level::Lalr) {
            let certificate = Certificate { grammar, active, mode: Mode::General, exclusions: &[], automaton };
            check(&certificate, &table).unwrap_or_else(|failure| panic!("{level:?}: {failure}\n{text}"));
        }
        table
    };
    Level::ALL.map(Some).into_iter().chain([None]).map(table).collect()
}

#[test]
fn glr_counts_the_trees_that_brute_force_counts() {
    let wanted = how_many();
    let [mut cyclic, mut hidden, mut refused, mut single, mut ambiguous] = [0; 5];
    for seed in 0..wanted {
        let rng = &mut Rng::with_seed(seed);
        let text = random_text(rng);
        let mut grammar = Grammar::read(&text, &[]).unwrap();
        let empty = empty_rules(&grammar);
        if recurs(&grammar, |before, after| are_empty(before, &empty) && are_empty(after, &empty), |_| true) {
            assert!(Automaton::new(&grammar, |_| true).unwrap_err().message.contains("is cyclic"), "{text}");
            cyclic += 1;
            continue;
        }
        hidden += u64::from(recurs(&grammar, |before, _| are_empty(before, &empty), |before| !before.is_empty()));
        if rng.bool() {
            grammar.silence_units();
        }
        let (grammar, tables) = (&grammar, tables(&grammar, &text));
        for _ in 0..12 {
            let input = &random_input(grammar, rng);
            let mut counter = Counter { grammar, input, empty: empty.clone(), memo: HashMap::new() };
            let expected = counter.symbol(Symbol::Nonterminal(0), 0, input.len());
            for (table, which) in tables.iter().zip(0..) {
                let terminals = [input, &[END][..]].concat();
                let found = match glr::parse(table, &terminals, (usize::MAX, 0), &mut Runs(grammar, rng.bool())) {
                    Ok((forest, root)) => {
                        assert_derivations(grammar, &forest, root, input);
                        let (shared, shared_root) = crate::engine::forest::share::shared(&forest, root);
                        assert_derivations(grammar, &shared, shared_root, input);
                        assert_eq!(
                            crate::engine::forest::count::trees(&shared, shared_root),
                            crate::engine::forest::count::trees(&forest, root)
                        );
                        crate::engine::forest::count::trees(&forest, root)
                    }
                    Err(GlrError::Syntax(_)) => BigUint::ZERO,
                    Err(stop) => panic!("{stop:?}"),
                };
                assert_eq!(found, expected, "seed {seed}, table {which}, input {input:?}\n{text}");
            }
            *match u8::try_from(expected) {
                Ok(0) => &mut refused,
                Ok(1) => &mut single,
                _ => &mut ambiguous,
            } += 1;
        }
    }
    println!("grammars: {cyclic} cyclic, {hidden} with hidden left recursion");
    println!("inputs: {refused} refused, {single} with one tree, {ambiguous} with several");
    assert!([cyclic, hidden, refused, single, ambiguous].iter().all(|&count| count > wanted / 50));
}
