//! Writes a tree out again as C++.

mod grouping;
mod layout;

use std::fmt;

use super::tree::{Node, Tree};
use crate::syntax::print::Pen;
use grouping::Grouping;

impl Tree {
    /// The tree as indented C++, which parses back to an equal tree. Attributes and pragmas are kept, and comments
    /// are not.
    ///
    /// ```
    /// let tree = cforest::cxx::parse("template<class T>T f(T*a){return-*a;}", &Default::default())?;
    /// assert_eq!(tree.to_cxx().to_string(), "template <class T>\nT f(T *a)\n{\n    return -*a;\n}\n");
    /// # Ok::<(), cforest::cxx::Error>(())
    /// ```
    pub fn to_cxx(&self) -> impl fmt::Display {
        fmt::from_fn(|f| layout::write(self.root(), Pen::for_unit(&self.unit, f)?, None)?.finish())
    }

    /// The same with every operand in parentheses and every substatement in braces, wherever that keeps the meaning.
    /// A compiler that makes the same code from it reads the text as we do.
    pub fn to_parenthesized_cxx(&self) -> impl fmt::Display {
        fmt::from_fn(|f| layout::write(self.root(), Pen::for_unit(&self.unit, f)?, Some(Grouping::new(self)))?.finish())
    }
}

impl Node<'_> {
    /// The node as C++, on one line.
    pub fn to_cxx(self) -> impl fmt::Display {
        fmt::from_fn(move |f| layout::write(self, Pen::for_line(&self.tree.unit, f), None).map(drop))
    }
}
