//! The textbook automata, by one construction.
//!
//! A level decides two things: whether look-aheads tell states apart, and where a reduction's
//! look-aheads come from. So all but LR(1) have the same states under the same numbers.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use super::bits::Bits;
use super::sets::Sets;
use crate::engine::automaton::states::{Automaton, Item, State};
use crate::engine::grammar::{END, Grammar, GrammarError, START, Symbol, all_nullable};

const MAX_STATES: usize = 30_000;
/// An item counts each time that it is worked on.
const MAX_ITEMS: usize = 20_000_000;
const MAX_LOOKAHEADS: usize = 1_000_000_000;

/// How much an LR parser knows of what follows a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Nothing.
    Lr0,
    /// Nothing, but it reduces only where it cannot shift. So it may refuse inputs that the grammar derives.
    Lr05,
    /// What can follow the rule anywhere.
    Slr,
    /// What can follow it in this state.
    Lalr,
    /// The same, and states that differ in that are kept apart.
    Lr1,
}

impl Level {
    /// The weakest first.
    pub const ALL: [Level; 5] = [Level::Lr0, Level::Lr05, Level::Slr, Level::Lalr, Level::Lr1];

    /// Its name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        ["lr0", "lr05", "slr", "lalr", "lr1"][self as usize]
    }

    /// Its name in a textbook.
    pub fn title(self) -> &'static str {
        ["LR(0)", "LR(0.5)", "SLR(1)", "LALR(1)", "LR(1)"][self as usize]
    }
}

/// A production and a dot.
type Core = (u16, u16);
/// Sorted by core.
type Items = Vec<(Core, Bits)>;

struct Builder<'a> {
    grammar: &'a Grammar,
    level: Level,
    sets: Sets,
    /// For each nonterminal, its productions.
    rules: Vec<Vec<u16>>,
    /// For each production and each of its symbols, what can start the rest, and whether that can be empty.
    rests: Vec<Vec<(Bits, bool)>>,
    none: Bits,
}

/// State 0 is the first, and the numbering is breadth first. Below LALR(1), an item has look-aheads
/// only if the rest of it can be empty.
pub fn automaton(grammar: &Grammar, level: Level) -> Result<Automaton, GrammarError> {
    let too_large = |limit, unit| GrammarError::limit(&format!("the {} automaton", level.title()), limit, unit, 0);
    let builder = Builder::new(grammar, level);
    let mut kernels: Vec<Items> = vec![vec![((START, 0), Bits::new(grammar.terminals.len(), [END]))]];
    let mut states = vec![State { items: Vec::new(), edges: Vec::new(), incoming: None }];
    let mut numbers = HashMap::new();
    let mut due = BTreeSet::from([0]);
    let (mut number, mut work) = (0, 0);
    // In sweeps, so that a state gathers look-aheads from all sides before it passes them on again.
    while let Some(&next) = due.range(number..).next().or(due.first()) {
        number = next;
        due.remove(&number);
        let items = builder.close(&kernels[number]);
        work += items.len();
        if work > MAX_ITEMS {
            return Err(too_large(MAX_ITEMS, "items"));
        }
        states[number].edges.clear();
        for (symbol, kernel) in builder.successors(items) {
            let target = *numbers.entry(builder.identity(&kernel)).or_insert(kernels.len());
            if target == MAX_STATES {
                return Err(too_large(MAX_STATES, "states"));
            } else if target == kernels.len() {
                kernels.push(kernel);
                states.push(State { items: Vec::new(), edges: Vec::new(), incoming: Some(symbol) });
                due.insert(target);
            } else if level == Level::Lalr {
                for ((_, known), (_, more)) in kernels[target].iter_mut().zip(&kernel) {
                    due.extend(known.add_all(more).then_some(target));
                }
            }
            states[number].edges.push((symbol, target as u16));
        }
    }
    let (mut lookaheads, mut lists) = (0, HashMap::<Bits, Arc<[u16]>>::new());
    for (state, kernel) in states.iter_mut().zip(&kernels) {
        for (core @ (production, dot), exact) in builder.close(kernel) {
            let list = lists.entry(builder.lookaheads(core, exact)).or_insert_with_key(|set| set.iter().collect());
            lookaheads += list.len();
            state.items.push(Item { production, dot, lookaheads: list.clone() });
        }
        if lookaheads > MAX_LOOKAHEADS {
            return Err(too_large(MAX_LOOKAHEADS, "look-aheads"));
        }
    }
    Ok(Automaton { states })
}

impl Builder<'_> {
    fn new(grammar: &Grammar, level: Level) -> Builder<'_> {
        let sets = Sets::new(grammar);
        let mut rules = vec![Vec::new(); grammar.nonterminals.len()];
        let mut rests = Vec::new();
        for (production, index) in grammar.productions.iter().zip(0..) {
            rules[usize::from(production.lhs)].push(index);
            rests.push((1..=production.rhs.len()).map(|from| sets.first_of(&production.rhs[from..])).collect());
        }
        Builder { grammar, level, sets, rules, rests, none: Bits::new(grammar.terminals.len(), []) }
    }

    fn next(&self, (production, dot): Core) -> Option<Symbol> {
        self.grammar.productions[usize::from(production)].rhs.get(usize::from(dot)).copied()
    }

    fn close(&self, kernel: &Items) -> Items {
        // All productions of a nonterminal enter with the same look-aheads.
        let mut entered: BTreeMap<u16, Bits> = BTreeMap::new();
        let mut due = BTreeSet::new();
        let enter = |core: Core, after: &Bits, entered: &mut BTreeMap<u16, Bits>| {
            let Some(Symbol::Nonterminal(rule)) = self.next(core) else { return None };
            let (first, is_nullable) = &self.rests[usize::from(core.0)][usize::from(core.1)];
            let is_new = !entered.contains_key(&rule);
            let known = entered.entry(rule).or_insert_with(|| self.none.clone());
            (is_new | known.add_all(first) | (*is_nullable && known.add_all(after))).then_some(rule)
        };
        due.extend(kernel.iter().filter_map(|(core, after)| enter(*core, after, &mut entered)));
        while let Some(rule) = due.pop_first() {
            let (after, productions) = (entered[&rule].clone(), &self.rules[usize::from(rule)]);
            due.extend(productions.iter().filter_map(|&production| enter((production, 0), &after, &mut entered)));
        }
        let mut items = kernel.clone();
        for (rule, after) in entered {
            items.extend(self.rules[usize::from(rule)].iter().map(|&production| ((production, 0), after.clone())));
        }
        items.sort_unstable_by_key(|&(core, _)| core);
        items
    }

    fn successors(&self, items: Items) -> BTreeMap<Symbol, Items> {
        let mut kernels: BTreeMap<Symbol, Items> = BTreeMap::new();
        for (core, after) in items {
            if let Some(symbol) = self.next(core) {
                kernels.entry(symbol).or_default().push(((core.0, core.1 + 1), after));
            }
        }
        kernels
    }

    /// What two kernels must share to be one state.
    fn identity(&self, kernel: &Items) -> Vec<(Core, Option<Bits>)> {
        kernel.iter().map(|(core, after)| (*core, (self.level == Level::Lr1).then(|| after.clone()))).collect()
    }

    /// An item's look-aheads at this level, given those of LALR(1) or LR(1).
    fn lookaheads(&self, (index, dot): Core, exact: Bits) -> Bits {
        let (production, terminals) = (&self.grammar.productions[usize::from(index)], self.grammar.terminals.len());
        match self.level {
            Level::Lalr | Level::Lr1 => exact,
            _ if !all_nullable(&production.rhs[usize::from(dot)..], &self.sets.nullable) => self.none.clone(),
            Level::Lr0 | Level::Lr05 if index != START => Bits::new(terminals, 0..terminals as u16),
            _ => self.sets.follow[usize::from(production.lhs)].clone(),
        }
    }
}
