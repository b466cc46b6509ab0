//! What lookup needs of an expression: whether it is dependent, its value in a template argument, and its type
//! before `.f <`. Only the forms that need no overload resolution are worked out.

use super::super::pass::Pass;
use super::super::state::{Context, Frame, Operand, Use, Value};
use super::super::symbols::{Kinds, Tag, Term};
use super::specifiers;
use crate::cxx::tables::Action;
use crate::cxx::terminal::Terminal;
use crate::syntax::preprocessor::constant::integer;

/// How many calls of `operator->` are followed.
const MAX_ARROWS: usize = 8;

/// An operand of which it is only known whether a part of it is dependent.
pub fn opaque(pass: &Pass<'_>, frame: &Frame) -> Operand {
    let terms = &pass.symbols.terms;
    let is_dependent = pass.yielded(frame).any(|value| match value {
        Value::Operand(operand) => operand.is_dependent,
        Value::Term(term) => terms.is_dependent(term),
        Value::Specifiers(specifiers) => terms.is_dependent(specifiers.named),
        Value::Named(named) => terms.is_dependent(named.meaning.ty) || terms.is_dependent(named.meaning.constant),
        _ => false,
    });
    Operand { is_dependent, ..Operand::UNKNOWN }
}

/// One of the terms of an operand, or what stands for it where it is not worked out.
pub fn known(term: Term, operand: Operand) -> Term {
    if term == Term::UNKNOWN && operand.is_dependent { Term::DEPENDENT } else { term }
}

pub fn constant(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let value = match pass.terminal(frame.start) {
        _ if !frame.context.wants_constant => None,
        Terminal::Constant => match *pass.unit.first_spelling(frame.start) {
            [b'\'', character @ 0..=127, b'\''] => Some(character.into()),
            ref digits @ [b'0'..=b'9', ..] => integer(digits, pass.unit.dialect).ok().map(|value| value.bits),
            _ => None,
        },
        truth => Some((truth == Terminal::True).into()),
    };
    let constant = value.map_or(Term::UNKNOWN, |value| pass.symbols.terms.constant(value));
    Value::Operand(Operand { constant, ..Operand::UNKNOWN })
}

pub fn this(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let Some(class) = pass.symbols.enclosing_class(frame.context.scope) else { return Value::None };
    let terms = &mut pass.symbols.terms;
    let ty = if frame.context.wants_type { terms.make(Tag::Pointer, class, Term::NONE) } else { Term::UNKNOWN };
    Value::Operand(Operand { ty, constant: Term::UNKNOWN, is_dependent: terms.is_dependent(class) })
}

/// A name, or a member after `.` or `->`.
pub fn name(pass: &Pass<'_>, frame: &Frame) -> Value {
    let operand = opaque(pass, frame);
    Value::Operand(match pass.named(frame).map(|named| named.meaning) {
        Some(meaning) if meaning.kinds == Kinds::CLASS_TEMPLATE => Operand { constant: meaning.ty, ..operand },
        // The term of a dependent member stands for the member, and not for its type.
        Some(meaning) if meaning.ty == meaning.constant => Operand { constant: meaning.constant, ..operand },
        Some(meaning) => Operand { ty: meaning.ty, constant: meaning.constant, ..operand },
        None => operand,
    })
}

/// Whether the name after `.` or `->` cannot be read without the type of the object. That is so if it has a
/// qualifier or is followed by `<`.
pub fn needs_object(pass: &Pass<'_>, access: &Frame) -> bool {
    let is_plain = matches!(pass.before(access.end - 1), Terminal::Dot | Terminal::Arrow);
    !is_plain || pass.terminal(access.end) == Terminal::Less
}

/// The context of the name after `.` or `->`.
pub fn member_context(pass: &mut Pass<'_>, access: &Frame) -> Context {
    let (mut object, operand) = (Term::UNKNOWN, pass.operand(access));
    if access.context.wants_type || needs_object(pass, access) {
        object = object_type(pass, operand.ty);
        if access.production.has(Terminal::Arrow) {
            object = pointee(pass, access, object);
        }
    }
    Context { usage: Use::Member, object: known(object, operand), ..access.context }
}

fn object_type(pass: &mut Pass<'_>, ty: Term) -> Term {
    let ty = pass.symbols.normal(ty);
    pass.symbols.terms.referent(ty)
}

/// The type that `->` leads to, through the `operator->` of classes.
fn pointee(pass: &mut Pass<'_>, access: &Frame, mut ty: Term) -> Term {
    for _ in 0..MAX_ARROWS {
        let shape = pass.symbols.terms.shape(ty);
        match shape.tag {
            Tag::Pointer | Tag::Array => return object_type(pass, shape.a),
            Tag::Class(_) => {
                let result = result_of_operator(pass, access, ty, Terminal::Arrow);
                ty = object_type(pass, result);
            }
            _ => break,
        }
    }
    if pass.symbols.terms.is_dependent(ty) { Term::DEPENDENT } else { Term::UNKNOWN }
}

fn result_of_operator(pass: &mut Pass<'_>, frame: &Frame, class: Term, operator: Terminal) -> Term {
    let name = pass.special_name(operator);
    let function = pass.symbols.qualified(frame.context.scope, class, name, Kinds::VALUES, false).ty;
    let shape = pass.symbols.terms.shape(function);
    // But for `->`, overload resolution may take a function outside the class, or convert the object.
    let conversions = pass.special_name(Terminal::Operator);
    let has_rival = operator != Terminal::Arrow
        && (pass.symbols.has_other_function(name, shape.a)
            || pass.symbols.qualified(frame.context.scope, class, conversions, Kinds::VALUES, false).is_value());
    if matches!(shape.tag, Tag::Function(_)) && !has_rival { shape.a } else { Term::UNKNOWN }
}

/// Whether any class or namespace has declared an operator.
fn has_operator(pass: &Pass<'_>, operator: Terminal) -> bool {
    let name = pass.special_name(operator);
    pass.symbols.member_kinds(name) != Kinds::NONE || pass.symbols.has_other_function(name, Term::NONE)
}

/// A call, a subscript, or a unary operator.
pub fn applied(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let (mut result, operand) = (opaque(pass, frame), pass.operand(frame));
    let operator = match frame.production.action {
        Action::Call => Terminal::LeftParen,
        Action::Subscript => Terminal::LeftBracket,
        _ => pass.terminal(frame.start),
    };
    if frame.context.wants_constant && matches!(operator, Terminal::Bang | Terminal::Plus) {
        let (terms, operator) =
            (&mut pass.symbols.terms, if operator == Terminal::Bang { Terminal::EqualEqual } else { operator });
        let zero = terms.constant(0);
        result.constant = terms.make(Tag::Operation(operator), known(operand.constant, operand), zero);
    }
    // A dependent argument may choose another function.
    if frame.context.wants_type
        && !pass.operands(frame).skip(1).any(|argument| argument.is_dependent && operator == Terminal::LeftParen)
    {
        let mut ty = object_type(pass, operand.ty);
        if operator == Terminal::LeftParen && pass.symbols.terms.shape(ty).tag == Tag::Pointer {
            ty = pass.symbols.terms.shape(ty).a;
        }
        let shape = pass.symbols.terms.shape(ty);
        let is_by_name =
            [0, 1].map(|ahead| pass.terminal(frame.start + ahead)) == [Terminal::Identifier, Terminal::LeftParen];
        let has_rival = is_by_name
            && frame.end > frame.start + 3
            && pass.symbols.has_other_function(pass.unit.tokens.name(frame.start), shape.a);
        result.ty = match (operator, shape.tag) {
            (Terminal::LeftParen, Tag::Function(_)) if has_rival => Term::UNKNOWN,
            (_, Tag::Unknown) => Term::UNKNOWN,
            (Terminal::LeftParen, Tag::Function(_))
            | (Terminal::Star | Terminal::LeftBracket, Tag::Pointer | Tag::Array) => shape.a,
            (Terminal::Amp, tag)
                if !matches!(tag, Tag::Class(_) | Tag::Enumeration(_) | Tag::Either)
                    || !has_operator(pass, operator) =>
            {
                pass.symbols.terms.make(Tag::Pointer, ty, Term::NONE)
            }
            (Terminal::PlusPlus | Terminal::MinusMinus, Tag::Pointer) => ty,
            (Terminal::LeftParen | Terminal::LeftBracket | Terminal::Star, Tag::Class(_)) => {
                result_of_operator(pass, frame, ty, operator)
            }
            _ => Term::UNKNOWN,
        };
    }
    Value::Operand(result)
}

/// A binary operator, `?:` or `sizeof`.
pub fn folded(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let mut result = opaque(pass, frame);
    let is_sizeof = frame.production.action == Action::Sizeof;
    // `sizeof` has asked its operand for a type if it was itself asked for a value.
    if !(if is_sizeof { frame.context.wants_type } else { frame.context.wants_constant }) {
        return Value::Operand(result);
    }
    let (operand, type_id) = (pass.operand(frame), pass.term(frame));
    let values: Vec<Term> = pass.operands(frame).map(|operand| known(operand.constant, operand)).collect();
    let (operator, terms) = (frame.operator, &mut pass.symbols.terms);
    result.constant = match (operator, &values[..]) {
        _ if is_sizeof => terms.make(Tag::Size, type_id.unwrap_or(known(operand.ty, operand)), Term::NONE),
        (Some(operator), &[left, right]) => terms.make(Tag::Operation(operator), left, right),
        (None, &[condition, one, other]) => {
            let branches = terms.make(Tag::Pair, one, other);
            terms.make(Tag::Operation(Terminal::Question), condition, branches)
        }
        _ => Term::UNKNOWN,
    };
    Value::Operand(result)
}

/// A cast of any form, or `new`.
pub fn cast(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let (mut result, operand) = (opaque(pass, frame), pass.operand(frame));
    let ty = match frame.production.action {
        Action::FunctionalCast => specifiers::type_of(pass, frame.context.specifiers),
        Action::TypenameCast => pass.named(frame).map_or(Term::UNKNOWN, |named| named.meaning.ty),
        _ => pass.term(frame).unwrap_or(Term::UNKNOWN),
    };
    let terms = &mut pass.symbols.terms;
    result.ty = if frame.production.action == Action::New { terms.make(Tag::Pointer, ty, Term::NONE) } else { ty };
    if frame.context.wants_constant {
        result.constant = terms.make(Tag::Converted, known(operand.constant, operand), ty);
    }
    Value::Operand(result)
}
