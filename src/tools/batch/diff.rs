//! `cforest diff`.

use std::io;
use std::path::Path;
use std::time::Duration;

use cforest::differential::{self, Class, Compiler, Program};
use cforest::internal::{Input, Rules, parse_input};
use cforest::{Error, ErrorKind, Options, Tree};
use clap::Args;

use crate::check::batch::Batch;
use crate::check::interrupt;
use crate::check::job::{self, Job, Outcome};
use crate::check::record::{Excerpt, Opinion, Record, Verdict, shown};
use crate::output::Status;
use crate::reading::{CommandLine, Reading, command_line, seconds};

/// The most characters of a line that a finding quotes.
const EXCERPT_LENGTH: usize = 200;

/// Set each compiler's verdict beside this parser's
#[derive(Args)]
#[command(after_help = "Example:\n  cforest diff programs --cc tcc --cc \"gcc -m32\"")]
pub struct Arguments {
    /// A compiler's command line; gcc, clang, tcc and sparse get their own flags, any other only the file
    #[arg(long, value_name = "CMD", required = true, value_parser = command_line)]
    cc: Vec<CommandLine>,
    #[command(flatten)]
    asking: Asking,
    /// Do not also compile each program with and without parentheses, to compare the two
    #[arg(long)]
    verdicts_only: bool,
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    reading: Reading,
}

/// The flags that `diff` and `reduce` share.
#[derive(Args)]
pub struct Asking {
    /// The compiler that says whether a program's types are right [default: `cc`, if there is one]
    #[arg(long, value_name = "CMD", value_parser = command_line)]
    reference: Option<CommandLine>,
    /// How long a compiler may take on one program
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
}

impl Asking {
    pub fn compiler(&self, line: &CommandLine, options: &Options) -> io::Result<Compiler> {
        interrupt::guard_children();
        Compiler::new(&line.0, self.timeout, options).inspect_err(|_| interrupt::wait_if_interrupted())
    }

    pub fn reference(&self, options: &Options) -> io::Result<Option<Compiler>> {
        match &self.reference {
            Some(line) => self.compiler(line, options).map(Some),
            None => Ok(self.compiler(&CommandLine(vec!["cc".into()]), options).ok()),
        }
    }
}

pub fn run(arguments: &Arguments) -> io::Result<Status> {
    let options = arguments.reading.options();
    let compilers = arguments.cc.iter().map(|line| arguments.asking.compiler(line, &options));
    let compilers = compilers.collect::<io::Result<Vec<Compiler>>>()?;
    let reference = arguments.asking.reference(&options)?;
    let subject = format!("diff {:?}", compilers.iter().map(Compiler::name).collect::<Vec<_>>());
    let batch = &arguments.batch;
    let blank =
        |record: &mut Record| _ = (record.findings.get_or_insert_default(), record.compilers.get_or_insert_default());
    batch.run(batch.plan()?, &options, &subject, blank, |job| {
        let path = job.path;
        compare(job, &compilers, reference.as_ref(), !arguments.verdicts_only)
            .unwrap_or_else(|error| Outcome::failed(path, error.to_string()))
    })
}

/// A file's bytes and what the parser makes of them.
pub struct Parsed<'a> {
    path: &'a Path,
    text: Vec<u8>,
    is_on_disk: bool,
    pub result: Result<Tree, Error>,
}

impl<'a> Parsed<'a> {
    pub fn new(path: &'a Path, input: Input<'_>, options: &Options) -> io::Result<Parsed<'a>> {
        let bytes = if let Input::Bytes(_, bytes) = &input { Some(bytes.clone()) } else { None };
        let result = parse_input(input, options, Rules::NONE);
        let mut parsed = Parsed { path, is_on_disk: bytes.is_none(), text: bytes.unwrap_or_default(), result };
        if parsed.is_on_disk && parsed.has_verdict() {
            parsed.text = job::read(path).map_err(io::Error::other)?;
        }
        Ok(parsed)
    }

    pub fn has_verdict(&self) -> bool {
        self.result.as_ref().err().is_none_or(|error| error.kind() == ErrorKind::Syntax)
    }

    pub fn program<'b>(&'b self, options: &'b Options) -> Program<'b> {
        Program { path: self.path, text: &self.text, is_on_disk: self.is_on_disk, parsed: &self.result, options }
    }
}

fn compare(
    job: Job<'_>,
    compilers: &[Compiler],
    reference: Option<&Compiler>,
    compares_forms: bool,
) -> io::Result<Outcome> {
    let parsed = Parsed::new(job.path, job.input, &job.options)?;
    let Outcome { mut record, human } = Outcome::with_inferences(job.path, &parsed.result, job.style);
    if !parsed.has_verdict() {
        return Ok(Outcome { record, human });
    }
    let opinions = differential::opinions(compilers, reference, &parsed.program(&job.options), compares_forms)?;
    let (mut all, mut findings, mut human) = (Vec::new(), Vec::new(), String::new());
    for (compiler, opinion) in compilers.iter().zip(opinions) {
        let described = describe(compiler, &opinion, &parsed.text);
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
    Ok(Outcome { record, human })
}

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
