//! What was read before, and on which thread, changes no result.

use std::io;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use cforest::{FileCache, Files, Options};

use crate::workspace::Workspace;
use crate::{with_files, with_flags, with_standard};

const HEADERS: &[(&str, &str)] = &[
    ("guard.h", "#ifndef G\n#define G 1\ntypedef int T;\n#include \"guard.h\"\n#endif\n"),
    (
        "choice.h",
        "#if A == 1\nint one;\n#elif defined A\n#define B(x) x##x\nint B(two);\n#else\nchar *s = \"??!\";\n#endif\n",
    ),
    ("once.h", "#pragma once\nint once = __COUNTER__;\n"),
    ("wrong.h", "#define F(x) x\n#ifdef A\n#define BAD(a, a)\n#endif\nint F(f);\n"),
    ("open.h", "int a;\n#ifdef A\n/*"),
    ("d/h.h", "int d;"),
    ("e/h.h", "int e;"),
];

const TEXTS: &[&str] = &[
    "#include \"guard.h\"\n#include \"guard.h\"\nT a = G;",
    "#define G 2\n#include \"guard.h\"\nint T = G;",
    "#include \"choice.h\"\n#undef A\n#define A 2\n#include \"choice.h\"\nint B(x);",
    "#include \"once.h\"\n#include \"once.h\"\nint B, G, typeof_unqual;",
    "#include \"wrong.h\"\n#define LOOP F(LOOP, 1)\nint LOOP;",
    "#include \"wrong.h\"\nint LOOP, F(F(g));",
    "#include \"open.h\"\n",
    "#pragma GCC poison T once\n#pragma push_macro(\"A\")\n#include \"guard.h\"\n",
    "#pragma pop_macro(\"A\")\n#include <h.h>\nint A;",
    "#define int\n#if 1\n#include \"missing.h\"\n",
];

/// All that can be seen of a parse.
fn outcome(text: &str, options: &Options) -> String {
    let mut json = Vec::new();
    match cforest::parse(text, options) {
        Ok(tree) => tree.write_json(&mut json).map(|()| String::from_utf8(json).unwrap()).unwrap(),
        Err(error) => error.diagnostics().iter().map(|diagnostic| diagnostic.render(false)).collect(),
    }
}

#[test]
fn a_used_cache_gives_what_a_fresh_one_does() {
    let (shared, mut rng) = (with_files(HEADERS), fastrand::Rng::with_seed(1));
    for _ in 0..400 {
        let text = TEXTS[rng.usize(..TEXTS.len())];
        let standard = rng.choice(["gnu17", "c11", "c23"]).unwrap();
        let flags =
            rng.choice(["-Id", "-Ie -DA", "-DA=2 -Id -trigraphs", "-include once.h", "-imacros guard.h"]).unwrap();
        let [used, fresh] = [shared.clone(), with_files(HEADERS)]
            .map(|options| outcome(text, &with_flags(flags, with_standard(standard, options))));
        assert!(
            used == fresh,
            "{standard} {flags}\n{text}\n{:?}",
            used.lines().zip(fresh.lines()).find(|pair| pair.0 != pair.1)
        );
    }
}

#[test]
fn a_cache_reads_a_header_once() {
    struct Counted(Arc<AtomicUsize>);
    impl Files for Counted {
        fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
            self.0.fetch_add(path.ends_with("h.h").into(), Ordering::Relaxed);
            Ok(Vec::new())
        }
    }
    let (reads, mut options) = (Arc::new(AtomicUsize::new(0)), Options::default());
    options.preprocessor.files = Some(FileCache::new(Counted(reads.clone())));
    for _ in 0..3 {
        cforest::parse("#include \"h.h\"\nint a;", &options).unwrap();
    }
    assert_eq!(reads.load(Ordering::Relaxed), 1);
}

#[test]
fn two_threads_give_what_one_does_on_many_files() {
    let workspace = Workspace::with(HEADERS);
    TEXTS.iter().cycle().take(60).enumerate().for_each(|(index, text)| workspace.write(&format!("{index}.c"), text));
    let [one, two] = [1, 2].map(|jobs| workspace.run(&format!("check -Id -j{jobs} .")));
    assert!(one.code == 2 && one.out.contains("error"), "{one:?}");
    assert_eq!((one.code, one.out), (two.code, two.out));
}

#[test]
fn two_threads_give_what_one_does_on_a_large_file() {
    let line = |index| {
        format!("#define N{index} {index}\nT v{index}[] = {{ PAIR(N{index},\n G) }}; char *s{index} = \"a\" S(b);\n")
    };
    let start = format!(
        "#include \"guard.h\"\n#define PAIR(a, b) a, b\n#define S(a) #a\n{}",
        (0..2500).map(line).collect::<String>()
    );
    for end in ["", "int a b;", "#error stop", "int a b;\n#include \"missing.h\"", "int c = PAIR(1"] {
        let [one, two] = [false, true].map(|parallel| {
            let mut options = with_files(HEADERS);
            options.parallel = parallel;
            outcome(&format!("{start}{end}"), &options)
        });
        assert!(one == two, "{end}");
    }
}
