//! The headers that a compiler ships, and that a C library therefore lacks. They are in `include/`.

use crate::syntax::pattern;

/// The headers of x86's intrinsics. One text stands for all.
const X86: [&str; 2] = ["x86/{x86,x86gpr,imm,mm,xmm,emm,pmm,tmm,smm,nmm,wmm,amm}intrin.h", "x86/mm3dnow.h"];

/// The path of the folder that stands for our own headers.
pub const BUILT_IN_FOLDER: &str = "<cforest>";

/// The text of one of our own headers, by a name such as `stddef.h`.
pub fn built_in_header(name: &str) -> Option<&'static str> {
    Some(match name {
        "float.h" => include_str!("../../../include/float.h"),
        "iso646.h" => include_str!("../../../include/iso646.h"),
        "limits.h" => include_str!("../../../include/limits.h"),
        "stdalign.h" => include_str!("../../../include/stdalign.h"),
        "stdarg.h" => include_str!("../../../include/stdarg.h"),
        "stdatomic.h" => include_str!("../../../include/stdatomic.h"),
        "stdbool.h" => include_str!("../../../include/stdbool.h"),
        "stdckdint.h" => include_str!("../../../include/stdckdint.h"),
        "stddef.h" => include_str!("../../../include/stddef.h"),
        "stdint.h" => include_str!("../../../include/stdint.h"),
        "stdnoreturn.h" => include_str!("../../../include/stdnoreturn.h"),
        "arm/arm_neon.h" => include_str!("../../../include/arm/arm_neon.h"),
        "arm/arm_sve.h" | "arm/arm_sme.h" => include_str!("../../../include/arm/arm_sve.h"),
        "arm/arm_acle.h" => include_str!("../../../include/arm/arm_acle.h"),
        "arm/arm_mve.h" => include_str!("../../../include/arm/arm_mve.h"),
        "powerpc/altivec.h" => include_str!("../../../include/powerpc/altivec.h"),
        "riscv/riscv_vector.h" => include_str!("../../../include/riscv/riscv_vector.h"),
        "x86/intrin.h" => include_str!("../../../include/x86/intrin.h"),
        // What these declare are functions and constants, which a parser need not know. The last is the list of
        // what the host's C library lacks on another machine.
        "x86/cpuid.h" | "x86/mm_malloc.h" | "foreign/gnu/stubs-32.h" => "",
        _ if X86.iter().any(|names| pattern::matches(names, name.as_bytes())) => {
            include_str!("../../../include/x86/x86intrin.h")
        }
        _ => return None,
    })
}
