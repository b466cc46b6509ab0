//! Expressions of integer type, and facts about names.

use super::names::{Meaning, Shape};
use super::{Generator, Trap};
use crate::syntax::standard::Edition;

impl Generator {
    /// Operands get no parentheses, so that grouping is left to the reader. Any grouping is valid.
    pub(super) fn expression(&mut self, depth: u32) -> String {
        match self.random.below(if depth == 0 { 1 } else { 8 }) {
            0..4 => self.operand(depth),
            4..7 => {
                let operator = self.random.one_of(["*", "*", "+", "-", "&", "&&", "||", "<", "==", "^"]);
                format!("{} {operator} {}", self.operand(depth - 1), self.expression(depth - 1))
            }
            _ => format!("{} ? {} : {}", self.operand(0), self.expression(depth - 1), self.expression(depth - 1)),
        }
    }

    /// The same tokens around a name, as a cast if it is a type and as an operation if not.
    fn operand(&mut self, depth: u32) -> String {
        if !self.declares_only_objects {
            if self.sets(Trap::EnumeratorsInExpressions, 20)
                && let Some(specifier) = self.enumeration()
            {
                return self.random.one_of([format!("sizeof ({specifier})"), format!("(int) ({specifier}) 1")]);
            }
            if self.random.chance(5) {
                return format!("sizeof (struct {})", self.assertion());
            }
        }
        let Some((name, meaning)) = self.visible(Some).filter(|_| self.random.chance(90)) else { return "n".into() };
        let inner = |this: &mut Generator| if depth == 0 { this.variable().into() } else { this.expression(depth - 1) };
        match (meaning, self.random.below(6)) {
            (Meaning::Opaque, _) | (Meaning::Type(Shape::Bytes(_) | Shape::Callback(_)), _) | (_, 0) => {
                format!("sizeof ({name})")
            }
            (Meaning::Type(Shape::Integer(_)), 1) | (Meaning::Object(Shape::Callback(_)), _) => {
                format!("({name}) ({})", inner(self))
            }
            (Meaning::Type(Shape::Integer(_)), 2) if self.edition >= Edition::C99 => {
                format!("({name}) {{ {} }}", self.variable())
            }
            (Meaning::Type(Shape::Integer(_)), 3) => format!("({name}) * &{}", self.variable()),
            (Meaning::Type(Shape::Pointer(_)), _) => format!("!({name}) & {}", self.variable()),
            (Meaning::Object(Shape::Pointer(_) | Shape::Bytes(_)), _) => {
                self.random.one_of([format!("*({name})"), format!("({name})[0]")])
            }
            (Meaning::Object(_) | Meaning::Enumerator(_), 1 | 2) => name.into(),
            (Meaning::Object(_) | Meaning::Enumerator(_), 3) => {
                format!("({name}) {} {}", self.random.one_of(["*", "&", "&&"]), self.variable())
            }
            _ => format!("({name}) {} {}", self.random.one_of(["-", "+"]), self.variable()),
        }
    }

    /// A constant expression that is true, on any machine, if a name is read rightly.
    pub(super) fn fact(&mut self) -> String {
        let Some((name, meaning)) = self.visible(|meaning| Some(meaning).filter(|meaning| *meaning != Meaning::Opaque))
        else {
            return "1".into();
        };
        match (meaning, self.random.below(3)) {
            (Meaning::Enumerator(value), 0) => format!("{name} == {value}"),
            (Meaning::Enumerator(value), 1) => format!("({name}) + 1 == {}", value + 1),
            (Meaning::Type(Shape::Integer(_)), 0) => format!("({name}) + 1 == 1"),
            (Meaning::Type(Shape::Integer(base)), 1) => format!("sizeof (({name}) - 1) == sizeof ({base})"),
            (Meaning::Object(Shape::Integer(base)), 0) => format!("sizeof (({name}) - 1) == sizeof (({base}) 0 - 1)"),
            (Meaning::Object(Shape::Callback(base)), 0) => format!("sizeof (({name}) (1)) == sizeof ({base})"),
            (Meaning::Type(shape) | Meaning::Object(shape), _) => match shape {
                Shape::Integer(base) => format!("sizeof ({name}) == sizeof ({base})"),
                Shape::Pointer(base) => format!("sizeof ({name}) == sizeof ({base} *)"),
                Shape::Bytes(count) => format!("sizeof ({name}) == {count}"),
                Shape::Callback(base) => format!("sizeof ({name}) == sizeof ({base} (*)(int))"),
            },
            _ => format!("sizeof ({name}) == sizeof (int)"),
        }
    }

    /// An `enum` that declares one name or two. Each is visible only after its own value (6.2.1 §7).
    pub(super) fn enumeration(&mut self) -> Option<String> {
        let (name, value) = (self.undeclared(false)?, 2 + self.random.below(90));
        let first = match self.scopes.meaning(name).filter(|_| self.random.chance(40)) {
            Some(Meaning::Type(Shape::Integer(_))) => format!("{name} = ({name}) + {value}"),
            Some(Meaning::Enumerator(outer)) => format!("{name} = ({name}) - {outer} + {value}"),
            _ => format!("{name} = {value}"),
        };
        self.scopes.declare(name, Meaning::Enumerator(value));
        let Some(second) = self.undeclared(false).filter(|_| self.random.chance(25)) else {
            return Some(format!("enum {{ {first} }}"));
        };
        self.scopes.declare(second, Meaning::Enumerator(value + 1));
        Some(format!("enum {{ {first}, {second} = ({name}) + 1 }}"))
    }
}
