//! A Yacc file as it is written. Code is a range of the text, without its braces.

use std::ops::Range;

use crate::engine::grammar::GrammarError;
use crate::engine::yacc::definition::Precedence;

pub type Code = Range<usize>;

/// The first entries of [`File::symbols`], and the first terminals.
pub const END: usize = 0;
pub const ERROR: usize = 1;
pub const UNDEFINED: usize = 2;

#[derive(Default)]
pub struct File {
    pub symbols: Vec<Entry>,
    /// The rule of a mid-rule action comes before the rule that has it.
    pub rules: Vec<Rule>,
    /// A symbol and its place: that of `%start`, or else of the first rule.
    pub start: Option<(usize, usize)>,
    pub settings: Settings,
    pub warnings: Vec<GrammarError>,
}

/// A symbol.
#[derive(Clone, Default)]
pub struct Entry {
    /// An identifier, or a literal with its quotes.
    pub name: String,
    /// The string that also names it, with its quotes.
    pub alias: Option<String>,
    /// Whether the alias is written `_("...")`.
    pub is_translated: bool,
    /// For a string that turned out to be an alias, the token that it names.
    pub stands_for: Option<usize>,
    pub class: Option<Class>,
    /// Where it is declared or has its first rule, or else first stands. Bison numbers symbols in this order.
    pub offset: usize,
    pub is_declared: bool,
    /// The number by which `yylex` names it.
    pub code: Option<u32>,
    pub tag: Option<String>,
    pub precedence: Option<Precedence>,
    /// By [`Hook`].
    pub hooks: [Option<Code>; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Token,
    Nonterminal,
}

/// Code that is run on the value of a symbol.
#[derive(Clone, Copy)]
pub enum Hook {
    Destructor,
    Printer,
}

/// A symbol in a rule, with the name in brackets after it.
#[derive(Clone)]
pub struct Slot {
    pub symbol: usize,
    pub name: Option<String>,
    pub offset: usize,
}

#[derive(Clone)]
pub struct Rule {
    pub lhs: Slot,
    pub rhs: Vec<Slot>,
    pub action: Option<Code>,
    /// The token after `%prec`.
    pub precedence: Option<usize>,
    pub offset: usize,
    /// For a mid-rule action, the rule that has it, and how many symbols stand before it there.
    pub within: Option<(usize, usize)>,
}

/// The declarations that are about the parser, and not about a symbol.
#[derive(Default)]
pub struct Settings {
    /// `%{ %}` before the first `%union`, and after it.
    pub prologues: [Vec<Code>; 2],
    /// `%code`, with its qualifier, which may be empty.
    pub codes: Vec<(String, Code)>,
    pub unions: Vec<Code>,
    pub epilogue: Option<Code>,
    pub initial_actions: Vec<Code>,
    pub parse_parameters: Vec<Code>,
    pub lex_parameters: Vec<Code>,
    /// `%define`, and the older directives in its terms, as `api.pure` for `%pure-parser`. One that has no such terms
    /// stands under its own name, as `%glr-parser`.
    pub variables: Vec<Variable>,
    /// By [`Hook`], the code for the symbols of a tag. The tag `*` is any, and the empty one is none.
    pub tag_hooks: [Vec<(String, Code)>; 2],
    /// `%expect` and `%expect-rr`, with their places.
    pub expected: [Option<(usize, usize)>; 2],
    /// Whether any symbol has a tag, so that a value without one is a mistake.
    pub has_tags: bool,
    /// Whether it has a declaration that POSIX lacks.
    pub needs_bison: bool,
}

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    /// Without its quotes or braces.
    pub value: String,
    pub is_braced: bool,
    pub offset: usize,
}

impl Settings {
    pub fn variable(&self, name: &str) -> Option<&Variable> {
        self.variables.iter().rfind(|variable| variable.name == name)
    }

    pub fn value(&self, name: &str) -> Option<&str> {
        self.variable(name).map(|variable| &*variable.value)
    }

    /// Whether a variable that is true or false is set, and not to `false`.
    pub fn is_on(&self, name: &str) -> bool {
        self.value(name).is_some_and(|value| value != "false")
    }
}
