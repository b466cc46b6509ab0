//! What became of a node in a state.
//!
//! Most nodes are entered in one state, and soon after their neighbours. So a node's first value is
//! found by the node's index, which stays in the cache where a large hash table does not.

use std::hash::Hash;

use hashbrown::HashMap;

use crate::engine::forest::{Form, Id, Node};

/// Whether a node is worth remembering. One of few tokens is quicker to walk again, unless it is packed.
#[inline]
pub fn is_worthwhile(node: &Node) -> bool {
    node.form == Form::Packed || node.end - node.start >= 16
}

pub struct Memo<S, V> {
    /// For each node, a place in `firsts`. It counts only if the entry there names the node, so
    /// forgetting need not touch it.
    places: Vec<u32>,
    firsts: Vec<(Id, S, V)>,
    others: HashMap<(Id, S), V>,
}

impl<S, V> Default for Memo<S, V> {
    fn default() -> Self {
        Memo { places: Vec::new(), firsts: Vec::new(), others: HashMap::new() }
    }
}

impl<S: Copy + Eq + Hash, V: Copy> Memo<S, V> {
    #[inline]
    fn first(&self, node: Id) -> Option<&(Id, S, V)> {
        let place = *self.places.get(node.index() as usize)?;
        self.firsts.get(place as usize).filter(|first| first.0 == node)
    }

    #[inline]
    pub fn get(&self, node: Id, state: S) -> Option<V> {
        let &(_, first_state, value) = self.first(node)?;
        if first_state == state { Some(value) } else { self.others.get(&(node, state)).copied() }
    }

    /// The node must have no value in this state yet.
    #[inline]
    pub fn insert(&mut self, node: Id, state: S, value: V) {
        if self.first(node).is_some() {
            self.others.insert((node, state), value);
            return;
        }
        let index = node.index() as usize;
        if index >= self.places.len() {
            self.places.resize(index + 1, 0);
        }
        // There is one entry for a node at most, and a node's index has 31 bits.
        self.places[index] = self.firsts.len() as u32;
        self.firsts.push((node, state, value));
    }

    /// Drops every value. Its time depends only on what was inserted since the last call.
    pub fn forget(&mut self) {
        self.firsts.clear();
        if !self.others.is_empty() {
            self.others = HashMap::new();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_answers_as_a_hash_table_does() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut memo, mut table) = (Memo::default(), HashMap::new());
        for value in 0..20_000 {
            if random.u8(..100) == 0 {
                memo.forget();
                table.clear();
            }
            let (node, state) = (Id::of_token(random.u32(..30)), random.u8(..3));
            assert_eq!(memo.get(node, state), table.get(&(node, state)).copied());
            if table.try_insert((node, state), value).is_ok() {
                memo.insert(node, state, value);
            }
        }
    }
}
