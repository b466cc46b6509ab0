//! The raw forest holds exactly the trees of `grammar/c11.y` with defect report 444. They are
//! counted another way here: over spans, from the grammar's text, with no automaton.

use std::collections::HashMap;

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{RIdx, Symbol};

use super::sentences::Sentences;
use crate::{Engine, Options, Standard};

struct Counter<'a> {
    grammar: &'a YaccGrammar,
    terminals: Vec<&'a str>,
    memo: HashMap<(RIdx<u32>, usize, usize), u64>,
}

impl Counter<'_> {
    fn rule(&mut self, rule: RIdx<u32>, start: usize, end: usize) -> u64 {
        if let Some(&count) = self.memo.get(&(rule, start, end)) {
            return count;
        }
        let grammar = self.grammar;
        let count = grammar.rule_to_prods(rule).iter().map(|&one| self.sequence(grammar.prod(one), start, end)).sum();
        self.memo.insert((rule, start, end), count);
        count
    }

    /// No production of Annex A is empty, so each symbol takes at least one token.
    fn sequence(&mut self, symbols: &[Symbol<u32>], start: usize, end: usize) -> u64 {
        match *symbols {
            _ if end - start < symbols.len() => 0,
            [] => u64::from(start == end),
            [Symbol::Rule(only)] => self.rule(only, start, end),
            [Symbol::Token(first), ..] if self.grammar.token_name(first) != Some(self.terminals[start]) => 0,
            [Symbol::Token(_), ref rest @ ..] => self.sequence(rest, start + 1, end),
            [Symbol::Rule(first), ref rest @ ..] => (start + 1..=end - rest.len())
                .map(|split| match self.rule(first, start, split) {
                    0 => 0,
                    count => count * self.sequence(rest, split, end),
                })
                .sum(),
        }
    }
}

fn read(text: &str) -> YaccGrammar {
    YaccGrammar::new(YaccKind::Original(YaccOriginalActionKind::NoAction), text).unwrap()
}

#[test]
fn the_base_grammar_has_the_productions_of_annex_a_and_nothing_else() {
    let grammar = read(include_str!("../../grammar/c11.y"));
    assert_eq!(usize::from(grammar.prods_len()), 278);
    assert!(grammar.iter_pidxs().all(|one| grammar.action(one).is_none() && grammar.prod_precedence(one).is_none()));
}

#[test]
fn the_forest_has_exactly_the_trees_of_annex_a() {
    let overlay = include_str!("../../grammar/dr444.y").split_once("%%").unwrap().1;
    let grammar = read(&[include_str!("../../grammar/c11.y"), overlay].concat());
    let options = Options { standard: Standard::C11, pedantic: true, engine: Engine::GlrRaw, ..Options::default() };
    let mut sentences = Sentences::new(3);
    let chosen = [
        "int x = ( x ) && y ;",
        "struct { _Alignas ( T ) T x ; } y ;",
        "T T ( x ) T T ; { T * x ; ( T ) ( x ) - 1 ; }",
    ];
    let generated = std::iter::repeat_with(|| sentences.of_annex_a()).filter(|words| words.len() <= 40).take(300);
    let mut ambiguous = 0;
    for words in generated.chain(chosen.map(|text| text.split(' ').collect())) {
        let terminals = words.iter().map(|&word| match word {
            "T" | "x" | "y" => "identifier",
            "1" => "constant",
            "\"s\"" => "string-literal",
            "__restrict" => "restrict",
            _ => word,
        });
        let mut counter = Counter { grammar: &grammar, terminals: terminals.collect(), memo: HashMap::new() };
        let expected = counter.rule(grammar.start_rule_idx(), 0, words.len());
        let text = words.join(" ");
        assert_eq!(crate::forest(&text, &options).unwrap().trees().to_u64(), Some(expected), "{text}");
        ambiguous += usize::from(expected > 1);
    }
    assert!(ambiguous > 50, "only {ambiguous} inputs are ambiguous");
}
