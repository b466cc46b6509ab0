//! The parameters and the arguments of templates.

use super::super::pass::Pass;
use super::super::state::{Context, Frame, Operand, Value};
use super::super::symbols::{Kinds, Meaning, Tag, Term};
use super::expressions::known;
use crate::cxx::tables::Nonterminal;
use crate::cxx::terminal::Terminal;

/// Adds the last item to a list of parameters, arguments or bases.
pub fn list(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let before = match pass.yielded(frame).next() {
        Some(Value::Term(list)) if frame.production.rhs.len() > 1 => list,
        _ => Term::NONE,
    };
    let Some(item) = pass.term(frame) else { return Value::None };
    Value::Term(pass.symbols.terms.push(before, item))
}

pub fn argument(pass: &Pass<'_>, frame: &Frame) -> Value {
    let operand = pass.operand(frame);
    Value::Term(pass.term(frame).unwrap_or(known(operand.constant, operand)))
}

/// The term of the template parameter that is being declared.
pub fn next_parameter(pass: &mut Pass<'_>, context: &Context) -> Term {
    let (outer, terms) = (pass.symbols.scope(context.scope).parameters, &mut pass.symbols.terms);
    terms.leaf(Tag::Parameter(terms.length(outer) + terms.length(context.previous)))
}

/// Declares a type or a template as a parameter, and yields its pair.
pub fn type_parameter(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let (is_template, mut default) = (frame.production.has(Terminal::Template), Term::NONE);
    let ty = next_parameter(pass, &frame.context);
    for index in frame.values..pass.values.len() {
        match pass.values[index] {
            Value::Named(named) if pass.before(named.token) != Terminal::Equal && named.qualifier == Term::NONE => {
                let kinds = if is_template { Kinds::CLASS_TEMPLATE } else { Kinds::TYPE };
                pass.symbols.declare(frame.context.scope, named.name, Meaning::new(kinds, named.token, ty));
            }
            Value::Named(named) => default = named.meaning.ty,
            Value::Term(type_id) if !is_template => default = type_id,
            _ => {}
        }
    }
    Value::Term(pass.symbols.terms.make(Tag::Pair, default, Term::NONE))
}

/// Puts the parameters of a header, which ends before `end`, into effect.
pub fn end_header(pass: &mut Pass<'_>, frame: &Frame, end: u32) {
    let (header, pairs) = (frame.context.scope, pass.term(frame).unwrap_or_default());
    pass.symbols.scope_mut(header).has_pack |=
        pass.terminals[frame.start as usize..end as usize].contains(&Terminal::Pack);
    let (mut parameters, terms) = (pass.symbols.scope(header).parameters, &mut pass.symbols.terms);
    for _ in 0..terms.length(pairs) {
        let parameter = terms.leaf(Tag::Parameter(terms.length(parameters)));
        parameters = terms.push(parameters, parameter);
    }
    let data = pass.symbols.scope_mut(header);
    (data.parameters, data.own) = (parameters, pairs);
}

/// A pack that is expanded, or counted. Nothing is worked out of it.
pub fn expansion(frame: &Frame) -> Value {
    match frame.production.lhs {
        Nonterminal::UnaryExpression => Value::Operand(Operand { is_dependent: true, ..Operand::UNKNOWN }),
        _ => Value::Term(Term::DEPENDENT),
    }
}
