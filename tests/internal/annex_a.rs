//! `grammar/c11.y` is Annex A.2, and the raw forest holds exactly its trees with defect report 444.
//! They are counted another way here: over spans, from the grammar's text, with no automaton.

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

/// The productions of a standard's Annex A, with each "opt" and "one of" written out. Terminals are quoted.
pub fn productions_of(annex: &str) -> Vec<String> {
    let mut rules: Vec<(&str, bool, Vec<&str>)> = Vec::new();
    for line in annex.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some(alternative) = line.strip_prefix("    ") {
            let (_, is_one_of, alternatives) = rules.last_mut().unwrap();
            alternatives.extend(alternative.split(|c| c == ' ' && *is_one_of));
        } else {
            let (name, rest) = line.split_once(") ").unwrap().1.split_once(':').unwrap();
            rules.push((name, rest == " one of", Vec::new()));
        }
    }
    let spell = |symbol: &str| match rules.iter().any(|(name, ..)| *name == symbol) {
        true => symbol.replace('-', "_"),
        false => format!("'{symbol}'"),
    };
    let mut productions = Vec::new();
    for (name, _, alternatives) in &rules {
        for alternative in alternatives {
            let mut forms = vec![format!("{}:", spell(name))];
            for word in alternative.split(' ') {
                let optional = word.strip_suffix("opt");
                let without = if optional.is_some() { forms.clone() } else { Vec::new() };
                forms.iter_mut().for_each(|form| *form += &format!(" {}", spell(optional.unwrap_or(word))));
                forms.extend(without);
            }
            productions.extend(forms);
        }
    }
    productions
}

#[test]
fn the_base_grammar_has_the_productions_of_annex_a_and_nothing_else() {
    let grammar = read(include_str!("../../grammar/c11.y"));
    let spell = |symbol: &Symbol<u32>| match *symbol {
        Symbol::Rule(rule) => format!(" {}", grammar.rule_name_str(rule)),
        Symbol::Token(token) => format!(" '{}'", grammar.token_name(token).unwrap()),
    };
    let (mut missing, mut extra) = (productions_of(include_str!("annex_a.txt")), Vec::new());
    for one in grammar.iter_pidxs().filter(|&one| one != grammar.start_prod()) {
        let symbols: String = grammar.prod(one).iter().map(spell).collect();
        let production = format!("{}:{symbols}", grammar.rule_name_str(grammar.prod_to_rule(one)));
        match missing.iter().position(|wanted| *wanted == production) {
            Some(at) => _ = missing.remove(at),
            None => extra.push(production),
        }
    }
    assert!(missing.is_empty() && extra.is_empty(), "c11.y lacks {missing:#?}\nand adds {extra:#?}");
    assert_eq!(spell(&grammar.prod(grammar.start_prod())[0]), " translation_unit");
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
