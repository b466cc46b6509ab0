//! Namespaces and `using`, and the braces that pieces leave open.

use super::super::output::Record;
use super::super::pass::{Level, Pass};
use super::super::removal::{Reason, Verdict};
use super::super::state::{Form, Frame, Value};
use super::super::symbols::{Kinds, Meaning, ScopeKind, Tag, Term};
use crate::cxx::terminal::Terminal;

/// The level that the pieces of a node have led to so far, with its index.
pub fn level(pass: &Pass<'_>, pieces: &Frame) -> (u32, Level) {
    let index = match pass.yielded(pieces).next_back() {
        Some(Value::Level(index)) => index,
        _ => pass.level,
    };
    (index, pass.levels[index as usize])
}

/// Takes a declaration that ends before `end`. If it ends with `{`, it opens a level.
pub fn after_piece(pass: &mut Pass<'_>, pieces: &Frame, end: u32) {
    let value = pass.values.pop();
    let (mut index, outer) = level(pass, pieces);
    if pass.before(end) == Terminal::LeftBrace {
        let scope = if let Some(Value::Scope(scope)) = value { scope } else { outer.scope };
        pass.levels.push(Level { scope, outer: Some(index) });
        index = pass.levels.len() as u32 - 1;
    }
    pass.values.push(Value::Level(index));
}

pub fn close_level(pass: &mut Pass<'_>, pieces: &Frame, token: u32) -> Verdict {
    let outer = level(pass, pieces).1.outer.ok_or(Reason::StrayBrace.at(token))?;
    pass.output.push(Record::Close(token));
    pass.values.push(Value::Level(outer));
    Ok(())
}

/// Opens a namespace, or opens it again, and yields its scope.
pub fn open(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let (named, parent) = (pass.named(frame), frame.context.scope);
    let name = named.map_or_else(|| pass.special_name(Terminal::Namespace), |named| named.name);
    let (symbols, is_inline) = (&mut pass.symbols, frame.production.has(Terminal::Inline));
    let earlier = symbols.reopened(parent, name);
    let scope = match symbols.terms.shape(earlier.ty).tag {
        Tag::Namespace(scope) => scope,
        _ => symbols.open(ScopeKind::Namespace, parent),
    };
    let ty = symbols.terms.leaf(Tag::Namespace(scope));
    let token = earlier.token.min(named.map_or(frame.start, |named| named.token));
    symbols.declare(parent, name, Meaning::new(Kinds::NAMESPACE, token, ty));
    if is_inline || named.is_none() {
        symbols.direct(parent, scope, is_inline);
    }
    Value::Scope(scope)
}

pub fn alias(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    if let [Value::Named(alias), Value::Named(target)] = pass.values[frame.values..] {
        pass.symbols.declare(frame.context.scope, alias.name, Meaning { token: alias.token, ..target.meaning });
    }
    Value::None
}

pub fn directive(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    if let Some(Tag::Namespace(namespace)) = pass.named(frame).map(|it| pass.symbols.terms.shape(it.meaning.ty).tag) {
        pass.symbols.direct(frame.context.scope, namespace, false);
    }
    Value::None
}

/// A using-declaration copies what its name is at that point: the ordinary name, and the class that it hides (7.3.3).
pub fn using(pass: &mut Pass<'_>, frame: &Frame) -> Value {
    let scope = frame.context.scope;
    let Some(named) = pass.named(frame).filter(|named| matches!(named.form, Form::Identifier | Form::Operator)) else {
        return Value::None;
    };
    let symbols = &mut pass.symbols;
    let mut meaning = Meaning { token: named.meaning.token.min(named.token), ..named.meaning };
    // A built-in function has no declaration, and a dependent operator no kind yet.
    if meaning.kinds.without(Kinds::DEPENDENT) == Kinds::NONE {
        meaning.kinds = Kinds::VALUE;
    }
    if meaning.is_value() {
        meaning.ty =
            if meaning.ty == meaning.constant && meaning.ty != Term::UNKNOWN { Term::DEPENDENT } else { meaning.ty };
        let tag = symbols.qualified(scope, named.qualifier, named.name, Kinds::TYPES, false);
        if tag.kinds == Kinds::TYPE && tag.token != Meaning::NONE.token {
            symbols.declare_tag(scope, named.name, tag);
        }
        symbols.declare(scope, named.name, meaning);
    } else {
        symbols.declare_tag(scope, named.name, meaning);
    }
    Value::None
}
