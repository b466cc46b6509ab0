//! Which definition a class has: the primary template's, or that of a specialization (14.5.4.1).
//!
//! Nothing is instantiated until lookup goes into a class, and then only the members that it asks for are worked
//! out. An argument that cannot be worked out leaves every specialization that might fit.

use std::rc::Rc;

use super::meaning::Kinds;
use super::scopes::{Instance, Scope, Symbols};
use super::terms::{Shape, Tag, Term};

/// Past this depth of templates, and after so many steps for one name, a term is unknown.
const MAX_NESTING: u32 = 150;
const MAX_STEPS: u32 = 50_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    No,
    Maybe,
    Yes,
}

/// The matching of a pattern against a term.
struct Deduction {
    /// For each parameter of the pattern its argument, once that is deduced.
    arguments: Vec<Term>,
    /// Parts of the pattern from which nothing can be deduced, such as `typename T::type`, with their terms.
    postponed: Vec<(Term, Term)>,
}

impl Symbols {
    /// A template with arguments, and with the defaults for those that are left out.
    pub fn apply(&mut self, template: Term, arguments: Term) -> Term {
        let Shape { tag, a: mut all, b } = self.terms.shape(template);
        match tag {
            Tag::Template(class) => {
                let given = self.terms.items(arguments);
                for index in 0..given.len().max(self.class(class).parameters.len()) {
                    let pair = self.terms.shape(self.class(class).parameters.get(index).copied().unwrap_or_default());
                    let mut argument = given.get(index).copied().unwrap_or_else(|| self.terms.substitute(pair.a, all));
                    let is_parameter = matches!(self.terms.shape(argument).tag, Tag::Parameter(_));
                    if pair.b != Term::NONE && !is_parameter {
                        let ty = self.terms.substitute(pair.b, all);
                        argument = self.terms.make(Tag::Converted, argument, ty);
                    }
                    all = self.terms.push(all, if argument == Term::NONE { Term::UNKNOWN } else { argument });
                }
                self.terms.make(Tag::Class(class), all, Term::NONE)
            }
            // The name of a class template inside itself is that template too.
            Tag::Class(class) => {
                let outer = self.terms.items(all).into_iter().take(self.class(class).outer as usize);
                let outer = self.terms.extend(Term::NONE, outer);
                let template = self.terms.make(Tag::Template(class), outer, Term::NONE);
                self.apply(template, arguments)
            }
            Tag::Either => {
                let (one, other) = (self.apply(all, arguments), self.apply(b, arguments));
                self.terms.make(Tag::Either, one, other)
            }
            _ if self.terms.is_dependent(template) || self.terms.is_lazy(template) => {
                self.terms.make(Tag::Applied, template, arguments)
            }
            _ if self.terms.is_dependent(arguments) => Term::DEPENDENT,
            _ => Term::UNKNOWN,
        }
    }

    /// Takes one step deeper into templates, unless that is past a limit.
    fn deeper<T>(&mut self, work: impl FnOnce(&mut Symbols) -> T) -> Option<T> {
        self.caches.spent = if self.caches.nesting == 0 { 0 } else { self.caches.spent + 1 };
        if self.caches.nesting >= MAX_NESTING || self.caches.spent > MAX_STEPS {
            return None;
        }
        (self.caches.nesting, self.steps) = (self.caches.nesting + 1, self.steps + 4);
        let result = work(self);
        self.caches.nesting -= 1;
        Some(result)
    }

    /// A term with every member in it looked up, as far as its class is not dependent.
    pub fn normal(&mut self, term: Term) -> Term {
        if !self.terms.is_lazy(term) {
            return term;
        }
        if let Some(&known) = self.caches.normal.get(&term) {
            return known;
        }
        let unknown = if self.terms.is_dependent(term) { Term::DEPENDENT } else { Term::UNKNOWN };
        let normal = self.deeper(|symbols| symbols.work_out(term)).unwrap_or(unknown);
        self.caches.normal.insert(term, normal);
        normal
    }

    fn work_out(&mut self, term: Term) -> Term {
        let Shape { tag, a, b } = self.terms.shape(term);
        if tag == Tag::List {
            let items: Vec<Term> = self.terms.items(term).into_iter().map(|item| self.normal(item)).collect();
            return self.terms.extend(Term::NONE, items);
        }
        let a = self.normal(a);
        match tag {
            Tag::Member(name) if !self.terms.is_dependent(a) => {
                let meaning = self.member(a, name, Kinds::ALL).meaning;
                self.normal(if meaning.is_value() { meaning.constant } else { meaning.ty })
            }
            Tag::Applied if !self.terms.is_dependent(a) => {
                let applied = self.apply(a, b);
                self.normal(applied)
            }
            _ => {
                let b = self.normal(b);
                self.terms.make(tag, a, b)
            }
        }
    }

    /// The definitions that a class may have, or `None` if nothing is known of it. A dependent class has one only
    /// if its arguments are exactly those of a definition.
    pub(super) fn instances(&mut self, class: Term) -> Option<Rc<[Instance]>> {
        if let Some(known) = self.caches.instances.get(&class) {
            return Some(known.clone());
        }
        let found: Rc<[Instance]> = self.deeper(|symbols| symbols.find_instances(class))??.into();
        if !found.is_empty() {
            self.caches.instances.insert(class, found.clone());
        }
        Some(found)
    }

    fn find_instances(&mut self, class: Term) -> Option<Vec<Instance>> {
        let class = self.normal(class);
        let class = self.terms.unqualified(class);
        let Shape { tag, a, b } = self.terms.shape(class);
        let definitions = match tag {
            Tag::Class(id) => &self.class(id).definitions,
            Tag::Either => return Some([self.instances(a)?, self.instances(b)?].concat()),
            Tag::Unknown | Tag::Dependent | Tag::Parameter(_) | Tag::Member(_) | Tag::Applied => return None,
            _ => return Some(Vec::new()),
        };
        // A later definition of the same type replaces a mere declaration.
        let exact = definitions.iter().rfind(|&&scope| self.scope(scope).own == class).copied();
        let is_dependent = self.terms.is_dependent(class);
        if is_dependent || exact.is_some() && !self.terms.is_vague(class) {
            return exact.map(|scope| vec![Instance { scope, arguments: Term::NONE }]);
        }
        let mut fitting: Vec<(Fit, Instance)> = Vec::new();
        for scope in definitions.clone().into_iter().rev() {
            let (fit, arguments) = self.deduce(scope, class);
            let own = self.scope(scope).own;
            let is_again = |other: &(Fit, Instance)| self.scope(other.1.scope).own == own && !self.terms.is_vague(own);
            if fit != Fit::No && !fitting.iter().any(is_again) {
                fitting.push((fit, Instance { scope, arguments }));
            }
        }
        let certain: Vec<Scope> = fitting.iter().filter(|it| it.0 == Fit::Yes).map(|it| it.1.scope).collect();
        fitting.retain(|it| !certain.iter().any(|&other| self.is_more_specialized(other, it.1.scope)));
        Some(fitting.into_iter().map(|it| it.1).collect())
    }

    /// The partial order of specializations (14.5.4.2). Every specialization comes before the primary template.
    fn is_more_specialized(&mut self, one: Scope, other: Scope) -> bool {
        one != other
            && self.deduce(other, self.scope(one).own).0 == Fit::Yes
            && self.deduce(one, self.scope(other).own).0 != Fit::Yes
    }

    /// Whether a definition fits a class, and the list of the arguments for its parameters.
    fn deduce(&mut self, definition: Scope, class: Term) -> (Fit, Term) {
        let count = self.terms.length(self.scope(definition).parameters) as usize;
        let mut deduction = Deduction { arguments: vec![Term::NONE; count], postponed: Vec::new() };
        // Nothing is deduced for a pack, so such a definition may fit any arguments.
        let mut fit = match self.scope(definition).has_pack {
            true => Fit::Maybe,
            false => self.unify(self.scope(definition).own, class, &mut deduction),
        };
        if fit == Fit::No {
            return (fit, Term::NONE);
        }
        let deduced = deduction.arguments.iter().map(|&it| if it == Term::NONE { Term::UNKNOWN } else { it });
        let arguments = self.terms.extend(Term::NONE, deduced);
        for (pattern, term) in deduction.postponed {
            let substituted = self.terms.substitute(pattern, arguments);
            let substituted = self.normal(substituted);
            fit = fit.min(self.compare(substituted, term));
        }
        (fit, arguments)
    }

    /// Whether two terms are the same.
    fn compare(&self, one: Term, other: Term) -> Fit {
        match one == other {
            true if !self.terms.is_vague(one) => Fit::Yes,
            _ if self.terms.is_inexact(one) || self.terms.is_inexact(other) => Fit::Maybe,
            _ => Fit::No,
        }
    }

    fn unify(&mut self, pattern: Term, term: Term, deduction: &mut Deduction) -> Fit {
        self.steps += 1;
        if !self.terms.is_dependent(pattern) && (self.terms.is_inexact(pattern) || !self.terms.is_inexact(term)) {
            return self.compare(pattern, term);
        }
        let (wanted, given) = (self.terms.shape(pattern), self.terms.shape(term));
        let parts = match (wanted.tag, given.tag) {
            (Tag::Parameter(index), _) => {
                return match deduction.arguments.get_mut(index as usize) {
                    Some(argument) if *argument == Term::NONE => (*argument = term, Fit::Yes).1,
                    Some(&mut earlier) => self.compare(earlier, term),
                    None => Fit::Maybe,
                };
            }
            (Tag::Member(_) | Tag::Operation(_) | Tag::Converted | Tag::Size, _) => {
                deduction.postponed.push((pattern, term));
                return Fit::Yes;
            }
            (Tag::Dependent, _) | (_, Tag::Unknown | Tag::Either | Tag::Dependent | Tag::Size) => return Fit::Maybe,
            // A template template parameter matches the template of a class.
            (Tag::Applied, Tag::Class(class)) => {
                let arguments = self.terms.items(given.a);
                let (outer, own) = arguments.split_at(arguments.len().min(self.class(class).outer as usize));
                let [outer, own] = [outer, own].map(|items| self.terms.extend(Term::NONE, items.iter().copied()));
                vec![(wanted.a, self.terms.make(Tag::Template(class), outer, Term::NONE)), (wanted.b, own)]
            }
            // The name of a class template inside itself was taken for a type.
            (Tag::Template(one), Tag::Class(other)) if one == other => return Fit::Maybe,
            // The qualifiers of an array are those of its elements.
            (Tag::Qualified(_), Tag::Array) => return Fit::Maybe,
            (Tag::Qualified(some), Tag::Qualified(all)) if some & all == some => {
                vec![(wanted.a, self.terms.make(Tag::Qualified(all & !some), given.a, Term::NONE))]
            }
            _ if wanted.tag != given.tag || self.terms.length(pattern) != self.terms.length(term) => return Fit::No,
            (Tag::List, _) => self.terms.backwards(pattern).zip(self.terms.backwards(term)).collect(),
            // An array of unknown length fits no pattern that has one.
            (Tag::Array, _) if (wanted.b == Term::NONE) != (given.b == Term::NONE) => return Fit::No,
            _ => vec![(wanted.a, given.a), (wanted.b, given.b)],
        };
        let mut fit = Fit::Yes;
        for (pattern, term) in parts {
            fit = fit.min(self.deeper(|symbols| symbols.unify(pattern, term, deduction)).unwrap_or(Fit::Maybe));
            if fit == Fit::No {
                break;
            }
        }
        fit
    }
}
