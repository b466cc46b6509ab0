//! What the preprocessor keeps from one translation unit for the next.
//!
//! Real projects are mostly the same headers read again. So a file is kept as a chain of its directives,
//! each with the tokens that follow it. Both are lexed when they are first reached, and a conditional
//! remembers where its group ends. A header that is included again is neither read nor lexed, and its
//! macros are not parsed again.

use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hashbrown::HashMap;

use super::definition::Macro;
use super::token::{Address, MADE_UP, Symbol, Symbols, Token};
use crate::syntax::compiler::{self, BUILT_IN_FOLDER, Setup};
use crate::syntax::limits::{MAX_BYTES, MAX_CACHE_BYTES};
use crate::syntax::options::{Dialect, Options, Preprocessor};
use crate::syntax::source::{Files, Source, decode};

/// In place of an index: there is none, or it is not known yet.
pub const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Directive {
    /// No directive: the start of a file, or a pause in a long text.
    Start,
    Pause,
    /// No directive: the end of a file.
    End,
    If,
    Ifdef,
    Ifndef,
    Elif,
    Elifdef,
    Elifndef,
    Else,
    Endif,
    Define,
    Undef,
    Include,
    IncludeNext,
    Import,
    Embed,
    Line,
    Error,
    Warning,
    Pragma,
    Ident,
    /// A `#` that no word follows: the null directive, or a line marker.
    Nameless,
    Unknown,
}

/// A directive, and the text up to the next one.
#[derive(Clone)]
pub struct Section {
    pub directive: Directive,
    /// The offset of the directive's `#`.
    pub start: u32,
    /// The offset after its name.
    pub name_end: u32,
    /// The offset after its line, once `operands` is lexed.
    pub end: u32,
    /// Its tokens after the name, in [`Cache::tokens`].
    pub operands: Range<u32>,
    /// For `#define`, its macro. For a directive that starts a group, the section that ends the group.
    pub link: u32,
    /// The tokens of the text, and how many bytes they have, once `next` is known.
    pub text: Range<u32>,
    pub text_bytes: u32,
    pub next: u32,
}

pub struct File {
    pub source: Arc<Source>,
    /// The address of its first byte.
    pub base: Address,
    /// The path to give to [`Files`].
    pub path: PathBuf,
    /// Its name with every byte, where the name is not UTF-8.
    pub exact_name: Option<Box<[u8]>>,
    pub first_section: u32,
    /// The macro of an `#ifndef` around all of it.
    pub guard: Option<Symbol>,
    /// Whether it is a header. The tokens of a main file are dropped as soon as they are read.
    pub is_kept: bool,
}

/// A [`Setup`], with the options that it is for.
pub struct Configuration {
    settings: Preprocessor,
    pub setup: Setup,
    /// The files that define the profile's macros, and those of the flags.
    pub preludes: [u32; 2],
}

/// One thread's cache. It serves one dialect, one compiler and one working folder.
pub struct Cache {
    pub dialect: Dialect,
    pub directory: Option<PathBuf>,
    /// The compiler decides which lines are directives, as with `#elifdef` in C11.
    like: Vec<std::ffi::OsString>,
    pub symbols: Symbols,
    /// The tokens of all sections, and the replacement lists of all macros.
    pub tokens: Vec<Token>,
    pub sections: Vec<Section>,
    pub macros: Vec<Macro>,
    /// In the order of their addresses.
    pub files: Vec<File>,
    /// The file at each path that has been tried, as the search spelled it.
    paths: HashMap<Box<[u8]>, Option<u32>>,
    /// The sections that end a group, by address. Reading a group and skipping it both lead to one.
    pub group_ends: HashMap<Address, u32>,
    configurations: Vec<Arc<Configuration>>,
    next_address: Address,
    /// The bytes of the kept files and of `paths`.
    bytes: usize,
}

/// How many sets of flags a cache remembers.
const CONFIGURATIONS: usize = 16;

impl Cache {
    pub fn new(options: &Options, dialect: Dialect) -> Cache {
        Cache {
            dialect,
            directory: options.preprocessor.directory.clone(),
            like: options.preprocessor.like.clone(),
            symbols: Symbols::new(),
            tokens: Vec::new(),
            sections: Vec::new(),
            macros: Vec::new(),
            files: Vec::new(),
            paths: Default::default(),
            group_ends: HashMap::new(),
            configurations: Vec::new(),
            next_address: 0,
            bytes: 0,
        }
    }

    pub fn serves(&self, options: &Options, dialect: Dialect) -> bool {
        let wanted = &options.preprocessor;
        self.dialect == dialect && self.directory == wanted.directory && self.like == wanted.like
    }

    /// Whether it has outgrown [`MAX_CACHE_BYTES`], or used up so many addresses that a large translation
    /// unit might find none.
    pub fn is_full(&self) -> bool {
        let arrays = size_of_val(&*self.tokens) + size_of_val(&*self.sections) + size_of_val(&*self.macros);
        self.bytes + arrays + size_of_val(&*self.files) + self.symbols.size() > MAX_CACHE_BYTES
            || self.next_address > MADE_UP / 4
    }

    pub fn configuration(&mut self, options: &Options) -> Result<Arc<Configuration>, String> {
        let wanted = &options.preprocessor;
        let is_same = |known: &&Arc<Configuration>| {
            (&known.settings.like, &known.settings.arguments) == (&wanted.like, &wanted.arguments)
        };
        if let Some(known) = self.configurations.iter().rfind(is_same) {
            return Ok(known.clone());
        }
        let setup = compiler::setup(options)?;
        let mut add = |name: &str, text: &[u8]| {
            let known = self.configurations.iter().flat_map(|known| known.preludes);
            let is_same = |&file: &u32| {
                let source = &self.files[file as usize].source;
                &*source.name == name && source.written() == text
            };
            let same = known.rev().find(is_same);
            same.or_else(|| self.add(Source::new(name.into(), text.to_vec().into(), false), PathBuf::new(), true))
                .ok_or_else(|| String::from("the flags define more macros than there is room for"))
        };
        let preludes = [add("<built-in>", &setup.profile.predefined)?, add("<command-line>", &setup.command_line)?];
        if self.configurations.len() == CONFIGURATIONS {
            self.configurations.remove(0);
        }
        // The copy must not own the cache that owns it.
        let settings = Preprocessor { files: None, ..wanted.clone() };
        let configuration = Arc::new(Configuration { settings, setup, preludes });
        self.configurations.push(configuration.clone());
        Ok(configuration)
    }

    /// Adds a file, unless there are no addresses left for it.
    pub fn add(&mut self, source: impl Into<Arc<Source>>, path: PathBuf, is_kept: bool) -> Option<u32> {
        let (source, base) = (source.into(), self.next_address);
        self.next_address = base.checked_add(source.padded.len().try_into().ok()?).filter(|&end| end <= MADE_UP)?;
        self.bytes += if is_kept { source.padded.len() } else { 0 };
        let start = if source.text().starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        let first_section = self.add_section(Directive::Start, start, start);
        self.sections[first_section as usize].end = start as u32;
        self.files.push(File { source, base, path, exact_name: None, first_section, guard: None, is_kept });
        Some(self.files.len() as u32 - 1)
    }

    pub fn add_section(&mut self, directive: Directive, start: usize, name_end: usize) -> u32 {
        let (start, name_end) = (start as u32, name_end as u32);
        let (operands, text) = (0..0, 0..0);
        self.sections.push(Section {
            directive,
            start,
            name_end,
            end: NONE,
            operands,
            link: NONE,
            text,
            text_bytes: 0,
            next: NONE,
        });
        self.sections.len() as u32 - 1
    }

    /// The header at a path, or nothing if there is none.
    pub fn header(&mut self, spelled: &[u8], files: &dyn Files) -> io::Result<Option<u32>> {
        if let Some(&known) = self.paths.get(spelled) {
            return Ok(known);
        }
        let path = self.resolve(spelled);
        let file = match self.read(spelled, files)? {
            Some(bytes) => {
                let text = decode(bytes, self.dialect.encoding);
                let source = Source::new(String::from_utf8_lossy(spelled).into(), text, self.dialect.trigraphs);
                let too_many = || {
                    io::Error::other(format!(
                        "the files are past the limit of {} MiB in all",
                        (MADE_UP - MADE_UP / 4) >> 20
                    ))
                };
                Some(self.add(source, path, true).ok_or_else(too_many)?)
            }
            None => None,
        };
        file.into_iter().for_each(|file| self.name_exactly(file, spelled));
        self.bytes += spelled.len() + 40;
        self.paths.insert(spelled.into(), file);
        Ok(file)
    }

    /// Keeps the bytes that a file's name as text has lost.
    pub fn name_exactly(&mut self, file: u32, name: &[u8]) {
        self.files[file as usize].exact_name = str::from_utf8(name).is_err().then(|| name.into());
    }

    /// The bytes at a path, or nothing if there is no such file.
    pub fn read(&self, spelled: &[u8], files: &dyn Files) -> io::Result<Option<Vec<u8>>> {
        use io::ErrorKind::{FileTooLarge, InvalidFilename, IsADirectory, NotADirectory, NotFound};
        if let Some([b'/', name @ ..]) = spelled.strip_prefix(BUILT_IN_FOLDER.as_bytes()) {
            return Ok(str::from_utf8(name).ok().and_then(compiler::built_in_header).map(Into::into));
        }
        match files.read(&self.resolve(spelled)) {
            Ok(bytes) if bytes.len() > MAX_BYTES => Err(FileTooLarge.into()),
            Ok(bytes) => Ok(Some(bytes)),
            Err(error) if matches!(error.kind(), NotFound | NotADirectory | IsADirectory | InvalidFilename) => Ok(None),
            Err(error) => Err(error),
        }
    }

    pub fn resolve(&self, spelled: &[u8]) -> PathBuf {
        #[cfg(unix)]
        let path = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(spelled);
        #[cfg(not(unix))]
        let path = &*String::from_utf8_lossy(spelled);
        self.directory.as_deref().unwrap_or(Path::new("")).join(path)
    }

    /// The file that has an address.
    pub fn file_at(&self, address: Address) -> &File {
        &self.files[self.index_at(address) as usize]
    }

    pub fn index_at(&self, address: Address) -> u32 {
        self.files.partition_point(|file| file.base <= address) as u32 - 1
    }
}
