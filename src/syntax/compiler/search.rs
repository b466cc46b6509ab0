//! Puts the folders that are searched for headers in gcc's order, and removes duplicates as it does.

use std::collections::HashSet;
use std::env;
use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};

use super::flags::{Chain, Flags, os_string};
use super::{BUILT_IN_FOLDER, Environment, Family, Profile};

/// A folder that is searched for headers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Folder {
    /// The path as it appears in `__FILE__`. It may be relative, and need not exist.
    pub path: PathBuf,
    pub is_system: bool,
}

/// What is equal for all spellings of one folder.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Identity {
    #[cfg(unix)]
    Inode(u64, u64),
    Path(PathBuf),
}

/// The search path, and the index in it at which the search for `<...>` starts.
pub fn path(
    flags: &Flags,
    profile: &Profile,
    environment: &Environment,
    is_cxx: bool,
    directory: Option<&Path>,
) -> (Vec<Folder>, usize) {
    let system_path = if is_cxx { &environment.cplus_include_path } else { &environment.c_include_path };
    if flags.folders.is_empty() && environment.cpath.is_empty() && system_path.is_empty() {
        return (profile.folders.iter().map(|path| Folder { path: path.clone(), is_system: true }).collect(), 0);
    }
    let sysroot = flags.sysroot().or(profile.sysroot.as_deref());
    let chain = |wanted: Chain, variable: &OsStr| {
        let named = flags.folders.iter().filter(|(chain, path)| *chain == wanted && !path.is_empty());
        let named = named.map(|(_, path)| spelled(path, sysroot, profile.family));
        let shortens = profile.family == Family::Gcc && matches!(wanted, Chain::System | Chain::After);
        let paths = named.chain(listed(variable)).map(|path| if shortens { shortened(path) } else { path });
        paths.map(|path| (identity(&path, directory), path)).collect::<Vec<_>>()
    };
    let identities =
        profile.identities.get_or_init(|| profile.folders.iter().map(|path| identity(path, directory)).collect());

    let mut system = chain(Chain::System, system_path);
    system.extend(identities.iter().cloned().zip(profile.folders.iter().cloned()));
    system.extend(chain(Chain::After, OsStr::new("")));
    let mut seen = HashSet::new();
    system.retain(|(identity, _)| seen.insert(identity.clone()));

    // A system folder keeps its place and its nature, even if `-I` or `-iquote` names it too.
    let without_duplicates = |mut chain: Vec<(Identity, PathBuf)>| {
        let mut earlier = HashSet::new();
        chain.retain(|(identity, _)| !seen.contains(identity) && earlier.insert(identity.clone()));
        chain
    };
    let angled = without_duplicates(chain(Chain::Angled, &environment.cpath));
    let mut quote = without_duplicates(chain(Chain::Quote, OsStr::new("")));
    quote.pop_if(|last| angled.first().is_some_and(|first| first.0 == last.0));

    let first_angled = quote.len();
    let own = quote.into_iter().chain(angled).map(|(_, path)| Folder { path, is_system: false });
    (own.chain(system.into_iter().map(|(_, path)| Folder { path, is_system: true })).collect(), first_angled)
}

/// The folders in a variable such as `CPATH`, where an empty element means the current folder.
fn listed(variable: &OsStr) -> impl Iterator<Item = PathBuf> {
    let paths = env::split_paths(variable).filter(|_| !variable.is_empty());
    paths.map(|path| if path.as_os_str().is_empty() { ".".into() } else { path })
}

fn spelled(path: &[u8], sysroot: Option<&[u8]>, family: Family) -> PathBuf {
    let mut path = match (sysroot, path.strip_prefix(b"=").or(path.strip_prefix(b"$SYSROOT"))) {
        (Some(sysroot), Some(rest)) => [sysroot, rest].concat(),
        _ => path.to_vec(),
    };
    // Clang drops the slashes at the end of a folder's name, and gcc keeps them.
    while family == Family::Clang && path.len() > 1 && path.ends_with(b"/") {
        path.pop();
    }
    os_string(&path).into()
}

/// Gcc names a system header by its real path if that is shorter, as it is for `/opt/bin/../include`.
pub fn shortened(path: PathBuf) -> PathBuf {
    let may_shrink = path.is_absolute() && path.components().any(|part| part == Component::ParentDir);
    let real = may_shrink.then(|| path.canonicalize().ok()).flatten();
    real.filter(|real| real.as_os_str().len() < path.as_os_str().len()).unwrap_or(path)
}

/// A folder that is not on disk may hold files from memory, and is known by its path alone.
fn identity(path: &Path, directory: Option<&Path>) -> Identity {
    if path == Path::new(BUILT_IN_FOLDER) {
        return Identity::Path(path.into());
    }
    let path = directory.unwrap_or(Path::new("")).join(path);
    #[cfg(unix)]
    let on_disk = {
        use std::os::unix::fs::MetadataExt;
        path.metadata().map(|folder| Identity::Inode(folder.dev(), folder.ino()))
    };
    #[cfg(not(unix))]
    let on_disk = path.canonicalize().map(Identity::Path);
    on_disk.unwrap_or_else(|_| Identity::Path(path.components().filter(|part| *part != Component::CurDir).collect()))
}
