//! A fixed set of words, written as one string.

use std::sync::OnceLock;

use hashbrown::HashSet;

pub struct Words {
    /// The words, with a space between each two.
    list: &'static str,
    set: OnceLock<HashSet<&'static str>>,
}

impl Words {
    pub const fn new(list: &'static str) -> Words {
        Words { list, set: OnceLock::new() }
    }

    pub fn has(&self, word: &str) -> bool {
        self.set.get_or_init(|| self.list.split(' ').collect()).contains(word)
    }
}
