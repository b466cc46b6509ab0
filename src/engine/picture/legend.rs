//! What a picture is told about the nodes of a forest. Its strings must be printable already.

use std::ops::Range;

use crate::engine::forest::Id;

/// Names the nodes of a forest.
pub trait Legend {
    /// The left side of a production.
    fn symbol(&self, production: u16) -> &str;

    /// What became of the readings of a packed node, if anything has judged them.
    fn ambiguity(&self, _packed: Id) -> Option<Ambiguity> {
        None
    }
}

/// The left side of each production.
impl Legend for Vec<&str> {
    fn symbol(&self, production: u16) -> &str {
        self[usize::from(production)]
    }
}

/// A packed node, with its readings in words.
#[derive(Clone, Debug)]
pub struct Ambiguity<N = Id> {
    /// The name of its kind.
    pub name: &'static str,
    /// The tokens to mark: those of the node, or the part that its readings disagree on.
    pub tokens: Range<u32>,
    /// Where they start, if that is not simply their line in the text.
    pub place: Option<String>,
    /// The readings to show.
    pub readings: Vec<Reading<N>>,
    /// How many more it has.
    pub omitted: usize,
    /// Whether a page marks it in the source.
    pub is_marked: bool,
}

/// One way to read an ambiguous stretch.
#[derive(Clone, Debug)]
pub struct Reading<N = Id> {
    /// Its node.
    pub node: N,
    /// What it means. Code stands between backticks.
    pub words: String,
    /// What became of it.
    pub fate: Fate,
}

/// What became of a reading.
#[derive(Clone, Debug)]
pub enum Fate {
    /// Nothing has judged it.
    Open,
    /// No rule objects to it.
    Kept,
    /// A rule removed it.
    Removed(Box<Explanation>),
    /// A rule removed it, but only after all the others. It is drawn in full.
    RemovedLast(Box<Explanation>),
}

/// Why a reading was removed.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// The rule's name.
    pub rule: &'static str,
    /// Where the rule is stated.
    pub clause: &'static str,
    /// What it objects to. Code stands between backticks.
    pub reason: String,
    /// The declaration that the reason speaks of.
    pub declared: Option<Declaration>,
}

/// A token elsewhere that settles an ambiguity.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// The token.
    pub token: u32,
    /// Where it is.
    pub place: String,
    /// Its line.
    pub line: String,
}

impl Fate {
    /// Why the reading was removed, if it was.
    pub fn explanation(&self) -> Option<&Explanation> {
        match self {
            Fate::Open | Fate::Kept => None,
            Fate::Removed(explanation) | Fate::RemovedLast(explanation) => Some(explanation),
        }
    }
}
