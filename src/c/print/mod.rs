//! Writes a tree out again, as C.

mod directives;
mod grouping;
mod layout;

use std::fmt;

use crate::c::tree::{Node, Tree};
use grouping::Grouping;

impl Tree {
    /// The tree as indented C, which parses back to an equal tree. Attributes and pragmas are kept,
    /// and comments are not.
    ///
    /// ```
    /// let tree = cforest::parse("int f(int a){return-a*2;}", &Default::default())?;
    /// assert_eq!(tree.to_c().to_string(), "int f(int a)\n{\n    return -a * 2;\n}\n");
    /// # Ok::<(), cforest::Error>(())
    /// ```
    pub fn to_c(&self) -> impl fmt::Display {
        fmt::from_fn(|f| layout::write_unit(self, None, f))
    }

    /// The same with every operand in parentheses and every sub-statement in braces, wherever that
    /// keeps the meaning. A compiler that makes the same code from it reads the text as we do.
    pub fn to_parenthesized_c(&self) -> impl fmt::Display {
        fmt::from_fn(|f| layout::write_unit(self, Some(Grouping::new(self)), f))
    }
}

impl Node<'_> {
    /// The node as C, on one line.
    pub fn to_c(self) -> impl fmt::Display {
        fmt::from_fn(move |f| layout::write_line(self, &|_| false, f))
    }

    /// The same without the nodes that `skips` names.
    pub(crate) fn to_c_without(self, skips: &dyn Fn(Node<'_>) -> bool) -> String {
        fmt::from_fn(|f| layout::write_line(self, skips, f)).to_string()
    }
}
