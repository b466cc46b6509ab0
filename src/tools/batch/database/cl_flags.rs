//! The flags of Microsoft's `cl` and of `clang-cl` in a database. They start with `/` or `-`.

use super::driver::{CPLUSPLUS, Language};
use super::flags::Draft;
use super::gcc_flags::{self, is_among};
use crate::syntax::encoding::Encoding;

/// These only affect messages, code generation, linking and the files that are written. The header that `/Yu`
/// precompiles is included by the text or by `/FI` too.
const HARMLESS: &str = "c nologo bigobj showIncludes* sdl* analyze* diagnostics:* errorReport:* permissive* FC FS JMC* MP* \
    W* w* O* G* EH* RTC* Z{i,I,7,o,s,l} Z{m,p,H}* Zc:{inline,wchar_t,forScope,strictStrings,__cplusplus}* \
    F{o,d,e,a,A,p,m,R,r}* Y{c,u,l,-}* guard:* Q* LD external:W* external:anglebrackets source{Dependencies,Link}* \
    execution-charset:* validate-charset* volatile:* Brepro* utf-8";

/// Flags that only define macros, each with those macros.
const DEFINING: &[(&str, &str)] = &[
    ("MT", "_MT"),
    ("MTd", "_MT _DEBUG"),
    ("LDd", "_MT _DEBUG"),
    ("MD", "_MT _DLL"),
    ("MDd", "_MT _DLL _DEBUG"),
    ("J", "_CHAR_UNSIGNED __CHAR_UNSIGNED__"),
    ("openmp", "_OPENMP=200203"),
    ("fp:fast", "_M_FP_FAST"),
    ("fp:strict", "_M_FP_STRICT"),
    ("fp:precise", ""),
    ("arch:SSE2", ""),
    ("arch:AVX", "__AVX__"),
    ("arch:AVX2", "__AVX__ __AVX2__"),
    ("arch:AVX512", "__AVX__ __AVX2__ __AVX512F__ __AVX512CD__ __AVX512BW__ __AVX512DQ__ __AVX512VL__"),
];

/// The flags whose value is joined to them, or is the next word.
const VALUED: [&str; 8] = ["D", "U", "I", "FI", "imsvc", "external:I", "Tc", "Tp"];

pub fn read(words: Vec<String>, draft: &mut Draft<'_>) {
    // `clang-cl` takes many of clang's own flags too.
    let (mut words, mut of_clang) = (words.into_iter(), Vec::new());
    while let Some(word) = words.next() {
        let Some(flag) = word.strip_prefix(['/', '-']).filter(|_| !draft.is_source(&word)) else { continue };
        match flag {
            "link" | "-" => break,
            "TC" => draft.language = Language::C,
            "TP" => draft.language = CPLUSPLUS,
            "X" => draft.pass("-nostdinc"),
            "u" => draft.pass("-undef"),
            "Zc:trigraphs" => draft.pass("-trigraphs"),
            "std:c11" | "std:c17" => draft.flags.standard = Some(flag["std:".len()..].into()),
            "std:clatest" => draft.flags.standard = Some("c23".into()),
            "Xclang" | "target" | "mllvm" => of_clang.extend([word].into_iter().chain(words.next())),
            _ if let Some(inner) = flag.strip_prefix("clang:") => of_clang.push(inner.into()),
            _ if let Some(label) = flag.strip_prefix("source-charset:") => {
                // A code page is named by a dot and its number.
                let label = label.strip_prefix('.').map_or(label.into(), |number| format!("cp{number}"));
                let is_known = label.parse::<Encoding>().is_ok();
                if is_known { draft.pass(format!("-finput-charset={label}")) } else { draft.drop_flag(word) }
            }
            _ if let Some((_, macros)) = DEFINING.iter().find(|known| known.0 == flag) => {
                macros.split_ascii_whitespace().for_each(|name| draft.pass_macro("-D", name.into()));
            }
            _ if let Some(name) = VALUED.into_iter().find(|name| flag.starts_with(name)) => {
                let joined = Some(&flag[name.len()..]).filter(|value| !value.is_empty());
                joined
                    .map(String::from)
                    .or_else(|| words.next())
                    .into_iter()
                    .for_each(|value| take(name, value, draft));
            }
            _ if is_among(HARMLESS, flag) && !flag.starts_with("win") => {}
            _ if word.starts_with('-') => of_clang.push(word),
            _ => draft.drop_flag(word),
        }
    }
    gcc_flags::read(of_clang, draft);
}

fn take(flag: &str, value: String, draft: &mut Draft<'_>) {
    let path = value.replace('\\', "/");
    match flag {
        // `#` may stand for `=`.
        "D" if value.split('=').next().is_some_and(|name| name.contains('#')) => {
            draft.pass_macro("-D", value.replacen('#', "=", 1))
        }
        "D" => draft.pass_macro("-D", value),
        "U" => draft.pass_macro("-U", value),
        "I" => draft.pass_folder("-I", path),
        "FI" => draft.includes.push(path),
        "Tc" => draft.language = Language::C,
        "Tp" => draft.language = CPLUSPLUS,
        _ => draft.pass_folder("-isystem", path),
    }
}
