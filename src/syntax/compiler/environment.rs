//! The environment variables that matter, as a value, so that a test can supply its own.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use etcetera::BaseStrategy;

/// Variables by which a compiler, or a wrapper such as `musl-gcc`, becomes another one.
pub const STEERING: &[&str] =
    &["GCC_EXEC_PREFIX", "COMPILER_PATH", "REALGCC", "SDKROOT", "DEVELOPER_DIR", "MACOSX_DEPLOYMENT_TARGET"];

#[derive(Clone, Debug, Default)]
pub struct Environment {
    pub cc: OsString,
    pub path: OsString,
    pub cpath: OsString,
    pub c_include_path: OsString,
    pub cplus_include_path: OsString,
    /// Those variables of [`STEERING`] that are set.
    pub steering: Vec<(&'static str, OsString)>,
    /// The folder for our cache files. Without one, each process asks the compiler again.
    pub cache: Option<PathBuf>,
}

impl Environment {
    pub fn of_process() -> Environment {
        let variable = |name| env::var_os(name).unwrap_or_default();
        let caches = Some(PathBuf::from(variable("XDG_CACHE_HOME")))
            .filter(|folder| folder.is_absolute())
            .or_else(|| Some(etcetera::base_strategy::choose_native_strategy().ok()?.cache_dir()));
        Environment {
            cc: variable("CC"),
            path: variable("PATH"),
            cpath: variable("CPATH"),
            c_include_path: variable("C_INCLUDE_PATH"),
            cplus_include_path: variable("CPLUS_INCLUDE_PATH"),
            steering: STEERING.iter().filter_map(|&name| Some((name, env::var_os(name)?))).collect(),
            cache: caches.map(|folder| folder.join("cforest")),
        }
    }

    /// The words of `$CC`.
    pub(super) fn compiler(&self) -> Result<Vec<OsString>, String> {
        super::flags::split(self.cc.as_encoded_bytes())
            .ok_or_else(|| "$CC has a quote that is not closed; correct it, or name a compiler with --like".into())
    }
}
