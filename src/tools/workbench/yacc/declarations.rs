//! The first part of a Yacc file.

use super::file::{Class, Hook, Variable};
use super::reader::Reader;
use super::scanner::{Kind, Token};
use crate::engine::grammar::GrammarError;
use crate::engine::yacc::definition::{Associativity, Precedence};
use crate::tools::workbench::code::fail;

/// The directives that grmtools has too.
const SHARED: [&str; 8] = ["token", "left", "right", "nonassoc", "start", "expect", "expect-rr", "parse-param"];
/// The directives of POSIX Yacc, and `%expect`, which every Yacc has.
const POSIX: [&str; 8] = ["token", "left", "right", "nonassoc", "start", "type", "union", "expect"];

impl Reader<'_> {
    /// Reads up to and with the first `%%`.
    pub fn declarations(&mut self) -> Result<(), GrammarError> {
        loop {
            let token = self.take()?;
            match token.kind {
                Kind::Separator => return Ok(()),
                Kind::Mark(b';') => {}
                Kind::Directive => self.declaration(&token)?,
                Kind::Prologue => {
                    let settings = &mut self.file.settings;
                    settings.prologues[usize::from(!settings.unions.is_empty())].push(token.content);
                    self.is_distinct = true;
                }
                Kind::End => return fail("expected `%%`, and then the rules", token.offset),
                _ => return fail("expected a declaration, or `%%` before the rules", token.offset),
            }
        }
    }

    pub fn declaration(&mut self, directive: &Token) -> Result<(), GrammarError> {
        let (name, offset) = (&*self.content(directive).replace('_', "-"), directive.offset);
        let was_distinct = self.is_distinct;
        self.is_distinct |= !SHARED.contains(&name);
        self.file.settings.needs_bison |= !POSIX.contains(&name);
        match name {
            "token" | "term" => self.symbols(Some(Class::Token), None)?,
            "nterm" => self.symbols(Some(Class::Nonterminal), None)?,
            "type" => self.symbols(None, None)?,
            "left" => self.precedence(Some(Associativity::Left))?,
            "right" => self.precedence(Some(Associativity::Right))?,
            "nonassoc" | "binary" => self.precedence(Some(Associativity::Non))?,
            "precedence" => self.precedence(None)?,
            "start" => self.start(offset)?,
            "destructor" => self.hook(Hook::Destructor)?,
            "printer" => self.hook(Hook::Printer)?,
            "union" => self.union()?,
            "code" => self.code()?,
            "initial-action" => {
                let code = self.expect(Kind::Braces, "code in braces")?.content;
                self.file.settings.initial_actions.push(code);
            }
            "param" | "parse-param" | "lex-param" => self.parameters(name)?,
            "expect" | "expect-rr" => {
                self.file.settings.expected[usize::from(name != "expect")] = Some((self.number()? as usize, offset));
            }
            "define" => {
                let variable = self.expect(Kind::Identifier, "the name of a variable")?;
                let value = self.take_if(|kind| matches!(kind, Kind::Identifier | Kind::String | Kind::Braces))?;
                self.define(&self.content(&variable).replace('_', "-"), value.as_ref(), variable.offset)?;
            }
            "name-prefix" | "file-prefix" | "output" | "language" | "skeleton" | "require" => {
                self.take_if(|kind| kind == Kind::Mark(b'='))?;
                let value = self.expect(Kind::String, "a string")?;
                self.define(&format!("%{name}"), Some(&value), offset)?;
            }
            "defines" | "header" => {
                let value = self.take_if(|kind| kind == Kind::String)?;
                self.define("%header", value.as_ref(), offset)?;
            }
            "pure-parser" => self.set("api.pure", "true", offset),
            "locations" => self.set("locations", "true", offset),
            "debug" => self.set("parse.trace", "true", offset),
            "error-verbose" => self.set("parse.error", "verbose", offset),
            "default-prec" => self.set("%no-default-prec", "false", offset),
            "no-default-prec"
            | "glr-parser"
            | "nondeterministic-parser"
            | "no-lines"
            | "token-table"
            | "verbose"
            | "yacc"
            | "fixed-output-files" => self.set(&format!("%{name}"), "true", offset),
            _ => {
                self.is_distinct = was_distinct;
                return fail(format!("`%{name}` is no declaration of Yacc or Bison"), offset);
            }
        }
        Ok(())
    }

    /// Sets a variable, unless `%define` has.
    pub fn set(&mut self, name: &str, value: &str, offset: usize) {
        let variables = &mut self.file.settings.variables;
        variables.retain(|variable| variable.name != name || !name.starts_with('%'));
        if !variables.iter().any(|variable| variable.name == name) {
            variables.push(Variable { name: name.into(), value: value.into(), is_braced: false, offset });
        }
    }

    fn define(&mut self, name: &str, value: Option<&Token>, offset: usize) -> Result<(), GrammarError> {
        const MAX_VARIABLES: usize = 1000;
        let is_braced = value.is_some_and(|token| token.kind == Kind::Braces);
        let value = value.map_or("", |token| match self.content(token) {
            quoted if token.kind == Kind::String => &quoted[1..quoted.len() - 1],
            bare => bare,
        });
        let settings = &mut self.file.settings;
        let is_same = |known: &str| known == value || known == "true" && ["", "full"].contains(&value);
        if settings.value(name).is_some_and(|known| !is_same(known)) && name != "%require" {
            return fail(format!("`{name}` has another value already"), offset);
        } else if settings.variables.len() == MAX_VARIABLES {
            return Err(GrammarError::limit("the grammar", MAX_VARIABLES, "variables", offset));
        }
        settings.variables.push(Variable { name: name.into(), value: value.into(), is_braced, offset });
        Ok(())
    }

    fn precedence(&mut self, associativity: Option<Associativity>) -> Result<(), GrammarError> {
        self.levels += 1;
        self.symbols(Some(Class::Token), Some(Precedence { level: self.levels, associativity }))
    }

    /// Reads a list of symbols, in which a tag holds up to the next one.
    fn symbols(&mut self, class: Option<Class>, precedence: Option<Precedence>) -> Result<(), GrammarError> {
        let (mut tag, mut is_empty) = (None, true);
        loop {
            if let Some(token) = self.take_if(|kind| kind == Kind::Tag)? {
                tag = Some(self.content(&token));
                (self.is_distinct, self.file.settings.has_tags) = (true, true);
            }
            let Some((symbol, offset)) = self.take_symbol()? else { break };
            is_empty = false;
            class.map_or(Ok(()), |class| self.classify(symbol, class, offset))?;
            let entry = &mut self.file.symbols[symbol];
            if tag.is_some_and(|tag| entry.tag.replace(tag.into()).is_some_and(|known| known != tag)) {
                return fail(format!("`{}` has another type already", entry.name), offset);
            } else if precedence.is_some_and(|precedence| entry.precedence.replace(precedence).is_some()) {
                return fail(format!("`{}` has a precedence already", entry.name), offset);
            }
            if class == Some(Class::Token) {
                self.token_code(symbol)?;
                if precedence.is_none() {
                    self.declare(symbol, offset);
                    self.alias(symbol)?;
                }
            }
        }
        if is_empty { fail("expected a symbol", self.peek()?.offset) } else { Ok(()) }
    }

    fn token_code(&mut self, symbol: usize) -> Result<(), GrammarError> {
        let Token { kind: Kind::Number(_), offset, .. } = self.peek()? else { return Ok(()) };
        let code = self.number()?;
        let entry = &mut self.file.symbols[symbol];
        self.is_distinct = true;
        match entry.code.replace(code) {
            Some(known) if known != code => fail(format!("`{}` has the number {known} already", entry.name), offset),
            _ => Ok(()),
        }
    }

    /// Reads the string after a token's name. From here on both name one symbol, which has what either was given.
    fn alias(&mut self, symbol: usize) -> Result<(), GrammarError> {
        if self.file.symbols[symbol].name.starts_with('"') {
            return Ok(());
        }
        let Some(token) = self.take_if(|kind| matches!(kind, Kind::String | Kind::Translated))? else { return Ok(()) };
        let string = self.symbol(&token)?;
        self.is_distinct = true;
        let Ok([entry, alias]) = self.file.symbols.get_disjoint_mut([symbol, string]) else { return Ok(()) };
        if entry.alias.is_some() || alias.alias.is_some() {
            let message = format!(
                "{} is not made an alias of `{}`: one of them has been paired",
                &self.text[token.content], entry.name
            );
            self.warn(message, token.offset);
            return Ok(());
        }
        if entry.precedence.is_some() && alias.precedence.is_some() {
            return fail(format!("`{}` and its alias each have a precedence", entry.name), token.offset);
        }
        alias.stands_for = Some(symbol);
        (entry.alias, entry.is_translated) = (Some(alias.name.clone()), token.kind == Kind::Translated);
        entry.offset = entry.offset.min(alias.offset);
        entry.precedence = entry.precedence.or(alias.precedence);
        entry.tag = entry.tag.take().or(alias.tag.take());
        entry.hooks.iter_mut().zip(&mut alias.hooks).for_each(|(hook, other)| *hook = hook.take().or(other.take()));
        Ok(())
    }

    fn start(&mut self, offset: usize) -> Result<(), GrammarError> {
        let Some(first) = self.take_symbol()? else { return fail("expected a symbol after `%start`", offset) };
        let earlier = self.file.start.replace(first).filter(|&(symbol, _)| symbol != first.0).map(|_| first);
        match earlier.or(self.take_symbol()?) {
            Some((_, offset)) => fail("a grammar with several start symbols is not read", offset),
            None => Ok(()),
        }
    }

    fn hook(&mut self, hook: Hook) -> Result<(), GrammarError> {
        let code = self.expect(Kind::Braces, "code in braces")?;
        let mut is_empty = true;
        loop {
            if let Some(tag) = self.take_if(|kind| kind == Kind::Tag)? {
                let tag = self.content(&tag).into();
                self.file.settings.tag_hooks[hook as usize].push((tag, code.content.clone()));
            } else if let Some((symbol, offset)) = self.take_symbol()? {
                let entry = &mut self.file.symbols[symbol];
                if entry.hooks[hook as usize].replace(code.content.clone()).is_some() {
                    return fail(format!("`{}` has such code already", entry.name), offset);
                }
            } else {
                return if is_empty { fail("expected a symbol or a tag after this code", code.offset) } else { Ok(()) };
            }
            is_empty = false;
        }
    }

    fn union(&mut self) -> Result<(), GrammarError> {
        if let Some(name) = self.take_if(|kind| kind == Kind::Identifier)? {
            self.define("api.value.union.name", Some(&name), name.offset)?;
        }
        let members = self.expect(Kind::Braces, "the members of the union, in braces")?.content;
        self.file.settings.unions.push(members);
        Ok(())
    }

    fn code(&mut self) -> Result<(), GrammarError> {
        let qualifier = self.take_if(|kind| kind == Kind::Identifier)?.map_or("", |token| self.content(&token));
        let code = self.expect(Kind::Braces, "code in braces")?.content;
        self.file.settings.codes.push((qualifier.into(), code));
        Ok(())
    }

    fn parameters(&mut self, directive: &str) -> Result<(), GrammarError> {
        let mut next = Some(self.expect(Kind::Braces, "a parameter in braces")?);
        self.is_distinct = true;
        while let Some(Token { content, .. }) = next {
            let settings = &mut self.file.settings;
            settings.parse_parameters.extend((directive != "lex-param").then(|| content.clone()));
            settings.lex_parameters.extend((directive != "parse-param").then_some(content));
            next = self.take_if(|kind| kind == Kind::Braces)?;
        }
        Ok(())
    }
}
