//! Spells a type as a C type name.

use std::collections::VecDeque;

use super::fold::{self, Form, Layer};
use super::{Type, attributes};
use crate::c::ast::{Declarator, Expression, Typed};
use crate::c::tree::{Node, NodeKind as K};
use crate::syntax::token::TokenKind as T;

/// A part of a type's text. Types inside it are written later, so that nothing recurses.
pub enum Fragment<'t> {
    Text(String),
    Holder(Node<'t>),
}

impl From<&str> for Fragment<'_> {
    fn from(text: &str) -> Self {
        Fragment::Text(text.into())
    }
}

/// `fragments` gets a type, and the parameter that it is of, if that is inside another type.
pub fn expand<'a>(ty: &Type<'a>, fragments: fn(&Type<'a>, Option<Node<'a>>) -> Vec<Fragment<'a>>) -> String {
    let mut pending: Vec<Fragment<'a>> = fragments(ty, None).into_iter().rev().collect();
    let mut text = String::new();
    while let Some(fragment) = pending.pop() {
        match fragment {
            Fragment::Text(part) => text.push_str(&part),
            Fragment::Holder(holder) => {
                pending.extend(fragments(&ty.types.fold(holder), Some(holder)).into_iter().rev())
            }
        }
    }
    text
}

pub fn fragments<'a>(ty: &Type<'a>, parameter: Option<Node<'a>>) -> Vec<Fragment<'a>> {
    let name = parameter.and_then(|holder| holder.children().find_map(Declarator::cast)).map(Declarator::name);
    let name = name.filter(|name| ty.types.needed.contains(&name.token));
    let mut declarator: VecDeque<Fragment<'a>> = name.map(|name| name.name().into()).into_iter().collect();
    let (mut is_prefixed, mut is_const) = (false, ty.is_constexpr);
    let qualifiers: Vec<&str> = ty.attributes.iter().filter_map(|&it| attributes::as_qualifier(it)).collect();
    let (layers, pointee) = ty.layers.split_at(if qualifiers.is_empty() { ty.layers.len() } else { 1 });
    for Layer { form, extras } in layers {
        let mut words: Vec<String> = extras.iter().map(|&extra| extra_word(extra)).collect();
        if is_prefixed && matches!(form, Form::Array(_) | Form::Function(_)) {
            declarator.push_front("(".into());
            declarator.push_back(")".into());
        }
        match *form {
            Form::Pointer { is_block } => {
                words.extend(std::mem::take(&mut is_const).then(|| "const".into()));
                let space = if words.is_empty() || declarator.is_empty() { "" } else { " " };
                declarator.push_front(Fragment::Text(format!(
                    "{}{}{space}",
                    if is_block { '^' } else { '*' },
                    words.join(" ")
                )));
            }
            Form::Attributes if declarator.is_empty() => continue,
            Form::Attributes => {
                declarator.push_front(Fragment::Text(format!("({} ", words.join(" "))));
                declarator.push_back(")".into());
            }
            Form::Array(node) => {
                words.splice(..0, node.own_token(T::Static).map(|_| "static".into()));
                words.extend(size(node));
                declarator.push_back(Fragment::Text(format!("[{}]", words.join(" "))));
            }
            Form::Function(node) => {
                declarator.push_back("(".into());
                declarator.extend(list(node, node.children().filter(|child| child.kind() == K::ParameterDeclaration)));
                declarator.push_back(")".into());
                declarator.extend(words.iter().map(|word| Fragment::Text(format!(" {word}"))));
            }
        }
        is_prefixed = matches!(form, Form::Pointer { .. });
    }
    let mut words: Vec<String> = is_const.then(|| "const".into()).into_iter().collect();
    words.extend(ty.base.iter().filter(|_| pointee.is_empty()).map(|&node| written(node)));
    match ty.inferred_from {
        _ if !pointee.is_empty() => words.extend(qualifiers.into_iter().map(String::from)),
        // The comma drops qualifiers and makes a pointer of an array, as an initializer does.
        Some(value) => words.push(format!("__typeof__(((void)0, {}))", written(value))),
        None if !ty.base.iter().any(fold::is_type_specifier) => words.push("int".into()),
        None => {}
    }
    words.extend(ty.attributes.iter().map(|&attribute| attributes::spelled(attribute)));
    let base = words.join(" ") + if declarator.is_empty() { "" } else { " " };
    declarator.push_front(Fragment::Text(base));
    if pointee.is_empty() {
        return declarator.into();
    }
    let function = Type { layers: pointee.to_vec(), attributes: Vec::new(), is_constexpr: false, ..ty.clone() };
    ["__typeof__(".into()]
        .into_iter()
        .chain(fragments(&function, None))
        .chain([") ".into()])
        .chain(declarator)
        .collect()
}

/// Some parameters of a function declarator, with what stands between them.
pub fn list<'t>(function: Node<'t>, parameters: impl Iterator<Item = Node<'t>>) -> Vec<Fragment<'t>> {
    let mut fragments = Vec::new();
    for parameter in parameters {
        let is_after_forward = function.tree.unit.tokens.kind(parameter.tokens().start - 1) == T::Semicolon;
        fragments.extend((!fragments.is_empty()).then(|| if is_after_forward { "; " } else { ", " }.into()));
        fragments.push(Fragment::Holder(parameter));
    }
    if function.own_token(T::Ellipsis).is_some() {
        fragments.push(if fragments.is_empty() { "..." } else { ", ..." }.into());
    }
    fragments
}

pub fn size(array: Node<'_>) -> Option<String> {
    let size = array.children().find_map(Expression::cast).map(|size| written(size.node()));
    size.or(array.own_token(T::Star).map(|_| "*".into()))
}

pub fn extra_word(node: Node<'_>) -> String {
    if node.kind() == K::TypeQualifier { node.to_c().to_string() } else { attributes::spelled(node) }
}

/// A specifier or an expression, in which a tag stands for its definition: that cannot be repeated.
pub fn written(node: Node<'_>) -> String {
    node.to_c_without(&|child| child.parent().is_some_and(has_tag))
}

fn is_tag_specifier(node: Node<'_>) -> bool {
    matches!(node.kind(), K::StructOrUnionSpecifier | K::EnumSpecifier)
}

fn has_tag(node: Node<'_>) -> bool {
    let head = node.own_tokens().nth(1).filter(|_| is_tag_specifier(node));
    head.is_some_and(|token| node.tree.unit.tokens.kind(token) == T::Identifier)
}

/// The structure, union or enumeration without a tag that a specifier's spelling would define.
pub fn untagged(specifier: Node<'_>) -> Option<Node<'_>> {
    let within = specifier.descendants().take(if is_tag_specifier(specifier) { 1 } else { usize::MAX });
    within.filter(|&node| is_tag_specifier(node)).find(|&node| !has_tag(node))
}

pub fn has_size(array: Node<'_>) -> bool {
    array.children().any(|child| Expression::cast(child).is_some()) || array.own_token(T::Star).is_some()
}
