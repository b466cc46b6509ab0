//! What each identifier is, read off the tree.

use super::{NodeKind, Occurrence, Role, Tree};
use crate::syntax::buffer::Tokens;
use crate::syntax::token::TokenKind;

/// Attributes whose first argument is a word of their own, such as the `printf` of `format`.
const TAKE_A_WORD: &[&str] = &[
    "access",
    "altivec",
    "argument_with_type_tag",
    "blocks",
    "callback",
    "consumable",
    "cpu_dispatch",
    "cpu_specific",
    "enum_extensibility",
    "format",
    "mode",
    "objc_bridge",
    "objc_bridge_mutable",
    "ownership_holds",
    "ownership_returns",
    "ownership_takes",
    "pointer_with_type_tag",
    "type_tag_for_datatype",
];

/// How many members and subscripts may follow the first member in a call of `offsetof`.
const MEMBER_STEPS: usize = 16;

impl Tree {
    /// If a token declares an ordinary identifier, whether that is a typedef name.
    fn declares_typedef(&self, token: u32) -> Option<bool> {
        let sorted = self.declared.get_or_init(|| {
            let mut sorted = self.syntax.declared.clone();
            sorted.sort_by_cached_key(|declared| declared.token);
            sorted
        });
        sorted.binary_search_by_key(&token, |declared| declared.token).ok().map(|index| sorted[index].is_typedef)
    }
}

impl<'t> Occurrence<'t> {
    /// What it does here.
    pub fn role(self) -> Role {
        use NodeKind::*;
        match self.node.kind() {
            Identifier | TypedefName if self.is_attribute_word() => Role::Other,
            Identifier | TypedefName if self.is_member_argument() => Role::Member,
            MacroSpecifier | MacroType | MacroName | MacroExpression | MacroItem => Role::Macro,
            MacroStatement | MacroDeclaration | MacroDefinition => Role::Macro,
            Identifier => Role::Value,
            TypedefName => Role::Type,
            StructOrUnionSpecifier | EnumSpecifier => Role::Tag,
            MemberExpression | MemberDesignator => Role::Member,
            LabeledStatement | GotoStatement | LabelAddress | LocalLabelDeclaration | AsmStatement => Role::Label,
            ContinueStatement | BreakStatement => Role::Label,
            kind => match self.node.tree.declares_typedef(self.token) {
                Some(true) => Role::TypedefDecl,
                Some(false) => Role::ValueDecl,
                None if kind == IdentifierDeclarator => Role::Member,
                None => Role::Other,
            },
        }
    }

    /// For an ordinary identifier, the name in the latest visible declaration of it, which for a
    /// name being declared is itself. There is none for an undeclared or a built-in name.
    pub fn declaration(self) -> Option<Occurrence<'t>> {
        match self.role() {
            Role::Type | Role::Value => self.node.tree.occurrence(self.node.raw().declaration()?),
            Role::TypedefDecl | Role::ValueDecl => Some(self),
            _ => None,
        }
    }

    fn is_attribute_word(self) -> bool {
        let mut ancestors = std::iter::successors(self.node.parent(), |node| node.parent()).take(2);
        let Some(attribute) = ancestors.find(|node| node.kind() == NodeKind::Attribute) else { return false };
        is_attribute_word(&self.node.tree.unit.tokens, attribute.tokens().start, self.token)
    }

    fn is_member_argument(self) -> bool {
        let unit = &self.node.tree.unit;
        let above = std::iter::successors(self.node.parent(), |node| node.parent());
        let call = || above.take(MEMBER_STEPS).find(|above| above.tokens().start != self.token);
        unit.inference.is_on
            && unit.tokens.kind(self.token.wrapping_sub(1)) == TokenKind::Comma
            && call().is_some_and(|call| {
                call.kind() == NodeKind::MacroExpression
                    && is_member_argument(&unit.tokens, self.token, call.tokens().start + 1)
            })
    }
}

/// Whether a name in the attribute that starts at a token is a word of that attribute's own.
pub fn is_attribute_word(tokens: &Tokens, attribute: u32, name: u32) -> bool {
    let is_named = tokens.kind(attribute) == TokenKind::Identifier;
    match if is_named { tokens.names.spelling(tokens.name(attribute)).trim_matches('_') } else { "" } {
        "availability" | "external_source_symbol" => true,
        word => name == attribute + 2 && TAKE_A_WORD.contains(&word),
    }
}

/// Whether a name after a comma starts the member that `offsetof` asks for. `open` is the `(` around it.
pub fn is_member_argument(tokens: &Tokens, name: u32, open: u32) -> bool {
    tokens.kind(name.wrapping_sub(1)) == TokenKind::Comma
        && tokens.kind(open.wrapping_sub(1)) == TokenKind::Identifier
        && tokens.names.bytes(tokens.name(open - 1)) == b"offsetof"
}
