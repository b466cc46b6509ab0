//! The tables that the engines run on.
//!
//! Each is laid out by terminal or by nonterminal first, so that a parser finds its column once for
//! a token and then indexes it by state alone.

use std::borrow::Cow;

pub const MAX_PRODUCTIONS: usize = (1 << 12) - 1;
pub const MAX_LENGTH: usize = (1 << 6) - 1;
pub const MAX_STATES: usize = u16::MAX as usize - 1;
/// In `gotos`: the state has no edge on this nonterminal.
pub const NO_ROW: u16 = u16::MAX;

/// One cell of the action table: an error, a lone shift, a lone reduction, or a list of choices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(pub u32);

impl Cell {
    pub const ERROR: Cell = Cell(0);
    const SHIFT: u32 = 1;
    const REDUCE: u32 = 2;

    pub fn shift(state: u16) -> Cell {
        Cell(u32::from(state) << 16 | Cell::SHIFT)
    }

    pub fn reduce(production: u16, length: usize, lhs: u16) -> Cell {
        Cell(u32::from(lhs) << 20 | u32::from(production) << 8 | (length as u32) << 2 | Cell::REDUCE)
    }

    /// Offset 0 of `choices` holds the empty list, so that an error is a list too.
    pub fn list(offset: usize) -> Cell {
        Cell((offset as u32) << 2)
    }

    #[inline]
    pub fn is_shift(self) -> bool {
        self.0 & Cell::SHIFT != 0
    }

    #[inline]
    pub fn is_reduce(self) -> bool {
        self.0 & Cell::REDUCE != 0
    }

    /// Whether it reduces by the start production.
    #[inline]
    pub fn accepts(self) -> bool {
        self.is_reduce() && self.production() == 0
    }

    #[inline]
    pub fn target(self) -> u16 {
        (self.0 >> 16) as u16
    }

    #[inline]
    pub fn production(self) -> u16 {
        (self.0 >> 8 & 0xfff) as u16
    }

    /// How many symbols a reduction pops. In a list it may be fewer than the production has: the
    /// rest are then empty.
    #[inline]
    pub fn length(self) -> usize {
        (self.0 >> 2 & 0x3f) as usize
    }

    #[inline]
    pub fn lhs(self) -> u16 {
        (self.0 >> 20) as u16
    }
}

/// A matrix that is stored column by column. Each column is a stretch of `cells`, so the built-in
/// tables can share one array, in which a column that several of them have stands once.
#[derive(Clone, Debug)]
pub struct Matrix<T: Clone + 'static> {
    /// Where each column starts in `cells`.
    pub starts: Cow<'static, [u32]>,
    pub cells: Cow<'static, [T]>,
}

impl<T: Copy> Matrix<T> {
    /// A matrix whose columns follow each other in `cells`.
    pub fn dense(columns: usize, cells: Vec<T>) -> Matrix<T> {
        let height = cells.len() / columns;
        Matrix { starts: (0..columns).map(|column| (column * height) as u32).collect(), cells: cells.into() }
    }

    /// The cells from the start of a column on.
    #[inline(always)]
    pub fn column(&self, column: u16) -> &[T] {
        &self.cells[self.starts[usize::from(column)] as usize..]
    }

    /// Every column, for a matrix of this height.
    pub fn columns(&self, height: usize) -> impl Iterator<Item = &[T]> {
        self.starts.iter().map(move |&start| &self.cells[start as usize..][..height])
    }

    fn has_size(&self, columns: usize, height: usize) -> bool {
        self.starts.len() == columns && self.starts.iter().all(|&start| start as usize + height <= self.cells.len())
    }
}

#[derive(Clone, Debug)]
pub struct Table {
    pub states: usize,
    /// How many rows `chains` has.
    pub rows: usize,
    /// A column for each terminal, with a [`Cell`] for each state.
    pub actions: Matrix<u32>,
    /// Lists of cells, each after its length. Reducing by the start production accepts.
    pub choices: Cow<'static, [u32]>,
    /// A column for each nonterminal, with a row of `chains` for each state. Where the automaton has no
    /// such edge, the cell may hold any row, or [`NO_ROW`].
    pub gotos: Matrix<u16>,
    /// A column for each terminal. A row has the state that a goto leads to, after every silent
    /// reduction that is then the only action on that terminal. Two thirds of C's reductions are silent.
    pub chains: Matrix<u16>,
    /// For each state, the nonterminal that leads to it, or 0.
    pub symbols: Cow<'static, [u16]>,
    /// For each nonterminal, its place in an order where `B` precedes `A` if `A` derives `B` alone.
    pub ranks: Cow<'static, [u16]>,
    /// For each production, how many symbols it has.
    pub lengths: Cow<'static, [u16]>,
    /// For each production, 1 if it is silent.
    pub silent: Cow<'static, [u16]>,
    /// For each production, where `tails` has the nonterminals at its end that can all be empty.
    pub tail_offsets: Cow<'static, [u32]>,
    pub tails: Cow<'static, [u16]>,
    /// Pairs of a left side and a production that can be empty.
    pub empties: Cow<'static, [u16]>,
}

/// The matrices of a [`Table`] as plain slices, which a parser's loop can keep in registers. Every
/// action and goto is read through it, so the validator checks the very code that the loops run.
#[derive(Clone, Copy)]
pub struct Lookup<'a> {
    actions: (&'a [u32], &'a [u32]),
    gotos: (&'a [u32], &'a [u16]),
    chains: (&'a [u32], &'a [u16]),
}

/// What a table says for one terminal as the look-ahead.
#[derive(Clone, Copy)]
pub struct Column<'a> {
    lookup: Lookup<'a>,
    actions: usize,
    chains: usize,
}

impl<'a> Lookup<'a> {
    #[inline(always)]
    pub fn on(self, terminal: u16) -> Column<'a> {
        let start = |starts: &[u32]| starts[usize::from(terminal)] as usize;
        Column { lookup: self, actions: start(self.actions.0), chains: start(self.chains.0) }
    }
}

impl<'a> Column<'a> {
    #[inline(always)]
    fn cell(self, state: u16) -> &'a u32 {
        &self.lookup.actions.1[self.actions + usize::from(state)]
    }

    #[inline(always)]
    pub fn action(self, state: u16) -> Cell {
        Cell(*self.cell(state))
    }

    /// The state that a parser is in after it has pushed `nonterminal` on `state`.
    #[inline(always)]
    pub fn goto(self, state: u16, nonterminal: u16) -> u16 {
        let (starts, gotos) = self.lookup.gotos;
        let row = gotos[starts[usize::from(nonterminal)] as usize + usize::from(state)];
        self.lookup.chains.1[self.chains + usize::from(row)]
    }
}

impl Table {
    #[inline(always)]
    pub fn lookup(&self) -> Lookup<'_> {
        Lookup {
            actions: (&self.actions.starts, &self.actions.cells),
            gotos: (&self.gotos.starts, &self.gotos.cells),
            chains: (&self.chains.starts, &self.chains.cells),
        }
    }

    #[inline]
    pub fn action(&self, state: u16, terminal: u16) -> Cell {
        self.lookup().on(terminal).action(state)
    }

    /// Every action of a cell.
    #[inline(always)]
    pub fn all_actions(&self, state: u16, terminal: u16) -> &[u32] {
        let cell = self.lookup().on(terminal).cell(state);
        if Cell(*cell).is_shift() || Cell(*cell).is_reduce() {
            return std::slice::from_ref(cell);
        }
        let offset = (*cell >> 2) as usize;
        &self.choices[offset + 1..][..self.choices[offset] as usize]
    }

    /// The state that a parser is in after it has pushed `nonterminal` on `state`.
    #[inline]
    pub fn goto(&self, state: u16, nonterminal: u16, lookahead: u16) -> u16 {
        self.lookup().on(lookahead).goto(state, nonterminal)
    }

    /// The symbols at the end of a reduction's production that it takes to be empty.
    #[inline]
    pub fn nulled(&self, reduction: Cell) -> &[u16] {
        let missing = self.length(reduction.production()) - reduction.length();
        if missing == 0 {
            return &[];
        }
        let tail = self.tail(reduction.production());
        &tail[tail.len() - missing..]
    }

    pub fn tail(&self, production: u16) -> &[u16] {
        let index = usize::from(production);
        &self.tails[self.tail_offsets[index] as usize..self.tail_offsets[index + 1] as usize]
    }

    #[inline]
    pub fn length(&self, production: u16) -> usize {
        usize::from(self.lengths[usize::from(production)])
    }

    #[inline]
    pub fn is_silent(&self, production: u16) -> bool {
        self.silent[usize::from(production)] != 0
    }

    /// The nonterminal that leads to a state, or 0.
    #[inline]
    pub fn symbol(&self, state: u16) -> u16 {
        self.symbols[usize::from(state)]
    }

    #[inline]
    pub fn rank(&self, nonterminal: u16) -> u16 {
        self.ranks[usize::from(nonterminal)]
    }

    /// The productions of a nonterminal that can be empty.
    pub fn empty_productions(&self, nonterminal: u16) -> impl Iterator<Item = u16> {
        self.empties.chunks_exact(2).filter(move |pair| pair[0] == nonterminal).map(|pair| pair[1])
    }

    /// Whether [`Table::goto`] has an answer. It means something only if the automaton has the edge.
    pub fn has_goto(&self, state: u16, nonterminal: u16) -> bool {
        self.gotos.column(nonterminal)[usize::from(state)] != NO_ROW
    }

    /// Whether the methods above stay inside the arrays, for a grammar of this size. It is all that
    /// the validator needs to know of the layout.
    pub fn is_in_bounds(&self, terminals: usize, nonterminals: usize, productions: usize) -> bool {
        let has_room = |cell: Cell| {
            let offset = (cell.0 >> 2) as usize;
            let fits = |&length: &u32| (length as usize) < self.choices.len() - offset;
            cell.is_shift() || cell.is_reduce() || self.choices.get(offset).is_some_and(fits)
        };
        self.actions.has_size(terminals, self.states)
            && self.gotos.has_size(nonterminals, self.states)
            && self.chains.has_size(terminals, self.rows)
            && (self.symbols.len(), self.ranks.len()) == (self.states, nonterminals)
            && [self.lengths.len(), self.silent.len()] == [productions; 2]
            && self.tail_offsets.len() == productions + 1
            && self.tail_offsets.is_sorted()
            && self.tail_offsets[productions] as usize <= self.tails.len()
            && self.actions.columns(self.states).flatten().all(|&cell| has_room(Cell(cell)))
            && self.gotos.columns(self.states).flatten().all(|&row| row == NO_ROW || usize::from(row) < self.rows)
    }
}
