//! Reads an input, and has it preprocessed if that could change it.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;
use std::thread;

use super::{Source, Unit, decode, preprocess};
use crate::syntax::lexer::{Dialect, PADDING};
use crate::syntax::limits::MAX_BYTES;
use crate::syntax::options::Options;

/// Where a text comes from.
pub enum Input<'a> {
    /// A file to read.
    File(&'a Path),
    /// Bytes, and the file name that they go by.
    Bytes(&'a str, Vec<u8>),
}

/// A text, with its tokens if it had to be lexed already.
pub enum Loaded {
    Text(Source),
    Lexed(Box<Unit>),
}

/// Why there is no text to parse.
pub enum LoadError {
    Io(io::Error),
    TooLarge,
    Binary,
    /// What the preprocessor said, and what it was given.
    Preprocessor(String, Box<Unit>),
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

impl Loaded {
    pub fn lexed(self) -> Unit {
        match self {
            Loaded::Text(source) => Unit::lex(source),
            Loaded::Lexed(unit) => *unit,
        }
    }
}

pub fn load(input: Input<'_>, options: &Options) -> Result<Loaded, LoadError> {
    let name = input.name();
    let (bytes, path) = match input {
        Input::File(path) => (read_in_halves(path, options).map_or_else(|| read(path), Ok)?, Some(path)),
        Input::Bytes(_, bytes) if bytes.len() > MAX_BYTES => return Err(LoadError::TooLarge),
        Input::Bytes(_, bytes) => (bytes, None),
    };
    let (text, is_recoded) = decode::decode(bytes);
    if decode::is_binary(&text) {
        return Err(LoadError::Binary);
    }
    let dialect = Dialect::from(options);
    if options.preprocessor.skip || name.ends_with(".i") {
        return Ok(Loaded::Text(Source::new(name, text, dialect, false)));
    }
    let unit = Box::new(Unit::lex(Source::new(name.clone(), text, dialect, options.standard.has_trigraphs())));
    if !preprocess::could_change(&unit, options) {
        return Ok(Loaded::Lexed(unit));
    }
    // A pipe cannot be read a second time.
    let path = path.filter(|path| !is_recoded && path.is_file());
    match preprocess::run(&unit, path, options) {
        Ok((output, _)) if output.len() > MAX_BYTES => Err(LoadError::TooLarge),
        Ok((output, skipped_includes)) => {
            let origin = Some((unit, options.preprocessor.directory.clone()));
            Ok(Loaded::Text(Source {
                origin,
                skipped_includes,
                ..Source::new(name, decode::decode(output).0, dialect, false)
            }))
        }
        Err(message) => Err(LoadError::Preprocessor(message, unit)),
    }
}

/// A file that the preprocessor's markers name, as it was written.
pub(super) fn header(path: &Path, name: Arc<str>, dialect: Dialect) -> Option<Unit> {
    let bytes = path.is_file().then(|| read(path).ok())??;
    Some(Unit::lex(Source::new(name, decode::decode(bytes).0, dialect, dialect.standard.has_trigraphs())))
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

fn read(path: &Path) -> Result<Vec<u8>, LoadError> {
    let metadata = fs::metadata(path).map_err(LoadError::Io)?;
    if metadata.len() > MAX_BYTES as u64 {
        return Err(LoadError::TooLarge);
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize + PADDING);
    File::open(path).and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)).map_err(LoadError::Io)?;
    if bytes.len() > MAX_BYTES { Err(LoadError::TooLarge) } else { Ok(bytes) }
}
