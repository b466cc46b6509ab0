//! Declarators: the type that one gives, and the name that it declares.

use super::super::pass::Pass;
use super::super::removal::Verdict;
use super::super::state::{Context, Declarator, Derivation, Form, Frame, Place, Value};
use super::super::symbols::{Kinds, Meaning, Tag, Term, builtin};
use super::super::{bodies, constructors, one_type, parameter_names};
use super::expressions::known;
use super::names::record_declared;
use super::{specifiers, templates};
use crate::cxx::tables::{Action, Nonterminal, Symbol};
use crate::cxx::terminal::Terminal;
use crate::syntax::tree::Role;

pub fn name(pass: &mut Pass<'_>, frame: &Frame) -> Verdict<Value> {
    let (Some(named), context) = (pass.named(frame), &frame.context) else { return Ok(Value::None) };
    parameter_names::check(pass, context, named)?;
    let is_special = |pass: &mut Pass<'_>| {
        let may_be_special = matches!(context.place, Place::Namespace | Place::Class);
        may_be_special
            && (matches!(named.form, Form::Conversion | Form::Destructor)
                || constructors::is_name_of_class(pass, context, named))
    };
    if !one_type::has_type(context.specifiers) && !is_special(pass) {
        one_type::demand_type(context.specifiers, named.token)?;
    }
    let stays = context.place != Place::Namespace;
    let entered = (named.qualifier != Term::NONE).then(|| pass.symbols.enter(context.scope, named.qualifier, stays));
    Ok(pass.add_declarator(Declarator { named: Some(named), entered, ..Declarator::default() }))
}

pub fn pointer_operator(pass: &Pass<'_>, frame: &Frame) -> Value {
    let (tag, detail) = match frame.context.qualifier {
        _ if pass.terminal(frame.start) == Terminal::Amp => (Tag::Reference, Term::NONE),
        Term::NONE => (Tag::Pointer, Term::NONE),
        class => (Tag::MemberPointer, class),
    };
    Value::Derivation(Derivation { tag, detail, qualifiers: frame.context.specifiers.qualifiers, inner: None })
}

/// Adds a pointer, an array or a function to the declarator inside a node.
pub fn derive(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let mut declarator = pass.declarator(frame);
    let mut derivation = Derivation { tag: Tag::Array, detail: Term::NONE, qualifiers: 0, inner: declarator.outermost };
    let mut function = 0;
    for value in pass.yielded(frame) {
        match (frame.production.action, value) {
            (_, Value::Derivation(pointer)) => derivation = Derivation { inner: derivation.inner, ..pointer },
            (Action::Array, Value::Operand(length)) => derivation.detail = known(length.constant, length),
            (_, Value::Term(parameters)) => derivation.detail = parameters,
            (_, Value::Specifiers(specifiers)) => function = specifiers.qualifiers,
            _ => {}
        }
    }
    if frame.production.action == Action::Function {
        let terms = &pass.symbols.terms;
        let is_void = terms.shape(terms.shape(derivation.detail).b).tag == Tag::Builtin(builtin::VOID);
        derivation.detail = match () {
            _ if !needs_parameters(&frame.context) => Term::UNKNOWN,
            _ if is_void => Term::NONE,
            _ => derivation.detail,
        };
        derivation.tag = Tag::Function(function | u8::from(frame.operator.is_some()) << 2);
        declarator.parameters = declarator.parameters.or(declarator.outermost.is_none().then_some(frame.context.scope));
    }
    declarator.outermost = Some(pass.derivations.len() as u32);
    pass.derivations.push(derivation);
    pass.add_declarator(declarator)
}

/// Whether the types of the parameters of a function declarator are worked out. They matter only in a type that may
/// become a template argument.
pub fn needs_parameters(context: &Context) -> bool {
    context.wants_type || context.place == Place::TypeId || context.specifiers.is_typedef
}

/// The type of a declarator, with the specifiers that a node has.
fn declared_type(pass: &mut Pass<'_>, frame: &Frame, declarator: Declarator) -> Term {
    let (mut ty, mut next) = (specifiers::type_of(pass, frame.context.specifiers), declarator.outermost);
    while let Some(Derivation { tag, detail, qualifiers, inner }) = next.map(|index| pass.derivations[index as usize]) {
        let derived = pass.symbols.terms.make(tag, ty, detail);
        (ty, next) = (pass.symbols.terms.make(Tag::Qualified(qualifiers), derived, Term::NONE), inner);
    }
    ty
}

/// Declares the name of a declarator that ends before `end` (3.3.1 §1), and sets the scope for what follows it.
pub fn declare(pass: &mut Pass<'_>, frame: &mut Frame, declarator: Declarator, end: u32) -> Verdict {
    let (context, is_definition) = (frame.context, frame.production.action == Action::Definition);
    let Some(named) = declarator.named else { return Ok(()) };
    if is_definition {
        bodies::definition(declarator, end)?;
    } else if declarator.parameters.is_none() {
        one_type::demand_type(context.specifiers, named.token)?;
    }
    frame.context.scope =
        declarator.parameters.filter(|_| is_definition).or(declarator.entered).unwrap_or(context.scope);
    // A constructor and a destructor have no name. All conversions have one, since only their presence matters.
    let is_special = !one_type::has_type(context.specifiers) && named.form != Form::Conversion;
    if is_special || named.form == Form::TemplateId || named.qualifier != Term::NONE {
        return Ok(());
    }
    let mut meaning = Meaning::new(Kinds::VALUE, named.token, declared_type(pass, frame, declarator));
    if specifiers::alters_type(pass, named.token..end) {
        meaning.ty = if pass.symbols.terms.is_dependent(meaning.ty) { Term::DEPENDENT } else { Term::UNKNOWN };
    }
    let mut home = pass.symbols.home(context.scope);
    if context.place == Place::TemplateParameter {
        (home, meaning.constant) = (context.scope, templates::next_parameter(pass, &context));
    } else if context.specifiers.is_typedef {
        meaning.kinds = Kinds::TYPE;
    } else if pass.symbols.is_templated(context.scope) {
        // Its parameters mean nothing outside it.
        let (terms, result) = (&mut pass.symbols.terms, meaning.ty);
        let result = terms.shape(result).a;
        let ty =
            if terms.is_dependent(result) { Term::UNKNOWN } else { terms.make(Tag::Function(0), result, Term::NONE) };
        (meaning.kinds, meaning.ty) = (Kinds::FUNCTION_TEMPLATE, ty);
    }
    let is_free = context.specifiers.is_friend || context.place == Place::Namespace && !context.specifiers.is_typedef;
    if is_free && declarator.parameters.is_some() {
        let result = pass.symbols.terms.shape(meaning.ty).a;
        let is_known = result != Term::NONE && !pass.symbols.terms.is_dependent(result);
        pass.symbols.add_function(named.name, if is_known { result } else { Term::UNKNOWN });
    }
    // A friend is not found until it is declared again (7.3.1.2 §3).
    if !context.specifiers.is_friend {
        pass.symbols.declare(home, named.name, meaning);
    }
    Ok(())
}

/// Whether an initializer gives a constant its value.
pub fn may_be_constant(pass: &Pass<'_>, frame: &Frame) -> bool {
    let declarator = pass.declarator(frame);
    let is_plain =
        declarator.outermost.is_none() && declarator.named.is_some_and(|named| named.qualifier == Term::NONE);
    is_plain && frame.context.specifiers.qualifiers == 1 && !frame.context.specifiers.is_typedef
}

/// Ends a declarator with its initializer.
pub fn initialized(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let operand = pass.operands(frame).next();
    if let (Some(named), Some(operand)) = (pass.declarator(frame).named, operand)
        && may_be_constant(pass, frame)
    {
        let ty = specifiers::type_of(pass, frame.context.specifiers);
        let is_scalar = !matches!(pass.symbols.terms.shape(pass.symbols.terms.unqualified(ty)).tag, Tag::Class(_));
        if is_scalar {
            let constant = pass.symbols.terms.make(Tag::Converted, known(operand.constant, operand), ty);
            let meaning = Meaning { constant, ..Meaning::new(Kinds::VALUE, named.token, ty) };
            pass.symbols.declare(pass.symbols.home(frame.context.scope), named.name, meaning);
        }
    }
    Value::None
}

/// Ends a type-id, a parameter or a condition, and yields its type. A template parameter yields its pair.
pub fn type_of(pass: &mut Pass<'_>, frame: &Frame) -> Verdict<Value> {
    one_type::demand_type(frame.context.specifiers, frame.start)?;
    if frame.context.place == Place::Parameter && !frame.context.wants_type {
        return Ok(Value::None);
    }
    let ty = declared_type(pass, frame, pass.declarator(frame));
    let default = pass.operands(frame).next();
    let terms = &mut pass.symbols.terms;
    let shape = terms.shape(ty);
    Ok(Value::Term(match (frame.context.place, shape.tag) {
        (Place::TemplateParameter, _) => {
            let default = default.map_or(Term::NONE, |operand| known(operand.constant, operand));
            terms.make(Tag::Pair, default, terms.unqualified(ty))
        }
        (Place::Parameter, Tag::Array) => terms.make(Tag::Pointer, shape.a, Term::NONE),
        (Place::Parameter, Tag::Function(_)) => terms.make(Tag::Pointer, ty, Term::NONE),
        (Place::Parameter, _) => terms.unqualified(ty),
        _ => ty,
    }))
}

pub fn bit_field_name(pass: &mut Pass<'_>, frame: &Frame, token: u32) -> Value {
    let name = record_declared(pass, token, Role::Member).name;
    pass.symbols.declare(frame.context.scope, name, Meaning::new(Kinds::VALUE, token, Term::UNKNOWN));
    Value::None
}

/// Ends a simple declaration or a member declaration.
pub fn declaration(frame: &Frame) -> Verdict<Value> {
    let lists = [Nonterminal::InitDeclaratorList, Nonterminal::MemberDeclaratorList].map(Symbol::Rule);
    if !frame.production.rhs.iter().any(|symbol| lists.contains(symbol)) {
        one_type::without_declarator(&frame.context, frame.end == frame.start + 1, frame.start)?;
    }
    Ok(Value::None)
}
