//! Runs a job on many files, for `check` and `diff`.

use std::io::{self, IsTerminal, Write};
use std::num::NonZeroUsize;
use std::time::Instant;

use cforest::Options;
use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};

use super::job::{self, Job, Outcome, Style};
use super::listing::{Entry, Listing};
use super::record::{Record, Run, Share};
use super::select::Selection;
use super::shard::{Digest, Shard};
use super::writer::{Format, Writer};
use super::{interrupt, ordered};
use crate::output::{self, Status};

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
    pub format: Format,
}

/// The files that were found.
pub struct Plan {
    listing: Listing,
    digest: Digest,
    /// How many all shards have.
    pub total: u64,
    /// How many this shard has.
    own: u64,
    started: Instant,
}

impl Batch {
    pub fn plan(&self) -> io::Result<Plan> {
        let (started, mut listing) = (Instant::now(), self.selection.list()?);
        let (mut digest, mut total, mut own) = (Digest::default(), 0, 0);
        for entry in listing.entries()? {
            let entry = entry?;
            digest = digest.with(entry.path.as_os_str().as_encoded_bytes());
            (total, own) = (total + 1, own + u64::from(self.takes(&entry)));
        }
        if total == 0 {
            return Err(io::Error::other("no C file was found; see --glob and --no-ignore"));
        }
        Ok(Plan { listing, digest, total, own, started })
    }

    pub fn threads(&self) -> usize {
        self.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }

    fn takes(&self, entry: &Entry) -> bool {
        self.shard.is_none_or(|shard| shard.has(&entry.path))
    }

    /// `subject` tells this run from others on the same files in the same dialect. `complete` adds
    /// the fields that every record of the command has, also that of a file which `work` never saw.
    pub fn run(
        &self,
        mut plan: Plan,
        options: &Options,
        subject: &str,
        complete: fn(&mut Record),
        work: impl Fn(Job<'_>) -> Outcome + Sync,
    ) -> io::Result<Status> {
        interrupt::guard_children();
        let style = match self.format {
            Format::Human if output::wants_colour(&io::stdout()) => Style::Coloured,
            Format::Human => Style::Plain,
            _ => Style::Unseen,
        };
        let (id, total, own) = (identity(plan.digest, options, subject), plan.total, plan.own);
        let entries = plan.listing.entries()?.zip(1..).map(|(entry, index)| Ok((entry?, index)));
        let entries =
            entries.filter(|found: &io::Result<(Entry, u64)>| !matches!(found, Ok((entry, _)) if !self.takes(entry)));
        let one = |(entry, index): (Entry, u64)| {
            let (Outcome { mut record, human }, size) = job::attempt(&entry, options, style, &work);
            complete(&mut record);
            record.run = Some(Run { id: id.clone(), index, files: total });
            record.shard = self.shard.map(|shard| Share { shard, files: own });
            (self.format.text(&record, human), record, size)
        };
        let (mut writer, mut bytes) = (Writer::start(self.format)?, 0);
        let progress = Progress::new(own);
        let deliver = |(text, record, size): (String, Record, u64)| {
            interrupt::wait_if_interrupted();
            bytes += size;
            // Once the reader is gone, nobody should wait for a slow child.
            progress
                .step(!text.is_empty(), || writer.write(&record, &text))
                .inspect_err(|_| cforest::internal::stop_all())
        };
        let threads = if own > 1 { self.threads().min(own as usize) } else { 1 };
        ordered::for_each(entries, threads, one, deliver)?;
        drop(progress);
        let summary = writer.finish()?;
        let speed = if own > 1 { throughput(own, bytes, plan.started.elapsed().as_secs_f64()) } else { String::new() };
        _ = io::stderr().write_all(format!("{}{speed}\n{}", summary.headline(), summary.details()).as_bytes());
        Ok(summary.status)
    }
}

/// The engine and the number of threads are left out, since they change no result.
fn identity(files: Digest, options: &Options, subject: &str) -> String {
    let switches =
        [options.pedantic, options.atomic_permissive, options.c99_scoping, options.ms_extensions, options.infer_types];
    let digest =
        files.with(subject.as_bytes()).with(options.standard.compiler_name().as_bytes()).with(&switches.map(u8::from));
    let arguments = options.preprocessor.command.iter().chain(&options.preprocessor.arguments);
    format!("{:016x}", arguments.fold(digest, |digest, word| digest.with(word.as_encoded_bytes())).0)
}

fn throughput(files: u64, bytes: u64, seconds: f64) -> String {
    format!(" in {seconds:.2} s ({:.0} files/s, {:.1} MB/s)", files as f64 / seconds, bytes as f64 / 1e6 / seconds)
}

/// A bar on standard error, if that is a terminal and there are several files. It has no thread.
struct Progress {
    bar: Option<ProgressBar>,
    shares_the_terminal: bool,
}

impl Progress {
    fn new(files: u64) -> Progress {
        let bar = (files > 1 && io::stderr().is_terminal()).then(|| {
            let style = ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} files, {eta} left");
            ProgressBar::new(files).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        });
        bar.iter().for_each(ProgressBar::tick);
        Progress { shares_the_terminal: bar.is_some() && io::stdout().is_terminal(), bar }
    }

    fn step<T>(&self, prints: bool, write: impl FnOnce() -> T) -> T {
        let Some(bar) = &self.bar else { return write() };
        bar.inc(1);
        if prints && self.shares_the_terminal { bar.suspend(write) } else { write() }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
