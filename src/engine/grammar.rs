//! A context-free grammar as plain numbered data, read from Yacc syntax by `cfgrammar`.

use std::collections::HashMap;
use std::fmt;

use cfgrammar::yacc::{YaccGrammar, YaccGrammarError, YaccKind, YaccOriginalActionKind};
use cfgrammar::{Span, Spanned};

use super::automaton::table::{MAX_LENGTH, MAX_PRODUCTIONS};

/// The terminal that ends every input.
pub const END: u16 = 0;
/// The production that the reader adds, `^ : start`. Its left side is nonterminal 0.
pub const START: u16 = 0;
/// Plain Yacc syntax.
pub const YACC: YaccKind = YaccKind::Original(YaccOriginalActionKind::NoAction);

/// A symbol, by its index in [`Grammar::terminals`] or [`Grammar::nonterminals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Symbol {
    Terminal(u16),
    Nonterminal(u16),
}

#[derive(Clone, Debug)]
pub struct Production {
    pub lhs: u16,
    pub rhs: Vec<Symbol>,
    /// The text between the braces after the production.
    pub action: String,
    /// Where the production stands in the grammar's text.
    pub offset: usize,
    /// A unit production that makes no node, so that a parser may skip it.
    pub silent: bool,
}

impl Production {
    /// One that makes a node, and has no action.
    pub fn new(lhs: u16, rhs: Vec<Symbol>, offset: usize) -> Production {
        Production { lhs, rhs, action: String::new(), offset, silent: false }
    }
}

#[derive(Clone, Debug)]
pub struct Grammar {
    pub terminals: Vec<String>,
    pub nonterminals: Vec<String>,
    /// In the order of the text, after [`START`].
    pub productions: Vec<Production>,
}

/// Why a grammar cannot be used, and the byte of its text that is to blame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GrammarError {
    pub message: String,
    pub offset: usize,
    /// The grammar may be right, but it is too large.
    pub is_limit: bool,
}

impl GrammarError {
    pub fn new(message: String, offset: usize) -> GrammarError {
        GrammarError { message, offset, is_limit: false }
    }

    pub fn limit(subject: &str, limit: usize, unit: &str, offset: usize) -> GrammarError {
        GrammarError { message: format!("{subject} is past the limit of {limit} {unit}"), offset, is_limit: true }
    }
}

impl fmt::Display for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// Reads Yacc text, in the flavour that its `%grmtools` header names or else in the plain one.
pub fn read_yacc(text: &str) -> Result<YaccGrammar<u32>, GrammarError> {
    // Of the two places of a duplicate, the later is the mistake.
    let place =
        |errors: &[YaccGrammarError]| errors.first().and_then(|error| error.spans().last()).map_or(0, Span::start);
    let read = if text.trim_start().starts_with("%grmtools") {
        text.parse::<YaccGrammar<u32>>()
    } else {
        YaccGrammar::new(YACC, text).or_else(|plain| {
            // Rules with result types, `Expr -> u64:`, need no header in grmtools either.
            let is_typed = text.get(place(&plain)..).is_some_and(|rest| rest.starts_with("->"));
            if is_typed { YaccGrammar::new(YaccKind::Grmtools, text) } else { Err(plain) }
        })
    };
    read.map_err(|errors| {
        GrammarError::new(errors.first().map(ToString::to_string).unwrap_or_default(), place(&errors))
    })
}

impl Grammar {
    /// Reads Yacc text. The terminals in `known` come first and keep their order; the first of
    /// them names the end of the input.
    pub fn read(text: &str, known: &[&str]) -> Result<Grammar, GrammarError> {
        Grammar::from_yacc(&read_yacc(text)?, known)
    }

    pub fn from_yacc(yacc: &YaccGrammar<u32>, known: &[&str]) -> Result<Grammar, GrammarError> {
        let too_large =
            |unit: &str, limit: usize, offset: usize| GrammarError::limit("the grammar", limit, unit, offset);
        if usize::from(yacc.prods_len()).max(usize::from(yacc.tokens_len())) > MAX_PRODUCTIONS {
            return Err(too_large("productions or tokens", MAX_PRODUCTIONS, 0));
        }
        let mut terminals: Vec<String> = known.iter().map(ToString::to_string).collect();
        if terminals.is_empty() {
            terminals.push("$".into());
        }
        let mut terminal_of = HashMap::new();
        for token in yacc.iter_tidxs() {
            let Some(name) = yacc.token_name(token) else { continue };
            let index = known.iter().position(|known| *known == name).unwrap_or_else(|| {
                terminals.push(name.into());
                terminals.len() - 1
            });
            terminal_of.insert(token, index as u16);
        }
        let mut rules: Vec<_> = yacc.iter_rules().collect();
        rules.sort_by_cached_key(|&rule| rule != yacc.start_rule_idx());
        let nonterminal_of: HashMap<_, u16> = rules.iter().copied().zip(0..).collect();
        let mut order: Vec<_> = yacc.iter_pidxs().collect();
        order.sort_by_cached_key(|&production| production != yacc.start_prod());

        let mut productions = Vec::new();
        for index in order {
            let added = index == yacc.start_prod() || yacc.implicit_rule().is_some();
            let rhs = yacc.prod(index).iter().map(|symbol| match symbol {
                cfgrammar::Symbol::Token(token) => Symbol::Terminal(terminal_of[token]),
                cfgrammar::Symbol::Rule(rule) => Symbol::Nonterminal(nonterminal_of[rule]),
            });
            let production = Production {
                lhs: nonterminal_of[&yacc.prod_to_rule(index)],
                rhs: rhs.collect(),
                action: if added { "" } else { yacc.action(index).as_deref().unwrap_or("") }.trim().into(),
                offset: if added { 0 } else { yacc.prod_span(index).start() },
                silent: false,
            };
            if production.rhs.len() > MAX_LENGTH {
                return Err(too_large("symbols in a production", MAX_LENGTH, production.offset));
            }
            productions.push(production);
        }
        let nonterminals = rules.iter().map(|&rule| yacc.rule_name_str(rule).into()).collect();
        Ok(Grammar { terminals, nonterminals, productions })
    }

    /// Gives actions to the productions that stand before the byte `end`, by a list of lines `action rule symbol...`.
    /// A line matches the productions of the rule that have those symbols in that order, and the first match wins.
    /// The action `-` is none, and `/` parts the words of one.
    pub fn assign_actions(&mut self, list: &str, end: usize) -> Result<(), String> {
        let mut unnamed: Vec<usize> =
            (1..self.productions.len()).filter(|&at| self.productions[at].offset < end).collect();
        for line in list.lines().filter(|line| !line.starts_with('#')) {
            let words: Vec<&str> = line.split_whitespace().collect();
            let [action, rule, ref symbols @ ..] = words[..] else { continue };
            let matches = |at: &mut usize| {
                let production = &self.productions[*at];
                let mut rhs = production.rhs.iter().map(|&symbol| self.name(symbol));
                self.nonterminals[usize::from(production.lhs)] == rule
                    && symbols.iter().all(|wanted| rhs.any(|name| name == *wanted))
            };
            let matched: Vec<usize> = unnamed.extract_if(.., matches).collect();
            if matched.is_empty() {
                return Err(format!("no production is left for `{line}`"));
            }
            for at in matched {
                self.productions[at].action = action.trim_matches('-').replace('/', " ");
            }
        }
        Ok(())
    }

    /// Marks as silent the unit productions that have no action. One whose symbol can be empty
    /// stays, because empty readings are built apart from the stack.
    pub fn silence_units(&mut self) {
        let nullable = self.nullable();
        for production in &mut self.productions[1..] {
            production.silent = production.action.is_empty()
                && matches!(production.rhs[..], [Symbol::Nonterminal(only)] if !nullable[usize::from(only)]);
        }
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(index) => &self.terminals[usize::from(index)],
            Symbol::Nonterminal(index) => &self.nonterminals[usize::from(index)],
        }
    }

    /// A production as `lhs: a b c`, with `•` before the symbol at `dot`.
    pub fn show(&self, production: u16, dot: Option<usize>) -> String {
        let production = &self.productions[usize::from(production)];
        let mut words: Vec<&str> = production.rhs.iter().map(|&symbol| self.name(symbol)).collect();
        if let Some(dot) = dot {
            words.insert(dot.min(words.len()), "•");
        }
        format!("{}: {}", self.nonterminals[usize::from(production.lhs)], words.join(" "))
    }

    /// For each nonterminal, whether it derives the empty text.
    pub fn nullable(&self) -> Vec<bool> {
        let mut nullable = vec![false; self.nonterminals.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for production in &self.productions {
                let lhs = usize::from(production.lhs);
                if !nullable[lhs] && all_nullable(&production.rhs, &nullable) {
                    nullable[lhs] = true;
                    changed = true;
                }
            }
        }
        nullable
    }

    /// Numbers the nonterminals so that `B` comes before `A` whenever `A` derives `B` alone.
    /// A grammar has no such order if it is cyclic, and then some input has endless trees.
    pub fn ranks(&self) -> Result<Vec<u16>, GrammarError> {
        let nullable = self.nullable();
        let mut below: Vec<Vec<(usize, usize)>> = vec![Vec::new(); self.nonterminals.len()];
        for production in &self.productions {
            for (at, symbol) in production.rhs.iter().enumerate() {
                if let Symbol::Nonterminal(child) = *symbol
                    && all_nullable(&production.rhs[..at], &nullable)
                    && all_nullable(&production.rhs[at + 1..], &nullable)
                {
                    below[usize::from(production.lhs)].push((usize::from(child), production.offset));
                }
            }
        }
        let mut ranks: Vec<Option<u16>> = vec![None; below.len()];
        let mut next = 0;
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for symbol in (0..below.len()).rev() {
                if ranks[symbol].is_none() && below[symbol].iter().all(|&(child, _)| ranks[child].is_some()) {
                    ranks[symbol] = Some(next);
                    next += 1;
                    changed = true;
                }
            }
        }
        let Some(mut symbol) = ranks.iter().position(Option::is_none) else {
            return Ok(ranks.into_iter().flatten().collect());
        };
        // Every unranked symbol has an unranked one below it, so a long enough descent circles.
        let mut offset = 0;
        for _ in 0..below.len() {
            let unranked = below[symbol].iter().find(|&&(child, _)| ranks[child].is_none());
            (symbol, offset) = unranked.copied().unwrap_or((symbol, offset));
        }
        let message = format!(
            "the grammar is cyclic: `{}` derives itself, so an input can have endlessly many trees",
            self.nonterminals[symbol]
        );
        Err(GrammarError::new(message, offset))
    }
}

pub fn all_nullable(symbols: &[Symbol], nullable: &[bool]) -> bool {
    symbols.iter().all(|symbol| matches!(*symbol, Symbol::Nonterminal(index) if nullable[usize::from(index)]))
}
