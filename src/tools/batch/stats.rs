//! `cforest stats`.

use std::cell::Cell;
use std::io::{self, Write};
use std::time::Duration;

use cforest::explain::{EngineStatistics, Name, Statistics};
use cforest::{Options, Rule};
use clap::{Args, ValueEnum};
use serde_json::{Map, Value, json};

use crate::check::job::{self, Outcome, Style};
use crate::check::listing::Entry;
use crate::check::select::Selection;
use crate::output::{self, Status};
use crate::reading::Reading;

/// Measure how ambiguous files are, what each rule removes, and what each engine costs
#[derive(Args)]
#[command(after_help = "Example:\n  cforest stats src/ --format json")]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    /// How to print the figures
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// The sums, as tables
    #[default]
    Human,
    /// One object, with the sums and the figures of each file
    Json,
}

/// Files are taken one after another, so that they do not disturb each other's times.
pub fn run(arguments: &Arguments) -> io::Result<Status> {
    if arguments.reading.engine.is_some() {
        return Ok(output::fail("stats measures every engine; leave out --engine"));
    }
    let options = arguments.reading.options();
    let (mut total, mut each, mut left_out, mut status) = (Statistics::default(), Vec::new(), Vec::new(), Status::Fine);
    for entry in arguments.selection.list()?.entries()? {
        let entry = entry?;
        let file = entry.path.to_string_lossy().into_owned();
        match measure(&entry, &options) {
            Ok(figures) => {
                total.add(&figures);
                each.push((file, figures));
            }
            Err(failure) => {
                status = status.max(failure);
                left_out.push(file);
            }
        }
    }
    if each.is_empty() && left_out.is_empty() {
        return Ok(output::fail("no C file was found; see --glob and --no-ignore"));
    }
    output::print(|out| match arguments.format {
        Format::Human if each.is_empty() => Ok(()),
        Format::Human => write_tables(out, &total, left_out.len()),
        Format::Json => {
            let named = each.iter().map(|(file, figures)| {
                let mut value = to_json(figures);
                value["file"] = file.as_str().into();
                value
            });
            let files: Vec<Value> = named.collect();
            writeln!(out, "{}", json!({"version": 1, "total": to_json(&total), "files": files, "left_out": left_out}))
        }
    })?;
    Ok(status)
}

/// The figures of one file. If it has none, standard error has been told why.
fn measure(entry: &Entry, options: &Options) -> Result<Statistics, Status> {
    let style = if output::wants_colour(&io::stderr()) { Style::Coloured } else { Style::Plain };
    let measured = Cell::new(Err(Status::Failed));
    let (outcome, _) = job::attempt(entry, options, style, |job| {
        let figures = Statistics::of(job.input, &job.options);
        let outcome = Outcome::of(job.path, figures.as_ref().err(), job.style);
        measured.set(figures.map_err(|error| Status::from(&error)));
        outcome
    });
    _ = io::stderr().write_all(outcome.human.as_bytes());
    measured.into_inner()
}

fn by_name(figures: &Statistics) -> Vec<(&'static str, usize)> {
    Name::ALL.iter().map(|name| (name.as_str(), figures.by_name.get(name).copied().unwrap_or(0))).collect()
}

fn by_rule(figures: &Statistics) -> Vec<(&'static str, usize)> {
    Rule::ALL.iter().map(|rule| (rule.name(), figures.removed_by_rule.get(rule).copied().unwrap_or(0))).collect()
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
        "ambiguities_by_name": object(by_name(figures)),
        "removed_by_rule": object(by_rule(figures)),
        "seconds": {"read": figures.read.as_secs_f64(), "lex": figures.lex.as_secs_f64()},
        "engines": {
            "glr-raw": general(&figures.raw),
            "glr": general(&figures.pruned),
            "lr": {"seconds": {"total": figures.lr.as_secs_f64()}},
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
    row("time to read and preprocess", &[milliseconds(total.read)])?;
    row("time to lex", &[milliseconds(total.lex)])?;

    for (heading, mut counts) in [("ambiguities settled", by_name(total)), ("readings removed", by_rule(total))] {
        let sum: usize = counts.iter().map(|(_, count)| count).sum();
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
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
    row("time from tokens to tree", &[time(2), vec![milliseconds(total.lr)]].concat())
}
