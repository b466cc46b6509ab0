//! `cforest types`.

use std::io::{self, Write};
use std::path::PathBuf;

use cforest::internal::printable;
use clap::{Args, ValueEnum};
use serde::Serialize;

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

#[derive(Serialize)]
struct Line<'a> {
    version: u32,
    name: &'a str,
    role: &'a str,
    scope: &'a str,
    english: &'a str,
    c: &'a str,
    nameable: bool,
    file: &'a str,
    line: u32,
    column: u32,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let tree = match arguments.reading.parse(&arguments.file)? {
        Ok(tree) => tree,
        Err(error) => return Ok(output::report(&error)),
    };
    let types = tree.types();
    output::print(|out| {
        for declared in types.names() {
            let (name, at) = (declared.name.name(), declared.name.location());
            let (english, c) = (&declared.ty.english(), &declared.ty.to_string());
            if arguments.format == Format::Human {
                let [name, english, c] = [name, english, c].map(|text| printable(text.as_bytes()));
                writeln!(out, "{at}\t{name}: {english}\t{c}")?;
                continue;
            }
            let (role, scope, nameable) =
                (declared.name.role().name(), declared.scope.name(), declared.ty.is_nameable());
            let line = Line {
                version: 1,
                name,
                role,
                scope,
                english,
                c,
                nameable,
                file: &at.file,
                line: at.line,
                column: at.column,
            };
            serde_json::to_writer(&mut *out, &line)?;
            writeln!(out)?;
        }
        Ok(())
    })?;
    output::show(types.errors());
    Ok(if types.errors().next().is_some() { Status::Rejected } else { Status::Fine })
}
