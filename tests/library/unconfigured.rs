//! The raw files of Lua, zstd and zlib, each alone in a folder.

use std::collections::HashMap;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use cforest::ast::{AssignmentExpression, BinaryExpression, Typed};
use cforest::{ErrorKind, FileCache, Node, Occurrence, Options, Role, Tree};

use crate::common::projects;

fn lone_files() -> Vec<PathBuf> {
    projects().into_iter().filter(|path| !path.ends_with("sqlite3.c")).collect()
}

struct Alone {
    folder: tempfile::TempDir,
    options: Options,
}

impl Alone {
    fn new() -> Alone {
        let mut options = Options::default();
        (options.infer_types, options.preprocessor.files) = (true, Some(FileCache::default()));
        Alone { folder: tempfile::tempdir().unwrap(), options }
    }

    fn parse(&self, text: &[u8]) -> Result<Tree, cforest::Error> {
        cforest::parse_named(self.folder.path().join("alone.c").to_str().unwrap(), text, &self.options)
    }
}

/// The names that are written in the main file, by their place.
fn own_names<'t>(tree: &'t Tree, file: &Path) -> impl Iterator<Item = ((u32, u32), Occurrence<'t>)> {
    let is_own = move |name: &Occurrence<'_>| {
        Path::new(&*name.location().file).ends_with(file) && name.origin().spelled_at() == Some(name.location())
    };
    tree.names().filter(is_own).map(|name| ((name.location().line, name.location().column), name))
}

#[test]
#[ignore = "needs corpus/fetch-real"]
fn a_lone_file_has_the_roles_of_the_configured_build() {
    let (alone, files) = (Alone::new(), lone_files());
    let (mut refused, mut wrong, mut compared) = (Vec::new(), Vec::new(), 0);
    for path in &files {
        let built = cforest::parse_file(path, &Options::default()).unwrap();
        // An argument of a macro may have several roles.
        let mut roles: HashMap<(u32, u32), Vec<Role>> = HashMap::new();
        own_names(&built, path).for_each(|(place, name)| roles.entry(place).or_default().push(name.role()));
        let Ok(tree) = alone.parse(&fs::read(path).unwrap()).map_err(|error| refused.push(format!("{path:?} {error}")))
        else {
            continue;
        };
        for (place, name) in own_names(&tree, Path::new("alone.c")) {
            let Some(right) = roles.get(&place) else { continue };
            compared += 1;
            if !right.contains(&name.role()) {
                wrong.push(format!(
                    "{:?}:{} {} is {}, not {}",
                    path.file_name().unwrap(),
                    place.0,
                    name.name(),
                    name.role(),
                    right[0]
                ));
            }
        }
    }
    println!("{} of {} files are refused, and {} of {compared} names differ", refused.len(), files.len(), wrong.len());
    println!("{refused:#?}\n{}", wrong.join("\n"));
    assert!(compared > 100_000 && refused.len() * 20 <= files.len() && wrong.len() * 200 <= compared);
}

#[test]
#[ignore = "needs corpus/fetch-real"]
fn a_file_that_has_its_headers_has_the_same_tree_with_the_flag() {
    let mut options = Alone::new().options;
    for (index, path) in projects().iter().enumerate() {
        options.parallel = index % 2 == 0;
        let [built, inferred] =
            [&Options::default(), &options].map(|options| cforest::parse_file(path, options).unwrap());
        let nodes = |tree: &Tree| tree.root().descendants().map(|node| (node.kind(), node.bytes())).collect::<Vec<_>>();
        assert!(nodes(&built) == nodes(&inferred), "{path:?}");
        assert!(inferred.inferred().all(|it| !it.is_type && !it.is_macro), "{path:?}");
    }
}

/// The bytes of each right operand and of each bracket that no known macro has touched. An operand of `*` is
/// left out before `)` and `,`, where the rest might be a type.
fn removable(tree: &Tree, text: &[u8]) -> [Vec<Range<usize>>; 2] {
    let is_written = |node: &Node<'_>| {
        node.start().file.ends_with("alone.c") && node.origins().all(|origin| origin.expansions().is_empty())
    };
    let (mut operands, mut brackets) = (Vec::new(), Vec::new());
    for node in tree.root().descendants().skip(1).filter(|node| node.origins().next().is_some()).filter(is_written) {
        let Some(bytes) = node.file_bytes() else { continue };
        let binary = BinaryExpression::cast(node).map(|it| (it.operator(), it.right()));
        if let Some((operator, right)) =
            binary.or(AssignmentExpression::cast(node).map(|it| (it.operator(), it.right())))
        {
            let next = text[bytes.end..].trim_ascii_start()[0];
            let is_last = next == b';' || b")],".contains(&next) && operator != "*";
            operands.extend(right.node().file_bytes().filter(|bytes| is_last && !text[bytes.clone()].contains(&b'#')));
        }
        let own = node.origins().filter_map(|origin| origin.spelled_at());
        let ends = [(node.start(), bytes.start), (node.end(), bytes.end - 1)];
        for place in own {
            let is_here = |(end, at): &(cforest::Location, usize)| {
                end.line == place.line && end.column == place.column + u32::from(*at != bytes.start)
            };
            brackets
                .extend(ends.iter().find(|it| is_here(it) && b"()[]{}".contains(&text[it.1])).map(|it| it.1..it.1 + 1));
        }
    }
    [operands, brackets]
}

#[test]
#[ignore = "needs corpus/fetch-real"]
fn a_missing_operand_or_bracket_is_always_refused() {
    let (alone, mut random) = (Alone::new(), fastrand::Rng::with_seed(13));
    let mut files = Vec::new();
    for path in lone_files() {
        let text = fs::read(&path).unwrap();
        let places = alone.parse(&text).map(|tree| removable(&tree, &text)).unwrap_or_default();
        files.extend(places.iter().all(|places| !places.is_empty()).then_some((path, text, places)));
    }
    let mut on_its_line = 0;
    for round in 0..1000 {
        let (path, text, places) = &files[random.usize(..files.len())];
        let bytes = random.choice(&places[round % 2]).unwrap();
        let broken = [&text[..bytes.start], b" ", &text[bytes.end..]].concat();
        let line = text[..bytes.start].iter().filter(|&&byte| byte == b'\n').count() as u32 + 1;
        let Err(error) = alone.parse(&broken) else {
            panic!("{path:?}:{line} is accepted without the bytes {bytes:?}")
        };
        assert_eq!(error.kind(), ErrorKind::Syntax, "{path:?}:{line}: {error}");
        let found = error.diagnostics()[0].location.as_ref().unwrap().line;
        assert!(round % 2 == 1 || found == line, "{path:?}:{line}: {error}");
        on_its_line += usize::from(found == line);
    }
    println!("all 1000 are refused, {on_its_line} on the line of the breakage");
}
