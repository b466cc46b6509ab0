//! The machines and systems that the built-in profile can describe.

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

/// A binary floating-point format, in the terms of `<float.h>`.
#[derive(Debug)]
pub struct Format {
    pub mant_dig: u32,
    pub dig: u32,
    pub decimal_dig: u32,
    pub max_exp: i32,
    pub min_10_exp: i32,
    pub max_10_exp: i32,
    pub max: &'static str,
    pub min: &'static str,
    pub epsilon: &'static str,
    pub denorm_min: &'static str,
}

pub const BINARY16: Format = Format {
    mant_dig: 11,
    dig: 3,
    decimal_dig: 5,
    max_exp: 16,
    min_10_exp: -4,
    max_10_exp: 4,
    max: "6.55040000000000000000000000000000000e+4",
    min: "6.10351562500000000000000000000000000e-5",
    epsilon: "9.76562500000000000000000000000000000e-4",
    denorm_min: "5.96046447753906250000000000000000000e-8",
};

pub const BINARY32: Format = Format {
    mant_dig: 24,
    dig: 6,
    decimal_dig: 9,
    max_exp: 128,
    min_10_exp: -37,
    max_10_exp: 38,
    max: "3.40282346638528859811704183484516925e+38",
    min: "1.17549435082228750796873653722224568e-38",
    epsilon: "1.19209289550781250000000000000000000e-7",
    denorm_min: "1.40129846432481707092372958328991613e-45",
};

pub const BINARY64: Format = Format {
    mant_dig: 53,
    dig: 15,
    decimal_dig: 17,
    max_exp: 1024,
    min_10_exp: -307,
    max_10_exp: 308,
    max: "1.79769313486231570814527423731704357e+308",
    min: "2.22507385850720138309023271733240406e-308",
    epsilon: "2.22044604925031308084726333618164062e-16",
    denorm_min: "4.94065645841246544176568792868221372e-324",
};

pub const X87: Format = Format {
    mant_dig: 64,
    dig: 18,
    decimal_dig: 21,
    max_exp: 16384,
    min_10_exp: -4931,
    max_10_exp: 4932,
    max: "1.18973149535723176502126385303097021e+4932",
    min: "3.36210314311209350626267781732175260e-4932",
    epsilon: "1.08420217248550443400745280086994171e-19",
    denorm_min: "3.64519953188247460252840593361941982e-4951",
};

pub const BINARY128: Format = Format {
    mant_dig: 113,
    dig: 33,
    decimal_dig: 36,
    max_exp: 16384,
    min_10_exp: -4931,
    max_10_exp: 4932,
    max: "1.18973149535723176508575932662800702e+4932",
    min: "3.36210314311209350626267781732175260e-4932",
    epsilon: "1.92592994438723585305597794258492732e-34",
    denorm_min: "6.47517511943802511092443895822764655e-4966",
};

/// Sizes are in bytes. A list of macros has words such as `NAME=VALUE`, or `NAME` for the value 1.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub machine_macros: &'static str,
    pub system_macros: &'static str,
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

pub const X86_64_LINUX: Target = Target {
    machine_macros: "__x86_64__ __x86_64 __amd64__ __amd64 __SIZEOF_FLOAT80__=16 __SIZEOF_FLOAT128__=16",
    system_macros: LINUX,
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

pub const I686_LINUX: Target = Target {
    machine_macros: "__i386__ __i386 i386 __i686__ __i686 __ILP32__ _ILP32 __SIZEOF_FLOAT80__=12 __SIZEOF_FLOAT128__=16",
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

pub const AARCH64_LINUX: Target = Target {
    machine_macros: "__aarch64__ __AARCH64EL__ __ARM_64BIT_STATE __ARM_ARCH=8 __ARM_ARCH_ISA_A64 __ARM_PCS_AAPCS64",
    multiarch: Some("aarch64-linux-gnu"),
    is_char_signed: false,
    wchar: Integer::Unsigned(Rank::Int),
    long_double: &BINARY128,
    float64x: Some(&BINARY128),
    ..X86_64_LINUX
};

pub const RISCV64_LINUX: Target = Target {
    machine_macros: "__riscv __riscv_xlen=64 __riscv_flen=64 __riscv_float_abi_double __riscv_atomic __riscv_mul \
        __riscv_div __riscv_muldiv __riscv_fdiv __riscv_fsqrt __riscv_compressed",
    multiarch: Some("riscv64-linux-gnu"),
    wchar: Integer::Signed(Rank::Int),
    has_float16: false,
    ..AARCH64_LINUX
};

/// The host as far as Rust knows it. It names no machine, so portable code takes its portable path.
const GENERIC: Target = Target {
    machine_macros: "",
    system_macros: if cfg!(target_os = "linux") {
        LINUX
    } else if cfg!(unix) {
        "__unix__ __unix unix"
    } else {
        ""
    },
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

impl Target {
    /// The machine that this program runs on, or its sibling with pointers of the size asked for.
    pub fn host(pointer_size: Option<u32>) -> Target {
        let own_size = GENERIC.pointer_size;
        let is_known = cfg!(all(target_os = "linux", target_endian = "little"));
        match (std::env::consts::ARCH, pointer_size.unwrap_or(own_size)) {
            ("x86_64" | "x86", 8) if is_known => X86_64_LINUX,
            ("x86_64" | "x86", _) if is_known => I686_LINUX,
            ("aarch64", _) if is_known && own_size == 8 => AARCH64_LINUX,
            ("riscv64", _) if is_known => RISCV64_LINUX,
            _ => GENERIC,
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
