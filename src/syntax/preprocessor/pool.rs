//! The handle by which many parses share their files.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use super::cache::Cache;
use crate::syntax::options::{Dialect, Options};
use crate::syntax::source::{Disk, Files};

/// How many caches of other dialects may lie idle before the oldest is dropped.
const IDLE: usize = 4;

/// A source of files, with a memory of the headers that have been read from it.
///
/// Put one in [`Preprocessor::files`](crate::Preprocessor::files) to parse many files of a project: each
/// header is then read and lexed only once for each thread. Clones share the memory, which takes at most
/// 64 MiB for each thread. It does not see a header change or appear, so make a new one after that.
#[derive(Clone)]
pub struct FileCache(Arc<Pool>);

struct Pool {
    files: Box<dyn Files>,
    is_of_disk: bool,
    /// A parse takes a cache for itself, so that reading a token needs no lock.
    idle: Mutex<Vec<Cache>>,
}

impl FileCache {
    /// An empty cache of these files.
    pub fn new(files: impl Files + 'static) -> FileCache {
        let is_of_disk = (&files as &dyn Any).is::<Disk>();
        FileCache(Arc::new(Pool { files: Box::new(files), is_of_disk, idle: Mutex::default() }))
    }

    pub(crate) fn files(&self) -> &dyn Files {
        &*self.0.files
    }

    pub(crate) fn is_of_disk(&self) -> bool {
        self.0.is_of_disk
    }

    pub(super) fn take(&self, options: &Options, dialect: Dialect) -> Cache {
        let mut idle = self.0.idle.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(at) = idle.iter().rposition(|cache| cache.serves(options, dialect)) {
            return idle.remove(at);
        }
        if idle.len() >= IDLE {
            idle.remove(0);
        }
        Cache::new(options, dialect)
    }

    pub(super) fn give_back(&self, cache: Cache) {
        if !cache.is_full() {
            self.0.idle.lock().unwrap_or_else(PoisonError::into_inner).push(cache);
        }
    }
}

/// An empty cache of the [`Disk`].
impl Default for FileCache {
    fn default() -> FileCache {
        FileCache::new(Disk)
    }
}

/// Two are equal if one is a clone of the other.
impl PartialEq for FileCache {
    fn eq(&self, other: &FileCache) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for FileCache {}

impl fmt::Debug for FileCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("FileCache")
    }
}
