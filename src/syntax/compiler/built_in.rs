//! The profile that needs no compiler. It describes a [`Platform`] as gcc 12 would: a named target, or else the host.

use std::fmt::{Display, Write};
use std::path::{Path, PathBuf};

use super::answers::Answers;
use super::cache::Record;
use super::flags::{Passed, os_string};
use super::floats::{BINARY16, BINARY32, BINARY64, BINARY128, Format};
use super::platform::{Integer, Platform, Rank};
use super::program::Request;
use super::{BUILT_IN_FOLDER, Family, processors};
use crate::syntax::pattern;
use crate::syntax::standard::{Edition, Standard};
use crate::syntax::target::{Machine, System, Target};

const OPERATORS: &str = "__has_builtin __has_attribute __has_c_attribute __has_cpp_attribute __has_include \
    __has_include_next __has_embed __COUNTER__ __FILE_NAME__ __BASE_FILE__ __INCLUDE_LEVEL__ __TIMESTAMP__";

/// A named target has these too, since its headers may be clang's.
const OPERATORS_OF_CLANG: &str = "__has_feature __has_extension __building_module";

/// The flags that the profile follows on every platform, beside `-O`.
const FOLLOWED: &str = "-m32 -m64 -pthread -undef -nostdinc -f{,no-}{signed-char,unsigned-char,short-wchar,fast-math} \
    -f{,no-}{hosted,freestanding,inline,gnu89-inline,pic,PIC,pie,PIE}";

const GCC: &str = "__GNUC__=12 __GNUC_MINOR__=2 __GNUC_PATCHLEVEL__=0 __VERSION__=\"12.2.0\"";

/// The macros that are the same on every platform.
const COMMON: &str = "__CHAR_BIT__=8 \
    __ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __ORDER_PDP_ENDIAN__=3412 __FLT_RADIX__=2 \
    __ATOMIC_RELAXED=0 __ATOMIC_CONSUME=1 __ATOMIC_ACQUIRE=2 __ATOMIC_RELEASE=3 __ATOMIC_ACQ_REL=4 \
    __ATOMIC_SEQ_CST=5 __GCC_ATOMIC_TEST_AND_SET_TRUEVAL __PRAGMA_REDEFINE_EXTNAME __REGISTER_PREFIX__= \
    __GNUC_EXECUTION_CHARSET_NAME=\"UTF-8\"";

pub fn record(request: &Request) -> Record {
    let is_hosted = switch(request, "-fhosted -fno-freestanding", "-ffreestanding -fno-hosted").unwrap_or(true);
    let mut macros = Macros { text: String::with_capacity(16 << 10), platform: platform(request), request };
    macros.standard(is_hosted);
    if !request.has("-undef") {
        macros.list_if(system(request) != Some(System::Msvc), GCC);
        macros.list(COMMON);
        macros.flags();
        macros.machine();
        macros.list(&processor(request).0);
        macros.integers();
        macros.floats();
    }
    Record {
        witnesses: Vec::new(),
        flags: request.flags.iter().filter(|flag| follows(request, flag)).flat_map(|flag| flag.words.clone()).collect(),
        family: Family::Gcc,
        predefined: macros.text.into_bytes(),
        has_preinclude: is_hosted
            && system(request).is_none_or(|system| system == System::Linux)
            && !request.has("-nostdinc"),
        operators: OPERATORS
            .split(' ')
            .chain(OPERATORS_OF_CLANG.split(' ').filter(|_| request.target.is_some()))
            .map(Into::into)
            .collect(),
        folders: folders(request),
        sysroot: None,
        answers: Answers::default(),
    }
}

fn system(request: &Request) -> Option<System> {
    request.target.map(|target| target.system)
}

fn follows(request: &Request, flag: &Passed) -> bool {
    let word = flag.words[0].to_string_lossy();
    FOLLOWED.split_ascii_whitespace().any(|flags| pattern::matches(flags, word.as_bytes()))
        || ["-O", "-isysroot", "--sysroot", "-std="].iter().any(|start| word.starts_with(start))
        || request.target.is_some() && word.starts_with("--target=")
        || processor(request).1.is_some_and(|named| named == word || word == "-mthumb")
}

/// The list of macros for the processor of a target that has such, and the flag that names it, if that is known.
fn processor(request: &Request) -> (String, Option<&str>) {
    let Some(Target { machine, system }) = request.target else { return Default::default() };
    let start = if machine == Machine::Avr { "-mmcu=" } else { "-mcpu=" };
    let flag = request.words().filter_map(|word| word.to_str()).filter(|word| word.starts_with(start)).last();
    let macros = |name: Option<&str>| match machine {
        Machine::Avr => processors::avr(name),
        Machine::Arm => processors::arm(name, system != System::Bare),
        _ => None,
    };
    match flag.and_then(|flag| macros(Some(&flag[start.len()..]))) {
        Some(list) => (list, flag),
        None => (macros(None).unwrap_or_default(), None),
    }
}

pub fn folders(request: &Request) -> Vec<PathBuf> {
    if request.has("-nostdinc") {
        return Vec::new();
    }
    let own = |name: &str| PathBuf::from(format!("{BUILT_IN_FOLDER}/{name}"));
    let intrinsics = platform(request).intrinsics.filter(|_| request.target.is_some());
    let mut folders: Vec<PathBuf> =
        [BUILT_IN_FOLDER.into()].into_iter().chain(intrinsics.map(|it| own(it.1))).collect();
    let sdk = request.steering.iter().find(|(name, _)| *name == "SDKROOT" && system(request) == Some(System::Apple));
    let root = request.sysroot.as_deref().or(sdk.map(|(_, folder)| folder.as_encoded_bytes()));
    let foreign = request.target.filter(|&target| Some(target) != Target::host());
    match (foreign, root) {
        (None, _) => folders.extend(system_folders(root.unwrap_or_default(), platform(request))),
        (Some(_), Some(root)) => {
            folders.extend(system_folders(root, platform(request)));
            folders.push(Path::new(&os_string(root)).join("include"));
        }
        (Some(target), None) => match cross_library(target) {
            // Debian keeps the headers that are the same on every machine in the host's folder.
            Some(library) => folders
                .extend([library].into_iter().chain((target.system == System::Linux).then(|| "/usr/include".into()))),
            None => {
                let multiarch = platform(request).multiarch.map(|name| format!("/usr/include/{name}").into());
                folders.extend(
                    multiarch.into_iter().chain(system_folders(b"", Platform::of(None, None))).chain([own("foreign")]),
                );
            }
        },
    }
    folders
}

fn system_folders(root: &[u8], platform: Platform) -> Vec<PathBuf> {
    let root = root.strip_suffix(b"/").unwrap_or(root);
    let multiarch = platform.multiarch.map(|name| format!("/usr/include/{name}"));
    let system = ["/usr/local/include"].into_iter().chain(multiarch.as_deref()).chain(["/usr/include"]);
    system.map(|folder| os_string(&[root, folder.as_bytes()].concat()).into()).collect()
}

/// The headers of a target's C library, where distributions install them.
fn cross_library(target: Target) -> Option<PathBuf> {
    let places = [("/usr", "include"), ("/usr/lib", "include"), ("/usr", "sys-root/mingw/include")];
    let folders = places.into_iter().map(|(above, below)| PathBuf::from(format!("{above}/{target}/{below}")));
    folders.into_iter().find(|folder| folder.join("stdio.h").is_file())
}

fn platform(request: &Request) -> Platform {
    let pointer_size = switch(request, "-m64", "-m32").map(|is_wide| if is_wide { 8 } else { 4 });
    let mut platform = Platform::of(request.target, pointer_size);
    let is_signed = switch(request, "-fsigned-char -fno-unsigned-char", "-funsigned-char -fno-signed-char");
    platform.is_char_signed = is_signed.unwrap_or(platform.is_char_signed);
    if switch(request, "-fshort-wchar", "-fno-short-wchar") == Some(true) {
        platform.wchar = Integer::Unsigned(Rank::Short);
    }
    platform
}

/// Whether the last flag that is in one of two lists is in the first.
fn switch(request: &Request, on: &str, off: &str) -> Option<bool> {
    let among = |list: &str, word: &std::ffi::OsStr| list.split(' ').any(|flag| word == flag);
    request.words().filter(|word| among(on, word) || among(off, word)).last().map(|word| among(on, word))
}

struct Macros<'a> {
    text: String,
    platform: Platform,
    request: &'a Request,
}

impl Macros<'_> {
    fn define(&mut self, name: impl Display, value: impl Display) {
        _ = writeln!(self.text, "#define {name} {value}");
    }

    /// Defines the macros of a list such as a [`Platform`] has.
    fn list(&mut self, list: &str) {
        let words = list.split_ascii_whitespace();
        // The strict dialects leave names such as `linux` to the program.
        let is_gnu = self.request.standard.is_gnu();
        for word in words.filter(|word| is_gnu || word.starts_with('_')) {
            let (name, value) = word.split_once('=').unwrap_or((word, "1"));
            self.define(name, value);
        }
    }

    fn list_if(&mut self, holds: bool, list: &str) {
        self.list(if holds { list } else { "" });
    }

    /// The macros that `-undef` leaves.
    fn standard(&mut self, is_hosted: bool) {
        let standard = self.request.standard;
        self.list_if(system(self.request) != Some(System::Msvc), "__STDC__");
        self.list("__STDC_EMBED_NOT_FOUND__=0 __STDC_EMBED_FOUND__=1 __STDC_EMBED_EMPTY__=2");
        self.define("__STDC_HOSTED__", u8::from(is_hosted));
        let version = match standard {
            Standard::C89 | Standard::Gnu89 => None,
            Standard::C95 => Some("199409L"),
            Standard::C99 | Standard::Gnu99 => Some("199901L"),
            Standard::C11 | Standard::Gnu11 => Some("201112L"),
            Standard::C17 | Standard::Gnu17 => Some("201710L"),
            Standard::C23 | Standard::Gnu23 => Some("202311L"),
            Standard::C2y | Standard::Gnu2y => Some("202500L"),
            Standard::Cxx98 | Standard::Cxx03 | Standard::GnuCxx98 | Standard::GnuCxx03 => None,
        };
        self.list_if(standard.is_cxx(), "__cplusplus=199711L __GNUG__=12 __EXCEPTIONS __GXX_RTTI __GXX_WEAK__");
        self.list_if(standard.is_cxx() && system(self.request).is_none_or(|it| it == System::Linux), "_GNU_SOURCE");
        version.into_iter().for_each(|version| self.define("__STDC_VERSION__", version));
        let has_unicode = standard.edition() >= Edition::C11 || standard == Standard::Gnu99;
        self.list_if(has_unicode, "__STDC_UTF_16__ __STDC_UTF_32__");
    }

    fn flags(&mut self) {
        let request = self.request;
        self.list_if(!request.standard.is_gnu(), "__STRICT_ANSI__");
        let is_old = request.standard.edition() < Edition::C99 || request.has("-fgnu89-inline");
        self.list(if is_old { "__GNUC_GNU_INLINE__" } else { "__GNUC_STDC_INLINE__" });
        let level = request.words().filter_map(|word| word.to_str()?.strip_prefix("-O")).last().unwrap_or("0");
        self.list_if(level != "0", "__OPTIMIZE__");
        self.list_if(level == "s" || level == "z", "__OPTIMIZE_SIZE__");
        self.list_if(level == "0" || request.has("-fno-inline"), "__NO_INLINE__");
        self.list(if switch(request, "-ffast-math", "-fno-fast-math").unwrap_or(level == "fast") {
            "__FAST_MATH__ __NO_MATH_ERRNO__ __FINITE_MATH_ONLY__ __GCC_IEC_559=0 __GCC_IEC_559_COMPLEX=0"
        } else {
            "__FINITE_MATH_ONLY__=0 __GCC_IEC_559=2 __GCC_IEC_559_COMPLEX=2"
        });
        self.list_if(request.has("-pthread"), "_REENTRANT");
        let codes = ["-fpic", "-fPIC", "-fpie", "-fPIE", "-fno-pic", "-fno-PIC", "-fno-pie", "-fno-PIE"];
        self.list(match request.words().filter_map(|word| word.to_str()).filter(|word| codes.contains(word)).last() {
            Some("-fpic") => "__pic__ __PIC__",
            Some("-fPIC") => "__pic__=2 __PIC__=2",
            Some("-fpie") => "__pic__ __PIC__ __pie__ __PIE__",
            Some("-fPIE") => "__pic__=2 __PIC__=2 __pie__=2 __PIE__=2",
            _ => "",
        });
    }

    fn machine(&mut self) {
        let platform = self.platform;
        self.list(platform.machine_macros);
        self.list(platform.system_macros);
        self.list(platform.joint_macros);
        self.list_if(self.request.target.is_some(), platform.intrinsics.map_or("", |it| it.0));
        self.list_if(platform.long_size == 8 && platform.pointer_size == 8, "__LP64__ _LP64");
        self.list_if(platform.pointer_size == 8, "__SIZEOF_INT128__=16");
        self.list_if(!platform.is_char_signed, "__CHAR_UNSIGNED__");
        let order = if platform.is_big_endian { "__ORDER_BIG_ENDIAN__" } else { "__ORDER_LITTLE_ENDIAN__" };
        // clang's headers, which a named target may be given, ask for this.
        self.list_if(self.request.target.is_some() && !platform.is_big_endian, "__LITTLE_ENDIAN__");
        self.define("__BYTE_ORDER__", order);
        self.define("__FLOAT_WORD_ORDER__", order);
        self.define("__BIGGEST_ALIGNMENT__", platform.biggest_alignment);
        self.define("__USER_LABEL_PREFIX__", platform.label_prefix);
        for name in "BOOL CHAR CHAR16_T CHAR32_T WCHAR_T SHORT INT LONG LLONG POINTER".split(' ') {
            self.define(format_args!("__GCC_ATOMIC_{name}_LOCK_FREE"), 2);
        }
        for size in [1, 2, 4, 8] {
            self.define(format_args!("__GCC_HAVE_SYNC_COMPARE_AND_SWAP_{size}"), 1);
        }
    }

    fn integers(&mut self) {
        use Integer::{Signed, Unsigned};
        let platform = self.platform;
        let pointer = platform.rank(platform.pointer_size);
        self.integer("SCHAR", Signed(Rank::Char), "MAX WIDTH");
        self.integer("SHRT", Signed(Rank::Short), "MAX WIDTH");
        self.list("__SIZEOF_SHORT__=2");
        for (name, rank) in [("INT", Rank::Int), ("LONG", Rank::Long), ("LONG_LONG", Rank::LongLong)] {
            self.integer(name, Signed(rank), "MAX WIDTH SIZEOF");
        }
        self.define("__SIZEOF_POINTER__", platform.pointer_size);
        self.integer("SIZE", Unsigned(pointer), "TYPE MAX WIDTH SIZEOF_T");
        self.integer("PTRDIFF", Signed(pointer), "TYPE MAX WIDTH SIZEOF_T");
        self.integer("WCHAR", platform.wchar, "TYPE MAX MIN WIDTH SIZEOF_T");
        self.integer("WINT", platform.wint, "TYPE MAX MIN WIDTH SIZEOF_T");
        self.integer(
            "SIG_ATOMIC",
            Signed(if platform.int_size == 2 { Rank::Char } else { Rank::Int }),
            "TYPE MAX MIN WIDTH",
        );
        self.integer("CHAR16", Unsigned(platform.rank(2)), "TYPE");
        self.integer("CHAR32", Unsigned(platform.rank(4)), "TYPE");
        self.pair("INTPTR", pointer, "TYPE MAX", true);
        self.pair("INTMAX", platform.rank(8), "TYPE MAX C", true);
        for size in [1, 2, 4, 8] {
            let fast = if size == 1 { size } else { platform.fast_size.max(size) };
            self.pair(&format!("INT{}", size * 8), platform.rank(size), "TYPE MAX C", false);
            self.pair(&format!("INT_LEAST{}", size * 8), platform.rank(size), "TYPE MAX", true);
            self.pair(&format!("INT_FAST{}", size * 8), platform.rank(fast), "TYPE MAX", true);
        }
    }

    /// Describes a signed type and its unsigned counterpart.
    fn pair(&mut self, name: &str, rank: Rank, facts: &str, has_width: bool) {
        self.integer(name, Integer::Signed(rank), facts);
        self.integer(&format!("U{name}"), Integer::Unsigned(rank), facts);
        if has_width {
            self.integer(name, Integer::Signed(rank), "WIDTH");
        }
    }

    /// Defines a macro for each of some facts about a type, as `__SIZE_MAX__` for `SIZE` and `MAX`.
    fn integer(&mut self, name: &str, integer: Integer, facts: &str) {
        let (Integer::Signed(rank) | Integer::Unsigned(rank)) = integer;
        let is_signed = matches!(integer, Integer::Signed(_));
        let size = self.platform.size(rank);
        let (signed, unsigned, length) = match rank {
            Rank::Char => ("signed char", "unsigned char", ""),
            Rank::Short => ("short int", "short unsigned int", ""),
            Rank::Int => ("int", "unsigned int", ""),
            Rank::Long => ("long int", "long unsigned int", "L"),
            Rank::LongLong => ("long long int", "long long unsigned int", "LL"),
        };
        // A constant has the type that its own is promoted to.
        let sign = if is_signed || size < self.platform.int_size { "" } else { "U" };
        let max = u64::MAX >> (64 - size * 8 + u32::from(is_signed));
        for fact in facts.split(' ') {
            let text = &mut self.text;
            _ = match fact {
                "TYPE" => writeln!(text, "#define __{name}_TYPE__ {}", if is_signed { signed } else { unsigned }),
                "MAX" => writeln!(text, "#define __{name}_MAX__ {max:#x}{sign}{length}"),
                "MIN" if is_signed => writeln!(text, "#define __{name}_MIN__ (-__{name}_MAX__ - 1)"),
                "MIN" => writeln!(text, "#define __{name}_MIN__ 0{sign}{length}"),
                "WIDTH" => writeln!(text, "#define __{name}_WIDTH__ {}", size * 8),
                "C" if sign.is_empty() && length.is_empty() => writeln!(text, "#define __{name}_C(c) c"),
                "C" => writeln!(text, "#define __{name}_C(c) c ## {sign}{length}"),
                "SIZEOF" => writeln!(text, "#define __SIZEOF_{name}__ {size}"),
                _ => writeln!(text, "#define __SIZEOF_{name}_T__ {size}"),
            };
        }
    }

    fn floats(&mut self) {
        let platform = self.platform;
        self.define("__SIZEOF_FLOAT__", 4);
        self.define("__SIZEOF_DOUBLE__", if platform.double.mant_dig == BINARY32.mant_dig { 4 } else { 8 });
        self.define("__SIZEOF_LONG_DOUBLE__", platform.long_double_size);
        self.define("__FLT_EVAL_METHOD__", platform.evaluation);
        self.define("__FLT_EVAL_METHOD_TS_18661_3__", platform.evaluation);
        self.define("__DECIMAL_DIG__", platform.long_double.decimal_dig);
        self.float("FLT", &BINARY32, "", "F");
        self.float("DBL", platform.double, "((double)", "L)");
        self.float("LDBL", platform.long_double, "", "L");
        self.float("FLT32", &BINARY32, "", "F32");
        self.float("FLT64", &BINARY64, "", "F64");
        self.float("FLT32X", &BINARY64, "", "F32x");
        if platform.has_float16 {
            self.float("FLT16", &BINARY16, "", "F16");
        }
        if let Some(format) = platform.float64x {
            self.float("FLT64X", format, "", "F64x");
            self.float("FLT128", &BINARY128, "", "F128");
        }
    }

    /// Describes a floating type, whose constants are written between `before` and `after`.
    fn float(&mut self, name: &str, format: &Format, before: &str, after: &str) {
        let mut define = |fact: &str, value: &dyn Display| self.define(format_args!("__{name}_{fact}__"), value);
        define("MANT_DIG", &format.mant_dig);
        define("DIG", &format.dig);
        define("DECIMAL_DIG", &format.decimal_dig);
        define("MAX_EXP", &format.max_exp);
        define("MAX_10_EXP", &format.max_10_exp);
        define("MIN_EXP", &format_args!("({})", 3 - format.max_exp));
        define("MIN_10_EXP", &format_args!("({})", format.min_10_exp));
        for fact in ["HAS_DENORM", "HAS_INFINITY", "HAS_QUIET_NAN"] {
            define(fact, &1);
        }
        define("IS_IEC_60559", &2);
        let Format { max, min, epsilon, denorm_min, .. } = format;
        let constants =
            [("MAX", max), ("NORM_MAX", max), ("MIN", min), ("EPSILON", epsilon), ("DENORM_MIN", denorm_min)];
        for (fact, digits) in constants {
            define(fact, &format_args!("{before}{digits}{after}"));
        }
    }
}
