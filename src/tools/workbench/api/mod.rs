//! The GLR engine on any grammar of Yacc, Bison or grmtools, with an `lrlex` lexer, and the parser of literate grammars.
//!
//! ```
//! use cforest::grammar::Parser;
//!
//! let parser = Parser::new("%%\nSum: Sum '+' Sum | 'number';", "%%\n[0-9]+ 'number'\n\\+ '+'\n")?;
//! let forest = parser.parse("1+2+3+4")?;
//! assert_eq!(forest.trees().to_u64(), Some(5));
//! assert_eq!((forest.root().name(), forest.root().is_ambiguous()), ("Sum", true));
//! # Ok::<(), cforest::Error>(())
//! ```
//!
//! A grammar may be ambiguous, and have empty rules and any kind of recursion. Only a cyclic one is
//! refused. Precedence settles conflicts as in Yacc; at any other conflict, every reading is kept.
//! Actions are ignored.

pub(crate) mod forest;
mod general;
mod layout;
pub(crate) mod lexer;
mod parsed;
pub(crate) mod parser;
pub(crate) mod text;

pub use forest::{Forest, Node};
pub use parser::Parser;
pub use text::Text;
