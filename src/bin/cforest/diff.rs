//! `cforest diff`.

use std::io;
use std::time::Duration;

use cforest::Options;
use cforest::batch::{Comparison, Task};
use cforest::differential::Compiler;
use clap::Args;

use crate::batch::{self, Batch};
use crate::interrupt;
use crate::output::Status;
use crate::reading::{CommandLine, Reading, command_line, seconds};

/// Set each compiler's verdict beside this parser's
#[derive(Args)]
#[command(after_help = "Example:\n  cforest diff programs --cc tcc --cc \"gcc -m32\"")]
pub struct Arguments {
    /// A compiler's command line; gcc, clang, tcc and sparse get their own flags, any other only the file
    #[arg(long, value_name = "CMD", required = true, value_parser = command_line)]
    cc: Vec<CommandLine>,
    #[command(flatten)]
    asking: Asking,
    /// Do not also compile each program with and without parentheses, to compare the two
    #[arg(long)]
    verdicts_only: bool,
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    reading: Reading,
}

/// The flags that `diff` and `reduce` share.
#[derive(Args)]
pub struct Asking {
    /// The compiler that says whether a program's types are right [default: `cc`, if there is one]
    #[arg(long, value_name = "CMD", value_parser = command_line)]
    reference: Option<CommandLine>,
    /// How long a compiler may take on one program
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
}

impl Asking {
    pub fn compiler(&self, line: &CommandLine, options: &Options) -> io::Result<Compiler> {
        Compiler::new(&line.0, self.timeout, options).inspect_err(|_| interrupt::wait_if_interrupted())
    }

    pub fn reference(&self, options: &Options) -> io::Result<Option<Compiler>> {
        match &self.reference {
            Some(line) => self.compiler(line, options).map(Some),
            None => Ok(self.compiler(&CommandLine(vec!["cc".into()]), options).ok()),
        }
    }
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let options = arguments.reading.options();
    let compilers = arguments.cc.iter().map(|line| arguments.asking.compiler(line, &options));
    let compilers = compilers.collect::<io::Result<Vec<Compiler>>>()?;
    let reference = arguments.asking.reference(&options)?;
    let task = Task::Diff(Comparison { compilers, reference, compares_forms: !arguments.verdicts_only });
    batch::run(arguments.batch.batch(&options).find()?, &task, &options)
}
