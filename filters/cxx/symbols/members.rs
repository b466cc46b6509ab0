//! Lookup in a class and its bases (10.2).
//!
//! Where it is not known which specialization of a template a class is, all that it may be are searched. Where
//! nothing is known of a class, its member is still a member of some class that the text has declared.

use hashbrown::HashSet;

use super::meaning::{Kinds, Meaning};
use super::scopes::{Instance, Scope, Symbols};
use super::terms::{Tag, Term};
use crate::syntax::buffer::Name;

pub struct Search {
    pub meaning: Meaning,
    /// Whether the class has the name whichever specializations it is made of.
    pub is_sure: bool,
    /// Whether a base was passed over because it depends on a template parameter (14.6.2 §3).
    pub has_dependent_base: bool,
}

/// A walk over the bases of a class.
#[derive(Default)]
struct Bases {
    pending: Vec<Instance>,
    seen: HashSet<Instance>,
    /// Whether it has met a class that is one of several specializations.
    has_choice: bool,
    has_unknown: bool,
    has_dependent: bool,
}

impl Symbols {
    /// Looks into a class.
    pub fn member(&mut self, class: Term, name: Name, kinds: Kinds) -> Search {
        let mut bases = Bases::default();
        self.add_class_to(&mut bases, class);
        self.search(bases, name, kinds)
    }

    /// Looks into the bases of the class whose scope this is.
    pub(super) fn inherited(&mut self, scope: Scope, name: Name, kinds: Kinds) -> Search {
        let mut bases = Bases::default();
        self.add_bases_to(&mut bases, Instance { scope, arguments: Term::NONE });
        self.search(bases, name, kinds)
    }

    fn add_class_to(&mut self, bases: &mut Bases, class: Term) {
        match self.instances(class) {
            Some(instances) => {
                bases.has_choice |= instances.len() > 1;
                bases.pending.extend(instances.iter());
            }
            None => bases.has_unknown |= !self.terms.is_dependent(class),
        }
    }

    fn add_bases_to(&mut self, bases: &mut Bases, derived: Instance) {
        let list = self.scope(derived.scope).bases;
        if list == Term::NONE || !bases.seen.insert(derived) {
            return;
        }
        // A template may derive from ever more specializations of itself.
        if derived.arguments != Term::NONE && bases.seen.len() > 1000 {
            bases.has_unknown = true;
            return;
        }
        let mut rest = self.terms.substitute(list, derived.arguments);
        while rest != Term::NONE {
            let shape = self.terms.shape(rest);
            match self.terms.is_dependent(shape.b) {
                true => bases.has_dependent = true,
                false => self.add_class_to(bases, shape.b),
            }
            rest = shape.a;
        }
    }

    fn search(&mut self, mut bases: Bases, name: Name, kinds: Kinds) -> Search {
        let mut found: Vec<(Instance, Meaning)> = Vec::new();
        while let Some(instance) = bases.pending.pop() {
            self.steps += 4;
            let own = self.own(instance.scope, name, kinds);
            if own.is_found() {
                let [ty, constant] = [own.ty, own.constant].map(|term| self.terms.substitute(term, instance.arguments));
                found.push((instance, Meaning { ty, constant, ..own }));
            } else {
                self.add_bases_to(&mut bases, instance);
            }
        }
        if !bases.has_choice && found.iter().any(|other| other.1 != found[0].1) {
            self.drop_dominated(&mut found);
        }
        let mut meaning = found.iter().fold(Meaning::NONE, |all, &(_, one)| self.either(all, one));
        let is_sure = !bases.has_choice && meaning.is_found();
        if bases.has_unknown && !is_sure {
            meaning = self.either(meaning, Meaning::unknown(self.member_kinds(name).within(kinds)));
        }
        Search { meaning, is_sure, has_dependent_base: bases.has_dependent }
    }

    /// A member hides those of its class's bases, also where another path leads to them (10.2 §6).
    fn drop_dominated(&mut self, found: &mut Vec<(Instance, Meaning)>) {
        let (mut bases, mut hidden) = (Bases::default(), HashSet::new());
        found.iter().for_each(|&(instance, _)| self.add_bases_to(&mut bases, instance));
        while let Some(base) = bases.pending.pop() {
            self.steps += 4;
            hidden.insert(base);
            self.add_bases_to(&mut bases, base);
        }
        if found.iter().any(|(instance, _)| !hidden.contains(instance)) {
            found.retain(|(instance, _)| !hidden.contains(instance));
        }
    }

    /// A name that has one of two meanings.
    pub(super) fn either(&mut self, one: Meaning, other: Meaning) -> Meaning {
        if !one.is_found() || !other.is_found() {
            return if one.is_found() { one } else { other };
        }
        let constant = if one.constant == other.constant { one.constant } else { Term::UNKNOWN };
        let ty = self.terms.make(Tag::Either, one.ty, other.ty);
        Meaning { kinds: one.kinds | other.kinds, token: one.token.min(other.token), ty, constant }
    }
}
