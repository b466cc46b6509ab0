//! Which attributes change a type, by the manuals of gcc and clang.

use super::fold::{Form, Layer};
use crate::c::ast::{Attribute, Typed};
use crate::c::tree::{Node, NodeKind as K};
use crate::syntax::token::TokenKind;

/// These make another type wherever they stand.
const ALWAYS: &str = "vector_size ext_vector_type neon_vector_type neon_polyvector_type matrix_type mode \
    address_space cdecl stdcall fastcall thiscall vectorcall regcall pascal regparm sseregparm ms_abi sysv_abi \
    pcs nocf_check preserve_most preserve_all swiftcall aarch64_vector_pcs";
/// On a typedef or inside a declarator these are the type's, and elsewhere the object's.
const OF_A_TYPE: &str = "aligned may_alias";
/// These belong to the type of a function that is pointed to.
const OF_A_POINTEE: &str = "noreturn const";
/// After the `}` of a structure or union, these are part of its definition.
const OF_A_BODY: &str = "packed aligned may_alias transparent_union scalar_storage_order ms_struct gcc_struct";

fn is_among(attribute: Node<'_>, names: &str) -> bool {
    let name = Attribute::cast(attribute).map_or("", |attribute| attribute.name().trim_matches('_'));
    names.split(' ').any(|known| known == name)
}

/// The attributes of a specifier. A calling convention of Microsoft's is its own.
fn listed(specifier: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_list = matches!(specifier.kind(), K::GnuAttributeSpecifier | K::AttributeSpecifier);
    let is_vendors = move |&node: &Node<'_>| {
        specifier.kind() == K::GnuAttributeSpecifier || Attribute::cast(node).is_some_and(|it| it.prefix().is_some())
    };
    let convention = Some(specifier).filter(|&node| is_convention(node));
    specifier.children().take_while(move |_| is_list).filter(is_vendors).chain(convention)
}

fn is_convention(node: Node<'_>) -> bool {
    node.kind() == K::MicrosoftAttributeSpecifier && node.own_token(TokenKind::CallingConvention).is_some()
}

pub fn that_change_a_type(specifier: Node<'_>, is_in_declarator: bool) -> impl Iterator<Item = Node<'_>> {
    listed(specifier)
        .filter(move |&it| is_convention(it) || is_among(it, ALWAYS) || is_in_declarator && is_among(it, OF_A_TYPE))
}

/// Those that change the declared type, of the attributes that are among `places`.
pub fn of_declaration<'t>(places: &[Node<'t>], layers: &[Layer<'t>], names_a_type: bool) -> Vec<Node<'t>> {
    let is_function_pointer =
        matches!(layers, [Layer { form: Form::Pointer, .. }, Layer { form: Form::Function(_), .. }, ..]);
    let (mut kept, mut body) = (Vec::new(), None);
    for &place in places {
        let touches = |(end, _): &(u32, bool)| *end == place.tokens().start;
        body = match place.kind() {
            K::StructOrUnionSpecifier | K::EnumSpecifier if place.own_token(TokenKind::LeftBrace).is_some() => {
                Some((place.tokens().end, place.own_names().next().is_some()))
            }
            K::GnuAttributeSpecifier => body.filter(touches).map(|(_, has_tag)| (place.tokens().end, has_tag)),
            _ => None,
        };
        match body {
            Some((_, true)) => {}
            Some((_, false)) => {
                kept.extend(listed(place).filter(|&it| is_among(it, OF_A_BODY) || is_among(it, ALWAYS)))
            }
            None => {
                kept.extend(that_change_a_type(place, names_a_type));
                kept.extend(listed(place).filter(|&it| is_function_pointer && is_among(it, OF_A_POINTEE)));
            }
        }
    }
    kept
}

/// The qualifier that gcc puts on a function's type for an attribute, which is its only name for it.
pub fn as_qualifier(attribute: Node<'_>) -> Option<&'static str> {
    [("noreturn", "volatile"), ("const", "const")]
        .into_iter()
        .find(|pair| is_among(attribute, pair.0))
        .map(|pair| pair.1)
}

/// An attribute by itself, in GNU's form, which a type name can take wherever it stood.
pub fn spelled(attribute: Node<'_>) -> String {
    let text = attribute.to_c().to_string();
    match Attribute::cast(attribute).map(Attribute::prefix) {
        Some(prefix) => format!("__attribute__(({}))", &text[prefix.map_or(0, |prefix| prefix.len() + 2)..]),
        None => text,
    }
}
