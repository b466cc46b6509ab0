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

struct Listed {
    id: Id,
    frame: Frame,
    /// The position of the next symbol in the production.
    next: u8,
    /// For the outermost class, the deferred children that are not its own.
    deferred: Option<u32>,
}

/// A packed node whose readings are being tried.
struct Packed {
    id: Id,
    context: Context,
    /// The reading under way, and where the untried ones start in `Walk::readings`.
    reading: Id,
    untried: usize,
    /// The state of the pass at the start of the node.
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

enum Task {
    Listed(Listed),
    /// The topmost of `Walk::packed`.
    Packed,
    /// A deferred child: the place of its records, and the list that goes on after it.
    Deferred(List, List),
}

enum Next {
    Enter(Id, Context),
    Return(Verdict<Value>),
}

#[derive(Default)]
pub struct Walk {
    tasks: Vec<Task>,
    packed: Vec<Packed>,
    readings: Vec<Id>,
    all_deferred: Vec<Deferred>,
    /// The index of the last deferred child of the reading under way, plus one.
    deferred: u32,
    /// The outcomes of the packed nodes that changed nothing, by the version of the table of symbols. Readings
    /// share nodes, so nested ambiguities would take exponential time without them.
    outcomes: HashMap<(Id, Context, u32), Verdict<(Value, List)>>,
    pub undecided: Vec<Undecided>,
    /// Every choice of the piece, if they are wanted.
    pub choices: Option<Vec<Choice>>,
}

impl Walk {
    /// Filters a piece. Its records are then the list of the pass's output. If it fails, the symbols are as before.
    pub fn run(&mut self, pass: &mut Pass<'_>, forest: &Forest, root: Id) -> Result<(), Stop> {
        let choices = self.choices.take().map(|_| Vec::new());
        *self = Walk {
            tasks: std::mem::take(&mut self.tasks),
            packed: std::mem::take(&mut self.packed),
            readings: std::mem::take(&mut self.readings),
            choices,
            ..Walk::default()
        };
        pass.output.clear();
        pass.values.clear();
        pass.derivations.clear();
        let mut next = Next::Enter(root, Context::default());
        let budget = LOOKUP_STEPS + LOOKUP_STEPS_PER_TOKEN * forest.node(root).end as usize;
        let outcome = loop {
            next = match next {
                Next::Enter(id, _) if pass.symbols.steps > budget => return Err(Stop::Budget(forest.node(id).start)),
                Next::Enter(id, context) => self.enter(pass, forest, id, context),
                Next::Return(outcome) => match (self.tasks.last_mut(), outcome) {
                    (None, outcome) => break outcome,
                    (Some(Task::Packed), outcome) => self.tried(pass, forest, outcome)?,
                    (Some(_), Err(removal)) => {
                        self.tasks.pop();
                        Next::Return(Err(removal))
                    }
                    (Some(Task::Listed(_)), Ok(value)) => self.advance(pass, forest, Some(value)),
                    (Some(&mut Task::Deferred(place, list)), Ok(_)) => {
                        let made = std::mem::replace(&mut pass.output.list, list);
                        pass.output.fill(place, made);
                        self.tasks.pop();
                        self.advance(pass, forest, None)
                    }
                },
            };
        };
        match outcome {
            Ok(Value::Level(level)) => pass.level = level,
            Ok(_) => {}
            Err(_) => drop(pass.symbols.undo(0)),
        }
        pass.symbols.commit();
        outcome.map(drop).map_err(Stop::Removed)
    }

    fn enter(&mut self, pass: &mut Pass<'_>, forest: &Forest, id: Id, context: Context) -> Next {
        let node = forest.node(id);
        pass.symbols.steps += 1;
        if node.form == Form::Packed {
            let known = (!self.packed.is_empty()).then(|| self.outcomes.get(&(id, context, pass.symbols.version())));
            return match known.flatten() {
                Some(&outcome) => {
                    Next::Return(outcome.map(|(value, list)| (pass.output.push(Record::Splice(list)), value).1))
                }
                None => self.open(pass, forest, id, context),
            };
        }
        let production = &PRODUCTIONS[usize::from(node.production)];
        let mut frame = Frame {
            production,
            start: node.start,
            end: node.end,
            context,
            values: pass.values.len(),
            path: None,
            operator: None,
        };
        if let Err(removal) = actions::open(pass, &mut frame) {
            return Next::Return(Err(removal));
        }
        let deferred = (production.action == Action::Class && !context.is_in_class).then_some(self.deferred);
        self.tasks.push(Task::Listed(Listed { id, frame, next: 0, deferred }));
        self.advance(pass, forest, None)
    }

    /// Goes on with the listed node on top, after a child that has yielded `value`.
    fn advance(&mut self, pass: &mut Pass<'_>, forest: &Forest, value: Option<Value>) -> Next {
        match self.step(pass, forest, value) {
            Ok(enter @ Next::Enter(..)) => enter,
            ended => {
                self.tasks.pop();
                ended.unwrap_or_else(|removal| Next::Return(Err(removal)))
            }
        }
    }

    fn step(&mut self, pass: &mut Pass<'_>, forest: &Forest, value: Option<Value>) -> Verdict<Next> {
        let Some(Task::Listed(Listed { id, frame, next, deferred })) = self.tasks.last_mut() else {
            return Ok(Next::Return(Ok(Value::None)));
        };
        let children = forest.listed(forest.node(*id));
        if let Some(value) = value {
            let at = usize::from(*next) - 1;
            actions::absorb(pass, frame, frame.production.rhs[at], forest.span(children[at]), value)?;
        }
        while let Some(&child) = children.get(usize::from(*next)) {
            let symbol = frame.production.rhs[usize::from(*next)];
            *next += 1;
            match symbol {
                Symbol::Token(terminal) => actions::token(pass, frame, terminal, child.index())?,
                Symbol::Rule(_) if child == Id::TAKEN => {}
                Symbol::Rule(rule) => match actions::descend(pass, frame, rule, forest.node(child).start)? {
                    Visit::Now(context) => return Ok(Next::Enter(child, context)),
                    Visit::Later(context) => {
                        let place = pass.output.reserve();
                        self.all_deferred.push(Deferred { id: child, context, place, before: self.deferred });
                        self.deferred = self.all_deferred.len() as u32;
                    }
                },
            }
        }
        if deferred.is_some_and(|others| others != self.deferred) {
            let Deferred { id, context, place, before } = self.all_deferred[self.deferred as usize - 1];
            self.deferred = before;
            self.tasks.push(Task::Deferred(place, std::mem::take(&mut pass.output.list)));
            return Ok(Next::Enter(id, context));
        }
        let value = actions::close(pass, frame)?;
        pass.values.truncate(frame.values);
        Ok(Next::Return(Ok(value)))
    }

    /// Starts on the readings of a packed node.
    fn open(&mut self, pass: &mut Pass<'_>, forest: &Forest, id: Id, context: Context) -> Next {
        let untried = self.readings.len();
        forest.push_readings(id, &mut self.readings);
        let reading = self.readings.pop().unwrap_or(id);
        let floor = pass.symbols.next_scope();
        self.packed.push(Packed {
            id,
            context,
            reading,
            untried,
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
        self.tasks.push(Task::Packed);
        Next::Enter(reading, context)
    }

    /// Takes the outcome of a reading of the packed node on top, and goes on with the next.
    fn tried(&mut self, pass: &mut Pass<'_>, forest: &Forest, outcome: Verdict<Value>) -> Result<Next, Stop> {
        let Some(packed) = self.packed.last_mut() else { return Ok(Next::Return(outcome)) };
        let (list, changes) = (std::mem::take(&mut pass.output.list), pass.symbols.undo(packed.mark));
        let deferred = std::mem::replace(&mut self.deferred, packed.deferred);
        pass.values.truncate(packed.values);
        let mut fate = (packed.reading, outcome.err());
        match outcome.map(|value| Survivor { reading: packed.reading, value, list, deferred, changes }) {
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
        self.tasks.pop();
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
        let Some(survivor) = packed.survivor else {
            let removal = packed.removal.ok_or(Stop::Ambiguous(start))?;
            self.outcomes.extend((!self.packed.is_empty()).then_some((key, Err(removal))));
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
        if !self.packed.is_empty() && survivor.changes.is_empty() && survivor.deferred == packed.deferred {
            self.outcomes.insert(key, Ok((survivor.value, list)));
        }
        pass.symbols.steps += survivor.changes.len();
        survivor.changes.into_iter().rev().for_each(|change| pass.symbols.redo(change));
        self.deferred = survivor.deferred;
        Ok(Next::Return(Ok(survivor.value)))
    }
}
