//! The keywords of each dialect, and the names that compilers declare before the text starts.

use super::machine_types::Machines;
use super::names::{Care, Names};
use crate::syntax::options::Dialect;
use crate::syntax::standard::Edition;
use crate::syntax::token::TokenKind::{self, *};

/// Those whose spelling is the name of their token.
const PLAIN: &[TokenKind] = &[
    Auto,
    Break,
    Case,
    Char,
    Const,
    Continue,
    Default,
    Do,
    Double,
    Else,
    Enum,
    Extern,
    Float,
    For,
    Goto,
    If,
    Int,
    Long,
    Register,
    Return,
    Short,
    Signed,
    Sizeof,
    Static,
    Struct,
    Switch,
    Typedef,
    Union,
    Unsigned,
    Void,
    Volatile,
    While,
    Alignas,
    Alignof,
    Atomic,
    Bool,
    Generic,
    Imaginary,
    Noreturn,
    StaticAssert,
    ThreadLocal,
    BitInt,
    Attribute,
    Extension,
    Label,
    AutoType,
    Int128,
    BuiltinVaArg,
    BuiltinBitCast,
    BuiltinTypesCompatibleP,
    BuiltinOffsetof,
    BuiltinClassifyType,
    BuiltinHasAttribute,
    Countof,
    Defer,
    BuiltinAvailable,
    Ptrauth,
];

type Spellings = &'static [(TokenKind, &'static str)];

/// In every dialect, since no program may use these spellings for itself.
const RESERVED: Spellings = &[
    (Alignof, "__alignof __alignof__ __builtin_vectorelements __builtin_omp_required_simd_align"),
    (Asm, "__asm __asm__"),
    (Attribute, "__attribute"),
    (BitInt, "_ExtInt"),
    (AttributeKeyword, "__arm_streaming __arm_streaming_compatible __arm_locally_streaming"),
    (AttributeOperator, "__arm_in __arm_out __arm_inout __arm_preserves __arm_new __arm_agnostic"),
    (BuiltinClassifyType, "__builtin_ptrauth_type_discriminator __is_bitwise_cloneable"),
    (BuiltinClassifyType, "__is_destructible __is_nothrow_destructible"),
    (BuiltinVaArg, "__builtin_convertvector"),
    (CallingConvention, "__cdecl __stdcall __fastcall __thiscall __vectorcall __regcall __pascal"),
    (Complex, "_Complex __complex __complex__"),
    (ComplexPart, "__real __real__ __imag __imag__"),
    (Const, "__const __const__"),
    (DecimalType, "_Decimal32 _Decimal64 _Decimal64x _Decimal128"),
    (ExtendedQualifier, "_Nullable _Nonnull _Null_unspecified _Nullable_result __seg_fs __seg_gs"),
    (ExtendedQualifier, "__funcref __ob_wrap __ob_trap"),
    (Extern, "__private_extern__"),
    (FloatingType, "_Float16"),
    (Inline, "__inline __inline__"),
    (Int128, "__int128__ __int20 __int20__"),
    (Restrict, "__restrict __restrict__"),
    (Signed, "__signed __signed__"),
    (ThreadLocal, "__thread"),
    (TypeLimit, "_Maxof _Minof"),
    (Typeof, "__typeof __typeof__ __typeof_unqual __typeof_unqual__"),
    (Volatile, "__volatile __volatile__"),
];

const GNU: Spellings = &[(FixedPointType, "_Fract _Accum"), (Sat, "_Sat")];

const C23: Spellings = &[
    (Alignas, "alignas"),
    (Alignof, "alignof"),
    (Bool, "bool"),
    (Constexpr, "constexpr"),
    (PredefinedConstant, "true false nullptr"),
    (ThreadLocal, "thread_local"),
    (Typeof, "typeof_unqual"),
];

const MICROSOFT: Spellings = &[
    (Alignof, "_alignof __builtin_alignof"),
    (Asm, "_asm"),
    (CallingConvention, "_cdecl _stdcall _fastcall _thiscall _vectorcall"),
    // As clang reads them, these three are other spellings, so that `__int32 int` is an error.
    (Char, "__int8 _int8"),
    (Short, "__int16 _int16"),
    (Int, "__int32 _int32"),
    (SizedInteger, "__int64 _int64"),
    (Declspec, "_declspec"),
    (ExtendedQualifier, "__ptr32 __ptr64 __sptr __uptr __unaligned __w64 _ptr32 _ptr64 _uptr _unaligned _w64"),
    (Finally, "__finally _finally"),
    (IfExists, "__if_exists __if_not_exists"),
    (Inline, "__forceinline _forceinline _inline"),
    (Leave, "__leave _leave"),
    (Restrict, "_restrict"),
    (Try, "__try _try"),
];

/// `__vector` stands anywhere. `__bool` and `__pixel` stand as `unsigned` does: alone, or with a size.
const ALTIVEC: Spellings = &[(ExtendedQualifier, "__vector"), (Unsigned, "__bool __pixel")];

const AVR: Spellings = &[(ExtendedQualifier, "__flash __flash1 __flash2 __flash3 __flash4 __flash5 __flashx __memx")];

/// The words that are operators in C++, in a directive too.
const ALTERNATIVE_TOKENS: Spellings = &[
    (AmpAmp, "and"),
    (AmpEqual, "and_eq"),
    (Amp, "bitand"),
    (Bar, "bitor"),
    (Tilde, "compl"),
    (Bang, "not"),
    (BangEqual, "not_eq"),
    (BarBar, "or"),
    (BarEqual, "or_eq"),
    (Caret, "xor"),
    (CaretEqual, "xor_eq"),
];

/// Keywords for gcc, which the C library declares as typedefs for clang. As typedef names they serve both.
/// Unlike other typedef names, they may stand beside `_Complex`.
const FLOATING_NAMES: &str =
    "_Float32 _Float64 _Float128 _Float32x _Float64x _Float128x __float80 __float128 __ibm128 __ieee128 __fp16 __bf16";

const TYPEDEF_NAMES: &str =
    "__builtin_va_list __builtin_ms_va_list __builtin_sysv_va_list __int128_t __uint128_t __NSConstantString";

/// The operator that a word is in C++.
pub fn alternative_token(word: &[u8]) -> Option<TokenKind> {
    ALTERNATIVE_TOKENS.iter().find(|known| known.1.as_bytes() == word).map(|known| known.0)
}

/// It builds the whole table, so it is for rare use.
pub fn is_keyword(word: &[u8], dialect: Dialect) -> bool {
    names(dialect, 0).intern(word).kind != Identifier
}

pub fn names(dialect: Dialect, capacity: usize) -> Names {
    let (edition, gnu) = (dialect.standard.edition(), dialect.standard.is_gnu());
    let gnu_words = gnu && !dialect.lacks_gnu_keywords;
    let mut names = Names::with_capacity(capacity + 220);
    let is_c = !dialect.standard.is_cxx();
    for &kind in PLAIN.iter().filter(|_| is_c) {
        names.add(kind.name().as_bytes(), kind, Care::None);
    }
    let groups: [(bool, Spellings); 13] = [
        (true, RESERVED),
        (gnu, GNU),
        (gnu_words, &[(Asm, "asm")]),
        (gnu_words || edition >= Edition::C99, &[(Inline, "inline")]),
        (edition >= Edition::C99, &[(Restrict, "restrict")]),
        (gnu_words || edition >= Edition::C23, &[(Typeof, "typeof")]),
        (edition >= Edition::C23, C23),
        (edition >= Edition::C23 || dialect.msvc, &[(StaticAssert, "static_assert")]),
        (dialect.microsoft, MICROSOFT),
        (dialect.microsoft || dialect.declspec, &[(Declspec, "__declspec")]),
        // It is a storage class in all but name.
        (dialect.blocks, &[(Register, "__block")]),
        (dialect.altivec, ALTIVEC),
        (dialect.avr, AVR),
    ];
    let mut add = |kind: TokenKind, spellings: &str, care: Care| -> Vec<_> {
        spellings.split_ascii_whitespace().map(|spelling| names.add(spelling.as_bytes(), kind, care).name).collect()
    };
    // The keywords of C++ are names here. Its parser tells them from the others.
    let groups = if is_c { &groups[..] } else { &[(true, ALTERNATIVE_TOKENS)] };
    for &(kind, spellings) in groups.iter().filter(|group| group.0).flat_map(|group| group.1) {
        add(kind, spellings, Care::None);
    }
    add(Identifier, "L u U u8", Care::Prefix);
    if dialect.standard.has_raw_strings() {
        add(Identifier, "R LR uR UR u8R", Care::Prefix);
    }
    add(Identifier, if dialect.microsoft { "_Pragma __pragma" } else { "_Pragma" }, Care::Pragma);
    let floating = add(Identifier, FLOATING_NAMES, Care::None);
    let typedefs = [(true, TYPEDEF_NAMES), (dialect.microsoft, "size_t __wchar_t"), (dialect.avr, "__int24 __uint24")];
    let typedefs = typedefs.iter().filter(|group| group.0).flat_map(|group| add(Identifier, group.1, Care::None));
    let predeclared = floating.iter().copied().chain(typedefs).collect();
    names.floating = floating[0].0..floating[0].0 + floating.len() as u32;
    (names.predeclared, names.built_in) = (predeclared, names.count() as u32);
    names.machines = Machines::of(dialect.target);
    names
}
