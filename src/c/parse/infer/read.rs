//! Reads a text one external declaration at a time: as plain C while that makes sense, and else with the
//! overlay for unknown macros.

use std::ops::Range;

use super::{overlay, patterns, relabel};
use crate::c::filters::unknown::{Assumer, Brackets, Checkpoint, Clues, Knowledge, Refusal, Spellings, Vote};
use crate::c::parse::engines::{BUDGET, Plan, PruningClient};
use crate::c::tables::general::MACROS;
use crate::c::tree::{NodeKind, Syntax};
use crate::engine::forest::{Forest, Id};
use crate::engine::glr::{GlrError, Parser};
use crate::syntax::limits::MAX_ERRORS;
use crate::syntax::options::{Engine, Options};
use crate::syntax::rule::RuleSet;
use crate::syntax::token::TokenKind;
use crate::syntax::unit::{Assumption, Taken, Unit};

/// How often one declaration is parsed again, with more tokens or with one more argument relabelled.
const RETRIES: usize = 32;

/// A declaration that has no reading.
#[derive(Clone, Debug)]
pub struct Unread {
    pub tokens: Range<u32>,
    pub refusal: Refusal,
    pub is_in_header: bool,
}

pub struct Reader<'a> {
    unit: &'a Unit,
    spellings: &'a Spellings<'a>,
    /// Which declarations are worth parsing with macros.
    is_wanted: &'a dyn Fn(&Range<u32>) -> bool,
    plan: Plan,
    plain: Parser<'static>,
    /// The parser for the overlay and the kinds that it reads, once a declaration has needed them.
    overlay: Option<(Parser<'static>, Vec<TokenKind>)>,
    assumer: Assumer,
    knowledge: Knowledge<'a>,
    /// The first token of each declaration so far, and all that was there before it.
    starts: Vec<(u32, Checkpoint)>,
    unread: Vec<Unread>,
    /// How many of those are in the main file.
    errors: usize,
}

impl From<GlrError> for Refusal {
    fn from(error: GlrError) -> Refusal {
        match error {
            GlrError::Budget(token) => Refusal::Budget(token),
            GlrError::Syntax(token) => Refusal::Syntax(token),
            GlrError::Client => Refusal::Syntax(0),
        }
    }
}

impl<'a> Reader<'a> {
    pub fn new(
        unit: &'a Unit,
        spellings: &'a Spellings<'a>,
        options: &Options,
        is_wanted: &'a dyn Fn(&Range<u32>) -> bool,
    ) -> Reader<'a> {
        let plan = Plan::new(Engine::Glr, options, RuleSet::NONE);
        let (assumer, knowledge) = (Assumer::new(&unit.tokens, plan.settings), Knowledge::new(&unit.tokens, spellings));
        let (plain, starts, unread) = (Parser::new(&plan.tables.table, BUDGET), Vec::new(), Vec::new());
        Reader { unit, spellings, is_wanted, plan, plain, overlay: None, assumer, knowledge, starts, unread, errors: 0 }
    }

    /// Reads the text, and then again from the first declaration that the rest of it contradicts. That may show
    /// more names to be macros, whose other uses are then read a last time.
    pub fn read_all(&mut self) {
        self.read(0..self.unit.tokens.count());
        self.knowledge.is_settled = true;
        for contradicting in [&[Taken::Value, Taken::Type, Taken::Macro][..], &[Taken::Macro]] {
            self.knowledge.has_new_macro = false;
            let Some(first) = self.first_contradicted(contradicting) else { return };
            let kept = self.starts.partition_point(|start| start.0 <= first).saturating_sub(1);
            let Some((start, checkpoint)) = self.starts.drain(kept..).next() else { return };
            self.assumer.go_back(checkpoint);
            self.unread.retain(|unread| unread.tokens.start < start);
            self.errors = self.unread.iter().filter(|unread| !unread.is_in_header).count();
            self.read(start..self.unit.tokens.count());
            if !self.knowledge.has_new_macro {
                return;
            }
        }
    }

    /// The first name that the tree takes for something else than it is known to be, if that is one of `known`.
    fn first_contradicted(&self, known: &[Taken]) -> Option<u32> {
        let (votes, syntax, knowledge) = (&self.assumer.votes, &self.assumer.filter.syntax, &self.knowledge);
        let is_other =
            |token: u32, taken: Taken| knowledge.by_votes(token).is_some_and(|it| it != taken && known.contains(&it));
        let used = votes.iter().find(|vote| is_other(vote.token, vote.taken)).map(|vote| vote.token);
        // Without a macro beside it, a declared name has no other reading.
        let has_macros = votes.iter().any(|vote| vote.taken == Taken::Macro);
        let declared =
            syntax.nodes.iter().take_while(|_| has_macros).filter(|it| it.kind() == NodeKind::IdentifierDeclarator);
        used.into_iter().chain(declared.map(|node| node.start()).find(|&name| is_other(name, Taken::Value))).min()
    }

    /// Reads the declarations that start among some tokens.
    pub fn read(&mut self, mut tokens: Range<u32>) {
        while !tokens.is_empty() && self.errors <= MAX_ERRORS {
            tokens.start = self.read_plain(tokens.clone());
            if !tokens.is_empty() {
                tokens.start = self.read_one(tokens.start);
            }
        }
    }

    /// The tree, what is left out of it, and what it takes each undeclared name for.
    pub fn finish(self) -> (Syntax, Vec<Unread>, Vec<Assumption>) {
        let assumptions = self.knowledge.assumptions(&self.assumer.votes);
        (self.assumer.filter.syntax.finish(self.unit.tokens.count()), self.unread, assumptions)
    }

    pub fn votes(&self) -> &[Vote] {
        &self.assumer.votes
    }

    /// Reads plain C for as long as it makes sense. It returns the first token that is left.
    fn read_plain(&mut self, tokens: Range<u32>) -> u32 {
        let Reader { unit, spellings, plan, plain, assumer, knowledge, starts, .. } = self;
        let (kinds, mut done) = (&unit.tokens.kinds, tokens.start);
        let mut take = |forest: &Forest, root: Id| {
            let (before, clues) = (assumer.checkpoint(), Clues::new(unit, kinds, spellings, done));
            if done >= tokens.end || assumer.run_plain(forest, root, &clues, knowledge) != Ok(true) {
                assumer.go_back(before);
                return Err(GlrError::Client);
            }
            knowledge.learn(&assumer.votes[before.votes..]);
            starts.push((std::mem::replace(&mut done, forest.span(root).end), before));
            Ok(true)
        };
        plain.restart(tokens.start);
        let mut client = PruningClient::new(*plan, kinds, |forest: &mut Forest, root| {
            take(forest, root).inspect(|_| forest.clear())
        });
        if let Ok(Some(root)) = plain.advance(kinds, &mut client)
            && root.is_node()
        {
            _ = take(&plain.forest, root);
        }
        done
    }

    /// Reads the declaration at a token with macros, or else makes an error node of it. It returns its end.
    fn read_one(&mut self, start: u32) -> u32 {
        let (unit, before) = (self.unit, self.assumer.checkpoint());
        let (mut parser, mut kinds) =
            self.overlay.take().unwrap_or_else(|| (Parser::new(&MACROS.table, BUDGET), relabel::vendor_syntax(unit)));
        let header_end = unit.header_end(start);
        let mut brackets = Brackets::new(&kinds, start..unit.tokens.count().min(header_end.unwrap_or(u32::MAX)), start);
        let first_end = brackets.tokens.end;
        let mut result = Err(Refusal::Syntax(start));
        let mut opaque = relabel::evident_arguments(&kinds, &brackets);
        for _ in (0..RETRIES).take_while(|_| (self.is_wanted)(&(start..first_end))) {
            let end = brackets.tokens.end;
            let original = kinds[start as usize..=end as usize].to_vec();
            opaque.iter().for_each(|it| kinds[it.start as usize..it.end as usize].fill(TokenKind::Opaque));
            kinds[end as usize] = TokenKind::End;
            let clues = Clues::new(unit, &kinds[..=end as usize], self.spellings, start).with_brackets(brackets);
            self.assumer.go_back(before);
            result = self.read_with_macros(&mut parser, &clues).map(|()| end);
            let argument = match result {
                Err(Refusal::Syntax(stop)) if stop < end => relabel::argument_at(&clues, stop),
                _ => None,
            };
            kinds[start as usize..=end as usize].copy_from_slice(&original);
            // A declaration that is unfinished at what seemed its end goes on, also out of its header.
            let is_cut = result == Err(Refusal::Syntax(end)) && end < unit.tokens.count() && end == first_end;
            if argument.is_none() && (!is_cut || header_end == Some(end)) {
                break;
            }
            opaque.extend(argument);
            brackets = Brackets::new(&kinds, start..unit.tokens.count(), end - u32::from(!is_cut));
        }
        self.overlay = Some((parser, kinds));
        self.starts.push((start, before));
        let end = result.unwrap_or_else(|refusal| {
            self.assumer.go_back(before);
            self.leave_unread(start..first_end, refusal, header_end.is_some())
        });
        self.knowledge.learn(&self.assumer.votes[before.votes..]);
        end
    }

    fn read_with_macros(&mut self, parser: &mut Parser<'_>, clues: &Clues<'_>) -> Result<(), Refusal> {
        let root = overlay::parse(parser, clues)?;
        self.assumer.run(&parser.forest, root, clues, &self.knowledge).map(drop)
    }

    /// Deals with a declaration that the overlay has no tree for, and returns where to go on. It may still be
    /// plain C that made little sense, or whose forest with macros was too large.
    fn leave_unread(&mut self, tokens: Range<u32>, refusal: Refusal, is_in_header: bool) -> u32 {
        let Reader { unit, spellings, plan, plain, assumer, knowledge, .. } = self;
        let (kinds, before) = (&unit.tokens.kinds, assumer.checkpoint());
        let clues = Clues::new(unit, kinds, spellings, tokens.start);
        let mut first = None;
        plain.restart(tokens.start);
        let mut client = PruningClient::new(*plan, kinds, |_: &mut Forest, root| {
            first = Some(root);
            Err(GlrError::Client)
        });
        let parsed = plain.advance(kinds, &mut client).map_err(Refusal::from);
        let root = first.map_or(parsed.and_then(|root| root.ok_or(refusal)), Ok);
        if let Ok(root) = root.and_then(|root| assumer.run(&plain.forest, root, &clues, knowledge).and(Ok(root))) {
            return plain.forest.span(root).end;
        }
        assumer.go_back(before);
        assumer.filter.syntax.nodes.add(NodeKind::Error, tokens.start, tokens.end);
        for token in tokens.clone().filter(|&token| !is_in_header && patterns::is_type(&clues, token)) {
            if !assumer.is_declared(unit.tokens.name(token)) {
                assumer.votes.push(Vote { token, taken: Taken::Type, is_guess: true, is_argument: false });
            }
        }
        self.errors += usize::from(!is_in_header);
        self.unread.push(Unread { tokens: tokens.clone(), refusal, is_in_header });
        tokens.end
    }
}
