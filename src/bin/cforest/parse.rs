//! `cforest parse`.

use std::io;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::output::{self, Status};
use crate::reading::Reading;

/// Print the one tree of a file
#[derive(Args)]
#[command(after_help = "Example:\n  cforest parse main.c --format c --parenthesize")]
pub struct Arguments {
    /// A file of C or C++, or - for standard input
    file: PathBuf,
    /// How to print it
    #[arg(long, value_enum, default_value_t, default_value_if("parenthesize", "true", "c"))]
    format: Format,
    /// Print source with every operand in parentheses and every sub-statement in braces
    #[arg(long)]
    parenthesize: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Format {
    /// An indented outline
    #[default]
    Tree,
    /// Every node with its span, and the comments
    Json,
    /// Indented C or C++ that parses back to an equal tree
    #[value(aliases = ["c++", "cxx", "source"])]
    C,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    if arguments.parenthesize && arguments.format != Format::C {
        return Ok(output::fail("--parenthesize prints C; use it with --format c"));
    }
    match arguments.reading.parse(&arguments.file)? {
        Ok(tree) => output::print(|out| match arguments.format {
            Format::Tree => tree.write_outline(out),
            Format::Json => tree.write_json(out),
            Format::C => tree.write_source(arguments.parenthesize, out),
        }),
        Err(error) => Ok(output::report(&error)),
    }
}
