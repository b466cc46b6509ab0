//! The name lookup that the rules of C++ share (3.4).
//!
//! It finds out what kind of thing a name is. That takes namespaces, bases and typedefs, and now and then the
//! choice of a specialization. It never takes overload resolution: where only that could tell, a name has several
//! kinds.

mod meaning;
mod terms;

mod scopes;

mod members;
mod search;
mod specializations;

pub use meaning::{Kinds, Meaning};
pub use scopes::{Change, Scope, ScopeKind, Symbols};
pub use terms::{Sizes, Tag, Term, builtin};
