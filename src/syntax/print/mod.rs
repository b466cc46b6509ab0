//! Writes tokens and pragmas so that they mean what they meant. A language's layout decides the space between them.

mod literal;
mod page;

use std::fmt::{self, Write};

use self::literal::Meaning;
use self::page::Page;
use super::lexer::trivia;
use super::token::TokenKind;
use super::unit::{UNRESERVED_MACROS, Unit};
use crate::engine::escape::printable;

pub struct Pen<'t, 'o> {
    unit: &'t Unit,
    pub page: Page<'o>,
    /// How many directives are behind.
    done: usize,
    /// How many extras of the built-in preprocessor are behind.
    extras: usize,
    keeps_directives: bool,
}

impl<'t, 'o> Pen<'t, 'o> {
    /// Starts to write a whole unit.
    pub fn for_unit(unit: &'t Unit, out: &'o mut dyn Write) -> Result<Self, fmt::Error> {
        let (mut page, tokens) = (Page::new(out, false), &unit.tokens);
        // The output may be preprocessed again.
        for name in tokens.names.own().filter(|&name| UNRESERVED_MACROS.contains(&tokens.names.spelling(name))) {
            if (0..tokens.count())
                .any(|token| tokens.kind(token) == TokenKind::Identifier && tokens.name(token) == name)
            {
                page.directive(&format!("#undef {}", tokens.names.spelling(name)))?;
            }
        }
        Ok(Pen { unit, page, done: 0, extras: 0, keeps_directives: true })
    }

    /// Starts to write a part of a unit on one line, without its pragmas.
    pub fn for_line(unit: &'t Unit, out: &'o mut dyn Write) -> Self {
        Pen { unit, page: Page::new(out, true), done: 0, extras: 0, keeps_directives: false }
    }

    pub fn finish(mut self) -> fmt::Result {
        self.directives(self.unit.tokens.count())?;
        self.page.finish()
    }

    pub fn token(&mut self, token: u32) -> fmt::Result {
        match self.unit.tokens.kind(token) {
            TokenKind::StringLiteral | TokenKind::Constant => self.literals(token),
            _ => self.page.word(&literal::plain(self.unit.spelling(token), Meaning::default())),
        }
    }

    /// A constant, or the literals that one string token is made of.
    fn literals(&mut self, token: u32) -> fmt::Result {
        let unit = self.unit;
        let recodings = if unit.spelling(token).is_ascii() { Vec::new() } else { unit.recodings(token) };
        let has_prefix = !recodings.is_empty() && unit.spellings(token).any(|literal| literal[0].is_ascii_alphabetic());
        for (index, bytes) in unit.literals(token).enumerate() {
            if index > 0 {
                self.directives_before(bytes.start)?;
                self.page.may_wrap(2);
            }
            let recoding = recodings.get(index).copied().flatten();
            let meaning = Meaning { recoding, has_prefix, has_trigraphs: unit.dialect.trigraphs };
            self.page.word(&literal::plain(&unit.source().padded[bytes], meaning))?;
        }
        Ok(())
    }

    /// Writes the pragmas before a token.
    pub fn directives(&mut self, token: u32) -> fmt::Result {
        self.directives_before(self.unit.start(token))
    }

    /// Writes the pragmas up to a byte. Line markers would be wrong now, and macros are spent.
    fn directives_before(&mut self, offset: usize) -> fmt::Result {
        let unit = self.unit;
        let all = unit.directives();
        while let Some(bytes) =
            all.get(self.done).filter(|bytes| self.keeps_directives && (bytes.start as usize) < offset)
        {
            self.done += 1;
            let (word, rest) = trivia::split_directive(&unit.source().padded[bytes.start as usize..bytes.end as usize]);
            if matches!(word, b"pragma" | b"ident" | b"sccs") {
                let rest: Vec<u8> =
                    rest.iter().map(|&byte| if byte.is_ascii_whitespace() { b' ' } else { byte }).collect();
                let macros = self.macros_of_next_pragma();
                macros.iter().try_for_each(|(_, definition)| self.page.directive(&format!("#define {definition}")))?;
                let (word, rest) = (printable(word), literal::plain(rest.trim_ascii_end(), Meaning::default()));
                // A pragma operator is written as it stands.
                self.page.directive(&if rest.starts_with('_') { rest.into() } else { format!("#{word}{rest}") })?;
                macros.iter().try_for_each(|(name, _)| self.page.directive(&format!("#undef {name}")))?;
            }
        }
        Ok(())
    }

    /// The name and the definition of each macro that the next pragma needs. A compiler may expand a
    /// pragma or not, so the macros are defined around it and the choice stays the compiler's.
    fn macros_of_next_pragma(&mut self) -> Vec<(String, String)> {
        let Some(origins) = self.unit.origins() else { return Vec::new() };
        let mut later = origins.extras[self.extras..].iter().inspect(|_| self.extras += 1);
        let macros = later.find_map(|extra| extra.directive.as_ref()).map_or(&[][..], |pragma| &pragma.macros);
        // The compiler defines its own macros again by itself.
        let own = macros.iter().filter(|&&definition| origins.definitions[definition as usize].stretch != 0);
        let shown = |text: &[u8]| {
            let line: Vec<u8> = text.iter().map(|&byte| if byte.is_ascii_whitespace() { b' ' } else { byte }).collect();
            literal::plain(&line, Meaning::default()).into_owned()
        };
        own.map(|&definition| (shown(origins.name(definition)), shown(origins.definition_text(definition)))).collect()
    }
}
