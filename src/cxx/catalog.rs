//! The grammar of C++: which files make it, and which tables are made from them.
//!
//! The files are read as one text, so that a production has the same number in both tables.

use super::terminal::Terminal;
use crate::engine::automaton::exclusion::{self, Exclusion};
use crate::engine::grammar::{Grammar, GrammarError, START, Symbol};

pub const ANNEX_A: &str = include_str!("../../grammar/cxx03.y");
const OVERLAYS: [&str; 3] = [
    include_str!("../../grammar/cxx-issues.y"),
    include_str!("../../grammar/cxx-gnu.y"),
    include_str!("../../grammar/cxx-pieces.y"),
];
const NARROW: &str = include_str!("../../grammar/cxx-narrow.y");
const NODES: &str = include_str!("../../grammar/cxx03.nodes");
const OMISSIONS: &str = include_str!("../../grammar/cxx.omissions");
const PRUNINGS: &str = include_str!("../../grammar/cxx.prunings");

/// How one table is made.
pub struct Recipe {
    pub name: &'static str,
    /// For each production, whether the table has it.
    pub active: Vec<bool>,
    pub exclusions: Vec<Exclusion>,
}

/// The grammar, and the recipes of the tables of `glr-raw` and of `glr`.
pub fn read() -> Result<(Grammar, [Recipe; 2]), GrammarError> {
    let fail = |message: String| GrammarError::new(message, 0);
    let rules = |file: &'static str| file.split_once("\n%%\n").map_or(file, |(_, rules)| rules);
    let raw_text = ANNEX_A.to_string() + &OVERLAYS.map(rules).concat();
    let known = Terminal::ALL.map(Terminal::name);
    let mut grammar = Grammar::read(&(raw_text.clone() + rules(NARROW)), &known)?;
    if let Some(unknown) = grammar.terminals.get(known.len()) {
        return Err(fail(format!("C++ has no terminal '{unknown}'")));
    }
    grammar.assign_actions(NODES, ANNEX_A.len()).map_err(|error| fail(format!("cxx03.nodes: {error}")))?;
    let (of_both, of_glr) = OMISSIONS.split_once("[glr]").unwrap_or((OMISSIONS, ""));
    let mut pruned = vec![true; grammar.productions.len()];
    omit(&grammar, of_both, &mut pruned).map_err(fail)?;
    let is_raw = grammar.productions.iter().map(|production| production.offset < raw_text.len());
    let raw = is_raw.zip(&pruned).map(|(is_raw, &is_active)| is_raw && is_active).collect();
    omit(&grammar, of_glr, &mut pruned).map_err(fail)?;
    let exclusions = exclusion::read(PRUNINGS, &grammar).map_err(fail)?;

    let pieces = grammar.nonterminals.iter().position(|name| name == "declaration_seq").unwrap_or_default();
    grammar.productions[usize::from(START)].rhs = vec![Symbol::Nonterminal(pieces as u16)];
    add_stars(&mut grammar);
    grammar.silence_units();
    let raw = Recipe { name: "cxx-raw", active: raw, exclusions: Vec::new() };
    Ok((grammar, [raw, Recipe { name: "cxx", active: pruned, exclusions }]))
}

/// Switches off the productions that some lines of `cxx.omissions` name.
fn omit(grammar: &Grammar, lines: &str, active: &mut [bool]) -> Result<(), String> {
    let shown: Vec<String> = (0..active.len() as u16).map(|production| grammar.show(production, None)).collect();
    for line in lines.lines().filter(|line| line.starts_with(char::is_alphabetic)) {
        let matches = |shown: &&String| line.strip_suffix('…').map_or(*shown == line, |start| shown.starts_with(start));
        let matched = shown.iter().zip(&mut *active).filter(|(shown, _)| matches(shown));
        if matched.map(|(_, is_active)| *is_active = false).count() == 0 {
            return Err(format!("cxx.omissions: no production is `{line}`"));
        }
    }
    Ok(())
}

/// Puts a `*` after each `.*` and `->*`, since the lexer has two tokens for those.
fn add_stars(grammar: &mut Grammar) {
    let [dot, arrow, star] =
        [Terminal::DotStar, Terminal::ArrowStar, Terminal::Star].map(|it| Symbol::Terminal(it.into()));
    for production in &mut grammar.productions {
        if let Some(at) = production.rhs.iter().position(|&symbol| symbol == dot || symbol == arrow) {
            production.rhs.insert(at + 1, star);
        }
    }
}
