//! Says a type in English.

use super::Type;
use super::fold::{self, Form, Layer};
use super::spell::{self, Fragment};
use crate::c::tree::{Node, NodeKind as K};
use crate::syntax::token::TokenKind as T;

/// The plain spelling of a qualifier.
pub fn qualifier(node: Node<'_>) -> Option<&str> {
    (node.kind() == K::TypeQualifier).then(|| match fold::keyword(node) {
        T::ExtendedQualifier => std::str::from_utf8(node.tree.unit.spelling(node.tokens().start)).unwrap_or_default(),
        keyword => keyword.name(),
    })
}

fn adjectives(nodes: &[Node<'_>], is_const: bool) -> String {
    let mut words: Vec<&str> = is_const.then_some("const").into_iter().collect();
    for word in
        nodes.iter().filter_map(|&node| qualifier(node)).map(|word| if word == "_Atomic" { "atomic" } else { word })
    {
        words.extend((!words.contains(&word)).then_some(word));
    }
    words.iter().map(|word| format!("{word} ")).collect()
}

pub fn fragments<'a>(ty: &Type<'a>, _: Option<Node<'a>>) -> Vec<Fragment<'a>> {
    let (mut fragments, mut is_const) = (Vec::new(), ty.is_constexpr);
    for Layer { form, extras } in &ty.layers {
        match *form {
            Form::Pointer { is_block } => {
                let noun = if is_block { "block pointer to " } else { "pointer to " };
                fragments.push(Fragment::Text(adjectives(extras, std::mem::take(&mut is_const)) + noun))
            }
            Form::Array(node) => {
                let least = if node.own_token(T::Static).is_some() { "at least " } else { "" };
                let size = spell::size(node).map_or(String::new(), |size| format!("[{least}{size}] "));
                fragments.push(Fragment::Text(format!("{}array {size}of ", adjectives(extras, false))));
            }
            Form::Function(node) => {
                fragments.push("function (".into());
                let names: Vec<&str> = node.own_names().map(|name| name.name()).collect();
                match spell::list(node, fold::parameters(node)) {
                    list if !list.is_empty() => fragments.extend(list),
                    _ if !names.is_empty() => {
                        fragments.push(Fragment::Text(format!("old style: {}", names.join(", "))))
                    }
                    _ => {
                        fragments.push(if fold::is_prototype(node) { "void" } else { "unspecified parameters" }.into())
                    }
                }
                fragments.push(") returning ".into());
            }
            Form::Attributes => {}
        }
    }
    fragments.push(Fragment::Text(adjectives(&ty.base, is_const)));
    let start = fragments.len();
    for specifier in ty.base.iter().copied().filter(fold::is_type_specifier) {
        fragments.extend((fragments.len() > start).then(|| " ".into()));
        fragments.extend(base(specifier));
    }
    match ty.inferred_from {
        Some(value) => fragments.push(Fragment::Text(format!("type of the value ({})", value.to_c()))),
        None if fragments.len() == start => fragments.push("int".into()),
        None => {}
    }
    let attributes = ty.attributes.iter().chain(ty.layers.iter().flat_map(|layer| &layer.extras));
    let attributes: Vec<String> =
        attributes.filter(|&&it| qualifier(it).is_none()).map(|it| it.to_c().to_string()).collect();
    fragments.extend((!attributes.is_empty()).then(|| Fragment::Text(format!(" [with {}]", attributes.join(", ")))));
    fragments
}

fn base(specifier: Node<'_>) -> Vec<Fragment<'_>> {
    let keyword = specifier.tree.unit.spelling(specifier.tokens().start);
    let unqualified = if memchr::memmem::find(keyword, b"unqual").is_some() { "unqualified " } else { "" };
    match (specifier.kind(), specifier.first_child()) {
        (K::AtomicTypeSpecifier, Some(inner)) => vec!["atomic ".into(), Fragment::Holder(inner)],
        (K::TypeofSpecifier, Some(inner)) if inner.kind() == K::TypeName => {
            vec![unqualified.into(), Fragment::Holder(inner)]
        }
        (K::TypeofSpecifier, Some(value)) => vec![Fragment::Text(format!("{unqualified}type of ({})", value.to_c()))],
        _ if spell::untagged(specifier) == Some(specifier) => {
            vec!["unnamed ".into(), fold::keyword(specifier).name().into()]
        }
        _ => vec![Fragment::Text(spell::written(specifier))],
    }
}
