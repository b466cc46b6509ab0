//! Sets the verdicts of compilers on one file beside the parser's.

use std::io;
use std::path::Path;

use super::job::{self, FileReport, Job};
use super::record::{Excerpt, Opinion, Record, Verdict, shown};
use crate::c::error::Error;
use crate::c::parse::parse_input;
use crate::c::tree::Tree;
use crate::cxx;
use crate::syntax::diagnostic::{DiagnosticKind, ErrorKind};
use crate::syntax::options::Options;
use crate::syntax::rule::RuleSet;
use crate::syntax::unit::Input;
use crate::tools::differential::{self, Class, Compiler, Program};
use crate::tools::language::plain;

/// The most characters of a line that a finding quotes.
const EXCERPT_LENGTH: usize = 200;

/// The compilers that are asked about each file.
pub struct Comparison {
    /// The compilers under test.
    pub compilers: Vec<Compiler>,
    /// The compiler that says whether a program's types are right.
    pub reference: Option<Compiler>,
    /// Whether each program is also compiled with and without parentheses, to compare the two.
    pub compares_forms: bool,
}

impl Comparison {
    pub(super) fn work(&self, job: Job<'_>) -> FileReport {
        let path = job.path;
        compare(job, self).unwrap_or_else(|error| FileReport::failed(path, error.to_string()))
    }
}

/// A file's bytes and what the parser makes of them.
pub struct Parsed<'a> {
    path: &'a Path,
    text: Vec<u8>,
    is_on_disk: bool,
    /// The tree, or why there is none.
    pub result: Result<Tree, Error>,
}

impl<'a> Parsed<'a> {
    /// Reads and parses a file, or standard input for `-`.
    pub fn open(path: &'a Path, options: &Options) -> io::Result<Parsed<'a>> {
        let (input, _) =
            job::open(path).map_err(|why| io::Error::other(format!("cannot read `{}`: {why}", path.display())))?;
        Parsed::new(path, input, options)
    }

    fn new(path: &'a Path, input: Input<'_>, options: &Options) -> io::Result<Parsed<'a>> {
        let bytes = if let Input::Bytes(_, bytes) = &input { Some(bytes.clone()) } else { None };
        let why =
            "compilers cannot be judged on a text with unknown macros or unread headers; give its headers with -I";
        let result = parse_input(input, options, RuleSet::NONE).and_then(|tree| match tree.unit.inference.is_plain() {
            true => Ok(tree),
            false => Err(Error::failure(ErrorKind::Preprocessor, why.into())),
        });
        let mut parsed = Parsed { path, is_on_disk: bytes.is_none(), text: bytes.unwrap_or_default(), result };
        if parsed.is_on_disk && parsed.has_verdict() {
            parsed.text = job::read(path).map_err(io::Error::other)?;
        }
        Ok(parsed)
    }

    /// Whether the parser accepted or rejected the file, and did not fail on it.
    pub fn has_verdict(&self) -> bool {
        self.result.as_ref().err().is_none_or(is_verdict)
    }

    /// The file as a compiler is asked about it.
    pub fn program<'b>(&'b self, options: &'b Options) -> Program<'b> {
        Program { path: self.path, text: &self.text, is_on_disk: self.is_on_disk, parsed: &self.result, options }
    }
}

fn compare(job: Job<'_>, comparison: &Comparison) -> io::Result<FileReport> {
    let Comparison { compilers, reference, compares_forms } = comparison;
    if job.options.standard.is_cxx() {
        return compare_cxx(job, comparison);
    }
    let parsed = Parsed::new(job.path, job.input, &job.options)?;
    let report = FileReport::with_inferences(job.path, &parsed.result, job.style);
    if !parsed.has_verdict() {
        return Ok(without_verdict(report));
    }
    let opinions =
        differential::opinions(compilers, reference.as_ref(), &parsed.program(&job.options), *compares_forms)?;
    Ok(with_opinions(report.record, compilers, opinions, &parsed.text))
}

fn compare_cxx(job: Job<'_>, comparison: &Comparison) -> io::Result<FileReport> {
    let bytes = if let Input::Bytes(_, bytes) = &job.input { Some(bytes.clone()) } else { None };
    let parsed = cxx::parse::parse_input(job.input, &job.options).map_err(plain);
    let report = FileReport::of(job.path, parsed.as_ref().err(), job.style);
    if !parsed.as_ref().err().is_none_or(is_verdict) {
        return Ok(without_verdict(report));
    }
    let (is_on_disk, text) =
        (bytes.is_none(), bytes.map_or_else(|| job::read(job.path), Ok).map_err(io::Error::other)?);
    let program = Program { path: job.path, text: &text, is_on_disk, parsed: &parsed, options: &job.options };
    let Comparison { compilers, reference, compares_forms } = comparison;
    let opinions = differential::cxx::opinions(compilers, reference.as_ref(), &program, *compares_forms)?;
    Ok(with_opinions(report.record, compilers, opinions, &text))
}

/// Whether an error says that the text is wrong. A compiler has other macros, and need not reach the same `#error`.
fn is_verdict(error: &Error) -> bool {
    error.kind() == ErrorKind::Syntax && error.diagnostics()[0].kind != DiagnosticKind::Preprocessor
}

fn without_verdict(mut report: FileReport) -> FileReport {
    report.record.verdict = report.record.verdict.max(Verdict::Failed);
    report
}

fn with_opinions(
    mut record: Record,
    compilers: &[Compiler],
    opinions: Vec<differential::Opinion>,
    text: &[u8],
) -> FileReport {
    let (mut all, mut findings, mut human) = (Vec::new(), Vec::new(), String::new());
    for (compiler, opinion) in compilers.iter().zip(opinions) {
        let described = describe(compiler, &opinion, text);
        if opinion.class != Class::Agrees {
            human += &described.plain_line(&record.file);
        }
        if opinion.class.is_finding() {
            human.extend(described.excerpt.iter().map(|line| format!("    {}\n", line.after.trim())));
            findings.push(described.clone());
        }
        all.push(described);
    }
    let columns: String = all.iter().map(|opinion| format!("  {}", opinion.title())).collect();
    human.insert_str(0, &format!("{}  cforest: {}{columns}\n", shown(&record.file), record.verdict.name()));
    if !findings.is_empty() {
        record.verdict = Verdict::Disagreed;
    }
    (record.findings, record.compilers) = (Some(findings), Some(all));
    FileReport { record, human }
}

/// A compiler's opinion as a record has it, with its line quoted from `text`.
pub fn describe(compiler: &Compiler, opinion: &differential::Opinion, text: &[u8]) -> Opinion {
    let line = opinion.line.and_then(|line| text.split(|&byte| byte == b'\n').nth(line.checked_sub(1)? as usize));
    let line = line.map(|line| {
        String::from_utf8_lossy(line.trim_ascii()).replace('\t', " ").chars().take(EXCERPT_LENGTH).collect::<String>()
    });
    Opinion {
        compiler: compiler.name().into(),
        class: opinion.class.name().into(),
        unsure: opinion.is_unsure,
        message: opinion.message.clone(),
        line: opinion.line,
        excerpt: line.filter(|line| !line.is_empty()).map(|line| Excerpt { after: shown(&line), ..Excerpt::default() }),
    }
}
