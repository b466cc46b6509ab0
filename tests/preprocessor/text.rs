//! The text that `preprocess` and `parse --format c` print means what the source did.

use crate::workspace::Workspace;
use crate::{assert_gives, tokens, with_files};

#[test]
fn neighbouring_tokens_stay_apart() {
    let macros = "#define I(a) a\n#define EXPONENT 1e ## -1\n";
    assert_gives(
        &format!("{macros}I(+)+ I(a)b I(1)I(.) I(L)\"s\" I(/)* I(1e)+ I(<): I(1.)$ EXPONENT"),
        "+ + a b 1 . L \"s\" / * 1e + < : 1. $ 1e- 1",
    );
}

#[test]
fn the_output_reads_back_with_the_same_names_on_the_same_lines() {
    let text = format!(
        "#include <stdio.h>\n#include \"it's.h\"\n#define D(a) int a;\nD(b) D(c)\n{}int \\\n d; _Pragma(\"p\") int e;\n\
        char *s = R\"(\n)\"; int f;\n#line 50 \"x\\\\y.c\"\nint g /*\n*/, h;\n#if 0\n\n#endif\nint i;",
        "\n".repeat(20)
    );
    let workspace = Workspace::with(&[("a.c", &text), ("it's.h", "\nint a;")]);
    workspace.write("b.i", workspace.run("preprocess a.c").out);
    let [raw, read_back] = ["a.c", "b.i"].map(|file| {
        let names = workspace.run(&format!("names {file}")).out;
        let without_column = |line: &str| {
            let fields: Vec<&str> = line.split('\t').collect();
            format!("{} {} {}", fields[0].rsplit_once(':').unwrap().0, fields[1], fields[2])
        };
        names.lines().map(without_column).collect::<Vec<_>>()
    });
    assert!(raw.last().unwrap().ends_with("y.c:55 i value-decl"), "{:?}", raw.last());
    // A system header may spread the call of a macro over lines, which the output has on one.
    let own = |names: &[String]| names.iter().filter(|name| !name.starts_with('/')).cloned().collect::<Vec<_>>();
    assert_eq!((own(&raw), raw.len()), (own(&read_back), read_back.len()));
    assert_eq!(tokens(&workspace.run("preprocess -P a.c").out), tokens(&workspace.run("preprocess -P b.i").out));
}

#[test]
fn printed_c_defines_the_macros_that_a_pragma_names() {
    let text = "#define TWO 2\n#define TEAM TWO * 2\nvoid f(void) {\n#pragma omp parallel num_threads(TEAM)\n;\n#undef TWO\nint TWO;\n}";
    let printed = cforest::parse(text, &with_files(&[])).unwrap().to_c().to_string();
    let expected = "void f(void) {\n#pragma omp parallel num_threads(2 * 2)\n; int TWO; }";
    crate::assert_gives_with(&crate::like("cc -fopenmp", with_files(&[])), &printed, expected);
}
