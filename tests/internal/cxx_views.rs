use std::borrow::Cow;
use std::collections::HashSet;

use super::{Attributes, Typed, declarations, declarators, expressions, statements};
use crate::cxx::tests::{Sentences, parse};
use crate::cxx::{Node, NodeKind, Occurrence};
use crate::syntax::arena::Kind;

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
    ($($type:ty),*) => {$(impl One for $type { fn show(self) -> String { self.to_string() } })*};
}

plain!(bool, &str, String, Cow<'_, str>);

impl One for Occurrence<'_> {
    fn show(self) -> String {
        self.name().into()
    }
}

impl<I: IntoIterator<Item: One>> Many for I {
    fn show(self) -> String {
        self.into_iter().map(One::show).collect()
    }
}

fn fields(node: Node<'_>) -> String {
    let all = [expressions::fields, declarations::fields, declarators::fields, statements::fields];
    all.iter().find_map(|fields| fields(node)).expect("every kind has a view").join(" ")
}

#[test]
fn accessors_reach_every_child_of_every_kind() {
    let (mut sentences, mut kinds) = (Sentences::new(3), HashSet::new());
    let rare = "struct K { K() : v(1) {} int v; }; int a[] = { [0] = 1 }, b = (new (a) int(1))[0]; void f() throw(); }"
        .to_string();
    for text in (0..8000).map(|_| sentences.text()).chain([rare]) {
        let result = parse(&text);
        let tree = result.as_ref().map_or_else(|error| error.partial_tree(), Some);
        for node in tree.iter().flat_map(|tree| tree.root().descendants()) {
            kinds.insert(node.kind());
            let shown = fields(node);
            for child in node.children().filter(|&child| Attributes::cast(child).is_none()) {
                assert!(
                    shown.contains(&format!("‹{}›", child.text())),
                    "no accessor of {node:?} gives {child:?} in {text}"
                );
            }
        }
    }
    let missed: Vec<_> = NodeKind::ALL.iter().filter(|kind| !kinds.contains(kind)).collect();
    assert!(missed.is_empty(), "{missed:?}");
}

#[test]
fn optional_parts_are_told_apart() {
    for (text, kind, expected) in [
        ("for (a;;) ;", NodeKind::ForStatement, "init=‹a;› condition= step= body=‹;›"),
        ("for (;int b = 1;) ;", NodeKind::ForStatement, "init=‹;› condition=‹int b = 1› step= body=‹;›"),
        ("for (;;c) ;", NodeKind::ForStatement, "init=‹;› condition= step=‹c› body=‹;›"),
        ("a->*b;", NodeKind::BinaryExpression, "left=‹a› operator=->* right=‹b›"),
        ("a and b;", NodeKind::BinaryExpression, "left=‹a› operator=&& right=‹b›"),
        ("::operator new[](1);", NodeKind::OperatorName, "operator=new[]"),
        ("::new (a) int[2];", NodeKind::NewExpression, "is_global=true placement=‹(a)› type_id=‹int[2]› initializer="),
    ] {
        let tree = parse(&format!("void f() {{ {text} }}")).unwrap();
        assert_eq!(fields(tree.root().descendants().find(|node| node.kind() == kind).unwrap()), expected);
    }
}
