//! The flags of gcc and clang in a database: which are followed, which do not matter, and which are dropped.
//!
//! A flag that is in none of the lists may matter, so it is dropped and named. That is the fate of those that load
//! or run something, such as `-fplugin`, `-B`, `-specs` and `-wrapper`.

use super::driver::Language;
use super::flags::Draft;
use crate::syntax::encoding::Encoding;
use crate::syntax::pattern;
use crate::syntax::standard::Standard;

/// These change predefined macros, keywords or the search for headers, and do nothing else to a preprocessor.
/// A final `*` matches any plain ending.
const PASSED: &str = "-O* -m* -I- -nostdinc -nostdlibinc -nobuiltininc -undef -trigraphs -pthread -posix \
    -f{,no-}{pic,PIC,pie,PIE,ropi,rwpi,signed-char,unsigned-char,short-wchar,short-enums,freestanding,hosted} \
    -f{,no-}{inline,gnu89-inline,builtin,exceptions,sjlj-exceptions,seh-exceptions,dwarf-exceptions,leading-underscore} \
    -f{,no-}{fast-math,finite-math-only,math-errno,rounding-math,signaling-nans,trapping-math,signed-zeros} \
    -f{,no-}{reciprocal-math,associative-math,unsafe-math-optimizations,cx-limited-range,single-precision-constant} \
    -f{,no-}{openmp,openmp-simd,openacc,stack-protector,stack-protector-all,stack-protector-strong,cf-protection} \
    -f{,no-}{blocks,declspec,asm,gnu-keywords,asm-blocks,ms-compatibility,defer-ts,altivec,zvector,fixed-point} \
    -f{,no-}{asynchronous-unwind-tables,unwind-tables,dwarf2-cfi-asm,dollars-in-identifiers,trigraphs} \
    -fstack-protector-explicit -fhardened -fenable-matrix -fno-builtin-* -f{,no-}sanitize=* -fcf-protection=* \
    -f{excess-precision,fp-contract,fp-model,fp-eval-method,openmp-version,exec-charset,wide-exec-charset}=* \
    -f{gnuc-version,msc-version,ms-compatibility-version}=*";

/// These start like flags for a machine, but load or write something.
const UNSAFE: &str = "-mdynconfig* -mllvm* -mlink-* -module* -mmlir* -multi* -mprint* -main-file-name* -migrate*";

/// These only affect messages, code generation, linking and the files that are written.
const HARMLESS: &str = "-c -S -E -P -C -CC -H -v -w -s -r -p -pg -pipe -cc1 -pedantic -M -MM -MD -MMD -MP -MG -W* -g* -Q* \
    -d* -R* -l* -L* -T* -shared* -static* -pie -no-pie -rdynamic -nostdlib -nostartfiles -nodefaultlibs -save-temps* \
    --save-temps* --coverage --pedantic --param=* --driver-mode=* -{,no-}canonical-prefixes -{,no-}integrated-as \
    -emit-{pch,obj,llvm} -f{,no-}{diagnostics,color,ansi-escape,caret,show,message,error-limit,max-errors}* \
    -f{,no-}{debug,dump,time,opt-info,lto,fat-lto,use-ld,use-linker,linker,pch,profile,test-coverage,coverage}* \
    -f{,no-}{strict,omit,function-sec,data-sec,visibility,common,plt,wrapv,trapv,align,unroll,tree,ipa,inline-}* \
    -f{,no-}{stack-clash,stack-check,stack-usage,delete-null,jump-tables,optimize,merge,semantic,tls,zero,trivial}* \
    -f{,no-}{macro-prefix,file-prefix,ident,syntax-only,verbose-asm,var-tracking,vectorize,slp,rtti,addrsig}* \
    -f{,no-}{sanitize-,conserve,allow-store,patchable,partial,reorder,split,sched,gcse,loop,integrated,random-seed}*";

/// What the value of a flag means.
#[derive(Clone, Copy)]
enum Value {
    Macro(&'static str),
    /// With the flag that is passed on. `--sysroot` would move more than headers.
    Folder(&'static str),
    /// The end of a folder's path, whose start `-iprefix` gives.
    FolderEnd(&'static str),
    Include,
    MacroFile,
    Precompiled,
    Standard,
    Language,
    Target,
    /// Apple's way to name a machine.
    Architecture,
    Output,
    /// A flag for the compiler proper, which the driver puts after all others.
    Wrapped,
    Harmless,
    Dropped,
}

/// The value follows as the next word, or is joined: by `=` to a flag with two dashes, and directly to any other.
/// A flag stands before those that are a prefix of it.
const VALUED: &[(&str, Value)] = &[
    ("-D --define-macro", Value::Macro("-D")),
    ("-U --undefine-macro", Value::Macro("-U")),
    ("-I --include-directory", Value::Folder("-I")),
    ("-idirafter -isystem-after --include-directory-after", Value::Folder("-idirafter")),
    ("-isystem -internal-isystem -internal-externc-isystem", Value::Folder("-isystem")),
    ("-iquote", Value::Folder("-iquote")),
    ("-isysroot --sysroot", Value::Folder("-isysroot")),
    ("-iprefix --include-prefix", Value::Folder("-iprefix")),
    ("-iwithprefixbefore --include-with-prefix-before", Value::FolderEnd("-iwithprefixbefore")),
    ("-iwithprefix --include-with-prefix --include-with-prefix-after", Value::FolderEnd("-iwithprefix")),
    ("-include-pch", Value::Precompiled),
    ("-include --include", Value::Include),
    ("-imacros --imacros", Value::MacroFile),
    ("-std= --std", Value::Standard),
    ("-x --language", Value::Language),
    ("-target --target -triple", Value::Target),
    ("-arch", Value::Architecture),
    ("-o --output", Value::Output),
    ("-Xclang -Xpreprocessor", Value::Wrapped),
    ("-MF -MT -MQ -MJ -Xlinker -Xassembler -mllvm --param -aux-info --serialize-diagnostics", Value::Harmless),
    ("-dumpbase-ext -dumpbase -dumpdir -dependency-file -main-file-name -z", Value::Harmless),
    (
        "-B -wrapper -specs= -specs --specs --config -load -plugin-arg -plugin -add-plugin -A -F -iframework",
        Value::Dropped,
    ),
    ("-iwithsysroot -imultilib -ivfsoverlay -resource-dir= -resource-dir -target-feature -target-cpu", Value::Dropped),
];

pub fn read(words: Vec<String>, draft: &mut Draft<'_>) {
    let wrapped = read_all(words, draft, false);
    for word in read_all(wrapped, draft, true) {
        draft.drop_flag(word);
    }
}

/// Returns the words that were wrapped in `-Wp,`, `-Xpreprocessor` and `-Xclang`.
fn read_all(words: Vec<String>, draft: &mut Draft<'_>, is_wrapped: bool) -> Vec<String> {
    let (mut words, mut wrapped) = (words.into_iter(), Vec::new());
    // `-x` holds for the files after it.
    let (by_name, mut is_past_source) = (draft.language, false);
    while let Some(word) = words.next() {
        match word.as_str() {
            _ if !word.starts_with('-') => is_past_source |= draft.is_source(&word),
            "--" => break,
            "-ansi" | "--ansi" => draft.flags.standard = Some("c89".into()),
            "-pedantic-errors" | "--pedantic-errors" => draft.flags.pedantic = true,
            "-fms-extensions" | "-fno-ms-extensions" => draft.flags.ms_extensions = !word.starts_with("-fno-"),
            "-fpreprocessed" if draft.language == Language::C => draft.language = Language::PreprocessedC,
            "-MD" | "-MMD" if is_wrapped => drop(words.next()),
            "--no-standard-includes" => draft.pass("-nostdinc"),
            _ if word.starts_with("-fopenmp=") => draft.pass("-fopenmp"),
            _ if let Some(list) = word.strip_prefix("-Wp,") => wrapped.extend(list.split(',').map(String::from)),
            _ if word.strip_prefix("-finput-charset=").is_some_and(|label| label.parse::<Encoding>().is_ok()) => {
                draft.pass(word)
            }
            _ if word != "-I-"
                && let Some((meaning, joined)) = valued(&word) =>
            {
                let shown = |value: &str| if joined.is_some() { word.clone() } else { format!("{word} {value}") };
                let Some(value) = joined.map(String::from).or_else(|| words.next()) else { break };
                match meaning {
                    Value::Wrapped => wrapped.push(value),
                    Value::Language if is_past_source && (value == "none" || Language::named(&value).is_some()) => {}
                    Value::Language if value == "none" => draft.language = by_name,
                    _ if take(meaning, &value, draft) => {}
                    _ => draft.drop_flag(shown(&value)),
                }
            }
            _ if is_among(PASSED, &word) && is_plain(&word) && !is_among(UNSAFE, &word) => draft.pass(word),
            _ if is_among(HARMLESS, &word) => {}
            _ => draft.drop_flag(word),
        }
    }
    wrapped
}

/// Follows a flag with a value, and returns whether it could.
fn take(meaning: Value, value: &str, draft: &mut Draft<'_>) -> bool {
    match meaning {
        Value::Macro(flag) => draft.pass_macro(flag, value.into()),
        Value::Folder("-iprefix") => draft.pass(format!(
            "-iprefix{}{}",
            draft.path(value).display(),
            if value.ends_with('/') { "/" } else { "" }
        )),
        Value::Folder(flag) => draft.pass_folder(flag, value.into()),
        Value::FolderEnd(flag) if !value.starts_with(['-', '@']) => {
            draft.flags.arguments.extend([flag.into(), value.into()])
        }
        Value::Include => draft.includes.push(value.into()),
        Value::MacroFile => draft.flags.arguments.extend(["-imacros".into(), draft.header(value.into())]),
        Value::Precompiled => draft.precompiled.push(value.into()),
        Value::Standard if value.parse::<Standard>().is_ok() => draft.flags.standard = Some(value.into()),
        Value::Language if let Some(language) = Language::named(value) => draft.language = language,
        // An imitated clang gets the triple as it is, also that of a target which cforest does not know.
        Value::Target if is_plain(value) => {
            if !draft.set_target(value) || draft.flags.target.is_some() {
                draft.pass(format!("--target={value}"));
            }
        }
        Value::Architecture => return draft.set_target(&format!("{value}-apple-macos")),
        Value::Output => draft.output = Some(draft.path(value)),
        Value::Harmless => {}
        _ => return false,
    }
    true
}

/// The meaning of a flag that takes a value, and that value if it is joined to the flag.
fn valued(word: &str) -> Option<(Value, Option<&str>)> {
    VALUED.iter().find_map(|&(flags, meaning)| {
        flags.split(' ').find_map(|flag| match word.strip_prefix(flag)? {
            "" if !flag.ends_with('=') => Some((meaning, None)),
            rest if flag.starts_with("--") => Some((meaning, Some(rest.strip_prefix('=')?))),
            // These have longer namesakes, such as `-target-abi`, and never a joined value.
            _ if matches!(flag, "-target" | "-triple" | "-arch" | "-Xclang" | "-Xpreprocessor") => None,
            rest => Some((meaning, Some(rest))),
        })
    })
}

/// Whether a word is among some patterns, of which a final `*` matches any ending.
pub fn is_among(patterns: &str, word: &str) -> bool {
    patterns.split_ascii_whitespace().any(|flags| match flags.strip_suffix('*') {
        Some(start) => pattern::starts(start, word.as_bytes(), &|_| true),
        None => pattern::matches(flags, word.as_bytes()),
    })
}

/// Whether a word can name no path and no file of flags.
fn is_plain(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_=+.,:".contains(&byte))
}
