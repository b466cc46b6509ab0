//! What a reading knows at a point of the text, and how each step of a script changes that.

use super::definitions::{Declarator, Shape};
use super::scope::{Scope, Scopes};
use super::script::{Check, Script, Step};
use super::specifiers::Specifiers;
use crate::engine::forest::{Forest, Node};
use crate::syntax::arena::UNDECLARED;
use crate::syntax::lexer::Tokens;
use crate::syntax::options::Options;
use crate::syntax::rule::{Rule, Rules};
use crate::syntax::standard::Edition;

/// The options that change what the rules say.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub implicit_int: bool,
    pub c23: bool,
    pub statements_are_blocks: bool,
    pub atomic_permissive: bool,
    /// The rules that are switched off.
    pub without: Rules,
}

impl From<&Options> for Settings {
    fn from(options: &Options) -> Settings {
        Settings {
            implicit_int: options.standard.has_implicit_int(),
            c23: options.standard.edition() >= Edition::C23,
            statements_are_blocks: options.c99_scoping || options.standard.edition() >= Edition::C99,
            atomic_permissive: options.atomic_permissive,
            without: Rules::NONE,
        }
    }
}

/// What a rule has against a reading at a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objection {
    NotAType,
    NotAValue,
    /// The type specifier fits no multiset with those before it.
    SurplusType,
    /// The list before the token has no type specifier.
    MissingType,
    /// Those that it has are only a part of a multiset.
    PartialType,
    /// The list before the token has no type specifier, and the token is a typedef name.
    TypeLeftOut,
    BraceAfterTag,
    TypeInParentheses,
    AtomicBeforeParenthesis,
    ElseLeftOut,
    NotAFunction,
    TypedefWithBody,
    ListAfterPrototype,
    IdentifierListInC23,
}

impl Objection {
    #[inline]
    pub fn rule(self) -> Rule {
        use Objection::*;
        match self {
            NotAType | NotAValue => Rule::Scope,
            SurplusType | MissingType | PartialType | TypeLeftOut | BraceAfterTag => Rule::Specifiers,
            TypeInParentheses => Rule::Parameters,
            AtomicBeforeParenthesis => Rule::Atomic,
            ElseLeftOut => Rule::Else,
            NotAFunction | TypedefWithBody | ListAfterPrototype | IdentifierListInC23 => Rule::Definitions,
        }
    }
}

/// Why a reading was removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Removal {
    pub rule: Rule,
    pub objection: Objection,
    /// The token that the rule objected to.
    pub token: u32,
    /// The token that declares it, where the objection depends on that. Otherwise [`UNDECLARED`].
    pub declaration: u32,
}

impl Removal {
    /// The one that came further into the text. Of two at one token, it does not depend on their order.
    pub fn further(one: Option<Removal>, other: Option<Removal>) -> Option<Removal> {
        one.into_iter().chain(other).max_by_key(|removal| (removal.token, removal.objection as u8))
    }
}

pub type Verdict = Result<(), Removal>;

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

/// What the steps of one node remember.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Saved {
    entry: State,
    mark: Scope,
}

impl Saved {
    #[inline]
    pub fn new(entry: State) -> Saved {
        Saved { entry, mark: entry.scope }
    }
}

/// Applies the rules. Each rule's file adds its methods.
pub struct Judge<'a> {
    pub forest: &'a Forest,
    pub tokens: &'a Tokens,
    pub settings: Settings,
    pub scopes: &'a mut Scopes,
}

impl Judge<'_> {
    /// Removes the reading if `broken` holds and the rule is on.
    #[inline]
    pub fn refuse_if(&self, broken: bool, objection: Objection, token: u32) -> Verdict {
        if broken { self.refuse(objection, token, UNDECLARED) } else { Ok(()) }
    }

    /// Removes the reading if the rule is on.
    #[inline]
    pub fn refuse(&self, objection: Objection, token: u32, declaration: u32) -> Verdict {
        let rule = objection.rule();
        if self.settings.without.contains(rule) { Ok(()) } else { Err(Removal { rule, objection, token, declaration }) }
    }

    /// Takes any step but `Visit` and `Finish`, which are the driver's.
    #[inline(always)]
    pub fn step(&mut self, step: Step, node: &Node, state: &mut State, saved: &mut Saved) -> Verdict {
        let child = |at: u8| self.forest.span(self.forest.child(node, at));
        match step {
            Step::Visit(_) | Step::Finish => {}
            Step::Begin => *state = State::new(state.scope),
            Step::BeginParameter => {
                *state = State::new(state.scope);
                state.declarator.is_parameter = true;
            }
            Step::End => *state = State { scope: state.scope, ..saved.entry },
            Step::StorageClass => state.specifiers.add_storage_class(self.tokens.kind(node.start)),
            Step::TypeSpecifier => return self.type_specifier(node.start, state),
            Step::AtomicQualifier => return self.atomic_qualifier(node.start, state),
            Step::CloseList(at) => return self.close_list(child(at).end, state),
            Step::NoList => return self.close_list(node.start, state),
            Step::Name => state.declarator.name(node.start),
            Step::Parenthesized(at) => return self.parenthesized_declarator(child(at).start, state),
            Step::DeriveObject => state.declarator.derive(Shape::Object, Scope::OUTERMOST),
            Step::DerivePrototype => state.declarator.derive(Shape::Prototype, state.scope),
            Step::DeriveIdentifierList => state.declarator.derive(Shape::IdentifierList, state.scope),
            Step::Declare => self.declare(state.declarator.token, state.specifiers.is_typedef(), state),
            Step::DeclareEnumerator => self.declare(node.start, false, state),
            Step::DeclareListedName => {
                self.listed_name(node.end - 1, state)?;
                self.declare(node.end - 1, false, state);
            }
            Step::OpenFunction { has_list } => return self.open_function(has_list, state),
            Step::Mark => saved.mark = state.scope,
            Step::CloseBlock => state.scope = saved.mark,
            Step::CloseSubstatement if self.settings.statements_are_blocks => state.scope = saved.mark,
            Step::CloseStatement if self.settings.statements_are_blocks => state.scope = saved.entry.scope,
            Step::CloseSubstatement | Step::CloseStatement => {}
        }
        Ok(())
    }

    /// Takes the step of a node in a run, which remembers nothing.
    #[inline(always)]
    pub fn last_step(&mut self, script: &Script, node: &Node, state: &mut State) -> Verdict {
        match script.last_step {
            Some(step) => self.step(step, node, state, &mut Saved::new(*state)),
            None => Ok(()),
        }
    }

    /// Makes a production's check. For a name in use, it returns the declaring token.
    #[inline(always)]
    pub fn check(&mut self, check: Check, node: &Node, scope: Scope) -> Result<u32, Removal> {
        match check {
            Check::None => {}
            Check::Value => return self.name_in_use(node.start, false, scope),
            Check::TypedefName => return self.name_in_use(node.start, true, scope),
            Check::IfWithoutElse => self.if_without_else(node.end)?,
            Check::TagAlone => self.tag_alone(node.end)?,
        }
        Ok(UNDECLARED)
    }
}
