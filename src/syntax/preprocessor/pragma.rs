//! `#pragma` and `_Pragma` (6.10.6, 6.10.9). Those that concern the preprocessor are carried out, and all
//! others are passed on.

use hashbrown::HashSet;

use super::error::{ErrorKind, Result};
use super::expand::{CACHED, Slice};
use super::origins::{Passed, Stretch, Transition};
use super::scan::{Mode, Scanner};
use super::token::{Class, MACRO, MADE_UP, POISONED, Token};
use super::{Preprocessor, constant, shortened};
use crate::syntax::compiler::Family;
use crate::syntax::token::TokenKind::{LeftParen, RightParen};

impl Preprocessor {
    /// Carries out `_Pragma` with its operand.
    pub(super) fn pragma_operator(&mut self, operand: &[Token], operator: Token) -> Result<()> {
        let [literal @ Token { class: Class::String, .. }] = *operand else {
            return self.wrong("`_Pragma` takes one string literal in parentheses", operator);
        };
        let literal = self.spelling(literal);
        let content = &literal[memchr::memchr(b'"', literal).unwrap_or(0) + 1..literal.len() - 1];
        let (mut text, mut rest) = (Vec::new(), content);
        while let [b'\\', byte @ (b'"' | b'\\'), after @ ..] | [byte, after @ ..] = rest {
            text.push(*byte);
            rest = after;
        }
        let start = (self.add_made_up(&text, operator)? - MADE_UP) as usize;
        let scanner = Scanner { text: &self.origins.made_up, base: MADE_UP, dialect: self.cache.dialect };
        let mut tokens = Vec::new();
        if scanner.scan(start, Mode::Operands, &mut self.cache.symbols, &mut tokens).is_err() {
            return self.wrong("a comment in this pragma has no closing `*/`", operator);
        }
        tokens.iter_mut().for_each(|token| token.origin = operator.origin);
        self.pragma(&tokens, operator)
    }

    /// Carries out the pragma that starts at the token `at`.
    pub(super) fn pragma(&mut self, tokens: &[Token], at: Token) -> Result<()> {
        self.expander.work += 128;
        let word = |index: usize| tokens.get(index).map_or(&b""[..], |&token| self.spelling(token));
        match (word(0), word(1)) {
            (b"once", _) => {
                let file = self.top().file;
                self.once.extend((!self.once.contains(&file)).then_some(file));
            }
            (which @ (b"push_macro" | b"pop_macro"), _) => self.push_or_pop(which == b"push_macro", tokens, at)?,
            (b"GCC" | b"clang", b"poison") => self.poison(&tokens[2..])?,
            (b"GCC" | b"clang", b"system_header") if self.open.len() > 1 => {
                let start = self.file().base + self.section().end;
                self.begin_stretch(Stretch {
                    transition: Transition::Rename,
                    start,
                    is_system: true,
                    ..self.stretch().clone()
                })?;
            }
            (b"GCC" | b"clang", b"system_header" | b"dependency") => {}
            // clang's preprocessor keeps these to itself. They only lead to warnings, or are for editors.
            (b"clang", b"deprecated" | b"restrict_expansion" | b"final") | (b"mark" | b"region" | b"endregion", _)
                if self.configuration.setup.profile.family == Family::Clang => {}
            (b"GCC", which @ (b"warning" | b"error")) => {
                let is_plain =
                    |token: &&Token| token.class == Class::String && self.spelling(**token).starts_with(b"\"");
                let Some(&literal) = tokens.iter().find(is_plain) else {
                    return self.wrong("this pragma needs a string literal", at);
                };
                let said = shortened(&constant::string_bytes(self.spelling(literal)), 500);
                if which == b"error" {
                    return self.let_pass(self.error(ErrorKind::Syntax, said, at));
                }
                self.warn(said, at);
            }
            _ => {
                let (tokens, macros) = match self.is_expanded_pragma(tokens) {
                    true => (self.expanded_pragma(tokens)?, Vec::new()),
                    false => (tokens.to_vec(), self.macros_named(tokens)),
                };
                let text = self.joined(&tokens);
                self.tokens.names.obey_pragma(&text);
                let text = [&b"#pragma "[..], &text].concat().trim_ascii_end().into();
                return self.pass_on(Passed { text, macros }, at);
            }
        }
        Ok(())
    }

    /// Whether the imitated compiler's own preprocessor replaces the macros in a pragma.
    fn is_expanded_pragma(&mut self, tokens: &[Token]) -> bool {
        let switch: &[u8] = match tokens.first().map_or(&b""[..], |&first| self.spelling(first)) {
            b"message" => return true,
            b"redefine_extname" => return self.configuration.setup.profile.family != Family::Clang,
            b"omp" => b"_OPENMP",
            b"acc" => b"_OPENACC",
            _ => return false,
        };
        let switch = self.cache.symbols.intern(switch);
        self.cache.symbols.has(switch, MACRO)
    }

    /// The tokens of a pragma, with the macros after its first word replaced.
    fn expanded_pragma(&mut self, tokens: &[Token]) -> Result<Vec<Token>> {
        let list = self.expander.lend();
        self.expander.lists[list as usize].extend_from_slice(tokens);
        let rest = self.expanded(Slice { list, start: 1, end: tokens.len() as u32 }, false)?;
        self.expander.free(list);
        Ok([&tokens[..1], &rest].concat())
    }

    fn push_or_pop(&mut self, is_push: bool, tokens: &[Token], at: Token) -> Result<()> {
        let literal = match *tokens {
            [_, open, name, close, ..]
                if (open.kind, name.class, close.kind) == (LeftParen, Class::String, RightParen) =>
            {
                self.spelling(name)
            }
            _ => return self.wrong("this pragma takes the name of a macro as a string literal in parentheses", at),
        };
        let name = literal[memchr::memchr(b'"', literal).unwrap_or(0) + 1..literal.len() - 1].to_vec();
        let symbols = &mut self.cache.symbols;
        let name = symbols.intern(&name);
        let saved = self.pushed.entry(name).or_default();
        if is_push {
            saved.push(symbols.has(name, MACRO).then(|| symbols.definitions[name as usize]));
        } else if let Some(definition) = saved.pop() {
            self.set_definition(name, definition);
        }
        Ok(())
    }

    fn poison(&mut self, names: &[Token]) -> Result<()> {
        for &name in names {
            if name.class != Class::Word {
                return self.wrong("only an identifier can be poisoned", name);
            }
            // gcc forgets the macro, and clang goes on expanding it in older macros.
            if self.configuration.setup.profile.family != Family::Clang {
                self.set_definition(name.value, None);
            }
            self.cache.symbols.change(name.value).attention |= POISONED;
            self.has_poison = true;
        }
        Ok(())
    }

    /// The macros that a compiler needs if it expands a pragma, as it does those of OpenMP.
    fn macros_named(&mut self, tokens: &[Token]) -> Vec<u32> {
        let (mut pending, mut seen, mut macros) = (tokens.to_vec(), HashSet::new(), Vec::new());
        while let Some(token) = pending.pop() {
            self.expander.work += 1;
            if !self.is_macro(token) || !seen.insert(token.value) {
                continue;
            }
            let definition = self.cache.symbols.definitions[token.value as usize];
            let named = &self.cache.macros[self.origins.definitions[definition as usize].cached as usize];
            if named.builtin.is_none() {
                macros.push(definition);
                pending.extend(self.expander.tokens(Slice {
                    list: CACHED,
                    start: named.body.start,
                    end: named.body.end,
                }));
            }
        }
        macros
    }
}
