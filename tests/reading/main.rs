//! Reading C: roles, files as people save them, the preprocessor, messages, recovery and limits.

#[path = "../common/mod.rs"]
mod common;

mod compilers;
mod dialects;
mod encodings;
mod files;
mod limits;
mod messages;
mod preprocessing;
mod recovery;
mod roles;
mod targets;
mod threads;

/// Options under which no preprocessor runs.
fn as_it_is() -> cforest::Options {
    let mut options = cforest::Options::default();
    options.preprocessor.skip = true;
    options
}
