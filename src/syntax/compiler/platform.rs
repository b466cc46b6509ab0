//! The machines and systems that the built-in profile can describe.

use super::floats::{BINARY32, BINARY64, BINARY128, DOUBLE_DOUBLE, Format, X87};
use crate::syntax::target::{Machine, System, Target};

/// The standard integer types, without their sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    Char,
    Short,
    Int,
    Long,
    LongLong,
}

#[derive(Clone, Copy, Debug)]
pub enum Integer {
    Signed(Rank),
    Unsigned(Rank),
}

/// Sizes are in bytes. A list of macros has words such as `NAME=VALUE`, or `NAME` for the value 1.
#[derive(Clone, Copy, Debug)]
pub struct Platform {
    pub machine_macros: &'static str,
    pub system_macros: &'static str,
    /// Those that the system has on this machine only.
    pub joint_macros: &'static str,
    /// Those that promise headers of intrinsics, and the folder of our own that stands for those headers.
    pub intrinsics: Option<(&'static str, &'static str)>,
    /// Debian's name for the folder with this target's headers.
    pub multiarch: Option<&'static str>,
    pub is_big_endian: bool,
    pub is_char_signed: bool,
    pub int_size: u32,
    pub long_size: u32,
    pub pointer_size: u32,
    pub long_double_size: u32,
    pub biggest_alignment: u32,
    pub wchar: Integer,
    pub wint: Integer,
    /// The least size of `int_fast16_t` and `int_fast32_t`.
    pub fast_size: u32,
    pub double: &'static Format,
    pub long_double: &'static Format,
    /// The value of `FLT_EVAL_METHOD`.
    pub evaluation: u32,
    pub has_float16: bool,
    /// The format of `_Float64x`, on a target that has both it and `_Float128`.
    pub float64x: Option<&'static Format>,
    pub label_prefix: &'static str,
}

const LINUX: &str = "__linux__ __linux linux __gnu_linux__ __unix__ __unix unix __ELF__";

const X86_64_LINUX: Platform = Platform {
    machine_macros: "__x86_64__ __x86_64 __amd64__ __amd64 __SIZEOF_FLOAT80__=16 __SIZEOF_FLOAT128__=16",
    system_macros: LINUX,
    joint_macros: "",
    intrinsics: Some(("__MMX__ __SSE__ __SSE2__", "x86")),
    multiarch: Some("x86_64-linux-gnu"),
    is_big_endian: false,
    is_char_signed: true,
    int_size: 4,
    long_size: 8,
    pointer_size: 8,
    long_double_size: 16,
    biggest_alignment: 16,
    wchar: Integer::Signed(Rank::Int),
    wint: Integer::Unsigned(Rank::Int),
    fast_size: 8,
    double: &BINARY64,
    long_double: &X87,
    evaluation: 0,
    has_float16: true,
    float64x: Some(&X87),
    label_prefix: "",
};

const I686_LINUX: Platform = Platform {
    machine_macros: "__i386__ __i386 i386 __i686__ __i686 __ILP32__ _ILP32 __SIZEOF_FLOAT80__=12 __SIZEOF_FLOAT128__=16",
    intrinsics: Some(("", "x86")),
    multiarch: Some("i386-linux-gnu"),
    long_size: 4,
    pointer_size: 4,
    long_double_size: 12,
    wchar: Integer::Signed(Rank::Long),
    fast_size: 4,
    evaluation: 2,
    has_float16: false,
    ..X86_64_LINUX
};

const AARCH64_LINUX: Platform = Platform {
    machine_macros: "__aarch64__ __AARCH64EL__ __ARM_64BIT_STATE __ARM_ARCH=8 __ARM_ARCH_ISA_A64 __ARM_PCS_AAPCS64 \
        __ARM_ARCH_8A __ARM_ARCH_PROFILE=65 __ARM_FP=14 __ARM_FP16_ARGS __ARM_FP16_FORMAT_IEEE __ARM_FEATURE_CLZ \
        __ARM_FEATURE_FMA __ARM_FEATURE_IDIV __ARM_FEATURE_NUMERIC_MAXMIN __ARM_FEATURE_UNALIGNED",
    intrinsics: Some(("__ARM_NEON", "arm")),
    multiarch: Some("aarch64-linux-gnu"),
    is_char_signed: false,
    wchar: Integer::Unsigned(Rank::Int),
    long_double: &BINARY128,
    float64x: Some(&BINARY128),
    ..X86_64_LINUX
};

const RISCV64_LINUX: Platform = Platform {
    machine_macros: "__riscv __riscv_xlen=64 __riscv_flen=64 __riscv_float_abi_double __riscv_atomic __riscv_mul \
        __riscv_div __riscv_muldiv __riscv_fdiv __riscv_fsqrt __riscv_compressed",
    intrinsics: Some(("", "riscv")),
    multiarch: Some("riscv64-linux-gnu"),
    wchar: Integer::Signed(Rank::Int),
    has_float16: false,
    ..AARCH64_LINUX
};

const RISCV32_LINUX: Platform = Platform {
    machine_macros: "__riscv __riscv_xlen=32 __riscv_float_abi_soft __riscv_atomic __riscv_mul __riscv_div \
        __riscv_muldiv __riscv_compressed",
    multiarch: Some("riscv32-linux-gnu"),
    long_size: 4,
    pointer_size: 4,
    fast_size: 4,
    ..RISCV64_LINUX
};

const ARM_LINUX: Platform = Platform {
    machine_macros: "__arm__ __ARMEL__ __ARM_32BIT_STATE __ARM_EABI__ __APCS_32__ __VFP_FP__",
    intrinsics: Some(("", "arm")),
    multiarch: Some("arm-linux-gnueabihf"),
    long_size: 4,
    pointer_size: 4,
    long_double_size: 8,
    biggest_alignment: 8,
    fast_size: 4,
    long_double: &BINARY64,
    has_float16: false,
    float64x: None,
    ..AARCH64_LINUX
};

const POWERPC64LE_LINUX: Platform = Platform {
    machine_macros: "__powerpc__ __powerpc64__ __PPC__ __PPC64__ _ARCH_PPC _ARCH_PPC64 _ARCH_PWR7 _ARCH_PWR8 _CALL_ELF=2 \
        _CALL_LINUX _LITTLE_ENDIAN __LITTLE_ENDIAN__ __LONG_DOUBLE_128__ __LONG_DOUBLE_IBM128__ __FLOAT128__",
    intrinsics: Some(("__ALTIVEC__ __APPLE_ALTIVEC__ __VEC__=10206 __VSX__ __POWER8_VECTOR__ __CRYPTO__", "powerpc")),
    multiarch: Some("powerpc64le-linux-gnu"),
    wchar: Integer::Signed(Rank::Int),
    long_double: &DOUBLE_DOUBLE,
    has_float16: false,
    ..AARCH64_LINUX
};

const POWERPC64_LINUX: Platform = Platform {
    machine_macros: "__powerpc__ __powerpc64__ __PPC__ __PPC64__ _ARCH_PPC _ARCH_PPC64 _CALL_ELF _CALL_LINUX _BIG_ENDIAN \
        __BIG_ENDIAN__ __LONG_DOUBLE_128__ __LONG_DOUBLE_IBM128__",
    intrinsics: Some(("", "powerpc")),
    multiarch: Some("powerpc64-linux-gnu"),
    is_big_endian: true,
    float64x: None,
    ..POWERPC64LE_LINUX
};

const POWERPC_LINUX: Platform = Platform {
    machine_macros: "__powerpc__ __powerpc powerpc __PPC__ __PPC _ARCH_PPC _CALL_SYSV _BIG_ENDIAN __BIG_ENDIAN__ \
        __LONG_DOUBLE_128__ __LONG_DOUBLE_IBM128__",
    multiarch: Some("powerpc-linux-gnu"),
    long_size: 4,
    pointer_size: 4,
    wchar: Integer::Signed(Rank::Long),
    fast_size: 4,
    ..POWERPC64_LINUX
};

const AVR: Platform = Platform {
    machine_macros: "__AVR__ __AVR AVR __FLASH __MEMX __WITH_AVRLIBC__",
    intrinsics: None,
    is_char_signed: true,
    int_size: 2,
    pointer_size: 2,
    long_double_size: 4,
    biggest_alignment: 1,
    wchar: Integer::Signed(Rank::Int),
    wint: Integer::Signed(Rank::Int),
    fast_size: 2,
    double: &BINARY32,
    long_double: &BINARY32,
    ..ARM_LINUX
};

const APPLE: &str = "__APPLE__ __MACH__ __APPLE_CC__=6000 __DYNAMIC__ __STDC_NO_THREADS__ __strong= __unsafe_unretained= \
    __weak=__attribute__((objc_gc(weak))) __ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__=140000 \
    __ENVIRONMENT_OS_VERSION_MIN_REQUIRED__=140000";

const MINGW: &str = "_WIN32 __WIN32 __WIN32__ WIN32 WINNT __WINNT __WINNT__ __MINGW32__ __MSVCRT__ _INTEGRAL_MAX_BITS=64 \
    __declspec(x)=__attribute__((x)) __cdecl=__attribute__((__cdecl__)) _cdecl=__attribute__((__cdecl__)) \
    __stdcall=__attribute__((__stdcall__)) _stdcall=__attribute__((__stdcall__)) \
    __fastcall=__attribute__((__fastcall__)) _fastcall=__attribute__((__fastcall__)) \
    __thiscall=__attribute__((__thiscall__)) _thiscall=__attribute__((__thiscall__))";

const MSVC: &str = "_WIN32 _MSC_VER=1933 _MSC_FULL_VER=193300000 _MSC_BUILD _MSC_EXTENSIONS _MSVC_TRADITIONAL \
    _INTEGRAL_MAX_BITS=64 _M_FP_PRECISE __STDC_NO_THREADS__";

/// The host as far as Rust knows it. It names no machine, so portable code takes its portable path.
const GENERIC: Platform = Platform {
    machine_macros: "",
    system_macros: if cfg!(target_os = "linux") {
        LINUX
    } else if cfg!(unix) {
        "__unix__ __unix unix"
    } else {
        ""
    },
    intrinsics: None,
    multiarch: None,
    is_big_endian: cfg!(target_endian = "big"),
    is_char_signed: std::ffi::c_char::MIN != 0,
    long_size: size_of::<std::ffi::c_long>() as u32,
    pointer_size: size_of::<usize>() as u32,
    long_double_size: 8,
    fast_size: 4,
    long_double: &BINARY64,
    has_float16: false,
    float64x: None,
    ..X86_64_LINUX
};

impl Platform {
    /// That of a target, or else of the host. `pointer_size` picks between the two kinds of x86.
    pub fn of(target: Option<Target>, pointer_size: Option<u32>) -> Platform {
        let Some(Target { machine, system }) = target.or(Target::host()) else { return GENERIC };
        let machine = match (machine, pointer_size) {
            (Machine::X86_64, Some(4)) => Machine::X86,
            (Machine::X86, Some(8)) => Machine::X86_64,
            _ => machine,
        };
        let linux = match machine {
            Machine::X86_64 => X86_64_LINUX,
            Machine::X86 => I686_LINUX,
            Machine::Aarch64 => AARCH64_LINUX,
            Machine::Arm => ARM_LINUX,
            Machine::Riscv64 => RISCV64_LINUX,
            Machine::Riscv32 => RISCV32_LINUX,
            Machine::Powerpc64le => POWERPC64LE_LINUX,
            Machine::Powerpc64 => POWERPC64_LINUX,
            Machine::Powerpc => POWERPC_LINUX,
            Machine::Avr => AVR,
        };
        linux.with_system(system, machine)
    }

    fn with_system(self, system: System, machine: Machine) -> Platform {
        let joint_macros = match (system, machine) {
            (System::Linux, Machine::Arm) => "__ARM_PCS_VFP __ARM_FP=12",
            (System::Bare, Machine::Arm) => "__ARM_PCS __SOFTFP__",
            (System::Apple, Machine::Aarch64) => "__arm64__ __arm64 __ARM_NEON__",
            (System::Mingw, Machine::X86) => "_X86_",
            (System::Mingw, Machine::X86_64 | Machine::Aarch64) => "_WIN64 __WIN64 __WIN64__ WIN64 __MINGW64__ __SEH__",
            (System::Msvc, Machine::X86_64) => "_WIN64 _M_X64=100 _M_AMD64=100",
            (System::Msvc, Machine::X86) => "_M_IX86=600 _M_IX86_FP=2",
            (System::Msvc, Machine::Aarch64) => "_WIN64 _M_ARM64",
            (System::Msvc, Machine::Arm) => "_M_ARM=7",
            _ => "",
        };
        let other = Platform { joint_macros, multiarch: None, fast_size: self.fast_size.min(4), ..self };
        let plain = Platform { long_double_size: 8, long_double: &BINARY64, float64x: None, ..other };
        let (is_x86, wide) = (matches!(machine, Machine::X86_64 | Machine::X86), Integer::Unsigned(Rank::Short));
        let windows = |base: Platform, system_macros: &'static str| {
            let label_prefix = if machine == Machine::X86 { "_" } else { "" };
            let (long_size, fast_size, wchar, wint) = (4, 2, wide, wide);
            Platform { system_macros, is_char_signed: true, long_size, fast_size, wchar, wint, label_prefix, ..base }
        };
        match system {
            System::Linux => Platform { joint_macros, ..self },
            System::Bare => Platform { system_macros: "__ELF__", ..other },
            System::Apple => {
                let (wchar, wint) = (Integer::Signed(Rank::Int), Integer::Signed(Rank::Int));
                let base = if is_x86 { other } else { plain };
                Platform {
                    system_macros: APPLE,
                    is_char_signed: true,
                    wchar,
                    wint,
                    fast_size: 2,
                    label_prefix: "_",
                    ..base
                }
            }
            System::Mingw => windows(if is_x86 { other } else { plain }, MINGW),
            System::Msvc => windows(plain, MSVC),
        }
    }

    pub fn size(&self, rank: Rank) -> u32 {
        match rank {
            Rank::Char => 1,
            Rank::Short => 2,
            Rank::Int => self.int_size,
            Rank::Long => self.long_size,
            Rank::LongLong => 8,
        }
    }

    /// The type that gcc picks for at least this size: the smallest, and `int` among equals.
    pub fn rank(&self, size: u32) -> Rank {
        let ranks = [Rank::Int, Rank::Char, Rank::Short, Rank::Long].into_iter();
        ranks.filter(|&rank| self.size(rank) >= size).min_by_key(|&rank| self.size(rank)).unwrap_or(Rank::LongLong)
    }
}
