//! Where files come from.

use std::fs::{self, File};
use std::io::{self, Read};
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::syntax::lexer::PADDING;
use crate::syntax::limits::MAX_BYTES;

/// The files that the built-in preprocessor can read. Give one to [`FileCache::new`](crate::FileCache::new).
///
/// ```
/// use cforest::{Disk, FileCache, Files};
/// use std::{io, path::Path};
///
/// /// One header from memory, and all others from the disk.
/// struct Overlay;
///
/// impl Files for Overlay {
///     fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
///         if path.ends_with("config.h") { Ok(b"#define SIZE 4".into()) } else { Disk.read(path) }
///     }
/// }
///
/// let mut options = cforest::Options::default();
/// options.preprocessor.files = Some(FileCache::new(Overlay));
/// let tree = cforest::parse("#include \"config.h\"\nint a[SIZE];", &options)?;
/// assert_eq!(tree.to_c().to_string(), "int a[4];\n");
/// # Ok::<(), cforest::Error>(())
/// ```
pub trait Files: Send + Sync + RefUnwindSafe {
    /// The bytes of a file. The path is a folder of the search path joined with the name in the directive,
    /// and may have `.` and `..` in it.
    ///
    /// After an error of the kind `NotFound`, `NotADirectory` or `IsADirectory`, the search for a header
    /// goes on. Any other error ends it.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// The same path for all the names of one file, for `#pragma once`. The default takes out `.` and `..`.
    fn canonical(&self, path: &Path) -> PathBuf {
        path_clean::clean(path)
    }

    /// When a file was last changed, for `__TIMESTAMP__`. By default that is not known.
    fn modified(&self, _path: &Path) -> Option<SystemTime> {
        None
    }
}

/// The regular files of the file system.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        // Opening a named pipe would wait for a writer, and a device may have no end.
        match fs::metadata(path)? {
            metadata if metadata.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            metadata if metadata.is_file() => read_bounded(path, metadata.len()),
            _ => Err(io::Error::other("it is not a regular file")),
        }
    }

    fn canonical(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.into())
    }

    fn modified(&self, path: &Path) -> Option<SystemTime> {
        fs::metadata(path).ok()?.modified().ok()
    }
}

/// Reads any kind of file that claims to have `length` bytes. Past [`MAX_BYTES`] the error is of the
/// kind `FileTooLarge`.
pub fn read_bounded(path: &Path, length: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if length <= MAX_BYTES as u64 {
        bytes.reserve_exact(length as usize + PADDING);
        File::open(path)?.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    }
    if length.max(bytes.len() as u64) > MAX_BYTES as u64 { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(bytes) }
}
