//! The parser's interface, and its loop while there is one stack.

use super::gss::Gss;
use super::lookahead::{self, Lookahead};
use crate::engine::automaton::table::{Cell, Table};
use crate::engine::forest::{Forest, Form, Id};
use crate::engine::grammar::END;

/// What the user of a parser may add to it. Every method has a default that does nothing.
pub trait Client {
    /// Whether a subtree of only such productions may be stored as a [`Form::Run`].
    #[inline]
    fn allows_run(&self, _production: u16) -> bool {
        false
    }

    /// Whether the next few terminals may settle a conflict. The forest has the same trees then,
    /// but no stack is started for a reading that is about to die.
    #[inline]
    fn looks_ahead(&self) -> bool {
        false
    }

    /// Whether a stack may enter `state` by a reduction over the tokens `start..end`. It is asked
    /// only while there are several stacks, or a choice between actions.
    #[inline]
    fn keeps(&mut self, _state: u16, _start: u32, _end: u32) -> bool {
        true
    }

    /// Whether the tokens `start..end` may be reduced by a production. It is asked only while there are
    /// several stacks.
    #[inline]
    fn reduces(&mut self, _production: u16, _start: u32, _end: u32) -> bool {
        true
    }

    /// Offers the forest when it is certain that the input so far is one start symbol. A client that
    /// takes it returns true and leaves `forest` empty; [`Id::TAKEN`] then stands for `root`.
    #[inline]
    fn take(&mut self, _forest: &mut Forest, _root: Id) -> Result<bool, GlrError> {
        Ok(false)
    }

    /// Reports a step, for traces and statistics.
    #[inline]
    fn observe(&mut self, _event: Event) {}
}

impl Client for () {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A stack in state `from` shifts the token at `position`.
    Shift { position: u32, from: u16, to: u16 },
    /// A stack reduces the tokens `start..end`, uncovers state `from` and goes to `to`.
    Reduce { production: u16, start: u32, end: u32, from: u16, to: u16 },
    /// The graph-structured stack had `heads` stacks after it shifted the token at `position`. A token that is
    /// parsed on the plain stack has no such event.
    Level { position: u32, heads: usize },
}

/// Why a parse ended without a forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GlrError {
    /// No stack could take this token.
    Syntax(u32),
    /// The forest outgrew its budget at this token.
    Budget(u32),
    /// [`Client::take`] asked for it.
    Client,
}

/// An entry of the plain stack.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub state: u16,
    /// The first token of its symbol.
    pub start: u32,
    pub symbol: Id,
    /// How many nodes the forest had at that token. In a vertex entry, the vertex that it stands for.
    pub mark: u32,
}

impl Entry {
    const BOTTOM: Entry = Entry { state: 0, start: 0, symbol: Id::TAKEN, mark: 0 };
}

#[derive(Clone)]
pub struct Parser<'a> {
    pub(super) table: &'a Table,
    pub forest: Forest,
    pub(super) stack: Vec<Entry>,
    /// The places in `stack` of the vertex entries. Such an entry stands for a vertex of the
    /// graph-structured stack at which paths fork, so the plain loop never pops one. Entry 0 stands
    /// for the bottom vertex.
    pub(super) vertex_entries: Vec<usize>,
    pub(super) gss: Gss,
    /// Three states settle most conflicts. A right-recursive list, which is reduced all at once, needs more.
    shallow: Lookahead<8, 2048>,
    deep: Lookahead<16, 256>,
    /// The next token.
    pub(super) position: u32,
    /// The first node that may be part of a [`Form::Run`]. The node before it lists its children, and
    /// a run must have no such node inside.
    pub(super) runs_from: u32,
    /// The state that the start symbol leads to from state 0.
    pub(super) accepting: u16,
    /// The forest may have `.0` nodes, and `.1` more for each token read since it was last taken.
    pub(super) budget: (usize, usize),
    /// The token at which the client last took the forest.
    pub(super) taken_at: u32,
}

/// Parses a whole input, whose last terminal is [`END`].
pub fn parse<T: Copy + Into<u16>>(
    table: &Table,
    terminals: &[T],
    budget: (usize, usize),
    client: &mut impl Client,
) -> Result<(Forest, Id), GlrError> {
    let mut parser = Parser::new(table, budget);
    let root = parser.advance(terminals, client)?.ok_or(GlrError::Syntax(terminals.len() as u32))?;
    Ok((parser.forest, root))
}

impl<'a> Parser<'a> {
    pub fn new(table: &'a Table, budget: (usize, usize)) -> Parser<'a> {
        let accepts = |state: &u16| table.all_actions(*state, END).iter().any(|&cell| Cell(cell).accepts());
        Parser {
            table,
            forest: Forest::default(),
            stack: vec![Entry::BOTTOM],
            vertex_entries: vec![0],
            gss: Gss::new(table),
            shallow: Lookahead::default(),
            deep: Lookahead::default(),
            position: 0,
            runs_from: 0,
            accepting: (0..table.states as u16).find(accepts).unwrap_or(0),
            budget,
            taken_at: 0,
        }
    }

    /// Makes a new parser start at a later token, so that its forest has the positions of the whole input.
    pub fn starting_at(mut self, position: u32) -> Self {
        (self.position, self.taken_at) = (position, position);
        self
    }

    /// Drops the stacks and the forest, and starts again at a token. It keeps its memory, and what it has
    /// learned of conflicts.
    pub fn restart(&mut self, position: u32) {
        self.forest.clear();
        self.stack.clear();
        self.stack.push(Entry::BOTTOM);
        self.vertex_entries.truncate(1);
        self.gss.clear();
        (self.position, self.taken_at, self.runs_from) = (position, position, 0);
    }

    /// Reads on to the end of `terminals`, which must start with those of the last call. Returns
    /// the root once it has read [`END`].
    pub fn advance<T: Copy + Into<u16>>(
        &mut self,
        terminals: &[T],
        client: &mut impl Client,
    ) -> Result<Option<Id>, GlrError> {
        loop {
            if !self.gss.is_active() {
                self.run_plain(terminals, client)?;
            }
            let Some(&terminal) = terminals.get(self.position as usize) else { return Ok(None) };
            if let Some(root) = self.run_level(terminal.into(), client)? {
                return Ok(Some(root));
            }
        }
    }

    /// A plain LR loop. It returns at the end of the input, or at an action that it cannot take.
    fn run_plain<T: Copy + Into<u16>>(&mut self, terminals: &[T], client: &mut impl Client) -> Result<(), GlrError> {
        const ROOM: usize = 32;
        let floor = self.vertex_entries.last().map_or(0, |&entry| entry);
        let mut stack = std::mem::take(&mut self.stack);
        loop {
            let (height, room) = (stack.len(), stack.len() + ROOM);
            stack.resize(room, Entry::BOTTOM);
            let top = self.run_within(&mut stack[floor..], height - floor - 1, terminals, client)?;
            stack.truncate(floor + top + 1);
            if stack.len() < room {
                self.stack = stack;
                return Ok(());
            }
        }
    }

    /// Runs the plain LR loop on `stack`, which is the part of the plain stack from its last vertex
    /// entry up, with spare entries above `top`. It also returns when those are used up, so that the
    /// loop itself never has to grow the stack. The result is the new `top`.
    #[inline(never)]
    fn run_within<T: Copy + Into<u16>>(
        &mut self,
        stack: &mut [Entry],
        mut top: usize,
        terminals: &[T],
        client: &mut impl Client,
    ) -> Result<usize, GlrError> {
        let table = self.table.lookup();
        let (mut state, mut position) = (stack[top].state, self.position);
        'input: while let Some(&terminal) = terminals.get(position as usize) {
            let lookahead = table.on(terminal.into());
            let mut cell = lookahead.action(state);
            while !cell.is_shift() {
                if !cell.is_reduce() {
                    cell = self.settle(&stack[..=top], terminals, position, client);
                    if cell == Cell::ERROR {
                        break 'input;
                    }
                    continue;
                }
                let under = top.wrapping_sub(cell.length());
                let Some([below, first, ..]) = stack.get_mut(under..) else { break 'input };
                state = lookahead.goto(below.state, cell.lhs());
                first.state = state;
                let (production, start) = (cell.production(), first.start);
                client.observe(Event::Reduce { production, start, end: position, from: below.state, to: state });
                if first.mark >= self.runs_from && client.allows_run(production) {
                    first.symbol = self.forest.add(production, Form::Run, start..position, first.mark as usize);
                } else {
                    if !self.table.is_silent(production) {
                        stack[under + 1].symbol = self.list(production, &stack[under + 1..=top], position);
                    }
                    if state == self.accepting {
                        self.offer(&mut stack[under + 1].symbol, position, client)?;
                    }
                }
                top = under + 1;
                cell = lookahead.action(state);
            }
            let Some(entry) = stack.get_mut(top + 1) else { break };
            client.observe(Event::Shift { position, from: state, to: cell.target() });
            state = cell.target();
            *entry = Entry { state, start: position, symbol: Id::of_token(position), mark: self.forest.size() as u32 };
            (top, position) = (top + 1, position + 1);
        }
        self.position = position;
        Ok(top)
    }

    /// Adds a node that lists its children.
    #[inline(always)]
    fn list(&mut self, production: u16, children: &[Entry], end: u32) -> Id {
        let link = self.forest.lists.len();
        for child in children {
            self.forest.lists.push(child.symbol);
        }
        let node = self.forest.add(production, Form::Listed, children[0].start..end, link);
        self.runs_from = node.0 + 1;
        node
    }

    /// Offers the forest to the client, when the only symbol on the stack is the start symbol.
    #[inline(never)]
    fn offer(&mut self, root: &mut Id, position: u32, client: &mut impl Client) -> Result<(), GlrError> {
        if root.is_node() && self.vertex_entries.len() == 1 && client.take(&mut self.forest, *root)? {
            (*root, self.runs_from, self.taken_at, self.gss.work) = (Id::TAKEN, 0, position, 0);
        }
        Ok(())
    }

    /// Tries to settle a conflict without leaving the plain stack. It returns the one action that can
    /// go on, or [`Cell::ERROR`] if several may.
    #[inline(never)]
    fn settle<T: Copy + Into<u16>>(
        &mut self,
        stack: &[Entry],
        terminals: &[T],
        position: u32,
        client: &mut impl Client,
    ) -> Cell {
        let ahead = terminals[position as usize..].first_chunk::<{ lookahead::TERMINALS }>();
        let Some(ahead) = ahead.filter(|_| client.looks_ahead()) else { return Cell::ERROR };
        let (table, ahead) = (self.table, ahead.map(Into::into));
        let state = |depth: usize| stack.get(stack.len().wrapping_sub(depth + 1)).map(|entry| entry.state);
        let settled = self.shallow.settle(table, state, ahead);
        if settled != Cell::ERROR {
            return settled;
        }
        let terminal = ahead[0];
        let &[shift, reduction] = table.all_actions(stack[stack.len() - 1].state, terminal) else { return Cell::ERROR };
        // A shift wins too if the client refuses what the reduction leads to.
        let (mut cell, mut height) = (Cell(reduction), stack.len());
        while Cell(shift).is_shift() && lookahead::is_plain_reduction(table, cell) && cell.length() < height {
            height -= cell.length() - 1;
            let to = table.goto(stack[height - 2].state, cell.lhs(), terminal);
            if !client.keeps(to, stack[height - 1].start, position) {
                return Cell(shift);
            }
            cell = table.action(to, terminal);
        }
        if Cell(shift).is_shift() { self.deep.settle(table, state, ahead) } else { Cell::ERROR }
    }
}
