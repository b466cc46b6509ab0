//! Reads the section `grammar`. Each line is a production, a declaration that starts with `$`, or a comment.

use std::collections::HashMap;
use std::ops::Range;

use super::markdown::{self, Sections};
use super::scanner::{EOF, ERROR, Known, NEWLINE, OUT, RESERVED};
use crate::engine::analysis::sets::Sets;
use crate::engine::analysis::yields::Yields;
use crate::engine::escape::printable;
use crate::engine::grammar::{Grammar, GrammarError, Production, Symbol};
use crate::engine::yacc::definition::{Associativity, Definition, Precedence, Syntax, Token};
use crate::tools::workbench::code::{Bare, check_length, check_size, fail, is_identifier, run};

/// What a literate file has beyond its grammar.
pub struct Program {
    pub sections: Sections,
    /// The terminals after the reserved ones.
    pub known: Vec<Known>,
    /// For each nonterminal, the type of its value.
    pub types: Vec<Option<Type>>,
    /// For each production, its code in the listing of the grammar.
    pub actions: Vec<Option<Range<usize>>>,
}

/// `struct name`, or a pointer to one.
#[derive(Clone, PartialEq, Eq)]
pub struct Type {
    pub name: String,
    pub is_pointer: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    /// It is used, and is a terminal unless it gets productions.
    Unknown,
    Terminal,
    Nonterminal,
    /// It only carries a precedence.
    Virtual,
}

struct Entry<'a> {
    name: &'a str,
    class: Class,
    offset: usize,
    precedence: Option<Precedence>,
    value: Option<Type>,
}

/// A production, whose symbols are indexes of entries.
struct Line {
    head: usize,
    body: Vec<usize>,
    precedence: Option<Precedence>,
    ends_line: bool,
    action: Option<Range<usize>>,
    offset: usize,
}

/// All its offsets are those of the listing.
#[derive(Default)]
struct Reader<'a> {
    text: &'a str,
    at: usize,
    entries: Vec<Entry<'a>>,
    numbers: HashMap<&'a str, usize>,
    lines: Vec<Line>,
    /// The type of the nonterminals that follow.
    value: Option<Type>,
    levels: u64,
    /// Whether there is a line `$TERM`, so that every terminal must be declared.
    declares_terminals: bool,
}

pub fn read(text: &str, tag: Option<&str>) -> Result<(Definition, Program), GrammarError> {
    let sections = markdown::read(text, tag)?;
    let listing = &sections.grammar;
    let mut reader = Reader { text: &listing.text, ..Reader::default() };
    reader.all().map_err(|error| GrammarError { offset: listing.source(error.offset), ..error })?;
    let Reader { entries, lines, .. } = reader;

    let of_class =
        |classes: &[Class]| Vec::from_iter((0..entries.len()).filter(|&at| classes.contains(&entries[at].class)));
    let mut terminals = of_class(&[Class::Terminal, Class::Unknown]);
    terminals[RESERVED.len()..].sort_by_key(|&at| entries[at].name);
    let mut heads: Vec<usize> = lines.iter().map(|line| line.head).collect();
    heads.dedup();
    let mut symbols: HashMap<usize, Symbol> = terminals.iter().copied().zip((0..).map(Symbol::Terminal)).collect();
    let rules: HashMap<usize, u16> = heads.iter().copied().zip(1..).collect();
    symbols.extend(rules.iter().map(|(&at, &rule)| (at, Symbol::Nonterminal(rule))));

    let start = Production::new(0, vec![Symbol::Nonterminal(1), Symbol::Terminal(EOF)], 0);
    let productions = lines.iter().map(|line| {
        Production::new(
            rules[&line.head],
            line.body.iter().map(|at| symbols[at]).collect(),
            listing.source(line.offset),
        )
    });
    let shown = |&at: &usize| match entries[at].name {
        mark if at >= RESERVED.len() && !starts_word(mark) => format!("'{}'", printable(mark.as_bytes())),
        word => word.into(),
    };
    let grammar = Grammar {
        terminals: terminals.iter().map(shown).collect(),
        nonterminals: ["$start".into()].into_iter().chain(heads.iter().map(shown)).collect(),
        productions: [start].into_iter().chain(productions).collect(),
    };
    let tokens = terminals.iter().map(|&at| &entries[at]).map(|&Entry { name, offset, precedence, .. }| Token {
        name: name.into(),
        alias: None,
        offset: listing.source(offset),
        precedence,
    });
    let precedences = [None].into_iter().chain(lines.iter().map(|line| line.precedence)).collect();
    let definition = Definition {
        warnings: useless(&grammar)?,
        error: Some(ERROR),
        newline: Some(NEWLINE),
        line_enders: lines.iter().zip(1..).filter(|(line, _)| line.ends_line).map(|(_, number)| number).collect(),
        ..Definition::new(grammar, tokens.collect(), precedences, Syntax::Literate)
    };
    let known = terminals[RESERVED.len()..].iter().map(|&at| entries[at].name);
    let known = known.map(|name| Known { text: name.into(), is_mark: !starts_word(name) }).collect();
    let types = heads[..1].iter().chain(&heads).map(|&at| entries[at].value.clone()).collect();
    let actions = [None].into_iter().chain(lines.into_iter().map(|line| line.action)).collect();
    Ok((definition, Program { sections, known, types, actions }))
}

/// A warning for each nonterminal that takes no part in any input, since a misspelt one silently becomes a terminal.
fn useless(grammar: &Grammar) -> Result<Vec<GrammarError>, GrammarError> {
    let yields = Yields::new(grammar);
    if !yields.is_productive(0) {
        return fail(
            format!("the start symbol `{}` derives no input", grammar.nonterminals[1]),
            grammar.productions[1].offset,
        );
    }
    let is_reachable = Sets::new(grammar).reachable;
    let warning = |productions: &[Production]| {
        let rule = usize::from(productions[0].lhs);
        let why =
            if yields.is_productive(rule) { "the start symbol does not lead to it" } else { "it derives no input" };
        let message = format!("`{}` is of no use: {why}", grammar.nonterminals[rule]);
        (!yields.is_productive(rule) || !is_reachable[rule]).then(|| GrammarError::new(message, productions[0].offset))
    };
    Ok(grammar.productions.chunk_by(|one, other| one.lhs == other.lhs).filter_map(warning).collect())
}

fn is_in_word(character: char) -> bool {
    unicode_ident::is_xid_continue(character)
}

fn starts_word(text: &str) -> bool {
    text.starts_with(is_in_word)
}

impl<'a> Reader<'a> {
    fn all(&mut self) -> Result<(), GrammarError> {
        for name in RESERVED {
            let reserved = self.entry(name, 0)?;
            self.entries[reserved].class = Class::Terminal;
        }
        while self.at < self.text.len() {
            self.line()?;
            self.at += run(&self.text[self.at..], |next| next != '\n') + 1;
        }
        match self.entries.iter().find(|entry| entry.class == Class::Unknown && self.declares_terminals) {
            Some(Entry { name, offset, .. }) => {
                fail(format!("`{name}` has no productions, and no `$TERM` line declares it"), *offset)
            }
            None if self.lines.is_empty() => fail("the grammar has no production", 0),
            None => Ok(()),
        }
    }

    /// The rest of the line, after its spaces.
    fn rest(&mut self) -> &'a str {
        self.at += run(&self.text[self.at..], |next| next.is_whitespace() && next != '\n');
        &self.text[self.at..]
    }

    fn eat(&mut self, mark: &str) -> bool {
        let is_there = self.rest().starts_with(mark);
        self.at += if is_there { mark.len() } else { 0 };
        is_there
    }

    /// Takes a word or a mark, with its place. There is none at the line's end, and before `$$` or `${`.
    fn symbol(&mut self) -> Result<Option<(&'a str, usize)>, GrammarError> {
        let (rest, offset) = (self.rest(), self.at);
        let ends_mark = |&(at, next): &(usize, char)| {
            next.is_whitespace() || is_in_word(next) || ["$$", "${", "}$"].iter().any(|own| rest[at..].starts_with(own))
        };
        let length = match rest.chars().next() {
            Some('0'..='9') => {
                return fail("a symbol cannot start with a digit; the terminal for numbers is `NUMBER`", offset);
            }
            Some(first) if is_in_word(first) => run(rest, is_in_word),
            _ => rest.char_indices().find(ends_mark).map_or(rest.len(), |(at, _)| at),
        };
        self.at += length;
        Ok((length > 0).then_some((&rest[..length], offset)))
    }

    fn word(&mut self, what: &str) -> Result<(&'a str, usize), GrammarError> {
        match self.symbol()? {
            Some(found) if starts_word(found.0) => Ok(found),
            other => fail(format!("expected {what}"), other.map_or(self.at, |(_, offset)| offset)),
        }
    }

    fn entry(&mut self, name: &'a str, offset: usize) -> Result<usize, GrammarError> {
        let number = *self.numbers.entry(name).or_insert(self.entries.len());
        if number == self.entries.len() {
            self.entries.push(Entry { name, class: Class::Unknown, offset, precedence: None, value: None });
        }
        check_size(self.entries.len(), "symbols", offset).map(|()| number)
    }

    fn line(&mut self) -> Result<(), GrammarError> {
        if self.rest().starts_with('\n') || self.eat("//") {
            return Ok(());
        } else if self.eat("${") {
            return fail("an action must start on the line of its production", self.at - 2);
        } else if self.eat("$") {
            self.declaration()?;
        } else if self.eat("|") {
            let Some(last) = self.lines.last() else { return fail("the first production needs a head", self.at - 1) };
            self.production(last.head)?;
        } else {
            let head = self.head()?;
            self.production(head)?;
        }
        if self.rest().starts_with('\n') { Ok(()) } else { fail("expected the end of the line", self.at) }
    }

    fn declaration(&mut self) -> Result<(), GrammarError> {
        let is_pointer = self.eat("*");
        let (word, offset) = self.word("`LEFT`, `RIGHT`, `NON`, `TERM` or the name of a type after `$`")?;
        let associativity = match word {
            "LEFT" | "RIGHT" | "NON" | "TERM" | "void" if is_pointer => {
                return fail("expected the name of a structure after `$*`", offset);
            }
            "LEFT" => Some(Associativity::Left),
            "RIGHT" => Some(Associativity::Right),
            "NON" => Some(Associativity::Non),
            "TERM" => None,
            _ if !is_identifier(word) => return fail("the name of a structure must be ASCII", offset),
            _ => {
                self.value = (word != "void").then(|| Type { name: word.into(), is_pointer });
                return Ok(());
            }
        };
        self.levels += 1;
        self.declares_terminals |= associativity.is_none();
        let precedence = associativity.map(|_| Precedence { level: self.levels, associativity });
        let mut is_empty = true;
        loop {
            let is_virtual = self.eat("$$");
            let next = if is_virtual { Some(self.word("a word after `$$`")?) } else { self.symbol()? };
            let Some((name, offset)) = next else {
                return if is_empty { fail(format!("expected symbols after `${word}`"), self.at) } else { Ok(()) };
            };
            let (count, number) = (self.entries.len(), self.entry(name, offset)?);
            let is_free =
                number == count || number < RESERVED.len() && !is_virtual && self.entries[number].precedence.is_none();
            if is_virtual && precedence.is_none() {
                return fail("a virtual symbol needs a precedence, which `$TERM` does not give", offset);
            } else if !is_free {
                return fail(format!("`{name}` is known already: declare a symbol once, before its first use"), offset);
            }
            self.entries[number].class = if is_virtual { Class::Virtual } else { Class::Terminal };
            self.entries[number].precedence = precedence;
            is_empty = false;
        }
    }

    fn head(&mut self) -> Result<usize, GrammarError> {
        let (name, offset) = self.word("a production, as in `Head -> symbols`")?;
        if !self.eat("->") {
            return fail(format!("expected `->` after `{name}`"), self.at);
        }
        let head = self.entry(name, offset)?;
        self.entries[head].value = self.value.clone();
        match std::mem::replace(&mut self.entries[head].class, Class::Nonterminal) {
            Class::Unknown => Ok(head),
            Class::Nonterminal => {
                fail(format!("`{name}` has productions already: put this one after them, with `|`"), offset)
            }
            Class::Terminal | Class::Virtual => {
                fail(format!("`{name}` is a terminal or a virtual symbol, so it has no productions"), offset)
            }
        }
    }

    fn production(&mut self, head: usize) -> Result<(), GrammarError> {
        self.rest();
        let mut line =
            Line { head, body: Vec::new(), precedence: None, ends_line: false, action: None, offset: self.at };
        while let Some((name, offset)) = self.symbol()? {
            let symbol = self.entry(name, offset)?;
            if self.entries[symbol].class == Class::Virtual {
                return fail(format!("`{name}` is virtual: write `$${name}` after the symbols"), offset);
            }
            line.precedence = self.entries[symbol].precedence.or(line.precedence);
            line.body.push(symbol);
            check_length(line.body.len(), line.offset)?;
        }
        if self.eat("$$") {
            let (name, offset) = self.word("a word after `$$`")?;
            match self.numbers.get(name).map(|&number| (number as u16, self.entries[number].precedence)) {
                Some((NEWLINE | OUT, _)) => line.ends_line = true,
                Some((_, precedence @ Some(_))) => line.precedence = precedence,
                _ => return fail(format!("`{name}` has no precedence"), offset),
            }
        }
        if self.eat("${") {
            line.action = Some(self.action()?);
        }
        self.lines.push(line);
        check_size(self.lines.len(), "productions", self.at)
    }

    /// Takes the code after `${`, and its `}$`. In `}$1` the `$` is the code's own.
    fn action(&mut self) -> Result<Range<usize>, GrammarError> {
        let (start, bytes) = (self.at, self.text.as_bytes());
        let closes =
            |at: usize| matches!(bytes[at..], [b'}', b'$', next, ..] if next != b'<' && !next.is_ascii_alphanumeric());
        match Bare::new(self.text, start).find(|&at| closes(at) || bytes[at..].starts_with(b"${")) {
            Some(end) if closes(end) => {
                self.at = end + 2;
                Ok(start..end)
            }
            _ => fail("this `${` is not closed by `}$`", start - 2),
        }
    }
}
