//! Reads an input, and has it preprocessed if that could change it.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::{Arc, OnceLock};
use std::{env, thread};

use super::{Provenance, Text, Unit, contextual, embedded, external};
use crate::syntax::compiler;
use crate::syntax::lexer::{Lexer, PADDING};
use crate::syntax::limits::MAX_BYTES;
use crate::syntax::options::{Dialect, Options};
use crate::syntax::preprocessor::{self, Preprocessor, Report};
use crate::syntax::source::{Decoded, Disk, Files, Source, decode, is_binary, read_bounded};

/// Macros that GNU's dialects may predefine outside the reserved names.
pub const UNRESERVED_MACROS: &[&str] = &[
    "linux", "unix", "i386", "sun", "sparc", "mips", "powerpc", "vax", "WIN32", "WIN64", "WINNT", "MIPSEL", "MIPSEB",
    "AVR",
];

/// Reserved names that are no macros.
const NO_MACROS: &[&str] = &["__func__", "__FUNCTION__", "__PRETTY_FUNCTION__"];

/// Where a text comes from.
#[derive(Clone)]
pub enum Input<'a> {
    /// A file to read.
    File(&'a Path),
    /// Bytes, and the file name that they go by.
    Bytes(&'a str, Vec<u8>),
}

/// An input whose tokens may have yet to be made, so that a parser can work on the first ones meanwhile.
pub enum Loaded {
    Preprocessed(Unlexed),
    Raw(Box<Preprocessor>),
    Lexed(Box<Unit>),
}

/// A text that needs only the lexer.
pub struct Unlexed {
    pub source: Arc<Source>,
    dialect: Dialect,
    provenance: Provenance,
    skipped_includes: Vec<String>,
}

/// Why there is no text to parse.
pub enum LoadError {
    Io(io::Error),
    Binary,
    /// Why the compiler cannot be imitated.
    Setup(String),
    /// What stopped the built-in preprocessor, and the unit as far as it came.
    BuiltIn(Box<preprocessor::Error>, Box<Unit>),
    /// What another preprocessor said, and what it was given.
    External(String, Box<Unit>),
}

impl Input<'_> {
    /// What messages call it.
    pub fn name(&self) -> Arc<str> {
        match self {
            Input::File(path) => path.to_string_lossy().into(),
            Input::Bytes(name, _) => (*name).into(),
        }
    }
}

impl Unlexed {
    pub(super) fn verbatim(source: Arc<Source>, dialect: Dialect) -> Unlexed {
        Unlexed { source, dialect, provenance: Provenance::Verbatim, skipped_includes: Vec::new() }
    }

    /// Lexes it. `drive` may advance the lexer first, in steps of its own.
    pub fn lex(self, drive: impl FnOnce(&mut Lexer<'_>)) -> Unit {
        let Unlexed { source, dialect, provenance, skipped_includes } = self;
        let mut lexer = Lexer::new(&source.padded, dialect);
        drive(&mut lexer);
        lexer.advance(usize::MAX);
        let (tokens, directives, name) = (lexer.tokens, lexer.directives, source.name.clone());
        let text = Text { source, directives, spans: OnceLock::new(), markers: OnceLock::new() };
        Unit { skipped_includes, ..Unit::new(name, dialect, tokens, text.into(), provenance) }
    }
}

impl Loaded {
    pub fn dialect(&self) -> Dialect {
        match self {
            Loaded::Preprocessed(text) => text.dialect,
            Loaded::Raw(preprocessor) => preprocessor.dialect(),
            Loaded::Lexed(unit) => unit.dialect,
        }
    }

    /// Makes all the tokens that are left, and gives them their final kinds.
    pub fn finish(self) -> Result<Unit, LoadError> {
        let mut unit = self.into_unit()?;
        contextual::relabel(&mut unit);
        Ok(unit)
    }

    fn into_unit(self) -> Result<Unit, LoadError> {
        let preprocessor = match self {
            Loaded::Preprocessed(text) => return Ok(text.lex(|_| {})),
            Loaded::Lexed(unit) => return Ok(*unit),
            Loaded::Raw(preprocessor) => preprocessor,
        };
        let name = preprocessor.main_source().name.clone();
        let (tokens, origins, report) = preprocessor.finish();
        let (dialect, provenance) =
            (origins.dialect, Provenance::BuiltIn { origins: origins.into(), files: OnceLock::new() });
        let unit = Unit::new(name, dialect, tokens, OnceLock::new(), provenance);
        let Report { error, warnings, skipped_includes, include_folders } = report;
        let unit = Unit { skipped_includes, include_folders, warnings, ..unit };
        match error {
            Some(error) => Err(LoadError::BuiltIn(error, unit.into())),
            None => Ok(unit),
        }
    }
}

/// With `is_forced`, even a text that no preprocessor could change goes through one.
pub fn load(input: Input<'_>, options: &Options, is_forced: bool) -> Result<Loaded, LoadError> {
    let (name, settings) = (input.name(), &options.preprocessor);
    let (bytes, path) = match input {
        Input::File(path) => (read(path, options).map_err(LoadError::Io)?, Some(path)),
        Input::Bytes(_, bytes) => (bytes, None),
    };
    let (bytes, is_preprocessed) =
        (within_limit(bytes)?, settings.skip || name.ends_with(".i") || name.ends_with(".ii"));
    // Only a text that the built-in preprocessor reads depends on the compiler, unless the user has named one.
    let asked = (is_preprocessed && !settings.like.is_empty()).then(|| compiler::dialect(options).ok()).flatten();
    let dialect = asked.map_or_else(|| compiler::dialect_of_flags(options), Ok).map_err(LoadError::Setup)?;
    let converts_itself = settings.command.iter().chain(&settings.arguments).any(compiler::names_encoding);
    let text = decode(if is_preprocessed { within_limit(embedded::expand(bytes))? } else { bytes }, dialect.encoding);
    if is_binary(&text.text) {
        return Err(LoadError::Binary);
    }
    if is_preprocessed {
        return Ok(Loaded::Preprocessed(Unlexed::verbatim(Source::new(name, text, false).into(), dialect)));
    }
    let lexed = |text: Decoded| Unit::lex(Source::new(name.clone(), text, dialect.trigraphs).into(), dialect);
    if !settings.command.is_empty() {
        // A pipe cannot be read a second time.
        let is_on_disk =
            |path: &&Path| settings.files.as_ref().is_none_or(|files| files.is_of_disk()) && path.is_file();
        let path = path.filter(|_| !text.is_changed || converts_itself).filter(is_on_disk);
        return run_external(lexed(text).into(), path, options);
    }
    let text = if is_forced || has_flags(options) || has_directive(&text.text) {
        text
    } else {
        let unit = lexed(text);
        if !could_change(&unit) {
            return Ok(Loaded::Lexed(unit.into()));
        }
        unit.source().decoded()
    };
    let path = path.unwrap_or(Path::new(&*name)).to_path_buf();
    Preprocessor::new(name, text, path, options).map(Loaded::Raw).map_err(LoadError::Setup)
}

fn run_external(input: Box<Unit>, path: Option<&Path>, options: &Options) -> Result<Loaded, LoadError> {
    let (output, skipped_includes) = match external::run(&input, path, options) {
        Ok(result) => result,
        Err(message) => return Err(LoadError::External(message, input)),
    };
    let text = decode(within_limit(embedded::expand(output))?, None);
    let (source, dialect) = (Source::new(input.name.clone(), text, false).into(), input.dialect);
    let (directory, aligner) = (options.preprocessor.directory.clone(), Default::default());
    let provenance = Provenance::External { input, directory, aligner };
    Ok(Loaded::Preprocessed(Unlexed { source, dialect, provenance, skipped_includes }))
}

fn within_limit(bytes: Vec<u8>) -> Result<Vec<u8>, LoadError> {
    if bytes.len() > MAX_BYTES { Err(LoadError::Io(io::ErrorKind::FileTooLarge.into())) } else { Ok(bytes) }
}

/// Whether the options or `$CC` may define macros, include files or choose a dialect. A cross compiler has a
/// dash in its name.
fn has_flags(options: &Options) -> bool {
    let in_environment = || env::var("CC").is_ok_and(|line| line.contains('-'));
    let settings = &options.preprocessor;
    !settings.arguments.is_empty() || !settings.like.is_empty() || options.target.is_some() || in_environment()
}

/// A quick test that spares most files a run of the lexer: whether a line starts with `#` and a letter.
fn has_directive(text: &[u8]) -> bool {
    let starts_line = |at: usize| at == 0 || text[at - 1] == b'\n';
    memchr::memchr_iter(b'#', text).any(|at| starts_line(at) && text.get(at + 1).is_some_and(u8::is_ascii_lowercase))
}

/// Whether the preprocessor might give other tokens than these.
fn could_change(unit: &Unit) -> bool {
    let names = &unit.tokens.names;
    let may_be_macro = |name: &str| match name.as_bytes() {
        [b'_', b'_' | b'A'..=b'Z', ..] => !name.starts_with("__builtin_") && !NO_MACROS.contains(&name),
        _ => unit.dialect.standard.is_gnu() && UNRESERVED_MACROS.contains(&name),
    };
    !unit.directives().is_empty() || names.own().any(|name| may_be_macro(names.spelling(name)))
}

/// A file that another preprocessor's markers name, as it was written.
pub(super) fn header(path: &Path, name: Arc<str>, dialect: Dialect) -> Option<Unit> {
    let text = decode(Disk.read(path).ok()?, dialect.encoding);
    Some(Unit::lex(Source::new(name, text, dialect.trigraphs).into(), dialect))
}

/// The bytes of a main file. On the disk it may be a pipe, which a header may not.
fn read(path: &Path, options: &Options) -> io::Result<Vec<u8>> {
    match &options.preprocessor.files {
        Some(files) if !files.is_of_disk() => files.files().read(path),
        _ => read_in_halves(path, options).map_or_else(|| read_bounded(path, fs::metadata(path)?.len()), Ok),
    }
}

/// Most of reading is page faults, which two threads can take at once. There is no result for a small
/// file, or if anything is amiss: the plain way then says what.
fn read_in_halves(path: &Path, options: &Options) -> Option<Vec<u8>> {
    const LEAST: usize = 1 << 20;
    let length = options.parallel.then(|| usize::try_from(fs::metadata(path).ok()?.len()).ok())??;
    let mut bytes = (LEAST..=MAX_BYTES).contains(&length).then(|| vec![0; length + PADDING])?;
    let (first, second) = bytes[..length].split_at_mut(length / 2);
    let offset = SeekFrom::Start(first.len() as u64);
    let read_second = || {
        let mut file = File::open(path).ok()?;
        file.seek(offset).and_then(|_| file.read_exact(second)).ok()?;
        (file.read(&mut [0]).ok()? == 0).then_some(())
    };
    thread::scope(|scope| {
        let second = thread::Builder::new().spawn_scoped(scope, read_second).ok()?;
        File::open(path).and_then(|mut file| file.read_exact(first)).ok()?;
        second.join().ok()?
    })?;
    bytes.truncate(length);
    Some(bytes)
}
