//! Holds the source to its layout. A layer imports only from itself and from those before it in
//! [`LAYERS`]. The binary is a crate of its own, so the compiler keeps the library from importing it.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&str; 5] = ["engine", "syntax", "c", "cxx", "tools"];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(path)).unwrap()
}

/// What a folder holds, without hidden files. All paths start at the root of the package.
fn entries(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let names = fs::read_dir(root().join(&folder)).unwrap().map(|entry| entry.unwrap().file_name());
    names.filter(|name| !name.to_string_lossy().starts_with('.')).map(|name| folder.as_ref().join(name)).collect()
}

fn files(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let below = |path: PathBuf| if root().join(&path).is_dir() { files(path) } else { vec![path] };
    entries(folder).into_iter().flat_map(below).collect()
}

/// The words and punctuators of Rust text, without its comments and literals.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let word = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        let length = skipped(text).unwrap_or_else(|| {
            let length = if text.starts_with("::") { 2 } else { word.max(first.len_utf8()) };
            tokens.extend((!first.is_whitespace()).then(|| &text[..length]));
            length
        });
        text = &text[length..];
    }
    tokens
}

/// The length of the comment, string or character that a text starts with.
fn skipped(text: &str) -> Option<usize> {
    let through = |from: usize, end: &str| text[from..].find(end).map(|at| from + at + end.len());
    if let Some(raw) = ["r", "br", "cr"].iter().find_map(|prefix| text.strip_prefix(prefix)) {
        let hashes = &raw[..raw.len() - raw.trim_start_matches('#').len()];
        let body = raw[hashes.len()..].strip_prefix('"')?;
        return through(text.len() - body.len(), &format!("\"{hashes}"));
    }
    match text.as_bytes() {
        [b'/', b'/', ..] => through(2, "\n").or(Some(text.len())),
        [b'/', b'*', ..] => through(2, "*/"),
        [b'\'', b'\\', ..] => through(3, "'"),
        // A lifetime has no closing quote.
        [b'\'', ..] => text.char_indices().nth(2).filter(|&(_, c)| c == '\'').map(|(at, _)| at + 1),
        [b'"', rest @ ..] => {
            let mut at = 0;
            while rest[at] != b'"' {
                at += if rest[at] == b'\\' { 2 } else { 1 };
            }
            Some(at + 2)
        }
        _ => None,
    }
}

/// The layer of each name at the root of the crate: the layers themselves, and what `lib.rs` re-exports.
fn layers_of_names(lib: &str) -> HashMap<&str, usize> {
    let mut names: HashMap<&str, usize> = LAYERS.into_iter().zip(0..).collect();
    for statement in tokens(lib).split_inclusive(|&token| token == ";") {
        let from = statement.windows(2).find(|pair| pair[0] == "use").map(|pair| pair[1]);
        if let Some(layer) = LAYERS.iter().position(|&layer| Some(layer) == from) {
            let ends = statement.windows(2).filter(|pair| [",", "}", ";"].contains(&pair[1]));
            names.extend(ends.map(|pair| (pair[0], layer)));
        }
    }
    names
}

/// Reads one path or group of paths, starting `depth` modules below the root of the crate. Adds each
/// name that it takes from the root, and returns the tokens after it.
fn follow<'a, 't>(tokens: &'t [&'a str], depth: usize, found: &mut Vec<&'a str>) -> &'t [&'a str] {
    match tokens {
        ["{", rest @ ..] => {
            let mut rest = rest;
            loop {
                rest = match rest {
                    ["}", after @ ..] => return after,
                    [",", after @ ..] | ["as", _, after @ ..] => after,
                    [] => return rest,
                    _ => follow(rest, depth, found),
                };
            }
        }
        [name, rest @ ..] => {
            let depth = match *name {
                "crate" => 0,
                "super" => depth.saturating_sub(1),
                "self" => depth,
                _ => {
                    found.extend((depth == 0).then_some(name));
                    depth + 1
                }
            };
            match rest {
                ["::", rest @ ..] => follow(rest, depth, found),
                _ => {
                    // Another name for the root reaches all of it, as a glob does.
                    found.extend((depth == 0 && rest.first() == Some(&"as")).then_some("*"));
                    rest
                }
            }
        }
        [] => tokens,
    }
}

/// The layer of a file, and how many modules it is below the root of the crate. `filters/` is part of `c`, and
/// `filters/cxx/` of `cxx`.
fn place(path: &str) -> Option<(usize, usize)> {
    let module = match path.strip_prefix("filters/cxx/") {
        Some(rest) => &format!("cxx/filters/{rest}"),
        None if path.starts_with("filters/") => &format!("c/{path}"),
        None => path.strip_prefix("src/")?,
    };
    let module: Vec<&str> = module.trim_end_matches(".rs").trim_end_matches("/mod").split('/').collect();
    Some((LAYERS.iter().position(|&layer| layer == module[0])?, module.len()))
}

/// The files of other layers that a file compiles as its own modules, by `#[path]`. In those, `super`
/// would mean something else than it seems to.
fn borrowed(path: &str, text: &str) -> Vec<String> {
    let targets = text.lines().filter_map(|line| line.trim().strip_prefix("#[path = \"")?.split('"').next());
    let resolved = targets.map(|target| {
        let climbs = target.matches("../").count();
        let folders: Vec<&str> = path.split('/').collect();
        [&folders[..folders.len() - 1 - climbs], &[target.trim_start_matches("../")]].concat().join("/")
    });
    let layer = |path: &str| place(path).map(|(layer, _)| layer);
    resolved.filter(|target| layer(target).is_some() && layer(target) != layer(path)).collect()
}

/// The names that a file takes from later layers. A name of no known layer counts as the last layer's.
fn forbidden<'a>(path: &str, text: &'a str, layers: &HashMap<&str, usize>) -> Vec<&'a str> {
    let (own, module_depth) = place(path).unwrap_or_else(|| panic!("{path} is in no layer"));
    let tokens = tokens(text);
    // For each open brace, this has whether it is that of a module.
    let (mut rest, mut braces, mut found) = (&tokens[..], Vec::new(), Vec::new());
    while let [first, after @ ..] = rest {
        let depth = module_depth + braces.iter().filter(|&&is_module| is_module).count();
        rest = match (*first, after) {
            ("crate" | "super" | "self", ["::" | "as", ..]) => follow(rest, depth, &mut found),
            ("mod", [_, "{", after @ ..]) => {
                braces.push(true);
                after
            }
            ("{", _) => {
                braces.push(false);
                after
            }
            ("}", _) => {
                braces.pop().unwrap_or_else(|| panic!("{path} has a stray brace"));
                after
            }
            _ => after,
        };
    }
    assert!(braces.is_empty(), "{path} has an open brace");
    found.retain(|name| layers.get(name).copied().unwrap_or(LAYERS.len() - 1) > own);
    found
}

#[test]
fn no_layer_imports_from_a_later_one() {
    let lib = read("src/lib.rs");
    let layers = layers_of_names(&lib);
    let mut wrong = BTreeSet::new();
    for file in [files("src"), files("filters")].concat() {
        let path = file.to_string_lossy().replace('\\', "/");
        if !path.ends_with(".rs") || path == "src/lib.rs" || path.starts_with("src/bin/") {
            continue;
        }
        let text = read(&file);
        let imports =
            forbidden(&path, &text, &layers).into_iter().map(|name| (path.clone(), format!("imports crate::{name}")));
        let modules = borrowed(&path, &text).into_iter().map(|target| (target, format!("is a module of {path}")));
        for (culprit, what) in imports.chain(modules) {
            wrong.insert(format!("{culprit} {what}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn the_checker_finds_every_way_out_of_a_layer() {
    let layers = layers_of_names("pub use c::error::Error; pub use syntax::{a::Options}; pub use tools::b as grammar;");
    for (path, text, expected) in [
        ("src/engine/a.rs", "use crate::syntax::token::TokenKind;", "syntax"),
        ("src/engine/a.rs", "fn f() { crate::c::parse::<T>() }", "c"),
        ("src/engine/a.rs", "macro_rules! m { () => { $crate::tools::f() } }", "tools"),
        ("src/syntax/a.rs", "use crate::{engine::{c, x as y}, c::Tree, syntax::A, tools};", "c tools"),
        ("src/syntax/a.rs", "use crate::{Error, Options, grammar::Parser};", "Error grammar"),
        ("src/syntax/a.rs", "use crate::*; use crate as all; use crate::internal::Input;", "* * internal"),
        ("src/syntax/mod.rs", "use super::c;", "c"),
        ("src/syntax/a/b.rs", "use super::super::c; use self::super::super::{super::tools};", "tools"),
        ("src/syntax/a.rs", "mod m { use super::super::c; } use super::super::tools;", "tools"),
        ("filters/a.rs", "use super::super::tools; use crate::{Error, grammar};", "grammar"),
        ("src/engine/a.rs", r#"fn f<'a>(_: &'a u8) { g('"', '\'', "\\", '{'); crate::c::f("") }"#, "c"),
        ("src/engine/a.rs", "/// [`crate::Error`]\n/* crate::c */ const A: &str = r#\"\" crate::c\"#;", ""),
        ("src/engine/mod.rs", "pub(crate) mod a; pub(super) use crate::engine::c;", ""),
    ] {
        assert_eq!(forbidden(path, text, &layers).join(" "), expected, "{path}: {text}");
    }
    let modules =
        ["../engine/a.rs", "../../filters/mod.rs", "../../tests/a.rs"].map(|path| format!("#[path = {path:?}]\n"));
    assert_eq!(borrowed("src/c/mod.rs", &modules.concat()), ["src/engine/a.rs"]);
}

#[test]
fn src_has_at_most_eight_entries() {
    assert!(entries("src").len() <= 8, "{:?}", entries("src"));
}

#[test]
fn the_binary_is_at_most_eight_percent_of_src() {
    let [binary, all] =
        ["src/bin", "src"].map(|folder| files(folder).iter().map(|file| read(file).lines().count()).sum::<usize>());
    assert!(binary * 100 <= all * 8, "the binary has {binary} of {all} lines; move its logic to src/tools");
}

#[test]
fn cxx_takes_nothing_from_c() {
    for path in files("src/cxx").into_iter().chain(files("filters/cxx")) {
        let text = read(&path);
        assert!(!tokens(&text).windows(3).any(|three| three == ["crate", "::", "c"]), "{}", path.display());
    }
}
