//! What each of the few names means at the point being written.

use super::Generator;

pub type Name = &'static str;

pub const NAMES: [Name; 6] = ["T", "U", "V", "W", "X", "Y"];
const INTEGERS: [&str; 5] = ["char", "short", "int", "long", "unsigned"];

/// A type, as far as its use and its size go.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Integer(&'static str),
    /// A pointer to an integer type.
    Pointer(&'static str),
    /// An array of so many `char`, whose size is the same everywhere.
    Bytes(u32),
    /// A pointer to a function from an integer to this integer type.
    Callback(&'static str),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Type(Shape),
    Object(Shape),
    Enumerator(u32),
    /// A parameter of a type that is none of the shapes.
    Opaque,
}

pub type Scope = Vec<(Name, Meaning)>;

pub struct Scopes {
    open: Vec<Scope>,
    /// The names whose meaning changed last, where a compiler is likeliest to be wrong.
    recent: [Name; 2],
}

impl Default for Scopes {
    fn default() -> Scopes {
        Scopes { open: vec![Scope::new()], recent: [NAMES[0], NAMES[1]] }
    }
}

impl Meaning {
    pub fn is_type(self) -> bool {
        matches!(self, Meaning::Type(_))
    }
}

impl Scopes {
    pub fn open(&mut self) {
        self.reopen(Scope::new());
    }

    /// The scope of a definition's parameters goes on in its body (6.2.1 §4).
    pub fn reopen(&mut self, scope: Scope) {
        scope.iter().for_each(|(name, _)| self.touch(name));
        self.open.push(scope);
    }

    pub fn close(&mut self) -> Scope {
        let scope = self.open.pop().unwrap_or_default();
        scope.iter().for_each(|(name, _)| self.touch(name));
        scope
    }

    pub fn declare(&mut self, name: Name, meaning: Meaning) {
        self.touch(name);
        self.open.last_mut().into_iter().for_each(|scope| scope.push((name, meaning)));
    }

    pub fn meaning(&self, name: Name) -> Option<Meaning> {
        self.open.iter().flatten().rfind(|(known, _)| *known == name).map(|(_, meaning)| *meaning)
    }

    pub fn is_type(&self, name: Name) -> bool {
        self.meaning(name).is_some_and(Meaning::is_type)
    }

    fn touch(&mut self, name: Name) {
        if self.recent[0] != name {
            self.recent = [name, self.recent[0]];
        }
    }
}

impl Generator {
    /// A visible name for whose meaning `choose` gives something.
    pub(super) fn visible<T: Clone>(&mut self, choose: impl Fn(Meaning) -> Option<T>) -> Option<(Name, T)> {
        let weighted = NAMES.into_iter().chain(self.scopes.recent.repeat(3));
        let found: Vec<(Name, T)> =
            weighted.filter_map(|name| Some((name, choose(self.scopes.meaning(name)?)?))).collect();
        self.random.pick(&found)
    }

    /// A name that this scope has not declared. One that changes between type and value is likelier.
    pub(super) fn undeclared(&mut self, is_to_be_type: bool) -> Option<Name> {
        let scope = self.scopes.open.last()?;
        let free = NAMES.into_iter().filter(|name| scope.iter().all(|(known, _)| known != name));
        let changes = |name: Name| self.scopes.meaning(name).is_some_and(|meaning| meaning.is_type() != is_to_be_type);
        let weighted: Vec<Name> =
            free.flat_map(|name| std::iter::repeat_n(name, if changes(name) { 3 } else { 1 })).collect();
        self.random.pick(&weighted)
    }

    /// How an integer type is written, mostly by a typedef name, and which it is.
    pub(super) fn integer_type(&mut self) -> (&'static str, &'static str) {
        let named =
            self.visible(|meaning| if let Meaning::Type(Shape::Integer(base)) = meaning { Some(base) } else { None });
        let keyword = self.random.one_of(INTEGERS);
        named.filter(|_| self.random.chance(65)).unwrap_or((keyword, keyword))
    }

    pub(super) fn type_name(&mut self) -> Option<(Name, Shape)> {
        self.visible(|meaning| if let Meaning::Type(shape) = meaning { Some(shape) } else { None })
    }

    /// An integer object. `n` is one that nothing hides.
    pub(super) fn variable(&mut self) -> Name {
        self.visible(|meaning| matches!(meaning, Meaning::Object(Shape::Integer(_))).then_some(()))
            .map_or("n", |(name, ())| name)
    }
}
