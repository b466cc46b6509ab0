//! The names of the rules that settle the ambiguities of C and C++. Each engine has its own code for them.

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
    /// C++: A name is a type, a template, a namespace or a value as its declaration says.
    Lookup,
    /// C++: A name that depends on a template parameter is a value, unless a keyword says otherwise.
    Dependent,
    /// C++: `::` after a name continues it.
    Qualifiers,
    /// C++: `<` after the name of a template opens its arguments, and the first bare `>` closes them.
    Angles,
    /// C++: A declaration has one type, and declares something.
    OneType,
    /// C++: What can be a declaration or a type-id is one.
    Declarations,
    /// C++: The name of a parameter is not qualified, and is no type in parentheses.
    ParameterNames,
    /// C++: The name of a class before parameters declares its constructor.
    Constructors,
    /// C++: `class C` among template parameters declares a type.
    TypeParameters,
    /// C++: The type after `new` or `operator` is as long as it can be.
    LongestType,
    /// C++: `~X()` is a complement, and no call of a destructor.
    Complement,
    /// C++: `else` joins the nearest `if`.
    NearestIf,
    /// C++: Only a function has a body, and only a class, a function or a member can be a template.
    Bodies,
}

impl Rule {
    /// Every rule of C.
    pub const ALL: &[Rule] = &[
        Rule::Scope,
        Rule::Specifiers,
        Rule::Parameters,
        Rule::Atomic,
        Rule::Else,
        Rule::Definitions,
        Rule::Assertions,
    ];

    /// Every rule of C++.
    pub const CXX: &[Rule] = &[
        Rule::Lookup,
        Rule::Dependent,
        Rule::Qualifiers,
        Rule::Angles,
        Rule::OneType,
        Rule::Declarations,
        Rule::ParameterNames,
        Rule::Constructors,
        Rule::TypeParameters,
        Rule::LongestType,
        Rule::Complement,
        Rule::NearestIf,
        Rule::Bodies,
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
            Rule::Lookup => "lookup",
            Rule::Dependent => "dependent",
            Rule::Qualifiers => "qualifiers",
            Rule::Angles => "angles",
            Rule::OneType => "one-type",
            Rule::Declarations => "declarations",
            Rule::ParameterNames => "parameter-names",
            Rule::Constructors => "constructors",
            Rule::TypeParameters => "type-parameters",
            Rule::LongestType => "longest-type",
            Rule::Complement => "complement",
            Rule::NearestIf => "nearest-if",
            Rule::Bodies => "bodies",
        }
    }

    /// The clause of C11 or of C++03 that states it.
    pub fn clause(self) -> &'static str {
        match self {
            Rule::Scope => "6.2.1",
            Rule::Specifiers => "6.7.2 §2",
            Rule::Parameters => "6.7.6.3 §11",
            Rule::Atomic => "6.7.2.4 §4",
            Rule::Else => "6.8.4.1 §3",
            Rule::Definitions => "6.9.1",
            Rule::Assertions => "6.7.10",
            Rule::Lookup => "3.4",
            Rule::Dependent => "14.6 §2",
            Rule::Qualifiers => "3.4.3 §1",
            Rule::Angles => "14.2 §3",
            Rule::OneType => "7.1 §2",
            Rule::Declarations => "6.8, 8.2",
            Rule::ParameterNames => "8.2 §7",
            Rule::Constructors => "12.1 §1",
            Rule::TypeParameters => "14.1 §2",
            Rule::LongestType => "5.3.4 §2, 12.3.2 §4",
            Rule::Complement => "5.3.1 §9",
            Rule::NearestIf => "6.4 §1",
            Rule::Bodies => "8.4 §1, 14 §1",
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
pub struct RuleSet(u32);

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
