//! Writes a table with its grammar and its item sets, for the validator in `proof/`. `docs/validator.md` has the format.
//!
//! It reads the table through the methods that the engines use, and judges nothing.

use std::fmt::Write;

use super::actions::{Action, Demands};
use super::certificate::{Certificate, ValidationError};
use super::first::First;
use crate::engine::automaton::compile::Mode;
use crate::engine::automaton::states::State;
use crate::engine::automaton::table::{Cell, Table};
use crate::engine::escape::printable;
use crate::engine::grammar::Symbol;

/// It fails only on a table that cannot be read.
pub fn export(name: &str, certificate: &Certificate<'_>, table: &Table) -> Result<String, ValidationError> {
    let grammar = certificate.grammar;
    let (terminals, nonterminals, productions) =
        (grammar.terminals.len(), grammar.nonterminals.len(), grammar.productions.len());
    if table.states != certificate.automaton.states.len() || !table.is_in_bounds(terminals, nonterminals, productions) {
        return Err(ValidationError::out_of_bounds());
    }
    let is_right_nulled = u8::from(certificate.mode == Mode::General);
    let mut out = format!("table 1 {}\n", printable(name.as_bytes()));
    _ = writeln!(out, "size {terminals} {nonterminals} {productions} {} {is_right_nulled}", table.states);
    for (production, index) in grammar.productions.iter().zip(0..) {
        let (is_active, is_silent) =
            (u8::from(certificate.active[usize::from(index)]), u8::from(table.is_silent(index)));
        let rhs = symbols(production.rhs.iter().copied());
        _ = writeln!(out, "production {index} {is_active} {is_silent} {}{rhs}", production.lhs);
    }
    for rule in 0..nonterminals as u16 {
        _ = writeln!(out, "nonterminal {rule} {}{}", table.rank(rule), numbers(table.empty_productions(rule)));
    }
    let left_out = Demands::new(certificate, First::new(certificate))?.left_out;
    for ((state, number), left_out) in certificate.states().zip(left_out) {
        _ = writeln!(out, "state {number}");
        write_certificate(&mut out, certificate, state, &left_out);
        write_row(&mut out, certificate, table, state, number).ok_or_else(ValidationError::out_of_bounds)?;
    }
    Ok(out + "end\n")
}

fn numbers(all: impl IntoIterator<Item = u16>) -> String {
    all.into_iter().fold(String::new(), |text, number| text + " " + &number.to_string())
}

fn symbols(all: impl IntoIterator<Item = Symbol>) -> String {
    let word = |symbol| match symbol {
        Symbol::Terminal(terminal) => format!(" t{terminal}"),
        Symbol::Nonterminal(rule) => format!(" n{rule}"),
    };
    all.into_iter().map(word).collect()
}

fn write_certificate(out: &mut String, certificate: &Certificate<'_>, state: &State, left_out: &[(u16, Action)]) {
    for item in &state.items {
        let mut bits = vec!['0'; item.lookaheads.last().map_or(1, |&last| usize::from(last) + 1)];
        item.lookaheads.iter().for_each(|&terminal| bits[usize::from(terminal)] = '1');
        _ = writeln!(out, "item {} {} {}", item.production, item.dot, String::from_iter(bits.iter().rev()));
    }
    state.edges.iter().for_each(|&(symbol, target)| _ = writeln!(out, "edge{} {target}", symbols([symbol])));
    for &(token, action) in left_out {
        _ = match action {
            Action::Shift(target) => writeln!(out, "lacks {token} shift {target}"),
            Action::Reduce { production: index, dot } => {
                let production = certificate.production(index);
                let nulled = symbols(production.rhs[usize::from(dot)..].iter().copied());
                writeln!(out, "lacks {token} reduce {index} {dot} {}{nulled}", production.lhs)
            }
        };
    }
}

/// Where a state has no edge, its goto may hold anything, so it is not written. The theorem of safety says that no run asks.
fn write_row(out: &mut String, certificate: &Certificate<'_>, table: &Table, state: &State, number: u16) -> Option<()> {
    let tokens = 0..certificate.grammar.terminals.len() as u16;
    for token in tokens.clone() {
        for cell in table.all_actions(number, token).iter().map(|&cell| Cell(cell)) {
            if cell.is_shift() {
                _ = writeln!(out, "action {token} shift {}", cell.target());
                continue;
            }
            let index = Some(cell.production()).filter(|&index| usize::from(index) < certificate.active.len())?;
            table.length(index).checked_sub(cell.length()).filter(|&missing| missing <= table.tail(index).len())?;
            let nulled = symbols(table.nulled(cell).iter().map(|&rule| Symbol::Nonterminal(rule)));
            _ = writeln!(out, "action {token} reduce {index} {} {}{nulled}", cell.length(), cell.lhs());
        }
    }
    for &(symbol, _) in &state.edges {
        if let Symbol::Nonterminal(rule) = symbol
            && table.has_goto(number, rule)
        {
            let targets: Vec<u16> = tokens.clone().map(|token| table.goto(number, rule, token)).collect();
            let shown = if targets.iter().all(|&target| target == targets[0]) { 1 } else { targets.len() };
            _ = writeln!(out, "goto {rule}{}", numbers(targets.into_iter().take(shown)));
        }
    }
    Some(())
}
