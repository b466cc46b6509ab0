//! What the pass does in a node, by the action that the grammar gives its production: as it opens the node, at each
//! token, before and after each child, and as it closes the node. The actions declare names, work out the little
//! that lookup needs of types and constants, call the rules, and record the tree.

mod names;

mod classes;
mod declarators;
mod expressions;
mod namespaces;
mod specifiers;
mod templates;

use std::ops::Range;

use super::pass::Pass;
use super::removal::Verdict;
use super::state::{Context, Frame, Place, Specifiers, Use, Value};
use super::symbols::{Kinds, ScopeKind, Term};
use super::{
    angles, bodies, complement, declarations, longest_type, lookup, nearest_if, one_type, qualifiers, type_parameters,
};
use crate::cxx::tables::{Action as A, Nonterminal as N};
use crate::cxx::terminal::Terminal as T;
use crate::cxx::tree::NodeKind;

/// When a child is visited, and in which context.
pub enum Visit {
    Now(Context),
    /// At the end of the outermost class.
    Later(Context),
}

#[inline]
pub fn open(pass: &mut Pass<'_>, frame: &mut Frame) -> Verdict {
    let (action, lhs) = (frame.production.action, frame.production.lhs);
    match action {
        A::NamedType | A::Typename | A::Elaborated => {
            one_type::before_name(frame.context.specifiers, frame.start)?;
            qualifiers::check(pass, frame)?;
        }
        A::Class | A::Enum | A::Typeof => one_type::before_name(frame.context.specifiers, frame.start)?,
        A::FunctionalCast | A::TypenameCast => declarations::cast(pass, frame),
        A::Destructor => complement::check(frame)?,
        A::TypeId => longest_type::check(pass, frame)?,
        A::ValueParameter => type_parameters::check(pass, frame)?,
        A::Block => nearest_if::check(pass, frame)?,
        A::AccessLabel => pass.output.node(NodeKind::AccessLabel, frame.start, frame.start + 2),
        _ => {}
    }
    let context = &mut frame.context;
    match action {
        A::NamedType => context.usage = Use::Type,
        A::Typename | A::TypenameCast => context.usage = Use::Typename,
        A::Elaborated | A::Base => context.usage = Use::Tag,
        A::NamespaceName | A::Directive => context.usage = Use::Namespace,
        A::Using => context.usage = if frame.production.has(T::Typename) { Use::Typename } else { Use::Any },
        A::Destructor => context.usage = Use::Destructor,
        A::Namespace | A::Enumerator => context.usage = Use::Defined,
        A::DeclaratorId => (context.usage, context.is_entering) = (Use::Declarator, true),
        A::ClassHead => (context.usage, context.is_entering) = (Use::Defined, true),
        // The parameters of the constructor are not searched (12.6.2 §2).
        A::Initialized => (context.usage, context.scope) = (Use::Initialized, pass.symbols.scope(context.scope).parent),
        A::Block => {
            *context = Context {
                scope: pass.symbols.open(ScopeKind::Block, context.scope),
                place: Place::Block,
                ..Context::default()
            }
        }
        A::TypeId => (context.place, context.specifiers) = (Place::TypeId, Specifiers::default()),
        A::Condition if lhs == N::ExceptionDeclaration => context.place = Place::Parameter,
        A::Parameter | A::PointerOperator => context.specifiers = Specifiers::default(),
        A::ValueParameter => (context.place, context.is_in_angles) = (Place::TemplateParameter, true),
        A::Argument => (context.is_in_angles, context.wants_constant, context.wants_type) = (true, true, false),
        A::Template => {
            (context.scope, context.previous) = (pass.symbols.open(ScopeKind::Header, context.scope), Term::NONE)
        }
        A::Operation | A::New => (context.wants_constant, context.wants_type) = (false, false),
        A::Sizeof => (context.wants_constant, context.wants_type) = (false, context.wants_constant),
        A::Typeof => (context.wants_constant, context.wants_type) = (false, true),
        A::Enum => specifiers::open_enum(pass, frame),
        _ => {}
    }
    Ok(())
}

#[inline]
pub fn token(pass: &mut Pass<'_>, frame: &mut Frame, terminal: T, token: u32) -> Verdict {
    match (terminal, frame.production.action) {
        (T::LeftParen | T::LeftBracket | T::LeftBrace, _) => frame.context.is_in_angles = false,
        (T::ColonColon, action) if action != A::Qualifier => {
            (frame.context.qualifier, frame.path) = (Term::GLOBAL, Some(token))
        }
        (_, A::Binary) => {
            angles::operator(frame, terminal, token)?;
            frame.operator = frame.operator.or(Some(terminal));
        }
        (T::Identifier, action) => {
            let value = match action {
                A::Elaborated => classes::elaborated_name(pass, frame, token)?,
                A::Enum => specifiers::enum_name(pass, frame, token),
                A::BitField => declarators::bit_field_name(pass, frame, token),
                A::Alias | A::TypeParameter => Value::Named(names::declared(pass, frame, token)),
                A::Name | A::Path | A::Typename | A::TypenameCast | A::ClassHead => {
                    Value::Named(names::identifier(pass, frame, token)?)
                }
                // Labels and designators are not looked up.
                _ => return Ok(()),
            };
            pass.values.push(value);
            end_path(pass, frame, token..token + 1);
        }
        (T::RightParen, A::Function) => frame.operator = Some(pass.before(token)).filter(|&last| last == T::Ellipsis),
        (T::RightBrace, A::Pieces) => namespaces::close_level(pass, frame, token)?,
        _ => {}
    }
    Ok(())
}

/// Whether a symbol is a name or a part of one, and so sees the qualifier before it.
fn is_name(rule: N) -> bool {
    matches!(rule, N::ClassOrNamespaceName | N::ClassName | N::TypeName | N::TemplateId | N::TemplateName)
        || matches!(rule, N::IdExpression | N::UnqualifiedId | N::OperatorFunctionId | N::BaseTemplate)
        || matches!(rule, N::NamespaceName | N::NamespaceHead | N::Enumerator)
}

/// Ends a name, whose last part has these tokens.
fn end_path(pass: &mut Pass<'_>, frame: &mut Frame, last: Range<u32>) {
    let start = frame.path.take();
    if let Some(start) = start {
        pass.output.node(NodeKind::QualifiedName, start, last.end);
        frame.context.qualifier = Term::NONE;
    }
    if frame.production.action == A::TypenameCast {
        pass.output.node(NodeKind::NamedType, frame.start, last.end);
    }
}

#[inline]
pub fn descend(pass: &mut Pass<'_>, frame: &mut Frame, rule: N, start: u32) -> Verdict<Visit> {
    let action = frame.production.action;
    if rule == N::NestedNameSpecifier {
        frame.path = frame.path.or((action != A::Qualifier).then_some(start));
        return Ok(Visit::Now(Context { usage: Use::Qualifier, ..frame.context }));
    }
    if is_name(rule) {
        return Ok(Visit::Now(match action {
            A::Member => expressions::member_context(pass, frame),
            A::TypeParameter => Context { usage: Use::Any, ..frame.context },
            _ => frame.context,
        }));
    }
    let mut context =
        Context { usage: Use::Value, qualifier: Term::NONE, object: Term::NONE, is_entering: false, ..frame.context };
    if matches!(
        rule,
        N::Expression
            | N::AssignmentExpression
            | N::ExpressionList
            | N::ConstantExpression
            | N::Initializer
            | N::UnaryExpression
            | N::CastExpression
    ) {
        context.specifiers = Specifiers::default();
    }
    match (action, rule) {
        (A::Function, N::CvQualifierSeq) => context.specifiers = Specifiers::default(),
        (A::TemplateId | A::OperatorName, _) => {
            let template = pass.named(frame).filter(|named| named.meaning.kinds == Kinds::CLASS_TEMPLATE);
            (context.template, context.previous) = (template.map_or(Term::NONE, |named| named.meaning.ty), Term::NONE);
        }
        (A::Argument, _) => (context.template, context.previous, pass.assumed) = Default::default(),
        (A::Member, _) => context.wants_type |= expressions::needs_object(pass, frame),
        (A::Call | A::Subscript, N::ExpressionList | N::Expression) => {
            (context.wants_constant, context.wants_type) = (false, false)
        }
        (A::Array | A::Enumerator, _) => context.wants_constant = true,
        (A::InitDeclarator, N::Initializer | N::ConstantInitializer) => {
            context.wants_constant = declarators::may_be_constant(pass, frame)
        }
        (A::InitDeclarator, N::Braces) => bodies::braced_member(pass, start)?,
        (A::Function, N::ParameterDeclarationClause) => {
            frame.context.scope = pass.symbols.open(ScopeKind::Parameters, context.scope);
            context.wants_type = declarators::needs_parameters(&frame.context);
            (context.scope, context.place) = (frame.context.scope, Place::Parameter);
        }
        (A::Parameter, N::AssignmentExpression) if context.place == Place::TemplateParameter => {
            context.wants_constant = true
        }
        (A::Parameter, N::AssignmentExpression)
        | (A::Definition, N::CtorInitializer | N::FunctionBody | N::FunctionTryBlock) => {
            let context = Context { scope: context.scope, place: Place::Block, ..Context::default() };
            return Ok(if frame.context.is_in_class { Visit::Later(context) } else { Visit::Now(context) });
        }
        // Each substatement is a block (6.4 §1).
        (A::Block, N::Statement) if pass.terminal(start) != T::LeftBrace => {
            context.scope = pass.symbols.open(ScopeKind::Block, context.scope)
        }
        (A::Class, N::MemberSpecification) => context = classes::member_context(pass, frame),
        (A::ClassHead, N::BaseClause) => context = classes::base_context(pass, frame),
        (A::Conversion, _) => context.scope = names::conversion_scope(pass, frame),
        (A::TypeParameter, N::TemplateParameterList) => {
            (context.scope, context.previous) = (pass.symbols.open(ScopeKind::Header, context.scope), Term::NONE);
        }
        (A::Template, N::Declaration) => {
            bodies::templated(pass, start)?;
            templates::end_header(pass, frame, start);
        }
        (A::Pieces, N::Declaration) => context.scope = namespaces::level(pass, frame).1.scope,
        (_, N::Declaration) if frame.production.lhs == N::ExplicitInstantiation => bodies::templated(pass, start)?,
        _ => {}
    }
    Ok(Visit::Now(context))
}

/// Takes what a child has yielded, which is on top of the stack. What the node needs later stays there.
#[inline]
pub fn absorb(pass: &mut Pass<'_>, frame: &mut Frame, rule: N, tokens: Range<u32>) -> Verdict {
    let (Some(value), action) = (pass.values.last(), frame.production.action) else { return Ok(()) };
    match (value, action) {
        (_, A::OperatorName) if rule == N::OverloadableOperator => {
            pass.values.pop();
            names::operator(pass, frame, tokens.end)?;
        }
        (_, A::Pieces) if rule == N::Declaration => namespaces::after_piece(pass, frame, tokens.end),
        _ if matches!(value, Value::None) || matches!(rule, N::Attribute | N::Attributes) => _ = pass.values.pop(),
        (&Value::Term(qualifier), _) if rule == N::NestedNameSpecifier => {
            frame.context.qualifier = qualifier;
            pass.values.pop();
        }
        (Value::Named(named), A::Qualifier) => {
            (frame.context.qualifier, frame.context.object) = (named.meaning.ty, Term::NONE)
        }
        (Value::Named(_), _) => end_path(pass, frame, tokens),
        (&Value::Specifiers(specifiers), _) => frame.context.specifiers = specifiers,
        (&Value::Declarator(index), A::Function | A::Array) => {
            frame.context.scope = pass.declarators[index as usize].entered.unwrap_or(frame.context.scope);
        }
        (&Value::Declarator(index), A::InitDeclarator | A::Definition | A::Parameter | A::Condition) => {
            declarators::declare(pass, frame, pass.declarators[index as usize], tokens.end)?;
        }
        (&Value::Term(term), A::Enumerators) => frame.context.previous = term,
        (&Value::Term(list), A::List) if matches!(rule, N::TemplateParameterList | N::TemplateArgumentList) => {
            frame.context.previous = list
        }
        _ => {}
    }
    Ok(())
}

/// Ends a node. What it yields takes the place of its children's values on the stack.
#[inline]
pub fn close(pass: &mut Pass<'_>, frame: &mut Frame) -> Verdict {
    let has_value = pass.values.len() > frame.values;
    match frame.production.action {
        // Most nodes hand on the value of their first child.
        A::None | A::Name | A::Path | A::NamespaceName | A::Parentheses | A::ValueParameter if has_value => {
            pass.values.truncate(frame.values + 1)
        }
        _ => {
            let value = yields(pass, frame)?;
            pass.values.truncate(frame.values);
            pass.values.push(value);
        }
    }
    if let Some(kind) = frame.production.node {
        pass.output.node(kind, frame.start, frame.end);
    }
    Ok(())
}

#[inline]
fn yields(pass: &mut Pass<'_>, frame: &mut Frame) -> Verdict<Value> {
    Ok(match frame.production.action {
        A::None | A::Name | A::Path | A::NamespaceName | A::Parentheses | A::ValueParameter => Value::None,
        A::Specifiers | A::Enumerators | A::Pieces => pass.yielded(frame).next_back().unwrap_or(Value::None),
        A::Block | A::Definition | A::Template | A::Initialized | A::AccessLabel => Value::None,
        A::Qualifier => Value::Term(frame.context.qualifier),
        A::TemplateId => names::template_id(pass, frame),
        A::OperatorName => names::operator_with_arguments(pass, frame),
        A::Conversion | A::Destructor => names::special(pass, frame),

        A::Constant => expressions::constant(pass, frame),
        A::This => expressions::this(pass, frame),
        A::IdExpression | A::Member => expressions::name(pass, frame),
        A::Call | A::Subscript | A::Unary => expressions::applied(pass, frame),
        A::Binary | A::Conditional | A::Sizeof => expressions::folded(pass, frame),
        A::Cast | A::FunctionalCast | A::TypenameCast | A::New => expressions::cast(pass, frame),
        A::Operation => Value::Operand(expressions::opaque(pass, frame)),

        A::Keyword => specifiers::keyword(pass, frame)?,
        A::NamedType | A::Typename | A::Typeof => specifiers::named_type(pass, frame)?,
        A::Enum => Value::Specifiers(frame.context.specifiers),
        A::Enumerator => specifiers::enumerator(pass, frame),
        A::Elaborated => classes::elaborated(pass, frame),
        A::ClassHead => classes::head(pass, frame),
        A::Class => classes::specifier(pass, frame),
        A::Base => Value::Term(pass.named(frame).map_or(Term::UNKNOWN, |named| named.meaning.ty)),

        A::DeclaratorId => declarators::name(pass, frame)?,
        A::PointerOperator => declarators::pointer_operator(pass, frame),
        A::Pointer | A::Array | A::Function => declarators::derive(pass, frame),
        A::TypeId | A::Parameter | A::Condition => declarators::type_of(pass, frame)?,
        A::InitDeclarator => declarators::initialized(pass, frame),
        A::BitField => one_type::demand_type(frame.context.specifiers, frame.start).map(|()| Value::None)?,
        A::Declaration => declarators::declaration(frame)?,

        A::List => templates::list(pass, frame),
        A::Expansion => templates::expansion(frame),
        A::Argument => lookup::argument(pass, frame).map(|()| templates::argument(pass, frame))?,
        A::TypeParameter => templates::type_parameter(pass, frame),

        A::Namespace => namespaces::open(pass, frame),
        A::Alias => namespaces::alias(pass, frame),
        A::Using => namespaces::using(pass, frame),
        A::Directive => namespaces::directive(pass, frame),
    })
}
