//! JUnit XML: a test case for each file.
//!
//! It is written here because the counts come first: a library would hold every case in memory.

use std::collections::HashMap;

use html_escape::{encode_double_quoted_attribute as attribute, encode_text};

use super::record::{Record, Verdict, shown};
use super::shard::Digest;
use super::status::Status;

/// Ant's schema demands a time, a host and a property. All are constants, so that equal runs give equal bytes.
pub fn start(tests: u64, failures: u64, errors: u64) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n\
         <testsuite name=\"cforest\" package=\"cforest\" id=\"0\" tests=\"{tests}\" failures=\"{failures}\" \
         errors=\"{errors}\" time=\"0\" timestamp=\"1970-01-01T00:00:00\" hostname=\"localhost\">\n\
         <properties><property name=\"version\" value=\"{}\"/></properties>\n",
        env!("CARGO_PKG_VERSION")
    )
}

pub const END: &str = "<system-out/>\n<system-err/>\n</testsuite>\n</testsuites>\n";

/// Gives each case a name of its own. A database may have several entries for one file, and GitLab shows only the
/// first case of a name.
#[derive(Default)]
pub struct Names {
    /// How often each name was given, by its digest.
    counts: HashMap<u64, u32>,
}

impl Names {
    fn of(&mut self, file: &str) -> String {
        let count = self.counts.entry(Digest::default().with(file.as_bytes()).0).or_default();
        *count += 1;
        if *count == 1 { file.into() } else { format!("{file} ({count})") }
    }
}

pub fn case(record: &Record, names: &mut Names) -> String {
    let head =
        format!("<testcase name=\"{}\" classname=\"cforest\" time=\"0\"", attribute(&names.of(&shown(&record.file))));
    if record.status() == Status::Fine {
        return head + "/>\n";
    }
    let tag = if matches!(record.verdict, Verdict::Failed | Verdict::Undecided) { "error" } else { "failure" };
    let finding = record.findings().first().map(|finding| finding.title());
    let message = finding.or(record.errors.first().map(|error| shown(&error.message))).unwrap_or_default();
    format!(
        "{head}><{tag} type=\"{}\" message=\"{}\">{}</{tag}></testcase>\n",
        record.verdict.name(),
        attribute(&message),
        encode_text(&record.plain_lines())
    )
}
