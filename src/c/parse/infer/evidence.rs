//! Reads off the forest what each identifier can be.

use std::ops::Range;

use hashbrown::HashSet;

use crate::c::parse::engines::{BUDGET, Plan, PruningClient};
use crate::c::tables::general::PRODUCTIONS;
use crate::c::tree::NodeKind;
use crate::engine::forest::{Forest, Form, Id};
use crate::engine::glr::{self, GlrError};
use crate::syntax::buffer::{Name, Tokens};
use crate::syntax::options::{Engine, Options};
use crate::syntax::rule::RuleSet;
use crate::syntax::token::TokenKind::{self, *};

/// The set of what a token is in the trees of the forest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Readings(u8);

impl Readings {
    /// A typedef name in every tree.
    pub const TYPE: Readings = Readings(1);
    const OTHER: Readings = Readings(2);

    pub fn may_be_type(self) -> bool {
        self == Readings::default() || self.0 & Readings::TYPE.0 != 0
    }
}

/// The readings of each token, among the trees that take the fewest `known` types for anything else.
/// The names that this shows to be types are added to `known`.
pub fn gather(tokens: &Tokens, options: &Options, known: &mut HashSet<Name>, rounds: usize) -> Vec<Readings> {
    let plan = Plan::new(Engine::Glr, options, RuleSet::NONE);
    let mut readings = Vec::new();
    for _ in 0..rounds {
        readings = vec![Readings::default(); tokens.kinds.len()];
        let mut start = 0;
        while start < tokens.count() {
            start = read_from(start, plan, tokens, known, &mut readings);
        }
        let before = known.len();
        known.extend(
            (0..tokens.count())
                .filter(|&token| readings[token as usize] == Readings::TYPE)
                .map(|token| tokens.name(token)),
        );
        if known.len() == before {
            break;
        }
    }
    readings
}

/// Parses from a token to the end, or to an error. Returns where to go on.
fn read_from(start: u32, plan: Plan, tokens: &Tokens, known: &HashSet<Name>, readings: &mut [Readings]) -> u32 {
    let kinds = &tokens.kinds[start as usize..];
    let mut done = start;
    let mut read = |forest: &Forest, root: Id| {
        if root.is_node() {
            mark(
                forest,
                root,
                &|token| known.contains(&tokens.name(start + token)),
                kinds,
                &mut readings[start as usize..],
            );
            done = start + forest.span(root).end;
        }
    };
    let mut client = PruningClient::new(plan, kinds, |forest: &mut Forest, root| {
        read(forest, root);
        forest.clear();
        Ok(true)
    });
    match glr::parse(&plan.tables.table, kinds, BUDGET, &mut client) {
        Ok((forest, root)) => {
            read(&forest, root);
            tokens.count()
        }
        Err(GlrError::Syntax(token) | GlrError::Budget(token)) => {
            let end = declaration_end(tokens, done, start + token);
            mark_by_pattern(tokens, done..end, readings);
            end
        }
        Err(GlrError::Client) => tokens.count(),
    }
}

fn mark(forest: &Forest, root: Id, is_known: &dyn Fn(u32) -> bool, kinds: &[TokenKind], readings: &mut [Readings]) {
    let kind = |id: Id| PRODUCTIONS[usize::from(forest.node(id).production)].node;
    let is_name = |child: Id| !child.is_node() && child != Id::TAKEN && kinds[child.index() as usize] == Identifier;
    let reachable = forest.reachable(root);
    let mut costs = vec![0u32; forest.size()];
    let cost = |costs: &[u32], id: Id| if id.is_node() { costs[id.index() as usize] } else { 0 };
    for &id in &reachable {
        let children = forest.children(id);
        let below = children.iter().map(|&child| cost(&costs, child));
        costs[id.index() as usize] = match (forest.node(id).form, &children[..]) {
            (Form::Packed, _) => below.min().unwrap_or(0),
            (_, &[token])
                if is_name(token)
                    && matches!(kind(id), Some(NodeKind::Identifier | NodeKind::IdentifierDeclarator)) =>
            {
                is_known(token.index()).into()
            }
            _ => below.sum(),
        };
    }
    let mut alive = vec![false; forest.size()];
    alive[root.index() as usize] = true;
    for &id in reachable.iter().rev() {
        let is_packed = forest.node(id).form == Form::Packed;
        for child in if alive[id.index() as usize] { forest.children(id) } else { Vec::new() } {
            if child.is_node() {
                alive[child.index() as usize] |= !is_packed || cost(&costs, child) == cost(&costs, id);
            } else if is_name(child) {
                let is_type = !is_packed && kind(id) == Some(NodeKind::TypedefName);
                readings[child.index() as usize].0 |= if is_type { Readings::TYPE.0 } else { Readings::OTHER.0 };
            }
        }
    }
}

/// The end of the external declaration that starts at `start` and goes wrong at `error`.
fn declaration_end(tokens: &Tokens, start: u32, error: u32) -> u32 {
    let mut depth = 0;
    let ends = |&token: &u32| {
        depth += i32::from(tokens.kind(token) == LeftBrace) - i32::from(tokens.kind(token) == RightBrace);
        token >= error && depth <= 0 && matches!(tokens.kind(token), RightBrace | Semicolon)
    };
    (start..tokens.count()).find(ends).map_or(tokens.count(), |last| last + 1)
}

/// Text with an error has no forest. So that it gives no further errors, the plainest forms count
/// as evidence there: `T x`, `T *)`, and `T *x =` at the start of a statement.
fn mark_by_pattern(tokens: &Tokens, stretch: Range<u32>, readings: &mut [Readings]) {
    for token in stretch.filter(|&token| tokens.kind(token) == Identifier) {
        let stars = (token + 1..).take_while(|&next| tokens.kind(next) == Star).count() as u32;
        let before = tokens.kind(token.wrapping_sub(1));
        let starts = matches!(before, End | Semicolon | LeftBrace | RightBrace)
            || before.starts_specifiers() && !before.starts_type_specifier();
        let is_type = match (tokens.kind(token + stars + 1), tokens.kind(token + stars + 2)) {
            (Identifier, Semicolon | Comma | Equal | RightParen | LeftBracket) if stars == 0 => {
                starts || matches!(before, LeftParen | Comma)
            }
            (Identifier, Semicolon | Equal) => starts,
            (RightParen | Comma, _) => stars > 0 && !matches!(before, Struct | Union | Enum),
            _ => false,
        };
        if is_type {
            readings[token as usize] = Readings::TYPE;
        }
    }
}
