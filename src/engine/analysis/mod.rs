//! The textbook analyses of a grammar: its FIRST and FOLLOW sets, and its automata from LR(0) to LR(1).

pub mod bits;
pub mod levels;
pub mod sets;
pub mod yields;
