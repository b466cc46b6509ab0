//! A compiler's answers to `__has_builtin` and its kin, in a form that needs no parsing.

use std::collections::BTreeMap;

/// The answer that stands for an operand at which the compiler reports an error.
pub const REFUSED: &str = "!";

/// An operator and its operand. No operand has white space in it.
pub type Question = (&'static str, String);

/// Lines such as `__has_attribute 1 cold hot `: an operator, an answer, and the operands that have
/// it. A file asks about a few of the thousands, so a search costs less than to build a table.
#[derive(Clone, Debug, Default)]
pub struct Answers(pub String);

impl Answers {
    pub fn get(&self, operator: &str, operand: &str) -> Option<&str> {
        let needle = format!(" {operand} ");
        self.0.lines().find_map(|line| {
            let rest = line.strip_prefix(operator)?.strip_prefix(' ')?;
            let (answer, operands) = rest.split_at(rest.find(' ')?);
            memchr::memmem::find(operands.as_bytes(), needle.as_bytes()).map(|_| answer)
        })
    }

    pub fn add(&mut self, answered: &[(Question, String)]) {
        let mut groups = BTreeMap::<_, Vec<&str>>::new();
        for ((operator, operand), answer) in answered {
            groups.entry((operator, answer)).or_default().push(operand);
        }
        for ((operator, answer), operands) in groups {
            self.0 += &format!("{operator} {answer} {} \n", operands.join(" "));
        }
    }
}
