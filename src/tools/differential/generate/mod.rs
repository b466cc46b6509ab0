//! Makes programs that are valid, types included, and hard to disambiguate.
//!
//! A few names are declared again and again, as types and as values. The generator keeps its own
//! table of what each means, shares no code with the parser, and writes that table into the
//! program as assertions. Text is made strictly from left to right, since making it declares names.

mod declarations;
mod expressions;
mod files;
mod names;
mod random;
mod statements;

use super::ASSERTION;
use crate::syntax::standard::{Edition, Standard};
pub use files::write_programs;
use names::Scopes;
use random::Random;

/// Marks the line of a near miss.
const WRONG: &str = "/* wrong */";

/// Each program has only some of these, so that a compiler's first fault does not hide all others.
#[derive(Clone, Copy, PartialEq)]
enum Trap {
    /// `if (sizeof (enum { T }))`
    EnumeratorsInExpressions,
    /// `void f(enum { T } e)`
    EnumeratorsInParameters,
    /// `void f(int T, char a[sizeof (T)])`
    ParametersInUse,
    /// `void f(int (T), int (x))`
    ParenthesizedParameters,
    /// `T (x);`
    ParenthesizedDeclarators,
    /// `int (*f(T T))(T t) {`
    ReturnedFunctions,
    /// `for (int T;;)`
    ForDeclarations,
    /// `unsigned T : 3; const T : 3;`
    BitFields,
    /// `T: goto T;`
    Labels,
    /// `int f(a) T a; {`
    OldStyle,
    /// `_Atomic (T) x;`
    Atomic,
}

struct Generator {
    random: Random,
    scopes: Scopes,
    edition: Edition,
    traps: Vec<Trap>,
    text: String,
    indent: usize,
    /// How many names were made that stand only once.
    serial: u32,
    /// The labels of this function so far.
    labels: Vec<&'static str>,
    /// How many statements are to come before the near miss.
    until_miss: Option<u32>,
    /// Inside the declaration of a `for`, which may declare only objects (6.8.5 §3).
    declares_only_objects: bool,
}

/// Program number `index` of a seed. It is the same on every machine.
///
/// A near miss has one line that is wrong because of what a name means there, or by one of the rules.
/// The first line says what `cforest check --expect` must find.
pub fn generate(seed: u64, index: u64, standard: Standard, is_near_miss: bool) -> String {
    let mut random = Random::new(seed, index);
    let (edition, traps) = (standard.edition(), choose_traps(&mut random, standard.edition()));
    let until_miss = is_near_miss.then(|| random.below(12));
    let (scopes, text, indent, serial, labels, declares_only_objects) = Default::default();
    let mut generator =
        Generator { random, scopes, edition, traps, text, indent, serial, labels, until_miss, declares_only_objects };
    generator.translation_unit();
    let verdict = match generator.text.lines().position(|line| line.ends_with(WRONG)) {
        Some(at) => format!("reject std={standard} line={}", at + 3),
        None => format!("accept std={standard}"),
    };
    format!("/* expect: {verdict} */\n/* Program {index} of seed {seed}, by cforest generate. */\n{}", generator.text)
}

fn choose_traps(random: &mut Random, edition: Edition) -> Vec<Trap> {
    let percentages = [
        (Trap::EnumeratorsInExpressions, 60),
        (Trap::EnumeratorsInParameters, 40),
        (Trap::ParametersInUse, 40),
        (Trap::ParenthesizedParameters, 60),
        (Trap::ParenthesizedDeclarators, 70),
        (Trap::ReturnedFunctions, 50),
        (Trap::ForDeclarations, if edition >= Edition::C99 { 80 } else { 0 }),
        (Trap::BitFields, 70),
        (Trap::Labels, 60),
        (Trap::OldStyle, if edition < Edition::C23 { 30 } else { 0 }),
        // Small compilers lack it, and stop there.
        (Trap::Atomic, if edition >= Edition::C11 { 10 } else { 0 }),
    ];
    percentages.into_iter().filter(|&(_, percent)| random.chance(percent)).map(|(trap, _)| trap).collect()
}

impl Generator {
    fn translation_unit(&mut self) {
        self.line("int n;");
        self.first_declarations();
        let mut functions = 2 + self.random.below(2);
        while functions > 0 || self.until_miss.is_some() {
            self.prototype();
            self.line("");
            self.function();
            self.line("");
            self.assertion_as_declaration();
            functions = functions.saturating_sub(1);
        }
        self.line("int main(void) { return 0; }");
    }

    /// Whether this program has a trap, and it is to be set here.
    fn sets(&mut self, trap: Trap, percent: u32) -> bool {
        self.traps.contains(&trap) && self.random.chance(percent)
    }

    fn line(&mut self, line: &str) {
        self.text += &"    ".repeat(if line.is_empty() { 0 } else { self.indent });
        self.text += line;
        self.text.push('\n');
    }

    fn unique(&mut self, stem: &str) -> String {
        self.serial += 1;
        format!("{stem}{}", self.serial)
    }

    fn in_scope<T>(&mut self, make: impl FnOnce(&mut Generator) -> T) -> T {
        self.scopes.open();
        let made = make(self);
        self.scopes.close();
        made
    }

    /// A member whose width is negative unless something holds that depends on how a name is read.
    /// Every compiler checks that, also without `_Static_assert`, and names the member if it fails.
    fn assertion(&mut self) -> String {
        format!("{{ int {ASSERTION} : {} ? 2 : -1; }}", self.fact())
    }

    fn assertion_as_declaration(&mut self) {
        let line = format!("struct {} {};", self.unique("s"), self.assertion());
        self.line(&line);
    }
}
