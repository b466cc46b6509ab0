//! The names of the rules that settle C's ambiguities. Each engine has its own code for them.

use std::fmt;
use std::str::FromStr;

use crate::syntax::standard::UnknownName;

/// A rule of the standard that removes readings which its grammar allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Rule {
    /// An identifier is a typedef name exactly where a typedef of it is visible.
    Scope,
    /// The type specifiers of a list form one of the standard's multisets.
    Specifiers,
    /// In a parameter, a name in parentheses that can be a typedef name is one.
    Parameters,
    /// `_Atomic (` starts a type specifier.
    Atomic,
    /// `else` joins the nearest `if`.
    Else,
    /// A definition declares a function, and only an identifier list takes a declaration list.
    Definitions,
    /// A static assertion by itself is a declaration, and has no attribute.
    Assertions,
}

impl Rule {
    /// Every rule.
    pub const ALL: &[Rule] = &[
        Rule::Scope,
        Rule::Specifiers,
        Rule::Parameters,
        Rule::Atomic,
        Rule::Else,
        Rule::Definitions,
        Rule::Assertions,
    ];

    /// Its name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Rule::Scope => "scope",
            Rule::Specifiers => "specifiers",
            Rule::Parameters => "parameters",
            Rule::Atomic => "atomic",
            Rule::Else => "else",
            Rule::Definitions => "definitions",
            Rule::Assertions => "assertions",
        }
    }

    /// The clause of C11 that states it.
    pub fn clause(self) -> &'static str {
        match self {
            Rule::Scope => "6.2.1",
            Rule::Specifiers => "6.7.2 §2",
            Rule::Parameters => "6.7.6.3 §11",
            Rule::Atomic => "6.7.2.4 §4",
            Rule::Else => "6.8.4.1 §3",
            Rule::Definitions => "6.9.1",
            Rule::Assertions => "6.7.10",
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Rule {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Rule, UnknownName> {
        let found = Rule::ALL.iter().copied().find(|rule| rule.name() == name);
        found.ok_or(UnknownName("scope, specifiers, parameters, atomic, else, definitions or assertions"))
    }
}

/// A set of rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RuleSet(u8);

impl RuleSet {
    /// The empty set.
    pub const NONE: RuleSet = RuleSet(0);

    /// Whether it has a rule.
    pub fn contains(self, rule: Rule) -> bool {
        self.0 & 1 << rule as u8 != 0
    }
}

impl FromIterator<Rule> for RuleSet {
    fn from_iter<I: IntoIterator<Item = Rule>>(rules: I) -> RuleSet {
        RuleSet(rules.into_iter().fold(0, |set, rule| set | 1 << rule as u8))
    }
}
