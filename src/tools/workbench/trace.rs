//! Each step of a parse, with the stacks that it makes.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};
use std::ops::Range;

use crate::c::error::Error;
use crate::engine::escape::printable;
use crate::engine::glr::{Client, Event};
use crate::engine::grammar::{END, Grammar, Symbol};
use crate::tools::workbench::api::parser::Method;
use crate::tools::workbench::api::{Forest, Parser, Text};
use crate::tools::workbench::literate;

/// A step can make exponentially many stacks, each as deep as the input. It shows so much of them.
const MAX_STACKS: usize = 4;
const MAX_DEPTH: usize = 16;
const STEP_WIDTH: usize = 34;

/// Parses as [`Parser::parse`] does, and writes the steps.
pub fn trace<'a>(parser: &'a Parser, input: Text<'a>, out: &mut dyn Write) -> io::Result<Result<Forest<'a>, Error>> {
    if let Err(error) = input.check_size() {
        return Ok(Err(error));
    }
    let general = match &parser.method {
        Method::General(general) => general,
        Method::Layout(layout) => {
            let (out, written) = (RefCell::new(out), RefCell::new(Ok(())));
            let parsed = layout.run(&parser.definition, input, &|driver, step| {
                if written.borrow().is_ok() {
                    *written.borrow_mut() = writeln!(out.borrow_mut(), "{}", literate::trace::line(driver, step));
                }
            });
            return written.into_inner().map(|()| parsed.map(|parsed| parser.forest(input, parsed)));
        }
    };
    let tokens = general.lexer.lex(input);
    let mut tracer = Tracer {
        grammar: &parser.definition.grammar,
        text: input.text,
        tokens: tokens.terminals.iter().copied().zip(tokens.spans.iter().cloned()).collect(),
        edges: HashMap::new(),
        announced: 0,
        out,
        written: Ok(()),
    };
    let result = general.run(&parser.definition, input, tokens, &mut tracer).map(|parsed| parser.forest(input, parsed));
    std::mem::replace(&mut tracer.written, Ok(()))?;
    if result.is_ok() {
        tracer.announce(tracer.tokens.len() as u32 - 1)?;
        writeln!(tracer.out, "  accept")?;
    }
    Ok(result)
}

/// How many tokens have been read, and a state. The engine merges the stacks that agree in both.
type Vertex = (u32, u16);

struct Tracer<'a> {
    grammar: &'a Grammar,
    text: &'a str,
    tokens: Vec<(u16, Range<usize>)>,
    /// The graph of stacks, rebuilt from the steps.
    edges: HashMap<Vertex, BTreeMap<Vertex, Symbol>>,
    /// How many tokens have had their heading.
    announced: u32,
    out: &'a mut dyn Write,
    written: io::Result<()>,
}

impl Client for Tracer<'_> {
    fn observe(&mut self, event: Event) {
        if self.written.is_ok() {
            self.written = self.write(event);
        }
    }
}

impl Tracer<'_> {
    fn write(&mut self, event: Event) -> io::Result<()> {
        let (step, top, symbol, below) = match event {
            Event::Shift { position, from, to } => {
                self.announce(position)?;
                let symbol = Symbol::Terminal(self.tokens[position as usize].0);
                (format!("shift  {}", self.grammar.name(symbol)), (position + 1, to), symbol, (position, from))
            }
            Event::Reduce { production, start, end, from, to } => {
                self.announce(end)?;
                let symbol = Symbol::Nonterminal(self.grammar.productions[usize::from(production)].lhs);
                (format!("reduce {}", self.grammar.show(production, None)), (end, to), symbol, (start, from))
            }
            Event::Level { position, heads: 0 } => {
                self.announce(position)?;
                return writeln!(self.out, "  no stack can go on");
            }
            _ => return Ok(()),
        };
        let is_known = self.edges.entry(top).or_default().insert(below, symbol).is_some();
        let note = if is_known { "  (another reading, packed)" } else { "" };
        for (index, stack) in self.stacks(top, symbol, below).into_iter().enumerate() {
            match index {
                0 => writeln!(self.out, "  {step:STEP_WIDTH$} {stack}{note}")?,
                MAX_STACKS => writeln!(self.out, "  {:STEP_WIDTH$} and more stacks", "")?,
                _ => writeln!(self.out, "  {:STEP_WIDTH$} {stack}", "")?,
            }
        }
        Ok(())
    }

    fn announce(&mut self, position: u32) -> io::Result<()> {
        if std::mem::replace(&mut self.announced, position + 1) > position {
            return Ok(());
        }
        match self.tokens[position as usize].clone() {
            (END, _) => writeln!(self.out, "end of input"),
            (_, span) => writeln!(self.out, "token {}: {}", position + 1, printable(self.text[span].as_bytes())),
        }
    }

    /// The stacks that end in an edge, each as states with the symbols between them.
    fn stacks(&self, top: Vertex, symbol: Symbol, below: Vertex) -> Vec<String> {
        let mut stacks = Vec::new();
        let mut pending = vec![(below, 1, format!("{} {}", self.grammar.name(symbol), top.1))];
        while let Some((vertex, depth, above)) = pending.pop().filter(|_| stacks.len() <= MAX_STACKS) {
            match self.edges.get(&vertex) {
                None => stacks.push(format!("{} {above}", vertex.1)),
                Some(_) if depth == MAX_DEPTH => stacks.push(format!("... {} {above}", vertex.1)),
                Some(edges) => pending.extend(edges.iter().take(MAX_STACKS + 1).rev().map(|(&lower, &symbol)| {
                    (lower, depth + 1, format!("{} {} {above}", self.grammar.name(symbol), vertex.1))
                })),
            }
        }
        stacks
    }
}
