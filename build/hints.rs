//! Writes the grammar in which `lrpar` searches for repairs: the deterministic one, with a classified
//! identifier as one token, so that inserting or deleting a name is one step.

use lrtable::Minimiser;

use crate::c::catalog::{Family, RECIPES};
use crate::engine::grammar::{START, Symbol, read_yacc};
use crate::syntax::token::TokenKind::{self, End, Identifier, Invalid, TypeClass, VariableClass};

/// The grammar as Yacc text. It is an error if the search could not use it, or could not read some token.
pub fn grammar(family: &Family) -> Result<String, String> {
    let recipe = RECIPES.iter().find(|recipe| recipe.name == "lr").ok_or("no table is `lr`")?;
    let (grammar, active) = (&family.grammar, family.active(recipe));
    let terminal = |kind: TokenKind| Symbol::Terminal(kind.into());
    let start = grammar.name(grammar.productions[usize::from(START)].rhs[0]);
    let mut text = format!("%start {start}\n%%\n");
    for (production, index) in grammar.productions.iter().zip(0..).skip(1) {
        if !active[usize::from(index)] {
            continue;
        }
        text += grammar.name(Symbol::Nonterminal(production.lhs));
        text += ":";
        for (at, &symbol) in production.rhs.iter().enumerate() {
            let next = production.rhs.get(at + 1);
            match symbol {
                Symbol::Nonterminal(_) => text += &format!(" {}", grammar.name(symbol)),
                _ if symbol != terminal(Identifier) => text += &format!(" '{}'", grammar.name(symbol)),
                _ if next == Some(&terminal(TypeClass)) || next == Some(&terminal(VariableClass)) => {}
                _ => return Err(format!("no class follows the identifier in `{}`", grammar.show(index, None))),
            }
        }
        text += ";\n";
    }

    let yacc = read_yacc(&text).map_err(|error| error.message)?;
    lrtable::from_yacc(&yacc, Minimiser::Pager).map_err(|error| error.to_string())?;
    // The search is given no end, no identifier without its class, and no text that is not a token.
    let mut given =
        TokenKind::ALL.into_iter().filter(|kind| !matches!(kind, End | Identifier | Invalid | TokenKind::At));
    match given.find(|kind| yacc.token_idx(kind.name()).is_none()) {
        Some(unknown) => Err(format!("no production takes the token '{}'", unknown.name())),
        None => Ok(text),
    }
}
