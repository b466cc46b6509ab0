//! The command line: a thin client of the library, with one file for each command.

mod batch;
mod check;
mod diff;
mod explain;
mod forest;
mod generate;
mod interrupt;
mod manual;
mod names;
mod output;
mod parse;
mod preprocess;
mod reading;
mod reduce;
mod report;
mod stats;
mod types;
mod values;
mod workbench;

use std::io;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use output::Status;

/// A parser of C and C++03 that reads the standard's own ambiguous grammar, and filters the forest to one tree.
#[derive(Parser)]
#[command(version, after_help = format!("{}\n\nExample:\n  cforest check src/", manual::exit_codes()))]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Arguments),
    Parse(parse::Arguments),
    Preprocess(preprocess::Arguments),
    Names(names::Arguments),
    Forest(forest::Arguments),
    Types(types::Arguments),
    Explain(explain::Arguments),
    Stats(stats::Arguments),
    Report(report::Arguments),
    Diff(diff::Arguments),
    Generate(generate::Arguments),
    Reduce(reduce::Arguments),
    Grammar(workbench::Arguments),
    Completions(manual::Completions),
    Man(manual::Page),
}

fn main() -> ExitCode {
    interrupt::guard_children();
    let command = Cli::parse_from(reading::with_double_dashes(std::env::args_os())).command;
    // These print only what has succeeded. For any other, a verdict may be still to come.
    let is_done_by_printing = matches!(
        command,
        Command::Parse(_) | Command::Preprocess(_) | Command::Names(_) | Command::Completions(_) | Command::Man(_)
    );
    let result = match command {
        Command::Check(arguments) => check::run(&arguments),
        Command::Parse(arguments) => parse::run(&arguments),
        Command::Preprocess(arguments) => preprocess::run(&arguments),
        Command::Names(arguments) => names::run(&arguments),
        Command::Forest(arguments) => forest::run(&arguments),
        Command::Types(arguments) => types::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Stats(arguments) => stats::run(&arguments),
        Command::Report(arguments) => report::run(&arguments),
        Command::Diff(arguments) => diff::run(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Reduce(arguments) => reduce::run(&arguments),
        Command::Grammar(arguments) => workbench::run(&arguments),
        Command::Completions(arguments) => manual::completions(&arguments, Cli::command()),
        Command::Man(arguments) => manual::page(&arguments, Cli::command()),
    };
    let status = match result {
        Ok(status) => status,
        // The reader has seen enough, as `head` does.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe && is_done_by_printing => Status::Fine,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Status::Failed,
        Err(error) => output::fail(&error.to_string()),
    };
    ExitCode::from(status as u8)
}
