//! Finds a header in a folder of sources, for a project whose include path is not known.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::{env, fmt, fs};

use hashbrown::HashMap;

/// The names of folders for one architecture or system each. The first of a row is Rust's name for it.
const PLATFORMS: &[&str] = &[
    "x86_64 x86 amd64 x64 i386 i686",
    "aarch64 arm64",
    "arm arm32",
    "riscv64 riscv",
    "powerpc64 powerpc ppc ppc64",
    "s390x s390",
    "mips mips64",
    "sparc64 sparc",
    "loongarch64 loongarch",
    "windows win32 win64 win msvc mingw",
    "macos darwin",
    "freebsd",
    "solaris",
    "vms",
    "os400",
    "os2",
    "msdos",
];

/// A folder whose files serve as headers under [`Options::infer_types`](crate::Options::infer_types), where
/// the search path has none of that name. It is listed once, when the first header is missed, and its
/// clones share that list.
///
/// ```no_run
/// let mut options = cforest::Options::default();
/// options.infer_types = true;
/// options.preprocessor.checkout = Some(cforest::Checkout::new("linux"));
/// let tree = cforest::parse_file("linux/kernel/fork.c", &options)?;
/// println!("{:?}", tree.include_folders());
/// # Ok::<(), cforest::Error>(())
/// ```
#[derive(Clone)]
pub struct Checkout(Arc<Listed>);

struct Listed {
    folder: PathBuf,
    /// By the name of a file, the folders that have one: each from the checkout on, with `/` after each part.
    index: OnceLock<HashMap<Box<str>, Vec<Arc<str>>>>,
}

/// A header of a checkout.
pub struct Candidate {
    pub path: PathBuf,
    /// The folder in which the part of the name that matched starts.
    pub folder: PathBuf,
}

impl Checkout {
    /// The checkout in a folder of the disk. Hidden folders and links that lead out of it are left out.
    pub fn new(folder: impl Into<PathBuf>) -> Checkout {
        Checkout(Arc::new(Listed { folder: folder.into(), index: OnceLock::new() }))
    }

    /// The files that an `#include` of `name` in the file `includer` may mean, the likeliest first. `main` is
    /// the file that is being parsed.
    pub(crate) fn find(&self, name: &str, includer: &str, main: &str) -> Vec<Candidate> {
        let Listed { folder: root, index } = &*self.0;
        let mut wanted: Vec<&str> = name.rsplit(['/', '\\']).filter(|part| !matches!(*part, "" | ".")).collect();
        wanted.truncate(wanted.iter().position(|part| *part == "..").unwrap_or(wanted.len()));
        let Some((&file, wanted)) = wanted.split_first() else { return Vec::new() };
        let Some(folders) = index.get_or_init(|| list(root)).get(file) else { return Vec::new() };
        let inside =
            |path: &'_ str| Path::new(path).strip_prefix(root).ok().and_then(Path::to_str).unwrap_or("").to_owned();
        let (includer, main) = (inside(includer), inside(main));
        let own: Vec<&str> = platforms(&main).collect();
        let is_own = |platform: &str| match own[..] {
            [] => [env::consts::ARCH, env::consts::OS].contains(&platform),
            _ => own.contains(&platform) || platform == env::consts::OS,
        };
        let tail = |folder: &str| {
            let is_same = |(part, wanted): &(&str, &&str)| part.strip_suffix("-generic").unwrap_or(part) == **wanted;
            folder.rsplit('/').skip(1).zip(wanted).take_while(is_same).count()
        };
        let is_foreign = |folder: &str| !platforms(folder).all(is_own);
        let has_one_for_each = folders.iter().any(|folder| is_foreign(folder));
        let mut ranked: Vec<&Arc<str>> = folders.iter().collect();
        ranked.sort_by_cached_key(|&folder| {
            let shared = folder.split_terminator('/').zip(includer.split('/')).take_while(|(a, b)| a == b).count();
            let is_for_host = has_one_for_each && platforms(folder).next().is_some();
            let depth = folder.matches('/').count();
            (Reverse(tail(folder)), is_foreign(folder), !is_for_host, Reverse(shared), depth, folder.clone())
        });
        let candidate = |folder: &Arc<str>| {
            let whole = root.join(folder.trim_end_matches('/'));
            let start = whole.components().take(whole.components().count() - tail(folder)).collect();
            Candidate { path: whole.join(file), folder: start }
        };
        ranked.into_iter().map(candidate).collect()
    }
}

/// The architectures and systems that the folders of a path are for. Each folder in `arch` is for one.
fn platforms(path: &str) -> impl Iterator<Item = &str> {
    let folders = path.rsplit_once('/').map_or("", |(folders, _)| folders).split('/');
    folders.clone().zip(std::iter::once("").chain(folders)).filter_map(|(folder, above)| {
        let row = PLATFORMS.iter().find(|row| row.contains(folder) && row.split(' ').any(|name| name == folder));
        row.and_then(|row| row.split(' ').next()).or(Some(folder).filter(|_| above == "arch"))
    })
}

fn list(root: &Path) -> HashMap<Box<str>, Vec<Arc<str>>> {
    let (mut index, mut pending) = (HashMap::<Box<str>, Vec<Arc<str>>>::new(), vec![Arc::<str>::from("")]);
    let real_root = fs::canonicalize(root).unwrap_or_else(|_| root.into());
    let stays_inside =
        |link: &Path| fs::canonicalize(link).is_ok_and(|real| real.starts_with(&real_root) && real.is_file());
    while let Some(folder) = pending.pop() {
        for entry in fs::read_dir(root.join(&*folder)).into_iter().flatten().flatten() {
            let (Ok(name), Ok(kind)) = (entry.file_name().into_string(), entry.file_type()) else { continue };
            if kind.is_dir() && !name.starts_with('.') {
                pending.push(format!("{folder}{name}/").into());
            } else if kind.is_file() || kind.is_symlink() && stays_inside(&entry.path()) {
                index.entry(name.into()).or_default().push(folder.clone());
            }
        }
    }
    index
}

impl PartialEq for Checkout {
    fn eq(&self, other: &Checkout) -> bool {
        self.0.folder == other.0.folder
    }
}

impl Eq for Checkout {}

impl fmt::Debug for Checkout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Checkout({:?})", self.0.folder)
    }
}
