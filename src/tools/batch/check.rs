//! Checks one file, by itself or against the verdict on its first line.

use std::fs::File;
use std::io::{self, Read};

use super::expect::Expectation;
use super::job::{FileReport, Job};
use super::record::{Message, Verdict};
use crate::c::error::Error;
use crate::syntax::unit::Input;
use crate::tools::language::AnyTree;

pub fn check(job: Job<'_>) -> FileReport {
    verdict(job).0
}

/// The report on a file, and its error.
fn verdict(job: Job<'_>) -> (FileReport, Option<Error>) {
    match AnyTree::parse(job.input, &job.options) {
        Ok(AnyTree::Cxx(tree)) => (FileReport::of_cxx(job.path, &tree), None),
        Ok(AnyTree::C(tree)) => (FileReport::with_inferences(job.path, &Ok(tree), job.style), None),
        Err(error) => {
            let parsed = Err(error);
            (FileReport::with_inferences(job.path, &parsed, job.style), parsed.err())
        }
    }
}

pub fn hold_to_expectation(mut job: Job<'_>) -> FileReport {
    let start = start(&job.input).map_err(|error| format!("cannot read the file: {error}"));
    let expectation = match start.and_then(|start| Expectation::read(&start)) {
        Ok(expectation) => expectation,
        Err(problem) => return FileReport::failed(job.path, problem),
    };
    expectation.apply(&mut job.options);
    let (FileReport { mut record, mut human }, error) = verdict(job);
    if let Some(message) = expectation.mismatch(error.as_ref()) {
        let (file, kind) = (record.file.clone(), Some("expectation".into()));
        let mismatch = Message { file, line: Some(1), column: Some(1), message, kind, ..Message::default() };
        human.insert_str(0, &mismatch.plain_line());
        record.errors.push(mismatch);
        record.verdict = Verdict::Disagreed;
    } else if record.verdict == Verdict::Rejected {
        record.expected = true;
        human.clear();
    }
    FileReport { record, human }
}

fn start(input: &Input<'_>) -> io::Result<Vec<u8>> {
    const BYTES: usize = 1024;
    let mut start = Vec::new();
    match input {
        Input::File(path) => _ = File::open(path)?.take(BYTES as u64).read_to_end(&mut start)?,
        Input::Bytes(_, bytes) => start.extend(bytes.iter().take(BYTES)),
    }
    Ok(start)
}
