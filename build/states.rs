//! Writes what the engines need to know of each state, as Rust. It names symbols by the generated
//! constants, so what a rule makes of them is decided in code that a renamed symbol breaks.

use std::collections::BTreeSet;

use crate::engine::automaton::compile::Mode;
use crate::engine::automaton::states::{Automaton, State};
use crate::engine::grammar::{Grammar, Production, Symbol};
use crate::productions::camel_case;

/// The elements of an array with an entry for each state.
pub fn describe(grammar: &Grammar, automaton: &Automaton, mode: Mode) -> String {
    let note = match mode {
        Mode::General => context,
        Mode::Deterministic => dialect,
    };
    automaton.states.iter().map(|state| note(grammar, state) + ",").collect()
}

/// The productions that a state is in the middle of, each with how many of its symbols are read.
fn kernel<'a>(grammar: &'a Grammar, state: &'a State) -> impl Iterator<Item = (&'a Production, usize)> {
    let items = state.items.iter().filter(|item| item.dot > 0);
    items.map(|item| (&grammar.productions[usize::from(item.production)], usize::from(item.dot)))
}

/// A call of `tables::general::checkpoint`, with the nonterminal that leads to the state, the left sides of its
/// kernel, and the nonterminals that may come next.
fn context(grammar: &Grammar, state: &State) -> String {
    let Some(Symbol::Nonterminal(reduced)) = state.incoming else { return "None".into() };
    let name = |index: u16| format!("Nonterminal::{},", camel_case(&grammar.nonterminals[usize::from(index)]));
    let parents: BTreeSet<String> = kernel(grammar, state).map(|(production, _)| name(production.lhs)).collect();
    let next = kernel(grammar, state).filter_map(|(production, dot)| match production.rhs.get(dot) {
        Some(&Symbol::Nonterminal(next)) => Some(name(next)),
        _ => None,
    });
    let [parents, next] = [parents, next.collect()].map(String::from_iter);
    format!("checkpoint({} &[{parents}], &[{next}])", name(reduced))
}

/// The dialect that a parser has committed to in a state of a deterministic table. An action marks its
/// production as part of one by `@gnu` or `@c23`, which names a variant of `Dialect`.
fn dialect(grammar: &Grammar, state: &State) -> String {
    let marks: BTreeSet<Option<&str>> = kernel(grammar, state).map(|(production, _)| mark(production)).collect();
    match marks.first() {
        Some(Some(mark)) if marks.len() == 1 => format!("Some(Dialect::{})", camel_case(mark)),
        _ => "None".into(),
    }
}

fn mark(production: &Production) -> Option<&str> {
    production.action.split_whitespace().find_map(|word| word.strip_prefix('@'))
}
