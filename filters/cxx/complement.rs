//! Rule `complement` (5.3.1 §9): `~X()` in an expression is a complement. It names a destructor only after `.`, `->`
//! or `::`, and in a declaration that has no type.
//!
//! ```c++
//! struct X { int operator~(); int f() { return ~X(); } };
//! ```

use super::one_type::has_type;
use super::removal::{Reason, Verdict, refuse};
use super::state::{Frame, Use};
use super::symbols::Term;

/// It fires at the name of a destructor.
pub fn check(name: &Frame) -> Verdict {
    let context = &name.context;
    let is_complement = match context.usage {
        Use::Value => context.qualifier == Term::NONE,
        Use::Declarator => has_type(context.specifiers),
        _ => false,
    };
    refuse(is_complement, Reason::IsComplement, name.start)
}

#[cfg(test)]
mod tests {
    use super::super::assert_reads;

    #[test]
    fn a_tilde_before_a_class_is_an_operator() {
        assert_reads("struct X { int f() { return ~X(); } };", "UnaryExpression", "~X()");
        assert_reads("struct X { void f(int a) { X(~a); } };", "UnaryExpression", "~a");
        assert_reads("struct X { void f() { X::~X(); this->~X(); } };", "DestructorName", "~X");
    }
}
