//! The flags of the commands that read many files, and the output of their runs.

use std::io::{self, IsTerminal, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use cforest::Options;
use cforest::batch::{self, Files, Found, Record, Shard, Task};
use clap::{Args, ValueEnum};
use indicatif::{ProgressBar, ProgressStyle};

use crate::interrupt;
use crate::output::{self, Status};

#[derive(Args)]
pub struct Selection {
    /// Files, folders of .c and .i files, or - for standard input
    #[arg(required_unless_present_any = ["files_from", "database"])]
    paths: Vec<PathBuf>,
    /// Read more paths from this file, one a line; - is standard input
    #[arg(long, value_name = "LIST", help_heading = HEADING)]
    files_from: Option<PathBuf>,
    /// The paths in the list end with NUL, as from `find -print0`
    #[arg(short = '0', long, requires = "files_from", help_heading = HEADING)]
    null: bool,
    /// Take flags from DIR/compile_commands.json, and its files too if no others are named
    #[arg(short = 'p', value_name = "DIR", help_heading = HEADING)]
    database: Option<PathBuf>,
    /// Take only the files that match, in place of *.c and *.i
    #[arg(long, value_name = "GLOB", help_heading = HEADING)]
    glob: Vec<String>,
    /// Leave out the files and folders that match
    #[arg(long, value_name = "GLOB", help_heading = HEADING)]
    exclude: Vec<String>,
    /// Take hidden files too, and those that .gitignore or .ignore names
    #[arg(long, help_heading = HEADING)]
    no_ignore: bool,
}

const HEADING: &str = "Choosing files";

#[derive(Args)]
pub struct Batch {
    #[command(flatten)]
    selection: Selection,
    /// How many threads to use [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Take only the I-th of N parts of the files; `report` merges the results
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Format {
    /// What is wrong, as a compiler shows it
    #[default]
    Human,
    /// JSON Lines: one object a file
    Json,
    /// JUnit XML: one test case a file
    Junit,
    /// SARIF 2.1.0: one result an error
    Sarif,
}

impl Selection {
    pub fn files(&self, options: &Options) -> Files {
        Files {
            paths: self.paths.clone(),
            files_from: self.files_from.clone(),
            null: self.null,
            database: self.database.clone(),
            glob: self.glob.clone(),
            exclude: self.exclude.clone(),
            no_ignore: self.no_ignore,
            is_cxx: options.standard.is_cxx(),
        }
    }
}

impl Batch {
    pub fn batch(&self, options: &Options) -> batch::Batch {
        let format = match self.format {
            Format::Human => batch::Format::Human,
            Format::Json => batch::Format::Json,
            Format::Junit => batch::Format::Junit,
            Format::Sarif => batch::Format::Sarif,
        };
        let colour = output::wants_colour(&io::stdout());
        batch::Batch { files: self.selection.files(options), jobs: self.jobs, shard: self.shard, format, colour }
    }
}

/// Prints the results on standard output, and the progress and the summary on standard error.
pub fn run(found: Found<'_>, task: &Task, options: &Options) -> io::Result<Status> {
    if found.own() > 1 {
        keep_freed_memory();
    }
    let progress = Progress::new(found.own());
    let out = Results { bar: progress.bar.as_ref().filter(|_| io::stdout().is_terminal()) };
    let watch = |_: &Record| {
        interrupt::wait_if_interrupted();
        progress.step();
        Ok(())
    };
    let totals = found.run(task, options, out, watch)?;
    drop(progress);
    _ = io::stderr().write_all(totals.closing().as_bytes());
    Ok(totals.summary.status)
}

/// Has glibc keep one file's buffers for the next, which spares the page faults of mapping them again. It does
/// so for blocks up to the size of the largest that it has seen freed, and this one is never touched.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(16 << 20)));
}

/// Standard output, where each write is whole or absent.
struct Results<'a> {
    /// The progress bar, if it is on the same terminal and so must make way.
    bar: Option<&'a ProgressBar>,
}

impl Write for Results<'_> {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        let write = || interrupt::write_whole(text);
        let written = self.bar.filter(|bar| !bar.is_finished()).map_or_else(write, |bar| bar.suspend(write));
        // Once the reader is gone, nobody should wait for a slow child.
        written.inspect_err(|_| cforest::internal::stop_all()).map(|()| text.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A bar on standard error, if that is a terminal and there are several files. It has no thread.
struct Progress {
    bar: Option<ProgressBar>,
}

impl Progress {
    fn new(files: u64) -> Progress {
        let bar = (files > 1 && io::stderr().is_terminal()).then(|| {
            let style = ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} files, {eta} left");
            ProgressBar::new(files).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        });
        bar.iter().for_each(ProgressBar::tick);
        Progress { bar }
    }

    /// Counts a file. The bar goes with the last, since a format may have much to write after that.
    fn step(&self) {
        let Some(bar) = &self.bar else { return };
        bar.inc(1);
        if bar.length() == Some(bar.position()) {
            bar.finish_and_clear();
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().filter(|bar| !bar.is_finished()).for_each(ProgressBar::finish_and_clear);
    }
}
