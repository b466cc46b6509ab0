//! Says what a reading of a declaration declares. A removed reading is in no tree and may have no
//! valid type, so this reads the forest, and quotes the specifiers as they stand.

use super::words::Speaker;
use crate::c::tables::general::Nonterminal as N;
use crate::c::tree::NodeKind as K;
use crate::engine::forest::Id;
use crate::syntax::token::TokenKind as T;

/// How many steps of a type are spelled out.
const MOST_STEPS: usize = 5;

/// The symbols that lead from a declaration down to the name in its first declarator.
const SPINE: [N; 9] = [
    N::InitDeclaratorList,
    N::InitDeclarator,
    N::StructDeclaratorList,
    N::StructDeclarator,
    N::Declarator,
    N::DirectDeclarator,
    N::AbstractDeclarator,
    N::DirectAbstractDeclarator,
    N::ClosedAbstractDeclarator,
];

/// The first declarator of a declaration.
#[derive(Default)]
struct Declarator {
    exists: bool,
    name: Option<Id>,
    /// Its pointers, arrays and functions, from the specifiers towards the name.
    steps: Vec<Id>,
    is_bit_field: bool,
    has_others: bool,
}

impl Speaker<'_> {
    /// `owner` is one of [`DECLARING`](super::name::DECLARING).
    pub fn declared(&self, owner: Id) -> String {
        let declarator = self.declarator(owner);
        let (base, is_typedef) = self.base(owner);
        let of_type = self.type_of(&declarator.steps, base.as_deref().unwrap_or("no stated type"));
        let form = match (&declarator.steps[..], &base) {
            ([], None) => "with",
            ([], Some(_)) if is_typedef => "for the type",
            ([], Some(_)) => "with the type",
            _ => "as",
        };
        let name = declarator.name.map(|name| self.quote(name));
        let noun = match self.judged.kind(owner) {
            Some(K::TypeName) if declarator.exists => {
                return format!("takes {} for a type: {of_type}", self.quote(owner));
            }
            Some(K::TypeName) => return format!("takes {of_type} for a type"),
            Some(K::FunctionDefinition) => {
                let list = self.judged.child(owner, &[N::DeclarationList]);
                let list = list.map(|list| format!(", with the parameter declarations {}", self.quote(list)));
                return format!("defines {} {form} {of_type}{}", name.unwrap_or_default(), list.unwrap_or_default());
            }
            Some(K::ParameterDeclaration) => "parameter ",
            _ if !declarator.exists && base.is_none() => return format!("declares no name by {}", self.quote(owner)),
            _ if !declarator.exists => return format!("declares nothing, and takes {of_type} for the type"),
            _ if declarator.is_bit_field => "bit-field ",
            Some(K::StructDeclaration) => "member ",
            _ if is_typedef => "typedef name ",
            _ => "",
        };
        let subject = match name {
            Some(name) if noun.is_empty() => name,
            Some(name) => format!("the {noun}{name}"),
            None => format!("an unnamed {}", noun.trim_end()),
        };
        format!("declares {subject} {form} {of_type}{}", if declarator.has_others { ", and more names" } else { "" })
    }

    fn declarator(&self, owner: Id) -> Declarator {
        let judged = self.judged;
        let mut found = Declarator::default();
        for id in std::iter::successors(judged.child(owner, &SPINE), |&id| judged.child(id, &SPINE)) {
            found.exists = true;
            match judged.kind(id) {
                None => found.has_others = true,
                Some(K::IdentifierDeclarator) => found.name = Some(id),
                Some(K::StructDeclarator) => found.is_bit_field = judged.has_token(id, T::Colon),
                Some(K::ArrayDeclarator | K::AbstractArrayDeclarator) => found.steps.push(id),
                Some(K::FunctionDeclarator | K::AbstractFunctionDeclarator) => found.steps.push(id),
                Some(_) => {
                    let pointer = |id: &Id| judged.child(*id, &[N::Pointer]);
                    found.steps.extend(std::iter::successors(pointer(&id), pointer));
                }
            }
        }
        found
    }

    /// The specifiers after any leading storage class, and whether that was `typedef`.
    fn base(&self, owner: Id) -> (Option<String>, bool) {
        let Some(list) = self.judged.child(owner, &[N::DeclarationSpecifiers, N::SpecifierQualifierList]) else {
            return (None, false);
        };
        let (tokens, kind) = (self.judged.forest.span(list), |token: u32| self.judged.tokens.kind(token));
        let is_storage = |token: &u32| kind(*token).starts_specifiers() && !kind(*token).starts_type_name();
        let start = tokens.clone().find(|token| !is_storage(token)).unwrap_or(tokens.end);
        let base = (start < tokens.end).then(|| format!("`{}`", self.text.quote(start..tokens.end)));
        (base, (tokens.start..start).any(|token| kind(token) == T::Typedef))
    }

    fn type_of(&self, steps: &[Id], base: &str) -> String {
        let step = |&id: &Id| match self.judged.kind(id) {
            Some(K::Pointer) => "a pointer to ".into(),
            Some(K::ArrayDeclarator | K::AbstractArrayDeclarator) => "an array of ".into(),
            _ => match self.judged.child(id, &[N::ParameterTypeList, N::IdentifierList]) {
                Some(parameters) => format!("a function of {} returning ", self.quote(parameters)),
                None => "a function returning ".into(),
            },
        };
        let spelled: String = steps.iter().rev().take(MOST_STEPS).map(step).collect();
        format!("{spelled}{}{base}", if steps.len() > MOST_STEPS { "… " } else { "" })
    }
}
