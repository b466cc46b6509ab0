//! Folds a declarator into layers. It reads inside out: the declarator nearest the name is the
//! outermost layer of the type, so a walk from the root gives the layers from the base up.

use super::check::Shape;
use super::{Scope, Type, Types, attributes};
use crate::c::ast::{AbstractDeclarator, Attributes, Declarator, Expression, Typed};
use crate::c::tree::{Item, Node, NodeKind as K, Visit};
use crate::syntax::standard::Edition;
use crate::syntax::token::TokenKind as T;

#[derive(Clone)]
pub struct Layer<'t> {
    pub form: Form<'t>,
    /// Its qualifiers, and the attributes in it that change a type.
    pub extras: Vec<Node<'t>>,
}

#[derive(Clone, Copy)]
pub enum Form<'t> {
    /// `is_block` is for the `^` of Apple's blocks.
    Pointer {
        is_block: bool,
    },
    Array(Node<'t>),
    Function(Node<'t>),
    /// Attributes at the start of a parenthesized declarator, which are for the type so far.
    Attributes,
}

/// Whether a node holds one whole declarator, or could.
pub fn is_holder(kind: K) -> bool {
    matches!(
        kind,
        K::InitDeclarator | K::StructDeclarator | K::ParameterDeclaration | K::TypeName | K::FunctionDefinition
    )
}

pub fn is_parameter(holder: Node<'_>) -> bool {
    let above = holder.parent().and_then(Node::parent);
    holder.kind() == K::ParameterDeclaration
        || holder.kind() == K::InitDeclarator && above.is_some_and(|above| above.kind() == K::FunctionDefinition)
}

fn is_declarator(node: &Node<'_>) -> bool {
    Declarator::cast(*node).is_some() || AbstractDeclarator::cast(*node).is_some()
}

/// The declarators of a holder, from the whole one in to its name.
fn declarators(holder: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::successors(Some(holder), |outer| outer.children().find(is_declarator)).skip(1)
}

/// The specifiers that go with a holder, and the attributes among them.
pub fn specifiers(holder: Node<'_>) -> impl Iterator<Item = Node<'_>> + Clone {
    let is_listed = matches!(holder.kind(), K::InitDeclarator | K::StructDeclarator);
    let owner = holder.parent().filter(|_| is_listed).unwrap_or(holder);
    owner.children().take_while(|child| !is_declarator(child) && !is_holder(child.kind()))
}

pub fn keyword(node: Node<'_>) -> T {
    node.tree.unit.tokens.kind(node.tokens().start)
}

pub fn is_type_specifier(node: &Node<'_>) -> bool {
    matches!(node.kind(), K::TypeSpecifier | K::TypedefName | K::StructOrUnionSpecifier | K::EnumSpecifier)
        || matches!(node.kind(), K::AtomicTypeSpecifier | K::TypeofSpecifier | K::BitIntSpecifier | K::MacroType)
}

/// The parameters of a function declarator, without GNU's forward declarations.
pub fn parameters(function: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let forward = function.own_tokens().filter(|&token| function.tree.unit.tokens.kind(token) == T::Semicolon).last();
    function
        .children()
        .filter(move |child| child.kind() == K::ParameterDeclaration && Some(child.tokens().start) > forward)
}

pub fn is_prototype(function: Node<'_>) -> bool {
    parameters(function).next().is_some()
        || function.own_token(T::Ellipsis).is_some()
        || function.tree.unit.dialect.standard.edition() >= Edition::C23
}

/// Whether the list is `(void)`.
pub fn takes_nothing(function: Node<'_>) -> bool {
    parameters(function).all(|parameter| parameter.tokens().len() == 1 && keyword(parameter) == T::Void)
}

/// The function declarator whose parameters a definition's body sees.
pub fn own_parameters(definition: Node<'_>) -> Option<Node<'_>> {
    declarators(definition).filter(|declarator| declarator.kind() == K::FunctionDeclarator).last()
}

/// Whether a function declarator is the one that [`own_parameters`] gives.
pub fn is_of_definition(function: Node<'_>) -> bool {
    let is_plain = |inner: Node<'_>| {
        matches!(inner.kind(), K::IdentifierDeclarator | K::ParenthesizedDeclarator | K::AttributedDeclarator)
    };
    let mut above = std::iter::successors(function.parent(), |node| node.parent());
    function.kind() == K::FunctionDeclarator
        && declarators(function).all(is_plain)
        && above.find(|node| !is_declarator(node)).is_some_and(|holder| holder.kind() == K::FunctionDefinition)
}

/// Keeps the stack of open scopes during a walk.
pub fn track_scope(item: Item<'_>, open: &mut Vec<Scope>) {
    let is_block = |node: Node<'_>| {
        matches!(node.kind(), K::CompoundStatement | K::BlockLiteral)
            || node.kind() == K::Declaration
                && node.parent().is_some_and(|parent| parent.kind() == K::FunctionDefinition)
    };
    let is_function = |node: Node<'_>| matches!(node.kind(), K::FunctionDeclarator | K::AbstractFunctionDeclarator);
    match item {
        Item::Visit(Visit::Enter(node)) if is_block(node) => open.push(Scope::Block),
        Item::Token(token, node) if is_function(node) && node.tree.unit.tokens.kind(token) == T::LeftParen => {
            open.push(if is_of_definition(node) { Scope::Block } else { Scope::Prototype });
        }
        Item::Visit(Visit::Leave(node))
            if is_block(node) || is_function(node) && node.own_token(T::LeftParen).is_some() =>
        {
            open.pop();
        }
        _ => {}
    }
}

fn extras(node: Node<'_>) -> Vec<Node<'_>> {
    let of = |child| {
        attributes::that_change_a_type(child, true).chain(Some(child).filter(|it| it.kind() == K::TypeQualifier))
    };
    node.children().flat_map(of).collect()
}

fn layers(holder: Node<'_>) -> Vec<Layer<'_>> {
    let (mut layers, mut trailing) = (Vec::new(), Vec::new());
    for declarator in declarators(holder) {
        let extras = extras(declarator);
        match declarator.kind() {
            K::PointerDeclarator | K::AbstractPointerDeclarator => {
                let stars = std::iter::successors(declarator.first_child(), |star| {
                    star.last_child().filter(|it| it.kind() == K::Pointer)
                });
                layers.extend(stars.map(|star| Layer {
                    form: Form::Pointer { is_block: keyword(star) == T::BlockCaret },
                    extras: self::extras(star),
                }));
            }
            K::ArrayDeclarator | K::AbstractArrayDeclarator => {
                layers.push(Layer { form: Form::Array(declarator), extras })
            }
            K::FunctionDeclarator | K::AbstractFunctionDeclarator => {
                layers.push(Layer { form: Form::Function(declarator), extras: std::mem::take(&mut trailing) });
            }
            K::AttributedDeclarator | K::AbstractAttributedDeclarator => {
                trailing.splice(..0, attributes::after_parameters(declarator));
            }
            K::ParenthesizedDeclarator | K::AbstractParenthesizedDeclarator if !extras.is_empty() => {
                layers.push(Layer { form: Form::Attributes, extras });
            }
            _ => {}
        }
    }
    layers.reverse();
    layers
}

impl<'t> Types<'t> {
    pub(super) fn int(&self) -> Type<'_> {
        let (base, attributes, layers) = Default::default();
        Type { types: self, base, attributes, is_constexpr: false, inferred_from: None, layers }
    }

    /// The type of a holder, as it is written.
    pub(super) fn fold<'a>(&'a self, holder: Node<'a>) -> Type<'a> {
        let (specifiers, mut layers) = (specifiers(holder), layers(holder));
        let has = |kind: T| specifiers.clone().any(|specifier| keyword(specifier) == kind);
        let is_base = |node: &Node<'_>| {
            node.kind() == K::TypeQualifier || is_type_specifier(node) && keyword(*node) != T::AutoType
        };
        let base: Vec<Node<'a>> = specifiers.clone().filter(is_base).collect();
        let is_c23 = self.tree.unit.dialect.standard.edition() >= Edition::C23;
        let is_inferred = has(T::AutoType) || is_c23 && !base.iter().any(is_type_specifier);
        let inferred_from = holder.last_child().filter(|&last| is_inferred && Expression::cast(last).is_some());
        if inferred_from.is_some() {
            layers.clear();
        }
        let after_comma =
            std::iter::successors(holder.previous_sibling(), |node| node.previous_sibling()).take_while(|&node| {
                Attributes::cast(node).is_some() && matches!(holder.kind(), K::InitDeclarator | K::StructDeclarator)
            });
        let in_declarator = declarators(holder)
            .filter(|node| matches!(node.kind(), K::AttributedDeclarator | K::AbstractAttributedDeclarator));
        let mut places: Vec<Node<'a>> = specifiers.clone().chain(after_comma).chain(holder.children()).collect();
        places.extend(in_declarator.flat_map(Node::children));
        places.sort_by_cached_key(|node| node.tokens().start);
        places.dedup();
        let attributes = attributes::of_declaration(&places, &layers, has(T::Typedef) || holder.kind() == K::TypeName);
        Type { types: self, base, attributes, is_constexpr: has(T::Constexpr), inferred_from, layers }
    }

    /// `int`, unless its enumeration has C23's underlying type.
    pub(super) fn enumerator<'a>(&'a self, enumerator: Node<'a>) -> Type<'a> {
        let before = |list: &Node<'a>| list.children().take_while(|child| child.kind() != K::Enumerator);
        let list = enumerator.parent().filter(|list| before(list).any(|child| child.kind() == K::EnumTypeSpecifier));
        Type { base: list.into_iter().collect(), ..self.int() }
    }

    /// The holder whose type a specifier stands for.
    pub(super) fn behind<'a>(&'a self, specifier: Node<'a>) -> Option<Node<'a>> {
        let operand = specifier.first_child().filter(|_| specifier.kind() == K::TypeofSpecifier).unwrap_or(specifier);
        match operand.kind() {
            K::TypeName => Some(operand),
            K::TypedefName | K::Identifier => {
                self.holders.get(&operand.raw().declaration()?).copied().filter(|&holder| !is_parameter(holder))
            }
            _ => None,
        }
    }

    /// The type of a parameter (6.7.6.3 §7 and §8).
    pub(super) fn adjusted<'a>(&'a self, holder: Node<'a>) -> Type<'a> {
        let mut ty = self.fold(holder);
        match self.shapes.get(&holder) {
            Some(Shape::Function) => {
                ty.layers.insert(0, Layer { form: Form::Pointer { is_block: false }, extras: Vec::new() })
            }
            Some(Shape::Array { .. }) => {
                // A typedef name hides the array. Its qualifiers are those of the elements (6.7.3 §9).
                while ty.layers.iter().all(|layer| matches!(layer.form, Form::Attributes)) {
                    let Some(hidden) = ty.base.iter().find_map(|&specifier| self.behind(specifier)) else { return ty };
                    let qualifiers = ty.base.into_iter().filter(|node| node.kind() == K::TypeQualifier);
                    ty = self.fold(hidden);
                    let pointer = ty.layers.iter_mut().find(|layer| matches!(layer.form, Form::Pointer { .. }));
                    pointer.map_or(&mut ty.base, |layer| &mut layer.extras).splice(..0, qualifiers);
                }
                ty.layers
                    .iter_mut()
                    .filter(|layer| matches!(layer.form, Form::Array(_)))
                    .take(1)
                    .for_each(|layer| layer.form = Form::Pointer { is_block: false });
            }
            _ => {}
        }
        ty
    }
}
