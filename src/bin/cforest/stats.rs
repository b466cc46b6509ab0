//! `cforest stats`.

use std::io::{self, Write};

use cforest::batch::Measurements;
use clap::{Args, ValueEnum};

use crate::batch::Selection;
use crate::output::{self, Status};
use crate::reading::Reading;

/// Measure how ambiguous files are, what each rule removes, and what each engine costs
#[derive(Args)]
#[command(after_help = "Example:\n  cforest stats src/ --format json")]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    /// How to print the figures
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// The sums, as tables
    #[default]
    Human,
    /// One object, with the sums and the figures of each file
    Json,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    if arguments.reading.engine.is_some() {
        return Ok(output::fail("stats measures every engine; leave out --engine"));
    }
    let options = arguments.reading.options();
    let show = |errors: &str| _ = io::stderr().write_all(errors.as_bytes());
    let measured =
        Measurements::take(&arguments.selection.files(&options), &options, output::wants_colour(&io::stderr()), show)?;
    output::print(|out| match arguments.format {
        Format::Human => measured.write_tables(out),
        Format::Json => measured.write_json(out),
    })?;
    Ok(measured.status)
}
