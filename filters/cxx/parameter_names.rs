//! Rule `parameter-names` (8.2 §7, 8.3 §1): in a parameter, a type in parentheses is a list of parameters and no name.
//! The name of a parameter is an identifier with no qualifier.
//!
//! ```c++
//! struct C; int i;
//! void f(int(C));     // takes a function that takes a `C`
//! int g(int(::i));    // an object, since no parameter can be called `::i`
//! ```

use super::output::Record;
use super::pass::Pass;
use super::removal::{Reason, Removal, Verdict, refuse};
use super::state::{Context, Form, Named, Place};
use super::symbols::{Kinds, Term};
use crate::cxx::terminal::Terminal;

/// It fires at the name of a declarator.
pub fn check(pass: &mut Pass<'_>, context: &Context, named: Named) -> Verdict {
    let Named { token, form, .. } = named;
    if !matches!(context.place, Place::Parameter | Place::TemplateParameter) {
        // `T(f<int>);` in a block is a cast, since no template is declared there.
        return refuse(context.place == Place::Block && form == Form::TemplateId, Reason::Undeclarable, token);
    }
    refuse(form != Form::Identifier || named.qualifier != Term::NONE, Reason::Undeclarable, token)?;
    if pass.before(token) == Terminal::LeftParen {
        let meaning = pass.symbols.unqualified(context.scope, named.name, Kinds::ALL);
        let others = meaning.kinds.without(Kinds::TYPE | Kinds::INJECTED);
        if meaning.is_found() && others == Kinds::NONE {
            return Err(Removal { declaration: meaning.token, ..Reason::TypeInParentheses.at(token) });
        } else if others != meaning.kinds {
            pass.output.push(Record::Assumes(others, token));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::assert_reads;

    #[test]
    fn a_parameter_has_a_plain_name_that_is_no_type() {
        assert_reads("struct C; void f(int(C));", "ParameterDeclaration", "C");
        assert_reads("int C; void f(int(C));", "ParenthesizedDeclarator", "(C)");
        assert_reads("int i; int g(int(::i));", "ParenthesizedInitializer", "(int(::i))");
    }
}
