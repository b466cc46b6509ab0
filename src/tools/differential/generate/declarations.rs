//! Declarations, parameter lists and function definitions.

use super::names::{Meaning, NAMES, Name, Scope, Shape};
use super::{ASSERTION, Generator, Trap};
use crate::syntax::standard::Edition;

impl Generator {
    /// Gives every name a meaning at file scope, and at least half of them are types.
    pub(super) fn first_declarations(&mut self) {
        for (index, name) in NAMES.into_iter().enumerate() {
            let is_type = index < 3 || self.random.chance(25);
            let (specifier, base) = if index == 0 { ("int", "int") } else { self.integer_type() };
            let (declarator, shape) =
                if index == 0 { (name.into(), Shape::Integer(base)) } else { self.declarator(name, base) };
            self.scopes.declare(name, if is_type { Meaning::Type(shape) } else { Meaning::Object(shape) });
            self.line(&format!("{}{specifier} {declarator};", if is_type { "typedef " } else { "" }));
        }
    }

    pub(super) fn block_declaration(&mut self) {
        let line = match self.random.below(8) {
            0 => self.enumeration().map(|specifier| specifier + ";"),
            1 | 2 => self.declaration(true),
            _ if self.sets(Trap::Atomic, 30) => self.atomic(),
            _ => self.declaration(false),
        };
        match line {
            Some(line) => self.line(&line),
            None => self.assertion_as_declaration(),
        }
    }

    /// The specifier is read before any declarator, and a name is visible in its own initializer.
    pub(super) fn declaration(&mut self, is_typedef: bool) -> Option<String> {
        let mut name = self.undeclared(is_typedef)?;
        let (specifier, base) = self.integer_type();
        // In C23, clang 19 takes an `auto` beside a type for a second type.
        let class = if self.edition < Edition::C23 { "auto" } else { "" };
        let beside = if is_typedef { "typedef" } else { self.random.one_of(["", "", "", "volatile", class]) };
        let specifiers = if self.random.chance(75) { [beside, specifier] } else { [specifier, beside] };
        let mut text = specifiers.join(" ").trim().to_string();
        loop {
            let (declarator, shape) = self.declarator(name, base);
            self.scopes.declare(name, if is_typedef { Meaning::Type(shape) } else { Meaning::Object(shape) });
            text += &format!(" {declarator}");
            if !is_typedef && matches!(shape, Shape::Integer(_)) && self.random.chance(50) {
                text += &format!(" = {}", self.expression(1));
            }
            match self.undeclared(is_typedef).filter(|_| self.random.chance(25)) {
                Some(next) => (name, text) = (next, text + ","),
                None => return Some(text + ";"),
            }
        }
    }

    /// The name keeps its old meaning to the end of its declarator, as in `int (*T)(T x)`.
    fn declarator(&mut self, name: Name, base: &'static str) -> (String, Shape) {
        let core = if self.sets(Trap::ParenthesizedDeclarators, 30) { format!("({name})") } else { name.into() };
        match self.random.below(8) {
            0 | 1 => (format!("* {core}"), Shape::Pointer(base)),
            2 => (self.callback(name), Shape::Callback(base)),
            3 | 4 if base == "char" => {
                let count = 9 + self.random.below(40);
                (format!("{core}[{count}]"), Shape::Bytes(count))
            }
            _ => (core, Shape::Integer(base)),
        }
    }

    fn callback(&mut self, name: &str) -> String {
        self.in_scope(|this| {
            let (specifier, base) = this.integer_type();
            let parameter = this.undeclared(false).filter(|_| this.random.chance(70));
            parameter.inspect(|name| this.scopes.declare(name, Meaning::Object(Shape::Integer(base))));
            format!("(*{name})({})", [specifier, parameter.unwrap_or_default()].join(" ").trim_end())
        })
    }

    /// `_Atomic (` starts a type specifier, and `_Atomic` alone qualifies one.
    fn atomic(&mut self) -> Option<String> {
        let (name, specifier) = (self.undeclared(false)?, self.integer_type().0);
        self.scopes.declare(name, Meaning::Opaque);
        Some(self.random.one_of([
            format!("_Atomic ({specifier}) {name};"),
            format!("_Atomic ({specifier}) ({name});"),
            format!("_Atomic {specifier} ({name});"),
            format!("{specifier} _Atomic {name};"),
        ]))
    }

    /// Members and tags hide nothing, and `T :` is a member only after a type specifier.
    pub(super) fn members(&mut self) {
        let named =
            self.visible(|meaning| matches!(meaning, Meaning::Type(Shape::Integer("int" | "unsigned"))).then_some(()));
        let (tag, member) = (self.random.one_of(NAMES), named.map_or(self.random.one_of(NAMES), |(name, ())| name));
        let mut members = vec![format!("{} {member} : 3;", self.random.one_of(["unsigned", "signed", "int"]))];
        if named.is_some() {
            let unnamed = self.random.one_of([format!("const {member} : 3;"), format!("{member} : 2;")]);
            members.insert(self.random.below(2) as usize, unnamed);
        }
        let other = self.random.one_of(NAMES);
        if other != member {
            members.push(format!("{} {other};", self.integer_type().0));
        }
        self.line(&format!("struct {tag} {{ {} }} s;", members.join(" ")));
        let line = format!("s.{member} = {};", self.expression(1));
        self.line(&line);
    }

    pub(super) fn prototype(&mut self) {
        if self.sets(Trap::ParenthesizedParameters, 50)
            && let Some((name, _)) = self.type_name()
        {
            // The two agree only if `(T)` is a list of parameters (6.7.6.3 §11).
            let function = self.unique(&format!("{ASSERTION}_"));
            let (hard, plain) = self.random.one_of([
                ("(@)", "(*)(@)"),
                ("((@))", "(*)(@)"),
                ("(*(@))", "*(*)(@)"),
                ("(@ (@))", "(*)(@ (*)(@))"),
            ]);
            let can_be_returned = !matches!(self.scopes.meaning(name), Some(Meaning::Type(Shape::Bytes(_))));
            for declarator in [hard, plain].into_iter().filter(|_| can_be_returned || hard != "(@ (@))") {
                self.line(&format!("void {function}(int {});", declarator.replace('@', name)));
            }
        }
        let line = format!("{} {}({});", self.integer_type().0, self.unique("p"), self.parameters(false).0);
        self.line(&line);
    }

    /// A list, and its scope, which has ended.
    fn parameters(&mut self, must_have_names: bool) -> (String, Scope) {
        self.scopes.open();
        let list: Vec<String> = (0..1 + self.random.below(3)).filter_map(|_| self.parameter(must_have_names)).collect();
        (list.join(", "), self.scopes.close())
    }

    fn parameter(&mut self, must_have_name: bool) -> Option<String> {
        if self.sets(Trap::EnumeratorsInParameters, 25) {
            return Some(format!("{} {}", self.enumeration()?, self.unique("e")));
        }
        if self.sets(Trap::ParametersInUse, 30) {
            let (name, ()) = self.visible(|_| Some(()))?;
            return Some(format!("char {}[sizeof ({name})]", self.unique("a")));
        }
        let (name, (specifier, base)) = (self.undeclared(false)?, self.integer_type());
        let (declarator, shape) = match self.random.below(6) {
            _ if self.sets(Trap::ParenthesizedParameters, 40) && !(must_have_name && self.scopes.is_type(name)) => {
                (format!("({name})"), Some(Shape::Integer(base)).filter(|_| !self.scopes.is_type(name)))
            }
            0 => (format!("* {name}"), Some(Shape::Pointer(base))),
            1 => (self.callback(name), Some(Shape::Callback(base))),
            2 if !must_have_name => (String::new(), None),
            _ => (name.into(), Some(Shape::Integer(base))),
        };
        shape.inspect(|shape| self.scopes.declare(name, Meaning::Object(*shape)));
        Some(format!("{specifier} {declarator}").trim_end().into())
    }

    pub(super) fn function(&mut self) {
        let (specifier, name) = (self.integer_type().0, self.unique("f"));
        let old_style = self.sets(Trap::OldStyle, 40).then(|| self.identifier_list()).flatten();
        let returns_function = old_style.is_none() && self.sets(Trap::ReturnedFunctions, 50);
        let (head, scope) = match old_style {
            Some((list, scope)) => (format!("{specifier} {name}{list}"), scope),
            None => match self.parameters(true) {
                // The second list sees none of the first, which the body sees again.
                (list, scope) if returns_function => {
                    (format!("{specifier} (*{name}({list}))({})", self.parameters(false).0), scope)
                }
                (list, scope) => (format!("{specifier} {name}({list})"), scope),
            },
        };
        self.line(&head);
        self.labels.clear();
        self.scopes.reopen(scope);
        self.braces(|this| {
            this.items(3);
            let line = format!("return {};", if returns_function { "0".into() } else { this.expression(1) });
            this.line(&line);
        });
        self.scopes.close();
    }

    /// `(a) T a;`. A typedef name cannot be such a parameter (6.9.1 §6).
    fn identifier_list(&mut self) -> Option<(String, Scope)> {
        let (name, ()) = self.visible(|meaning| (!meaning.is_type()).then_some(()))?;
        let (specifier, base) = self.integer_type();
        Some((format!("({name}) {specifier} {name};"), vec![(name, Meaning::Object(Shape::Integer(base)))]))
    }
}
