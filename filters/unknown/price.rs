//! Puts a price on what each node of a reading assumes.
//!
//! A macro costs more than any choice between a type and a value, so a text that needs no macro gets none.
//! Only C that is senseless, or that goes against what the rest of the file shows, costs more than a macro.

use std::ops::Add;
use std::sync::LazyLock;

use super::brackets::{Context, starts_old_style};
use super::clues::Clues;
use super::knowledge::Knowledge;
use super::spelling::Spelling as S;
use super::{preference, shapes};
use crate::c::filters::declaration::State;
use crate::c::filters::judge::{Judge, Local, Verdict};
use crate::c::filters::removal::{Reason, Removal};
use crate::c::filters::script::Placed;
use crate::c::filters::specifiers;
use crate::c::tables::general::{Nonterminal as N, PRODUCTIONS, Production, Symbol};
use crate::c::tree::NodeKind as K;
use crate::engine::filter::cheapest::Priced;
use crate::engine::filter::{Rules, Step};
use crate::engine::forest::Node;
use crate::syntax::arena::{PREDECLARED, UNDECLARED};
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind::*;
use crate::syntax::unit::Taken;

const TYPE: u32 = 2;
/// A value where a type is preferred, or a declared name that is spelled like a type or a specifier.
const UNLIKELY: u32 = 20;
const MACRO: u32 = 100;
/// A reading that has a node of this price is worth parsing again with macros.
pub const SENSELESS: u32 = 300;

static NO_MACRO: Reason =
    Reason { rule: Rule::Scope, rank: 2, words: |near| format!("no macro explains {}", near.token) };

static MISSPELLED: Reason =
    Reason { rule: Rule::Scope, rank: 3, words: |next| format!("a misspelled keyword stands before {}", next.token) };

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Price {
    pub points: u32,
    /// How many uses of macros it has.
    pub macros: u32,
}

impl Add for Price {
    type Output = Price;

    fn add(self, other: Price) -> Price {
        Price { points: self.points.saturating_add(other.points), macros: self.macros.saturating_add(other.macros) }
    }
}

/// What one node assumes.
#[derive(Clone, Copy, Default)]
pub struct Assessment {
    pub points: u32,
    /// What it takes its first token for, if that is a name with no declaration, or a macro.
    pub taken: Option<Taken>,
}

/// What is to be looked at in the nodes of a production.
#[derive(Clone, Copy)]
pub enum Check {
    Nothing,
    Value,
    Type,
    DeclaredName,
    ListedName,
    Function {
        is_old_style: bool,
    },
    Parenthesized,
    Specifiers,
    /// A declaration with no declarator.
    Bare,
    /// An external declaration with no specifiers, as C89 has them.
    Unspecified,
    Definition,
    Member,
    /// A declaration after an attribute, which for a macro must be more than a `;`.
    Prefixed,
    DeclaringArgument,
    /// A rare form that a commoner one must win over, and its points.
    Rare(u32),
    /// `gnu_attribute_specifier statement`, which is not for macros.
    Attributed,
    Macro(shapes::Shape),
}

impl Check {
    pub fn all() -> &'static [Check] {
        static CHECKS: LazyLock<Vec<Check>> = LazyLock::new(|| PRODUCTIONS.iter().map(Check::of).collect());
        &CHECKS
    }

    fn of(production: &Production) -> Check {
        let has = |nonterminal: N| production.rhs.contains(&Symbol::Rule(nonterminal));
        match (production.lhs, production.node) {
            (lhs, _) if let Some(shape) = shapes::of(lhs) => Check::Macro(shape),
            (N::DeclarationSpecifiers | N::SpecifierQualifierList, _) => Check::Specifiers,
            (N::IdentifierList, _) => Check::ListedName,
            (N::ExternalDeclaration, Some(K::Declaration | K::FunctionDefinition)) => Check::Unspecified,
            (N::ExternalDeclaration | N::StructDeclaration, _) if production.widens => Check::Prefixed,
            (N::DeclaringArgument, _) => Check::DeclaringArgument,
            (N::ParametersArgument, _) => Check::Rare(1),
            (N::BracedArgument, _) => Check::Rare(UNLIKELY),
            (N::HeadedStatement, _) if production.rhs.contains(&Symbol::Token(Else)) => Check::Rare(UNLIKELY),
            (_, Some(K::Identifier)) => Check::Value,
            (_, Some(K::TypedefName)) => Check::Type,
            (_, Some(K::IdentifierDeclarator)) => Check::DeclaredName,
            (_, Some(K::FunctionDeclarator)) => Check::Function { is_old_style: has(N::IdentifierList) },
            (_, Some(K::ParenthesizedDeclarator)) => Check::Parenthesized,
            (_, Some(K::FunctionDefinition)) => Check::Definition,
            (_, Some(K::MemberExpression)) => Check::Member,
            (_, Some(K::AttributedStatement)) => Check::Attributed,
            (_, Some(K::Declaration | K::StructDeclaration))
                if !has(N::InitDeclaratorList) && !has(N::StructDeclaratorList) =>
            {
                Check::Bare
            }
            _ => Check::Nothing,
        }
    }
}

/// The rules of C, with a price for each reading that they leave.
pub struct Pricer<'a> {
    pub judge: Judge<'a>,
    pub clues: &'a Clues<'a>,
    pub knowledge: &'a Knowledge<'a>,
    pub checks: &'static [Check],
}

type Assessed = Result<Assessment, Removal>;

fn costs(points: u32) -> Assessed {
    Ok(Assessment { points, taken: None })
}

fn senseless_if(holds: bool) -> Assessed {
    costs(if holds { SENSELESS } else { 0 })
}

fn removed(reason: &'static Reason, token: u32) -> Assessed {
    Err(Removal { reason, token, declaration: UNDECLARED })
}

impl Pricer<'_> {
    /// What a node assumes, once the rules have passed it and left `state`.
    #[inline(always)]
    pub fn assess(&mut self, node: &Node, state: &State) -> Assessed {
        let check = self.checks[usize::from(node.production)];
        match check {
            Check::Nothing => costs(0),
            _ if matches!(check, Check::Value | Check::Type) && self.is_declared(node.start, state) => costs(0),
            _ => self.assess_further(check, node, state),
        }
    }

    #[inline(always)]
    fn is_declared(&mut self, name: u32, state: &State) -> bool {
        self.judge.scopes.lookup(state.scope, self.judge.tokens.name(name)).token != UNDECLARED
    }

    #[inline(never)]
    fn assess_further(&mut self, check: Check, node: &Node, state: &State) -> Assessed {
        let (clues, start, next) = (self.clues, node.start, self.clues.kind(node.end));
        match check {
            Check::Nothing => costs(0),
            Check::Value => self.value(start),
            Check::Type => self.type_name(start),
            Check::DeclaredName => self.declared_name(start, state),
            Check::ListedName if is_all_parameters(clues, start) => costs(SENSELESS),
            Check::ListedName => {
                let is_type = self.knowledge.of(node.end - 1) == Some(Taken::Type);
                let has_list =
                    || clues.brackets().around(start).is_some_and(|open| starts_old_style(clues.kinds, open));
                costs(if is_type && !has_list() { UNLIKELY } else { 0 })
            }
            Check::Function { is_old_style } => self.function(node, state, is_old_style),
            Check::Parenthesized => self.parenthesized(node, state),
            Check::Specifiers => {
                // The pass settles a packed list before the rule closes it, so the list is checked here.
                specifiers::close(&mut self.judge, node.end, &mut { *state }).and(costs(0))
            }
            Check::Bare => {
                let is_tagged = |token: u32| matches!(clues.kind(token), Struct | Union | Enum);
                let is_idle = !(start..node.end).take(8).any(is_tagged);
                senseless_if(is_idle && clues.kind(node.end - 2) != Int && clues.before(node.end - 1) == Identifier)
            }
            Check::Unspecified => senseless_if(clues.spelling(start).is(S::SHOUTED) || is_call_like(clues, node)),
            Check::Definition => {
                let is_nested = || clues.kind(start) == Identifier && clues.context(start) == Context::Block;
                senseless_if(!matches!(clues.before(start), End) && is_nested())
            }
            // `{ HEAD(a) .b = 1 }`
            Check::Member => senseless_if(
                next == Equal
                    && clues.kind(node.end - 3) == RightParen
                    && clues.kind(node.end - 2) == Dot
                    && clues.context(start) == Context::List,
            ),
            Check::DeclaringArgument if shapes::may_declare(clues, start) => costs(UNLIKELY + TYPE),
            Check::DeclaringArgument => removed(&NO_MACRO, start + 1),
            Check::Prefixed => {
                let rest = self.judge.forest.span(self.judge.forest.child(node, 1));
                senseless_if(clues.kind(start) == Identifier && clues.kind(rest.start) == Semicolon)
            }
            Check::Rare(points) => costs(points),
            Check::Attributed if matches!(clues.kind(start), Identifier | At) => removed(&NO_MACRO, start),
            Check::Attributed => costs(0),
            Check::Macro(shape) => self.unknown_macro(shape, node, state),
        }
    }

    fn value(&self, name: u32) -> Assessed {
        let clues = self.clues;
        let is_called = clues.kind(name + 1) == LeftParen;
        let points = match self.knowledge.of(name) {
            Some(Taken::Type) => SENSELESS,
            Some(Taken::Macro) if is_called => SENSELESS,
            Some(Taken::Macro) => return Ok(Assessment { points: 0, taken: Some(Taken::Macro) }),
            _ if is_called && self.is_no_call(name) => SENSELESS,
            Some(Taken::Value) => 0,
            None if preference::is_type(clues, name) => UNLIKELY,
            None => 0,
        };
        Ok(Assessment { points, taken: Some(Taken::Value) })
    }

    /// Whether a statement starts with what only reads as a call: `STACK_OF(item) *items;`, or
    /// `for_each(p, list)` with `(*p)();` below it.
    fn is_no_call(&self, name: u32) -> bool {
        let clues = self.clues;
        clues.starts_item(name)
            && clues.word_at(name).is_some_and(|word| match clues.kind(word.end) {
                Star => clues.context(name) == Context::Block,
                LeftParen => word.is(S::LOOP) && clues.breaks_before(word.end) > 0,
                _ => false,
            })
    }

    fn type_name(&self, name: u32) -> Assessed {
        let (clues, spelling) = (self.clues, self.clues.spelling(name));
        let points = match self.knowledge.of(name) {
            _ if spelling.is(S::MISSPELLED_KEYWORD) && clues.kind(name + 1) != Star => {
                return removed(&MISSPELLED, name + 1);
            }
            Some(Taken::Type) => 0,
            Some(Taken::Macro) => SENSELESS,
            Some(Taken::Value) => 2 * UNLIKELY,
            None if spelling.is(S::TYPE) => 0,
            None if spelling.is(S::SPECIFIER) => TYPE + UNLIKELY / 2,
            None => TYPE + u32::from(spelling.is(S::MACRO)),
        };
        // `BEGIN_BLOCK`, with `x = 1;` on the next line. Only the type of a function often has a line of its own.
        let is_apart = || match clues.breaks_before(name + 1) {
            0 => false,
            1 => spelling.is(S::BRACKET) || matches!(clues.context(name), Context::Block | Context::Members),
            _ => true,
        };
        let is_statement = spelling.is(S::MACRO) && clues.context(name) != Context::Parentheses && is_apart();
        let is_senseless = points > 0 && (is_statement || is_all_parameters(clues, name));
        Ok(Assessment { points: points + if is_senseless { SENSELESS } else { 0 }, taken: Some(Taken::Type) })
    }

    #[inline(always)]
    fn declared_name(&self, name: u32, state: &State) -> Assessed {
        let clues = self.clues;
        let known = self.knowledge.by_votes(name);
        let is_attribute = || !state.specifiers.is_typedef || clues.kind(name + 1) == LeftParen;
        if known == Some(Taken::Macro)
            || clues.before(name) == RightBrace && clues.spelling(name).is(S::LAYOUT) && is_attribute()
        {
            return costs(SENSELESS);
        }
        // `DECLARE_BITMAP(map, 8) __read_mostly;`
        let is_reserved = || clues.unit.tokens.names.bytes(clues.unit.tokens.name(name)).starts_with(b"__");
        if clues.before(name) == RightParen
            && clues.kind(name + 1) != LeftParen
            && is_reserved()
            && clues.word_before(name).is_some()
        {
            return costs(SENSELESS);
        }
        // With no other word beside it, nothing else could be the name.
        if clues.before(name) != Identifier && clues.kind(name + 1) != Identifier {
            return costs(0);
        }
        let spelling = clues.spelling(name);
        let is_type = spelling.is(S::TYPE) && !state.specifiers.is_typedef;
        costs(match () {
            () if known == Some(Taken::Type) => MACRO,
            () if is_type || spelling.is(S::SPECIFIER) && spelling.is(S::MACRO) => UNLIKELY,
            () => u32::from(spelling.is(S::MACRO)) * 4,
        })
    }

    /// A function returns no function or array, has no initializer, and has an identifier list only in its
    /// definition (6.7.6.3).
    fn function(&self, node: &Node, state: &State, is_old_style: bool) -> Assessed {
        let (clues, next) = (self.clues, self.clues.kind(node.end));
        let is_named = clues.kind(node.start) == Identifier;
        // Few parameters are written as functions, and `int UNUSED(a)` is none.
        let is_wrapped = || {
            state.declarator.is_parameter
                && clues.spelling(node.start).is(S::MACRO)
                && node.end == node.start + 4
                && clues.before(node.end - 1) == Identifier
        };
        if is_named && (matches!(next, LeftParen | LeftBracket | Equal) || is_wrapped()) {
            return costs(SENSELESS);
        }
        let is_defined = || {
            let has_list = |open: u32| starts_old_style(clues.kinds, open);
            let is_inner = next == RightParen && matches!(clues.kind(node.end + 1), LeftParen | LeftBracket);
            next == LeftBrace || is_inner || clues.brackets().partner(node.end - 1).is_some_and(has_list)
        };
        senseless_if(is_old_style && (state.declarator.is_parameter || !is_defined()))
    }

    /// Nobody writes `T (x);`, and few `T (*p);`, so after an unknown name those are more likely arguments.
    fn parenthesized(&mut self, node: &Node, state: &State) -> Assessed {
        let (clues, next) = (self.clues, self.clues.kind(node.end));
        if clues.before(node.start) != Identifier || self.is_declared(node.start - 1, state) {
            return costs(0);
        }
        let is_pointer = clues.kind(node.start + 1) == Star || clues.kind(node.start + 2) == Star;
        let is_needed = match next {
            LeftParen => is_pointer || clues.context(node.start) == Context::File,
            _ => is_pointer && (next == LeftBracket || !clues.spelling(node.start - 1).is(S::MACRO)),
        };
        senseless_if(!is_needed && self.knowledge.of(node.start - 1) != Some(Taken::Type))
    }

    fn unknown_macro(&mut self, shape: shapes::Shape, node: &Node, state: &State) -> Assessed {
        let (name, word) = (node.start, self.clues.word(node.start..node.end));
        // A name that is no macro is wrong itself after an operand. Elsewhere the text goes on to its end.
        let follows_operand = matches!(self.clues.before(name), Identifier | Constant | StringLiteral | RightBracket);
        let blamed = if follows_operand || self.clues.word_before(name).is_some() { name } else { word.end };
        let Some(unlikeliness) = shapes::points(shape, self.clues, word) else { return removed(&NO_MACRO, blamed) };
        let binding = *self.judge.scopes.lookup(state.scope, self.judge.tokens.name(name));
        let points = match self.knowledge.of(name) {
            _ if word.is(S::MACRO) && !binding.is_typedef && self.may_be_misread(binding.token) => MACRO + SENSELESS,
            _ if binding.token != UNDECLARED => return removed(&NO_MACRO, blamed),
            Some(Taken::Macro) => MACRO / 2,
            Some(Taken::Type) => MACRO + SENSELESS,
            Some(Taken::Value) if !word.is_call() => MACRO + 2 * UNLIKELY,
            _ if word.is(S::MACRO) || word.is(S::SPECIFIER) => MACRO,
            _ => MACRO + UNLIKELY,
        };
        Ok(Assessment { points: points + unlikeliness, taken: Some(Taken::Macro) })
    }

    /// Whether the declaration of a name is `} NAME` or `NAME(x)`, which may be a macro that was read as C.
    fn may_be_misread(&self, name: u32) -> bool {
        let kind = |offset: i32| self.judge.tokens.kind(name.wrapping_add_signed(offset));
        name < PREDECLARED
            && (kind(-1) == RightBrace || matches!([1, 2, 3].map(kind), [LeftParen, Identifier, RightParen | Comma]))
    }

    #[inline(always)]
    fn charge(&mut self, node: &Node, so_far: &mut Priced<State, Price>) -> Verdict {
        let Assessment { points, taken } = self.assess(node, &so_far.state)?;
        so_far.price = so_far.price + Price { points, macros: u32::from(taken == Some(Taken::Macro)) };
        Ok(())
    }
}

/// Whether a name is the one word in the parentheses of a definition, and in capitals: `int f(ALL_PARAMETERS) { }`.
fn is_all_parameters(clues: &Clues<'_>, name: u32) -> bool {
    [clues.before(name), clues.kind(name + 1), clues.kind(name + 2)] == [LeftParen, RightParen, LeftBrace]
        && clues.spelling(name).is(S::SHOUTED)
        && clues.context(name - 1) == Context::File
        && clues.before(name - 1) == Identifier
}

/// Whether a declaration is `name(arguments);`.
fn is_call_like(clues: &Clues<'_>, node: &Node) -> bool {
    clues.word_at(node.start).is_some_and(|word| word.end > word.start + 3 && clues.kind(word.end) == Semicolon)
}

impl Rules for Pricer<'_> {
    type State = Priced<State, Price>;
    type Local = Local;
    type Action = Placed;
    type Removal = Removal;

    #[inline(always)]
    fn first_step(&self, production: u16) -> u32 {
        self.judge.first_step(production)
    }

    #[inline(always)]
    fn step(&self, index: u32) -> Step<Placed> {
        self.judge.step(index)
    }

    #[inline(always)]
    fn local(entry: Self::State) -> Local {
        Judge::local(entry.state)
    }

    #[inline(always)]
    fn act(&mut self, action: Placed, node: &Node, so_far: &mut Self::State, local: &mut Local) -> Verdict {
        self.judge.act(action, node, &mut so_far.state, local)
    }

    #[inline(always)]
    fn finish(&mut self, node: &Node, so_far: &mut Self::State) -> Verdict {
        self.judge.finish(node, &mut so_far.state)?;
        self.charge(node, so_far)
    }

    #[inline(always)]
    fn sweep(&mut self, node: &Node, so_far: &mut Self::State) -> Verdict {
        self.judge.sweep(node, &mut so_far.state)?;
        self.charge(node, so_far)
    }
}
