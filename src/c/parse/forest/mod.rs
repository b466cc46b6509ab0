//! The forest of a whole text, before any filtering.

pub(crate) mod grow;
pub(crate) mod node;

use std::path::Path;

use num_bigint::BigUint;

pub use self::node::{ForestNode, ForestNodeKind};

use self::grow::Grower;
use super::{ANONYMOUS, conclude, load};
use crate::c::error::Error;
use crate::c::filters::trace::{self, Trace};
use crate::c::filters::{self, Settings};
use crate::engine::forest::{self as packed, Id};
use crate::engine::glr::GlrError;
use crate::syntax::buffer::Tokens;
use crate::syntax::diagnostic::ErrorKind;
use crate::syntax::limits::{FOREST_NODES, FOREST_NODES_PER_TOKEN};
use crate::syntax::options::{Engine, Options};
use crate::syntax::rule::Rule;
use crate::syntax::unit::{Input, Unit};

/// How many visits to nodes the count of survivors may take, beside two for each node.
const COUNT_BUDGET: usize = 4_000_000;

/// Every reading that the grammar gives a text, as a shared packed forest.
///
/// ```
/// use cforest::{ForestNodeKind::*, Rule};
///
/// let mut options = cforest::Options::default();
/// options.engine = cforest::Engine::GlrRaw;
/// let forest = cforest::forest("void f(void) { T * x; }", &options)?;
/// assert_eq!(forest.trees().to_string(), "2");
/// assert_eq!(forest.survivors(&[])?.to_string(), "1");
/// assert_eq!(forest.survivors(&[Rule::Scope])?.to_string(), "2");
///
/// let ambiguity = forest.nodes().find(|node| node.kind() == Ambiguity).unwrap();
/// assert_eq!((ambiguity.text(), ambiguity.start().column), (&b"T * x;"[..], 16));
/// let readings: Vec<_> = ambiguity.children().map(|reading| reading.kind()).collect();
/// assert!(readings.contains(&Production("declaration")));
/// assert!(readings.contains(&Production("expression_statement")));
/// # Ok::<(), cforest::Error>(())
/// ```
pub struct Forest {
    pub(crate) unit: Unit,
    pub(crate) nodes: packed::Forest,
    /// [`Id::TAKEN`] for an empty text.
    pub(crate) root: Id,
    /// Its engine is the one that built it.
    options: Options,
}

/// Builds the forest of a text. [`Engine::Glr`] gives it pruned, and any other engine raw.
pub fn forest(text: impl AsRef<[u8]>, options: &Options) -> Result<Forest, Error> {
    Forest::new(Input::Bytes(ANONYMOUS, text.as_ref().to_vec()), options)
}

/// Builds the forest of a file, as [`forest`] does of a text.
pub fn forest_of_file(path: impl AsRef<Path>, options: &Options) -> Result<Forest, Error> {
    Forest::new(Input::File(path.as_ref()), options)
}

/// Whether `glr` may have pruned by one of some rules. It cannot by those that need scopes.
pub(crate) fn may_prune(rules: &[Rule]) -> bool {
    rules.iter().any(|rule| !matches!(rule, Rule::Scope | Rule::Parameters))
}

fn grow_whole(tokens: &Tokens, engine: Engine, options: &Options) -> Result<(packed::Forest, Id), GlrError> {
    if tokens.count() == 0 {
        return Ok((Default::default(), Id::TAKEN));
    }
    let grown = Grower::new(engine, options).looking_ahead(&tokens.kinds).grow(&tokens.kinds, 0)?;
    Ok((grown.forest, grown.root))
}

impl Forest {
    #[doc(hidden)]
    pub fn new(input: Input<'_>, options: &Options) -> Result<Forest, Error> {
        let unit = load(input, options)?;
        let engine = if options.engine == Engine::Glr { Engine::Glr } else { Engine::GlrRaw };
        let options = Options { engine, ..options.clone() };
        match grow_whole(&unit.tokens, engine, &options) {
            Ok((nodes, root)) => Ok(Forest { unit, nodes, root, options }),
            Err(error) => {
                let error = conclude::conclude(unit, Err(error.into()), &options).err();
                Err(error.unwrap_or_else(|| Error::failure(ErrorKind::Disagreement, "a refusal gave a tree".into())))
            }
        }
    }

    /// The exact number of its trees.
    pub fn trees(&self) -> Count {
        Count(packed::count::trees(&self.nodes, self.root))
    }

    /// How many trees the filtering pass leaves, with the rules in `without` switched off. With
    /// none off, that is 1 for a valid text and 0 for any other.
    ///
    /// A rule that is off does not prune either, so a pruned forest gives the same count as a raw one.
    pub fn survivors(&self, without: &[Rule]) -> Result<Count, Error> {
        let count = filters::count::survivors;
        if self.options.engine == Engine::Glr && may_prune(without) {
            let (nodes, root) = grow_whole(&self.unit.tokens, Engine::GlrRaw, &self.options).map_err(|_| {
                let message = format!(
                    "that count needs the raw forest, which is past its limit of {FOREST_NODES} nodes and {FOREST_NODES_PER_TOKEN} more a token"
                );
                Error::failure(ErrorKind::Limit, message)
            })?;
            return self.within_budget(&nodes, root, without, count).map(Count);
        }
        self.within_budget(&self.nodes, self.root, without, count).map(Count)
    }

    /// What the rules that are not in `without` make of each ambiguity.
    pub(crate) fn trace(&self, without: &[Rule]) -> Result<Trace, Error> {
        self.within_budget(&self.nodes, self.root, without, trace::without_rules)
    }

    fn within_budget<T>(
        &self,
        nodes: &packed::Forest,
        root: Id,
        without: &[Rule],
        pass: fn(&packed::Forest, Id, &Tokens, Settings, usize) -> Option<T>,
    ) -> Result<T, Error> {
        let settings = Settings { without: without.iter().copied().collect(), ..Settings::from(&self.options) };
        let budget = COUNT_BUDGET + 2 * nodes.size();
        let message = || format!("counting the survivors is past the limit of {budget} steps; try a smaller text");
        pass(nodes, root, &self.unit.tokens, settings, budget)
            .ok_or_else(|| Error::failure(ErrorKind::Limit, message()))
    }

    /// The node of the whole text, unless that has no tokens.
    pub fn root(&self) -> Option<ForestNode<'_>> {
        self.root.is_node().then_some(ForestNode { forest: self, id: self.root })
    }

    /// Every production and ambiguity that is part of some tree, once, and after its children.
    pub fn nodes(&self) -> impl Iterator<Item = ForestNode<'_>> {
        self.nodes.reachable(self.root).into_iter().map(|id| ForestNode { forest: self, id })
    }

    /// How many tokens the text has.
    pub fn token_count(&self) -> usize {
        self.unit.tokens.count() as usize
    }

    /// How many nodes are part of some tree.
    pub fn node_count(&self) -> usize {
        self.nodes().count()
    }

    /// How many of those have several readings.
    pub fn ambiguity_count(&self) -> usize {
        self.nodes().filter(|node| node.kind() == ForestNodeKind::Ambiguity).count()
    }
}

impl std::fmt::Debug for Forest {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Forest({:?}, {} nodes)", self.unit.name, self.nodes.size())
    }
}

/// A number of trees, which may have thousands of digits. It displays in decimal.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(pub(crate) BigUint);

impl Count {
    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }
}

impl std::fmt::Display for Count {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}
