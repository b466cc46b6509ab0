//! The keywords of each dialect, and the names that compilers declare before the text starts.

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
];

type Spellings = &'static [(TokenKind, &'static str)];

/// In every dialect, since no program may use these spellings for itself.
const RESERVED: Spellings = &[
    (Alignof, "__alignof __alignof__ __builtin_vectorelements __builtin_omp_required_simd_align"),
    (Asm, "__asm __asm__"),
    (Attribute, "__attribute"),
    (BitInt, "_ExtInt"),
    (BuiltinVaArg, "__builtin_convertvector"),
    (ComplexPart, "__real __real__ __imag __imag__"),
    (Const, "__const __const__"),
    (DecimalType, "_Decimal32 _Decimal64 _Decimal128"),
    (ExtendedQualifier, "_Nullable _Nonnull _Null_unspecified _Nullable_result __seg_fs __seg_gs"),
    (Extern, "__private_extern__"),
    (FloatingType, "_Float16"),
    (Inline, "__inline __inline__"),
    (Int128, "__int128__"),
    (Restrict, "__restrict __restrict__"),
    (Signed, "__signed __signed__"),
    (ThreadLocal, "__thread"),
    (Typeof, "__typeof __typeof__ __typeof_unqual __typeof_unqual__"),
    (Volatile, "__volatile __volatile__"),
];

const GNU: Spellings = &[(Asm, "asm"), (FixedPointType, "_Fract _Accum"), (Sat, "_Sat")];

const C23: Spellings = &[
    (Alignas, "alignas"),
    (Alignof, "alignof"),
    (Bool, "bool"),
    (Constexpr, "constexpr"),
    (PredefinedConstant, "true false nullptr"),
    (StaticAssert, "static_assert"),
    (ThreadLocal, "thread_local"),
    (Typeof, "typeof_unqual"),
];

const MICROSOFT: Spellings = &[
    (Alignof, "_alignof __builtin_alignof"),
    (CallingConvention, "__cdecl __stdcall __fastcall __thiscall __vectorcall __regcall __pascal"),
    (CallingConvention, "_cdecl _stdcall _fastcall _thiscall _vectorcall"),
    // As clang reads them, these three are other spellings, so that `__int32 int` is an error.
    (Char, "__int8 _int8"),
    (Short, "__int16 _int16"),
    (Int, "__int32 _int32"),
    (SizedInteger, "__int64 _int64"),
    (Declspec, "__declspec _declspec"),
    (ExtendedQualifier, "__ptr32 __ptr64 __sptr __uptr __unaligned __w64"),
    (Inline, "__forceinline _inline"),
];

/// Keywords for gcc, which the C library declares as typedefs for clang. As typedef names they
/// serve both, and beside `_Complex` the lexer makes them keywords.
const FLOATING_NAMES: &str =
    "_Float32 _Float64 _Float128 _Float32x _Float64x _Float128x __float80 __float128 __ibm128 __ieee128 __fp16 __bf16";

const TYPEDEF_NAMES: &str =
    "__builtin_va_list __builtin_ms_va_list __builtin_sysv_va_list __int128_t __uint128_t __NSConstantString";

pub fn names(dialect: Dialect, capacity: usize) -> Names {
    let (edition, gnu) = (dialect.standard.edition(), dialect.standard.is_gnu());
    let mut names = Names::with_capacity(capacity + 200);
    for &kind in PLAIN {
        names.add(kind.name().as_bytes(), kind, Care::None);
    }
    let groups: [(bool, Spellings); 7] = [
        (true, RESERVED),
        (gnu, GNU),
        (gnu || edition >= Edition::C99, &[(Inline, "inline")]),
        (edition >= Edition::C99, &[(Restrict, "restrict")]),
        (gnu || edition >= Edition::C23, &[(Typeof, "typeof")]),
        (edition >= Edition::C23, C23),
        (dialect.microsoft, MICROSOFT),
    ];
    let mut add = |kind: TokenKind, spellings: &str, care: Care| -> Vec<_> {
        spellings.split(' ').map(|spelling| names.add(spelling.as_bytes(), kind, care).name).collect()
    };
    for &(kind, spellings) in groups.iter().filter(|group| group.0).flat_map(|group| group.1) {
        add(kind, spellings, Care::None);
    }
    add(Complex, "_Complex __complex __complex__", Care::Complex);
    add(Identifier, "L u U u8", Care::Prefix);
    if gnu && edition >= Edition::C99 {
        add(Identifier, "R LR uR UR u8R", Care::Prefix);
    }
    let predeclared = [add(Identifier, FLOATING_NAMES, Care::Complex), add(Identifier, TYPEDEF_NAMES, Care::None)];
    names.predeclared = predeclared.concat();
    names.built_in = names.count() as u32;
    names
}

pub fn is_floating_name(spelling: &str) -> bool {
    FLOATING_NAMES.split(' ').any(|name| name == spelling)
}
