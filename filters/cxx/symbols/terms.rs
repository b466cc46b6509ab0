//! Types, templates and constants, as terms that are stored once. Two terms are the same if their numbers are.
//!
//! No term is deeper than [`MAX_DEPTH`], apart from the length of its lists, so a function may recurse over one.

use hashbrown::HashMap;

use super::scopes::{ClassId, Scope};
use crate::cxx::terminal::Terminal;
use crate::syntax::buffer::Name;

/// A deeper term is replaced by an unknown one.
const MAX_DEPTH: u8 = 100;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Term(u32);

impl Term {
    /// No term, and the empty list.
    pub const NONE: Term = Term(0);
    /// Something that is not worked out, and depends on no template parameter.
    pub const UNKNOWN: Term = Term(1);
    /// The same, where it does depend on one.
    pub const DEPENDENT: Term = Term(2);
    pub const GLOBAL: Term = Term(3);
}

/// What a term is. It has up to two parts, `a` and `b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tag {
    None,
    Unknown,
    Dependent,
    Namespace(Scope),
    /// A set of the bits in [`builtin`].
    Builtin(u16),
    /// By the first token of its definition. `a` lists the arguments of the enclosing templates.
    Enumeration(u32),
    /// A template parameter. Those of the enclosing templates have the first numbers.
    Parameter(u32),
    /// `a` lists the arguments of the enclosing templates, and then its own.
    Class(ClassId),
    /// `a` lists the arguments of the enclosing templates.
    Template(ClassId),
    /// The template `a`, which is not known yet, with the arguments `b`.
    Applied,
    /// A member of `a` that has not been looked up.
    Member(Name),
    /// `a` with `const` (1), `volatile` (2) and `__restrict` (8).
    Qualified(u8),
    Pointer,
    Reference,
    /// A pointer to a member of `b` whose type is `a`.
    MemberPointer,
    /// An array of `a` with the length `b`.
    Array,
    /// A function that returns `a` and takes `b`. It has the qualifiers of a member function, and 4 if it is variadic.
    Function(u8),
    /// The list `a`, and then `b`.
    List,
    /// Two terms that belong together.
    Pair,
    /// Only small numbers that are not negative are constants, since those are the same in every type.
    Constant(u32),
    /// An operator on `a` and `b`. For `?:`, `b` is a pair.
    Operation(Terminal),
    /// The value `a` as the type `b`.
    Converted,
    /// The size of `a`.
    Size,
    /// `a` or `b`, as one of several specializations has it.
    Either,
}

/// The keywords of a built-in type.
pub mod builtin {
    pub const CHAR: u16 = 1;
    pub const WCHAR: u16 = 1 << 1;
    pub const BOOL: u16 = 1 << 2;
    pub const SHORT: u16 = 1 << 3;
    pub const INT: u16 = 1 << 4;
    pub const LONG: u16 = 1 << 5;
    pub const SECOND_LONG: u16 = 1 << 6;
    pub const SIGNED: u16 = 1 << 7;
    pub const UNSIGNED: u16 = 1 << 8;
    pub const FLOAT: u16 = 1 << 9;
    pub const DOUBLE: u16 = 1 << 10;
    pub const VOID: u16 = 1 << 11;
    pub const INT128: u16 = 1 << 12;
    pub const COMPLEX: u16 = 1 << 13;

    /// The same bits for every spelling of one type.
    pub fn canonical(words: u16) -> u16 {
        let is_int = words & !(SHORT | INT | LONG | SECOND_LONG | SIGNED | UNSIGNED) == 0;
        if is_int { words & !SIGNED | INT } else { words }
    }
}

/// The sizes that the target's macros tell: of each built-in type, and of a pointer.
#[derive(Clone, Debug, Default)]
pub struct Sizes {
    pub of_builtins: Vec<(u16, u32)>,
    pub of_pointer: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub tag: Tag,
    pub a: Term,
    pub b: Term,
}

#[derive(Clone, Copy)]
struct Entry {
    shape: Shape,
    traits: u8,
    depth: u8,
    /// How many items a list has.
    length: u32,
}

const IS_DEPENDENT: u8 = 1;
/// It has a part that is not known, so it may differ even from a term with the same number.
const IS_VAGUE: u8 = 2;
/// It has a part that lookup could work out.
const IS_LAZY: u8 = 4;
/// It has the size of a class in it. It is the same as itself, and may be the same as another term.
const IS_SYMBOLIC: u8 = 8;

pub struct Terms {
    entries: Vec<Entry>,
    numbers: HashMap<Shape, Term>,
    substituted: HashMap<(Term, Term), Term>,
    sizes: Sizes,
}

impl Terms {
    pub fn new(sizes: Sizes) -> Terms {
        let none =
            Entry { shape: Shape { tag: Tag::None, a: Term::NONE, b: Term::NONE }, traits: 0, depth: 0, length: 0 };
        let mut terms =
            Terms { entries: vec![none], numbers: HashMap::with_capacity(2000), substituted: HashMap::new(), sizes };
        [Tag::Unknown, Tag::Dependent, Tag::Namespace(Scope::GLOBAL)].into_iter().for_each(|tag| _ = terms.leaf(tag));
        terms
    }

    fn entry(&self, term: Term) -> Entry {
        self.entries[term.0 as usize]
    }

    pub fn shape(&self, term: Term) -> Shape {
        self.entry(term).shape
    }

    pub fn is_dependent(&self, term: Term) -> bool {
        self.entry(term).traits & IS_DEPENDENT != 0
    }

    pub fn is_vague(&self, term: Term) -> bool {
        self.entry(term).traits & IS_VAGUE != 0
    }

    /// Whether it may be the same as a term with another number.
    pub fn is_inexact(&self, term: Term) -> bool {
        self.entry(term).traits & (IS_VAGUE | IS_SYMBOLIC) != 0
    }

    pub fn is_lazy(&self, term: Term) -> bool {
        self.entry(term).traits & IS_LAZY != 0
    }

    pub fn leaf(&mut self, tag: Tag) -> Term {
        self.store(Shape { tag, a: Term::NONE, b: Term::NONE })
    }

    pub fn constant(&mut self, value: u64) -> Term {
        if value <= i32::MAX as u64 { self.leaf(Tag::Constant(value as u32)) } else { Term::UNKNOWN }
    }

    /// The term of a shape, in its simplest form.
    pub fn make(&mut self, tag: Tag, a: Term, b: Term) -> Term {
        let (first, is_open) = (self.shape(a), |term: Term| self.entry(term).traits & (IS_DEPENDENT | IS_LAZY) != 0);
        match (tag, first.tag) {
            (Tag::Qualified(0), _) | (Tag::Qualified(_), Tag::Reference | Tag::Function(_)) => a,
            (Tag::Qualified(own), Tag::Qualified(more)) => self.make(Tag::Qualified(own | more), first.a, b),
            (Tag::Qualified(_), Tag::Array) => {
                let element = self.make(tag, first.a, b);
                self.make(Tag::Array, element, first.b)
            }
            (Tag::Reference, Tag::Reference) => a,
            (Tag::Either, _) if a == b => a,
            (Tag::Operation(Terminal::Question), Tag::Constant(condition)) if !self.is_dependent(b) => {
                if condition != 0 { self.shape(b).a } else { self.shape(b).b }
            }
            (Tag::Size, _) if !is_open(a) && !self.is_vague(a) && self.size(a).is_none() => {
                self.store(Shape { tag, a: self.referent(a), b })
            }
            (Tag::Converted, Tag::Size) if !is_open(a) && self.holds_any_size(b) => a,
            (Tag::Operation(_) | Tag::Converted | Tag::Size, _) if !is_open(a) && !is_open(b) => {
                self.fold(tag, a, b).map_or(Term::UNKNOWN, |value| self.constant(value))
            }
            _ => self.store(Shape { tag, a, b }),
        }
    }

    fn store(&mut self, shape: Shape) -> Term {
        if let Some(&known) = self.numbers.get(&shape) {
            return known;
        }
        let (a, b) = (self.entry(shape.a), self.entry(shape.b));
        let own = match shape.tag {
            Tag::Unknown | Tag::Either => IS_VAGUE,
            Tag::Dependent => IS_DEPENDENT | IS_VAGUE,
            Tag::Parameter(_) => IS_DEPENDENT,
            Tag::Size if a.traits & (IS_DEPENDENT | IS_LAZY) == 0 => IS_SYMBOLIC,
            Tag::Applied | Tag::Member(_) | Tag::Operation(_) | Tag::Converted | Tag::Size => IS_LAZY,
            _ => 0,
        };
        let (traits, is_list) = (own | a.traits | b.traits, shape.tag == Tag::List);
        let depth = (a.depth + u8::from(!is_list)).max(b.depth + 1);
        if depth > MAX_DEPTH && !is_list {
            return if traits & IS_DEPENDENT != 0 { Term::DEPENDENT } else { Term::UNKNOWN };
        }
        let term = Term(self.entries.len() as u32);
        self.entries.push(Entry { shape, traits, depth, length: if is_list { a.length + 1 } else { 0 } });
        self.numbers.insert(shape, term);
        term
    }

    fn holds_any_size(&self, ty: Term) -> bool {
        matches!(self.shape(self.unqualified(ty)).tag, Tag::Builtin(words) if words & (builtin::INT | builtin::SHORT) == builtin::INT)
    }

    fn value(&self, term: Term) -> Option<u64> {
        match self.shape(term).tag {
            Tag::Constant(value) => Some(value.into()),
            _ => None,
        }
    }

    /// The value of an operation whose operands are worked out, if it is the same on every target that fits.
    fn fold(&self, tag: Tag, a: Term, b: Term) -> Option<u64> {
        use Terminal::*;
        let operator = match tag {
            Tag::Operation(operator) => operator,
            Tag::Size => return self.size(a),
            _ => {
                return match self.shape(self.unqualified(b)).tag {
                    Tag::Builtin(builtin::BOOL) => Some((self.value(a)? != 0).into()),
                    Tag::Builtin(words) if words & builtin::INT != 0 => {
                        let is_narrow = words & builtin::SHORT != 0 || self.size(b).is_some_and(|size| size < 4);
                        self.value(a).filter(|&it| !is_narrow || it <= i16::MAX as u64)
                    }
                    Tag::Builtin(_) | Tag::Enumeration(_) => self.value(a).filter(|&it| it <= i8::MAX as u64),
                    _ => self.value(a).filter(|&it| it <= 1),
                };
            }
        };
        match (operator, self.value(a), self.value(b)) {
            (AmpAmp, Some(0), _) | (AmpAmp, _, Some(0)) => return Some(0),
            (BarBar, Some(1..), _) | (BarBar, _, Some(1..)) => return Some(1),
            _ => {}
        }
        let (left, right) = (self.value(a)?, self.value(b)?);
        Some(match operator {
            Plus => left + right,
            Minus => left.checked_sub(right)?,
            Star => left * right,
            Slash => left.checked_div(right)?,
            Percent => left.checked_rem(right)?,
            ShiftLeft if right < 32 => left << right,
            ShiftRight if right < 32 => left >> right,
            Amp => left & right,
            Bar => left | right,
            Caret => left ^ right,
            AmpAmp => 1,
            BarBar => 0,
            Less => (left < right).into(),
            Greater => (left > right).into(),
            LessEqual => (left <= right).into(),
            GreaterEqual => (left >= right).into(),
            EqualEqual => (left == right).into(),
            BangEqual => (left != right).into(),
            _ => return None,
        })
    }

    fn size(&self, ty: Term) -> Option<u64> {
        let Shape { tag, a, b } = self.shape(ty);
        match tag {
            Tag::Qualified(_) | Tag::Reference => self.size(a),
            Tag::Array => self.size(a)?.checked_mul(self.value(b)?),
            Tag::Pointer => self.sizes.of_pointer.map(Into::into),
            Tag::Builtin(words) => match builtin::canonical(words & !(builtin::SIGNED | builtin::UNSIGNED)) {
                builtin::CHAR => Some(1),
                words => self.sizes.of_builtins.iter().find(|known| known.0 == words).map(|known| known.1.into()),
            },
            _ => None,
        }
    }

    /// A type without its `const` and `volatile`.
    pub fn unqualified(&self, ty: Term) -> Term {
        match self.shape(ty) {
            Shape { tag: Tag::Qualified(_), a, .. } => a,
            _ => ty,
        }
    }

    /// The type of the object that an expression of some type stands for.
    pub fn referent(&self, ty: Term) -> Term {
        self.unqualified(if self.shape(ty).tag == Tag::Reference { self.shape(ty).a } else { ty })
    }

    pub fn length(&self, list: Term) -> u32 {
        self.entry(list).length
    }

    pub fn push(&mut self, list: Term, item: Term) -> Term {
        self.store(Shape { tag: Tag::List, a: list, b: item })
    }

    pub fn extend(&mut self, list: Term, items: impl IntoIterator<Item = Term>) -> Term {
        items.into_iter().fold(list, |list, item| self.push(list, item))
    }

    /// The items of a list, the last first.
    pub fn backwards(&self, list: Term) -> impl Iterator<Item = Term> {
        let shapes = std::iter::successors(Some(self.shape(list)), |shape| Some(self.shape(shape.a)));
        shapes.take_while(|shape| shape.tag == Tag::List).map(|shape| shape.b)
    }

    pub fn items(&self, list: Term) -> Vec<Term> {
        let mut items: Vec<Term> = self.backwards(list).collect();
        items.reverse();
        items
    }

    /// A term with the first template parameters replaced by the items of `arguments`.
    pub fn substitute(&mut self, term: Term, arguments: Term) -> Term {
        if arguments == Term::NONE || !self.is_dependent(term) {
            return term;
        }
        let Shape { tag, a, b } = self.shape(term);
        if let Tag::Parameter(index) = tag {
            let after = self.length(arguments).checked_sub(index + 1);
            return after.and_then(|after| self.backwards(arguments).nth(after as usize)).unwrap_or(term);
        }
        if let Some(&known) = self.substituted.get(&(term, arguments)) {
            return known;
        }
        let result = match tag {
            Tag::Dependent if !self.is_dependent(arguments) => Term::UNKNOWN,
            Tag::List => self.items(term).into_iter().fold(Term::NONE, |list, item| {
                let item = self.substitute(item, arguments);
                self.push(list, item)
            }),
            _ => {
                let (a, b) = (self.substitute(a, arguments), self.substitute(b, arguments));
                self.make(tag, a, b)
            }
        };
        self.substituted.insert((term, arguments), result);
        result
    }
}
