//! Sorts a compiler's flags into those that we act on, those that it is asked with, and the rest.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use super::dialect::names_encoding;
use crate::engine::escape::printable;
use crate::syntax::standard::Standard;

/// The most files of flags (`@FILE`) in one command, since such a file may name itself.
pub const MAX_RESPONSE_FILES: usize = 100;
pub const MAX_RESPONSE_BYTES: u64 = 16 << 20;

/// A list of folders that a flag adds to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Chain {
    Quote,
    Angled,
    System,
    After,
}

/// What the value of a flag means.
#[derive(Clone, Copy)]
enum Meaning {
    Define,
    Undefine,
    Folder(Chain),
    Prefix,
    PrefixedFolder(Chain),
    Include,
    MacroFile,
    Sysroot,
    HeaderSysroot,
    Standard,
    /// The compiler gets the flag, whose value is a path.
    Path,
    Passed,
    Dropped,
}

/// The flags that take a value. It follows as the next word, or is joined: by `=` to a flag with two
/// dashes, and directly to any other. A flag stands before those that are a prefix of it.
const VALUED: &[(&[&str], Meaning)] = &[
    (&["-D", "--define-macro"], Meaning::Define),
    (&["-U", "--undefine-macro"], Meaning::Undefine),
    (&["-I", "--include-directory"], Meaning::Folder(Chain::Angled)),
    (&["-include-pch", "-isystem-after"], Meaning::Dropped),
    (&["-iquote"], Meaning::Folder(Chain::Quote)),
    (&["-isystem"], Meaning::Folder(Chain::System)),
    (&["-idirafter", "--include-directory-after"], Meaning::Folder(Chain::After)),
    (&["-iprefix", "--include-prefix"], Meaning::Prefix),
    (&["-iwithprefixbefore", "--include-with-prefix-before"], Meaning::PrefixedFolder(Chain::Angled)),
    (&["-iwithprefix", "--include-with-prefix", "--include-with-prefix-after"], Meaning::PrefixedFolder(Chain::After)),
    (&["-include", "--include"], Meaning::Include),
    (&["-imacros", "--imacros"], Meaning::MacroFile),
    (&["--sysroot"], Meaning::Sysroot),
    (&["-isysroot"], Meaning::HeaderSysroot),
    (&["-std=", "--std"], Meaning::Standard),
    (&["-B", "-specs=", "-specs", "--specs", "--config", "--gcc-toolchain", "--gcc-install-dir"], Meaning::Path),
    (&["-resource-dir=", "-resource-dir"], Meaning::Path),
    (&["-target", "--target", "-arch", "-Xclang", "-mllvm", "--param", "-A"], Meaning::Passed),
    (&["-o", "--output", "-MF", "-MT", "-MQ", "-MJ", "-x", "--language", "-l", "-L"], Meaning::Dropped),
    (&["-Xlinker", "-Xassembler", "-aux-info", "--serialize-diagnostics", "-dependency-file"], Meaning::Dropped),
    (&["-dumpbase-ext", "-dumpbase", "-dumpdir", "--dump"], Meaning::Dropped),
];

/// Flags that write files, or change what the compiler prints. A final `*` matches any ending.
const DROPPED: &str = "-c -S -E -P -C -CC -H -v -w -### -pipe -M* -d* -W* -save-temps* --save-temps* -print-* \
    --print-* --help* --version --verbose --compile --assemble --preprocess --no-line-commands --comments* \
    --dependencies --user-dependencies --write-* --trace-includes -traditional* -fsyntax-only -fpreprocessed \
    -fdirectives-only -fdebug-cpp -frewrite-* -fuse-line-directives -fminimize-whitespace -fdump-* -ftime-* \
    -fdiagnostics-* -fcolor-diagnostics -fmax-errors=* -ferror-limit=* -fmessage-length=* -fdeps-* -fopt-info* \
    -fstack-usage -fsave-optimization-record* -run";

/// A flag that the compiler is asked with.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Passed {
    /// The flag, and its value if that is a word of its own.
    pub words: Vec<OsString>,
    /// Whether it was written for some other compiler, so that this one need not know it.
    pub is_optional: bool,
}

#[derive(Debug, Default)]
pub struct Flags {
    pub folders: Vec<(Chain, Vec<u8>)>,
    pub command_line: Vec<u8>,
    pub macro_files: Vec<PathBuf>,
    pub includes: Vec<PathBuf>,
    pub trigraphs: bool,
    /// The last `-finput-charset`. The compiler does not get it, since clang knows only UTF-8.
    pub encoding: Option<OsString>,
    pub standard: Option<Standard>,
    /// Whether `passed` has a `-std=` from the compiler's own command.
    pub passes_standard: bool,
    pub passed: Vec<Passed>,
    /// Whether the meaning of `passed` depends on the current folder.
    pub passes_relative_path: bool,
    sysroot: Option<Vec<u8>>,
    header_sysroot: Option<Vec<u8>>,
    prefix: Vec<u8>,
}

/// Where a flag was written.
#[derive(Clone, Copy)]
struct Origin {
    is_own: bool,
    /// Whether it stood in `-Wp,` or after `-Xpreprocessor`.
    is_wrapped: bool,
}

impl Flags {
    /// Reads the flags in the compiler's own command, and then the further ones.
    pub fn read(own: &[OsString], further: &[OsString], directory: Option<&Path>) -> Result<Flags, String> {
        let mut flags = Flags::default();
        let mut wrapped = Vec::new();
        for (words, is_own) in [(own, true), (further, false)] {
            let words = with_response_files(words, directory)?;
            wrapped.push((flags.take_all(words, Origin { is_own, is_wrapped: false })?, is_own));
        }
        // A compiler's driver puts these last, so that `-Wp,-DA -UA` leaves `A` defined.
        for (words, is_own) in wrapped {
            flags.take_all(words, Origin { is_own, is_wrapped: true })?;
        }
        Ok(flags)
    }

    /// The folder under which the system's headers are, if a flag names one.
    pub fn sysroot(&self) -> Option<&[u8]> {
        self.header_sysroot.as_deref().or(self.sysroot.as_deref())
    }

    /// Returns the words that were wrapped in `-Wp,` and `-Xpreprocessor`.
    fn take_all(&mut self, words: Vec<OsString>, origin: Origin) -> Result<Vec<OsString>, String> {
        let (mut words, mut wrapped) = (words.into_iter(), Vec::new());
        while let Some(word) = words.next() {
            let flag = word.as_encoded_bytes();
            let mut next = || words.next().ok_or_else(|| format!("the flag `{}` needs a value", printable(flag)));
            match flag {
                b"" => {}
                [b'-', b'W', b'p', b',', list @ ..] => wrapped.extend(list.split(|&byte| byte == b',').map(os_string)),
                b"-Xpreprocessor" => wrapped.push(next()?),
                b"-MD" | b"-MMD" if origin.is_wrapped => drop(next()?),
                b"-trigraphs" | b"--trigraphs" | b"-ftrigraphs" => self.trigraphs = true,
                b"-ansi" | b"--ansi" => self.take(Meaning::Standard, b"c89", &[], origin),
                b"-I-" | b"--include-barrier" => {
                    let earlier = self.folders.iter_mut().filter(|(chain, _)| *chain == Chain::Angled);
                    earlier.for_each(|(chain, _)| *chain = Chain::Quote);
                }
                b"-nostdinc" | b"--no-standard-includes" => self.pass(&["-nostdinc".into()], origin),
                _ if names_encoding(&word) => self.encoding = Some(word),
                _ => match valued(flag) {
                    Some((meaning, Some(value))) => self.take(meaning, value, std::slice::from_ref(&word), origin),
                    Some((meaning, None)) => {
                        let both = [word.clone(), next()?];
                        self.take(meaning, both[1].as_encoded_bytes(), &both, origin);
                    }
                    None if is_dropped(flag) => {}
                    None if flag.starts_with(b"-") => self.pass(&[word], origin),
                    // A bare word can only be the value of a flag that is not listed here.
                    None => match self.passed.last_mut() {
                        Some(last) => {
                            last.words.push(word);
                            self.passes_relative_path = true;
                        }
                        None => return Err(format!("`{}` is no flag of a compiler", printable(flag))),
                    },
                },
            }
        }
        Ok(wrapped)
    }

    fn take(&mut self, meaning: Meaning, value: &[u8], words: &[OsString], origin: Origin) {
        match meaning {
            Meaning::Define => match value.iter().position(|&byte| byte == b'=') {
                Some(at) => self.directive("#define ", &[&value[..at], b" ", &value[at + 1..]].concat()),
                None => self.directive("#define ", &[value, b" 1"].concat()),
            },
            Meaning::Undefine => self.directive("#undef ", value),
            Meaning::Folder(chain) => self.folders.push((chain, value.into())),
            Meaning::Prefix => self.prefix = value.into(),
            Meaning::PrefixedFolder(chain) => self.folders.push((chain, [&self.prefix, value].concat())),
            Meaning::Include => self.includes.push(os_string(value).into()),
            Meaning::MacroFile => self.macro_files.push(os_string(value).into()),
            Meaning::Sysroot | Meaning::HeaderSysroot => {
                let is_whole = matches!(meaning, Meaning::Sysroot);
                *(if is_whole { &mut self.sysroot } else { &mut self.header_sysroot }) = Some(value.into());
                // To go on without this flag would be to read the wrong system's headers.
                self.take(Meaning::Path, value, words, Origin { is_own: true, ..origin });
            }
            Meaning::Standard if self.passes_standard && !origin.is_own => {}
            Meaning::Standard => {
                self.standard = str::from_utf8(value).ok().and_then(|name| name.parse().ok());
                if origin.is_own || self.standard.is_none() {
                    self.passes_standard = true;
                    self.pass(&[os_string(&[b"-std=", value].concat())], origin);
                }
            }
            Meaning::Path => {
                self.passes_relative_path |= Path::new(&os_string(value)).is_relative();
                self.pass(words, origin);
            }
            Meaning::Passed => self.pass(words, origin),
            Meaning::Dropped => {}
        }
    }

    fn pass(&mut self, words: &[OsString], origin: Origin) {
        let wrapper = origin.is_wrapped.then(|| OsString::from("-Xpreprocessor"));
        let words = words.iter().flat_map(|word| wrapper.iter().chain([word])).cloned().collect();
        self.passed.push(Passed { words, is_optional: !origin.is_own });
    }

    fn directive(&mut self, start: &str, rest: &[u8]) {
        let line = &rest[..memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())];
        // A comment keeps a final backslash from joining the next line to this one.
        let last = line.trim_ascii_end();
        let end: &[u8] = if last.ends_with(b"\\") || last.ends_with(b"??/") { b"/**/\n" } else { b"\n" };
        self.command_line.extend([start.as_bytes(), line, end].into_iter().flatten());
    }
}

/// The meaning of a flag that takes a value, and that value if it is joined to the flag.
fn valued(word: &[u8]) -> Option<(Meaning, Option<&[u8]>)> {
    VALUED.iter().find_map(|&(flags, meaning)| {
        flags.iter().find_map(|flag| match word.strip_prefix(flag.as_bytes())? {
            [] if !flag.ends_with('=') => Some((meaning, None)),
            rest if flag.starts_with("--") => Some((meaning, Some(rest.strip_prefix(b"=")?))),
            rest => Some((meaning, Some(rest))),
        })
    })
}

fn is_dropped(word: &[u8]) -> bool {
    DROPPED.split(' ').any(|flag| match flag.strip_suffix('*') {
        Some(start) => word.starts_with(start.as_bytes()),
        None => word == flag.as_bytes(),
    })
}

/// Replaces each `@FILE` by the words in that file.
fn with_response_files(words: &[OsString], directory: Option<&Path>) -> Result<Vec<OsString>, String> {
    let mut pending: Vec<_> = words.iter().rev().cloned().collect();
    let (mut done, mut files) = (Vec::<OsString>::with_capacity(words.len()), 0);
    while let Some(word) = pending.pop() {
        let is_value = || done.last().is_some_and(|flag| matches!(valued(flag.as_encoded_bytes()), Some((_, None))));
        let Some(name) = word.as_encoded_bytes().strip_prefix(b"@").filter(|_| !is_value()) else {
            done.push(word);
            continue;
        };
        files += 1;
        if files > MAX_RESPONSE_FILES {
            return Err(format!("the flags are past the limit of {MAX_RESPONSE_FILES} files named by `@`"));
        }
        let path = directory.unwrap_or(Path::new("")).join(os_string(name));
        let is_plain = fs::metadata(&path).is_ok_and(|file| file.is_file() && file.len() < MAX_RESPONSE_BYTES);
        let inner = is_plain.then(|| split(&fs::read(path).ok()?)).flatten();
        pending.extend(inner.ok_or_else(|| format!("cannot read flags from `{}`", printable(name)))?.into_iter().rev());
    }
    Ok(done)
}

/// Splits a line into words as a shell does.
pub fn split(line: &[u8]) -> Option<Vec<OsString>> {
    Some(shlex::bytes::split(line)?.iter().map(|word| os_string(word)).collect())
}

/// The inverse of `OsStr::as_encoded_bytes`. It is exact on Unix, and elsewhere for valid Unicode.
pub fn os_string(bytes: &[u8]) -> OsString {
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes.to_vec());
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}
