//! Actions that a table leaves out on purpose, each with its reason.

use crate::engine::grammar::{Grammar, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dropped {
    /// A reduction, on a token that the state also shifts.
    ReduceForShift { production: u16, token: u16 },
    /// A reduction, on one token in every state.
    ReduceOn { production: u16, token: u16 },
    /// A reduction, on every token, where `winner` is complete too.
    ReduceForReduce { production: u16, winner: u16 },
    /// A shift, in the states that `symbol` leads to.
    ShiftAfter { token: u16, symbol: u16 },
    /// One action of one cell: the reduction by a production with its dot, or else the shift.
    InState { state: u16, token: u16, reduction: Option<(u16, u16)> },
}

#[derive(Clone, Debug)]
pub struct Exclusion {
    pub dropped: Dropped,
    pub reason: String,
}

/// Reads entries of three lines: `drop`, then `for`, `on` or `after`, then `why`.
pub fn read(text: &str, grammar: &Grammar) -> Result<Vec<Exclusion>, String> {
    let lines: Vec<(&str, &str)> = text
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split_once(' '))
        .map(|(key, value)| (key, value.trim()))
        .collect();
    let index = |names: &[String], name: &str| names.iter().position(|known| known == name).map(|at| at as u16);
    let production = |text: &str| (0..grammar.productions.len() as u16).find(|&at| grammar.show(at, None) == text);
    let entry = |lines: &[(&str, &str)]| {
        let [("drop", dropped), (key, rival), ("why", reason)] = *lines else { return None };
        let dropped = match (key, index(&grammar.terminals, rival)) {
            ("for", Some(token)) => Dropped::ReduceForShift { production: production(dropped)?, token },
            ("on", Some(token)) => Dropped::ReduceOn { production: production(dropped)?, token },
            ("for", None) => Dropped::ReduceForReduce { production: production(dropped)?, winner: production(rival)? },
            ("after", _) => Dropped::ShiftAfter {
                token: index(&grammar.terminals, dropped)?,
                symbol: index(&grammar.nonterminals, rival)?,
            },
            _ => return None,
        };
        Some(Exclusion { dropped, reason: reason.into() })
    };
    lines.chunks(3).map(|lines| entry(lines).ok_or_else(|| format!("cannot read the entry {lines:?}"))).collect()
}

impl Dropped {
    /// The symbol whose states lose a shift.
    pub fn after(self) -> Option<Symbol> {
        match self {
            Dropped::ShiftAfter { symbol, .. } => Some(Symbol::Nonterminal(symbol)),
            _ => None,
        }
    }
}
