//! The text that `explain` prints.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::account::{Narrator, text_of};
use super::judged::Judged;
use super::tracer::{Selection, TraceError, Tracer, outline, tree_of};
use crate::c::error::Error;
use crate::c::filters::trace::Choice;
use crate::c::tree::Tree;
use crate::engine::picture::{Ambiguity, Explanation, Text};
use crate::syntax::options::Options;
use crate::syntax::unit::Input;

const INDENT: &str = "           ";

/// Writes each chosen ambiguity of a text, up to any refusal, and then the refusal. The inner error
/// is the text's own, or says why the job could not be done.
pub fn explain(
    input: Input<'_>,
    options: &Options,
    selection: Selection,
    out: &mut impl Write,
) -> io::Result<Result<(), Error>> {
    #[cfg(feature = "cxx")]
    if options.standard.is_cxx() {
        return super::cxx::explain(input, options, selection, out);
    }
    let outline = outline(input, options);
    let failure = match tree_of(&outline) {
        Some(tree) => write_all(tree, outline.is_ok(), options, selection, out)?,
        None => None,
    };
    Ok(failure.map_or(outline.map(drop), Err))
}

fn write_all(
    tree: &Tree,
    is_valid: bool,
    options: &Options,
    selection: Selection,
    out: &mut impl Write,
) -> io::Result<Option<Error>> {
    let (unit, text) = (&tree.unit, text_of(&tree.unit));
    let mut narrator = Narrator::new(unit, &text);
    let mut tracer = Tracer::new(tree, options.engine, options);
    let (mut shown, mut passed_over, mut hidden) = (0, 0, 0);
    for traced in &mut tracer {
        if selection.hides(unit, &traced.tokens) {
            hidden += traced.choices.len();
            continue;
        }
        if let Some(caveat) = traced.caveat(unit).filter(|_| selection.shows(unit, traced.tokens.clone())) {
            writeln!(out, "{caveat}\n")?;
        }
        let judged = Judged::new(&traced.grown.forest, &unit.tokens, &traced.choices);
        let mut choices: Vec<&Choice> = traced.choices.iter().collect();
        choices.sort_by_cached_key(|choice| judged.stretch(choice).start);
        for choice in choices.into_iter().filter(|choice| selection.shows(unit, judged.stretch(choice))) {
            if selection.passes_over(unit, choice, judged.stretch(choice).start) {
                passed_over += 1;
                continue;
            }
            write_ambiguity(&mut narrator, &judged, choice, out)?;
            shown += 1;
        }
    }
    let summary = summary(selection, [shown, passed_over, hidden]);
    match tracer.error(is_valid) {
        None => return writeln!(out, "{summary}").map(|()| None),
        Some(TraceError::Failed(error)) => return Ok(Some(error)),
        Some(TraceError::Stuck(token)) => {
            let (place, token) = (unit.locate(token), narrator.reasons.token(token));
            writeln!(out, "{place}: refused: the grammar has no reading that goes on with {token}")?;
        }
        Some(TraceError::Removed(removal)) => {
            writeln!(out, "{}: refused: a rule removes the last reading", unit.locate(removal.token))?;
            write_removal(&narrator.reasons.explanation(removal), "  ", out)?;
        }
    }
    writeln!(out, "\n{summary}; nothing after the refusal is explained").map(|()| None)
}

/// The closing line, by how many ambiguities were shown, passed over, and hidden in system headers.
pub(super) fn summary(selection: Selection, [shown, passed_over, hidden]: [usize; 3]) -> String {
    let mut summary = counted(shown, "ambiguity", "ambiguities");
    if passed_over > 0 {
        summary += &format!(" in this file that a declaration decided, and {passed_over} more, which --all lists");
    }
    match selection.line {
        Some(line) => summary + &format!(" on line {line}"),
        None if hidden > 0 => summary + &format!(", and {hidden} in system headers, which --system-headers lists"),
        None => summary,
    }
}

/// Writes the place, the name and the readings of an ambiguity.
pub(super) fn write_account(account: &Ambiguity, text: &Text<'_>, out: &mut impl Write) -> io::Result<()> {
    let quoted = text.quote(account.tokens.clone());
    writeln!(out, "{}: {}: `{quoted}`", account.place.as_deref().unwrap_or_default(), account.name)?;
    for reading in &account.readings {
        let explanation = reading.fate.explanation();
        writeln!(out, "  {}  {}", if explanation.is_some() { "removed" } else { "kept   " }, reading.words)?;
        explanation.map_or(Ok(()), |explanation| write_removal(explanation, INDENT, out))?;
    }
    Ok(())
}

fn write_ambiguity(
    narrator: &mut Narrator<'_>,
    judged: &Judged<'_>,
    choice: &Choice,
    out: &mut impl Write,
) -> io::Result<()> {
    let account = narrator.account(judged, choice);
    write_account(&account, narrator.text, out)?;
    let mut rest = BTreeMap::new();
    let removals = choice.readings[account.readings.len()..].iter().filter_map(|(_, removal)| *removal);
    removals.for_each(|removal| *rest.entry(removal.reason.rule).or_default() += 1);
    for (rule, count) in rest {
        let readings = counted(count, "more reading", "more readings");
        writeln!(out, "  removed  {readings}, by rule `{rule}`, {}", rule.clause())?;
    }
    writeln!(out)
}

fn write_removal(explanation: &Explanation, indent: &str, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{indent}by rule `{}`, {}: {}", explanation.rule, explanation.clause, explanation.reason)?;
    explanation
        .declared
        .iter()
        .try_for_each(|declared| writeln!(out, "{indent}declared at {}: {}", declared.place, declared.line))
}

fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}
