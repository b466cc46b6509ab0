//! What an identifier does where it stands.

use std::fmt;

/// What an identifier does where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// A typedef name in use. In C++ it is any name of a type in use.
    Type,
    /// An identifier as an expression.
    Value,
    /// A typedef name being declared.
    TypedefDecl,
    /// An object, function, parameter or enumerator being declared.
    ValueDecl,
    /// The tag of a structure, union or enumeration. In C++ it is such a name being declared.
    Tag,
    /// A member, declared or used.
    Member,
    /// A label, defined or used.
    Label,
    /// Anything else, such as the name of an attribute.
    Other,
    /// A macro that has no definition, in a tree with inferred types.
    Macro,
    /// A template of C++, declared or used.
    Template,
    /// A namespace of C++, declared or used.
    Namespace,
}

impl Role {
    /// Its name in the output of `cforest names`.
    pub fn name(self) -> &'static str {
        match self {
            Role::Type => "type",
            Role::Value => "value",
            Role::TypedefDecl => "typedef-decl",
            Role::ValueDecl => "value-decl",
            Role::Tag => "tag",
            Role::Member => "member",
            Role::Label => "label",
            Role::Other => "other",
            Role::Macro => "macro",
            Role::Template => "template",
            Role::Namespace => "namespace",
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
