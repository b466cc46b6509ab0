//! `cforest grammar`.

mod emit;
mod export;
mod file;
mod parse;
mod report;
mod validate;

use std::io;

use clap::{Args, Subcommand};

use crate::output::Status;

/// Analyse, validate and run any grammar, or write a parser for it
#[derive(Args)]
#[command(after_help = "Example:\n  cforest grammar report calculator.y")]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Report(report::Arguments),
    Parse(parse::Arguments),
    Validate(validate::Arguments),
    Emit(emit::Arguments),
    Export(export::Arguments),
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    match &arguments.command {
        Command::Report(arguments) => report::run(arguments),
        Command::Parse(arguments) => parse::run(arguments),
        Command::Validate(arguments) => validate::run(arguments),
        Command::Emit(arguments) => emit::run(arguments),
        Command::Export(arguments) => export::run(arguments),
    }
}
