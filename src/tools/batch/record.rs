//! The result for one file: a line of `check --format json` or `diff --format json`.

use std::path::Path;

use cforest::internal::{line_of, printable};
use cforest::{Diagnostic, DiagnosticKind};
use serde::{Deserialize, Serialize};

use super::shard::Shard;
use crate::output::Status;

pub const VERSION: u32 = 1;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Record {
    #[serde(default = "first_version")]
    pub version: u32,
    pub file: String,
    pub verdict: Verdict,
    /// The file is rejected as its first line demands.
    #[serde(default, skip_serializing_if = "is_false")]
    pub expected: bool,
    #[serde(default)]
    pub errors: Vec<Message>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub inferred: Vec<Inferred>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub skipped_includes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub findings: Option<Vec<Opinion>>,
    /// What each compiler said, findings included.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub compilers: Option<Vec<Opinion>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub run: Option<Run>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shard: Option<Share>,
}

/// Where a result stands among those of all shards.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Run {
    /// A digest of the list of files, the dialect and the compilers.
    pub id: String,
    /// From 1.
    pub index: u64,
    pub files: u64,
}

/// A shard, and how many files it has.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Share {
    #[serde(flatten)]
    pub shard: Shard,
    pub files: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    #[default]
    Accepted,
    Rejected,
    Failed,
    Disagreed,
}

/// An error, or a note on one.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Message {
    pub file: String,
    pub line: Option<u32>,
    pub column: Option<u32>,
    pub message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kind: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<Message>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excerpt: Option<Excerpt>,
}

/// A line of source in three parts, so that a report needs no access to the file.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Excerpt {
    pub before: String,
    pub marked: String,
    pub after: String,
}

/// What `--infer-types` took an undeclared name for.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Inferred {
    name: String,
    is_type: bool,
    basis: String,
    at: Place,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Place {
    file: String,
    line: u32,
    column: u32,
}

impl From<cforest::Inferred<'_>> for Inferred {
    fn from(inferred: cforest::Inferred<'_>) -> Inferred {
        let cforest::Location { file, line, column, .. } = inferred.first.location();
        let (name, at) = (inferred.first.name().into(), Place { file: file.to_string(), line, column });
        Inferred { name, is_type: inferred.is_type, basis: inferred.basis.name().into(), at }
    }
}

/// How one compiler's verdict stands to ours.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Opinion {
    pub compiler: String,
    pub class: String,
    pub unsure: bool,
    pub message: String,
    pub line: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excerpt: Option<Excerpt>,
}

fn first_version() -> u32 {
    1
}

fn is_false(flag: &bool) -> bool {
    !flag
}

impl Verdict {
    pub const ALL: [Verdict; 4] = [Verdict::Accepted, Verdict::Rejected, Verdict::Failed, Verdict::Disagreed];

    pub fn name(self) -> &'static str {
        ["accepted", "rejected", "failed", "disagreed"][self as usize]
    }
}

impl From<Status> for Verdict {
    fn from(status: Status) -> Verdict {
        Verdict::ALL[status as usize]
    }
}

impl Record {
    pub fn accepted(path: &Path) -> Record {
        let file = path.to_str().map_or_else(|| printable(path.as_os_str().as_encoded_bytes()).into(), Into::into);
        Record { version: VERSION, file, ..Record::default() }
    }

    pub fn status(&self) -> Status {
        match self.verdict {
            Verdict::Rejected if !self.expected => Status::Rejected,
            Verdict::Accepted | Verdict::Rejected => Status::Fine,
            Verdict::Failed => Status::Failed,
            Verdict::Disagreed => Status::Disagreed,
        }
    }

    pub fn findings(&self) -> &[Opinion] {
        self.findings.as_deref().unwrap_or_default()
    }

    pub fn json_line(&self) -> String {
        serde_json::to_string(self).expect("every key is a string") + "\n"
    }

    /// A line for each error and finding, if any is unexpected.
    pub fn plain_lines(&self) -> String {
        let errors = self.errors.iter().filter(|_| !self.expected).map(Message::plain_line);
        errors.chain(self.findings().iter().map(|finding| finding.plain_line(&self.file))).collect()
    }
}

impl Message {
    pub fn of(diagnostic: &Diagnostic, file: &str) -> Message {
        let at = |location: Option<&cforest::Location>, message: &str| Message {
            file: location.map_or(file, |at| &at.file).into(),
            line: location.map(|at| at.line),
            column: location.map(|at| at.column),
            message: message.into(),
            ..Message::default()
        };
        let kind = match diagnostic.kind {
            DiagnosticKind::Token => "token",
            DiagnosticKind::Dialect => "dialect",
            DiagnosticKind::NotC => "not-c",
            DiagnosticKind::Failure => "failure",
            _ => "syntax",
        };
        let notes = diagnostic.notes.iter().map(|note| at(Some(&note.location), &note.message));
        let includes = diagnostic.included_from.iter().map(|location| at(Some(location), "included from here"));
        let (line, marked) = line_of(diagnostic);
        Message {
            kind: Some(kind.into()),
            rule: diagnostic.rule.map(|rule| rule.name().into()),
            hint: diagnostic.hint.clone(),
            notes: notes.chain(includes).collect(),
            excerpt: (!line.is_empty()).then(|| Excerpt {
                before: line[..marked.start].into(),
                marked: line[marked.clone()].into(),
                after: line[marked.end..].into(),
            }),
            ..at(diagnostic.location.as_ref(), &diagnostic.message)
        }
    }

    /// `FILE:LINE:COLUMN`, or as much of it as is known.
    pub fn place(&self) -> String {
        place(&self.file, [self.line, self.column])
    }

    pub fn plain_line(&self) -> String {
        format!("{}: error: {}\n", self.place(), shown(&self.message))
    }
}

impl Opinion {
    /// The compiler and the class, such as `tcc: refuses-valid (unsure)`.
    pub fn title(&self) -> String {
        let doubt = if self.unsure && self.class != "unsure" { " (unsure)" } else { "" };
        shown(&format!("{}: {}{doubt}", self.compiler, self.class))
    }

    pub fn plain_line(&self, file: &str) -> String {
        let colon = if self.message.is_empty() { "" } else { ": " };
        format!("{}: {}{colon}{}\n", place(file, [self.line, None]), self.title(), shown(&self.message))
    }
}

fn place(file: &str, numbers: [Option<u32>; 2]) -> String {
    numbers.iter().flatten().fold(shown(file), |place, number| format!("{place}:{number}"))
}

/// Text that is safe in a terminal, and after the escaping of markup in XML and HTML too.
pub fn shown(text: &str) -> String {
    printable(text.as_bytes()).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// A count and its noun.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
