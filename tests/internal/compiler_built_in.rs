//! The built-in profile and our own headers say what gcc and its headers say.

use std::collections::BTreeMap;
use std::fs;

use super::compiler::{Bench, predefined};
use crate::syntax::compiler::{BUILT_IN_FOLDER, built_in_header};

const INCLUDE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/include");

fn without_compiler() -> Bench {
    let mut bench = Bench::new();
    bench.environment.path.clear();
    bench
}

/// The command for gcc with the built-in profile's macros and folders in place of its own.
fn disguised_gcc(bench: &Bench, flags: &str) -> String {
    let setup = bench.setup("", flags);
    let lines = predefined(&setup).lines().filter(|line| !line.starts_with("#define __STDC"));
    fs::write(bench.path("predefined.h"), lines.collect::<Vec<_>>().join("\n") + "\n").unwrap();
    let folders = setup.folders.iter().map(|folder| folder.path.to_str().unwrap().replace(BUILT_IN_FOLDER, INCLUDE));
    let folders: String = folders.map(|folder| format!(" -isystem '{folder}'")).collect();
    format!("gcc {flags} -undef -nostdinc -include predefined.h{folders}")
}

fn table(lines: &str) -> BTreeMap<&str, &str> {
    lines.lines().filter_map(|line| line.strip_prefix("#define ")?.split_once(' ')).collect()
}

#[test]
fn the_predefined_macros_have_the_values_of_gcc() {
    let bench = without_compiler();
    fs::write(bench.path("empty.c"), "").unwrap();
    for flags in [
        "-std=gnu17",
        "-std=gnu17 -m32",
        "-std=c89 -Os -pthread -fpic",
        "-std=c99 -O2 -O0 -funsigned-char -fshort-wchar -fPIE",
        "-std=gnu99 -Ofast -ffreestanding",
        "-std=c11 -undef",
    ] {
        let (setup, (theirs, _)) =
            (bench.setup("", flags), bench.run(&format!("gcc {flags} -nostdinc -E -dM empty.c")));
        let (ours, theirs) = (table(predefined(&setup)), table(&theirs));
        let is_versioned = |name: &str| {
            ["__GNUC__", "__GNUC_MINOR__", "__GNUC_PATCHLEVEL__", "__VERSION__"].contains(&name)
                || name.contains("EMBED")
                || name.contains("IEC_60559")
        };
        for (name, value) in ours.iter().filter(|(name, _)| !is_versioned(name)) {
            assert_eq!(theirs.get(name), Some(value), "{name} with {flags}");
        }
        let describes_type =
            |name: &str| ["_TYPE__", "_MAX__", "_WIDTH__", "SIZEOF"].iter().any(|part| name.contains(part));
        let is_optional =
            |name: &str| ["__DEC", "__BFLT", "__FLT16", "__CHAR8"].iter().any(|start| name.starts_with(start));
        for name in theirs.keys().filter(|name| describes_type(name) && !is_optional(name)) {
            assert!(ours.contains_key(name), "{name} with {flags}");
        }
        assert!(!ours.contains_key("__SSE2__"));
    }
}

#[test]
fn the_constants_of_our_headers_have_the_values_and_types_of_gccs() {
    let bench = without_compiler();
    let includes = "#include <limits.h>\n#include <stdint.h>\n#include <float.h>\n";
    fs::write(bench.path("includes.c"), includes).unwrap();
    // Gcc's <limits.h> includes the C library's even in a freestanding program, so it gets an empty one.
    fs::create_dir_all(bench.path("bare/usr/include")).unwrap();
    fs::write(bench.path("bare/usr/include/limits.h"), "").unwrap();
    for flags in [
        "-std=gnu17 -D_GNU_SOURCE",
        "-std=c89",
        "-std=c2x -ffreestanding --sysroot=bare",
        "-std=c11 -ffreestanding --sysroot=bare -m32",
    ] {
        let (macros, _) = bench.run(&format!("gcc {flags} -E -dM includes.c"));
        let is_constant = |name: &&str| {
            ["_MAX", "_MIN", "_WIDTH", "_DIG", "_EXP", "_EPSILON", "_BIT"].iter().any(|end| name.ends_with(end))
                && !["_", "DEC32", "DEC64", "DEC128", "BITINT", "PTHREAD"].iter().any(|start| name.starts_with(start))
        };
        let names: Vec<_> = table(&macros).into_keys().filter(is_constant).collect();
        assert!(names.len() > 80);
        // An object that is initialized with a constant shows its value and size in the assembly.
        let objects: String = names.iter().map(|name| format!("__typeof__({name}) is_{name} = {name};\n")).collect();
        fs::write(bench.path("values.c"), [includes, &objects].concat()).unwrap();
        let assembly = |gcc: &str| bench.run(&format!("{gcc} -S -o - values.c")).0;
        let (ours, theirs) = (assembly(&disguised_gcc(&bench, flags)), assembly(&format!("gcc {flags}")));
        for (ours, theirs) in ours.split(".globl").zip(theirs.split(".globl")) {
            assert_eq!(ours, theirs, "{flags}");
        }
    }
}

#[test]
fn our_headers_work_with_those_of_the_c_library() {
    let bench = without_compiler();
    let mut text = "#include <stdio.h>\n#if defined offsetof || defined va_arg\n#error\n#endif\n\
        #include <wchar.h>\n#include <stdlib.h>\n#include <inttypes.h>\n#include <pthread.h>\n"
        .to_string();
    for file in fs::read_dir(INCLUDE).unwrap().map(Result::unwrap).filter(|entry| entry.path().is_file()) {
        let name = file.file_name().into_string().unwrap();
        assert_eq!(built_in_header(&name).unwrap(), fs::read_to_string(file.path()).unwrap());
        text += &format!("#include <{name}>\n#include <{name}>\n");
    }
    text += "struct pair { int a, b; };
        _Atomic struct pair both; atomic_int count = ATOMIC_VAR_INIT(1); atomic_flag flag = ATOMIC_FLAG_INIT;
        alignas(max_align_t) char path[PATH_MAX + offsetof(struct pair, b)];
        noreturn void stop(ptrdiff_t, wint_t);
        bool f(struct pair p, ...) {
            va_list list; va_start(list, p); int n = va_arg(list, int); va_end(list);
            atomic_init(&count, 0); atomic_store(&both, p); p = atomic_exchange(&both, atomic_load(&both));
            atomic_flag_clear(&flag);
            return atomic_compare_exchange_weak(&both, &p, p) and ckd_add(&n, n, atomic_fetch_add(&count, 1));
        }\n";
    fs::write(bench.path("all.c"), text).unwrap();
    let gcc = disguised_gcc(&bench, "-std=gnu17 -O2");
    bench.run(&format!("{gcc} -fsyntax-only -Wall -Wsystem-headers -Werror all.c"));
    crate::parse(bench.run(&format!("{gcc} -E all.c")).0, &Default::default()).unwrap();
}

#[test]
fn the_built_in_profile_claims_only_what_gcc_has() {
    let (ours, theirs) = (without_compiler().setup("", "").profile, Bench::new().setup("gcc", "").profile);
    for (operator, operand, is_known) in [
        ("__has_builtin", "__builtin_umulll_overflow", true),
        ("__has_builtin", "__builtin_assume", false),
        ("__has_attribute", "__nonnull__", true),
        ("__has_attribute", "overloadable", false),
        ("__has_c_attribute", "nodiscard", true),
        ("__has_c_attribute", "cold", false),
        ("__has_c_attribute", "__gnu__::cold", true),
        ("__has_c_attribute", "clang::cold", false),
    ] {
        for profile in [&ours, &theirs] {
            assert_eq!(&*profile.answer(operator, operand, b"").unwrap() != "0", is_known, "{operator}({operand})");
        }
    }
}
