//! The account of one ambiguity of C++: its name, and each reading in words with its fate.

use hashbrown::HashMap;

use super::super::contrast::MOST_READINGS;
use super::super::name::Name;
use super::super::reason::declared;
use crate::cxx::NodeKind as K;
use crate::cxx::filters::Choice;
use crate::cxx::filters::removal::{Reason, Removal};
use crate::cxx::filters::symbols::Kinds;
use crate::cxx::parse::engine::Piece;
use crate::cxx::parse::wording;
use crate::cxx::tables::{Nonterminal, PRODUCTIONS, Production};
use crate::engine::forest::{Forest, Form, Id};
use crate::engine::picture::{Ambiguity, Declaration, Explanation, Fate, Reading, Text};
use crate::syntax::arena::PREDECLARED;
use crate::syntax::unit::Unit;

/// How many parts of a reading are named, and how many nodes are searched for them.
const MOST_PARTS: usize = 4;
const MOST_STEPS: usize = 64;

/// The forest of a piece, with the reading that was kept of each packed node.
pub struct Judged<'a> {
    forest: &'a Forest,
    kept: HashMap<Id, Id>,
}

impl<'a> Judged<'a> {
    pub fn new(piece: &Piece<'a>) -> Judged<'a> {
        let kept = piece
            .visited
            .iter()
            .chain(piece.choices.iter().copied())
            .filter_map(|choice| Some((choice.packed, choice.readings.iter().find(|it| it.1.is_none())?.0)));
        Judged { forest: piece.forest, kept: kept.collect() }
    }

    fn production(&self, id: Id) -> &'static Production {
        &PRODUCTIONS[usize::from(self.forest.node(id).production)]
    }

    /// The outermost nodes of the tree that some nodes of the forest make, in order.
    fn parts(&self, nodes: &[Id]) -> Vec<(K, Id)> {
        let (mut parts, mut pending): (Vec<_>, Vec<Id>) = (Vec::new(), nodes.iter().rev().copied().collect());
        for _ in 0..MOST_STEPS {
            let Some(id) = pending.pop().filter(|_| parts.len() <= MOST_PARTS) else { break };
            if !id.is_node() {
                continue;
            }
            let node = self.forest.node(id);
            match (node.form, self.production(id).node) {
                (Form::Packed, _) => pending.push(self.kept.get(&id).copied().unwrap_or(self.forest.listed(node)[0])),
                (_, Some(kind)) => parts.push((kind, id)),
                _ => pending.extend(self.forest.listed(node).iter().rev()),
            }
        }
        parts
    }

    /// What a reading is, with the parts that it has if it is one node.
    fn words(&self, reading: Id, text: &Text<'_>) -> String {
        let list = |parts: &[(K, Id)]| {
            let part = |&(kind, id): &(K, Id)| {
                format!("{} `{}`", wording::kind_of_node(kind), text.quote(self.forest.span(id)))
            };
            let named: Vec<String> = parts.iter().take(MOST_PARTS).map(part).collect();
            named.join(", ") + if parts.len() > MOST_PARTS { ", …" } else { "" }
        };
        match self.parts(&[reading])[..] {
            [] => format!("reads it as one {}", self.production(reading).lhs.name().replace('_', "-")),
            [(kind, id)] if kind != K::NamedType && self.forest.span(id) == self.forest.span(reading) => {
                let inner = self.parts(self.forest.listed(self.forest.node(id)));
                format!(
                    "reads it as {}{}{}",
                    wording::kind_of_node(kind),
                    if inner.is_empty() { "" } else { ": " },
                    list(&inner)
                )
            }
            ref parts => format!("reads it as {}", list(parts)),
        }
    }

    pub fn name(&self, choice: &Choice) -> Name {
        let readings = || choice.readings.iter().take(MOST_READINGS);
        let tops: Vec<K> = readings().filter_map(|it| Some(self.parts(&[it.0]).first()?.0)).collect();
        let has = |kinds: &[K]| tops.iter().any(|top| kinds.contains(top));
        let is_for =
            |reasons: &[Reason]| readings().filter_map(|it| it.1).any(|removal| reasons.contains(&removal.reason));
        let is_template = |removal: Removal| matches!(removal.reason, Reason::WrongKind(wanted, _) if wanted.without(Kinds::TEMPLATES) == Kinds::NONE);
        let is_in = |rule: Nonterminal| readings().any(|it| self.production(it.0).lhs == rule);
        match () {
            _ if has(&[K::Declaration, K::EmptyDeclaration, K::DeclarationCondition])
                && has(&[K::ExpressionStatement, K::NullStatement, K::AssignmentExpression]) =>
            {
                Name::DeclarationOrExpression
            }
            _ if has(&[K::FunctionalCast]) && has(&[K::CallExpression]) => Name::CastOrCall,
            _ if is_in(Nonterminal::TemplateArgument) && has(&[K::TypeId]) => Name::TypeOrValueArgument,
            _ if has(&[K::TypeParameter]) => Name::TypeParameterOrValue,
            _ if is_for(&[Reason::ElseOfInnerIf]) => Name::DanglingElse,
            _ if is_for(&[Reason::NameGoesOn]) => Name::QualifierOrGlobal,
            _ if is_for(&[Reason::IsComplement]) => Name::DestructorOrComplement,
            _ if is_for(&[Reason::TypeGoesOn]) => Name::TypeOrOperator,
            _ if is_for(&[Reason::NamesConstructor]) => Name::ConstructorOrMember,
            _ if is_for(&[Reason::OpensArguments, Reason::ClosesArguments, Reason::MissingTemplate])
                || readings().filter_map(|it| it.1).any(is_template) =>
            {
                Name::LessThanOrTemplate
            }
            _ if is_for(&[Reason::SecondType, Reason::NoType, Reason::DeclaresNothing, Reason::BodyOfNoFunction]) => {
                Name::SpecifierOrName
            }
            _ if has(&[K::InitDeclarator]) => Name::FunctionOrObject,
            _ if has(&[K::ParameterDeclaration]) => Name::ParameterNameOrType,
            _ if tops.iter().all(|&top| top == K::SizeofExpression) => Name::SizeofTypeOrValue,
            _ if has(&[K::TypeidExpression, K::TypeofSpecifier, K::NewExpression]) => Name::TypeOrValue,
            _ if has(&[K::CastExpression]) && has(&[K::CallExpression]) => Name::CastOrCall,
            _ if has(&[
                K::CastExpression,
                K::BinaryExpression,
                K::UnaryExpression,
                K::AssignmentExpression,
                K::ConditionalExpression,
            ]) =>
            {
                Name::CastOrOperand
            }
            _ => Name::Other,
        }
    }
}

pub struct Narrator<'a> {
    pub unit: &'a Unit,
    pub text: &'a Text<'a>,
    /// One declaration may settle thousands of ambiguities, and is slow to find in the user's file.
    declarations: HashMap<u32, Declaration>,
}

impl<'a> Narrator<'a> {
    pub fn new(unit: &'a Unit, text: &'a Text<'a>) -> Narrator<'a> {
        Narrator { unit, text, declarations: HashMap::new() }
    }

    pub fn account(&mut self, judged: &Judged<'_>, choice: &Choice) -> Ambiguity {
        let (tokens, mut readings) = (judged.forest.span(choice.packed), choice.readings.clone());
        readings.sort_by_key(|reading| reading.1.is_some());
        let shown = readings.iter().take(MOST_READINGS).map(|&(node, removal)| Reading {
            node,
            words: judged.words(node, self.text),
            fate: removal.map_or(Fate::Kept, |removal| Fate::Removed(self.explanation(removal).into())),
        });
        let (shown, place) = (shown.collect(), Some(self.unit.locate(tokens.start).to_string()));
        let omitted = readings.len().saturating_sub(MOST_READINGS);
        Ambiguity { name: judged.name(choice).as_str(), tokens, place, readings: shown, omitted, is_marked: true }
    }

    fn explanation(&mut self, removal: Removal) -> Explanation {
        let (rule, token) = (removal.reason.rule(), removal.declaration);
        let declared = (token < PREDECLARED)
            .then(|| self.declarations.entry(token).or_insert_with(|| declared(self.unit, token)).clone());
        let (rule, clause) = rule.map_or(("grammar", "Annex A"), |rule| (rule.name(), rule.clause()));
        Explanation { rule, clause, reason: wording::reason(self.unit, removal), declared }
    }
}
