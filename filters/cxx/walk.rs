//! The walk over the forest of one piece: depth first, from left to right, on a stack of its own.
//!
//! The walk of `engine::filter` copies a small state at each packed node, and demands one survivor. This one
//! differs in three ways. It undoes changes to a table. It compares readings that survive together. And it puts off
//! the bodies and the default arguments in a class until that is complete (9.2 §2).

use hashbrown::HashMap;

use super::actions::{self, Visit};
use super::declarations::{Comparison, Undecided, compare};
use super::output::{List, Record};
use super::pass::Pass;
use super::removal::{Removal, Verdict};
use super::state::{Context, Frame, Value};
use super::symbols::{Change, Scope};
use crate::cxx::tables::{Action, PRODUCTIONS, Symbol};
use crate::engine::forest::{Forest, Form, Id};
use crate::syntax::limits::{LOOKUP_STEPS, LOOKUP_STEPS_PER_TOKEN};

/// Why a piece gave no tree.
#[derive(Clone, Copy, Debug)]
pub enum Stop {
    /// No reading survives. This is the removal that came furthest.
    Removed(Removal),
    /// Two readings survive from this token on, and no rule tells them apart. That is a bug.
    Ambiguous(u32),
    /// The pass is past its budget at this token.
    Budget(u32),
}

/// What became of the readings of a packed node.
#[derive(Clone, Debug)]
pub struct Choice {
    pub packed: Id,
    /// Each reading with what removed it.
    pub readings: Vec<(Id, Option<Removal>)>,
}

/// A child that is visited at the end of the outermost class.
#[derive(Clone, Copy)]
struct Deferred {
    id: Id,
    context: Context,
    /// The place of its records.
    place: List,
    /// The index of the one before it, plus one.
    before: u32,
}

/// A listed node whose children are being visited.
struct Listed<'f> {
    frame: Frame,
    children: &'f [Id],
    /// The position of the next symbol in the production.
    next: u8,
    /// For the outermost class, the deferred children that are not its own.
    deferred: Option<u32>,
    /// While a deferred child is visited: the place of its records, and the list that goes on after it.
    resumed: Option<(List, List)>,
}

/// A packed node whose readings are being tried.
struct Packed {
    id: Id,
    context: Context,
    /// The reading under way, and where the untried ones start in `Walk::readings`.
    reading: Id,
    untried: usize,
    /// The state of the walk and of the pass at the start of the node.
    depth: usize,
    list: List,
    deferred: u32,
    values: usize,
    mark: usize,
    floor: Scope,
    survivor: Option<Survivor>,
    removal: Option<Removal>,
    undecided: Option<Undecided>,
    is_tied: bool,
    fates: Vec<(Id, Option<Removal>)>,
}

struct Survivor {
    reading: Id,
    value: Value,
    list: List,
    deferred: u32,
    changes: Vec<Change>,
}

enum Next {
    Enter(Id, Context),
    /// A node has ended. If it was not removed, its value is on top of the pass's stack.
    Return(Verdict),
}

#[derive(Default)]
pub struct Walk {
    packed: Vec<Packed>,
    readings: Vec<Id>,
    all_deferred: Vec<Deferred>,
    /// The index of the last deferred child of the reading under way, plus one.
    deferred: u32,
    /// The outcomes of the packed nodes that changed nothing, by the version of the table of symbols. Readings
    /// share nodes, so nested ambiguities would take exponential time without them.
    outcomes: HashMap<(Id, Context, u32), Verdict<(Value, List)>>,
    /// How many steps the pass may have taken by the end of the piece.
    budget: usize,
    pub undecided: Vec<Undecided>,
    /// Every choice of the piece, if they are wanted.
    pub choices: Option<Vec<Choice>>,
}

impl Walk {
    /// Filters a piece. Its records are then the list of the pass's output. If it fails, the symbols are as before.
    pub fn run(&mut self, pass: &mut Pass<'_>, forest: &Forest, root: Id) -> Result<(), Stop> {
        self.choices.iter_mut().for_each(Vec::clear);
        (self.outcomes, self.deferred) = Default::default();
        self.all_deferred.clear();
        self.undecided.clear();
        pass.clear();
        let (mut listed, mut next) = (Vec::with_capacity(32), Next::Enter(root, Context::default()));
        self.budget = LOOKUP_STEPS + LOOKUP_STEPS_PER_TOKEN * forest.node(root).end as usize;
        let outcome = loop {
            // The listed nodes below this depth are outside the reading under way.
            let depth = self.packed.last().map_or(0, |packed| packed.depth);
            let ended = match next {
                Next::Return(outcome) => outcome.and_then(|()| self.sweep(pass, forest, &mut listed, depth, None)),
                Next::Enter(id, context) => self.sweep(pass, forest, &mut listed, depth, Some((id, context))),
            };
            next = match ended {
                _ if pass.symbols.steps > self.budget => {
                    return Err(Stop::Budget(listed.last().map_or(forest.node(root).start, |it| it.frame.start)));
                }
                Ok(Some((id, context))) => self.open(pass, forest, id, context, listed.len()),
                ended if self.packed.is_empty() => break ended.map(drop),
                ended => {
                    listed.truncate(depth);
                    self.tried(pass, forest, ended.map(drop))?
                }
            };
        };
        match (outcome, pass.values.last()) {
            (Ok(()), Some(&Value::Level(level))) => pass.level = level,
            (Ok(()), _) => {}
            (Err(_), _) => drop(pass.symbols.undo(0)),
        }
        pass.symbols.commit();
        outcome.map_err(Stop::Removed)
    }

    /// Walks listed nodes, from `entered` or else from a child that has just ended, until only `depth` are open. It
    /// stops at a packed node or past the budget, and returns that node with its context.
    fn sweep<'f>(
        &mut self,
        pass: &mut Pass<'_>,
        forest: &'f Forest,
        listed: &mut Vec<Listed<'f>>,
        depth: usize,
        mut entered: Option<(Id, Context)>,
    ) -> Verdict<Option<(Id, Context)>> {
        loop {
            let has_ended = entered.is_none();
            if let Some((id, context)) = entered.take() {
                let node = forest.node(id);
                pass.symbols.steps += 1;
                if node.form == Form::Packed || pass.symbols.steps > self.budget {
                    return Ok(Some((id, context)));
                }
                let production = &PRODUCTIONS[usize::from(node.production)];
                let frame = Frame {
                    production,
                    start: node.start,
                    end: node.end,
                    context,
                    values: pass.values.len(),
                    path: None,
                    operator: None,
                };
                let deferred = (production.action == Action::Class && !context.is_in_class).then_some(self.deferred);
                listed.push(Listed { frame, children: forest.listed(node), next: 0, deferred, resumed: None });
            }
            let Some(top) = listed[depth..].last_mut() else { return Ok(None) };
            if !has_ended {
                actions::open(pass, &mut top.frame)?;
            } else if let Some((place, list)) = top.resumed.take() {
                let made = std::mem::replace(&mut pass.output.list, list);
                pass.output.fill(place, made);
                pass.values.pop();
            } else if let Symbol::Rule(rule) = top.frame.production.rhs[usize::from(top.next) - 1] {
                actions::absorb(pass, &mut top.frame, rule, forest.span(top.children[usize::from(top.next) - 1]))?;
            }
            entered = self.next_child(pass, forest, top)?;
            if entered.is_none() {
                actions::close(pass, &mut top.frame)?;
                listed.truncate(listed.len() - 1);
            }
        }
    }

    /// Goes on in a listed node up to the next child that is to be visited now.
    #[inline(always)]
    fn next_child(
        &mut self,
        pass: &mut Pass<'_>,
        forest: &Forest,
        node: &mut Listed<'_>,
    ) -> Verdict<Option<(Id, Context)>> {
        while let Some(&child) = node.children.get(usize::from(node.next)) {
            let symbol = node.frame.production.rhs[usize::from(node.next)];
            node.next += 1;
            match symbol {
                Symbol::Token(terminal) => actions::token(pass, &mut node.frame, terminal, child.index())?,
                Symbol::Rule(_) if child == Id::TAKEN => {}
                Symbol::Rule(rule) => match actions::descend(pass, &mut node.frame, rule, forest.node(child).start)? {
                    Visit::Now(context) => return Ok(Some((child, context))),
                    Visit::Later(context) => {
                        let place = pass.output.reserve();
                        self.all_deferred.push(Deferred { id: child, context, place, before: self.deferred });
                        self.deferred = self.all_deferred.len() as u32;
                    }
                },
            }
        }
        if node.deferred.is_none_or(|others| others == self.deferred) {
            return Ok(None);
        }
        let Deferred { id, context, place, before } = self.all_deferred[self.deferred as usize - 1];
        (self.deferred, node.resumed) = (before, Some((place, std::mem::take(&mut pass.output.list))));
        Ok(Some((id, context)))
    }

    /// Starts on the readings of a packed node.
    fn open(&mut self, pass: &mut Pass<'_>, forest: &Forest, id: Id, context: Context, depth: usize) -> Next {
        if let Some(&outcome) = self.outcomes.get(&(id, context, pass.symbols.version())) {
            return Next::Return(outcome.map(|(value, list)| {
                pass.output.push(Record::Splice(list));
                pass.values.push(value);
            }));
        }
        let untried = self.readings.len();
        forest.push_readings(id, &mut self.readings);
        let reading = self.readings.pop().unwrap_or(id);
        let floor = pass.symbols.next_scope();
        self.packed.push(Packed {
            id,
            context,
            reading,
            untried,
            depth,
            list: std::mem::take(&mut pass.output.list),
            deferred: self.deferred,
            values: pass.values.len(),
            mark: pass.symbols.mark(),
            floor: std::mem::replace(&mut pass.symbols.floor, floor),
            survivor: None,
            removal: None,
            undecided: None,
            is_tied: false,
            fates: Vec::new(),
        });
        Next::Enter(reading, context)
    }

    /// Takes the outcome of a reading of the packed node on top, and goes on with the next.
    fn tried(&mut self, pass: &mut Pass<'_>, forest: &Forest, outcome: Verdict) -> Result<Next, Stop> {
        let Some(packed) = self.packed.last_mut() else { return Ok(Next::Return(outcome)) };
        let (list, changes) = (std::mem::take(&mut pass.output.list), pass.symbols.undo(packed.mark));
        let deferred = std::mem::replace(&mut self.deferred, packed.deferred);
        let value = pass.values.pop_if(|_| outcome.is_ok()).unwrap_or(Value::None);
        pass.values.truncate(packed.values);
        let mut fate = (packed.reading, outcome.err());
        match outcome.map(|()| Survivor { reading: packed.reading, value, list, deferred, changes }) {
            Err(removal) => packed.removal = Some(removal.further(packed.removal)),
            Ok(new) => match &mut packed.survivor {
                None => packed.survivor = Some(new),
                Some(old) => match compare(&pass.output, [old.list, list], &mut pass.symbols.steps) {
                    Comparison::Yields(0, removal) => {
                        packed.fates.iter_mut().filter(|it| it.0 == old.reading).for_each(|it| it.1 = Some(removal));
                        (*old, packed.is_tied) = (new, false);
                    }
                    Comparison::Yields(_, removal) => fate.1 = Some(removal),
                    Comparison::Undecided(undecided) => packed.undecided = Some(undecided),
                    Comparison::Tie => packed.is_tied = true,
                },
            },
        }
        packed.fates.extend(self.choices.is_some().then_some(fate));
        if self.readings.len() > packed.untried
            && let Some(reading) = self.readings.pop()
        {
            packed.reading = reading;
            return Ok(Next::Enter(reading, packed.context));
        }
        self.packed.pop().map_or(Ok(Next::Return(outcome)), |packed| self.close(pass, forest, packed))
    }

    /// Ends a packed node, and makes the changes of the reading that survives.
    fn close(&mut self, pass: &mut Pass<'_>, forest: &Forest, packed: Packed) -> Result<Next, Stop> {
        let Packed { id, context, .. } = packed;
        let (start, key) = (forest.node(id).start, (id, context, pass.symbols.version()));
        pass.symbols.floor = packed.floor;
        if packed.is_tied && packed.undecided.is_none() {
            // They may differ only in where a default argument ends, which is not read before the class is complete.
            pass.output.list = packed.list;
            return match context.is_in_class {
                true => Ok(Next::Enter(id, Context { is_in_class: false, ..context })),
                false => Err(Stop::Ambiguous(start)),
            };
        }
        // A small node is quicker to walk again than to remember.
        let is_kept = !self.packed.is_empty() && forest.span(id).len() > 4;
        let Some(survivor) = packed.survivor else {
            let removal = packed.removal.ok_or(Stop::Ambiguous(start))?;
            self.outcomes.extend(is_kept.then_some((key, Err(removal))));
            return Ok(Next::Return(Err(removal)));
        };
        pass.output.list = survivor.list;
        if let Some(undecided) = packed.undecided {
            pass.output.push(Record::Undecided(self.undecided.len() as u32));
            self.undecided.push(undecided);
        }
        if let Some(choices) = &mut self.choices {
            pass.output.push(Record::Choice(choices.len() as u32));
            choices.push(Choice { packed: id, readings: packed.fates });
        }
        let list = std::mem::replace(&mut pass.output.list, packed.list);
        pass.output.push(Record::Splice(list));
        if is_kept && survivor.changes.is_empty() && survivor.deferred == packed.deferred {
            self.outcomes.insert(key, Ok((survivor.value, list)));
        }
        pass.symbols.steps += survivor.changes.len();
        survivor.changes.into_iter().rev().for_each(|change| pass.symbols.redo(change));
        self.deferred = survivor.deferred;
        pass.values.push(survivor.value);
        Ok(Next::Return(Ok(())))
    }
}
