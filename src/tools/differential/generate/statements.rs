//! Statements, the scopes that they open, and near misses.

use super::names::{Meaning, NAMES, Shape};
use super::{Generator, Trap, WRONG};
use crate::syntax::standard::Edition;

impl Generator {
    pub(super) fn braces(&mut self, inside: impl FnOnce(&mut Generator)) {
        self.line("{");
        self.indent += 1;
        inside(self);
        self.indent -= 1;
        self.line("}");
    }

    /// What a block holds. Before C99, declarations come first.
    pub(super) fn items(&mut self, depth: u32) {
        for _ in 0..self.random.below(3) {
            self.block_declaration();
        }
        for _ in 0..1 + depth / 2 + self.random.below(2) {
            self.statement(depth, false);
            // The very next token may be a name whose scope has just ended.
            match self.random.below(3) {
                0 if self.edition >= Edition::C99 => self.block_declaration(),
                1 => self.assertion_as_statement(),
                _ => {}
            }
        }
    }

    fn assertion_as_statement(&mut self) {
        let line = format!("n = sizeof (struct {});", self.assertion());
        self.line(&line);
    }

    /// If an `else` follows, the statement must not end in an `if` that would take it.
    fn statement(&mut self, depth: u32, is_before_else: bool) {
        if self.until_miss == Some(0) {
            self.until_miss = None;
            return self.near_miss();
        }
        self.until_miss = self.until_miss.map(|count| count - 1);
        let label = self.random.one_of(NAMES);
        if self.sets(Trap::Labels, 10) && !self.labels.contains(&label) {
            self.labels.push(label);
            self.line(&format!("{label}:"));
        }
        match self.random.below(if depth == 0 { 3 } else { 12 }) {
            0 | 1 => self.expression_statement(),
            2 => self.assertion_as_statement(),
            3 if self.traps.contains(&Trap::BitFields) => self.in_scope(|this| this.braces(Generator::members)),
            3 | 4 => self.in_scope(|this| this.braces(|this| this.items(depth - 1))),
            5..8 => self.as_block(|this| this.selection(depth - 1, is_before_else)),
            _ => self.as_block(|this| this.iteration(depth - 1, is_before_else)),
        }
    }

    /// From C99, selection and iteration statements are blocks, as is each of their sub-statements.
    fn as_block(&mut self, make: impl FnOnce(&mut Generator)) {
        if self.edition >= Edition::C99 { self.in_scope(make) } else { make(self) }
    }

    fn headed(&mut self, head: &str, depth: u32, is_before_else: bool) {
        self.line(head);
        self.indent += 1;
        self.as_block(|this| match this.random.chance(25) {
            true => {
                this.indent -= 1;
                this.in_scope(|this| this.braces(|this| this.items(depth)));
                this.indent += 1;
            }
            false => this.statement(depth, is_before_else),
        });
        self.indent -= 1;
    }

    fn selection(&mut self, depth: u32, is_before_else: bool) {
        let condition = self.expression(1);
        if self.random.chance(15) {
            let label = self.visible(|meaning| matches!(meaning, Meaning::Enumerator(_)).then_some(()));
            let label = label.map_or("default".into(), |(name, ())| format!("case {name}"));
            return self.headed(&format!("switch ({condition}) {label}:"), depth, is_before_else);
        }
        let has_else = is_before_else || self.random.chance(55);
        self.headed(&format!("if ({condition})"), depth, has_else);
        if has_else {
            self.headed("else", depth, is_before_else);
        }
    }

    fn iteration(&mut self, depth: u32, is_before_else: bool) {
        let head = match self.random.below(5) {
            0 => format!("while ({})", self.expression(1)),
            1 => {
                self.headed("do", depth, false);
                let line = format!("while ({});", self.expression(1));
                return self.line(&line);
            }
            _ => {
                self.declares_only_objects = true;
                let declaration = self.sets(Trap::ForDeclarations, 80).then(|| self.declaration(false)).flatten();
                self.declares_only_objects = false;
                let first = declaration.unwrap_or_else(|| format!("n = {};", self.expression(0)));
                format!("for ({first} {}; n = {})", self.expression(0), self.expression(0))
            }
        };
        self.headed(&head, depth, is_before_else);
    }

    /// Most would be declarations if their first name were a type.
    fn expression_statement(&mut self) {
        let value = self.visible(|meaning| Some(meaning).filter(|meaning| !meaning.is_type()));
        let target = self.random.pick(&self.labels).filter(|_| self.random.chance(25));
        let line = match (target, value, self.random.below(3)) {
            (Some(label), ..) => format!("goto {label};"),
            (_, Some((name, Meaning::Object(Shape::Callback(_)))), _) => format!("{name} ({});", self.variable()),
            (_, Some((name, Meaning::Object(Shape::Integer(_)) | Meaning::Enumerator(_))), 0) => {
                format!("{name} * {};", self.variable())
            }
            (_, Some((name, Meaning::Object(Shape::Pointer(_) | Shape::Bytes(_)))), 0) => {
                format!("{name}[0] = {};", self.expression(1))
            }
            _ => format!("{} = {};", self.variable(), self.expression(2)),
        };
        self.line(&line);
    }

    /// A statement that is wrong here. Most would be right if one name had its other meaning.
    fn near_miss(&mut self) {
        let (name, meaning) = self.visible(Some).unwrap_or(("n", Meaning::Opaque));
        let mut misses = match meaning.is_type() {
            true => vec![
                "@ = 1;",
                "n = @ + 1;",
                "n = sizeof @;",
                "(@)++;",
                "n = (@) / 2;",
                "{ unsigned @ m; }",
                "{ enum { m = @ }; }",
            ],
            false => vec![
                "{ @ m; }",
                "n = (@) 1;",
                "n = sizeof (@ *);",
                "{ const @ m; }",
                "{ struct { @ m; } s; }",
                "{ int (*m)(int, @ k); }",
            ],
        };
        if meaning.is_type() {
            misses.extend([
                "{ int (*m)(int @, @ k); }",
                "{ int @, (*m)(int, @ k); }",
                "{ struct { const @ : 3, @ m; } s; }",
            ]);
        }
        if meaning.is_type() && self.edition >= Edition::C99 {
            // The `else` joins the inner `if`, although the text would be right if it joined the outer.
            misses.push("{ if (n) for (int @ = 0;;) if (n) ; else { @ m; } }");
        }
        if self.traps.contains(&Trap::Atomic) {
            misses.push("{ int _Atomic (m); }");
        }
        let miss = self.random.pick(&misses).unwrap_or_default().replace('@', name);
        self.line(&format!("{miss} {WRONG}"));
    }
}
