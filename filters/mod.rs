//! The filtering pass: it walks the forest from left to right, applies the standard's rules to each
//! reading, and builds the tree of the one that survives.
//!
//! Each rule has a file. `script` says at which point of which production each rule looks, and
//! three drivers run those scripts: `walk` builds the tree, `decide` tries every reading of a packed
//! node, and `count` counts survivors.

mod atomic;
mod build;
#[path = "../src/engine/filter/count.rs"]
pub mod count;
mod dangling_else;
#[path = "../src/engine/filter/decide.rs"]
mod decide;
mod definitions;
mod judge;
mod parameters;
mod scope;
mod script;
mod specifiers;
pub mod trace;

pub use build::{Filter, FilterError};
pub use judge::{Removal, Settings};
pub use script::{Script, Scripts};

use crate::c::tables::general::Checkpoint;
use crate::syntax::token::TokenKind;

/// Whether the `glr` engine keeps a stack that has just reduced the tokens `start..end`. It drops
/// only readings that a rule which needs no scope would remove in the pass.
#[inline]
pub fn keeps(checkpoint: Option<Checkpoint>, kinds: &[TokenKind], start: u32, end: u32, settings: &Settings) -> bool {
    let (start, end) = (start as usize, end as usize);
    match checkpoint {
        None => true,
        Some(Checkpoint::WholeSpecifiers) => specifiers::may_be_whole(&kinds[start..end], settings),
        Some(Checkpoint::BeforeDeclarationList) => definitions::may_go_on(&kinds[start..end], kinds[end]),
    }
}

#[cfg(test)]
mod testing {
    use crate::{Options, Rule};

    /// How many trees of a text survive with all the rules, and without one.
    pub fn survivors(text: &str, without: Rule) -> (String, String) {
        let forest = crate::forest(text, &Options { engine: crate::Engine::GlrRaw, ..Options::default() }).unwrap();
        (forest.survivors(&[]).unwrap().to_string(), forest.survivors(&[without]).unwrap().to_string())
    }

    pub fn accepts(text: &str, standard: &str) -> bool {
        let options = Options { standard: standard.parse().unwrap(), cross_check: true, ..Options::default() };
        let result = crate::parse(text, &options);
        assert!(result.as_ref().err().is_none_or(|error| error.kind() == crate::ErrorKind::Syntax), "{result:?}");
        result.is_ok()
    }
}
