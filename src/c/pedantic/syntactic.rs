//! The features that one node shows, each at the first token that needs it.

use super::lexical;
use crate::c::tree::Node;
use crate::c::tree::NodeKind::{self, *};
use crate::syntax::lexer::Feature;
use crate::syntax::standard::Edition::{C2y, C11, C23, C99};
use crate::syntax::token::TokenKind as T;

pub fn features(node: Node<'_>, report: &mut impl FnMut(Feature, u32)) {
    let mut at = |feature: Feature, token: Option<u32>| token.into_iter().for_each(|token| report(feature, token));
    expression(node, &mut at);
    declaration(node, &mut at);
    declarator(node, &mut at);
    statement(node, &mut at);
}

fn kind_at(node: Node<'_>, token: u32) -> T {
    node.tree.unit.tokens.kind(token)
}

fn start(node: Node<'_>) -> u32 {
    node.tokens().start
}

fn child(node: Node<'_>, kind: NodeKind) -> Option<Node<'_>> {
    node.children().find(|child| child.kind() == kind)
}

/// The token after one of the node's own, if it is of the kind `next`.
fn pair(node: Node<'_>, first: T, next: T) -> Option<u32> {
    node.own_tokens()
        .find(|&token| kind_at(node, token) == first && kind_at(node, token + 1) == next)
        .map(|token| token + 1)
}

fn is_attribute(node: Node<'_>) -> bool {
    matches!(node.kind(), AttributeSpecifier | GnuAttributeSpecifier | MicrosoftAttributeSpecifier)
}

fn is_declaration(node: Node<'_>) -> bool {
    matches!(node.kind(), Declaration | StaticAssertDeclaration | FunctionDefinition)
}

fn is_named_declarator(node: Node<'_>) -> bool {
    (IdentifierDeclarator..=AttributedDeclarator).contains(&node.kind())
}

/// A node, and the declarators within it down to the name.
fn inwards(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::successors(Some(node), |outer| outer.children().find(|inner| is_named_declarator(*inner)))
}

fn expression(node: Node<'_>, at: &mut impl FnMut(Feature, Option<u32>)) {
    let first = start(node);
    let takes_type = node.first_child().is_some_and(|child| child.kind() == TypeName);
    match node.kind() {
        StatementExpression => at(Feature::gnu("a statement expression"), Some(first + 1)),
        LabelAddress => at(Feature::gnu("the address of a label"), Some(first)),
        ConditionalExpression => at(Feature::gnu("`?:` without a middle operand"), pair(node, T::Question, T::Colon)),
        GenericSelection if takes_type => at(Feature::since(C2y, "`_Generic` on a type"), Some(first + 2)),
        CountofExpression => at(Feature::since(C2y, "`_Countof`"), Some(first)),
        TypeLimitExpression => at(Feature::gnu("the limit of a type"), Some(first)),
        StaticAssertExpression => at(Feature::since(C2y, "a static assertion as an operand"), Some(first)),
        BlockLiteral => at(Feature::clang("a block"), Some(first)),
        AlignofExpression
            if !takes_type && matches!(node.tree.unit.spelling(first), b"_Alignof" | b"alignof" | b"_alignof") =>
        {
            at(
                Feature::gnu("`_Alignof` on an expression"),
                Some(first + 1 + u32::from(kind_at(node, first + 1) == T::LeftParen)),
            );
        }
        CompoundLiteral => {
            at(Feature::since(C99, "a compound literal"), node.own_token(T::LeftBrace));
            at(
                Feature::since(C23, "a storage class in a compound literal"),
                child(node, StorageClassSpecifier).map(start),
            );
            at(Feature::since(C23, "an empty initializer"), pair(node, T::LeftBrace, T::RightBrace));
        }
        BracedInitializer => at(Feature::since(C23, "an empty initializer"), pair(node, T::LeftBrace, T::RightBrace)),
        Designation => {
            at(Feature::since(C99, "a designator"), Some(first));
            let obsolete = node.own_token(T::Colon).or(node.own_token(T::Equal).is_none().then(|| node.tokens().end));
            at(Feature::gnu("a designator without `=`"), obsolete);
        }
        ArrayDesignator => at(Feature::gnu("a range of elements"), node.own_token(T::Ellipsis)),
        _ => {}
    }
}

fn declaration(node: Node<'_>, at: &mut impl FnMut(Feature, Option<u32>)) {
    let last = node.tokens().end.saturating_sub(1);
    let is_builtin = node.kind() == TypedefName && node.raw().declaration().is_none();
    let has_keyword = is_builtin
        || matches!(
            node.kind(),
            GenericSelection
                | AlignofExpression
                | StaticAssertDeclaration
                | StorageClassSpecifier
                | TypeSpecifier
                | TypeQualifier
                | FunctionSpecifier
                | AlignmentSpecifier
                | AtomicTypeSpecifier
                | BitIntSpecifier
        );
    if has_keyword
        && let Some(token) = node.own_tokens().find(|&token| kind_at(node, token) != T::Extension)
        && let Some(feature) = lexical::keyword(node.tree.unit.spelling(token))
    {
        at(feature, Some(token));
    }
    if matches!(
        node.kind(),
        Declaration | StructDeclaration | ParameterDeclaration | TypeName | FunctionDefinition | EnumTypeSpecifier
    ) {
        type_specifiers(node, at);
    }
    match node.kind() {
        TranslationUnit if node.tokens().is_empty() => at(Feature::gnu("a file with no declaration"), Some(0)),
        AsmDefinition => at(
            Feature::gnu("an operand of `asm` at file scope"),
            node.own_token(T::Colon).or(node.own_token(T::ColonColon)),
        ),
        AttributeSpecifier if node.own_token(T::Extension).is_some() => {}
        AttributeSpecifier if kind_at(node, start(node)) == T::AttributeOpen => {
            at(Feature::since(C23, "an attribute in `[[ ]]`"), Some(start(node)))
        }
        EmptyDeclaration
            if node.first_child().is_none() || node.parent().is_some_and(|parent| parent.kind() != TranslationUnit) =>
        {
            at(Feature::gnu("a `;` that ends nothing"), Some(last));
        }
        StaticAssertDeclaration if node.own_token(T::Comma).is_none() => {
            at(Feature::since(C23, "a static assertion without a message"), Some(last - 1));
        }
        StructOrUnionSpecifier => {
            at(Feature::gnu("a structure or union with no members"), pair(node, T::LeftBrace, T::RightBrace))
        }
        StructDeclaration if kind_at(node, last) != T::Semicolon => {
            at(Feature::gnu("a last member without `;`"), Some(last + 1))
        }
        StructDeclaration if child(node, StructDeclarator).is_none() => {
            at(Feature::since(C11, "a member without a name"), Some(last))
        }
        EnumSpecifier => {
            at(Feature::since(C99, "a comma after the last enumerator"), pair(node, T::Comma, T::RightBrace))
        }
        EnumTypeSpecifier => at(Feature::since(C23, "the base type of an enumeration"), Some(start(node))),
        Declaration
            if node
                .children()
                .find(|child| !is_attribute(*child))
                .is_some_and(|first| first.kind() == InitDeclarator) =>
        {
            at(
                Feature::gnu("a declaration with no specifiers"),
                child(node, InitDeclarator).and_then(Node::first_child).map(|name| name.tokens().end),
            );
        }
        FunctionDefinition => definition(node, at),
        _ => {}
    }
}

fn type_specifiers(node: Node<'_>, at: &mut impl FnMut(Feature, Option<u32>)) {
    let keywords =
        || node.children().filter(|child| matches!(child.kind(), TypeSpecifier | BitIntSpecifier)).map(start);
    let all = |kind: T| keywords().filter(move |&token| kind_at(node, token) == kind);
    at(Feature::since(C99, "`long long`"), all(T::Long).nth(1));
    if let Some(complex) = all(T::Complex).next()
        && child(node, TypedefName).is_none()
        && [T::Float, T::Double, T::FloatingType].into_iter().all(|kind| all(kind).next().is_none())
    {
        at(
            Feature::gnu("`_Complex` without a floating type"),
            keywords().find(|&token| token > complex).or(Some(complex)),
        );
    }
}

fn definition(node: Node<'_>, at: &mut impl FnMut(Feature, Option<u32>)) {
    let Some(outermost) = node.children().find(|child| is_named_declarator(*child)) else { return };
    if node.parent().is_some_and(|parent| !matches!(parent.kind(), TranslationUnit | Error | IfExistsGroup)) {
        at(Feature::gnu("a nested function"), outermost.next_sibling().map(start));
    }
    let Some(function) = inwards(outermost).filter(|declarator| declarator.kind() == FunctionDeclarator).last() else {
        return;
    };
    let parameters = || function.children().filter(|child| child.kind() == ParameterDeclaration);
    // A lone typedef name may stand for `void`, and so may `typeof`.
    let may_be_void = |parameter: Node<'_>| {
        parameter.children().filter(|part| !is_attribute(*part)).all(|part| match part.kind() {
            TypeSpecifier => kind_at(part, start(part)) == T::Void,
            kind => matches!(kind, TypedefName | TypeofSpecifier),
        })
    };
    let is_alone = parameters().nth(1).is_none();
    if parameters()
        .any(|parameter| !(parameter.children().any(is_named_declarator) || is_alone && may_be_void(parameter)))
    {
        at(Feature::since(C23, "a definition with an unnamed parameter"), outermost.next_sibling().map(start));
    }
}

fn declarator(node: Node<'_>, at: &mut impl FnMut(Feature, Option<u32>)) {
    match node.kind() {
        ArrayDeclarator | AbstractArrayDeclarator => {
            let (qualifier, star) = (child(node, TypeQualifier).map(start), node.own_token(T::Star));
            let first = [qualifier, star, node.own_token(T::Static)].into_iter().flatten().min();
            at(Feature::since(C99, "`static`, `*` or a qualifier in an array's brackets"), first);
            if node.kind() == AbstractArrayDeclarator && qualifier.is_some() {
                at(Feature::gnu("a qualifier before the `*` of an unnamed array"), star.map(|star| star + 1));
            }
        }
        Pointer => at(Feature::clang("a block"), node.own_token(T::BlockCaret)),
        StructDeclarator => {
            let nearest = inwards(node)
                .filter(|inner| matches!(inner.kind(), PointerDeclarator | ArrayDeclarator | FunctionDeclarator))
                .last();
            at(
                Feature::since(C99, "a flexible array member"),
                nearest.and_then(|array| pair(array, T::LeftBracket, T::RightBracket)),
            );
        }
        FunctionDeclarator | AbstractFunctionDeclarator => {
            at(Feature::since(C23, "`...` with no parameter before it"), pair(node, T::LeftParen, T::Ellipsis));
            at(Feature::gnu("a forward declaration of a parameter"), node.own_token(T::Semicolon));
        }
        AttributedDeclarator | AbstractAttributedDeclarator
            if node.first_child().is_some_and(|inner| {
                matches!(inner.kind(), ParenthesizedDeclarator | AbstractParenthesizedDeclarator)
            }) =>
        {
            at(Feature::gnu("an attribute after a declarator in parentheses"), node.last_child().map(start));
        }
        _ => {}
    }
}

fn statement(node: Node<'_>, at: &mut impl FnMut(Feature, Option<u32>)) {
    match node.kind() {
        ComputedGotoStatement => at(Feature::gnu("`goto *`"), Some(start(node) + 1)),
        LocalLabelDeclaration => at(Feature::gnu("`__label__`"), Some(start(node))),
        IfStatement | SwitchStatement => {
            let declares = |first: &Node<'_>| is_declaration(*first) || first.kind() == DeclarationCondition;
            at(
                Feature::since(C2y, "a declaration in `if` or `switch`"),
                node.first_child().filter(declares).map(start),
            );
        }
        BreakStatement | ContinueStatement => {
            at(Feature::since(C2y, "the name of a loop"), node.own_token(T::Identifier))
        }
        DeferStatement => at(Feature::clang("`_Defer`"), Some(start(node))),
        TryStatement => at(Feature::microsoft("`__try`"), Some(start(node))),
        ForStatement => {
            at(
                Feature::since(C99, "a declaration in `for`"),
                node.first_child().filter(|first| is_declaration(*first)).map(start),
            );
        }
        CompoundStatement => {
            let after_statement =
                node.children().skip_while(|item| is_declaration(*item) || item.kind() == LocalLabelDeclaration);
            let late = after_statement.filter(|item| is_declaration(*item)).map(start).next();
            at(Feature::since(C99, "a declaration after a statement"), late.filter(|_| child(node, Error).is_none()));
        }
        LabeledStatement | CaseStatement | DefaultStatement => {
            at(Feature::since(C2y, "a range of cases"), node.own_token(T::Ellipsis));
            let colon = node.own_token(T::Colon).unwrap_or(0);
            match node.last_child().filter(|last| start(*last) > colon && !is_attribute(*last)) {
                Some(last) if is_declaration(last) => {
                    at(Feature::since(C23, "a label before a declaration"), Some(start(last)))
                }
                Some(_) => {}
                None => at(Feature::since(C23, "a label at the end of a block"), Some(node.tokens().end)),
            }
        }
        _ => {}
    }
}
