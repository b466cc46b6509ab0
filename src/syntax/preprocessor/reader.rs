//! Reads files section by section, and lexes what the cache does not have yet.

use std::ops::Range;
use std::sync::Arc;

use super::Preprocessor;
use super::cache::{Directive, File, NONE, Section};
use super::error::{Error, ErrorKind, Result};
use super::expand::{CACHED, Slice};
use super::origins::{Stretch, Transition};
use super::scan::{Boundary, Mode, OpenComment, Scanner};
use super::token::{Address, Class, POISONED, Symbol, Token};
use crate::syntax::limits::{MAX_BYTES, MAX_FILE_STEPS, MAX_STRETCHES};
use crate::syntax::token::TokenKind;

/// A file that is being read.
pub struct OpenFile {
    /// Its index in the cache.
    pub file: u32,
    /// The section whose directive or text is being read.
    pub section: u32,
    /// The stretch that it is in.
    pub stretch: u32,
    /// The folder of the search path at which `#include_next` starts, if the file was found by a search.
    pub next_folder: Option<usize>,
    /// How many conditionals were open before it.
    pub conditionals: usize,
    /// Whether its text is thrown away, as under `-imacros`.
    pub is_muted: bool,
    /// The macro that may turn out to guard all of it, and the section of that conditional's `#endif`.
    pub guard: Option<(Symbol, u32)>,
    /// An offset, and how many line breaks stand before it. `__LINE__` counts on from there.
    counted: (usize, u32),
}

impl OpenFile {
    pub fn new(file: u32) -> OpenFile {
        OpenFile {
            file,
            section: NONE,
            stretch: 0,
            next_folder: None,
            conditionals: 0,
            is_muted: false,
            guard: None,
            counted: (0, 0),
        }
    }
}

impl Preprocessor {
    /// The innermost open file. There is one until the run ends.
    #[inline]
    pub(super) fn top(&self) -> &OpenFile {
        &self.open[self.open.len() - 1]
    }

    #[inline]
    pub(super) fn top_mut(&mut self) -> &mut OpenFile {
        let last = self.open.len() - 1;
        &mut self.open[last]
    }

    #[inline]
    pub(super) fn file(&self) -> &File {
        &self.cache.files[self.top().file as usize]
    }

    #[inline]
    pub(super) fn section(&self) -> &Section {
        &self.cache.sections[self.top().section as usize]
    }

    pub(super) fn stretch(&self) -> &Stretch {
        &self.origins.stretches[self.top().stretch as usize]
    }

    /// A token to blame for what is at an offset of the innermost file.
    pub(super) fn token_at(&self, offset: u32) -> Token {
        Token::new(Class::Other, TokenKind::Invalid, self.file().base + offset, 1)
    }

    /// The `#` of the directive that is being read.
    pub(super) fn hash(&self) -> Token {
        self.token_at(self.section().start)
    }

    /// Opens the profile's macros, which are read first.
    pub(super) fn start(&mut self) -> Result<()> {
        self.open_outermost(self.configuration.preludes[0], true)?;
        self.define_builtins()?;
        self.begin_text()
    }

    /// Opens a file that no other includes.
    fn open_outermost(&mut self, file: u32, is_system: bool) -> Result<()> {
        self.open_file(OpenFile::new(file), Transition::Rename, is_system, None)
    }

    pub(super) fn open_file(
        &mut self,
        open: OpenFile,
        transition: Transition,
        is_system: bool,
        included_at: Option<(u32, Address)>,
    ) -> Result<()> {
        let file = &self.cache.files[open.file as usize];
        let (start, name) = (file.base, file.source.name.clone());
        self.origins.files.push((start, file.source.clone()));
        let stretch =
            Stretch { transition, start, first_token: 0, first_extra: 0, name, line_shift: 0, is_system, included_at };
        self.open.push(OpenFile { section: file.first_section, conditionals: self.conditionals.len(), ..open });
        self.begin_stretch(stretch)
    }

    /// Makes a stretch the one of the innermost file from here on.
    pub(super) fn begin_stretch(&mut self, stretch: Stretch) -> Result<()> {
        let (first_token, first_extra) = (self.tokens.kinds.len() as u32, self.origins.extras.len() as u32);
        self.top_mut().stretch = self.origins.stretches.len() as u32;
        self.origins.stretches.push(Stretch { first_token, first_extra, ..stretch });
        if self.origins.stretches.len() > MAX_STRETCHES {
            let message = format!("the text is past the limit of {MAX_STRETCHES} changes of file or line number");
            return Err(self.error(ErrorKind::Limit, message, self.hash()));
        }
        Ok(())
    }

    /// Carries out the next directive, or ends the file, and starts on the text after that. It returns
    /// false at the end of the main file.
    pub(super) fn next_section(&mut self) -> Result<bool> {
        if !self.file().is_kept {
            let read = self.section().text.start as usize;
            self.expander.lists[CACHED as usize].truncate(read);
        }
        let (previous, next) = (self.top().section, self.section().next);
        self.top_mut().section = next;
        self.expander.work += 8;
        if self.expander.work > MAX_FILE_STEPS {
            return Err(self.past_steps(self.hash()));
        }
        if self.section().directive != Directive::End {
            self.directive(previous)?;
        } else if !self.close_file(previous)? {
            return Ok(false);
        }
        self.begin_text().map(|()| true)
    }

    /// Ends the innermost file, whose last section was `last`. It returns whether anything is left to read.
    fn close_file(&mut self, last: u32) -> Result<bool> {
        self.check_conditionals_closed()?;
        let OpenFile { file, guard, .. } = *self.top();
        let is_last = |&(_, endif): &(Symbol, u32)| endif == last && self.cache.sections[last as usize].text.is_empty();
        let guard = guard.filter(is_last).map(|guard| guard.0);
        self.cache.files[file as usize].guard = guard;
        let [built_in, command_line] = self.configuration.preludes;
        if self.open.len() > 1 {
            self.return_to_includer()?;
        } else if file == built_in {
            self.open.clear();
            self.open_outermost(command_line, false)?;
        } else if file == command_line {
            // It stays at its last section, and so ends again after each file that the flags name.
            self.top_mut().section = last;
            if !self.include_forced()? {
                self.open.clear();
                self.origins.main_stretch = self.origins.stretches.len() as u32;
                self.open_outermost(self.main, false)?;
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    pub(super) fn return_to_includer(&mut self) -> Result<()> {
        self.open.pop();
        let start = self.file().base + self.section().end;
        self.begin_stretch(Stretch { transition: Transition::Return, start, ..self.stretch().clone() })
    }

    /// Starts on the text of the current section.
    pub(super) fn begin_text(&mut self) -> Result<()> {
        if self.section().next == NONE {
            self.lex_text()?;
        }
        let Section { text, text_bytes, .. } = self.section().clone();
        self.expander.work += text.len() as u64 / 8;
        self.text = if self.top().is_muted { 0..0 } else { text };
        self.count_output(text_bytes as usize, self.hash())
    }

    /// Counts bytes of tokens against the limit on the size of a text.
    #[inline]
    pub(super) fn count_output(&mut self, bytes: usize, at: Token) -> Result<()> {
        self.output_bytes += bytes;
        if self.output_bytes < MAX_BYTES {
            return Ok(());
        }
        let message = format!("the preprocessed text is past the size limit of {} MiB", MAX_BYTES >> 20);
        Err(self.error(ErrorKind::Limit, message, at))
    }

    /// Lexes from an offset of the innermost file into the cache's tokens.
    fn lex(&mut self, from: u32, mode: Mode) -> Result<(Range<u32>, Boundary, usize)> {
        let file = &self.cache.files[self.top().file as usize];
        let scanner = Scanner { text: &file.source.padded, base: file.base, dialect: self.cache.dialect };
        let tokens = &mut self.expander.lists[CACHED as usize];
        let first = tokens.len() as u32;
        match scanner.scan(from as usize, mode, &mut self.cache.symbols, tokens) {
            Ok((boundary, bytes)) => Ok((first..tokens.len() as u32, boundary, bytes)),
            Err(comment) => Err(self.open_comment(comment)),
        }
    }

    fn lex_text(&mut self) -> Result<()> {
        self.operands()?;
        let Section { directive, end, .. } = *self.section();
        let (text, boundary, bytes) = self.lex(end, Mode::Text { starts_line: directive != Directive::Pause })?;
        let next = match boundary {
            Boundary::Directive(hash) => self.section_at(hash)?,
            Boundary::Pause(at) | Boundary::End(at) => {
                let directive = if boundary == Boundary::End(at) { Directive::End } else { Directive::Pause };
                let next = self.cache.add_section(directive, at, at);
                self.cache.sections[next as usize].end = at as u32;
                next
            }
        };
        let section = self.section_mut();
        (section.text, section.text_bytes, section.next) = (text, bytes as u32, next);
        Ok(())
    }

    pub(super) fn section_mut(&mut self) -> &mut Section {
        let index = self.top().section;
        &mut self.cache.sections[index as usize]
    }

    /// The tokens of the current directive after its name.
    #[inline]
    pub(super) fn operands(&mut self) -> Result<Slice> {
        if self.section().end == NONE {
            use Directive::{Embed, Import, Include, IncludeNext};
            let names_header = matches!(self.section().directive, Include | IncludeNext | Import | Embed);
            let (operands, boundary, _) =
                self.lex(self.section().name_end, if names_header { Mode::Header } else { Mode::Operands })?;
            let (Boundary::Directive(end) | Boundary::Pause(end) | Boundary::End(end)) = boundary;
            let section = self.section_mut();
            (section.operands, section.end) = (operands, end as u32);
        }
        let operands = &self.section().operands;
        Ok(Slice { list: CACHED, start: operands.start, end: operands.end })
    }

    /// The section of the directive whose `#` is at an offset of the innermost file.
    pub(super) fn section_at(&mut self, hash: usize) -> Result<u32> {
        use Directive::{Elif, Elifdef, Elifndef, Else, Endif};
        let (directive, name_end) = self.directive_at(hash)?;
        if !self.file().is_kept || !matches!(directive, Elif | Elifdef | Elifndef | Else | Endif) {
            return Ok(self.cache.add_section(directive, hash, name_end));
        }
        let (address, new) = (self.file().base + hash as u32, self.cache.sections.len() as u32);
        let section = *self.cache.group_ends.entry(address).or_insert(new);
        Ok(if section == new { self.cache.add_section(directive, hash, name_end) } else { section })
    }

    /// Which directive has its `#` at an offset of the innermost file, and where its name ends.
    pub(super) fn directive_at(&self, hash: usize) -> Result<(Directive, usize)> {
        let scanner = self.scanner();
        let (name, name_end) = scanner.directive_name(hash).map_err(|comment| self.open_comment(comment))?;
        Ok((self.directive_named(name), name_end))
    }

    pub(super) fn scanner(&self) -> Scanner<'_> {
        Scanner { text: &self.file().source.padded, base: self.file().base, dialect: self.cache.dialect }
    }

    pub(super) fn open_comment(&self, OpenComment(at): OpenComment) -> Box<Error> {
        self.error(ErrorKind::Syntax, "this comment has no closing `*/`", self.token_at(at as u32))
    }

    /// The next token of the text, unless a directive or the end of the file comes first.
    #[inline]
    pub(super) fn peek_in_text(&mut self) -> Result<Option<Token>> {
        while self.text.is_empty() && self.cache.sections[self.section().next as usize].directive == Directive::Pause {
            self.next_section()?;
        }
        Ok(self.text.clone().next().map(|at| self.expander.lists[CACHED as usize][at as usize]))
    }

    /// The next token of the file for the arguments of a call. Directives among them are carried out.
    #[inline]
    pub(super) fn next_in_arguments(&mut self) -> Result<Option<Token>> {
        while self.text.is_empty() {
            if self.cache.sections[self.section().next as usize].directive == Directive::End {
                return Ok(None);
            }
            self.expander.is_in_arguments = true;
            self.next_section()?;
            self.expander.is_in_arguments = false;
            // `#embed` puts its tokens in a context.
            if let Some(embedded) = self.next_raw() {
                return Ok(Some(embedded));
            }
        }
        let mut token = self.expander.lists[CACHED as usize][self.text.start as usize];
        token.flags |= std::mem::take(&mut self.expander.space);
        (self.text.start, self.taken_until) = (self.text.start + 1, token.address + 1);
        self.check_poison(token).map(|()| Some(token))
    }

    #[inline]
    pub(super) fn check_poison(&self, token: Token) -> Result<()> {
        if self.has_poison && token.class == Class::Word && self.cache.symbols.has(token.value, POISONED) {
            return self
                .wrong(format!("{} must not be used: `#pragma GCC poison` names it", self.quoted(token)), token);
        }
        Ok(())
    }

    /// The line of an address of the innermost file, before any `#line`.
    pub(super) fn physical_line(&mut self, address: Address) -> u32 {
        let (source, (counted, breaks)): (&Arc<_>, _) = (&self.file().source, self.top().counted);
        let offset = (address.saturating_sub(self.file().base) as usize).min(source.text().len());
        let between = &source.text()[offset.min(counted)..offset.max(counted)];
        let (work, count) = (between.len() as u64 / 64, memchr::memchr_iter(b'\n', between).count() as u32);
        let breaks = if offset < counted { breaks - count } else { breaks + count };
        let line = 1 + breaks + source.splices_before(offset);
        self.top_mut().counted = (offset, breaks);
        self.expander.work += work;
        line
    }
}
