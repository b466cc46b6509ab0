//! Why a rule removed a reading.

use super::symbols::Kinds;
use crate::syntax::arena::UNDECLARED;
use crate::syntax::rule::Rule;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The reading needs a name of the first kinds, and it has the second.
    WrongKind(Kinds, Kinds),
    NoSuchMember,
    /// An enumeration or a built-in type stands before `::`.
    NoClass,
    MissingTypename,
    MissingTemplate,
    /// The reading ends a name before `::`.
    NameGoesOn,
    /// The reading takes `<` for less-than after a template.
    OpensArguments,
    /// The reading takes a bare `>` for greater-than in template arguments.
    ClosesArguments,
    SecondType,
    NoType,
    DeclaresNothing,
    /// Another reading has a declaration or a type-id for this functional cast.
    CouldDeclare,
    /// The reading declares something under a name that cannot be declared there.
    Undeclarable,
    TypeInParentheses,
    NamesConstructor,
    DeclaresTypeParameter,
    TypeGoesOn,
    IsComplement,
    ElseOfInnerIf,
    BodyOfNoFunction,
    CannotBeTemplate,
    /// A `}` closes nothing.
    StrayBrace,
}

impl Reason {
    pub fn rule(self) -> Option<Rule> {
        use Reason::*;
        Some(match self {
            WrongKind(..) | NoSuchMember | NoClass => Rule::Lookup,
            MissingTypename | MissingTemplate => Rule::Dependent,
            NameGoesOn => Rule::Qualifiers,
            OpensArguments | ClosesArguments => Rule::Angles,
            SecondType | NoType | DeclaresNothing => Rule::OneType,
            CouldDeclare => Rule::Declarations,
            Undeclarable | TypeInParentheses => Rule::ParameterNames,
            NamesConstructor => Rule::Constructors,
            DeclaresTypeParameter => Rule::TypeParameters,
            TypeGoesOn => Rule::LongestType,
            IsComplement => Rule::Complement,
            ElseOfInnerIf => Rule::NearestIf,
            BodyOfNoFunction | CannotBeTemplate => Rule::Bodies,
            StrayBrace => return None,
        })
    }

    pub fn at(self, token: u32) -> Removal {
        Removal { reason: self, token, reach: token, declaration: UNDECLARED }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Removal {
    pub reason: Reason,
    /// The token that the rule objected to.
    pub token: u32,
    /// How far the reading counts as having come. Of several removals, the furthest is reported.
    pub reach: u32,
    /// The declaration of the name at the token, if that decided.
    pub declaration: u32,
}

impl Removal {
    pub fn further(self, other: Option<Removal>) -> Removal {
        // At one token, a name's kind says more than the shape of a reading that nobody meant.
        let key = |removal: &Removal| (removal.reach, std::cmp::Reverse(removal.reason.rule()), removal.token);
        other.filter(|other| key(other) >= key(&self)).unwrap_or(self)
    }
}

/// What a rule says to a reading.
pub type Verdict<T = ()> = Result<T, Removal>;

/// Removes a reading at a token if something holds.
pub fn refuse(holds: bool, reason: Reason, token: u32) -> Verdict {
    if holds { Err(reason.at(token)) } else { Ok(()) }
}
