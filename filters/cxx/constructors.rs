//! Rule `constructors` (12.1 §1, 3.4.3.1 §1a, CWG 147): the name of a class before parameters declares its
//! constructor, and `K::K` is the constructor and no type.
//!
//! ```c++
//! struct A; struct B;
//! struct K { K(A); K (*p); B(c); };   // a constructor, a pointer, and a member `c`
//! ```

use super::output::Record;
use super::pass::Pass;
use super::removal::{Reason, Verdict, refuse};
use super::state::{Context, Form, Frame, Named, Place};
use super::symbols::{ScopeKind, Tag, Term};
use crate::cxx::terminal::Terminal;

/// Whether a name is that of the class which qualifies it, or which it is written in.
pub fn is_name_of_class(pass: &mut Pass<'_>, context: &Context, named: Named) -> bool {
    let home = pass.symbols.scope(pass.symbols.home(context.scope));
    let class = match named.qualifier {
        _ if !matches!(named.form, Form::Identifier | Form::TemplateId) => return false,
        Term::NONE if home.kind == ScopeKind::Class => home.own,
        Term::NONE => return false,
        qualifier => pass.symbols.normal(qualifier),
    };
    match pass.symbols.terms.shape(pass.symbols.terms.unqualified(class)).tag {
        Tag::Class(class) => pass.symbols.class(class).name == Some(named.name),
        Tag::Namespace(_) => false,
        // Of `T::T` only the spelling is known.
        _ => {
            let qualifier = named.token.wrapping_sub(2);
            pass.terminal(qualifier) == Terminal::Identifier && pass.unit.tokens.name(qualifier) == named.name
        }
    }
}

/// It fires at a type specifier that is a name.
pub fn as_type(pass: &mut Pass<'_>, specifier: &Frame, named: Named) -> Verdict {
    let may_declare = specifier.context.place == Place::Class && pass.terminal(specifier.end) == Terminal::LeftParen;
    if (named.qualifier != Term::NONE || may_declare) && is_name_of_class(pass, &specifier.context, named) {
        refuse(named.qualifier != Term::NONE, Reason::NamesConstructor, named.token)?;
        pass.output.push(Record::Yields(Reason::NamesConstructor, specifier.start));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::{assert_reads, assert_refused};

    #[test]
    fn the_name_of_the_class_before_parameters_is_its_constructor() {
        assert_reads("struct A; struct K { K(A); };", "FunctionDeclarator", "K(A)");
        assert_reads("struct A; struct K { K(x(A)); };", "FunctionDeclarator", "x(A)");
        assert_reads("struct B; struct C; struct K { B(C); };", "ParenthesizedDeclarator", "(C)");
        assert_reads("struct A; struct K { K(A); }; K::K(A) {}", "FunctionDeclarator", "K::K(A)");
        assert_refused("struct K {}; K::K k;", "constructors");
    }
}
