//! Writes results in the chosen format as they come.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Seek, Write};

use super::listing::temporary_file;
use super::record::{Record, Verdict};
use super::status::Status;
use super::summary::Summary;
use super::{junit, sarif};

/// How the results of a run are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    /// What is wrong, as a compiler shows it.
    #[default]
    Human,
    /// JSON Lines, with one object for each file.
    Json,
    /// JUnit XML, with one test case for each file.
    Junit,
    /// SARIF 2.1.0, with one result for each error.
    Sarif,
}

pub struct Writer<W> {
    out: W,
    format: Format,
    summary: Summary,
    has_written: bool,
    /// JUnit's cases, which wait on disk for the counts that stand before them.
    cases: Option<BufWriter<File>>,
    names: junit::Names,
    unexpected: u64,
}

impl Format {
    /// The text for one file. It is made on the thread that checked the file.
    pub(super) fn text(self, record: &Record, human: String) -> String {
        match self {
            Format::Human => human,
            Format::Json => record.json_line(),
            // A case is named by those before it, so the writer makes it.
            Format::Junit => String::new(),
            Format::Sarif => sarif::results(record),
        }
    }
}

impl<W: Write> Writer<W> {
    pub fn start(format: Format, mut out: W) -> io::Result<Writer<W>> {
        if format == Format::Sarif {
            out.write_all(sarif::start().as_bytes())?;
        }
        let cases = (format == Format::Junit).then(temporary_file).transpose()?.map(BufWriter::new);
        Ok(Writer {
            out,
            format,
            summary: Summary::default(),
            has_written: false,
            cases,
            names: junit::Names::default(),
            unexpected: 0,
        })
    }

    /// `text` is from [`Format::text`].
    pub fn write(&mut self, record: &Record, text: &str) -> io::Result<()> {
        self.summary.add(record);
        self.unexpected += u64::from(record.status() != Status::Fine);
        if let Some(cases) = &mut self.cases {
            return cases.write_all(junit::case(record, &mut self.names).as_bytes());
        }
        if text.is_empty() {
            return Ok(());
        }
        let is_first = !std::mem::replace(&mut self.has_written, true);
        self.out.write_all(&text.as_bytes()[usize::from(is_first && self.format == Format::Sarif)..])
    }

    pub fn finish(mut self) -> io::Result<Summary> {
        let failed = self.summary.count(Verdict::Failed) + self.summary.count(Verdict::Undecided);
        if let Some(cases) = self.cases {
            self.out.write_all(junit::start(self.summary.files(), self.unexpected - failed, failed).as_bytes())?;
            let mut cases = cases.into_inner()?;
            cases.rewind()?;
            BufReader::new(cases).lines().try_for_each(|line| self.out.write_all((line? + "\n").as_bytes()))?;
            self.out.write_all(junit::END.as_bytes())?;
        }
        if self.format == Format::Sarif {
            self.out.write_all(sarif::end(failed == 0).as_bytes())?;
        }
        self.out.flush().map(|()| self.summary)
    }
}
