//! Parses by GLR, with a user's lexer.

use super::lexer::{Lexer, Tokens};
use super::parsed::{MAX_EXPECTED, Parsed, unexpected};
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

pub struct General {
    pub table: Table,
    pub lexer: Lexer,
}

impl General {
    pub fn new(definition: &Definition, grammar: Text<'_>, lexer: Text<'_>) -> Result<General, Error> {
        let table = definition.compile().map_err(|error| grammar.blame(error))?.table;
        Ok(General { table, lexer: Lexer::read(lexer, definition, grammar)? })
    }

    pub fn run(
        &self,
        definition: &Definition,
        input: Text<'_>,
        tokens: Tokens,
        client: &mut impl Client,
    ) -> Result<Parsed, Error> {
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
                    return Ok(Parsed { tokens, nodes, root });
                }
                Ok(None) if engine.forest.size() <= MAX_NODES => {}
                Ok(None) | Err(GlrError::Client) => return Err(too_large(end - 1, format!("{MAX_NODES} nodes"))),
                Err(GlrError::Syntax(token)) => {
                    let (prefix, rest) = tokens.terminals.split_at(token as usize);
                    let message = unexpected(definition, rest[0], &self.expected(definition, prefix));
                    return Err(input.error_at(DiagnosticKind::Syntax, &message, tokens.spans[prefix.len()].clone()));
                }
                Err(GlrError::Budget(token)) => {
                    let limit = format!("{} reductions and {} for each token", BUDGET.0, BUDGET.1);
                    return Err(too_large(token as usize, limit));
                }
            }
        }
        // The engine decides at the end of the input, so the lexer stopped before that.
        Err(tokens.error.unwrap_or_else(|| input.error_at(DiagnosticKind::Token, "the input is cut short", 0..0)))
    }

    /// The terminals that can follow a prefix. Each is tried, because a table's look-aheads are
    /// those of all the contexts that share a state.
    fn expected(&self, definition: &Definition, prefix: &[u16]) -> Vec<u16> {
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
        let all = (1..definition.tokens.len() as u16).filter(|&terminal| Some(terminal) != definition.error);
        all.chain([END]).filter(can_follow).take(MAX_EXPECTED + 1).collect()
    }
}
