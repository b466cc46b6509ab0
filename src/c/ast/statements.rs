//! 6.8, and the statements of the dialects.

use std::borrow::Cow;

use super::define::{Sealed, all, child, last, maybe, name, strings, word};
use super::{
    AssemblyBlock, Declaration, Error, Expression, FunctionDefinition, MacroDeclaration, MacroStatement,
    StaticAssertDeclaration, Typed,
};
use crate::c::tree::{Node, NodeKind, Occurrence};
use crate::syntax::token::TokenKind as T;
use crate::syntax::tree::views::{choices, views};

choices! {
    "A statement (6.8)."
    Statement = ExpressionStatement | NullStatement | CompoundStatement | LabeledStatement | CaseStatement
        | DefaultStatement | IfStatement | SwitchStatement | WhileStatement | DoStatement | ForStatement
        | GotoStatement | ComputedGotoStatement | ContinueStatement | BreakStatement | ReturnStatement
        | AttributedStatement | AsmStatement | MacroStatement | AssemblyBlock | DeferStatement | TryStatement
        | LeaveStatement;
    "What stands in a block (6.8.2)."
    BlockItem = Statement | Declaration | StaticAssertDeclaration | LocalLabelDeclaration | FunctionDefinition | Error
        | MacroDeclaration | IfExistsGroup;
    "The first clause of a `for` statement (6.8.5.3)."
    ForClause = Declaration | StaticAssertDeclaration | Expression;
}

views! { node;
    ExpressionStatement { "What stands before `;`." expression: Expression<'t> = child(node, 0); }
    NullStatement {}
    CompoundStatement { "What stands in the braces." items: impl Iterator<Item = BlockItem<'t>> = all(node); }
    LocalLabelDeclaration { "There is at least one." labels: impl Iterator<Item = Occurrence<'t>> = node.own_names(); }
    LabeledStatement {
        "The label." label: Occurrence<'t> = name(node);
        "What follows. C23 lets a label end a block." body: Option<BlockItem<'t>> = maybe(node, 0);
    }
    CaseStatement {
        "The value, or the first of a range." value: Expression<'t> = child(node, 0);
        "The last value of GNU's range." last: Option<Expression<'t>> = maybe(node, 1);
        "What follows. C23 lets a label end a block." body: Option<BlockItem<'t>> = maybe(node, 0);
    }
    DefaultStatement { "What follows. C23 lets a label end a block." body: Option<BlockItem<'t>> = maybe(node, 0); }
    IfStatement {
        "What C2y lets stand before the condition." declaration: Option<ForClause<'t>> = declaration(node);
        "What is tested." condition: Expression<'t> = child(node, 0);
        "What runs if it holds." then_branch: Statement<'t> = child(node, 0);
        "What follows `else`." else_branch: Option<Statement<'t>> = maybe(node, 1);
    }
    SwitchStatement {
        "What C2y lets stand before the value." declaration: Option<ForClause<'t>> = declaration(node);
        "What picks the case." value: Expression<'t> = child(node, 0);
        "The statement with the cases." body: Statement<'t> = child(node, 0);
    }
    WhileStatement {
        "What is in the parentheses." condition: Expression<'t> = child(node, 0);
        "What is repeated." body: Statement<'t> = child(node, 0);
    }
    DoStatement {
        "What is repeated." body: Statement<'t> = child(node, 0);
        "What is in the parentheses." condition: Expression<'t> = child(node, 0);
    }
    ForStatement {
        "The first clause." init: Option<ForClause<'t>> = clause(node, 0);
        "The second." condition: Option<Expression<'t>> = clause(node, 1);
        "The third." step: Option<Expression<'t>> = clause(node, 2);
        "What is repeated." body: Statement<'t> = last(node);
    }
    GotoStatement { "Where it goes." label: Occurrence<'t> = name(node); }
    ComputedGotoStatement { "What follows `*`." target: Expression<'t> = child(node, 0); }
    ContinueStatement { "C2y's name of the loop." label: Option<Occurrence<'t>> = node.own_names().next(); }
    BreakStatement { "C2y's name of the loop or the switch." label: Option<Occurrence<'t>> = node.own_names().next(); }
    DeferStatement { "What runs at the end of the block." body: Statement<'t> = last(node); }
    TryStatement {
        "The block that is guarded." body: CompoundStatement<'t> = child(node, 0);
        "What follows `__except`. There is none with `__finally`." filter: Option<Expression<'t>> = maybe(node, 0);
        "The block after `__except` or `__finally`." handler: CompoundStatement<'t> = last(node);
    }
    LeaveStatement {}
    IfExistsGroup {
        "`__if_exists` or `__if_not_exists`." keyword: &'t str = word(node);
        "The name that is tested." name: Occurrence<'t> = name(node);
        "What stands in the braces, unless the name certainly does not exist." items: impl Iterator<Item = BlockItem<'t>> = all(node);
    }
    ReturnStatement { "What is returned." value: Option<Expression<'t>> = maybe(node, 0); }
    AttributedStatement { "What follows the attributes." body: Statement<'t> = last(node); }
    AsmStatement {
        "`volatile`, `inline` and `goto`, as they are written." qualifiers: Vec<Cow<'t, str>> = {
            let unit = &node.tree.unit;
            let words = node.own_tokens().skip(1).take_while(|&token| unit.tokens.kind(token) != T::LeftParen);
            words.map(|token| crate::engine::escape::decoded(unit.spelling(token))).collect()
        };
        "The assembler text, as literals." template: Vec<Cow<'t, str>> = strings(node, node.own_tokens().filter(in_section(node, 0)));
        "The operands after the first colon." outputs: impl Iterator<Item = AsmOperand<'t>> = operands(node, 1);
        "The operands after the second." inputs: impl Iterator<Item = AsmOperand<'t>> = operands(node, 2);
        "The literals after the third." clobbers: Vec<Cow<'t, str>> = strings(node, node.own_tokens().filter(in_section(node, 3)));
        "Unknown macros in place of the text, of operands or of literals." macros: impl Iterator<Item = Expression<'t>> = all(node);
        "The labels after the fourth." labels: impl Iterator<Item = Occurrence<'t>> = node.own_names();
    }
    AsmOperand {
        "The name in brackets." name: Option<Occurrence<'t>> = node.own_names().next();
        "The constraint, as literals." constraint: Vec<Cow<'t, str>> = strings(node, node.own_tokens());
        "What is in the parentheses." value: Expression<'t> = last(node);
        "Unknown macros in place of the constraint." macro_text: Option<Expression<'t>> = maybe(node, 0).filter(|_| node.children().nth(1).is_some());
    }
}

/// The declaration before the `;` in the parentheses of `if` or `switch`.
fn declaration(node: Node<'_>) -> Option<ForClause<'_>> {
    maybe(node, 0).filter(|first| !matches!(first, ForClause::Expression(_)))
}

/// A clause of `for`. A declaration has the first `;` in it.
fn clause<'t, C: Typed<'t>>(node: Node<'t>, wanted: usize) -> Option<C> {
    let semicolons: Vec<u32> =
        node.own_tokens().filter(|&token| node.tree.unit.tokens.kind(token) == T::Semicolon).collect();
    let declares = declaration(node).is_some();
    let mut next = 0;
    let is_wanted = |clause: &Node<'t>| {
        let before = semicolons.partition_point(|&token| token < clause.tokens().start);
        // A `;` that recovery put in is not in the text.
        let position = next.max(before + usize::from(declares && next > 0));
        next = position + 1;
        position == wanted
    };
    all::<ForClause<'t>>(node).map(Typed::node).find(is_wanted).and_then(C::cast)
}

/// Tests whether a token of an asm statement stands after so many colons.
fn in_section(node: Node<'_>, wanted: usize) -> impl Fn(&u32) -> bool + use<> {
    let width = |token: u32| match node.tree.unit.tokens.kind(token) {
        T::Colon => 1,
        T::ColonColon => 2,
        _ => 0,
    };
    let colons: Vec<u32> = node.own_tokens().flat_map(|token| std::iter::repeat_n(token, width(token))).collect();
    move |token| colons.partition_point(|colon| colon < token) == wanted
}

pub(super) fn operands(node: Node<'_>, section: usize) -> impl Iterator<Item = AsmOperand<'_>> {
    // In a partial tree the first colon may be missing.
    let sections = [in_section(node, section), in_section(node, if section == 1 { 0 } else { section })];
    all(node).filter(move |operand: &AsmOperand<'_>| sections.iter().any(|has| has(&operand.node().tokens().start)))
}
