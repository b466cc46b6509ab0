//! Finds a compiler and runs it.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs, io};

use super::environment::{Environment, STEERING};
use super::flags::{Flags, Passed};
use crate::engine::escape::printable;
use crate::syntax::options::Preprocessor;
use crate::syntax::process::{self, Ending, Finished, Scratch};
use crate::syntax::standard::Standard;
use crate::syntax::target::Target;

/// The name of the file that a compiler is given.
pub const INPUT: &str = "cforest-query.c";
const MAX_OUTPUT_BYTES: usize = 16 << 20;

/// Variables that would add to the compiler's own search path, or make it write files.
const HIDDEN: &str = "CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH OBJC_INCLUDE_PATH DEPENDENCIES_OUTPUT \
    SUNPRO_DEPENDENCIES LANGUAGE";

/// All that decides which profile is meant, before any file is looked at.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Request {
    /// The words before the first flag. If there are none, the user has named no compiler.
    pub command: Vec<OsString>,
    pub flags: Vec<Passed>,
    pub standard: Standard,
    /// With no command, the target for which the built-in profile is wanted even if there is a `cc`.
    pub target: Option<Target>,
    /// Whether `flags` has a `-std=`, so that none is to be added.
    pub passes_standard: bool,
    pub sysroot: Option<Vec<u8>>,
    /// The folder to run the compiler in, if that can matter.
    pub directory: Option<PathBuf>,
    pub path: OsString,
    pub steering: Vec<(&'static str, OsString)>,
    pub cache: Option<PathBuf>,
    pub timeout: Duration,
}

impl Request {
    pub fn new(
        command: &[OsString],
        flags: &Flags,
        standard: Standard,
        settings: &Preprocessor,
        environment: &Environment,
    ) -> Request {
        let directory = settings.directory.as_deref().unwrap_or(Path::new("."));
        Request {
            command: command.into(),
            flags: flags.passed.clone(),
            standard,
            target: None,
            passes_standard: flags.passes_standard,
            sysroot: flags.sysroot().map(Into::into),
            directory: flags.passes_relative_path.then(|| std::path::absolute(directory).ok()).flatten(),
            path: environment.path.clone(),
            steering: environment.steering.clone(),
            cache: environment.cache.clone(),
            timeout: settings.timeout,
        }
    }

    pub fn words(&self) -> impl Iterator<Item = &OsString> {
        self.flags.iter().flat_map(|flag| &flag.words)
    }

    pub fn has(&self, flag: &str) -> bool {
        self.words().any(|word| word == flag)
    }
}

/// A compiler that exists.
#[derive(Debug)]
pub struct Program {
    pub request: Request,
    /// The program that is started, and then those that it is told to start, as by `ccache gcc`.
    pub files: Vec<PathBuf>,
}

impl Program {
    /// Gives `None` if the built-in profile is wanted, or if no compiler is named and there is no `cc`.
    pub fn find(request: &Request) -> Result<Option<Program>, String> {
        if request.target.is_some() {
            return Ok(None);
        }
        let name = request.command.first().map_or(OsStr::new("cc"), |name| name);
        let Some(file) = locate(name, &request.path) else {
            let why = if is_bare(name) { "it is not on the PATH" } else { "there is no such program" };
            return if request.command.is_empty() { Ok(None) } else { Err(cannot_run(name, why)) };
        };
        let launched = request.command.iter().skip(1).filter_map(|word| locate(word, &request.path));
        Ok(Some(Program { files: [file].into_iter().chain(launched).collect(), request: request.clone() }))
    }

    /// The command as the user wrote it, for messages.
    pub fn name(&self) -> String {
        let words = self.request.command.join(OsStr::new(" "));
        if words.is_empty() { "cc".into() } else { printable(words.as_encoded_bytes()).into() }
    }

    /// Runs the compiler, on a file with `text` if there is one. It may have ended with an error.
    pub fn run(&self, flags: &[OsString], mode: &[&str], text: Option<&str>) -> Result<Finished, String> {
        let request = &self.request;
        let mut command = Command::new(&self.files[0]);
        command.args(request.command.iter().skip(1)).args(flags).args(mode);
        for name in HIDDEN.split(' ').chain(STEERING.iter().copied()) {
            command.env_remove(name);
        }
        command.envs(request.steering.iter().cloned()).env("PATH", &request.path).env("LC_ALL", "C");
        if let Some(directory) = &request.directory {
            command.current_dir(directory);
        }
        let name = self.name();
        let failed = |error: io::Error| format!("cannot write a temporary file for the compiler `{name}`: {error}");
        let mut scratch = None;
        if let Some(text) = text {
            let input = scratch.insert(Scratch::new().map_err(failed)?).path().join(INPUT);
            fs::write(&input, text).map_err(failed)?;
            command.args(["-x", "c++"].into_iter().filter(|_| request.standard.is_cxx())).arg(input);
        }
        let finished = process::run(&mut command, request.timeout, MAX_OUTPUT_BYTES)
            .map_err(|error| cannot_run(OsStr::new(&name), &error.to_string()))?;
        let seconds = request.timeout.as_secs_f64();
        match finished.ending {
            Ending::Exited(_) => Ok(finished),
            Ending::TimedOut => Err(format!("the compiler `{name}` ran past the limit of {seconds} seconds")),
            Ending::Flooded => Err(format!("the compiler `{name}` wrote past the limit of {MAX_OUTPUT_BYTES} bytes")),
        }
    }

    /// The message for a run that gave no usable output.
    pub fn complaint(&self, stderr: &[u8]) -> String {
        let lines: Vec<_> = stderr.split(|&byte| byte == b'\n').take(1000).map(printable).collect();
        let said = lines.iter().find(|line| line.contains("error:")).or(lines.iter().find(|line| !line.is_empty()));
        let said: String = said.map_or("it gave no reason".into(), |line| line.chars().take(500).collect());
        let name = self.name();
        let language = self.request.standard.language().to_uppercase();
        format!(
            "the compiler `{name}` did not preprocess {language}: {said}; correct its flags, or name another with --like"
        )
    }
}

fn cannot_run(name: &OsStr, why: &str) -> String {
    let name = printable(name.as_encoded_bytes());
    format!("cannot run the compiler `{name}`: {why}; name another with --like or $CC, or neither for the default")
}

fn is_bare(name: &OsStr) -> bool {
    Path::new(name).file_name() == Some(name)
}

/// The absolute path of a program. Links are not resolved, since a compiler goes by its own name.
fn locate(name: &OsStr, path: &OsStr) -> Option<PathBuf> {
    let runnable = |file: PathBuf| {
        let with_suffix = cfg!(windows).then(|| file.with_added_extension("exe"));
        with_suffix.into_iter().chain([file]).find(|file| is_program(file))
    };
    let found = if is_bare(name) {
        // An empty element would mean the current folder, which may hold a stranger's files.
        env::split_paths(path).filter(|folder| folder != Path::new("")).find_map(|folder| runnable(folder.join(name)))
    } else {
        runnable(name.into())
    };
    std::path::absolute(found?).ok()
}

fn is_program(path: &Path) -> bool {
    let Ok(file) = path.metadata() else { return false };
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::mode(&file) & 0o111 == 0 {
        return false;
    }
    file.is_file()
}
