//! The values of flags that have usual names, which completions offer, and other spellings beside those.

use std::ffi::OsStr;
use std::str::FromStr;

use cforest::{Encoding, Engine, Rule, Standard, Target, UnknownName};
use clap::builder::{PossibleValue, TypedValueParser};
use clap::{Arg, Command, Error};

/// Parses whatever its type reads, and offers some names.
#[derive(Clone)]
pub struct Offering<T> {
    names: Vec<&'static str>,
    parse: fn(&str) -> Result<T, UnknownName>,
}

impl<T: Clone + Send + Sync + 'static> TypedValueParser for Offering<T> {
    type Value = T;

    fn parse_ref(&self, command: &Command, argument: Option<&Arg>, value: &OsStr) -> Result<T, Error> {
        self.parse.parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.names.iter().copied().map(PossibleValue::new)))
    }
}

fn offering<T: FromStr<Err = UnknownName>>(names: impl Iterator<Item = &'static str>) -> Offering<T> {
    Offering { names: names.collect(), parse: T::from_str }
}

pub fn standards() -> Offering<Standard> {
    offering(Standard::all().chain(Standard::CXX.iter().copied()).map(Standard::name))
}

pub fn engines() -> Offering<Engine> {
    offering(Engine::ALL.iter().map(|engine| engine.name()))
}

pub fn rules() -> Offering<Rule> {
    offering(Rule::ALL.iter().map(|rule| rule.name()))
}

pub fn targets() -> Offering<Target> {
    offering(Target::USUAL.iter().copied())
}

pub fn encodings() -> Offering<Encoding> {
    offering(Encoding::USUAL.iter().copied())
}
