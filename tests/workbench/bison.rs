//! Reports and emitted parsers, held to Bison's.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use cforest::grammar::Parser;
use fastrand::Rng;

use crate::build::{Folder, SANITIZED};
use crate::common;

/// Every state has Bison's number and its edges, and the conflicts are as many.
fn compare_reports(folder: &Folder, grammar: &str) -> u64 {
    folder.make(
        "bison",
        &[&["-Wnone", "--report=state", "--report-file=b.output", "--header=b.h", "-o", "b.c", grammar]],
    );
    let ours = crate::json(folder.grammar(&["report", grammar, "--format", "json"], ""));
    let theirs = folder.read("b.output");
    let conflicts = |kind: &str| {
        let parts = theirs
            .lines()
            .filter_map(|line| line.strip_prefix("State ")?.split_once(" conflicts: "))
            .flat_map(|it| it.1.split(", "));
        parts.filter_map(|part| part.strip_suffix(kind)?.trim().parse::<u64>().ok()).sum::<u64>()
    };
    let (shift_reduce, reduce_reduce) = (conflicts("shift/reduce"), conflicts("reduce/reduce"));
    assert_eq!(
        [&ours["shift_reduce"], &ours["reduce_reduce"], &ours["conflicts"]],
        [shift_reduce, reduce_reduce, shift_reduce + reduce_reduce],
        "{grammar}"
    );
    let states: Vec<&str> =
        theirs.split("\nState ").skip(1).filter(|state| !state.lines().next().unwrap().contains(':')).collect();
    assert_eq!(ours["states"], states.len(), "{grammar}\n{theirs}");
    for (state, ours) in states.iter().zip(ours["state_list"].as_array().unwrap()) {
        let ours =
            BTreeSet::from_iter(ours["edges"].as_array().unwrap().iter().map(|edge| edge["state"].as_u64().unwrap()));
        let mut targets = state.lines().filter_map(|line| line.rsplit_once("go to state ")?.1.parse().ok());
        assert!(targets.all(|target| ours.contains(&target)), "{grammar}: {state}");
    }
    ours["productions"].as_u64().unwrap()
}

fn real(path: &str) -> PathBuf {
    let path = common::root().join("corpus/real/grammars").join(path);
    assert!(path.exists(), "{} is missing: run corpus/fetch-grammars", path.display());
    path
}

fn below(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { below(&path) } else { vec![path] }).collect()
}

#[test]
#[ignore = "needs Bison, and the code that corpus/fetch-grammars fetches"]
fn real_grammars_have_bisons_states_and_conflicts() {
    let grammars =
        Vec::from_iter(below(&real("")).into_iter().filter(|path| path.extension().is_some_and(|it| it == "y")));
    let sizes = grammars.iter().map(|path| {
        let (folder, path) = (Folder::with(&[]), path.to_str().unwrap());
        assert_eq!(folder.grammar(&["validate", path], "").0, 0, "{path}");
        compare_reports(&folder, path)
    });
    assert!(sizes.max().unwrap() > 2000 && grammars.len() >= 27);
}

/// Builds a program twice in a copy of its folder: as `theirs` with Bison's parser, and as `ours`.
fn build_both(source: &str, grammar: &str, [output, header]: [&str; 2], scanner: &[&str], flags: &[&str]) -> Folder {
    let folder = Folder::with(&[]);
    folder.make("cp", &[&["-r", &format!("{}/.", real(source).display()), "."]]);
    for program in ["theirs", "ours"] {
        match program {
            "theirs" => folder.make("bison", &[&["-t", grammar, "-o", output, &format!("--header={header}")]]),
            _ => assert_eq!(folder.grammar(&["emit", grammar, "-o", output, "--header", header], "").0, 0),
        }
        if !scanner.is_empty() {
            folder.make("flex", &[scanner]);
        }
        folder.make("gcc", &[&["-I.", output, "-o", program], flags, &["-lm"]]);
    }
    folder
}

#[test]
#[ignore = "needs Bison, flex, and the code that corpus/fetch-grammars fetches"]
fn bisons_calculators_behave_as_with_bison() {
    let rng = &mut Rng::with_seed(1);
    let scraps = [
        "1",
        "2.5",
        "30",
        " ",
        " ",
        "+",
        "-",
        "*",
        "/",
        "^",
        "n",
        "(",
        ")",
        "\n",
        "\n",
        "x",
        "=",
        "sin(",
        "?",
        "1 2 +\n",
        "(1+2)*3\n",
        "99999999999",
    ];
    for (name, grammar, outputs, scanner, flags) in [
        ("rpcalc", "rpcalc.y", ["p.c", "p.h"], &[][..], &[][..]),
        ("calc", "calc.y", ["calc.c", "calc.h"], &[], &[]),
        ("mfcalc", "mfcalc.y", ["p.c", "p.h"], &[], &[]),
        ("lexcalc", "parse.y", ["parse.c", "parse.h"], &["-o", "scan.c", "scan.l"], &["scan.c"]),
    ] {
        let folder = build_both(&format!("bison/{name}"), grammar, outputs, scanner, flags);
        let inputs =
            (0..200).map(|_| String::from_iter((0..rng.usize(..12)).map(|_| scraps[rng.usize(..scraps.len())])) + "\n");
        let mut outcomes = BTreeSet::new();
        for input in inputs.chain(["(".repeat(20_000), "1 ".repeat(20_000)]) {
            let theirs = folder.run("./theirs", &[], &input);
            assert_eq!(folder.run("./ours", &[], &input), theirs, "{name}: {input:?}");
            outcomes.insert(theirs);
        }
        assert!(outcomes.len() > 5, "{name}");
    }
}

#[test]
#[ignore = "needs Bison, flex, and the code that corpus/fetch-grammars fetches"]
fn kconfig_behaves_as_with_bison() {
    let sources = ["lexer.lex.c", "conf.c", "confdata.c", "expr.c", "menu.c", "preprocess.c", "symbol.c", "util.c"];
    let folder = build_both(
        "linux/scripts/kconfig",
        "parser.y",
        ["parser.tab.c", "parser.tab.h"],
        &["-o", "lexer.lex.c", "lexer.l"],
        &sources,
    );
    let tree = real("linux").display().to_string();
    let configure = |program: &str, file: &str| {
        folder.write("out", "");
        let variables = [
            &*format!("srctree={tree}"),
            "ARCH=x86",
            "SRCARCH=x86",
            "CC=gcc",
            "LD=ld",
            "KERNELVERSION=6",
            "KCONFIG_CONFIG=out",
        ];
        (folder.run("env", &[&variables[..], &[program, "--allyesconfig", file]].concat(), ""), folder.read("out"))
    };
    let whole = configure("./theirs", "Kconfig");
    assert!(whole.1.lines().count() > 10_000 && configure("./ours", "Kconfig") == whole, "{:?}", whole.0);

    let (rng, mut refused) = (&mut Rng::with_seed(1), 0);
    let text = std::fs::read_to_string(real("linux/drivers/rtc/Kconfig")).unwrap();
    for _ in 0..200 {
        let mut words = Vec::from_iter(text.split_inclusive([' ', '\t', '\n']).take(1500));
        for _ in 0..rng.usize(1..20) {
            let at = rng.usize(..words.len());
            words[at] =
                ["", "\n", "if ", "endif\n", "menu ", "( ", "&& ", "config ", "\"a\" ", "choice\n"][rng.usize(..10)];
        }
        folder.write("damaged", words.concat());
        let theirs = configure("./theirs", "damaged");
        assert_eq!(configure("./ours", "damaged"), theirs);
        refused += usize::from(theirs.0.2.contains("syntax error"));
    }
    assert!(refused > 100);
}

/// It parses each line, and logs each token that is read, each reduction, each error and each value that is destroyed.
const LOGGER: &str = r#"%code {
#include <stdio.h>
#include <stdlib.h>
#define YYINITDEPTH 4
#define YYMAXDEPTH 40
static const char *at;
static int steps;
static int *made (void) { int *it = malloc (sizeof *it); *it = ++steps; return it; }
static int used (int *it) { int value = *it; free (it); return value; }
static int yylex (YYSTYPE *value, YYLTYPE *place)
{
  printf (" <%c", *at == '\n' ? '$' : *at);
  place->first_column = place->last_column++;
  *value = *at == '\n' || *at == '!' ? NULL : made ();
  return *at == '\n' ? 0 : *at == '!' ? (at++, YYerror) : *at == '?' ? (at++, free (*value), '?') : *at++;
}
static void yyerror (YYLTYPE *place, const char *message) { printf (" (%d: %s)", place->first_column, message); }
#define LOG(Rule, Place) printf (" %s@%d-%d,%d", Rule, Place.first_column, Place.last_column, YYRECOVERING ())
}
%define api.pure full
%define api.value.type {int *}
%locations
%destructor { printf (" ~%d", used ($$)); } <>
%token 'a' 'b' 'c' 'd'
"#;
const MAIN: &str = "%%\nint main (void) { char line[999]; while ((at = fgets (line, 999, stdin))) steps = 0, printf (\" =%d\\n\", yyparse ()); }";

type Rules = Vec<(char, Vec<char>)>;

/// A plain grammar has no recovery, no precedence and no mid-rule action. `!` is `error`, and `@` a mid-rule action.
fn random_grammar(rng: &mut Rng, is_plain: bool) -> (String, Rules) {
    let (mut text, mut rules) = (LOGGER.to_owned(), Rules::new());
    let options = [
        &["", "%define parse.error verbose", "%define parse.error detailed"][..],
        &["", "", "%define parse.lac full"],
        &["", "", "", "%define lr.default-reduction accepting", "%define lr.default-reduction consistent"],
    ];
    text.extend(options.map(|choices| format!("{}\n", choices[rng.usize(..choices.len())])));
    for token in "cadb".chars().take(if is_plain { 0 } else { rng.usize(..5) }) {
        text += &format!("%{} '{token}'\n", ["left", "right", "nonassoc", "precedence"][rng.usize(..4)]);
    }
    text += "%%\n";
    for head in "SSSAAABBCC".chars() {
        let symbols = if is_plain { "aabbccddSABC" } else { "aabbcdSSABC!@" };
        let body =
            Vec::from_iter((0..rng.usize(..5)).map(|_| char::from(symbols.as_bytes()[rng.usize(..symbols.len())])));
        let mut action = format!("LOG (\"{head}{}\", @$);", body.len());
        text += &format!("{head}:");
        for (&symbol, number) in body.iter().zip(1..) {
            text += &match symbol {
                '!' => " error".into(),
                '@' => " { $$ = made (); }".into(),
                'a'..='d' => format!(" '{symbol}'"),
                _ => format!(" {symbol}"),
            };
            action.extend((symbol != '!').then(|| format!(" printf (\",%d\", used (${number}));")));
        }
        let extras = [
            "yyerrok;",
            "if (yychar >= 'a' && yychar <= 'd') free (yylval); yyclearin;",
            "if (steps % 2) YYERROR;",
            "if (steps % 5 == 0) YYACCEPT;",
        ];
        let extra = extras.get(rng.usize(..14)).filter(|_| !is_plain).unwrap_or(&"");
        text += if !is_plain && rng.u8(..6) == 0 { " %prec 'c'" } else { "" };
        let is_bare = !is_plain && matches!(body[..], ['a'..='d']);
        text += &if is_bare {
            ";\n".into()
        } else {
            format!(" {{ {action} if (++steps > 300) YYABORT; {extra} $$ = made (); }};\n")
        };
        rules.push((head, body));
    }
    (text + MAIN, rules)
}

/// A sentence, or the start of one, and sometimes with damage.
fn random_input(rng: &mut Rng, rules: &Rules, is_plain: bool) -> String {
    let (mut input, mut pending) = (Vec::new(), vec!['S']);
    for _ in 0..60 {
        match pending.pop() {
            Some(token @ 'a'..='d') => input.push(token),
            Some(head) => pending.extend(
                rng.choice(Vec::from_iter(rules.iter().filter(|it| it.0 == head)))
                    .iter()
                    .flat_map(|it| it.1.iter().rev()),
            ),
            None => break,
        }
    }
    for _ in 0..rng.usize(..4).saturating_sub(1) {
        input.insert(
            rng.usize(..=input.len()),
            ['a', 'b', 'c', 'd', '?', '!'][rng.usize(..if is_plain { 4 } else { 6 })],
        );
    }
    String::from_iter(input)
}

#[test]
#[ignore = "needs Bison and AddressSanitizer"]
fn on_random_grammars_an_emitted_parser_does_all_that_bisons_does() {
    let (mut accepted, mut recovered, mut compared) = (0, 0, 0);
    for seed in 0..crate::how_many(60) {
        let (rng, is_plain) = (&mut Rng::with_seed(seed as u64), seed % 3 == 0);
        let (folder, text, rules) = loop {
            let (text, rules) = random_grammar(rng, is_plain);
            let folder = Folder::with(&[("g.y", &text)]);
            let (code, _, warnings) = folder.grammar(&["emit", "g.y", "-o", "p.c"], "");
            // LAC runs no action, so nothing would stop it on a cycle.
            let may_loop = text.contains("parse.lac") && warnings.contains("cyclic");
            if code == 0 && !may_loop && !(is_plain && warnings.contains("conflict")) {
                break (folder, text, rules);
            }
        };
        compare_reports(&folder, "g.y");
        folder.build("g.y", "gcc", SANITIZED);
        folder.make("gcc", &[&["b.c", "-o", "b"]]);
        let inputs = Vec::from_iter((0..200).map(|_| random_input(rng, &rules, is_plain)));
        let [(code, ours, errors), (_, theirs, _)] =
            ["./p", "./b"].map(|program| folder.run(program, &[], &(inputs.join("\n") + "\n")));
        assert_eq!((code, ours.lines().count(), theirs.lines().count()), (0, 200, 200), "{text}\n{errors}");
        let parser = is_plain.then(|| Parser::new(&text, "%%\na 'a'\nb 'b'\nc 'c'\nd 'd'\n").unwrap());
        for ((input, ours), theirs) in inputs.iter().zip(ours.lines()).zip(theirs.lines()) {
            // Bison's LAC has a stack of its own, which can fill up before the parser's.
            let is_cut_short = text.contains("parse.lac") && theirs.contains("exhausted");
            assert!(ours == theirs || is_cut_short, "{text}\n{input}\n{ours}\n{theirs}");
            accepted += usize::from(ours.ends_with("=0"));
            recovered += usize::from(ours.ends_with("=0") && ours.contains("syntax error"));
            let Some(parser) = parser.as_ref().filter(|_| !ours.contains("exhausted")) else { continue };
            let reductions =
                Vec::from_iter(ours.split(' ').filter_map(|word| Some(word.split_once('@')?.0.to_owned())));
            let forest = parser.parse(input).ok();
            let nodes = forest.as_ref().map(|forest| forest.postorder().unwrap().filter(|node| !node.is_token()));
            let expected = nodes
                .map(|nodes| Vec::from_iter(nodes.map(|node| format!("{}{}", node.name(), node.children().len()))));
            assert_eq!(ours.ends_with("=0").then_some(reductions), expected, "{text}\n{input}");
            compared += 1;
        }
    }
    println!("{accepted} accepted, {recovered} of them by recovery; {compared} compared with GLR");
    assert!(accepted > 2000 && recovered > 200 && compared > 2000);
}
