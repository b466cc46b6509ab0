//! Counts results, and groups the commonest errors.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use super::record::{Lines, Record, Verdict, counted, shown};
use super::status::Status;
use crate::syntax::diagnostic::MISSING_HEADER_ADVICE;

/// Past this many groups the rarest is dropped, so that memory does not grow with the files.
const MAX_GROUPS: usize = 1000;
const SHOWN_GROUPS: usize = 10;
const SHOWN_FOLDERS: usize = 20;

/// The counts of the results of a run.
#[derive(Default)]
pub struct Summary {
    /// The worst status of any file.
    pub status: Status,
    counts: [u64; Verdict::ALL.len()],
    groups: BTreeMap<String, Group>,
    /// How many times each compiler gave each class of opinion.
    opinions: BTreeMap<String, BTreeMap<String, u64>>,
    /// How many files failed for want of a header.
    without_header: u64,
    /// For each folder in which inference found headers, for how many files it did.
    include_folders: BTreeMap<String, u64>,
    lines: Lines,
    /// The flags of a database that were dropped.
    dropped_flags: BTreeSet<String>,
    /// For each compiler that entries of a database are for and that was not imitated, how many they are.
    meant_compilers: BTreeMap<String, u64>,
}

pub(super) struct Group {
    pub count: u64,
    /// The first file with this error.
    pub example: String,
}

impl Summary {
    /// Counts one more result.
    pub fn add(&mut self, record: &Record) {
        self.status = self.status.max(record.status());
        self.counts[record.verdict as usize] += 1;
        // Later errors often follow from the first.
        let is_compared = record.compilers.as_ref().is_some_and(|opinions| !opinions.is_empty());
        if let Some(error) = record.errors.first().filter(|_| !record.expected && !is_compared) {
            self.count_in(pattern(&error.message, &record.file), || error.place());
        }
        self.without_header +=
            u64::from(record.errors.first().is_some_and(|it| it.message.ends_with(MISSING_HEADER_ADVICE)));
        let room = (MAX_GROUPS + 1).saturating_sub(self.dropped_flags.len());
        let new: Vec<String> = record
            .dropped_flags
            .iter()
            .map(|flag| shown(flag))
            .filter(|flag| !self.dropped_flags.contains(flag))
            .collect();
        self.dropped_flags.extend(new.into_iter().take(room));
        if let Some(compiler) = &record.meant_compiler {
            *self.meant_compilers.entry(shown(compiler)).or_default() += 1;
        }
        for folder in &record.include_folders {
            *self.include_folders.entry(shown(folder)).or_default() += 1;
        }
        let Lines { skipped, total } = record.lines.unwrap_or_default();
        self.lines = Lines {
            skipped: self.lines.skipped.saturating_add(skipped),
            total: self.lines.total.saturating_add(total),
        };
        for finding in record.findings() {
            let pattern = format!("{}: {}", finding.title(), pattern(&finding.message, &record.file));
            self.count_in(pattern, || shown(&record.file));
        }
        for opinion in record.compilers.iter().flatten() {
            let classes = self.opinions.entry(shown(&opinion.compiler)).or_default();
            *classes.entry(shown(&opinion.class)).or_default() += 1;
        }
    }

    fn count_in(&mut self, pattern: String, example: impl FnOnce() -> String) {
        if self.groups.len() >= MAX_GROUPS && !self.groups.contains_key(&pattern) {
            let rarest = self.groups.iter().min_by_key(|(_, group)| group.count).map(|(key, _)| key.clone());
            self.groups.remove(&rarest.unwrap_or_default());
        }
        self.groups.entry(pattern).or_insert_with(|| Group { count: 0, example: example() }).count += 1;
    }

    /// How many results were counted.
    pub fn files(&self) -> u64 {
        self.counts.iter().sum()
    }

    /// How many results have this verdict.
    pub fn count(&self, verdict: Verdict) -> u64 {
        self.counts[verdict as usize]
    }

    pub(super) fn commonest(&self) -> Vec<(&String, &Group)> {
        let mut groups: Vec<_> = self.groups.iter().collect();
        groups.sort_by_cached_key(|(_, group)| std::cmp::Reverse(group.count));
        groups.truncate(SHOWN_GROUPS);
        groups
    }

    /// The counts in words, such as `3 files: 2 accepted, 1 rejected`.
    pub fn headline(&self) -> String {
        let verdicts = Verdict::ALL.into_iter().filter(|&verdict| self.count(verdict) > 0);
        let counts: Vec<String> =
            verdicts.map(|verdict| format!("{} {}", self.count(verdict), verdict.name())).collect();
        format!("{}{}{}", counted(self.files(), "file"), if counts.is_empty() { "" } else { ": " }, counts.join(", "))
    }

    /// A line for each compiler, such as `tcc: 8 agrees, 2 refuses-valid`.
    pub fn compilers(&self) -> impl Iterator<Item = String> {
        self.opinions.iter().map(|(compiler, classes)| {
            let counts: Vec<String> = classes.iter().map(|(class, count)| format!("{count} {class}")).collect();
            format!("{compiler}: {}", counts.join(", "))
        })
    }

    /// The lines that follow the headline.
    pub fn details(&self) -> String {
        let mut text: String = self.compilers().map(|line| format!("  {line}\n")).collect();
        if self.files() > 1 && !self.groups.is_empty() {
            text += "The commonest errors, by the first of each file:\n";
            for (pattern, group) in self.commonest() {
                _ = writeln!(text, "{:>7}  {pattern}  ({})", group.count, group.example);
            }
        }
        if self.without_header > 0 {
            let files = counted(self.without_header, "file");
            _ = writeln!(
                text,
                "{files} lacked a header. --infer-types finds headers in a folder, or reads without them."
            );
        }
        if self.files() > 1 && self.lines.skipped > 0 {
            _ = writeln!(text, "Conditionals left out {} of {} lines.", self.lines.skipped, self.lines.total);
        }
        text + &self.folders() + &self.shortfalls()
    }

    /// The lines that say in what a run was not as its database asked.
    fn shortfalls(&self) -> String {
        let mut text = String::new();
        for (compiler, &count) in &self.meant_compilers {
            let files = counted(count, "file");
            _ = writeln!(
                text,
                "The database has {files} for {compiler}, whose macros were not used. --like {compiler} uses them."
            );
        }
        if !self.dropped_flags.is_empty() {
            let flags: Vec<String> =
                self.dropped_flags.iter().take(MAX_GROUPS).map(|flag| format!("`{flag}`")).collect();
            let more = if self.dropped_flags.len() > MAX_GROUPS { ", and more that --format json lists" } else { "" };
            _ = writeln!(
                text,
                "Dropped from the database, though they may change what is read: {}{more}",
                flags.join(" ")
            );
        }
        text
    }

    /// The line that names the folders in which inference found headers, as flags.
    fn folders(&self) -> String {
        let mut folders: Vec<(&String, &u64)> = self.include_folders.iter().collect();
        folders.sort_by_cached_key(|(_, count)| std::cmp::Reverse(**count));
        let flag = |(folder, _): &(&String, _)| format!(" -I {}", shlex::try_quote(folder).unwrap_or_default());
        let flags: String = folders.iter().take(SHOWN_FOLDERS).map(flag).collect();
        let more = folders.len().checked_sub(SHOWN_FOLDERS).filter(|&more| more > 0);
        let more = more.map_or(String::new(), |more| format!(", and in {more} more that --format json lists"));
        if folders.is_empty() { String::new() } else { format!("Headers were found in{flags}{more}\n") }
    }
}

/// A message without what differs from file to file: places, and the names that it quotes.
fn pattern(message: &str, file: &str) -> String {
    let message = shown(message).replace(&format!("`{}`", shown(file)), "`…`");
    let is_place =
        |word: &str| word.strip_suffix(':').is_some_and(|word| word.contains(':') && word.ends_with(char::is_numeric));
    let mut previous = "";
    let words = message.split(' ').filter(|word| !is_place(word)).map(|word| {
        let follows_line = std::mem::replace(&mut previous, word) == "line";
        let core = word.trim_matches(['(', ')', ',', ';', ':']);
        let quoted = ['`', '\'', '"'].into_iter().find_map(|quote| core.strip_prefix(quote)?.strip_suffix(quote));
        match quoted.filter(|name| name.contains(char::is_alphanumeric) && !is_keyword(name)) {
            Some(name) => word.replacen(name, "…", 1),
            None if follows_line && core.parse::<u32>().is_ok() => word.replacen(core, "…", 1),
            None => word.into(),
        }
    });
    words.collect::<Vec<String>>().join(" ")
}

fn is_keyword(name: &str) -> bool {
    const KEYWORDS: &str = "auto break case char const continue default do double else enum extern float for goto if \
        inline int long register restrict return short signed sizeof static struct switch typedef union unsigned void \
        volatile while asm typeof _Atomic";
    KEYWORDS.split(' ').any(|keyword| keyword == name)
}
