//! Specifiers, and enumerations. Each specifier yields the list so far, with itself added.

use std::ops::Range;

use super::super::pass::Pass;
use super::super::removal::Verdict;
use super::super::state::{Frame, Specifiers, Value};
use super::super::symbols::{Kinds, Meaning, Tag, Term, builtin};
use super::super::{constructors, one_type};
use super::expressions::{known, opaque};
use super::names::record_declared;
use crate::cxx::tables::Action;
use crate::cxx::terminal::Terminal as T;
use crate::syntax::token::TokenKind;
use crate::syntax::tree::Role;

/// The type that some specifiers give.
pub fn type_of(pass: &mut Pass<'_>, specifiers: Specifiers) -> Term {
    let terms = &mut pass.symbols.terms;
    let ty = match (specifiers.named, specifiers.words) {
        (named, _) if specifiers.is_altered => {
            if terms.is_dependent(named) {
                Term::DEPENDENT
            } else {
                Term::UNKNOWN
            }
        }
        (Term::NONE, 0) => Term::UNKNOWN,
        (Term::NONE, words) => terms.leaf(Tag::Builtin(builtin::canonical(words))),
        (named, _) => named,
    };
    terms.make(Tag::Qualified(specifiers.qualifiers), ty, Term::NONE)
}

/// Whether some tokens have an attribute that makes another type of the one that it stands beside.
pub fn alters_type(pass: &Pass<'_>, tokens: Range<u32>) -> bool {
    let words = &pass.unit.tokens;
    let mut names = tokens
        .take(100)
        .filter(|&token| pass.terminal(token) == T::Opaque && words.kind(token) == TokenKind::Identifier);
    names.any(|token| {
        matches!(words.names.spelling(words.name(token)).trim_matches('_'), "mode" | "vector_size" | "ext_vector_type")
    })
}

/// The specifiers so far, with one that names a type.
pub fn with_type(frame: &Frame, named: Term, has_tag: bool) -> Value {
    Value::Specifiers(Specifiers { named, has_tag, is_any: true, ..frame.context.specifiers })
}

pub fn keyword(pass: &Pass<'_>, frame: &Frame) -> Verdict<Value> {
    let (mut specifiers, terminal) = (frame.context.specifiers, pass.terminal(frame.start));
    let word = match terminal {
        T::Char => builtin::CHAR,
        T::WcharT => builtin::WCHAR,
        T::Bool => builtin::BOOL,
        T::Short => builtin::SHORT,
        T::Int => builtin::INT,
        T::Long if specifiers.words & builtin::LONG != 0 => builtin::SECOND_LONG,
        T::Long => builtin::LONG,
        T::Signed => builtin::SIGNED,
        T::Unsigned => builtin::UNSIGNED,
        T::Float => builtin::FLOAT,
        T::Double => builtin::DOUBLE,
        T::Void => builtin::VOID,
        T::Int128 => builtin::INT128,
        T::Complex => builtin::COMPLEX,
        _ => 0,
    };
    if word != 0 {
        one_type::before_keyword(specifiers, word, frame.start)?;
    }
    specifiers.words |= word;
    specifiers.qualifiers |= u8::from(terminal == T::Const) | u8::from(terminal == T::Volatile) << 1;
    specifiers.qualifiers |= u8::from(terminal == T::Restrict) << 3;
    specifiers.is_altered |= terminal == T::Attribute && alters_type(pass, frame.start..frame.end);
    specifiers.is_typedef |= terminal == T::Typedef;
    specifiers.is_friend |= terminal == T::Friend;
    specifiers.is_any |= !matches!(terminal, T::Attribute | T::CallingConvention);
    Ok(Value::Specifiers(specifiers))
}

/// A name with or without `typename`, or a `typeof`.
pub fn named_type(pass: &mut Pass<'_>, frame: &Frame) -> Verdict<Value> {
    let ty = match (pass.named(frame), pass.term(frame)) {
        (Some(named), _) => {
            if frame.production.action == Action::NamedType {
                constructors::as_type(pass, frame, named)?;
            }
            named.meaning.ty
        }
        _ if pass.terminal(frame.start) == T::TypeTrait => known(Term::UNKNOWN, opaque(pass, frame)),
        (_, Some(type_id)) => type_id,
        // `__decltype` and `typeof` differ in references, so only a class is taken from an expression.
        _ => {
            let (operand, terms) = (pass.operand(frame), &pass.symbols.terms);
            let is_class = matches!(terms.shape(operand.ty).tag, Tag::Class(_));
            if is_class { operand.ty } else { known(Term::UNKNOWN, operand) }
        }
    };
    Ok(with_type(frame, ty, false))
}

pub fn open_enum(pass: &mut Pass<'_>, frame: &mut Frame) {
    let outer = pass.symbols.outer_arguments(pass.symbols.home(frame.context.scope));
    let named = pass.symbols.terms.make(Tag::Enumeration(frame.start), outer, Term::NONE);
    frame.context.specifiers = Specifiers { named, has_tag: true, is_any: true, ..frame.context.specifiers };
    frame.context.previous = Term::NONE;
}

pub fn enum_name(pass: &mut Pass<'_>, frame: &Frame, token: u32) -> Value {
    let (name, home) = (record_declared(pass, token, Role::Tag).name, pass.symbols.home(frame.context.scope));
    pass.symbols.declare_tag(home, name, Meaning::new(Kinds::TYPE, token, frame.context.specifiers.named));
    Value::None
}

/// Declares an enumerator, after its value (3.3.1 §3), and yields that.
pub fn enumerator(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let (context, operand, terms) = (&frame.context, pass.operand(frame), &mut pass.symbols.terms);
    let constant = match context.previous {
        _ if frame.production.has(T::Equal) => known(operand.constant, operand),
        Term::NONE => terms.constant(0),
        previous => {
            let one = terms.constant(1);
            terms.make(Tag::Operation(T::Plus), previous, one)
        }
    };
    if let Some(named) = pass.named(frame) {
        let meaning = Meaning { constant, ..Meaning::new(Kinds::VALUE, named.token, Term::UNKNOWN) };
        pass.symbols.declare(pass.symbols.home(context.scope), named.name, meaning);
    }
    Value::Term(constant)
}
