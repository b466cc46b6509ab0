//! What our tree has at the place that a compiler complains of.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;

use super::compiler::Said;
use crate::c::pedantic;
use crate::c::tree::{Node, NodeKind, Occurrence, Role, Tree};
use crate::syntax::standard::{Edition, Standard};
use crate::syntax::token::TokenKind;

/// A walk up the tree stops here, so that asking it of every node stays linear.
const MAX_ANCESTORS: usize = 200;

pub struct Scene<'t> {
    tree: &'t Tree,
    /// Those of the line, of the line before, and one more, since a compiler reads ahead.
    tokens: Range<u32>,
    /// If not, the scene is the whole text.
    pub is_placed: bool,
}

pub fn ancestors(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::successors(node.parent(), |node| node.parent()).take(MAX_ANCESTORS)
}

impl<'t> Scene<'t> {
    pub fn new(tree: &'t Tree, said: &Said) -> Scene<'t> {
        let tokens =
            said.line.and_then(|line| marked_line(tree, said, line).or_else(|| physical_line(tree, said, line)));
        let Some(mut tokens) = tokens else {
            return Scene { tree, tokens: 0..tree.unit.tokens.count(), is_placed: false };
        };
        if let Some(last) = tokens.start.checked_sub(1) {
            let before = &tree.unit.source().text()[..tree.unit.start(last)];
            tokens.start = tree.unit.first_from(memchr::memrchr(b'\n', before).unwrap_or(0));
        }
        tokens.end = tree.unit.tokens.count().min(tokens.end + 1);
        Scene { tree, tokens, is_placed: true }
    }

    pub fn spellings(&self) -> impl Iterator<Item = Cow<'t, str>> {
        self.tokens.clone().map(|token| String::from_utf8_lossy(self.tree.unit.spelling(token)))
    }

    /// The nodes that have a token here.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'t>> {
        self.tree
            .postorder()
            .filter(|node| node.tokens().start < self.tokens.end && self.tokens.start < node.tokens().end)
    }

    fn names(&self) -> impl Iterator<Item = Occurrence<'t>> {
        self.tokens.clone().filter_map(|token| self.tree.occurrence(token))
    }

    /// Syntax that C17 does not ask of a compiler.
    pub fn extension(&self, standard: Standard) -> Option<String> {
        let standard = if standard.edition() == Edition::C23 { Standard::C17 } else { standard };
        let named =
            pedantic::check(self.tree, standard, &[]).into_iter().find(|(token, _)| self.tokens.contains(token));
        let named = named.map(|(_, found)| {
            found.message.split(", which").next().unwrap_or_default().replace("; --pedantic refuses it in", ", not")
        });
        let is_foreign = |&token: &u32| {
            let word = self.tree.unit.spelling(token);
            let is_reserved = [&b"__"[..], b"_Decimal", b"asm", b"typeof"].iter().any(|start| word.starts_with(start));
            let is_built_in =
                |name: Occurrence<'_>| matches!(name.role(), Role::Type | Role::Value) && name.declaration().is_none();
            let is_odd = word.starts_with(b"_Float") || word.contains(&b'$') && self.tree.occurrence(token).is_some();
            is_odd
                || is_reserved
                    && self.tree.occurrence(token).is_none_or(|name| word.starts_with(b"_") && is_built_in(name))
        };
        named.or_else(|| {
            let word = self.tree.unit.spelling(self.tokens.clone().find(is_foreign)?);
            Some(format!("`{}` is an extension", crate::engine::escape::printable(word)))
        })
    }

    /// Whether a name here has no declaration, and is not merely called, as C89 allows.
    pub fn has_undeclared_name(&self) -> bool {
        self.names()
            .any(|name| is_undeclared(name) && self.tree.unit.tokens.kind(name.token + 1) != TokenKind::LeftParen)
    }

    /// Whether the name is used here, and has a declaration each time.
    pub fn is_declared(&self, name: &str) -> bool {
        let mut uses = self
            .names()
            .filter(|found| found.name() == name && matches!(found.role(), Role::Type | Role::Value))
            .peekable();
        uses.peek().is_some() && uses.all(|found| found.declaration().is_some())
    }

    /// Whether the name is declared here, and no two of its declarations can clash.
    pub fn is_declared_once(&self, name: &str, standard: Standard) -> bool {
        let declares = |found: &Occurrence<'_>| {
            found.name() == name && matches!(found.role(), Role::TypedefDecl | Role::ValueDecl)
        };
        let is_other_space = |found: Occurrence<'_>| {
            found.name() == name && matches!(found.role(), Role::Tag | Role::Member | Role::Label)
        };
        let mut scopes = HashSet::new();
        let mut earlier = self.tree.names().take_while(|found| found.token < self.tokens.end).filter(declares);
        self.names().any(|found| declares(&found))
            && !self.names().any(is_other_space)
            && earlier.all(|found| scopes.insert(scope(found.node(), standard).index))
    }
}

/// A name as a value with no declaration, which is not one that compilers predefine.
pub fn is_undeclared(name: Occurrence<'_>) -> bool {
    name.role() == Role::Value && name.declaration().is_none() && !name.name().starts_with("__")
}

/// A node that two declarations share if they can clash. What may have linkage counts as file scope.
fn scope(declared: Node<'_>, standard: Standard) -> Node<'_> {
    use NodeKind::*;
    let is_statement = |node: Node<'_>| {
        standard.edition() >= Edition::C99
            && matches!(node.kind(), IfStatement | SwitchStatement | WhileStatement | DoStatement | ForStatement)
    };
    let is_extern =
        |node: Node<'_>| node.kind() == StorageClassSpecifier && node.own_token(TokenKind::Extern).is_some();
    let (mut child, mut list) = (declared, None);
    for node in ancestors(declared) {
        match node.kind() {
            // Only the parameters of a definition's outermost lists may share the scope of its body.
            FunctionDeclarator | AbstractFunctionDeclarator
                if child.kind() == ParameterDeclaration && list.is_none() =>
            {
                list = Some(node)
            }
            FunctionDeclarator
                if list.is_none()
                    && ancestors(declared)
                        .take_while(|up| *up != node)
                        .all(|up| up.kind() == ParenthesizedDeclarator) =>
            {
                break;
            }
            ParameterDeclaration | Declaration | TypeName if list.is_some() => return list.unwrap_or(node),
            Declaration if node.children().any(is_extern) => break,
            FunctionDefinition if list.is_some() || matches!(child.kind(), CompoundStatement | Declaration) => {
                return node;
            }
            CompoundStatement if node.parent().is_none_or(|up| up.kind() != FunctionDefinition) => return node,
            _ if is_statement(node) => return if child.kind().name().ends_with("Statement") { child } else { node },
            _ => {}
        }
        child = node;
    }
    declared.tree.root()
}

/// The tokens of a line, by the line markers. If it has none, the place after the line before it.
fn marked_line(tree: &Tree, said: &Said, line: u32) -> Option<Range<u32>> {
    let unit = &tree.unit;
    let file = Path::new(said.elsewhere.as_deref().unwrap_or(&unit.name)).file_name();
    let (mut found, mut token): (Option<Range<u32>>, u32) = (None, 0);
    while token < unit.tokens.count() {
        let (start, text) = (unit.start(token), unit.source().text());
        let end = memchr::memchr(b'\n', &text[start..]).map_or(text.len(), |length| start + length);
        let (at, next) = (unit.locate_offset(start), unit.first_from(end).clamp(token + 1, unit.tokens.count()));
        if Path::new(&*at.file).file_name() == file {
            match at.line.cmp(&line) {
                std::cmp::Ordering::Less if found.as_ref().is_none_or(Range::is_empty) => found = Some(next..next),
                std::cmp::Ordering::Equal => {
                    found = Some(found.filter(|so_far| !so_far.is_empty()).map_or(token, |so_far| so_far.start)..next)
                }
                _ => {}
            }
        }
        token = next;
    }
    found
}

/// For a compiler that ignores line markers, as sparse does.
fn physical_line(tree: &Tree, said: &Said, line: u32) -> Option<Range<u32>> {
    let (tokens, text) = (&tree.unit.tokens, tree.unit.source().text());
    let mut starts = [0].into_iter().chain(memchr::memchr_iter(b'\n', text)).skip(line.checked_sub(1)? as usize);
    let range =
        tree.unit.first_from(starts.next()?)..starts.next().map_or(tokens.count(), |end| tree.unit.first_from(end));
    (said.elsewhere.is_none() && range.end <= tokens.count()).then_some(range)
}
