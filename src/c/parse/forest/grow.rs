//! Builds a forest that is to be looked at, so every node lists its children and none is dropped.

use crate::c::filters::Settings;
use crate::c::parse::engines::{BUDGET, Plan};
use crate::c::tables::general::{self, Nonterminal, Tables};
use crate::engine::forest::{Forest, Id};
use crate::engine::glr::{Client, Event, GlrError, Parser};
use crate::syntax::options::{Engine, Options};
use crate::syntax::rule::RuleSet;
use crate::syntax::standard::Edition;
use crate::syntax::token::TokenKind;

/// A forest, and how its parse went.
pub struct Grown {
    pub forest: Forest,
    pub root: Id,
    /// The most stacks that took one token.
    pub widest_stack: usize,
    /// How many tokens more than one stack took.
    pub forked_tokens: usize,
}

/// How forests are built under some options.
pub struct Grower {
    plan: Plan,
    /// The overlays add readings even to ISO C, such as the label's address in `(a) && b`. So where
    /// the options ask for the standard's grammar alone, that is tried first.
    iso: Option<&'static Tables>,
    /// See [`Grower::looking_ahead`]. If it is empty, nothing is known.
    body_follows: Vec<bool>,
}

impl Grower {
    /// [`Engine::Glr`] prunes, and any other engine does not.
    pub fn new(engine: Engine, options: &Options) -> Grower {
        let is_iso = options.pedantic
            && engine != Engine::Glr
            && (Edition::C99..=Edition::C11).contains(&options.standard.edition());
        let iso = is_iso.then(|| &*general::GLR_RAW_ISO);
        Grower { plan: Plan::new(engine, options, RuleSet::NONE), iso, body_follows: Vec::new() }
    }

    /// Every `static T x;` also starts an old-style definition of `T`, whose declaration list takes
    /// all the declarations after it. That is quadratic. Such a list can only end in `; {`, so a
    /// stack that has none ahead in its braces is dropped at once. The forest stays the same.
    pub fn looking_ahead(mut self, kinds: &[TokenKind]) -> Grower {
        self.body_follows = vec![false; kinds.len()];
        let (mut follows, mut outer) = (false, Vec::new());
        for (at, kind) in kinds.iter().enumerate().rev() {
            match kind {
                TokenKind::RightBrace => outer.push(std::mem::take(&mut follows)),
                TokenKind::LeftBrace => follows = outer.pop().unwrap_or(true),
                TokenKind::Semicolon => follows |= kinds.get(at + 1) == Some(&TokenKind::LeftBrace),
                _ => {}
            }
            self.body_follows[at] = follows;
        }
        self
    }

    pub fn settings(&self) -> Settings {
        self.plan.settings
    }

    /// The forest of the tokens from `start` on. The last of `kinds` is the end.
    pub fn grow(&self, kinds: &[TokenKind], start: u32) -> Result<Grown, GlrError> {
        match self.iso.map(|tables| self.grow_by(tables, kinds, start)) {
            None | Some(Err(GlrError::Syntax(_))) => self.grow_by(self.plan.tables, kinds, start),
            Some(grown) => grown,
        }
    }

    fn grow_by(&self, tables: &Tables, kinds: &[TokenKind], start: u32) -> Result<Grown, GlrError> {
        let mut watcher = Watcher { grower: self, tables, kinds, widest_stack: 1, forked_tokens: 0 };
        let mut parser = Parser::new(&tables.table, BUDGET).starting_at(start);
        let root = parser.advance(kinds, &mut watcher)?.ok_or(GlrError::Syntax(kinds.len() as u32))?;
        let Watcher { widest_stack, forked_tokens, .. } = watcher;
        Ok(Grown { forest: parser.forest, root, widest_stack, forked_tokens })
    }
}

struct Watcher<'a> {
    grower: &'a Grower,
    tables: &'a Tables,
    kinds: &'a [TokenKind],
    widest_stack: usize,
    forked_tokens: usize,
}

impl Client for Watcher<'_> {
    fn keeps(&mut self, state: u16, start: u32, end: u32) -> bool {
        let is_endless = self.tables.table.symbol(state) == Nonterminal::DeclarationList as u16
            && self.grower.body_follows.get(end as usize - 1) == Some(&false);
        !is_endless && self.grower.plan.keeps(self.kinds, state, start, end)
    }

    fn observe(&mut self, event: Event) {
        if let Event::Level { heads, .. } = event {
            self.widest_stack = self.widest_stack.max(heads);
            self.forked_tokens += usize::from(heads > 1);
        }
    }
}
