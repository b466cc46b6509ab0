//! Where precedence settles every conflict, the GLR engine reads what Yacc's parser would.

use fastrand::Rng;

use super::any_grammar::{how_many, random_input, random_text};
use crate::engine::automaton::states::Automaton;
use crate::engine::glr;
use crate::engine::grammar::{END, START, Symbol};
use crate::engine::yacc::definition::Definition;
use crate::engine::yacc::precedence::{contests, rest};
use crate::tools::workbench::validate;

/// A textbook LR parser on the item sets, with none of the GLR table's early reductions.
fn accepts(definition: &Definition, automaton: &Automaton, mut input: &[u16]) -> bool {
    let (grammar, mut stack) = (&definition.grammar, vec![&automaton.states[0]]);
    // Precedence can make it reduce empty rules for ever.
    for _ in 0..5000 {
        let (state, token) = (stack[stack.len() - 1], input[0]);
        let mut complete = state.items.iter().filter(|item| rest(grammar, item).is_empty());
        let (shift, reduction) = match contests(definition, state).into_iter().find(|contest| contest.token == token) {
            Some(contest) => (contest.kept.shift, contest.kept.reductions.first().copied()),
            None => (true, complete.find(|item| item.lookaheads.contains(&token)).map(|item| item.production)),
        };
        let target = match reduction {
            Some(START) => return true,
            Some(production) => {
                let production = &grammar.productions[usize::from(production)];
                stack.truncate(stack.len() - production.rhs.len());
                stack[stack.len() - 1].edge(Symbol::Nonterminal(production.lhs))
            }
            None => {
                input = &input[1..];
                state.edge(Symbol::Terminal(token)).filter(|_| shift)
            }
        };
        let Some(target) = target else { return false };
        stack.push(&automaton.states[usize::from(target)]);
    }
    false
}

#[test]
fn glr_with_precedences_agrees_with_a_deterministic_parser() {
    let (mut accepted, mut refused) = (0, 0);
    for seed in 0..how_many() * 5 {
        let rng = &mut Rng::with_seed(seed);
        let mut tokens = ["'a'", "'b'", "'c'"];
        rng.shuffle(&mut tokens);
        let mut text = tokens.map(|it| format!("%{} {it}\n", ["left", "right", "nonassoc"][rng.usize(..3)])).concat();
        text.extend(
            random_text(rng)
                .lines()
                .map(|line| line.replace(';', &format!(" %prec {};", tokens[rng.usize(..3)])) + "\n"),
        );
        let definition = &Definition::read(&text).unwrap();
        let Ok(compiled) = definition.compile() else { continue };
        let mut all = compiled.automaton.states.iter().flat_map(|state| contests(definition, state));
        if compiled.exclusions.is_empty() || all.any(|contest| contest.kept.count() > 1) {
            continue;
        }
        validate::grammar((&text).into(), Default::default()).unwrap().remove(0).result.unwrap();
        // The ways in which one rule is empty share a node, so precedence keeps all of them or none.
        let mut rules = 0..definition.grammar.nonterminals.len() as u16;
        let has_several_empties = rules.any(|rule| compiled.table.empty_productions(rule).count() > 1);
        for _ in 0..12 {
            let input = [random_input(&definition.grammar, rng), vec![END]].concat();
            let parsed = glr::parse(&compiled.table, &input, (usize::MAX, 0), &mut ());
            let trees =
                parsed.map(|(forest, root)| crate::engine::forest::count::trees(&forest, root)).unwrap_or_default();
            let trees = if has_several_empties { trees.min(1u8.into()) } else { trees };
            let is_accepted = accepts(definition, &compiled.automaton, &input);
            assert_eq!(trees, u8::from(is_accepted).into(), "seed {seed}, input {input:?}\n{text}");
            *if is_accepted { &mut accepted } else { &mut refused } += 1;
        }
    }
    assert!(accepted.min(refused) > how_many() / 2, "{accepted} accepted, {refused} refused");
}
