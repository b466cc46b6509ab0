//! Counts the trees of C that survive, perhaps with some rules switched off.

use hashbrown::HashSet;
use num_bigint::BigUint;

use super::declaration::State;
use super::judge::{Judge, Settings};
use super::removal::Removal;
use super::scopes::Scopes;
use crate::c::tables::general::{Nonterminal, PRODUCTIONS};
use crate::engine::filter::count::Tallies;
use crate::engine::forest::{Forest, Form, Id};
use crate::syntax::buffer::{Name, Tokens};
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind;

/// Counts the survivors, or gives up after `budget` steps.
pub fn survivors(forest: &Forest, root: Id, tokens: &Tokens, settings: Settings, budget: usize) -> Option<BigUint> {
    tally(forest, root, tokens, settings, budget).map(|tallies| tallies.survivors())
}

/// What becomes of each node, or nothing if finding that takes more than `budget` steps.
pub(super) fn tally(
    forest: &Forest,
    root: Id,
    tokens: &Tokens,
    settings: Settings,
    budget: usize,
) -> Option<Tallies<State, Removal>> {
    let (mut scopes, first) = Scopes::new(&tokens.names);
    scopes.types_only = true;
    scopes.asked = asked_names(forest, root, tokens, settings);
    scopes.share_until(tokens.count());
    Tallies::new(forest, &mut Judge::new(forest, tokens, settings, &mut scopes), root, State::new(first), budget).ok()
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
