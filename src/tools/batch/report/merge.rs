//! Puts results back in the order of one run, and finds those that are missing or there twice.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use super::Merged;
use crate::tools::batch::record::{Record, VERSION, counted};
use crate::tools::batch::shard::Shard;
use crate::tools::batch::summary::Summary;

const MAX_LINE_BYTES: u64 = 64 << 20;
/// How many missing shards are named.
const MAX_NAMED: usize = 20;

/// The results of one run, from all its shards.
#[derive(Default)]
struct RunResults {
    files: u64,
    records: BTreeMap<u64, Record>,
    /// `None` stands for results that name no shard.
    parts: BTreeMap<Option<Shard>, Part>,
}

#[derive(Default)]
struct Part {
    files: u64,
    lines: u64,
    doubled: u64,
    sources: Vec<String>,
}

#[derive(Default)]
struct Merger {
    runs: Vec<RunResults>,
    /// The index in `runs` of each id.
    ids: HashMap<Option<String>, usize>,
    /// Results that name no run are numbered here by their files.
    unnumbered: HashMap<String, u64>,
}

/// Merges files of JSON Lines, where `-` is standard input.
pub fn merge(paths: &[PathBuf]) -> Merged {
    let mut merger = Merger::default();
    let mut flaws: Vec<String> = paths.iter().filter_map(|path| merger.read(path).err()).collect();
    flaws.extend(merger.runs.iter().flat_map(RunResults::flaws));
    if merger.runs.is_empty() && flaws.is_empty() {
        flaws.push("there are no results: every input is empty".into());
    }
    let records: Vec<Record> = merger.runs.into_iter().flat_map(|run| run.records.into_values()).collect();
    let mut summary = Summary::default();
    records.iter().for_each(|record| summary.add(record));
    Merged { records, summary, flaws }
}

impl Merger {
    /// Takes every line that is a result, and describes the first that is not.
    fn read(&mut self, path: &Path) -> Result<(), String> {
        let name = path.display().to_string();
        let unreadable = |error: io::Error| format!("cannot read `{name}`: {error}");
        let mut input: Box<dyn BufRead> = match path == Path::new("-") {
            true => Box::new(io::stdin().lock()),
            false => Box::new(BufReader::new(File::open(path).map_err(unreadable)?)),
        };
        let (mut line, mut first_flaw) = (Vec::new(), None);
        for number in 1u64.. {
            line.clear();
            match (&mut input).take(MAX_LINE_BYTES).read_until(b'\n', &mut line).map_err(unreadable)? as u64 {
                0 => break,
                MAX_LINE_BYTES => {
                    return Err(format!("{name}:{number}: the line is past the limit of {} MiB", MAX_LINE_BYTES >> 20));
                }
                _ if line.trim_ascii().is_empty() => continue,
                _ => {}
            }
            match parse(&line) {
                Ok(record) => self.add(record, &name),
                Err(why) => _ = first_flaw.get_or_insert_with(|| format!("{name}:{number}: {why}")),
            }
        }
        first_flaw.map_or(Ok(()), Err)
    }

    fn add(&mut self, mut record: Record, source: &str) {
        let (id, index, files) = match &record.run {
            Some(run) => (Some(run.id.clone()), run.index, run.files),
            None => {
                let next = self.unnumbered.len() as u64;
                (None, *self.unnumbered.entry(record.file.clone()).or_insert(next), 0)
            }
        };
        let at = *self.ids.entry(id).or_insert_with(|| {
            self.runs.push(RunResults { files, ..RunResults::default() });
            self.runs.len() - 1
        });
        let (run, share) = (&mut self.runs[at], record.shard.take());
        let part = run.parts.entry(share.map(|share| share.shard)).or_default();
        part.files = share.map_or(files, |share| share.files);
        part.lines += 1;
        if !part.sources.iter().any(|known| known == source) {
            part.sources.push(source.into());
        }
        match run.records.entry(index) {
            Entry::Vacant(place) => _ = place.insert(record),
            Entry::Occupied(_) => part.doubled += 1,
        }
    }
}

fn parse(line: &[u8]) -> Result<Record, String> {
    let record: Record = serde_json::from_slice(line).map_err(|error| match error.is_eof() {
        true => "the line is cut short".into(),
        false => format!(
            "the line is no result of `check` or `diff` with --format json ({})",
            error.to_string().replace("line 1 ", "")
        ),
    })?;
    if record.version != VERSION {
        return Err(format!("the result has version {}, and this cforest reads version {VERSION}", record.version));
    }
    if record.run.as_ref().is_some_and(|run| !(1..=run.files).contains(&run.index)) {
        return Err("`run.index` is not between 1 and `run.files`".into());
    }
    Ok(record)
}

impl RunResults {
    fn flaws(&self) -> Vec<String> {
        let mut flaws = Vec::new();
        let absent = self.files.saturating_sub(self.records.len() as u64);
        for (shard, part) in &self.parts {
            let name = shard.map_or("the run".into(), |shard| format!("shard {shard}"));
            let (name, own) = (format!("{name} in `{}`", part.sources.join("`, `")), part.lines - part.doubled);
            if part.doubled > 0 {
                flaws.push(format!(
                    "{name} is doubled: {} came a second time, and the first counts",
                    counted(part.doubled, "result")
                ));
            }
            if absent > 0 && own > 0 && own < part.files {
                flaws.push(format!("{name} is cut short: it has {own} of its {}", counted(part.files, "result")));
            }
        }
        // A shard with no files prints nothing, so one is missed only when results are.
        let promised = self.parts.values().fold(0u64, |sum, part| sum.saturating_add(part.files));
        if let Some(count) = self.parts.keys().flatten().map(|shard| shard.count).max()
            && absent > 0
            && (promised < self.files || flaws.is_empty())
        {
            let unseen =
                (1..=count).map(|index| Shard { index, count }).filter(|shard| !self.parts.contains_key(&Some(*shard)));
            let mut names: Vec<String> = unseen.take(MAX_NAMED + 1).map(|shard| shard.to_string()).collect();
            names.iter_mut().skip(MAX_NAMED).for_each(|name| *name = "and more".into());
            let subject = match names.len() {
                0 => "results are".into(),
                1 => format!("shard {} is", names[0]),
                _ => format!("shards {} are", names.join(", ")),
            };
            let sources: Vec<&str> =
                self.parts.values().flat_map(|part| &part.sources).take(1).map(String::as_str).collect();
            flaws.push(format!(
                "{subject} missing from the run of `{}`: no result for {absent} of its {}",
                sources.concat(),
                counted(self.files, "file")
            ));
        }
        flaws
    }
}
