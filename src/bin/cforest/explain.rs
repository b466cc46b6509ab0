//! `cforest explain`.

use std::io::{self, BufWriter, StdoutLock};
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

use cforest::explain::{Selection, explain};
use cforest::{Engine, Error, Options};
use clap::Args;

use crate::output::{self, Status};
use crate::reading::{self, Reading};

/// List the ambiguities that a declaration decided, each with its readings and the rule that settled it
#[derive(Args)]
#[command(after_help = "Example:\n  cforest explain main.c --line 12")]
pub struct Arguments {
    /// A file of C or C++, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    shown: Shown,
    #[command(flatten)]
    reading: Reading,
}

/// The flags that choose ambiguities, for this command and for pictures.
#[derive(Args, Default, PartialEq)]
pub struct Shown {
    /// Show all the ambiguities that reach this line of the main file, and no others
    #[arg(long, value_name = "N")]
    line: Option<NonZeroU32>,
    /// Show also those in the project's headers, and those that no declaration decided, as in `int fd;`
    #[arg(long)]
    all: bool,
    /// Show all, and those of system headers too
    #[arg(long)]
    system_headers: bool,
}

impl Shown {
    pub fn selection(&self) -> Selection {
        Selection { line: self.line.map(NonZeroU32::get), all: self.all, system_headers: self.system_headers }
    }
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let options = forest_options(&arguments.reading, &arguments.file)?;
    let input = reading::input(&arguments.file)?;
    print_or_report(|out| explain(input, &options, arguments.shown.selection(), out))
}

/// The options of a command that shows a forest, which is the raw one by default.
pub fn forest_options(reading: &Reading, file: &Path) -> io::Result<Options> {
    let mut options = reading.options_for(file);
    options.hints = true;
    options.engine = reading.engine.unwrap_or(Engine::GlrRaw);
    if options.engine == Engine::Lr {
        return Err(io::Error::other("the lr engine builds no forest; use --engine glr or glr-raw"));
    }
    Ok(options)
}

/// Prints what a job writes, and then reports its error, if it has one.
pub fn print_or_report(
    job: impl FnOnce(&mut BufWriter<StdoutLock<'static>>) -> io::Result<Result<(), Error>>,
) -> io::Result<Status> {
    let mut result = Ok(());
    output::print(|out| job(out).map(|ended| result = ended))?;
    Ok(result.map_or_else(|error| output::report(&error), |()| Status::Fine))
}
