//! Writes generated programs to a folder.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use super::generate;
use crate::syntax::standard::Standard;

/// Writes the first `count` programs of a seed to a folder, as `SEED-NUMBER.c`. No file is overwritten.
pub fn write_programs(folder: &Path, seed: u64, count: u64, standard: Standard, near_miss: bool) -> io::Result<()> {
    let unwritable =
        |path: &Path, error: io::Error| io::Error::other(format!("cannot write `{}`: {error}", path.display()));
    fs::create_dir_all(folder).map_err(|error| unwritable(folder, error))?;
    for index in 1..=count {
        let path = folder.join(format!("{seed}-{index:04}{}.c", if near_miss { "-miss" } else { "" }));
        write_new(&path, &generate(seed, index, standard, near_miss)).map_err(|error| unwritable(&path, error))?;
    }
    Ok(())
}

/// A file that already has this very text is left alone, so that a command can be repeated.
fn write_new(path: &Path, text: &str) -> io::Result<()> {
    let is_same = || {
        fs::metadata(path).is_ok_and(|file| file.len() == text.len() as u64)
            && fs::read(path).is_ok_and(|old| old == text.as_bytes())
    };
    match File::create_new(path) {
        Ok(mut file) => file.write_all(text.as_bytes()),
        Err(error) if error.kind() != io::ErrorKind::AlreadyExists => Err(error),
        Err(_) if is_same() => Ok(()),
        Err(_) => Err(io::Error::other("another file has that name; choose another --out")),
    }
}
