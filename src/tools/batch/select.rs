//! Finds the files that a command is to read.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use ignore::gitignore::{Gitignore, GitignoreBuilder};

use super::database::{self, Listed, tidied};
use super::listing::{Detail, Entry, Listing, path_of};
use crate::tools::language::has_cxx_suffix;

/// No system has longer paths, so a list with a longer line is no list.
const MAX_PATH_BYTES: u64 = 1 << 16;

/// Which files to read.
#[derive(Clone, Debug, Default)]
pub struct Files {
    /// Files, folders of `.c` and `.i` files, or `-` for standard input.
    pub paths: Vec<PathBuf>,
    /// A file that lists more paths, one a line, or `-` for standard input.
    pub files_from: Option<PathBuf>,
    /// Whether the paths in that list end with NUL instead.
    pub null: bool,
    /// A `compile_commands.json` or its folder. It gives flags, and the files too if no others are named.
    pub database: Option<PathBuf>,
    /// Globs for the files to take, in place of `*.c` and `*.i`.
    pub glob: Vec<String>,
    /// Globs for the files and folders to leave out.
    pub exclude: Vec<String>,
    /// Whether to take hidden files too, and those that `.gitignore` or `.ignore` names.
    pub no_ignore: bool,
    /// Whether a folder or a database yields its files of C++, and not those of C.
    pub is_cxx: bool,
}

pub(super) fn nothing_found(remarks: &[String]) -> io::Error {
    io::Error::other(format!(
        "no C file was found; {}. With --std gnu++03, only C++ is looked for",
        remarks.first().map_or("see --glob and --no-ignore", |remark| remark)
    ))
}

impl Files {
    pub(super) fn list(&self) -> io::Result<Listing> {
        if self.paths.iter().chain(&self.files_from).filter(|path| *path == Path::new("-")).count() > 1 {
            return Err(io::Error::other("standard input can be read only once, but `-` is given twice"));
        }
        let mut search = Search { files: self, listing: Listing::default(), rank: 0, flags: HashMap::new() };
        let globs = self.globs(Path::new(""))?;
        if let Some(place) = &self.database {
            let is_alone = self.paths.is_empty() && self.files_from.is_none();
            let wants =
                |is_cxx: bool, file: &Path| is_cxx == self.is_cxx || is_cxx && !is_alone && has_cxx_suffix(file);
            database::read(place, wants, |file, listed| {
                let detail = match listed {
                    _ if is_alone && !globs.admit(&file) => return Ok(()),
                    Listed::Read(flags) => Detail::Flags(flags.into()),
                    Listed::Unreadable(why) => Detail::Problem(why),
                    Listed::Other(_) if !is_alone => return Ok(()),
                    Listed::Other(language) => {
                        *search.listing.skipped.entry(language).or_default() += 1;
                        return Ok(());
                    }
                };
                if is_alone {
                    search.rank += 1;
                    return search.add(file, detail);
                }
                search.flags.entry(fs::canonicalize(&file).unwrap_or(file)).or_insert(detail);
                Ok(())
            })?;
        }
        self.paths.iter().try_for_each(|path| search.add_named(path.clone()))?;
        if let Some(list) = &self.files_from {
            self.read_list(list, |path| if globs.admit(&path) { search.add_named(path) } else { Ok(()) })
                .map_err(|error| io::Error::other(format!("cannot read the list `{}`: {error}", list.display())))?;
        }
        Ok(search.listing)
    }

    fn read_list(&self, list: &Path, mut take: impl FnMut(PathBuf) -> io::Result<()>) -> io::Result<()> {
        let mut input: Box<dyn BufRead> = if list == Path::new("-") {
            Box::new(io::stdin().lock())
        } else {
            Box::new(BufReader::new(File::open(list)?))
        };
        let end = if self.null { 0 } else { b'\n' };
        loop {
            let mut line = Vec::new();
            match io::Read::take(&mut input, MAX_PATH_BYTES).read_until(end, &mut line)? as u64 {
                0 => return Ok(()),
                _ if !self.null && line.contains(&0) => return Err(io::Error::other("it has NUL bytes; pass --null")),
                MAX_PATH_BYTES => {
                    return Err(io::Error::other(format!("a path is past the limit of {MAX_PATH_BYTES} bytes")));
                }
                _ => {}
            }
            line.pop_if(|last| *last == end);
            line.pop_if(|last| *last == b'\r' && !self.null);
            match &line[..] {
                b"" => {}
                b"-" => take("./-".into())?,
                _ => take(path_of(line))?,
            }
        }
    }

    /// A glob with a `/` before its end starts at `root`, as in a `.gitignore` there.
    fn globs(&self, root: &Path) -> io::Result<Globs> {
        let build = |globs: &[String]| {
            let mut builder = GitignoreBuilder::new(root);
            globs.iter().try_for_each(|glob| builder.add_line(None, glob).map(drop))?;
            builder.build()
        };
        let build = |globs: &[String]| (!globs.is_empty()).then(|| build(globs)).transpose().map_err(io::Error::other);
        Ok(Globs { wanted: build(&self.glob)?, unwanted: build(&self.exclude)?, is_cxx: self.is_cxx })
    }
}

#[derive(Clone)]
struct Globs {
    wanted: Option<Gitignore>,
    unwanted: Option<Gitignore>,
    is_cxx: bool,
}

impl Globs {
    /// For a path from a list or a database, whose globs start at the current folder.
    fn admit(&self, path: &Path) -> bool {
        let matches = |globs: &Gitignore| {
            let path = &*tidied(path);
            let path = std::env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok()).unwrap_or(path);
            path.ancestors().any(|part| globs.matched(part, part != path).is_ignore())
        };
        self.wanted.as_ref().is_none_or(|globs| matches(globs) || path.is_dir())
            && !self.unwanted.as_ref().is_some_and(matches)
    }

    /// For a file in a folder.
    fn wants(&self, path: &Path) -> bool {
        match &self.wanted {
            Some(globs) => globs.matched(path, false).is_ignore(),
            // As with C, a header is read where a file includes it.
            None if self.is_cxx => has_cxx_suffix(path) && path.extension().is_some_and(|suffix| suffix != "hpp"),
            None => path.extension().is_some_and(|extension| extension == "c" || extension == "i"),
        }
    }

    fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        self.unwanted.as_ref().is_some_and(|globs| globs.matched(path, is_folder).is_ignore())
    }
}

struct Search<'a> {
    files: &'a Files,
    listing: Listing,
    rank: u64,
    /// The database by canonical path, where it only supplies flags.
    flags: HashMap<PathBuf, Detail>,
}

impl Search<'_> {
    fn add(&mut self, path: PathBuf, detail: Detail) -> io::Result<()> {
        self.listing.push(Entry { rank: self.rank, path, detail })
    }

    fn add_file(&mut self, path: PathBuf) -> io::Result<()> {
        let canonical = (!self.flags.is_empty()).then(|| fs::canonicalize(&path).ok()).flatten();
        let detail = canonical.and_then(|canonical| self.flags.get(&canonical).cloned());
        self.listing.unlisted += u64::from(self.files.database.is_some() && detail.is_none());
        self.add(path, detail.unwrap_or(Detail::None))
    }

    fn add_named(&mut self, path: PathBuf) -> io::Result<()> {
        self.rank += 1;
        if path != Path::new("-") && path.is_dir() { self.add_folder(&path) } else { self.add_file(path) }
    }

    fn add_folder(&mut self, folder: &Path) -> io::Result<()> {
        self.listing.folders.push(folder.into());
        let globs = self.files.globs(folder)?;
        let mut walk = WalkBuilder::new(folder);
        walk.follow_links(true).standard_filters(!self.files.no_ignore);
        // A user's own list of ignored names would make shards on two machines differ.
        walk.git_global(false);
        let is_in_repository =
            fs::canonicalize(folder).is_ok_and(|at| at.ancestors().any(|up| up.join(".git").exists()));
        if !is_in_repository {
            walk.parents(false).require_git(false);
        }
        let filter = globs.clone();
        walk.filter_entry(move |entry| !filter.excludes(entry.path(), is_folder(entry)));
        for found in walk.build() {
            match found {
                Ok(entry) if !is_folder(&entry) && globs.wants(entry.path()) => self.add_file(entry.into_path())?,
                Ok(_) => {}
                Err(error) => {
                    let (path, why) = explained(&error, folder);
                    // A broken link matters only if it has the name of a file that is wanted.
                    let matters =
                        why.filter(|_| (path.is_dir() || globs.wants(path)) && !globs.excludes(path, path.is_dir()));
                    matters.map_or(Ok(()), |why| self.add(path.into(), Detail::Problem(why)))?;
                }
            }
        }
        Ok(())
    }
}

fn is_folder(entry: &ignore::DirEntry) -> bool {
    entry.file_type().is_some_and(|kind| kind.is_dir())
}

/// Where a walk met an error, and what it is. A bad line in a `.gitignore` is none of ours.
fn explained<'a>(error: &'a ignore::Error, at: &'a Path) -> (&'a Path, Option<String>) {
    match error {
        ignore::Error::WithPath { path, err } => explained(err, path),
        ignore::Error::WithDepth { err, .. } => explained(err, at),
        ignore::Error::Loop { ancestor, child } => {
            (child, Some(format!("it is a link that loops back to `{}`", ancestor.display())))
        }
        ignore::Error::Io(error) => {
            let cause = std::error::Error::source(error).map_or(error.to_string(), ToString::to_string);
            (at, Some(cause))
        }
        _ => (at, None),
    }
}
