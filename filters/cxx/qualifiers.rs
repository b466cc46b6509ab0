//! Rule `qualifiers` (3.4.3 §1, CWG 125 and 1828): `::` after a name continues it.
//!
//! ```c++
//! typedef int T; extern T x;
//! T ::x;     // `T::x`, and so an error
//! T (::x);   // defines `x`
//! ```

use super::pass::Pass;
use super::removal::{Reason, Verdict, refuse};
use super::state::Frame;
use crate::cxx::terminal::Terminal;

/// It fires at each type specifier that ends with a name.
pub fn check(pass: &Pass<'_>, specifier: &Frame) -> Verdict {
    refuse(pass.terminal(specifier.end) == Terminal::ColonColon, Reason::NameGoesOn, specifier.start)
}

#[cfg(test)]
mod tests {
    use super::super::{assert_reads, assert_refused};

    #[test]
    fn a_name_goes_on_as_far_as_it_can() {
        assert_reads("struct A { struct B; void f(); }; struct A::B {};", "ClassSpecifier", "struct A::B {}");
        assert_reads("typedef int T; extern T x; T (::x);", "ParenthesizedDeclarator", "(::x)");
        assert_refused("typedef int T; extern T x; T ::x;", "lookup");
    }
}
