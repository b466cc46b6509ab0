//! What the built-in preprocessor is set up with: the compiler that it imitates, and the flags.
//!
//! A compiler is reduced to a [`Profile`], which is asked for once and then kept in a cache. Flags
//! such as `-I` and `-D` never reach the compiler, so one profile serves all files of a project.

mod answers;
mod ask;
mod built_in;
mod cache;
mod dialect;
mod environment;
mod flags;
mod floats;
mod headers;
mod operands;
mod platform;
mod processors;
mod profile;
mod program;
mod query;
mod search;
mod traits;

use std::path::PathBuf;
use std::sync::{Arc, LazyLock};

pub use ask::blames;
pub use dialect::{is_dialect_flag, names_encoding};
pub use environment::Environment;
pub use headers::{BUILT_IN_FOLDER, built_in_header};
pub use profile::{Family, Profile, Profiles};
pub use search::Folder;
#[cfg(feature = "batch")]
pub use {dialect::triple_in_name, flags::MAX_RESPONSE_BYTES, flags::MAX_RESPONSE_FILES};

use crate::syntax::options::{Dialect, Options};
use flags::{Flags, Passed};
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
}

static PROFILES: LazyLock<Profiles> = LazyLock::new(Profiles::default);

/// Works out the setup for some options, in the environment of this process. The error is a
/// message for the user.
pub fn setup(options: &Options) -> Result<Setup, String> {
    setup_in(options, &Environment::of_process(), &PROFILES)
}

/// The dialect of the options, with what the imitated compiler and its flags add.
pub fn dialect(options: &Options) -> Result<Dialect, String> {
    Imitation::new(options, &Environment::of_process(), &PROFILES)?.dialect(options)
}

/// The profile of the imitated compiler.
#[cfg(feature = "batch")]
pub fn profile(options: &Options) -> Result<Arc<Profile>, String> {
    Ok(Imitation::new(options, &Environment::of_process(), &PROFILES)?.profile)
}

/// The dialect as far as the flags tell it, with no compiler asked.
pub fn dialect_of_flags(options: &Options) -> Result<Dialect, String> {
    let (settings, mut dialect) = (&options.preprocessor, Dialect::from(options));
    dialect::follow(&mut dialect, settings.command.iter().chain(&settings.like).chain(&settings.arguments), None)?;
    Ok(dialect)
}

/// Works out the setup in a given environment, and reuses the profiles that `profiles` has met.
pub fn setup_in(options: &Options, environment: &Environment, profiles: &Profiles) -> Result<Setup, String> {
    let imitation = Imitation::new(options, environment, profiles)?;
    let lacks_blocks = imitation.dialect(options)?.blocks && !imitation.profile.traits.has_blocks;
    let Imitation { flags, profile } = imitation;
    let (folders, first_angled) = search::path(
        &flags,
        &profile,
        environment,
        options.standard.is_cxx(),
        options.preprocessor.directory.as_deref(),
    );
    let blocks =
        if lacks_blocks { "#define __BLOCKS__ 1\n#define __block __attribute__((__blocks__(byref)))\n" } else { "" };
    let command_line = [blocks.as_bytes(), &flags.command_line].concat();
    Ok(Setup { profile, folders, first_angled, command_line, macro_files: flags.macro_files, includes: flags.includes })
}

/// The compiler that some options mean, and its flags.
pub struct Imitation {
    flags: Flags,
    profile: Arc<Profile>,
}

impl Imitation {
    pub fn new(options: &Options, environment: &Environment, profiles: &Profiles) -> Result<Imitation, String> {
        let settings = &options.preprocessor;
        let is_named = !settings.like.is_empty() || options.target.is_some();
        let like = if is_named { settings.like.clone() } else { environment.compiler()? };
        // The command may have several words before its flags, as `ccache gcc` has.
        let is_flag = |word: &std::ffi::OsString| matches!(word.as_encoded_bytes(), [b'-' | b'@', ..]);
        let (command, own_flags) = like.split_at(like.iter().position(is_flag).unwrap_or(like.len()));
        let flags = Flags::read(own_flags, &settings.arguments, settings.directory.as_deref())?;
        let request = Request::new(command, &flags, flags.standard.unwrap_or(options.standard), settings, environment);
        let Some(target) = options.target else { return Ok(Imitation { flags, profile: profiles.get(request)? }) };
        // clang has every target, and a cross compiler may have the right one. Else the built-in profile stands in.
        let mut aimed = request.clone();
        aimed.flags.insert(0, Passed { words: vec![format!("--target={target}").into()], is_optional: true });
        let asked = (!command.is_empty()).then(|| profiles.get(aimed)).transpose()?;
        let built_in = || profiles.get(Request { command: Vec::new(), target: Some(target), ..request });
        let profile = asked.filter(|profile| profile.traits.target == Some(target)).map_or_else(built_in, Ok)?;
        Ok(Imitation { flags, profile })
    }

    pub fn dialect(&self, options: &Options) -> Result<Dialect, String> {
        let (flags, mut dialect) = (&self.flags, Dialect::from(options));
        dialect.trigraphs = flags.trigraphs || flags.standard.unwrap_or(options.standard).has_trigraphs();
        let words = flags.passed.iter().flat_map(|flag| &flag.words).chain(&flags.encoding);
        dialect::follow(&mut dialect, words, Some(&self.profile)).map(|()| dialect)
    }
}
