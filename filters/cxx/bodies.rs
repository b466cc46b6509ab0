//! Rule `bodies` (8.4 §1, 14 §1, CWG 293): only a function has a body, and `template` stands only before a class, a
//! function or a member.
//!
//! ```c++
//! int x { }                           // an error
//! template <class T> namespace n { }  // an error
//! ```

use super::pass::Pass;
use super::removal::{Reason, Verdict, refuse};
use super::state::Declarator;
use crate::cxx::terminal::Terminal::{Asm, Extern, Namespace, Semicolon, StringLiteral, Typedef, Using};

/// It fires after the declarator of a function definition, which ends before `end`.
pub fn definition(declarator: Declarator, end: u32) -> Verdict {
    refuse(declarator.parameters.is_none(), Reason::BodyOfNoFunction, end)
}

/// It fires at the first token of the declaration in a template, a specialization or an instantiation.
pub fn templated(pass: &Pass<'_>, token: u32) -> Verdict {
    let words = [pass.terminal(token), pass.terminal(token + 1)];
    let is_other =
        matches!(words, [Namespace | Using | Asm | Semicolon | Typedef, _] | [_, Namespace] | [Extern, StringLiteral]);
    refuse(is_other, Reason::CannotBeTemplate, token)
}

/// It fires at the `{` of the initializer of a member, which only libstdc++ may have before C++11 (9.2 §4).
pub fn braced_member(pass: &Pass<'_>, token: u32) -> Verdict {
    refuse(!pass.unit.is_system(token), Reason::BodyOfNoFunction, token)
}

#[cfg(test)]
mod tests {
    use super::super::{assert_reads, assert_refused};

    #[test]
    fn only_a_function_has_a_body() {
        assert_reads("int (*f(int a))[2] { }", "FunctionDefinition", "int (*f(int a))[2] { }");
        for text in ["int (*f)() { }", "template <class T> typedef T t;", "template using namespace std;"] {
            assert_refused(text, "bodies");
        }
    }
}
