//! How a compiler and its flags change what a token is.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use super::{Family, Profile};
use crate::engine::escape::printable;
use crate::syntax::options::Dialect;
use crate::syntax::pattern;
use crate::syntax::target::{Machine, Target};

const ENCODING: &str = "-finput-charset=";

/// Whether cforest acts on a flag itself, so that nothing is lost if a compiler refuses it.
pub fn is_dialect_flag(flag: &OsString) -> bool {
    const FLAGS: &str = "-f{,no-}{blocks,declspec,asm,gnu-keywords,asm-blocks,ms-extensions,ms-compatibility,defer-ts}";
    pattern::matches(FLAGS, flag.as_encoded_bytes())
}

pub fn names_encoding(flag: &OsString) -> bool {
    flag.as_encoded_bytes().starts_with(ENCODING.as_bytes())
}

/// The part of a cross compiler's name before `-gcc` or `-clang`, which is meant as a triple.
pub fn triple_in_name(program: &OsStr) -> Option<&str> {
    let name = Path::new(program).file_name()?.to_str()?;
    ["-gcc", "-clang", "-cc", "-cpp"].into_iter().find_map(|driver| Some(name.rsplit_once(driver)?.0))
}

/// Follows the words of a command, in order. Where the `profile` is known, it has the last word on the target.
pub fn follow<'a>(
    dialect: &mut Dialect,
    words: impl Iterator<Item = &'a OsString>,
    profile: Option<&Profile>,
) -> Result<(), String> {
    // gcc's `-fms-extensions` only lets a member go without a name.
    let has_keywords = profile.is_none_or(|profile| profile.family != Family::Gcc);
    let (has_own_encoding, mut previous) = (dialect.encoding.is_some(), "");
    if let Some(traits) = profile.map(|profile| profile.traits) {
        dialect.blocks |= traits.has_blocks;
        dialect.altivec |= traits.has_altivec;
        dialect.avr |= traits.target.is_some_and(|target| target.machine == Machine::Avr);
        (dialect.msvc, dialect.microsoft) = (dialect.msvc || traits.is_msvc, dialect.microsoft || traits.is_msvc);
    }
    for word in words {
        let flag = word.to_str().unwrap_or_default();
        let is_on = !flag.starts_with("-fno-");
        match flag.strip_prefix(if is_on { "-f" } else { "-fno-" }).unwrap_or_default() {
            "blocks" => dialect.blocks = is_on,
            "declspec" => dialect.declspec = is_on,
            "asm-blocks" => dialect.asm_blocks = is_on,
            "asm" | "gnu-keywords" => dialect.lacks_gnu_keywords = !is_on,
            "ms-extensions" if has_keywords && is_on => dialect.microsoft = true,
            "ms-compatibility" if is_on => (dialect.microsoft, dialect.msvc) = (true, true),
            _ if let Some(label) = flag.strip_prefix(ENCODING).filter(|_| !has_own_encoding) => {
                let unknown = |error| format!("cannot follow `{}`: {error}", printable(flag.as_bytes()));
                dialect.encoding = Some(label.parse().map_err(unknown)?);
            }
            _ if profile.is_none() && dialect.target.is_none() => {
                let triple = match previous {
                    "-target" | "--target" => Some(flag),
                    _ if flag.starts_with('-') => flag.strip_prefix("--target="),
                    _ => triple_in_name(word).filter(|_| !previous.starts_with('-')),
                };
                triple
                    .and_then(|triple| triple.parse::<Target>().ok())
                    .into_iter()
                    .for_each(|it| dialect.add_target(it));
            }
            _ => {}
        }
        previous = flag;
    }
    Ok(())
}
