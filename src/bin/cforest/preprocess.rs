//! `cforest preprocess`.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use cforest::internal::{preprocess, printable};
use clap::Args;

use crate::output::{self, Status};
use crate::reading::{self, Reading};

/// Print a file as the preprocessor leaves it
#[derive(Args)]
#[command(after_help = "Example:\n  cforest preprocess main.c -P --like clang -DNDEBUG")]
pub struct Arguments {
    /// A file of C or C++, or - for standard input
    file: PathBuf,
    /// Leave out the line markers
    #[arg(short = 'P')]
    no_markers: bool,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let input = reading::input(&arguments.file)?;
    let (text, warnings) =
        match preprocess(input, &arguments.reading.options_for(&arguments.file), !arguments.no_markers) {
            Ok(result) => result,
            Err(error) => return Ok(output::report(&error)),
        };
    output::show(&warnings);
    if !io::stdout().is_terminal() {
        return output::print(|out| out.write_all(&text));
    }
    // A literal may hold a terminal's escape codes.
    let mut lines = text.split_inclusive(|&byte| byte == b'\n');
    output::print(|out| lines.try_for_each(|line| writeln!(out, "{}", printable(line.trim_ascii_end()))))
}
