//! Rule `declarations` (6.8, 6.4 §5, 8.2 §1 to §6, 14.3 §2, CWG 2228): what can be a declaration or a type-id is one,
//! even if it is senseless.
//!
//! ```c++
//! struct T { T(); T(int); };
//! void f(int a) { T(b); T c(int(a)); sizeof(T()); }   // an object, a function, and a function type
//! ```
//!
//! In each such ambiguity, the other reading has a functional cast where this one has a type. So a cast leaves a
//! mark, and of two readings that survive, the one with the first mark that the other lacks gives way.

use super::output::{List, Output, Record};
use super::pass::Pass;
use super::removal::{Reason, Removal};
use super::state::Frame;
use super::symbols::Kinds;
use crate::cxx::tree::NodeKind;

/// It fires at a functional cast.
pub fn cast(pass: &mut Pass<'_>, cast: &Frame) {
    pass.output.push(Record::Yields(Reason::CouldDeclare, cast.start));
}

/// The kind of a node, its first token, and the token after its last.
type Top = (NodeKind, u32, u32);

/// Two readings that differ in the kind of a name which lookup left open.
#[derive(Clone, Copy, Debug)]
pub struct Undecided {
    /// The name.
    pub token: u32,
    /// For each reading, the kind that it takes the name for, and the largest node that it makes.
    pub readings: [(Kinds, Option<Top>); 2],
}

pub enum Comparison {
    /// The reading with this index gives way.
    Yields(usize, Removal),
    Undecided(Undecided),
    /// No rule tells them apart.
    Tie,
}

/// Compares two readings of the same tokens that no rule has removed. It adds its work to `steps`.
pub fn compare(output: &Output, lists: [List; 2], steps: &mut usize) -> Comparison {
    let (mut yields, mut assumed, mut tops) = ([vec![], vec![]], [vec![], vec![]], [None; 2]);
    for (side, list) in lists.into_iter().enumerate() {
        for record in output.backwards(list) {
            *steps += 1;
            match record {
                Record::Yields(reason, token) => yields[side].push(reason.at(token)),
                Record::Assumes(kinds, token) => assumed[side].push((token, kinds)),
                Record::Node { kind, start, end } => tops[side] = tops[side].or(Some((kind, start, end))),
                _ => {}
            }
        }
        yields[side].sort_by_key(|mark| mark.token);
        assumed[side].sort_by_key(|mark| mark.0);
    }
    for (side, &(token, kinds)) in (0..2).flat_map(|side| assumed[side].iter().map(move |mark| (side, mark))) {
        let other =
            assumed[1 - side].binary_search_by_key(&token, |mark| mark.0).map(|index| assumed[1 - side][index].1);
        // Before `::`, lookup passes over values, and so leaves no mark.
        let other = other.unwrap_or(Kinds::QUALIFIERS.without(kinds));
        if !other.meets(kinds) {
            return Comparison::Undecided(Undecided {
                token,
                readings: [(kinds, tops[side]), (other, tops[1 - side])],
            });
        }
    }
    let same = yields[0].iter().zip(&yields[1]).take_while(|(one, other)| one.token == other.token).count();
    let first = (0..2).filter_map(|side| Some((side, *yields[side].get(same)?))).min_by_key(|(_, mark)| mark.token);
    first.map_or(Comparison::Tie, |(side, mark)| Comparison::Yields(side, mark))
}

#[cfg(test)]
mod tests {
    use super::super::assert_reads;

    #[test]
    fn what_can_be_a_declaration_or_a_type_id_is_one() {
        for (text, kind, part) in [
            ("T(b);", "Declaration", "T(b);"),
            ("T(a)->m;", "FunctionalCast", "T(a)"),
            ("T(b), c, a++;", "FunctionalCast", "T(b)"),
            ("if (T(b) = 1) ;", "DeclarationCondition", "T(b) = 1"),
            ("T c(int(a));", "ParameterDeclaration", "int(a)"),
            ("T c(int(a), a);", "ParenthesizedInitializer", "(int(a), a)"),
            ("sizeof(T());", "TypeId", "T()"),
            ("(T()) + 1;", "CastExpression", "(T()) + 1"),
            ("A<T()> x;", "TypeId", "T()"),
        ] {
            assert_reads(&format!("struct T; template <class> struct A; void f(int a) {{ {text} }}"), kind, part);
        }
    }
}
