//! Keeps what a compiler said in a file. No failure here is an error, since it can be asked again.
//!
//! A file is a checksum and then fields, each with its length before it. A list is a field that
//! holds fields. The file is replaced whole, so a reader never sees half of a writer's work.

use std::ffi::OsString;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hasher};
use std::io::{Read, Write};
use std::path::PathBuf;
use std::time::UNIX_EPOCH;

use super::Family;
use super::answers::Answers;
use super::flags::os_string;
use super::program::Program;

/// The number must rise whenever the format, or the way that a compiler is asked, changes.
const VERSION: &str = concat!("cforest ", env!("CARGO_PKG_VERSION"), " profile 1");
const MAX_FILE_BYTES: usize = 1 << 20;

/// All that is known of one compiler with one set of flags.
#[derive(Clone, Debug)]
pub struct Record {
    pub witnesses: Vec<Witness>,
    /// The flags that the compiler took.
    pub flags: Vec<OsString>,
    pub family: Family,
    pub predefined: Vec<u8>,
    pub has_preinclude: bool,
    pub operators: Vec<String>,
    pub folders: Vec<PathBuf>,
    pub sysroot: Option<Vec<u8>>,
    pub answers: Answers,
}

/// A path, with the size and time that it had. A record holds only while these stay the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    path: PathBuf,
    /// It is empty if there was no such file.
    stamp: Vec<u8>,
}

impl Witness {
    pub fn of(path: PathBuf) -> Witness {
        let stamp = path.metadata().map(|file| {
            let time = file.modified().ok().and_then(|time| time.duration_since(UNIX_EPOCH).ok());
            // Some package managers give all files one time, and two versions may have one size.
            #[cfg(unix)]
            let inode = std::os::unix::fs::MetadataExt::ino(&file);
            #[cfg(not(unix))]
            let inode = 0;
            format!("{} {} {inode}", file.len(), time.unwrap_or_default().as_nanos()).into_bytes()
        });
        Witness { path, stamp: stamp.unwrap_or_default() }
    }
}

/// The place in the cache for one compiler with one set of flags.
#[derive(Debug)]
pub struct Entry {
    path: PathBuf,
    key: Vec<u8>,
}

impl Entry {
    pub fn of(program: &Program) -> Option<Entry> {
        let request = &program.request;
        let flags = request.flags.iter().map(|flag| [vec![u8::from(flag.is_optional)], words(&flag.words)].concat());
        let key = list([
            VERSION.into(),
            words(&program.files),
            words(request.command.iter().skip(1)),
            list(flags),
            request.standard.compiler_name().into(),
            words(&request.directory),
            words(request.steering.iter().flat_map(|(name, value)| [name.as_ref(), value.as_os_str()])),
        ]);
        Some(Entry { path: request.cache.as_ref()?.join(format!("{:016x}.profile", checksum(&key))), key })
    }

    /// The record, if it is there, whole and up to date.
    pub fn load(&self) -> Option<Record> {
        // To open a named pipe would block.
        let size = self.path.metadata().ok().filter(|file| file.is_file())?.len();
        let mut bytes = vec![0; usize::try_from(size).ok().filter(|&size| size <= MAX_FILE_BYTES)?];
        File::open(&self.path).ok()?.read_exact(&mut bytes).ok()?;
        let (sum, body) = bytes.split_first_chunk()?;
        if u64::from_le_bytes(*sum) != checksum(body) {
            return None;
        }
        let [key, paths, stamps, flags, traits, predefined, operators, folders, sysroot, answers] =
            fields(body).collect::<Vec<_>>().try_into().ok()?;
        let witnesses: Vec<_> = fields(paths).map(|path| Witness::of(os_string(path).into())).collect();
        if key != self.key || !witnesses.iter().map(|witness| &witness.stamp[..]).eq(fields(stamps)) {
            return None;
        }
        let &[family, has_preinclude] = traits else { return None };
        Some(Record {
            witnesses,
            flags: fields(flags).map(os_string).collect(),
            family: [Family::Gcc, Family::Clang, Family::Other].into_iter().find(|&known| known as u8 == family)?,
            predefined: predefined.into(),
            has_preinclude: has_preinclude != 0,
            operators: fields(operators).map(|name| String::from_utf8_lossy(name).into()).collect(),
            folders: fields(folders).map(|path| os_string(path).into()).collect(),
            sysroot: fields(sysroot).next().map(Into::into),
            answers: Answers(str::from_utf8(answers).ok()?.into()),
        })
    }

    pub fn store(&self, record: &Record) {
        let body = list([
            &self.key[..],
            &words(record.witnesses.iter().map(|witness| &witness.path)),
            &list(record.witnesses.iter().map(|witness| &witness.stamp)),
            &words(&record.flags),
            &[record.family as u8, u8::from(record.has_preinclude)],
            &record.predefined,
            &list(&record.operators),
            &words(&record.folders),
            &list(&record.sysroot),
            record.answers.0.as_bytes(),
        ]);
        let bytes = [&checksum(&body).to_le_bytes()[..], &body].concat();
        if let Some(folder) = self.path.parent()
            && bytes.len() <= MAX_FILE_BYTES
            && fs::create_dir_all(folder).is_ok()
            && let Ok(mut file) = tempfile::NamedTempFile::new_in(folder)
            && file.write_all(&bytes).is_ok()
        {
            _ = file.persist(&self.path);
        }
    }
}

/// The hash may differ between versions of Rust, which costs no more than a missing file does.
fn checksum(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}

fn list(fields: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for field in fields {
        bytes.extend((field.as_ref().len() as u32).to_le_bytes());
        bytes.extend(field.as_ref());
    }
    bytes
}

fn words(words: impl IntoIterator<Item = impl AsRef<std::ffi::OsStr>>) -> Vec<u8> {
    list(words.into_iter().map(|word| word.as_ref().as_encoded_bytes().to_vec()))
}

fn fields(mut list: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::from_fn(move || {
        let (length, rest) = list.split_first_chunk()?;
        let (field, rest) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
        list = rest;
        Some(field)
    })
}
