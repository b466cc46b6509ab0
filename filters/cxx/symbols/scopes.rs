//! The scopes of a text, and what is declared in each.
//!
//! A scope outlives its braces, and a namespace reopens, so all scopes are in one table. A reading that is removed
//! must leave no trace in the scopes that were there before it, so changes to those are logged and can be undone.

use std::rc::Rc;

use hashbrown::HashMap;

use super::meaning::{Kinds, Meaning};
use super::terms::{Sizes, Tag, Term, Terms};
use crate::syntax::buffer::Name;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Scope(u32);

impl Scope {
    pub const GLOBAL: Scope = Scope(0);
}

/// A class or a class template. Its specializations belong to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScopeKind {
    Namespace,
    Class,
    Block,
    /// The parameters of a function.
    Parameters,
    /// The parameters of a template.
    Header,
    /// The class that qualifies a declarator, whose members the rest of the declaration sees (3.4.1 §8).
    Entered,
    /// A header that has another place in the order of lookup after such a declarator.
    Moved(Scope),
}

pub struct ScopeData {
    pub kind: ScopeKind,
    /// The global scope is its own.
    pub parent: Scope,
    /// The list of the template parameters that are in effect.
    pub parameters: Term,
    /// The type of a class. For a header, a list with a pair for each parameter: its default and its type.
    pub own: Term,
    /// The list of the bases of a class.
    pub bases: Term,
    /// Whether a template parameter that is in effect is a pack.
    pub has_pack: bool,
    /// A bit for each name that it has had, by the name's number modulo 64.
    names: u64,
    pub(super) depth: u32,
    pub(super) directives: Vec<Directive>,
}

impl ScopeData {
    /// The index of the table that has its bindings.
    fn table(&self) -> usize {
        usize::from(!matches!(self.kind, ScopeKind::Namespace | ScopeKind::Class))
    }
}

/// A using-directive. An inline or an unnamed namespace has one too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Directive {
    pub namespace: Scope,
    pub is_inline: bool,
}

pub struct Class {
    pub name: Option<Name>,
    /// The scope that it is a member of.
    pub home: Scope,
    /// How many parameters the enclosing templates have.
    pub outer: u32,
    /// For a template, the pairs of its header, with the defaults of all its declarations so far.
    pub parameters: Vec<Term>,
    /// The scope of its definition, and those of its specializations.
    pub(super) definitions: Vec<Scope>,
}

/// A definition of a class, and the arguments for the template parameters in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Instance {
    pub scope: Scope,
    pub arguments: Term,
}

/// What a name is in one scope. A class or an enumeration is a tag, which an ordinary name hides (3.3.7 §2).
#[derive(Clone, Copy, Debug)]
pub struct Binding {
    ordinary: Meaning,
    tag: Meaning,
}

const UNBOUND: Binding = Binding { ordinary: Meaning::NONE, tag: Meaning::NONE };

/// A change that can be undone and made again.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    /// It holds the binding that the table does not have just now.
    Bound(Scope, Name, Binding),
    Defined(ClassId, Scope),
    Directed(Scope, Directive),
}

pub struct Symbols {
    pub terms: Terms,
    scopes: Vec<ScopeData>,
    /// The bindings of namespaces and classes, and those of the other scopes. No later piece can reach the others.
    bindings: [HashMap<(Scope, Name), Binding>; 2],
    classes: Vec<Class>,
    /// For each name, the kinds that it has had as a member of any class.
    member_kinds: Vec<Kinds>,
    /// For each name, what all functions of that name in any namespace return. It is unknown if they differ.
    results: Vec<Term>,
    /// Each change with a number of its own.
    log: Vec<(Change, u32)>,
    changes: u32,
    /// Changes to this scope and the later ones are not logged, since only the reading under way can reach them.
    pub floor: Scope,
    /// The work done so far, for the budget.
    pub steps: usize,
    pub(super) caches: Caches,
}

/// What was worked out from the table.
#[derive(Default)]
pub(super) struct Caches {
    /// For a scope, each namespace that its directives reach, with the scope in which its names appear.
    pub nominated: HashMap<Scope, Rc<[(Scope, Scope)]>>,
    pub instances: HashMap<Term, Rc<[Instance]>>,
    pub normal: HashMap<Term, Term>,
    /// How deep the present question has gone into templates, and how many steps it has taken there.
    pub nesting: u32,
    pub spent: u32,
}

impl Symbols {
    /// A table for the names below a number.
    pub fn new(names: usize, sizes: Sizes) -> Symbols {
        let mut symbols = Symbols {
            terms: Terms::new(sizes),
            scopes: Vec::new(),
            bindings: [HashMap::with_capacity(names), HashMap::new()],
            classes: Vec::new(),
            member_kinds: vec![Kinds::NONE; names],
            results: vec![Term::NONE; names],
            log: Vec::new(),
            changes: 0,
            floor: Scope::GLOBAL,
            steps: 0,
            caches: Caches::default(),
        };
        symbols.open(ScopeKind::Namespace, Scope::GLOBAL);
        symbols
    }

    pub fn scope(&self, scope: Scope) -> &ScopeData {
        &self.scopes[scope.0 as usize]
    }

    /// Only the reading that opened a scope may change it so.
    pub fn scope_mut(&mut self, scope: Scope) -> &mut ScopeData {
        &mut self.scopes[scope.0 as usize]
    }

    pub fn class(&self, class: ClassId) -> &Class {
        &self.classes[class.0 as usize]
    }

    /// The scope that will be opened next.
    pub fn next_scope(&self) -> Scope {
        Scope(self.scopes.len() as u32)
    }

    pub fn open(&mut self, kind: ScopeKind, mut parent: Scope) -> Scope {
        let (mut parameters, mut has_pack, mut depth) = (Term::NONE, false, 0);
        if let Some(above) = self.scopes.get(parent.0 as usize) {
            (parameters, has_pack, depth) = (above.parameters, above.has_pack, above.depth + 1);
            // Nothing can be declared in a block while one inside it is open, so lookup need not visit an empty one.
            if kind == ScopeKind::Block && above.kind == kind && above.names == 0 && above.directives.is_empty() {
                parent = above.parent;
            }
        }
        let (own, bases, directives) = Default::default();
        self.scopes.push(ScopeData { kind, parent, parameters, own, bases, has_pack, names: 0, depth, directives });
        Scope(self.scopes.len() as u32 - 1)
    }

    /// The scope that a declaration in `scope` declares its name in.
    pub fn home(&self, mut scope: Scope) -> Scope {
        while self.scope(scope).kind == ScopeKind::Header {
            scope = self.scope(scope).parent;
        }
        scope
    }

    /// Whether a declaration in `scope` has a header with parameters before it.
    pub fn is_templated(&self, scope: Scope) -> bool {
        self.scope(scope).kind == ScopeKind::Header && self.scope(scope).own != Term::NONE
    }

    /// A scope and those around it, out to the global one.
    pub fn outwards(&self, scope: Scope) -> impl Iterator<Item = Scope> {
        std::iter::successors(Some(scope), |&scope| (scope != Scope::GLOBAL).then(|| self.scope(scope).parent))
    }

    /// What a scope itself declares under a name, among some kinds.
    #[inline]
    pub fn own(&self, scope: Scope, name: Name, kinds: Kinds) -> Meaning {
        if self.scope(scope).names & 1 << (name.0 % 64) == 0 {
            return Meaning::NONE;
        }
        match self.bindings[self.scope(scope).table()].get(&(scope, name)) {
            Some(binding) if binding.ordinary.kinds.meets(kinds) => binding.ordinary,
            Some(binding) if binding.tag.kinds.meets(kinds) => binding.tag,
            _ => Meaning::NONE,
        }
    }

    /// The kinds that a name has as a member of any class so far.
    pub fn member_kinds(&self, name: Name) -> Kinds {
        self.member_kinds[name.0 as usize]
    }

    /// Takes note of a function of a namespace, or of a friend. A call may find it by its arguments (3.4.2).
    pub fn add_function(&mut self, name: Name, result: Term) {
        let known = &mut self.results[name.0 as usize];
        *known = if *known == Term::NONE || *known == result { result } else { Term::UNKNOWN };
    }

    /// Whether the arguments of a call may find a function of this name that does not return `result`.
    pub fn has_other_function(&self, name: Name, result: Term) -> bool {
        ![Term::NONE, result].contains(&self.results[name.0 as usize])
    }

    /// Declares anything but a class or an enumeration. A function joins the others of its name.
    pub fn declare(&mut self, scope: Scope, name: Name, meaning: Meaning) {
        self.bind(scope, name, meaning.kinds, |terms, binding| {
            let overloads = binding.ordinary.is_value() && meaning.is_value();
            binding.ordinary = if overloads { overloaded(terms, binding.ordinary, meaning) } else { meaning };
        });
    }

    pub fn declare_tag(&mut self, scope: Scope, name: Name, meaning: Meaning) {
        self.bind(scope, name, meaning.kinds, |_, binding| binding.tag = meaning);
    }

    fn bind(&mut self, scope: Scope, name: Name, kinds: Kinds, change: impl FnOnce(&Terms, &mut Binding)) {
        let data = &mut self.scopes[scope.0 as usize];
        data.names |= 1 << (name.0 % 64);
        if data.kind == ScopeKind::Class {
            self.member_kinds[name.0 as usize] = self.member_kinds[name.0 as usize] | kinds;
        }
        let binding = self.bindings[data.table()].entry((scope, name)).or_insert(UNBOUND);
        let before = *binding;
        change(&self.terms, binding);
        if scope < self.floor {
            self.record(Change::Bound(scope, name, before));
        }
    }

    /// A new class that is a member of `home`, which has no name for it yet.
    pub fn add_class(&mut self, name: Option<Name>, home: Scope) -> ClassId {
        let outer = self.terms.length(self.outer_arguments(home));
        self.classes.push(Class { name, home, outer, parameters: Vec::new(), definitions: Vec::new() });
        ClassId(self.classes.len() as u32 - 1)
    }

    /// The template parameters that a class in `home` depends on. A local class is taken to depend on none.
    pub fn outer_arguments(&self, home: Scope) -> Term {
        if self.scope(home).kind == ScopeKind::Class { self.scope(home).parameters } else { Term::NONE }
    }

    /// Takes the parameters of a class template from a header, and keeps the defaults that it has from earlier ones.
    pub fn take_parameters(&mut self, class: ClassId, header: Scope) {
        let mut parameters = self.terms.items(self.scope(header).own);
        for (new, &old) in parameters.iter_mut().zip(&self.class(class).parameters) {
            if self.terms.shape(*new).a == Term::NONE {
                *new = old;
            }
        }
        self.classes[class.0 as usize].parameters = parameters;
    }

    /// Makes a scope the definition of the class, or of the specialization, that is its own type.
    pub fn define(&mut self, scope: Scope) {
        if let Tag::Class(class) = self.terms.shape(self.scope(scope).own).tag {
            self.redo(Change::Defined(class, scope));
        }
    }

    pub fn direct(&mut self, scope: Scope, namespace: Scope, is_inline: bool) {
        let directive = Directive { namespace, is_inline };
        self.steps += self.scope(scope).directives.len() / 8;
        if !self.scope(scope).directives.contains(&directive) {
            self.redo(Change::Directed(scope, directive));
        }
    }

    fn record(&mut self, change: Change) {
        self.changes += 1;
        self.log.push((change, self.changes));
    }

    /// How many changes are logged.
    pub fn mark(&self) -> usize {
        self.log.len()
    }

    /// A number that is the same whenever the logged changes are.
    pub fn version(&self) -> u32 {
        self.log.last().map_or(0, |entry| entry.1)
    }

    /// Undoes the changes since a mark, and returns them, the last first.
    pub fn undo(&mut self, mark: usize) -> Vec<Change> {
        let mut undone = Vec::new();
        while self.log.len() > mark
            && let Some((change, _)) = self.log.pop()
        {
            undone.push(match change {
                Change::Bound(scope, name, other) => self.exchange(scope, name, other),
                Change::Defined(class, _) => {
                    self.classes[class.0 as usize].definitions.pop();
                    (self.caches.instances, self.caches.normal) = Default::default();
                    change
                }
                Change::Directed(scope, _) => {
                    self.scope_mut(scope).directives.pop();
                    self.caches.nominated = HashMap::new();
                    change
                }
            });
        }
        undone
    }

    /// Makes a change that [`Symbols::undo`] returned.
    pub fn redo(&mut self, mut change: Change) {
        match change {
            Change::Bound(scope, name, other) => change = self.exchange(scope, name, other),
            Change::Defined(class, scope) => {
                self.classes[class.0 as usize].definitions.push(scope);
                self.caches.instances.remove(&self.scopes[scope.0 as usize].own);
            }
            Change::Directed(scope, directive) => {
                self.scope_mut(scope).directives.push(directive);
                // No other scope can reach the directives of a block.
                match self.scope(scope).kind {
                    ScopeKind::Namespace => self.caches.nominated = HashMap::new(),
                    _ => _ = self.caches.nominated.remove(&scope),
                }
            }
        }
        self.record(change);
    }

    fn exchange(&mut self, scope: Scope, name: Name, other: Binding) -> Change {
        let table = self.scope(scope).table();
        Change::Bound(scope, name, self.bindings[table].insert((scope, name), other).unwrap_or(UNBOUND))
    }

    /// Ends a piece, and makes its changes final.
    pub fn commit(&mut self) {
        self.log.clear();
        // Clearing takes as long as the table is large, and the next piece is likely to be small.
        match &mut self.bindings[1] {
            locals if locals.capacity() > 1000 => *locals = HashMap::new(),
            locals => locals.clear(),
        }
        self.floor = self.next_scope();
    }
}

/// Two declarations of a value as one. One template makes an overload set a template, and the type of a call is
/// known only if all functions return the same.
pub(super) fn overloaded(terms: &Terms, old: Meaning, new: Meaning) -> Meaning {
    let is_template = old.kinds == Kinds::FUNCTION_TEMPLATE || new.kinds == Kinds::FUNCTION_TEMPLATE;
    let kinds = if is_template { Kinds::FUNCTION_TEMPLATE } else { old.kinds | new.kinds };
    let (before, after) = (terms.shape(old.ty), terms.shape(new.ty));
    let ty = match (before.tag, after.tag) {
        (Tag::Function(_), Tag::Function(_)) if before.a == after.a => new.ty,
        (Tag::Function(_) | Tag::Unknown, _) | (_, Tag::Function(_)) => Term::UNKNOWN,
        _ => new.ty,
    };
    let constant = if new.constant == Term::UNKNOWN { old.constant } else { new.constant };
    Meaning { kinds, token: new.token, ty, constant }
}
