//! Settles a conflict by the next few terminals, where they leave only one action alive.
//!
//! Most conflicts in real text are of this kind: in `f(a, b)` the reading that declares `a` dies at
//! the comma. Trying each action on bare states costs less than a graph-structured stack, and the answer depends on so
//! little that it can be remembered. A reading that is dropped here is part of no tree.

use crate::engine::automaton::table::{Cell, Table};

/// How many terminals are looked at.
pub const TERMINALS: usize = 5;
/// How many steps one trial may take, and how high its stack may grow.
const STEPS: usize = 64;
const HEIGHT: usize = 24;

/// In place of a state that lies below the bottom of the stack.
const UNKNOWN: u16 = u16::MAX;

/// All that an answer depends on: the states at the top of the stack, and the next terminals.
struct Question<'a> {
    states: &'a [u16],
    terminals: &'a [u16],
}

/// Answers questions of `WORDS` words, which are [`TERMINALS`] terminals and otherwise states. More states
/// settle more conflicts, but fewer of the questions repeat.
#[derive(Clone, Default)]
pub struct Lookahead<const WORDS: usize, const SLOTS: usize> {
    /// A cache of questions with their answers. It is allocated at the first question.
    answers: Vec<([u16; WORDS], Cell)>,
}

#[derive(Clone, Copy)]
struct Trial {
    states: [u16; HEIGHT],
    top: usize,
    read: usize,
}

impl<const WORDS: usize, const SLOTS: usize> Lookahead<WORDS, SLOTS> {
    /// The one action that can go on, if a plain LR loop can take it. Otherwise [`Cell::ERROR`].
    /// `state` gives the state at a depth of the stack, where the top is at 0.
    #[inline(always)]
    pub fn settle(&mut self, table: &Table, state: impl Fn(usize) -> Option<u16>, ahead: [u16; TERMINALS]) -> Cell {
        let depth = WORDS - TERMINALS;
        let key: [u16; WORDS] =
            std::array::from_fn(
                |at| if at < depth { state(depth - 1 - at).unwrap_or(UNKNOWN) } else { ahead[at - depth] },
            );
        let hash = key.as_chunks::<4>().0.iter().fold(0u64, |hash, words| {
            let bits = words.iter().fold(0, |bits, &word| bits << 16 | u64::from(word));
            (hash.rotate_left(29) ^ bits).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        });
        if self.answers.is_empty() {
            self.answers = vec![([UNKNOWN; WORDS], Cell::ERROR); SLOTS];
        }
        let slot = &mut self.answers[(hash >> (64 - SLOTS.ilog2())) as usize];
        if slot.0 != key {
            slot.0 = key;
            let (states, terminals) = slot.0.split_at(depth);
            slot.1 = work_out(table, &Question { states, terminals });
        }
        slot.1
    }
}

#[inline(never)]
fn work_out(table: &Table, question: &Question<'_>) -> Cell {
    let mut start = Trial { states: [UNKNOWN; HEIGHT], top: question.states.len(), read: 0 };
    start.states[1..=start.top].copy_from_slice(question.states);
    let actions = table.all_actions(start.states[start.top], question.terminals[0]).iter().map(|&cell| Cell(cell));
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
fn may_live(table: &Table, question: &Question<'_>, mut trial: Trial, mut cell: Cell, steps: &mut usize) -> bool {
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
