//! 6.5, and the expressions of the dialects.

use std::borrow::Cow;

use super::define::{Sealed, after, all, child, has, last, maybe, name, strings, word};
use super::{
    Attribute, CompoundStatement, Declaration, Designator, InitializerItem, MacroExpression, MacroSequence,
    ParameterDeclaration, StorageClassSpecifier, TypeName, Typed,
};
use crate::c::tree::{Node, NodeKind, Occurrence};
use crate::syntax::token::TokenKind as T;
use crate::syntax::tree::views::{choices, views};

choices! {
    "An expression (6.5)."
    Expression = Identifier | Constant | StringLiteral | ParenthesizedExpression | GenericSelection
        | CompoundLiteral | SubscriptExpression | CallExpression | MemberExpression | PostfixExpression
        | UnaryExpression | SizeofExpression | AlignofExpression | CastExpression | BinaryExpression
        | ConditionalExpression | AssignmentExpression | CommaExpression | StatementExpression
        | LabelAddress | BuiltinCall | MacroExpression | MacroSequence | CountofExpression | TypeLimitExpression
        | StaticAssertExpression | DeclarationCondition | BlockLiteral;
    "What `sizeof` and its kin take."
    TypeOrExpression = TypeName | Expression;
}

views! { node;
    Identifier { "The name, which knows its declaration." name: Occurrence<'t> = name(node); }
    Constant { "As it is written." spelling: Cow<'t, str> = crate::engine::escape::decoded(node.tree.unit.spelling(node.tokens().start)); }
    StringLiteral { "Each literal, with its prefix and quotes." literals: Vec<Cow<'t, str>> = strings(node, node.tokens()); }
    ParenthesizedExpression { "What is in the parentheses." inner: Expression<'t> = child(node, 0); }
    GenericSelection {
        "What selects. Only GNU C allows a type." controlling: TypeOrExpression<'t> = child(node, 0);
        "What it selects among." associations: impl Iterator<Item = GenericAssociation<'t>> = all(node);
    }
    GenericAssociation {
        "There is none for `default`." type_name: Option<TypeName<'t>> = maybe(node, 0);
        "What is selected." value: Expression<'t> = last(node);
    }
    CompoundLiteral {
        "C23's `static` and the like." storage_classes: impl Iterator<Item = StorageClassSpecifier<'t>> = all(node);
        "The type in parentheses." type_name: TypeName<'t> = child(node, 0);
        "What is in the braces." items: impl Iterator<Item = InitializerItem<'t>> = all(node);
    }
    SubscriptExpression {
        "What stands before the brackets." array: Expression<'t> = child(node, 0);
        "What stands in them." index: Expression<'t> = child(node, 1);
    }
    CallExpression {
        "What is called." callee: Expression<'t> = child(node, 0);
        "The arguments." arguments: impl Iterator<Item = Expression<'t>> = all(node).skip(1);
    }
    MemberExpression {
        "The structure or union, or the pointer to it." object: Expression<'t> = child(node, 0);
        "Whether the operator is `->`." is_arrow: bool = has(node, T::Arrow);
        "The member's name." member: Occurrence<'t> = name(node);
    }
    PostfixExpression {
        "What is changed." operand: Expression<'t> = child(node, 0);
        "`++` or `--`." operator: &'t str = word(node);
    }
    UnaryExpression {
        "As it is written." operator: &'t str = word(node);
        "What it applies to." operand: Expression<'t> = child(node, 0);
    }
    SizeofExpression { "What is measured." operand: TypeOrExpression<'t> = child(node, 0); }
    AlignofExpression {
        "As it is written." keyword: &'t str = word(node);
        "What is measured." operand: TypeOrExpression<'t> = child(node, 0);
    }
    CountofExpression { "The array, or its type." operand: TypeOrExpression<'t> = child(node, 0); }
    TypeLimitExpression {
        "`_Maxof` or `_Minof`." keyword: &'t str = word(node);
        "The type in parentheses." type_name: TypeName<'t> = child(node, 0);
    }
    StaticAssertExpression {
        "What must hold." condition: Expression<'t> = child(node, 0);
        "Its literals, if it has a message." message: Vec<Cow<'t, str>> = strings(node, node.own_tokens());
    }
    DeclarationCondition { "It has one declarator, and no `;`." declaration: Declaration<'t> = child(node, 0); }
    BlockLiteral {
        "The type of its result, if that is written." result: Option<TypeName<'t>> = maybe(node, 0);
        "There may be none." parameters: impl Iterator<Item = ParameterDeclaration<'t>> = all(node);
        "Whether they end in `...`." is_variadic: bool = has(node, T::Ellipsis);
        "The block." body: CompoundStatement<'t> = last(node);
    }
    CastExpression {
        "The type to convert to." type_name: TypeName<'t> = child(node, 0);
        "What is converted." operand: Expression<'t> = child(node, 0);
    }
    BinaryExpression {
        "The left operand." left: Expression<'t> = child(node, 0);
        "As it is written." operator: &'t str = word(node);
        "The right operand." right: Expression<'t> = child(node, 1);
    }
    ConditionalExpression {
        "What stands before `?`." condition: Expression<'t> = child(node, 0);
        "There is none in GNU's `a ?: c`." then_value: Option<Expression<'t>> = after(node, T::Question);
        "What stands after `:`." else_value: Expression<'t> = last(node);
    }
    AssignmentExpression {
        "What is assigned to." left: Expression<'t> = child(node, 0);
        "As it is written." operator: &'t str = word(node);
        "What is assigned." right: Expression<'t> = child(node, 1);
    }
    CommaExpression {
        "What is evaluated first." left: Expression<'t> = child(node, 0);
        "What gives the value." right: Expression<'t> = child(node, 1);
    }
    StatementExpression { "The block." body: CompoundStatement<'t> = child(node, 0); }
    LabelAddress { "The label." label: Occurrence<'t> = name(node); }
    BuiltinCall {
        "The builtin's name." keyword: &'t str = word(node);
        "The arguments that are types or expressions." arguments: impl Iterator<Item = TypeOrExpression<'t>> = all(node);
        "The member that `__builtin_offsetof` asks for." designators: impl Iterator<Item = Designator<'t>> = all(node);
        "The attribute that `__builtin_has_attribute` asks for." attribute: Option<Attribute<'t>> = maybe(node, 0);
    }
}
