//! Lookup of a name by itself (3.4.1) and after a qualifier (3.4.3), through namespaces and their directives.

use std::rc::Rc;

use hashbrown::HashSet;

use super::meaning::{Kinds, Meaning};
use super::scopes::{Scope, ScopeKind, Symbols, overloaded};
use super::terms::{Tag, Term};
use crate::syntax::buffer::Name;

impl Symbols {
    /// Looks up a name that has no qualifier.
    pub fn unqualified(&mut self, mut scope: Scope, name: Name, kinds: Kinds) -> Meaning {
        // What a base has that a class may or may not derive from.
        let mut possible = Meaning::NONE;
        let mut nominated: Vec<Rc<[(Scope, Scope)]>> = Vec::new();
        loop {
            self.steps += 1;
            let mut found = self.own(scope, name, kinds);
            let data = self.scope(scope);
            let (kind, parent, has_directives) = (data.kind, data.parent, !data.directives.is_empty());
            match kind {
                ScopeKind::Moved(header) => found = self.own(header, name, kinds),
                ScopeKind::Class | ScopeKind::Entered if !found.is_found() && self.member_kinds(name).meets(kinds) => {
                    let search = if kind == ScopeKind::Class {
                        self.inherited(scope, name, kinds)
                    } else {
                        self.member(data.own, name, kinds)
                    };
                    if search.is_sure {
                        found = search.meaning;
                    } else {
                        possible = self.either(possible, search.meaning);
                    }
                }
                _ if has_directives => nominated.push(self.nominated(scope)),
                _ => {}
            }
            if kind == ScopeKind::Namespace {
                for &(namespace, _) in nominated.iter().flat_map(|all| all.iter()).filter(|it| it.1 == scope) {
                    self.steps += 1;
                    found = self.both(found, self.own(namespace, name, kinds));
                }
            }
            if found.is_found() || scope == Scope::GLOBAL {
                return self.either(found, possible);
            }
            scope = parent;
        }
    }

    /// Looks up a name after `qualifier::` in `scope`. In the name of a declarator, `is_entering`, a class template
    /// with its own parameters as arguments is looked into.
    pub fn qualified(&mut self, scope: Scope, qualifier: Term, name: Name, kinds: Kinds, is_entering: bool) -> Meaning {
        if let Tag::Namespace(namespace) = self.terms.shape(qualifier).tag {
            return self.in_namespace(namespace, name, kinds);
        }
        let class = self.normal(qualifier);
        let class = self.terms.unqualified(class);
        let is_dependent = self.terms.is_dependent(class);
        if !is_dependent || is_entering || self.is_current(scope, class) {
            let search = self.member(class, name, kinds);
            if search.meaning.is_found() || !is_dependent && !search.has_dependent_base {
                return search.meaning;
            }
        }
        let member = self.terms.make(Tag::Member(name), class, Term::NONE);
        let member = if is_dependent { member } else { Term::DEPENDENT };
        Meaning { ty: member, constant: member, ..Meaning::unknown(Kinds::DEPENDENT) }
    }

    /// Whether a class is the current instantiation (CWG 224): one that `scope` is inside of.
    pub fn is_current(&mut self, scope: Scope, class: Term) -> bool {
        let is_it = |scope: Scope| self.scope(scope).own == class && self.scope(scope).kind != ScopeKind::Header;
        let steps = self.outwards(scope).position(is_it);
        self.steps += steps.unwrap_or(self.scope(scope).depth as usize) / 8;
        steps.is_some()
    }

    /// The type of the innermost class that `scope` is in.
    pub fn enclosing_class(&self, scope: Scope) -> Option<Term> {
        let mut scopes = self.outwards(scope).map(|scope| self.scope(scope));
        scopes.find(|data| matches!(data.kind, ScopeKind::Class | ScopeKind::Entered)).map(|data| data.own)
    }

    /// Looks into a namespace. Its directives are followed only where it lacks the name (3.4.3.2 §2).
    fn in_namespace(&mut self, namespace: Scope, name: Name, kinds: Kinds) -> Meaning {
        let own = self.own(namespace, name, kinds);
        // Only an overload set can have more members in an inline namespace.
        if own.is_found() && !own.is_value() {
            return own;
        }
        let (mut found, mut pending, mut seen) = (Meaning::NONE, vec![namespace], HashSet::new());
        while let Some(namespace) = pending.pop() {
            self.steps += 1;
            let own = self.own(namespace, name, kinds);
            found = self.both(found, own);
            let directives = self.scope(namespace).directives.iter().filter(|it| it.is_inline || !own.is_found());
            pending.extend(directives.map(|it| it.namespace).filter(|&next| seen.insert(next)));
        }
        found
    }

    /// The namespace of a name that `parent` or one of its inline namespaces has.
    pub fn reopened(&self, parent: Scope, name: Name) -> Meaning {
        let inline = self.scope(parent).directives.iter().filter(|it| it.is_inline).map(|it| it.namespace);
        let mut meanings = [parent].into_iter().chain(inline).map(|scope| self.own(scope, name, Kinds::NAMESPACE));
        meanings.find(|meaning| meaning.is_found()).unwrap_or(Meaning::NONE)
    }

    /// Each namespace that the directives of a scope reach, with the nearest namespace around both. Its names
    /// appear as if they were declared there (7.3.4 §1).
    fn nominated(&mut self, scope: Scope) -> Rc<[(Scope, Scope)]> {
        if let Some(known) = self.caches.nominated.get(&scope) {
            return known.clone();
        }
        let (mut reached, mut pending, mut seen) = (Vec::new(), vec![scope], HashSet::new());
        seen.insert(scope);
        while let Some(next) = pending.pop() {
            let directives = self.scope(next).directives.iter();
            for namespace in directives.map(|it| it.namespace).filter(|&namespace| seen.insert(namespace)) {
                pending.push(namespace);
                reached.push((namespace, self.common_ancestor(scope, namespace)));
            }
        }
        self.steps += reached.len() * (4 + self.scope(scope).depth as usize);
        self.caches.nominated.entry(scope).or_insert(reached.into()).clone()
    }

    fn common_ancestor(&self, mut one: Scope, mut other: Scope) -> Scope {
        while one != other {
            let deeper = if self.scope(one).depth >= self.scope(other).depth { &mut one } else { &mut other };
            *deeper = self.scope(*deeper).parent;
        }
        one
    }

    /// A name that two namespaces have. Functions overload, and anything else is the same thing twice, or an error.
    fn both(&self, one: Meaning, other: Meaning) -> Meaning {
        match (one.is_found(), other.is_found()) {
            _ if one.is_value() && other.is_value() => overloaded(&self.terms, other, one),
            (true, _) => Meaning { kinds: one.kinds | other.kinds, ..one },
            _ => other,
        }
    }

    /// The scope in which the rest of a declaration is read, after a name that has a qualifier (3.4.1 §8).
    ///
    /// The members of a class hide the parameters of its template, but not those of a member template (CWG 458).
    /// A friend, and the type after `operator`, `stays` in the scope that it is written in, and sees the class too.
    pub fn enter(&mut self, lexical: Scope, qualifier: Term, stays: bool) -> Scope {
        let (mut classes, mut base, mut term) = (Vec::new(), self.home(lexical), self.normal(qualifier));
        loop {
            self.steps += 1;
            term = self.terms.unqualified(term);
            let shape = self.terms.shape(term);
            let home = match shape.tag {
                Tag::Namespace(namespace) => namespace,
                Tag::Class(class) => self.class(class).home,
                _ => Scope::GLOBAL,
            };
            classes.extend((!matches!(shape.tag, Tag::Namespace(_))).then_some(term));
            match (shape.tag, self.scope(home).kind) {
                (Tag::Class(_), ScopeKind::Class) if !stays => {
                    term = self.terms.substitute(self.scope(home).own, shape.a)
                }
                (Tag::Namespace(_) | Tag::Class(_), ScopeKind::Namespace) if !stays => break base = home,
                _ => break,
            }
        }
        let innermost = classes.first().filter(|&&class| self.terms.is_dependent(class)).copied();
        let innermost = innermost.and_then(|class| self.instances(class)?.first().copied());
        let of_classes = innermost.map_or(0, |instance| self.terms.length(self.scope(instance.scope).parameters));
        let mut headers: Vec<Scope> =
            self.outwards(lexical).take_while(|&scope| self.scope(scope).kind == ScopeKind::Header).collect();
        while let Some(header) = headers.pop_if(|it| self.terms.length(self.scope(*it).parameters) <= of_classes) {
            base = self.open(ScopeKind::Moved(header), base);
        }
        for class in classes.into_iter().rev() {
            base = self.open(ScopeKind::Entered, base);
            self.scope_mut(base).own = class;
        }
        let scope = headers.into_iter().rev().fold(base, |parent, header| self.open(ScopeKind::Moved(header), parent));
        if matches!(self.scope(scope).kind, ScopeKind::Entered | ScopeKind::Moved(_)) {
            self.scope_mut(scope).parameters = self.scope(lexical).parameters;
        }
        scope
    }
}
