//! For each production, the steps that the pass takes in one of its nodes.

use std::sync::LazyLock;

use crate::c::tables::general::{Nonterminal as N, PRODUCTIONS, Production, Symbol};
use crate::c::tree::NodeKind;
use crate::syntax::token::TokenKind;

/// A number in a step is the position of a symbol in the production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Visit(u8),
    /// Ends every script: the production's [`Check`] is made, and its node is built.
    Finish,
    /// Starts on a list of specifiers and its declarators.
    Begin,
    BeginParameter,
    /// Goes back to the specifiers and the declarator from before `Begin`.
    End,
    StorageClass,
    TypeSpecifier,
    AtomicQualifier,
    /// The list of specifiers is whole, and ends with this symbol.
    CloseList(u8),
    /// The specifiers are left out.
    NoList,
    Name,
    /// This declarator stands directly in parentheses.
    Parenthesized(u8),
    /// The declarator is of a pointer or an array.
    DeriveObject,
    DerivePrototype,
    DeriveIdentifierList,
    Declare,
    DeclareEnumerator,
    DeclareListedName,
    OpenFunction {
        has_list: bool,
    },
    /// Remembers the scope.
    Mark,
    /// Goes back to the scope at `Mark`.
    CloseBlock,
    /// The same, where a statement is a block.
    CloseSubstatement,
    /// Goes back to the scope at the start of the node, where a statement is a block.
    CloseStatement,
}

/// A test that needs only a node's span and the scope, and changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    None,
    Value,
    TypedefName,
    IfWithoutElse,
    TagAlone,
}

#[derive(Clone, Copy, Debug)]
#[repr(align(8))]
pub struct Script {
    /// Where its steps start in [`Scripts::steps`].
    pub first: u16,
    pub check: Check,
    pub node: Option<NodeKind>,
    pub widens: bool,
    /// Where all its descendants are plain too, `last_step` and `check` are all that it does, and
    /// may come after its children. Such a subtree declares nothing, and starts no list of specifiers.
    pub is_plain: bool,
    pub last_step: Option<Step>,
}

pub struct Scripts {
    pub steps: Vec<Step>,
    pub of: Vec<Script>,
}

impl Scripts {
    pub fn get() -> &'static Scripts {
        static SCRIPTS: LazyLock<Scripts> = LazyLock::new(|| {
            let mut steps = Vec::with_capacity(PRODUCTIONS.len() * 4);
            let of = PRODUCTIONS.iter().map(|production| script(production, &mut steps)).collect();
            Scripts { steps, of }
        });
        &SCRIPTS
    }
}

fn script(production: &Production, steps: &mut Vec<Step>) -> Script {
    let first = steps.len();
    let (before, after) = around(production);
    steps.extend(before);
    for (&symbol, at) in production.rhs.iter().zip(0..) {
        if let Symbol::Rule(child) = symbol {
            visit(production, child, at, steps);
        }
    }
    steps.extend(after);
    let is_inert = |step: &Step| {
        matches!(step, Step::Visit(_) | Step::Mark | Step::CloseBlock | Step::CloseSubstatement | Step::CloseStatement)
    };
    let is_external = matches!(production.lhs, N::TranslationUnit | N::ExternalDeclaration);
    let (last_step, is_simple) = match steps[first..].iter().filter(|step| !is_inert(step)).collect::<Vec<_>>()[..] {
        [] => (None, true),
        [
            &step
            @ (Step::StorageClass | Step::TypeSpecifier | Step::AtomicQualifier | Step::Name | Step::DeriveObject),
        ] => (Some(step), true),
        _ => (None, false),
    };
    let is_plain = is_simple && !production.widens && !is_external;
    steps.push(Step::Finish);
    Script {
        first: first as u16,
        check: check(production),
        node: production.node,
        widens: production.widens,
        last_step,
        is_plain,
    }
}

fn has(production: &Production, child: N) -> bool {
    production.rhs.contains(&Symbol::Rule(child))
}

/// The steps before and after all the children.
fn around(production: &Production) -> (&'static [Step], &'static [Step]) {
    use NodeKind::*;
    use Step::*;
    let Some(node) = production.node else {
        let is_name = production.lhs == N::IdentifierList;
        return (&[], if is_name { &[DeclareListedName] } else { &[] });
    };
    match node {
        FunctionDefinition if production.lhs == N::ExternalDeclaration => (&[Begin, NoList], &[CloseBlock, End]),
        Declaration if production.lhs == N::ExternalDeclaration => (&[Begin, NoList], &[End]),
        FunctionDefinition => (&[Begin], &[CloseBlock, End]),
        Declaration | StructDeclaration | TypeName | EnumTypeSpecifier => (&[Begin], &[End]),
        ParameterDeclaration => (&[BeginParameter], &[End]),
        CompoundLiteral if has(production, N::StorageClassSpecifiers) => (&[Begin], &[End]),
        StorageClassSpecifier => (&[StorageClass], &[]),
        NodeKind::TypeSpecifier
        | TypedefName
        | AtomicTypeSpecifier
        | TypeofSpecifier
        | BitIntSpecifier
        | StructOrUnionSpecifier
        | EnumSpecifier => (&[Step::TypeSpecifier], &[]),
        TypeQualifier if production.rhs == [Symbol::Token(TokenKind::Atomic)] => (&[AtomicQualifier], &[]),
        IdentifierDeclarator => (&[Name], &[]),
        PointerDeclarator | ArrayDeclarator => (&[], &[DeriveObject]),
        FunctionDeclarator if has(production, N::IdentifierList) => (&[], &[DeriveIdentifierList, CloseBlock]),
        FunctionDeclarator => (&[], &[DerivePrototype, CloseBlock]),
        AbstractFunctionDeclarator if has(production, N::DirectAbstractDeclarator) => (&[], &[CloseBlock]),
        AbstractFunctionDeclarator | CompoundStatement => (&[Mark], &[CloseBlock]),
        Enumerator => (&[], &[DeclareEnumerator]),
        // A declaration in its first clause makes `for` a block even in C89.
        ForStatement if has(production, N::Declaration) || has(production, N::PrefixedDeclaration) => {
            (&[Mark], &[CloseBlock])
        }
        IfStatement | SwitchStatement | WhileStatement | DoStatement | ForStatement => (&[], &[CloseStatement]),
        _ => (&[], &[]),
    }
}

/// The steps for one child.
fn visit(production: &Production, child: N, at: u8, steps: &mut Vec<Step>) {
    use NodeKind as K;
    use Step::*;
    let in_list = matches!(production.lhs, N::DeclarationSpecifiers | N::SpecifierQualifierList);
    let visit = Visit(at);
    match (production.node, child) {
        (_, N::DeclarationSpecifiers | N::SpecifierQualifierList) if !in_list => steps.extend([visit, CloseList(at)]),
        (Some(K::ParenthesizedDeclarator), N::Declarator) => steps.extend([Parenthesized(at), visit]),
        (Some(K::InitDeclarator | K::ParameterDeclaration), N::Declarator) => steps.extend([visit, Declare]),
        (Some(K::FunctionDefinition), N::Declarator) => steps.extend([visit, Declare]),
        (Some(K::FunctionDefinition), N::DeclarationList) => {
            steps.extend([Mark, OpenFunction { has_list: true }, visit]);
        }
        (Some(K::FunctionDefinition), N::CompoundStatement) if !has(production, N::DeclarationList) => {
            steps.extend([Mark, OpenFunction { has_list: false }, visit]);
        }
        (Some(K::FunctionDeclarator), N::DirectDeclarator)
        | (Some(K::AbstractFunctionDeclarator), N::DirectAbstractDeclarator) => steps.extend([visit, Mark]),
        // Any other sub-statement ends where its statement does.
        (Some(K::IfStatement | K::DoStatement), N::Statement) if usize::from(at) + 1 < production.rhs.len() => {
            steps.extend([Mark, visit, CloseSubstatement]);
        }
        _ => steps.push(visit),
    }
}

fn check(production: &Production) -> Check {
    match (production.node, production.rhs.last()) {
        (Some(NodeKind::Identifier), _) => Check::Value,
        (Some(NodeKind::TypedefName), _) => Check::TypedefName,
        (Some(NodeKind::IfStatement), _) if !production.rhs.contains(&Symbol::Token(TokenKind::Else)) => {
            Check::IfWithoutElse
        }
        (
            Some(NodeKind::StructOrUnionSpecifier | NodeKind::EnumSpecifier),
            Some(Symbol::Token(TokenKind::Identifier)),
        ) => Check::TagAlone,
        _ => Check::None,
    }
}
