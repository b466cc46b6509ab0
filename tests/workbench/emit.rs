//! `grammar emit` on Yacc files, with a C compiler alone. `bison.rs` holds it to Bison.

use crate::build::{Folder, STRICT};

pub const CALCULATOR: &str = r#"%code top {
#include <stdio.h>
#include <stdlib.h>
}
%code requires { struct counts { int made, freed; }; }
%code {
static int yylex (YYSTYPE *value, YYLTYPE *place, struct counts *counts);
static void yyerror (YYLTYPE *place, struct counts *counts, const char *message);
}
%define api.prefix {calc_}
%define api.pure full
%define api.value.type union
%define parse.error detailed
%param { struct counts *counts /* of values */ }
%token <int> NUMBER "number"
%nterm <int> sum
%destructor { counts->freed++; } <int>
%nonassoc '<'
%left '+'
%initial-action { @$.last_column = 0; }
%%
lines: %empty | lines line;
line: sum '\n' { printf ("%d at %d-%d\n", $sum, @sum.first_column, @1.last_column); counts->freed++; }
    | error '\n' { yyerrok; }
    | 'q' { YYACCEPT; }
    | 'a' { YYABORT; }
    | 'e' { YYERROR; };
sum[all]: sum[left] '+' sum[right] { $all = $left + $[right]; counts->freed++; }
    | sum '<' sum { $$ = $1 < $3; counts->freed++; }
    | '(' <int>{ $$ = 100; counts->made++; } sum ')' { $$ = $2 + $3; counts->freed++; }
    | "number";
%%
static int yylex (YYSTYPE *value, YYLTYPE *place, struct counts *counts)
{
  int next = getchar ();
  place->first_column = ++place->last_column;
  if (next < '0' || next > '9')
    return next;
  value->NUMBER = next - '0';
  counts->made++;
  return NUMBER;
}
static void yyerror (YYLTYPE *place, struct counts *counts, const char *message)
{
  (void) counts;
  printf ("%d: %s\n", place->first_column, message);
}
int main (void)
{
  struct counts counts = { 0, 0 };
  int result = calc_parse (&counts);
  return counts.made == counts.freed ? result : 99;
}
"#;

const POSIX: &str =
    "%token DIGIT\n%%\nlist: | list DIGIT { last = $2; } | list '[' { $$ = 7; } inner ']';\ninner: { last = $0; };\n";

#[test]
fn a_parser_has_values_locations_parameters_and_recovery() {
    let folder = Folder::with(&[("g.y", CALCULATOR)]);
    folder.build("g.y", "cc", &["-O2"]);
    for (input, code, out) in [
        ("1+(2)\n", 0, "103 at 1-5\n"),
        ("1+(2+\n3\n", 0, "6: syntax error, unexpected '\\n', expecting number or '('\n3 at 7-7\n"),
        ("1<2<3\n", 0, "4: syntax error, unexpected '<', expecting '+'\n"),
        ("1+", 1, "3: syntax error, unexpected end of file, expecting number or '('\n"),
        ("q+", 0, ""),
        ("a\n", 1, ""),
        ("e1\n2\n", 0, "2 at 4-4\n"),
        (&"(".repeat(20_000), 2, "4999: memory exhausted\n"),
        (&format!("{}1{}\n", "(".repeat(4000), ")".repeat(4000)), 0, "400001 at 1-8001\n"),
    ] {
        assert_eq!(folder.run("./p", &[], input), (code, out.into(), String::new()), "{input:.20}");
    }
}

#[test]
fn it_stands_in_for_yacc_d() {
    let scanner = "#include \"y.tab.h\"\n#if DIGIT != 258\n#error\n#endif\nint last;\n\
        int yylex (void) { static const char *at = \"5[]\"; yylval = *at - '0'; return *at == '5' ? (at++, DIGIT) : *at++; }\n\
        void yyerror (const char *message) { last = *message; }\nint main (void) { yydebug = 0; return yyparse () + last; }\n";
    let folder = Folder::with(&[("g.y", &format!("%{{\nextern int last;\n%}}\n{POSIX}")), ("main.c", scanner)]);
    for flags in [&[][..], &["--debug"], &["--no-lines"]] {
        assert_eq!(
            folder.grammar(&[&["emit", "g.y", "-o", "y.tab.c", "--header", "y.tab.h"], flags].concat(), ""),
            (0, "".into(), "".into())
        );
        folder.make("cc", &[STRICT, &["y.tab.c", "main.c", "-o", "p"]]);
        assert_eq!(folder.run("./p", &[], "").0, 7);
        assert_eq!(folder.read("y.tab.c").contains("#line"), flags != ["--no-lines"]);
    }
}

#[test]
fn a_compiler_places_a_mistake_in_the_grammar_and_line_directives_lead_back() {
    let name = "odd \"name\"??!.y";
    let folder = Folder::with(&[(name, POSIX)]);
    folder.grammar(&["emit", name, "-o", "p.c"], "");
    let (code, _, errors) = folder.run("cc", &["-std=c99", "-c", "p.c"], "");
    assert!(code != 0 && errors.contains(&format!("{name}:3:")), "{errors}");
    let text = folder.read("p.c");
    let back: Vec<_> = text.lines().enumerate().filter(|(_, line)| line.ends_with(" \"p.c\"")).collect();
    assert!(back.len() == 3 && back.iter().all(|(at, line)| *line == format!("#line {} \"p.c\"", at + 2)));
}

#[test]
fn bytes_that_are_not_utf_8_are_copied() {
    let folder = Folder::with(&[]);
    folder.write("g.y", b"/* \xe9 */\n%%\ns: { (void) \"\xe9\xff\"; };\n");
    assert_eq!(folder.grammar(&["emit", "g.y", "-o", "p.c"], "").0, 0);
    assert!(std::fs::read(folder.path().join("p.c")).unwrap().windows(4).any(|it| it == b"\"\xe9\xff\""));
}

#[test]
fn conflicts_are_reported_and_held_to_expect() {
    let emit = |declarations: &str| {
        let folder = Folder::with(&[("g.y", &format!("{declarations}\n%%\ne: e '+' e | 'x' | 'x';"))]);
        let (code, _, errors) = folder.grammar(&["emit", "g.y", "-o", "p.c"], "");
        assert_eq!(folder.path().join("p.c").exists(), code == 0);
        (
            code,
            Vec::from_iter(
                errors
                    .lines()
                    .filter(|line| line.starts_with("g.y"))
                    .map(|line| line.split([',', ';']).next().unwrap()),
            )
            .join("\n"),
        )
    };
    assert_eq!(
        emit(""),
        (0, "g.y:3:4: warning: 1 shift/reduce conflict\ng.y:3:20: warning: 2 reduce/reduce conflicts".into())
    );
    assert_eq!(emit("%expect 1 %expect-rr 2"), (0, "".into()));
    assert_eq!(emit("%expect 1"), (1, "g.y:1:1: error: the grammar has 2 reduce/reduce conflicts".into()));
    assert_eq!(emit("%expect 0"), (1, "g.y:1:1: error: the grammar has 1 shift/reduce conflict".into()));
}

#[test]
fn what_is_not_emitted_is_refused_by_name_and_a_wrong_reference_at_its_place() {
    for (declarations, action, code, words) in [
        ("%glr-parser", "", 2, "g.y:1:2: error: a GLR parser, which `%glr-parser` asks for, is not emitted"),
        ("%define api.push-pull both", "", 2, "a push parser"),
        ("%language \"C++\"", "", 2, "a parser in C++"),
        ("%skeleton \"lalr1.cc\"", "", 2, "a parser in C++"),
        ("%define api.namespace {n}", "", 2, "`%define api.namespace` is not emitted"),
        ("%define parse.error loud", "", 1, "`parse.error` must be one of: simple verbose detailed custom"),
        ("%define api.prefix {a;b}", "", 1, "must be the start of a name of C"),
        ("", "$3", 1, "g.y:3:10: error: there is no symbol 3 before this code"),
        ("", "$t", 1, "several symbols of this rule are named `t`"),
        ("", "$u", 1, "no symbol before this code is named `u`"),
        ("%union { int n; }", "$1", 1, "`$1` of `s` has no type: declare one for `t`"),
    ] {
        let folder = Folder::with(&[("g.y", &format!("{declarations}\n%%\ns: t t {{ {action} }}; t: 'x';"))]);
        let (found, _, errors) = folder.grammar(&["emit", "g.y", "-o", "p.c"], "");
        assert!(found == code && errors.contains(words) && !folder.path().join("p.c").exists(), "{found} {errors}");
        assert_eq!(folder.grammar(&["report", "g.y"], "").0, 0);
    }
}

#[test]
fn only_the_named_outputs_are_written_and_never_the_grammar() {
    let grammar = "%output \"other.c\" %header \"other.h\" %verbose\n%%\ns: ;";
    let folder = Folder::with(&[("g.y", grammar)]);
    for outputs in [&["-o", "./g.y"][..], &["-o", "p.c", "--header", "g.y"], &["-o", "p.c", "--header", "./p.c"]] {
        assert_eq!(folder.grammar(&[&["emit", "g.y"], outputs].concat(), "").0, 2);
    }
    assert!(folder.grammar(&["emit", "g.y", "-o", "-"], "").1.contains("int yyparse"));
    assert_eq!((std::fs::read_dir(folder.path()).unwrap().count(), &*folder.read("g.y")), (1, grammar));
}

#[test]
#[ignore = "needs clang and g++"]
fn every_kind_of_parser_compiles_without_a_warning_in_c_and_in_cxx() {
    let custom = "%define parse.error custom %define parse.lac full %token-table\n%%\ns: 'a';\n%%\n\
        static int yyreport_syntax_error (const yypcontext_t *it) { return yypcontext_token (it) == YYSYMBOL_YYEOF; }";
    let macros =
        "%{\n#define YYSTYPE char *\n#define yytext scanner->text\n%}\n%error-verbose\n%%\ns: 'a' { $$ = $1 + 1; };";
    let member =
        "%union { int number, N; }\n%token <number> number\n%token <N> N\n%%\ns: number N { (void) $1, (void) $2; };";
    for grammar in [macros, member, "%%\ns: ;", "%locations %token A 1000000\n%%\ns: A;", custom, CALCULATOR] {
        let folder = Folder::with(&[("g.y", grammar)]);
        assert_eq!(folder.grammar(&["emit", "g.y", "-o", "p.c", "--header", "p.h"], "").0, 0);
        for more in [["-O0", "-DYYDEBUG=1"], ["-O2", "-DYYDEBUG=0"]] {
            folder.make("gcc", &[STRICT, &more, &["-c", "p.c"]]);
            folder.make("clang-19", &[STRICT, &more, &["-c", "p.c"]]);
            folder.make("g++", &[&STRICT[1..], &more, &["-c", "p.c"]]);
        }
        folder.make("clang-19", &[STRICT, &["-fsyntax-only", "p.h"]]);
    }
}
