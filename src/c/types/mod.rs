//! The type of each declared name, folded from its specifiers and its declarator, after
//! *Techniques for parsing C declarators*.
//!
//! ```
//! let tree = cforest::parse("void (*signal(int, void (*)(int)))(int);", &Default::default())?;
//! let types = tree.types();
//! let signal = types.names().next().unwrap();
//! assert_eq!(signal.ty.to_string(), "void (*(int, void (*)(int)))(int)");
//! assert_eq!(
//!     signal.ty.english(),
//!     "function (int, pointer to function (int) returning void) \
//!      returning pointer to function (int) returning void"
//! );
//! # Ok::<(), cforest::Error>(())
//! ```
//!
//! A typedef name stays a name, and no expression is evaluated.

mod attributes;
mod check;
mod english;
mod fold;
mod spell;

use hashbrown::{HashMap, HashSet};

use crate::c::ast::{Declarator, Expression, Specifier, TypeName, Typed};
use crate::c::tree::{Node, NodeKind as K, Occurrence, Tree};
use crate::syntax::diagnostic::Diagnostic;
use crate::syntax::token::TokenKind;
use check::Shape;
use fold::{Form, Layer};

/// The types of a tree.
pub struct Types<'t> {
    tree: &'t Tree,
    /// For each declared name's token, the node that has its whole declarator. For a name in an
    /// old-style list that is the declaration below the list.
    holders: HashMap<u32, Node<'t>>,
    /// What each holder's type is at the top, seen through typedef names.
    shapes: HashMap<Node<'t>, Shape>,
    /// The names of parameters that others depend on, as in `(int n, int a[n])`.
    needed: HashSet<u32>,
    errors: Vec<(u32, Diagnostic)>,
}

/// A name that is declared, with its type.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Declared<'a> {
    /// An object, function, parameter, enumerator, typedef name or member.
    pub name: Occurrence<'a>,
    /// Its scope. For a member, that of its structure.
    pub scope: Scope,
    /// Its type. A parameter's is adjusted, so that an array or a function is a pointer.
    pub ty: Type<'a>,
}

/// A kind of scope (6.2.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scope {
    /// Outside every block and list of parameters.
    File,
    /// In a block, or among the parameters of a definition.
    Block,
    /// Among the parameters of any other function declarator.
    Prototype,
}

/// A type: some derivations from a base that specifiers give. It displays as a C type name.
#[derive(Clone)]
pub struct Type<'a> {
    types: &'a Types<'a>,
    /// Type specifiers and qualifiers. No type specifier means `int`.
    base: Vec<Node<'a>>,
    /// Attributes of the declaration that change its type.
    attributes: Vec<Node<'a>>,
    is_constexpr: bool,
    /// The initializer, where that gives the type.
    inferred_from: Option<Node<'a>>,
    /// The outermost first, as in "pointer to array of".
    layers: Vec<Layer<'a>>,
}

/// One step from a type to the one that it is derived from (6.2.5 §20).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Derivation<'a> {
    /// A pointer to it.
    #[non_exhaustive]
    Pointer {
        /// The pointer's own, in their plain spelling, such as `restrict`.
        qualifiers: Vec<&'a str>,
        /// Whether it is the `^` of one of Apple's blocks.
        is_block: bool,
    },
    /// An array of it.
    #[non_exhaustive]
    Array {
        /// The number of elements, if it is written.
        size: Option<Expression<'a>>,
    },
    /// A function that returns it.
    #[non_exhaustive]
    Function {
        /// As they are written, which for `(void)` is none. `None` if there is no prototype.
        parameters: Option<Vec<Type<'a>>>,
        /// Whether they end in `...`.
        is_variadic: bool,
    },
}

impl Scope {
    /// Its name in the output of `cforest types`.
    pub fn name(self) -> &'static str {
        match self {
            Scope::File => "file",
            Scope::Block => "block",
            Scope::Prototype => "prototype",
        }
    }
}

impl Tree {
    /// Works out the types, in time that is linear in the text.
    pub fn types(&self) -> Types<'_> {
        let (holders, shapes, needed, errors) = Default::default();
        let mut types = Types { tree: self, holders, shapes, needed, errors };
        for node in self.postorder() {
            match node.kind() {
                K::Identifier => types.note_use(node),
                kind if fold::is_holder(kind) => types.note_holder(node),
                _ => {}
            }
        }
        types.errors.sort_by_cached_key(|error| error.0);
        types
    }
}

impl<'t> Types<'t> {
    /// Every declared name, in source order.
    pub fn names(&self) -> impl Iterator<Item = Declared<'_>> {
        let (mut open, mut names) = (vec![Scope::File], Vec::new());
        for item in self.tree.root().items() {
            match item {
                crate::c::tree::Item::Token(token, node)
                    if self.tree.unit.tokens.kind(token) == TokenKind::Identifier =>
                {
                    names.extend(open.last().map(|&scope| (Occurrence { token, node }, scope)));
                }
                item => fold::track_scope(item, &mut open),
            }
        }
        names.into_iter().filter_map(|(name, scope)| Some(Declared { name, scope, ty: self.declared_by(name)? }))
    }

    /// The type of an ordinary identifier, declared or in use, or of a member being declared.
    pub fn of(&self, name: Occurrence<'t>) -> Option<Type<'_>> {
        std::ptr::eq(name.node.tree, self.tree).then(|| self.declared_by(name.declaration().unwrap_or(name)))?
    }

    /// The type that a type name stands for.
    pub fn of_type_name(&self, type_name: TypeName<'t>) -> Type<'_> {
        self.fold(type_name.node())
    }

    /// Each declarator that gives no type, such as a function that returns an array, in source order.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.errors.iter().map(|error| &error.1)
    }

    fn declared_by<'a>(&'a self, name: Occurrence<'a>) -> Option<Type<'a>> {
        match (self.holders.get(&name.token), name.node.kind()) {
            (Some(&holder), _) if fold::is_parameter(holder) => Some(self.adjusted(holder)),
            (Some(&holder), _) => Some(self.fold(holder)),
            (None, K::Enumerator) => Some(self.enumerator(name.node)),
            (None, K::FunctionDeclarator) => Some(self.int()),
            _ => None,
        }
    }

    fn note_use(&mut self, identifier: Node<'t>) {
        let Some(declaration) = identifier.raw().declaration() else { return };
        let list = self.holders.get(&declaration).filter(|holder| holder.kind() == K::ParameterDeclaration);
        if list
            .and_then(|holder| holder.parent())
            .is_some_and(|list| list.tokens().contains(&identifier.tokens().start))
        {
            self.needed.insert(declaration);
        }
    }

    fn note_holder(&mut self, holder: Node<'t>) {
        let name = holder.children().find_map(Declarator::cast).map(Declarator::name);
        let (shape, error) = check::check(&self.fold(holder), holder, name);
        self.errors.extend(error);
        self.shapes.insert(holder, shape);
        self.holders.extend(name.filter(|name| name.node.kind() != K::MacroName).map(|name| (name.token, holder)));
        if holder.kind() == K::FunctionDefinition {
            let below = holder.children().filter(|child| child.kind() == K::Declaration).flat_map(Node::children);
            let named =
                below.filter_map(|holder| Some((Declarator::cast(holder.first_child()?)?.name().name(), holder)));
            let named: HashMap<&str, Node<'t>> = named.collect();
            let listed = fold::own_parameters(holder).into_iter().flat_map(Node::own_names);
            self.holders.extend(listed.filter_map(|name| Some((name.token, *named.get(name.name())?))));
        }
    }
}

impl<'a> Type<'a> {
    /// In English, as in `array [3] of pointer to const char`.
    pub fn english(&self) -> String {
        spell::expand(self, english::fragments)
    }

    /// The steps from this type down to its base.
    pub fn derivations(&self) -> impl Iterator<Item = Derivation<'a>> {
        self.layers.iter().filter_map(|layer| match layer.form {
            Form::Pointer { is_block } => Some(Derivation::Pointer {
                is_block,
                qualifiers: layer.extras.iter().filter_map(|&it| english::qualifier(it)).collect(),
            }),
            Form::Array(node) => Some(Derivation::Array { size: node.children().find_map(Expression::cast) }),
            Form::Function(node) => {
                let written = fold::parameters(node).filter(|_| !fold::takes_nothing(node));
                let parameters = fold::is_prototype(node).then(|| written.map(|it| self.types.fold(it)).collect());
                Some(Derivation::Function { parameters, is_variadic: node.own_token(TokenKind::Ellipsis).is_some() })
            }
            Form::Attributes => None,
        })
    }

    /// The type specifiers and qualifiers of its base. Implicit `int` has no specifier.
    pub fn base(&self) -> impl Iterator<Item = Specifier<'a>> {
        self.base.iter().copied().filter_map(Specifier::cast)
    }

    /// Whether its C spelling names this very type. That of a structure, union or enumeration
    /// without a tag makes another, like it.
    pub fn is_nameable(&self) -> bool {
        let mut pending = vec![self.clone()];
        while let Some(ty) = pending.pop() {
            if ty.base.iter().flat_map(|&node| spell::untagged(node)).next().is_some() {
                return false;
            }
            let lists = ty
                .layers
                .iter()
                .filter_map(|layer| if let Form::Function(node) = layer.form { Some(node) } else { None });
            pending.extend(lists.flat_map(fold::parameters).map(|parameter| self.types.fold(parameter)));
        }
        true
    }
}

impl std::fmt::Display for Type<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&spell::expand(self, spell::fragments))
    }
}

impl std::fmt::Debug for Type<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Type({self})")
    }
}

impl std::fmt::Debug for Types<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Types({:?})", self.tree)
    }
}
