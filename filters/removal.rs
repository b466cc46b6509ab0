//! Why a rule removed a reading.

use std::fmt;

use crate::engine::filter;
use crate::syntax::rule::Rule;

/// What a rule may have against a reading. Each rule's file has its own, as statics.
pub struct Reason {
    pub rule: Rule,
    /// Of two reasons of one rule at one token, the one with the higher rank is reported.
    pub rank: u8,
    /// Says it in a sentence.
    pub words: fn(&Subject<'_>) -> String,
}

/// The token that a rule objects to, as an explanation speaks of it.
pub struct Subject<'a> {
    /// The token in backticks.
    pub token: &'a str,
    /// The token that declares it, as in [`Removal::declaration`].
    pub declaration: u32,
    /// If the name has no declaration but was inferred: how, as in "is guessed to be".
    pub assumed: Option<&'a str>,
}

#[derive(Clone, Copy, Debug)]
pub struct Removal {
    pub reason: &'static Reason,
    /// The token that the rule objected to.
    pub token: u32,
    /// The token that declares it, where the reason depends on that. Otherwise `UNDECLARED`.
    pub declaration: u32,
}

impl filter::Removal for Removal {
    fn token(&self) -> u32 {
        self.token
    }

    fn rank(&self) -> u32 {
        (self.reason.rule as u32) << 8 | u32::from(self.reason.rank)
    }
}

impl fmt::Debug for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "reason {} of the rule `{}`", self.rank, self.rule)
    }
}
