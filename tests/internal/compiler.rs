//! Flags are read as gcc reads them, and a compiler is asked once and then remembered.

use std::ffi::OsString;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use crate::syntax::compiler::{BUILT_IN_FOLDER, Environment, Family, Imitation, Profiles, Setup, setup_in};
use crate::{Options, Standard};

/// A folder to work in, with a cache of its own.
pub struct Bench {
    folder: tempfile::TempDir,
    pub environment: Environment,
}

impl Bench {
    pub fn new() -> Bench {
        let folder = tempfile::tempdir().unwrap();
        let (path, cache) = (std::env::var_os("PATH").unwrap(), Some(folder.path().join("cache")));
        Bench { folder, environment: Environment { path, cache, ..Environment::default() } }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Makes `$CC` a script that logs its arguments, runs `body`, and then runs gcc.
    fn stand_in(&mut self, body: &str) {
        let script = format!("#!/bin/sh\necho \"$*\" >> '{}'\n{body}\nexec gcc \"$@\"\n", self.path("log").display());
        // Another thread's child could inherit a file that is open for writing, and then it would not run.
        fs::write(self.path("script"), script).unwrap();
        assert!(Command::new("cp").args([self.path("script"), self.path("cc")]).status().unwrap().success());
        fs::set_permissions(self.path("cc"), fs::Permissions::from_mode(0o755)).unwrap();
        self.environment.cc = self.path("cc").into();
    }

    fn runs(&self) -> Vec<String> {
        fs::read_to_string(self.path("log")).unwrap_or_default().lines().map(Into::into).collect()
    }

    fn options(&self, like: &str, arguments: &str) -> Options {
        let mut options = Options::default();
        (options.preprocessor.like, options.preprocessor.arguments) = (words(like), words(arguments));
        options.preprocessor.directory = Some(self.path(""));
        options
    }

    /// Sets up as a new process would.
    fn attempt(&self, options: &Options) -> Result<Setup, String> {
        setup_in(options, &self.environment, &Profiles::default())
    }

    fn has_trigraphs(&self, like: &str, arguments: &str) -> bool {
        let options = self.options(like, arguments);
        Imitation::new(&options, &self.environment, &Profiles::default()).unwrap().dialect(&options).unwrap().trigraphs
    }

    pub fn setup(&self, like: &str, arguments: &str) -> Setup {
        self.attempt(&self.options(like, arguments)).unwrap()
    }

    /// The standard output and standard error of a command that must succeed.
    pub fn run(&self, line: &str) -> (String, String) {
        let words = words(line);
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).current_dir(self.path("")).env("LC_ALL", "C");
        command.env("CPATH", &self.environment.cpath).env("C_INCLUDE_PATH", &self.environment.c_include_path);
        let output = command.output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(output.status.success(), "{line}\n{stderr}");
        (stdout, stderr)
    }
}

fn words(line: &str) -> Vec<OsString> {
    shlex::split(line).unwrap().into_iter().map(Into::into).collect()
}

pub fn predefined(setup: &Setup) -> &str {
    str::from_utf8(&setup.profile.predefined).unwrap()
}

fn folders(setup: &Setup) -> Vec<&str> {
    setup.folders.iter().map(|folder| folder.path.to_str().unwrap()).collect()
}

fn answer(setup: &Setup, operator: &str, operand: &str) -> String {
    setup.profile.answer(operator, operand, b"").unwrap().to_string()
}

/// Checks a profile's macros, with those of its pre-included header, against `-dM`.
fn assert_same_macros(bench: &Bench, like: &str) -> Setup {
    let setup = bench.setup(like, "");
    fs::write(bench.path("empty.c"), "").unwrap();
    let (theirs, _) = bench.run(&format!("{like} -E -dM empty.c"));
    let header = setup.profile.preinclude.iter().map(|name| fs::read_to_string(Path::new("/usr/include").join(name)));
    let header: String = header.map(Result::unwrap).collect();
    let header: Vec<_> = header.split("define").skip(1).filter_map(|rest| rest.split_whitespace().next()).collect();
    let header: Vec<_> = header.into_iter().filter(|name| name.contains("_STDC_")).collect();
    let is_from_header = |line: &str| header.contains(&line.split(' ').nth(1).unwrap());
    let mut theirs: Vec<_> =
        theirs.lines().filter(|line| !is_from_header(line) && !line.contains("BASE_FILE")).collect();
    let mut ours: Vec<_> = predefined(&setup).lines().collect();
    theirs.sort_unstable();
    ours.sort_unstable();
    assert_eq!(ours, theirs, "{like}");
    setup
}

#[test]
fn the_profile_of_gcc_is_what_gcc_says() {
    let bench = Bench::new();
    for like in ["gcc -std=c89 -pedantic-errors -O2", "gcc -std=gnu11 -undef", "gcc -std=c99 -ffreestanding -g3"] {
        let setup = assert_same_macros(&bench, like);
        assert_eq!(setup.profile.family, Family::Gcc);
        assert_eq!(setup.profile.preinclude.is_some(), !like.contains("freestanding"));
        assert_eq!(bench.has_trigraphs(like, ""), !like.contains("gnu"));
        assert_eq!(answer(&setup, "__has_attribute", "__cold__"), "1");
        assert_eq!(answer(&setup, "__has_builtin", "__builtin_assume"), "0");
        assert!(answer(&setup, "__has_c_attribute", "deprecated").starts_with("20"));
        assert!(setup.profile.operators.contains(&"__COUNTER__".into()));
        assert!(setup.profile.answer("__has_warning", "\"-Wall\"", b"").is_err());
    }
}

#[test]
#[ignore = "needs clang-19"]
fn the_profile_of_clang_is_what_clang_says() {
    let bench = Bench::new();
    let setup = assert_same_macros(&bench, "clang-19 -std=gnu17 -target aarch64-linux-gnu");
    assert_eq!((setup.profile.family, &setup.profile.preinclude), (Family::Clang, &None));
    for (operator, operand, expected) in [
        ("__has_c_attribute", "deprecated", "201904L"),
        ("__has_feature", "c_atomic", "1"),
        ("__has_warning", "\"-Wvla\"", "1"),
        ("__has_builtin", "__is_target_arch", "1"),
        ("__is_target_arch", "aarch64", "1"),
        ("__is_target_os", "linux", "1"),
        ("__is_identifier", "while", "0"),
        ("__is_identifier", "12", "0"),
    ] {
        assert_eq!(answer(&setup, operator, operand), expected, "{operator}({operand})");
    }
    assert!(setup.profile.answer("__has_attribute", "gnu::cold", b"").is_err());
    let setup = bench.setup("clang-19", "-undef -fno-such-flag -Ia//");
    assert_eq!((setup.profile.family, folders(&setup)[0]), (Family::Clang, "a"));
}

#[test]
#[ignore = "needs tcc and musl-gcc"]
fn tcc_and_a_wrapper_of_gcc_have_profiles() {
    let bench = Bench::new();
    let tcc = assert_same_macros(&bench, "tcc");
    assert_eq!(tcc.profile.family, Family::Other);
    assert!(folders(&tcc)[0].contains("tcc") && folders(&tcc).contains(&"/usr/include"));
    assert!(tcc.profile.operators.contains(&"__BASE_FILE__".into()));
    let bare = bench.setup("tcc", "-undef -nostdinc");
    assert!(bare.folders.is_empty() && !predefined(&bare).contains("__linux__"));
    assert!(folders(&assert_same_macros(&bench, "musl-gcc -std=gnu17"))[0].contains("musl"));
}

#[test]
fn the_search_path_is_that_of_gcc() {
    let mut bench = Bench::new();
    for name in ["a", "b", "c", "d", "root/inc", "root/usr/include"] {
        fs::create_dir_all(bench.path(name)).unwrap();
    }
    std::os::unix::fs::symlink("a", bench.path("link")).unwrap();
    fs::write(bench.path("empty.c"), "").unwrap();
    for (flags, cpath, c_include_path) in [
        ("", "", ""),
        ("-idirafter d -isystem c -I b/ -iquote a", "", ""),
        ("-Ia -Ilink -I./a -Ib -isystem b -I/usr/include -isystem /usr/include/", "", ""),
        ("-iquote a -iquote b -Ia -iquote c -idirafter c", "", ""),
        ("-iquote b -iquote a -Ia -nostdinc", "", ""),
        ("-Wp,-Ia -Ib -isystemc", ":a", "d"),
        ("--sysroot=root -I=/inc -isystem '$SYSROOT/usr'", "", ""),
        ("--sysroot a -isysroot root -I=/inc", "", ""),
        ("--include-directory=a --include-directory-after b -iprefix root/ -iwithprefixbefore inc", "", ""),
    ] {
        (bench.environment.cpath, bench.environment.c_include_path) = (cpath.into(), c_include_path.into());
        let (_, said) = bench.run(&format!("gcc -E -v {flags} empty.c"));
        let lists = said.split("search starts here:\n").skip(1);
        let lists: Vec<Vec<_>> =
            lists.map(|list| list.lines().map_while(|line| line.strip_prefix(' ')).collect()).collect();
        let setup = bench.setup("gcc", flags);
        assert_eq!((folders(&setup), setup.first_angled), (lists.concat(), lists[0].len()), "{flags}");
    }
}

#[test]
fn with_no_compiler_the_built_in_folders_follow_the_users_even_if_those_are_not_on_disk() {
    let mut bench = Bench::new();
    bench.environment.path.clear();
    let setup = bench.setup("", "-Imemory -I./memory/ -isystem other --sysroot=/root/");
    assert_eq!(folders(&setup)[..4], ["memory", "other", BUILT_IN_FOLDER, "/root/usr/local/include"]);
    assert_eq!(setup.folders.iter().position(|folder| folder.is_system), Some(1));
    assert!(bench.setup("", "-nostdinc").folders.is_empty());
}

#[test]
fn macros_and_files_of_the_command_line_keep_their_order() {
    let bench = Bench::new();
    fs::write(bench.path("flags"), "-DF --imacros=m.h").unwrap();
    let flags = "-Wp,-DLAST,-MD,x.d -D 'B(x)=x=1' -UA '-DC=1\n#error' --define-macro=D= '-DE=\\' @flags \
        -include a.h --include=b.h -trigraphs";
    let setup = bench.setup("gcc -DA", flags);
    let expected = "#define A 1\n#define B(x) x=1\n#undef A\n#define C 1\n#define D \n#define E \\/**/\n\
        #define F 1\n#define LAST 1\n";
    assert_eq!(str::from_utf8(&setup.command_line).unwrap(), expected);
    assert_eq!(setup.includes, ["a.h", "b.h"].map(PathBuf::from));
    assert_eq!((setup.macro_files, bench.has_trigraphs("gcc -DA", flags)), (vec!["m.h".into()], true));
    assert_eq!(bench.attempt(&bench.options("gcc", "-I")).unwrap_err(), "the flag `-I` needs a value");
    fs::write(bench.path("flags"), "@flags").unwrap();
    assert!(bench.attempt(&bench.options("gcc", "@flags")).unwrap_err().contains("limit"));
}

#[test]
fn a_compiler_is_asked_once_until_it_or_its_flags_change() {
    let mut bench = Bench::new();
    bench.stand_in("");
    let first = bench.setup("", "-O2 -DA -Ia -o out -MD -MF x.d -c -P -dM -save-temps -Werror");
    let second = bench.setup("", "-DB -O2 -isystem b -include c.h");
    assert_eq!(answer(&second, "__has_builtin", "__builtin_expect"), "1");
    assert_eq!(predefined(&first), predefined(&second));
    assert_eq!(
        (&first.profile.operators, &first.profile.preinclude),
        (&second.profile.operators, &second.profile.preinclude)
    );
    assert_eq!(bench.runs().len(), 1);
    assert!(bench.runs()[0].starts_with("-O2 -std=gnu17 -E -dD -v /"));
    assert!(!predefined(&bench.setup("", "")).contains("__OPTIMIZE__"));
    bench.stand_in("set -- -DNEWER \"$@\"");
    assert!(predefined(&bench.setup("", "")).contains("NEWER"));
    assert_eq!(bench.runs().len(), 3);
}

#[test]
fn a_system_folder_is_spelled_as_gcc_spells_it_in_file_names() {
    let bench = Bench::new();
    fs::create_dir(bench.path("a")).unwrap();
    fs::write(bench.path("a/name.h"), "__FILE__").unwrap();
    fs::write(bench.path("main.c"), "#include <name.h>").unwrap();
    for flag in ["-I", "-isystem"] {
        let flags = format!("{flag} '{}'", bench.path("a/../a").display());
        let expected = format!("\"{}/name.h\"", folders(&bench.setup("gcc", &flags))[0]);
        assert_eq!(bench.run(&format!("gcc -E -P {flags} main.c")).0.trim(), expected);
    }
}

#[test]
fn a_system_folder_that_appears_later_is_found() {
    let bench = Bench::new();
    assert!(!folders(&bench.setup("gcc", "--sysroot=root")).iter().any(|path| path.ends_with("root/usr/include")));
    fs::create_dir_all(bench.path("root/usr/include")).unwrap();
    assert!(folders(&bench.setup("gcc", "--sysroot=root")).iter().any(|path| path.ends_with("root/usr/include")));
}

#[test]
fn threads_share_one_run_even_with_no_cache() {
    let mut bench = Bench::new();
    bench.stand_in("");
    bench.environment.cache = None;
    let (options, profiles) = (bench.options("", ""), Profiles::default());
    std::thread::scope(|scope| {
        for _ in 0..4 {
            scope.spawn(|| answer(&setup_in(&options, &bench.environment, &profiles).unwrap(), "__has_builtin", "cos"));
        }
    });
    assert_eq!(bench.runs().len(), 2);
}

#[test]
fn a_damaged_or_unwritable_cache_costs_only_a_run() {
    let mut bench = Bench::new();
    bench.stand_in("");
    let expected = predefined(&bench.setup("", "")).to_string();
    let file = fs::read_dir(bench.path("cache")).unwrap().next().unwrap().unwrap().path();
    let whole = fs::read(&file).unwrap();
    let mut altered = whole.clone();
    altered[memchr::memmem::find(&whole, b"__GNUC__").unwrap()] = b'x';
    for damaged in [&altered[..], &whole[..whole.len() / 2], b""] {
        fs::write(&file, damaged).unwrap();
        assert_eq!(predefined(&bench.setup("", "")), expected);
        assert_eq!(fs::read(&file).unwrap(), whole);
    }
    bench.environment.cache = Some(file.join("below-a-file"));
    assert_eq!(predefined(&bench.setup("", "")), expected);
    assert_eq!(bench.runs().len(), 5);
}

#[test]
fn new_operands_are_asked_in_one_batch_and_stored() {
    let mut bench = Bench::new();
    bench.stand_in("");
    let text =
        b"__has_attribute(_Pragma) __has_attribute(1) __has_attribute(__LINE__) MY_HAS_BUILTIN ( __builtin_cos ) \
        __has_attribute(linux) __has_attribute(gnu :: cold) __has_builtin(nothing) __has_builtin(";
    assert_eq!(&*bench.setup("", "").profile.answer("__has_builtin", "__builtin_sin", text).unwrap(), "1");
    let later = bench.setup("", "");
    assert_eq!(answer(&later, "__has_builtin", "__builtin_cos"), "1");
    assert_eq!(answer(&later, "__has_builtin", "nothing"), "0");
    assert_eq!(answer(&later, "__has_attribute", "linux"), "0");
    assert_eq!(answer(&later, "__has_attribute", "gnu::cold"), "1");
    assert_eq!(bench.runs().len(), 2);
    assert!(later.profile.answer("__has_attribute", "_Pragma", text).unwrap_err().contains("does not take"));
}

#[test]
fn an_operand_cannot_put_other_text_into_a_query() {
    let mut bench = Bench::new();
    bench.stand_in(&format!("for last; do :; done; cp \"$last\" '{}'", bench.path("query").display()));
    let profile = bench.setup("", "").profile;
    for operand in ["a)\n#include <marker>\n(", "marker/*", "marker\\", "a::b::marker", ""] {
        assert!(profile.answer("__has_attribute", operand, b"").is_err());
    }
    assert_eq!(bench.runs().len(), 1);
    profile.answer("__has_builtin", "novel", b"__has_builtin(a\n#include <marker>\n) __has_builtin(marker/*)").unwrap();
    let query = fs::read_to_string(bench.path("query")).unwrap();
    assert!(query.contains("novel") && !query.contains("marker"));
}

#[test]
fn flags_that_a_compiler_lacks_give_way_unless_they_are_its_own() {
    let mut bench = Bench::new();
    bench.stand_in("case \"$*\" in *-std=gnu17*|*-std=c*) exit 1;; esac");
    let setup = bench.setup("", "-mno-such-flag -O2");
    assert!(predefined(&setup).contains("201112L") && predefined(&setup).contains("__OPTIMIZE__"));
    assert_eq!(answer(&setup, "__has_builtin", "cos"), "1");
    let options = Options { standard: Standard::C23, ..bench.options("", "") };
    assert!(!predefined(&bench.attempt(&options).unwrap()).contains("__STRICT_ANSI__"));
    let message = bench.attempt(&bench.options("gcc -mno-such-flag", "")).unwrap_err();
    assert!(message.contains("-mno-such-flag") && message.contains("--like"), "{message}");
}

#[test]
fn a_named_compiler_that_does_not_work_is_an_error() {
    let mut bench = Bench::new();
    for like in ["no-such-compiler", "./no/such", "true", "false"] {
        let message = bench.attempt(&bench.options(like, "")).unwrap_err();
        assert!(message.contains(like) && message.contains("--like"), "{message}");
    }
    bench.stand_in("sleep 60");
    let mut options = bench.options("", "");
    options.preprocessor.timeout = Duration::from_millis(100);
    assert!(bench.attempt(&options).unwrap_err().contains("limit of 0.1 seconds"));
    bench.environment.cc = "'gcc".into();
    assert!(bench.attempt(&options).unwrap_err().contains("$CC"));
}
