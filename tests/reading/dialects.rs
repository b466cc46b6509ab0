//! The edges of each dialect, on every engine. A line of a table is a verdict and a program, with `⏎` for a newline.
//! The verdicts are those of gcc 16 or clang 23.

use cforest::{Engine, ErrorKind, Options, Standard};

use crate::common::run;

fn assert_verdicts(table: &str, options: &Options) {
    for (verdict, text) in table.lines().map(|line| line.split_once(' ').unwrap()) {
        let text = text.replace('⏎', "\n") + "\n";
        for &engine in Engine::ALL {
            let mut options = options.clone();
            (options.engine, options.cross_check) = (engine, true);
            match cforest::parse(&text, &options) {
                Ok(tree) => {
                    assert_eq!("accept", verdict, "{text}");
                    let printed = tree.to_c().to_string();
                    let again = cforest::parse(&printed, &options).unwrap_or_else(|error| panic!("{printed}{error}"));
                    assert_eq!(again.to_c().to_string(), printed);
                    let grouped = tree.to_parenthesized_c().to_string();
                    assert!(cforest::parse(&grouped, &options).is_ok(), "{grouped}");
                }
                Err(error) => assert_eq!(("reject", error.kind()), (verdict, ErrorKind::Syntax), "{text}{error}"),
            }
        }
    }
}

fn for_target(triple: &str) -> Options {
    let mut options = Options::default();
    options.target = Some(triple.parse().unwrap());
    options
}

#[test]
fn c2y_and_the_newest_extensions() {
    let mut options = Options::default();
    options.standard = Standard::Gnu2y;
    assert_verdicts(include_str!("dialects/c2y.txt"), &options);
}

#[test]
fn microsoft() {
    assert_verdicts(include_str!("dialects/microsoft.txt"), &for_target("i686-pc-windows-msvc"));
}

#[test]
fn blocks() {
    assert_verdicts(include_str!("dialects/blocks.txt"), &for_target("arm64-apple-macos"));
}

#[test]
fn altivec() {
    assert_verdicts(include_str!("dialects/altivec.txt"), &for_target("powerpc64le-linux-gnu"));
}

#[test]
fn pedantic_knows_what_c2y_added() {
    for text in [
        "int a[2], n = _Countof a;",
        "int n = 0o7;",
        r#"char *s = "\u{e9}";"#,
        "void f(void) { a: for (;;) break a; }",
        "void f(void) { if (int x = 1) ; }",
        "void f(int x) { switch (x) { case 1 ... 2: ; } }",
        "int x = _Generic(int, int: 1);",
    ] {
        let check = |std: &str| run(&["check", "--pedantic", "--std", std, "-"], text).0;
        assert_eq!([check("c23"), check("c2y")], [1, 0], "{text}");
    }
}

#[test]
fn a_keyword_in_identifier_is_refused_and_not_misread() {
    let parse = |text: &str| run(&["parse", "--ms-extensions", "--format=c", "-"], text);
    assert_eq!(parse("int __identifier(x);").1, "int x;\n");
    assert!(parse("int __identifier(const);").2.contains("no keyword"));
}
