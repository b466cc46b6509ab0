//! What lookup finds out about a name.

use std::ops::BitOr;

use super::terms::Term;
use crate::syntax::arena::UNDECLARED;

/// A set of kinds of name. A name that lookup is sure of has one, and an undeclared name none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Kinds(u8);

impl Kinds {
    pub const NONE: Kinds = Kinds(0);
    pub const NAMESPACE: Kinds = Kinds(1);
    pub const TYPE: Kinds = Kinds(2);
    pub const CLASS_TEMPLATE: Kinds = Kinds(4);
    /// An overload set that has a template.
    pub const FUNCTION_TEMPLATE: Kinds = Kinds(8);
    pub const VALUE: Kinds = Kinds(16);
    /// The name of a class template inside itself, which is a template before `<`, and else a type (14.6.1).
    pub const INJECTED: Kinds = Kinds(32);
    /// A member of a class that depends on a template parameter.
    pub const DEPENDENT: Kinds = Kinds(64);

    /// What lookup considers after `struct` and in a base (3.4.4).
    pub const TYPES: Kinds = Kinds(2 | 4 | 32);
    /// What it considers before `::` (3.4.3 §1).
    pub const QUALIFIERS: Kinds = Kinds(1 | 2 | 4 | 32);
    pub const VALUES: Kinds = Kinds(8 | 16);
    pub const TEMPLATES: Kinds = Kinds(4 | 8);
    pub const ALL: Kinds = Kinds(63);

    pub fn meets(self, other: Kinds) -> bool {
        self.0 & other.0 != 0
    }

    pub fn within(self, other: Kinds) -> Kinds {
        Kinds(self.0 & other.0)
    }

    pub fn without(self, other: Kinds) -> Kinds {
        Kinds(self.0 & !other.0)
    }
}

impl BitOr for Kinds {
    type Output = Kinds;

    fn bitor(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Meaning {
    pub kinds: Kinds,
    /// The token that declares it.
    pub token: u32,
    /// The namespace, the type or the template that it names, or the type of a value.
    pub ty: Term,
    /// The value of a constant.
    pub constant: Term,
}

impl Meaning {
    pub const NONE: Meaning = Meaning::unknown(Kinds::NONE);

    pub const fn new(kinds: Kinds, token: u32, ty: Term) -> Meaning {
        Meaning { kinds, token, ty, constant: Term::UNKNOWN }
    }

    /// A name of which no more than its possible kinds is known.
    pub const fn unknown(kinds: Kinds) -> Meaning {
        Meaning::new(kinds, UNDECLARED, Term::UNKNOWN)
    }

    pub fn is_found(self) -> bool {
        self.kinds != Kinds::NONE
    }

    /// Whether it is certainly a value or an overload set.
    pub fn is_value(self) -> bool {
        self.is_found() && self.kinds.without(Kinds::VALUES) == Kinds::NONE
    }
}
