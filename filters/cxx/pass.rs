//! The data of the filtering pass, which its rules and actions work on.

use super::output::Output;
use super::state::{Declarator, Derivation, Frame, Named, Operand, Value};
use super::symbols::{Kinds, Meaning, Scope, ScopeKind, Sizes, Symbols, Tag, Term, builtin};
use crate::cxx::terminal::Terminal;
use crate::syntax::arena::PREDECLARED;
use crate::syntax::buffer::Name;
use crate::syntax::unit::Unit;

/// An open namespace or linkage specification.
#[derive(Clone, Copy)]
pub struct Level {
    pub scope: Scope,
    /// The index of the level around it. The whole text has none.
    pub outer: Option<u32>,
}

pub struct Pass<'u> {
    pub unit: &'u Unit,
    /// The terminal of each token. Recovery changes some.
    pub terminals: Vec<Terminal>,
    pub symbols: Symbols,
    pub output: Output,
    /// What the children of the open nodes have yielded.
    pub values: Vec<Value>,
    pub declarators: Vec<Declarator>,
    pub derivations: Vec<Derivation>,
    /// The last name that a reading took for one of several kinds, with that kind.
    pub assumed: Option<(u32, Kinds)>,
    pub levels: Vec<Level>,
    /// The level that the next piece is in.
    pub level: u32,
}

impl<'u> Pass<'u> {
    pub fn new(unit: &'u Unit, terminals: Vec<Terminal>) -> Pass<'u> {
        let names = &unit.tokens.names;
        let mut symbols = Symbols::new(names.count() + Terminal::ALL.len(), sizes(unit));
        for &name in &names.predeclared {
            // No two of the compiler's own types are known to be the same, or to differ.
            symbols.declare(Scope::GLOBAL, name, Meaning::new(Kinds::TYPE, PREDECLARED, Term::UNKNOWN));
        }
        if let Some(name) = names.find(b"std") {
            let scope = symbols.open(ScopeKind::Namespace, Scope::GLOBAL);
            let ty = symbols.terms.leaf(Tag::Namespace(scope));
            symbols.declare(Scope::GLOBAL, name, Meaning::new(Kinds::NAMESPACE, PREDECLARED, ty));
        }
        symbols.commit();
        let (output, values, declarators, derivations) = Default::default();
        let levels = vec![Level { scope: Scope::GLOBAL, outer: None }];
        Pass { unit, terminals, symbols, output, values, declarators, derivations, assumed: None, levels, level: 0 }
    }

    /// Forgets what the last piece left.
    pub fn clear(&mut self) {
        self.output.clear();
        self.values.clear();
        self.declarators.clear();
        self.derivations.clear();
    }

    /// The terminal of a token. Outside the text it is the end.
    #[inline]
    pub fn terminal(&self, token: u32) -> Terminal {
        self.terminals.get(token as usize).copied().unwrap_or(Terminal::End)
    }

    /// The terminal of the token before this one.
    #[inline]
    pub fn before(&self, token: u32) -> Terminal {
        self.terminal(token.wrapping_sub(1))
    }

    /// A name that no identifier has: that of an operator by its first token, and of the unnamed namespace by `namespace`.
    pub fn special_name(&self, terminal: Terminal) -> Name {
        Name(self.unit.tokens.names.count() as u32 + terminal as u32)
    }

    /// What the children of a node have yielded so far.
    pub fn yielded(&self, frame: &Frame) -> impl DoubleEndedIterator<Item = Value> {
        self.values[frame.values..].iter().copied()
    }

    pub fn named(&self, frame: &Frame) -> Option<Named> {
        self.yielded(frame).find_map(|value| if let Value::Named(named) = value { Some(named) } else { None })
    }

    pub fn term(&self, frame: &Frame) -> Option<Term> {
        self.yielded(frame).rev().find_map(|value| if let Value::Term(term) = value { Some(term) } else { None })
    }

    pub fn declarator(&self, frame: &Frame) -> Declarator {
        let found = self.yielded(frame).find_map(|it| if let Value::Declarator(it) = it { Some(it) } else { None });
        found.map_or_else(Declarator::default, |index| self.declarators[index as usize])
    }

    pub fn add_declarator(&mut self, declarator: Declarator) -> Value {
        self.declarators.push(declarator);
        Value::Declarator(self.declarators.len() as u32 - 1)
    }

    /// The operands among the children of a node. One that yields nothing, such as a string, is not among them.
    pub fn operands(&self, frame: &Frame) -> impl Iterator<Item = Operand> {
        self.yielded(frame).filter_map(|value| if let Value::Operand(operand) = value { Some(operand) } else { None })
    }

    pub fn operand(&self, frame: &Frame) -> Operand {
        self.operands(frame).next().unwrap_or(Operand::UNKNOWN)
    }
}

/// The sizes of the built-in types, from the macros of the compiler that the preprocessor imitated.
fn sizes(unit: &Unit) -> Sizes {
    use builtin::{BOOL, DOUBLE, FLOAT, INT, LONG, SECOND_LONG, SHORT, WCHAR};
    let mut sizes = Sizes::default();
    for definition in unit.macros().take(1000).filter(|definition| definition.name().starts_with("__SIZEOF_")) {
        let Some(size) = definition.text().split_whitespace().nth(1).and_then(|size| size.parse().ok()) else {
            continue;
        };
        let words = match definition.name().trim_start_matches("__SIZEOF_").trim_end_matches('_') {
            "SHORT" => SHORT | INT,
            "INT" => INT,
            "LONG" => LONG | INT,
            "LONG_LONG" => LONG | SECOND_LONG | INT,
            "FLOAT" => FLOAT,
            "DOUBLE" => DOUBLE,
            "LONG_DOUBLE" => LONG | DOUBLE,
            "WCHAR_T" => WCHAR,
            "BOOL" => BOOL,
            other => {
                sizes.of_pointer = sizes.of_pointer.or((other == "POINTER").then_some(size));
                continue;
            }
        };
        sizes.of_builtins.push((words, size));
    }
    sizes
}
