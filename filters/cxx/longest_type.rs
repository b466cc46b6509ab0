//! Rule `longest-type` (5.3.4 §2, 12.3.2 §4): the type after `new` or `operator` is as long as it can be, and so is
//! the name `operator new[]`.
//!
//! ```c++
//! int *f(int i) { return new int * i; }   // an error: `i` follows `new int *`
//! ```

use super::pass::Pass;
use super::removal::{Reason, Verdict, refuse};
use super::state::Frame;
use crate::cxx::tables::Nonterminal;
use crate::cxx::terminal::Terminal::{Amp, Attribute, CallingConvention, Delete, LeftBracket, New, RightBracket, Star};

/// It fires at each type-id.
pub fn check(pass: &Pass<'_>, type_id: &Frame) -> Verdict {
    let is_open = matches!(type_id.production.lhs, Nonterminal::NewTypeId | Nonterminal::ConversionTypeId);
    // Nothing but another length can follow the length of an array.
    let goes_on = matches!(pass.terminal(type_id.end), Star | Amp | Attribute | CallingConvention)
        && pass.before(type_id.end) != RightBracket;
    refuse(is_open && goes_on, Reason::TypeGoesOn, type_id.end + 1)
}

/// It fires at the name of an operator that ends before `end`.
pub fn operator(pass: &Pass<'_>, end: u32) -> Verdict {
    let words = [pass.before(end), pass.terminal(end), pass.terminal(end + 1)];
    refuse(matches!(words, [New | Delete, LeftBracket, RightBracket]), Reason::TypeGoesOn, end)
}

#[cfg(test)]
mod tests {
    use super::super::{assert_reads, assert_refused};

    #[test]
    fn a_type_takes_every_star() {
        assert_reads(
            "struct A { operator int *(); void *operator new[](unsigned long); };",
            "ConversionName",
            "operator int *",
        );
        assert_reads("struct A { void *operator new[](unsigned long); };", "OperatorName", "operator new[]");
        assert_refused("int *f(int i) { return new int * i; }", "longest-type");
    }
}
