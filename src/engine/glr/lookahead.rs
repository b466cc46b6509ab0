//! Settles a conflict by the next few terminals, where they leave only one action alive.
//!
//! Most conflicts in real text are of this kind: in `f(a, b)` the reading that declares `a` dies at
//! the comma. Trying each action on bare states costs less than a graph-structured stack, and the answer depends on so
//! little that it can be remembered. A reading that is dropped here is part of no tree.

use crate::engine::automaton::table::{Cell, Table};

/// How many terminals are looked at, and how many states from the top of the stack.
pub const TERMINALS: usize = 5;
pub const STATES: usize = 3;
/// How many steps one trial may take, and how high its stack may grow.
const STEPS: usize = 64;
const HEIGHT: usize = 16;
const SLOTS: usize = 1 << 11;

/// All that an answer depends on. Below the bottom of the stack, a state is [`UNKNOWN`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Question {
    pub states: [u16; STATES],
    pub terminals: [u16; TERMINALS],
}

pub const UNKNOWN: u16 = u16::MAX;

#[derive(Clone, Default)]
pub struct Lookahead {
    /// A cache that holds the bits of a question with its answer. It is allocated at the first question.
    answers: Vec<([u64; 2], Cell)>,
}

#[derive(Clone, Copy)]
struct Trial {
    states: [u16; HEIGHT],
    top: usize,
    read: usize,
}

impl Lookahead {
    /// The one action that can go on, if a plain LR loop can take it. Otherwise [`Cell::ERROR`].
    #[inline]
    pub fn settle(&mut self, table: &Table, question: Question) -> Cell {
        let words = question.states.iter().chain(&question.terminals);
        let key = words.fold(0u128, |key, &word| key << 16 | u128::from(word));
        let key = [key as u64, (key >> 64) as u64];
        let hash = (key[0] ^ key[1].wrapping_mul(0x243f_6a88_85a3_08d3)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        if self.answers.is_empty() {
            self.answers = vec![([u64::MAX; 2], Cell::ERROR); SLOTS];
        }
        let slot = &mut self.answers[(hash >> (64 - SLOTS.ilog2())) as usize];
        if slot.0 != key {
            *slot = (key, work_out(table, &question));
        }
        slot.1
    }
}

#[inline(never)]
fn work_out(table: &Table, question: &Question) -> Cell {
    let mut start = Trial { states: [UNKNOWN; HEIGHT], top: STATES, read: 0 };
    start.states[1..=STATES].copy_from_slice(&question.states);
    let actions = table.all_actions(start.states[STATES], question.terminals[0]).iter().map(|&cell| Cell(cell));
    let mut alive = actions.filter(|&cell| may_live(table, question, start, cell, &mut { STEPS }));
    match (alive.next(), alive.next()) {
        (Some(cell), None) if cell.is_shift() || is_plain_reduction(table, cell) => cell,
        _ => Cell::ERROR,
    }
}

pub fn is_plain_reduction(table: &Table, cell: Cell) -> bool {
    cell.is_reduce() && !cell.accepts() && cell.length() > 0 && cell.length() == table.length(cell.production())
}

/// Whether a stack that takes the action `cell` may survive the question's terminals. In doubt it may. It
/// recurses at a conflict, but no deeper than [`STEPS`].
fn may_live(table: &Table, question: &Question, mut trial: Trial, mut cell: Cell, steps: &mut usize) -> bool {
    loop {
        let Some(left) = steps.checked_sub(1).filter(|_| trial.top + 1 < HEIGHT) else { return true };
        *steps = left;
        let state = if cell.is_shift() {
            trial.read += 1;
            cell.target()
        } else {
            match trial.top.checked_sub(cell.length()) {
                Some(below) if trial.states[below] != UNKNOWN && is_plain_reduction(table, cell) => trial.top = below,
                _ => return true,
            }
            table.goto(trial.states[trial.top], cell.lhs(), question.terminals[trial.read])
        };
        let Some(&terminal) = question.terminals.get(trial.read) else { return true };
        trial.top += 1;
        trial.states[trial.top] = state;
        cell = match table.all_actions(state, terminal) {
            &[only] => Cell(only),
            cells => return cells.iter().any(|&cell| may_live(table, question, trial, Cell(cell), steps)),
        };
    }
}
