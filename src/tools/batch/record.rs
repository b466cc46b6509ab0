//! The result for one file: a line of `check --format json` or `diff --format json`.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::shard::Shard;
use super::status::Status;
use crate::c::tree;
use crate::engine::escape::{decoded, printable};
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind};
use crate::syntax::render::line_of;
use crate::syntax::source::{self, Location};

/// The version of the format of a record.
pub const VERSION: u32 = 1;

/// The result for one file.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Record {
    /// The version of this format.
    #[serde(default = "first_version")]
    pub version: u32,
    /// The path as it was given or found.
    pub file: String,
    /// The same with every byte, which only the run that made the record has.
    #[serde(skip)]
    pub(super) path: PathBuf,
    /// What came of the file.
    pub verdict: Verdict,
    /// The file is rejected as its first line demands.
    #[serde(default, skip_serializing_if = "is_false")]
    pub expected: bool,
    /// What is wrong with the file, or why it could not be checked.
    #[serde(default)]
    pub errors: Vec<Message>,
    /// What each undeclared name was taken for, if types were inferred.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub inferred: Vec<Inferred>,
    /// The headers that were not found, if types were inferred.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub skipped_includes: Vec<String>,
    /// The folders of the checkout in which headers were found, if types were inferred.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub include_folders: Vec<String>,
    /// The headers with declarations that could not be read, if types were inferred.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unread_headers: Vec<String>,
    /// What the preprocessor warned of or let pass, if types were inferred.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<Message>,
    /// How many of the file's lines conditionals left out, if types were inferred.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lines: Option<Lines>,
    /// The flags of its entry in the database that may change what is read, and that were not followed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub dropped_flags: Vec<String>,
    /// `gcc` or `clang`, if its entry is for the one and the other was imitated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub meant_compiler: Option<String>,
    /// The opinions that show a compiler to be wrong, if compilers were asked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub findings: Option<Vec<Opinion>>,
    /// What each compiler said, findings included.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub compilers: Option<Vec<Opinion>>,
    /// The run that the result belongs to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub run: Option<Run>,
    /// The shard that the result belongs to, if the run has shards.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shard: Option<Share>,
    /// In C++: how many names had their kind from the syntax around them, since lookup could not tell it.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub assumed: u64,
}

/// The lines of a file.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Lines {
    /// How many conditionals left out.
    pub skipped: u64,
    /// How many there are.
    pub total: u64,
}

/// Where a result stands among those of all shards.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Run {
    /// A digest of the list of files, the dialect and the compilers.
    pub id: String,
    /// The number of the file among those of all shards, from 1.
    pub index: u64,
    /// How many files all shards have.
    pub files: u64,
}

/// A shard, and how many files it has.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Share {
    /// Which shard it is.
    #[serde(flatten)]
    pub shard: Shard,
    /// How many files it has.
    pub files: u64,
}

/// What came of one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// The file is valid.
    #[default]
    Accepted,
    /// The file has an error.
    Rejected,
    /// The file could not be checked.
    Failed,
    /// The other engine, a compiler or the expectation disagrees.
    Disagreed,
    /// The file is C++, and only overload resolution or the like could choose among its readings.
    Undecided,
}

/// An error, or a note on one.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Message {
    /// The file that it is about, which may be a header.
    pub file: String,
    /// The line, from 1.
    pub line: Option<u32>,
    /// The column, from 1.
    pub column: Option<u32>,
    /// How many characters of that line it is about, which only the run that made the record has.
    #[serde(skip)]
    pub(super) width: u32,
    /// What it says.
    pub message: String,
    /// What sort of error it is, such as `syntax`. A note has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kind: Option<String>,
    /// The rule of C that is broken.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rule: Option<String>,
    /// A suggested repair.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
    /// Other places that bear on the error.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<Message>,
    /// The line of source that it points at.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excerpt: Option<Excerpt>,
}

/// A line of source in three parts, so that a report needs no access to the file.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Excerpt {
    /// The text before the mark.
    pub before: String,
    /// The text that the message is about.
    pub marked: String,
    /// The text after the mark.
    pub after: String,
}

/// What `--infer-types` took an undeclared name for.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Inferred {
    name: String,
    is_type: bool,
    #[serde(default, skip_serializing_if = "is_false")]
    is_macro: bool,
    basis: String,
    at: Place,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Place {
    file: String,
    line: u32,
    column: u32,
}

impl From<tree::Inferred<'_>> for Inferred {
    fn from(inferred: tree::Inferred<'_>) -> Inferred {
        let Location { file, line, column, .. } = inferred.first.location();
        let (name, at) = (inferred.first.name().into(), Place { file: file.to_string(), line, column });
        Inferred {
            name,
            is_type: inferred.is_type,
            is_macro: inferred.is_macro,
            basis: inferred.basis.name().into(),
            at,
        }
    }
}

/// How one compiler's verdict stands to ours.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Opinion {
    /// The compiler's command line.
    pub compiler: String,
    /// The name of the class, such as `refuses-valid`.
    pub class: String,
    /// Whether the class is in doubt.
    pub unsure: bool,
    /// What the compiler said, or what it did.
    pub message: String,
    /// The line that the opinion is about.
    pub line: Option<u32>,
    /// The text of that line.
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
    /// Every verdict.
    pub const ALL: [Verdict; 5] =
        [Verdict::Accepted, Verdict::Rejected, Verdict::Failed, Verdict::Disagreed, Verdict::Undecided];

    /// Its name in every format.
    pub fn name(self) -> &'static str {
        ["accepted", "rejected", "failed", "disagreed", "undecided"][self as usize]
    }
}

impl From<Status> for Verdict {
    fn from(status: Status) -> Verdict {
        Verdict::ALL[status as usize]
    }
}

impl Record {
    pub(super) fn accepted(path: &Path) -> Record {
        let file = path.to_str().map_or_else(|| printable(path.as_os_str().as_encoded_bytes()).into(), Into::into);
        Record { version: VERSION, file, path: path.into(), ..Record::default() }
    }

    /// What this file makes of the status of its run.
    pub fn status(&self) -> Status {
        match self.verdict {
            Verdict::Rejected if !self.expected => Status::Rejected,
            Verdict::Accepted | Verdict::Rejected => Status::Fine,
            Verdict::Failed | Verdict::Undecided => Status::Failed,
            Verdict::Disagreed => Status::Disagreed,
        }
    }

    /// The findings, which are none if no compiler was asked.
    pub fn findings(&self) -> &[Opinion] {
        self.findings.as_deref().unwrap_or_default()
    }

    /// The record as a line of JSON.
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
    pub(super) fn of(diagnostic: &Diagnostic, file: &str) -> Message {
        let at = |location: Option<&Location>, excerpt: Option<&source::Excerpt>, message: &str| Message {
            width: excerpt
                .map_or(0, |it| decoded(it.line.get(it.marked.clone()).unwrap_or_default()).chars().count() as u32),
            file: location.map_or(file, |at| &at.file).into(),
            line: location.map(|at| at.line),
            column: location.map(|at| at.column),
            message: message.into(),
            ..Message::default()
        };
        let kind = match diagnostic.kind {
            DiagnosticKind::Token => "token",
            DiagnosticKind::Dialect => "dialect",
            DiagnosticKind::Preprocessor => "preprocessor",
            DiagnosticKind::NotC => "not-c",
            DiagnosticKind::Failure => "failure",
            DiagnosticKind::Undecided => "undecided",
            _ => "syntax",
        };
        let notes = diagnostic.notes.iter().map(|note| at(Some(&note.location), Some(&note.excerpt), &note.message));
        let includes = diagnostic.included_from.iter().map(|location| at(Some(location), None, "included from here"));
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
            ..at(diagnostic.location.as_ref(), Some(&diagnostic.excerpt), &diagnostic.message)
        }
    }

    /// `FILE:LINE:COLUMN`, or as much of it as is known.
    pub fn place(&self) -> String {
        place(&self.file, [self.line, self.column])
    }

    /// The place and the message, as one line.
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

    /// The place, the title and the message, as one line.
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
    printable(text.as_bytes()).into()
}

/// A count and its noun.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}
