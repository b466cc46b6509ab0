//! Goes on after an error, so that separate errors each give one.
//!
//! If one punctuator lets the text go on, it is inserted. Otherwise the statement, member or
//! external declaration becomes an error node, and parsing starts again after it.

use hashbrown::HashSet;

use super::context::ErrorContext;
use super::machine::{Machine, SyntaxError, SyntaxErrorKind};
use super::names::Symbol;
use super::trial::Trial;
use crate::c::tables::deterministic::Nonterminal;
use crate::c::tree::NodeKind;
use crate::c::tree::Syntax;
use crate::syntax::arena::UNDECLARED;
use crate::syntax::buffer::{Name, Tokens};
use crate::syntax::limits::MAX_ERRORS;
use crate::syntax::options::Options;
use crate::syntax::token::TokenKind::{self, *};

/// An insertion must let so many tokens parse.
const PROOF: u32 = 8;
/// Only the first errors get a hint, since each search may take half a second.
const HINTED: usize = 3;

pub struct Recovered {
    /// There is one more than [`MAX_ERRORS`] if recovery gave up.
    pub errors: Vec<ErrorContext>,
    pub syntax: Syntax,
}

struct Recovery<'a> {
    machine: Machine<'a>,
    errors: Vec<ErrorContext>,
    /// An error before this token is an echo of the last one.
    quiet_until: u32,
    /// How many `if` keywords were skipped, whose `else` may still come.
    skipped_ifs: usize,
    /// Names that a broken declaration may have made types.
    doubtful: HashSet<Name>,
    /// Each `}` that closes nothing.
    stray_braces: Vec<u32>,
}

/// Parses the whole text, whatever is wrong with it.
pub fn recover(tokens: &Tokens, options: &Options) -> Recovered {
    let mut depth = 0u32;
    let stray_braces = (0..tokens.count()).filter(|&token| {
        let is_stray = tokens.kind(token) == RightBrace && depth == 0;
        depth = (depth + u32::from(tokens.kind(token) == LeftBrace))
            .saturating_sub(u32::from(tokens.kind(token) == RightBrace));
        is_stray
    });
    let mut recovery = Recovery {
        machine: Machine::new(tokens, options),
        errors: Vec::new(),
        quiet_until: 0,
        skipped_ifs: 0,
        doubtful: HashSet::new(),
        stray_braces: stray_braces.collect(),
    };
    let mut last = None;
    while let Err(error) = recovery.machine.run() {
        let is_stuck = last.replace(recovery.machine.position) == Some(recovery.machine.position);
        if !recovery.go_on(error, is_stuck) {
            recovery.give_up();
            break;
        }
    }
    let mut syntax = recovery.machine.syntax;
    syntax.nodes.retain(|node| !node.tokens().is_empty());
    Recovered { errors: recovery.errors, syntax: syntax.finish(tokens.count()) }
}

impl Recovery<'_> {
    /// Returns false if parsing cannot go on.
    fn go_on(&mut self, error: SyntaxError, is_stuck: bool) -> bool {
        let kind = self.machine.tokens.kind(error.token);
        let missing = if is_stuck { None } else { self.missing_token(error) };
        if !self.is_echo(error.token) {
            let wants_hint = self.machine.options.hints && self.errors.len() < HINTED;
            self.errors.push(self.machine.context(self.exact(error), missing, wants_hint));
        }
        if kind == End || self.machine.position >= self.machine.tokens.count() || self.errors.len() > MAX_ERRORS {
            return false;
        }
        if missing.is_some_and(|missing| self.machine.insert(missing).is_ok()) {
            self.quiet_until = error.token + 2;
        } else {
            self.skip(is_stuck);
        }
        true
    }

    /// The lexer marks a `[` by the one after it, but the first may be right by itself.
    fn exact(&self, error: SyntaxError) -> SyntaxError {
        let is_early =
            self.machine.tokens.kind(error.token) == AttributeOpen && Trial::new(&self.machine).feed(LeftBracket);
        if is_early && error.kind == SyntaxErrorKind::Grammar {
            SyntaxError { token: error.token + 1, kind: SyntaxErrorKind::SecondBracket }
        } else {
            error
        }
    }

    fn is_echo(&mut self, token: u32) -> bool {
        let tokens = self.machine.tokens;
        let is_doubtful = |token: u32| tokens.kind(token) == Identifier && self.doubtful.contains(&tokens.name(token));
        if tokens.kind(token) == Else && self.skipped_ifs > 0 {
            self.skipped_ifs -= 1;
            return true;
        }
        token < self.quiet_until || (token.saturating_sub(3)..=token).any(is_doubtful)
    }

    fn missing_token(&self, error: SyntaxError) -> Option<TokenKind> {
        if matches!(
            error.kind,
            SyntaxErrorKind::ClashingType
                | SyntaxErrorKind::MissingType
                | SyntaxErrorKind::AtomicQualifier
                | SyntaxErrorKind::IdentifierList
                | SyntaxErrorKind::AttributedAssertion
                | SyntaxErrorKind::MisplacedAssertion
        ) {
            return None;
        }
        // In `Unknown x;` a `;` would fit after the first name too, but is not what is missing.
        let machine = &self.machine;
        let follows_unknown_name = error.token.checked_sub(1).is_some_and(|before| {
            machine.tokens.kind(before) == Identifier
                && !machine.is_typedef_name(before)
                && matches!(machine.tokens.kind(before.wrapping_sub(1)), End | Semicolon | LeftBrace | RightBrace)
        });
        let candidates: &[TokenKind] = match (error.kind, machine.tokens.kind(error.token)) {
            (SyntaxErrorKind::Grammar, _) if follows_unknown_name => &[RightBrace, Comma],
            (SyntaxErrorKind::Grammar, _) => {
                &[Semicolon, RightParen, RightBracket, Comma, Colon, LeftParen, RightBrace]
            }
            (_, LeftBrace) => &[Equal],
            _ => &[Semicolon, Comma],
        };
        candidates.iter().copied().find(|&kind| {
            let mut trial = Trial::new(machine);
            // The rest of a statement is proof enough: the next one may have its own error.
            let rest = (0..PROOF).find(|&ahead| machine.tokens.kind(error.token + ahead) == Semicolon);
            let proof = rest.map_or(PROOF, |rest| rest + 1);
            let proof = if kind == Semicolon { proof.min(3) } else { proof };
            (kind != RightBrace || self.stray_braces.is_empty())
                && trial.feed(kind)
                && trial.read(error.token, proof) == proof
        })
    }

    /// Shifts `error` at an earlier token. What that ends, such as an `if` whose `else` was popped,
    /// ends there too, and comes before the nodes of the popped text.
    fn insert_error(&mut self, start: u32) -> bool {
        let machine = &mut self.machine;
        let kept = machine.syntax.nodes.iter().rposition(|node| node.start() < start).map_or(0, |last| last + 1);
        let popped = machine.syntax.nodes.split_off(kept);
        let position = std::mem::replace(&mut machine.position, start);
        let is_shifted = machine.insert(Error).is_ok();
        machine.position = position;
        machine.syntax.nodes.extend(popped);
        is_shifted
    }

    /// Pops back to where an item of a list can start, and skips the rest of the broken one.
    fn skip(&mut self, must_advance: bool) {
        let position = self.machine.position;
        let mut start = position;
        while !(Trial::new(&self.machine).feed(Error) && self.insert_error(start)) {
            start = self.machine.stack.pop().map_or(0, |slot| slot.start);
        }
        let machine = &self.machine;
        let below = machine.stack[machine.stack.len() - 2];
        let at_file_scope = machine.stack.len() == 2
            || machine.stack.len() == 3 && machine.symbol(below) == Nonterminal::TranslationUnit;
        let in_block = Trial::new(machine).feed(If);
        let end = self.stray_end(position).filter(|_| at_file_scope);
        let end = end.unwrap_or_else(|| self.item_end(start, at_file_scope, in_block));
        let end = if end == position && (must_advance || start == position) { end + 1 } else { end };
        let tokens = self.machine.tokens;
        self.skipped_ifs = (start..end).filter(|&token| tokens.kind(token) == If).count()
            + usize::from(tokens.kind(start) == Else)
            + usize::from(tokens.kind(end) == Else);
        self.doubt_typedefs(start, end);
        self.machine.syntax.nodes.add(NodeKind::Error, start, end);
        if let Some(slot) = self.machine.stack.last_mut() {
            slot.start = start;
        }
        self.machine.position = end;
        // What is left of a broken item may look like the start of the next.
        self.quiet_until = if tokens.kind(end - 1) == Semicolon { end } else { end + 1 };
    }

    /// After a lost `{`, the rest of a body stands at file scope. This is the end of that rest, if
    /// a stray `}` comes before the next function does.
    fn stray_end(&self, position: u32) -> Option<u32> {
        let tokens = self.machine.tokens;
        let stray = *self.stray_braces.get(self.stray_braces.partition_point(|&brace| brace < position))?;
        let (mut depth, mut open) = (0i32, position);
        for token in position..stray {
            match tokens.kind(token) {
                LeftBrace
                    if depth == 0
                        && tokens.kind(token.wrapping_sub(1)) == RightParen
                        && tokens.kind(open.wrapping_sub(1)) == Identifier
                        && open > position =>
                {
                    return None;
                }
                LeftParen | LeftBrace => {
                    open = if depth == 0 { token } else { open };
                    depth += 1;
                }
                RightParen | RightBrace => depth = (depth - 1).max(0),
                _ => {}
            }
        }
        Some(self.after_brace(stray))
    }

    /// The end of the item that begins at `start`, at or after the error.
    fn item_end(&self, start: u32, at_file_scope: bool, in_block: bool) -> u32 {
        let (tokens, position) = (self.machine.tokens, self.machine.position);
        let (mut braces, mut parentheses, mut header_semicolons) = (0u32, 0u32, 0u32);
        for token in start..tokens.count() {
            let is_ahead = token >= position;
            let before = tokens.kind(token.wrapping_sub(1));
            match tokens.kind(token) {
                For if braces == 0 => header_semicolons = 2,
                LeftParen => parentheses += 1,
                RightParen => parentheses = parentheses.saturating_sub(1),
                LeftBrace
                    if is_ahead
                        && braces == 0
                        && token > start
                        && (in_block || at_file_scope)
                        && matches!(before, RightParen | Else | Do)
                        && !self.is_compound_literal(token) =>
                {
                    return token;
                }
                LeftBrace => braces += 1,
                RightBrace if braces == 0 && is_ahead => return token + u32::from(at_file_scope),
                RightBrace => {
                    braces = braces.saturating_sub(1);
                    let next = tokens.kind(token + 1);
                    let is_declarator =
                        next == Identifier && matches!(tokens.kind(token + 2), Semicolon | Comma | LeftBracket);
                    if braces == 0
                        && is_ahead
                        && !is_declarator
                        && !matches!(next, Semicolon | Comma | Star | RightParen | Attribute)
                    {
                        return token + 1;
                    }
                }
                Semicolon if braces == 0 && header_semicolons > 0 && (parentheses > 0 || self.is_in_header(token)) => {
                    header_semicolons -= 1
                }
                Semicolon if braces == 0 && is_ahead => return token + 1,
                _ => {}
            }
        }
        tokens.count()
    }

    /// Whether an unopened `)` comes soon after a `;`, as in a `for` whose `(` is lost.
    fn is_in_header(&self, semicolon: u32) -> bool {
        let mut depth = 0;
        let mut kinds = (semicolon..semicolon + 64).map(|token| self.machine.tokens.kind(token));
        kinds.by_ref().take_while(|kind| !matches!(kind, LeftBrace | RightBrace)).any(|kind| {
            depth += i32::from(kind == LeftParen) - i32::from(kind == RightParen);
            depth < 0
        })
    }

    /// Whether the braces after a `)` hold something, and no statement.
    fn is_compound_literal(&self, brace: u32) -> bool {
        let tokens = self.machine.tokens;
        let ending =
            (brace..brace + 256).map(|token| tokens.kind(token)).find(|kind| matches!(kind, Semicolon | RightBrace));
        ending == Some(RightBrace) && tokens.kind(brace + 1) != RightBrace
    }

    /// Past the `;` that ends the declaration which a `}` is in, if that is near.
    fn after_brace(&self, brace: u32) -> u32 {
        match [1, 2].map(|ahead| self.machine.tokens.kind(brace + ahead)) {
            [Semicolon, _] => brace + 2,
            [Identifier, Semicolon] => brace + 3,
            _ => brace + 1,
        }
    }

    /// A broken typedef still makes a type of the name that it ends with.
    fn doubt_typedefs(&mut self, start: u32, end: u32) {
        let tokens = self.machine.tokens;
        if !(start..end.min(start + 3)).any(|token| tokens.kind(token) == Typedef) {
            return;
        }
        for token in (start..end).filter(|&token| tokens.kind(token) == Identifier) {
            let name = tokens.name(token);
            if self.machine.symbols.declaration(name) != UNDECLARED {
                continue;
            }
            if token + 2 == end {
                self.machine.symbols.push(Symbol { name, token, is_type: true });
            } else if tokens.kind(token.wrapping_sub(1)) == Star && tokens.kind(token + 1) == RightParen
                || tokens.kind(token + 1) == LeftParen
            {
                self.doubtful.insert(name);
            }
        }
    }

    /// Makes an error node of all that is not yet an external declaration.
    fn give_up(&mut self) {
        let machine = &mut self.machine;
        if Trial::new(machine).feed(Error) {
            _ = machine.insert(Error);
        }
        let start = machine.unfinished_start();
        machine.syntax.nodes.add(NodeKind::Error, start, machine.tokens.count());
    }
}
