//! What is taken from one command, and how it changes the options.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::driver::{CPLUSPLUS, Driver, Language};
use super::paths::tidied;
use crate::syntax::compiler::{self, Family, is_dialect_flag};
use crate::syntax::options::Options;
use crate::syntax::standard::Standard;
use crate::syntax::target::Target;

/// What is taken from one command.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Flags {
    /// As gcc takes them, with absolute paths.
    pub(super) arguments: Vec<String>,
    pub(super) standard: Option<String>,
    pub(super) target: Option<String>,
    pub(super) pedantic: bool,
    pub(super) ms_extensions: bool,
    is_preprocessed: bool,
    pub is_cxx: bool,
    /// `gcc` or `clang`, if the command is for one of them.
    family: Option<String>,
    /// The flags that may change what is read, and that are not followed.
    pub(super) dropped: Vec<String>,
}

/// In what a run falls short of a command.
#[derive(Default)]
pub struct Shortfall {
    pub dropped_flags: Vec<String>,
    /// The compiler that the command is for, if one of the other family is imitated.
    pub meant_compiler: Option<String>,
}

impl Flags {
    /// The command line's own flags come after these, and so win.
    pub fn apply(&self, options: &mut Options) -> Shortfall {
        options.preprocessor.arguments.splice(0..0, self.arguments.iter().map(Into::into));
        let standard = self.standard.as_ref().and_then(|name| name.parse::<Standard>().ok());
        let is_open = options.follows_suffix || options.standard == Standard::default();
        options.standard =
            standard.filter(|it| is_open && it.is_cxx() == options.standard.is_cxx()).unwrap_or(options.standard);
        options.target = options.target.or(self.target.as_ref().and_then(|triple| triple.parse().ok()));
        options.pedantic |= self.pedantic;
        options.ms_extensions |= self.ms_extensions;
        options.preprocessor.skip |= self.is_preprocessed;

        let mut shortfall = Shortfall { dropped_flags: self.dropped.clone(), meant_compiler: None };
        let Some(profile) = self.profile(options) else { return shortfall };
        let is_lost = |flag: &&String| profile.ignored.contains(&flag.into()) && !is_dialect_flag(&flag.into());
        let lost: Vec<&String> = self.arguments.iter().filter(is_lost).collect();
        if !options.preprocessor.command.is_empty() {
            options.preprocessor.arguments.retain(|flag| !lost.iter().any(|lost| flag == lost.as_str()));
        }
        // A cross compiler refuses the flag for the target that it has anyway.
        let is_met = |flag: &&String| flag.starts_with("--target=") && profile.traits.target == options.target;
        shortfall.dropped_flags.extend(lost.into_iter().filter(|flag| !is_met(flag)).cloned());
        let is_other = |family: &&String| profile.family == if *family == "gcc" { Family::Clang } else { Family::Gcc };
        shortfall.meant_compiler = self.family.as_ref().filter(is_other).cloned();
        shortfall
    }

    /// That of the compiler which will get the flags. An error in asking it comes up again when the file is read.
    fn profile(&self, options: &Options) -> Option<std::sync::Arc<compiler::Profile>> {
        let (mut asked, command) = (options.clone(), &options.preprocessor.command);
        let may_be_refused = |flag: &String| ["-f", "-m", "--target="].iter().any(|start| flag.starts_with(start));
        if !command.is_empty() {
            (asked.preprocessor.like, asked.target) = (command.clone(), None);
        }
        let matters = !options.preprocessor.skip && (command.is_empty() || self.arguments.iter().any(may_be_refused));
        matters.then(|| compiler::profile(&asked).ok()).flatten()
    }
}

/// Gives the headers that a precompiled header is made of, by its path.
pub type Precompiled<'a> = &'a dyn Fn(&Path) -> Option<Vec<String>>;

/// The flags of a command while it is read.
pub struct Draft<'a> {
    pub flags: Flags,
    pub language: Language,
    pub output: Option<PathBuf>,
    directory: PathBuf,
    file: PathBuf,
    /// The values of `-include-pch`, and those of `-include`, which come after them.
    pub precompiled: Vec<String>,
    pub includes: Vec<String>,
    sources_of: Precompiled<'a>,
}

impl<'a> Draft<'a> {
    pub fn new(driver: &Driver, directory: PathBuf, file: PathBuf, sources_of: Precompiled<'a>) -> Draft<'a> {
        let language = match Language::of_file(&file) {
            Language::C | Language::PreprocessedC if driver.is_cplusplus => CPLUSPLUS,
            language => language,
        };
        let flags = Flags { family: driver.family().map(Into::into), ..Flags::default() };
        let (output, precompiled, includes) = Default::default();
        let mut draft = Draft { flags, language, output, directory, file, precompiled, includes, sources_of };
        let triple = driver.triple().or(driver.is_cl.then_some("x86_64-pc-windows-msvc"));
        if triple.is_some_and(|triple| !draft.set_target(triple)) {
            draft.drop_flag(driver.name.clone());
        }
        draft
    }

    pub fn path(&self, name: &str) -> PathBuf {
        tidied(&self.directory.join(name))
    }

    /// Whether a word names the entry's own file.
    pub fn is_source(&self, word: &str) -> bool {
        Path::new(word).file_name() == self.file.file_name() && self.path(word) == self.file
    }

    /// Returns whether the target is a known one. The host needs none, since the user's compiler is for it.
    pub fn set_target(&mut self, triple: &str) -> bool {
        let target = triple.parse::<Target>().ok();
        self.flags.target = target.filter(|&target| Some(target) != Target::host()).map(|target| target.to_string());
        target.is_some()
    }

    pub fn pass(&mut self, flag: impl Into<String>) {
        self.flags.arguments.push(flag.into());
    }

    pub fn drop_flag(&mut self, flag: String) {
        self.flags.dropped.push(flag);
    }

    /// `flag` is `-D` or `-U`. A value that is no name might be taken for a flag or, as `@file`, for more flags.
    pub fn pass_macro(&mut self, flag: &str, value: String) {
        match starts_as_name(&value) {
            true => self.flags.arguments.extend([flag.into(), value]),
            false => self.drop_flag(format!("{flag}{value}")),
        }
    }

    /// A folder that starts with `=` or `$SYSROOT` is under the sysroot, and any other under the entry's folder.
    pub fn pass_folder(&mut self, flag: &str, value: String) {
        let is_rooted = value.starts_with('=') || value.starts_with("$SYSROOT");
        let folder = if is_rooted { value } else { self.path(&value).to_string_lossy().into() };
        self.flags.arguments.extend([flag.into(), folder]);
    }

    /// A header that is not in the entry's folder is looked for in those of `-I`.
    pub fn header(&self, name: String) -> String {
        let path = self.path(&name);
        if starts_as_name(&name) && !path.exists() { name } else { path.to_string_lossy().into() }
    }

    /// The headers that `-include` reads. gcc takes `NAME.gch` in place of `NAME`, from any folder of the search.
    fn included(&self, name: &str) -> Vec<String> {
        let folders = self.flags.arguments.windows(2).filter(|pair| matches!(&*pair[0], "-I" | "-iquote" | "-isystem"));
        let places = [self.path(name)].into_iter().chain(folders.map(|pair| tidied(&Path::new(&pair[1]).join(name))));
        let made = places.take_while(|place| !place.exists()).find_map(|place| {
            ["gch", "pch"].into_iter().find_map(|extension| (self.sources_of)(&place.with_added_extension(extension)))
        });
        made.unwrap_or_else(|| vec![self.header(name.into())])
    }

    /// If the command precompiles a header: the result's path, and the headers that it is made of.
    pub fn precompiled_header(self) -> Option<(PathBuf, Vec<String>)> {
        let output = self.output.clone().unwrap_or_else(|| self.file.with_added_extension("gch"));
        let is_header = self.output.is_some() || self.file.extension().is_some_and(|extension| extension == "h");
        let own = self.includes.iter().map(|name| self.header(name.clone()));
        let is_precompiled =
            is_header && output.extension().is_some_and(|extension| extension == "gch" || extension == "pch");
        is_precompiled.then(|| (output, own.chain([self.file.to_string_lossy().into()]).collect()))
    }

    pub fn finish(mut self) -> Flags {
        let mut headers: Vec<String> = Vec::new();
        for name in std::mem::take(&mut self.precompiled) {
            let (path, beside) = (self.path(&name), self.path(&name).with_extension(""));
            match (self.sources_of)(&path).or_else(|| beside.is_file().then(|| vec![beside.to_string_lossy().into()])) {
                Some(sources) => headers.extend(sources),
                None => self.drop_flag(format!("-include-pch {name}")),
            }
        }
        // clang does not read again the header that was precompiled.
        let named = self.includes.iter().flat_map(|name| self.included(name));
        let named: Vec<String> = named.filter(|header| !headers.contains(header)).collect();
        self.flags.arguments.extend(headers.into_iter().chain(named).flat_map(|header| ["-include".into(), header]));
        Flags {
            is_preprocessed: self.language == Language::PreprocessedC,
            is_cxx: self.language == CPLUSPLUS,
            ..self.flags
        }
    }
}

fn starts_as_name(value: &str) -> bool {
    value.starts_with(|first: char| first.is_alphanumeric() || first == '_')
}
