//! Which attributes change a type, by the manuals of gcc and clang.

use super::fold::{Form, Layer};
use crate::c::ast::{Attribute, Typed};
use crate::c::tree::{Node, NodeKind as K};
use crate::syntax::token::TokenKind;

/// These make another type wherever they stand.
const ALWAYS: &str = "vector_size ext_vector_type neon_vector_type neon_polyvector_type matrix_type mode \
    address_space altivec arm_sve_vector_bits riscv_rvv_vector_bits";
/// So do the calling conventions, and what else changes how a function is called.
const CONVENTIONS: &str = "cdecl stdcall fastcall thiscall vectorcall regcall pascal regparm sseregparm ms_abi sysv_abi \
    intel_ocl_bicc preserve_most preserve_all preserve_none swiftcall swiftasynccall m68k_rtd pcs aarch64_vector_pcs \
    aarch64_sve_pcs riscv_vector_cc vector_cc riscv_vls_cc vls_cc amdgpu_kernel device_kernel nocf_check \
    cfi_unchecked_callee no_caller_saved_registers no_callee_saved_registers callee_pop_aggregate_return \
    indirect_return cmse_nonsecure_call long_call short_call longcall shortcall";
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

fn always_changes_a_type(attribute: Node<'_>) -> bool {
    is_convention(attribute) || is_among(attribute, ALWAYS) || is_among(attribute, CONVENTIONS)
}

/// Arm's attributes of a function's type, such as `__arm_streaming` and `[[arm::streaming]]`, in the declarator
/// that has them. They have no GNU form, and stand only after the parameters.
pub fn after_parameters(declarator: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let specifiers = declarator.children().filter(|child| child.kind() == K::AttributeSpecifier);
    specifiers.flat_map(Node::children).filter(|&attribute| is_arms(attribute))
}

fn is_arms(attribute: Node<'_>) -> bool {
    Attribute::cast(attribute).is_some_and(|it| it.prefix() == Some("arm") || it.name().starts_with("__arm_"))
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
    listed(specifier).filter(move |&it| always_changes_a_type(it) || is_in_declarator && is_among(it, OF_A_TYPE))
}

/// Those that change the declared type, of the attributes that are among `places`.
pub fn of_declaration<'t>(places: &[Node<'t>], layers: &[Layer<'t>], names_a_type: bool) -> Vec<Node<'t>> {
    let is_function_pointer =
        matches!(layers, [Layer { form: Form::Pointer { .. }, .. }, Layer { form: Form::Function(_), .. }, ..]);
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
                kept.extend(listed(place).filter(|&it| is_among(it, OF_A_BODY) || always_changes_a_type(it)))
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
        Some(Some("arm")) => format!("[[{text}]]"),
        Some(Some("riscv")) => format!("__attribute__((riscv_{}))", &text["riscv::".len()..]),
        Some(None) if is_arms(attribute) => text,
        Some(prefix) => format!("__attribute__(({}))", &text[prefix.map_or(0, |prefix| prefix.len() + 2)..]),
        None => text,
    }
}
