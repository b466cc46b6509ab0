//! `cforest types`.

use std::io;
use std::path::PathBuf;

use cforest::internal::AnyTree;
use cforest::lists;
use clap::{Args, ValueEnum};

use crate::output::{self, Status};
use crate::reading::Reading;

/// List every declared name with its type
#[derive(Args)]
#[command(after_help = "Example:\n  cforest types main.c --format json")]
pub struct Arguments {
    /// A C file, or - for standard input
    file: PathBuf,
    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Format {
    /// A line for each name: its place, the name and its type in English, and the type in C
    #[default]
    Human,
    /// JSON Lines
    Json,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    arguments.reading.options_for_c(&arguments.file, "types")?;
    let tree = match arguments.reading.parse(&arguments.file)? {
        Ok(AnyTree::C(tree)) => tree,
        Ok(AnyTree::Cxx(_)) => return Ok(Status::Failed),
        Err(error) => return Ok(output::report(&error)),
    };
    let types = tree.types();
    output::print(|out| match arguments.format {
        Format::Human => lists::write_types(&types, out),
        Format::Json => lists::write_types_json(&types, out),
    })?;
    output::show(types.errors());
    Ok(if types.errors().next().is_some() { Status::Rejected } else { Status::Fine })
}
