//! The types that compilers declare for a machine's vector unit, by themselves or at a pragma.
//!
//! They are too many to enter for every text. So a name is tested when the text first has it, and a pragma's
//! names are entered when the text has that pragma.

use crate::syntax::pattern;
use crate::syntax::target::{Machine, Target};

/// The machines whose built-in types are known.
#[derive(Clone, Copy, Debug, Default)]
pub enum Machines {
    #[default]
    None,
    /// All the names are reserved, so a text that was preprocessed on any machine needs no flag.
    All,
    Only(Machine),
}

const AARCH64: &[&str] = &[
    "__{Int,Uint,Poly,Float,Bfloat,Mfloat}{8,16,32,64}x{1,2,4,8,16}_t",
    "__Poly{8,16,64,128}_t",
    "__SV{Int,Uint,Float,Bfloat,BFloat,Mfloat}{8,16,32,64}_t",
    "__SV{Bool,Count}_t",
    "__clang_sv{int,uint,float,bfloat,mfloat,bool}{,8,16,32,64}x{2,3,4}_t",
    "__builtin_aarch64_simd_{,u}{qi,hi,si,di,ti,oi,ci,xi,hf,sf,df,bf,poly8,poly16,poly64,poly128}",
    "__mfp8",
];

const ARM: &[&str] = &[
    "__simd{64,128}_{int,uint,poly,float,bfloat}{8,16,32,64}_t",
    "__builtin_neon_{,u}{qi,hi,si,di,ti,ei,oi,ci,xi,hf,sf,df,bf,poly8,poly16,poly64,poly128}",
];

const RISCV: &[&str] = &[
    "__rvv_{int,uint,float,bfloat}{8,8e4m3,8e5m2,16,32,64}m{f8,f4,f2,1,2,4,8}{,x2,x3,x4,x5,x6,x7,x8}_t",
    "__rvv_bool{1,2,4,8,16,32,64}_t",
];

const POWERPC: &[&str] = &["__vector_{pair,quad}", "__dmr{1024,2048}"];

impl Machines {
    pub fn of(target: Option<Target>) -> Machines {
        target.map_or(Machines::All, |target| Machines::Only(target.machine))
    }

    /// Whether a name is that of a built-in type. It is asked of every new name, so it is quick to say no.
    #[inline]
    pub fn have_type(self, name: &[u8]) -> bool {
        let is_likely = match name {
            [b'_', b'_', b'A'..=b'Z', .., b'_', b't'] => true,
            [b'_', b'_', start @ ..] => matches!(
                start.first_chunk(),
                Some(b"clan" | b"buil" | b"mfp8" | b"simd" | b"rvv_" | b"vect" | b"dmr1" | b"dmr2" | b"exte")
            ),
            _ => false,
        };
        is_likely && self.have_likely_type(name)
    }

    #[inline(never)]
    fn have_likely_type(self, name: &[u8]) -> bool {
        let lists: &[&[&str]] = match self {
            Machines::All => &[AARCH64, ARM, RISCV, POWERPC, &["__externref_t"]],
            Machines::Only(Machine::Aarch64) => &[AARCH64],
            Machines::Only(Machine::Arm) => &[ARM],
            Machines::Only(machine) if machine.is_riscv() => &[RISCV],
            Machines::Only(machine) if machine.is_powerpc() => &[POWERPC],
            Machines::Only(_) | Machines::None => &[],
        };
        lists.iter().copied().flatten().any(|pattern| pattern::matches(pattern, name))
    }
}

/// The pragmas by which gcc's headers have the compiler declare types, each with its patterns of names.
pub const PRAGMAS: [(&str, &str); 6] = [
    (
        "GCC aarch64 \"arm_neon.h\"",
        "{int,uint,poly,mfloat}8x{8,16}{,x2,x3,x4}_t {int,uint,poly,float,bfloat}16x{4,8}{,x2,x3,x4}_t \
         {int,uint,float}32x{2,4}{,x2,x3,x4}_t {int,uint,poly,float}64x{1,2}{,x2,x3,x4}_t",
    ),
    (
        "GCC aarch64 \"arm_sve.h\"",
        "sv{int,uint}{8,16,32,64}{,x2,x3,x4}_t sv{float16,float32,float64,bfloat16,mfloat8}{,x2,x3,x4}_t \
         svbool{,x2,x4}_t svcount_t",
    ),
    ("GCC aarch64 \"arm_acle.h\"", "{__arm_,}data512_t"),
    (
        "GCC arm \"arm_mve_types.h\"",
        "{int,uint}{8x16,16x8,32x4,64x2}{,x2,x4}_t float{16x8,32x4}{,x2,x4}_t mve_pred16_t",
    ),
    ("riscv intrinsic \"vector\"", RISCV_VECTORS),
    ("riscv intrinsic \"xtheadvector\"", RISCV_VECTORS),
];

const RISCV_VECTORS: &str = "v{int,uint}{8,16,32,64}m{f8,f4,f2,1,2,4,8}{,x2,x3,x4,x5,x6,x7,x8}_t \
    v{float16,float32,float64,bfloat16}m{f4,f2,1,2,4,8}{,x2,x3,x4,x5,x6,x7,x8}_t vbool{1,2,4,8,16,32,64}_t";
