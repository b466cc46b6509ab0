//! Merges the JSON results of runs and their shards into one report.

mod html;
mod merge;

use std::io::{self, Write};

pub use merge::merge;

use super::record::Record;
use super::summary::Summary;

/// The results of some runs, each in the order that it has without shards.
pub struct Merged {
    /// A record for each file.
    pub records: Vec<Record>,
    /// The counts of the records.
    pub summary: Summary,
    /// Why the results are not those of whole runs.
    pub flaws: Vec<String>,
}

impl Merged {
    /// The lines that close a report: the counts and the commonest errors.
    pub fn closing(&self) -> String {
        format!("{}\n{}", self.summary.headline(), self.summary.details())
    }

    /// Writes a line for each error, and then the closing lines.
    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        self.records.iter().try_for_each(|record| out.write_all(record.plain_lines().as_bytes()))?;
        out.write_all(self.closing().as_bytes())
    }

    /// Writes the JSON Lines that one run without shards gives.
    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        self.records.iter().try_for_each(|record| out.write_all(record.json_line().as_bytes()))
    }

    /// Writes one page that needs no other file.
    pub fn write_html(&self, out: &mut impl Write) -> io::Result<()> {
        html::write(out, &self.records, &self.summary, &self.flaws)
    }
}
