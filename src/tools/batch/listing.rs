//! The files of a run, in order, in memory that does not grow with their number.
//!
//! A folder gives its names in any order and may have millions, so this is an external merge sort:
//! sorted chunks go to a temporary file, and reading merges them.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::database::Flags;
use super::record::counted;

const ENTRIES_A_CHUNK: usize = 4096;
const BUFFER_BYTES: usize = 2048;

/// Entries are sorted by `rank`, then by path.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    /// The files of one folder share it.
    pub rank: u64,
    pub path: PathBuf,
    pub detail: Detail,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Detail {
    None,
    /// What a compilation database says of the file.
    Flags(Box<Flags>),
    /// Why the search could not go on here.
    Problem(String),
}

#[derive(Default)]
pub struct Listing {
    /// The folders that were searched.
    pub folders: Vec<PathBuf>,
    /// For each language other than C, how many entries of the database are in it.
    pub skipped: BTreeMap<&'static str, u64>,
    /// How many files were named beside a database that has no entry for them as C.
    pub unlisted: u64,
    recent: Vec<Entry>,
    spilled: Option<File>,
    /// Where each chunk ends in `spilled`.
    ends: Vec<u64>,
}

type Entries<'a> = Box<dyn Iterator<Item = io::Result<Entry>> + Send + 'a>;

impl Listing {
    /// A sentence for each way in which the files are not those of the database.
    pub fn remarks(&self) -> Vec<String> {
        let languages: Vec<String> = self.skipped.iter().map(|(name, count)| format!("{count} in {name}")).collect();
        let total: u64 = self.skipped.values().sum();
        let entries = if total == 1 { "entry of the database was" } else { "entries of the database were" };
        let skipped = (total > 0).then(|| format!("{total} {entries} skipped: {}", languages.join(", ")));
        let unlisted =
            (self.unlisted > 0).then(|| format!("{} had no entry in the database", counted(self.unlisted, "file")));
        skipped.into_iter().chain(unlisted).collect()
    }

    pub fn push(&mut self, entry: Entry) -> io::Result<()> {
        self.recent.push(entry);
        if self.recent.len() < ENTRIES_A_CHUNK {
            return Ok(());
        }
        let file = match &mut self.spilled {
            Some(file) => file,
            none => none.insert(temporary_file()?),
        };
        self.recent.sort_unstable();
        let mut out = BufWriter::new(file);
        self.recent.drain(..).try_for_each(|entry| entry.write(&mut out))?;
        self.ends.push(out.stream_position()?);
        Ok(())
    }

    /// Every entry, in order. Nothing may be pushed afterwards.
    pub fn entries(&mut self) -> io::Result<impl Iterator<Item = io::Result<Entry>> + Send> {
        self.recent.sort_unstable();
        let mut sources: Vec<Entries<'_>> = vec![Box::new(self.recent.iter().cloned().map(Ok))];
        if let Some(file) = &self.spilled {
            for (&at, &end) in [0].iter().chain(&self.ends).zip(&self.ends) {
                let mut chunk = BufReader::with_capacity(BUFFER_BYTES, Cursor { file, at }.take(end - at));
                sources.push(Box::new(std::iter::from_fn(move || Entry::read(&mut chunk).transpose())));
            }
        }
        let mut heads = BinaryHeap::new();
        for (index, source) in sources.iter_mut().enumerate() {
            heads.extend(source.next().transpose()?.map(|entry| Reverse((entry, index))));
        }
        Ok(std::iter::from_fn(move || {
            let Reverse((entry, index)) = heads.pop()?;
            Some(sources[index].next().transpose().map(|next| {
                heads.extend(next.map(|next| Reverse((next, index))));
                entry
            }))
        }))
    }
}

pub fn temporary_file() -> io::Result<File> {
    tempfile::tempfile()
        .map_err(|error| io::Error::other(format!("cannot make a temporary file: {error}; set $TMPDIR")))
}

impl Entry {
    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(&self.rank.to_le_bytes())?;
        for field in [self.path.as_os_str().as_encoded_bytes(), &serde_json::to_vec(&self.detail)?] {
            out.write_all(&(field.len() as u64).to_le_bytes())?;
            out.write_all(field)?;
        }
        Ok(())
    }

    fn read(from: &mut impl BufRead) -> io::Result<Option<Entry>> {
        fn number(from: &mut impl Read) -> io::Result<u64> {
            let mut bytes = [0; 8];
            from.read_exact(&mut bytes).map(|()| u64::from_le_bytes(bytes))
        }
        fn field(from: &mut impl Read) -> io::Result<Vec<u8>> {
            let mut bytes = vec![0; number(from)? as usize];
            from.read_exact(&mut bytes).map(|()| bytes)
        }
        if from.fill_buf()?.is_empty() {
            return Ok(None);
        }
        let (rank, path) = (number(from)?, path_of(field(from)?));
        Ok(Some(Entry { rank, path, detail: serde_json::from_slice(&field(from)?)? }))
    }
}

#[cfg(unix)]
pub fn path_of(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

#[cfg(not(unix))]
pub fn path_of(bytes: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&bytes).into_owned().into()
}

/// One of several places of reading in a file.
struct Cursor<'a> {
    file: &'a File,
    at: u64,
}

impl Read for Cursor<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file.seek(SeekFrom::Start(self.at))?;
        self.file.read(buffer).inspect(|&count| self.at += count as u64)
    }
}

#[cfg(test)]
#[path = "../../../tests/internal/batch/listing.rs"]
mod tests;
