//! Measures the ambiguity of many files and the cost of each engine, and writes the figures.

use std::cell::Cell;
use std::io::{self, Write};
use std::time::Duration;

use serde_json::{Map, Value, json};

use super::job::{self, FileReport, Style};
use super::listing::Entry;
use super::select::{Files, nothing_found};
use super::status::Status;
use crate::syntax::options::Options;
use crate::syntax::rule::Rule;
use crate::tools::explain::{EngineStatistics, Name, Statistics};

/// The figures of some files.
#[derive(Default)]
pub struct Measurements {
    /// The sums over all files that have figures.
    pub total: Statistics,
    /// Each of those files with its figures.
    pub files: Vec<(String, Statistics)>,
    /// The files that have an error, or could not be read.
    pub left_out: Vec<String>,
    /// The worst status of any file.
    pub status: Status,
}

impl Measurements {
    /// Measures files one after another, so that they do not disturb each other's times. `show` gets the
    /// rendered errors of each file that is left out.
    pub fn take(
        files: &Files,
        options: &Options,
        colour: bool,
        mut show: impl FnMut(&str),
    ) -> io::Result<Measurements> {
        let options = &super::run::sharing_headers(options);
        let mut all = Measurements::default();
        for entry in files.list()?.entries()? {
            let entry = entry?;
            let file = entry.path.to_string_lossy().into_owned();
            match measure(&entry, options, Style::seen(colour)) {
                Ok(figures) => {
                    all.total.add(&figures);
                    all.files.push((file, figures));
                }
                Err((status, errors)) => {
                    show(&errors);
                    all.status = all.status.max(status);
                    all.left_out.push(file);
                }
            }
        }
        if all.files.is_empty() && all.left_out.is_empty() { Err(nothing_found(&[])) } else { Ok(all) }
    }

    /// Writes the sums as tables, unless every file was left out.
    pub fn write_tables(&self, out: &mut impl Write) -> io::Result<()> {
        if self.files.is_empty() { Ok(()) } else { write_tables(out, &self.total, self.left_out.len()) }
    }

    /// Writes one object, with the sums and the figures of each file.
    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let named = self.files.iter().map(|(file, figures)| {
            let mut value = to_json(figures);
            value["file"] = file.as_str().into();
            value
        });
        let (total, files) = (to_json(&self.total), named.collect::<Vec<Value>>());
        writeln!(out, "{}", json!({"version": 1, "total": total, "files": files, "left_out": self.left_out}))
    }
}

/// The figures of one file, or else its status and its rendered errors.
fn measure(entry: &Entry, options: &Options, style: Style) -> Result<Statistics, (Status, String)> {
    let measured = Cell::new(Err(Status::Failed));
    let (report, _) = job::attempt(entry, options, style, |job| {
        let figures = Statistics::of(job.input, &job.options);
        let report = FileReport::of(job.path, figures.as_ref().err(), job.style);
        measured.set(figures.map_err(|error| Status::from(&error)));
        report
    });
    measured.into_inner().map_err(|status| (status, report.human))
}

fn by_name(figures: &Statistics) -> Vec<(&'static str, usize)> {
    Name::ALL
        .iter()
        .chain(Name::CXX.iter().filter(|_| figures.cxx_files > 0))
        .map(|name| (name.as_str(), figures.by_name.get(name).copied().unwrap_or(0)))
        .collect()
}

fn by_rule(figures: &Statistics) -> Vec<(&'static str, usize)> {
    Rule::ALL
        .iter()
        .chain(Rule::CXX.iter().filter(|_| figures.cxx_files > 0))
        .map(|rule| (rule.name(), figures.removed_by_rule.get(rule).copied().unwrap_or(0)))
        .collect()
}

fn single_stack_share(engine: &EngineStatistics, tokens: usize) -> f64 {
    1.0 - engine.forked_tokens as f64 / tokens.max(1) as f64
}

/// The times of the forest, of the filter and of both, unless a file was past the engine's limit.
fn times(engine: &EngineStatistics) -> [Option<Duration>; 3] {
    let times = [engine.forest, engine.total.saturating_sub(engine.forest), engine.total];
    times.map(|time| (engine.files_past_limit == 0).then_some(time))
}

fn to_json(figures: &Statistics) -> Value {
    let object = |counts: Vec<(&str, usize)>| -> Map<String, Value> {
        counts.into_iter().map(|(key, count)| (key.into(), count.into())).collect()
    };
    let general = |engine: &EngineStatistics| {
        let [forest, filter, total] = times(engine).map(|time| time.map(|time| time.as_secs_f64()));
        json!({
            "nodes": engine.nodes,
            "ambiguities": engine.ambiguities,
            "widest_stack": engine.widest_stack,
            "single_stack_share": single_stack_share(engine, figures.tokens),
            "seconds": {"forest": forest, "filter": filter, "total": total},
        })
    };
    json!({
        "tokens": figures.tokens,
        "declarations": figures.declarations,
        "oversized_declarations": figures.oversized_declarations,
        "assumed": figures.assumed,
        "ambiguities_by_name": object(by_name(figures)),
        "removed_by_rule": object(by_rule(figures)),
        "seconds": {"read": figures.read.as_secs_f64(), "lex": figures.lex.as_secs_f64()},
        "engines": {
            "glr-raw": general(&figures.raw),
            "glr": general(&figures.pruned),
            "lr": {"seconds": {"total": (figures.cxx_files == 0).then_some(figures.lr.as_secs_f64())}},
        },
    })
}

fn write_tables(out: &mut impl Write, total: &Statistics, left_out: usize) -> io::Result<()> {
    let mut row = |label: &str, cells: &[String]| {
        let cells: String = cells.iter().map(|cell| format!("{cell:>12}")).collect();
        writeln!(out, "{}", format!("{label:<34}{cells}").trim_end())
    };
    let milliseconds = |time: Duration| format!("{:.2} ms", time.as_secs_f64() * 1e3);
    row("files", &[total.files.to_string()])?;
    if left_out > 0 {
        row("  left out for their errors", &[left_out.to_string()])?;
    }
    row("tokens", &[total.tokens.to_string()])?;
    row("external declarations", &[total.declarations.to_string()])?;
    if total.oversized_declarations > 0 {
        row("  too large raw, counted pruned", &[total.oversized_declarations.to_string()])?;
    }
    if total.cxx_files > 0 {
        row("names settled by syntax alone", &[total.assumed.to_string()])?;
    }
    row("time to read and preprocess", &[milliseconds(total.read)])?;
    row("time to lex", &[milliseconds(total.lex)])?;

    for (heading, mut counts) in [("ambiguities settled", by_name(total)), ("readings removed", by_rule(total))] {
        let sum: usize = counts.iter().map(|(_, count)| count).sum();
        counts.sort_by_cached_key(|&(_, count)| std::cmp::Reverse(count));
        row("", &[])?;
        row(heading, &[sum.to_string()])?;
        for (label, count) in counts.into_iter().filter(|&(_, count)| count > 0) {
            row(&format!("  {label}"), &[count.to_string(), format!("{:.1}%", 100.0 * count as f64 / sum as f64)])?;
        }
    }

    let both = |cell: &dyn Fn(&EngineStatistics) -> String| vec![cell(&total.raw), cell(&total.pruned)];
    let time = |stage: usize| both(&|engine| times(engine)[stage].map_or("past limit".into(), milliseconds));
    row("", &[])?;
    row("", &["glr-raw".into(), "glr".into(), "lr".into()])?;
    row("nodes", &both(&|engine| engine.nodes.to_string()))?;
    row("  packed", &both(&|engine| engine.ambiguities.to_string()))?;
    row("widest stack", &both(&|engine| engine.widest_stack.to_string()))?;
    row("tokens on one stack", &both(&|engine| format!("{:.1}%", 100.0 * single_stack_share(engine, total.tokens))))?;
    row("time to build the forest", &time(0))?;
    row("time to filter it", &time(1))?;
    row(
        "time from tokens to tree",
        &[time(2), vec![if total.cxx_files == 0 { milliseconds(total.lr) } else { "C only".into() }]].concat(),
    )
}
