//! Builds the tables of every built-in grammar, so that starting the parser costs nothing.

// The library uses the parts of these that the build does not.
#[allow(dead_code)]
#[path = "../src/engine"]
mod engine {
    pub mod automaton;
    pub mod grammar;
}
#[allow(dead_code)]
#[path = "../src/syntax"]
mod syntax {
    pub mod token;
}
#[allow(dead_code)]
#[path = "../src/c"]
mod c {
    pub mod catalog;
}

#[cfg(feature = "cxx")]
#[allow(dead_code)]
#[path = "../src/cxx"]
mod cxx {
    pub mod catalog;
    pub mod terminal;
}

#[cfg(feature = "cxx")]
mod cxx_tables;
mod hints;
mod productions;
mod states;
mod tables;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs, process};

use c::catalog::{Family, RECIPES, Recipe};
use engine::automaton::compile::{Mode, compile};
use engine::grammar::GrammarError;

/// The tables that end with these files are used as they lie in the binary. The others are needed less often, and
/// are unpacked at their first use.
const UNPACKED: [&str; 2] = ["microsoft.y", "lr.y"];

fn main() {
    println!("cargo::rerun-if-changed=grammar");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let check = |result: Result<(), Box<dyn Error>>| {
        if let Err(error) = result {
            eprintln!("{error}");
            process::exit(1);
        }
    };
    std::thread::scope(|_threads| {
        #[cfg(feature = "cxx")]
        _threads.spawn(|| check(cxx_tables::build(&out)));
        check(build(&out));
    });
}

fn build(out: &Path) -> Result<(), Box<dyn Error>> {
    let explain = |error: GrammarError| format!("{error} (byte {} of the joined grammar)", error.offset);
    let mut writer = tables::Writer::new(out);
    for (mode, module) in [(Mode::General, "general"), (Mode::Deterministic, "deterministic")] {
        let family = Family::read(mode).map_err(explain)?;
        if mode == Mode::Deterministic {
            let hints = hints::grammar(&family).map_err(|error| format!("the grammar of hints: {error}"))?;
            fs::write(out.join("hints.y"), hints)?;
        }
        let mut code = productions::describe(&family.grammar, mode);
        let recipes: Vec<Recipe> = RECIPES.into_iter().filter(|recipe| recipe.mode == mode).collect();
        // Recipes that use the same files differ only in their exclusions, and share their automaton.
        for recipes in recipes.chunk_by(|one, other| one.through == other.through) {
            let automaton = family.automaton(&recipes[0]).map_err(explain)?;
            let notes = format!("{}_NOTES", constant(&recipes[0]));
            let elements = states::describe(&family.grammar, &automaton, mode);
            code += &format!("static {notes}: &[Option<Note>] = &[{elements}];\n");
            for recipe in recipes {
                let exclusions = family.exclusions(recipe).map_err(explain)?;
                let table = compile(&family.grammar, &automaton, mode, &exclusions)
                    .map_err(|error| format!("{}: {error}", recipe.name))?;
                code += &format!(
                    "pub static {}: LazyLock<Tables> = LazyLock::new(|| Tables {{ table: {}, notes: {notes} }});\n",
                    constant(recipe),
                    writer.table(recipe.name, &table, !UNPACKED.contains(&recipe.through))?
                );
            }
        }
        fs::write(out.join(format!("{module}.rs")), code)?;
    }
    Ok(writer.finish()?)
}

/// The name of a table in Rust.
fn constant(recipe: &Recipe) -> String {
    recipe.name.to_uppercase().replace('-', "_")
}
