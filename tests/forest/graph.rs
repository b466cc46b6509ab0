use crate::{WITH_A_HEADER, common, on_file, output};

const SUM: &str = "void f(int *a) {\n  *a = *a + (a) - 1;\n}\n";

fn graph(flags: &[&str], text: &str) -> String {
    output(&[&["forest", "--format", "dot"], flags].concat(), text)
}

/// The labels of the nodes that have an attribute.
fn labels<'a>(graph: &'a str, attribute: &str) -> Vec<&'a str> {
    let nodes = graph.lines().filter(|line| !line.contains(" -> ") && line.contains(attribute));
    let mut labels: Vec<&str> = nodes.filter_map(|line| line.split('"').nth(1)).collect();
    labels.sort_unstable();
    labels
}

fn rendered(graph: String) -> String {
    let output = assert_cmd::Command::new("dot").arg("-Tsvg").write_stdin(graph).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn packed_shared_and_removed_nodes_are_told_apart() {
    let graph = graph(&[], SUM);
    assert_eq!(labels(&graph, "shape=hexagon"), ["cast-or-operand"]);
    assert_eq!(labels(&graph, "peripheries=2"), ["primary_expression", "unary_expression"]);
    assert_eq!(
        labels(&graph, "fontcolor=\"#767676\""),
        ["additive_expression", "cast_expression", "type_name", "typedef_name", "unary_expression", "unary_operator"]
    );
    assert_eq!([" kept ", " removed by scope "].map(|label| graph.matches(label).count()), [1, 1]);
}

#[test]
fn a_line_draws_only_its_ambiguities() {
    assert!(graph(&[], SUM).contains("function_definition"));
    let line = graph(&["--line", "2"], SUM);
    assert!(line.contains("cast-or-operand") && !line.contains("function_definition"));
    assert!(!graph(&["--line", "1"], SUM).contains("label="));
    assert!(!graph(&[], WITH_A_HEADER).contains("\"typedef\""));
    assert!(graph(&["--system-headers"], WITH_A_HEADER).contains("\"typedef\""));
}

#[test]
fn a_reading_is_not_removed_by_a_rule_that_is_off() {
    assert_eq!(graph(&["--without", "scope"], SUM).matches(" kept ").count(), 2);
    // The next rule to object removes it.
    assert!(graph(&[], "int x;").contains(" removed by specifiers "));
    assert!(graph(&["--without", "specifiers", "--engine", "glr"], "int x;").contains(" removed by scope "));
}

#[test]
fn a_refused_text_is_drawn_if_it_has_a_forest() {
    assert!(graph(&[], "int x { } int y;").contains("1:5: rule `definitions` removes the last reading"));
    for text in ["int x = ;", "int x { } int y = ;"] {
        let (code, out, _) = common::run(&["forest", "-", "--format", "dot"], text);
        assert_eq!((code, &*out), (1, ""), "{text}");
    }
}

#[test]
#[ignore = "needs graphviz"]
fn graphviz_shows_the_source_as_text() {
    let svg = rendered(graph(&[], r#"char *s = "\N &lt; <b> \" \\";"#));
    assert!(svg.contains(r#">&quot;\N &amp;lt; &lt;b&gt; \&quot; \\&quot;</text>"#), "{svg}");
}

#[test]
#[ignore = "needs graphviz"]
fn graphviz_renders_every_forest_of_the_corpus() {
    let mut drawn = 0;
    let cases = common::corpus();
    for case in &cases {
        let (code, graph) = on_file(&["forest", "--format", "dot"], &case.path, &case.flags);
        // A text that the grammar refuses has no forest to count either.
        assert_eq!(code, on_file(&["forest"], &case.path, &case.flags).0, "{}", case.path.display());
        assert!(code == 0 || code == 1 && !case.accept, "{}", case.path.display());
        if code == 0 {
            let nodes = labels(&graph, " [label=").len();
            assert_eq!(rendered(graph).matches("class=\"node\"").count(), nodes, "{}", case.path.display());
            drawn += 1;
        }
    }
    println!("{drawn} of {} files have a forest", cases.len());
}

#[test]
fn a_character_that_xml_lacks_is_escaped() {
    let graph = graph(&[], "int *p = (T) - sizeof \"\u{fffe}\u{ffff}\";");
    assert!(graph.contains("fffe") && !graph.contains(['\u{fffe}', '\u{ffff}']), "{graph}");
}
