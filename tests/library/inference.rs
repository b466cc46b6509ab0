use cforest::{Engine, Options, Role, Tree};

use crate::common::{cforest, real, run};
use crate::real_tree;

pub fn inferring() -> Options {
    let mut options = Options::default();
    (options.infer_types, options.cross_check) = (true, true);
    options
}

#[test]
fn evidence_decides_and_else_a_preference() {
    for (text, expected) in [
        ("int y = (T) - 1; T x;", "T type evidence"),
        ("int y = (a) - 1, z = a;", "a value evidence"),
        ("int y = (size_t) - 1;", "size_t type library"),
        ("int y = (a) - 1, z = (t)-1, w = (MAX)-1;", "a value guess, t type guess, MAX value guess"),
        ("void f(int x) { T * p; g(x); U (*h)(int); }", "T type guess, g value guess, U type evidence"),
        ("void f(T); int g(a) { return sizeof (U); }", "T type guess, U type guess"),
        ("typedef int U; void f(void) { T (*p[1])(U); }", "T type evidence"),
        ("void f(int p) { T (*g)(A, B); (U)*p; }", "T type guess, A type guess, B type guess, U type guess"),
        // Only uses that have no declaration count.
        ("void f(int list) { list++; } void g(void) { list * p; }", "list type guess"),
        ("void f(void) { typedef int n; n a; } int g(void) { return n + 1; }", "n value evidence"),
        ("int g(void) { return clock_t++; }", "clock_t value evidence"),
    ] {
        for &engine in Engine::ALL {
            let mut options = inferring();
            options.engine = engine;
            let tree = cforest::parse(text, &options).unwrap_or_else(|error| panic!("{text}: {error}"));
            let said = tree.inferred().map(|it| {
                format!("{} {} {}", it.first.name(), if it.is_type { "type" } else { "value" }, it.basis.name())
            });
            assert_eq!(said.collect::<Vec<_>>().join(", "), expected, "{text}");
        }
    }
}

#[test]
fn nothing_is_guessed_without_the_flag() {
    assert_eq!(run(&["names", "-"], "size_t n;").0, 1);
    assert_eq!(run(&["names", "-"], "#include \"absent.h\"\n").0, 2);
}

#[test]
fn a_mistake_is_still_an_error_and_the_only_one() {
    let error = cforest::parse("void f(T a) { U *u = 0; g(a) h(); V v; } W w;", &inferring()).unwrap_err();
    assert_eq!(error.diagnostics().len(), 1, "{error}");
}

#[test]
fn headers_that_are_missing_are_skipped_and_the_others_read() {
    let folder = tempfile::tempdir().unwrap();
    let absolute = folder.path().join("gone/absolute.h");
    let text = format!(
        "#include <stddef.h>\n#include <lib/absent.h>\n#include \"../up.h\"\n#include {absolute:?}\n#include \"here.h\"\n\
         #ifndef CONFIGURED\n#error no\n#endif\nWidget *make(size_t n) {{ Pool * p; return NEW; }}\n"
    );
    std::fs::write(folder.path().join("a.c"), text).unwrap();
    std::fs::write(folder.path().join("here.h"), "#include \"nested.h\"\n#define NEW (Widget)(n)\n").unwrap();
    let output = cforest().args(["names", "--infer-types", "a.c"]).current_dir(&folder).assert().success();
    let [out, notes] =
        [&output.get_output().stdout, &output.get_output().stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(out.contains("a.c:9:1\tWidget\ttype\t-\n") && out.contains("a.c:9:33\tp\tvalue-decl"), "{out}");
    let skipped = format!("lib/absent.h, ../up.h, {}, nested.h", absolute.display());
    assert_eq!(
        notes,
        format!(
            "note: a.c:7:1: #error no\nnote: skipped headers that were not found: {skipped}\nnote: inferred to be types: Widget\nnote: guessed to be types: Pool\n"
        )
    );
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 2);
}

/// The text with spaces for the external declarations that system headers gave.
fn without_system_headers(tree: &Tree) -> (Vec<u8>, Vec<Role>) {
    let (mut text, mut roles) = (tree.text().to_vec(), Vec::new());
    let mut names = tree.names().peekable();
    for node in tree.root().children() {
        let is_system = node.start().file.starts_with("/usr/");
        if is_system {
            let lines = text[node.bytes()].split_mut(|&byte| byte == b'\n');
            lines.filter(|line| !line.starts_with(b"#")).for_each(|line| line.fill(b' '));
        }
        let inside = std::iter::from_fn(|| names.next_if(|name| name.node().bytes().end <= node.bytes().end));
        roles.extend(inside.map(|name| name.role()).filter(|_| !is_system));
    }
    (text, roles)
}

#[test]
#[ignore = "needs corpus/fetch-real"]
fn real_code_has_the_same_roles_without_its_system_headers() {
    let paths = real("gcc/code");
    let wrong = paths.iter().filter_map(|path| {
        let (text, roles) = without_system_headers(&real_tree(path));
        match cforest::parse_named("cut.i", text, &inferring()) {
            Ok(tree) => tree
                .names()
                .zip(roles)
                .find(|(name, role)| name.role() != *role)
                .map(|(name, _)| format!("{} {}", name.location(), name.name())),
            Err(error) => Some(error.diagnostics()[0].to_string()),
        }
    });
    let wrong: Vec<String> = wrong.collect();
    assert!(!paths.is_empty());
    assert!(wrong.is_empty(), "{} of {} units differ: {wrong:#?}", wrong.len(), paths.len());
    println!("all {} units have the same roles", paths.len());
}
