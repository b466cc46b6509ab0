//! The stated limits. Nesting has none: nothing recurses to the depth of the input.

/// The most bytes of a file, before and after preprocessing.
pub const MAX_BYTES: usize = 256 << 20;

/// The most errors reported for one file.
pub const MAX_ERRORS: usize = 1000;

/// The forest may have this many nodes, and [`FOREST_NODES_PER_TOKEN`] more for each token read.
pub const FOREST_NODES: usize = 6_000_000;
pub const FOREST_NODES_PER_TOKEN: usize = 16;
