//! Paths as a person would write them.

use std::path::{Component, Path, PathBuf};

/// The path without `.`, and without `..` but at its start. A `..` after a link leads to the parent of the
/// link's target, so there the result is the folder's real path.
pub fn tidied(path: &Path) -> PathBuf {
    let parts: Vec<Component<'_>> = path.components().collect();
    let after = parts.iter().rposition(|part| *part == Component::ParentDir).map_or(0, |last| last + 1);
    let (head, tail): (PathBuf, PathBuf) = (parts[..after].iter().collect(), parts[after..].iter().collect());
    let plain = path_clean::clean(&head);
    let real = (after > 0).then(|| head.canonicalize().ok()).flatten();
    let head = real.filter(|real| plain.canonicalize().ok().as_ref() != Some(real)).unwrap_or(plain);
    path_clean::clean(head.join(tail))
}
