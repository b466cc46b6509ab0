//! The machine and the system that a program is written for.

use std::fmt;
use std::str::FromStr;

use crate::syntax::standard::UnknownName;

/// A machine and its system. It brings keywords, built-in types and predefined macros.
///
/// ```
/// let mut options = cforest::Options::default();
/// options.target = Some("avr".parse()?);
/// assert!(cforest::parse("const __flash char greeting[2 * __SIZEOF_INT__];", &options).is_ok());
/// # Ok::<(), cforest::UnknownName>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Target {
    pub(crate) machine: Machine,
    pub(crate) system: System,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Machine {
    X86_64,
    X86,
    Aarch64,
    Arm,
    Riscv64,
    Riscv32,
    Powerpc64le,
    Powerpc64,
    Powerpc,
    Avr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum System {
    /// A machine with no operating system.
    Bare,
    Linux,
    Apple,
    Mingw,
    Msvc,
}

impl Target {
    /// The triples of the usual targets. Other spellings and combinations are read too.
    pub const USUAL: &[&str] = &[
        "x86_64-linux-gnu",
        "i686-linux-gnu",
        "aarch64-linux-gnu",
        "arm-linux-gnueabihf",
        "arm-none-eabi",
        "riscv64-linux-gnu",
        "riscv32-unknown-elf",
        "powerpc64le-linux-gnu",
        "avr",
        "arm64-apple-macos",
        "x86_64-apple-macos",
        "x86_64-w64-mingw32",
        "i686-w64-mingw32",
        "x86_64-pc-windows-msvc",
        "i686-pc-windows-msvc",
    ];

    /// The one that this program runs on, if it is known.
    pub(crate) fn host() -> Option<Target> {
        let is_plain = cfg!(target_endian = "little");
        let machine = match std::env::consts::ARCH {
            "powerpc64" if is_plain => Machine::Powerpc64le,
            name if is_plain || name.starts_with("powerpc") => Machine::named(name)?,
            _ => return None,
        };
        let system = if cfg!(target_env = "msvc") { "msvc" } else { std::env::consts::OS };
        Some(Target { machine, system: System::named(&[system, "gnu"])? })
    }
}

impl Machine {
    fn named(name: &str) -> Option<Machine> {
        let is_arm = ["arm", "thumb"]
            .iter()
            .filter_map(|family| name.strip_prefix(family))
            .any(|version| version.is_empty() || version.starts_with('v') && !version.ends_with("eb"));
        Some(match name {
            "x86_64" | "x86_64h" | "amd64" => Machine::X86_64,
            "x86" | "i386" | "i486" | "i586" | "i686" => Machine::X86,
            "aarch64" | "arm64" | "arm64e" => Machine::Aarch64,
            "powerpc64le" | "ppc64le" => Machine::Powerpc64le,
            "powerpc64" | "ppc64" => Machine::Powerpc64,
            "powerpc" | "ppc" => Machine::Powerpc,
            "avr" => Machine::Avr,
            _ if is_arm => Machine::Arm,
            _ if name.starts_with("riscv64") => Machine::Riscv64,
            _ if name.starts_with("riscv32") || name == "riscv" => Machine::Riscv32,
            _ => return None,
        })
    }

    pub fn is_powerpc(self) -> bool {
        matches!(self, Machine::Powerpc64le | Machine::Powerpc64 | Machine::Powerpc)
    }

    pub fn is_riscv(self) -> bool {
        matches!(self, Machine::Riscv64 | Machine::Riscv32)
    }
}

impl System {
    /// By the parts of a triple after its machine.
    fn named(parts: &[&str]) -> Option<System> {
        let has = |starts: &[&str]| parts.iter().any(|part| starts.iter().any(|start| part.starts_with(start)));
        let is_bare = |part: &&str| matches!(*part, "none" | "unknown" | "pc" | "elf" | "eabi" | "eabihf");
        Some(match () {
            () if has(&["linux"]) => System::Linux,
            () if has(&["apple", "darwin", "macos", "ios"]) => System::Apple,
            () if has(&["mingw"]) || has(&["windows"]) && has(&["gnu"]) => System::Mingw,
            () if has(&["windows", "win32", "msvc"]) => System::Msvc,
            () if parts.iter().all(is_bare) => System::Bare,
            () => return None,
        })
    }
}

/// Its triple, as Debian and clang spell it.
impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let machine = match self.machine {
            Machine::X86_64 => "x86_64",
            Machine::X86 => "i686",
            Machine::Aarch64 if self.system == System::Apple => "arm64",
            Machine::Aarch64 => "aarch64",
            Machine::Arm => "arm",
            Machine::Riscv64 => "riscv64",
            Machine::Riscv32 => "riscv32",
            Machine::Powerpc64le => "powerpc64le",
            Machine::Powerpc64 => "powerpc64",
            Machine::Powerpc => "powerpc",
            Machine::Avr => "avr",
        };
        let system = match (self.system, self.machine) {
            (System::Bare, Machine::Avr) => "",
            (System::Bare, Machine::Arm) => "-none-eabi",
            (System::Bare, _) => "-unknown-elf",
            (System::Linux, Machine::Arm) => "-linux-gnueabihf",
            (System::Linux, _) => "-linux-gnu",
            (System::Apple, _) => "-apple-macos",
            (System::Mingw, _) => "-w64-mingw32",
            (System::Msvc, _) => "-pc-windows-msvc",
        };
        write!(f, "{machine}{system}")
    }
}

impl FromStr for Target {
    type Err = UnknownName;

    fn from_str(triple: &str) -> Result<Target, UnknownName> {
        let parts: Vec<&str> = triple.split('-').collect();
        let found = Machine::named(parts[0]).zip(System::named(&parts[1..]));
        found.map(|(machine, system)| Target { machine, system }).ok_or(UnknownName(
            "a triple such as aarch64-linux-gnu, for x86, Arm, RISC-V, PowerPC or AVR, and for Linux, Apple, \
             Windows or no system; name a compiler for any other target with --like",
        ))
    }
}
