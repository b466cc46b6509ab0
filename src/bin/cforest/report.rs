//! `cforest report`.

use std::io::{self, Write};
use std::path::PathBuf;

use cforest::batch::merge;
use clap::{Args, ValueEnum};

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
    let merged = merge(&arguments.results);
    output::print(|out| match arguments.format {
        Format::Human => merged.write_text(out),
        Format::Json => merged.write_json(out),
        Format::Html => merged.write_html(out),
    })?;
    if arguments.format != Format::Human {
        _ = io::stderr().write_all(merged.closing().as_bytes());
    }
    Ok(merged.flaws.iter().map(|flaw| output::fail(flaw)).fold(merged.summary.status, Status::max))
}
