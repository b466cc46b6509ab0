//! Rule `one-type` (7.1 §2, 7.1.5 §1, 7 §3 and §7): a name, a class or an enumeration stands beside no other type
//! specifier. Only a constructor, a destructor and a conversion go without a type, and a declaration declares something.
//!
//! ```c++
//! typedef int T;
//! void f(int x) { const T y = 0; unsigned T; x = 1; }   // declares `y` and `T`, and assigns to `x`
//! ```

use super::removal::{Reason, Verdict, refuse};
use super::state::{Context, Place, Specifiers};
use super::symbols::{Term, builtin};

pub fn has_type(specifiers: Specifiers) -> bool {
    specifiers.named != Term::NONE || specifiers.words & !builtin::COMPLEX != 0
}

/// It fires at a type specifier that is no keyword.
pub fn before_name(earlier: Specifiers, token: u32) -> Verdict {
    refuse(has_type(earlier), Reason::SecondType, token)
}

/// It fires at the keyword of a built-in type, which has a bit of [`builtin`].
pub fn before_keyword(earlier: Specifiers, word: u16, token: u32) -> Verdict {
    use builtin::*;
    let fits = match word {
        SIGNED | UNSIGNED => CHAR | SHORT | INT | LONG | SECOND_LONG | INT128,
        SHORT => INT | SIGNED | UNSIGNED,
        LONG => INT | SIGNED | UNSIGNED | DOUBLE,
        SECOND_LONG => LONG | INT | SIGNED | UNSIGNED,
        INT => SHORT | LONG | SECOND_LONG | SIGNED | UNSIGNED,
        CHAR | INT128 => SIGNED | UNSIGNED,
        DOUBLE => LONG,
        COMPLEX => return Ok(()),
        _ => 0,
    };
    refuse(earlier.named != Term::NONE || earlier.words & !(fits | COMPLEX) != 0, Reason::SecondType, token)
}

/// It fires where specifiers end that must give a type.
pub fn demand_type(specifiers: Specifiers, token: u32) -> Verdict {
    refuse(!has_type(specifiers), Reason::NoType, token)
}

/// It fires at a declaration that has no declarator.
pub fn without_declarator(context: &Context, is_empty: bool, token: u32) -> Verdict {
    let Specifiers { has_tag, is_friend, is_any, .. } = context.specifiers;
    // In a block, `;` is a statement.
    let declares = if is_empty { context.place != Place::Block } else { has_tag || is_friend || !is_any };
    refuse(!declares, Reason::DeclaresNothing, token)
}

#[cfg(test)]
mod tests {
    use super::super::{assert_reads, assert_refused};

    #[test]
    fn a_declaration_has_one_type_and_declares_something() {
        assert_reads("typedef int T; void f() { unsigned T; }", "InitDeclarator", "T");
        assert_reads("typedef int T; void f(const T);", "NamedType", "T");
        assert_reads("typedef int T; struct S { const T : 3; };", "BitField", ": 3");
        assert_reads("void f(int x) { x = 1; }", "AssignmentExpression", "x = 1");
        for text in ["static x = 1;", "int;", "short long a;", "f();", "long long long a;"] {
            assert_refused(text, "one-type");
        }
    }
}
