//! A translation unit: its tokens, its text, and the way back from each token to what the user wrote.

mod added_flags;
mod align;
mod assumption;
mod contextual;
mod embedded;
mod external;
mod load;
mod markers;
mod missing;
mod place;

use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock};

pub use assumption::{Assumption, Basis, Inference, Taken};
pub use load::{Input, LoadError, Loaded, UNRESERVED_MACROS, Unlexed, load};

use self::align::Aligner;
use self::markers::Markers;
use super::buffer::Tokens;
use super::lexer::Lexer;
use super::lexer::trivia::{self, Trivia};
use super::options::Dialect;
use super::preprocessor::Message;
use super::preprocessor::origins::{Origins, SPACED};
use super::preprocessor::render::{Purpose, render};
use super::source::{Location, Recoding, Source};
use super::token::TokenKind;

pub struct Unit {
    /// What messages call its main file.
    pub name: Arc<str>,
    pub dialect: Dialect,
    pub tokens: Tokens,
    pub inference: Inference,
    /// The headers that the preprocessor went without.
    pub skipped_includes: Vec<String>,
    /// The folders of a checkout in which it found headers.
    pub include_folders: Vec<PathBuf>,
    /// What `#warning` and its kin said.
    pub warnings: Vec<Message>,
    /// A verdict needs no text, so that of the built-in preprocessor is rendered when it is first asked for.
    text: OnceLock<Text>,
    provenance: Provenance,
}

/// The text that the tokens spell: the preprocessor's output, or else the input.
struct Text {
    source: Arc<Source>,
    /// Every line that starts with `#`, without its line break.
    directives: Vec<Range<u32>>,
    /// The first byte and the end of each token. They would be a quarter of a verdict's memory, so a
    /// lexed text is lexed again when one is asked for.
    spans: OnceLock<Vec<[u32; 2]>>,
    markers: OnceLock<Markers>,
}

/// How the tokens came from the user's files.
enum Provenance {
    /// They were lexed from the input.
    Verbatim,
    /// They were lexed from the output of another preprocessor, which was given `input` in `directory`.
    External { input: Box<Unit>, directory: Option<PathBuf>, aligner: Mutex<Aligner> },
    /// The built-in preprocessor made them. Each of its files is lexed as it stands if its comments are wanted.
    BuiltIn { origins: Box<Origins>, files: OnceLock<Vec<OnceLock<Unit>>> },
}

impl Unit {
    fn new(name: Arc<str>, dialect: Dialect, tokens: Tokens, text: OnceLock<Text>, provenance: Provenance) -> Unit {
        let (inference, skipped_includes, include_folders, warnings) = Default::default();
        Unit { name, dialect, tokens, inference, skipped_includes, include_folders, warnings, text, provenance }
    }

    /// The unit of a text as it stands.
    fn lex(source: Arc<Source>, dialect: Dialect) -> Unit {
        Unlexed::verbatim(source, dialect).lex(|_| {})
    }

    fn text(&self) -> &Text {
        self.text.get_or_init(|| {
            let rendered = self.origins().map(|origins| render(origins, Purpose::Tree)).unwrap_or_default();
            let source = Source::verbatim(self.name.clone(), rendered.text).into();
            Text { source, directives: rendered.directives, spans: rendered.spans.into(), markers: OnceLock::new() }
        })
    }

    /// The text that the tokens spell.
    pub fn source(&self) -> &Source {
        &self.text().source
    }

    /// The bytes of each line of that text that starts with `#`, without its line break, and of each pragma operator.
    pub fn directives(&self) -> &[Range<u32>] {
        &self.text().directives
    }

    /// The record of the built-in preprocessor, if that made the tokens.
    pub fn origins(&self) -> Option<&Origins> {
        match &self.provenance {
            Provenance::BuiltIn { origins, .. } => Some(origins),
            _ => None,
        }
    }

    fn spans(&self) -> &[[u32; 2]] {
        let text = self.text();
        text.spans.get_or_init(|| Lexer::new(&text.source.padded, self.dialect).into_spans())
    }

    /// The bytes of a token in the text.
    pub fn range(&self, token: u32) -> Range<usize> {
        let [start, end] = self.spans()[token as usize];
        start as usize..end as usize
    }

    pub fn start(&self, token: u32) -> usize {
        self.range(token).start
    }

    /// The first token that starts at or after a byte of the text.
    pub fn first_from(&self, offset: usize) -> u32 {
        self.spans().partition_point(|span| (span[0] as usize) < offset) as u32
    }

    pub fn spelling(&self, token: u32) -> &[u8] {
        &self.source().padded[self.range(token)]
    }

    /// The spelling of a token, or of the first literal of a string. It needs no text to be rendered.
    pub fn first_spelling(&self, token: u32) -> &[u8] {
        self.origin(token).map_or_else(|| self.spelling(token), |(origins, origin)| origins.spelling(origin.address))
    }

    /// Whether white space stands before a token.
    pub fn is_spaced(&self, token: u32) -> bool {
        match self.origins() {
            Some(origins) => origins.addresses.get(token as usize).is_none_or(|address| address & SPACED != 0),
            None => token >= self.tokens.count() || !self.gap_before(token).is_empty(),
        }
    }

    /// The spelling of a token, or of each literal that a string token is made of.
    pub fn spellings(&self, token: u32) -> impl Iterator<Item = &[u8]> {
        self.literals(token).map(|bytes| &self.source().padded[bytes])
    }

    /// Their bytes in the text.
    pub fn literals(&self, token: u32) -> impl Iterator<Item = Range<usize>> {
        let is_string = self.tokens.kind(token) == TokenKind::StringLiteral;
        let found = trivia::scan(&self.source().padded, if is_string { self.range(token) } else { 0..0 });
        let literals = found.filter(|(kind, _)| *kind == Trivia::String).map(|(_, bytes)| bytes);
        literals.chain((!is_string).then(|| self.range(token)))
    }

    /// For a token, or for each literal of a string token, the way back to the encoding of its file.
    pub fn recodings(&self, token: u32) -> Vec<Option<&Recoding>> {
        match self.origins() {
            Some(origins) => origins.all_of(token).map(|origin| origins.recoding(origin)).collect(),
            None => self.literals(token).map(|bytes| self.recoding_at(bytes.start)).collect(),
        }
    }

    /// The same for a byte of a text that the built-in preprocessor did not make.
    pub fn recoding_at(&self, offset: usize) -> Option<&Recoding> {
        self.source().recoding_at(offset).or_else(|| {
            // The other preprocessor was given the main file in UTF-8.
            let Provenance::External { input, .. } = &self.provenance else { return None };
            let is_main = || *self.line(self.source().written_offset(offset)).0 == input.name;
            input.source().recodings.first().filter(|_| is_main())
        })
    }

    /// The bytes of the text between a token and the one before it.
    pub fn gap_before(&self, token: u32) -> Range<usize> {
        token.checked_sub(1).map_or(0, |last| self.range(last).end)..self.start(token)
    }

    /// The bytes of a token in [`Source::written`]. The end of the input is where its last token ends.
    pub fn written(&self, token: u32) -> Range<usize> {
        match (self.range(token), token.checked_sub(1)) {
            (range, None) if range.is_empty() => 0..0,
            (range, Some(last)) if range.is_empty() => self.written(last).end..self.written(last).end,
            (range, _) => self.source().written_range(range),
        }
    }

    /// The bytes of some tokens in [`Source::written`].
    pub fn written_span(&self, tokens: Range<u32>) -> Range<usize> {
        self.written(tokens.start).start..self.written(tokens.end.saturating_sub(1)).end
    }

    /// The markers of the text, and the index of the line that a byte of [`Source::written`] is on.
    fn marked(&self, offset: usize) -> (&Markers, u32) {
        let text = self.text();
        (text.markers.get_or_init(|| Markers::new(&text.source, &text.directives)), text.source.lines().index(offset))
    }

    /// The file and the line of a byte of [`Source::written`], by the line markers alone.
    fn line(&self, offset: usize) -> (&Arc<str>, u32) {
        let (markers, index) = self.marked(offset);
        markers.line(index)
    }

    /// Where a byte of [`Source::written`] is, by the line markers alone.
    pub fn locate_written(&self, offset: usize) -> Location {
        let (file, line) = self.line(offset);
        Location { file: file.clone(), line, column: self.source().lines().position(offset).1 }
    }

    /// Where a byte of the text is, by the line markers alone.
    pub fn locate_offset(&self, offset: usize) -> Location {
        self.locate_written(self.source().written_offset(offset))
    }

    /// Whether the line markers put a byte of the text in a system header.
    pub fn is_in_system_header(&self, offset: usize) -> bool {
        let (markers, index) = self.marked(self.source().written_offset(offset));
        markers.is_system(index)
    }
}
