//! `cforest grammar parse`.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use cforest::grammar::Parser;
use cforest::workbench::{show, trace};
use clap::{Args, ValueEnum};

use super::file::{File, Reading};
use crate::output::{self, Status};

/// Parse an input with any grammar, and print its tree or its forest
#[derive(Args)]
#[command(
    override_usage = "cforest grammar parse [OPTIONS] <FILE.y> <FILE.l> <INPUT>\n       cforest grammar parse [OPTIONS] <FILE.md> <INPUT>",
    after_help = "Examples:\n  echo '1 + 2 * 3' | cforest grammar parse calculator.y calculator.l - --trace\n  cforest grammar parse blocks.md program"
)]
pub struct Arguments {
    /// A grammar in the syntax of Yacc, Bison or grmtools, or a literate one
    #[arg(value_name = "FILE")]
    grammar: PathBuf,
    /// A lexer in lrlex's syntax, or after a literate grammar the input
    #[arg(value_name = "FILE.l")]
    second: PathBuf,
    /// A file to parse, or - for standard input
    input: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
    /// How to print it
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Show each step and the stacks. With json, dot or html they go to standard error
    #[arg(long)]
    trace: bool,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    #[default]
    Tree,
    Stats,
    Json,
    Dot,
    Html,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let Arguments { grammar, second, input, reading, .. } = arguments;
    if [grammar, second].into_iter().chain(input).filter(|path| *path == Path::new("-")).count() > 1 {
        return Ok(output::fail("only one of the files can be standard input"));
    }
    let grammar = File::grammar(grammar, reading.choice())?;
    let (lexer, input) = match input {
        Some(input) => (Some(File::read(second)?), File::read(input)?),
        None => (None, File::read(second)?),
    };
    let ready = grammar.text().and_then(|grammar| {
        let lexer = lexer.as_ref().map(File::text).transpose()?;
        Ok((Parser::read(grammar, lexer, reading.choice())?, input.text()?))
    });
    let (parser, input) = match ready {
        Ok(ready) => ready,
        Err(error) => return Ok(output::report(&error)),
    };
    let forest = if arguments.trace {
        let mut out: BufWriter<Box<dyn Write>> = BufWriter::new(match arguments.format {
            Format::Tree | Format::Stats => Box::new(io::stdout()),
            _ => Box::new(io::stderr()),
        });
        let forest = trace(&parser, input, &mut out)?;
        writeln!(out).and_then(|()| out.flush()).map(|()| forest)?
    } else {
        parser.parse(input)
    };
    match forest {
        Ok(forest) => output::print(|out| match arguments.format {
            Format::Tree => show::tree(&forest, out),
            Format::Stats => show::stats(&forest, out),
            Format::Json => show::json(&forest, out),
            Format::Dot => show::dot(&forest, out),
            Format::Html => show::html(&forest, out),
        }),
        Err(error) => Ok(output::report(&error)),
    }
}
