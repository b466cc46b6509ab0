//! A grammar and a lexer, ready to parse.

use std::fmt;

use super::forest::Forest;
use super::general::General;
use super::layout::Layout;
use super::parsed::Parsed;
use super::text::Text;
use crate::c::error::Error;
use crate::engine::yacc::definition::{Definition, Syntax};
use crate::syntax::diagnostic::ErrorKind;
use crate::tools::workbench::source::{Choice, Program};

/// A parser for one grammar. It can be shared between threads.
pub struct Parser {
    pub(crate) definition: Definition,
    pub(crate) method: Method,
}

pub(crate) enum Method {
    General(Box<General>),
    Layout(Box<Layout>),
}

impl Parser {
    /// Reads a grammar in the syntax of Yacc, Bison or grmtools, and a lexer in the syntax of `lrlex`. Each is a
    /// string, or a [`Text`] to give it a name in messages.
    pub fn new<'a>(grammar: impl Into<Text<'a>>, lexer: impl Into<Text<'a>>) -> Result<Parser, Error> {
        Parser::read(grammar.into(), Some(lexer.into()), Choice::default())
    }

    /// Reads a literate grammar: Markdown with a section `grammar`, or `TAG: grammar`. It needs no lexer. Its parser
    /// follows the lines and indents of an input, and gives one tree.
    pub fn literate<'a>(grammar: impl Into<Text<'a>>, tag: Option<&str>) -> Result<Parser, Error> {
        Parser::read(grammar.into(), None, Choice { syntax: Some(Syntax::Literate), tag })
    }

    #[doc(hidden)]
    pub fn read(grammar: Text<'_>, lexer: Option<Text<'_>>, choice: Choice<'_>) -> Result<Parser, Error> {
        let usage = |message: &str| Err(Error::failure(ErrorKind::Usage, message.into()));
        let (definition, program) = grammar.grammar(choice)?;
        let method = match (program, lexer) {
            (Program::Literate(program), None) => {
                Method::Layout(Box::new(Layout::new(&definition, program.known).map_err(|error| grammar.blame(error))?))
            }
            (Program::Literate(_), Some(_)) => {
                return usage("a literate grammar has its own scanner, and takes no lexer");
            }
            (_, Some(lexer)) => Method::General(Box::new(General::new(&definition, grammar, lexer)?)),
            (_, None) => return usage("this grammar needs a lexer: give FILE.y FILE.l INPUT"),
        };
        Ok(Parser { definition, method })
    }

    /// Gives every reading of an input, or the first token at which none can go on. With a literate grammar that
    /// recovers by `ERROR`, the error has a diagnostic for each mistake.
    pub fn parse<'a>(&'a self, input: impl Into<Text<'a>>) -> Result<Forest<'a>, Error> {
        let input = input.into();
        input.check_size()?;
        let parsed = match &self.method {
            Method::General(general) => general.run(&self.definition, input, general.lexer.lex(input), &mut ()),
            Method::Layout(layout) => layout.run(&self.definition, input, &|_, _| ()),
        };
        parsed.map(|parsed| self.forest(input, parsed))
    }

    pub(crate) fn forest<'a>(&'a self, input: Text<'a>, Parsed { tokens, nodes, root }: Parsed) -> Forest<'a> {
        Forest { parser: self, input, tokens, nodes, root }
    }
}

impl fmt::Debug for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let states = match &self.method {
            Method::General(general) => general.table.states,
            Method::Layout(layout) => layout.machine.layouts.len(),
        };
        write!(f, "Parser({} productions, {states} states)", self.definition.grammar.productions.len())
    }
}
