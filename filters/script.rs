//! For each production, the steps that the filtering pass takes in one of its nodes. Each rule's file
//! adds its own actions to a production's [`Draft`].

use std::sync::LazyLock;

use super::judge::Action;
use crate::c::tables::general::{Nonterminal, PRODUCTIONS, Production, Symbol};
use crate::c::tree::NodeKind;
use crate::engine::filter::Step;
use crate::syntax::token::TokenKind;

/// When in a node an action runs. A number is the position of a symbol in the production.
///
/// Actions at the same point nest like brackets: those before a child or at the start run in the order of
/// `RULES`, and those after a child or at the end in the opposite order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Point {
    Start,
    Before(u8),
    After(u8),
    End,
}

/// What an action needs of the order of steps. A subtree that has no `Ordered` action is stored as a
/// run, which is filtered in one sweep and with no stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Timing {
    /// It must run at its point.
    Ordered,
    /// It may as well run after all of the node's children. It uses no child and nothing that the node
    /// remembers.
    Sweepable,
    /// It only opens or closes a scope, so it may be left out where no child declares a name.
    Scoping,
}

/// What an identifier in use is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    Value,
    TypedefName,
}

/// The script of one production, while the rules add to it.
pub struct Draft {
    pub production: &'static Production,
    /// Set for a production whose one token is an identifier in use. It has a field and no action,
    /// because it is the commonest check, and the tree needs the declaration that it finds.
    pub name_in_use: Option<Use>,
    actions: Vec<(Point, Timing, Action)>,
}

impl Draft {
    pub fn add(&mut self, point: Point, timing: Timing, action: Action) {
        self.actions.push((point, timing, action));
    }

    /// Whether the production makes a node of one of these kinds.
    pub fn builds(&self, kinds: &[NodeKind]) -> bool {
        self.production.node.is_some_and(|kind| kinds.contains(&kind))
    }

    /// The position of the first symbol that is this nonterminal.
    pub fn child(&self, child: Nonterminal) -> Option<u8> {
        self.production.rhs.iter().position(|&symbol| symbol == Symbol::Rule(child)).map(|at| at as u8)
    }

    pub fn has_token(&self, kind: TokenKind) -> bool {
        self.production.rhs.contains(&Symbol::Token(kind))
    }
}

#[derive(Clone, Copy)]
#[repr(align(8))]
pub struct Script {
    /// Where its steps start in [`Scripts::steps`].
    pub first: u16,
    /// Where its sweepable actions start in [`Scripts::swept`], and how many they are.
    pub swept: (u8, u8),
    pub name_in_use: Option<Use>,
    pub node: Option<NodeKind>,
    /// Whether it stretches the node of its last symbol over the symbols before.
    pub widens: bool,
    /// Whether its nodes may be part of a run.
    pub allows_run: bool,
}

/// An action, with the position of the child that it stands before or after.
pub type Placed = (Action, u8);

#[derive(Default)]
pub struct Scripts {
    pub steps: Vec<Step<Placed>>,
    pub swept: Vec<Action>,
    /// By production.
    pub of: Vec<Script>,
}

impl Scripts {
    pub fn get() -> &'static Scripts {
        static SCRIPTS: LazyLock<Scripts> = LazyLock::new(|| {
            let mut scripts = Scripts::default();
            let mut draft = Draft { production: &PRODUCTIONS[0], name_in_use: None, actions: Vec::new() };
            for production in &PRODUCTIONS {
                (draft.production, draft.name_in_use) = (production, None);
                draft.actions.clear();
                super::RULES.iter().for_each(|attach| attach(&mut draft));
                scripts.add(&draft);
            }
            scripts
        });
        &SCRIPTS
    }

    fn add(&mut self, Draft { production, name_in_use, actions }: &Draft) {
        let at = |point: Point, child: u8| {
            actions.iter().filter(move |action| action.0 == point).map(move |action| Step::Act((action.2, child)))
        };
        let first = self.steps.len() as u16;
        self.steps.extend(at(Point::Start, 0));
        for (_, child) in production.rhs.iter().zip(0..).filter(|(symbol, _)| matches!(symbol, Symbol::Rule(_))) {
            self.steps.extend(at(Point::Before(child), child));
            self.steps.push(Step::Visit(child));
            self.steps.extend(at(Point::After(child), child).rev());
        }
        self.steps.extend(at(Point::End, 0).rev());
        self.steps.push(Step::Finish);

        // The parser hands over the forest at each external declaration, so no run may span one.
        let is_external = matches!(production.lhs, Nonterminal::TranslationUnit | Nonterminal::ExternalDeclaration);
        let allows_run = actions.iter().all(|action| action.1 != Timing::Ordered) && !production.widens && !is_external;
        let first_swept = self.swept.len();
        let sweepable = actions.iter().filter(|action| allows_run && action.1 == Timing::Sweepable);
        self.swept.extend(sweepable.map(|action| action.2));
        let narrow = |count: usize| u8::try_from(count).expect("the built-in grammar has few sweepable actions");
        let swept = (narrow(first_swept), narrow(self.swept.len() - first_swept));
        let (node, widens) = (production.node, production.widens);
        self.of.push(Script { first, swept, name_in_use: *name_in_use, node, widens, allows_run });
    }
}
