//! What the tests of the rules of C++ share, and tests that draw their texts from its grammar.

use super::catalog;
use super::{Error, Tree};
use crate::engine::grammar::{Grammar, Symbol};
use crate::{Engine, ErrorKind, Options};

/// Parses on both tables, which must agree.
pub fn parse(text: &str) -> Result<Tree, Error> {
    let mut options = Options { cross_check: true, ..Options::default() };
    options.preprocessor.skip = true;
    super::parse(text, &options)
}

/// The last node of a kind in a valid text has these tokens.
pub fn assert_reads(text: &str, kind: &str, part: &str) {
    let tree = parse(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let last = tree.root().descendants().filter(|node| node.kind().name() == kind).last();
    assert_eq!(last.map(|node| node.text()).as_deref(), Some(part), "{text}\n{tree}");
}

pub fn assert_refused(text: &str, rule: &str) {
    let error = parse(text).expect_err(text);
    assert_eq!(
        (error.kind(), error.diagnostics()[0].rule.map(|it| it.name())),
        (ErrorKind::Syntax, Some(rule)),
        "{text}\n{error}"
    );
}

#[test]
fn the_grammar_is_annex_a() {
    let grammar = Grammar::read(catalog::ANNEX_A, &[]).unwrap();
    let spell = |symbol: &Symbol| match symbol {
        Symbol::Terminal(_) => format!(" '{}'", grammar.name(*symbol)),
        Symbol::Nonterminal(_) => format!(" {}", grammar.name(*symbol)),
    };
    let show = |it: &crate::engine::grammar::Production| {
        format!("{}:{}", grammar.nonterminals[usize::from(it.lhs)], it.rhs.iter().map(spell).collect::<String>())
    };
    let mut ours: Vec<String> = grammar.productions[1..].iter().map(show).collect();
    let mut theirs = crate::tests::annex_a::productions_of(include_str!("annex_a_cxx.txt"));
    ours.sort();
    theirs.sort();
    theirs.dedup();
    assert_eq!(ours, theirs);
    assert!(grammar.productions.iter().all(|production| production.action.is_empty()));
}

/// Each name of the random texts is declared here.
const PRELUDE: &str = "namespace N { struct T {}; int v; template <class> struct A; template <class> int f(); }
    struct T { struct T2; typedef int U; int v; template <class> struct A; template <class> int f(); };
    typedef T U; int v, w; template <class = T> struct A : T {}; template <class> int f();\n";

/// Random sentences of the grammar, with names that mostly fit where they stand.
pub struct Sentences {
    grammar: Grammar,
    /// For each nonterminal, its productions with the height of the lowest tree of each.
    choices: Vec<Vec<(usize, usize)>>,
    random: fastrand::Rng,
}

impl Sentences {
    pub fn new(seed: u64) -> Sentences {
        let (grammar, [raw, _]) = catalog::read().unwrap();
        let is_spelled = |symbol: &Symbol| {
            !["error", "pack", "return-list", "namespace_definition", "0"].contains(&grammar.name(*symbol))
        };
        let is_whole =
            |rhs: &[Symbol]| rhs.iter().all(is_spelled) && rhs.last().is_none_or(|last| grammar.name(*last) != "{");
        let mut heights = vec![usize::MAX / 2; grammar.nonterminals.len()];
        let mut choices = Vec::new();
        for _ in 0..40 {
            choices = vec![Vec::new(); heights.len()];
            for (index, production) in
                grammar.productions.iter().enumerate().filter(|it| raw.active[it.0] && is_whole(&it.1.rhs))
            {
                let below = production
                    .rhs
                    .iter()
                    .map(|symbol| if let Symbol::Nonterminal(it) = symbol { heights[usize::from(*it)] } else { 0 });
                let (height, lhs) =
                    (below.max().unwrap_or(0) + usize::from(!production.silent), usize::from(production.lhs));
                heights[lhs] = heights[lhs].min(height);
                choices[lhs].push((index, height));
            }
        }
        Sentences { grammar, choices, random: fastrand::Rng::with_seed(seed) }
    }

    pub fn text(&mut self) -> String {
        let (start, before, after) = [
            ("declaration", "", ""),
            ("statement", "void h() { ", " }"),
            ("member_declaration", "struct K { ", " };"),
            ("statement", "template <class U> void h(U w) { ", " }"),
        ][self.random.usize(..4)];
        let start = self.grammar.nonterminals.iter().position(|name| name == start).unwrap();
        let mut text = format!("{PRELUDE}{before}");
        let mut pending = vec![(Symbol::Nonterminal(start as u16), start, self.random.usize(3..11))];
        while let Some((symbol, parent, room)) = pending.pop() {
            let Symbol::Nonterminal(rule) = symbol else {
                text += self.spell(symbol, parent);
                text += if text.ends_with(['.', '>']) && self.grammar.name(symbol).ends_with('*') { "" } else { " " };
                continue;
            };
            let all = &self.choices[usize::from(rule)];
            let least = all.iter().map(|it| it.1).min().unwrap();
            // The "opt" written out would make long names far too likely.
            let fitting = all.iter().filter(|it| it.1 <= room.max(least)).map(|it| &self.grammar.productions[it.0]);
            let weight = |it: &&crate::engine::grammar::Production| match it
                .rhs
                .iter()
                .map(|&symbol| self.grammar.name(symbol))
                .collect::<Vec<_>>()[..]
            {
                ref names
                    if names
                        .iter()
                        .any(|name| ["::", "template", "typename", "attribute", "attributes"].contains(name)) =>
                {
                    1
                }
                [_] => 12,
                _ => 4,
            };
            let weighted: Vec<_> = fitting.flat_map(|it| std::iter::repeat_n(it, weight(&it))).collect();
            let production = weighted[self.random.usize(..weighted.len())];
            let room = room.saturating_sub(usize::from(!production.silent));
            pending.extend(production.rhs.iter().rev().map(|&symbol| (symbol, usize::from(rule), room)));
        }
        text + after
    }

    fn spell(&mut self, terminal: Symbol, parent: usize) -> &str {
        let names: &[&str] = match (self.grammar.name(terminal), &*self.grammar.nonterminals[parent]) {
            ("identifier", _) if self.random.u8(..) < 20 => &["T", "U", "A", "f", "v", "N", "K"],
            ("identifier", "class_name") => &["T", "U"],
            ("identifier", "template_name") => &["A", "A", "f"],
            ("identifier", "original_namespace_name") => &["N"],
            ("identifier", "elaborated_type_specifier" | "class_head") => &["T", "X"],
            ("identifier", _) => &["v", "w"],
            ("constant" | "opaque", _) => &["1"],
            ("string-literal", _) => &["\"s\""],
            ("calling-convention", _) => &["__cdecl"],
            ("complex-part", _) => &["__real__"],
            ("value-trait", _) => &["__is_pod"],
            ("type-trait", _) => &["__underlying_type"],
            (".*", _) => &["."],
            ("->*", _) => &["->"],
            (name, _) => return name,
        };
        names[self.random.usize(..names.len())]
    }
}

/// The kinds of a tree's nodes in postorder, but for those that parentheses and braces add.
fn shape(tree: &Tree) -> Vec<&'static str> {
    let kinds = tree.postorder().map(|node| node.kind().name());
    kinds.filter(|kind| !["ParenthesizedExpression", "CompoundStatement"].contains(kind)).collect()
}

#[test]
fn random_sentences_have_one_tree_or_none_on_both_tables_and_print_back() {
    let rounds = std::env::var("CFOREST_SENTENCES").map_or(6000, |rounds| rounds.parse().unwrap());
    let (mut sentences, mut accepted, mut faults) = (Sentences::new(1), 0, Vec::new());
    for _ in 0..rounds {
        let text = sentences.text();
        let fault = match parse(&text) {
            Ok(tree) => {
                accepted += 1;
                let printed = [tree.to_cxx().to_string(), tree.to_parenthesized_cxx().to_string()];
                let is_same = |printed: &&String| parse(printed).is_ok_and(|again| shape(&again) == shape(&tree));
                printed
                    .iter()
                    .find(|printed| !is_same(printed))
                    .map(|it| format!("prints as {}", it.rsplit("int f();").next().unwrap()))
            }
            Err(error) => {
                (!matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Undecided)).then(|| error.to_string())
            }
        };
        faults.extend(fault.map(|fault| {
            format!("{}\n    {}", &text[PRELUDE.len()..], fault.split_whitespace().collect::<Vec<_>>().join(" "))
        }));
    }
    faults.sort_by_key(String::len);
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults[..faults.len().min(25)].join("\n"));
    assert!(accepted > rounds / 4, "{accepted} are valid");
}

#[test]
fn a_text_with_a_token_lost_or_doubled_gets_errors_with_places() {
    let mut sentences = Sentences::new(2);
    for round in 0..3000 {
        let text = sentences.text();
        let mut words: Vec<&str> = text.split(' ').collect();
        let at = words.len() - 1 - sentences.random.usize(..words.len().min(30));
        words.splice(at..=at, [words[at]].repeat(round % 2 * 2));
        let (text, engine) = (words.join(" "), [Engine::Glr, Engine::GlrRaw][round / 2 % 2]);
        let mut options = Options { engine, pedantic: round % 3 == 0, ..Options::default() };
        options.preprocessor.skip = true;
        if let Err(error) = super::parse(&text, &options) {
            assert!(matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Undecided), "{text}\n{error}");
            assert!(error.diagnostics().iter().all(|it| it.location.is_some()), "{text}");
            let tree = error.partial_tree().unwrap();
            assert_eq!(
                tree.root().items().filter(|item| matches!(item, super::tree::Item::Token(..))).count(),
                tree.token_count()
            );
        }
    }
}
