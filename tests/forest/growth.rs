//! Deep and long inputs, and those whose forest is quadratic.

use crate::{common, json, output};

const SHOWING: [&[&str]; 3] = [&["explain", "--all"], &["forest", "--format", "dot"], &["forest", "--format", "html"]];

fn assert_linear(size: usize, text: fn(usize) -> String) {
    for arguments in SHOWING {
        let [small, large] = [size / 2, size].map(|size| output(arguments, &text(size)).len());
        assert!(large * 10 < small * 23, "{arguments:?}: {small} bytes, then {large}");
    }
}

#[test]
fn ambiguities_nested_ten_thousand_deep_give_linear_output() {
    assert_linear(10_000, |depth| format!("int v, w = {}v{};", "(v) & (1 + ".repeat(depth), ")".repeat(depth)));
    assert_linear(10_000, |depth| format!("void f(void) {{ v ({}v{}); }}", "*(".repeat(depth), ")".repeat(depth)));
}

#[test]
fn a_quadratic_forest_gives_linear_output() {
    let chain = |terms: usize| format!("int *w = (v){};", " - (v)".repeat(terms));
    assert_linear(400, chain);
    let explained = output(&["explain", "--all"], &chain(20));
    assert!(explained.contains("  removed  13 more readings, by rule `scope`, 6.2.1\n"), "{explained}");
}

#[test]
fn declarations_that_could_each_start_an_old_style_definition_stay_linear() {
    let text = format!("typedef char *T; {}", "extern T v;".repeat(10_000));
    assert_eq!(json(&["forest"], &text)["ambiguities"], 10_000);
    // A real one after them gives each a reason to go on.
    assert!(
        output(&["explain", "--all"], &format!("{text} void *f(a) char *a; {{ }}")).ends_with("\n10001 ambiguities\n")
    );
}

#[test]
fn a_declaration_whose_raw_forest_is_too_large_is_shown_pruned() {
    let text = format!("void f(void) {{ {} ; g(v); }}\nunsigned u;", "if (1) ; else ".repeat(5000));
    let explained = output(&["explain", "--all"], &text);
    assert!(explained.starts_with("<stdin>:1:1: the raw forest of this declaration is past its limit"), "{explained}");
    assert!(
        explained.contains("declaration-or-call: `g(v);`") && explained.contains("specifier-or-name: `unsigned u;`")
    );
}

#[test]
fn one_that_is_too_large_even_so_is_refused() {
    let (code, _, errors) =
        common::run(&["explain", "-", "--engine", "glr"], format!("int *w = {}v;", "(v) - ".repeat(5000)));
    assert!(code == 2 && errors.contains("past its limit of 6000000 nodes"), "{errors}");
}
