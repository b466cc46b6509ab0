//! The LR(1) automaton of a grammar, as `lrtable` builds it, with every conflict kept.

use std::collections::HashMap;
use std::fmt::Write;
use std::sync::Arc;

use cfgrammar::yacc::YaccGrammar;
use lrtable::Minimiser;

use super::table::MAX_STATES;
use crate::engine::grammar::{END, Grammar, GrammarError, START, Symbol, YACC};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Item {
    pub production: u16,
    pub dot: u16,
    /// Sorted. Items may share one list.
    pub lookaheads: Arc<[u16]>,
}

#[derive(Clone, Debug)]
pub struct State {
    /// The closed set, sorted.
    pub items: Vec<Item>,
    /// Sorted.
    pub edges: Vec<(Symbol, u16)>,
    /// The symbol on every edge that leads here. The first state has none.
    pub incoming: Option<Symbol>,
}

/// State 0 is the first. The numbering is breadth first, so that it is the same on every run.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub states: Vec<State>,
}

impl State {
    pub fn edge(&self, symbol: Symbol) -> Option<u16> {
        let found = self.edges.binary_search_by_key(&symbol, |&(symbol, _)| symbol);
        found.ok().map(|index| self.edges[index].1)
    }
}

impl Automaton {
    /// The automaton of the productions for which `active` holds.
    pub fn new(grammar: &Grammar, active: impl Fn(u16) -> bool) -> Result<Automaton, GrammarError> {
        grammar.ranks()?;
        let fail = |message: String| GrammarError::new(message, 0);
        let kept: Vec<u16> = (1..grammar.productions.len() as u16).filter(|&index| active(index)).collect();
        let yacc = YaccGrammar::<u32>::new(YACC, &numbered_text(grammar, &kept))
            .map_err(|errors| fail(errors.iter().map(ToString::to_string).collect()))?;
        let (graph, _) = lrtable::from_yacc(&yacc, Minimiser::Pager).map_err(|error| fail(error.to_string()))?;
        if usize::from(graph.all_states_len()) > MAX_STATES {
            return Err(GrammarError::limit("the automaton", MAX_STATES, "states", 0));
        }

        let number = |name: &str| name[1..].parse::<u16>().unwrap_or(END);
        let terminals: Vec<u16> = yacc.iter_tidxs().map(|token| yacc.token_name(token).map_or(END, number)).collect();
        let symbol_of = |symbol: &cfgrammar::Symbol<u32>| match *symbol {
            cfgrammar::Symbol::Token(token) => Symbol::Terminal(terminals[usize::from(token)]),
            cfgrammar::Symbol::Rule(rule) => Symbol::Nonterminal(number(yacc.rule_name_str(rule))),
        };
        let mut queue = vec![(graph.start_state(), None)];
        let mut numbers = HashMap::from([(graph.start_state(), 0)]);
        let mut states = Vec::new();
        while let Some(&(state, incoming)) = queue.get(states.len()) {
            let mut targets: Vec<_> = graph.edges(state).iter().map(|(symbol, &to)| (symbol_of(symbol), to)).collect();
            targets.sort_unstable();
            let edges = targets.into_iter().map(|(symbol, to)| {
                let number = *numbers.entry(to).or_insert_with(|| {
                    queue.push((to, Some(symbol)));
                    (queue.len() - 1) as u16
                });
                (symbol, number)
            });
            let edges = edges.collect();
            let items = graph.closed_state(state).items.iter().map(|(&(production, dot), set)| {
                let mut lookaheads: Vec<u16> = set.iter_set_bits(..).map(|token| terminals[token]).collect();
                lookaheads.sort_unstable();
                let production = if production == yacc.start_prod() { START } else { kept[usize::from(production)] };
                Item { production, dot: usize::from(dot) as u16, lookaheads: lookaheads.into() }
            });
            let mut items: Vec<Item> = items.collect();
            items.sort_unstable();
            states.push(State { items, edges, incoming });
        }
        Ok(Automaton { states })
    }
}

/// The kept productions under numbered names and without precedence, which would settle conflicts.
fn numbered_text(grammar: &Grammar, kept: &[u16]) -> String {
    let spell = |symbol: &Symbol| match symbol {
        Symbol::Terminal(index) => format!(" 't{index}'"),
        Symbol::Nonterminal(index) => format!(" n{index}"),
    };
    let start: String = grammar.productions[usize::from(START)].rhs.iter().map(spell).collect();
    let mut text = format!("%start{start}\n%%\n");
    for &index in kept {
        let production = &grammar.productions[usize::from(index)];
        let rhs: String = production.rhs.iter().map(spell).collect();
        let _ = writeln!(text, "n{}:{rhs};", production.lhs);
    }
    text
}
