//! Rule `nearest-if` (6.4 §1): `else` joins the nearest `if`.
//!
//! ```c++
//! void f(int a, int b) { if (a) if (b) ; else ; }
//! ```

use super::pass::Pass;
use super::removal::{Reason, Verdict, refuse};
use super::state::Frame;
use crate::cxx::terminal::Terminal::{Else, If};

/// It fires at each statement that opens a block.
pub fn check(pass: &Pass<'_>, statement: &Frame) -> Verdict {
    let is_open = || statement.production.has(If) && !statement.production.has(Else);
    refuse(pass.terminal(statement.end) == Else && is_open(), Reason::ElseOfInnerIf, statement.end)
}

#[cfg(test)]
mod tests {
    use super::super::assert_reads;

    #[test]
    fn else_joins_the_nearest_if() {
        assert_reads("void f(int a, int b) { if (a) while (a) if (b) ; else ; }", "IfStatement", "if (b) ; else ;");
    }
}
