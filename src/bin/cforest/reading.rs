//! The flags of every command that reads source.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

pub use cforest::batch::input;
use cforest::internal::{AnyTree, follow_suffix};
use cforest::{Encoding, Engine, Error, Options, Standard, Target};
use clap::{ArgMatches, Args, FromArgMatches};

use crate::values;

#[derive(Args, Clone)]
#[command(next_help_heading = "Reading C and C++")]
pub struct Reading {
    /// The dialect: c89, c99, c11, c17, c23, c2y, c++03, or one of these with gnu for c [default: gnu17, but gnu++03 for a named .cc, .cpp, .cxx, .hpp or .ii]
    #[arg(long, value_name = "S", value_parser = values::standards(), hide_possible_values = true)]
    std: Option<Standard>,
    /// Use the keywords, types and macros of this target, such as aarch64-linux-gnu, avr or arm64-apple-macos
    #[arg(long, value_name = "TRIPLE", value_parser = values::targets(), hide_possible_values = true)]
    target: Option<Target>,
    /// The encoding of the files, such as big5, gbk or windows-1252 [default: by each file's bytes]
    #[arg(long, value_name = "NAME", value_parser = values::encodings(), hide_possible_values = true)]
    encoding: Option<Encoding>,
    /// Refuse extensions and the syntax of later standards
    #[arg(long)]
    pedantic: bool,
    /// The parser: glr, glr-raw (nothing pruned before the filter) or lr (deterministic, for C only)
    #[arg(long, value_name = "E", value_parser = values::engines(), hide_possible_values = true)]
    pub engine: Option<Engine>,
    /// Let `_Atomic (` be a qualifier where no type specifier could stand
    #[arg(long)]
    atomic_permissive: bool,
    /// Make selection and iteration statements blocks in C89 too
    #[arg(long)]
    c99_scoping: bool,
    /// Know Microsoft's syntax, such as __declspec, __int64, __try and __asm blocks
    #[arg(long)]
    ms_extensions: bool,
    /// Parse without a build: find or skip missing headers, and work out which names are types or macros (C only)
    #[arg(long)]
    infer_types: bool,
    /// Look for headers in this folder
    #[arg(short = 'I', value_name = "DIR")]
    folders: Vec<OsString>,
    #[command(flatten)]
    macros: Macros,
    /// Look for "..." headers in this folder; also -iquote
    #[arg(long, value_name = "DIR")]
    iquote: Vec<OsString>,
    /// Look for system headers in this folder; also -isystem
    #[arg(long, value_name = "DIR")]
    isystem: Vec<OsString>,
    /// Look for headers in this folder after all others; also -idirafter
    #[arg(long, value_name = "DIR")]
    idirafter: Vec<OsString>,
    /// Look for the system's headers under this folder
    #[arg(long, value_name = "DIR")]
    sysroot: Option<OsString>,
    /// Do not search the compiler's and the system's folders; also -nostdinc
    #[arg(long)]
    nostdinc: bool,
    /// Include this file first; also -include
    #[arg(long, value_name = "FILE")]
    include: Vec<OsString>,
    /// Take only the macros of this file first; also -imacros
    #[arg(long, value_name = "FILE")]
    imacros: Vec<OsString>,
    /// The compiler to imitate, with its flags [default: `$CC`, else `cc`, else a built-in profile]
    #[arg(long, value_name = "CMD", value_parser = command_line, conflicts_with = "cpp")]
    like: Option<CommandLine>,
    /// Run this preprocessor, such as `cc -E`, in place of the built-in one
    #[arg(long, value_name = "CMD", value_parser = command_line)]
    cpp: Option<CommandLine>,
    /// How long that preprocessor, or the compiler to imitate, may run
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    cpp_timeout: Duration,
    /// Read the file as it is, which is the default for .i
    #[arg(long)]
    preprocessed: bool,
}

/// A program and its arguments, split as a shell would but run without one.
#[derive(Clone, Debug)]
pub struct CommandLine(pub Vec<String>);

pub fn command_line(line: &str) -> Result<CommandLine, &'static str> {
    let words = shlex::split(line).ok_or("a quote is not closed")?;
    if words.is_empty() { Err("the command is empty") } else { Ok(CommandLine(words)) }
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("expected a number of seconds above 0")
}

/// The `-D` and `-U` flags in the order that they were given, since the last one wins.
#[derive(Clone)]
struct Macros(Vec<OsString>);

#[derive(Args)]
struct MacroFlags {
    /// Define a macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    define: Vec<OsString>,
    /// Undefine a macro
    #[arg(short = 'U', value_name = "NAME")]
    undefine: Vec<OsString>,
}

impl Args for Macros {
    fn augment_args(command: clap::Command) -> clap::Command {
        MacroFlags::augment_args(command)
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        MacroFlags::augment_args_for_update(command)
    }
}

impl FromArgMatches for Macros {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Macros, clap::Error> {
        let MacroFlags { define, undefine } = MacroFlags::from_arg_matches(matches)?;
        let mut flags = Vec::new();
        for (id, flag, values) in [("define", "-D", define), ("undefine", "-U", undefine)] {
            flags.extend(
                matches.indices_of(id).into_iter().flatten().zip(values.iter().map(|value| joined(flag, value))),
            );
        }
        flags.sort_unstable();
        Ok(Macros(flags.into_iter().map(|(_, flag)| flag).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Macros::from_arg_matches(matches).map(|macros| *self = macros)
    }
}

/// Gives a second dash to the long flags that compilers spell with one, as in `-isystem DIR` or
/// `-isystemDIR`, which would otherwise be read as short flags.
pub fn with_double_dashes(words: impl Iterator<Item = OsString>) -> impl Iterator<Item = OsString> {
    const FLAGS: [&str; 6] = ["-isystem", "-iquote", "-idirafter", "-imacros", "-include", "-nostdinc"];
    let mut are_operands = false;
    words.map(move |word| {
        are_operands |= word == "--";
        let text = word.to_str().filter(|_| !are_operands).unwrap_or_default();
        match FLAGS.iter().find_map(|flag| Some((flag, text.strip_prefix(flag)?))) {
            Some((flag, "")) => format!("-{flag}").into(),
            Some((flag, value)) => format!("-{flag}={value}").into(),
            None => word,
        }
    })
}

fn joined(flag: &str, value: &OsString) -> OsString {
    let mut joined = OsString::from(flag);
    joined.push(value);
    joined
}

impl Reading {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        (options.standard, options.follows_suffix) = (self.std.unwrap_or_default(), self.std.is_none());
        (options.target, options.encoding) = (self.target, self.encoding);
        options.pedantic = self.pedantic;
        options.engine = self.engine.unwrap_or_default();
        options.atomic_permissive = self.atomic_permissive;
        options.c99_scoping = self.c99_scoping;
        options.ms_extensions = self.ms_extensions;
        options.infer_types = self.infer_types;
        let preprocessor = &mut options.preprocessor;
        preprocessor.skip = self.preprocessed;
        preprocessor.timeout = self.cpp_timeout;
        preprocessor.command.extend(self.cpp.iter().flat_map(|line| &line.0).map(OsString::from));
        preprocessor.arguments.extend(self.folders.iter().map(|folder| joined("-I", folder)));
        preprocessor.arguments.extend(self.macros.0.iter().cloned());
        for (flag, values) in [
            ("-iquote", &self.iquote),
            ("-isystem", &self.isystem),
            ("-idirafter", &self.idirafter),
            ("-imacros", &self.imacros),
            ("-include", &self.include),
        ] {
            preprocessor.arguments.extend(values.iter().flat_map(|value| [flag.into(), value.clone()]));
        }
        preprocessor.arguments.extend(self.sysroot.iter().map(|folder| joined("--sysroot=", folder)));
        preprocessor.arguments.extend(self.nostdinc.then(|| "-nostdinc".into()));
        preprocessor.like.extend(self.like.iter().flat_map(|line| &line.0).map(OsString::from));
        options
    }

    /// The options for the one file of a command.
    pub fn options_for(&self, path: &Path) -> Options {
        let mut options = self.options();
        follow_suffix(&mut options, path);
        options
    }

    /// The same for a command that reads no C++.
    pub fn options_for_c(&self, path: &Path, command: &str) -> io::Result<Options> {
        let options = self.options_for(path);
        let refusal = || io::Error::other(format!("`{command}` is for C only, and this is read as C++"));
        if options.standard.is_cxx() { Err(refusal()) } else { Ok(options) }
    }

    /// Parses the one file of a command, with hints in its errors, and says what was inferred.
    pub fn parse(&self, path: &Path) -> io::Result<Result<AnyTree, Error>> {
        let mut options = self.options_for(path);
        options.hints = true;
        let result = AnyTree::parse(input(path)?, &options);
        _ = io::stderr().write_all(AnyTree::notes(&result).as_bytes());
        Ok(result)
    }
}
