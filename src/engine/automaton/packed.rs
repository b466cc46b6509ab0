//! A deterministic table in the form that an emitted parser has: each row has a default, and the other entries of all
//! rows lie in one array, where a row fills the gaps of others.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use super::states::State;
use crate::engine::grammar::{Grammar, Symbol};

/// What a parser does in a state, on a token. Reducing by the start production accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Shift(u16),
    Reduce(u16),
    Error,
}

/// The moves of one state.
pub struct Row {
    /// By token.
    pub cells: Vec<(u16, Move)>,
    /// For every other token.
    pub default: Move,
}

/// A sparse matrix. The entry of a row in a column is `values[bases[row] + column]` if `checks` has the column at that
/// index, and else `defaults[row]`. That index is always in bounds. A row with no entry of its own has the base 0.
#[derive(Clone, Debug)]
pub struct Comb {
    pub bases: Vec<i32>,
    pub defaults: Vec<i32>,
    pub checks: Vec<i32>,
    pub values: Vec<i32>,
}

#[derive(Clone, Debug)]
pub struct Packed {
    /// A row for each state, and a column for each terminal. The values are those of [`Move::code`].
    pub actions: Comb,
    /// A row for each nonterminal, and a column for each state.
    pub gotos: Comb,
}

impl Move {
    /// A shift is its state, which is never 0. A reduction by production `p` is `-1 - p`, and an error is 0.
    pub fn code(self) -> i32 {
        match self {
            Move::Shift(state) => state.into(),
            Move::Reduce(production) => -1 - i32::from(production),
            Move::Error => 0,
        }
    }

    fn of_code(code: i32) -> Move {
        match code {
            0 => Move::Error,
            1.. => Move::Shift(code as u16),
            _ => Move::Reduce((-1 - code) as u16),
        }
    }
}

impl Packed {
    pub fn new(grammar: &Grammar, states: &[State], rows: &[Row]) -> Packed {
        let coded =
            |row: &Row| (row.cells.iter().map(|&(token, cell)| (token, cell.code())).collect(), row.default.code());
        let mut gotos = vec![Vec::new(); grammar.nonterminals.len()];
        for (state, number) in states.iter().zip(0..) {
            for &(symbol, target) in &state.edges {
                if let Symbol::Nonterminal(rule) = symbol {
                    gotos[usize::from(rule)].push((number, i32::from(target)));
                }
            }
        }
        Packed {
            actions: Comb::new(rows.iter().map(coded).collect(), grammar.terminals.len()),
            gotos: Comb::new(gotos.into_iter().map(without_commonest).collect(), states.len()),
        }
    }

    pub fn states(&self) -> usize {
        self.actions.bases.len()
    }

    pub fn action(&self, state: u16, token: u16) -> Move {
        Move::of_code(self.actions.get(state, token))
    }

    pub fn goto(&self, state: u16, nonterminal: u16) -> u16 {
        self.gotos.get(nonterminal, state) as u16
    }
}

/// The columns and values of a row, by column, and its default.
type Sparse = (Vec<(u16, i32)>, i32);

fn without_commonest(mut entries: Vec<(u16, i32)>) -> Sparse {
    let mut uses: BTreeMap<i32, usize> = BTreeMap::new();
    entries.iter().for_each(|&(_, value)| *uses.entry(value).or_default() += 1);
    let default = uses.into_iter().max_by_key(|&(_, count)| count).map_or(0, |(value, _)| value);
    entries.retain(|&(_, value)| value != default);
    (entries, default)
}

impl Comb {
    /// Puts each row, the fullest first, at the lowest base where it fits. Only equal rows may share a base.
    fn new(rows: Vec<Sparse>, columns: usize) -> Comb {
        let defaults = rows.iter().map(|&(_, default)| default).collect();
        let mut comb =
            Comb { bases: vec![0; rows.len()], defaults, checks: vec![-1; columns], values: vec![0; columns] };
        let mut order: Vec<usize> = (0..rows.len()).filter(|&row| !rows[row].0.is_empty()).collect();
        order.sort_by_key(|&row| Reverse(rows[row].0.len()));
        let (mut used_bases, mut used_slots) = (Used(vec![1]), Used(Vec::new()));
        let mut placed: HashMap<&[(u16, i32)], usize> = HashMap::new();
        for row in order {
            let base = *placed.entry(&rows[row].0).or_insert_with_key(|entries| {
                let base = first_fit(entries, &used_bases, &used_slots);
                used_bases.insert(base);
                comb.checks.resize(comb.checks.len().max(base + columns), -1);
                comb.values.resize(comb.checks.len(), 0);
                for &(column, value) in *entries {
                    let slot = base + usize::from(column);
                    used_slots.insert(slot);
                    (comb.checks[slot], comb.values[slot]) = (column.into(), value);
                }
                base
            });
            comb.bases[row] = base as i32;
        }
        comb
    }

    pub fn get(&self, row: u16, column: u16) -> i32 {
        let (base, default) = (self.bases[usize::from(row)], self.defaults[usize::from(row)]);
        let slot = base as usize + usize::from(column);
        if base != 0 && self.checks[slot] == i32::from(column) { self.values[slot] } else { default }
    }

    /// Whether [`Comb::get`] stays inside the arrays, for a matrix of this size.
    pub fn is_in_bounds(&self, rows: usize, columns: usize) -> bool {
        (self.bases.len(), self.defaults.len(), self.values.len()) == (rows, rows, self.checks.len())
            && self.bases.iter().all(|&base| base >= 0 && base as usize + columns <= self.checks.len())
    }
}

/// Tries 64 bases at a time.
fn first_fit(entries: &[(u16, i32)], used_bases: &Used, used_slots: &Used) -> usize {
    let mut from = 0;
    loop {
        let narrow = |fits: u64, &(column, _): &(u16, i32)| {
            Some(fits & !used_slots.window(from + usize::from(column))).filter(|&fits| fits != 0)
        };
        if let Some(fits) = entries.iter().try_fold(!used_bases.window(from), narrow) {
            return from + fits.trailing_zeros() as usize;
        }
        from += 64;
    }
}

/// A set of indexes.
struct Used(Vec<u64>);

impl Used {
    fn insert(&mut self, index: usize) {
        self.0.resize(self.0.len().max(index / 64 + 1), 0);
        self.0[index / 64] |= 1 << (index % 64);
    }

    /// A bit for each of the 64 indexes that start at `from`.
    fn window(&self, from: usize) -> u64 {
        let word = |at: usize| u128::from(self.0.get(at).copied().unwrap_or(0));
        ((word(from / 64) | word(from / 64 + 1) << 64) >> (from % 64)) as u64
    }
}
