//! Literate grammars: reading them, the rules of layout, and their emitted parsers.

use cforest::grammar::{Node, Parser};
use fastrand::Rng;

use crate::build::{Folder, SANITIZED};
use crate::{common, example, example_text};

const BLOCKS: &str = "Ss -> Ss S\n| S\nS -> E NEWLINE\n| if E : Ss\n| if E : Ss else : Ss\n| ERROR NEWLINE\nE -> E + T\n| T\nT -> IDENTIFIER\n| ( E )";
/// Other ways to write blocks, as productions of `S`.
const BLOCK_FORMS: [&str; 6] = [
    "| if E : Ss",
    "| if E : Ss\n| if E : Ss else : Ss\n| NEWLINE",
    "| if E B NEWLINE\nB -> : Ss $$OUT",
    "| if E : IN Ss OUT",
    "| if E : NEWLINE IN Ss OUT",
    "| if E : Ss OUT",
];

fn markdown(grammar: &str) -> String {
    format!("# grammar\n```\n{grammar}\n```\n")
}

fn with_blocks(form: &str) -> String {
    format!("Ss -> Ss S\n| S\nE -> E + E\n| IDENTIFIER\nS -> E NEWLINE\n| ERROR NEWLINE\n{form}")
}

/// The words of the input, with brackets round each `S`, or the first line of each error.
fn shape(grammar: &str, input: &str) -> String {
    fn walk(node: Node<'_>) -> String {
        let parts = node.children().map(walk).filter(|part| !part.is_empty());
        match Vec::from_iter(parts).join(" ") {
            _ if node.is_token() => node.text().into(),
            inside if node.name() == "S" && !inside.is_empty() => format!("[{inside}]"),
            inside => inside,
        }
    }
    let parser = Parser::literate(&markdown(grammar), None).unwrap();
    let line = |it: &cforest::Diagnostic| {
        it.render(false).lines().next().unwrap().replace("<text>:", "").replace(" error:", "")
    };
    parser.parse(input).map_or_else(
        |error| Vec::from_iter(error.diagnostics().iter().map(line)).join("\n"),
        |forest| walk(forest.root()),
    )
}

#[test]
fn an_indented_line_continues_the_one_above_and_a_newline_ends_it() {
    for (input, expected) in [
        ("a +\n  b\n    + c\n  + d\ne", "[a + b + c + d] [e]"),
        ("\n\n  a # one\r\n\r\n  b /* two\n */ + c\n", "[a] [b + c]"),
        ("a +\nb\n", "1:4: unexpected NEWLINE; expected IDENTIFIER or '('"),
        ("a +\n  (b +\n  c\nd\n", "3:4: the indent ends before what began in it"),
    ] {
        assert_eq!(shape(BLOCKS, input), expected, "{input:?}");
    }
}

#[test]
fn the_end_of_an_indent_closes_a_block_however_the_grammar_writes_it() {
    for form in BLOCK_FORMS {
        let input = "if a:\n\n\tif b:\n\t  c +\n\t    d\n\n# note\n        e\nf\nif g:\n  if h:\n    i";
        assert_eq!(
            shape(&with_blocks(form), input),
            "[if a : [if b : [c + d]] [e]] [f] [if g : [if h : [i]]]",
            "{form}"
        );
    }
    assert_eq!(shape(BLOCKS, "if a:\n  if b:\n    c\nelse:\n  d\n"), "[if a : [if b : [c]] else : [d]]");
    assert_eq!(shape(BLOCKS, "if a:\n  if b:\n    c\n  else:\n    d\n"), "[if a : [if b : [c] else : [d]]]");
    assert_eq!(shape(BLOCKS, "if a: b\nc\n"), "[if a : [b]] [c]");
    assert_eq!(shape(BLOCKS, "if a +\n    b:\n  c\n\x0c  d\n"), "[if a + b : [c] [d]]");
    assert_eq!(shape(BLOCKS, "if a:\n    b\n  c\nd\n"), "2:6: the next line lines up with no line above");
    assert_eq!(shape(BLOCKS, "if a:\n  b\n\u{a0}\u{a0}c\n"), "3:1: this character starts no token");
    // The newline after a block is no empty statement, if an `else` follows.
    assert_eq!(shape(&with_blocks(BLOCK_FORMS[1]), "if a:\n  b\n\nelse:\n  c"), "[if a : [b] else : [c]]");
}

#[test]
fn a_newline_first_finishes_what_began_on_its_line() {
    assert_eq!(shape("P -> S NEWLINE\n| S\nS -> a b\n| a b NEWLINE", "a b\n"), "[a b]");
    let parser = Parser::literate(&markdown("P -> S NEWLINE\n| S\nS -> a b\n| a b NEWLINE"), None).unwrap();
    assert_eq!(parser.parse("a b\n").unwrap().root().children().len(), 2);
    assert_eq!(
        shape("Ss -> Ss S\n| S\nS -> a $$NEWLINE\n| NEWLINE", "a a"),
        "1:3: unexpected a; expected NEWLINE or end of input"
    );
    assert_eq!(shape("S -> S a\n| a", "a\na\n  a"), "[[[a] a] a]");
}

#[test]
fn recovery_skips_a_bad_line_with_what_is_indented_under_it() {
    let errors = shape(BLOCKS, "if a b:\n  c c\n  + +\nif d:\n  e e\n  f\n) g\n\"h\n");
    assert_eq!(Vec::from_iter(errors.lines().map(|line| &line[..3])), ["1:6", "5:5", "7:1", "8:1"], "{errors}");
    assert!(errors.ends_with("this string is not closed"));
}

#[test]
fn the_scanner_knows_words_numbers_strings_marks_and_comments() {
    let parser = Parser::literate(
        &markdown(
            "A -> A B\n|\nB -> NUMBER\n| IDENTIFIER\n| MARK\n| STRING\n| MULTI_STRING\n| if\n| <\n| <=\n| ×\n| //",
        ),
        None,
    )
    .unwrap();
    let forest =
        parser.parse("if iffy é×1_0.5e-3 0x1p+2 1..2 <=< ?!'a\\'' // # gone\n\"\"\"\n x\n  \"\"\" /**/").unwrap();
    let tokens = forest
        .postorder()
        .unwrap()
        .filter(|node| node.is_token())
        .map(|node| format!("{} {}", node.name(), node.text()));
    let expected = "if if|IDENTIFIER iffy|IDENTIFIER é|× ×|NUMBER 1_0.5e-3|NUMBER 0x1p+2|NUMBER 1|MARK ..|NUMBER 2|<= <=|< <|MARK ?!|STRING 'a\\''|// //|MULTI_STRING \"\"\"\n x\n  \"\"\"";
    assert_eq!(Vec::from_iter(tokens).join("|"), expected);
}

#[test]
fn a_tag_chooses_the_sections_and_a_reference_brings_in_others() {
    let text = "# a: grammar\n\n\tS -> x\n\t## more\n\n# b: grammar\n    S -> y\n\nProse.\n\n## more\n\n    | z\r\n\n## more\n~~~\n| w\n~~~\n";
    let folder = Folder::with(&[("g.mdc", text)]);
    let report = crate::json(folder.grammar(&["report", "g.mdc", "--tag", "a", "--format", "json"], ""));
    assert_eq!(report["production_list"], serde_json::json!(["$start: S $eof", "S: x", "S: z", "S: w"]));
    assert_eq!(folder.grammar(&["parse", "--tag", "b", "g.mdc", "-"], "y"), (0, "S\n  y\n".into(), "".into()));
    assert_eq!(folder.grammar(&["validate", "--tag", "b", "g.mdc"], "").0, 0);
    assert!(
        folder
            .grammar(&["report", "g.mdc"], "")
            .2
            .contains("no code stands under a heading `grammar`; --tag can be a or b")
    );
}

#[test]
fn lr_0_5_has_only_the_conflicts_of_reductions() {
    let weakest = |grammar: &str| {
        let arguments = ["grammar", "report", "-", "--syntax", "literate", "--format", "json"];
        crate::json(common::run(&arguments, markdown(grammar)))["weakest"].clone()
    };
    assert_eq!(
        [weakest("S -> a"), weakest("S -> a\n| a b"), weakest("S -> A x\n| B y\nA -> a\nB -> a")],
        ["lr0", "lr05", "slr"]
    );
}

#[test]
fn a_mistake_is_shown_at_its_place() {
    for (text, line) in [
        (markdown("S a"), "3:3: error: expected `->` after `S`"),
        (markdown("| a"), "3:1: error: the first production needs a head"),
        (markdown("S -> a\nS -> b"), "4:1: error: `S` has productions already"),
        (markdown("$TERM a\nS -> a b"), "4:8: error: `b` has no productions, and no `$TERM` line declares it"),
        (markdown("S -> a\n$LEFT a"), "4:7: error: `a` is known already"),
        (markdown("$LEFT $$V\nS -> V"), "4:6: error: `V` is virtual"),
        (markdown("S -> a $$b"), "3:10: error: `b` has no precedence"),
        (markdown("S -> a ${ f();\n| b ${ }$"), "3:8: error: this `${` is not closed by `}$`"),
        (markdown("S -> a ${ }$ b"), "3:14: error: expected the end of the line"),
        (markdown("S -> a ${ $2; }$"), "3:11: error: `$2` is past the end of the production"),
        (markdown("S -> a ${ $0; }$"), "3:11: error: `$0` has no value, since `S` has no type"),
        (markdown("S -> ab ac ${ $a; }$"), "3:15: error: `$a` fits two symbols"),
        (markdown("S -> S a"), "3:6: error: the start symbol `S` derives no input"),
        (markdown("S -> a\n${ }$"), "4:1: error: an action must start on the line of its production"),
        (markdown("S -> S\n| a"), "3:6: error: the grammar is cyclic"),
        (markdown("## gone"), "3:1: error: no code stands under a heading `gone`"),
        (markdown("## a") + "# a\n    ## a\n", "6:5: error: `a` refers to itself"),
        (markdown("S -> a") + "# heder\n    int a;\n", "5:1: error: nothing uses the code of `heder`"),
    ] {
        let (code, _, errors) = Folder::with(&[("g.md", &text)]).grammar(&["emit", "g.md", "-o", "p.c"], "");
        assert!(code == 1 && errors.starts_with(&format!("g.md:{line}")), "{line}\n{errors}");
    }
}

#[test]
fn a_misspelt_nonterminal_gets_a_warning() {
    let (code, _, errors) =
        Folder::with(&[("g.md", &markdown("S -> Sun\nSum -> a"))]).grammar(&["emit", "g.md", "-o", "p.c"], "");
    assert!(code == 0 && errors.starts_with("g.md:4:8: warning: `Sum` is of no use"), "{errors}");
}

#[test]
fn a_limit_is_named() {
    let doubling: String = (0..40).map(|n| format!("# s{n}\n    ## s{0}\n    ## s{0}\n", n + 1)).collect();
    let folder =
        Folder::with(&[("big.md", &(markdown("## s0") + &doubling + "# s40\n    //\n")), ("g.md", &markdown(BLOCKS))]);
    for (arguments, limit) in [
        (&["report", "big.md"][..], "limit of 32 MiB"),
        (&["parse", "g.md", "-"], "limit of 10000 symbols on the stack"),
    ] {
        let (code, _, errors) = folder.grammar(arguments, &"(".repeat(20_000));
        assert!(code == 2 && errors.contains(limit), "{errors}");
    }
}

fn check_examples(compiler: &str, flags: &[&str]) {
    let folder = Folder::with(&[]);
    for name in ["calculator", "blocks"] {
        assert_eq!(
            folder.grammar(&["emit", &example(&format!("{name}.md")), "-o", &format!("{name}.c")], ""),
            (0, "".into(), "".into())
        );
        folder.make(compiler, &[crate::build::STRICT, flags, &[&format!("{name}.c"), "-o", name]]);
    }
    let deep = "(".repeat(20_000);
    for (program, input, code, out, errors) in [
        ("./calculator", "1/3 + 0.25\n\n2 - 3 *\n    -4 // 5\n0.1 + 0.2 = 0.3", 0, "7/12\n4\ntrue\n", ""),
        ("./calculator", "99999999999 * 99999999999 / 6\n", 0, "3333333333266666666667/2\n", ""),
        (
            "./calculator",
            "1 + * 2\n1/0\n1 = 2\n",
            1,
            "false\n",
            "1:5: unexpected '*'; expected NUMBER, '(' or '-'\n2: division by zero\n",
        ),
        ("./calculator", &deep, 1, "", "1:9999: the input is past the limit of 10000 symbols on the stack\n"),
        ("./blocks", &example_text("blocks.txt"), 0, "111\n9232\n", ""),
        ("./blocks", "if 0: print 1\nelse if 1:\n  print 2\nprint 3", 0, "2\n3\n", ""),
        (
            "./blocks",
            "while 1 + 2:\n  x = (3 + 4\nprint 5",
            1,
            "",
            "2:13: unexpected NEWLINE; expected '%', ')', '*', '+', '-', '/', '<', '==' or '>'\n",
        ),
    ] {
        assert_eq!(folder.run(program, &[], input), (code, out.into(), errors.into()), "{input:.30}");
    }
}

#[test]
fn the_examples_work() {
    check_examples("cc", &["-O2"]);
}

#[test]
#[ignore = "needs clang and its AddressSanitizer"]
fn the_examples_run_clean_under_the_sanitizers() {
    check_examples("clang-19", SANITIZED);
}

/// It traces each of the inputs, which form feeds part. Every nonterminal has a value, and all must be freed.
const TRACER: &str = r#"# header
    struct value { int unused; };
# code
    #include <stdlib.h>
    #include <string.h>
    static void free_value (struct value *it) { free (it); }
    static void show (struct token_config *config, const struct token *at, const char *message)
    {
      (void) config;
      fprintf (stderr, "%d:%d: %s\n", at->line, at->col, message);
    }
    int main (void)
    {
      static char all[1 << 20];
      static struct token_config config;
      char *at = all, *end;
      config.on_error = show;
      for (all[fread (all, 1, sizeof all - 1, stdin)] = 0; (end = strchr (at, '\f')); at = end + 1)
        {
          char *text = malloc (end - at + (end == at));
          free (parse_p (memcpy (text, at, end - at), end - at, &config, stdout));
          free (text);
          putchar ('\f'), fputc ('\f', stderr);
        }
      return 0;
    }
"#;

fn random_grammar(rng: &mut Rng) -> String {
    let symbols = [
        "A",
        "B",
        "S",
        "S",
        "if",
        ":",
        "+",
        "IDENTIFIER",
        "NEWLINE",
        "NEWLINE",
        "ERROR",
        "IN",
        "OUT",
        "NUMBER",
        "×",
        "/",
    ];
    let mut text = String::from(["$LEFT + :\n", "$NON +\n", ""][rng.usize(..3)]) + "P -> P S\n| S\n";
    for head in ["S", "A", "B"] {
        for index in 0..rng.usize(2..5) {
            let body = Vec::from_iter(
                (0..rng.usize(usize::from(head == "S")..4)).map(|_| symbols[rng.usize(..symbols.len())]),
            )
            .join(" ");
            let start = if index == 0 { format!("{head} ->") } else { "|".into() };
            text += &format!("{start} {body}{}\n", if rng.u8(..10) == 0 { " $$NEWLINE" } else { "" });
        }
    }
    text
}

fn random_input(rng: &mut Rng) -> String {
    let lines = ["a", "a + b", "if a:", "if a:", "if a: b", "else:", "+ b", "a +", "(a", "b)", "", "# c"];
    let scraps = [
        "if", ":", "+", "a", "1", "1e+", "0x1.p-1", "_", ".", "×", "é", "\u{a0}", "/", "/*", "*/", "//", "'",
        "\"\"\"\n", "\\", "\n", "\r\n", " ", "\t", "\x01",
    ];
    let mut depth = 0;
    let line = |_| {
        depth = rng.usize(..=depth + 1);
        let scraps = String::from_iter((0..rng.usize(..6)).map(|_| scraps[rng.usize(..scraps.len())]));
        format!(
            "{}{}\n",
            " ".repeat(2 * depth),
            if rng.u8(..5) == 0 { &scraps } else { lines[rng.usize(..lines.len())] }
        )
    };
    let text = String::from_iter((0..6).map(line));
    text.chars().take(rng.usize(..90)).collect()
}

fn check_traces(grammars: usize, compiler: &str, flags: &[&str]) {
    let rng = &mut Rng::with_seed(1);
    let fixed = [BLOCKS.into()].into_iter().chain(BLOCK_FORMS.map(with_blocks));
    let (mut accepted, mut recovered) = (0, 0);
    for grammar in Vec::from_iter(fixed.chain((0..grammars).map(|_| random_grammar(rng)))) {
        let text = markdown(&format!("$value\n{grammar}")) + TRACER;
        let Ok(parser) = Parser::literate(&text, None) else { continue };
        let (folder, inputs) = (Folder::with(&[("g.md", &text)]), Vec::from_iter((0..300).map(|_| random_input(rng))));
        folder.build("g.md", compiler, flags);
        let (code, traces, errors) = folder.run("./p", &[], &(inputs.join("\x0c") + "\x0c"));
        assert_eq!((code, traces.matches('\x0c').count()), (0, inputs.len()), "{grammar}\n{errors}");
        for ((input, trace), errors) in inputs.iter().zip(traces.split('\x0c')).zip(errors.split('\x0c')) {
            let mut expected = Vec::new();
            let error = cforest::workbench::trace(&parser, input.into(), &mut expected).unwrap().err();
            let place = |it: &cforest::Diagnostic| {
                it.location.as_ref().map(|at| format!("{}:{}: {}\n", at.line, at.column, it.message))
            };
            let messages = String::from_iter(error.iter().flat_map(|error| error.diagnostics()).filter_map(place));
            assert_eq!((trace, errors), (&*String::from_utf8(expected).unwrap(), &*messages), "{grammar}\n{input:?}");
            accepted += usize::from(error.is_none());
            recovered += usize::from(error.is_some() && trace.ends_with("accept\n"));
        }
    }
    assert!(accepted > 50 && recovered > 500, "{accepted} {recovered}");
}

#[test]
fn an_emitted_parser_takes_the_steps_of_grammar_parse() {
    check_traces(5, "cc", &[]);
}

#[test]
#[ignore = "needs AddressSanitizer"]
fn it_does_so_on_random_grammars_and_frees_every_value() {
    check_traces(crate::how_many(30), "gcc", SANITIZED);
}
