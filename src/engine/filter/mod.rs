//! Filters a forest by the rules of a language. A reading is judged from left to right, in a state that
//! its earlier nodes may have changed, such as the names that are in scope.
//!
//! A language gives its rules as a [`Rules`]. There is one `walk` over the forest, and four folds
//! say what it computes:
//!
//! | fold | at a packed node it | it gives |
//! |---|---|---|
//! | [`follow`] | follows the reading that its caller chooses | the state after the root; the rules may build a tree on the way |
//! | [`decide`] | tries every reading | the one that survives |
//! | [`cheapest`] | tries every reading | the cheapest that survives, where the rules have prices |
//! | [`count`] | adds up all readings | how many trees end in each state |

pub mod cheapest;
pub mod count;
pub mod decide;
pub mod follow;
pub mod memo;
mod walk;

use std::hash::Hash;
use std::ops::Range;

use super::forest::Node;

/// One step of a production's script, which says in what order a node's children are visited and the
/// rules are applied.
#[derive(Clone, Copy, Debug)]
pub enum Step<Action> {
    /// Walks the child for the symbol at this position of the production.
    Visit(u8),
    Act(Action),
    /// Ends every script.
    Finish,
}

/// The rules of a language, as a script for each production.
pub trait Rules {
    /// All that the rest of a reading depends on. Two visits to a node in equal states must end alike.
    type State: Copy + Eq + Hash;
    /// What the actions of one node remember for its later actions.
    type Local: Copy + Eq + Hash;
    type Action: Copy;
    type Removal: Removal;

    /// The index of the first step of a production's script. The other steps follow it.
    fn first_step(&self, production: u16) -> u32;

    fn step(&self, index: u32) -> Step<Self::Action>;

    /// What a node that is entered in a state remembers at first.
    fn local(entry: Self::State) -> Self::Local;

    fn act(
        &mut self,
        action: Self::Action,
        node: &Node,
        state: &mut Self::State,
        local: &mut Self::Local,
    ) -> Result<(), Self::Removal>;

    /// Takes [`Step::Finish`].
    fn finish(&mut self, node: &Node, state: &mut Self::State) -> Result<(), Self::Removal>;

    /// Does all of the script of a node in a [run](super::forest::Form::Run), after its children.
    fn sweep(&mut self, node: &Node, state: &mut Self::State) -> Result<(), Self::Removal>;
}

/// Why a rule removed a reading.
pub trait Removal: Copy {
    /// The token that the rule objected to.
    fn token(&self) -> u32;

    /// Orders the removals at one token, so that which is reported does not depend on the walk.
    fn rank(&self) -> u32;

    /// Of two removals, the one that came further into the text.
    fn further(one: Option<Self>, other: Option<Self>) -> Option<Self> {
        one.into_iter().chain(other).max_by_key(|removal| (removal.token(), removal.rank()))
    }
}

/// Why filtering did not end with one tree.
#[derive(Clone, Debug)]
pub enum FilterError<R> {
    /// No reading survives. This is the removal that came furthest into the text.
    Removed(R),
    /// Several readings of these tokens survive.
    Ambiguous(Range<u32>),
}

impl<R: Removal> From<R> for FilterError<R> {
    fn from(removal: R) -> FilterError<R> {
        FilterError::Removed(removal)
    }
}
