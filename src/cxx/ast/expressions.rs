//! Views of names and expressions.

use std::borrow::Cow;

use super::define::{Sealed, after, all, child, has, last, maybe, name, spelled, strings, word};
use super::{BracedInitializer, CompoundStatement, ParenthesizedInitializer, Specifier, TypeId, Typed};
use crate::cxx::terminal::Terminal as T;
use crate::cxx::tree::{Node, NodeKind, Occurrence};
use crate::syntax::tree::views::{choices, views};

choices! {
    "A name, with or without a qualifier (5.1)."
    Name = Identifier | TypeName | TemplateName | NamespaceName | DeclaredName | TemplateId | QualifiedName
        | OperatorName | ConversionName | DestructorName;
    "An expression (5)."
    Expression = IdExpression | Constant | StringLiteral | ThisExpression | ParenthesizedExpression
        | SubscriptExpression | CallExpression | FunctionalCast | MemberExpression | PostfixExpression | NamedCast
        | TypeidExpression | UnaryExpression | SizeofExpression | NewExpression | DeleteExpression | CastExpression
        | BinaryExpression | ConditionalExpression | AssignmentExpression | CommaExpression | ThrowExpression
        | StatementExpression | CompoundLiteral | LabelAddress | BuiltinExpression;
    "What may be a type or a value. A template as an argument is an `IdExpression`."
    Argument = TypeId | Expression;
}

views! { node;
    Identifier {
        "The identifier, with its role and its declaration." name: Occurrence<'t> = name(node);
    }
    TypeName {
        "The identifier, with its role and its declaration." name: Occurrence<'t> = name(node);
    }
    TemplateName {
        "The identifier, with its role and its declaration." name: Occurrence<'t> = name(node);
    }
    NamespaceName {
        "The identifier, with its role and its declaration." name: Occurrence<'t> = name(node);
    }
    DeclaredName {
        "The identifier, with its role and its declaration." name: Occurrence<'t> = name(node);
    }
    TemplateId {
        "What stands before `<`." template: Name<'t> = child(node, 0);
        "What stands in the angle brackets." arguments: impl Iterator<Item = Argument<'t>> = all(node);
    }
    QualifiedName {
        "Whether it starts with `::`." is_global: bool = node.tree.terminal(node.tokens().start) == T::ColonColon;
        "Each name before a `::`." qualifiers: impl Iterator<Item = Name<'t>> = all::<Name<'t>>(node).filter(move |part| Some(part.node()) != node.last_child());
        "The name after the last `::`." name: Name<'t> = last(node);
    }
    OperatorName {
        "Such as `+=` or `new[]`." operator: String = spelled(node, 1);
    }
    ConversionName {
        "The type that it converts to." type_id: TypeId<'t> = child(node, 0);
    }
    DestructorName {
        "What follows `~`." class: Name<'t> = child(node, 0);
    }
    IdExpression {
        "The name." name: Name<'t> = child(node, 0);
    }
    Constant {
        "As it is written." text: &'t str = word(node);
    }
    StringLiteral {
        "Each literal, as it is written." literals: Vec<Cow<'t, str>> = strings(node, node.own_tokens());
    }
    ThisExpression {}
    ParenthesizedExpression {
        "What stands in the parentheses." inner: Expression<'t> = child(node, 0);
    }
    SubscriptExpression {
        "What stands before the brackets." array: Expression<'t> = child(node, 0);
        "What stands in them." index: Expression<'t> = child(node, 1);
    }
    CallExpression {
        "What is called." callee: Expression<'t> = child(node, 0);
        "What it is given." arguments: impl Iterator<Item = Expression<'t>> = all(node).skip(1);
    }
    FunctionalCast {
        "The type." specifier: Specifier<'t> = child(node, 0);
        "What stands in the parentheses." arguments: impl Iterator<Item = Expression<'t>> = all(node);
    }
    MemberExpression {
        "What stands before `.` or `->`." object: Expression<'t> = child(node, 0);
        "Whether it has `->`." is_arrow: bool = has(node, T::Arrow);
        "The name of the member." member: Name<'t> = last(node);
    }
    PostfixExpression {
        "What is changed." operand: Expression<'t> = child(node, 0);
        "`++` or `--`." operator: String = spelled(node, 0);
    }
    NamedCast {
        "Such as `static_cast`." keyword: &'t str = word(node);
        "The type." type_id: TypeId<'t> = child(node, 0);
        "What is converted." operand: Expression<'t> = last(node);
    }
    TypeidExpression {
        "What stands in the parentheses." operand: Argument<'t> = child(node, 0);
    }
    UnaryExpression {
        "As it is written." operator: &'t str = word(node);
        "What follows it." operand: Expression<'t> = child(node, 0);
    }
    SizeofExpression {
        "`sizeof` or `__alignof__`." keyword: &'t str = word(node);
        "What is measured." operand: Argument<'t> = child(node, 0);
    }
    NewExpression {
        "Whether it is `::new`." is_global: bool = has(node, T::ColonColon);
        "The arguments for the allocation." placement: Option<NewPlacement<'t>> = maybe(node, 0);
        "What is made." type_id: TypeId<'t> = child(node, 0);
        "The arguments for the constructor." initializer: Option<ParenthesizedInitializer<'t>> = maybe(node, 0);
    }
    NewPlacement {
        "There is at least one." arguments: impl Iterator<Item = Expression<'t>> = all(node);
    }
    DeleteExpression {
        "Whether it is `::delete`." is_global: bool = has(node, T::ColonColon);
        "Whether it is `delete []`." is_array: bool = has(node, T::LeftBracket);
        "The pointer." operand: Expression<'t> = child(node, 0);
    }
    CastExpression {
        "The type." type_id: TypeId<'t> = child(node, 0);
        "What is converted." operand: Expression<'t> = last(node);
    }
    BinaryExpression {
        "The first operand." left: Expression<'t> = child(node, 0);
        "Such as `+`. That of `a and b` is `&&`." operator: String = spelled(node, 0);
        "The second operand." right: Expression<'t> = child(node, 1);
    }
    ConditionalExpression {
        "What stands before `?`." condition: Expression<'t> = child(node, 0);
        "GNU's `a ?: c` has none." then_value: Option<Expression<'t>> = after(node, T::Question);
        "What stands after `:`." else_value: Expression<'t> = last(node);
    }
    AssignmentExpression {
        "What is assigned to." target: Expression<'t> = child(node, 0);
        "Such as `=` or `+=`." operator: String = spelled(node, 0);
        "What is assigned." value: Expression<'t> = child(node, 1);
    }
    CommaExpression {
        "The first operand." left: Expression<'t> = child(node, 0);
        "The second operand." right: Expression<'t> = child(node, 1);
    }
    ThrowExpression {
        "Without one, it throws again." operand: Option<Expression<'t>> = maybe(node, 0);
    }
    StatementExpression {
        "The block." body: CompoundStatement<'t> = child(node, 0);
    }
    CompoundLiteral {
        "The type." type_id: TypeId<'t> = child(node, 0);
        "The values." initializer: BracedInitializer<'t> = last(node);
    }
    LabelAddress {
        "The label." label: Option<Occurrence<'t>> = node.own_names().next();
    }
    BuiltinExpression {
        "Such as `__is_pod`." keyword: &'t str = word(node);
        "Its types and values." arguments: impl Iterator<Item = Argument<'t>> = all(node);
    }
}
