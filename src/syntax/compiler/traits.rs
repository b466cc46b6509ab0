//! What a compiler's predefined macros tell of its target and its keywords.

use crate::syntax::target::{Machine, System, Target};

#[derive(Clone, Copy, Debug)]
pub struct Traits {
    /// Its target, if that is a known one.
    pub target: Option<Target>,
    pub has_blocks: bool,
    pub has_altivec: bool,
    pub is_msvc: bool,
}

impl Traits {
    /// From lines of `#define`.
    pub fn of(predefined: &[u8]) -> Traits {
        const TELLING: [&str; 19] = [
            "__x86_64__",
            "__i386__",
            "__aarch64__",
            "__arm__",
            "__riscv",
            "__powerpc__",
            "__AVR__",
            "__LP64__",
            "__LITTLE_ENDIAN__",
            "__linux__",
            "__APPLE__",
            "__MINGW32__",
            "_MSC_VER",
            "_MSC_EXTENSIONS",
            "__unix__",
            "__BLOCKS__",
            "__VEC__",
            "__ALTIVEC__",
            "__AARCH64EB__",
        ];
        let mut defined = Vec::new();
        let starts = [0].into_iter().chain(memchr::memchr_iter(b'\n', predefined).map(|at| at + 1));
        for rest in starts.filter_map(|start| predefined.get(start + "#define ".len()..)) {
            let name = &rest[..memchr::memchr(b' ', rest).unwrap_or(0)];
            defined.extend(TELLING.into_iter().find(|known| known.as_bytes() == name));
        }
        let has = |name: &str| defined.contains(&name);
        let machine = match () {
            () if has("__x86_64__") => Some(Machine::X86_64),
            () if has("__i386__") => Some(Machine::X86),
            () if has("__aarch64__") && !has("__AARCH64EB__") => Some(Machine::Aarch64),
            () if has("__arm__") => Some(Machine::Arm),
            () if has("__riscv") => Some(if has("__LP64__") { Machine::Riscv64 } else { Machine::Riscv32 }),
            () if has("__powerpc__") && !has("__LP64__") => Some(Machine::Powerpc),
            () if has("__powerpc__") => {
                Some(if has("__LITTLE_ENDIAN__") { Machine::Powerpc64le } else { Machine::Powerpc64 })
            }
            () => has("__AVR__").then_some(Machine::Avr),
        };
        let systems = [
            ("__linux__", System::Linux),
            ("__APPLE__", System::Apple),
            ("__MINGW32__", System::Mingw),
            ("_MSC_VER", System::Msvc),
        ];
        let system = systems.into_iter().find(|system| has(system.0)).map(|system| system.1);
        let system = system.or((!has("__unix__")).then_some(System::Bare));
        Traits {
            target: machine.zip(system).map(|(machine, system)| Target { machine, system }),
            has_blocks: has("__BLOCKS__"),
            has_altivec: has("__VEC__") || has("__ALTIVEC__"),
            is_msvc: has("_MSC_EXTENSIONS"),
        }
    }
}
