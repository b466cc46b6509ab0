//! An LR parser that follows the layout of its input:
//!
//! - An indented line continues the line above. Its `NEWLINE` counts only if something line-like can start in the indent.
//! - A `NEWLINE` ends what began on its line. One that ends no line is dropped where the grammar has no place for it.
//! - An `OUT` closes what began since its `IN`.
//!
//! `IN` and `OUT` are shifted only where a production asks for them.

use std::ops::Range;

use super::machine::{Layout, Machine, Rival};
use super::scanner::{self, EOF, ERROR, IN, Known, NEWLINE, OUT, Scanner, Token};
use crate::engine::automaton::packed::Move;
use crate::engine::forest::{Forest, Id};
use crate::engine::grammar::{START, Symbol};
use crate::engine::yacc::definition::Definition;

/// The most symbols on the stack, and the most open indents.
pub const MAX_DEPTH: usize = 10_000;
pub const MAX_NODES: usize = 50_000_000;
pub const MAX_MISTAKES: usize = 50;

#[derive(Clone, Copy)]
pub struct Frame {
    pub state: u16,
    pub symbol: Symbol,
    node: Id,
    /// How many tokens were shifted before it.
    start: u32,
    /// The height of the stack up to the last frame whose state can start something line-like, or 0.
    line_like_from: usize,
    /// Whether its symbol began at the start of a line.
    is_first: bool,
}

#[derive(Clone, Copy)]
pub struct Indent {
    /// The frame of the symbol that it comes after, or that has it inside.
    pub frame: usize,
    /// The frame that the line before it came after.
    line: usize,
}

/// What a parser does, for a trace.
#[derive(Clone, Copy)]
pub enum Step {
    Read,
    Shift,
    Reduce(u16),
    /// It notes an `IN`.
    Indent,
    /// It takes an `OUT` for the end of that indent.
    Outdent,
    /// It drops a `NEWLINE` that does not count.
    Ignore,
    Error,
    /// It has shifted `ERROR`.
    Recover,
    /// It drops a token after an error.
    Skip,
    Accept,
}

pub enum Mistake {
    /// A terminal, and those that could have come.
    Unexpected(u16, Vec<u16>),
    NoToken(&'static str),
    /// It ends the parse.
    Limit(usize, &'static str),
}

/// What a parse leaves. Without a root, or with a mistake, the input is wrong.
#[derive(Default)]
pub struct Outcome {
    pub forest: Forest,
    pub root: Option<Id>,
    /// The tokens that were shifted.
    pub tokens: Vec<(u16, Range<usize>)>,
    pub mistakes: Vec<(Mistake, Range<usize>)>,
}

pub struct Driver<'a> {
    pub definition: &'a Definition,
    pub text: &'a str,
    pub frames: Vec<Frame>,
    pub indents: Vec<Indent>,
    pub token: Token,
    machine: &'a Machine,
    scanner: Scanner<'a>,
    /// An `IN` that waits while its `NEWLINE` is taken first.
    waiting: Option<Token>,
    /// The frame that the current line comes after.
    line: usize,
    /// Whether the token is the first of its line.
    is_first: bool,
    /// Whether the token is to be parsed as any other, though it is one of the layout.
    is_ordinary: bool,
    /// Whether nothing has been shifted since the last line was ended.
    is_line_ended: bool,
    /// Whether the symbol on top is line-like and filled an indent that has ended, so that it must not grow.
    is_top_closed: bool,
    /// Whether nothing has been shifted since the last error.
    is_recovering: bool,
    outcome: Outcome,
    observer: &'a dyn Fn(&Driver<'_>, Step),
}

/// The parse cannot go on.
struct Stop;

pub fn parse(
    definition: &Definition,
    machine: &Machine,
    known: &[Known],
    text: &str,
    observer: &dyn Fn(&Driver<'_>, Step),
) -> Outcome {
    let mut driver = Driver {
        definition,
        text,
        frames: Vec::new(),
        indents: Vec::new(),
        token: Token { kind: NEWLINE, span: 0..0, is_blank: false },
        machine,
        scanner: Scanner::new(text, known),
        waiting: None,
        line: 0,
        is_first: true,
        is_ordinary: false,
        is_line_ended: true,
        is_top_closed: false,
        is_recovering: false,
        outcome: Outcome::default(),
        observer,
    };
    _ = driver.run();
    driver.outcome
}

impl Driver<'_> {
    fn run(&mut self) -> Result<(), Stop> {
        self.push(0, Symbol::Terminal(EOF), Id::TAKEN, (0, true))?;
        self.read();
        loop {
            if !self.is_ordinary && self.follow_layout()? {
                continue;
            }
            match self.next_move() {
                Move::Shift(_) if self.token.kind == EOF => {
                    self.outcome.root = Some(self.frames[self.top()].node);
                    self.outcome.tokens.push((EOF, self.token.span.clone()));
                    self.tell(Step::Accept);
                    return Ok(());
                }
                Move::Shift(target) => self.shift(target)?,
                Move::Reduce(production) => self.reduce(production)?,
                Move::Error => self.recover()?,
            }
        }
    }

    fn tell(&self, step: Step) {
        (self.observer)(self, step);
    }

    fn read(&mut self) {
        let waiting = self.waiting.take();
        self.is_ordinary = waiting.is_some();
        self.is_first = [NEWLINE, IN, OUT].contains(&self.token.kind);
        self.token = waiting.unwrap_or_else(|| self.scanner.next());
        self.tell(Step::Read);
    }

    fn drop_token(&mut self, step: Step) {
        self.tell(step);
        self.read();
    }

    fn top(&self) -> usize {
        self.frames.len() - 1
    }

    fn layout(&self, state: u16) -> Layout {
        self.machine.layouts[usize::from(state)]
    }

    /// The frame of the innermost indent.
    fn floor(&self) -> usize {
        self.indents.last().map_or(0, |indent| indent.frame)
    }

    /// Returns whether it has taken a step. If not, the token is an ordinary one.
    fn follow_layout(&mut self) -> Result<bool, Stop> {
        let (kind, floor) = (self.token.kind, self.floor());
        let is_used = self.machine.used.contains(kind);
        let counts_lines = self.frames[self.top()].line_like_from > floor;
        match kind {
            // A line that leaves a block must line up with one above.
            IN if self.is_first && self.is_line_ended => return self.recover().map(|()| true),
            IN if is_used && self.probe(&[IN], 0).is_some() => {}
            IN if is_used && counts_lines && self.probe(&[NEWLINE, IN], 0).is_some() => {
                self.waiting = Some(self.token.clone());
                self.token.kind = NEWLINE;
            }
            IN => {
                self.indent()?;
                self.drop_token(Step::Indent);
                return Ok(true);
            }
            OUT if is_used && self.probe(&[OUT], floor).is_some() => {}
            OUT => return self.close_indent().map(|()| true),
            NEWLINE => {
                let is_spare = self.token.is_blank || self.is_line_ended || self.scanner.is_before_half_outdent();
                if !counts_lines || is_spare && !self.has_place_for_newline() {
                    // The stack is the same for the blank lines that follow.
                    self.drop_token(Step::Ignore);
                    while self.token.is_blank {
                        self.drop_token(Step::Ignore);
                    }
                    return Ok(true);
                }
            }
            _ => {}
        }
        self.is_ordinary = true;
        Ok(false)
    }

    /// Whether a `NEWLINE` would end something that began in this indent, and not shut the next token out, such as an `else`.
    fn has_place_for_newline(&mut self) -> bool {
        let floor = self.floor();
        let fits = |(state, top): (u16, usize)| self.layout(state).shortest_prefix <= top - floor;
        self.probe(&[NEWLINE], floor).is_some_and(fits)
            && self
                .scanner
                .following()
                .is_none_or(|next| self.probe(&[NEWLINE, next], 0).is_some() || self.probe(&[next], 0).is_none())
    }

    fn indent(&mut self) -> Result<(), Stop> {
        if self.indents.len() == MAX_DEPTH {
            return self.stop(MAX_DEPTH, "open indents");
        }
        self.indents.push(Indent { frame: self.top(), line: self.line });
        self.line = self.top();
        Ok(())
    }

    fn outdent(&mut self) {
        if let Some(indent) = self.indents.pop().filter(|_| !self.is_line_ended) {
            self.line = indent.line.min(self.top());
        }
    }

    /// Finishes what began inside the indent. What cannot be finished is an error, unless it is all that the indent has.
    fn close_indent(&mut self) -> Result<(), Stop> {
        loop {
            let (layout, inside) = (self.layout(self.frames[self.top()].state), self.top() - self.floor());
            if let Some((_, production)) = layout.closer.filter(|&(prefix, _)| prefix <= inside) {
                self.reduce(production)?;
            } else if layout.longest_prefix > inside
                || layout.shortest_prefix >= inside && (inside <= 1 || !self.is_line_ended)
            {
                self.is_top_closed |= inside == 1 && layout.is_line_like;
                self.outdent();
                self.drop_token(Step::Outdent);
                return Ok(());
            } else {
                return self.recover();
            }
        }
    }

    /// The table's move, as the layout changes it.
    fn decide(&self, state: u16, kind: u16, is_top_closed: bool, is_line_ended: bool) -> Move {
        let decided = match self.machine.deterministic.table.action(state, kind) {
            Move::Shift(_) if kind == ERROR => Move::Error,
            shift @ Move::Shift(_) => match self.machine.rivals.get(&(state, kind)) {
                Some(rival) if is_top_closed && rival.shift_extends_top => Move::Reduce(rival.production),
                _ => shift,
            },
            other => other,
        };
        let decided = match self.layout(state).closer {
            Some((_, production)) if is_top_closed && decided == Move::Error => Move::Reduce(production),
            _ => decided,
        };
        let is_mid_line = !is_line_ended && ![NEWLINE, OUT, EOF].contains(&kind);
        match decided {
            Move::Reduce(production) if is_mid_line && self.definition.line_enders.contains(&production) => Move::Error,
            _ => decided,
        }
    }

    fn next_move(&self) -> Move {
        let (top, kind, on_line) = (self.frames[self.top()], self.token.kind, self.top() - self.line);
        let ends_here = |rival: &&Rival| {
            kind == NEWLINE && on_line > 1 && self.length(rival.production) <= on_line
                // What began in the middle of a line takes in no later line.
                || self.is_line_ended && !top.is_first && rival.shift_extends_top
        };
        match self.machine.rivals.get(&(top.state, kind)).filter(ends_here) {
            Some(rival) => Move::Reduce(rival.production),
            None => self.decide(top.state, kind, self.is_top_closed, self.is_line_ended),
        }
    }

    fn length(&self, production: u16) -> usize {
        self.definition.grammar.productions[usize::from(production)].rhs.len()
    }

    /// Tries tokens on the bare states, with no reduction that pops the frame `floor`. If all are shifted, it gives the
    /// state and the frame of the last.
    fn probe(&self, kinds: &[u16], floor: usize) -> Option<(u16, usize)> {
        let (mut kept, mut above) = (self.frames.len(), Vec::new());
        let (mut is_top_closed, mut is_line_ended) = (self.is_top_closed, self.is_line_ended);
        let top_state = |kept: usize, above: &[u16]| above.last().copied().unwrap_or(self.frames[kept - 1].state);
        for &kind in kinds {
            // With more states than this, the reductions would never end.
            while above.len() < 2 * self.machine.layouts.len() + 2 {
                match self.decide(top_state(kept, &above), kind, std::mem::take(&mut is_top_closed), is_line_ended) {
                    Move::Error | Move::Reduce(START) => return None,
                    Move::Shift(target) => {
                        above.push(target);
                        is_line_ended = kind == NEWLINE;
                        break;
                    }
                    Move::Reduce(production) => {
                        let height =
                            Some(kept + above.len() - self.length(production)).filter(|&height| height > floor)?;
                        kept = kept.min(height);
                        above.truncate(height - kept);
                        let lhs = self.definition.grammar.productions[usize::from(production)].lhs;
                        above.push(self.machine.deterministic.table.goto(top_state(kept, &above), lhs));
                    }
                }
            }
        }
        Some((top_state(kept, &above), kept + above.len() - 1))
    }

    fn stop(&mut self, limit: usize, unit: &'static str) -> Result<(), Stop> {
        self.outcome.mistakes.push((Mistake::Limit(limit, unit), self.token.span.clone()));
        Err(Stop)
    }

    /// The indents and the line's start that were among popped frames are now inside the new one.
    fn push(&mut self, state: u16, symbol: Symbol, node: Id, (start, is_first): (u32, bool)) -> Result<(), Stop> {
        let top = self.frames.len();
        if top == MAX_DEPTH {
            return self.stop(MAX_DEPTH, "symbols on the stack");
        } else if self.outcome.forest.size() + self.outcome.tokens.len() > MAX_NODES {
            return self.stop(MAX_NODES, "nodes");
        }
        let below = self.frames.last().map_or(0, |frame| frame.line_like_from);
        let line_like_from = if self.layout(state).starts_line { top + 1 } else { below };
        self.frames.push(Frame { state, symbol, node, start, line_like_from, is_first });
        self.indents.iter_mut().rev().take_while(|indent| indent.frame > top).for_each(|indent| indent.frame = top);
        (self.line, self.is_top_closed) = (self.line.min(top), false);
        Ok(())
    }

    fn push_token(&mut self, state: u16, kind: u16) -> Result<(), Stop> {
        let index = self.outcome.tokens.len() as u32;
        self.outcome.tokens.push((kind, self.token.span.clone()));
        self.push(state, Symbol::Terminal(kind), Id::of_token(index), (index, self.is_first))
    }

    fn shift(&mut self, target: u16) -> Result<(), Stop> {
        let kind = self.token.kind;
        self.push_token(target, kind)?;
        (self.is_line_ended, self.is_recovering) = ([NEWLINE, IN, OUT].contains(&kind), false);
        match kind {
            NEWLINE => self.line = self.top(),
            IN => self.indent()?,
            OUT => self.outdent(),
            _ => {}
        }
        self.drop_token(Step::Shift);
        Ok(())
    }

    fn reduce(&mut self, production: u16) -> Result<(), Stop> {
        let (first, end) = (self.frames.len() - self.length(production), self.outcome.tokens.len() as u32);
        let (start, is_first) =
            self.frames.get(first).map_or((end, self.is_first), |frame| (frame.start, frame.is_first));
        let node = self.outcome.forest.push(production, start..end, self.frames.drain(first..).map(|frame| frame.node));
        let lhs = self.definition.grammar.productions[usize::from(production)].lhs;
        let state = self.machine.deterministic.table.goto(self.frames[first - 1].state, lhs);
        self.push(state, Symbol::Nonterminal(lhs), node, (start, is_first))?;
        self.tell(Step::Reduce(production));
        Ok(())
    }

    /// The tokens of the layout at a line's end share one place, which gets one message.
    fn report(&mut self) -> Result<(), Stop> {
        if self.outcome.mistakes.last().is_some_and(|(_, span)| span.start == self.token.span.start) {
            return Ok(());
        }
        let mistake = match self.token.kind {
            ERROR => Mistake::NoToken(scanner::complaint(&self.text[self.token.span.clone()])),
            found => {
                let all = (ERROR + 1..self.definition.tokens.len() as u16).chain([EOF]);
                Mistake::Unexpected(
                    found,
                    all.filter(|&kind| kind != found && self.probe(&[kind], 0).is_some()).collect(),
                )
            }
        };
        if self.outcome.mistakes.len() == MAX_MISTAKES {
            return self.stop(MAX_MISTAKES, "errors");
        }
        self.outcome.mistakes.push((mistake, self.token.span.clone()));
        Ok(())
    }

    /// Pops states until one shifts `ERROR`, and then skips tokens until one can follow. A bad line takes the lines that
    /// are indented under it along.
    fn recover(&mut self) -> Result<(), Stop> {
        self.tell(Step::Error);
        let is_stuck = std::mem::replace(&mut self.is_recovering, true);
        if !is_stuck {
            self.report()?;
        } else if self.token.kind == EOF {
            return Err(Stop);
        }
        let target = loop {
            match self.machine.deterministic.table.action(self.frames.last().ok_or(Stop)?.state, ERROR) {
                Move::Shift(target) => break target,
                _ => self.frames.pop(),
            };
        };
        self.push_token(target, ERROR)?;
        (self.is_line_ended, self.is_ordinary) = (false, false);
        self.tell(Step::Recover);
        if is_stuck {
            self.skip()?;
        }
        loop {
            let is_nested = self.floor() == self.top();
            match self.token.kind {
                EOF => return Ok(()),
                OUT if !is_nested => return Ok(()),
                IN | OUT | ERROR => {}
                NEWLINE if is_nested || self.token.is_blank => {}
                kind if self.probe(&[kind], 0).is_some() => return Ok(()),
                _ => {}
            }
            self.skip()?;
        }
    }

    fn skip(&mut self) -> Result<(), Stop> {
        match self.token.kind {
            IN => self.indent()?,
            OUT => self.outdent(),
            _ => {}
        }
        self.drop_token(Step::Skip);
        self.is_ordinary = false;
        Ok(())
    }
}
