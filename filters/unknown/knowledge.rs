//! What a file as a whole shows of each undeclared name. Each use of a name is a vote.

use super::spelling::{Spelling, Spellings};
use crate::syntax::buffer::{Name, Tokens};
use crate::syntax::unit::{Assumption, Basis, Taken};

/// What one use of an undeclared name was taken for.
#[derive(Clone, Copy, Debug)]
pub struct Vote {
    pub token: u32,
    pub taken: Taken,
    /// Whether another reading of it survived, with no more macros.
    pub is_guess: bool,
    /// Whether it is a whole argument, which a macro's type would be too.
    pub is_argument: bool,
}

/// The kinds of vote that a name has had, as a set.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Tally(u8);

impl Tally {
    const AS_ARGUMENT: u8 = 1 << 6;

    fn bit(taken: Taken, is_guess: bool) -> u8 {
        1 << (2 * taken as u8 + u8::from(is_guess))
    }

    fn add(&mut self, vote: Vote) {
        let is_weak = vote.taken == Taken::Value && vote.is_argument && !vote.is_guess;
        self.0 |= if is_weak { Tally::AS_ARGUMENT } else { Tally::bit(vote.taken, vote.is_guess) };
    }

    /// The first row that applies decides, as in `docs/inference.md`.
    fn verdict(self, spelling: Spelling) -> Option<(Taken, Basis)> {
        let has = |taken: Taken, is_guess: bool| self.0 & Tally::bit(taken, is_guess) != 0;
        Some(match () {
            () if spelling.is(Spelling::STANDARD_MACRO) => (Taken::Macro, Basis::Library),
            () if spelling.is(Spelling::STANDARD_TYPE) && !has(Taken::Value, false) => (Taken::Type, Basis::Library),
            () if has(Taken::Macro, false) => (Taken::Macro, Basis::Evidence),
            () if has(Taken::Type, false) => (Taken::Type, Basis::Evidence),
            () if has(Taken::Macro, true) => (Taken::Macro, Basis::Guess),
            () if has(Taken::Value, false) || self.0 & Tally::AS_ARGUMENT != 0 => (Taken::Value, Basis::Evidence),
            () if has(Taken::Type, true) => (Taken::Type, Basis::Guess),
            () if has(Taken::Value, true) => (Taken::Value, Basis::Guess),
            () => return None,
        })
    }
}

pub struct Knowledge<'a> {
    tokens: &'a Tokens,
    spellings: &'a Spellings<'a>,
    tallies: Vec<Tally>,
    /// Whether the whole file has been read once. Until then only evidence is held against a reading.
    pub is_settled: bool,
    /// Set when a name turns out to be a macro after that.
    pub has_new_macro: bool,
}

impl<'a> Knowledge<'a> {
    pub fn new(tokens: &'a Tokens, spellings: &'a Spellings<'a>) -> Knowledge<'a> {
        Knowledge {
            tokens,
            spellings,
            tallies: vec![Tally::default(); tokens.names.count()],
            is_settled: false,
            has_new_macro: false,
        }
    }

    /// Counts votes. Once it is settled, those for types and values change nothing: they would only echo it.
    pub fn learn(&mut self, votes: &[Vote]) {
        for &vote in votes {
            let is_new_macro =
                self.is_settled && vote.taken == Taken::Macro && self.of(vote.token) == Some(Taken::Value);
            self.has_new_macro |= is_new_macro;
            if !self.is_settled || is_new_macro {
                self.tallies[self.tokens.name(vote.token).0 as usize].add(vote);
            }
        }
    }

    fn verdict(&self, name: Name) -> Option<(Taken, Basis)> {
        self.tallies[name.0 as usize].verdict(self.spellings.of(name))
    }

    /// What the name at a token is known to be.
    #[inline]
    pub fn of(&self, token: u32) -> Option<Taken> {
        let name = self.tokens.name(token);
        let is_weak = |&(_, basis): &(Taken, Basis)| {
            basis == Basis::Guess || self.tallies[name.0 as usize].0 == Tally::AS_ARGUMENT
        };
        self.verdict(name).filter(|verdict| self.is_settled || !is_weak(verdict)).map(|verdict| verdict.0)
    }

    /// What the name at a token is known to be by its uses. That is quick for a name with no vote.
    #[inline]
    pub fn by_votes(&self, token: u32) -> Option<Taken> {
        (self.tallies[self.tokens.name(token).0 as usize].0 != 0).then(|| self.of(token)).flatten()
    }

    /// What each name is in the tree that has these votes, in the order of first use.
    pub fn assumptions(&self, votes: &[Vote]) -> Vec<Assumption> {
        let mut tallies = vec![(Tally::default(), u32::MAX); self.tallies.len()];
        for &vote in votes {
            let (tally, first) = &mut tallies[self.tokens.name(vote.token).0 as usize];
            tally.add(vote);
            *first = vote.token.min(*first);
        }
        let assumption = |(name, &(tally, token)): (u32, &(Tally, u32))| {
            let has = |taken: Taken| tally.0 & (Tally::bit(taken, false) | Tally::bit(taken, true)) != 0;
            let is_kept =
                |&(taken, _): &(Taken, Basis)| has(taken) || taken == Taken::Value && tally.0 == Tally::AS_ARGUMENT;
            let (taken, basis) = self.verdict(Name(name)).filter(is_kept).or(tally.verdict(Spelling::default()))?;
            Some(Assumption { token, taken, basis })
        };
        let used = (0..).zip(&tallies).filter(|(_, entry)| entry.1 != u32::MAX);
        let mut assumptions: Vec<Assumption> = used.filter_map(assumption).collect();
        assumptions.sort_by_cached_key(|assumption| assumption.token);
        assumptions
    }
}
