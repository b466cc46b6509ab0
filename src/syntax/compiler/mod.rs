//! What the built-in preprocessor is set up with: the compiler that it imitates, and the flags.
//!
//! A compiler is reduced to a [`Profile`], which is asked for once and then kept in a cache. Flags
//! such as `-I` and `-D` never reach the compiler, so one profile serves all files of a project.

mod answers;
mod ask;
mod built_in;
mod cache;
mod environment;
mod flags;
mod headers;
mod operands;
mod profile;
mod program;
mod query;
mod search;
mod target;

use std::path::PathBuf;
use std::sync::{Arc, LazyLock};

pub use environment::Environment;
pub use headers::{BUILT_IN_FOLDER, built_in_header};
pub use profile::{Family, Profile, Profiles};
pub use search::Folder;

use crate::syntax::options::Options;
use flags::Flags;
use program::Request;

/// The state in which the preprocessor starts each file.
#[derive(Clone, Debug)]
pub struct Setup {
    pub profile: Arc<Profile>,
    /// The whole search path in order, without duplicates.
    pub folders: Vec<Folder>,
    /// The search for `<...>` starts at this folder. Those before it come from `-iquote`.
    pub first_angled: usize,
    /// The flags `-D` and `-U` in order, as lines of `#define` and `#undef`.
    pub command_line: Vec<u8>,
    /// The files of `-imacros`.
    pub macro_files: Vec<PathBuf>,
    /// The files of `-include`.
    pub includes: Vec<PathBuf>,
    pub trigraphs: bool,
}

/// Works out the setup for some options, in the environment of this process. The error is a
/// message for the user.
pub fn setup(options: &Options) -> Result<Setup, String> {
    static PROFILES: LazyLock<Profiles> = LazyLock::new(Profiles::default);
    setup_in(options, &Environment::of_process(), &PROFILES)
}

/// Works out the setup in a given environment, and reuses the profiles that `profiles` has met.
pub fn setup_in(options: &Options, environment: &Environment, profiles: &Profiles) -> Result<Setup, String> {
    let settings = &options.preprocessor;
    let like = if settings.like.is_empty() { environment.compiler()? } else { settings.like.clone() };
    // The command may have several words before its flags, as `ccache gcc` has.
    let is_flag = |word: &std::ffi::OsString| matches!(word.as_encoded_bytes(), [b'-' | b'@', ..]);
    let (command, own_flags) = like.split_at(like.iter().position(is_flag).unwrap_or(like.len()));
    let directory = settings.directory.as_deref();
    let flags = Flags::read(own_flags, &settings.arguments, directory)?;
    let standard = flags.standard.unwrap_or(options.standard);
    let profile = profiles.get(Request::new(command, &flags, standard, settings, environment))?;
    let (folders, first_angled) = search::path(&flags, &profile, environment, directory);
    Ok(Setup {
        profile,
        folders,
        first_angled,
        command_line: flags.command_line,
        macro_files: flags.macro_files,
        includes: flags.includes,
        trigraphs: flags.trigraphs || standard.has_trigraphs(),
    })
}
