//! Parts of ISO C that compilers are known to leave out.
//!
//! No list says which compiler lacks which. Each feature has a small program, and the compiler is asked.

use std::io;

use super::compiler::{Answer, Compiler};
use super::scene::{Scene, ancestors};
use crate::c::tree::{Node, NodeKind};
use crate::syntax::options::Options;
use crate::syntax::token::TokenKind;

enum Sign {
    /// A token that is spelled so.
    Spelling(fn(&str) -> bool),
    Node(fn(Node<'_>) -> bool),
}

const FEATURES: &[(&str, Sign, &str)] = &[
    ("`_Atomic`", Sign::Spelling(|word| word == "_Atomic"), "_Atomic int x;"),
    ("`_Atomic(T)`", Sign::Node(|node| node.kind() == NodeKind::AtomicTypeSpecifier), "_Atomic(int) x;"),
    ("`_Complex`", Sign::Spelling(|word| word == "_Complex"), "double _Complex x;"),
    ("`_Imaginary`", Sign::Spelling(|word| word == "_Imaginary"), "double _Imaginary x;"),
    ("`_Thread_local`", Sign::Spelling(|word| word == "_Thread_local"), "_Thread_local int x;"),
    ("`_Alignas`", Sign::Spelling(|word| word == "_Alignas"), "_Alignas(8) int x;"),
    ("`_Alignof`", Sign::Spelling(|word| word == "_Alignof"), "int x = _Alignof(int);"),
    ("`_Noreturn`", Sign::Spelling(|word| word == "_Noreturn"), "_Noreturn void x(void);"),
    ("`_Generic`", Sign::Spelling(|word| word == "_Generic"), "int x = _Generic(1, int: 1);"),
    ("`_Static_assert`", Sign::Spelling(|word| word == "_Static_assert"), "_Static_assert(1, \"x\");"),
    (
        "`_Static_assert` among members",
        Sign::Node(is_member_assertion),
        "struct s { int x; _Static_assert(1, \"x\"); };",
    ),
    ("digraphs", Sign::Spelling(|word| ["<:", ":>", "<%", "%>"].contains(&word)), "int x<:1:> = <%1%>;"),
    ("Unicode literals", Sign::Spelling(is_unicode_literal), "int x = sizeof u8\"x\" + sizeof u\"x\" + U'x';"),
    ("universal character names", Sign::Spelling(|word| word.contains("\\u") || word.contains("\\U")), "int \\u00e9;"),
    ("names outside ASCII", Sign::Spelling(|word| !word.is_ascii() && !word.ends_with(['"', '\''])), "int é;"),
    ("`asm` and `typeof` as names", Sign::Node(|node| is_name(node, &["asm", "typeof"])), "int asm, typeof;"),
    (
        "`inline` and `restrict` as names",
        Sign::Node(|node| is_name(node, &["inline", "restrict"])),
        "int inline, restrict;",
    ),
    ("variable length arrays as parameters", Sign::Node(is_variable_length), "void x(int n, int a[n], int b[*][*]);"),
    ("`static` or a qualifier in `[]`", Sign::Node(has_words_in_brackets), "void x(int a[static 1], int [const 1]);"),
];

/// A feature that the program uses at the scene, and that the compiler refuses by itself too.
pub fn lacked(compiler: &Compiler, scene: &Scene<'_>, options: &Options) -> io::Result<Option<&'static str>> {
    let mut options = options.clone();
    options.preprocessor.arguments.clear();
    let accepts = |text: &str| {
        io::Result::Ok(matches!(compiler.ask_about(&format!("{text}\n"), &options)?, Answer::Accepted { .. }))
    };
    for (name, sign, probe) in FEATURES {
        let is_used = match sign {
            Sign::Spelling(is_it) => scene.spellings().any(|word| is_it(&word)),
            Sign::Node(is_it) => scene.nodes().any(is_it),
        };
        if is_used && !accepts(probe)? {
            return Ok(accepts("int x;")?.then_some(name));
        }
    }
    Ok(None)
}

fn is_unicode_literal(word: &str) -> bool {
    word.starts_with(['u', 'U']) && word.ends_with(['"', '\''])
}

fn is_name(node: Node<'_>, names: &[&str]) -> bool {
    node.own_tokens().filter_map(|token| node.tree.occurrence(token)).any(|name| names.contains(&name.name()))
}

fn is_member_assertion(node: Node<'_>) -> bool {
    node.kind() == NodeKind::StaticAssertDeclaration
        && node.parent().is_some_and(|up| up.kind() == NodeKind::StructOrUnionSpecifier)
}

fn is_array(node: Node<'_>) -> bool {
    matches!(node.kind(), NodeKind::ArrayDeclarator | NodeKind::AbstractArrayDeclarator)
}

/// `[*]`, or a size with the value of a parameter in it.
fn is_variable_length(node: Node<'_>) -> bool {
    let is_parameter = |node: Node<'_>| node.kind() == NodeKind::ParameterDeclaration;
    if node.kind() != NodeKind::Identifier {
        return is_array(node) && node.own_token(TokenKind::Star).is_some();
    }
    let declared = node.tree.occurrence(node.tokens().start).and_then(|name| name.declaration());
    declared.is_some_and(|name| name.node().kind() != NodeKind::Enumerator)
        && ancestors(node).take_while(|up| up.kind() != NodeKind::SizeofExpression).any(is_parameter)
}

fn has_words_in_brackets(node: Node<'_>) -> bool {
    is_array(node)
        && (node.own_token(TokenKind::Static).is_some()
            || node.children().any(|child| child.kind() == NodeKind::TypeQualifier))
}
