use std::collections::BTreeSet;

use cforest::{Engine, Options, Rule};
use serde_json::{Value, json};

use crate::{common, example_text};

fn report(grammar: &str, flags: &[&str]) -> Value {
    crate::json(common::run(&[&["grammar", "report", "-", "--format", "json"], flags].concat(), grammar))
}

fn words(list: &Value) -> String {
    list.as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

fn column(report: &Value, key: &str) -> Vec<u64> {
    report["levels"].as_array().unwrap().iter().map(|level| level[key].as_u64().unwrap()).collect()
}

#[test]
fn textbook_grammars_land_in_their_classes() {
    for (class, states, conflicts) in [
        ("lr0", [6, 6, 6, 10, 6], [0, 0, 0, 0, 0]),
        ("slr", [12, 12, 12, 22, 12], [2, 0, 0, 0, 0]),
        ("lalr", [10, 10, 10, 14, 10], [1, 1, 0, 0, 0]),
        ("lr1", [13, 13, 13, 14, 13], [6, 2, 2, 0, 6]),
    ] {
        let grammar = &example_text(&format!("{class}.y"));
        let all = report(grammar, &[]);
        assert_eq!((&all["weakest"], &all["level"], &all["conflicts"]), (&json!(class), &json!(class), &json!(0)));
        assert_eq!((column(&all, "states"), column(&all, "conflicts")), (states.into(), conflicts.into()), "{class}");
        for (index, level) in ["lr0", "slr", "lalr", "lr1", "lr05"].into_iter().enumerate() {
            let one = report(grammar, &["--level", level]);
            assert_eq!((&one["states"], &one["conflicts"]), (&json!(states[index]), &json!(conflicts[index])));
        }
    }
    assert_eq!(report(&example_text("catalan.y"), &[])["weakest"], Value::Null);
}

#[test]
fn first_and_follow_see_through_empty_rules() {
    let report = report("%%\nS: A B 'c'; A: 'a' | ; B: A 'b' | A A; U: S 'u'; N: N 'n';", &[]);
    let row = |rule: &Value| {
        let flags = ["nullable", "reachable", "productive"].map(|key| rule[key] == true);
        (words(&rule["first"]), words(&rule["follow"]), flags)
    };
    let expected = [
        ("c a b", "$end", [false, true, true]),
        ("a", "c a b", [true, true, true]),
        ("a b", "c", [true, true, true]),
        ("c a b", "", [false, false, true]),
        ("", "", [false, false, false]),
    ];
    let expected = expected.map(|(first, follow, flags)| (first.to_owned(), follow.to_owned(), flags));
    assert_eq!(Vec::from_iter(report["nonterminals"].as_array().unwrap().iter().map(row)), expected);
}

#[test]
fn a_conflict_comes_with_the_input_of_the_fewest_tokens_not_symbols() {
    let report = report("%%\nS: Long E | 'b' 'b' E; Long: 'a' 'a' 'a'; E: E '+' E | '(' E ')' | 'x';", &[]);
    let conflict = &report["conflict_list"][0];
    assert_eq!((&report["conflicts"], &conflict["token"]), (&json!(1), &json!("'+'")));
    assert_eq!((&*words(&conflict["stack"]), &*words(&conflict["input"])), ("b b E '+' E", "b b x '+' x"));
}

#[test]
fn an_exponentially_long_input_is_not_spelled_out() {
    let doubling: String = (0..80).map(|n| format!("A{n}: A{0} A{0};", n + 1)).collect();
    let report = report(&format!("%%\nS: A0 E; E: E E | 'x'; {doubling} A80: 'a';"), &[]);
    assert_eq!(
        (&*words(&report["conflict_list"][0]["stack"]), &report["conflict_list"][0]["input"]),
        ("A0 E E", &Value::Null)
    );
}

#[test]
fn precedence_settles_conflicts_as_in_yacc() {
    let rules = "%%\nE: E '+' E | E '^' E | E '<' E | '-' E %prec HIGH | 'x';";
    let grammar = format!("%nonassoc '<'\n%left '+'\n%right '^'\n%left HIGH\n{rules}");
    let (code, out, _) = common::run(&["grammar", "report", "-", "--level", "lalr"], grammar);
    assert_eq!((code, out.lines().next()), (0, Some("<stdin> has no conflict at LALR(1), given its precedences.")));
    for line in [
        "on '+', by precedence: reduce E: E '+' E, and not shift",
        "on '^', by precedence: shift, and not reduce E: E '^' E",
        "on '^', by precedence: shift, and not reduce E: E '+' E",
        "on '^', by precedence: reduce E: '-' E, and not shift",
        "on '<', by precedence: an error, and not shift or reduce E: E '<' E",
    ] {
        assert!(out.contains(line), "{line}");
    }
    assert_eq!(report("%left 'x'\n%%\nS: A 'x' | B 'x'; A: 'x'; B: 'x';", &[])["conflicts"], 1);
}

#[test]
fn a_state_shows_its_items_with_their_lookaheads() {
    let (_, out, _) = common::run(&["grammar", "report", "-"], example_text("lalr.y"));
    assert!(out.starts_with("<stdin> is LALR(1):"), "{out}");
    assert!(out.contains("    S: L • '=' R  [$end]\n    R: L •  [$end]\n    on '=' go to"), "{out}");
}

#[test]
fn a_cyclic_grammar_is_reported_on_and_called_cyclic() {
    let (code, out, _) = common::run(&["grammar", "report", "-"], "%%\nS: S | 'a';");
    assert!(code == 0 && out.contains("conflicts at every level") && out.contains("`S` derives itself"), "{out}");
}

#[test]
fn canonical_lr1_has_a_stated_limit() {
    // Each pair of brackets gives every state inside it another look-ahead.
    let pairs: String = (0..200).map(|n| format!("| 'open{n}' S 'close{n}'")).collect();
    let grammar = format!("%%\nS: 'x' {pairs};");
    let (code, out, errors) = common::run(&["grammar", "report", "-", "--level", "lr1"], &*grammar);
    assert_eq!(
        (code, &*out, &*errors),
        (2, "", "error: <stdin>: the LR(1) automaton is past the limit of 30000 states\n")
    );
    let (code, out, _) = common::run(&["grammar", "report", "-"], &*grammar);
    assert!(code == 0 && out.contains("is LR(0)") && out.contains("LR(1)    past the limit"));
    assert_eq!(common::run(&["grammar", "report", "-"], grammar + "S: 'x';").0, 2);
}

#[test]
fn every_conflict_of_c11_is_tied_to_rules_at_every_level() {
    let at = |level| crate::json(common::run(&["grammar", "report", "--format", "json", "--level", level], ""));
    let tied = |report: &Value| {
        report["conflict_list"].as_array().unwrap().iter().filter(|it| !words(&it["rules"]).is_empty()).count()
    };
    let (lalr, lr1) = (at("lalr"), at("lr1"));
    assert_eq!([&lalr["productions"], &lalr["states"], &lalr["conflicts"]], [278, 506, 22]);
    assert_eq!([tied(&at("lr0")), tied(&at("slr")), tied(&lalr)], [22; 3]);
    assert_eq!(lr1["conflicts"], tied(&lr1));
}

/// The rules that the report names are those that programs through the conflict depend on.
#[test]
fn the_rules_of_a_conflict_are_those_that_change_its_survivors() {
    let programs: &[(&str, &[&str])] = &[
        ("type_qualifier: _Atomic", &["int _Atomic (x);", "void f(_Atomic (int));"]),
        ("selection_statement", &["void f(void) { if (1) if (2) ; else ; }"]),
        ("declaration_specifiers: type_specifier", &["typedef int T; int T;"]),
        ("specifier_qualifier_list: type_specifier", &["typedef int T; struct s { int T : 1; };"]),
        ("declaration_specifiers", &["typedef int T; const T;", "const x y;"]),
        ("specifier_qualifier_list", &["typedef int T; struct s { const T : 1; };", "struct s { const x y; };"]),
        ("primary_expression", &["void f(void) { x * y; }"]),
        ("identifier_list", &["typedef int T; int f(T);", "int f(x);"]),
        ("direct_declarator", &["typedef int T; int f(int (T));", "int f(int (x));"]),
    ];
    let mut options = Options::default();
    options.engine = Engine::GlrRaw;
    let matters = |program: &str, rule: Rule| {
        let forest = cforest::forest(program, &options).unwrap();
        forest.survivors(&[rule]).unwrap() != forest.survivors(&[]).unwrap()
    };
    let report = report(&std::fs::read_to_string(common::root().join("grammar/c11.y")).unwrap(), &[]);
    for conflict in report["conflict_list"].as_array().unwrap() {
        let reduction = conflict["reductions"][0].as_str().unwrap();
        let (_, programs) = programs.iter().find(|(start, _)| reduction.starts_with(start)).unwrap();
        let found = Rule::ALL.iter().filter(|&&rule| programs.iter().any(|program| matters(program, rule)));
        let named = words(&conflict["rules"]);
        assert_eq!(BTreeSet::from_iter(named.split(' ')), found.map(|rule| rule.name()).collect(), "{reduction}");
    }
}
