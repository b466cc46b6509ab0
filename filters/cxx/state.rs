//! What the filtering pass hands down into a node, and what it gets back.

use super::symbols::{Meaning, Scope, Tag, Term};
use crate::cxx::tables::Production;
use crate::cxx::terminal::Terminal;
use crate::syntax::buffer::Name;

/// What the next name is there for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Use {
    #[default]
    Value,
    /// After `.` or `->`.
    Member,
    Type,
    /// After `typename`.
    Typename,
    /// After `struct` or `enum`, or as a base.
    Tag,
    /// Before `::`.
    Qualifier,
    Namespace,
    /// The name of a declarator.
    Declarator,
    /// The name of a class, an enumerator or a namespace where it is declared.
    Defined,
    /// After `~`.
    Destructor,
    /// A member or a base that a constructor initializes.
    Initialized,
    /// Any kind will do, as in a using-declaration.
    Any,
}

/// What a declaration is a part of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Place {
    #[default]
    Namespace,
    Class,
    Block,
    Parameter,
    TemplateParameter,
    TypeId,
}

/// The specifiers of a declaration so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Specifiers {
    /// The type that a name, a class or an enumeration gives.
    pub named: Term,
    /// The keywords of a built-in type.
    pub words: u16,
    /// `const` (1), `volatile` (2) and `__restrict` (8).
    pub qualifiers: u8,
    /// Whether an attribute such as `vector_size` makes another type of it.
    pub is_altered: bool,
    pub is_typedef: bool,
    pub is_friend: bool,
    /// Whether they have `class`, `struct`, `union` or `enum`.
    pub has_tag: bool,
    /// Whether they have anything but attributes.
    pub is_any: bool,
}

/// All that the outcome of a node depends on, beside the table of symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Context {
    pub scope: Scope,
    pub place: Place,
    pub specifiers: Specifiers,
    pub usage: Use,
    /// What stands before the `::` that the next name follows.
    pub qualifier: Term,
    /// The type of what stands before the `.` that the next name follows.
    pub object: Term,
    /// The class template whose arguments are being read.
    pub template: Term,
    /// The value of the enumerator before this one, or the list of the template parameters or arguments before it.
    pub previous: Term,
    /// Whether the name is that of a declarator or of a class being defined, or is a qualifier of that.
    pub is_entering: bool,
    /// Whether a class is open, whose later members a body or a default argument will see.
    pub is_in_class: bool,
    /// Whether a `>` would end the arguments or the parameters of a template.
    pub is_in_angles: bool,
    /// Few expressions need their value or their type worked out.
    pub wants_constant: bool,
    pub wants_type: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Identifier,
    TemplateId,
    Operator,
    Conversion,
    Destructor,
}

/// A name, with or without a qualifier.
#[derive(Clone, Copy, Debug)]
pub struct Named {
    pub name: Name,
    /// The first token after the qualifier.
    pub token: u32,
    pub form: Form,
    pub qualifier: Term,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, Debug)]
pub struct Operand {
    pub ty: Term,
    pub constant: Term,
    /// Whether it has anything in it that depends on a template parameter.
    pub is_dependent: bool,
}

impl Operand {
    pub const UNKNOWN: Operand = Operand { ty: Term::UNKNOWN, constant: Term::UNKNOWN, is_dependent: false };
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Declarator {
    pub named: Option<Named>,
    /// The scope of what follows a name that has a qualifier.
    pub entered: Option<Scope>,
    /// The scope of the parameters, if it declares a function.
    pub parameters: Option<Scope>,
    /// The index of its outermost [`Derivation`].
    pub outermost: Option<u32>,
}

/// A step from one type to the next in a declarator, such as "pointer to".
#[derive(Clone, Copy, Debug)]
pub struct Derivation {
    pub tag: Tag,
    /// The length of an array, the parameters of a function, or the class of a member.
    pub detail: Term,
    pub qualifiers: u8,
    /// The index of the step that is nearer to the name.
    pub inner: Option<u32>,
}

/// What a node yields.
#[derive(Clone, Copy, Debug)]
pub enum Value {
    None,
    Named(Named),
    Operand(Operand),
    Specifiers(Specifiers),
    /// By its index among the declarators of the piece.
    Declarator(u32),
    Derivation(Derivation),
    Term(Term),
    /// The scope that the head of a namespace or of a class opens.
    Scope(Scope),
    /// The type that the head of a class defines, and the scope around the definition.
    Defined(Term, Scope),
    /// The index of the innermost open namespace or linkage specification.
    Level(u32),
}

/// A node whose children are being visited.
pub struct Frame {
    pub production: &'static Production,
    pub start: u32,
    pub end: u32,
    /// The context for its next child.
    pub context: Context,
    /// Where the values of its children start on the stack.
    pub values: usize,
    /// The first token of the qualifier that it has just read.
    pub path: Option<u32>,
    /// The operator of a binary expression, or the `...` of a function declarator.
    pub operator: Option<Terminal>,
}
