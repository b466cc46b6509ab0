//! One file's turn: how it is opened, and what comes of it.

use std::fs::{self, File};
use std::io::{self, Read};
use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use super::database::Shortfall;
use super::listing::{Detail, Entry};
use super::record::{Inferred, Lines, Message, Record, Verdict, shown};
use super::status::Status;
use crate::c::error::Error;
use crate::c::tree::Tree;
use crate::cxx;
use crate::syntax::diagnostic::ErrorKind;
use crate::syntax::limits::MAX_BYTES;
use crate::syntax::options::Options;
use crate::syntax::unit::Input;
use crate::tools::language::follow_suffix;
use crate::tools::lists::{inferences, unread_headers};

/// A file that is ready to be parsed.
pub struct Job<'a> {
    pub path: &'a Path,
    pub input: Input<'a>,
    pub options: Options,
    pub style: Style,
}

/// Whether text for a person is wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Unseen,
    Plain,
    Coloured,
}

impl Style {
    pub fn seen(colour: bool) -> Style {
        if colour { Style::Coloured } else { Style::Plain }
    }
}

/// What came of one file.
pub struct FileReport {
    pub record: Record,
    /// What the format `human` shows.
    pub human: String,
}

impl FileReport {
    /// The parser's own verdict.
    pub fn of(path: &Path, error: Option<&Error>, style: Style) -> FileReport {
        let mut record = Record::accepted(path);
        let diagnostics = error.map_or(&[][..], Error::diagnostics);
        record.verdict = match error {
            Some(error) if error.kind() == ErrorKind::Undecided => Verdict::Undecided,
            _ => error.map_or(Status::Fine, Status::from).into(),
        };
        record.errors = diagnostics.iter().map(|diagnostic| Message::of(diagnostic, &record.file)).collect();
        let seen = diagnostics.iter().zip(&record.errors).filter(|_| style != Style::Unseen);
        let human = seen.map(|(diagnostic, error)| match diagnostic.location {
            Some(_) => diagnostic.render(style == Style::Coloured),
            None => format!("{}: {}", error.place(), diagnostic.render(style == Style::Coloured)),
        });
        FileReport { human: human.collect(), record }
    }

    /// The same, with what `--infer-types` decided.
    pub fn with_inferences(path: &Path, parsed: &Result<Tree, Error>, style: Style) -> FileReport {
        let FileReport { mut record, mut human } = FileReport::of(path, parsed.as_ref().err(), style);
        if let Some(tree) =
            parsed.as_ref().map_or_else(Error::partial_tree, Some).filter(|tree| tree.unit.inference.is_on)
        {
            record.inferred = tree.inferred().map(Inferred::from).collect();
            record.skipped_includes = tree.skipped_includes().into();
            record.include_folders = tree.include_folders().iter().map(|folder| folder.display().to_string()).collect();
            record.unread_headers = unread_headers(tree);
            record.warnings = tree.warnings().map(|warning| Message::of(&warning, &record.file)).collect();
            let lines = tree.skipped_lines();
            record.lines = lines.map(|(skipped, total)| Lines { skipped: skipped as u64, total: total as u64 });
            let notes = if style == Style::Unseen { String::new() } else { inferences(tree) };
            human.extend(notes.lines().map(|note| format!("{}: {note}\n", shown(&record.file))));
        }
        FileReport { human, record }
    }

    /// The report on a file of C++ that is accepted.
    pub fn of_cxx(path: &Path, tree: &cxx::Tree) -> FileReport {
        FileReport {
            record: Record { assumed: tree.syntax.assumed.len() as u64, ..Record::accepted(path) },
            human: String::new(),
        }
    }

    pub fn failed(path: &Path, message: String) -> FileReport {
        let mut record = Record::accepted(path);
        record.verdict = Verdict::Failed;
        record.errors.push(Message {
            file: record.file.clone(),
            message,
            kind: Some("failure".into()),
            ..Message::default()
        });
        FileReport { human: record.plain_lines(), record }
    }
}

/// Runs `work` on an entry. Whatever goes wrong costs this file only. Also gives the file's size.
pub fn attempt(
    entry: &Entry,
    options: &Options,
    style: Style,
    work: impl Fn(Job<'_>) -> FileReport,
) -> (FileReport, u64) {
    let (path, mut options) = (&*entry.path, options.clone());
    let mut shortfall = Shortfall::default();
    // A database knows the language of its files.
    if !matches!(&entry.detail, Detail::Flags(flags) if !flags.is_cxx) {
        follow_suffix(&mut options, path);
    }
    let opened = match &entry.detail {
        Detail::Problem(why) => Err(why.clone()),
        Detail::Flags(flags) => open(path).inspect(|_| shortfall = flags.apply(&mut options)),
        Detail::None => open(path),
    };
    let (input, size) = match opened {
        Ok(opened) => opened,
        Err(why) => {
            return (FileReport::failed(path, format!("cannot read `{}`: {why}", Record::accepted(path).file)), 0);
        }
    };
    let report = panic::catch_unwind(AssertUnwindSafe(|| work(Job { path, input, options, style })));
    let mut report = report.unwrap_or_else(|panic| {
        let said = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        FileReport::failed(path, format!("cforest panicked, which is a bug: {}", said.unwrap_or("no message")))
    });
    (report.record.dropped_flags, report.record.meant_compiler) = (shortfall.dropped_flags, shortfall.meant_compiler);
    (report, if size > MAX_BYTES as u64 { 0 } else { size })
}

/// The input that a path names, where `-` is standard input.
pub fn input(path: &Path) -> io::Result<Input<'_>> {
    if path != Path::new("-") {
        return Ok(Input::File(path));
    }
    let mut bytes = Vec::new();
    io::stdin().take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(Input::Bytes("<stdin>", bytes))
}

/// An input that can be read more than once, and its size.
pub fn open(path: &Path) -> Result<(Input<'_>, u64), String> {
    let bytes = match (input(path).map_err(|error| error.to_string())?, path.to_str()) {
        (Input::Bytes(name, bytes), _) => (name, bytes),
        (input, name) => {
            let metadata = fs::metadata(path).map_err(|error| format!("{error}; check the path"))?;
            if metadata.is_file() {
                return Ok((input, metadata.len()));
            }
            // Opening a named pipe waits for a writer. Those of the shell's `<(...)` have one.
            let name = name.filter(|_| path.starts_with("/dev") || path.starts_with("/proc/self/fd"));
            (name.ok_or("it is not a regular file; pass a pipe as standard input")?, read(path)?)
        }
    };
    let size = bytes.1.len() as u64;
    Ok((Input::Bytes(bytes.0, bytes.1), size))
}

/// The bytes of a file, and at most one past the limit.
pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| error.to_string())?;
    Ok(bytes)
}

#[cfg(test)]
#[path = "../../../tests/internal/batch/job.rs"]
mod tests;
