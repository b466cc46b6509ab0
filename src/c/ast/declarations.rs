//! 6.7 but for declarators, 6.9, and attributes.

use std::borrow::Cow;

use super::define::{Sealed, all, child, has, maybe, name, strings, word};
use super::statements::operands;
use super::{
    AsmOperand, CompoundStatement, Declarator, Expression, IfExistsGroup, MacroDeclaration, MacroDefinition, MacroItem,
    MacroName, MacroSpecifier, MacroType, PlacementSpecifier, TypeName, TypeOrExpression, Typed,
};
use crate::c::tree::{Node, NodeKind, Occurrence};
use crate::syntax::token::TokenKind as T;
use crate::syntax::tree::views::{choices, views};

choices! {
    "What a translation unit is made of (6.9). A block stands here only after an error."
    ExternalDeclaration = Declaration | FunctionDefinition | StaticAssertDeclaration | EmptyDeclaration
        | AsmDefinition | Error | CompoundStatement | MacroDeclaration | MacroDefinition | IfExistsGroup;
    "One of the specifiers and qualifiers of a declaration (6.7)."
    Specifier = StorageClassSpecifier | TypeSpecifier | TypedefName | StructOrUnionSpecifier | EnumSpecifier
        | AtomicTypeSpecifier | TypeofSpecifier | BitIntSpecifier | TypeQualifier | FunctionSpecifier
        | AlignmentSpecifier | MacroType;
    "What stands in the braces of a structure or union (6.7.2.1)."
    Member = StructDeclaration | StaticAssertDeclaration | EmptyDeclaration | Error | MacroDeclaration;
    "An initializer (6.7.9)."
    Initializer = BracedInitializer | Expression;
    "What stands in an initializer's braces. A designation is for the initializer after it."
    InitializerItem = Designation | Initializer | MacroItem;
    "A step to an element or a member (6.7.9)."
    Designator = ArrayDesignator | MemberDesignator;
    "An attribute specifier of any dialect, or an unknown macro in the place of one."
    Attributes = AttributeSpecifier | GnuAttributeSpecifier | MicrosoftAttributeSpecifier | MacroSpecifier
        | PlacementSpecifier;
}

views! { node;
    TranslationUnit { "Its parts." declarations: impl Iterator<Item = ExternalDeclaration<'t>> = all(node); }
    FunctionDefinition {
        "C89 allows there to be none." specifiers: impl Iterator<Item = Specifier<'t>> = all(node);
        "The name, with the parameters." declarator: Declarator<'t> = child(node, 0);
        "The old style's declarations of parameters." declarations: impl Iterator<Item = Declaration<'t>> = all(node);
        "The block." body: CompoundStatement<'t> = child(node, 0);
    }
    AsmDefinition {
        "The assembler text, as literals." template: Vec<Cow<'t, str>> = strings(node, node.own_tokens());
        "Unknown macros in place of literals." macro_text: Option<Expression<'t>> = maybe(node, 0);
        "The operands after the first colon." outputs: impl Iterator<Item = AsmOperand<'t>> = operands(node, 1);
        "The operands after the second." inputs: impl Iterator<Item = AsmOperand<'t>> = operands(node, 2);
    }
    Error {}
    EmptyDeclaration {}
    Declaration {
        "C89 allows there to be none." specifiers: impl Iterator<Item = Specifier<'t>> = all(node);
        "One for each name." declarators: impl Iterator<Item = InitDeclarator<'t>> = all(node);
        "Whether it declares typedef names." is_typedef: bool =
            all::<StorageClassSpecifier<'t>>(node).any(|class| has(class.node(), T::Typedef));
    }
    InitDeclarator {
        "The declarator." declarator: Declarator<'t> = child(node, 0);
        "GNU's `asm(\"name\")`." asm_label: Option<AsmLabel<'t>> = maybe(node, 0);
        "What follows `=`." initializer: Option<Initializer<'t>> = maybe(node, 0);
    }
    AsmLabel {
        "The name for the assembler, as literals." name: Vec<Cow<'t, str>> = strings(node, node.own_tokens());
        "Unknown macros in place of literals." macro_text: Option<Expression<'t>> = maybe(node, 0);
    }
    StaticAssertDeclaration {
        "What must hold." condition: Expression<'t> = child(node, 0);
        "Its literals. C23 allows there to be none." message: Vec<Cow<'t, str>> = strings(node, node.own_tokens());
        "Unknown macros in place of literals." macro_text: Option<Expression<'t>> = maybe(node, 1);
    }
    StorageClassSpecifier { "As it is written." keyword: &'t str = word(node); }
    TypeSpecifier { "As it is written." keyword: &'t str = word(node); }
    TypeQualifier {
        "As it is written." keyword: &'t str = word(node);
        "Those of `__ptrauth`. No other qualifier has any." arguments: impl Iterator<Item = Expression<'t>> = all(node);
    }
    FunctionSpecifier { "As it is written." keyword: &'t str = word(node); }
    TypedefName { "The name, which knows its declaration." name: Occurrence<'t> = name(node); }
    AlignmentSpecifier { "What gives the alignment." operand: TypeOrExpression<'t> = child(node, 0); }
    AtomicTypeSpecifier { "The type in parentheses." type_name: TypeName<'t> = child(node, 0); }
    TypeofSpecifier {
        "As it is written." keyword: &'t str = word(node);
        "What gives the type." operand: TypeOrExpression<'t> = child(node, 0);
    }
    BitIntSpecifier { "How many bits." width: Expression<'t> = child(node, 0); }
    StructOrUnionSpecifier {
        "Whether it is a union." is_union: bool = has(node, T::Union);
        "The tag." tag: Option<Occurrence<'t>> = node.own_names().next();
        "An unknown macro in place of the tag." macro_tag: Option<MacroName<'t>> = maybe(node, 0);
        "Whether it has braces." is_definition: bool = has(node, T::LeftBrace);
        "What stands in them." members: impl Iterator<Item = Member<'t>> = all(node);
    }
    StructDeclaration {
        "There is at least one." specifiers: impl Iterator<Item = Specifier<'t>> = all(node);
        "An anonymous member has none." declarators: impl Iterator<Item = StructDeclarator<'t>> = all(node);
    }
    StructDeclarator {
        "A bit-field may have none." declarator: Option<Declarator<'t>> = maybe(node, 0);
        "The width of a bit-field." width: Option<Expression<'t>> = maybe(node, 0);
    }
    EnumSpecifier {
        "The tag." tag: Option<Occurrence<'t>> = node.own_names().next();
        "An unknown macro in place of the tag." macro_tag: Option<MacroName<'t>> = maybe(node, 0);
        "Unknown macros that stand for enumerators." macro_items: impl Iterator<Item = MacroItem<'t>> = all(node);
        "C23's underlying type." underlying: Option<EnumTypeSpecifier<'t>> = maybe(node, 0);
        "What stands in its braces, if it has any." enumerators: impl Iterator<Item = Enumerator<'t>> = all(node);
    }
    EnumTypeSpecifier { "There is at least one." specifiers: impl Iterator<Item = Specifier<'t>> = all(node); }
    Enumerator {
        "The constant." name: Occurrence<'t> = name(node);
        "What follows `=`." value: Option<Expression<'t>> = maybe(node, 0);
    }
    BracedInitializer { "What is in the braces." items: impl Iterator<Item = InitializerItem<'t>> = all(node); }
    Designation { "There is at least one." designators: impl Iterator<Item = Designator<'t>> = all(node); }
    ArrayDesignator {
        "The index, or the first of a range." index: Expression<'t> = child(node, 0);
        "The last index of GNU's range." last: Option<Expression<'t>> = maybe(node, 1);
    }
    MemberDesignator { "The member's name." member: Occurrence<'t> = name(node); }
    AttributeSpecifier { "There may be none." list: impl Iterator<Item = Attribute<'t>> = all(node); }
    GnuAttributeSpecifier { "There may be none." list: impl Iterator<Item = Attribute<'t>> = all(node); }
    MicrosoftAttributeSpecifier { "`__declspec`, the calling convention, or the `[` of an annotation." keyword: &'t str = word(node); }
    Attribute {
        "The `gnu` of `gnu::pure`." prefix: Option<&'t str> = is_prefixed(node).then(|| word(node));
        "As it is written, without a prefix." name: &'t str = {
            let token = node.tokens().start + if is_prefixed(node) { 2 } else { 0 };
            std::str::from_utf8(node.tree.unit.spelling(token)).unwrap_or_default()
        };
        "The arguments of a GNU attribute. Those of C23's are bare tokens, which are in its text."
        arguments: impl Iterator<Item = TypeOrExpression<'t>> = all(node);
    }
}

fn is_prefixed(attribute: Node<'_>) -> bool {
    attribute.tree.unit.tokens.kind(attribute.tokens().start + 1) == T::ColonColon
}
