//! Carries out a directive: it tells them apart, and has those that need no file of their own.

use super::cache::{Directive, NONE};
use super::definition::{self, DefinitionError};
use super::error::{ErrorKind, Result};
use super::expand::{CACHED, Context, Slice, Source};
use super::origins::{Definition, Passed, Stretch, Transition};
use super::token::{Class, DEFINED, MACRO, SPACE, Symbol, Token};
use super::{Preprocessor, constant, shortened};
use crate::syntax::compiler::Family;
use crate::syntax::spelling;
use crate::syntax::standard::Edition;
use crate::syntax::token::TokenKind;

/// The names that a misspelled directive may have been meant as.
const NAMES: &str = "define include ifdef ifndef endif else elif undef pragma error warning line if";

impl Preprocessor {
    pub(super) fn directive_named(&self, name: &[u8]) -> Directive {
        let standard = self.cache.dialect.standard;
        // In a strict older standard, gcc leaves these two to the program, which may have them in a skipped group.
        let has_elifdef = || {
            standard.is_gnu()
                || standard.edition() >= Edition::C23
                || self.configuration.setup.profile.family == Family::Clang
        };
        match name {
            b"define" => Directive::Define,
            b"endif" => Directive::Endif,
            b"if" => Directive::If,
            b"ifdef" => Directive::Ifdef,
            b"ifndef" => Directive::Ifndef,
            b"else" => Directive::Else,
            b"elif" => Directive::Elif,
            b"elifdef" if has_elifdef() => Directive::Elifdef,
            b"elifndef" if has_elifdef() => Directive::Elifndef,
            b"undef" => Directive::Undef,
            b"include" => Directive::Include,
            b"include_next" => Directive::IncludeNext,
            b"import" => Directive::Import,
            b"embed" => Directive::Embed,
            b"line" => Directive::Line,
            b"error" => Directive::Error,
            b"warning" => Directive::Warning,
            b"pragma" => Directive::Pragma,
            b"ident" | b"sccs" => Directive::Ident,
            b"" => Directive::Nameless,
            _ => Directive::Unknown,
        }
    }

    /// Carries out the directive of the current section, which came after the section `previous`.
    pub(super) fn directive(&mut self, previous: u32) -> Result<()> {
        use Directive::*;
        let directive = self.section().directive;
        if self.has_poison && !matches!(directive, Pragma | Error | Warning | Elif | Else | Endif) {
            let operands = self.operands()?;
            self.expander.tokens(operands).iter().try_for_each(|&token| self.check_poison(token))?;
        }
        match directive {
            Start | Pause | End => Ok(()),
            Define => self.define(),
            If | Ifdef | Ifndef => self.open_conditional(previous),
            Elif | Elifdef | Elifndef | Else | Endif => self.end_group(),
            Undef => match self.operand_name()? {
                DEFINED => self.wrong("`defined` cannot be the name of a macro", self.hash()),
                name => {
                    self.set_definition(name, None);
                    Ok(())
                }
            },
            Include | IncludeNext | Import => self.include(directive),
            Embed => self.embed(),
            Line => self.expanded_operands(false).and_then(|operands| self.line(&operands, false)),
            Nameless => match self.raw_operands()? {
                operands if operands.is_empty() => Ok(()),
                operands => self.line(&operands, true),
            },
            Pragma => {
                if !self.expander.is_in_arguments {
                    self.expander.allow_work();
                }
                self.raw_operands().and_then(|operands| self.pragma(&operands, self.hash()))
            }
            Ident => match self.expanded_operands(false)?[..] {
                [string @ Token { class: Class::String, .. }, ..] => {
                    let text = [b"#ident ", self.spelling(string)].concat();
                    self.pass_on(Passed { text, macros: Vec::new() }, self.hash())
                }
                _ => self.wrong("this directive needs a string literal", self.hash()),
            },
            Error | Warning => {
                let operands = self.raw_operands()?;
                let name = if directive == Error { "#error" } else { "#warning" };
                let said = format!("{name} {}", shortened(&self.joined(&operands), 500)).trim_end().to_string();
                if directive == Warning {
                    self.warn(said, self.hash());
                    return Ok(());
                }
                self.let_pass(self.error(ErrorKind::Syntax, said, self.hash()))
            }
            Unknown => self.unknown_directive(),
        }
    }

    fn unknown_directive(&self) -> Result<()> {
        let scanner = self.scanner();
        let name = scanner.directive_name(self.section().start as usize).map_or(&b""[..], |name| name.0);
        let name = shortened(name, 60);
        let advice = match spelling::nearest(&name, NAMES.split(' '), |known| known) {
            _ if matches!(&*name, "elifdef" | "elifndef") => "; it needs C23 or one of GNU's dialects".into(),
            Some(near) => format!("; did you mean `#{near}`?"),
            None => String::new(),
        };
        self.wrong(format!("`#{name}` is no directive{advice}"), self.hash())
    }

    fn definition_error(&self, (message, at): DefinitionError) -> Box<super::Error> {
        self.error(ErrorKind::Syntax, message, at.unwrap_or(self.hash()))
    }

    /// The name of the macro that the current directive is about.
    #[inline]
    pub(super) fn operand_name(&mut self) -> Result<Symbol> {
        let operands = self.operands()?;
        definition::macro_name(self.expander.tokens(operands)).map_err(|error| self.definition_error(error))
    }

    fn define(&mut self) -> Result<()> {
        if self.section().link == NONE {
            self.compile_definition()?;
        }
        let cached = self.section().link;
        let defined = &self.cache.macros[cached as usize];
        let (name, stretch) = (defined.name, self.top().stretch);
        self.origins.definitions.push(Definition {
            cached,
            start: defined.written.start,
            end: defined.written.end,
            stretch,
        });
        self.set_definition(name, Some(self.origins.definitions.len() as u32 - 1));
        Ok(())
    }

    /// Makes a macro of the current directive, in the place of its operands.
    fn compile_definition(&mut self) -> Result<()> {
        let operands = self.operands()?;
        let (first, last) = (self.expander.tokens(operands).first(), self.expander.tokens(operands).last());
        let written =
            first.zip(last).map(|(first, &last)| first.address..last.address + self.spelling(last).len() as u32);
        // The operands have just been lexed, and so are the last of the cache's tokens.
        let compiled = definition::compile(&mut self.expander.lists[CACHED as usize], operands.start as usize);
        let link = self.cache.macros.len() as u32;
        match compiled {
            Ok(made) => {
                let section = self.section_mut();
                (section.operands, section.link) = (made.body.clone(), link);
                self.cache.macros.push(definition::Macro { written: written.unwrap_or_default(), ..made });
                Ok(())
            }
            Err(error) => {
                self.section_mut().end = NONE;
                Err(self.definition_error(error))
            }
        }
    }

    /// Defines a macro by an index of the origins' definitions, or undefines it.
    #[inline]
    pub(super) fn set_definition(&mut self, name: Symbol, definition: Option<u32>) {
        let meaning = self.cache.symbols.change(name);
        meaning.attention = meaning.attention & !MACRO | definition.map_or(0, |_| MACRO);
        if let Some(definition) = definition {
            self.cache.symbols.definitions[name as usize] = definition;
        }
    }

    fn raw_operands(&mut self) -> Result<Vec<Token>> {
        self.operands().map(|operands| self.expander.tokens(operands).to_vec())
    }

    /// The operands of the current directive with their macros replaced. In a condition, `defined` is
    /// replaced by its value too.
    pub(super) fn expanded_operands(&mut self, is_condition: bool) -> Result<Vec<Token>> {
        let rest: Slice = self.operands()?;
        if !self.expander.is_in_arguments {
            self.expander.allow_work();
        }
        self.expanded(rest, is_condition)
    }

    /// The same for any tokens, such as those of a `_Pragma` in the result of a macro.
    pub(super) fn expanded(&mut self, rest: Slice, is_condition: bool) -> Result<Vec<Token>> {
        let (contexts, arguments) = (self.expander.contexts.len(), self.expander.arguments.len());
        self.expander.is_in_directive = true;
        self.expander.contexts.push(Context {
            rest,
            source: Source::Directive,
            step: 0,
            owns_list: false,
            ends_spaced: false,
        });
        let (mut tokens, space) = (Vec::with_capacity(32), std::mem::take(&mut self.expander.space));
        let ended = self.expand_rest(is_condition, &mut tokens);
        while self.expander.contexts.len() > contexts {
            self.pop_context();
        }
        // A directive is read only when no call is pending, so after an error all of them are its own.
        self.expander.pending.clear();
        self.expander.arguments.truncate(arguments);
        (self.expander.space, self.expander.is_in_directive) = (space, false);
        ended.map(|()| tokens)
    }

    fn expand_rest(&mut self, is_condition: bool, out: &mut Vec<Token>) -> Result<()> {
        while let Some(token) = self.next_expanded()? {
            out.push(if is_condition && token.is_word(DEFINED) { self.defined(token)? } else { token });
            self.check_length(out.len(), token)?;
        }
        Ok(())
    }

    /// Reads the operand of `defined`, which is not replaced, and gives the result as a token.
    fn defined(&mut self, operator: Token) -> Result<Token> {
        let mut next = || loop {
            match self.next_raw() {
                Some(bundle @ Token { class: Class::Bundle, .. }) => self.open_bundle(bundle),
                token => break token,
            }
        };
        let first = next();
        let has_parentheses = first.is_some_and(|first| first.kind == TokenKind::LeftParen);
        let name = if has_parentheses { next() } else { first }.filter(|name| name.class == Class::Word);
        let is_closed = !has_parentheses || next().is_some_and(|close| close.kind == TokenKind::RightParen);
        match name {
            None => self.wrong("`defined` needs the name of a macro after it", operator),
            Some(name) if !is_closed => self.wrong("expected `)` after the operand of `defined`", name),
            Some(name) => {
                Ok(Token { class: Class::Truth, value: self.cache.symbols.has(name.value, MACRO).into(), ..operator })
            }
        }
    }

    /// Some tokens as text, with one space wherever they have white space between them.
    pub(super) fn joined(&self, tokens: &[Token]) -> Vec<u8> {
        let mut text = Vec::new();
        for &token in tokens {
            text.extend((token.has(SPACE) && !text.is_empty()).then_some(b' '));
            text.extend_from_slice(self.spelling(token));
            // A longer text is of use to nobody, and could take all memory.
            if text.len() > crate::syntax::limits::MAX_BYTES {
                break;
            }
        }
        text
    }

    /// `#line 12 "file"`, or the line marker `# 12 "file" 1 3`.
    fn line(&mut self, operands: &[Token], is_marker: bool) -> Result<()> {
        let at = operands.first().copied().unwrap_or(self.hash());
        let digits: Vec<u8> = self.spelling(at).iter().copied().filter(|&byte| byte != b'\'').collect();
        let number = str::from_utf8(&digits)
            .ok()
            .filter(|_| at.class == Class::Number)
            .and_then(|digits| digits.parse::<u32>().ok());
        let Some(number) = number else {
            let message = match is_marker {
                true => format!("{} after `#` is no directive and no line number", self.quoted(at)),
                false => "`#line` needs a line number in decimal digits, below 2^32".into(),
            };
            return self.wrong(message, at);
        };
        let start = self.file().base + self.section().end;
        let next_line = self.physical_line(start - 1) + 1;
        let mut stretch = Stretch {
            transition: Transition::Rename,
            start,
            line_shift: number.wrapping_sub(next_line),
            ..self.stretch().clone()
        };
        match operands[1..] {
            [] => {}
            [name, ref flags @ ..] if name.class == Class::String && self.spelling(name).starts_with(b"\"") => {
                stretch.name = String::from_utf8_lossy(&constant::string_bytes(self.spelling(name))).into();
                self.count_output(stretch.name.len(), name)?;
                let has = |flag: &[u8]| flags.iter().any(|&token| self.spelling(token) == flag);
                if is_marker {
                    let outer = stretch.included_at.map(|(outer, _)| &self.origins.stretches[outer as usize]);
                    stretch.is_system = has(b"3");
                    if has(b"1") {
                        (stretch.transition, stretch.included_at) =
                            (Transition::Enter, Some((self.top().stretch, self.hash().address)));
                    } else if has(b"2") {
                        // gcc ignores a marker that returns to another file than the one that included this one.
                        let is_clang = self.configuration.setup.profile.family == Family::Clang;
                        let is_right =
                            |outer: &&Stretch| is_clang || outer.name == stretch.name || stretch.name.is_empty();
                        let Some(outer) = outer.filter(is_right) else { return Ok(()) };
                        if stretch.name.is_empty() {
                            stretch.name = outer.name.clone();
                        }
                        (stretch.transition, stretch.included_at) = (Transition::Return, outer.included_at);
                    }
                }
            }
            [other, ..] => return self.wrong("the name of a file must be a plain string literal here", other),
        }
        self.begin_stretch(stretch)
    }
}
