//! `specifiers`: 6.7.2 §2. The type specifiers of a list form one of the multisets below, so a
//! typedef name stands beside no other type specifier.
//!
//! ```c
//! typedef int T;
//! void f(void) { unsigned T; }   // declares T
//! void g(void) { const T; }      // declares nothing
//! ```

use std::sync::LazyLock;

use hashbrown::HashMap;

use super::judge::{Judge, Objection, Settings, State, Verdict};
use crate::syntax::token::TokenKind::{self, *};

/// The multisets that are whole by themselves. `Identifier` stands for a typedef name, and the
/// first token of a longer specifier for all of it.
const ALONE: &[&[TokenKind]] =
    &[&[Void], &[Bool], &[Atomic], &[Struct], &[Union], &[Enum], &[Identifier], &[Typeof], &[DecimalType], &[AutoType]];

/// These take `signed` or `unsigned`, and in GNU C also `_Complex`. The first is whole only then.
const INTEGERS: &[&[TokenKind]] = &[
    &[],
    &[Char],
    &[Short],
    &[Short, Int],
    &[Int],
    &[Long],
    &[Long, Int],
    &[Long, Long],
    &[Long, Long, Int],
    &[BitInt],
    &[Int128],
    &[SizedInteger],
];

/// These take `_Complex`.
const FLOATING: &[&[TokenKind]] = &[&[Float], &[Double], &[Long, Double], &[FloatingType]];

/// These take `signed` or `unsigned`, and `_Sat`.
const FIXED_POINT: &[&[TokenKind]] =
    &[&[FixedPointType], &[Short, FixedPointType], &[Long, FixedPointType], &[Long, Long, FixedPointType]];

/// The multisets as an automaton. A state is a part of one of them, and state 0 is the empty part.
struct Multisets {
    /// By state and by [`column`].
    next: Vec<[u8; COLUMNS]>,
    is_whole: Vec<bool>,
}

const COLUMNS: usize = 16;
/// The state of a list that is part of no multiset.
const BROKEN: u8 = 1;

/// Specifiers that stand alone share column 0.
#[inline]
fn column(kind: TokenKind) -> usize {
    const ORDER: [TokenKind; COLUMNS - 1] = [
        Char,
        Short,
        Int,
        Long,
        Float,
        Double,
        Signed,
        Unsigned,
        Complex,
        BitInt,
        Int128,
        SizedInteger,
        FloatingType,
        FixedPointType,
        Sat,
    ];
    static BY_KIND: [u8; 256] = {
        let mut table = [0; 256];
        let mut at = 0;
        while at < ORDER.len() {
            table[ORDER[at] as usize] = at as u8 + 1;
            at += 1;
        }
        table
    };
    usize::from(BY_KIND[kind as usize]) % COLUMNS
}

static MULTISETS: LazyLock<Multisets> = LazyLock::new(|| {
    // A multiset is a number with four bits for each column.
    let number = |kinds: &[TokenKind]| kinds.iter().map(|&kind| 1u64 << (4 * column(kind))).sum::<u64>();
    let signs = [0, number(&[Signed]), number(&[Unsigned])];
    let groups = [
        (ALONE, &[0][..], 0),
        (INTEGERS, &signs, number(&[Complex])),
        (FLOATING, &[0], number(&[Complex])),
        (FIXED_POINT, &signs, number(&[Sat])),
    ];
    let mut parts: Vec<u64> = vec![0, u64::MAX];
    let mut states: HashMap<u64, usize> = HashMap::with_capacity(256);
    states.insert(0, 0);
    let mut state_of = |part: u64, parts: &mut Vec<u64>| {
        *states.entry(part).or_insert_with(|| {
            parts.push(part);
            parts.len() - 1
        })
    };
    for (bases, signs, extra) in groups {
        for (base, sign) in bases.iter().flat_map(|base| signs.iter().map(move |sign| (number(base), sign))) {
            state_of(base + sign, &mut parts);
            state_of(base + sign + extra, &mut parts);
        }
    }
    let wholes = 2..parts.len();
    let mut next = vec![[BROKEN; COLUMNS]; 256];
    let mut state = 2;
    while let Some(&part) = parts.get(state) {
        for column in (0..COLUMNS).filter(|column| part >> (4 * column) & 15 > 0) {
            next[state_of(part - (1 << (4 * column)), &mut parts)][column] = state as u8;
        }
        state += 1;
    }
    Multisets { next, is_whole: (0..parts.len()).map(|state| wholes.contains(&state)).collect() }
});

/// A list of specifiers as far as it has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Specifiers {
    types: u8,
    is_typedef: bool,
    is_auto: bool,
    is_closed: bool,
}

impl Specifiers {
    pub const NONE: Specifiers = Specifiers { types: 0, is_typedef: false, is_auto: false, is_closed: false };

    #[inline]
    pub fn add_storage_class(&mut self, kind: TokenKind) {
        self.is_typedef |= kind == Typedef;
        self.is_auto |= kind == Auto;
    }

    pub fn is_typedef(self) -> bool {
        self.is_typedef
    }

    pub fn awaits_type(self) -> bool {
        self.types == 0 && !self.is_closed
    }
}

impl Judge<'_> {
    /// Adds the type specifier that starts at a token.
    #[inline]
    pub fn type_specifier(&self, token: u32, state: &mut State) -> Verdict {
        let types = &mut state.specifiers.types;
        *types = MULTISETS.next[usize::from(*types)][column(self.tokens.kind(token))];
        self.refuse_if(*types == BROKEN, Objection::SurplusType, token)
    }

    /// The list ends before `next`. It may lack a type in C89, and after C23's `auto`, but a
    /// typedef name after it is then its type: `const T;` never declares `T`.
    #[inline]
    pub fn close_list(&mut self, next: u32, state: &mut State) -> Verdict {
        state.specifiers.is_closed = true;
        let list = state.specifiers;
        if list.types != 0 {
            return self.refuse_if(!MULTISETS.is_whole[usize::from(list.types)], Objection::PartialType, next);
        }
        let may_be_untyped = self.settings.implicit_int || self.settings.c23 && list.is_auto;
        self.refuse_if(!may_be_untyped, Objection::MissingType, next)?;
        self.refuse_typedef_name(Objection::TypeLeftOut, next, state.scope)
    }

    /// A brace after a tag opens that tag's list, also in `enum e : struct s { T };`.
    pub fn tag_alone(&self, next: u32) -> Verdict {
        self.refuse_if(self.tokens.kind(next) == LeftBrace, Objection::BraceAfterTag, next)
    }
}

/// Whether these tokens might be a whole list. Without this test every `static T x;` would also
/// start an old-style definition of `T`, and the `f` of `T __attribute__((a)) f(...)` be a type.
pub fn may_be_whole(list: &[TokenKind], settings: &Settings) -> bool {
    let (mut depth, mut keywords, mut names) = (0, 0, 0);
    for &kind in list {
        match kind {
            // A tag is a name too, and lists inside these would be read again and again.
            Struct | Union | Enum | Typeof | Atomic | Alignas | BitInt | Sizeof | Alignof | AttributeOpen => {
                return true;
            }
            LeftParen if depth == 4 => return true,
            LeftParen => depth += 1,
            RightParen => depth -= 1,
            Identifier if depth == 0 => names += 1,
            _ => keywords += usize::from(depth == 0 && kind.starts_type_specifier()),
        }
    }
    match (names, keywords) {
        (0, 0) => settings.implicit_int || list.contains(&Auto),
        (0, _) | (1, 0) => true,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::{accepts, survivors};
    use crate::Rule;

    #[test]
    fn a_typedef_name_after_a_type_is_the_declarator() {
        let text = "typedef int T; void f(void) { T y; unsigned T; }";
        assert_eq!(survivors(text, Rule::Specifiers).0, "1");
        assert_ne!(survivors(text, Rule::Specifiers).1, "1");
    }

    #[test]
    fn the_standards_multisets_hold_in_any_order() {
        for list in ["int long unsigned long", "double const long _Complex", "char signed", "int static short", "_Bool"]
        {
            assert!(accepts(&format!("{list} x;"), "c11"), "{list}");
        }
        for list in ["short long", "double double", "long long long", "long float", "signed unsigned", "_Sat", "const"]
        {
            assert!(!accepts(&format!("{list} x;"), "gnu11"), "{list}");
        }
    }

    #[test]
    fn a_list_may_lack_a_type_only_in_c89_and_after_auto_in_c23() {
        assert!(accepts("static x;", "c89") && !accepts("static x;", "c99"));
        assert!(accepts("auto x = 1;", "c23") && !accepts("auto x = 1;", "c17"));
        assert!(!accepts("typedef int T; void f(void) { const T = 1; }", "c89"));
    }
}
