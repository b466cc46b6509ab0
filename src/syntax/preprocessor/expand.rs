//! Replaces macros (6.10.3), without recursion.
//!
//! Tokens are read from a stack of *contexts*, each the result of a macro that is being scanned again,
//! and below them from the file. A macro is disabled while its context is on the stack. A call whose
//! arguments are still being expanded waits on a second stack, and takes the tokens that come out.

use std::ops::Range;

use super::Preprocessor;
use super::bundle::{MATCHED, SHIELDS};
use super::error::{ErrorKind, Result};
use super::origins::{Expansion, Step};
use super::token::{Address, BALANCED, Class, DISABLED, MACRO, PAINTED, SPACE, Symbol, Token};
use crate::syntax::limits::{MAX_CALL_STEPS, MAX_EXPANSION_TOKENS, MAX_FILE_STEPS};
use crate::syntax::token::TokenKind;

/// The list that has the cache's tokens, among them the replacement lists.
pub const CACHED: u32 = 0;
/// The list that has the tokens of all bundles.
pub const BUNDLED: u32 = 1;

/// Some tokens of one of [`Expander::lists`].
#[derive(Clone, Copy, Default)]
pub struct Slice {
    pub list: u32,
    pub start: u32,
    pub end: u32,
}

impl Slice {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn is_empty(self) -> bool {
        self.start == self.end
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// The result of this macro.
    Macro(Symbol),
    /// Tokens that belong to no macro, such as those of an opened bundle.
    Loose,
    /// An argument that is being expanded. Nothing after its end may be read.
    Argument,
    /// The operands of a directive. Nothing after their end may be read.
    Directive,
}

pub struct Context {
    /// The tokens that are still to be read.
    pub rest: Slice,
    pub source: Source,
    /// If it is not 0, the step that all the tokens get.
    pub step: u32,
    /// Whether the list is free again when the context ends.
    pub owns_list: bool,
    /// Whether it ends with white space, which then stands before the next token.
    pub ends_spaced: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Argument {
    pub raw: Slice,
    pub expanded: Slice,
}

/// A call of a function-like macro whose arguments have been read.
#[derive(Clone, Copy)]
pub struct Pending {
    pub name: Token,
    /// Its index in the cache's macros.
    pub cached: u32,
    pub step: u32,
    /// Where its arguments start in [`Expander::arguments`].
    pub first_argument: usize,
    /// Whether the call has no variadic argument, not even an empty one.
    pub omits_variadic: bool,
    /// The list that the raw arguments were copied to, unless they lie in an outer argument.
    pub raw_list: Option<u32>,
    /// The list that takes the expanded arguments, once one needs it.
    expanded_list: Option<u32>,
    /// How many of the macro's `expanded` parameters are done.
    done: usize,
}

#[derive(Default)]
pub struct Expander {
    /// Lists of tokens. All but [`CACHED`] and [`BUNDLED`] are lent out, and used again.
    pub lists: Vec<Vec<Token>>,
    free_lists: Vec<u32>,
    pub contexts: Vec<Context>,
    pub pending: Vec<Pending>,
    pub arguments: Vec<Argument>,
    /// The places of the open parentheses of the arguments that are being read.
    parentheses: Vec<u32>,
    /// [`SPACE`] if the next token is to have white space before it.
    pub space: u8,
    /// Whether the arguments of a call are being read from the file.
    pub is_in_arguments: bool,
    /// Whether the operands of a directive are being expanded.
    pub is_in_directive: bool,
    /// The name and the address of the latest macro that was called by the text itself.
    pub outermost: (Symbol, Address),
    /// The work so far: about one step for each token that is read or copied.
    pub work: u64,
    /// The work at which the outermost call, or the file, is past its limit.
    pub most_work: u64,
}

impl Expander {
    #[inline]
    pub fn tokens(&self, slice: Slice) -> &[Token] {
        &self.lists[slice.list as usize][slice.range()]
    }

    /// An empty list.
    #[inline]
    pub fn lend(&mut self) -> u32 {
        self.free_lists.pop().unwrap_or_else(|| {
            self.lists.push(Vec::new());
            self.lists.len() as u32 - 1
        })
    }

    #[inline]
    pub fn free(&mut self, list: u32) {
        self.lists[list as usize].clear();
        self.free_lists.push(list);
    }

    /// Makes all of a lent list the next tokens to be read.
    #[inline]
    pub fn push_list(&mut self, list: u32, source: Source, ends_spaced: bool) {
        let rest = Slice { list, start: 0, end: self.lists[list as usize].len() as u32 };
        self.contexts.push(Context { rest, source, step: 0, owns_list: true, ends_spaced });
    }

    /// Gives an outermost call, or a directive, its allowance of work.
    #[inline]
    pub fn allow_work(&mut self) {
        self.most_work = (self.work + MAX_CALL_STEPS).min(MAX_FILE_STEPS);
    }
}

impl Preprocessor {
    /// The next token of the contexts with all macros replaced. There is none when the contexts are used
    /// up, or at the end of a directive.
    #[inline]
    pub(super) fn next_expanded(&mut self) -> Result<Option<Token>> {
        loop {
            let Some(token) = self.next_raw() else {
                if self.expander.pending.is_empty() {
                    return Ok(None);
                }
                self.end_argument()?;
                continue;
            };
            if self.is_macro(token) && self.expand(token)? {
                continue;
            }
            match self.expander.pending.last() {
                Some(&Pending { expanded_list, .. }) => {
                    self.expander.lists[expanded_list.unwrap_or(BUNDLED) as usize].push(token)
                }
                None if token.class == Class::Bundle => self.open_bundle(token),
                None => return Ok(Some(token)),
            }
        }
    }

    /// Whether a token is the name of a macro, and may be replaced.
    #[inline(always)]
    pub(super) fn is_macro(&self, token: Token) -> bool {
        self.cache.symbols.meanings[token.meaning()].attention & MACRO != 0 && !token.has(PAINTED)
    }

    /// The context that has the next token, after those that are used up have been popped. An argument or
    /// a directive is not popped, and may be empty.
    #[inline(always)]
    fn current(&mut self) -> Option<&mut Context> {
        while self.expander.contexts.last().is_some_and(|context| {
            context.rest.is_empty() && matches!(context.source, Source::Macro(_) | Source::Loose)
        }) {
            self.pop_context();
        }
        self.expander.contexts.last_mut()
    }

    #[inline]
    pub(super) fn pop_context(&mut self) {
        let Some(context) = self.expander.contexts.pop() else { return };
        if let Source::Macro(name) = context.source {
            self.cache.symbols.meanings[name as usize].attention &= !DISABLED;
        }
        if context.owns_list {
            self.expander.free(context.rest.list);
        }
        self.expander.space |= u8::from(context.ends_spaced) * SPACE;
    }

    /// The next token of the contexts as it is.
    #[inline(always)]
    pub(super) fn next_raw(&mut self) -> Option<Token> {
        let context = self.current().filter(|context| !context.rest.is_empty())?;
        let (Slice { list, start, .. }, step) = (context.rest, context.step);
        context.rest.start += 1;
        let mut token = self.expander.lists[list as usize][start as usize];
        token.origin = if step == 0 { token.origin } else { step };
        token.flags |= std::mem::take(&mut self.expander.space);
        if self.cache.symbols.meanings[token.meaning()].attention & DISABLED != 0 {
            token.flags |= PAINTED;
        }
        Some(token)
    }

    /// Whether a `(` comes next, in the contexts or else in the file.
    fn is_before_parenthesis(&mut self) -> Result<bool> {
        loop {
            let Some(&mut Context { rest, .. }) = self.current() else {
                return Ok(self.peek_in_text()?.is_some_and(|token| token.kind == TokenKind::LeftParen));
            };
            match self.expander.tokens(rest).first() {
                Some(next) if next.class == Class::Bundle && !next.has(SHIELDS) => {
                    _ = self.next_raw().map(|bundle| self.open_bundle(bundle))
                }
                next => return Ok(next.is_some_and(|next| next.kind == TokenKind::LeftParen)),
            }
        }
    }

    /// Starts to replace the name of a macro. It returns false if the name stays, as that of a
    /// function-like macro does where no `(` follows.
    pub(super) fn expand(&mut self, name: Token) -> Result<bool> {
        let definition = self.cache.symbols.definitions[name.value as usize];
        let cached = self.origins.definitions[definition as usize].cached;
        let called = &self.cache.macros[cached as usize];
        self.expander.work += 1 + called.body.len() as u64;
        if self.expander.work > self.expander.most_work {
            return Err(self.past_steps(name));
        }
        if self.expander.contexts.is_empty() {
            self.expander.outermost = (name.value, name.address);
        }
        let mut expansion = Expansion { definition, name: name.address, name_step: name.origin, end: 0 };
        let first_argument = self.expander.arguments.len();
        let mut call = Pending {
            name,
            cached,
            step: 0,
            first_argument,
            omits_variadic: false,
            raw_list: None,
            expanded_list: None,
            done: 0,
        };
        if !called.is_function {
            call.step = self.origins.add_step(Step::Expansion(expansion));
            return self.replace(&call).map(|()| true);
        }
        if called.builtin.is_some_and(|builtin| self.defers(builtin)) || !self.is_before_parenthesis()? {
            return Ok(false);
        }
        let (close, miscount) = self.read_arguments(&mut call)?;
        if let Some(message) = miscount {
            return self.leave_unreplaced(&call, close, self.error_in_call(message, name)).map(|()| true);
        }
        if name.origin == 0 && close.origin == 0 {
            expansion.end = close.address + 1;
        }
        call.step = self.origins.add_step(Step::Expansion(expansion));
        self.go_on_with(call).map(|()| true)
    }

    /// Makes the result of a call the next tokens to be read.
    #[inline]
    fn replace(&mut self, call: &Pending) -> Result<()> {
        let called = &self.cache.macros[call.cached as usize];
        let source = Source::Macro(call.name.value);
        if called.is_verbatim {
            let rest = Slice { list: CACHED, start: called.body.start, end: called.body.end };
            self.expander.contexts.push(Context {
                rest,
                source,
                step: call.step,
                owns_list: false,
                ends_spaced: false,
            });
        } else if let Some(builtin) = called.builtin {
            self.replace_builtin(builtin, call)?;
        } else {
            let (list, ends_spaced) = self.substitute(call)?;
            self.expander.push_list(list, source, ends_spaced);
        }
        if self.expander.contexts.last().is_some_and(|context| context.source == source) {
            self.cache.symbols.change(call.name.value).attention |= DISABLED;
        }
        self.expander.space = call.name.flags & SPACE;
        Ok(())
    }

    /// Reads the arguments of a call from its `(` on, and returns its `)`. If they are too many or too few, it
    /// also returns the message for that.
    fn read_arguments(&mut self, call: &mut Pending) -> Result<(Token, Option<String>)> {
        let called = &self.cache.macros[call.cached as usize];
        let (wanted, is_variadic) = (called.parameters as usize, called.is_variadic);
        // The commas of a variadic argument are a part of it.
        let most = call.first_argument + if is_variadic { wanted } else { usize::MAX / 2 };
        let close = match self.expander.contexts.last() {
            Some(context) if context.source == Source::Argument => self.split_in_place(most),
            _ => self.copy_arguments(call, most)?,
        };
        let arguments = &mut self.expander.arguments;
        let given = arguments.len() - call.first_argument;
        let is_blank = given == 1 && arguments[call.first_argument].raw.is_empty();
        if is_variadic && given + 1 == wanted {
            call.omits_variadic = true;
            arguments.push(Argument::default());
        } else if is_blank && wanted <= 1 {
            // `F()` gives `F(...)` an empty argument by the standard, and none in GNU C.
            call.omits_variadic = is_variadic && self.omits_lone_variadic;
        } else if given != wanted {
            let (least, wanted) = if is_variadic { ("at least ", wanted - 1) } else { ("", wanted) };
            let (name, plural) = (self.quoted(call.name), if wanted == 1 { "" } else { "s" });
            let given = if is_blank { 0 } else { given };
            let message = format!("the macro {name} takes {least}{wanted} argument{plural}, but is given {given}");
            return Ok((close, Some(message)));
        }
        Ok((close, None))
    }

    /// Finds the arguments of a call that lies in an outer argument. It copies none and jumps over inner
    /// parentheses, so that nested calls take linear time.
    fn split_in_place(&mut self, most: usize) -> Token {
        let expander = &mut self.expander;
        let last = expander.contexts.len() - 1;
        let Slice { list, start: open, .. } = expander.contexts[last].rest;
        let tokens = &expander.lists[list as usize];
        let close = open + tokens[open as usize].value;
        let (mut start, mut at) = (open + 1, open + 1);
        while at <= close {
            let token = tokens[at as usize];
            if at == close || token.kind == TokenKind::Comma && expander.arguments.len() + 1 < most {
                expander.arguments.push(Argument { raw: Slice { list, start, end: at }, ..Argument::default() });
                start = at + 1;
            }
            at += if token.kind == TokenKind::LeftParen { token.value + 1 } else { 1 };
            expander.work += 1;
        }
        expander.contexts[last].rest.start = close + 1;
        tokens[close as usize]
    }

    /// Copies the arguments of a call from the contexts and the file, and notes in each `(` where its `)` is.
    fn copy_arguments(&mut self, call: &mut Pending, most: usize) -> Result<Token> {
        let list = self.expander.lend();
        call.raw_list = Some(list);
        let mut tokens = std::mem::take(&mut self.expander.lists[list as usize]);
        let mut parentheses = std::mem::take(&mut self.expander.parentheses);
        let mut start = 1;
        let close = loop {
            let token = match self.next_raw() {
                Some(token) => Some(token),
                None if self.expander.contexts.is_empty() => self.next_in_arguments()?,
                None => None,
            };
            let Some(token) = token else {
                let message = format!("the call of the macro {} has no closing `)`", self.quoted(call.name));
                return Err(self.error_in_call(message, call.name));
            };
            let at = tokens.len() as u32;
            match token.kind {
                TokenKind::LeftParen => parentheses.push(at),
                TokenKind::RightParen => {
                    let open = parentheses.pop().unwrap_or(0);
                    tokens[open as usize].value = at - open;
                    if open == 0 {
                        self.expander
                            .arguments
                            .push(Argument { raw: Slice { list, start, end: at }, ..Argument::default() });
                        break token;
                    }
                }
                TokenKind::Comma if parentheses.len() == 1 && self.expander.arguments.len() + 1 < most => {
                    self.expander
                        .arguments
                        .push(Argument { raw: Slice { list, start, end: at }, ..Argument::default() });
                    start = at + 1;
                }
                _ if token.class == Class::Bundle && !token.has(BALANCED) => {
                    let is_in_variadic = parentheses.len() == 1 && self.expander.arguments.len() + 1 >= most;
                    if !(is_in_variadic && token.has(MATCHED)) {
                        self.open_bundle(token);
                        continue;
                    }
                }
                _ => {}
            }
            tokens.push(token);
            self.check_length(tokens.len(), call.name)?;
        };
        self.expander.work += tokens.len() as u64;
        (self.expander.lists[list as usize], self.expander.parentheses) = (tokens, parentheses);
        Ok(close)
    }

    /// Starts to expand the next argument that needs it. If there is none, it replaces the call.
    fn go_on_with(&mut self, mut call: Pending) -> Result<()> {
        while let Some(&parameter) = self.cache.macros[call.cached as usize].expanded.get(call.done) {
            let index = call.first_argument + parameter as usize;
            let raw = self.expander.arguments[index].raw;
            let Some(first) = self.expander.tokens(raw).iter().position(|&token| self.is_macro(token)) else {
                self.expander.arguments[index].expanded = raw;
                call.done += 1;
                continue;
            };
            let expander = &mut self.expander;
            let list = *call.expanded_list.get_or_insert_with(|| expander.lend());
            let start = expander.lists[list as usize].len() as u32;
            expander.arguments[index].expanded = Slice { list, start, end: start };
            (expander.space, expander.work) = (0, expander.work + first as u64);
            expander.contexts.push(Context {
                rest: raw,
                source: Source::Argument,
                step: 0,
                owns_list: false,
                ends_spaced: false,
            });
            expander.pending.push(call);
            return Ok(());
        }
        self.replace(&call)?;
        self.expander.arguments.truncate(call.first_argument);
        call.raw_list.into_iter().chain(call.expanded_list).for_each(|list| self.expander.free(list));
        Ok(())
    }

    /// Ends the expansion of an argument of the innermost pending call.
    fn end_argument(&mut self) -> Result<()> {
        self.pop_context();
        let Some(mut call) = self.expander.pending.pop() else { return Ok(()) };
        let index = call.first_argument + self.cache.macros[call.cached as usize].expanded[call.done] as usize;
        let mut expanded = self.expander.arguments[index].expanded;
        self.bundle(expanded.list, expanded.start as usize);
        expanded.end = self.expander.lists[expanded.list as usize].len() as u32;
        self.expander.arguments[index].expanded = expanded;
        call.done += 1;
        self.go_on_with(call)
    }

    /// Refuses a list of tokens that has grown past its limit in the call of `name`.
    #[inline]
    pub(super) fn check_length(&self, length: usize, name: Token) -> Result<()> {
        if length > MAX_EXPANSION_TOKENS { Err(self.past_tokens(name)) } else { Ok(()) }
    }

    #[cold]
    pub(super) fn past_tokens(&self, name: Token) -> Box<super::Error> {
        let message = format!("the expansion of this macro is past the limit of {MAX_EXPANSION_TOKENS} tokens");
        self.error(ErrorKind::Limit, message, name)
    }

    #[cold]
    pub(super) fn past_steps(&self, at: Token) -> Box<super::Error> {
        let message = match self.expander.work > MAX_FILE_STEPS {
            true => format!("preprocessing this file is past the limit of {MAX_FILE_STEPS} steps"),
            false => format!("the expansion of this macro is past the limit of {MAX_CALL_STEPS} steps"),
        };
        self.error(ErrorKind::Limit, message, at)
    }
}
