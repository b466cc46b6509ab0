//! The filtering pass: it walks the forest from left to right, applies the standard's rules to each
//! reading, and builds the tree of the one that survives.
//!
//! Each rule has a file, which says at which productions it acts, what it checks there, and in what
//! words it explains a removal. The walk itself is the engine's, in `src/engine/filter/`.

// The rules.
mod assertions;
mod atomic;
mod dangling_else;
mod definitions;
mod parameters;
mod scope;
mod specifiers;

// What the rules share.
mod declaration;
mod judge;
mod removal;
mod scopes;
mod script;

// What can be asked of a forest.
mod build;
pub mod count;
pub mod trace;
pub mod unknown;

pub use build::{Filter, FilterError};
pub use judge::Settings;
pub use removal::{Removal, Subject};
pub use script::{Script, Scripts};

use crate::c::tables::general::Checkpoint;
use crate::syntax::token::TokenKind;

/// Each of these adds its actions to the script of a production. [`script::Point`] says what their order means.
const RULES: [fn(&mut script::Draft); 8] = [
    declaration::attach,
    scope::attach,
    specifiers::attach,
    parameters::attach,
    atomic::attach,
    dangling_else::attach,
    definitions::attach,
    assertions::attach,
];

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
