//! `cforest report`.

mod html;
mod merge;

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::check::summary::Summary;
use crate::output::{self, Status};

/// Merge the JSON results of `check` or `diff` into one report
#[derive(Args)]
#[command(after_help = "Example:\n  cforest report shard-*.jsonl --format html > report.html")]
pub struct Arguments {
    /// Files of JSON Lines, or - for standard input
    #[arg(required = true)]
    results: Vec<PathBuf>,
    /// How to print the report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Format {
    /// A line for each error, and a summary
    #[default]
    Human,
    /// The JSON Lines that one run without shards gives
    Json,
    /// One page with a table that can be filtered
    Html,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let merge::Merged { records, flaws } = merge::merge(&arguments.results);
    let mut summary = Summary::default();
    records.iter().for_each(|record| summary.add(record));
    let closing = format!("{}\n{}", summary.headline(), summary.details());
    output::print(|out| match arguments.format {
        Format::Human => {
            records.iter().try_for_each(|record| out.write_all(record.plain_lines().as_bytes()))?;
            out.write_all(closing.as_bytes())
        }
        Format::Json => records.iter().try_for_each(|record| out.write_all(record.json_line().as_bytes())),
        Format::Html => html::write(out, &records, &summary, &flaws),
    })?;
    if arguments.format != Format::Human {
        _ = io::stderr().write_all(closing.as_bytes());
    }
    Ok(flaws.iter().map(|flaw| output::fail(flaw)).fold(summary.status, Status::max))
}
