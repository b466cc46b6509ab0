//! Turns an automaton into a [`Table`].

use std::collections::HashMap;

use super::exclusion::{Dropped, Exclusion};
use super::states::{Automaton, State};
use super::table::{Cell, MAX_STATES, Matrix, NO_ROW, Table};
use crate::engine::grammar::{Grammar, GrammarError, START, Symbol, all_nullable};

/// Which kind of parser a table is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Every action is kept, and a production is reduced as soon as the rest of it can be empty,
    /// after "Right Nulled GLR Parsers". That is what makes hidden left recursion work.
    General,
    /// A conflict is an error.
    Deterministic,
}

pub fn compile(
    grammar: &Grammar,
    automaton: &Automaton,
    mode: Mode,
    exclusions: &[Exclusion],
) -> Result<Table, GrammarError> {
    let fail = |message: String| GrammarError::new(message, 0);
    let nullable = grammar.nullable();
    let ranks = grammar.ranks()?;
    let states = automaton.states.len();
    let mut actions = vec![Cell::ERROR.0; grammar.terminals.len() * states];
    let mut choices = vec![0];
    let mut lists: HashMap<Vec<u32>, Cell> = HashMap::new();
    let mut used = vec![false; exclusions.len()];
    let mut conflicts = Vec::new();
    let mut by_state: HashMap<Option<usize>, Vec<usize>> = HashMap::new();
    for (index, exclusion) in exclusions.iter().enumerate() {
        let place = if let Dropped::InState { state, .. } = exclusion.dropped { Some(state.into()) } else { None };
        by_state.entry(place).or_default().push(index);
    }

    for (number, state) in automaton.states.iter().enumerate() {
        let mut cells = all_actions(grammar, state, mode, &nullable);
        for &index in [None, Some(number)].iter().filter_map(|place| by_state.get(place)).flatten() {
            used[index] |= exclude(&mut cells, state, exclusions[index].dropped);
        }
        for (terminal, list) in cells.into_iter().enumerate() {
            if mode == Mode::Deterministic && list.len() > 1 {
                conflicts.push(describe_conflict(grammar, number, terminal, &list));
            }
            let cell = match list[..] {
                [] => Cell::ERROR,
                [only] if is_simple(grammar, only, mode) => only,
                _ => *lists.entry(list.iter().map(|cell| cell.0).collect()).or_insert_with_key(|words| {
                    let cell = Cell::list(choices.len());
                    choices.push(words.len() as u32);
                    choices.extend(words);
                    cell
                }),
            };
            actions[terminal * states + number] = cell.0;
        }
    }
    if !conflicts.is_empty() {
        return Err(fail(format!("conflicts that are not listed:\n{}", conflicts.join("\n"))));
    }
    if let Some(unused) = used.iter().position(|used| !used) {
        return Err(fail(format!("this entry removes nothing: {}", exclusions[unused].reason)));
    }

    let (gotos, rows) = chain_rows(grammar, automaton, &actions);
    if rows.len() > MAX_STATES {
        return Err(GrammarError::limit("the automaton", MAX_STATES, "states", 0));
    }
    let chains = (0..grammar.terminals.len()).flat_map(|terminal| rows.iter().map(move |row| row[terminal]));
    let symbols = automaton.states.iter().map(|state| match state.incoming {
        Some(Symbol::Nonterminal(symbol)) => symbol,
        _ => 0,
    });
    let (tail_offsets, tails) = nullable_tails(grammar, &nullable);
    let empties: Vec<[u16; 2]> = (grammar.productions.iter().zip(0..))
        .filter(|(production, index)| *index != START && all_nullable(&production.rhs, &nullable))
        .map(|(production, index)| [production.lhs, index])
        .collect();
    Ok(Table {
        states,
        rows: rows.len(),
        actions: Matrix::dense(grammar.terminals.len(), actions),
        choices: choices.into(),
        gotos: Matrix::dense(grammar.nonterminals.len(), gotos),
        chains: Matrix::dense(grammar.terminals.len(), chains.collect()),
        symbols: symbols.collect(),
        ranks: ranks.into(),
        lengths: grammar.productions.iter().map(|production| production.rhs.len() as u16).collect(),
        silent: grammar.productions.iter().map(|production| u16::from(production.silent)).collect(),
        tail_offsets: tail_offsets.into(),
        tails: tails.into(),
        empties: empties.concat().into(),
    })
}

/// For each terminal, the actions that the state's items call for.
fn all_actions(grammar: &Grammar, state: &State, mode: Mode, nullable: &[bool]) -> Vec<Vec<Cell>> {
    let mut cells = vec![Vec::new(); grammar.terminals.len()];
    for &(symbol, target) in &state.edges {
        if let Symbol::Terminal(terminal) = symbol {
            cells[usize::from(terminal)].push(Cell::shift(target));
        }
    }
    for item in &state.items {
        let production = &grammar.productions[usize::from(item.production)];
        let rest = &production.rhs[usize::from(item.dot)..];
        let nulled = mode == Mode::General && item.production != START && all_nullable(rest, nullable);
        if rest.is_empty() || nulled {
            for &terminal in item.lookaheads.iter() {
                let cell = Cell::reduce(item.production, usize::from(item.dot), production.lhs);
                cells[usize::from(terminal)].push(cell);
            }
        }
    }
    cells
}

/// Returns whether anything was removed.
fn exclude(cells: &mut [Vec<Cell>], state: &State, dropped: Dropped) -> bool {
    let reduces = |cell: &Cell, production: u16| cell.is_reduce() && cell.production() == production;
    let before: usize = cells.iter().map(Vec::len).sum();
    match dropped {
        Dropped::ReduceForShift { production, token } => {
            if state.edge(Symbol::Terminal(token)).is_some() {
                cells[usize::from(token)].retain(|cell| !reduces(cell, production));
            }
        }
        Dropped::ReduceOn { production, token } => cells[usize::from(token)].retain(|cell| !reduces(cell, production)),
        Dropped::ReduceForReduce { production, winner } => {
            if cells.iter().flatten().any(|cell| reduces(cell, winner)) {
                cells.iter_mut().for_each(|list| list.retain(|cell| !reduces(cell, production)));
            }
        }
        Dropped::ShiftAfter { token, .. } => {
            if state.incoming == dropped.after() {
                cells[usize::from(token)].retain(|cell| !cell.is_shift());
            }
        }
        Dropped::InState { token, reduction, .. } => cells[usize::from(token)]
            .retain(|cell| cell.is_reduce().then(|| (cell.production(), cell.length() as u16)) != reduction),
    }
    cells.iter().map(Vec::len).sum::<usize>() < before
}

/// Whether a plain LR loop can take this action without looking further.
fn is_simple(grammar: &Grammar, cell: Cell, mode: Mode) -> bool {
    if cell.is_shift() {
        return true;
    }
    let whole = cell.length() > 0 && cell.length() == grammar.productions[usize::from(cell.production())].rhs.len();
    cell.production() != START && (whole || mode == Mode::Deterministic)
}

fn describe_conflict(grammar: &Grammar, state: usize, terminal: usize, list: &[Cell]) -> String {
    let describe = |cell: &Cell| if cell.is_shift() { "shift".into() } else { grammar.show(cell.production(), None) };
    let actions: Vec<String> = list.iter().map(describe).collect();
    format!("state {state}, on {}: {}", grammar.terminals[terminal], actions.join("  /  "))
}

/// The goto table, and the distinct rows that it points to.
fn chain_rows(grammar: &Grammar, automaton: &Automaton, actions: &[u32]) -> (Vec<u16>, Vec<Vec<u16>>) {
    let states = automaton.states.len();
    let mut gotos = vec![NO_ROW; grammar.nonterminals.len() * states];
    let mut rows = Vec::new();
    let mut numbers: HashMap<Vec<u16>, u16> = HashMap::new();
    for (number, state) in automaton.states.iter().enumerate() {
        for &(symbol, first) in &state.edges {
            let Symbol::Nonterminal(nonterminal) = symbol else { continue };
            let row = (0..grammar.terminals.len()).map(|terminal| {
                let mut target = first;
                loop {
                    let cell = Cell(actions[terminal * states + usize::from(target)]);
                    let silent = cell.is_reduce() && grammar.productions[usize::from(cell.production())].silent;
                    match state.edge(Symbol::Nonterminal(cell.lhs())) {
                        Some(next) if silent => target = next,
                        _ => return target,
                    }
                }
            });
            gotos[usize::from(nonterminal) * states + number] =
                *numbers.entry(row.collect()).or_insert_with_key(|row| {
                    rows.push(row.clone());
                    (rows.len() - 1) as u16
                });
        }
    }
    (gotos, rows)
}

fn nullable_tails(grammar: &Grammar, nullable: &[bool]) -> (Vec<u32>, Vec<u16>) {
    let mut offsets = vec![0];
    let mut tails = Vec::new();
    for production in &grammar.productions {
        let first = tails.len();
        tails.extend(production.rhs.iter().rev().map_while(|symbol| match *symbol {
            Symbol::Nonterminal(index) if nullable[usize::from(index)] => Some(index),
            _ => None,
        }));
        tails[first..].reverse();
        offsets.push(tails.len() as u32);
    }
    (offsets, tails)
}
