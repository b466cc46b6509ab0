//! Unknown macros under `infer_types`.

use cforest::{ErrorKind, Options, Role, Tree};

use crate::common::run;
use crate::inference::inferring;

fn infer(text: &str) -> Tree {
    cforest::parse(text, &inferring()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Each use of a macro, with the kind of its node.
fn macros(tree: &Tree) -> String {
    let names = tree.names().filter(|name| name.role() == Role::Macro);
    let shown = names.map(|name| format!("{} {}", name.name(), name.node().kind().name().trim_start_matches("Macro")));
    shown.collect::<Vec<_>>().join(", ")
}

const SHAPES: &[(&str, &str)] = &[
    ("static INLINE int f(int a UNUSED);", "INLINE Specifier, UNUSED Specifier"),
    ("API item *make(void) __malloc;", "API Specifier, __malloc Specifier"),
    ("BOOL WINAPI run(void);", "WINAPI Specifier"),
    ("static void __init _start(void) { }", "__init Specifier"),
    ("local int f OF((int a, item *b));", "local Specifier, OF Specifier"),
    ("int f ARGS((int a)) { return 0; }", "ARGS Specifier"),
    ("long n = (__force u32) 1;", "__force Specifier"),
    ("unsigned __int64 n;", "__int64 Specifier"),
    ("struct s { int a; } __packed;", "__packed Specifier"),
    ("struct s { int a; } __aligned(SIZE);", "__aligned Specifier"),
    ("struct s { int a; } KEPT; void f(void) { char *p KEPT; p = 0; }", "KEPT Specifier, KEPT Specifier"),
    ("STACK_OF(item) *items; LIST_HEAD(, node) head;", "STACK_OF Type, LIST_HEAD Type"),
    ("static int PREFIXED(count)(int a) { return a; }", "PREFIXED Name"),
    ("int PREFIXED(count) = 0;", "PREFIXED Name"),
    ("int n = offsetof(item, next);", "offsetof Expression"),
    ("item *p = make(item, 1), *q = make(other, 2);", "make Expression, make Expression"),
    ("int n = apply(+, 1, 2) + PASTE(1st try);", "apply Expression, PASTE Expression"),
    ("char *s = \"%\" PRIu64 \"\\n\", *t = PRIu64;", "PRIu64 Expression, PRIu64 Expression"),
    ("char *s = LEVEL PREFIX;", "LEVEL Expression, PREFIX Expression"),
    ("int g(int); int n = g(CONTEXT_ 1) IF_WIDE(|| 2);", "CONTEXT_ Expression, IF_WIDE Expression"),
    ("static struct attribute_group group __read_mostly;", "__read_mostly Specifier"),
    ("int X_load(X *x, STACK_OF(A) *a, STACK_OF(B) *b) { }", "STACK_OF Type, STACK_OF Type"),
    ("datum f(ALL_ARGS); datum f(ALL_ARGS) { }", "ALL_ARGS Specifier, ALL_ARGS Specifier"),
    ("void f(int n) {\n BEGIN_A\n BEGIN_B\n n = 1;\n}", "BEGIN_A Statement, BEGIN_B Statement"),
    ("int f(item *Py_UNUSED(self)) { }", "Py_UNUSED Name"),
    ("void f(void) { g_autoptr(GError) error = 0; STACK_OF(X) *all; }", "g_autoptr Type, STACK_OF Type"),
    ("void f(int *p) {\n BEGIN_THREADS\n *p = 0;\n}", "BEGIN_THREADS Statement"),
    ("BEGIN_DECLS\n\nstatic DEFINE_MUTEX(lock);", "BEGIN_DECLS Declaration, DEFINE_MUTEX Declaration"),
    ("module_exit(stop)\nlate_initcall(start);", "module_exit Declaration, late_initcall Declaration"),
    ("long n = (unsigned __int64) BAD_CAST name;", "__int64 Specifier, BAD_CAST Expression"),
    ("DECLARE_BITMAP(map, 8) __read_mostly;", "DECLARE_BITMAP Declaration, __read_mostly Specifier"),
    ("int n = 64 KB;", "KB Expression"),
    ("void INTERNAL _flush_aligned(state *s) { }", "INTERNAL Specifier"),
    ("void f(int x) { asm(LOCK \"incl %0\" : OUTPUT (x)); }", "LOCK Expression, OUTPUT Expression"),
    ("item t = {\n HEAD_INIT(0)\n .name = \"t\" };", "HEAD_INIT Item"),
    ("enum { COLOURS(X)\n LAST };", "COLOURS Item"),
    ("void f(int *p) { for_each(p, list) { } }", "for_each Statement"),
    ("void f(int *p) {\n for_each(p, list)\n  *p = 0;\n}", "for_each Statement"),
    ("void f(int p) {\n UNLOCK_ALL\n p = 0;\n}", "UNLOCK_ALL Statement"),
    ("void f(void) { TRY { } CATCH(e) { } }", "TRY Statement, CATCH Statement"),
    (
        "void f(int p) { switch (p) { CASE(add): break; } if unlikely(p) return; }",
        "CASE Statement, unlikely Expression",
    ),
    ("int f(void) { return 0; } EXPORT_SYMBOL(f);", "EXPORT_SYMBOL Declaration"),
    (
        "static DEFINE_MUTEX(lock); void f(void) { static DEFINE_WAIT(w); }",
        "DEFINE_MUTEX Declaration, DEFINE_WAIT Declaration",
    ),
    (
        "static DEFINE_PER_CPU(int, n) = 1; DECLARE(16, int, block)[64];",
        "DEFINE_PER_CPU Declaration, DECLARE Declaration",
    ),
    ("struct s {\n OBJECT_HEAD\n DECLARE_BITMAP(map, 8);\n};", "OBJECT_HEAD Declaration, DECLARE_BITMAP Declaration"),
    ("BEGIN_DECLS\nint f(void);\nEND_DECLS\n", "BEGIN_DECLS Declaration, END_DECLS Declaration"),
    ("module_init(start)\nmodule_exit(stop)\n", "module_init Declaration, module_exit Declaration"),
    ("TABLE_START(t)\n .a = 1,\nTABLE_END\nint f(void) { }", "TABLE_START Declaration, TABLE_END Item"),
    ("SYSCALL(read, int, fd, char *, to) { return fd; }", "SYSCALL Definition"),
    ("__kernel void add(__global float4 *p) { }", "__kernel Specifier, __global Specifier"),
    ("void tick(void) interrupt 1 using 2 { }", "interrupt Specifier, using Specifier"),
];

#[test]
fn each_shape_is_a_node_of_its_own_kind_and_its_name_a_macro() {
    for (text, expected) in SHAPES {
        let tree = infer(text);
        assert_eq!(macros(&tree), *expected, "{text}");
        for name in tree.names().filter(|name| name.role() == Role::Macro) {
            assert!(tree.inferred().any(|it| it.is_macro && !it.is_type && it.first.name() == name.name()), "{text}");
        }
        let nothing_guessed = cforest::parse(text, &Options::default());
        assert!(nothing_guessed.is_err() || macros(&nothing_guessed.unwrap()).is_empty(), "{text}");
    }
}

#[test]
fn printed_macros_are_read_back_alike() {
    for (text, expected) in SHAPES {
        let tree = infer(text);
        assert_eq!(macros(&infer(&tree.to_c().to_string())), *expected, "{}", tree.to_c());
        assert!(tree.types().names().all(|declared| declared.name.role() != Role::Macro), "{text}");
    }
}

#[test]
fn a_text_that_needs_no_macro_gets_none() {
    for text in [
        "void f(void) { LOCK(x); UNUSED; FOR_EACH(a, b); n = MAX(a, b) - SIZE; }",
        "struct s { int a; } TABLE; struct { int b; } __hidden; typedef struct { int c; } PACKED;",
        "ITEM *FIRST(ITEM); RESULT (call)(int); int complex, INLINE;",
        "count_t weigh(h, n) handle *h; count_t n; { return h[n]; }",
    ] {
        assert_eq!(macros(&infer(text)), "", "{text}");
    }
}

#[test]
fn arguments_have_roles_and_declarations() {
    let tree = infer("int f(va_list ap) { int p; each(p) { return va_arg(ap, T) + offsetof(S, a.b) + (PVOID)&p; } }");
    let roles: Vec<_> = tree.names().skip(4).map(|name| format!("{} {}", name.name(), name.role())).collect();
    let expected = "each macro, p value, va_arg macro, ap value, T type, offsetof macro, S type, a member, b member, \
        PVOID type, p value";
    assert_eq!(roles.join(", "), expected);
    assert!(tree.names().filter(|name| name.role() == Role::Value).all(|name| name.declaration().is_some()));
    let known: Vec<_> = tree.inferred().filter(|it| it.is_macro).map(|it| it.basis.name()).collect();
    assert_eq!(known, ["evidence", "library", "library"]);
}

/// A `§` marks the token that is blamed.
#[test]
fn real_mistakes_are_refused_at_their_place() {
    for marked in [
        "static INLINE int f(int a UNUSED) { return a + §; }",
        "void f(conn_t *c) { say(MSG \" failed\"); g(c §c); }",
        "void f(int a) { for_each(p, l) { CHECK(a == §); } }",
        "void f(int a) { g(a§; }",
        "void f(int a) {\n g(a)\n §h(a);\n}",
        "void f(int a) {\n int b\n §item c;\n}",
        "int a §b;",
        "void f(void) {\n Item *a\n §Item *b;\n int c;\n a = 0;\n}",
        "int f(int a)\n§int g(int b);",
        "struct s {\n size_t a\n §size_t b;\n};",
        "int f(u32 a §u32 b);",
        "API int f(int x) { §retrun 0; }",
        "void f(int x) { say(\"%d\" §x); }",
        "void f(int i) { i++ §g(); }",
        "§cosnt char *p;",
        "void f(int i) { §fro (i = 0; i < 1; i++) { } }",
        "void f(void) { copy(to §from); }",
        "void f(int a) { g(a §FLAG); }",
        "static §f();",
        "API int f(void) {\n int a\n §int b;\n int c;\n}",
        "API int f(item *a) {\n int b\n §g(a);\n}",
        "int f(int x) { §retrun x; }",
        "void f(int x) { §whiel (x) { } }",
        "int g(int); void f(void) { g(1) §{ } }",
        "int UNUSED; void f(int a §UNUSED);",
        "int f(void)\n§item g(void);",
        "int t[] = { one(1) §two(2) };",
        "void f(void) { g(1, §); }",
    ] {
        let (before, _) = marked.split_once('§').unwrap();
        let place = (
            before.lines().count().max(1) + usize::from(before.ends_with('\n')),
            before.rsplit('\n').next().unwrap().len() + 1,
        );
        let error = cforest::parse(marked.replace('§', ""), &inferring()).expect_err(marked);
        let [only] = error.diagnostics() else { panic!("{marked}: {error}") };
        let at = only.location.as_ref().unwrap();
        assert_eq!(
            (error.kind(), at.line as usize, at.column as usize),
            (ErrorKind::Syntax, place.0, place.1),
            "{marked}: {error}"
        );
    }
}

#[test]
fn without_the_flag_an_error_names_what_looks_like_a_macro() {
    for (text, name) in [
        ("MODULE_LICENSE(\"GPL\");", "MODULE_LICENSE"),
        ("static INLINE int f(void);", "INLINE"),
        ("void f(int a UNUSED);", "UNUSED"),
        ("void f(int *p) { for_each(p) { } }", "for_each"),
        ("char *s = \"%\" WIDTH;", "WIDTH"),
    ] {
        let said = cforest::parse(text, &Options::default()).unwrap_err().diagnostics()[0].message.clone();
        assert!(said.contains(&format!("`{name}`")) && said.ends_with("-D, or pass --infer-types"), "{said}");
        assert!(said.contains("macro") && !said.contains("gnu89"), "{said}");
    }
    for text in ["size_t n;", "main() { }", "int a b;", "int n = 1 +;"] {
        assert!(!cforest::parse(text, &Options::default()).unwrap_err().to_string().contains("macro"), "{text}");
    }
    assert!(run(&["check", "-"], "int f(int x) { retrun x; }").1.contains("<stdin>:1:16"));
}

#[test]
fn a_name_with_a_subscript_is_a_value_and_a_prototype_in_a_macro_has_types() {
    let tree = infer("int n = sizeof (table) / sizeof (table[0]); int g ARGS((Interp *i));");
    let roles: Vec<_> = tree.names().map(|name| name.role().name()).collect();
    assert_eq!(roles, ["value-decl", "value", "value", "value-decl", "macro", "type", "value-decl"]);
}

#[test]
fn what_has_no_overlay_says_so() {
    for command in ["explain", "forest", "stats"] {
        let (code, out, err) = run(&[command, "--infer-types", "-"], "API int f(void);");
        assert!(code == 1 && format!("{out}{err}").contains("only for plain C"), "{command}: {out}{err}");
    }
    let (code, out, _) = run(&["diff", "--infer-types", "--cc", "cc", "-"], "API int n;");
    assert!(code == 2 && out.contains("compilers cannot be judged"), "{out}");
    assert!(run(&["check", "--infer-types", "--cross-check", "-"], "API int n;").1.contains("no other engine was run"));
}

#[test]
fn conditions_pass_only_what_an_unknown_macro_explains() {
    let tree =
        infer("#if !ENABLED(CONFIG_A, (1)) && 1\nint a;\n#else\nint b;\n#endif\n#if 1 / N\n#endif\n#include HEADER\n");
    assert_eq!(tree.to_c().to_string(), "int a;\n");
    assert_eq!((tree.warnings().count(), tree.skipped_lines()), (2, Some((1, 8))));
    for text in ["#if 1 +\n#endif\n", "#if defined(A) &&\n#endif\n", "#define F(a) a\nint n = F(1, 2);", "#if 1\n"] {
        assert_eq!(cforest::parse(text, &inferring()).unwrap_err().kind(), ErrorKind::Syntax, "{text}");
    }
}

#[test]
fn long_runs_and_deep_nests_of_macros_are_read() {
    const COUNT: usize = 5000;
    for (before, each, after) in [
        ("", "ENTRY(a, 1)\n", ""),
        ("struct s {\n", "FIELD(a)\n", "};"),
        ("void f(void) {\n", "STEP(a)\n", "}"),
        ("int t[] = {\n", "ITEM(a)\n", "};"),
        ("char *s =\n", "PART \"a\"\n", ";"),
    ] {
        let tree = infer(&format!("{before}{}{after}", each.repeat(COUNT)));
        assert_eq!(tree.names().filter(|name| name.role() == Role::Macro).count(), COUNT, "{each}");
    }
    infer(&format!("void f(void) {{ {} {} }}", "each(p) {".repeat(COUNT), "}".repeat(COUNT)));
    infer(&format!("int n = {} 1 {};", "CAST(int, ".repeat(COUNT), ")".repeat(COUNT)));
}
