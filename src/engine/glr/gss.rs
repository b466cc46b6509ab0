//! The graph-structured stack (GSS), which holds all the stacks of a GLR parser at once. A vertex is a
//! state, and an edge leads to the vertex below, with the symbol between the two. The vertices that are
//! made for one token are a level, and those of the latest level are the heads.
//!
//! Within a level, the reduction over the fewest tokens is made first. Among those over the same tokens,
//! `B` is reduced before `A` if `A` derives `B` alone. So every reading of an edge is known before the
//! edge is made, and no node of the forest changes once it exists.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::parser::{Client, Entry, Event, GlrError, Parser};
use crate::engine::automaton::table::{Cell, Table};
use crate::engine::forest::{Form, Id};

/// Marks a vertex that is an entry of the plain stack, whose one edge leads to the entry below.
const ON_STACK: u32 = 1 << 31;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Vertex {
    state: u16,
    last_edge: u32,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    below: u32,
    symbol: Id,
    start: u32,
    /// The vertex's edge before this one.
    next: u32,
}

/// A reduction that is due. Those with the same `key` are readings of one edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Pending {
    /// It sorts by the first token, the latest first, then by the rank of the symbol, by the new state
    /// and by the vertex below.
    key: (u64, u32),
    /// Where `Gss::paths` has its children.
    path: u32,
    cell: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Gss {
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    /// The vertices of this level. There are none while the plain stack is in use.
    heads: Vec<u32>,
    /// For each state, its head if it has one.
    latest: Vec<u32>,
    /// Each head that shifts, with its new state.
    shifts: Vec<(u32, u16)>,
    pending: BinaryHeap<Reverse<Pending>>,
    paths: Vec<Id>,
    /// For each nonterminal, its empty readings at this level, once they are needed.
    empties: Vec<Id>,
    /// For each vertex entry of the plain stack, how many vertices and edges there were when it was
    /// made. The later ones can be dropped when it is the topmost again.
    sizes: Vec<(usize, usize)>,
    accepted: Option<u32>,
    /// Scratch space, kept for its capacity.
    path: Vec<Edge>,
    chain: Vec<Entry>,
    /// Reductions since the forest was last taken. They bound its size, and the time too.
    pub work: usize,
}

impl Gss {
    pub fn new(table: &Table) -> Gss {
        Gss {
            vertices: vec![Vertex { state: 0, last_edge: NONE }],
            edges: Vec::new(),
            heads: Vec::new(),
            latest: vec![NONE; table.states],
            shifts: Vec::new(),
            pending: BinaryHeap::new(),
            paths: Vec::new(),
            empties: Vec::new(),
            sizes: vec![(1, 0)],
            accepted: None,
            path: Vec::new(),
            chain: Vec::new(),
            work: 0,
        }
    }

    /// Leaves only the bottom vertex.
    pub fn clear(&mut self) {
        self.forget_heads();
        self.vertices.truncate(1);
        self.edges.clear();
        self.shifts.clear();
        self.pending.clear();
        self.sizes.truncate(1);
        (self.accepted, self.work) = (None, 0);
    }

    pub fn is_active(&self) -> bool {
        !self.heads.is_empty()
    }

    /// The head in a state, which is made if there is none.
    #[inline]
    fn head(&mut self, state: u16) -> u32 {
        let latest = &mut self.latest[usize::from(state)];
        if *latest != NONE {
            return *latest;
        }
        *latest = self.vertices.len() as u32;
        self.vertices.push(Vertex { state, last_edge: NONE });
        self.heads.push(*latest);
        *latest
    }

    #[inline]
    fn connect(&mut self, vertex: u32, below: u32, symbol: Id, start: u32) -> Edge {
        let last_edge = &mut self.vertices[vertex as usize].last_edge;
        let edge = Edge { below, symbol, start, next: std::mem::replace(last_edge, self.edges.len() as u32) };
        self.edges.push(edge);
        edge
    }

    #[inline]
    fn forget_heads(&mut self) {
        for head in self.heads.drain(..) {
            self.latest[usize::from(self.vertices[head as usize].state)] = NONE;
        }
    }
}

impl Parser<'_> {
    /// Does all that one token calls for. Returns the root if the token ends an accepted input.
    #[inline(never)]
    pub(super) fn run_level(&mut self, terminal: u16, client: &mut impl Client) -> Result<Option<Id>, GlrError> {
        if !self.gss.is_active() {
            self.leave_stack();
        }
        self.gss.paths.clear();
        self.gss.empties.clear();
        let shifted = self.gss.heads.len();
        for index in 0..shifted {
            let head = self.gss.heads[index];
            let Vertex { state, mut last_edge } = self.gss.vertices[head as usize];
            while last_edge != NONE {
                let edge = self.gss.edges[last_edge as usize];
                self.queue_reductions(state, edge, terminal, client)?;
                last_edge = edge.next;
            }
        }
        let (mut opened, mut since, mut last_start) = (0, 0, NONE);
        loop {
            while let Some(&head) = self.gss.heads.get(opened) {
                self.open(head, terminal, client);
                opened += 1;
            }
            let Some(Reverse(first)) = self.gss.pending.pop() else { break };
            let (start, state, below) = (!(first.key.0 >> 32) as u32, first.key.0 as u16, first.key.1);
            if std::mem::replace(&mut last_start, start) != start {
                since = self.forest.size();
            }
            let mut symbol = self.build(first, start, since);
            while let Some(&Reverse(other)) = self.gss.pending.peek().filter(|next| next.0.key == first.key) {
                self.gss.pending.pop();
                let reading = self.build(other, start, since);
                symbol = self.pack(symbol, reading, start, since);
            }
            let head = self.gss.head(state);
            let edge = self.gss.connect(head, below, symbol, start);
            self.queue_reductions(state, edge, terminal, client)?;
        }
        if let Some(head) = self.gss.accepted {
            return Ok(Some(self.gss.edges[self.gss.vertices[head as usize].last_edge as usize].symbol));
        }
        self.shift_all(client)?;
        Ok(None)
    }

    /// Turns the top entry of the plain stack into the one head of the graph-structured stack.
    fn leave_stack(&mut self) {
        let top = self.stack.len() - 1;
        let entry = self.stack[top];
        if self.vertex_entries.last() == Some(&top) {
            self.gss.latest[usize::from(entry.state)] = entry.mark;
            self.gss.heads.push(entry.mark);
        } else {
            self.stack.pop();
            let head = self.gss.head(entry.state);
            self.gss.connect(head, self.vertex_of(top - 1), entry.symbol, entry.start);
        }
    }

    #[inline]
    fn vertex_of(&self, entry: usize) -> u32 {
        // A vertex entry is marked by having no first token.
        if self.stack[entry].start == NONE || entry == 0 { self.stack[entry].mark } else { entry as u32 | ON_STACK }
    }

    #[inline]
    fn state_of(&self, vertex: u32) -> u16 {
        match vertex & ON_STACK {
            0 => self.gss.vertices[vertex as usize].state,
            _ => self.stack[(vertex & !ON_STACK) as usize].state,
        }
    }

    #[inline]
    fn last_edge(&self, vertex: u32) -> Edge {
        if vertex & ON_STACK == 0 {
            return self.gss.edges[self.gss.vertices[vertex as usize].last_edge as usize];
        }
        let index = (vertex & !ON_STACK) as usize;
        Edge {
            below: self.vertex_of(index - 1),
            symbol: self.stack[index].symbol,
            start: self.stack[index].start,
            next: NONE,
        }
    }

    /// Takes the actions of a new head that do not depend on its edges.
    #[inline]
    fn open(&mut self, head: u32, terminal: u16, client: &mut impl Client) {
        let from = self.state_of(head);
        let cells = self.table.all_actions(from, terminal);
        for (index, cell) in cells.iter().map(|&cell| Cell(cell)).enumerate() {
            let is_empty = |other: Cell| other.is_reduce() && other.length() == 0 && other.lhs() == cell.lhs();
            if cell.is_shift() {
                self.gss.shifts.push((head, cell.target()));
            } else if cell.accepts() {
                self.gss.accepted = Some(head);
            } else if cell.length() == 0 && !cells[..index].iter().any(|&other| is_empty(Cell(other))) {
                // No reduction is queued along this edge. A right-nulled table has made any such
                // reduction already, from the vertex below.
                let (to, at) = (self.table.goto(from, cell.lhs(), terminal), self.position);
                client.observe(Event::Reduce { production: cell.production(), start: at, end: at, from, to });
                let symbol = self.empty(cell.lhs());
                let above = self.gss.head(to);
                self.gss.connect(above, head, symbol, at);
            }
        }
    }

    /// Queues each reduction of `state` along each path that starts with `first`.
    #[inline]
    fn queue_reductions(
        &mut self,
        state: u16,
        first: Edge,
        terminal: u16,
        client: &mut impl Client,
    ) -> Result<(), GlrError> {
        for cell in self.table.all_actions(state, terminal).iter().map(|&cell| Cell(cell)) {
            if cell.is_shift() || cell.accepts() || cell.length() == 0 {
                continue;
            }
            // Nearly all reductions are of one symbol, and have one path.
            if cell.length() == 1 {
                self.queue(cell, &[first], first, terminal, client)?;
                continue;
            }
            let mut path = std::mem::take(&mut self.gss.path);
            path.clear();
            path.push(Edge { next: NONE, ..first });
            while let Some(&edge) = path.last() {
                if path.len() < cell.length() {
                    path.push(self.last_edge(edge.below));
                    continue;
                }
                self.queue(cell, &path, edge, terminal, client)?;
                while let Some(done) = path.pop() {
                    if done.next != NONE {
                        path.push(self.gss.edges[done.next as usize]);
                        break;
                    }
                }
            }
            self.gss.path = path;
        }
        Ok(())
    }

    #[inline(always)]
    fn queue(
        &mut self,
        cell: Cell,
        path: &[Edge],
        last: Edge,
        terminal: u16,
        client: &mut impl Client,
    ) -> Result<(), GlrError> {
        self.gss.work += 1;
        let tokens = (self.position - self.taken_at) as usize;
        if self.gss.work > self.budget.0.saturating_add(self.budget.1.saturating_mul(tokens)) {
            return Err(GlrError::Budget(self.position));
        }
        let from = self.state_of(last.below);
        let to = self.table.goto(from, cell.lhs(), terminal);
        if self.table.action(to, terminal) == Cell::ERROR
            || !client.keeps(to, last.start, self.position)
            || !client.reduces(cell.production(), last.start, self.position)
        {
            return Ok(());
        }
        client.observe(Event::Reduce {
            production: cell.production(),
            start: last.start,
            end: self.position,
            from,
            to,
        });
        let rank = self.table.rank(self.table.symbol(to));
        let key = (u64::from(!last.start) << 32 | u64::from(rank) << 16 | u64::from(to), last.below);
        self.gss.pending.push(Reverse(Pending { key, path: self.gss.paths.len() as u32, cell: cell.0 }));
        self.gss.paths.extend(path.iter().rev().map(|edge| edge.symbol));
        Ok(())
    }

    /// Makes the forest's node for one reduction.
    #[inline]
    fn build(&mut self, pending: Pending, start: u32, since: usize) -> Id {
        let (cell, path) = (Cell(pending.cell), pending.path as usize);
        if self.table.is_silent(cell.production()) {
            return self.gss.paths[path];
        }
        let nulled = self.table.nulled(cell);
        for &symbol in nulled {
            self.empty(symbol);
        }
        let link = self.forest.lists.len();
        self.forest.lists.extend(self.gss.paths[path..][..cell.length()].iter().copied());
        self.forest.lists.extend(nulled.iter().map(|&symbol| self.gss.empties[usize::from(symbol)]));
        self.forest.share(cell.production(), Form::Listed, start..self.position, link, since)
    }

    fn pack(&mut self, earlier: Id, later: Id, start: u32, since: usize) -> Id {
        let link = self.forest.lists.len();
        self.forest.lists.extend([earlier, later]);
        self.forest.share(0, Form::Packed, start..self.position, link, since)
    }

    /// The node of every way for a nonterminal to be empty at this token.
    #[cold]
    fn empty(&mut self, nonterminal: u16) -> Id {
        let (table, at) = (self.table, self.position);
        self.gss.empties.resize(table.ranks.len(), Id::TAKEN);
        // Nonterminals whose empty readings must wait for those of a symbol in one of their productions.
        let mut waiting = Vec::new();
        let mut symbol = nonterminal;
        while self.gss.empties[usize::from(nonterminal)] == Id::TAKEN {
            let mut children = table.empty_productions(symbol).flat_map(|production| table.tail(production));
            if let Some(&child) = children.find(|&&child| self.gss.empties[usize::from(child)] == Id::TAKEN) {
                waiting.push(std::mem::replace(&mut symbol, child));
                continue;
            }
            for production in table.empty_productions(symbol) {
                self.gss.work += 1;
                let link = self.forest.lists.len();
                let children = table.tail(production).iter().map(|&child| self.gss.empties[usize::from(child)]);
                self.forest.lists.extend(children);
                let reading = self.forest.add(production, Form::Listed, at..at, link);
                self.gss.empties[usize::from(symbol)] = match self.gss.empties[usize::from(symbol)] {
                    Id::TAKEN => reading,
                    earlier => self.pack(earlier, reading, at, self.forest.size()),
                };
            }
            let Some(parent) = waiting.pop() else { break };
            symbol = parent;
        }
        self.gss.empties[usize::from(nonterminal)]
    }

    fn shift_all(&mut self, client: &mut impl Client) -> Result<(), GlrError> {
        let position = self.position;
        self.gss.forget_heads();
        for index in 0..self.gss.shifts.len() {
            let (below, to) = self.gss.shifts[index];
            client.observe(Event::Shift { position, from: self.state_of(below), to });
            let head = self.gss.head(to);
            self.gss.connect(head, below, Id::of_token(position), position);
        }
        client.observe(Event::Level { position, heads: self.gss.shifts.len() });
        self.gss.shifts.clear();
        self.position += 1;
        match self.gss.heads[..] {
            [] => Err(GlrError::Syntax(position)),
            [head] => self.rejoin(head, client),
            _ => Ok(()),
        }
    }

    /// Goes back to the plain stack when one head is left. The path from the head down to the first
    /// vertex with several edges becomes entries of the plain stack, and that vertex a vertex entry.
    fn rejoin(&mut self, head: u32, client: &mut impl Client) -> Result<(), GlrError> {
        self.gss.forget_heads();
        let mut chain = std::mem::take(&mut self.gss.chain);
        let mut vertex = head;
        while vertex & ON_STACK == 0 && vertex != 0 {
            let edge = self.last_edge(vertex);
            if edge.next != NONE {
                break;
            }
            chain.push(Entry { state: self.state_of(vertex), start: edge.start, symbol: edge.symbol, mark: 0 });
            vertex = edge.below;
        }
        if vertex & ON_STACK == 0 && vertex != 0 {
            self.vertex_entries.push(self.stack.len());
            self.gss.sizes.push((self.gss.vertices.len(), self.gss.edges.len()));
            self.stack.push(Entry { state: self.state_of(vertex), start: NONE, symbol: Id::TAKEN, mark: vertex });
        } else {
            let top = (vertex & !ON_STACK) as usize;
            self.stack.truncate(top + 1);
            while self.vertex_entries.pop_if(|entry| *entry > top).is_some() {
                self.gss.sizes.pop();
            }
            let (vertices, edges) = self.gss.sizes[self.vertex_entries.len() - 1];
            self.gss.vertices.truncate(vertices);
            self.gss.edges.truncate(edges);
        }
        self.stack.extend(chain.drain(..).rev());
        self.gss.chain = chain;
        if let [_, start_symbol, _] = &mut self.stack[..]
            && start_symbol.state == self.accepting
            && self.vertex_entries.len() == 1
            && start_symbol.symbol.is_node()
            && client.take(&mut self.forest, start_symbol.symbol)?
        {
            (start_symbol.symbol, self.taken_at, self.gss.work) = (Id::TAKEN, self.position, 0);
        }
        // Nothing that was on the graph-structured stack is part of a run, except the token just shifted.
        self.runs_from = self.forest.size().max(1) as u32;
        if self.vertex_entries.last() != Some(&(self.stack.len() - 1))
            && let Some(token) = self.stack.last_mut()
        {
            token.mark = self.forest.size() as u32;
        }
        Ok(())
    }
}
