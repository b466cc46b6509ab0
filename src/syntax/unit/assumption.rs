//! What a text is taken to mean by a name that it does not declare.

#[derive(Clone, Copy, Debug)]
pub struct Assumption {
    /// The name's first use.
    pub token: u32,
    pub is_type: bool,
    pub basis: Basis,
}

/// Why an undeclared name was taken for a type or a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Basis {
    /// Some use of it has no other reading.
    Evidence,
    /// It is a type of the standard library or of POSIX.
    Library,
    /// Every use has both readings, and a preference chose.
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
