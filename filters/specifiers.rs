//! `specifiers`: 6.7.2 §2. The type specifiers of a list form one of the multisets below, so a
//! typedef name stands beside no other type specifier. Only `_Float64` and its kin, which are keywords for
//! gcc and typedef names here, may stand beside `_Complex`.
//!
//! ```c
//! typedef int T;
//! void f(void) { unsigned T; }   // declares T
//! void g(void) { const T; }      // declares nothing
//! ```

use std::sync::LazyLock;

use hashbrown::HashMap;

use super::declaration::State;
use super::judge::{Judge, Settings, Site, Verdict};
use super::removal::Reason;
use super::scope::is_typedef_name;
use super::script::{Draft, Point, Timing};
use crate::c::tables::general::{Nonterminal, Symbol};
use crate::c::tree::NodeKind as K;
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind::{self, *};

static SURPLUS_TYPE: Reason = Reason {
    rule: Rule::Specifiers,
    rank: 0,
    words: |specifier| format!("{} cannot join the type specifiers before it", specifier.token),
};

static MISSING_TYPE: Reason =
    Reason { rule: Rule::Specifiers, rank: 1, words: |next| format!("no type specifier stands before {}", next.token) };

static PARTIAL_TYPE: Reason = Reason {
    rule: Rule::Specifiers,
    rank: 2,
    words: |next| format!("the type specifiers before {} make no whole type", next.token),
};

static TYPE_LEFT_OUT: Reason = Reason {
    rule: Rule::Specifiers,
    rank: 3,
    words: |name| format!("{}, so it is the missing type specifier", is_typedef_name(name)),
};

static BRACE_AFTER_TAG: Reason =
    Reason { rule: Rule::Specifiers, rank: 4, words: |_| "a `{` after a tag opens the list of that tag".into() };

pub fn attach(draft: &mut Draft) {
    const LISTS: [Nonterminal; 2] = [Nonterminal::DeclarationSpecifiers, Nonterminal::SpecifierQualifierList];
    const TAGGED: [K; 2] = [K::StructOrUnionSpecifier, K::EnumSpecifier];
    let production = draft.production;
    if production.lhs == Nonterminal::FloatingName {
        draft.add(Point::Start, Timing::Sweepable, typedef_name::<true>);
    } else if draft.builds(&[K::TypedefName]) {
        draft.add(Point::Start, Timing::Sweepable, typedef_name::<false>);
    } else if draft.builds(&[K::TypeSpecifier, K::AtomicTypeSpecifier, K::TypeofSpecifier, K::BitIntSpecifier])
        || draft.builds(&[K::MacroType])
        || draft.builds(&TAGGED)
    {
        draft.add(Point::Start, Timing::Sweepable, type_specifier);
    }
    if draft.builds(&TAGGED) && production.rhs.last() == Some(&Symbol::Token(Identifier)) {
        draft.add(Point::End, Timing::Sweepable, tag_alone);
    }
    // A list inside a list is only its tail.
    for list in LISTS.into_iter().filter(|_| !LISTS.contains(&production.lhs)) {
        if let Some(list) = draft.child(list) {
            draft.add(Point::After(list), Timing::Ordered, |judge, site| {
                close(judge, judge.child(site).end, site.state)
            });
        }
    }
    // C89 lets an external declaration leave out its list.
    if production.lhs == Nonterminal::ExternalDeclaration && draft.builds(&[K::FunctionDefinition, K::Declaration]) {
        draft.add(Point::Start, Timing::Ordered, |judge, site| close(judge, site.node.start, site.state));
    }
}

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
    &[SizedInteger, Int],
];

/// These take `_Complex`.
const FLOATING: &[&[TokenKind]] = &[&[Float], &[Double], &[Long, Double], &[FloatingType]];

/// These take `signed` or `unsigned`, and `_Sat`.
const FIXED_POINT: &[&[TokenKind]] =
    &[&[FixedPointType], &[Short, FixedPointType], &[Long, FixedPointType], &[Long, Long, FixedPointType]];

/// The multisets as an automaton. A state is a part of one of them, and state 0 is the empty part.
struct Multisets {
    /// For each state and each [`column`], the state after one more such specifier.
    next: Vec<[u8; COLUMNS]>,
    is_whole: Vec<bool>,
}

const COLUMNS: usize = 16;
/// The state of a list that is part of no multiset.
const BROKEN: u8 = 1;

/// The automaton's column for a type specifier. Those that stand alone share column 0.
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

/// Adds a type specifier to the list.
fn type_specifier(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    add(judge, site, judge.tokens.kind(site.node.start))
}

/// Adds a typedef name. Straight after `_Complex`, only the production for that place has a floating type.
fn typedef_name<const FOLLOWS_COMPLEX: bool>(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    let (tokens, token) = (judge.tokens, site.node.start);
    let is_floating =
        tokens.is_floating_name(token) && FOLLOWS_COMPLEX == (tokens.kind(token.wrapping_sub(1)) == Complex);
    add(judge, site, if is_floating { FloatingType } else { Identifier })
}

#[inline]
fn add(judge: &mut Judge<'_>, site: &mut Site<'_>, kind: TokenKind) -> Verdict {
    let types = &mut site.state.specifiers.types;
    *types = MULTISETS.next[usize::from(*types)][column(kind)];
    judge.remove_if(*types == BROKEN, &SURPLUS_TYPE, site.node.start)
}

/// Ends the list before the token `next`. It may lack a type in C89, and after C23's `auto`, but a
/// typedef name after it is then its type: `const T;` never declares `T`, nor `_Complex _Float64;` that name.
#[inline]
pub fn close(judge: &mut Judge<'_>, next: u32, state: &mut State) -> Verdict {
    state.specifiers.is_closed = true;
    let list = state.specifiers;
    if list.types != 0 {
        if judge.tokens.is_floating_name(next) && list.types == MULTISETS.next[0][column(Complex)] {
            return judge.remove_if_typedef_name(&TYPE_LEFT_OUT, next, state.scope);
        }
        return judge.remove_if(!MULTISETS.is_whole[usize::from(list.types)], &PARTIAL_TYPE, next);
    }
    let may_be_untyped = judge.settings.implicit_int || judge.settings.c23 && list.is_auto;
    judge.remove_if(!may_be_untyped, &MISSING_TYPE, next)?;
    judge.remove_if_typedef_name(&TYPE_LEFT_OUT, next, state.scope)
}

/// A brace after a tag opens that tag's list, also in `enum e : struct s { T };`.
fn tag_alone(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    judge.remove_if(judge.tokens.kind(site.node.end) == LeftBrace, &BRACE_AFTER_TAG, site.node.end)
}

/// Whether these tokens might be a whole list. Without this test every `static T x;` would also
/// start an old-style definition of `T`, and the `f` of `T __attribute__((a)) f(...)` be a type.
pub fn may_be_whole(list: &[TokenKind], settings: &Settings) -> bool {
    let (mut depth, mut keywords, mut names) = (0, 0, 0);
    for &kind in list {
        match kind {
            // A tag is a name too, and lists inside these would be read again and again.
            Struct | Union | Enum | Typeof | Atomic | Alignas | BitInt | Sizeof | Alignof | Countof | AttributeOpen => {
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
        (1, 1) => list.contains(&Complex),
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
    fn a_floating_name_joins_complex_across_any_specifiers() {
        for between in ["", "_Alignas(16)", "const __attribute__((unused)) static"] {
            assert!(
                accepts(&format!("_Float64 {between} _Complex y; _Complex {between} _Float64 z;"), "gnu17"),
                "{between}"
            );
        }
        for list in [
            "_Float64 _Complex _Complex",
            "long _Complex _Float64",
            "_Complex _Float64 long",
            "T _Complex",
            "_Complex T",
        ] {
            assert!(!accepts(&format!("typedef double T; {list} z;"), "gnu17"), "{list}");
        }
        assert!(accepts("void f(void) { _Complex _Float64; _Float64 x; }", "gnu17"));
        assert!(!accepts("void f(void) { double _Complex _Float64; _Float64 x; }", "gnu17"));
    }

    #[test]
    fn a_list_may_lack_a_type_only_in_c89_and_after_auto_in_c23() {
        assert!(accepts("static x;", "c89") && !accepts("static x;", "c99"));
        assert!(accepts("auto x = 1;", "c23") && !accepts("auto x = 1;", "c17"));
        assert!(!accepts("typedef int T; void f(void) { const T = 1; }", "c89"));
    }
}
