//! Finds where two readings of the same tokens part.
//!
//! The packed node may be far above that. In `x + (a) - b` both readings are sums, and what tells
//! them apart is that the `(` opens a cast in one.

use super::judged::Judged;
use crate::c::filters::trace::Choice;
use crate::c::tables::general::Nonterminal;
use crate::c::tree::NodeKind;
use crate::engine::forest::Id;
use crate::syntax::token::TokenKind;

/// How many readings of one ambiguity are looked at. A chain of n casts has n at each of n places.
pub const MOST_READINGS: usize = 8;

/// The first token that two readings put to different uses.
pub struct Contrast {
    pub token: u32,
    /// For each reading, its nodes from the top down to that token's.
    pub paths: [Vec<Id>; 2],
}

impl Judged<'_> {
    /// The contrast of a choice's first reading with each of the next.
    pub fn contrasts(&self, choice: &Choice) -> Vec<Option<Contrast>> {
        let others = choice.readings.iter().take(MOST_READINGS).skip(1);
        others.map(|&(other, _)| self.contrast([choice.readings[0].0, other])).collect()
    }

    /// Walks both readings in step, and over the nodes that they share.
    fn contrast(&self, readings: [Id; 2]) -> Option<Contrast> {
        let mut sides = readings.map(|reading| Side { pending: vec![(reading, 0)], path: Vec::new() });
        loop {
            let fronts = [sides[0].front()?, sides[1].front()?];
            if fronts[0] != fronts[1] {
                let size = |id: Id| (id.is_node(), self.forest.span(id).len(), id);
                sides[usize::from(size(fronts[1]) > size(fronts[0]))].open(self);
            } else if self.says_nothing(fronts[0]) || self.owner(&sides[0]) == self.owner(&sides[1]) {
                sides.iter_mut().for_each(|side| _ = side.pending.pop());
            } else {
                return Some(Contrast { token: fronts[0].index(), paths: sides.map(|side| side.path) });
            }
        }
    }

    /// `__extension__` belongs to whatever follows it, and that is where the readings part.
    fn says_nothing(&self, shared: Id) -> bool {
        shared.is_node() || self.tokens.kind(shared.index()) == TokenKind::Extension
    }

    /// What the next token is a part of, and where that starts.
    fn owner(&self, side: &Side) -> Option<(Result<NodeKind, Nonterminal>, u32)> {
        let parent = *side.path.last()?;
        // `_Float64` is a typedef name in both readings of `_Complex _Float64`.
        let kind = self.kind(parent).filter(|_| self.production(parent).lhs != Nonterminal::FloatingName);
        Some((kind.ok_or(self.production(parent).lhs), self.forest.span(parent).start))
    }
}

/// The earliest of some contrasts.
pub fn earliest(contrasts: &[Option<Contrast>]) -> Option<&Contrast> {
    contrasts.iter().flatten().min_by_key(|contrast| contrast.token)
}

struct Side {
    /// What is still to be read, last first, each with its depth.
    pending: Vec<(Id, usize)>,
    /// The nodes above the front.
    path: Vec<Id>,
}

impl Side {
    fn front(&mut self) -> Option<Id> {
        let &(id, depth) = self.pending.last()?;
        self.path.truncate(depth);
        Some(id)
    }

    /// Replaces the front by its reading, or else by its children.
    fn open(&mut self, judged: &Judged<'_>) {
        let Some((id, depth)) = self.pending.pop() else { return };
        let reading = judged.settled(id);
        if reading != id {
            self.pending.push((reading, depth));
        } else if id.is_node() {
            self.path.push(id);
            self.pending.extend(judged.children(id).iter().rev().map(|&child| (child, depth + 1)));
        }
    }
}
