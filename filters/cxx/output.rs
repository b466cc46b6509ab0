//! What a reading leaves behind: the nodes of its tree, and marks for the rules that compare readings.
//!
//! They are lists that are linked backwards and never change. So each reading of a packed node has a list of its
//! own, and the list of a node that two readings share is made once.

use super::removal::Reason;
use super::symbols::Kinds;
use crate::cxx::tree::NodeKind;
use crate::syntax::tree::Role;

#[derive(Clone, Copy, Debug)]
pub enum Record {
    Node {
        kind: NodeKind,
        start: u32,
        end: u32,
    },
    Name {
        kind: NodeKind,
        role: Role,
        token: u32,
        declaration: u32,
    },
    /// The `}` of a namespace or of a linkage specification.
    Close(u32),
    /// The reading gives way to any other that lacks this mark.
    Yields(Reason, u32),
    /// Lookup left the kind of the name at a token open, and the reading takes it for one of these.
    Assumes(Kinds, u32),
    /// By its index among the undecided ambiguities of the piece.
    Undecided(u32),
    /// By its index among the choices of the piece, which are kept only for an explanation.
    Choice(u32),
    /// The records of another list stand here.
    Splice(List),
}

/// A list of records, by its last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct List(u32);

#[derive(Default)]
pub struct Output {
    /// Each record with the list before it. The list `n` ends with the record `n - 1`.
    records: Vec<(Record, List)>,
    /// The list of the reading under way.
    pub list: List,
}

impl Output {
    #[inline]
    pub fn push(&mut self, record: Record) {
        self.records.push((record, self.list));
        self.list = List(self.records.len() as u32);
    }

    pub fn node(&mut self, kind: NodeKind, start: u32, end: u32) {
        self.push(Record::Node { kind, start, end });
    }

    /// Leaves room for records that are made later, and returns that place.
    pub fn reserve(&mut self) -> List {
        self.push(Record::Splice(List::default()));
        self.list
    }

    pub fn fill(&mut self, place: List, list: List) {
        self.records[place.0 as usize - 1].0 = Record::Splice(list);
    }

    /// The records of a list, the last first, with those of the lists that are spliced into it.
    pub fn backwards(&self, mut list: List) -> impl Iterator<Item = Record> {
        let mut waiting = Vec::new();
        std::iter::from_fn(move || {
            loop {
                let Some(index) = list.0.checked_sub(1) else {
                    list = waiting.pop()?;
                    continue;
                };
                let (record, before) = self.records[index as usize];
                list = before;
                match record {
                    Record::Splice(inner) => waiting.push(std::mem::replace(&mut list, inner)),
                    _ => return Some(record),
                }
            }
        })
    }

    pub fn clear(&mut self) {
        self.records.clear();
        self.list = List::default();
    }
}
