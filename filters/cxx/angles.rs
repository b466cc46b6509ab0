//! Rule `angles` (14.2 §3, 14.1 §15): after the name of a template, `<` opens its arguments. The first `>` that is
//! not in brackets closes them, and `>>` never does.
//!
//! ```c++
//! template <int N> int f(int);
//! int a = f < 1 > (2);   // a call
//! int b = f<1 > 2>(3);   // an error: the arguments end before the `2`
//! ```

use super::removal::{Reason, Removal, Verdict, refuse};
use super::state::Frame;
use super::symbols::{Kinds, Meaning};
use crate::cxx::terminal::Terminal;

/// It fires where a reading takes the `<` after a name for less-than.
pub fn less_than(meaning: Meaning, token: u32) -> Verdict {
    match meaning.is_found() && meaning.kinds.without(Kinds::TEMPLATES) == Kinds::NONE {
        true => Err(Removal { declaration: meaning.token, ..Reason::OpensArguments.at(token) }),
        false => Ok(()),
    }
}

/// It fires at each operator of a binary expression.
pub fn operator(expression: &Frame, terminal: Terminal, token: u32) -> Verdict {
    refuse(terminal == Terminal::Greater && expression.context.is_in_angles, Reason::ClosesArguments, token)
}

#[cfg(test)]
mod tests {
    use super::super::{assert_reads, assert_refused};

    #[test]
    fn a_template_takes_the_angle_brackets_after_it() {
        assert_reads("template <int> int f(int); int a = f < 1 > (2);", "TemplateId", "f < 1 >");
        assert_reads("template <int> int f(); int a = f<(1 > 2)>() > f<8 >> 1>();", "TemplateId", "f<8 >> 1>");
        assert_reads("template <int> int f(int); int a = f<1>(2) > (3);", "TemplateId", "f<1>");
        assert_refused("template <int> int f(); int a = f < 1;", "angles");
    }
}
