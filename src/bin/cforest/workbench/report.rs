//! `cforest grammar report`.

use std::io;
use std::path::PathBuf;

use cforest::workbench::Level;
use cforest::workbench::report::Report;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};

use super::file::{File, Reading};
use crate::output::{self, Status};

/// Show a grammar's class, conflicts, FIRST and FOLLOW sets, and states
#[derive(Args)]
#[command(after_help = "Examples:\n  cforest grammar report calculator.y\n  cforest grammar report --level lr1 | less")]
pub struct Arguments {
    /// A grammar, or - for standard input [default: the grammar of C11]
    #[arg(value_name = "FILE")]
    grammar: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    /// The automaton to show [default: lalr for a Yacc file, and else the weakest with no conflict]
    #[arg(long, value_parser = level_parser())]
    level: Option<Level>,
    /// How to print it
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    #[default]
    Human,
    Json,
}

fn level_parser() -> impl TypedValueParser<Value = Level> {
    PossibleValuesParser::new(Level::ALL.map(Level::name))
        .try_map(|name| Level::ALL.into_iter().find(|level| level.name() == name).ok_or("no such level"))
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let choice = arguments.reading.choice();
    let file = arguments.grammar.as_deref().map(|path| File::grammar(path, choice)).transpose()?;
    let report =
        match file.as_ref().map(File::text).transpose().and_then(|text| Report::new(text, choice, arguments.level)) {
            Ok(report) => report,
            Err(error) => return Ok(output::report(&error)),
        };
    output::show(report.warnings());
    output::print(|out| match arguments.format {
        Format::Human => report.write_text(out),
        Format::Json => report.write_json(out),
    })?;
    Ok(report.limit().map_or(Status::Fine, output::report))
}
