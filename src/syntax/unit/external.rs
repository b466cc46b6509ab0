//! Runs another preprocessor, which `--cpp` names.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use super::Unit;
use super::added_flags::AddedFlags;
use super::missing::{self, StandIns};
use crate::engine::escape::printable;
use crate::syntax::diagnostic::MISSING_HEADER_ADVICE;
use crate::syntax::limits::{MAX_BYTES, MAX_MISSING};
use crate::syntax::options::Options;
use crate::syntax::process::{self, Ending, Finished, Scratch};
use crate::syntax::source::quote;

/// Preprocesses the file at `path`, or if there is none a copy of the unit's text. Returns the
/// output, and the headers that were skipped.
pub fn run(unit: &Unit, path: Option<&Path>, options: &Options) -> Result<(Vec<u8>, Vec<String>), String> {
    let settings = &options.preprocessor;
    let words = &settings.command;
    let program = printable(words[0].as_encoded_bytes());
    let mut stand_ins = StandIns::default();
    let mut flags = AddedFlags::new(unit, options);
    loop {
        let Finished { ending, stdout, stderr } = attempt(unit, path, &flags, &stand_ins, options)?;
        let missing = missing::header(&stderr).filter(|_| options.infer_types);
        match (ending, missing) {
            (Ending::Exited(status), _) if status.success() => return Ok((stdout, stand_ins.names)),
            (Ending::Flooded, _) if stdout.len() > MAX_BYTES => return Ok((stdout, stand_ins.names)),
            (Ending::TimedOut, _) => {
                let seconds = settings.timeout.as_secs_f64();
                return Err(format!("the preprocessor `{program}` ran past the limit of {seconds} seconds"));
            }
            (_, Some(_)) if stand_ins.names.len() == MAX_MISSING => {
                return Err(format!("the text is past the limit of {MAX_MISSING} missing headers"));
            }
            (_, Some(name)) if !stand_ins.names.contains(&name) => {
                stand_ins.add(&name).map_err(|error| format!("cannot write a stand-in for a header: {error}"))?;
            }
            // Without its headers a text may run into `#error`, or `#if VERSION(2)`. Compilers go on.
            (Ending::Exited(status), None) if status.code() == Some(1) && went_on(&stand_ins, &stdout, &stderr) => {
                return Ok((stdout, stand_ins.names));
            }
            _ if flags.mend(&stderr) => {}
            _ => return Err(complaint(&program, &stderr, options.infer_types)),
        }
    }
}

fn went_on(stand_ins: &StandIns, stdout: &[u8], stderr: &[u8]) -> bool {
    let said = |words: &str| memchr::memmem::find(stderr, words.as_bytes()).is_some();
    !stand_ins.names.is_empty() && !stdout.is_empty() && !said("fatal error") && !said("unterminated")
}

fn attempt(
    unit: &Unit,
    path: Option<&Path>,
    flags: &AddedFlags,
    stand_ins: &StandIns,
    options: &Options,
) -> Result<Finished, String> {
    let (settings, words) = (&options.preprocessor, &options.preprocessor.command);
    let edited = stand_ins.without_absolute(unit.source().written());
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).args(flags.for_standard());
    // A compiler would take a name such as `-o` or `@file` for an option, and gcc passes on the last
    // part of a path by itself.
    let is_plain = |path: &&Path| {
        !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"@"))
            && !matches!(path.as_os_str().as_encoded_bytes(), [b'-' | b'@', ..])
            && (path.is_absolute() || settings.directory.is_none())
    };
    let mut scratch = None;
    let input = match path.filter(|path| is_plain(path) && edited.is_none()) {
        Some(path) => path.to_path_buf(),
        None => {
            let failed = |error: io::Error| format!("cannot write a copy for the preprocessor: {error}");
            let folder = scratch.insert(Scratch::new().map_err(failed)?);
            command.arg("-iquote").arg(home(&unit.name, settings.directory.is_some()));
            copy(&unit.name, edited.as_deref().unwrap_or(unit.source().written()), folder.path()).map_err(failed)?
        }
    };
    command.args(&flags.arguments);
    if let Some(folder) = stand_ins.folder() {
        command.arg("-I").arg(folder);
    }
    // Its messages are read, so they must be in English.
    command.env("LANGUAGE", "en").env("LC_MESSAGES", "C");
    if options.standard.is_cxx() || input.extension().is_none_or(|extension| extension != "c" && extension != "h") {
        command.args(["-x", options.standard.language()]);
    }
    if let Some(directory) = &settings.directory {
        command.current_dir(directory);
    }
    process::run(command.arg(input), settings.timeout, MAX_BYTES + 1).map_err(|error| {
        let program = printable(words[0].as_encoded_bytes());
        format!("cannot run the preprocessor `{program}`: {error}; leave out --cpp to use the built-in one, or pass --preprocessed")
    })
}

/// The folder where `#include "..."` looks first.
fn home(name: &str, must_be_absolute: bool) -> PathBuf {
    let folder = match Path::new(name).parent().map(|folder| (folder, folder.as_os_str().as_encoded_bytes())) {
        Some((folder, [first, ..])) if !matches!(first, b'-' | b'@') => folder.to_path_buf(),
        other => Path::new(".").join(other.map_or(Path::new(""), |(folder, _)| folder)),
    };
    if must_be_absolute { std::path::absolute(&folder).unwrap_or(folder) } else { folder }
}

fn copy(name: &str, text: &[u8], folder: &Path) -> io::Result<PathBuf> {
    let path = folder.join("cforest-input.c");
    let marker = format!("#line 1 {}\n", quote(name));
    fs::write(&path, [marker.as_bytes(), text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text)].concat())?;
    Ok(path)
}

/// The preprocessor's first error, and what to do about the usual one.
fn complaint(program: &str, stderr: &[u8], infers_types: bool) -> String {
    let lines: Vec<_> = stderr.split(|&byte| byte == b'\n').take(1000).map(printable).collect();
    // The name of a file may have the word in it too, as in `In file included from error.c:1:`.
    let said = lines.iter().find(|line| line.contains("error: ")).or(lines.iter().find(|line| !line.is_empty()));
    let said: String = said.map_or("it gave no reason".into(), |line| line.chars().take(500).collect());
    let is_missing = !infers_types && missing::header(stderr).is_some();
    let advice = if is_missing { MISSING_HEADER_ADVICE } else { "" };
    format!("the preprocessor `{program}` failed: {said}{advice}")
}
