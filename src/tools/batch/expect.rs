//! The first line of a corpus file: `/* expect: reject std=c99 line=7 */`.

use crate::c::error::Error;
use crate::syntax::diagnostic::ErrorKind;
use crate::syntax::encoding::Encoding;
use crate::syntax::options::Options;
use crate::syntax::standard::{Standard, UnknownName};
use crate::syntax::target::Target;

pub struct Expectation {
    accept: bool,
    standard: Option<Standard>,
    target: Option<Target>,
    encoding: Option<Encoding>,
    line: Option<u32>,
    column: Option<u32>,
    flags: Vec<String>,
}

/// They only say how the text is read. None names a program, since the file may be a stranger's.
const FLAGS: [&str; 6] =
    ["atomic-permissive", "c99-scoping", "ms-extensions", "pedantic", "infer-types", "preprocessed"];

impl Expectation {
    /// Reads it from the start of a file, in any encoding that has ASCII in its low bytes.
    pub fn read(start: &[u8]) -> Result<Expectation, String> {
        let text: String = start.iter().filter(|byte| (1..128).contains(*byte)).map(|&byte| char::from(byte)).collect();
        let line =
            text.split(['\n', '\r']).next().and_then(|line| line.trim().strip_prefix("/* expect:")?.split_once("*/"));
        let usage =
            "the first line must be like `/* expect: accept std=gnu17 */` or `/* expect: reject std=c99 line=7 */`";
        let line = line.ok_or(usage)?.0;
        let (line, flags) = line.split_once(" flags=").unwrap_or((line, ""));
        let mut words = line.split_whitespace();
        let accept = match words.next() {
            Some(verdict @ ("accept" | "reject")) => verdict == "accept",
            _ => return Err(usage.into()),
        };
        let mut expectation = Expectation {
            accept,
            standard: None,
            target: None,
            encoding: None,
            line: None,
            column: None,
            flags: Vec::new(),
        };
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
        let mut words = flags.split([' ', '\t', '=']).filter(|word| !word.is_empty());
        while let Some(flag) = words.next() {
            let wrong = |error: UnknownName| format!("cannot read the value of `{flag}` in the expectation: {error}");
            let mut value = || words.next().unwrap_or_default();
            match flag.strip_prefix("--").unwrap_or_default() {
                "std" => expectation.standard = Some(value().parse().map_err(wrong)?),
                "target" => expectation.target = Some(value().parse().map_err(wrong)?),
                "encoding" => expectation.encoding = Some(value().parse().map_err(wrong)?),
                name if FLAGS.contains(&name) => expectation.flags.push(name.into()),
                _ => {
                    let (flag, known) = (flag.escape_default(), FLAGS.join(", --"));
                    return Err(format!(
                        "an expectation cannot have the flag `{flag}`, but only --std, --target, --encoding, --{known}"
                    ));
                }
            }
        }
        Ok(expectation)
    }

    /// Sets the dialect that it names. An ISO standard implies `--pedantic`.
    pub fn apply(&self, options: &mut Options) {
        options.standard = self.standard.unwrap_or(options.standard);
        options.target = self.target.or(options.target);
        options.encoding = self.encoding.or(options.encoding);
        options.pedantic |= self.standard.is_some_and(|standard| !standard.is_gnu());
        let switches = [
            &mut options.atomic_permissive,
            &mut options.c99_scoping,
            &mut options.ms_extensions,
            &mut options.pedantic,
            &mut options.infer_types,
            &mut options.preprocessor.skip,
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
