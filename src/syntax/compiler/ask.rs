//! Asks a compiler about itself. One run tells all, unless it refuses a flag or is tcc.

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::path::PathBuf;

use super::answers::Answers;
use super::cache::{Record, Witness};
use super::flags::{Passed, os_string, split};
use super::program::Program;
use super::query::{self, Query};
use super::{Family, built_in, operands, search};

/// The header that gcc includes before each file, where the C library has it.
pub const PREINCLUDE: &str = "stdc-predef.h";

pub fn ask(program: &Program) -> Result<Record, String> {
    let request = &program.request;
    // The stamps are taken first, so that a compiler that is replaced meanwhile is asked again.
    let mut witnesses: Vec<_> = program.files.iter().cloned().map(Witness::of).collect();
    let query = Query::new(operands::usual());
    let mut passed = request.flags.clone();
    let mut standards = request.standard.compiler_names().filter(|_| !request.passes_standard).peekable();
    let (flags, finished) = loop {
        let standard = standards.peek().map(|name| OsString::from(format!("-std={name}")));
        let flags: Vec<_> = passed.iter().flat_map(|flag| flag.words.clone()).chain(standard.clone()).collect();
        let finished = program.run(&flags, &["-E", "-dD", "-v"], Some(&query.text))?;
        // A compiler may report an unknown flag and go on, as it does after an operand that it refuses.
        let blamed = passed.iter().position(|flag| flag.words.iter().any(|word| blames(&finished.stderr, word)));
        match blamed {
            Some(index) if passed[index].is_optional => drop(passed.remove(index)),
            None if query::was_preprocessed(&finished.stdout) => break (flags, finished),
            None if !standard.is_some_and(|flag| blames(&finished.stderr, &flag))
                && let Some(index) = culprit(program, &passed)? =>
            {
                passed.remove(index);
            }
            None if standards.next().is_some() => {}
            _ => return Err(program.complaint(&finished.stderr)),
        }
    };

    let (mut macros, has_preinclude) = macros(&finished.stdout);
    let defines = |wanted: &str| macros.iter().any(|line| name(line) == wanted.as_bytes());
    let is_tcc = defines("__TINYC__");
    let family = if defines("__clang__") {
        Family::Clang
    } else if defines("__GNUC__") && !is_tcc {
        Family::Gcc
    } else {
        // With `-undef` a compiler's macros do not tell which it is, but its greeting does.
        let says = |words: &str| memchr::memmem::find(&finished.stderr, words.as_bytes()).is_some();
        [("clang version", Family::Clang), ("gcc version", Family::Gcc)]
            .into_iter()
            .find_map(|(words, family)| says(words).then_some(family))
            .unwrap_or(Family::Other)
    };
    if request.has("-undef") && !flags.iter().any(|flag| flag == "-undef") {
        macros.retain(|line| name(line).starts_with(b"__STDC"));
    }
    let folders = match listed(&finished.stderr, b"#include <...> search starts here:") {
        Some(folders) if family == Family::Gcc => folders.into_iter().map(search::shortened).collect(),
        Some(folders) => folders,
        None if request.has("-nostdinc") => Vec::new(),
        None if is_tcc => {
            // This flag is refused beside any other.
            let printed = program.run(&[], &["-print-search-dirs"], None)?;
            listed(&printed.stdout, b"include:").ok_or_else(|| program.complaint(&printed.stderr))?
        }
        None => built_in::folders(request),
    };

    // The profile is out of date once a missing folder appears, or the program behind a wrapper changes.
    let inner = inner_command(&finished.stderr);
    let missing = lines(&finished.stderr)
        .filter_map(|line| line.strip_prefix(b"ignoring nonexistent directory \"")?.strip_suffix(b"\""));
    let watched = inner.first().cloned().into_iter().chain(missing.map(os_string));
    witnesses.extend(watched.map(|path| Witness::of(request.directory.clone().unwrap_or_default().join(path))));
    let sysroot = inner.windows(2).rfind(|pair| pair[0] == "-isysroot").map(|pair| pair[1].as_encoded_bytes().into());

    let mut answers = Answers::default();
    answers.add(&query.answers(&finished));
    Ok(Record {
        witnesses,
        flags,
        family,
        predefined: macros.iter().flat_map(|line| [line, &b"\n"[..]]).flatten().copied().collect(),
        has_preinclude,
        operators: query::defined_operators(&finished.stdout),
        folders,
        sysroot,
        answers,
    })
}

/// The first optional flag that the compiler fails with, though its message did not name it.
fn culprit(program: &Program, passed: &[Passed]) -> Result<Option<usize>, String> {
    let fails = |extra: Option<&Passed>| {
        let kept = passed.iter().filter(|flag| !flag.is_optional).chain(extra);
        let flags: Vec<_> = kept.flat_map(|flag| flag.words.clone()).collect();
        let finished = program.run(&flags, &["-E"], Some(&Query::new(Vec::new()).text))?;
        Ok::<bool, String>(!query::was_preprocessed(&finished.stdout))
    };
    if !passed.iter().any(|flag| flag.is_optional) || fails(None)? {
        return Ok(None);
    }
    for (index, flag) in passed.iter().enumerate().filter(|(_, flag)| flag.is_optional) {
        if fails(Some(flag))? {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

/// Whether an error quotes this flag, whole or up to its `=`.
pub fn blames(stderr: &[u8], flag: &OsString) -> bool {
    let flag = flag.as_encoded_bytes();
    let errors = lines(stderr).filter(|line| memchr::memmem::find(line, b"error:").is_some());
    // What follows a semicolon is advice, which may name a flag that is right.
    let errors = errors.filter_map(|line| line.split(|&byte| byte == b';').next());
    let mut words = errors.flat_map(|line| line.split(|byte| b" '\"`".contains(byte)));
    flag.starts_with(b"-") && words.any(|word| word == flag || word.ends_with(b"=") && flag.starts_with(word))
}

/// The `#define` lines that hold where the query starts, and whether [`PREINCLUDE`] was read. That
/// header's macros are left out.
fn macros(stdout: &[u8]) -> (Vec<&[u8]>, bool) {
    let (mut defined, mut places) = (Vec::new(), HashMap::new());
    // The depth counts the files that are open from the pre-included header on.
    let (mut depth, mut has_preinclude) = (0_usize, false);
    let preinclude = format!("/{PREINCLUDE}");
    for line in lines(stdout).take_while(|line| line.trim_ascii() != query::START.as_bytes()) {
        if line.starts_with(b"# ") {
            let mut parts = line.rsplit(|&byte| byte == b'"');
            let (flags, file) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
            if flags.starts_with(b" 1") && (depth > 0 || file.ends_with(preinclude.as_bytes())) {
                (depth, has_preinclude) = (depth + 1, true);
            } else if flags.starts_with(b" 2") {
                depth = depth.saturating_sub(1);
            }
        } else if depth == 0 && (line.starts_with(b"#define ") || line.starts_with(b"#undef ")) {
            if let Some(earlier) = places.insert(name(line), defined.len()) {
                defined[earlier] = None;
            }
            // Before version 10 gcc defines `__has_include` as a macro, and tcc does so for `__BASE_FILE__`.
            let is_special = str::from_utf8(name(line)).is_ok_and(operands::is_special);
            defined.push((line.starts_with(b"#define ") && !is_special).then_some(line));
        }
    }
    (defined.into_iter().flatten().collect(), has_preinclude)
}

/// The macro that a `#define` or an `#undef` is about.
fn name(line: &[u8]) -> &[u8] {
    line.split(|&byte| byte == b' ' || byte == b'(').nth(1).unwrap_or_default()
}

/// The folders on the indented lines below a heading.
fn listed(output: &[u8], heading: &[u8]) -> Option<Vec<PathBuf>> {
    let mut lines = lines(output);
    lines.find(|line| *line == heading)?;
    let folders = lines.take_while(|line| line.starts_with(b" ")).map(<[u8]>::trim_ascii_start);
    let mut seen = HashSet::new();
    let folders = folders.filter(|&line| !line.ends_with(b" (framework directory)") && seen.insert(line));
    Some(folders.map(|line| os_string(line).into()).collect())
}

/// The command by which the driver of gcc or clang runs the compiler proper.
fn inner_command(stderr: &[u8]) -> Vec<OsString> {
    let mut commands = lines(stderr).filter(|line| line.starts_with(b" ")).filter_map(split);
    commands.find(|words| words.iter().any(|word| word == "-E")).unwrap_or_default()
}

fn lines(output: &[u8]) -> impl Iterator<Item = &[u8]> {
    output.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line))
}
