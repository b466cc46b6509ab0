//! Makes the result of a call: puts the arguments in place of the parameters, and applies `#`, `##` and
//! `__VA_OPT__` (6.10.3.1 to 6.10.3.3).

use std::ops::Range;

use super::Preprocessor;
use super::error::{ErrorKind, Result};
use super::expand::{CACHED, Pending, Slice};
use super::origins::Step;
use super::scan::Scanner;
use super::token::{CHARIZE, Class, ESCAPED, MADE_UP, PASTE, PASTED_COMMENT, RAW, SPACE, STRINGIZE, Token, UNSPELLED};
use crate::syntax::lexer::PADDING;
use crate::syntax::limits::MAX_MADE_UP_BYTES;
use crate::syntax::token::TokenKind;

/// The result of a call while it is made.
#[derive(Default)]
struct Replacement {
    tokens: Vec<Token>,
    /// Whether a `##` waits for its right operand.
    pastes: bool,
    /// [`SPACE`] if something that gave no token had white space before it.
    space: u8,
    has_placemarkers: bool,
    /// Whether it is the content of a `__VA_OPT__`.
    is_optional: bool,
}

impl Preprocessor {
    /// Returns a lent list with the result, and whether that ends with white space.
    pub(super) fn substitute(&mut self, call: &Pending) -> Result<(u32, bool)> {
        let list = self.expander.lend();
        let mut result =
            Replacement { tokens: std::mem::take(&mut self.expander.lists[list as usize]), ..Default::default() };
        let body = self.cache.macros[call.cached as usize].body.clone();
        self.substitute_part(call, body.start as usize..body.end as usize, &mut result)?;
        remove_placemarkers(&mut result);
        self.expander.work += result.tokens.len() as u64;
        self.expander.lists[list as usize] = result.tokens;
        Ok((list, result.space != 0))
    }

    /// Appends what a part of the replacement list gives. It calls itself for the content of a
    /// `__VA_OPT__`, which cannot have another inside it.
    fn substitute_part(&mut self, call: &Pending, mut part: Range<usize>, result: &mut Replacement) -> Result<()> {
        while let Some(at) = part.next() {
            let item = Token { origin: call.step, ..self.expander.lists[CACHED as usize][at] };
            let start = result.tokens.len();
            if !result.pastes {
                result.space |= item.flags & SPACE;
            }
            match item.class {
                Class::Parameter => {
                    if self.takes_comma(call, item, result) {
                        result.pastes = item.has(PASTE) && !result.tokens.is_empty();
                        continue;
                    }
                    let argument = self.expander.arguments[call.first_argument + item.value as usize];
                    self.append_argument(if item.has(RAW) { argument.raw } else { argument.expanded }, call, result)?;
                    // An empty argument that was expanded leaves a placemarker only inside `__VA_OPT__`, where
                    // it shields its neighbour from a `##` outside.
                    if !item.has(RAW) && !result.is_optional && result.tokens.len() == start {
                        self.drop_comma_as_msvc(call, item, result);
                        continue;
                    }
                }
                Class::Optional => {
                    part.start += item.value as usize;
                    let last = self.cache.macros[call.cached as usize].parameters as usize - 1;
                    let mut content = Replacement { is_optional: true, ..Default::default() };
                    if !self.expander.arguments[call.first_argument + last].expanded.is_empty() {
                        self.substitute_part(call, at + 1..part.start, &mut content)?;
                    }
                    if item.has(STRINGIZE) {
                        remove_placemarkers(&mut content);
                    }
                    result.has_placemarkers |= content.has_placemarkers;
                    result.tokens.append(&mut content.tokens);
                }
                _ if result.pastes && self.is_dropped_comma(call, item, &part) => {}
                _ => result.tokens.push(Token { flags: item.flags & ESCAPED, ..item }),
            }
            if item.has(STRINGIZE | PASTE) || result.pastes || result.tokens.len() == start {
                self.apply_operators(call, item, start, result)?;
            } else {
                let first = &mut result.tokens[start];
                first.flags = first.flags & !SPACE | std::mem::take(&mut result.space);
            }
        }
        Ok(())
    }

    /// Applies `#` to the tokens that an item of the replacement list gave, which are those from `start`
    /// on, and then any `##` before the item.
    fn apply_operators(&mut self, call: &Pending, item: Token, start: usize, result: &mut Replacement) -> Result<()> {
        self.unbundle(&mut result.tokens, start);
        self.check_length(result.tokens.len(), call.name)?;
        if item.has(STRINGIZE) {
            let string = self.stringize(&result.tokens[start..], item)?;
            result.tokens.truncate(start);
            result.tokens.push(string);
        } else if result.tokens.len() == start {
            result.has_placemarkers = true;
            result.tokens.push(Token { class: Class::Placemarker, kind: TokenKind::Invalid, ..item });
        }
        if result.pastes && start > 0 {
            let right = result.tokens.remove(start);
            result.tokens[start - 1] = self.paste(result.tokens[start - 1], right, call)?;
        } else {
            let first = &mut result.tokens[start];
            first.flags = first.flags & !SPACE | std::mem::take(&mut result.space);
        }
        result.pastes = item.has(PASTE);
        Ok(())
    }

    /// Whether an item is the comma of a `, ## __VA_ARGS__` that loses it. It goes before any `##` to its
    /// left is applied.
    fn is_dropped_comma(&self, call: &Pending, item: Token, rest: &Range<usize>) -> bool {
        let is_variadic = |next: &Token| {
            let parameters = self.cache.macros[call.cached as usize].parameters;
            next.class == Class::Parameter && next.value + 1 == parameters && !next.has(STRINGIZE)
        };
        call.omits_variadic
            && item.kind == TokenKind::Comma
            && item.has(PASTE)
            && self.expander.lists[CACHED as usize][rest.clone()].first().is_some_and(is_variadic)
    }

    /// Microsoft's compiler takes away a comma before an empty `__VA_ARGS__`, with no `##` between them.
    #[inline]
    fn drop_comma_as_msvc(&self, call: &Pending, empty: Token, result: &mut Replacement) {
        let called = &self.cache.macros[call.cached as usize];
        if self.cache.dialect.msvc && called.is_variadic && empty.value + 1 == called.parameters {
            result.tokens.pop_if(|last| last.kind == TokenKind::Comma);
        }
    }

    /// Handles GNU's `, ## __VA_ARGS__`, where `##` pastes nothing, and takes the comma away if the call
    /// has no variadic argument. It returns whether the item was that.
    #[inline]
    fn takes_comma(&mut self, call: &Pending, item: Token, result: &mut Replacement) -> bool {
        let called = &self.cache.macros[call.cached as usize];
        let is_variadic = called.is_variadic && item.value + 1 == called.parameters && !item.has(STRINGIZE);
        if !result.pastes || !is_variadic || result.tokens.last().is_none_or(|left| left.kind != TokenKind::Comma) {
            return false;
        }
        let raw = self.expander.arguments[call.first_argument + item.value as usize].raw;
        if let (true, Some(comma)) = (call.omits_variadic, result.tokens.last_mut()) {
            (comma.class, comma.kind, comma.flags) = (Class::Placemarker, TokenKind::Invalid, 0);
            result.has_placemarkers = true;
        }
        let start = result.tokens.len();
        self.copy_argument(raw, call, &mut result.tokens);
        if item.has(PASTE) {
            self.unbundle(&mut result.tokens, start);
        }
        true
    }

    #[inline]
    fn append_argument(&mut self, argument: Slice, call: &Pending, result: &mut Replacement) -> Result<()> {
        self.copy_argument(argument, call, &mut result.tokens);
        self.check_length(result.tokens.len(), call.name)
    }

    /// Appends the tokens of an argument, with one more step in their origins.
    #[inline]
    fn copy_argument(&mut self, argument: Slice, call: &Pending, out: &mut Vec<Token>) {
        let (origins, mut inner, mut step) = (&mut self.origins, u32::MAX, 0);
        out.extend(self.expander.tokens(argument).iter().map(|&token| {
            if token.origin != inner {
                (inner, step) =
                    (token.origin, origins.add_step(Step::Argument { inner: token.origin, outer: call.step }));
            }
            Token { origin: step, ..token }
        }));
    }

    /// The `#` operator.
    fn stringize(&mut self, tokens: &[Token], at: Token) -> Result<Token> {
        let quote = if at.has(CHARIZE) { b'\'' } else { b'"' };
        let mut text = vec![quote];
        for (index, &token) in tokens.iter().enumerate() {
            text.extend((index > 0 && token.has(SPACE)).then_some(b' '));
            let is_literal = matches!(token.class, Class::String | Class::Character | Class::HeaderName);
            for &byte in self.spelling(token) {
                match byte {
                    b'\n' => text.extend(b"\\n"),
                    b'\\' if !is_literal => text.push(byte),
                    b'"' | b'\\' => text.extend([b'\\', byte]),
                    _ => text.push(byte),
                }
            }
            self.check_made_up(text.len(), at)?;
        }
        // A stray backslash at the end would escape the closing quote, so compilers drop it.
        if text.iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1 {
            text.pop();
        }
        text.push(quote);
        self.make_up(&text, at)
    }

    /// The `##` operator.
    fn paste(&mut self, left: Token, right: Token, call: &Pending) -> Result<Token> {
        match (left.class, right.class) {
            (_, Class::Placemarker) => return Ok(left),
            (Class::Placemarker, _) => return Ok(right.spaced_like(left)),
            _ => {}
        }
        let mut text = std::mem::take(&mut self.pasted);
        text.clear();
        text.extend_from_slice(self.spelling(left));
        text.extend_from_slice(self.spelling(right));
        let length = text.len();
        self.expander.work += length as u64 / 4;
        self.check_made_up(length, call.name)?;
        text.extend([0; PADDING]);
        let scanner = Scanner { text: &text, base: 0, dialect: self.cache.dialect };
        let (token, end) = scanner.token(0, &mut self.cache.symbols);
        if end != length || token.class == Class::Other {
            if self.cache.dialect.microsoft && &text[..length] == b"//" {
                return Ok(Token { class: Class::Other, kind: PASTED_COMMENT, ..left });
            }
            let message = format!("pasting {} and {} gives no single token", self.quoted(left), self.quoted(right));
            return Err(self.error(ErrorKind::Syntax, message, Token { origin: call.step, ..left }));
        }
        let is_spelled_later = token.class == Class::Word && !token.has(ESCAPED);
        let address = if is_spelled_later { UNSPELLED } else { self.add_made_up(&text[..length], call.name)? };
        self.pasted = text;
        Ok(Token { address, origin: call.step, ..token }.spaced_like(left))
    }

    /// The token that a text spells, with the origin of `like`.
    pub(super) fn make_up(&mut self, text: &[u8], like: Token) -> Result<Token> {
        let address = self.add_made_up(text, like)?;
        let scanner = Scanner { text: &self.origins.made_up, base: MADE_UP, dialect: self.cache.dialect };
        let (token, _) = scanner.token((address - MADE_UP) as usize, &mut self.cache.symbols);
        Ok(Token { origin: like.origin, ..token })
    }

    /// Adds a line to the made-up text, and returns its address.
    pub(super) fn add_made_up(&mut self, text: &[u8], at: Token) -> Result<u32> {
        self.check_made_up(text.len(), at)?;
        self.expander.work += text.len() as u64 / 4;
        let made_up = &mut self.origins.made_up;
        made_up.truncate(made_up.len().saturating_sub(PADDING));
        let address = MADE_UP + made_up.len() as u32;
        made_up.extend_from_slice(text);
        made_up.push(b'\n');
        made_up.extend([0; PADDING]);
        Ok(address)
    }

    fn check_made_up(&self, more: usize, at: Token) -> Result<()> {
        if self.origins.made_up.len() + more <= MAX_MADE_UP_BYTES {
            return Ok(());
        }
        let message = format!("the text that `#` and `##` make is past the limit of {} MiB", MAX_MADE_UP_BYTES >> 20);
        Err(self.error(ErrorKind::Limit, message, at))
    }
}

/// Takes the placemarkers out. The white space before one then stands before the next token.
fn remove_placemarkers(result: &mut Replacement) {
    if std::mem::take(&mut result.has_placemarkers) {
        let mut space = 0;
        result.tokens.retain_mut(|token| {
            token.flags |= std::mem::take(&mut space);
            if token.class == Class::Placemarker {
                space = token.flags & SPACE;
            }
            token.class != Class::Placemarker
        });
        result.space |= space;
    }
}
