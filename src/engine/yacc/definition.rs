//! A user's grammar with its precedences, and the table that is made from it.

use cfgrammar::yacc::AssocKind;

use super::header;
use super::precedence;
use crate::engine::analysis::levels::{self, Level};
use crate::engine::automaton::compile::{Mode, compile};
use crate::engine::automaton::exclusion::Exclusion;
use crate::engine::automaton::states::Automaton;
use crate::engine::automaton::table::{MAX_PRODUCTIONS, Table};
use crate::engine::escape::printable;
use crate::engine::grammar::{END, Grammar, GrammarError, START, Symbol, all_nullable, read_yacc};

const MAX_EMPTY_NODES: usize = 10_000;

pub struct Definition {
    /// Its terminals are named for show: in quotes, unless they are words that name no rule.
    pub grammar: Grammar,
    /// For each terminal.
    pub tokens: Vec<Token>,
    /// For each production.
    pub precedences: Vec<Option<Precedence>>,
    pub syntax: Syntax,
    /// The level of its deterministic table.
    pub level: Level,
    /// The terminal that a parser shifts when it recovers from an error.
    pub error: Option<u16>,
    /// The terminal that ends a line, if the layout of the input counts.
    pub newline: Option<u16>,
    /// The productions that are reduced only at the end of a line, sorted.
    pub line_enders: Vec<u16>,
    /// What is doubtful in the text, but allowed.
    pub warnings: Vec<GrammarError>,
}

/// The notation of a grammar. In all but grmtools', the start production is `$accept: S $end`, which takes one state more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// The Yacc-like syntax of grmtools.
    Grmtools,
    /// That of POSIX Yacc and of Bison.
    Yacc,
    /// Markdown with a section `grammar`.
    Literate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// A higher level binds tighter.
    pub level: u64,
    /// `%precedence` gives none, so that a conflict within the level stays one.
    pub associativity: Option<Associativity>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    /// Two operators of the level side by side are an error.
    Non,
}

pub struct Token {
    /// What a lexer calls it.
    pub name: String,
    /// What else a lexer may call it.
    pub alias: Option<String>,
    /// Where the grammar's text first has it.
    pub offset: usize,
    pub precedence: Option<Precedence>,
}

/// A table with what it was made from.
pub struct Compiled {
    pub grammar: Grammar,
    pub automaton: Automaton,
    pub exclusions: Vec<Exclusion>,
    pub table: Table,
}

impl Syntax {
    /// Its name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        ["grmtools", "yacc", "literate"][self as usize]
    }
}

impl From<cfgrammar::yacc::Precedence> for Precedence {
    fn from(precedence: cfgrammar::yacc::Precedence) -> Precedence {
        let associativity = match precedence.kind {
            AssocKind::Left => Associativity::Left,
            AssocKind::Right => Associativity::Right,
            AssocKind::Nonassoc => Associativity::Non,
        };
        Precedence { level: precedence.level, associativity: Some(associativity) }
    }
}

impl Definition {
    /// A grammar for an LALR(1) table, with no recovery and no layout.
    pub fn new(
        grammar: Grammar,
        tokens: Vec<Token>,
        precedences: Vec<Option<Precedence>>,
        syntax: Syntax,
    ) -> Definition {
        let (error, newline, line_enders, warnings) = Default::default();
        Definition { grammar, tokens, precedences, syntax, level: Level::Lalr, error, newline, line_enders, warnings }
    }

    /// Reads the syntax of grmtools.
    pub fn read(text: &str) -> Result<Definition, GrammarError> {
        header::check(text)?;
        let yacc = read_yacc(text)?;
        let mut grammar = Grammar::from_yacc(&yacc, &[])?;
        let named = yacc.iter_tidxs().filter_map(|token| {
            let (name, offset) = (yacc.token_name(token)?.into(), yacc.token_span(token)?.start());
            Some(Token { name, alias: None, offset, precedence: yacc.token_precedence(token).map(Precedence::from) })
        });
        let end = Token { name: "$end".into(), alias: None, offset: 0, precedence: None };
        let tokens: Vec<Token> = std::iter::once(end).chain(named).collect();
        for (terminal, (shown, Token { name, .. })) in grammar.terminals.iter_mut().zip(&tokens).enumerate() {
            let is_word = name.starts_with(|first: char| first.is_alphabetic() || first == '_')
                && name.chars().all(|next| next.is_alphanumeric() || "_-".contains(next));
            let is_bare = terminal == usize::from(END) || is_word && !grammar.nonterminals.contains(name);
            *shown = if is_bare { name.clone() } else { format!("'{}'", printable(name.as_bytes())) };
        }
        let written = yacc.iter_pidxs().filter(|&production| production != yacc.start_prod());
        let precedences = written.map(|production| yacc.prod_precedence(production).map(Precedence::from));
        Ok(Definition::new(grammar, tokens, std::iter::once(None).chain(precedences).collect(), Syntax::Grmtools))
    }

    /// The automaton at a level, and how many of its states count. Bison does not count those that precedence cuts
    /// off, so in its syntax they come last.
    pub fn automaton(&self, level: Level) -> Result<(Automaton, usize), GrammarError> {
        let mut automaton = levels::automaton(&self.grammar, level)?;
        let live = match self.syntax {
            Syntax::Yacc => precedence::move_cut_states_last(self, &mut automaton),
            Syntax::Grmtools | Syntax::Literate => automaton.states.len(),
        };
        Ok((automaton, live))
    }

    /// Whether a rule of the user's has the end of the input as a token.
    pub fn reads_end(&self) -> bool {
        self.grammar.productions[1..].iter().any(|production| production.rhs.contains(&Symbol::Terminal(END)))
    }

    /// Whether it is small enough for [`Definition::compile`].
    pub fn fits_glr(&self) -> bool {
        self.grammar.productions.len().max(self.tokens.len()) <= MAX_PRODUCTIONS
    }

    /// The table for the GLR engine. It keeps each conflict that precedence does not settle, so
    /// LALR(1) is enough for any grammar.
    pub fn compile(&self) -> Result<Compiled, GrammarError> {
        if !self.fits_glr() {
            return Err(GrammarError::limit("for GLR, the grammar", MAX_PRODUCTIONS, "productions or tokens", 0));
        }
        self.check_empties(&self.grammar.ranks()?)?;
        let (mut grammar, (mut automaton, _)) = (self.grammar.clone(), self.automaton(self.level)?);
        if self.syntax != Syntax::Grmtools {
            accept_before_the_end(&mut grammar, &mut automaton);
        }
        let exclusions = precedence::exclusions(self, &automaton);
        let table = compile(&grammar, &automaton, Mode::General, &exclusions)?;
        Ok(Compiled { grammar, automaton, exclusions, table })
    }

    /// A few rules can double an empty tree again and again, until it can be neither walked nor counted.
    fn check_empties(&self, ranks: &[u16]) -> Result<(), GrammarError> {
        let nullable = self.grammar.nullable();
        let mut empties: Vec<_> =
            self.grammar.productions[1..].iter().filter(|it| all_nullable(&it.rhs, &nullable)).collect();
        empties.sort_by_cached_key(|production| ranks[usize::from(production.lhs)]);
        let mut sizes = vec![0; ranks.len()];
        for production in empties {
            let size =
                |symbol: &Symbol| if let Symbol::Nonterminal(rule) = *symbol { sizes[usize::from(rule)] } else { 0 };
            let (lhs, below) = (usize::from(production.lhs), production.rhs.iter().map(size).sum::<usize>());
            sizes[lhs] += 1 + below;
            if sizes[lhs] > MAX_EMPTY_NODES {
                let subject = format!("the empty reading of `{}`", self.grammar.nonterminals[lhs]);
                return Err(GrammarError::limit(&subject, MAX_EMPTY_NODES, "nodes", production.offset));
            }
        }
        Ok(())
    }
}

/// The GLR engine accepts with the end of the input as its look-ahead, and does not shift it. So this takes `$end` out
/// of the start production. The states keep their numbers, though the one after `$end` may be left with no item.
fn accept_before_the_end(grammar: &mut Grammar, automaton: &mut Automaton) {
    grammar.productions[usize::from(START)].rhs.pop();
    automaton.states.iter_mut().for_each(|state| state.items.retain(|item| (item.production, item.dot) != (START, 2)));
    let emptied = automaton.states.iter().position(|state| state.items.is_empty());
    for state in &mut automaton.states {
        state.edges.retain(|&(_, target)| Some(usize::from(target)) != emptied);
    }
}
