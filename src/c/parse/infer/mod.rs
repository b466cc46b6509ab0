//! Works out which undeclared names are types, for a text whose headers are missing.
//!
//! The forest has every reading of every identifier, so a use that is a typedef name in all of them
//! is evidence. The names that are taken for types are then declared before the text, and any engine
//! parses it as usual.

mod evidence;
mod library;
mod preference;

use hashbrown::{HashMap, HashSet};

use crate::c::lr;
use crate::c::tree::Syntax;
use crate::c::tree::{NodeKind, Occurrence, Role, Tree};
use crate::syntax::buffer::Name;
use crate::syntax::options::Options;
use crate::syntax::token::TokenKind;
use crate::syntax::unit::{Assumption, Basis, Unit};
use evidence::Readings;

/// Each round of evidence may settle the readings that the next one needs. Real code takes two.
const ROUNDS: usize = 4;
/// How many wrong assumptions are taken back, at a parse each.
const RETRACTIONS: usize = 32;

pub fn infer(mut unit: Unit, options: &Options) -> Unit {
    let options = &Options { hints: false, ..options.clone() };
    let built_in = unit.tokens.names.predeclared.len();
    let names = &unit.tokens.names;
    let library: HashSet<Name> = names.own().filter(|&name| library::has_type(names.spelling(name))).collect();

    // A first tree, good enough to tell which uses have no declaration.
    let mut known = library.clone();
    known.extend(typedef_names(&unit, &lr::recover(&unit.tokens, options).syntax));
    let readings = evidence::gather(&unit.tokens, options, &mut known, ROUNDS);
    let certain = (0..unit.tokens.count()).filter(|&token| readings[token as usize] == Readings::TYPE);
    let mut first: Vec<Name> = certain.map(|token| unit.tokens.name(token)).collect();
    first.extend(&library);
    first.sort_unstable();
    first.dedup();
    assume(&mut unit, built_in, first, options);
    let mut tree = parsed(unit, options);
    let mut assumptions = decide(&tree, &readings, &library, built_in);

    // A guess changes the tree. With `T` a type, `T (*f)(U);` has no use of `f`, and `U` is in a list.
    loop {
        let mut unit = tree.unit;
        let types = assumptions.iter().filter(|it| it.is_type).map(|it| unit.tokens.name(it.token)).collect();
        let kept = assume(&mut unit, built_in, types, options);
        tree = parsed(unit, options);
        let uses = undeclared_uses(&tree, &readings);
        let mut is_settled = true;
        assumptions.retain_mut(|it| {
            let name = tree.unit.tokens.name(it.token);
            let is_listed = |name: &Occurrence<'_>| name.node.kind() == NodeKind::FunctionDeclarator;
            if it.is_type && !kept.contains(&name) {
                (it.is_type, it.basis) = (false, Basis::Evidence);
            } else if !it.is_type
                && it.basis == Basis::Guess
                && uses.get(&name).is_some_and(|all| all.iter().any(is_listed))
            {
                (it.is_type, is_settled) = (true, false);
            }
            it.is_type || uses.contains_key(&name)
        });
        if is_settled {
            break;
        }
    }
    tree.unit.assumptions = assumptions;
    tree.unit
}

fn parsed(unit: Unit, options: &Options) -> Tree {
    let syntax = lr::recover(&unit.tokens, options).syntax;
    Tree::new(unit, syntax)
}

fn typedef_names<'a>(unit: &'a Unit, syntax: &'a Syntax) -> impl Iterator<Item = Name> + 'a {
    syntax.declared.iter().filter(|declared| declared.is_typedef).map(|declared| unit.tokens.name(declared.token))
}

/// Declares names as types before the text. One that stops the parse is taken back, if the parse
/// then gets further: its evidence came from a typedef in some block. Returns those that stay.
fn assume(unit: &mut Unit, built_in: usize, mut types: Vec<Name>, options: &Options) -> HashSet<Name> {
    let reach = |unit: &mut Unit, types: &[Name]| {
        unit.tokens.names.predeclared.splice(built_in.., types.iter().copied());
        lr::parse(&unit.tokens, options).err().map_or(u32::MAX, |error| error.token)
    };
    let mut reached = reach(unit, &types);
    for _ in 0..RETRACTIONS {
        let near = (reached.saturating_sub(3)..=reached)
            .rev()
            .filter(|&token| unit.tokens.kind(token) == TokenKind::Identifier);
        let suspects: Vec<Name> =
            near.map(|token| unit.tokens.name(token)).filter(|name| types.contains(name)).collect();
        let without =
            suspects.iter().map(|suspect| types.iter().copied().filter(|name| name != suspect).collect::<Vec<_>>());
        let Some(better) = without.map(|types| (reach(unit, &types), types)).find(|better| better.0 > reached) else {
            break;
        };
        (reached, types) = better;
    }
    unit.tokens.names.predeclared.splice(built_in.., types.iter().copied());
    types.into_iter().collect()
}

/// What each undeclared name is, by its undeclared uses alone.
fn decide(tree: &Tree, readings: &[Readings], library: &HashSet<Name>, built_in: usize) -> Vec<Assumption> {
    let tokens = &tree.unit.tokens;
    let mut uses = undeclared_uses(tree, readings);
    tokens.names.predeclared[..built_in].iter().for_each(|name| _ = uses.remove(name));
    let decided = uses.iter().map(|(name, uses)| {
        let any = |wanted: Readings| uses.iter().any(|it| readings[it.index()] == wanted);
        let is_never_type = |it: &Occurrence<'_>| !readings[it.index()].may_be_type() && it.role() == Role::Value;
        let (is_type, basis) = match () {
            () if library.contains(name) && !uses.iter().any(is_never_type) => (true, Basis::Library),
            () if any(Readings::TYPE) => (true, Basis::Evidence),
            () if uses.iter().any(is_never_type) => (false, Basis::Evidence),
            () => (uses.iter().any(|&it| preference::is_type(it)), Basis::Guess),
        };
        Assumption { token: uses[0].token, is_type, basis }
    });
    let mut assumptions: Vec<Assumption> = decided.collect();
    assumptions.sort_by_cached_key(|assumption| assumption.token);
    assumptions
}

fn undeclared_uses<'t>(tree: &'t Tree, readings: &[Readings]) -> HashMap<Name, Vec<Occurrence<'t>>> {
    let mut uses: HashMap<Name, Vec<Occurrence<'t>>> = HashMap::new();
    for name in tree.names().filter(|&name| is_undeclared(name, readings[name.index()])) {
        uses.entry(tree.unit.tokens.name(name.token)).or_default().push(name);
    }
    uses
}

fn is_undeclared(name: Occurrence<'_>, readings: Readings) -> bool {
    match (name.role(), name.node.kind()) {
        (Role::Value, _) if name.name().starts_with("__builtin_") => false,
        (Role::Type | Role::Value, _) => name.declaration().is_none(),
        (_, NodeKind::FunctionDeclarator) => preference::is_in_bare_list(name),
        (_, NodeKind::Error) => readings == Readings::TYPE,
        _ => false,
    }
}
