//! The driver that counts the trees which survive. With a rule off there may be very many, in
//! different scopes, so it carries a count for each state that a node can end in.

use hashbrown::{HashMap, HashSet};
use num_bigint::BigUint;

use super::judge::{Judge, Removal, Saved, Settings, State};
use super::scope::Scopes;
use super::script::{Scripts, Step};
use crate::c::tables::general::{Nonterminal, PRODUCTIONS};
use crate::engine::forest::{Forest, Form, Id};
use crate::syntax::lexer::{Name, Tokens};
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind;

/// For each state that a node can end in, how many of its trees do.
pub struct Tally {
    pub ends: Vec<(State, BigUint)>,
    /// Of the trees that end in none, the removal that came furthest.
    pub removal: Option<Removal>,
}

/// The tally of each node, for each state that it is entered in.
pub type Tallies = HashMap<(Id, State), Tally>;

/// A part of a node's trees: those that have come this far in this state.
struct Thread {
    state: State,
    saved: Saved,
    count: BigUint,
}

struct Frame {
    node: Id,
    entry: State,
    /// The next step of a listed node, or the next reading of a packed one.
    next: usize,
    /// The threads that have yet to take it, and those that have.
    waiting: Vec<Thread>,
    passed: HashMap<(State, Saved), BigUint>,
    removal: Option<Removal>,
}

/// Counts the survivors, or gives up after `budget` visits to nodes. The forest must have no runs.
pub fn survivors(forest: &Forest, root: Id, tokens: &Tokens, settings: Settings, budget: usize) -> Option<BigUint> {
    tally(forest, root, tokens, settings, budget).map(|(total, _)| total)
}

/// The same, with what became of each node on the way.
pub(super) fn tally(
    forest: &Forest,
    root: Id,
    tokens: &Tokens,
    settings: Settings,
    budget: usize,
) -> Option<(BigUint, Tallies)> {
    let (mut scopes, first) = Scopes::new(&tokens.names);
    scopes.types_only = true;
    scopes.asked = asked_names(forest, root, tokens, settings);
    scopes.share_until(tokens.count());
    let mut judge = Judge { forest, tokens, settings, scopes: &mut scopes };
    let mut memo = Tallies::new();
    let mut frames = Vec::new();
    let mut wanted = Some((root, State::new(first))).filter(|_| root.is_node());
    let mut total = BigUint::from(1u8);
    let mut work = 0;
    loop {
        frames.extend(wanted.map(|(node, entry)| Frame::new(forest, node, entry)));
        let Some(frame) = frames.last_mut() else { return Some((total, memo)) };
        wanted = match forest.node(frame.node).form {
            Form::Packed => frame.add_readings(forest, &memo),
            _ => frame.run_script(&mut judge, &memo),
        };
        if wanted.is_none() {
            let frame = frames.pop()?;
            let mut ends: HashMap<State, BigUint> = HashMap::new();
            frame.passed.into_iter().for_each(|((state, _), count)| *ends.entry(state).or_default() += count);
            work += 1 + ends.values().map(|count| 1 + count.bits() as usize / 512).sum::<usize>();
            if work > budget {
                return None;
            }
            if frames.is_empty() {
                total = ends.values().sum();
            }
            memo.insert((frame.node, frame.entry), Tally { ends: ends.into_iter().collect(), removal: frame.removal });
        }
    }
}

/// Without `scope` and `specifiers`, each `typedef int T;` may also declare nothing, and so doubles the
/// scopes. But only `parameters` then looks at them: these are the names that it can ask for.
fn asked_names(forest: &Forest, root: Id, tokens: &Tokens, settings: Settings) -> Option<HashSet<Name>> {
    if !settings.without.contains(Rule::Scope) || !settings.without.contains(Rule::Specifiers) {
        return None;
    }
    let (mut names, mut in_parameter) = (HashSet::new(), HashSet::new());
    for id in forest.reachable(root).into_iter().rev().filter(|_| !settings.without.contains(Rule::Parameters)) {
        let node = forest.node(id);
        let lhs = (node.form != Form::Packed).then(|| PRODUCTIONS[usize::from(node.production)].lhs);
        let is_declarator = in_parameter.contains(&id)
            && matches!(lhs, None | Some(Nonterminal::Declarator | Nonterminal::DirectDeclarator));
        if is_declarator || lhs == Some(Nonterminal::ParameterDeclaration) {
            in_parameter.extend(forest.children(id));
        }
        if is_declarator && tokens.kind(node.start) == TokenKind::LeftParen {
            let inner = forest.children(id).into_iter().filter(|child| child.is_node());
            let firsts = inner.map(|child| forest.span(child).start);
            names.extend(
                firsts.filter(|&first| tokens.kind(first) == TokenKind::Identifier).map(|first| tokens.name(first)),
            );
        }
    }
    Some(names)
}

impl Frame {
    fn new(forest: &Forest, node: Id, entry: State) -> Frame {
        let next = match forest.node(node).form {
            Form::Packed => 0,
            _ => usize::from(Scripts::get().of[usize::from(forest.node(node).production)].first),
        };
        let waiting = vec![Thread { state: entry, saved: Saved::new(entry), count: BigUint::from(1u8) }];
        Frame { node, entry, next, waiting, passed: HashMap::new(), removal: None }
    }

    /// Goes on until it needs a tally that is not in the memo, and returns that.
    fn add_readings(&mut self, forest: &Forest, memo: &Tallies) -> Option<(Id, State)> {
        for &reading in &forest.listed(forest.node(self.node))[self.next..] {
            let Some(tally) = memo.get(&(reading, self.entry)) else { return Some((reading, self.entry)) };
            self.removal = Removal::further(self.removal, tally.removal);
            for (state, count) in &tally.ends {
                *self.passed.entry((*state, Saved::new(self.entry))).or_default() += count;
            }
            self.next += 1;
        }
        None
    }

    /// Goes on until it needs a tally that is not in the memo, and returns that.
    fn run_script(&mut self, judge: &mut Judge<'_>, memo: &Tallies) -> Option<(Id, State)> {
        let (scripts, node) = (Scripts::get(), judge.forest.node(self.node));
        loop {
            let step = scripts.steps[self.next];
            while let Some(mut thread) = self.waiting.pop() {
                let verdict = match step {
                    Step::Visit(at) if judge.forest.listed(node)[usize::from(at)].is_node() => {
                        let key = (judge.forest.listed(node)[usize::from(at)], thread.state);
                        let Some(tally) = memo.get(&key) else {
                            self.waiting.push(thread);
                            return Some(key);
                        };
                        self.removal = Removal::further(self.removal, tally.removal);
                        for (state, count) in &tally.ends {
                            *self.passed.entry((*state, thread.saved)).or_default() += count * &thread.count;
                        }
                        continue;
                    }
                    Step::Finish => {
                        judge.check(scripts.of[usize::from(node.production)].check, node, thread.state.scope).map(drop)
                    }
                    _ => judge.step(step, node, &mut thread.state, &mut thread.saved),
                };
                match verdict {
                    Ok(()) => *self.passed.entry((thread.state, thread.saved)).or_default() += thread.count,
                    Err(removal) => self.removal = Removal::further(self.removal, Some(removal)),
                }
            }
            if step == Step::Finish {
                return None;
            }
            self.waiting.extend(self.passed.drain().map(|((state, saved), count)| Thread { state, saved, count }));
            self.next += 1;
        }
    }
}
