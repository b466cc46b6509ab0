//! Small texts with the reading of one name or one stretch in each. In a text, `@` marks a name, which must be a type,
//! and `#` one which must be a value. Both marks are taken out before it is parsed.

use std::process::Command;

use cforest::cxx::{self, Tree};
use cforest::{ErrorKind, Options, Role, Standard};

/// The cases of "A Parser of the C++ Programming Language", and their kin: a text,
/// a kind of node, and the text of the last node of that kind.
const AMBIGUITIES: &[(&str, &str, &str)] = &[
    // A statement is known to be a declaration only at its end.
    ("struct B { B(int); }; void f(int z) { B(x) = 1, (y) = 2, w = z; }", "InitDeclarator", "w = z"),
    ("typedef int n; extern n count; ::n (::count);", "ParenthesizedDeclarator", "(::count)"),
    ("struct s { (s()), (s)(s &), ((s)(s, int)), (operator long)(), (~s)(); };", "DestructorName", "~s"),
    // The point of declaration of a class, a variable and an enumerator.
    (
        "struct L { L *next; }; void f() { const int k = 2; { enum { k = k }; int L = sizeof(L); } }",
        "SizeofExpression",
        "sizeof(L)",
    ),
    ("struct P; void f() { struct Q *q; Q *r; struct P; int P; struct P *p; }", "ElaboratedType", "struct P"),
    ("struct C { C(); }; struct D { D(C); }; D d(C());", "ParameterDeclaration", "C()"),
    ("struct C { C(); }; struct D { D(C); }; D d((C()));", "FunctionalCast", "C()"),
    ("struct B {}; struct S { struct I : B {} i; enum E { e }; enum E : 2; };", "BitField", ": 2"),
    ("typedef int I; struct S { static const int w = 2; I : w; };", "BitField", ": w"),
    ("struct A {}; struct B {}; struct K { K(A); K(make(A)); B(field); };", "ParenthesizedDeclarator", "(field)"),
    (
        "struct S {}; template <class T> bool operator<(S, T); bool b = operator< <int>(S(), 1);",
        "TemplateId",
        "operator< <int>",
    ),
    ("struct T {}; void f() { T: T t; goto T; }", "LabeledStatement", "T: T t;"),
    ("typedef int T; void f() { for (T(i) = 0; ; ) ; }", "Declaration", "T(i) = 0;"),
    ("typedef int T; void f(int i) { for (T(i) + 1; ; ) ; }", "FunctionalCast", "T(i)"),
    ("typedef int T; void f() { while (T(i) = 0) ; }", "DeclarationCondition", "T(i) = 0"),
    ("template <class> struct A {}; template <int> struct B {}; A<int()> a; B<int(1)> b;", "FunctionalCast", "int(1)"),
    ("class C; template <class C> struct A { C c; };", "TypeParameter", "class C"),
    ("int v; struct T {}; int a(v), b(T);", "FunctionDeclarator", "b(T)"),
    ("struct C {}; int a(int(C));", "ParameterDeclaration", "C"),
    ("void *operator new(__typeof__(sizeof 0), int); struct T {}; int p; T *t = new (p) (T);", "NewPlacement", "(p)"),
    ("template <int, int> int g(); struct S { void f(int a = g<1, 2>(), int b = 0); };", "TemplateId", "g<1, 2>"),
    ("struct S { int m; }; int f(S s, S *p, int S::*q) { return s.*q + p->*q; }", "BinaryExpression", "p->*q"),
];

const NAMES: &[&str] = &[
    // Namespaces
    "namespace a { typedef int x; } namespace b { using namespace a; } namespace a { using namespace b; } b::@x i;",
    "int x; namespace a { namespace b { typedef int x; } void f() { using namespace b; @x * p; } }",
    "namespace b { typedef int x; } namespace a { int x; void f(int p) { using namespace b; #x * p; } }",
    "namespace { typedef int x; } @x i; namespace n { typedef int y; } namespace m = n; m::@y j;",
    "namespace a { struct x {}; int x; } using a::x; struct @x s; int i = #x * 2;",
    "namespace a { struct x {}; } using a::x; namespace a { int x; } @x s;",
    // Classes
    "typedef int x; struct B { int x; }; struct D : B { void f(int p) { #x * p; } };",
    "struct V { typedef int x; }; struct A : virtual V { int x; }; struct D : virtual V, A { void f(int p) { #x * p; } };",
    "typedef int x; struct S { void f(int p) { #x * p; } struct I { int g(int p = (#x) - 1); }; static int x; };",
    "int x; struct S { S() : m(sizeof(@x *)) {} typedef int x; int m; };",
    "typedef int x; void f(int p) { union { int x; }; #x * p; }",
    "int x; struct S { typedef int x; x f(x); static int m; }; S::@x S::f(@x a) { @x * p; return a; } int S::m = @x(1);",
    "int F; namespace n { struct S { friend class F; }; void f(int p) { #F * p; } }",
    "int x; struct S { typedef int x; friend void f(S) { @x * p; } };",
    "struct S { typedef int x; operator x(); }; S::operator @x() { return 0; }",
    "struct B { void f(); }; struct D : B {}; void f(D d) { d.@B::f(); d.~@D(); }",
    // Templates
    "template <class T> struct A { typedef int x; void f() { A::@x * p; A<T>::@x * q; } };",
    "template <class T> struct A { static int x; void f(int p) { A<T *>::#x * p; } };",
    "int x; template <class T> struct B { typedef int x; }; template <class T> struct D : B<T> { void f(int p) { #x * p; } };",
    "template <class T> struct A; template <class T> struct A<T *> { typedef int x; void f(); };
     template <class U> void A<U *>::f() { @x * p; }",
    "template <class T> struct A { static int U; void f(int); template <class V> void g(); };
     template <class U> void A<U>::f(int p) { #U * p; } template <class T> template <class U> void A<T>::g() { @U * p; }",
    "int T; template <class T> struct A { void f(int); }; template <class U> void A<U>::f(int p) { #T * p; }",
    "template <class B> struct D : B { using typename B::x; using B::y; void f(int p) { @x * q; #y * p; } };",
    // Specializations
    "template <class> struct A { enum { x }; }; template <class T> struct A<T *> { typedef int x; };
     template <class T> struct A<const T *> { enum { x }; };
     typedef const char C; void f(int p) { A<int>::#x * p; A<int *>::@x * q; A<C *>::#x * p; }",
    "struct V { enum { x }; }; struct T { typedef int x; }; template <bool, class A, class> struct If { typedef A t; };
     template <class A, class B> struct If<false, A, B> { typedef B t; }; const int n = 4;
     void f(int p) { If<n & 4, T, V>::t::@x * q; If<(n > 4), T, V>::t::#x * p; }",
    "template <int N> struct F { enum { v = N * F<N - 1>::v }; }; template <> struct F<0> { enum { v = 1 }; };
     template <int> struct A { enum { x }; }; template <> struct A<120> { typedef int x; };
     void f(int p) { A<F<5>::v>::@x * q; A<F<4>::v>::#x * p; }",
    "template <class T, class = T *> struct A { enum { x }; }; template <class T> struct A<T, T *> { typedef int x; };
     void f(int p) { A<int>::@x * q; A<int, int>::#x * p; }",
    "template <class> struct W; template <class> struct A { enum { x }; };
     template <template <class> class C, class T> struct A<C<T> > { typedef int x; };
     template <class R> struct A<R(int)> { typedef int x; };
     void f(int p) { A<W<int> >::@x * q; A<void(const int)>::@x * r; A<void(long)>::#x * p; }",
    "template <class T> struct A { struct B { enum { x }; }; }; template <> struct A<int>::B { typedef int x; };
     void f(int p) { A<int>::B::@x * q; A<char>::B::#x * p; }",
    "struct T { typedef int x; }; template <class B> struct D : B {}; int x; struct E : D<T> { void f() { @x * p; } };",
    "template <class> struct A; struct S; template <class R> struct A<R (S::*)() volatile> { typedef int x; };
     template <class R> struct A<R (S::*)() const volatile> { enum { x }; };
     void f(int p) { A<void (S::*)() volatile>::@x * q; A<void (S::*)() const volatile>::#x * p; }",
    "template <class> struct O { enum E {}; }; template <class> struct A { enum { x }; }; template <> struct A<O<int>::E> { typedef int x; };
     template <> struct A<int *> { typedef int x; }; void f(int p) { A<O<char>::E>::#x * p; A<O<int>::E>::@x * q; A<int *__restrict>::#x * p; }",
    "template <class T, T> struct A { enum { x }; }; template <> struct A<bool, true> { typedef int x; }; A<bool, 2>::@x i;",
    "struct S { char c[3]; } s; template <int> struct A { enum { x }; }; template <> struct A<sizeof(S)> { typedef int x; };
     template <> struct A<sizeof(long)> { enum { x }; }; void f(int p) { A<sizeof s>::@x * q; A<sizeof(long)>::#x * p; }",
    // Objects
    "struct P { template <int> int m(int); }; struct Q { int m; }; template <class T> struct Ptr { T *operator->(); };
     Q get(); void f(Ptr<Q> q, Q *a[2], int i) { q->#m < 1 > (i); a[0]->#m < 1 > (i); get().#m < 1 > (i); }",
];

/// Valid texts that only overload resolution could read.
const UNDECIDED: &[&str] = &[
    "char pick(int); long pick(...); template <int> struct A { enum { x }; }; template <> struct A<1> { typedef int x; };
     int p; void f() { A<sizeof(pick(0))>::x * p; }",
    "struct P { template <int> int m(int); }; struct Q { int m; }; P get(int); Q get(char *); int i = get(0).m < 1 > (2);",
    // The arguments find another function, a function outside the class fits, and the object is converted.
    "struct P { template <int> int m(int); }; struct Q { int m; }; Q h(int); namespace n { struct X {}; P h(X); }
     int f(n::X x) { return h(x).m < 1 > (2); }",
    "struct P { template <int> int m(int); }; struct Q { int m; }; struct X { Q operator*(); }; P operator*(const X &);
     int f(const X &x) { return (*x).m < 1 > (2); }",
    "struct P { template <int> int m(int); }; struct Q { int m; }; struct X { Q operator[](char *); operator P *(); };
     int f(X x) { return x[1].m < 1 > (2); }",
    // A value that depends on the target, and a type that an attribute makes.
    "template <unsigned char> struct A { enum { x }; }; template <> struct A<0> { typedef int x; }; int p; void f() { A<256>::x * p; }",
    "typedef int V __attribute__((vector_size(16))); template <class> struct A { enum { x }; };
     template <> struct A<int> { typedef int x; }; void f(int p) { A<V>::x * p; }",
    "char g(int); long g(...); template <int> struct D { enum { c }; }; template <> struct D<1> { template <int> struct c { enum { d }; }; };
     template <int> struct E { enum { d }; }; void f() { E<D<sizeof(g(0))>::c<0>::d> b; }",
];

fn options() -> Options {
    let mut options = Options::default();
    (options.standard, options.cross_check) = (Standard::Cxx03, true);
    options
}

fn tree(text: &str) -> Tree {
    cxx::parse(text, &options()).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

#[test]
fn each_ambiguity_has_the_reading_of_the_standard() {
    for &(text, kind, part) in AMBIGUITIES {
        let tree = tree(text);
        let last = tree.root().descendants().filter(|node| node.kind().name() == kind).last();
        assert_eq!(last.map(|node| node.text()).as_deref(), Some(part), "{text}");
    }
}

/// g++ 12 and clang 19 both take this for a declaration, and refuse it.
#[test]
fn a_statement_is_a_declaration_only_if_all_of_it_can_be_one() {
    let tree = tree("struct B { B(int); }; void f(int x, int y, int z) { B(x) = 1, (y) = 2, z++; }");
    assert!(tree.root().descendants().any(|node| node.kind() == cxx::NodeKind::FunctionalCast));
}

#[test]
fn a_type_id_wins_even_if_it_is_senseless() {
    for (text, part) in [("void f()(C());", "f()(C())"), ("int i = sizeof(C()());", "()()")] {
        let tree = tree(&format!("struct C {{}}; {text}"));
        let first = tree.root().descendants().find(|node| node.kind() == cxx::NodeKind::FunctionDeclarator);
        assert_eq!(first.unwrap().text(), part);
    }
}

#[test]
fn each_marked_name_is_of_its_kind() {
    for marked in NAMES {
        let tree = tree(&marked.replace(['@', '#'], " "));
        assert_eq!(tree.assumed().count(), 0, "{marked}");
        for (at, mark) in marked.match_indices(['@', '#']) {
            let role = tree.names().find(|name| name.node().file_bytes().unwrap().start == at + 1).unwrap().role();
            let fits = if mark == "@" { role == Role::Type } else { matches!(role, Role::Value | Role::Member) };
            assert!(fits, "{} is {role} in\n{marked}", &marked[at..]);
        }
    }
}

#[test]
fn what_needs_overload_resolution_is_undecided_and_has_its_readings() {
    for text in UNDECIDED {
        let error = cxx::parse(text, &options()).unwrap_err();
        assert_eq!((error.kind(), error.diagnostics()[0].notes.len()), (ErrorKind::Undecided, 2), "{error}");
    }
}

#[test]
fn a_name_of_unknown_kind_with_one_reading_is_counted() {
    let tree = tree(&UNDECIDED[0].replace("::x * p", "::x y"));
    assert_eq!(tree.assumed().map(|name| (name.name(), name.role())).collect::<Vec<_>>(), [("x", Role::Type)]);
    let text = format!(
        "template <class, int> struct B; {}",
        UNDECIDED[0].replace("A<sizeof(pick(0))>::x * p", "B<A<sizeof(pick(0))>::x, A<sizeof(pick(0.))>::x> *b")
    );
    assert_eq!(self::tree(&text).assumed().map(|name| name.role()).collect::<Vec<_>>(), [Role::Type, Role::Value]);
}

#[test]
#[ignore = "needs g++ and clang++-19"]
fn a_compiler_accepts_each_case() {
    let folder = tempfile::tempdir().unwrap();
    for text in AMBIGUITIES.iter().map(|case| case.0).chain(NAMES.iter().chain(UNDECIDED).copied()) {
        let file = folder.path().join("case.cpp");
        std::fs::write(&file, text.replace(['@', '#'], " ")).unwrap();
        let ask =
            |compiler| Command::new(compiler).args(["-std=c++03", "-fsyntax-only", "-w"]).arg(&file).output().unwrap();
        let answers = ["g++", "clang++-19"].map(ask);
        assert!(
            answers.iter().any(|it| it.status.success()),
            "{text}\n{}",
            String::from_utf8_lossy(&answers[1].stderr)
        );
    }
}
