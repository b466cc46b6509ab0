//! Which rules of the standard settle each conflict of `grammar/c11.y`.

use super::analysis::{Analysis, Conflict};
use crate::engine::grammar::Grammar;
use crate::syntax::rule::Rule;
use crate::tools::workbench::api::Text;
use crate::tools::workbench::source::Choice;

/// By the start of a production that the conflict may reduce. The first that fits holds.
const SETTLED_BY: &[(&str, &[Rule])] = &[
    // `_Atomic • (`: a qualifier, or the start of a type specifier.
    ("type_qualifier: _Atomic", &[Rule::Atomic]),
    // `if (a) if (b) x; • else`
    ("selection_statement:", &[Rule::Else]),
    // `int • T`: after a type specifier, a name is never another.
    ("declaration_specifiers: type_specifier", &[Rule::Specifiers]),
    ("specifier_qualifier_list: type_specifier", &[Rule::Specifiers]),
    // `const • T`: the name is the type if the list has none yet, and then it must be a typedef name.
    ("declaration_specifiers:", &[Rule::Scope, Rule::Specifiers]),
    ("specifier_qualifier_list:", &[Rule::Scope, Rule::Specifiers]),
    // `T • * x;` and `(T • )`
    ("primary_expression:", &[Rule::Scope]),
    // `int f(T • )`
    ("identifier_list:", &[Rule::Scope]),
    // `int f(int (T • ))`
    ("direct_declarator:", &[Rule::Scope, Rule::Parameters]),
];

pub fn text() -> Text<'static> {
    Text::named("grammar/c11.y", include_str!("../../../../grammar/c11.y"))
}

/// Whether a grammar has the same productions, under whatever file name.
pub fn is_annex_a(grammar: &Grammar) -> bool {
    let all =
        |grammar: &Grammar| Vec::from_iter((0..grammar.productions.len() as u16).map(|it| grammar.show(it, None)));
    text().grammar(Choice::default()).is_ok_and(|(own, _)| all(&own.grammar) == all(grammar))
}

/// Below LALR(1), `exact` is the analysis at that level, which has the same states. Look-ahead
/// settles a conflict that it lacks.
pub fn tie(grammar: &Grammar, analysis: &mut Analysis, exact: Option<&Analysis>) {
    let rules = |conflict: &Conflict| {
        let reduces = |start| conflict.actions.reductions.iter().any(|&it| grammar.show(it, None).starts_with(start));
        SETTLED_BY.iter().find(|&&(start, _)| reduces(start)).map(|&(_, rules)| rules)
    };
    for conflict in &mut analysis.conflicts {
        let is_same = |other: &&Conflict| (other.state, other.token) == (conflict.state, conflict.token);
        conflict.rules = match exact {
            None => rules(conflict),
            Some(exact) => exact.conflicts.iter().find(is_same).map_or(Some(&[]), rules),
        };
    }
}
