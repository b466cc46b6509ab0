//! `cforest reduce`.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use cforest::batch::{Parsed, describe};
use cforest::differential::{Progress, reduce};
use clap::Args;
use indicatif::ProgressBar;

use crate::diff::Asking;
use crate::interrupt;
use crate::output::{self, Status};
use crate::reading::{CommandLine, Reading, command_line};

/// Shrink a program on which a compiler disagrees, and print it
#[derive(Args)]
#[command(after_help = "Example:\n  cforest reduce programs/1-0002.c --cc tcc > small.c")]
pub struct Arguments {
    /// A C file for which `diff` has a finding, or - for standard input
    file: PathBuf,
    /// The compiler's command line, as for `diff`
    #[arg(long, value_name = "CMD", value_parser = command_line)]
    cc: CommandLine,
    #[command(flatten)]
    asking: Asking,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let status = shrink(arguments);
    interrupt::wait_if_interrupted();
    status
}

fn shrink(arguments: &Arguments) -> io::Result<Status> {
    let (path, options) = (&arguments.file, arguments.reading.options_for_c(&arguments.file, "reduce")?);
    let parsed = Parsed::open(path, &options)?;
    if let (Err(error), false) = (&parsed.result, parsed.has_verdict()) {
        return Ok(output::report(error));
    }
    let compiler = arguments.asking.compiler(&arguments.cc, &options)?;
    let reference = arguments.asking.reference(&options)?;
    let mut meter = Meter::new();
    let result = reduce(&parsed.program(&options), &compiler, reference.as_ref(), |progress| meter.show(progress));
    meter.spinner.iter().for_each(ProgressBar::finish_and_clear);
    let reduction = match result? {
        Ok(reduction) => reduction,
        Err(opinion) => {
            let said = describe(&compiler, &opinion, &[]).plain_line(&path.to_string_lossy());
            return Ok(output::fail(&format!("there is no finding to reduce: {}", said.trim_end())));
        }
    };
    interrupt::write_whole(&reduction.text)?;
    let Progress { tokens, tries } = reduction.progress;
    let mut closing = format!("{} tokens to {tokens} in {tries} tries\n", meter.first);
    closing += &describe(&compiler, &reduction.opinion, &[]).plain_line("<stdout>");
    if !reduction.is_vouched_for && parsed.result.is_ok() {
        closing +=
            "note: no reference compiler accepts the original, so only syntax and declarations were kept valid\n";
    }
    _ = io::stderr().write_all(closing.as_bytes());
    Ok(Status::Fine)
}

/// A spinner on a terminal. Elsewhere, a line whenever the program has halved.
struct Meter {
    spinner: Option<ProgressBar>,
    first: usize,
    shown: usize,
}

impl Meter {
    fn new() -> Meter {
        Meter { spinner: io::stderr().is_terminal().then(ProgressBar::new_spinner), first: 0, shown: usize::MAX }
    }

    fn show(&mut self, Progress { tokens, tries }: Progress) {
        self.first = self.first.max(tokens);
        let line = format!("{tokens} tokens after {tries} tries");
        if let Some(spinner) = &self.spinner {
            spinner.set_message(line);
            spinner.tick();
        } else if tokens < self.shown / 2 {
            self.shown = tokens;
            _ = writeln!(io::stderr(), "{line}");
        }
    }
}
