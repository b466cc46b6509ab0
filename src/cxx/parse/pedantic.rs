//! `--pedantic`: finds the syntax that ISO C++03 lacks, in a finished tree. As in g++, a system header and what
//! follows `__extension__` may have it.

use crate::cxx::terminal::Terminal as T;
use crate::cxx::tree::{Item, Node, NodeKind as K, Tree, Visit};
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind};
use crate::syntax::limits::MAX_CXX_ERRORS;
use crate::syntax::token::TokenKind;

/// Each use of such syntax, with its token, in order.
pub fn check(tree: &Tree) -> Vec<(u32, Diagnostic)> {
    let (mut found, mut templates, mut excused_until) = (Vec::new(), 0, 0);
    let is_template = |node: Node<'_>| matches!(node.kind(), K::TemplateDeclaration | K::ExplicitSpecialization);
    for item in tree.root().items() {
        match item {
            Item::Visit(Visit::Enter(node)) if is_template(node) => templates += 1,
            Item::Visit(Visit::Leave(node)) if is_template(node) => templates -= 1,
            _ => {}
        }
        let Item::Token(token, owner) = item else { continue };
        if tree.terminal(token) == T::Extension {
            excused_until = excused_until.max(owner.tokens().end);
        }
        let what =
            feature(token, owner, templates > 0).filter(|_| token >= excused_until && !tree.unit.is_system(token));
        if let Some(what) = what.filter(|_| found.len() < MAX_CXX_ERRORS) {
            let message = format!("{what} is not in ISO C++03; leave out --pedantic to read it");
            found.push((token, Diagnostic::at(DiagnosticKind::Dialect, message, &tree.unit, token)));
        }
    }
    found
}

/// The extension that a token shows.
fn feature(token: u32, owner: Node<'_>, is_in_template: bool) -> Option<&'static str> {
    let tree = owner.tree;
    let (next, is_first) = (tree.terminal(token + 1), token == owner.tokens().start);
    let follows =
        |kinds: &[K]| owner.previous_sibling().is_some_and(|before| kinds.contains(&innermost(before).kind()));
    let is_in_class = || owner.parent().is_some_and(|parent| parent.kind() == K::ClassSpecifier);
    Some(match (tree.terminal(token), owner.kind()) {
        (T::Comma, K::EnumSpecifier) if next == T::RightBrace => "a comma after the last enumerator",
        // One may follow a function that is defined in a class.
        (T::Semicolon, K::EmptyDeclaration) if !(is_in_class() && follows(&[K::FunctionDefinition])) => {
            "a `;` by itself"
        }
        (T::Typename, K::NamedType) if !is_in_template => "`typename` outside a template",
        (T::Template, K::QualifiedName | K::MemberExpression) if !is_in_template => {
            "this `template` outside a template"
        }
        (T::Less, _) if tree.unit.tokens.kind(token) == TokenKind::LeftBracket => {
            "`<::` with no space, which starts with the digraph of `[`,"
        }
        (T::Long, K::BuiltinType) if next == T::Long => "`long long`",
        (T::Equal, K::InitDeclarator) if is_data_member(owner) => {
            "the initializer of a member that is not static, which is C++11,"
        }
        (T::Explicit, _) if next == T::Operator => "an explicit conversion, which is C++11,",
        (T::Int128, _) => "`__int128`",
        (T::Inline, K::NamespaceDefinition) => "an inline namespace",
        (T::Extern | T::Inline | T::Static, K::ExplicitInstantiation) => "a specifier before an explicit instantiation",
        (T::Template, K::ExplicitSpecialization) if is_in_class() => "an explicit specialization in a class",
        (T::Question, _) if next == T::Colon => "`?:` with no middle operand",
        (T::Ellipsis, K::CaseStatement) => "a range of cases",
        (T::Star, K::GotoStatement) => "a computed `goto`",
        (_, K::StatementExpression) if is_first => "a statement expression",
        (_, K::CompoundLiteral) if is_first => "a compound literal",
        (_, K::LabelAddress) if is_first => "the address of a label",
        (_, K::Designation) if is_first => "a designated initializer",
        (T::Constant, _) => number(tree.unit.first_spelling(token))?,
        _ => return None,
    })
}

/// Whether a declarator is of a member that is neither static nor a function.
fn is_data_member(declarator: Node<'_>) -> bool {
    let Some(declaration) =
        declarator.parent().filter(|it| it.parent().is_some_and(|class| class.kind() == K::ClassSpecifier))
    else {
        return false;
    };
    let is_function =
        declarator.first_child().into_iter().flat_map(Node::descendants).any(|it| it.kind() == K::FunctionDeclarator);
    let mut specifiers = declaration.children().take_while(|child| child.kind() != K::InitDeclarator);
    !is_function && !specifiers.any(|it| matches!(declarator.tree.terminal(it.tokens().start), T::Static | T::Virtual))
}

/// A declaration without its template headers.
fn innermost(mut node: Node<'_>) -> Node<'_> {
    while let Some(inner) =
        node.last_child().filter(|_| matches!(node.kind(), K::TemplateDeclaration | K::ExtensionDeclaration))
    {
        node = inner;
    }
    node
}

fn number(spelling: &[u8]) -> Option<&'static str> {
    match spelling.to_ascii_lowercase()[..] {
        [b'0', b'b', ..] => Some("a binary constant"),
        [b'0', b'x', ref rest @ ..] if rest.contains(&b'p') => Some("a hexadecimal floating constant"),
        [b'0'..=b'9', .., b'l', b'l'] | [b'0'..=b'9', .., b'l', b'l', b'u'] => {
            Some("a constant of the type `long long`")
        }
        _ => None,
    }
}
