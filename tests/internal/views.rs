use std::borrow::Cow;

use super::{Attributes, Typed, declarations, declarators, expressions, macros, statements};
use crate::{Node, NodeKind, Occurrence, Options, Tree};

/// Shows what an accessor returns. A node shows as its text between `‹` and `›`.
pub trait One {
    fn show(self) -> String;
}

pub trait Many {
    fn show(self) -> String;
}

impl<'t, T: Typed<'t>> One for T {
    fn show(self) -> String {
        assert!(T::cast(self.node()).is_some(), "a child that must be there is missing from {:?}", self.node());
        format!("‹{}›", self.node().text())
    }
}

macro_rules! plain {
    ($($type:ty => $show:expr,)*) => {$(impl One for $type { fn show(self) -> String { ($show)(self) } })*};
}

plain! {
    bool => |value: bool| value.to_string(),
    &str => String::from,
    Cow<'_, str> => String::from,
    Occurrence<'_> => |name: Occurrence<'_>| name.name().into(),
}

impl<I: IntoIterator<Item: One>> Many for I {
    fn show(self) -> String {
        self.into_iter().map(One::show).collect()
    }
}

fn fields(node: Node<'_>) -> String {
    let all = [expressions::fields, declarations::fields, declarators::fields, macros::fields, statements::fields];
    all.iter().find_map(|fields| fields(node)).expect("every kind has a view").join(" ")
}

fn assert_every_child_is_reached(tree: &Tree) {
    for node in tree.root().descendants().filter(|node| node.kind() != NodeKind::Error) {
        let shown = fields(node);
        let ends = node.children().flat_map(|child| [child.bytes().start, child.bytes().end]);
        assert!(ends.chain([node.bytes().end]).is_sorted(), "children overlap in {node:?} of {}", tree.root().text());
        for child in node.children().filter(|&child| Attributes::cast(child).is_none()) {
            assert!(
                shown.contains(&format!("‹{}›", child.text())),
                "no accessor of {node:?} gives {child:?} in {}",
                tree.root().text()
            );
        }
    }
}

#[test]
fn accessors_reach_every_child_in_whole_and_in_partial_trees() {
    let (mut kinds, mut random) = (std::collections::HashSet::new(), fastrand::Rng::with_seed(5));
    let topics =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/corpus")).unwrap().map(|it| it.unwrap().path());
    let mut paths: Vec<_> = topics.flat_map(std::fs::read_dir).flatten().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    for path in paths.iter().filter(|path| path.extension().is_some_and(|end| end == "c")) {
        let text = std::fs::read(path).unwrap();
        let first = String::from_utf8_lossy(&text).lines().next().unwrap().to_string();
        let mut options = Options { ms_extensions: first.contains("ms-extensions"), ..Options::default() };
        let after = |key: &str| first.split(key).nth(1)?.split(' ').next();
        options.standard = after("std=").map(|name| name.parse().unwrap()).unwrap_or_default();
        options.target = after("--target ").map(|triple| triple.parse().unwrap());
        options.infer_types = first.contains("infer-types");
        options.preprocessor.skip = !options.infer_types;
        for round in 0..200 {
            let mut text = text.clone();
            if round > 0 {
                text.remove(random.usize(..text.len()));
            }
            let result = crate::parse(&text, &options);
            if let Some(tree) = result.as_ref().map_or_else(|error| error.partial_tree(), Some) {
                assert_every_child_is_reached(tree);
                kinds.extend(tree.root().descendants().map(Node::kind));
            }
        }
    }
    assert!(kinds.len() > 96, "{} kinds", kinds.len());
}

#[test]
fn optional_parts_are_told_apart() {
    let cases = [
        ("for (a;;) ;", "init=‹a› condition= step= body=‹;›"),
        ("for (;b;) ;", "init= condition=‹b› step= body=‹;›"),
        ("for (;;c) ;", "init= condition= step=‹c› body=‹;›"),
        ("for (int a;;c) ;", "init=‹int a;› condition= step=‹c› body=‹;›"),
        ("for (int a;b;) ;", "init=‹int a;› condition=‹b› step= body=‹;›"),
        ("if (a) b; else c;", "declaration= condition=‹a› then_branch=‹b;› else_branch=‹c;›"),
        ("case 1 ... 2: a;", "value=‹1› last=‹2› body=‹a;›"),
        (
            r#"asm goto ("a" "b" :: "r"(x) : "cc" : l);"#,
            r#"qualifiers=goto template="a""b" outputs= inputs=‹"r"(x)› clobbers="cc" macros= labels=l"#,
        ),
        ("a ?: c;", "condition=‹a› then_value= else_value=‹c›"),
        ("a ? b : c;", "condition=‹a› then_value=‹b› else_value=‹c›"),
        ("a->b;", "object=‹a› is_arrow=true member=b"),
    ];
    for (statement, expected) in cases {
        let tree = crate::parse(format!("void f(void) {{ {statement} }}"), &Options::default()).unwrap();
        let mut inner = tree.root().descendants().skip_while(|node| node.kind() != NodeKind::CompoundStatement).skip(1);
        assert_eq!(fields(inner.find(|node| node.kind() != NodeKind::ExpressionStatement).unwrap()), expected);
    }
}

#[test]
fn a_conditional_in_the_middle_of_another_has_its_own_parts() {
    let tree = crate::parse("int x = a ? b ? c : d : e;", &Options::default()).unwrap();
    let inner = tree.root().descendants().filter(|node| node.kind() == NodeKind::ConditionalExpression).last();
    assert_eq!(fields(inner.unwrap()), "condition=‹b› then_value=‹c› else_value=‹d›");
}
