//! `#include`, `#include_next` and `#import` (6.10.2): finds a header as gcc does, and opens it.

use std::io;
use std::path::Path;

use super::cache::Directive;
use super::error::{Error, ErrorKind, Result};
use super::origins::{Inclusion, Transition};
use super::reader::OpenFile;
use super::token::{Class, MACRO, SPACE, Token};
use super::{Preprocessor, shortened};
use crate::syntax::compiler::Family;
use crate::syntax::diagnostic::MISSING_HEADER_ADVICE;
use crate::syntax::limits::{MAX_BYTES, MAX_INCLUDE_DEPTH, MAX_MISSING};
use crate::syntax::token::TokenKind;

/// A header as a directive names it.
pub struct HeaderName {
    pub name: Vec<u8>,
    /// Whether it stands between `<` and `>`.
    pub is_angled: bool,
    /// The token to blame if it cannot be read.
    pub at: Token,
}

/// What a search has found.
pub struct Found<T> {
    pub content: T,
    /// The folder of the search path at which `#include_next` goes on.
    pub next_folder: Option<usize>,
    pub is_system: bool,
}

impl Preprocessor {
    pub(super) fn include(&mut self, directive: Directive) -> Result<()> {
        if self.expander.is_in_arguments {
            return self.wrong("a file cannot be included inside the arguments of a macro", self.hash());
        }
        let operands = self.operands()?;
        let header = match *self.expander.tokens(operands) {
            [name @ Token { class: Class::HeaderName, .. }, ..] => self.header_name(&[name], name),
            _ => self.expanded_operands(false).and_then(|tokens| self.header_name(&tokens, self.hash())),
        };
        let header = match header {
            Ok((header, _)) => header,
            Err(error) => return self.let_pass(error),
        };
        match self.find_header(&header, directive == Directive::IncludeNext)? {
            Some(found) => self.enter(found, directive == Directive::Import, false),
            None => self.missing(&header),
        }
    }

    /// Includes the next of the files that come before the main one: those of `-imacros`, the compiler's
    /// own, and those of `-include`. It returns false if none is left.
    pub(super) fn include_forced(&mut self) -> Result<bool> {
        let configuration = self.configuration.clone();
        let setup = &configuration.setup;
        let macro_files = setup.macro_files.iter().map(|path| (&**path, false, true));
        let own = setup.profile.preinclude.iter().map(|name| (Path::new(name), true, false));
        let includes = setup.includes.iter().map(|path| (&**path, false, false));
        let Some((path, is_own, is_muted)) = macro_files.chain(own).chain(includes).nth(self.forced_includes) else {
            return Ok(false);
        };
        self.forced_includes += 1;
        let header =
            HeaderName { name: path.as_os_str().as_encoded_bytes().into(), is_angled: is_own, at: self.hash() };
        match self.find_header(&header, false)? {
            Some(found) => self.enter(found, false, is_muted)?,
            None if is_own => {}
            None => self.missing(&header)?,
        }
        Ok(true)
    }

    /// Reads the name of a header from the start of some tokens, and returns how many of them it takes.
    pub(super) fn header_name(&self, tokens: &[Token], directive: Token) -> Result<(HeaderName, usize)> {
        let at = tokens.first().copied().unwrap_or(directive);
        let (name, is_angled, length) = match (at.class, self.spelling(at)) {
            (Class::HeaderName | Class::String, [open @ (b'"' | b'<'), name @ .., _]) => {
                (name.to_vec(), *open == b'<', 1)
            }
            _ if at.kind == TokenKind::Less => {
                let Some(close) = tokens.iter().position(|token| token.kind == TokenKind::Greater) else {
                    return self.wrong("the name of this header has no closing `>`", at);
                };
                let space = tokens[1..close].first().filter(|first| first.has(SPACE)).map(|_| b' ');
                (space.into_iter().chain(self.joined(&tokens[1..close])).collect(), true, close + 1)
            }
            _ => return self.wrong("expected the name of a header, as \"file.h\" or <file.h>", at),
        };
        if name.is_empty() || name.contains(&0) {
            return self.wrong("the name of this header is empty, or has a null byte", at);
        }
        Ok((HeaderName { name, is_angled, at }, length))
    }

    /// The cached file of a header. `is_next` is for `#include_next`.
    pub(super) fn find_header(&mut self, header: &HeaderName, is_next: bool) -> Result<Option<Found<u32>>> {
        let found = self.search(header, is_next, |this, path| this.cache.header(path, this.pool.files()))?;
        let found = found.or_else(|| self.find_in_checkout(header));
        Ok(found.filter(|found| !self.has_system_headers_only || found.is_system || self.stretch().is_system))
    }

    /// Tries `read` on each path at which a header may be.
    pub(super) fn search<T>(
        &mut self,
        header: &HeaderName,
        is_next: bool,
        read: impl Fn(&mut Preprocessor, &[u8]) -> io::Result<Option<T>>,
    ) -> Result<Option<Found<T>>> {
        let configuration = self.configuration.clone();
        let setup = &configuration.setup;
        let (source, exact_name) = (self.file().source.clone(), self.file().exact_name.clone());
        let includer = exact_name.as_deref().unwrap_or(source.name.as_bytes());
        let is_absolute = Path::new(&*String::from_utf8_lossy(&header.name)).has_root();
        let (near, first) = match self.top().next_folder.filter(|_| is_next) {
            _ if is_absolute => (Some((&b""[..], None)), setup.folders.len()),
            Some(next) => (None, next),
            None if header.is_angled => (None, setup.first_angled),
            None => (Some((self.folder_of(includer), Some(0))), 0),
        };
        let near = near.map(|(folder, next_folder)| (folder, next_folder, false));
        let folders = setup.folders.iter().enumerate().skip(first);
        let folders =
            folders.map(|(at, folder)| (folder.path.as_os_str().as_encoded_bytes(), Some(at + 1), folder.is_system));
        let mut path = Vec::with_capacity(128);
        for (folder, next_folder, is_system) in near.into_iter().chain(folders) {
            path.clear();
            path.extend_from_slice(folder);
            path.extend(folder.last().filter(|&&last| last != b'/').map(|_| b'/'));
            path.extend_from_slice(&header.name);
            self.expander.work += 4 + path.len() as u64 / 16;
            match read(self, &path) {
                Ok(None) => {}
                Ok(Some(content)) => return Ok(Some(Found { content, next_folder, is_system })),
                Err(error) => return Err(self.unreadable(&path, &error, header.at)),
            }
        }
        Ok(None)
    }

    /// The folder in which `#include "..."` looks first, spelled as the imitated compiler does.
    fn folder_of<'a>(&self, includer: &'a [u8]) -> &'a [u8] {
        let is_clang = self.configuration.setup.profile.family == Family::Clang;
        match includer.iter().rposition(|&byte| std::path::is_separator(byte.into())) {
            Some(slash) => &includer[..=slash],
            None if is_clang || includer == b"<command-line>" => b"./",
            None => b"",
        }
    }

    fn unreadable(&self, path: &[u8], error: &io::Error, at: Token) -> Box<Error> {
        let path = shortened(path, 500);
        match error.kind() {
            io::ErrorKind::FileTooLarge => {
                self.error(ErrorKind::Limit, format!("`{path}` is past the size limit of {} MiB", MAX_BYTES >> 20), at)
            }
            _ => self.error(
                ErrorKind::Io,
                format!("cannot read `{path}`: {}", shortened(error.to_string().as_bytes(), 500)),
                at,
            ),
        }
    }

    /// Skips a header that cannot be found where that is allowed, and else refuses it.
    pub(super) fn missing(&mut self, header: &HeaderName) -> Result<()> {
        let name = String::from_utf8_lossy(&header.name).into_owned();
        let skipped = &mut self.report.skipped_includes;
        if !self.is_lenient {
            let shown = shortened(&header.name, 500);
            let message = format!("cannot find the header `{shown}`{MISSING_HEADER_ADVICE}");
            return Err(self.error(ErrorKind::MissingHeader(name), message, header.at));
        }
        if !skipped.contains(&name) {
            if skipped.len() == MAX_MISSING {
                let message = format!("the text is past the limit of {MAX_MISSING} missing headers");
                return Err(self.error(ErrorKind::Limit, message, header.at));
            }
            skipped.push(name);
        }
        Ok(())
    }

    /// Opens a header, unless its guard, `#pragma once` or `#import` keeps it out.
    fn enter(&mut self, found: Found<u32>, is_import: bool, is_muted: bool) -> Result<()> {
        let (index, hash) = (found.content, self.hash());
        let (file, stretch) = (&self.cache.files[index as usize], self.top().stretch);
        let is_system = found.is_system || self.stretch().is_system;
        self.origins.inclusions.push(Inclusion {
            stretch,
            hash: hash.address,
            header: file.source.name.clone(),
            is_system,
        });
        self.expander.work += 64;
        // A guard counts only once this run has read all of the file, so that no result depends on the cache.
        let is_guarded = file.guard.is_some_and(|guard| self.cache.symbols.has(guard, MACRO))
            && self.entered.contains(&index)
            && self.open.iter().all(|open| open.file != index);
        let was_read =
            is_import && self.origins.files.iter().any(|read| self.is_same_file(self.cache.index_at(read.0), index));
        let is_out = was_read || self.once.iter().any(|&once| self.is_same_file(once, index));
        self.expander.work += (self.once.len() + if is_import { self.origins.files.len() } else { 0 }) as u64 / 8;
        if is_import && !self.once.contains(&index) {
            self.once.push(index);
        }
        if is_guarded || is_out {
            return Ok(());
        }
        if self.open.len() >= MAX_INCLUDE_DEPTH {
            let message =
                format!("includes are nested past the limit of {MAX_INCLUDE_DEPTH}; does a header lack its guard?");
            return Err(self.error(ErrorKind::Limit, message, hash));
        }
        self.entered.insert(index);
        let mut open = OpenFile::new(index);
        (open.next_folder, open.is_muted) = (found.next_folder, is_muted || self.top().is_muted);
        self.open_file(open, Transition::Enter, is_system, Some((stretch, hash.address)))
    }

    /// Whether two files of the cache are one, under any names.
    fn is_same_file(&self, one: u32, other: u32) -> bool {
        let (files, [first, second]) = (self.pool.files(), [one, other].map(|file| &self.cache.files[file as usize]));
        one == other
            || first.source.padded == second.source.padded
                && files.canonical(&first.path) == files.canonical(&second.path)
    }
}
