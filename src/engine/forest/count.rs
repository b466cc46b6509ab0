//! How many trees a forest holds.

use num_bigint::BigUint;

use super::{Forest, Form, Id};

/// The exact number of trees under a root.
pub fn trees(forest: &Forest, root: Id) -> BigUint {
    let nodes = forest.reachable(root);
    // A count can have as many digits as the input has tokens, so each is dropped after its last use.
    let mut uses = vec![0u32; forest.size()];
    let inner = |id: Id| forest.children(id).into_iter().filter(|child| child.is_node());
    nodes.iter().flat_map(|&id| inner(id)).for_each(|child| uses[child.index() as usize] += 1);
    let mut counts = vec![BigUint::ZERO; forest.size()];
    for &id in &nodes {
        let factors = inner(id).map(|child| &counts[child.index() as usize]);
        let count = if forest.node(id).form == Form::Packed { factors.sum() } else { factors.product() };
        counts[id.index() as usize] = count;
        for child in inner(id).map(|child| child.index() as usize) {
            uses[child] -= 1;
            if uses[child] == 0 {
                counts[child] = BigUint::ZERO;
            }
        }
    }
    if root.is_node() { std::mem::take(&mut counts[root.index() as usize]) } else { BigUint::from(1u8) }
}
