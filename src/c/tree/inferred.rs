//! What [`Options::infer_types`](crate::Options::infer_types) decided, as a tree reports it.

use super::{Occurrence, Tree};
use crate::syntax::unit::Basis;

/// A name that has no declaration, and what it was taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inferred<'t> {
    /// Its first use.
    pub first: Occurrence<'t>,
    /// Whether it was taken for a type, or else for a value.
    pub is_type: bool,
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
        let assumptions = self.unit.assumptions.iter();
        assumptions
            .filter_map(|it| Some(Inferred { first: self.occurrence(it.token)?, is_type: it.is_type, basis: it.basis }))
    }

    /// The headers that could not be found, and that `infer_types` went without.
    pub fn skipped_includes(&self) -> &[String] {
        &self.unit.skipped_includes
    }
}
