//! Times an emitted parser beside Bison's, on the same tokens. It needs Bison, gcc, clang, and the grammars that
//! `corpus/fetch-grammars` fetches.
//!
//! A grammar keeps its productions and loses its code and precedences. Each production but the unit ones gets an action
//! that adds values. The tokens are random sentences, of which the driver keeps those that the parser accepts.

use std::collections::HashMap;
use std::error::Error;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;
use serde_json::Value;

const CFOREST: &str = env!("CARGO_BIN_EXE_cforest");
const GRAMMARS: [(&str, &str); 4] = [
    ("Bison's `calc`", "corpus/real/grammars/bison/calc/calc.y"),
    ("kconfig", "corpus/real/grammars/linux/scripts/kconfig/parser.y"),
    ("C11", "grammar/c11.y"),
    ("PostgreSQL", "corpus/real/grammars/postgresql/src/backend/parser/gram.y"),
];
const TOKENS: usize = 2_000_000;
const RUNS: usize = 5;

/// It prints the seconds of its best pass, the number of tokens, and a sum of all values.
const DRIVER: &str = r#"
#include <stdio.h>
#include <time.h>
int tokens[3000000], *next;
unsigned sum;
int yylex (unsigned *value, ...) { *value = 1; return *next++; }
void yyerror () { }
int yyparse (void);
int main (void)
{
  int *start = tokens, *end = tokens;
  double best = 1e9;
  while (scanf ("%d", end) == 1)
    if (*end++ == 0)
      next = start, start = end = yyparse () == 0 ? end : start;
  for (int pass = 0; pass < 5; pass++)
    {
      clock_t before = clock ();
      for (next = tokens; next < end;)
        yyparse ();
      double seconds = (double) (clock () - before) / CLOCKS_PER_SEC;
      best = seconds < best ? seconds : best;
    }
  printf ("%f %d %u", best, (int) (end - tokens), sum);
}
"#;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Symbols are numbers: the terminals first.
struct Grammar {
    terminals: usize,
    /// For each symbol, its productions.
    rules: Vec<Vec<Vec<usize>>>,
    start: usize,
}

fn main() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let run = |line: &str| -> Result<String> {
        let output = Command::new("sh").args(["-c", line]).env("CFOREST", CFOREST).current_dir(&folder).output()?;
        match output.status.success() {
            true => Ok(String::from_utf8(output.stdout)?),
            false => Err(format!("{line}: {}", String::from_utf8_lossy(&output.stderr)).into()),
        }
    };
    fs::write(folder.path().join("driver.c"), DRIVER)?;
    println!("| grammar | productions | gcc | gcc, locations | clang | clang, locations |\n|---|--:|--:|--:|--:|--:|");
    for (name, path) in GRAMMARS {
        let grammar = Grammar::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(path))?;
        fs::write(folder.path().join("tokens"), grammar.sentences())?;
        print!("| {name} | {} |", grammar.rules.iter().map(Vec::len).sum::<usize>());
        for (compiler, declarations) in ["gcc", "clang-19"].into_iter().flat_map(|it| [(it, ""), (it, "%locations")]) {
            fs::write(folder.path().join("g.y"), grammar.text(declarations))?;
            run("bison -Wnone g.y -o theirs.c && \"$CFOREST\" grammar emit g.y -o ours.c")?;
            run(&format!("for p in theirs ours; do {compiler} -O2 -w $p.c driver.c -o $p || exit; done"))?;
            let (mut best, mut results) = ([f64::MAX; 2], [String::new(), String::new()]);
            for side in (0..2 * RUNS).map(|round| round % 2) {
                let line = run(["./theirs < tokens", "./ours < tokens"][side])?;
                let (seconds, result) = line.split_once(' ').ok_or("the driver printed no result")?;
                (best[side], results[side]) = (best[side].min(seconds.parse()?), result.into());
            }
            assert!(results[0] == results[1] && best[0] > 0.001, "{results:?} {best:?}");
            print!(" {:.2}× |", best[0] / best[1]);
        }
        println!();
    }
    Ok(())
}

impl Grammar {
    fn read(path: &Path) -> Result<Grammar> {
        let output = Command::new(CFOREST)
            .args(["grammar", "report", "--level", "lalr", "--format", "json"])
            .arg(path)
            .output()?;
        let report: Value =
            serde_json::from_slice(&output.stdout).map_err(|_| String::from_utf8_lossy(&output.stderr))?;
        let list = |key: &str| report[key].as_array().into_iter().flatten();
        let names = list("terminals").chain(list("nonterminals").map(|rule| &rule["name"])).filter_map(Value::as_str);
        let numbers: HashMap<&str, usize> = names.zip(0..).collect();
        let mut grammar =
            Grammar { terminals: list("terminals").count(), rules: vec![Vec::new(); numbers.len()], start: 0 };
        for (lhs, rhs) in list("production_list").filter_map(|production| production.as_str()?.split_once(": ")) {
            let rhs: Vec<usize> = rhs.split(' ').filter_map(|name| numbers.get(name).copied()).collect();
            match numbers.get(lhs) {
                Some(&lhs) => grammar.rules[lhs].push(rhs),
                None => grammar.start = rhs[0],
            }
        }
        Ok(grammar)
    }

    fn text(&self, declarations: &str) -> String {
        let mut text = format!("%define api.pure full %define api.value.type {{unsigned}} {declarations}\n");
        text += "%code { extern unsigned sum; int yylex (unsigned *, ...); void yyerror (); }\n";
        (0..self.terminals).for_each(|token| _ = writeln!(text, "%token S{token} {}", 300 + token));
        _ = writeln!(text, "%%\nall: S{} {{ sum += $1; }};", self.start);
        for (lhs, rhs) in self.rules.iter().enumerate().flat_map(|(lhs, all)| all.iter().map(move |rhs| (lhs, rhs))) {
            let action = match rhs.len() {
                0 => "{ $$ = 1; }".into(),
                1 => String::new(),
                last => format!("{{ $$ = $1 + ${last} * {last}; }}"),
            };
            _ = writeln!(
                text,
                "S{lhs}:{} {action};",
                String::from_iter(rhs.iter().map(|symbol| format!(" S{symbol}")))
            );
        }
        text
    }

    /// The numbers of their tokens, with a 0 after each sentence.
    fn sentences(&self) -> String {
        // For each symbol, the least height of a tree, and the production at its root.
        let mut lowest: Vec<Option<(usize, usize)>> =
            (0..self.rules.len()).map(|it| (it < self.terminals).then_some((0, 0))).collect();
        for height in 1..100 {
            for (lhs, all) in self.rules.iter().enumerate() {
                let is_lower =
                    |rhs: &Vec<usize>| rhs.iter().all(|&symbol| lowest[symbol].is_some_and(|it| it.0 < height));
                lowest[lhs] = lowest[lhs].or(all.iter().position(is_lower).map(|index| (height, index)));
            }
        }
        let (mut text, mut count, mut rng) = (String::new(), 0, Rng::with_seed(1));
        while count < TOKENS {
            let (mut pending, mut choices) = (vec![self.start], 0..400);
            while let Some(symbol) = pending.pop() {
                let all = &self.rules[symbol];
                if symbol < self.terminals {
                    _ = write!(text, "{} ", 300 + symbol);
                    count += 1;
                } else {
                    let index = if choices.next().is_some() {
                        rng.usize(..all.len())
                    } else {
                        lowest[symbol].unwrap_or_default().1
                    };
                    pending.extend(all[index].iter().rev());
                }
            }
            text += "0\n";
            count += 1;
        }
        text
    }
}
