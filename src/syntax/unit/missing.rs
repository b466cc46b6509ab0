//! Lets another preprocessor go without the headers that cannot be found: each gets an empty stand-in.

use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};

use crate::syntax::process::Scratch;

/// How many times the name of a header may start with `../`.
const MAX_CLIMB: usize = 16;

#[derive(Default)]
pub struct StandIns {
    scratch: Option<Scratch>,
    pub names: Vec<String>,
}

impl StandIns {
    /// The folder to search last. It lies deep, so that `../config.h` stays in the scratch folder.
    pub fn folder(&self) -> Option<PathBuf> {
        Some(self.scratch.as_ref()?.path().join("d/".repeat(MAX_CLIMB)))
    }

    pub fn add(&mut self, name: &str) -> io::Result<()> {
        if self.scratch.is_none() {
            self.scratch = Some(Scratch::new()?);
        }
        self.names.push(name.into());
        let climbs = Path::new(name).components().filter(|part| *part == Component::ParentDir).count();
        let is_inside =
            Path::new(name).components().all(|part| !matches!(part, Component::RootDir | Component::Prefix(_)));
        let Some(path) = self.folder().map(|folder| folder.join(name)).filter(|_| is_inside && climbs <= MAX_CLIMB)
        else {
            return Ok(());
        };
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        fs::write(path, "")
    }

    /// The text without its `#include` lines for headers with an absolute path, which can have no
    /// stand-in. There is none if it has no such line.
    pub fn without_absolute(&self, text: &[u8]) -> Option<Vec<u8>> {
        let absolute: Vec<&String> = self.names.iter().filter(|name| Path::new(name).has_root()).collect();
        let is_skipped = |line: &[u8]| {
            let quoted = line.split(|byte| b"<>\"".contains(byte)).nth(1);
            line.trim_ascii_start().starts_with(b"#") && absolute.iter().any(|name| quoted == Some(name.as_bytes()))
        };
        let lines = text.split_inclusive(|&byte| byte == b'\n');
        (!absolute.is_empty())
            .then(|| lines.flat_map(|line| if is_skipped(line) { b"\n" } else { line }).copied().collect())
    }
}

/// The header that gcc, clang or tcc says that it cannot find.
pub fn header(stderr: &[u8]) -> Option<String> {
    String::from_utf8_lossy(stderr).lines().find_map(|line| {
        let said = line.split_once(" error: ")?.1;
        let name = said.strip_suffix(": No such file or directory").or_else(|| {
            let quoted = said.strip_prefix('\'').or(said.strip_prefix("include file '"))?;
            Some(quoted.split_once("' file not found").or(quoted.split_once("' not found"))?.0)
        });
        name.map(String::from)
    })
}
