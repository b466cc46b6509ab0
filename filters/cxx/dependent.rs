//! Rule `dependent` (14.6 §2, 14.2 §4, CWG 180): a member of a class that depends on a template parameter is a value.
//! It is a type after `typename` or `struct`, before `::` and as a base, and a template after `template`.
//!
//! ```c++
//! template <class T> void f(int p) { T::x * p; typename T::x * q; }
//! ```

use super::pass::Pass;
use super::removal::{Reason, Verdict};
use super::state::{Context, Use};
use super::symbols::Kinds;
use crate::cxx::terminal::Terminal;

/// Judges a dependent name, and returns the kind that the reading takes it for.
pub fn judge(pass: &Pass<'_>, context: &Context, token: u32, has_arguments: bool) -> Verdict<Kinds> {
    let is_said_template = pass.before(token) == Terminal::Template;
    let is_value = matches!(context.usage, Use::Value | Use::Member | Use::Declarator | Use::Any);
    match context.usage {
        Use::Declarator | Use::Defined | Use::Destructor => {}
        _ if has_arguments && !is_said_template && !context.is_entering => {
            return Err(Reason::MissingTemplate.at(token));
        }
        Use::Type => return Err(Reason::MissingTypename.at(token)),
        _ if is_said_template && !has_arguments && pass.terminal(token + 1) == Terminal::Less => {
            return Err(Reason::OpensArguments.at(token));
        }
        _ => {}
    }
    Ok(match (has_arguments || is_said_template, is_value) {
        (true, true) if has_arguments => Kinds::FUNCTION_TEMPLATE,
        (true, _) => Kinds::CLASS_TEMPLATE,
        (false, true) => Kinds::VALUE,
        (false, false) => Kinds::TYPE,
    })
}

#[cfg(test)]
mod tests {
    use super::super::{assert_reads, assert_refused};

    #[test]
    fn a_dependent_name_is_a_value_unless_a_keyword_says_otherwise() {
        assert_reads("template <class T> void f(int p) { T::x * p; }", "BinaryExpression", "T::x * p");
        assert_reads("template <class T> void f() { typename T::x * p; }", "Declaration", "typename T::x * p;");
        assert_reads("template <class T> void f(T t) { t.template g<1>(2); }", "TemplateId", "g<1>");
        assert_reads("template <class T> void f(T t) { t.g<1>(2); }", "BinaryExpression", "t.g<1");
        assert_refused("template <class T> void f() { T::x y; }", "dependent");
        assert_refused("template <class T> void f(T t) { t.g<int>(); }", "dependent");
    }
}
