//! No text makes the preprocessor panic, and a cache that has been used gives what a fresh one does.
//! The bytes up to the first `@` are the file, and the rest are every header that ends in `h.h`.
//! The length picks the dialect.

#![no_main]

use std::io;
use std::path::Path;

use cforest::{Engine, FileCache, Files, Options, Standard};

struct Header(Vec<u8>);

impl Files for Header {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        if path.ends_with("h.h") { Ok(self.0.clone()) } else { Err(io::ErrorKind::NotFound.into()) }
    }
}

/// The messages, and the text and the origins of as much of a tree as there is.
fn outcome(text: &[u8], options: &Options) -> String {
    let result = cforest::parse(text, options);
    let errors = result.as_ref().err().into_iter().flat_map(cforest::Error::diagnostics);
    let mut seen: String = errors.take(8).map(|error| error.render(false)).collect();
    if let Some(tree) = result.as_ref().map_or_else(cforest::Error::partial_tree, Some) {
        let origins: Vec<_> = tree.root().descendants().flat_map(|node| node.origins()).take(200).collect();
        seen += &format!("{:?} {origins:?} {:?}", tree.text(), tree.skipped().collect::<Vec<_>>());
    }
    seen
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (text, header) = bytes.split_at(bytes.iter().position(|&byte| byte == b'@').unwrap_or(bytes.len()));
    let mut options = Options::default();
    options.standard = [Standard::Gnu17, Standard::C89, Standard::C23][bytes.len() % 3];
    (options.engine, options.infer_types) = (Engine::Lr, bytes.len().is_multiple_of(4));
    options.preprocessor.files = Some(FileCache::new(Header(header.get(1..).unwrap_or_default().into())));
    // The clock may move between the two parses.
    options.preprocessor.arguments = vec!["-U__TIME__".into(), "-U__DATE__".into()];
    assert_eq!(outcome(text, &options), outcome(text, &options));
});
