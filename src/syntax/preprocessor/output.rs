//! Hands tokens to the buffer, and records the origin of each.

use super::Preprocessor;
use super::error::Result;
use super::expand::{BUNDLED, CACHED};
use super::origins::{Call, Extra, Passed, SPACED};
use super::token::{Class, PASTED_COMMENT, SPACE, Token, UNNAMED, UNSPELLED};
use crate::syntax::lexer::{PADDING, flaw, trivia};
use crate::syntax::limits::MAX_EXPANSION_TOKENS;
use crate::syntax::token::TokenKind;

#[inline(always)]
fn spaced_address(token: Token) -> u32 {
    token.address | (u32::from(token.flags & SPACE) * SPACED)
}

impl Preprocessor {
    /// Reads the text up to the next directive.
    pub(super) fn read_text(&mut self) -> Result<()> {
        while let Some(token) = self.copy_plain_tokens() {
            self.check_poison(token)?;
            if self.is_macro(token) { self.call(token)? } else { _ = self.emit(token) }
        }
        Ok(())
    }

    /// Copies the tokens that need no attention, and takes the one after them. This is the hot loop.
    #[inline(never)]
    fn copy_plain_tokens(&mut self) -> Option<Token> {
        let text = &self.expander.lists[CACHED as usize][self.text.start as usize..self.text.end as usize];
        let meanings = &self.cache.symbols.meanings[..];
        let mut taken = None;
        let mut rest = text.iter();
        for &token in &mut rest {
            let meaning = meanings[token.meaning()];
            if meaning.attention != 0 {
                taken = Some(token);
                break;
            }
            self.tokens.push_named(meaning.kind, meaning.name);
            self.origins.addresses.push(spaced_address(token));
        }
        self.text.start = self.text.end - rest.len() as u32;
        taken
    }

    /// Replaces the name of a macro that stands in the text, and reads all that comes of it.
    fn call(&mut self, name: Token) -> Result<()> {
        self.expander.allow_work();
        self.taken_until = 0;
        let steps = self.origins.steps.len();
        let before = (self.tokens.kinds.len(), self.origins.extras.len());
        if !self.expand(name)? {
            self.emit(name);
            return Ok(());
        }
        self.begin_call(name.address);
        while let Some(token) = self.next_expanded()? {
            if token.kind == PASTED_COMMENT {
                self.skip_comment(name)?;
                break;
            }
            self.emit_made(token)?;
            if self.tokens.kinds.len() - before.0 > MAX_EXPANSION_TOKENS {
                return Err(self.past_tokens(name));
            }
        }
        self.expander.space = 0;
        self.expander.lists[BUNDLED as usize].clear();
        if before == (self.tokens.kinds.len(), self.origins.extras.len()) && !self.has_placed_messages() {
            self.origins.steps.truncate(steps);
            self.origins.calls.pop();
        } else {
            self.end_call(self.taken_until.max(name.address + self.spelling(name).len() as u32));
        }
        Ok(())
    }

    /// Drops the rest of a call, and of the line that it ends on. Microsoft's headers start a comment by `/##/`.
    #[cold]
    fn skip_comment(&mut self, name: Token) -> Result<()> {
        while self.next_expanded()?.is_some() {}
        let (base, source) = (self.file().base, self.file().source.clone());
        let end = base + trivia::line_end(&source.padded, (self.taken_until.max(name.address) - base) as usize) as u32;
        while self.peek_in_text()?.is_some_and(|next| next.address < end) {
            self.text.start += 1;
        }
        Ok(())
    }

    /// Whether a message may point to a step, which must then be kept.
    pub(super) fn has_placed_messages(&self) -> bool {
        !self.report.warnings.is_empty()
    }

    /// Starts a run of tokens that the text at an address makes.
    pub(super) fn begin_call(&mut self, start: u32) {
        let (first_token, first_step) = (self.tokens.kinds.len() as u32, self.origins.token_steps.len() as u32);
        self.origins.calls.push(Call { first_token, first_step, written: start..start });
    }

    pub(super) fn end_call(&mut self, end: u32) {
        self.origins.calls.last_mut().into_iter().for_each(|call| call.written.end = end);
    }

    /// Hands on a token of the latest call.
    #[inline(always)]
    pub(super) fn emit_made(&mut self, mut token: Token) -> Result<()> {
        let meaning = self.cache.symbols.meanings[token.meaning()];
        let length = match token.class {
            Class::Word => self.cache.symbols.spelling(token.value).len(),
            Class::Punctuator => 1,
            _ => token.value as usize,
        };
        self.count_output(length, token)?;
        if token.address == UNSPELLED {
            let spelling = self.spelling(token).to_vec();
            token.address = self.add_made_up(&spelling, token)?;
        }
        if meaning.attention & UNNAMED == 0 {
            self.tokens.push_named(meaning.kind, meaning.name);
            self.origins.addresses.push(spaced_address(token));
        } else if !self.emit(token) {
            let call = Some(self.origins.calls.len() as u32 - 1);
            self.origins.extras.last_mut().into_iter().for_each(|literal| literal.origin.call = call);
            return Ok(());
        }
        self.origins.token_steps.push(token.origin);
        Ok(())
    }

    /// Hands on any token. It returns false for a string literal that continues the token before it.
    #[inline(never)]
    fn emit(&mut self, token: Token) -> bool {
        match (token.class, token.kind) {
            (Class::Word, _) => self.emit_word(token),
            (_, TokenKind::LeftBracket) => self.tokens.push_left_bracket(),
            (_, TokenKind::StringLiteral) if !self.tokens.push_string() => {
                let (after, origin) = (self.tokens.kinds.len() as u32, self.origin(token));
                self.origins.extras.push(Extra { after, origin, directive: None });
                self.expander.work += 16;
                return false;
            }
            (_, TokenKind::StringLiteral) => {}
            (_, TokenKind::Invalid) => {
                let padded = [self.spelling(token), &[0; PADDING]].concat();
                self.tokens.push_invalid(flaw(&padded, self.cache.dialect));
            }
            (_, kind) => self.tokens.push(kind),
        }
        self.origins.addresses.push(spaced_address(token));
        true
    }

    fn emit_word(&mut self, token: Token) {
        let symbols = &mut self.cache.symbols;
        let meaning = symbols.meanings[token.value as usize];
        if meaning.attention & UNNAMED == 0 {
            return self.tokens.push_named(meaning.kind, meaning.name);
        }
        let word = self.tokens.names.intern(symbols.spelling(token.value));
        self.tokens.push_named(word.kind, word.name);
        let meaning = symbols.change(token.value);
        (meaning.name, meaning.kind, meaning.attention) = (word.name, word.kind, meaning.attention & !UNNAMED);
    }

    /// Passes a directive on to the output.
    pub(super) fn pass_on(&mut self, passed: Passed, at: Token) -> Result<()> {
        self.count_output(passed.text.len() + 4 * passed.macros.len() + 32, at)?;
        if !self.top().is_muted {
            let (after, origin) = (self.tokens.kinds.len() as u32, self.origin(at));
            self.origins.extras.push(Extra { after, origin, directive: Some(passed.into()) });
        }
        Ok(())
    }
}
