//! Writes the tables as binary files, and the Rust that includes them.

use std::collections::HashMap;
use std::path::Path;
use std::{env, fs, io};

use crate::engine::automaton::table::{Cell, Matrix, NO_ROW, Table};

/// The cells of one matrix of every table. Tables of one grammar have nearly all columns in common, and
/// many terminals have the same column of `chains`, so sharing halves the size.
struct Pool {
    cells: Vec<u32>,
    /// The start of each distinct column.
    starts: HashMap<Vec<u32>, u32>,
    /// What most cells hold. A column that starts with it may overlap one that ends with it.
    blank: u32,
}

impl Pool {
    fn new(blank: u32) -> Pool {
        Pool { cells: Vec::new(), starts: HashMap::new(), blank }
    }

    /// Adds the columns of a matrix, and returns where each starts.
    fn add<T: Copy + Into<u32>>(&mut self, matrix: &Matrix<T>, height: usize) -> Vec<u32> {
        let Pool { cells, starts, blank } = self;
        let place = |column: &[T]| {
            *starts.entry(column.iter().map(|&cell| cell.into()).collect()).or_insert_with_key(|column| {
                let facing = column.iter().zip(cells.iter().rev());
                let overlap = facing.take_while(|(first, last)| *first == blank && *last == blank).count();
                cells.extend(&column[overlap..]);
                (cells.len() - height) as u32
            })
        };
        matrix.columns(height).map(place).collect()
    }
}

/// Lays the columns of `gotos` over each other, so that the entries of one fall into the blanks of the others.
/// Nearly all cells are blank, and a parser never asks for a goto that its automaton lacks.
fn interleave(gotos: &Matrix<u16>, height: usize) -> Matrix<u16> {
    let mut cells = Vec::new();
    let place = |column: &[u16]| {
        let entries: Vec<(usize, u16)> = column.iter().copied().enumerate().filter(|entry| entry.1 != NO_ROW).collect();
        let is_free = |at: usize, row: u16| cells.get(at).is_none_or(|&cell| cell == NO_ROW || cell == row);
        let fits = |start: &usize| entries.iter().all(|&(state, row)| is_free(start + state, row));
        let start = (0..cells.len()).find(fits).unwrap_or(cells.len());
        cells.resize(cells.len().max(start + height), NO_ROW);
        entries.iter().for_each(|&(state, row)| cells[start + state] = row);
        start as u32
    };
    let starts = gotos.columns(height).map(place).collect();
    Matrix { starts, cells: cells.into() }
}

pub struct Writer<'a> {
    out: &'a Path,
    actions: Pool,
    gotos: Pool,
    chains: Pool,
}

impl Writer<'_> {
    pub fn new(out: &Path) -> Writer<'_> {
        Writer { out, actions: Pool::new(Cell::ERROR.0), gotos: Pool::new(NO_ROW.into()), chains: Pool::new(0) }
    }

    /// Writes a table's own arrays, and returns the Rust expression that makes the table. The cells of a
    /// packed table are compressed, and shared with no other.
    pub fn table(&mut self, name: &str, table: &Table, is_packed: bool) -> io::Result<String> {
        let mut fields = format!("states: {}, rows: {},", table.states, table.rows);
        let mut own = Writer::new(self.out);
        let pools = if is_packed { &mut own } else { &mut *self };
        // Tables of one automaton have the same gotos, so all of them go into the pool as one column.
        let Matrix { starts, cells } = interleave(&table.gotos, table.states);
        let length = cells.len();
        let offset = pools.gotos.add(&Matrix::dense(1, cells.into_owned()), length)[0];
        let all_starts = [
            pools.actions.add(&table.actions, table.states),
            starts.iter().map(|start| start + offset).collect(),
            pools.chains.add(&table.chains, table.rows),
        ];
        for ((field, bytes), starts) in own.cells().into_iter().zip(all_starts) {
            let starts = self.array(&format!("{name}.{field}"), &starts)?;
            let mut cells = format!("{field}()");
            if is_packed {
                let file = format!("{name}.{field}.lz4");
                fs::write(self.out.join(&file), lz4_flex::compress(&bytes))?;
                cells = format!("packed!({file:?}, {})", bytes.len());
            }
            fields += &format!("{field}: Matrix {{ starts: {starts}, cells: {cells} }},");
        }
        for (field, words) in [("choices", &table.choices), ("tail_offsets", &table.tail_offsets)] {
            fields += &format!("{field}: {},", self.array(&format!("{name}.{field}"), words)?);
        }
        for (field, halves) in [
            ("symbols", &table.symbols),
            ("ranks", &table.ranks),
            ("lengths", &table.lengths),
            ("silent", &table.silent),
            ("tails", &table.tails),
            ("empties", &table.empties),
        ] {
            fields += &format!("{field}: {},", self.array(&format!("{name}.{field}"), halves)?);
        }
        Ok(format!("Table {{ {fields} }}"))
    }

    /// Writes the arrays that the tables share.
    pub fn finish(self) -> io::Result<()> {
        self.cells().into_iter().try_for_each(|(file, bytes)| fs::write(self.out.join(file), bytes))
    }

    /// The name and the bytes of each pool.
    fn cells(&self) -> [(&'static str, Vec<u8>); 3] {
        let halves = |pool: &Pool| -> Vec<u16> { pool.cells.iter().map(|&cell| cell as u16).collect() };
        let (gotos, chains) = (bytes(&halves(&self.gotos)), bytes(&halves(&self.chains)));
        [("actions", bytes(&self.actions.cells)), ("gotos", gotos), ("chains", chains)]
    }

    /// Writes an array, and returns the Rust expression that includes it.
    fn array<T: Copy + Into<u32>>(&self, file: &str, words: &[T]) -> io::Result<String> {
        fs::write(self.out.join(file), bytes(words)).map(|()| format!("words!({file:?})"))
    }
}

/// An array in the target's byte order.
fn bytes<T: Copy + Into<u32>>(words: &[T]) -> Vec<u8> {
    let big_endian = env::var("CARGO_CFG_TARGET_ENDIAN").is_ok_and(|order| order == "big");
    let (width, mut bytes) = (size_of::<T>(), Vec::new());
    for &word in words {
        let (big, little) = (word.into().to_be_bytes(), word.into().to_le_bytes());
        bytes.extend_from_slice(if big_endian { &big[4 - width..] } else { &little[..width] });
    }
    bytes
}
