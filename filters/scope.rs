//! `scope`: 6.2.1, 6.2.3, 6.7.8, 6.8.4 §3 and 6.8.5 §5. An identifier is a typedef name exactly
//! where the innermost visible declaration of it is a typedef.
//!
//! ```c
//! typedef int T;
//! void f(void) { T * x; }    // declares x
//! void g(int T) { T * x; }   // multiplies
//! ```

use hashbrown::{HashMap, HashSet};

use super::judge::{Judge, Objection, Removal, State, Verdict};
use crate::syntax::arena::{PREDECLARED, UNDECLARED};
use crate::syntax::lexer::{Name, Names};
use crate::syntax::token::TokenKind;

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
    /// Before this token, equal scopes must be the same value, for the memo of `decide`.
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
    /// Returns the scope at the start of a text too.
    pub fn new(names: &Names) -> (Scopes, Scope) {
        let outermost = Scope::OUTERMOST;
        let nothing =
            Binding { name: Name(0), token: UNDECLARED, is_typedef: false, before: outermost, hides: outermost };
        let mut scopes = Scopes {
            bindings: vec![nothing],
            indexed: outermost,
            by_name: Vec::new(),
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
    }

    /// Forgets which scopes are equal, since the text that they were made for is behind.
    pub fn share_until(&mut self, token: u32) {
        self.shared_until = token;
        if !self.shared.is_empty() {
            self.shared = HashMap::new();
        }
    }

    /// The last binding of a scope.
    #[inline]
    pub fn last(&self, scope: Scope) -> &Binding {
        &self.bindings[scope.0 as usize]
    }

    #[inline]
    pub fn lookup(&mut self, scope: Scope, name: Name) -> &Binding {
        if scope != self.indexed {
            self.move_index(scope);
        }
        self.last(self.by_name[name.0 as usize])
    }

    #[inline]
    fn bind(&mut self, before: Scope, name: Name, token: u32, is_typedef: bool) -> Scope {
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

    /// A binding has a higher number than the one before it, so the higher of two is not their
    /// common ancestor.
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

impl Judge<'_> {
    /// Starts the scope of the name at a token.
    #[inline]
    pub fn declare(&mut self, token: u32, is_typedef: bool, state: &mut State) {
        state.scope = self.scopes.bind(state.scope, self.tokens.name(token), token, is_typedef);
    }

    /// Removes the reading if a token is a typedef name.
    #[inline]
    pub fn refuse_typedef_name(&mut self, objection: Objection, token: u32, scope: Scope) -> Verdict {
        if self.tokens.kind(token) != TokenKind::Identifier {
            return Ok(());
        }
        let binding = *self.scopes.lookup(scope, self.tokens.name(token));
        if binding.is_typedef { self.refuse(objection, token, binding.token) } else { Ok(()) }
    }

    /// A reading takes an identifier for a type or for a value. Returns its declaring token.
    #[inline]
    pub fn name_in_use(&mut self, token: u32, as_type: bool, scope: Scope) -> Result<u32, Removal> {
        let binding = *self.scopes.lookup(scope, self.tokens.name(token));
        if binding.is_typedef != as_type {
            self.refuse(if as_type { Objection::NotAType } else { Objection::NotAValue }, token, binding.token)?;
        }
        Ok(binding.token)
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::{accepts, survivors};
    use crate::Rule;

    #[test]
    fn only_scope_tells_a_declaration_from_a_product() {
        assert_eq!(survivors("void f(int T) { T * x; }", Rule::Scope), ("1".into(), "2".into()));
    }

    #[test]
    fn a_name_starts_at_the_end_of_its_declarator() {
        assert!(accepts("typedef int T; void f(void) { int T[(T) 1]; }", "c11"));
        assert!(!accepts("typedef int T; void f(void) { int T = (T) 1; }", "c11"));
    }

    #[test]
    fn an_enumerator_starts_after_its_value() {
        assert!(accepts("typedef int T; void f(void) { enum { T = (T) 1 }; }", "c11"));
        assert!(!accepts("typedef int T; void f(void) { enum { T, U = (T) 1 }; }", "c11"));
    }

    #[test]
    fn statements_are_blocks_from_c99() {
        let text = "typedef int T; void f(void) { if (sizeof (enum { T })) ; { T x; } }";
        assert!(accepts(text, "c99"));
        assert!(!accepts(text, "c89"));
    }
}
