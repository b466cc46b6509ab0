//! The place in a Yacc file, and its symbols so far.

use std::collections::HashMap;

use super::file::{Class, END, ERROR, Entry, File, UNDEFINED};
use super::scanner::{Kind, Token, scan};
use crate::engine::grammar::GrammarError;
use crate::tools::workbench::code::{check_size, fail};

pub struct Reader<'a> {
    pub text: &'a str,
    pub file: File,
    /// Whether the text so far has something that grmtools lacks, or reads otherwise.
    pub is_distinct: bool,
    /// How many lines have declared a precedence.
    pub levels: u64,
    /// How many mid-rule actions there have been.
    pub mid_rules: usize,
    at: usize,
    numbers: HashMap<String, usize>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Reader<'a> {
        let built_in = |name: &str| Entry { name: name.into(), class: Some(Class::Token), ..Entry::default() };
        let symbols = vec![Entry { code: Some(0), ..built_in("$end") }, built_in("error"), built_in("$undefined")];
        let names = [("YYEOF", END), ("error", ERROR), ("YYerror", ERROR), ("YYUNDEF", UNDEFINED)];
        let numbers = names.into_iter().map(|(name, number)| (name.into(), number)).collect();
        Reader {
            text,
            file: File { symbols, ..File::default() },
            is_distinct: false,
            levels: 0,
            mid_rules: 0,
            at: 0,
            numbers,
        }
    }

    pub fn peek(&self) -> Result<Token, GrammarError> {
        scan(self.text, self.at)
    }

    pub fn take(&mut self) -> Result<Token, GrammarError> {
        self.peek().inspect(|token| self.at = token.end)
    }

    pub fn take_if(&mut self, is_wanted: impl Fn(Kind) -> bool) -> Result<Option<Token>, GrammarError> {
        Ok(Some(self.peek()?).filter(|token| is_wanted(token.kind)).inspect(|token| self.at = token.end))
    }

    pub fn expect(&mut self, kind: Kind, what: &str) -> Result<Token, GrammarError> {
        let token = self.take()?;
        if token.kind == kind { Ok(token) } else { fail(format!("expected {what}"), token.offset) }
    }

    pub fn number(&mut self) -> Result<u32, GrammarError> {
        match self.take()? {
            Token { kind: Kind::Number(value), .. } => Ok(value),
            other => fail("expected a number", other.offset),
        }
    }

    pub fn content(&self, token: &Token) -> &'a str {
        self.text[token.content.clone()].trim()
    }

    /// Whether `name:` or `name[other]:` comes next. The rule or the list before it needs no `;`.
    pub fn is_at_rule(&self) -> Result<bool, GrammarError> {
        let first = self.peek()?;
        if first.kind != Kind::Identifier {
            return Ok(false);
        }
        let mut next = scan(self.text, first.end)?;
        if next.kind == Kind::Name {
            next = scan(self.text, next.end)?;
        }
        Ok(next.kind == Kind::Mark(b':'))
    }

    /// Takes the next token if it names a symbol, and gives the symbol and its place.
    pub fn take_symbol(&mut self) -> Result<Option<(usize, usize)>, GrammarError> {
        if self.is_at_rule()? {
            return Ok(None);
        }
        let token = self.take_if(|kind| matches!(kind, Kind::Identifier | Kind::Character(_) | Kind::String))?;
        token.map(|token| Ok((self.symbol(&token)?, token.offset))).transpose()
    }

    /// The symbol that a token names. A literal is a token with no declaration.
    pub fn symbol(&mut self, token: &Token) -> Result<usize, GrammarError> {
        let (name, code) = match token.kind {
            Kind::Character(value) => (character_name(value), Some(value.into())),
            _ => (self.content(token).into(), None),
        };
        if let Some(&known) = self.numbers.get(&name) {
            return Ok(self.file.symbols[known].stands_for.unwrap_or(known));
        }
        self.numbers.insert(name.clone(), self.file.symbols.len());
        let class = (token.kind != Kind::Identifier).then_some(Class::Token);
        self.add(Entry { name, class, code, offset: token.offset, ..Entry::default() })
    }

    pub fn add(&mut self, entry: Entry) -> Result<usize, GrammarError> {
        check_size(self.file.symbols.len() + 1, "symbols", entry.offset)?;
        self.file.symbols.push(entry);
        Ok(self.file.symbols.len() - 1)
    }

    pub fn classify(&mut self, symbol: usize, class: Class, offset: usize) -> Result<(), GrammarError> {
        let entry = &mut self.file.symbols[symbol];
        match entry.class.replace(class) {
            Some(Class::Token) if class != Class::Token => {
                fail(format!("`{}` is a token, so it has no rules", entry.name), offset)
            }
            Some(Class::Nonterminal) if class == Class::Token => {
                fail(format!("`{}` is a nonterminal, and no token", entry.name), offset)
            }
            _ => Ok(()),
        }
    }

    /// Notes where a symbol is declared, or has a rule. Only the first such place counts.
    pub fn declare(&mut self, symbol: usize, offset: usize) {
        let entry = &mut self.file.symbols[symbol];
        if !std::mem::replace(&mut entry.is_declared, true) {
            entry.offset = offset;
        }
    }

    pub fn warn(&mut self, message: String, offset: usize) {
        self.file.warnings.push(GrammarError::new(message, offset));
    }
}

/// One spelling for all the ways to write a character.
fn character_name(value: u8) -> String {
    match b"\x07\x08\x0c\n\r\t\x0b\\'".iter().position(|&known| known == value) {
        Some(at) => format!("'\\{}'", &"abfnrtv\\'"[at..=at]),
        None if (b' '..=b'~').contains(&value) => format!("'{}'", char::from(value)),
        None => format!("'\\{value:03o}'"),
    }
}
