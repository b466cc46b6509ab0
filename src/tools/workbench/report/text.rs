//! A report for a reader: the verdict and the conflicts first, since the states run long.

use std::io::{self, Write};

use super::view::{ConflictView, LevelView, RuleView, StateView, View};
use crate::engine::analysis::levels::Level;
use crate::engine::analysis::yields::MAX_TOKENS;
use crate::engine::escape::printable;
use crate::engine::yacc::definition::Syntax;
use crate::engine::yacc::deterministic::Conflicts;

pub fn write(view: &View, out: &mut dyn Write) -> io::Result<()> {
    write_verdict(view, out)?;
    let level = view.shown.level.title();
    if !view.shown.conflicts.is_empty() {
        writeln!(out, "\nConflicts at {level}")?;
        view.conflicts().try_for_each(|conflict| write_conflict(&conflict, out))?;
    }
    writeln!(out, "\nTerminals\n  {}\n\nNonterminals", view.grammar().terminals.join(" "))?;
    view.rules().try_for_each(|rule| write_rule(&rule, out))?;
    writeln!(out, "\nProductions")?;
    view.productions().enumerate().try_for_each(|(index, production)| writeln!(out, "  {index:>3}  {production}"))?;
    writeln!(out, "\nStates at {level}")?;
    view.states().enumerate().try_for_each(|(number, state)| write_state(number, &state, out))
}

fn write_verdict(view: &View, out: &mut dyn Write) -> io::Result<()> {
    let (name, level) = (printable(view.name.as_bytes()), view.shown.level.title());
    let proviso = if view.shown.settled > 0 { ", given its precedences" } else { "" };
    let Conflicts { shift_reduce, reduce_reduce } = view.shown.counts;
    match (view.weakest, view.shown.conflicts.is_empty()) {
        (Some(weakest), true) => {
            writeln!(out, "{name} is {}{proviso}: that is the weakest level with no conflict.", weakest.title())?
        }
        (None, true) => writeln!(out, "{name} has no conflict at {level}{proviso}.")?,
        (_, false) if view.syntax() == Syntax::Yacc => writeln!(
            out,
            "{name} has conflicts at {level}: {shift_reduce} shift/reduce, {reduce_reduce} reduce/reduce."
        )?,
        (_, false) if view.is_search && view.summaries.len() == Level::ALL.len() => {
            writeln!(out, "{name} has conflicts at every level.")?
        }
        (_, false) => writeln!(out, "{name} has conflicts at {level}.")?,
    }
    if view.summaries.iter().any(|summary| summary.level == Level::Lr05 && summary.conflicts == 0)
        && view.weakest.is_none_or(|weakest| weakest > Level::Lr0)
    {
        writeln!(out, "Note: LR(0.5) shifts wherever it can, so it counts no shift/reduce conflict.")?;
    }
    if view.is_abridged {
        writeln!(out, "Note: there are so many items that a state shows only its kernel and its empty productions.")?;
    }
    if let Err(cycle) = view.grammar().ranks() {
        writeln!(out, "Note: {cycle}.")?;
    }
    for rule in view.rules() {
        if !rule.productive {
            writeln!(out, "Note: `{}` derives no input.", rule.name)?;
        } else if !rule.reachable {
            writeln!(out, "Note: the start rule does not lead to `{}`.", rule.name)?;
        }
    }
    writeln!(out, "\n  level     states  conflicts  settled by precedence")?;
    for LevelView { level, states, conflicts, settled_by_precedence: settled, .. } in &view.summaries {
        writeln!(out, "  {:8} {states:7} {conflicts:10} {settled:22}", level.title())?;
    }
    let mut skipped = Level::ALL.iter().skip(view.summaries.len()).filter(|_| view.is_search);
    skipped.try_for_each(|level| writeln!(out, "  {:8} past the limit", level.title()))
}

fn write_conflict(conflict: &ConflictView<'_>, out: &mut dyn Write) -> io::Result<()> {
    let ConflictView { state, token, kind, .. } = conflict;
    writeln!(out, "\n  state {state}, on {token}: {kind}")?;
    conflict.shifts.iter().try_for_each(|item| writeln!(out, "    shift   {item}"))?;
    conflict.reductions.iter().try_for_each(|production| writeln!(out, "    reduce  {production}"))?;
    let before_token = |symbols: &[&str]| [symbols, &["•", token]].concat().join(" ");
    writeln!(out, "    stack   {}", before_token(&conflict.stack))?;
    match &conflict.input {
        Some(input) => writeln!(out, "    input   {}", before_token(input))?,
        None => writeln!(out, "    input   longer than {MAX_TOKENS} tokens")?,
    }
    match conflict.rules {
        None => Ok(()),
        Some([]) => writeln!(out, "    rules   none is needed: LALR(1) has no conflict here"),
        Some(rules) => {
            let names: Vec<String> = rules.iter().map(|rule| format!("{rule} ({})", rule.clause())).collect();
            writeln!(out, "    rules   {}", names.join(", "))
        }
    }
}

fn write_rule(rule: &RuleView<'_>, out: &mut dyn Write) -> io::Result<()> {
    let list = |tokens: &[&str]| if tokens.is_empty() { "(none)".into() } else { tokens.join(" ") };
    let nullable = if rule.nullable { " (nullable)" } else { "" };
    writeln!(out, "  {}{nullable}{}", rule.name, if rule.line_like == Some(true) { " (line-like)" } else { "" })?;
    writeln!(out, "    FIRST   {}\n    FOLLOW  {}", list(&rule.first), list(&rule.follow))
}

fn write_state(number: usize, state: &StateView<'_>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "\n  state {number}")?;
    for item in &state.items {
        match &item.lookaheads {
            Some(tokens) => writeln!(out, "    {}  [{}]", item.item, tokens.join(" "))?,
            None => writeln!(out, "    {}", item.item)?,
        }
    }
    state.edges.iter().try_for_each(|edge| writeln!(out, "    on {} go to {}", edge.symbol, edge.state))?;
    state.precedence.iter().try_for_each(|cell| {
        let kept = if cell.kept.is_empty() { "an error".into() } else { cell.kept.join(" or ") };
        writeln!(out, "    on {}, by precedence: {kept}, and not {}", cell.token, cell.dropped.join(" or "))
    })
}
