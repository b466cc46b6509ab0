//! Builds the tables of C++, and writes its productions as Rust.

use std::collections::BTreeSet;
use std::error::Error;
use std::fs;
use std::path::Path;

use crate::cxx::catalog;
use crate::cxx::terminal::Terminal;
use crate::engine::automaton::compile::{Mode, compile};
use crate::engine::automaton::states::Automaton;
use crate::engine::grammar::{Grammar, GrammarError, Production, Symbol};
use crate::productions::{action, camel_case, node};
use crate::tables::Writer;

pub fn build(out: &Path) -> Result<(), Box<dyn Error>> {
    let explain = |error: GrammarError| format!("{error} (byte {} of the joined grammar of C++)", error.offset);
    let (grammar, recipes) = catalog::read().map_err(explain)?;
    let mut code = describe(&grammar);
    for recipe in recipes {
        let automaton = Automaton::new(&grammar, |index| recipe.active[usize::from(index)]).map_err(explain)?;
        let table = compile(&grammar, &automaton, Mode::General, &recipe.exclusions).map_err(explain)?;
        let (name, table) =
            (recipe.name.to_uppercase().replace('-', "_"), Writer::new(out).table(recipe.name, &table, true)?);
        code += &format!("pub static {name}: LazyLock<Table> = LazyLock::new(|| {table});\n");
    }
    Ok(fs::write(out.join("cxx.rs"), code)?)
}

fn describe(grammar: &Grammar) -> String {
    // A rule `x__y` is a part of the rule `x`.
    let wholes: Vec<&str> = grammar.nonterminals.iter().map(|name| name.split("__").next().unwrap_or(name)).collect();
    let names: BTreeSet<&str> = wholes.iter().copied().collect();
    let actions: BTreeSet<String> = grammar.productions.iter().map(action).collect();
    let entry = |production: &Production| {
        let rhs = production.rhs.iter().map(|symbol| match *symbol {
            Symbol::Terminal(index) => format!("Symbol::Token(Terminal::{:?}),", Terminal::ALL[usize::from(index)]),
            Symbol::Nonterminal(index) => {
                format!("Symbol::Rule(Nonterminal::{}),", camel_case(wholes[usize::from(index)]))
            }
        });
        format!(
            "Production {{ lhs: Nonterminal::{}, rhs: &[{}], node: {}, action: Action::{} }},\n",
            camel_case(wholes[usize::from(production.lhs)]),
            rhs.collect::<String>(),
            node(production),
            action(production),
        )
    };
    format!(
        "#[derive(Clone, Copy, Debug, PartialEq, Eq)] pub enum Nonterminal {{ {} }}
         impl Nonterminal {{ pub fn name(self) -> &'static str {{ const NAMES: &[&str] = &{:?}; NAMES[self as usize] }} }}
         #[derive(Clone, Copy, Debug, PartialEq, Eq)] pub enum Action {{ {} }}
         pub static PRODUCTIONS: [Production; {}] = [\n{}];\n",
        names.iter().map(|name| camel_case(name) + ",").collect::<String>(),
        Vec::from_iter(&names),
        Vec::from_iter(actions).join(","),
        grammar.productions.len(),
        grammar.productions.iter().map(entry).collect::<String>(),
    )
}
