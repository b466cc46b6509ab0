//! The stated limits. Nesting has none: nothing recurses to the depth of the input.

/// The most bytes of a file, before and after preprocessing.
pub const MAX_BYTES: usize = 256 << 20;

/// The most errors reported for one file.
pub const MAX_ERRORS: usize = 1000;

/// The forest may have this many nodes, and [`FOREST_NODES_PER_TOKEN`] more for each token read.
pub const FOREST_NODES: usize = 6_000_000;
pub const FOREST_NODES_PER_TOKEN: usize = 16;

/// How deep `#include` may nest, as in gcc.
pub const MAX_INCLUDE_DEPTH: usize = 200;

/// The most headers that a file may go without.
pub const MAX_MISSING: usize = 500;

/// The most tokens that the call of a macro may give, or hold at once in one list.
pub const MAX_EXPANSION_TOKENS: usize = 10_000_000;

/// The most steps of one outermost call of a macro, and of preprocessing one file. A step is about the
/// work of reading or copying one token.
pub const MAX_CALL_STEPS: u64 = 100_000_000;
pub const MAX_FILE_STEPS: u64 = 1_000_000_000;

/// The most bytes that `#` and `##` may make in one file.
pub const MAX_MADE_UP_BYTES: usize = 128 << 20;

/// The most bytes that one `#embed` may give.
pub const MAX_EMBEDDED_BYTES: usize = 32 << 20;

/// How often a file may enter a header, return from one, or change its line number.
pub const MAX_STRETCHES: usize = 1_000_000;

/// How many steps of tokens through macros are recorded for one file. After that, only outermost calls are.
pub const MAX_ORIGIN_STEPS: usize = 4_000_000;

/// The most bytes that one thread keeps of the headers of earlier files.
pub const MAX_CACHE_BYTES: usize = 64 << 20;

/// To choose among the readings of one declaration, inference may take so many steps, and
/// [`INFERENCE_STEPS_PER_NODE`] more for each node of its forest.
pub const INFERENCE_STEPS: usize = 100_000;
pub const INFERENCE_STEPS_PER_NODE: usize = 16;

/// The filtering pass of C++ may take so many steps, and [`LOOKUP_STEPS_PER_TOKEN`] more for each token read. A step
/// is about the work of visiting one node, or of looking into one scope.
#[cfg(feature = "cxx")]
pub const LOOKUP_STEPS: usize = 50_000_000;
#[cfg(feature = "cxx")]
pub const LOOKUP_STEPS_PER_TOKEN: usize = 200;

/// The most errors that are reported for one file of C++. Each costs a second parse of its declaration.
#[cfg(feature = "cxx")]
pub const MAX_CXX_ERRORS: usize = 50;
