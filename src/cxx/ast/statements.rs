//! Views of statements.

use super::define::{Sealed, all, before, child, last, maybe};
use super::{
    DeclarationItem, Declarator, Expression, Initializer, MemberInitializer, ParameterDeclaration, Specifier, Typed,
};
use crate::cxx::terminal::Terminal as T;
use crate::cxx::tree::{Node, NodeKind, Occurrence};
use crate::syntax::tree::views::{choices, views};

choices! {
    "A statement (6)."
    Statement = ExpressionStatement | NullStatement | CompoundStatement | LabeledStatement | CaseStatement
        | DefaultStatement | IfStatement | SwitchStatement | WhileStatement | DoStatement | ForStatement
        | BreakStatement | ContinueStatement | ReturnStatement | GotoStatement | TryBlock | LocalLabelDeclaration
        | DeclarationItem;
    "What a selection or an iteration statement tests (6.4)."
    Condition = Expression | DeclarationCondition;
}

views! { node;
    ExpressionStatement {
        "What stands before `;`." expression: Expression<'t> = child(node, 0);
    }
    NullStatement {}
    CompoundStatement {
        "What stands in the braces." statements: impl Iterator<Item = Statement<'t>> = all(node);
    }
    LabeledStatement {
        "The label." label: Option<Occurrence<'t>> = node.own_names().next();
        "What follows it." body: Statement<'t> = last(node);
    }
    CaseStatement {
        "The constant." value: Expression<'t> = child(node, 0);
        "The end of GNU's range." last: Option<Expression<'t>> = maybe(node, 1);
        "What follows the label." body: Statement<'t> = last(node);
    }
    DefaultStatement {
        "What follows the label." body: Statement<'t> = last(node);
    }
    IfStatement {
        "What is tested." condition: Condition<'t> = child(node, 0);
        "What follows the condition." then_branch: Statement<'t> = child(node, 0);
        "What follows `else`." else_branch: Option<Statement<'t>> = maybe(node, 1);
    }
    SwitchStatement {
        "What is tested." condition: Condition<'t> = child(node, 0);
        "The statement with the cases." body: Statement<'t> = last(node);
    }
    DeclarationCondition {
        "There is at least one." specifiers: impl Iterator<Item = Specifier<'t>> = all(node);
        "What is declared." declarator: Declarator<'t> = child(node, 0);
        "What follows `=`." value: Expression<'t> = last(node);
    }
    WhileStatement {
        "What is tested." condition: Condition<'t> = child(node, 0);
        "What is repeated." body: Statement<'t> = last(node);
    }
    DoStatement {
        "What is repeated." body: Statement<'t> = child(node, 0);
        "What is tested." condition: Expression<'t> = last(node);
    }
    ForStatement {
        "The first clause, with its `;`." init: Statement<'t> = child(node, 0);
        "The second clause." condition: Option<Condition<'t>> = before(node, T::Semicolon);
        "The third clause." step: Option<Expression<'t>> = before(node, T::RightParen);
        "What is repeated." body: Statement<'t> = last(node);
    }
    BreakStatement {}
    ContinueStatement {}
    ReturnStatement {
        "What is returned. In a system header it may be a braced list." value: Option<Initializer<'t>> = maybe(node, 0);
    }
    GotoStatement {
        "The label, unless the jump is computed." label: Option<Occurrence<'t>> = node.own_names().next();
        "What follows GNU's `goto *`." target: Option<Expression<'t>> = maybe(node, 0);
    }
    TryBlock {
        "Those of a constructor whose body this is." initializers: impl Iterator<Item = MemberInitializer<'t>> = all(node);
        "What is tried." body: CompoundStatement<'t> = child(node, 0);
        "There is at least one." handlers: impl Iterator<Item = Handler<'t>> = all(node);
    }
    Handler {
        "`catch (...)` has none." parameter: Option<ParameterDeclaration<'t>> = maybe(node, 0);
        "What handles the exception." body: CompoundStatement<'t> = last(node);
    }
    LocalLabelDeclaration {
        "There is at least one." labels: impl Iterator<Item = Occurrence<'t>> = node.own_names();
    }
}
