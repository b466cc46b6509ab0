//! Looks a name up where it stands, has the rules judge it, and records it with its role.

use super::super::output::Record;
use super::super::pass::Pass;
use super::super::removal::{Reason, Removal, Verdict, refuse};
use super::super::state::{Context, Form, Frame, Named, Place, Use, Value};
use super::super::symbols::{Kinds, Meaning, Scope, ScopeKind, Tag, Term};
use super::super::{dependent, longest_type, lookup, one_type};
use crate::cxx::tables::{Action, Nonterminal};
use crate::cxx::terminal::Terminal;
use crate::cxx::tree::NodeKind;
use crate::syntax::buffer::Name;
use crate::syntax::tree::Role;

/// How far the removal of an unknown template counts as having come. Its arguments are likely to fail as operands.
const REACH_OF_ARGUMENTS: u32 = 3;

/// Records the identifier at a token as one that is being declared.
pub fn record_declared(pass: &mut Pass<'_>, token: u32, role: Role) -> Named {
    pass.output.push(Record::Name { kind: NodeKind::DeclaredName, role, token, declaration: token });
    Named {
        name: pass.unit.tokens.name(token),
        token,
        form: Form::Identifier,
        qualifier: Term::NONE,
        meaning: Meaning::NONE,
    }
}

/// An identifier that is being declared, and needs no lookup.
pub fn declared(pass: &mut Pass<'_>, frame: &Frame, token: u32) -> Named {
    let context = &frame.context;
    let role = match (frame.production.action, frame.production.lhs) {
        (Action::Alias, _) | (_, Nonterminal::NamespaceHead) => Role::Namespace,
        (Action::TypeParameter, _) if frame.production.has(Terminal::Template) => Role::Template,
        (Action::TypeParameter, _) => Role::TypedefDecl,
        (_, Nonterminal::Enumerator) => Role::ValueDecl,
        _ if matches!(context.place, Place::Parameter | Place::TemplateParameter) => Role::ValueDecl,
        _ if context.usage == Use::Declarator && !one_type::has_type(context.specifiers) => Role::Type,
        _ if pass.symbols.is_templated(context.scope) => Role::Template,
        (Action::ClassHead | Action::Elaborated, _) => Role::Tag,
        _ if context.specifiers.is_typedef => Role::TypedefDecl,
        _ if context.place == Place::Class && !context.specifiers.is_friend => Role::Member,
        _ => Role::ValueDecl,
    };
    record_declared(pass, token, role)
}

pub fn identifier(pass: &mut Pass<'_>, frame: &Frame, token: u32) -> Verdict<Named> {
    let (context, name) = (&frame.context, pass.unit.tokens.name(token));
    let has_arguments = frame.production.lhs == Nonterminal::TemplateName;
    if matches!(context.usage, Use::Declarator | Use::Defined) && context.qualifier == Term::NONE && !has_arguments {
        return Ok(declared(pass, frame, token));
    }
    let is_before_less = pass.terminal(token + 1) == Terminal::Less;
    let mut meaning = find(pass, context, name, is_before_less);
    if meaning.kinds.meets(Kinds::INJECTED) {
        meaning.kinds =
            meaning.kinds.without(Kinds::INJECTED) | if is_before_less { Kinds::CLASS_TEMPLATE } else { Kinds::TYPE };
    }
    // The keyword says what a member is, whatever its class turns out to be.
    let is_said = pass.before(token) == Terminal::Template && context.usage == Use::Member;
    let judged = match meaning.kinds.meets(Kinds::DEPENDENT) || is_said {
        true => dependent::judge(pass, context, token, has_arguments),
        false => lookup::judge(pass, context, token, meaning, has_arguments),
    };
    let is_unknown_template = has_arguments && meaning.kinds.without(Kinds::DEPENDENT) == Kinds::NONE;
    let reach = token + if is_unknown_template { REACH_OF_ARGUMENTS } else { 0 };
    meaning.kinds = judged.map_err(|removal| Removal { reach, ..removal })?;
    record_use(pass, context, token, meaning, has_arguments);
    Ok(Named { name, token, form: Form::Identifier, qualifier: context.qualifier, meaning })
}

/// Looks a name up in its context.
fn find(pass: &mut Pass<'_>, context: &Context, name: Name, is_before_less: bool) -> Meaning {
    let (symbols, kinds) = (&mut pass.symbols, lookup::considered(context.usage));
    let Context { scope, qualifier, object, .. } = *context;
    match context.usage {
        Use::Destructor => symbols.unqualified(scope, name, kinds),
        _ if qualifier != Term::NONE => symbols.qualified(scope, qualifier, name, kinds, context.is_entering),
        Use::Member if !is_before_less && !context.wants_type => Meaning::NONE,
        Use::Member => {
            let meaning = symbols.qualified(scope, object, name, kinds, false);
            // Whichever class the object has, this is a member function or an object.
            Meaning { kinds: meaning.kinds.within(Kinds::VALUES | Kinds::DEPENDENT), ..meaning }
        }
        // A qualifier after `.` is looked up in the class of the object, and then outside (3.4.5 §4).
        Use::Qualifier if object != Term::NONE => {
            let inside = symbols.qualified(scope, object, name, kinds, false);
            let outside = (inside.token == Meaning::NONE.token).then(|| symbols.unqualified(scope, name, kinds));
            outside.filter(|outside| outside.is_found()).unwrap_or(inside)
        }
        _ => symbols.unqualified(scope, name, kinds),
    }
}

pub fn record_use(pass: &mut Pass<'_>, context: &Context, token: u32, meaning: Meaning, has_arguments: bool) {
    let is_in_class = || !matches!(pass.symbols.terms.shape(context.qualifier).tag, Tag::Namespace(_));
    let (kind, role) = match (context.usage, meaning.kinds) {
        _ if has_arguments => (NodeKind::TemplateName, Role::Template),
        (Use::Declarator, _) if !one_type::has_type(context.specifiers) => (NodeKind::DeclaredName, Role::Type),
        (Use::Declarator, _) => (NodeKind::DeclaredName, if is_in_class() { Role::Member } else { Role::ValueDecl }),
        (Use::Defined, Kinds::CLASS_TEMPLATE) => (NodeKind::DeclaredName, Role::Template),
        (Use::Defined, _) => (NodeKind::DeclaredName, Role::Tag),
        (_, Kinds::NAMESPACE) => (NodeKind::NamespaceName, Role::Namespace),
        (_, Kinds::CLASS_TEMPLATE) => (NodeKind::TemplateName, Role::Template),
        (_, kinds) if kinds.meets(Kinds::TYPE) => (NodeKind::TypeName, Role::Type),
        (Use::Member | Use::Initialized, _) => (NodeKind::Identifier, Role::Member),
        _ => (NodeKind::Identifier, Role::Value),
    };
    pass.output.push(Record::Name { kind, role, token, declaration: meaning.token });
}

pub fn template_id(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let Some(mut named) = pass.named(frame) else { return Value::None };
    let (arguments, meaning) = (pass.term(frame).unwrap_or_default(), &mut named.meaning);
    if meaning.kinds == Kinds::CLASS_TEMPLATE {
        (meaning.kinds, meaning.ty) = (Kinds::TYPE, pass.symbols.apply(meaning.ty, arguments));
    } else if pass.symbols.terms.is_dependent(arguments) {
        meaning.constant = Term::DEPENDENT;
    }
    Value::Named(Named { form: Form::TemplateId, ..named })
}

/// Takes the name of an operator, which ends before `end`.
pub fn operator(pass: &mut Pass<'_>, frame: &Frame, end: u32) -> Verdict {
    longest_type::operator(pass, end)?;
    pass.output.node(NodeKind::OperatorName, frame.start, end);
    let (context, name) = (&frame.context, pass.special_name(pass.terminal(frame.start + 1)));
    let (is_before_less, has_arguments) = (pass.terminal(end) == Terminal::Less, end < frame.end);
    let is_looked_up = context.usage == Use::Any || is_before_less && context.usage != Use::Declarator;
    let meaning = if is_looked_up { find(pass, context, name, is_before_less) } else { Meaning::NONE };
    if is_before_less && meaning.kinds == Kinds::VALUE {
        refuse(has_arguments, Reason::WrongKind(Kinds::FUNCTION_TEMPLATE, Kinds::VALUE), frame.start)?;
    } else if is_before_less {
        refuse(!has_arguments, Reason::OpensArguments, frame.start)?;
    }
    let form = if has_arguments { Form::TemplateId } else { Form::Operator };
    pass.values.push(Value::Named(Named { name, token: frame.start, form, qualifier: context.qualifier, meaning }));
    Ok(())
}

pub fn operator_with_arguments(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    if frame.production.has(Terminal::Less) {
        pass.output.node(NodeKind::TemplateId, frame.start, frame.end);
    }
    pass.named(frame).map_or(Value::None, Value::Named)
}

/// The name of a conversion or of a destructor. No declaration binds it.
pub fn special(pass: &Pass<'_>, frame: &Frame) -> Value {
    let form = if frame.production.action == Action::Conversion { Form::Conversion } else { Form::Destructor };
    let (name, qualifier) = (pass.special_name(Terminal::Operator), frame.context.qualifier);
    Value::Named(Named { name, token: frame.start, form, qualifier, meaning: Meaning::NONE })
}

/// The type after `operator` is looked up in the class first (3.4.5 §7).
pub fn conversion_scope(pass: &mut Pass<'_>, frame: &Frame) -> Scope {
    let Context { scope, qualifier, object, usage, .. } = frame.context;
    let class = if qualifier != Term::NONE { qualifier } else { object };
    if class == Term::NONE || usage != Use::Declarator && pass.symbols.terms.is_dependent(class) {
        return scope;
    }
    let stays = usage != Use::Declarator || pass.symbols.scope(pass.symbols.home(scope)).kind != ScopeKind::Namespace;
    pass.symbols.enter(scope, class, stays)
}
