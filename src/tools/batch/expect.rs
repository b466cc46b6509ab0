//! The first line of a corpus file: `/* expect: reject std=c99 line=7 */`.

use crate::c::error::Error;
use crate::syntax::diagnostic::ErrorKind;
use crate::syntax::options::Options;
use crate::syntax::standard::Standard;

pub struct Expectation {
    accept: bool,
    standard: Option<Standard>,
    line: Option<u32>,
    column: Option<u32>,
    flags: Vec<String>,
}

const FLAGS: [&str; 4] = ["atomic-permissive", "c99-scoping", "ms-extensions", "pedantic"];

impl Expectation {
    /// Reads it from the start of a file, in any encoding that has ASCII in its low bytes.
    pub fn read(start: &[u8]) -> Result<Expectation, String> {
        let text: String = start.iter().filter(|byte| (1..128).contains(*byte)).map(|&byte| char::from(byte)).collect();
        let line =
            text.split(['\n', '\r']).next().and_then(|line| line.trim().strip_prefix("/* expect:")?.split_once("*/"));
        let usage =
            "the first line must be like `/* expect: accept std=gnu17 */` or `/* expect: reject std=c99 line=7 */`";
        let mut words = line.ok_or(usage)?.0.split_whitespace();
        let accept = match words.next() {
            Some(verdict @ ("accept" | "reject")) => verdict == "accept",
            _ => return Err(usage.into()),
        };
        let mut expectation = Expectation { accept, standard: None, line: None, column: None, flags: Vec::new() };
        for word in words {
            let unknown = || format!("cannot read `{}` in the expectation: {usage}", word.escape_default());
            match word.split_once('=') {
                Some(("std", name)) => expectation.standard = Some(name.parse().map_err(|_| unknown())?),
                Some(("line", line)) if !accept => expectation.line = Some(line.parse().map_err(|_| unknown())?),
                Some(("column", column)) if !accept => {
                    expectation.column = Some(column.parse().map_err(|_| unknown())?)
                }
                None if FLAGS.contains(&word) => expectation.flags.push(word.into()),
                _ => return Err(unknown()),
            }
        }
        Ok(expectation)
    }

    /// Sets the dialect that it names. An ISO standard implies `--pedantic`.
    pub fn apply(&self, options: &mut Options) {
        options.standard = self.standard.unwrap_or(options.standard);
        options.pedantic |= self.standard.is_some_and(|standard| !standard.is_gnu());
        let switches = [
            &mut options.atomic_permissive,
            &mut options.c99_scoping,
            &mut options.ms_extensions,
            &mut options.pedantic,
        ];
        for (flag, switch) in FLAGS.iter().zip(switches) {
            *switch |= self.flags.iter().any(|given| given == flag);
        }
    }

    /// How a verdict differs from it.
    pub fn mismatch(&self, error: Option<&Error>) -> Option<String> {
        let Some(error) = error else {
            return (!self.accept).then(|| "expected an error, but the file is accepted".into());
        };
        let found = error.diagnostics()[0].location.as_ref().filter(|_| error.kind() == ErrorKind::Syntax)?;
        if self.accept {
            return Some("expected the file to be accepted".into());
        }
        let (line, column) = (self.line.unwrap_or(found.line), self.column.unwrap_or(found.column));
        let wanted = self.column.map_or(format!("on line {line}"), |column| format!("at {line}:{column}"));
        ((line, column) != (found.line, found.column))
            .then(|| format!("expected the first error {wanted}, but it is at {}:{}", found.line, found.column))
    }
}
