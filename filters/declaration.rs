//! What a reading knows of the declaration that it is in: its specifiers and its declarator so far. This
//! file removes no reading. It keeps the state that several rules consult.

use super::judge::{Judge, Site, Verdict};
use super::scopes::Scope;
use super::script::Timing::{Ordered, Sweepable};
use super::script::{Draft, Point};
use crate::c::tables::general::{Nonterminal, Symbol};
use crate::c::tree::NodeKind::*;
use crate::syntax::token::TokenKind;

/// All that the rest of a reading depends on. Two visits to a node in equal states end alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State {
    pub scope: Scope,
    pub specifiers: Specifiers,
    pub declarator: Declarator,
}

impl State {
    pub fn new(scope: Scope) -> State {
        State { scope, specifiers: Specifiers::NONE, declarator: Declarator::NONE }
    }
}

/// A list of specifiers as far as it has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Specifiers {
    /// Its type specifiers, as a state of the automaton of the rule `specifiers`. It is 0 if there are none.
    pub types: u8,
    pub is_typedef: bool,
    pub is_auto: bool,
    /// Whether the list has ended.
    pub is_closed: bool,
}

impl Specifiers {
    const NONE: Specifiers = Specifiers { types: 0, is_typedef: false, is_auto: false, is_closed: false };
}

/// What a declarator makes of its name first: `(*f(int))[2]` is a prototype.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// Nothing stands beside the name so far.
    Bare,
    /// A pointer or an array.
    Object,
    /// A function with a list of parameter types, or with empty parentheses.
    Prototype,
    IdentifierList,
}

/// A declarator as far as it has been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Declarator {
    /// The token of its name.
    pub token: u32,
    /// Whether that is the name of an unknown macro, which makes the name that is declared.
    pub is_macro: bool,
    pub is_parameter: bool,
    pub shape: Shape,
    /// For a function, the scope at the end of its parameters.
    pub parameters: Scope,
}

impl Declarator {
    const NONE: Declarator = Declarator {
        token: 0,
        is_macro: false,
        is_parameter: false,
        shape: Shape::Object,
        parameters: Scope::OUTERMOST,
    };

    #[inline]
    fn name(&mut self, token: u32) {
        *self = Declarator { token, is_parameter: self.is_parameter, shape: Shape::Bare, ..Declarator::NONE };
    }

    /// Adds a pointer, an array or parameters. Only the one next to the name counts.
    #[inline]
    fn derive(&mut self, shape: Shape, parameters: Scope) {
        if self.shape == Shape::Bare {
            (self.shape, self.parameters) = (shape, parameters);
        }
    }
}

pub fn attach(draft: &mut Draft) {
    let has_specifiers =
        draft.builds(&[FunctionDefinition, Declaration, StructDeclaration, TypeName, EnumTypeSpecifier])
            || draft.builds(&[CompoundLiteral]) && draft.child(Nonterminal::StorageClassSpecifiers).is_some();
    let is_parameter = draft.builds(&[ParameterDeclaration]);
    if has_specifiers || is_parameter {
        draft.add(Point::Start, Ordered, if is_parameter { begin_parameter } else { begin });
        draft.add(Point::End, Ordered, end);
    }
    match draft.production.node {
        Some(StorageClassSpecifier) => draft.add(Point::Start, Sweepable, storage_class),
        Some(IdentifierDeclarator) => draft.add(Point::Start, Sweepable, name),
        Some(MacroName) => draft.add(Point::End, Ordered, macro_name),
        Some(PointerDeclarator | ArrayDeclarator) => draft.add(Point::End, Sweepable, object),
        // The parameters are still in scope at the end of the last child, and no longer at the node's end.
        Some(FunctionDeclarator) => {
            let last = draft.production.rhs.iter().rposition(|symbol| matches!(symbol, Symbol::Rule(_)));
            let is_old_style = draft.child(Nonterminal::IdentifierList).is_some();
            let derive = if is_old_style { identifier_list } else { prototype };
            draft.add(last.map_or(Point::Start, |at| Point::After(at as u8)), Ordered, derive);
        }
        _ => {}
    }
}

/// Starts a list of specifiers with its declarators, which may stand inside another.
fn begin(_: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    *site.state = State::new(site.state.scope);
    Ok(())
}

fn begin_parameter(_: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    *site.state = State::new(site.state.scope);
    site.state.declarator.is_parameter = true;
    Ok(())
}

/// Goes back to the specifiers and the declarator from before the node.
fn end(_: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    *site.state = State { scope: site.state.scope, ..site.local.entry };
    Ok(())
}

fn storage_class(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    let kind = judge.tokens.kind(site.node.start);
    site.state.specifiers.is_typedef |= kind == TokenKind::Typedef;
    site.state.specifiers.is_auto |= kind == TokenKind::Auto;
    Ok(())
}

fn name(_: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    site.state.declarator.name(site.node.start);
    Ok(())
}

fn macro_name(judge: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    name(judge, site)?;
    site.state.declarator.is_macro = true;
    Ok(())
}

fn object(_: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    site.state.declarator.derive(Shape::Object, Scope::OUTERMOST);
    Ok(())
}

fn prototype(_: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    site.state.declarator.derive(Shape::Prototype, site.state.scope);
    Ok(())
}

fn identifier_list(_: &mut Judge<'_>, site: &mut Site<'_>) -> Verdict {
    site.state.declarator.derive(Shape::IdentifierList, site.state.scope);
    Ok(())
}
