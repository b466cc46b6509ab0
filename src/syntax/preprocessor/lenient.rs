//! Goes on where a build would have had more headers and macros. Only `infer_types` asks for that, and each
//! thing that is let pass becomes a warning.

use super::Preprocessor;
use super::error::{Error, ErrorKind, Result};
use super::expand::{BUNDLED, Pending, Slice, Source};
use super::include::{Found, HeaderName};
use super::token::{Class, PAINTED, Token};
use crate::syntax::limits::{MAX_ERRORS, MAX_INCLUDE_DEPTH};
use crate::syntax::token::TokenKind;

impl Preprocessor {
    /// Makes a warning of an error that a missing header or macro may explain.
    pub(super) fn let_pass(&mut self, error: Box<Error>) -> Result<()> {
        if !self.is_lenient || error.kind != ErrorKind::Syntax {
            return Err(error);
        }
        if self.report.warnings.len() < MAX_ERRORS {
            self.report.warnings.push(error.message);
        }
        Ok(())
    }

    /// Deals with a call that has the wrong number of arguments. An unknown macro may stand for several, or
    /// the build may have another definition. So the call of a header's macro stays as it is written.
    #[cold]
    pub(super) fn leave_unreplaced(&mut self, call: &Pending, close: Token, error: Box<Error>) -> Result<()> {
        let definition = self.origins.definitions[self.cache.symbols.definitions[call.name.value as usize] as usize];
        if self.origins.stretches[definition.stretch as usize].included_at.is_none() {
            return Err(error);
        }
        self.let_pass(error)?;
        let expander = &mut self.expander;
        // The raw arguments lie side by side, with their commas between them and the `(` before.
        let (first, last) =
            (expander.arguments[call.first_argument].raw, expander.arguments[expander.arguments.len() - 1].raw);
        let mut tokens = vec![Token { flags: call.name.flags | PAINTED, ..call.name }];
        tokens.extend(expander.tokens(Slice { start: first.start - 1, end: last.end, ..first }).iter().chain([&close]));
        expander.work += tokens.len() as u64;
        expander.arguments.truncate(call.first_argument);
        let list = call.raw_list.unwrap_or_else(|| expander.lend());
        expander.lists[list as usize] = tokens;
        expander.push_list(list, Source::Loose, false);
        Ok(())
    }

    /// Leaves a header at its error, and goes on in the file that included it.
    #[cold]
    pub(super) fn abandon_header(&mut self, mut error: Box<Error>) -> Result<bool> {
        // Headers that include each other without end are left all at once.
        if self.is_lenient && self.open.len() >= MAX_INCLUDE_DEPTH && self.open[1].file != self.main {
            error.kind = ErrorKind::Syntax;
            while self.open.len() > 2 {
                self.return_to_includer()?;
            }
        }
        loop {
            if !self.is_lenient || self.open.len() <= 1 || !matches!(error.kind, ErrorKind::Syntax | ErrorKind::Io) {
                return Err(error);
            }
            error.kind = ErrorKind::Syntax;
            error.message.text += "; the rest of this header is skipped";
            self.let_pass(error)?;
            while !self.expander.contexts.is_empty() {
                self.pop_context();
            }
            let expander = &mut self.expander;
            expander.pending.clear();
            expander.arguments.clear();
            expander.lists[BUNDLED as usize].clear();
            (expander.space, expander.is_in_arguments, expander.is_in_directive) = (0, false, false);
            self.conditionals.truncate(self.top().conditionals);
            self.return_to_includer()?;
            match self.begin_text() {
                Ok(()) => return Ok(true),
                Err(next) => error = next,
            }
        }
    }

    /// The likeliest file of the checkout for a header. The includer itself is passed over: it is then a
    /// wrapper of the header.
    pub(super) fn find_in_checkout(&mut self, header: &HeaderName) -> Option<Found<u32>> {
        let main = &self.cache.files[self.main as usize].source.name;
        let name = str::from_utf8(&header.name).ok().filter(|_| !self.stretch().is_system)?;
        let candidates = self.checkout.as_ref()?.find(name, &self.file().source.name, main);
        self.expander.work += 16 * candidates.len() as u64;
        let (content, folder) = candidates.into_iter().find_map(|candidate| {
            let path = candidate.path.as_os_str().as_encoded_bytes();
            let file = self.cache.header(path, self.pool.files()).ok()??;
            (file != self.top().file).then_some((file, candidate.folder))
        })?;
        if !self.report.include_folders.contains(&folder) {
            self.report.include_folders.push(folder);
        }
        Some(Found { content, next_folder: None, is_system: false })
    }
}

/// Drops the arguments of each name in a condition, so that the call of an unknown macro is 0 as its name
/// alone is. It returns whether the condition has such a name.
pub fn drop_unknown_calls(tokens: &mut Vec<Token>) -> bool {
    let (mut depth, mut follows_name, mut has_name) = (0, false, false);
    let closed = tokens.iter().filter(|token| token.kind == TokenKind::RightParen).count();
    let is_balanced = closed == tokens.iter().filter(|token| token.kind == TokenKind::LeftParen).count();
    tokens.retain(|token| {
        let is_argument = depth > 0 || follows_name && token.kind == TokenKind::LeftParen && is_balanced;
        if is_argument {
            depth += i32::from(token.kind == TokenKind::LeftParen) - i32::from(token.kind == TokenKind::RightParen);
        }
        follows_name = !is_argument && token.class == Class::Word;
        has_name |= follows_name;
        !is_argument
    });
    has_name && is_balanced
}
