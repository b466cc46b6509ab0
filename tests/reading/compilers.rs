//! Each verdict of the corpus is also gcc's or clang's, or the reason is written here.

use std::process::Command;

use crate::common::{self, Case};

/// Files on which both compilers differ from us, each with why.
const EXCEPTIONS: &[(&str, &str)] = &[
    ("atomic/qualifier_before_parenthesis_permitted.c", "no compiler has this option"),
    ("c23/storage_class_in_a_compound_literal.c", "C23 6.5.3.6 has it; gcc 12 and clang 19 do not yet"),
    ("c89/statements_as_blocks.c", "no compiler has this option"),
    ("dialects/aarch64_builtin_vector_types.c", "it names no target, and only a compiler for AArch64 has the types"),
    ("dialects/asm_at_file_scope_with_operands.c", NEWER),
    ("dialects/avr_named_address_space.c", "avr-gcc 5 accepts it, but has no -std=gnu17"),
    ("dialects/c2y_countof.c", NEWER),
    ("dialects/c2y_if_declaration.c", NEWER),
    ("dialects/c2y_maxof_minof.c", NEWER),
    ("dialects/c2y_named_loops.c", NEWER),
    ("dialects/c2y_octal_prefix.c", NEWER),
    ("dialects/comment_in_shift_jis_ends_in_backslash_byte.c", "gcc accepts it only if it is told the encoding"),
    ("dialects/decimal_suffixes_with_width.c", NEWER),
    ("parameters/commitment_holds_when_it_fails.c", "6.7.7 has no `[const *]` without a name; both let it pass"),
];

const NEWER: &str = "gcc 16 reads it; gcc 12 and clang 19 do not yet";

fn agrees(compiler: &str, case: &Case) -> bool {
    // gcc has a program for each target.
    let cross = case.options.target.filter(|_| compiler == "gcc").map(|target| format!("{target}-gcc"));
    let mut command = Command::new(cross.as_deref().unwrap_or(compiler));
    command.args(["-fsyntax-only", &format!("-std={}", case.options.standard.compiler_name())]).arg(&case.path);
    command.args(case.options.pedantic.then_some("-pedantic-errors"));
    command.args((case.options.ms_extensions && compiler != "gcc").then_some("-fms-extensions"));
    let target = case.options.target.or(case.options.ms_extensions.then(|| "x86_64-pc-windows-msvc".parse().unwrap()));
    command.args(target.filter(|_| compiler != "gcc").map(|target| format!("--target={target}")));
    command.args(case.options.encoding.map(|encoding| format!("-finput-charset={encoding}")));
    let output = match command.output() {
        Err(_) if cross.is_some() => return false,
        output => output.unwrap_or_else(|error| panic!("cannot run {compiler}: {error}")),
    };
    let errors = String::from_utf8_lossy(&output.stderr).into_owned();
    let first = errors
        .lines()
        .find(|line| line.contains("error:"))
        .and_then(|line| line.split(':').nth(1)?.parse::<u32>().ok());
    // A compiler may blame the line before, where a missing token belongs.
    output.status.success() == case.accept
        && case.line.is_none_or(|line| first.is_some_and(|first| (first..=first + 1).contains(&line)))
}

#[test]
#[ignore = "needs gcc and clang-19"]
fn gcc_or_clang_confirms_each_verdict() {
    let alone = common::corpus().into_iter().filter(|case| !agrees("gcc", case) && !agrees("clang-19", case));
    let alone: Vec<_> = alone
        .map(|case| case.path.strip_prefix(common::root().join("corpus")).unwrap().display().to_string())
        .collect();
    assert_eq!(alone, EXCEPTIONS.iter().map(|(file, _)| *file).collect::<Vec<_>>());
}
