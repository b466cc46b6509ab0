use serde_json::{Value, json};

use crate::{WITH_A_HEADER, common, output};

/// Markup in a comment, in a token of a tree, and on the line of a declaration.
const HOSTILE: &str = r#"typedef int T; /* </script><script>document.title = "broken"</script><!-- */
void f(void) {
  T * x;
  (T) - sizeof "</script><img src=x>";
}
"#;

fn page(text: &str) -> String {
    output(&["forest", "--format", "html", "--all"], text)
}

/// Opens a page, runs the body of a function in it, and gives what that returns.
fn in_browser(page: &str, fragment: &str, body: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let probe = format!(
        "<script>
        const texts = (selector) => Array.from(document.querySelectorAll(selector), (one) => one.textContent);
        const press = (key) => document.activeElement.dispatchEvent(new KeyboardEvent('keydown', {{key, bubbles: true}}));
        const found = JSON.stringify((() => {{ {body} }})());
        document.documentElement.dataset.found = Array.from(new TextEncoder().encode(found)).join(' ');
        </script>"
    );
    let path = folder.path().join("page.html");
    std::fs::write(&path, format!("{page}{probe}")).unwrap();
    let address = format!("file://{}{fragment}", path.display());
    let dom =
        String::from_utf8(common::chromium(folder.path()).args(["--dump-dom", &address]).output().unwrap().stdout);
    let dom = dom.unwrap();
    let (bytes, _) = dom.split_once("data-found=\"").and_then(|(_, rest)| rest.split_once('"')).expect("the probe ran");
    serde_json::from_slice(&bytes.split(' ').map(|byte| byte.parse().unwrap()).collect::<Vec<u8>>()).unwrap()
}

#[test]
fn the_source_is_never_markup() {
    let page = page(HOSTILE);
    assert_eq!(["<script", "</script", "<!--", "<img"].map(|markup| page.matches(markup).count()), [2, 2, 0, 0]);
}

#[test]
fn a_stretch_is_marked_on_each_of_its_lines_and_inner_ones_by_themselves() {
    let page = page("void f(void) {\n  if (1)\n    if (2) (g)(v);\n    else ;\n}\n");
    let marks = page.split("<a href=\"#a").skip(1).map(|rest| (&rest[..1], rest.split(['>', '<']).nth(1).unwrap()));
    assert_eq!(
        marks.collect::<Vec<_>>(),
        [("1", "if (1)"), ("1", "if (2)"), ("2", "(g)(v)"), ("1", ";"), ("1", "else ;")]
    );
}

#[test]
fn lines_are_numbered_by_their_markers_and_headers_are_left_out() {
    let page = page(WITH_A_HEADER);
    assert_eq!(page.matches("<p data-line=").count(), 1);
    assert!(page.contains("<h2>main.c</h2><p data-line=\"2\">void f(void) { <a "));
}

#[test]
#[ignore = "needs chromium"]
fn a_click_shows_the_readings_side_by_side_with_the_declaration() {
    let found = in_browser(
        &page(HOSTILE),
        "",
        "const before = texts('.reading').length;
         document.querySelectorAll('#source a')[2].click();
         const [left, right] = Array.from(document.querySelectorAll('.reading'), (one) => one.getBoundingClientRect());
         return [before, document.title, document.images.length, texts('.reading h3'), texts('.kept .tree b'),
             texts('#source .chosen'), texts('#source .cause'), texts('#panel .cause a'), left.top === right.top];",
    );
    let (lines, string): (Vec<&str>, _) = (HOSTILE.lines().collect(), "\"</script><img src=x>\"");
    let expected = json!([
        0,
        "The forest of <stdin>",
        0,
        ["Kept", "Removed by scope (6.2.1)"],
        ["(", "T", ")", "-", "sizeof", string],
        [format!("(T) - sizeof {string}")],
        [lines[0]],
        ["<stdin>:1:13"],
        true
    ]);
    assert_eq!(found, expected);
}

#[test]
#[ignore = "needs chromium"]
fn keys_step_through_the_ambiguities_and_move_the_focus() {
    let found = in_browser(
        &page(HOSTILE),
        "",
        "const seen = ['n', 'n', 'p', 'p'].map((key) => (press(key), texts('#position')[0]));
         for (const key of ['r', 'Escape']) { press(key); seen.push(document.activeElement.tagName); }
         document.getElementById('kind').value = 'declaration-or-product';
         press('n');
         return [...seen, document.activeElement.textContent];",
    );
    assert_eq!(found, json!(["1 of 3", "2 of 3", "1 of 3", "3 of 3", "SECTION", "A", "T * x;"]));
}

#[test]
#[ignore = "needs chromium"]
fn an_address_finds_its_ambiguity_in_five_thousand_lines_and_a_deep_tree_opens_in_part() {
    let deep = format!("g({}v{});", "(".repeat(5000), ")".repeat(5000));
    let text = format!("void f(void) {{\n{}{deep}\n}}\n", "a * b;\n".repeat(4997));
    let found = in_browser(
        &page(&text),
        "#a4998",
        "const { top, bottom } = document.querySelector('.chosen').getBoundingClientRect();
         return [texts('#panel h2')[0], texts('.tree details').length < 200, bottom > 0 && top < innerHeight];",
    );
    assert_eq!(found, json!(["declaration-or-call at <stdin>:4999:1", true, true]));
}
