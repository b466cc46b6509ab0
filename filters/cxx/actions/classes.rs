//! Classes: their heads and members, and names after `class`, `struct`, `union` and `enum`.

use super::super::pass::Pass;
use super::super::removal::Verdict;
use super::super::state::{Context, Form, Frame, Named, Place, Value};
use super::super::symbols::{Kinds, Meaning, Scope, ScopeKind, Tag, Term};
use super::names;
use super::specifiers::with_type;
use crate::cxx::terminal::Terminal;
use crate::syntax::tree::Role;

/// Declares a class in `home`, unless that has it already. With a header it is a template.
fn declare(pass: &mut Pass<'_>, named: Named, home: Scope, header: Option<Scope>) -> Meaning {
    let symbols = &mut pass.symbols;
    let mut meaning = symbols.own(home, named.name, Kinds::TYPE | Kinds::CLASS_TEMPLATE);
    let class = match (symbols.terms.shape(meaning.ty).tag, header) {
        (Tag::Class(class), None) | (Tag::Template(class), Some(_)) if symbols.class(class).home == home => class,
        _ => symbols.add_class(Some(named.name), home),
    };
    let (tag, kinds) =
        if header.is_some() { (Tag::Template(class), Kinds::CLASS_TEMPLATE) } else { (Tag::Class(class), Kinds::TYPE) };
    meaning = Meaning::new(kinds, named.token, symbols.terms.make(tag, symbols.outer_arguments(home), Term::NONE));
    header.into_iter().for_each(|header| symbols.take_parameters(class, header));
    symbols.declare_tag(home, named.name, meaning);
    meaning
}

/// Declares the class that a declaration in some context is about.
fn declare_here(pass: &mut Pass<'_>, named: Named, context: &Context) -> Meaning {
    let header = Some(context.scope).filter(|&scope| pass.symbols.is_templated(scope));
    declare(pass, named, pass.symbols.home(context.scope), header)
}

/// The identifier after `struct` or `enum` where no body follows (3.3.1 §5, 3.4.4).
pub fn elaborated_name(pass: &mut Pass<'_>, frame: &Frame, token: u32) -> Verdict<Value> {
    let context = &frame.context;
    if context.qualifier != Term::NONE {
        return names::identifier(pass, frame, token).map(Value::Named);
    }
    if pass.terminal(frame.end) == Terminal::Semicolon && !context.specifiers.is_any && context.place != Place::TypeId {
        let named = names::declared(pass, frame, token);
        return Ok(Value::Named(Named { meaning: declare_here(pass, named, context), ..named }));
    }
    if pass.symbols.unqualified(context.scope, pass.unit.tokens.name(token), Kinds::TYPES).is_found() {
        return names::identifier(pass, frame, token).map(Value::Named);
    }
    let is_template = context.specifiers.is_friend && pass.symbols.is_templated(context.scope);
    let mut named = names::record_declared(pass, token, if is_template { Role::Template } else { Role::Tag });
    // A friend is not found until it is declared again (7.3.1.2 §3).
    if !(context.specifiers.is_friend && pass.terminal(frame.end) == Terminal::Semicolon) {
        let is_home =
            |scope: &Scope| matches!(pass.symbols.scope(*scope).kind, ScopeKind::Namespace | ScopeKind::Block);
        let home = pass.symbols.outwards(context.scope).find(is_home).unwrap_or_default();
        named.meaning = declare(pass, named, home, None);
    }
    Ok(Value::Named(named))
}

pub fn elaborated(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let (Some(named), context) = (pass.named(frame), &frame.context) else { return Value::None };
    let is_alone = pass.terminal(frame.end) == Terminal::Semicolon && !context.specifiers.is_any;
    // A specialization that is only declared still takes the place of the primary template.
    if is_alone && named.form == Form::TemplateId && pass.symbols.scope(context.scope).kind == ScopeKind::Header {
        open(pass, context.scope, named.meaning.ty);
    }
    with_type(frame, named.meaning.ty, true)
}

/// Opens the scope of the definition of a type.
fn open(pass: &mut Pass<'_>, parent: Scope, ty: Term) -> Scope {
    let symbols = &mut pass.symbols;
    let (own, scope) = (symbols.normal(ty), symbols.open(ScopeKind::Class, parent));
    let is_local = !symbols.terms.is_dependent(own);
    let data = symbols.scope_mut(scope);
    (data.own, data.parameters) = (own, if is_local { Term::NONE } else { data.parameters });
    symbols.define(scope);
    scope
}

/// The type that a head defines, and the scope around its definition. The name is declared before the bases.
fn defined(pass: &mut Pass<'_>, head: &Frame) -> (Term, Scope) {
    if let Some(Value::Defined(ty, parent)) = pass.yielded(head).find(|value| matches!(value, Value::Defined(..))) {
        return (ty, parent);
    }
    let (context, mut parent) = (&head.context, head.context.scope);
    let mut ty = match pass.named(head) {
        Some(named) if named.qualifier == Term::NONE && named.form == Form::Identifier => {
            declare_here(pass, named, context).ty
        }
        Some(named) => {
            if named.qualifier != Term::NONE {
                parent = pass.symbols.enter(parent, named.qualifier, false);
            }
            named.meaning.ty
        }
        None => {
            let home = pass.symbols.home(parent);
            let (class, outer) = (pass.symbols.add_class(None, home), pass.symbols.outer_arguments(home));
            pass.symbols.terms.make(Tag::Class(class), outer, Term::NONE)
        }
    };
    let (shape, symbols) = (pass.symbols.terms.shape(ty), &mut pass.symbols);
    if let Tag::Template(class) = shape.tag {
        let all = symbols.terms.items(symbols.scope(context.scope).parameters);
        let own = all.len() - symbols.terms.length(symbols.scope(context.scope).own).min(all.len() as u32) as usize;
        let arguments = symbols.terms.extend(shape.a, all[own..].iter().copied());
        ty = symbols.terms.make(Tag::Class(class), arguments, Term::NONE);
    }
    pass.values.push(Value::Defined(ty, parent));
    (ty, parent)
}

pub fn base_context(pass: &mut Pass<'_>, head: &Frame) -> Context {
    Context { scope: defined(pass, head).1, place: Place::TypeId, ..Context::default() }
}

/// Ends the head of a class, and yields the scope of its members.
pub fn head(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let (bases, named) = (pass.term(frame).unwrap_or_default(), pass.named(frame));
    let (ty, parent) = defined(pass, frame);
    let scope = open(pass, parent, ty);
    let symbols = &mut pass.symbols;
    symbols.scope_mut(scope).bases = bases;
    if let Some(named) = named {
        // The name of a class is a member of it (9 §2).
        let own = symbols.scope(scope).own;
        let is_template =
            matches!(symbols.terms.shape(own).tag, Tag::Class(class) if !symbols.class(class).parameters.is_empty());
        let kinds = if is_template { Kinds::INJECTED } else { Kinds::TYPE };
        symbols.declare_tag(scope, named.name, Meaning::new(kinds, named.token, own));
    }
    Value::Scope(scope)
}

fn scope_of(pass: &Pass<'_>, specifier: &Frame) -> Scope {
    match pass.yielded(specifier).next() {
        Some(Value::Scope(scope)) => scope,
        _ => specifier.context.scope,
    }
}

pub fn member_context(pass: &Pass<'_>, specifier: &Frame) -> Context {
    let (own, context) = (scope_of(pass, specifier), &specifier.context);
    let has_name = |class| pass.symbols.class(class).name.is_some();
    let is_unnamed =
        matches!(pass.symbols.terms.shape(pass.symbols.scope(own).own).tag, Tag::Class(class) if !has_name(class));
    // The members of an anonymous union are declared in the scope around it (9.5 §2).
    let is_anonymous = is_unnamed && !context.specifiers.is_typedef && !has_declarator(pass, specifier.end);
    let scope = if is_anonymous { pass.symbols.home(context.scope) } else { own };
    Context { scope, place: Place::Class, is_in_class: true, ..Context::default() }
}

/// Whether anything but attributes stands between a token and the next `;`.
fn has_declarator(pass: &Pass<'_>, from: u32) -> bool {
    let mut rest = (from..).map(|token| pass.terminal(token));
    loop {
        match rest.next() {
            Some(Terminal::Attribute) => _ = rest.find(|&terminal| terminal == Terminal::RightParen),
            next => return next != Some(Terminal::Semicolon),
        }
    }
}

pub fn specifier(pass: &Pass<'_>, frame: &Frame) -> Value {
    with_type(frame, pass.symbols.scope(scope_of(pass, frame)).own, true)
}
