//! Runs a task on many files.

use std::collections::HashMap;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::diff::Comparison;
use super::job::{self, FileReport, Job, Style};
use super::listing::{Entry, Listing};
use super::record::{Record, Run, Share};
use super::select::{Files, nothing_found};
use super::shard::{Digest, Shard};
use super::summary::Summary;
use super::writer::{Format, Writer};
use super::{check, ordered};
use crate::syntax::options::Options;
use crate::syntax::source::Checkout;

/// Which files a run takes, and how it works and writes.
#[derive(Clone, Debug, Default)]
pub struct Batch {
    /// The files of all shards.
    pub files: Files,
    /// How many threads to use. `None` is one for each core.
    pub jobs: Option<NonZeroUsize>,
    /// The part of the files to take. `None` is all of them.
    pub shard: Option<Shard>,
    /// How to write the results.
    pub format: Format,
    /// Whether [`Format::Human`] has a terminal's colours.
    pub colour: bool,
}

/// What is done with each file.
pub enum Task {
    /// Parse it.
    Check,
    /// Parse it, and hold it to the verdict on its first line.
    Expect,
    /// Parse it, and set the verdicts of compilers beside that.
    Diff(Comparison),
}

/// A batch whose files have been found and counted.
pub struct Found<'a> {
    batch: &'a Batch,
    listing: Listing,
    digest: Digest,
    total: u64,
    own: u64,
    started: Instant,
}

/// What a run came to.
pub struct Totals {
    /// The counts of its results.
    pub summary: Summary,
    /// The size of its files, without their headers.
    pub bytes: u64,
    /// How long it took, with the search for its files.
    pub elapsed: Duration,
    /// In what the files were not those of the database.
    remarks: Vec<String>,
}

impl Batch {
    /// Finds the files. It is an error if no shard has any.
    pub fn find(&self) -> io::Result<Found<'_>> {
        let (started, mut listing) = (Instant::now(), self.files.list()?);
        let (mut digest, mut total, mut own) = (Digest::default(), 0, 0);
        for entry in listing.entries()? {
            let entry = entry?;
            digest = digest.with(entry.path.as_os_str().as_encoded_bytes());
            (total, own) = (total + 1, own + u64::from(self.takes(&entry)));
        }
        if total == 0 {
            return Err(nothing_found(&listing.remarks()));
        }
        Ok(Found { batch: self, listing, digest, total, own, started })
    }

    /// The most threads that a run uses.
    pub fn threads(&self) -> usize {
        self.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }

    fn takes(&self, entry: &Entry) -> bool {
        self.shard.is_none_or(|shard| shard.has(&entry.path))
    }
}

impl Found<'_> {
    /// How many files all shards have.
    pub fn total(&self) -> u64 {
        self.total
    }

    /// How many files this shard has.
    pub fn own(&self) -> u64 {
        self.own
    }

    /// Runs a task on each file, and writes the results in the order of the files.
    ///
    /// `watch` sees each record before it is written, and an error from it or from `out` ends the run.
    /// Each call of `out` has whole lines, so a writer can keep them from being torn.
    pub fn run(
        mut self,
        task: &Task,
        options: &Options,
        out: impl Write + Send,
        mut watch: impl FnMut(&Record) -> io::Result<()> + Send,
    ) -> io::Result<Totals> {
        let Found { batch, total, own, .. } = self;
        let style = if batch.format == Format::Human { Style::seen(batch.colour) } else { Style::Unseen };
        let id = identity(self.digest, options, &task.subject());
        let options = &sharing_headers(options);
        let folders = std::mem::take(&mut self.listing.folders).into_iter().filter(|_| options.infer_types);
        let checkouts: HashMap<PathBuf, Checkout> =
            folders.map(|folder| (folder.clone(), Checkout::new(folder))).collect();
        let remarks = self.listing.remarks();
        let entries = self.listing.entries()?.zip(1..).map(|(entry, index)| Ok((entry?, index)));
        let entries =
            entries.filter(|found: &io::Result<(Entry, u64)>| !matches!(found, Ok((entry, _)) if !batch.takes(entry)));
        let one = |(entry, index): (Entry, u64)| {
            let work = |mut job: Job<'_>| {
                let outermost = entry.path.ancestors().filter_map(|folder| checkouts.get(folder)).last();
                job.options.preprocessor.checkout = job.options.preprocessor.checkout.or(outermost.cloned());
                task.work(job)
            };
            let (FileReport { mut record, human }, size) = job::attempt(&entry, options, style, work);
            // Every record of a comparison has these fields, also that of a file which no compiler saw.
            if matches!(task, Task::Diff(_)) {
                record.findings.get_or_insert_default();
                record.compilers.get_or_insert_default();
            }
            record.run = Some(Run { id: id.clone(), index, files: total });
            record.shard = batch.shard.map(|shard| Share { shard, files: own });
            (batch.format.text(&record, human), record, size)
        };
        let (mut writer, mut bytes) = (Writer::start(batch.format, out)?, 0);
        let deliver = |(text, record, size): (String, Record, u64)| {
            bytes += size;
            watch(&record)?;
            writer.write(&record, &text)
        };
        let threads = if own > 1 { batch.threads().min(own as usize) } else { 1 };
        ordered::for_each(entries, threads, one, deliver)?;
        Ok(Totals { summary: writer.finish()?, bytes, elapsed: self.started.elapsed(), remarks })
    }
}

impl Task {
    fn work(&self, job: Job<'_>) -> FileReport {
        match self {
            Task::Check => check::check(job),
            Task::Expect => check::hold_to_expectation(job),
            Task::Diff(comparison) => comparison.work(job),
        }
    }

    /// What tells this run from others on the same files in the same dialect.
    fn subject(&self) -> String {
        match self {
            Task::Check => "check".into(),
            Task::Expect => "check --expect".into(),
            Task::Diff(comparison) => {
                format!("diff {:?}", comparison.compilers.iter().map(|compiler| compiler.name()).collect::<Vec<_>>())
            }
        }
    }
}

impl Totals {
    /// The lines that close a run: the counts, the speed and the commonest errors.
    pub fn closing(&self) -> String {
        let files = self.summary.files();
        let speed = if files > 1 { throughput(files, self.bytes, self.elapsed.as_secs_f64()) } else { String::new() };
        let remarks: String = self.remarks.iter().map(|remark| format!("{remark}.\n")).collect();
        format!("{}{speed}\n{remarks}{}", self.summary.headline(), self.summary.details())
    }
}

/// The options with a cache of headers for one run, unless they have one.
pub(super) fn sharing_headers(options: &Options) -> Options {
    let mut options = options.clone();
    options.preprocessor.files.get_or_insert_default();
    options
}

/// The engine and the number of threads are left out, since they change no result.
fn identity(files: Digest, options: &Options, subject: &str) -> String {
    let switches =
        [options.pedantic, options.atomic_permissive, options.c99_scoping, options.ms_extensions, options.infer_types];
    let digest =
        files.with(subject.as_bytes()).with(options.standard.compiler_name().as_bytes()).with(&switches.map(u8::from));
    let names = options.target.map(|it| it.to_string()).into_iter().chain(options.encoding.map(|it| it.to_string()));
    let digest = names.fold(digest, |digest, name| digest.with(name.as_bytes()));
    let arguments =
        options.preprocessor.command.iter().chain(&options.preprocessor.like).chain(&options.preprocessor.arguments);
    format!("{:016x}", arguments.fold(digest, |digest, word| digest.with(word.as_encoded_bytes())).0)
}

fn throughput(files: u64, bytes: u64, seconds: f64) -> String {
    format!(" in {seconds:.2} s ({:.0} files/s, {:.1} MB/s)", files as f64 / seconds, bytes as f64 / 1e6 / seconds)
}
