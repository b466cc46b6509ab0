//! Reading the files of Yacc and Bison.

use serde_json::{Value, json};

use crate::{common, example_text, parse};

fn report(grammar: &str) -> Value {
    crate::json(common::run(&["grammar", "report", "-", "--format", "json"], grammar))
}

fn productions(grammar: &str) -> Vec<String> {
    report(grammar)["production_list"].as_array().unwrap().iter().map(|it| it.as_str().unwrap().into()).collect()
}

fn counts(grammar: &str) -> [u64; 3] {
    let report = report(grammar);
    ["states", "shift_reduce", "reduce_reduce"].map(|key| report[key].as_u64().unwrap())
}

#[test]
fn an_alias_names_the_same_token() {
    let report = report("%token PLUS \"+\" N\n%%\ne: e PLUS N | e \"+\" N | N;");
    assert_eq!((&report["syntax"], &report["conflicts"]), (&json!("yacc"), &json!(2)));
    // The alias may be used, and get its precedence, before it is declared.
    assert_eq!(counts("%left \"+\"\n%%\ne: e PLUS e | 'x';\n%token PLUS \"+\";"), [6, 0, 0]);
}

#[test]
fn braces_in_literals_and_comments_do_not_end_an_action() {
    for (one, other) in [
        (r#"puts("{");"#, r#"puts("}");"#),
        ("c = '{';", "c = '}';"),
        ("/* { */", "// }\n"),
        (r#"s = "\"{";"#, "<% %> s = \"}\";"),
    ] {
        assert_eq!(
            productions(&format!("%token A\n%%\ns: A {{ {one} }} | A {{ {other} }};"))[1..],
            ["s: A", "s: A"],
            "{one}"
        );
    }
}

#[test]
fn every_part_of_a_file_is_read() {
    let grammar = r#"%{ char *s = "%}"; %}
        %code requires { struct s; } %define api.pure full %name-prefix="p" %expect 0
        %union { int n; } %token <n> A 300 "a", B 0x12d %nterm <n> list %type <n> s
        %precedence LOW %right '\n' %destructor { } <*> A %printer { } <> %parse-param { int *p } { int q }
        %start s
        %%
        list[all]: %empty { $all = 0; } | list[rest] "a" { $$ = $rest; }
        s: list { } '\012' <n>{ $$ = 1; }[mid] B %prec LOW = { $$ = $mid; } ;; | error '\x0a'
        %%
        } any " text"#;
    let expected = [
        "$accept: s $end",
        "list: %empty",
        "list: list \"a\"",
        "$@1: %empty",
        "@2: %empty",
        "s: list $@1 '\\n' @2 B",
        "s: error '\\n'",
    ];
    assert_eq!(productions(grammar), expected);
}

#[test]
fn a_file_that_both_read_alike_stays_grmtools() {
    for (grammar, syntax, states) in [
        (&*example_text("lalr.y"), "grmtools", 10),
        (&format!("%{{ %}}\n{}", example_text("lalr.y")), "yacc", 11),
        ("%token INT\n%%\ns: \"INT\" | 'long name';", "grmtools", 4),
        ("%actiontype u8\n%%\ns: 'a' { f::<'a>($1) };", "grmtools", 3),
        ("%%\ns: 'a' { $$ = 1; };", "yacc", 4),
    ] {
        let report = report(grammar);
        assert_eq!((&report["syntax"], &report["states"]), (&json!(syntax), &json!(states)), "{grammar}");
    }
}

/// The numbers are those of Bison 3.8.2.
#[test]
fn states_and_conflicts_are_counted_as_bison_counts_them() {
    for (declarations, rules, expected) in [
        ("", "s: a 'x' | b 'x' | c 'x' | 'x'; a: ; b: ; c: ;", [10, 1, 2]),
        ("%precedence '+'", "e: e '+' e | 'x';", [6, 1, 0]),
        ("%left '+' %no-default-prec", "e: e '+' e | 'x';", [6, 1, 0]),
        // A useless rule has no states, and neither has what only a lost shift leads to.
        ("", "s: 'x' | u; u: u 'y'; v: 'z';", [4, 0, 0]),
        ("%left 'a'", "s: x 'a' | 'a' 'a' 'b'; x: 'a';", [6, 0, 0]),
        // Once the shift has lost, the second reduction is not weighed against it.
        ("%left L %left 'a' %left H", "s: x 'a' | y 'a' | 'a'; x: %prec H; y: %prec L;", [7, 0, 1]),
        ("%define lr.type canonical-lr", "s: 'a' x 'a' | 'b' x 'b'; x: 'c';", [11, 0, 0]),
    ] {
        assert_eq!(counts(&format!("%{{ %}} {declarations}\n%%\n{rules}")), expected, "{rules}");
    }
}

#[test]
fn a_mistake_is_shown_at_its_place() {
    for (grammar, line) in [
        ("%{ int a;", "1:1: error: this `%{` is not closed by `%}`"),
        ("%{ %}\n%tokn A\n%%\ns: ;", "2:1: error: `%tokn` is no declaration of Yacc or Bison"),
        ("%{ %}\n%%\ns: A;", "3:4: error: `A` is used, but it is no token and has no rules"),
        ("%{ %}\n%%\ns: { \"}\" ;", "3:4: error: this `{` is not closed"),
        ("%token A 300 B 300\n%%\ns: A B;", "1:14: error: `B` and `A` both have the number 300"),
        ("%token <a> A\n%%\nA: ;", "3:1: error: `A` is a token, so it has no rules"),
        ("%{ %}\n%%\ns: %empty 'a';", "3:4: error: this rule has symbols, so it is not `%empty`"),
        ("%{ %}\n%%\ns: s 'a';", "3:1: error: the start symbol `s` derives no input"),
        ("%{ %}\n%%\ns: 'ab';", "3:4: error: a character token must be one byte, and not 0"),
    ] {
        let (code, _, errors) = common::run(&["grammar", "report", "-"], grammar);
        assert_eq!((code, errors.lines().next()), (1, Some(&*format!("<stdin>:{line}"))));
    }
    let (code, _, errors) = common::run(&["grammar", "report", "-"], format!("%{{ %}} %% s: {};", "|".repeat(16_000)));
    assert!(code == 2 && errors.contains("limit of 16000 productions"), "{errors}");
}

#[test]
fn it_is_parsed_with_a_lexer_that_names_a_token_or_its_alias() {
    let grammar = "%token N PLUS \"+\" END 0\n%left PLUS\n%%\ns: e END | error;\ne: e \"+\" { } N | N;";
    for lexer in ["%%\n[0-9] 'N'\n\\+ 'PLUS'\n", "%%\n[0-9] 'N'\n\\+ '+'\n"] {
        let tree = "s\n  e\n    e\n      N 1\n    \"+\" +\n    $@1\n    N 2\n  END\n";
        assert_eq!(parse(grammar, lexer, "1+2", &[]), (0, tree.into(), String::new()));
        assert!(parse(grammar, lexer, "+", &[]).2.starts_with("input:1:1: error: unexpected \"+\"; expected N\n"));
    }
}

#[test]
fn both_of_its_tables_are_validated() {
    let (code, out, _) = common::run(&["grammar", "validate", "-"], "%{ %} %nonassoc '<' %% e: e '<' e | 'x';");
    assert_eq!(
        (code, &*out),
        (
            0,
            "<stdin>: valid (6 states, 8 actions, 2 pruned)\n<stdin>, for GLR: valid (6 states, 7 actions, 2 pruned)\n"
        )
    );
}

#[test]
fn no_damage_to_a_grammar_makes_reading_or_emitting_panic() {
    use cforest::grammar::Text;
    use cforest::workbench::emit::{Request, emit};

    let pieces = [
        "%",
        "{",
        "}",
        "<",
        ">",
        "'",
        "\"",
        "\\",
        "/*",
        "//",
        "$",
        "@",
        "[",
        "]",
        "\n",
        "é",
        "${",
        "}$",
        "$$",
        "0",
        "## code\n",
        "|",
        "->",
        "\t",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    for (name, text) in [
        ("g.y", crate::emit::CALCULATOR.into()),
        ("g.md", example_text("blocks.md").split("## header").next().unwrap().to_owned()),
    ] {
        let mut usable = 0;
        for _ in 0..1500 {
            let mut damaged = Vec::from_iter(text.chars());
            for _ in 0..rng.usize(1..4) {
                let at = rng.usize(..=damaged.len());
                let end = if rng.u8(..10) == 0 { damaged.len() } else { damaged.len().min(at + rng.usize(..3)) };
                damaged.splice(at..end, pieces[rng.usize(..pieces.len())].chars().take(rng.usize(..9)));
            }
            let damaged = String::from_iter(damaged);
            let request = Request {
                choice: Default::default(),
                output: "p.c",
                header: None,
                variables: &[],
                omits_lines: false,
                is_latin_1: false,
            };
            let outcome = std::panic::catch_unwind(|| {
                emit(Text::named(name, &damaged), &request).map_err(|error| (error.kind(), error.to_string())).err()
            });
            let failure = outcome.unwrap_or_else(|_| panic!("{damaged}"));
            assert!(failure.as_ref().is_none_or(|it| it.0 != cforest::ErrorKind::Disagreement), "{damaged}");
            usable += usize::from(failure.is_none());
        }
        assert!((100..1400).contains(&usable), "{name}: {usable}");
    }
}
