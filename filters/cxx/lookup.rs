//! Rule `lookup` (3.4, 9.1, 7.1.3, 14.2): a name is of the kind that its declaration gives it.
//!
//! ```c++
//! struct a; int b;
//! void f() { a * p; b * b; }   // a declaration, and a product
//! ```
//!
//! An undeclared name is a value, since a call may find it by its arguments. Where lookup leaves several kinds, every
//! reading that one of them allows survives, with a mark.

use super::output::Record;
use super::pass::Pass;
use super::removal::{Reason, Removal, Verdict, refuse};
use super::state::{Context, Frame, Use};
use super::symbols::{Kinds, Meaning, Tag, Term};
use crate::cxx::terminal::Terminal;

/// The kinds that lookup considers for a name. It passes over the others.
pub fn considered(usage: Use) -> Kinds {
    match usage {
        Use::Qualifier => Kinds::QUALIFIERS,
        Use::Tag | Use::Defined | Use::Destructor => Kinds::TYPES,
        Use::Namespace => Kinds::NAMESPACE,
        _ => Kinds::ALL,
    }
}

/// The kinds that a reading allows for the name at a token.
fn wanted(pass: &Pass<'_>, context: &Context, token: u32, has_arguments: bool) -> Kinds {
    let ends_argument = context.is_in_angles && matches!(pass.terminal(token + 1), Terminal::Comma | Terminal::Greater);
    match (context.usage, has_arguments) {
        (Use::Value | Use::Member, true) => Kinds::FUNCTION_TEMPLATE,
        (Use::Declarator, true) => Kinds::TEMPLATES,
        (_, true) => Kinds::CLASS_TEMPLATE,
        (Use::Value, _) if ends_argument => Kinds::VALUES | Kinds::CLASS_TEMPLATE,
        (Use::Value | Use::Member, _) => Kinds::VALUES,
        (Use::Type | Use::Typename, _) => Kinds::TYPE,
        (Use::Tag | Use::Defined, _) => Kinds::TYPE | Kinds::CLASS_TEMPLATE,
        (Use::Qualifier, _) => Kinds::TYPE | Kinds::NAMESPACE,
        (Use::Namespace, _) => Kinds::NAMESPACE,
        (Use::Declarator | Use::Destructor | Use::Initialized | Use::Any, _) => Kinds::ALL,
    }
}

/// Judges a name that is not dependent. It returns the kinds that the reading takes it for.
pub fn judge(
    pass: &mut Pass<'_>,
    context: &Context,
    token: u32,
    meaning: Meaning,
    has_arguments: bool,
) -> Verdict<Kinds> {
    let mut wanted = wanted(pass, context, token, has_arguments);
    let removal = |reason: Reason| Removal { declaration: meaning.token, ..reason.at(token) };
    if !meaning.is_found() {
        // A namespace is whole where a name of it is used. A class has members that nobody declares.
        let is_in_namespace = matches!(pass.symbols.terms.shape(context.qualifier).tag, Tag::Namespace(_));
        let is_reserved = || pass.unit.tokens.names.bytes(pass.unit.tokens.name(token)).starts_with(b"__");
        return match context.usage {
            Use::Declarator if !has_arguments || context.specifiers.is_friend => Ok(Kinds::VALUE),
            Use::Destructor => Ok(Kinds::TYPE),
            _ if is_in_namespace && !is_reserved() => Err(removal(Reason::NoSuchMember)),
            Use::Value | Use::Member | Use::Initialized | Use::Any if !has_arguments => Ok(Kinds::VALUE),
            _ => Err(removal(Reason::WrongKind(wanted, Kinds::NONE))),
        };
    }
    if !has_arguments && pass.terminal(token + 1) == Terminal::Less {
        super::angles::less_than(meaning, token)?;
        wanted = wanted.without(Kinds::TEMPLATES);
    }
    // A friend's name is looked up past the members of the class that names it.
    if context.usage == Use::Declarator && context.specifiers.is_friend && has_arguments {
        return Ok(Kinds::FUNCTION_TEMPLATE);
    }
    let taken = meaning.kinds.within(wanted);
    if taken == Kinds::NONE {
        return Err(removal(Reason::WrongKind(wanted, meaning.kinds)));
    }
    if taken != meaning.kinds {
        pass.output.push(Record::Assumes(taken, token));
        pass.assumed = Some((token, taken));
    }
    let is_scalar = matches!(pass.symbols.terms.shape(meaning.ty).tag, Tag::Enumeration(_) | Tag::Builtin(_));
    if context.usage == Use::Qualifier && is_scalar && pass.terminal(token + 2) != Terminal::Tilde {
        return Err(removal(Reason::NoClass));
    }
    Ok(taken)
}

/// It fires at a template argument. If lookup left the kind of that open, its parameter tells it (14.3).
pub fn argument(pass: &Pass<'_>, argument: &Frame) -> Verdict {
    let (terms, context) = (&pass.symbols.terms, &argument.context);
    let (Some((token, taken)), Tag::Template(class) | Tag::Class(class)) =
        (pass.assumed, terms.shape(context.template).tag)
    else {
        return Ok(());
    };
    let pair = pass.symbols.class(class).parameters.get(terms.length(context.previous) as usize);
    let Some(&pair) = pair.filter(|_| token + 1 == argument.end) else { return Ok(()) };
    let wanted = if terms.shape(pair).b == Term::NONE { Kinds::TYPE | Kinds::CLASS_TEMPLATE } else { Kinds::VALUES };
    refuse(!taken.meets(wanted), Reason::WrongKind(wanted, taken), token)
}

#[cfg(test)]
mod tests {
    use super::super::{assert_reads, assert_refused};

    #[test]
    fn the_declaration_of_a_name_decides() {
        assert_reads("struct a; void f() { a * p; }", "Declaration", "a * p;");
        assert_reads("int a, p; void f() { a * p; }", "BinaryExpression", "a * p");
        assert_refused("int a; a b;", "lookup");
        assert_refused("namespace n {} int a = n::b;", "lookup");
    }
}
