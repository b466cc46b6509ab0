//! The filtering pass for a text whose headers are missing. An undeclared name may then be a value, a type
//! or a macro, so the rules of C leave several readings. This pass puts a price on what each reading
//! assumes, and follows the cheapest. `docs/inference.md` states the order of preference.

// What the tokens alone show. No scope is in these, so they may prune the forest while it grows.
mod words;

mod library;

mod brackets;
mod clues;
mod shapes;
mod spelling;

// What a reading assumes, and at what price.
mod screen;

mod build;
mod knowledge;
mod preference;
mod price;

pub use brackets::{Brackets, Context};
pub use build::{Assumer, Checkpoint, Refusal};
pub use clues::Clues;
pub use knowledge::{Knowledge, Vote};
pub use screen::needs_prices;
pub use shapes::{allows, may_follow_declarator, may_start_declaration_list};
pub use spelling::{Spelling, Spellings, meant_keyword};
