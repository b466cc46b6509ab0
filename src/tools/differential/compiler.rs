//! Calls a compiler in our dialect, and reads its answer.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::Duration;
use std::{env, fs, io};

use crate::engine::escape::printable;
use crate::syntax::options::Options;
use crate::syntax::process::{self, Ending, Scratch};
use crate::syntax::standard::{Edition, Standard};

/// The most bytes that a compiler may print. Its error output has the same limit.
const MAX_OUTPUT_BYTES: usize = 16 << 20;
const MAX_CODE_BYTES: u64 = 256 << 20;
const MAX_MESSAGE_BYTES: usize = 300;
const COPY: &str = "input.c";
const CODE: &str = "output";

/// A command line that compiles C or C++.
#[derive(Clone)]
pub struct Compiler {
    name: String,
    words: Vec<OsString>,
    pub(super) family: Family,
    pub(super) timeout: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    Gcc,
    Clang,
    Tcc,
    Sparse,
    /// It gets the file as its last argument, and answers by its exit status.
    Other,
}

#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    File(&'a Path),
    /// A text, and the folder where its `#include "..."` looks first.
    Text(&'a [u8], Option<&'a Path>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Verdict,
    /// The machine code too, from a compiler that is known to give it.
    Code,
}

pub(super) enum Answer {
    Accepted {
        warnings: Vec<Said>,
        code: Vec<u8>,
    },
    /// With its first error.
    Refused(Said),
    Crashed(String),
    Hung,
    Flooded,
}

/// One of a compiler's messages.
#[derive(Clone, Debug, Default)]
pub(super) struct Said {
    pub text: String,
    pub line: Option<u32>,
    /// The file that the line is in, unless that is the one which the compiler was given.
    pub elsewhere: Option<String>,
}

impl Compiler {
    /// From a program and its arguments. It fails if the program cannot be run as it is given.
    pub fn new(words: &[String], timeout: Duration, options: &Options) -> io::Result<Compiler> {
        let name = shlex::try_join(words.iter().map(String::as_str)).unwrap_or_else(|_| words.join(" "));
        let (program, arguments) = words.split_first().ok_or(io::ErrorKind::InvalidInput)?;
        let found = find(program).ok_or_else(|| io::Error::other(format!("cannot find the compiler `{program}`")))?;
        let family = match family(program) {
            Family::Other if program.ends_with("ccache") => {
                arguments.first().map_or(Family::Other, |next| family(next))
            }
            family => family,
        };
        let words = [found.into()].into_iter().chain(arguments.iter().map(|word| anchored(word))).collect();
        let compiler = Compiler { name, words, family, timeout };
        // An unknown flag would otherwise look like a refusal of every program.
        if family != Family::Other
            && !options.standard.is_cxx()
            && let Answer::Refused(said @ Said { line: None, .. }) = compiler.ask_about("extern int x;\n", options)?
        {
            return Err(io::Error::other(format!("`{}` compiles nothing: {}", compiler.name, said.text)));
        }
        Ok(compiler)
    }

    /// The same as a compiler of C++, which `g++` and `clang++` are known to be.
    #[cfg(feature = "cxx")]
    pub(super) fn for_cxx(&self) -> io::Result<Compiler> {
        let named = |word: &OsString| {
            family(&word.to_string_lossy().replace("clang++", "clang").replace("++", "cc").replace("/ccc", "/cc"))
        };
        match (self.family, named(&self.words[0])) {
            (Family::Tcc | Family::Sparse, _) => Err(io::Error::other(format!("`{}` is for C only", self.name))),
            (Family::Other, family) | (family, _) => Ok(Compiler { family, ..self.clone() }),
        }
    }

    /// Its command line.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it can be told the dialect.
    pub(super) fn knows_dialects(&self) -> bool {
        matches!(self.family, Family::Gcc | Family::Clang)
    }

    pub(super) fn ask_about(&self, text: &str, options: &Options) -> io::Result<Answer> {
        self.ask(Source::Text(text.as_bytes(), None), options, Goal::Verdict)
    }

    pub(super) fn ask(&self, source: Source<'_>, options: &Options, goal: Goal) -> io::Result<Answer> {
        let scratch = Scratch::new()?;
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).args(self.flags(options, goal));
        let input = match source {
            Source::File(path) => std::path::absolute(path)?,
            Source::Text(text, home) => {
                let copy = if options.standard.is_cxx() { "input.cpp" } else { COPY };
                fs::write(scratch.path().join(copy), text)?;
                if let Some(home) = home.filter(|_| self.family != Family::Other) {
                    command.arg(if self.knows_dialects() { "-iquote" } else { "-I" }).arg(std::path::absolute(home)?);
                }
                copy.into()
            }
        };
        command.args(["-x", "c++"].into_iter().filter(|_| options.standard.is_cxx() && self.knows_dialects()));
        command.args(self.preprocessor_flags(options)?).arg(&input);
        command.current_dir(scratch.path()).env("TMPDIR", scratch.path()).env("LC_ALL", "C");
        let finished = process::run(&mut command, self.timeout, MAX_OUTPUT_BYTES)
            .map_err(|error| io::Error::new(error.kind(), format!("cannot run `{}`: {error}", self.name)))?;
        Ok(match finished.ending {
            Ending::TimedOut => Answer::Hung,
            Ending::Flooded => Answer::Flooded,
            Ending::Exited(status) => {
                let output = [finished.stderr, finished.stdout].join(&b'\n');
                let mut answer = self.answer(status, &output, &input.to_string_lossy());
                if let (Answer::Accepted { code, .. }, Goal::Code) = (&mut answer, goal) {
                    let path = scratch.path().join(CODE);
                    let is_there = fs::metadata(&path).is_ok_and(|file| file.is_file() && file.len() <= MAX_CODE_BYTES);
                    *code = if is_there { fs::read(path)? } else { Vec::new() };
                }
                answer
            }
        })
    }

    fn flags(&self, options: &Options, goal: Goal) -> Vec<String> {
        let mut flags = match (self.family, goal) {
            (Family::Gcc, Goal::Verdict) => vec!["-fsyntax-only", "-fmax-errors=1"],
            (Family::Clang, Goal::Verdict) => vec!["-fsyntax-only", "-fno-crash-diagnostics"],
            (Family::Gcc | Family::Clang, Goal::Code) => vec!["-S", "-w", "-g0", "-o", CODE],
            (Family::Tcc, _) => vec!["-c", "-o", CODE],
            (Family::Sparse, _) => vec!["-Wno-decl", "-Wno-non-pointer-null"],
            (Family::Other, _) => return Vec::new(),
        };
        flags
            .extend((options.pedantic && self.knows_dialects() && goal == Goal::Verdict).then_some("-pedantic-errors"));
        flags.extend((options.ms_extensions && self.family != Family::Sparse).then_some("-fms-extensions"));
        let is_too_new = self.family == Family::Sparse && options.standard.edition() == Edition::C23;
        let standard = format!("-std={}", if is_too_new { Standard::Gnu17 } else { options.standard }.compiler_name());
        let has_standard =
            self.words.iter().any(|word| word.as_encoded_bytes().starts_with(b"-std=") || word == "-ansi");
        flags.into_iter().map(Into::into).chain((!has_standard).then_some(standard)).collect()
    }

    /// Ours, with paths that hold in the scratch folder. A small compiler gets those that it knows.
    fn preprocessor_flags(&self, options: &Options) -> io::Result<Vec<OsString>> {
        const VALUED: &[&str] =
            &["-I", "-D", "-U", "-isystem", "-include", "-iquote", "-idirafter", "-imacros", "-isysroot"];
        let (mut flags, mut words) = (Vec::new(), options.preprocessor.arguments.iter());
        while let Some(word) = words.next() {
            let text = word.to_string_lossy();
            let Some(&flag) = VALUED.iter().find(|flag| text.starts_with(**flag)) else {
                flags.extend(self.knows_dialects().then(|| word.clone()));
                continue;
            };
            let value =
                if text == flag { words.next().cloned().unwrap_or_default() } else { text[flag.len()..].into() };
            let is_path = !matches!(flag, "-D" | "-U") && Path::new(&value).exists();
            let value = if is_path { std::path::absolute(value)?.into() } else { value };
            match flag {
                "-I" | "-D" | "-U" => flags.push([OsStr::new(flag), &value].join(OsStr::new(""))),
                "-isystem" | "-include" => flags.extend([flag.into(), value]),
                _ if self.knows_dialects() => flags.extend([flag.into(), value]),
                "-iquote" | "-idirafter" => flags.extend(["-I".into(), value]),
                _ => {}
            }
        }
        Ok(flags)
    }

    fn answer(&self, status: ExitStatus, output: &[u8], input: &str) -> Answer {
        // A line that starts with a blank quotes the source, which may say anything.
        let lines = output.split(|&byte| byte == b'\n').filter(|line| !matches!(line, [] | [b' ' | b'\t', ..]));
        let lines = lines.map(String::from_utf8_lossy);
        let (mut error, mut warnings, mut bug) = (None, Vec::new(), None);
        for line in lines.clone() {
            match message(&line, input) {
                Some(("internal compiler error", said)) => {
                    bug = bug.or(Some(format!("internal compiler error: {}", said.text)))
                }
                Some(("warning", said)) => warnings.push(said),
                Some((_, said)) => error = error.or(Some(said)),
                None if line.starts_with("PLEASE submit a bug report") => {
                    bug = bug.or(Some("internal compiler error".into()))
                }
                None => {}
            }
        }
        // sparse exits with 0 after errors.
        if status.success() && (self.family != Family::Sparse || error.is_none()) {
            return Answer::Accepted { warnings, code: Vec::new() };
        }
        if let Some(cause) = bug.or_else(|| signal(status).map(|signal| format!("ended by signal {signal}"))) {
            return Answer::Crashed(cause);
        }
        Answer::Refused(error.unwrap_or_else(|| {
            let text = lines.map(|line| cut(&line.replace(input, COPY))).next().unwrap_or_else(|| status.to_string());
            Said { text, ..Said::default() }
        }))
    }
}

/// The signal that ended a program, or its child if it is a shell.
fn signal(status: ExitStatus) -> Option<i32> {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Some(signal);
    }
    status.code().filter(|code| (129..160).contains(code)).map(|code| code - 128)
}

/// Reads `FILE:LINE:COLUMN: SEVERITY: TEXT`, where the numbers may be absent.
fn message(line: &str, input: &str) -> Option<(&'static str, Said)> {
    // The name of the input may have anything in it.
    let (is_input, line) =
        line.strip_prefix(input).filter(|rest| rest.starts_with(':')).map_or((false, line), |rest| (true, rest));
    let splits =
        ["error", "fatal error", "warning", "internal compiler error", "note"].into_iter().filter_map(|severity| {
            let (place, text) = line
                .split_once(&format!(": {severity}: "))
                .or_else(|| Some(("", line.strip_prefix(severity)?.strip_prefix(": ")?)))?;
            Some((place, severity, text))
        });
    let (mut file, severity, text) =
        splits.min_by_key(|(place, ..)| place.len()).filter(|(_, severity, _)| *severity != "note")?;
    let mut number = None;
    for _ in 0..2 {
        if let Some((before, Ok(last))) = file.rsplit_once(':').map(|(before, last)| (before, last.parse())) {
            (file, number) = (before, Some(last));
        }
    }
    Some((
        severity,
        Said { text: cut(text), line: number, elsewhere: (!is_input && number.is_some()).then(|| file.into()) },
    ))
}

fn cut(text: &str) -> String {
    printable(text[..text.floor_char_boundary(MAX_MESSAGE_BYTES)].trim_end().as_bytes()).into()
}

/// By the program's name, such as `x86_64-linux-gnu-gcc-12`.
fn family(program: &str) -> Family {
    let name = Path::new(program).file_name().unwrap_or_default().to_string_lossy();
    let is_version = |part: &&str| part.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    match name.trim_end_matches(".exe").rsplit('-').find(|part| !is_version(part)) {
        Some("gcc") => Family::Gcc,
        Some("cc") if !name.contains('-') => Family::Gcc,
        Some("clang") => Family::Clang,
        Some("tcc") => Family::Tcc,
        Some("sparse") => Family::Sparse,
        _ => Family::Other,
    }
}

/// The absolute path of a program, so that it is the same one from the scratch folder.
fn find(program: &str) -> Option<PathBuf> {
    let folders = match program.contains(std::path::is_separator) {
        true => vec![PathBuf::new()],
        false => env::split_paths(&env::var_os("PATH")?).collect(),
    };
    let mut paths = folders
        .iter()
        .flat_map(|folder| ["", env::consts::EXE_SUFFIX].map(|end| folder.join(format!("{program}{end}"))));
    std::path::absolute(paths.find(|path| path.is_file())?).ok()
}

/// An argument that names a file from here, made to name it from anywhere.
fn anchored(word: &str) -> OsString {
    let flag = ["-I", "-B", "-L"].into_iter().find(|flag| word.starts_with(flag)).unwrap_or("");
    let path = Path::new(&word[flag.len()..]);
    let is_path = path.is_file() || path.is_dir() && (!flag.is_empty() || word.contains(['/', '.']));
    match std::path::absolute(path) {
        Ok(path) if is_path => [OsStr::new(flag), path.as_os_str()].join(OsStr::new("")),
        _ => word.into(),
    }
}

#[cfg(test)]
#[path = "../../../tests/internal/compiler_family.rs"]
mod tests;
