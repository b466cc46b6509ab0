use cforest::types::{Derivation, Scope};
use cforest::{NodeKind, Role, Tree};

use crate::common::{real, run};
use crate::{compile, parse, real_tree};

/// Has a compiler assert the type of each name at file scope. Returns how many there are, and how
/// many more cannot be named.
fn confirm(compiler: &str, tree: &Tree) -> (usize, usize) {
    let types = tree.types();
    assert_eq!(types.errors().count(), 0, "{tree:?}");
    let ordinary = types.names().filter(|it| it.scope == Scope::File && it.name.role() != Role::Member);
    let (nameable, others): (Vec<_>, Vec<_>) =
        ordinary.filter(|it| it.name.node().kind() != NodeKind::Enumerator).partition(|it| it.ty.is_nameable());
    // Behind a pointer, the outermost qualifiers count too.
    let assertions = nameable.iter().map(|it| {
        let (name, ty) = (it.name.name(), &it.ty);
        let behind = if ty.english().starts_with("function") {
            String::new()
        } else {
            format!(" && __builtin_types_compatible_p(__typeof__({name}) *, __typeof__({ty}) *)")
        };
        format!("_Static_assert(__builtin_types_compatible_p(__typeof__({name}), {ty}){behind}, \"{name}\");\n")
    });
    let text = [tree.text(), b"\n# 1 \"assertions\"\n", assertions.collect::<String>().as_bytes()].concat();
    compile(compiler, &["-fsyntax-only"], &text).unwrap_or_else(|said| panic!("{tree:?}: {said}"));
    (nameable.len(), others.len())
}

#[test]
fn the_compiler_confirms_hard_types() {
    let tree = parse(
        "typedef int T, A[3]; typedef float V __attribute__((vector_size(16)));
        int __attribute__((mode(QI))) small; short plain, __attribute__((vector_size(4))) four;
        void (*signal(int, void (*handler)(int)))(int);
        char *const *volatile (*table[2][3])(T (T), ...);
        void vla(int n, int m[static n][n], int (*p)[*]);
        int old(a, b) char *a; { return b; }
        static const struct tagged { enum e { X } k; } one, *two; enum e three;
        _Atomic(T *) atomic; T _Atomic qualified; __typeof__(one) copy; const __auto_type text = \"a\";
        void (*fatal)(void) __attribute__((noreturn)); _Alignas(16) __thread A aligned; int (((nested)))[1];
        int sized[sizeof (struct inside { int a; })]; struct { int a; } unnamed;",
    );
    assert_eq!(confirm("cc", &tree), (21, 1));
}

#[test]
#[ignore = "needs gcc and corpus/fetch-real"]
fn gcc_confirms_every_type_at_file_scope_in_real_code() {
    let counts = real("gcc/code").into_iter().map(|path| confirm("gcc", &real_tree(&path)));
    let (confirmed, unnameable) = counts.fold((0, 0), |sum, one| (sum.0 + one.0, sum.1 + one.1));
    println!("{confirmed} confirmed, {unnameable} with an unnamed structure, union or enumeration");
    assert!(confirmed > 10 * unnameable);
}

fn rows(text: &str, standard: &str) -> Vec<String> {
    let (code, out, errors) = run(&["types", "--format=json", "--std", standard, "-"], text);
    assert_eq!(code, 0, "{errors}");
    let rows = out.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    rows.map(|row| ["name", "scope", "english", "c"].map(|field| row[field].as_str().unwrap().to_string()).join(" | "))
        .collect()
}

#[test]
fn parameters_are_adjusted_and_have_their_scopes() {
    assert_eq!(
        rows("typedef int *A[2]; int (*f(const A a, int g(int p)))(char q[]) { enum { E }; }", "c11")[2..],
        [
            "a | block | pointer to const pointer to int | int *const *",
            "g | block | pointer to function (int) returning int | int (*)(int)",
            "p | prototype | int | int",
            "q | prototype | pointer to char | char *",
            "E | block | int | int",
        ]
    );
}

#[test]
fn each_standard_has_its_own_types() {
    assert_eq!(
        rows("static x; f(a, b) char b[]; {} g();", "c89"),
        [
            "x | file | int | int",
            "f | file | function (old style: a, b) returning int | int ()",
            "a | block | int | int",
            "b | block | pointer to char | char *",
            "b | block | pointer to char | char *",
            "g | file | function (unspecified parameters) returning int | int ()",
        ]
    );
    assert_eq!(
        rows("int g(); constexpr int *p = 0; enum e : char { E }; auto x = 1; typeof_unqual(const int) y;", "c23"),
        [
            "g | file | function (void) returning int | int ()",
            "p | file | const pointer to int | int *const",
            "E | file | enum e | enum e",
            "x | file | type of the value (1) | __typeof__(((void)0, 1))",
            "y | file | unqualified const int | typeof_unqual(const int)",
        ]
    );
}

#[test]
fn a_declarator_that_gives_no_type_is_an_error_also_through_a_typedef() {
    for (text, what) in [
        ("int f(void)[3];", "a function that returns an array"),
        ("typedef int A[3]; typedef A B; B (*f)(void);", "a function that returns an array"),
        ("int f(void)(void);", "a function that returns a function"),
        ("int g(void); __typeof__(g) a[2];", "an array of functions"),
        ("void a[2];", "an array of void"),
        ("int n = sizeof (int [2][]);", "an array of arrays of unknown size"),
        ("int a[static 2];", "`static` or a qualifier in brackets"),
        ("void f(int a[*]) {}", "`[*]` outside a prototype"),
        ("restrict int x;", "`restrict` on what is no pointer"),
        ("_Atomic(int [2]) x;", "an atomic array"),
        ("struct s { int f(void); };", "a function as a member"),
        ("int f(void, int);", "void beside other parameters"),
        ("void f(void) { void x; }", "void as an object"),
    ] {
        let (code, _, errors) = run(&["types", "-"], text);
        assert!(code == 1 && errors.starts_with("<stdin>:1:") && errors.contains(what), "{text}: {errors}");
        assert!(compile("cc", &["-fsyntax-only"], text.as_bytes()).is_err(), "{text}");
        assert_eq!(run(&["check", "-"], text).0, 0, "{text}");
    }
}

#[test]
fn a_use_leads_to_its_type_and_a_type_to_its_derivations() {
    let tree = parse("char *const (*f)(int, ...); int g(void) { return f; }");
    let types = tree.types();
    let ty = types.of(tree.names().last().unwrap()).unwrap();
    let steps = ty.derivations().map(|step| match step {
        Derivation::Pointer { qualifiers, .. } => format!("{qualifiers:?}"),
        Derivation::Function { parameters, is_variadic, .. } => format!("{parameters:?} {is_variadic}"),
        _ => unreachable!(),
    });
    assert_eq!(steps.collect::<Vec<_>>(), ["[]", "Some([Type(int)]) true", "[\"const\"]"]);
    assert_eq!(ty.base().count(), 1);
}

#[test]
fn a_calling_convention_is_part_of_a_type() {
    for convention in ["preserve_none", "preserve_most", "regcall", "ms_abi", "swiftcall"] {
        let rows = rows(&format!("void (*p)(int) __attribute__(({convention}));"), "gnu17");
        assert!(rows[0].contains(&format!("__attribute__(({convention}))")), "{rows:?}");
    }
}
