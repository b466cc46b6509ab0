//! `cforest grammar export`.

use std::io::{self, Write};
use std::path::PathBuf;

use cforest::workbench::validate;
use clap::Args;

use super::file::{File, Reading};
use crate::output::{self, Status};

/// Print parse tables with their grammar and item sets, for the proved validator
#[derive(Args)]
#[command(after_help = "Example:\n  cforest grammar export calculator.y")]
pub struct Arguments {
    /// A grammar, or - for standard input [default: every built-in table]
    #[arg(value_name = "FILE")]
    grammar: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let choice = arguments.reading.choice();
    let file = arguments.grammar.as_deref().map(|path| File::grammar(path, choice)).transpose()?;
    match file.as_ref().map(File::text).transpose().and_then(|text| validate::export(text, choice)) {
        Ok(text) => output::print(|out| out.write_all(text.as_bytes())),
        Err(error) => Ok(output::report(&error)),
    }
}
