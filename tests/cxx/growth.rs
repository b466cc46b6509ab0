//! Depth is no limit, and what would take too long is refused.

use cforest::{ErrorKind, Options, cxx};

const DEPTH: usize = 20_000;

fn nested(open: &str, middle: &str, close: &str) -> String {
    open.repeat(DEPTH) + middle + &close.repeat(DEPTH)
}

#[test]
fn nothing_recurses_to_the_depth_of_the_input() {
    let chain = |line: &dyn Fn(usize) -> String| (1..DEPTH).map(line).collect::<String>();
    for text in [
        format!("int a = {};", nested("(", "1", ")")),
        format!("int f(int); int a = {};", nested("f(", "1", ")")),
        format!("int {};", nested("(*", "a", ")")),
        format!("void f(int a) {}", nested("{ a++; ", "", "}")),
        format!("void f(int a) {{ {} }}", nested("if (a) ; else ", ";", "")),
        nested("namespace n { ", "int a;", "}"),
        nested("struct { ", "int a;", "} m;"),
        format!(
            "struct C0 {{ typedef int t; }}; {} C{}::t a;",
            chain(&|n| format!("struct C{n} : C{} {{}};", n - 1)),
            DEPTH - 1
        ),
        format!("typedef int t0; {}", chain(&|n| format!("typedef t{} *t{n};", n - 1))),
        format!(
            "template <class> struct A {{ typedef int t; }}; {}::t a;",
            "A<".repeat(200) + "int" + &" >".repeat(200)
        ),
        "template <int N> struct A : A<N + 1> { typedef typename A<N + 1>::t t; }; A<0>::t::u a; int b = A<0>::u;"
            .into(),
    ] {
        let run = move || {
            let tree = cxx::parse(&text, &Options::default()).map_err(|error| error.to_string());
            match tree {
                Ok(tree) => assert!(tree.to_parenthesized_cxx().to_string().len() > text.len() / 2),
                Err(error) => assert!(text.contains("N + 1") && error.contains("`u`"), "{}: {error}", &text[..40]),
            }
        };
        std::thread::Builder::new().stack_size(512 << 10).spawn(run).unwrap().join().unwrap();
    }
}

#[test]
fn a_row_of_less_thans_is_read_or_refused_by_the_budget() {
    let text = |terms: usize| format!("int a, b = a{};", " < a".repeat(terms));
    assert!(cxx::parse(text(300), &Options::default()).is_ok());
    let error = cxx::parse(text(100_000), &Options::default()).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.to_string().contains("limit of"), "{error}");
}

#[test]
fn shared_readings_are_filtered_once() {
    let sums = (0..200).fold("x".to_string(), |inner, _| format!("(x + {inner} + (a) + b)"));
    assert!(cxx::parse(format!("int x, a, b, c = {sums};"), &Options::default()).is_ok());
    let calls = "a<1, 2>(3), ".repeat(300);
    assert!(cxx::parse(format!("template <int, int> int a(int); int b = ({calls} 0);"), &Options::default()).is_ok());
}

#[test]
fn two_threads_give_the_same_tree_and_the_same_errors() {
    let class = |n: usize| {
        format!(
            "namespace n {{ template <class T> struct A{n} {{ T * m; int f() {{ return m < m; }} }}; A{n}<int> a{n}; }}\n"
        )
    };
    let valid: String = (0..1000).map(class).collect();
    for text in
        [valid.clone(), valid.replace("A700<int>", "A700"), valid.replace("a800;", "a800"), valid + "namespace m {"]
    {
        let shown = |parallel: bool| {
            let mut options = Options::default();
            options.parallel = parallel;
            cxx::parse(&text, &options)
                .map_or_else(|error| format!("{error}{}", error.partial_tree().unwrap()), |tree| tree.to_string())
        };
        assert!(shown(true) == shown(false));
    }
}
