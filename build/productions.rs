//! Writes a grammar's nonterminals and productions as Rust, so that code names them by constants.

use std::collections::BTreeSet;

use crate::engine::automaton::compile::Mode;
use crate::engine::grammar::{Grammar, Production, Symbol};
use crate::syntax::token::TokenKind;

pub fn describe(grammar: &Grammar, mode: Mode) -> String {
    let variants: Vec<String> = grammar.nonterminals.iter().map(|name| camel_case(name)).collect();
    let count = variants.len();
    let all: String = variants.iter().map(|name| format!("Nonterminal::{name},")).collect();
    let mut code = format!(
        "#[derive(Clone, Copy, Debug, PartialEq, Eq)] #[repr(u16)] pub enum Nonterminal {{ {} }}
         #[allow(dead_code, reason = \"each engine uses one of these\")] impl Nonterminal {{
             pub const ALL: [Nonterminal; {count}] = [{all}];
             pub const NAMES: [&str; {count}] = {:?};
         }}\n",
        variants.join(","),
        grammar.nonterminals,
    );
    let entries: String = match mode {
        Mode::General => grammar.productions.iter().map(|production| general(production, &variants)).collect(),
        Mode::Deterministic => {
            let actions: BTreeSet<String> = grammar.productions.iter().map(action).collect();
            let actions: Vec<String> = actions.into_iter().collect();
            code +=
                &format!("#[derive(Clone, Copy, Debug, PartialEq, Eq)] pub enum Action {{ {} }}\n", actions.join(","));
            grammar.productions.iter().map(deterministic).collect()
        }
    };
    code + &format!("pub static PRODUCTIONS: [Production; {}] = [\n{entries}];\n", grammar.productions.len())
}

fn general(production: &Production, nonterminals: &[String]) -> String {
    let rhs = production.rhs.iter().map(|symbol| match *symbol {
        Symbol::Terminal(index) => format!("Symbol::Token(TokenKind::{:?}),", TokenKind::ALL[usize::from(index)]),
        Symbol::Nonterminal(index) => format!("Symbol::Rule(Nonterminal::{}),", nonterminals[usize::from(index)]),
    });
    format!(
        "Production {{ lhs: Nonterminal::{}, rhs: &[{}], node: {}, widens: {} }},\n",
        nonterminals[usize::from(production.lhs)],
        rhs.collect::<String>(),
        node(production),
        production.action == "widen",
    )
}

fn deterministic(production: &Production) -> String {
    format!("Production {{ node: {}, action: Action::{} }},\n", node(production), action(production))
}

pub fn node(production: &Production) -> String {
    let word = production.action.split_whitespace().find(|word| word.starts_with(char::is_uppercase));
    word.map_or("None".into(), |kind| format!("Some(NodeKind::{kind})"))
}

pub fn action(production: &Production) -> String {
    let word = production.action.split_whitespace().find(|word| word.starts_with(char::is_lowercase));
    camel_case(word.unwrap_or("none"))
}

pub fn camel_case(name: &str) -> String {
    if name == "^" {
        return "Start".into();
    }
    name.split('_').map(|word| word[..1].to_uppercase() + &word[1..].to_lowercase()).collect()
}
