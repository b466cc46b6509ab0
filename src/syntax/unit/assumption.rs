//! What a text is taken to mean by a name that it does not declare.

#[derive(Clone, Copy, Debug)]
pub struct Assumption {
    /// The name's first use.
    pub token: u32,
    pub taken: Taken,
    pub basis: Basis,
}

/// What an undeclared name is taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Taken {
    Value,
    Type,
    Macro,
}

/// Why an undeclared name was taken for a type, a value or a macro.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Basis {
    /// Some use of it has no other reading.
    Evidence,
    /// It is a type or a macro of the standard library, or a type of POSIX.
    Library,
    /// Every use has another reading, and a preference chose.
    Guess,
}

impl Basis {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Basis::Evidence => "evidence",
            Basis::Library => "library",
            Basis::Guess => "guess",
        }
    }
}
