//! The built-in preprocessor: translation phases 3 to 6. It pushes tokens straight into the token buffer,
//! and writes text only when `render` is asked for it.
//!
//! | file | job |
//! |---|---|
//! | `scan`, `cache`, `reader` | from files to preprocessing tokens, each header once |
//! | `directive`, `conditional`, `include`, `embed`, `pragma` | the directives |
//! | `definition`, `expand`, `substitute`, `bundle`, `builtin` | macros |
//! | `expression`, `constant` | the value of `#if` |
//! | `lenient` | going on without a project's build, for inference |
//! | `output`, `origins`, `render` | the tokens that come out, where each is from, and their text |

mod builtin;
mod bundle;
mod cache;
mod clock;
mod conditional;
pub mod constant;
mod definition;
mod directive;
mod embed;
mod error;
mod expand;
mod expression;
mod include;
mod lenient;
pub mod origins;
mod output;
mod pool;
mod pragma;
mod reader;
pub mod render;
mod scan;
mod substitute;
mod token;

use std::path::PathBuf;
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

pub use embed::base64_literals;
pub use error::{Error, ErrorKind, Message};
pub use pool::FileCache;

use self::cache::{Cache, Configuration};
use self::conditional::Conditional;
use self::error::Result;
use self::expand::{CACHED, Expander};
use self::origins::{Origin, Origins};
use self::reader::OpenFile;
use self::token::{Class, ESCAPED, MADE_UP, Symbol, Token};
use super::buffer::Tokens;
use super::compiler::{self, Family};
use super::limits::MAX_ERRORS;
use super::options::{Dialect, Options};
use super::source::{Checkout, Decoded, Source};
use super::standard::Edition;
use super::token::TokenKind;
use crate::engine::escape::printable;

/// A run over one translation unit. It can stop and go on, so that a parser may work on its first
/// tokens meanwhile.
pub struct Preprocessor {
    pool: FileCache,
    cache: Cache,
    configuration: Arc<Configuration>,
    /// The main file, by its index in the cache.
    main: u32,
    /// The files that are being read, the innermost last.
    open: Vec<OpenFile>,
    /// The tokens of the innermost file that come before its next directive and are still to be read.
    text: std::ops::Range<u32>,
    /// How many of the files that the flags name have been included.
    forced_includes: usize,
    conditionals: Vec<Conditional>,
    expander: Expander,
    /// The files that are not included again.
    once: Vec<u32>,
    /// The headers that this run has opened.
    entered: HashSet<u32>,
    /// The definitions that `#pragma push_macro` has saved.
    pushed: HashMap<Symbol, Vec<Option<u32>>>,
    has_poison: bool,
    counter: u32,
    /// The spellings of `__DATE__` and `__TIME__`, once one is needed.
    now: Option<[String; 2]>,
    /// Whether `F()` leaves out the argument of `F(...)`, for the purpose of `, ## __VA_ARGS__`.
    omits_lone_variadic: bool,
    /// Whether it goes on past what a missing header or macro may explain.
    is_lenient: bool,
    /// Where it then looks for a header that the search path lacks.
    checkout: Option<Checkout>,
    has_system_headers_only: bool,
    /// Scratch space for `##`, kept for its memory.
    pasted: Vec<u8>,
    /// The address after the last token that a call took from the text.
    taken_until: u32,
    /// How many bytes the tokens so far have.
    output_bytes: usize,
    pub tokens: Tokens,
    origins: Origins,
    report: Report,
}

/// What a run has to say.
#[derive(Default)]
pub struct Report {
    /// What ended it early.
    pub error: Option<Box<Error>>,
    pub warnings: Vec<Message>,
    /// The headers that could not be found and were gone without.
    pub skipped_includes: Vec<String>,
    /// The folders of the checkout in which headers were found.
    pub include_folders: Vec<PathBuf>,
}

impl Preprocessor {
    /// Starts on the decoded text of a main file. The error says why the compiler could not be imitated.
    pub fn new(name: Arc<str>, text: Decoded, path: PathBuf, options: &Options) -> Result<Box<Preprocessor>, String> {
        let pool = options.preprocessor.files.clone().unwrap_or_default();
        let mut cache = pool.take(options, compiler::dialect(options)?);
        let configuration = cache.configuration(options)?;
        let source = Source::new(name, text, cache.dialect.trigraphs);
        // Raw source has about half as many tokens for its size as preprocessed text, and its headers add more.
        let tokens = Tokens::new(cache.dialect, source.padded.len() / 2 + (200 << 10));
        cache.symbols.reserve(source.padded.len());
        let main = cache.add(source, path.clone(), false).ok_or("the cache has no room for this file")?;
        cache.name_exactly(main, path.as_os_str().as_encoded_bytes());
        let standard = options.standard;
        let is_clang = configuration.setup.profile.family == Family::Clang;
        let mut origins = Origins::new(cache.dialect);
        origins.addresses.reserve(tokens.kinds.capacity());
        let mut expander = Expander::default();
        expander.lists = vec![std::mem::take(&mut cache.tokens), Vec::new()];
        let mut preprocessor = Box::new(Preprocessor {
            pool,
            cache,
            configuration,
            main,
            open: Vec::new(),
            text: 0..0,
            forced_includes: 0,
            conditionals: Vec::new(),
            expander,
            once: Vec::new(),
            entered: HashSet::new(),
            pushed: HashMap::new(),
            has_poison: false,
            counter: 0,
            now: None,
            omits_lone_variadic: standard.is_gnu() || is_clang && standard.edition() < Edition::C99,
            is_lenient: options.infer_types,
            has_system_headers_only: options.preprocessor.has_system_headers_only,
            checkout: options.preprocessor.checkout.clone().filter(|_| options.infer_types),
            pasted: Vec::new(),
            taken_until: 0,
            output_bytes: 0,
            tokens,
            origins,
            report: Report::default(),
        });
        if let Err(error) = preprocessor.start() {
            preprocessor.stop(Some(error));
        }
        Ok(preprocessor)
    }

    pub fn dialect(&self) -> Dialect {
        self.cache.dialect
    }

    pub fn main_source(&self) -> &Source {
        &self.cache.files[self.main as usize].source
    }

    /// Goes on until there are `wanted` tokens and the last is `;` or `,`, or to the end. No token before
    /// such a place can still change. After an error the tokens simply end.
    pub fn advance(&mut self, wanted: usize) {
        while !self.tokens.is_ended() {
            let read = self.read_text().and_then(|()| self.next_section());
            match read.or_else(|error| self.abandon_header(error)) {
                Ok(true) if self.tokens.can_pause(wanted) => return,
                Ok(true) => {}
                Ok(false) => self.stop(None),
                Err(error) => self.stop(Some(error)),
            }
        }
    }

    fn stop(&mut self, error: Option<Box<Error>>) {
        self.report.error = error;
        self.tokens.push(TokenKind::End);
    }

    /// Runs to the end, and hands the cache back.
    pub fn finish(mut self: Box<Self>) -> (Tokens, Origins, Report) {
        self.advance(usize::MAX);
        let Preprocessor { pool, mut cache, mut expander, main, tokens, mut origins, report, .. } = *self;
        origins.files.sort_by_cached_key(|file| file.0);
        origins.files.dedup_by_key(|file| file.0);
        cache.tokens = std::mem::take(&mut expander.lists[CACHED as usize]);
        cache.files[main as usize].source = Source::verbatim("".into(), Vec::new()).into();
        cache.symbols.reset();
        pool.give_back(cache);
        (tokens, origins, report)
    }

    /// The bytes of a token.
    fn spelling(&self, token: Token) -> &[u8] {
        let text = match token.address.checked_sub(MADE_UP) {
            _ if token.class == Class::Word && !token.has(ESCAPED) => return self.cache.symbols.spelling(token.value),
            _ if token.kind == TokenKind::LeftParen => return b"(",
            _ if matches!(token.class, Class::Placemarker | Class::Bundle) => return b"",
            _ if token.class == Class::Truth => return b"defined",
            Some(offset) => &self.origins.made_up[offset as usize..],
            None => {
                let file = self.cache.file_at(token.address);
                &file.source.padded[(token.address - file.base) as usize..]
            }
        };
        &text[..if token.class == Class::Word { super::lexer::identifier::end(text, 0) } else { token.value as usize }]
    }

    /// A token as a message names it.
    fn quoted(&self, token: Token) -> String {
        format!("`{}`", shortened(self.spelling(token), 60))
    }

    /// The origin of a token that is being read.
    fn origin(&self, token: Token) -> Origin {
        Origin {
            address: token.address,
            step: token.origin,
            stretch: self.origins.stretches.len() as u32 - 1,
            call: None,
        }
    }

    #[cold]
    fn error(&self, kind: ErrorKind, text: impl Into<String>, at: Token) -> Box<Error> {
        Box::new(Error { kind, message: Message { text: text.into(), at: self.origin(at), definition: None } })
    }

    /// An error in a directive or a call.
    #[cold]
    fn wrong<T>(&self, text: impl Into<String>, at: Token) -> Result<T> {
        Err(self.error(ErrorKind::Syntax, text, at))
    }

    /// An error at the name of a macro, with a pointer to its definition.
    #[cold]
    fn error_in_call(&self, text: String, name: Token) -> Box<Error> {
        let mut error = self.error(ErrorKind::Syntax, text, name);
        error.message.definition = Some(self.cache.symbols.definitions[name.value as usize]);
        error
    }

    fn warn(&mut self, text: String, at: Token) {
        if self.report.warnings.len() < MAX_ERRORS {
            self.report.warnings.push(Message { text, at: self.origin(at), definition: None });
        }
    }
}

/// A user's text for a message, with at most so many characters.
fn shortened(bytes: &[u8], most: usize) -> String {
    let text = printable(&bytes[..bytes.len().min(4 * most + 4)]);
    let cut = if text.chars().nth(most).is_some() { "..." } else { "" };
    text.chars().take(most).collect::<String>() + cut
}
