//! A report in names, as both its text and its JSON have it.

use serde::Serialize;

use super::analysis::{Analysis, Conflict};
use crate::engine::analysis::bits::Bits;
use crate::engine::analysis::levels::Level;
use crate::engine::analysis::sets::Sets;
use crate::engine::analysis::yields::Yields;
use crate::engine::automaton::states::{Item, State};
use crate::engine::grammar::{Grammar, START, Symbol};
use crate::engine::yacc::definition::{Definition, Syntax};
use crate::engine::yacc::deterministic::Conflicts;
use crate::engine::yacc::precedence::{Actions, contests, rest};
use crate::syntax::rule::Rule;
use crate::tools::workbench::literate::machine::line_like;

/// With their look-aheads, all the items of a grammar of SQL would take gigabytes.
const MAX_SHOWN_ITEMS: usize = 50_000;

pub struct View {
    pub name: String,
    pub shown: Analysis,
    /// The levels that were tried.
    pub summaries: Vec<LevelView>,
    /// Whether the levels were tried from the weakest on.
    pub is_search: bool,
    /// The weakest level that has no conflict, if one was looked for and found.
    pub weakest: Option<Level>,
    /// Whether a state is shown without the items of its closure, unless they are complete.
    pub is_abridged: bool,
    definition: Definition,
    sets: Sets,
    yields: Yields,
    /// For a literate grammar, by nonterminal.
    line_like: Option<Vec<bool>>,
}

#[derive(Serialize)]
pub struct LevelView {
    #[serde(serialize_with = "level_name")]
    pub level: Level,
    pub states: usize,
    pub conflicts: usize,
    pub settled_by_precedence: usize,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

#[derive(Serialize)]
pub struct RuleView<'a> {
    pub name: &'a str,
    pub nullable: bool,
    pub first: Vec<&'a str>,
    pub follow: Vec<&'a str>,
    pub reachable: bool,
    /// Whether it derives any input.
    pub productive: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line_like: Option<bool>,
}

#[derive(Serialize)]
pub struct StateView<'a> {
    /// The kernel first.
    pub items: Vec<ItemView<'a>>,
    pub edges: Vec<EdgeView<'a>>,
    pub precedence: Vec<SettledView<'a>>,
}

#[derive(Serialize)]
pub struct ItemView<'a> {
    pub item: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lookaheads: Option<Vec<&'a str>>,
}

#[derive(Serialize)]
pub struct EdgeView<'a> {
    pub symbol: &'a str,
    pub state: u16,
}

/// A cell from which precedence removes actions.
#[derive(Serialize)]
pub struct SettledView<'a> {
    pub token: &'a str,
    pub kept: Vec<String>,
    pub dropped: Vec<String>,
}

#[derive(Serialize)]
pub struct ConflictView<'a> {
    pub state: u16,
    pub token: &'a str,
    pub kind: &'static str,
    /// The items that shift, and the productions that are complete.
    pub shifts: Vec<String>,
    pub reductions: Vec<String>,
    pub stack: Vec<&'a str>,
    pub input: Option<Vec<&'a str>>,
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "rule_names")]
    pub rules: Option<&'static [Rule]>,
}

fn level_name<S: serde::Serializer>(level: &Level, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(level.name())
}

fn rule_names<S: serde::Serializer>(rules: &Option<&[Rule]>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(rules.unwrap_or_default().iter().map(|rule| rule.name()))
}

impl LevelView {
    pub fn new(analysis: &Analysis) -> LevelView {
        let (states, conflicts) = (analysis.states().len(), analysis.conflicts.len());
        let (level, Conflicts { shift_reduce, reduce_reduce }) = (analysis.level, analysis.counts);
        LevelView { level, states, conflicts, settled_by_precedence: analysis.settled, shift_reduce, reduce_reduce }
    }
}

impl View {
    pub fn new(
        name: &str,
        definition: Definition,
        yields: Yields,
        shown: Analysis,
        summaries: Vec<LevelView>,
        is_search: bool,
        weakest: Option<Level>,
    ) -> View {
        let items: usize = shown.states().iter().map(|state| state.items.len()).sum();
        View {
            weakest,
            is_abridged: definition.syntax != Syntax::Grmtools && items > MAX_SHOWN_ITEMS,
            line_like: (definition.syntax == Syntax::Literate).then(|| line_like(&definition.grammar)),
            name: name.into(),
            sets: Sets::new(&definition.grammar),
            shown,
            summaries,
            is_search,
            definition,
            yields,
        }
    }

    pub fn grammar(&self) -> &Grammar {
        &self.definition.grammar
    }

    pub fn syntax(&self) -> Syntax {
        self.definition.syntax
    }

    pub fn productions(&self) -> impl Iterator<Item = String> {
        (0..self.grammar().productions.len() as u16).map(|index| self.production(index))
    }

    /// The user's own, without the added start rule.
    pub fn rules(&self) -> impl Iterator<Item = RuleView<'_>> {
        let names = |set: &Bits| self.tokens(set.iter());
        self.grammar().nonterminals.iter().enumerate().skip(1).map(move |(index, name)| RuleView {
            name,
            nullable: self.sets.nullable[index],
            first: names(&self.sets.first[index]),
            follow: names(&self.sets.follow[index]),
            reachable: self.sets.reachable[index],
            productive: self.yields.is_productive(index),
            line_like: self.line_like.as_ref().map(|line_like| line_like[index]),
        })
    }

    pub fn states(&self) -> impl Iterator<Item = StateView<'_>> {
        self.shown.states().iter().map(|state| self.state(state))
    }

    pub fn conflicts(&self) -> impl Iterator<Item = ConflictView<'_>> {
        self.shown.conflicts.iter().map(|conflict| self.conflict(conflict))
    }

    fn tokens(&self, terminals: impl IntoIterator<Item = u16>) -> Vec<&str> {
        terminals.into_iter().map(|terminal| self.token(terminal)).collect()
    }

    fn token(&self, terminal: u16) -> &str {
        self.grammar().name(Symbol::Terminal(terminal))
    }

    fn production(&self, index: u16) -> String {
        let is_empty = self.grammar().productions[usize::from(index)].rhs.is_empty();
        self.grammar().show(index, None) + if is_empty { "%empty" } else { "" }
    }

    fn item(&self, item: &Item) -> String {
        self.grammar().show(item.production, Some(usize::from(item.dot)))
    }

    fn state(&self, state: &State) -> StateView<'_> {
        let mut items: Vec<&Item> = state.items.iter().collect();
        let is_closure = |item: &Item| item.dot == 0 && item.production != START;
        items.retain(|item| !self.is_abridged || !is_closure(item) || rest(self.grammar(), item).is_empty());
        items.sort_by_cached_key(|item| is_closure(item));
        let item = |item: &Item| {
            let has_lookaheads = match self.shown.level {
                Level::Lr0 | Level::Lr05 => false,
                Level::Slr => rest(self.grammar(), item).is_empty(),
                Level::Lalr | Level::Lr1 => true,
            };
            ItemView {
                item: self.item(item),
                lookaheads: has_lookaheads.then(|| self.tokens(item.lookaheads.iter().copied())),
            }
        };
        let words = |actions: Actions| {
            let reductions = actions.reductions.into_iter().map(|index| format!("reduce {}", self.production(index)));
            actions.shift.then(|| "shift".into()).into_iter().chain(reductions).collect()
        };
        let settled = contests(&self.definition, state).into_iter().filter(|contest| contest.dropped.count() > 0);
        let settled = settled.map(|it| SettledView {
            token: self.token(it.token),
            kept: words(it.kept),
            dropped: words(it.dropped),
        });
        let edges = state.edges.iter().filter(|&&(_, target)| usize::from(target) < self.shown.states().len());
        StateView {
            items: items.into_iter().map(item).collect(),
            edges: edges.map(|&(on, state)| EdgeView { symbol: self.grammar().name(on), state }).collect(),
            precedence: settled.collect(),
        }
    }

    fn conflict(&self, conflict: &Conflict) -> ConflictView<'_> {
        let Conflict { state, token, ref actions, rules } = *conflict;
        let shifts =
            |item: &&Item| actions.shift && rest(self.grammar(), item).first() == Some(&Symbol::Terminal(token));
        let items = &self.shown.states()[usize::from(state)].items;
        let stack = self.shown.paths.stack(state);
        ConflictView {
            state,
            token: self.token(token),
            kind: if actions.shift { "shift/reduce" } else { "reduce/reduce" },
            shifts: items.iter().filter(shifts).map(|item| self.item(item)).collect(),
            reductions: actions.reductions.iter().map(|&index| self.production(index)).collect(),
            input: self.yields.input(self.grammar(), &stack).map(|input| self.tokens(input)),
            stack: stack.into_iter().map(|symbol| self.grammar().name(symbol)).collect(),
            rules,
        }
    }
}
