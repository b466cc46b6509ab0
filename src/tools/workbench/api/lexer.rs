//! A user's `lrlex` lexer, joined to the terminals of a grammar.

use std::collections::HashMap;
use std::ops::Range;

use cfgrammar::Spanned;
use cfgrammar::header::GrmtoolsSectionParser;
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexFlags, LexerDef};
use lrpar::{LexError, Lexeme, Lexer as _};

use super::text::Text;
use crate::c::error::Error;
use crate::engine::grammar::{END, Symbol};
use crate::engine::yacc::definition::Definition;
use crate::engine::yacc::header;
use crate::syntax::diagnostic::DiagnosticKind;

pub struct Lexer {
    rules: LRNonStreamingLexerDef<DefaultLexerTypes<u32>>,
    /// By the lexer's number for a token.
    terminals: HashMap<u32, u16>,
    /// Whether a rule of the user's has the end of the input, so that it must come twice.
    reads_end: bool,
}

/// The tokens of an input. They end with [`END`], or else just before `error`.
#[derive(Default)]
pub struct Tokens {
    pub terminals: Vec<u16>,
    pub spans: Vec<Range<usize>>,
    pub error: Option<Error>,
}

impl Lexer {
    pub fn read(text: Text<'_>, definition: &Definition, grammar: Text<'_>) -> Result<Lexer, Error> {
        text.check_size()?;
        header::check(text.text).map_err(|error| text.blame(error))?;
        let rules = LRNonStreamingLexerDef::<DefaultLexerTypes<u32>>::from_str(text.text).map_err(|errors| {
            // `lrlex` counts from the end of the header, unless the mistake is in that.
            let header = GrmtoolsSectionParser::new(text.text, false).parse().ok();
            let header =
                header.and_then(|(mut flags, end)| LexFlags::try_from(&mut flags).is_ok().then_some(end)).unwrap_or(0);
            let (message, span) = errors.first().map(|error| (error.to_string(), error.spans().last())).unzip();
            let bytes = span.flatten().map_or(0..0, |span| header + span.start()..header + span.end());
            let message = message.unwrap_or_default();
            // A regular expression's error draws the expression, and then says what is wrong.
            let message = match message.rsplit_once("\nerror: ") {
                Some((_, reason)) => format!("Invalid regular expression: {reason}"),
                None => message,
            };
            text.error_at(DiagnosticKind::Syntax, &message, bytes)
        })?;
        let numbers: HashMap<&str, u32> =
            rules.iter_rules().filter_map(|rule| rule.name().zip(rule.tok_id())).collect();
        let mut terminals = HashMap::new();
        for (token, terminal) in definition.tokens.iter().zip(0..).skip(1) {
            let productions = &definition.grammar.productions;
            let names = std::iter::once(&token.name).chain(&token.alias);
            let named: Vec<u32> = names.filter_map(|name| numbers.get(&**name).copied()).collect();
            terminals.extend(named.iter().map(|&number| (number, terminal)));
            if named.is_empty()
                && Some(terminal) != definition.error
                && productions.iter().any(|production| production.rhs.contains(&Symbol::Terminal(terminal)))
            {
                let message = format!("the lexer has no rule for the token `{}`", token.name);
                return Err(grammar.error_at(
                    DiagnosticKind::Syntax,
                    &message,
                    token.offset..token.offset + token.name.len(),
                ));
            }
        }
        Ok(Lexer { rules, terminals, reads_end: definition.reads_end() })
    }

    pub fn lex(&self, input: Text<'_>) -> Tokens {
        let mut tokens = Tokens::default();
        for lexeme in self.rules.lexer(input.text).iter() {
            let (message, bytes) = match lexeme {
                Ok(lexeme) => {
                    let bytes = lexeme.span().start()..lexeme.span().end();
                    if let Some(&terminal) = self.terminals.get(&lexeme.tok_id()) {
                        tokens.terminals.push(terminal);
                        tokens.spans.push(bytes);
                        continue;
                    }
                    let name = self.rules.get_rule_by_id(lexeme.tok_id()).name().unwrap_or_default();
                    (format!("the grammar does not use the token `{name}`"), bytes)
                }
                Err(error) => {
                    ("no rule of the lexer matches here".into(), error.span().start()..error.span().start() + 1)
                }
            };
            tokens.error = Some(input.error_at(DiagnosticKind::Token, &message, bytes));
            return tokens;
        }
        let end = tokens.spans.last().map_or(0, |last| last.end);
        for _ in 0..=usize::from(self.reads_end) {
            tokens.terminals.push(END);
            tokens.spans.push(end..end);
        }
        tokens
    }
}
