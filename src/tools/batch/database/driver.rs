//! What the name of a compiler and of a file tell: the style of the flags, the target and the language.

use std::path::Path;

use crate::syntax::compiler::triple_in_name;
use crate::syntax::pattern;

/// Programs that run the compiler whose name follows them.
const LAUNCHERS: &str = "{ccache,sccache,buildcache,distcc,icecc,gomacc,env,xcrun,time,zig}";

#[derive(Default)]
pub struct Driver {
    /// Its file name, without `.exe`.
    pub name: String,
    /// Whether it takes the flags of Microsoft's `cl`.
    pub is_cl: bool,
    /// Whether it compiles a `.c` file as C++, as `g++` does.
    pub is_cplusplus: bool,
}

impl Driver {
    /// The compiler of a command, and the words after it.
    pub fn of(words: &[String]) -> (Driver, &[String]) {
        let name_of = |word: &str| {
            let name = word.rsplit(['/', '\\']).next().unwrap_or_default().to_ascii_lowercase();
            name.trim_end_matches(".exe").to_string()
        };
        let is_launcher = |pair: &[String]| {
            let is_variable = pair[0].split_once('=').is_some_and(|(name, _)| !name.contains(['/', '-']));
            (is_variable || pattern::matches(LAUNCHERS, name_of(&pair[0]).as_bytes())) && !pair[1].starts_with('-')
        };
        let Some((program, rest)) =
            words[words.windows(2).take_while(|pair| is_launcher(pair)).count()..].split_first()
        else {
            return (Driver::default(), words);
        };
        let (name, has) = (name_of(program), |flag: &str| rest.iter().any(|word| word == flag));
        let stem = name.trim_end_matches(|last: char| last.is_ascii_digit() || "-.".contains(last));
        let is_cl = matches!(stem, "cl" | "icl") || stem.ends_with("-cl") || has("--driver-mode=cl");
        let is_cplusplus =
            name.contains("++") || matches!(stem, "icpc" | "icpx" | "mpicxx") || has("--driver-mode=g++");
        (Driver { name, is_cl, is_cplusplus }, rest)
    }

    /// The triple that a cross compiler has in its name.
    pub fn triple(&self) -> Option<&str> {
        triple_in_name(self.name.as_ref())
    }

    /// `gcc` or `clang`, if its name says so.
    pub fn family(&self) -> Option<&'static str> {
        ["clang", "gcc"].into_iter().find(|family| self.name.contains(family))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    C,
    PreprocessedC,
    /// With its name in a summary.
    Other(&'static str),
}

pub const CPLUSPLUS: Language = Language::Other("C++");
const ASSEMBLER: Language = Language::Other("assembler");
const OBJECTIVE_C: Language = Language::Other("Objective-C");
const ANOTHER: Language = Language::Other("another language");

impl Language {
    pub fn of_file(file: &Path) -> Language {
        match file.extension().and_then(|extension| extension.to_str()).unwrap_or_default() {
            "c" | "h" => Language::C,
            "i" => Language::PreprocessedC,
            "cc" | "cpp" | "cxx" | "c++" | "cp" | "C" | "CPP" | "ii" | "hh" | "hpp" | "hxx" | "cppm" | "ixx" => {
                CPLUSPLUS
            }
            "s" | "S" | "sx" | "asm" => ASSEMBLER,
            "m" | "mm" => OBJECTIVE_C,
            _ => ANOTHER,
        }
    }

    /// By the value of `-x`. Intel's compilers have a flag of that name for processors, as in `-xHost`.
    pub fn named(name: &str) -> Option<Language> {
        const OTHERS: &str =
            "{cuda,cu,hip,cl,clcpp,ir,f77,f95,ada,d,go,hlsl,java,lto}{,-cpp-output,-cpp-input,-header}";
        Some(match name {
            "c" | "c-header" => Language::C,
            "cpp-output" | "c-header-cpp-output" => Language::PreprocessedC,
            _ if name.starts_with("c++") => CPLUSPLUS,
            _ if name.starts_with("assembler") => ASSEMBLER,
            _ if name.starts_with("objective-c") || name.starts_with("objc") => OBJECTIVE_C,
            _ => return pattern::matches(OTHERS, name.as_bytes()).then_some(ANOTHER),
        })
    }
}
