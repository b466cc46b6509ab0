//! Gives each token its terminal. To the lexer every keyword of C++ is a name, so that C pays nothing for them.
//!
//! Nothing here knows a scope or the syntax of a declaration, and no token is added or removed.

use crate::cxx::terminal::Terminal::{self, *};
use crate::syntax::options::Dialect;
use crate::syntax::token::TokenKind;
use crate::syntax::unit::Unit;

/// Other spellings, beside the one that a terminal is named by.
const SPELLINGS: &[(Terminal, &str)] = &[
    (Alignof, "__alignof"),
    (Asm, "__asm __asm__"),
    (Attribute, "__attribute __declspec"),
    (BuiltinVaArg, "__builtin_convertvector"),
    (CallingConvention, "__cdecl __stdcall __fastcall __thiscall __vectorcall __regcall"),
    (Complex, "__complex __complex__"),
    (ComplexPart, "__real __real__ __imag __imag__"),
    (Const, "__const __const__"),
    (Inline, "__inline __inline__"),
    (Int128, "__int128__"),
    (Restrict, "__restrict__ _Nullable _Nonnull _Null_unspecified"),
    (Signed, "__signed __signed__"),
    (Typeof, "__typeof __typeof__ __decltype"),
    (Volatile, "__volatile __volatile__"),
];

const MICROSOFT: &[(Terminal, &str)] = &[
    (Char, "__int8"),
    (Short, "__int16"),
    (Int, "__int32"),
    (Long, "__int64"),
    (Inline, "__forceinline"),
    (Restrict, "__unaligned __ptr32 __ptr64 __w64"),
    (WcharT, "__wchar_t"),
];

/// The built-ins that take types. The libraries use some of these names for templates of their own, so they are
/// keywords only before `(`.
const TRAITS: &[(Terminal, &str)] = &[
    (ValueTrait, "__has_nothrow_assign __has_nothrow_constructor __has_nothrow_copy __has_trivial_assign"),
    (ValueTrait, "__has_trivial_constructor __has_trivial_copy __has_trivial_destructor __has_virtual_destructor"),
    (ValueTrait, "__has_unique_object_representations __has_trivial_move_assign __has_trivial_move_constructor"),
    (ValueTrait, "__is_abstract __is_aggregate __is_assignable __is_base_of __is_class __is_constructible __is_empty"),
    (ValueTrait, "__is_enum __is_final __is_literal_type __is_pod __is_polymorphic __is_standard_layout __is_trivial"),
    (ValueTrait, "__is_trivially_assignable __is_trivially_constructible __is_trivially_copyable __is_union"),
    (ValueTrait, "__is_trivially_destructible __is_trivially_relocatable __is_destructible __is_nothrow_destructible"),
    (ValueTrait, "__is_nothrow_assignable __is_nothrow_constructible __is_nothrow_convertible __is_layout_compatible"),
    (ValueTrait, "__is_convertible __is_convertible_to __is_same __is_same_as __builtin_types_compatible_p"),
    (
        ValueTrait,
        "__is_array __is_bounded_array __is_unbounded_array __is_const __is_volatile __is_function __is_object",
    ),
    (ValueTrait, "__is_pointer __is_reference __is_lvalue_reference __is_rvalue_reference __is_member_pointer"),
    (ValueTrait, "__is_member_function_pointer __is_member_object_pointer __is_void __is_integral __is_floating_point"),
    (ValueTrait, "__is_arithmetic __is_fundamental __is_scalar __is_compound __is_signed __is_unsigned __array_rank"),
    (ValueTrait, "__is_scoped_enum __reference_binds_to_temporary __reference_constructs_from_temporary"),
    (
        TypeTrait,
        "__underlying_type __remove_cv __remove_const __remove_volatile __remove_reference __remove_reference_t",
    ),
    (TypeTrait, "__remove_cvref __remove_pointer __remove_extent __remove_all_extents __add_pointer __decay"),
    (TypeTrait, "__add_lvalue_reference __add_rvalue_reference __make_signed __make_unsigned"),
];

/// The terminal of each token. A keyword is no identifier in the unit afterwards.
pub fn label(unit: &mut Unit) -> Vec<Terminal> {
    let of_kinds = TokenKind::ALL.map(|kind| match kind {
        TokenKind::AttributeOpen => LeftBracket,
        _ => Terminal::ALL[..=BarEqual as usize].iter().copied().find(|it| it.name() == kind.name()).unwrap_or(Invalid),
    });
    let of_names = keywords(unit, unit.dialect);
    let of_token = |(token, &kind): (u32, &TokenKind)| match kind {
        TokenKind::Identifier => of_names[unit.tokens.name(token).0 as usize],
        _ => of_kinds[kind as usize],
    };
    let mut terminals: Vec<Terminal> = (0..).zip(&unit.tokens.kinds).map(of_token).collect();
    for at in 0..terminals.len() - 1 {
        let is_joined = || !unit.is_spaced(at as u32 + 1);
        match (terminals[at], terminals[at + 1]) {
            (Dot, Star) if is_joined() => terminals[at] = DotStar,
            (Arrow, Star) if is_joined() => terminals[at] = ArrowStar,
            // `A<::B>` starts with the digraph of `[` (CWG 1104).
            (LeftBracket, Colon) if is_joined() && unit.first_spelling(at as u32) == b"<:" => {
                (terminals[at], terminals[at + 1]) = (Less, ColonColon);
            }
            (Return, LeftBrace) if unit.is_system(at as u32) => terminals[at] = ReturnList,
            (before, Ellipsis)
                if !matches!(before, Comma | LeftParen | Constant | Opaque | Pack) && unit.is_system(at as u32 + 1) =>
            {
                terminals[at + 1] = Pack
            }
            // libstdc++ 16 has `= delete;` in C++03 mode too. It stands as `= 0;` does.
            (Equal, Delete | Default) if terminals.get(at + 2) == Some(&Semicolon) && unit.is_system(at as u32 + 1) => {
                terminals[at + 1] = Constant
            }
            (Attribute, LeftParen) => leave_as_tokens(&mut terminals[at + 2..]),
            (ValueTrait | TypeTrait, next) => {
                let is_own = at > 0 && matches!(terminals[at - 1], ColonColon | Dot | Arrow | Bool);
                if next != LeftParen || is_own {
                    terminals[at] = Identifier;
                }
            }
            _ => {}
        }
    }
    for token in 0..unit.tokens.count() {
        if unit.tokens.kind(token) == TokenKind::Identifier && !matches!(terminals[token as usize], Identifier | Opaque)
        {
            unit.tokens.kinds[token as usize] = TokenKind::Opaque;
        }
    }
    terminals
}

/// The terminal of each name.
fn keywords(unit: &Unit, dialect: Dialect) -> Vec<Terminal> {
    let names = &unit.tokens.names;
    let has_typeof = dialect.standard.is_gnu() && !dialect.lacks_gnu_keywords;
    let named = Terminal::ALL[Asm as usize..=Typeof as usize].iter().filter(|&&it| it != Typeof || has_typeof);
    let others = SPELLINGS.iter().chain(TRAITS).chain(MICROSOFT.iter().filter(|_| dialect.microsoft));
    let mut terminals = vec![Identifier; names.count()];
    for (terminal, spellings) in named.map(|&it| (it, it.name())).chain(others.copied()) {
        for name in spellings.split(' ').filter_map(|spelling| names.find(spelling.as_bytes())) {
            terminals[name.0 as usize] = terminal;
        }
    }
    terminals
}

/// Makes the tokens up to the next unmatched `)` opaque.
fn leave_as_tokens(terminals: &mut [Terminal]) {
    let mut depth = 0;
    for terminal in terminals {
        match *terminal {
            End | Invalid | Semicolon => return,
            RightParen if depth == 0 => return,
            RightParen => depth -= 1,
            LeftParen => depth += 1,
            _ => {}
        }
        *terminal = Opaque;
    }
}
