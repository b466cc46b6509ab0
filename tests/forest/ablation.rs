use cforest::{Engine, Options, Rule};

use crate::{common, json};

/// For each rule: a program, how many of its trees survive, and how many do without the rule.
const WITNESSES: [(&str, &str, &str, &str); 7] = [
    ("scope", "typedef int T; void f(void) { T * x; }", "1", "2"),
    ("specifiers", "typedef int T; void f(void) { unsigned T; }", "1", "2"),
    ("parameters", "typedef int T; void f(int (T));", "1", "2"),
    ("atomic", "int _Atomic (x);", "0", "1"),
    ("else", "void f(void) { if (1) if (2) ; else ; }", "1", "2"),
    ("definitions", "typedef int T; void f(void) { int x T; { } }", "0", "1"),
    ("assertions", "void f(void) { _Static_assert(1); }", "1", "2"),
];

fn survivors(text: &str, flags: &[&str]) -> String {
    json(&[&["forest"], flags].concat(), text)["survivors"].as_str().unwrap().into()
}

#[test]
fn each_rule_is_named_by_explain_and_changes_the_survivors() {
    assert!(Rule::ALL.iter().map(|rule| rule.name()).eq(WITNESSES.map(|witness| witness.0)));
    for (rule, text, with, without) in WITNESSES {
        let (_, explained, _) = common::run(&["explain", "--all", "-"], text);
        let clause = rule.parse::<Rule>().unwrap().clause();
        let last = explained.split("\n\n").filter(|paragraph| paragraph.contains("  removed  ")).last().unwrap();
        assert!(last.contains(&format!("by rule `{rule}`, {clause}: ")), "{rule}:\n{explained}");
        assert_eq!([survivors(text, &[]), survivors(text, &["--without", rule])], [with, without], "{rule}");
    }
}

#[test]
fn a_rule_that_is_off_does_not_prune_either() {
    for (rule, text, _, without) in WITNESSES {
        let forest = cforest::forest(text, &Options::default()).unwrap();
        assert_eq!(forest.survivors(&[rule.parse().unwrap()]).unwrap().to_string(), without, "{rule}");
    }
}

#[test]
fn counts_are_exact_beyond_any_machine_word() {
    let products = format!("void f(void) {{ {} }}", "a * b; ".repeat(200));
    assert_eq!(survivors(&products, &["--without", "scope"]), num_bigint::BigUint::from(2u8).pow(200).to_string());
    // Any 40 of the 80 can have an `else`.
    let nest = format!("void f(void) {{ {}; {} }}", "if (1) ".repeat(80), "else ; ".repeat(40));
    assert_eq!(survivors(&nest, &["--without", "else"]), "107507208733336176461620");
}

#[test]
fn each_surviving_reading_leads_to_a_scope_of_its_own() {
    // If `unsigned T;` declares nothing, `T` is still a type, and `T * p` declares and `T = 1` fails.
    let function = |rest: &str| format!("typedef int T; void f(void) {{ unsigned T; {rest} }}");
    assert_eq!(survivors(&function("T * p;"), &["--without", "specifiers"]), "2");
    assert_eq!(survivors(&function("T = 1;"), &["--without", "specifiers"]), "1");
}

#[test]
fn without_any_rule_every_tree_of_the_corpus_survives() {
    let mut ambiguous = 0;
    for mut case in common::corpus().into_iter().filter(|case| case.accept) {
        case.options.engine = Engine::GlrRaw;
        let forest = cforest::forest_of_file(&case.path, &case.options).unwrap();
        assert_eq!(forest.survivors(Rule::ALL).unwrap(), forest.trees(), "{}", case.path.display());
        assert_eq!(forest.survivors(&[]).unwrap().to_u64(), Some(1), "{}", case.path.display());
        ambiguous += usize::from(forest.ambiguity_count() > 0);
    }
    assert!(ambiguous > 20);
}

#[test]
fn flags_that_cannot_apply_are_refused() {
    for flags in [["--engine", "lr"], ["--line", "1"], ["--without", "luck"]] {
        let (code, out, errors) = common::run(&[&["forest", "-"][..], &flags].concat(), "int x;");
        assert_eq!((code, &*out), (2, ""), "{flags:?}");
        assert!(errors.contains(flags[0]), "{errors}");
    }
}

#[test]
fn typedefs_that_no_rule_asks_for_do_not_multiply_the_scopes() {
    let typedefs: String = (0..100).map(|number| format!("typedef int T{number};")).collect();
    let text = format!("{typedefs} void *f(int (T7));");
    // The parameter has two readings where `T7` was not declared, and one where it was.
    let expected = num_bigint::BigUint::from(2u8).pow(99) * 3u8;
    assert_eq!(survivors(&text, &["--without", "scope", "--without", "specifiers"]), expected.to_string());
}
