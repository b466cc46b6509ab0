//! How a text is to be read.

use std::ffi::OsString;
use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use crate::syntax::encoding::Encoding;
use crate::syntax::preprocessor::FileCache;
use crate::syntax::source::Checkout;
use crate::syntax::standard::{Standard, UnknownName};
use crate::syntax::target::{Machine, System, Target};

/// How to read C or C++. The default is `gnu17` on the `glr` engine.
///
/// ```
/// let mut options = cforest::Options::default();
/// options.standard = cforest::Standard::C99;
/// options.pedantic = true;
/// assert!(cforest::parse("int x = 0b1;", &options).is_err());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Which keywords and rules apply.
    pub standard: Standard,
    /// Refuse extensions and the syntax of later standards, as gcc's `-pedantic-errors` does.
    pub pedantic: bool,
    /// Which parser gives the verdict.
    pub engine: Engine,
    /// Parse with a second engine too, and fail if the two differ in any way.
    pub cross_check: bool,
    /// Let `_Atomic (` be a qualifier and a parenthesis where no type specifier could stand.
    pub atomic_permissive: bool,
    /// Make selection and iteration statements blocks in C89 too.
    pub c99_scoping: bool,
    /// Know `__declspec`, `__int64`, `__try`, `__asm { }` and the rest of Microsoft's syntax.
    pub ms_extensions: bool,
    /// The target whose keywords, types and macros apply. Without one, they are the imitated compiler's.
    pub target: Option<Target>,
    /// The encoding of the files that have no byte-order mark. Without one, each file's bytes decide.
    pub encoding: Option<Encoding>,
    /// Parse without the headers: skip an `#include` that cannot be found, and work out which
    /// undeclared names are types or macros. [`Tree::inferred`](crate::Tree::inferred) tells what was decided.
    pub infer_types: bool,
    /// Search for a repair to suggest with each of the first errors. The search goes by the clock,
    /// so the hint may differ between runs; nothing else does.
    pub hints: bool,
    /// Use a second thread for a large text. The result is the same.
    pub parallel: bool,
    /// For the command: no standard was named, so a file with a suffix of C++ is read as `gnu++03`.
    #[doc(hidden)]
    pub follows_suffix: bool,
    /// Whether and how to preprocess.
    pub preprocessor: Preprocessor,
}

/// How a text is preprocessed. By default the built-in preprocessor does it, and imitates a compiler.
/// A text that no preprocessor could change is read as it is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preprocessor {
    /// Read the text as it is. A path that ends in `.i` implies this.
    pub skip: bool,
    /// A program to run in place of the built-in preprocessor, and its first arguments, such as `cc -E`.
    pub command: Vec<OsString>,
    /// The compiler that the built-in preprocessor imitates, and its flags. If empty: `$CC`, else `cc`,
    /// else a built-in profile.
    pub like: Vec<OsString>,
    /// Flags as gcc takes them, such as `-Iinclude` and `-DNDEBUG`.
    pub arguments: Vec<OsString>,
    /// The folder that relative paths in the flags start from, if not the current one.
    pub directory: Option<PathBuf>,
    /// How long `command`, or the compiler that is imitated, may run. The default is a minute.
    pub timeout: Duration,
    /// Where files come from, with the headers that earlier parses have read. Without one, each parse
    /// reads all its files from the disk.
    pub files: Option<FileCache>,
    /// Where [`Options::infer_types`] looks for a header that the search path lacks.
    pub checkout: Option<Checkout>,
    /// Whether inference is to skip every header but the system's.
    pub(crate) has_system_headers_only: bool,
}

impl Default for Preprocessor {
    fn default() -> Preprocessor {
        let (command, like, arguments) = Default::default();
        let timeout = Duration::from_secs(60);
        Preprocessor {
            skip: false,
            command,
            like,
            arguments,
            directory: None,
            timeout,
            files: None,
            checkout: None,
            has_system_headers_only: false,
        }
    }
}

/// All that changes what a token is. It comes from the options, and from the imitated compiler and its flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Dialect {
    pub standard: Standard,
    pub trigraphs: bool,
    pub encoding: Option<Encoding>,
    /// The target that the options name. Without one, the built-in types of every machine are known.
    pub target: Option<Target>,
    /// All of Microsoft's syntax.
    pub microsoft: bool,
    /// The habits of Microsoft's compiler that would break other code.
    pub msvc: bool,
    /// Parts of Microsoft's syntax that clang has a flag for.
    pub declspec: bool,
    pub asm_blocks: bool,
    /// Apple's blocks.
    pub blocks: bool,
    /// PowerPC's `vector`, `pixel` and `bool`.
    pub altivec: bool,
    /// AVR's address spaces.
    pub avr: bool,
    /// Whether `-fno-asm` has taken GNU's unreserved keywords away.
    pub lacks_gnu_keywords: bool,
}

impl Dialect {
    /// Adds the syntax of a target.
    pub fn add_target(&mut self, target: Target) {
        self.msvc |= target.system == System::Msvc;
        self.microsoft |= self.msvc;
        self.blocks |= target.system == System::Apple;
        self.altivec |= target.machine.is_powerpc();
        self.avr |= target.machine == Machine::Avr;
    }

    /// Whether it has tokens whose kind depends on those after them, so that they are known only at the end.
    pub fn has_contextual_tokens(self) -> bool {
        (self.microsoft || self.asm_blocks || self.blocks || self.altivec) && !self.standard.is_cxx()
    }
}

impl From<&Options> for Dialect {
    fn from(options: &Options) -> Dialect {
        let Options { standard, encoding, target, ms_extensions: microsoft, .. } = *options;
        let trigraphs = standard.has_trigraphs();
        let mut dialect = Dialect { standard, trigraphs, encoding, target, microsoft, ..Dialect::default() };
        target.into_iter().for_each(|target| dialect.add_target(target));
        dialect
    }
}

/// A way to get from tokens to the tree. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// GLR on the standard's grammar. Rules that need no scope prune the forest as it grows.
    #[default]
    Glr,
    /// GLR with nothing pruned before the filtering pass.
    GlrRaw,
    /// Deterministic LR with lexical feedback.
    Lr,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Engine] = &[Engine::Glr, Engine::GlrRaw, Engine::Lr];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Engine::Glr => "glr",
            Engine::GlrRaw => "glr-raw",
            Engine::Lr => "lr",
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Engine {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Engine, UnknownName> {
        Engine::ALL.iter().copied().find(|engine| engine.name() == name).ok_or(UnknownName("glr, glr-raw or lr"))
    }
}
