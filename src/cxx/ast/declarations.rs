//! Views of declarations and their specifiers.

use std::borrow::Cow;

use super::define::{Sealed, all, child, has, last, maybe, strings, word};
use super::{
    Argument, BitField, CompoundStatement, Declarator, DeclaredName, Expression, InitDeclarator, MemberInitializer,
    Name, ParameterDeclaration, Statement, TryBlock, TypeParameter, Typed,
};
use crate::cxx::terminal::Terminal as T;
use crate::cxx::tree::{Node, NodeKind, Occurrence};
use crate::syntax::tree::views::{choices, views};

choices! {
    "What stands in a namespace, in a class, or as a declaration in a block (7, 9.2)."
    DeclarationItem = Declaration | EmptyDeclaration | FunctionDefinition | TemplateDeclaration | ExplicitInstantiation
        | ExplicitSpecialization | LinkageSpecification | NamespaceDefinition | NamespaceAlias | UsingDeclaration
        | UsingDirective | AsmDefinition | ExtensionDeclaration | AccessLabel | Error;
    "A specifier (7.1). Attributes among them are found by [`Typed::attributes`]."
    Specifier = DeclSpecifier | CvQualifier | BuiltinType | NamedType | ElaboratedType | TypeofSpecifier | EnumSpecifier
        | ClassSpecifier;
    "A parameter of a template (14.1)."
    TemplateParameter = TypeParameter | ParameterDeclaration;
    "The body of a function (8.4)."
    FunctionBody = CompoundStatement | TryBlock;
}

views! { node;
    TranslationUnit {
        "Those of the global namespace." declarations: impl Iterator<Item = DeclarationItem<'t>> = all(node);
    }
    Declaration {
        "A constructor may have none." specifiers: impl Iterator<Item = Specifier<'t>> = all(node);
        "What is declared, but for bit-fields." declarators: impl Iterator<Item = InitDeclarator<'t>> = all(node);
        "The bit-fields that are declared." bit_fields: impl Iterator<Item = BitField<'t>> = all(node);
    }
    EmptyDeclaration {}
    FunctionDefinition {
        "A constructor may have none." specifiers: impl Iterator<Item = Specifier<'t>> = all(node);
        "The name and the parameters." declarator: Declarator<'t> = child(node, 0);
        "Those of a constructor, unless its body is a try block." initializers: impl Iterator<Item = MemberInitializer<'t>> = all(node);
        "The body." body: FunctionBody<'t> = last(node);
    }
    TemplateDeclaration {
        "Whether it has `export`." is_exported: bool = has(node, T::Export);
        "There is at least one." parameters: impl Iterator<Item = TemplateParameter<'t>> = all(node);
        "What is a template." declaration: DeclarationItem<'t> = last(node);
    }
    ExplicitInstantiation {
        "Whether it is GNU's `extern template`." is_extern: bool = has(node, T::Extern);
        "What is instantiated." declaration: DeclarationItem<'t> = last(node);
    }
    ExplicitSpecialization {
        "What is specialized." declaration: DeclarationItem<'t> = last(node);
    }
    LinkageSpecification {
        "The literals after `extern`." language: Vec<Cow<'t, str>> = strings(node, node.own_tokens());
        "Without braces there is one." declarations: impl Iterator<Item = DeclarationItem<'t>> = all(node);
    }
    NamespaceDefinition {
        "Whether it has `inline`." is_inline: bool = has(node, T::Inline);
        "An unnamed namespace has none." name: Option<DeclaredName<'t>> = maybe(node, 0);
        "What stands in the braces." declarations: impl Iterator<Item = DeclarationItem<'t>> = all(node);
    }
    NamespaceAlias {
        "The alias." name: DeclaredName<'t> = child(node, 0);
        "The namespace that it stands for." target: Name<'t> = last(node);
    }
    UsingDeclaration {
        "Whether it has `typename`." is_typename: bool = has(node, T::Typename);
        "What is brought in." name: Name<'t> = child(node, 0);
    }
    UsingDirective {
        "The namespace that is nominated." namespace: Name<'t> = child(node, 0);
    }
    AsmDefinition {
        "The assembler text, and then the clobbers." literals: Vec<Cow<'t, str>> = strings(node, node.own_tokens());
        "The outputs, and then the inputs." operands: impl Iterator<Item = AsmOperand<'t>> = all(node);
    }
    AsmOperand {
        "The literals before the parentheses." constraint: Vec<Cow<'t, str>> = strings(node, node.own_tokens());
        "What stands in them." value: Expression<'t> = child(node, 0);
    }
    ExtensionDeclaration {
        "What follows `__extension__`." declaration: Statement<'t> = child(node, 0);
    }
    Error {}
    DeclSpecifier {
        "As it is written." keyword: &'t str = word(node);
    }
    CvQualifier {
        "As it is written." keyword: &'t str = word(node);
    }
    BuiltinType {
        "As it is written." keyword: &'t str = word(node);
    }
    NamedType {
        "Whether it has `typename`." is_typename: bool = has(node, T::Typename);
        "The name of the type." name: Name<'t> = child(node, 0);
    }
    ElaboratedType {
        "`class`, `struct`, `union` or `enum`." keyword: &'t str = word(node);
        "The name of the type." name: Name<'t> = child(node, 0);
    }
    TypeofSpecifier {
        "As it is written." keyword: &'t str = word(node);
        "What stands in the parentheses." arguments: impl Iterator<Item = Argument<'t>> = all(node);
    }
    EnumSpecifier {
        "An unnamed enumeration has none." name: Option<DeclaredName<'t>> = maybe(node, 0);
        "What stands in the braces." enumerators: impl Iterator<Item = Enumerator<'t>> = all(node);
    }
    Enumerator {
        "What is declared." name: DeclaredName<'t> = child(node, 0);
        "What follows `=`." value: Option<Expression<'t>> = maybe(node, 0);
    }
    ClassSpecifier {
        "`class`, `struct` or `union`." keyword: &'t str = word(node);
        "An unnamed class has none." name: Option<Name<'t>> = maybe(node, 0);
        "What follows `:`." bases: impl Iterator<Item = BaseSpecifier<'t>> = all(node);
        "What stands in the braces." members: impl Iterator<Item = DeclarationItem<'t>> = all(node);
    }
    BaseSpecifier {
        "Whether it has `virtual`." is_virtual: bool = has(node, T::Virtual);
        "Such as `public`, if it is written." access: Option<&'t str> = [T::Public, T::Protected, T::Private].into_iter().find(|&it| has(node, it)).map(T::name);
        "The base." name: Name<'t> = child(node, 0);
    }
    AccessLabel {
        "`public`, `protected` or `private`." keyword: &'t str = word(node);
    }
    Attributes {
        "The identifiers in it, such as `aligned`." words: impl Iterator<Item = Occurrence<'t>> = node.own_names();
    }
}
