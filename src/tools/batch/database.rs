//! Reads `compile_commands.json`.
//!
//! The file may come from a stranger. So the program that it names is never run, nothing runs in
//! the folder that it names, and a flag is passed on only if it is listed here.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, BufReader};
use std::path::{Path, PathBuf};

use serde::de::{Deserializer, Error, SeqAccess, Visitor};
use serde::{Deserialize, Serialize};

use crate::syntax::options::Options;
use crate::syntax::standard::Standard;

/// Flags without a value that change predefined macros or the search for headers.
const SWITCHES: &str = "-nostdinc -undef -trigraphs -pthread -m32 -m64 -O -O0 -O1 -O2 -O3 -Os -Og -Ofast \
    -ffreestanding -fhosted -fsigned-char -funsigned-char -fno-signed-char -fno-unsigned-char -fshort-wchar \
    -fpic -fPIC -fpie -fPIE -fopenmp -ffast-math -fgnu89-inline \
    -msse -msse2 -msse3 -mssse3 -msse4 -msse4.1 -msse4.2 -mavx -mavx2 -mavx512f -mfma -mbmi -mbmi2 -maes -mpclmul";
/// Flags with a value, each with the flag that is passed on. `--sysroot` would move more than headers.
const VALUED: &[(&str, &str, Value)] = &[
    ("-D", "-D", Value::Macro),
    ("-U", "-U", Value::Macro),
    ("-I", "-I", Value::Folder),
    ("-isystem", "-isystem", Value::Folder),
    ("-iquote", "-iquote", Value::Folder),
    ("-idirafter", "-idirafter", Value::Folder),
    ("-isysroot", "-isysroot", Value::Folder),
    ("--sysroot=", "-isysroot", Value::Folder),
    ("--sysroot", "-isysroot", Value::Folder),
    ("--include=", "-include", Value::Header),
    ("-include", "-include", Value::Header),
    ("-imacros", "-imacros", Value::Header),
];
/// Flags that are dropped with the word after them, which must not be taken for a flag.
const DROPPED: &str = "-o -MF -MT -MQ -Xclang -Xlinker -Xassembler -mllvm -include-pch -isystem-after";
const MAX_RESPONSE_BYTES: u64 = 16 << 20;

#[derive(Clone, Copy)]
enum Value {
    Macro,
    Folder,
    Header,
}

/// What is taken from one command.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Flags {
    arguments: Vec<String>,
    standard: Option<String>,
    pedantic: bool,
    ms_extensions: bool,
}

impl Flags {
    /// The command line's own flags come after these, and so win.
    pub fn apply(&self, options: &mut Options) {
        options.preprocessor.arguments.splice(0..0, self.arguments.iter().map(Into::into));
        let standard = self.standard.as_ref().and_then(|name| name.parse().ok());
        options.standard = standard.filter(|_| options.standard == Standard::default()).unwrap_or(options.standard);
        options.pedantic |= self.pedantic;
        options.ms_extensions |= self.ms_extensions;
    }
}

#[derive(Deserialize)]
struct Command {
    #[serde(default)]
    directory: PathBuf,
    file: PathBuf,
    command: Option<String>,
    arguments: Option<Vec<String>>,
}

/// Calls `take` with each C file of a database, and its flags or why there are none.
pub fn read(place: &Path, mut take: impl FnMut(PathBuf, Result<Flags, String>) -> io::Result<()>) -> io::Result<()> {
    let path = if place.is_file() { place.into() } else { place.join("compile_commands.json") };
    let unreadable = |why: &dyn fmt::Display| io::Error::other(format!("cannot read `{}`: {why}", path.display()));
    if !fs::metadata(&path).map_err(|error| unreadable(&error))?.is_file() {
        return Err(unreadable(&"it is not a regular file"));
    }
    let home = std::path::absolute(&path)?.with_file_name("");
    let each = Each(|command: Command| {
        let directory: PathBuf = home.join(&command.directory).components().collect();
        let file: PathBuf = directory.join(&command.file).components().collect();
        let is_c = file.extension().is_some_and(|extension| extension == "c" || extension == "i");
        let words = command.arguments.or_else(|| shlex::split(&command.command?));
        match words.map(|words| flags(&words, &directory)) {
            Some((flags, language)) if language.as_ref().map_or(is_c, |name| name == "c") => take(file, Ok(flags)),
            None if is_c => {
                take(file, Err("its entry has neither `arguments` nor a `command` with closed quotes".into()))
            }
            _ => Ok(()),
        }
    });
    let file = File::open(&path).map_err(|error| unreadable(&error))?;
    let mut json = serde_json::Deserializer::from_reader(BufReader::new(file));
    json.deserialize_seq(each).and_then(|()| json.end()).map_err(|error| unreadable(&error))
}

/// Hands on the elements of a list one by one, so that the list is never in memory.
struct Each<F>(F);

impl<'de, F: FnMut(Command) -> io::Result<()>> Visitor<'de> for Each<F> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of commands")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<(), A::Error> {
        while let Some(command) = list.next_element()? {
            (self.0)(command).map_err(A::Error::custom)?;
        }
        Ok(())
    }
}

/// The flags of a command, and the language if `-x` names one.
fn flags(command: &[String], directory: &Path) -> (Flags, Option<String>) {
    let (mut flags, mut language) = (Flags::default(), None);
    let mut words = command.iter().skip(1).flat_map(|word| unpacked(word, directory));
    let is_in = |list: &str, word: &str| list.split(' ').any(|flag| flag == word);
    while let Some(word) = words.next() {
        let mut value = |flag: &str| match word.strip_prefix(flag)? {
            "" => words.next(),
            joined => Some(joined.to_string()),
        };
        match word.as_str() {
            "-ansi" => flags.standard = Some("c89".into()),
            "-pedantic-errors" => flags.pedantic = true,
            "-fms-extensions" => flags.ms_extensions = true,
            _ if is_in(SWITCHES, &word) => flags.arguments.push(word),
            _ if is_in(DROPPED, &word) => drop(words.next()),
            _ if word.starts_with("-x") => language = value("-x").filter(|name| name != "none"),
            _ if word.starts_with("-std=") || word.starts_with("--std=") => {
                flags.standard = word.split_once('=').map(|(_, name)| name.into());
            }
            _ => {
                let found = VALUED.iter().find_map(|&(flag, passed, kind)| Some((passed, kind, value(flag)?)));
                let safe = found.and_then(|(flag, kind, value)| Some([flag.into(), safe(kind, value, directory)?]));
                flags.arguments.extend(safe.into_iter().flatten());
            }
        }
    }
    (flags, language)
}

/// The words in `-Wp,A,B` or in the response file `@FILE`. They pass the same list as all others.
fn unpacked(word: &str, directory: &Path) -> Vec<String> {
    if let Some(list) = word.strip_prefix("-Wp,") {
        return list.split(',').map(Into::into).collect();
    }
    let Some(path) = word.strip_prefix('@').map(|name| directory.join(name)) else { return vec![word.into()] };
    let is_plain =
        fs::metadata(&path).is_ok_and(|file| file.is_file() && (1..MAX_RESPONSE_BYTES).contains(&file.len()));
    is_plain.then(|| shlex::split(&fs::read_to_string(path).ok()?)).flatten().unwrap_or_default()
}

/// A value that no compiler takes for a flag or, as with `-D @file`, for a file of more flags.
fn safe(kind: Value, value: String, directory: &Path) -> Option<String> {
    let is_name = value.starts_with(|first: char| first.is_alphanumeric() || first == '_');
    let path = directory.join(&value);
    match kind {
        Value::Macro => is_name.then_some(value),
        // It is then looked for in the folders of `-I`.
        Value::Header if is_name && !path.exists() => Some(value),
        Value::Folder | Value::Header => Some(path.to_string_lossy().into()),
    }
}

#[cfg(test)]
#[path = "../../../tests/internal/batch/database.rs"]
mod tests;
