//! Errors stand at their line, name their cause, and cause no others.

use cforest::{ErrorKind, Options, Standard, cxx};

/// The line and the message of each error.
fn errors(text: &str, pedantic: bool) -> Vec<(u32, String)> {
    let mut options = Options::default();
    (options.standard, options.pedantic) = (Standard::Cxx03, pedantic);
    let Err(error) = cxx::parse(text, &options) else { return Vec::new() };
    assert_eq!(error.kind(), ErrorKind::Syntax, "{error}");
    error.diagnostics().iter().map(|it| (it.location.as_ref().unwrap().line, it.message.clone())).collect()
}

fn assert_one_error(text: &str, line: u32, words: &str) {
    let found = errors(text, false);
    assert!(matches!(&found[..], [(at, message)] if *at == line && message.contains(words)), "{text}\n{found:?}");
}

#[test]
fn an_error_names_its_cause() {
    for (text, words) in [
        ("template <class T> void f() { V<T>::iterator i; }", "unless `typename`"),
        ("template <class T> void f(T::type a);", "unless `typename`"),
        ("template <class T> void f(T t) { t.template_<int>(); }", "unless `template`"),
        ("template <class T> void f() { typename T::rebind<int>::other o; }", "unless `template`"),
        ("V<V<int>> v;", "`>>` does not close two lists"),
        ("struct S; void f() { V<V<S>> v; }", "`>>` does not close two lists"),
        ("int n; n m;", "`n` is a value here, and no type"),
        ("void f() { strng s; }", "`strng` is not declared as a type"),
        ("struct S; void f() { vectr<S> v; }", "`vectr` is not declared as a template"),
        ("V v;", "no type without its arguments"),
        ("namespace n {} n::string s;", "the namespace `n` has no `string`"),
        ("class C {} int main() {}", "expected `;` after the class"),
        ("class C { public int a; };", "expected `:` before `int`"),
        ("void f() { try {} int a; }", "expected `catch`"),
        ("struct S { int a; S() : a(1), {} };", "cannot go on with `{`"),
        ("enum E { e }; int i = E::e;", "cannot stand before `::` in C++03"),
        ("void f() { int a = 1 }", "expected `;` before `}`"),
        ("int a = (1;", "expected `)` before `;`"),
        ("namespace n { int a;", "expected `}`"),
        ("int a; }", "closes nothing"),
        ("int a = 1x;", "is no token"),
    ] {
        assert_one_error(&format!("template <class T> struct V {{}};\n{text}"), 2, words);
    }
}

#[test]
fn parsing_goes_on_at_the_next_declaration_and_loses_no_other_name() {
    let text = "namespace n {
        struct S {
            int a b;
            typedef int T;
            void f() { if (a +) { } else { } T t; U u; }
            enum { e = , g };
            T m;
        };
        S::T i = ;
        typedef Unknown L;
        L l; S::T j;
        }
        n::S s; int int k;";
    let lines: Vec<u32> = errors(text, false).into_iter().map(|error| error.0).collect();
    assert_eq!(lines, [3, 5, 5, 6, 9, 10, 13]);
    let error = cxx::parse(text, &Options::default()).unwrap_err();
    let nodes = error.partial_tree().unwrap().root().descendants();
    let skipped: Vec<_> = nodes.filter(|node| node.kind() == cxx::NodeKind::Error).map(|node| node.text()).collect();
    assert_eq!(skipped[..4], ["int a b;", "if (a +) { } else { }", "U u;", "enum { e = , g };"]);
}

#[test]
fn later_syntax_gets_one_message() {
    for text in [
        "auto a = 1;",
        "void f() { const auto &a = 1; }",
        "void f() { g([](int a) { return a; }); }",
        "void f(int &&a);",
        "template <class... T> struct A;",
        "enum class E { a };",
        "enum E : int { a };",
        "struct S { S() = default; };",
        "struct S { S(S &) = delete; };",
        "struct S { virtual void f() override; };",
        "struct S final {};",
        "struct S { int a[1] = { 1 }; };",
        "using T = int;",
        "void f(int a) { for (int b : a) ; }",
        "auto f() -> int;",
        "int a{1};",
        "int f() { return {}; }",
        "constexpr int a = 1;",
        "void f() noexcept;",
        "static_assert(1, \"\");",
        "decltype(1) a;",
        "[[noreturn]] void f();",
        "namespace a::b {}",
    ] {
        assert_one_error(&format!("int before;\n{text}\nauto x = 1; void g() noexcept {{}}"), 2, "C++11 or later");
    }
}

#[test]
fn pedantic_refuses_what_only_the_compilers_allow() {
    for text in [
        "enum { a, };",
        "void f() {};",
        "struct S { typedef int T; }; typename S::T t;",
        "struct B; template <class> struct A; A<::B> *a;",
        "long long a;",
        "struct S { static const int a = 1; virtual void f() = 0; int m = 1; };",
        "int f() { return ({ 1; }); }",
        "template <class> struct A {}; extern template struct A<int>;",
    ] {
        assert_eq!((errors(text, false).len(), errors(text, true).len()), (0, 1), "{text}");
    }
    assert_eq!(errors("struct S { void f() {}; }; __extension__ typedef long long L;", true), []);
}

#[test]
fn a_system_header_may_have_packs_and_deleted_functions() {
    let header = "template <class... T> struct tuple { enum { n = sizeof...(T) }; };
        template <class H, class... T> struct tuple<H, T...> : tuple<T...> { typedef H head; tuple() = delete; tuple(const T &... t) : tuple<T...>(t...) {} };";
    assert_eq!(errors(&format!("# 1 \"tuple\" 1 3\n{header}\n# 1 \"a.cpp\" 2\ntuple<int, char>::head h;"), true), []);
    assert_one_error(header, 1, "a parameter pack");
}
