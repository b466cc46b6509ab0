//! `cforest grammar validate`.

use std::io::{self, Write};
use std::path::PathBuf;

use cforest::internal::printable;
use cforest::workbench::validate::{self, Checked, Validation};
use clap::Args;

use super::file::{File, Reading};
use crate::output::{self, Status};

/// Check parse tables against their grammar
#[derive(Args)]
#[command(after_help = "Examples:\n  cforest grammar validate\n  cforest grammar validate calculator.y")]
pub struct Arguments {
    /// A grammar, or - for standard input [default: every built-in table]
    #[arg(value_name = "FILE")]
    grammar: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let choice = arguments.reading.choice();
    let validations = match &arguments.grammar {
        Some(path) => File::grammar(path, choice)?.text().and_then(|text| validate::grammar(text, choice)),
        None => validate::built_in(),
    };
    let validations = match validations {
        Ok(validations) => validations,
        Err(error) => return Ok(output::report(&error)),
    };
    output::print(|out| {
        validations.iter().try_for_each(|Validation { name, states, result }| {
            let name = printable(name.as_bytes());
            match result {
                Ok(Checked { actions, pruned }) => {
                    writeln!(out, "{name}: valid ({states} states, {actions} actions, {pruned} pruned)")
                }
                Err(failure) => writeln!(out, "{name}: INVALID: {failure}"),
            }
        })
    })?;
    Ok(if validations.iter().all(|validation| validation.result.is_ok()) { Status::Fine } else { Status::Disagreed })
}
