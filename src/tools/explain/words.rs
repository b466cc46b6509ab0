//! Says in plain words what a reading makes of the token where it parts from another. Each phrase
//! has the reading for its subject, and quotes only a bounded part of the text.

use super::judged::Judged;
use super::name::DECLARING;
use crate::c::parse::forest::node::symbol;
use crate::c::tables::general::Nonterminal as N;
use crate::c::tree::NodeKind as K;
use crate::engine::forest::Id;
use crate::engine::picture::Text;
use crate::syntax::token::TokenKind as T;
use crate::syntax::unit::Unit;

pub struct Speaker<'a> {
    pub judged: &'a Judged<'a>,
    pub unit: &'a Unit,
    pub text: &'a Text<'a>,
}

impl Speaker<'_> {
    /// `path` leads from the reading down to the token, and is not empty.
    pub fn reading(&self, path: &[Id], token: u32) -> String {
        let (judged, parent) = (self.judged, path[path.len() - 1]);
        let owner = judged.innermost(path, &DECLARING).map(|owner| self.declared(owner));
        let with_owner = |start: &str| owner.as_ref().map_or(start.into(), |owner| format!("{start}, so it {owner}"));
        match judged.kind(parent) {
            Some(K::IfStatement) => self.joins_else(parent, token),
            Some(K::CastExpression | K::SizeofExpression | K::AlignofExpression | K::CountofExpression) => {
                self.expression(parent)
            }
            Some(K::ParenthesizedExpression) => self.expression(judged.user_of_parentheses(path)),
            Some(K::Identifier) => {
                let is_operation = |id: &&Id| judged.forest.span(**id).start == token && self.operation(**id).is_some();
                self.expression(*path.iter().rev().skip(1).take_while(is_operation).last().unwrap_or(&parent))
            }
            Some(K::AtomicTypeSpecifier) => with_owner("takes `_Atomic` for the start of a type specifier"),
            Some(K::TypeQualifier) => with_owner(&format!("takes {} for a qualifier", self.quote(parent))),
            _ if judged.production(parent).lhs == N::IdentifierList => {
                format!("takes {} for the name of a parameter, in the old style", self.quote(Id::of_token(token)))
            }
            _ => owner.unwrap_or_else(|| self.plainly(parent)),
        }
    }

    /// For a node that there are no better words for.
    pub fn plainly(&self, id: Id) -> String {
        let symbol = symbol(self.judged.forest.node(id).production).replace('_', " ");
        format!("reads {} as one {symbol}", self.quote(id))
    }

    pub fn quote(&self, id: Id) -> String {
        format!("`{}`", self.text.quote(self.judged.forest.span(id)))
    }

    fn joins_else(&self, statement: Id, token: u32) -> String {
        let place = |token: u32| {
            let location = self.unit.locate(token);
            format!("{}:{}", location.line, location.column)
        };
        let tokens = self.judged.forest.span(statement);
        let body = self.judged.child(statement, &[N::Statement]);
        let head = self.text.quote(tokens.start..body.map_or(tokens.end, |body| self.judged.forest.span(body).start));
        format!("joins the `else` at {} to `{head}` at {}", place(token), place(tokens.start))
    }

    fn expression(&self, id: Id) -> String {
        self.operation(id).unwrap_or_else(|| format!("takes {} for a value", self.quote(id)))
    }

    fn operation(&self, id: Id) -> Option<String> {
        let judged = self.judged;
        let children = judged.children(id);
        let part = |at: usize| self.quote(children[at]);
        let operator = judged.tokens.kind(judged.forest.span(*children.get(1)?).start);
        Some(match (judged.kind(id)?, operator) {
            (K::BinaryExpression, T::Star) => format!("multiplies {} by {}", part(0), part(2)),
            (K::BinaryExpression, T::Plus) => format!("adds {} and {}", part(0), part(2)),
            (K::BinaryExpression, T::Minus) => format!("subtracts {} from {}", part(2), part(0)),
            (K::BinaryExpression, T::Amp) => format!("takes the bitwise and of {} and {}", part(0), part(2)),
            (K::BinaryExpression, T::AmpAmp) => format!("tests that {} and {} both hold", part(0), part(2)),
            (K::BinaryExpression, _) => format!("applies {} to {} and {}", part(1), part(0), part(2)),
            (K::AssignmentExpression, _) => format!("assigns {} to {}", part(2), part(0)),
            (K::CommaExpression, _) => format!("evaluates {} and then {}", part(0), part(2)),
            (K::SubscriptExpression, _) => format!("indexes {} by {}", part(0), part(2)),
            (K::CallExpression, _) if children.len() == 3 => format!("calls {}", part(0)),
            (K::CallExpression, _) => format!("calls {} with {}", part(0), part(2)),
            (K::PostfixExpression, T::PlusPlus) => format!("increments {}", part(0)),
            (K::PostfixExpression, _) => format!("decrements {}", part(0)),
            (K::CastExpression, _) => format!("casts {} to the type {}", part(3), part(1)),
            (kind @ (K::SizeofExpression | K::AlignofExpression | K::CountofExpression), _) => {
                let measure = match kind {
                    K::SizeofExpression => "size",
                    K::CountofExpression => "length",
                    _ => "alignment",
                };
                match judged.child(id, &[N::TypeName]) {
                    Some(name) => format!("takes the {measure} of the type {}", self.quote(name)),
                    None => format!("takes the {measure} of the value {}", part(1)),
                }
            }
            _ => return None,
        })
    }
}
