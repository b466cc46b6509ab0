//! What [`Options::infer_types`](crate::Options::infer_types) decided, as a tree reports it.

use std::path::PathBuf;

use super::{Node, NodeKind, Occurrence, Tree};
use crate::syntax::tree::json::{Guess, OwnedPlace};
use crate::syntax::unit::{Basis, Taken};

/// A name that has no declaration, and what it was taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inferred<'t> {
    /// Its first use.
    pub first: Occurrence<'t>,
    /// Whether it was taken for a type.
    pub is_type: bool,
    /// Whether it was taken for a macro. A name that is neither was taken for a value.
    pub is_macro: bool,
    /// Why.
    pub basis: Basis,
}

impl Tree {
    /// Each undeclared name, in the order of first use. There are none unless
    /// [`Options::infer_types`](crate::Options::infer_types) is set.
    ///
    /// ```
    /// let mut options = cforest::Options::default();
    /// options.infer_types = true;
    /// let tree = cforest::parse("int y = (T) - 1; T x;", &options)?;
    /// let inferred = tree.inferred().next().unwrap();
    /// assert_eq!((inferred.first.name(), inferred.is_type), ("T", true));
    /// assert_eq!(inferred.basis, cforest::Basis::Evidence);
    /// # Ok::<(), cforest::Error>(())
    /// ```
    pub fn inferred(&self) -> impl Iterator<Item = Inferred<'_>> {
        self.unit.inference.assumptions.iter().filter_map(|it| {
            let (is_type, is_macro) = (it.taken == Taken::Type, it.taken == Taken::Macro);
            Some(Inferred { first: self.occurrence(it.token)?, is_type, is_macro, basis: it.basis })
        })
    }

    /// The headers that could not be found, and that `infer_types` went without.
    pub fn skipped_includes(&self) -> &[String] {
        &self.unit.skipped_includes
    }

    /// The folders of the [`Checkout`](crate::Checkout) in which headers were found, in the order of first use.
    pub fn include_folders(&self) -> &[PathBuf] {
        &self.unit.include_folders
    }

    /// The declarations of headers that could not be read, and that `infer_types` went without. Each is of the
    /// kind [`NodeKind::Error`].
    pub fn unread_declarations(&self) -> impl Iterator<Item = Node<'_>> {
        let errors = self
            .postorder()
            .take_while(|_| self.unit.inference.has_unread_headers)
            .filter(|node| node.kind() == NodeKind::Error);
        errors.filter(|node| self.unit.header_end(node.tokens().start).is_some())
    }
}

impl Tree {
    /// The inferred names, as JSON has them.
    pub(super) fn guesses(&self) -> impl Iterator<Item = Guess<'_>> {
        self.inferred().map(|inferred| Guess {
            name: inferred.first.name(),
            is_type: inferred.is_type,
            is_macro: inferred.is_macro,
            basis: inferred.basis.name(),
            at: OwnedPlace(inferred.first.location()),
        })
    }
}
