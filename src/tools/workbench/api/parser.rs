//! A grammar and a lexer, ready to parse.

use std::fmt;

use super::forest::Forest;
use super::lexer::{Lexer, Tokens};
use super::text::Text;
use crate::c::error::Error;
use crate::engine::automaton::table::Table;
use crate::engine::glr::{self, Client, GlrError};
use crate::engine::grammar::END;
use crate::engine::yacc::definition::Definition;
use crate::syntax::diagnostic::DiagnosticKind;
use crate::syntax::limits::FOREST_NODES;

/// The reductions that may be made while there are several stacks: at first, and for each token.
const BUDGET: (usize, usize) = (FOREST_NODES, 64);
const MAX_NODES: usize = 50_000_000;
/// How many tokens are parsed between two looks at the forest's size.
const STRIDE: usize = 256;
/// A message lists no more tokens.
const MAX_EXPECTED: usize = 12;

/// A parser for one grammar. It can be shared between threads.
pub struct Parser {
    pub(crate) definition: Definition,
    table: Table,
    lexer: Lexer,
}

impl Parser {
    /// Reads a grammar in Yacc syntax and a lexer in Lex syntax, as grmtools has them. Each is a
    /// string, or a [`Text`] to give it a name in messages.
    pub fn new<'a>(grammar: impl Into<Text<'a>>, lexer: impl Into<Text<'a>>) -> Result<Parser, Error> {
        let grammar = grammar.into();
        let definition = grammar.definition()?;
        let table = definition.compile().map_err(|error| grammar.blame(error))?.table;
        let lexer = Lexer::read(lexer.into(), &definition, grammar)?;
        Ok(Parser { definition, table, lexer })
    }

    /// Gives every reading of an input, or the first token at which none can go on.
    pub fn parse<'a>(&'a self, input: impl Into<Text<'a>>) -> Result<Forest<'a>, Error> {
        let input = input.into();
        self.run(input, self.lex(input)?, &mut ())
    }

    pub(crate) fn lex(&self, input: Text<'_>) -> Result<Tokens, Error> {
        input.check_size().map(|()| self.lexer.lex(input))
    }

    pub(crate) fn run<'a>(
        &'a self,
        input: Text<'a>,
        tokens: Tokens,
        client: &mut impl Client,
    ) -> Result<Forest<'a>, Error> {
        let mut engine = glr::Parser::new(&self.table, BUDGET);
        let too_large = |token: usize, limit: String| {
            let message = format!("the forest is past the limit of {limit}");
            input.error_at(DiagnosticKind::Failure, &message, tokens.spans[token].clone())
        };
        let mut end = 0;
        while end < tokens.terminals.len() {
            end = tokens.terminals.len().min(end + STRIDE);
            match engine.advance(&tokens.terminals[..end], client) {
                Ok(Some(root)) => {
                    let (nodes, root) = crate::engine::forest::share::shared(&engine.forest, root);
                    return Ok(Forest { parser: self, input, tokens, nodes, root });
                }
                Ok(None) if engine.forest.size() <= MAX_NODES => {}
                Ok(None) | Err(GlrError::Client) => return Err(too_large(end - 1, format!("{MAX_NODES} nodes"))),
                Err(GlrError::Syntax(token)) => return Err(self.unexpected(input, &tokens, token as usize)),
                Err(GlrError::Budget(token)) => {
                    let limit = format!("{} reductions and {} for each token", BUDGET.0, BUDGET.1);
                    return Err(too_large(token as usize, limit));
                }
            }
        }
        // The engine decides at the end of the input, so the lexer stopped before that.
        Err(tokens.error.unwrap_or_else(|| input.error_at(DiagnosticKind::Token, "the input is cut short", 0..0)))
    }

    fn unexpected(&self, input: Text<'_>, tokens: &Tokens, token: usize) -> Error {
        let name = |terminal: u16| match terminal {
            END => "end of input",
            _ => &self.definition.grammar.terminals[usize::from(terminal)],
        };
        let expected: Vec<&str> = self.expected(&tokens.terminals[..token]).into_iter().map(name).collect();
        let expected = match &expected[..] {
            [] => "; nothing can follow here".into(),
            [only] => format!("; expected {only}"),
            all if all.len() > MAX_EXPECTED => format!("; expected {}, ...", all[..MAX_EXPECTED].join(", ")),
            [most @ .., last] => format!("; expected {} or {last}", most.join(", ")),
        };
        let message = format!("unexpected {}{expected}", name(tokens.terminals[token]));
        input.error_at(DiagnosticKind::Syntax, &message, tokens.spans[token].clone())
    }

    /// The terminals that can follow a prefix. Each is tried, because a table's look-aheads are
    /// those of all the contexts that share a state.
    fn expected(&self, prefix: &[u16]) -> Vec<u16> {
        let mut engine = glr::Parser::new(&self.table, BUDGET);
        _ = engine.advance(prefix, &mut ());
        // No step reads the nodes of an earlier token, so they need not be copied.
        engine.forest.clear();
        let mut terminals = prefix.to_vec();
        let can_follow = |&terminal: &u16| {
            terminals.truncate(prefix.len());
            terminals.push(terminal);
            !matches!(engine.clone().advance(&terminals, &mut ()), Err(GlrError::Syntax(_)))
        };
        (1..self.definition.tokens.len() as u16).chain([END]).filter(can_follow).take(MAX_EXPECTED + 1).collect()
    }
}

impl fmt::Debug for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Parser({} productions, {} states)", self.definition.grammar.productions.len(), self.table.states)
    }
}
