//! Rule `type-parameters` (14.1 §2 and §3): among the parameters of a template, `class C` declares a type, and no
//! unnamed value of a class.
//!
//! ```c++
//! class C;
//! template <class C, class C *p> struct A;
//! ```

use super::pass::Pass;
use super::removal::{Reason, Verdict, refuse};
use super::state::Frame;
use crate::cxx::terminal::Terminal::{Class, Comma, Equal, Greater, Identifier};

/// It fires at a template parameter that is a value.
pub fn check(pass: &Pass<'_>, parameter: &Frame) -> Verdict {
    let words = [0, 1, 2].map(|ahead| pass.terminal(parameter.start + ahead));
    refuse(
        matches!(words, [Class, Identifier, Comma | Equal | Greater]),
        Reason::DeclaresTypeParameter,
        parameter.start,
    )
}

#[cfg(test)]
mod tests {
    use super::super::assert_reads;

    #[test]
    fn class_and_a_name_declare_a_type() {
        assert_reads("class C; template <class C> struct A;", "TypeParameter", "class C");
        assert_reads("class C; template <class C *p> struct A;", "ParameterDeclaration", "class C *p");
    }
}
