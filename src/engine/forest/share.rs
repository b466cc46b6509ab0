//! Makes a forest as small as sharing can.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::{Forest, Form, Id};

/// A copy of all that a root leads to, with equal nodes made one. The parser itself looks for an
/// equal node only among the latest few, so stacks that differ further down can each have their own.
pub fn shared(forest: &Forest, root: Id) -> (Forest, Id) {
    let mut copy = Copier::default();
    let mut ids = vec![Id::TAKEN; forest.size()];
    let renamed = |ids: &[Id], id: Id| if id.is_node() { ids[id.index() as usize] } else { id };
    for id in forest.reachable(root) {
        let (node, span) = (forest.node(id), forest.span(id));
        let mut children: Vec<Id> = forest.children(id).into_iter().map(|child| renamed(&ids, child)).collect();
        ids[id.index() as usize] = if node.form == Form::Packed {
            children.sort_unstable();
            children[1..].iter().fold(children[0], |all, &next| copy.node(0, Form::Packed, span.clone(), &[all, next]))
        } else {
            copy.node(node.production, Form::Listed, span, &children)
        };
    }
    (copy.forest, renamed(&ids, root))
}

#[derive(Default)]
struct Copier {
    forest: Forest,
    /// Each node with its hash.
    known: HashTable<(u64, Id)>,
    hasher: DefaultHashBuilder,
}

impl Copier {
    fn node(&mut self, production: u16, form: Form, span: Range<u32>, children: &[Id]) -> Id {
        let hash = self.hasher.hash_one((production, span.start, children));
        let is_same = |&(_, id): &(u64, Id)| {
            let node = self.forest.node(id);
            (node.production, node.form, node.start, self.forest.listed(node))
                == (production, form, span.start, children)
        };
        if let Some(&(_, id)) = self.known.find(hash, is_same) {
            return id;
        }
        let link = self.forest.lists.len();
        self.forest.lists.extend(children);
        let id = self.forest.add(production, form, span, link);
        self.known.insert_unique(hash, (hash, id), |&(hash, _)| hash);
        id
    }
}
