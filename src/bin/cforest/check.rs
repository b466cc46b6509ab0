//! `cforest check`.

use std::io;

use cforest::batch::{Format, Task};
use clap::Args;

use crate::batch::{self, Batch};
use crate::output::Status;
use crate::reading::Reading;

/// Give a verdict on each file
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Parse with a second engine too, and compare verdicts, trees and names
    #[arg(long)]
    cross_check: bool,
    /// Hold each file to the verdict on its first line
    #[arg(long)]
    expect: bool,
    /// Suggest repairs, by a search that goes by the clock [default: for one file in the format `human`]
    #[arg(long)]
    hints: bool,
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    reading: Reading,
}

const EXAMPLES: &str = "\
Examples:
  cforest check --cross-check src/ main.c
  cforest check -p build --format sarif > results.sarif
  git ls-files '*.c' | cforest check --files-from - --shard 1/4 --format json > 1.jsonl";

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let mut options = arguments.reading.options();
    let batch = arguments.batch.batch(&options);
    let found = batch.find()?;
    options.cross_check = arguments.cross_check;
    options.parallel = found.total() == 1 && batch.threads() > 1;
    options.hints = arguments.hints || found.total() == 1 && batch.format == Format::Human && !arguments.expect;
    batch::run(found, if arguments.expect { &Task::Expect } else { &Task::Check }, &options)
}
