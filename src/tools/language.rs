//! Reads an input as C or as C++, by the standard in its options.

use std::io::{self, Write};
use std::path::Path;

use super::lists;
use crate::c::error::Error;
use crate::syntax::options::Options;
use crate::syntax::rule::RuleSet;
use crate::syntax::standard::Standard;
use crate::syntax::unit::Input;
use crate::{c, cxx};

/// Whether a file's name says that it is C++. `.C` does not, since old DOS code has it.
pub fn has_cxx_suffix(path: &Path) -> bool {
    path.extension().is_some_and(|suffix| ["cc", "cpp", "cxx", "ii", "hpp"].iter().any(|known| suffix == *known))
}

/// Makes the standard that of C++ if the file's suffix is to decide, and says so.
pub fn follow_suffix(options: &mut Options, path: &Path) {
    if options.follows_suffix && has_cxx_suffix(path) {
        options.standard = Standard::GnuCxx03;
    }
}

/// The error of a text of C++, for code that needs no partial tree.
pub(super) fn plain(error: cxx::Error) -> Error {
    Error::new(error.kind, error.diagnostics, None)
}

/// The tree of either language.
pub enum AnyTree {
    /// One of C.
    C(c::tree::Tree),
    /// One of C++.
    Cxx(cxx::Tree),
}

impl AnyTree {
    /// Parses an input in the language of the options.
    pub fn parse(input: Input<'_>, options: &Options) -> Result<AnyTree, Error> {
        match options.standard.is_cxx() {
            true => cxx::parse::parse_input(input, options).map(AnyTree::Cxx).map_err(plain),
            false => c::parse::parse_input(input, options, RuleSet::NONE).map(AnyTree::C),
        }
    }

    /// What `--infer-types` decided in a result, as lines of notes.
    pub fn notes(result: &Result<AnyTree, Error>) -> String {
        match result {
            Ok(AnyTree::C(tree)) => lists::inferences(tree),
            Ok(AnyTree::Cxx(_)) => String::new(),
            Err(error) => error.partial_tree().map(lists::inferences).unwrap_or_default(),
        }
    }

    /// Writes the outline.
    pub fn write_outline(&self, out: &mut impl Write) -> io::Result<()> {
        match self {
            AnyTree::C(tree) => write!(out, "{tree}"),
            AnyTree::Cxx(tree) => write!(out, "{tree}"),
        }
    }

    /// Writes it as JSON.
    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        match self {
            AnyTree::C(tree) => tree.write_json(out),
            AnyTree::Cxx(tree) => tree.write_json(out),
        }
    }

    /// Writes it as source, with every grouping explicit or not.
    pub fn write_source(&self, is_parenthesized: bool, out: &mut impl Write) -> io::Result<()> {
        match (self, is_parenthesized) {
            (AnyTree::C(tree), true) => write!(out, "{}", tree.to_parenthesized_c()),
            (AnyTree::C(tree), false) => write!(out, "{}", tree.to_c()),
            (AnyTree::Cxx(tree), true) => write!(out, "{}", tree.to_parenthesized_cxx()),
            (AnyTree::Cxx(tree), false) => write!(out, "{}", tree.to_cxx()),
        }
    }

    /// Writes a line for each identifier, with its place, its role and the place of its declaration.
    pub fn write_names(&self, out: &mut impl Write) -> io::Result<()> {
        match self {
            AnyTree::C(tree) => lists::write_names(tree, out),
            AnyTree::Cxx(tree) => {
                let names = tree.names().map(|name| (name.token, name.role(), name.declaration().map(|it| it.token)));
                lists::write_roles(&tree.unit, names, out)
            }
        }
    }
}
