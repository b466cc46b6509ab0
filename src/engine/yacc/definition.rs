//! A user's grammar with its precedences, and the table that is made from it.

use cfgrammar::yacc::Precedence;

use super::header;
use super::precedence;
use crate::engine::analysis::levels::{self, Level};
use crate::engine::automaton::compile::{Mode, compile};
use crate::engine::automaton::exclusion::Exclusion;
use crate::engine::automaton::states::Automaton;
use crate::engine::automaton::table::Table;
use crate::engine::escape::printable;
use crate::engine::grammar::{END, Grammar, GrammarError, Symbol, all_nullable, read_yacc};

const MAX_EMPTY_NODES: usize = 10_000;

pub struct Definition {
    /// Its terminals are named for show: in quotes, unless they are words that name no rule.
    pub grammar: Grammar,
    /// For each terminal.
    pub tokens: Vec<Token>,
    /// For each production.
    pub precedences: Vec<Option<Precedence>>,
}

pub struct Token {
    /// What a lexer calls it.
    pub name: String,
    /// Where the grammar's text first has it.
    pub offset: usize,
    pub precedence: Option<Precedence>,
}

/// A table with what it was made from.
pub struct Compiled {
    pub automaton: Automaton,
    pub exclusions: Vec<Exclusion>,
    pub table: Table,
}

impl Definition {
    pub fn read(text: &str) -> Result<Definition, GrammarError> {
        header::check(text)?;
        let yacc = read_yacc(text)?;
        let mut grammar = Grammar::from_yacc(&yacc, &[])?;
        let named = yacc.iter_tidxs().filter_map(|token| {
            let (name, offset) = (yacc.token_name(token)?.into(), yacc.token_span(token)?.start());
            Some(Token { name, offset, precedence: yacc.token_precedence(token) })
        });
        let end = Token { name: "$end".into(), offset: 0, precedence: None };
        let tokens: Vec<Token> = std::iter::once(end).chain(named).collect();
        for (terminal, (shown, Token { name, .. })) in grammar.terminals.iter_mut().zip(&tokens).enumerate() {
            let is_word = name.starts_with(|first: char| first.is_alphabetic() || first == '_')
                && name.chars().all(|next| next.is_alphanumeric() || "_-".contains(next));
            let is_bare = terminal == usize::from(END) || is_word && !grammar.nonterminals.contains(name);
            *shown = if is_bare { name.clone() } else { format!("'{}'", printable(name.as_bytes())) };
        }
        let written = yacc.iter_pidxs().filter(|&production| production != yacc.start_prod());
        let precedences = std::iter::once(None).chain(written.map(|one| yacc.prod_precedence(one))).collect();
        Ok(Definition { grammar, tokens, precedences })
    }

    /// The table for the GLR engine. It keeps each conflict that precedence does not settle, so
    /// LALR(1) is enough for any grammar.
    pub fn compile(&self) -> Result<Compiled, GrammarError> {
        self.check_empties(&self.grammar.ranks()?)?;
        let automaton = levels::automaton(&self.grammar, Level::Lalr)?;
        let exclusions = precedence::exclusions(self, &automaton);
        let table = compile(&self.grammar, &automaton, Mode::General, &exclusions)?;
        Ok(Compiled { automaton, exclusions, table })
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
