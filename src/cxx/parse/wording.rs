//! The words for a removal, and for an ambiguity that is left undecided.

use crate::cxx::filters::Undecided;
use crate::cxx::filters::removal::{Reason, Removal};
use crate::cxx::filters::symbols::Kinds;
use crate::cxx::tree::NodeKind;
use crate::engine::escape::printable;
use crate::syntax::arena::PREDECLARED;
use crate::syntax::diagnostic::{Diagnostic, DiagnosticKind};
use crate::syntax::rule::Rule;
use crate::syntax::token::TokenKind;
use crate::syntax::unit::Unit;

/// A token as a message shows it.
pub fn quoted(unit: &Unit, token: u32) -> String {
    if token >= unit.tokens.count() {
        return "the end of the input".into();
    }
    let spelling = unit.first_spelling(token);
    format!("`{}{}`", printable(&spelling[..spelling.len().min(60)]), if spelling.len() > 60 { "…" } else { "" })
}

/// The first of some kinds of name, with its article.
pub fn kind_of_name(kinds: Kinds) -> &'static str {
    [
        (Kinds::VALUE, "a value"),
        (Kinds::TYPE | Kinds::INJECTED, "a type"),
        (Kinds::CLASS_TEMPLATE, "a class template"),
        (Kinds::FUNCTION_TEMPLATE, "a function template"),
    ]
    .into_iter()
    .find_map(|(some, words)| kinds.meets(some).then_some(words))
    .unwrap_or("a namespace")
}

/// A kind of node in small words, with its article.
pub fn kind_of_node(kind: NodeKind) -> String {
    let spaced = kind
        .name()
        .chars()
        .flat_map(|letter| [letter.is_uppercase().then_some(' '), Some(letter.to_ascii_lowercase())]);
    let words: String = spaced.flatten().collect();
    format!("{}{words}", if words.starts_with(" a") || words[1..].starts_with(['e', 'i', 'o']) { "an" } else { "a" })
}

/// Why a rule removed a reading, as a sentence.
pub fn reason(unit: &Unit, removal: Removal) -> String {
    let it = quoted(unit, removal.token);
    match removal.reason {
        Reason::WrongKind(wanted, Kinds::NONE) if wanted.without(Kinds::TEMPLATES) == Kinds::NONE => {
            format!("{it} is not declared as a template")
        }
        Reason::WrongKind(wanted, Kinds::NONE) if wanted.meets(Kinds::TYPE) && wanted.meets(Kinds::NAMESPACE) => {
            format!("{it} is not declared as a class or a namespace")
        }
        Reason::WrongKind(wanted, Kinds::NONE) => format!("{it} is not declared as {}", kind_of_name(wanted)),
        Reason::WrongKind(wanted, Kinds::CLASS_TEMPLATE) if wanted.meets(Kinds::TYPE) => {
            format!("{it} is a class template here, and no type without its arguments")
        }
        Reason::WrongKind(wanted, found) => {
            format!("{it} is {} here, and no{}", kind_of_name(found), &kind_of_name(wanted)[1..])
        }
        Reason::NoSuchMember if unit.tokens.kind(removal.token.wrapping_sub(2)) == TokenKind::Identifier => {
            format!("the namespace {} has no {it}", quoted(unit, removal.token - 2))
        }
        Reason::NoSuchMember => format!("this namespace has no {it}"),
        Reason::NoClass => format!("{it} is no class or namespace, so it cannot stand before `::` in C++03"),
        Reason::MissingTypename => format!(
            "{it} depends on a template parameter, so it is a value unless `typename` stands before its qualifier"
        ),
        Reason::MissingTemplate => {
            format!("{it} depends on a template parameter, so it is no template unless `template` stands before it")
        }
        Reason::NameGoesOn => format!("the `::` after the name at {it} continues that name"),
        Reason::OpensArguments => format!("{it} is a template, so the `<` after it opens its arguments"),
        Reason::ClosesArguments => "this `>` closes the template arguments; put a comparison in parentheses".into(),
        Reason::SecondType if unit.tokens.kind(removal.token.wrapping_sub(1)) == TokenKind::RightBrace => {
            format!("expected `;` after the class or the enumeration before {it}")
        }
        Reason::SecondType => format!("{it} cannot join the type specifiers before it"),
        Reason::NoType => {
            format!("expected a type before {it}; only a constructor, a destructor or a conversion has none")
        }
        Reason::DeclaresNothing => "this declaration declares nothing".into(),
        Reason::CouldDeclare => format!("the text at {it} can be a declaration or a type-id, so it is no cast"),
        Reason::Undeclarable => format!("the name at {it} cannot be declared here"),
        Reason::TypeInParentheses => format!("{it} is a type, so these parentheses hold a parameter and no name"),
        Reason::NamesConstructor => format!("{it} names the constructor here, and no type"),
        Reason::DeclaresTypeParameter => "`class` and a name declare a type parameter".into(),
        Reason::TypeGoesOn => {
            format!("the type or the name before {it} takes every `*`, `&` and `[]` after it; use parentheses")
        }
        Reason::IsComplement => "this `~` is a complement, and names no destructor".into(),
        Reason::ElseOfInnerIf => "this `else` joins the nearest `if`".into(),
        Reason::BodyOfNoFunction => format!("what stands before {it} is no function, so it cannot have a body"),
        Reason::CannotBeTemplate => format!("the declaration at {it} cannot be a template"),
        Reason::StrayBrace => "this `}` closes nothing".into(),
    }
}

/// The error of a text whose last reading was removed.
pub fn removed(unit: &Unit, removal: Removal) -> Diagnostic {
    let token = removal.token.min(unit.tokens.count());
    let diagnostic = Diagnostic {
        rule: removal.reason.rule(),
        ..Diagnostic::at(DiagnosticKind::Syntax, reason(unit, removal), unit, token)
    };
    if removal.declaration < PREDECLARED {
        diagnostic.with_note("it is declared here", unit, removal.declaration)
    } else {
        diagnostic
    }
}

pub fn undecided(unit: &Unit, undecided: Undecided) -> Diagnostic {
    let [one, other] = undecided.readings.map(|reading| kind_of_name(reading.0));
    let message = format!(
        "undecided: {} may be {one} or {other}, and only overload resolution or the value of a constant could tell",
        quoted(unit, undecided.token)
    );
    let diagnostic = Diagnostic {
        rule: Some(Rule::Lookup),
        ..Diagnostic::at(DiagnosticKind::Undecided, message, unit, undecided.token)
    };
    undecided.readings.into_iter().fold(diagnostic, |diagnostic, (kinds, top)| {
        let (kind, start, end) = top.unwrap_or((NodeKind::IdExpression, undecided.token, undecided.token + 1));
        let words = format!(
            "if it is {}, the text from here to {} is {}",
            kind_of_name(kinds),
            quoted(unit, end - 1),
            kind_of_node(kind)
        );
        diagnostic.with_note(words, unit, start)
    })
}
