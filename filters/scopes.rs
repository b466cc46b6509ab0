//! The names that are visible at each point of each reading.

use hashbrown::{HashMap, HashSet};

use crate::syntax::arena::{PREDECLARED, UNDECLARED};
use crate::syntax::buffer::{Name, Names};

/// The names that are visible at a point: a binding, and all that were visible before it. It never
/// changes, so to close a block or to try another reading is to go back to an earlier value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scope(u32);

impl Scope {
    pub const OUTERMOST: Scope = Scope(0);
}

#[derive(Clone, Copy, Debug)]
pub struct Binding {
    name: Name,
    pub token: u32,
    pub is_typedef: bool,
    before: Scope,
    /// The binding of the same name that this one hides.
    hides: Scope,
}

/// Every scope, as a tree of bindings. One of them is indexed by name, and a lookup in another
/// first moves the index there, which is seldom far.
pub struct Scopes {
    bindings: Vec<Binding>,
    indexed: Scope,
    by_name: Vec<Scope>,
    /// How many of the built-in typedef names are bound.
    predeclared: usize,
    /// Up to this token, two readings that declare the same names get the same `Scope` value, by way of
    /// `shared`. Outcomes are remembered by state, so without that none would be found again.
    pub shared_until: u32,
    shared: HashMap<(Scope, u32, bool), Scope>,
    /// Leave out a binding that does not change whether its name is a type. Then more readings
    /// have equal scopes, but a name no longer leads to its declaration.
    pub types_only: bool,
    /// With `types_only`, leave out the bindings of all other names too, since no rule asks for them.
    pub asked: Option<HashSet<Name>>,
    path: Vec<Scope>,
}

impl Scopes {
    /// It also returns the scope at the start of a text, which has the built-in typedef names.
    pub fn new(names: &Names) -> (Scopes, Scope) {
        let outermost = Scope::OUTERMOST;
        let nothing =
            Binding { name: Name(0), token: UNDECLARED, is_typedef: false, before: outermost, hides: outermost };
        let mut scopes = Scopes {
            bindings: vec![nothing],
            indexed: outermost,
            by_name: Vec::new(),
            predeclared: names.predeclared.len(),
            shared_until: 0,
            shared: HashMap::new(),
            types_only: false,
            asked: None,
            path: Vec::new(),
        };
        scopes.admit(names);
        let first =
            names.predeclared.iter().fold(outermost, |scope, &name| scopes.bind(scope, name, PREDECLARED, true));
        (scopes, first)
    }

    /// Makes room for the names that have been lexed so far.
    pub fn admit(&mut self, names: &Names) {
        self.by_name.resize(names.count(), Scope::OUTERMOST);
        // A machine's type becomes known when the text first has it. Its binding lies under every scope.
        for &name in names.predeclared.get(self.predeclared..).unwrap_or_default() {
            if self.by_name[name.0 as usize] == Scope::OUTERMOST {
                self.by_name[name.0 as usize] = Scope(self.bindings.len() as u32);
                self.bindings.push(Binding { name, token: PREDECLARED, is_typedef: true, ..self.bindings[0] });
            }
        }
        self.predeclared = names.predeclared.len();
    }

    /// Starts to share equal scopes up to a token, and forgets those that were shared for earlier text.
    pub fn share_until(&mut self, token: u32) {
        self.shared_until = token;
        if !self.shared.is_empty() {
            self.shared = HashMap::new();
        }
    }

    /// The last binding of a scope.
    #[inline]
    fn last(&self, scope: Scope) -> &Binding {
        &self.bindings[scope.0 as usize]
    }

    /// The innermost binding of a name. That of an undeclared name has the token `UNDECLARED`.
    #[inline]
    pub fn lookup(&mut self, scope: Scope, name: Name) -> &Binding {
        if scope != self.indexed {
            self.move_index(scope);
        }
        self.last(self.by_name[name.0 as usize])
    }

    /// The scope that has one more binding than `before`.
    #[inline]
    pub fn bind(&mut self, before: Scope, name: Name, token: u32, is_typedef: bool) -> Scope {
        let is_same = self.lookup(before, name).is_typedef == is_typedef;
        if self.types_only && (is_same || self.asked.as_ref().is_some_and(|asked| !asked.contains(&name))) {
            return before;
        }
        let new = Scope(self.bindings.len() as u32);
        if token < self.shared_until {
            let known = *self.shared.entry((before, token, is_typedef)).or_insert(new);
            if known != new {
                return known;
            }
        }
        let hides = std::mem::replace(&mut self.by_name[name.0 as usize], new);
        self.bindings.push(Binding { name, token, is_typedef, before, hides });
        self.indexed = new;
        new
    }

    /// Binds again, on top of `scope`, the bindings of `closed` that stand after a token.
    pub fn reopen(&mut self, scope: Scope, closed: Scope, after: u32) -> Scope {
        let chain = std::iter::successors(Some(*self.last(closed)), |binding| Some(*self.last(binding.before)));
        let bindings: Vec<Binding> =
            chain.take_while(|binding| (after + 1..PREDECLARED).contains(&binding.token)).collect();
        bindings.iter().rfold(scope, |scope, binding| self.bind(scope, binding.name, binding.token, binding.is_typedef))
    }

    /// Makes `by_name` the index of another scope. It undoes bindings down to the common ancestor of the
    /// two scopes, and redoes those from there up. A binding has a higher number than its ancestors,
    /// so the higher of two scopes is never the common one.
    fn move_index(&mut self, target: Scope) {
        let (mut from, mut to) = (self.indexed, target);
        while from != to {
            if from.0 > to.0 {
                let binding = *self.last(from);
                self.by_name[binding.name.0 as usize] = binding.hides;
                from = binding.before;
            } else {
                self.path.push(to);
                to = self.last(to).before;
            }
        }
        while let Some(scope) = self.path.pop() {
            self.by_name[self.bindings[scope.0 as usize].name.0 as usize] = scope;
        }
        self.indexed = target;
    }
}
