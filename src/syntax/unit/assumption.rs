//! What a text is taken to mean by a name that it does not declare.

/// What inference has to say of a unit.
#[derive(Default)]
pub struct Inference {
    pub is_on: bool,
    /// What the undeclared names were taken for.
    pub assumptions: Vec<Assumption>,
    /// Whether it went without some declaration of a header.
    pub has_unread_headers: bool,
    /// Whether the first error is in or beside what a macro of one of the project's headers made.
    pub has_error_by_header: bool,
    /// Whether another engine was asked for, and could not read the text.
    pub is_read_by_glr_alone: bool,
}

impl Inference {
    /// Whether the text is C as it stands, once its undeclared types are declared.
    pub fn is_plain(&self) -> bool {
        !self.has_unread_headers && self.assumptions.iter().all(|it| it.taken != Taken::Macro)
    }
}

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
