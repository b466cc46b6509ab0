//! `cforest check`, and what `diff`, `reduce` and `report` share with it.

pub mod batch;
pub mod database;
mod expect;
pub mod interrupt;
pub mod job;
mod junit;
pub mod listing;
mod ordered;
pub mod record;
mod sarif;
pub mod select;
pub mod shard;
pub mod summary;
mod writer;

use std::fs::File;
use std::io::{self, Read};

use cforest::internal::{Input, Rules, parse_input};
use clap::Args;

use crate::output::Status;
use crate::reading::Reading;
use batch::Batch;
use expect::Expectation;
use job::{Job, Outcome};
use record::{Message, Verdict};
use writer::Format;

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
    let batch = &arguments.batch;
    let plan = batch.plan()?;
    let mut options = arguments.reading.options();
    options.cross_check = arguments.cross_check;
    options.parallel = plan.total == 1 && batch.threads() > 1;
    options.hints = arguments.hints || plan.total == 1 && batch.format == Format::Human && !arguments.expect;
    match arguments.expect {
        true => batch.run(plan, &options, "check --expect", |_| {}, hold_to_expectation),
        false => batch.run(plan, &options, "check", |_| {}, check),
    }
}

fn check(job: Job<'_>) -> Outcome {
    Outcome::with_inferences(job.path, &parse_input(job.input, &job.options, Rules::NONE), job.style)
}

fn hold_to_expectation(mut job: Job<'_>) -> Outcome {
    let start = start(&job.input).map_err(|error| format!("cannot read the file: {error}"));
    let expectation = match start.and_then(|start| Expectation::read(&start)) {
        Ok(expectation) => expectation,
        Err(problem) => return Outcome::failed(job.path, problem),
    };
    expectation.apply(&mut job.options);
    let parsed = parse_input(job.input, &job.options, Rules::NONE);
    let Outcome { mut record, mut human } = Outcome::with_inferences(job.path, &parsed, job.style);
    if let Some(message) = expectation.mismatch(parsed.as_ref().err()) {
        let (file, kind) = (record.file.clone(), Some("expectation".into()));
        let mismatch = Message { file, line: Some(1), column: Some(1), message, kind, ..Message::default() };
        human.insert_str(0, &mismatch.plain_line());
        record.errors.push(mismatch);
        record.verdict = Verdict::Disagreed;
    } else if record.verdict == Verdict::Rejected {
        record.expected = true;
        human.clear();
    }
    Outcome { record, human }
}

fn start(input: &Input<'_>) -> io::Result<Vec<u8>> {
    const BYTES: usize = 1024;
    let mut start = Vec::new();
    match input {
        Input::File(path) => _ = File::open(path)?.take(BYTES as u64).read_to_end(&mut start)?,
        Input::Bytes(_, bytes) => start.extend(bytes.iter().take(BYTES)),
    }
    Ok(start)
}
