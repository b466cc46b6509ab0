//! Reads `compile_commands.json`.
//!
//! The file may come from a stranger. So the program that it names is never run, nothing runs in
//! the folder that it names, and a flag is passed on only if `gcc_flags` or `cl_flags` knows it to be safe.

// A module imports only from those above it.
mod json;
mod paths;
mod words;

mod driver;
mod flags;

mod gcc_flags;

mod cl_flags;

use std::cell::OnceCell;
use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};

use driver::{CPLUSPLUS, Driver, Language};
use flags::{Draft, Precompiled};
pub use flags::{Flags, Shortfall};
use json::Command;
pub use paths::tidied;

/// What a database says of a file.
pub enum Listed {
    /// It is C or C++, with these flags.
    Read(Flags),
    /// Why its flags are not known.
    Unreadable(String),
    /// It is in this other language.
    Other(&'static str),
}

/// Calls `take` with each entry of a database. `wants` is told whether a file is C++, and says whether it is read.
pub fn read(
    place: &Path,
    wants: impl Fn(bool, &Path) -> bool,
    mut take: impl FnMut(PathBuf, Listed) -> io::Result<()>,
) -> io::Result<()> {
    let path = if place.is_file() { place.into() } else { place.join("compile_commands.json") };
    let home = std::path::absolute(&path)?.with_file_name("");
    // Few databases need this second pass.
    let all = OnceCell::new();
    let precompiled = |output: &Path| all.get_or_init(|| precompiled_headers(&path, &home)).get(output).cloned();
    json::for_each(&path, |command| {
        let (file, draft) = entry(&command, &home, &precompiled);
        let language = draft.as_ref().map_or_else(|_| Language::of_file(&file), |draft| draft.language);
        let listed = match (language, draft) {
            (Language::Other(name), _) if !wants(language == CPLUSPLUS, &file) || language != CPLUSPLUS => {
                Listed::Other(name)
            }
            (Language::C | Language::PreprocessedC, _) if !wants(false, &file) => Listed::Other("C"),
            (_, Ok(draft)) => Listed::Read(draft.finish()),
            (_, Err(why)) => Listed::Unreadable(why),
        };
        take(file, listed)
    })
}

/// The file of an entry, and what its command says.
fn entry<'a>(command: &Command, home: &Path, precompiled: Precompiled<'a>) -> (PathBuf, Result<Draft<'a>, String>) {
    let directory = tidied(&home.join(&command.directory));
    let file = tidied(&directory.join(&command.file));
    let words = command.arguments.clone().or_else(|| words::of_command(command.command.as_deref()?));
    let words = words.ok_or_else(|| "its entry has neither `arguments` nor a `command` with closed quotes".into());
    (file.clone(), words.and_then(|words| read_command(&words, directory, file, precompiled)))
}

fn read_command<'a>(
    words: &[String],
    directory: PathBuf,
    file: PathBuf,
    precompiled: Precompiled<'a>,
) -> Result<Draft<'a>, String> {
    let (driver, arguments) = Driver::of(words);
    let (arguments, unread) = words::with_response_files(arguments, &directory, driver.is_cl)?;
    let mut draft = Draft::new(&driver, directory, file, precompiled);
    unread.into_iter().for_each(|name| draft.drop_flag(name));
    if driver.is_cl {
        cl_flags::read(arguments, &mut draft)
    } else {
        gcc_flags::read(arguments, &mut draft)
    }
    Ok(draft)
}

/// For each precompiled header that the database makes, the headers that it is made of.
fn precompiled_headers(path: &Path, home: &Path) -> HashMap<PathBuf, Vec<String>> {
    let mut all = HashMap::new();
    // The pass that asked for these reports any error in the file.
    _ = json::for_each(path, |command| {
        all.extend(entry(&command, home, &|_| None).1.ok().and_then(Draft::precompiled_header));
        Ok(())
    });
    all
}

#[cfg(test)]
#[path = "../../../../tests/internal/batch/database.rs"]
mod tests;
