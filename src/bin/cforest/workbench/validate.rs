//! `cforest grammar validate`.

use std::io::{self, Write};
use std::path::PathBuf;

use cforest::internal::printable;
use cforest::workbench::validate::{self, Checked, Verdict};
use clap::Args;

use super::file::File;
use crate::output::{self, Status};

/// Check parse tables against their grammar
#[derive(Args)]
#[command(after_help = "Examples:\n  cforest grammar validate\n  cforest grammar validate calculator.y")]
pub struct Arguments {
    /// A grammar, or - for standard input [default: every built-in table]
    #[arg(value_name = "FILE.y")]
    grammar: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let verdicts = match &arguments.grammar {
        Some(path) => File::read(path)?.text().and_then(validate::grammar).map(|verdict| vec![verdict]),
        None => validate::built_in(),
    };
    let verdicts = match verdicts {
        Ok(verdicts) => verdicts,
        Err(error) => return Ok(output::report(&error)),
    };
    output::print(|out| {
        verdicts.iter().try_for_each(|Verdict { name, states, result }| {
            let name = printable(name.as_bytes());
            match result {
                Ok(Checked { actions, pruned }) => {
                    writeln!(out, "{name}: valid ({states} states, {actions} actions, {pruned} pruned)")
                }
                Err(failure) => writeln!(out, "{name}: INVALID: {failure}"),
            }
        })
    })?;
    Ok(if verdicts.iter().all(|verdict| verdict.result.is_ok()) { Status::Fine } else { Status::Disagreed })
}
