use cforest::{NodeKind, Options, Tree, Visit};

use crate::common::{real, run};
use crate::{compile, corpus_trees, parse, real_tree};

/// The shape, the names and the text of the leaves. With `bare`, parentheses and blocks are left out.
fn essence(tree: &Tree, bare: bool) -> Vec<String> {
    let is_grouping = |kind| bare && matches!(kind, NodeKind::ParenthesizedExpression | NodeKind::CompoundStatement);
    let shape = tree.root().walk().filter_map(|visit| match visit {
        Visit::Enter(node) | Visit::Leave(node) if is_grouping(node.kind()) => None,
        Visit::Enter(node) if node.children().next().is_none() => Some(format!("{:?} {}", node.kind(), node.to_c())),
        Visit::Enter(node) => Some(node.kind().name().into()),
        Visit::Leave(_) => Some(String::new()),
    });
    let names: Vec<usize> = tree.names().map(|name| name.index()).collect();
    let declared = |name: cforest::Occurrence<'_>| name.declaration().map(|it| names.binary_search(&it.index()));
    shape.chain(tree.names().map(|name| format!("{} {} {:?}", name.name(), name.role(), declared(name)))).collect()
}

fn assert_round_trip(tree: &Tree, options: &Options) {
    let mut options = options.clone();
    let printed = tree.to_c().to_string();
    // The macros that a pragma uses are printed with it.
    (options.preprocessor.skip, options.pedantic) = (!printed.contains("#define"), false);
    let again = cforest::parse(&printed, &options).unwrap_or_else(|error| panic!("{tree:?}: {error}"));
    assert!(essence(tree, false) == essence(&again, false), "{tree:?}");
    assert!(again.token_count() == tree.token_count() && again.to_c().to_string() == printed, "{tree:?}");
    let grouped = cforest::parse(tree.to_parenthesized_c().to_string(), &options);
    assert!(
        essence(tree, true) == essence(&grouped.unwrap_or_else(|error| panic!("{tree:?}: {error}")), true),
        "{tree:?}"
    );
}

fn assert_spans_nest(tree: &Tree) {
    for node in tree.root().descendants() {
        let mut at = node.bytes().start;
        for child in node.children() {
            assert!(at <= child.bytes().start && child.bytes().start < child.bytes().end, "{child:?}");
            at = child.bytes().end;
        }
        assert!(at <= node.bytes().end && node.bytes().end <= tree.text().len(), "{node:?}");
    }
}

#[test]
fn the_corpus_prints_and_parses_to_an_equal_tree_whose_spans_nest() {
    for (case, tree) in corpus_trees() {
        assert_round_trip(&tree, &case.options);
        assert_spans_nest(&tree);
    }
}

#[test]
#[ignore = "needs corpus/fetch-real"]
fn real_code_prints_and_parses_to_an_equal_tree_whose_spans_nest() {
    for path in real("gcc/code") {
        let tree = real_tree(&path);
        assert_round_trip(&tree, &Options::default());
        assert_spans_nest(&tree);
    }
}

/// Assembler text without the names and lines of its source, and with its local labels numbered in
/// order: gcc may skip a number.
fn instructions(text: &[u8]) -> Vec<String> {
    let assembler = compile("gcc", &["-O0", "-S", "-o", "-"], text).unwrap();
    let mut labels = std::collections::HashMap::new();
    let mut renumber = |part: &str| {
        let (number, rest) = part.split_at(part.bytes().take_while(u8::is_ascii_digit).count());
        let next = labels.len();
        format!(".L{}{rest}", labels.entry(number.to_string()).or_insert(next))
    };
    let lines = assembler.lines().filter(|line| !line.starts_with("# ") && !line.starts_with("\t.file"));
    lines
        .map(|line| {
            line.split(".L").take(1).map(String::from).chain(line.split(".L").skip(1).map(&mut renumber)).collect()
        })
        .collect()
}

/// `CFOREST_ALL=1` takes every unit, and not every eighth.
#[test]
#[ignore = "needs gcc and corpus/fetch-real"]
fn gcc_makes_the_same_code_from_the_parenthesized_form() {
    let step = if std::env::var_os("CFOREST_ALL").is_some() { 1 } else { 8 };
    let differing = real("gcc/code").into_iter().step_by(step).filter(|path| {
        let tree = real_tree(path);
        instructions(tree.text()) != instructions(tree.to_parenthesized_c().to_string().as_bytes())
    });
    assert_eq!(differing.collect::<Vec<_>>(), [""; 0].map(std::path::PathBuf::from));
}

#[test]
fn the_layout_is_readable() {
    let text = "struct s{int a:3,*b;enum{X,Y=2}k;}x={.a=1};int f(a)char*a;{\n#pragma GCC unroll 2\nfor(;;)if(a)a=- -a;\
        else if(a){l:goto l;}else switch(*a){case 1:case 2:a++;default:;}do a=(char*)a+sizeof a;while(0);}";
    let tree = parse(text);
    insta::assert_snapshot!(format!("{}\n{}", tree.to_c(), tree.to_parenthesized_c()));
}

#[test]
fn tokens_that_would_join_stay_apart() {
    let text = "void f(int a) { - -a; + +a; & &&l; a-- ->m; 0xe ++; 1 .m; sizeof a; __real__ a; l:; }";
    assert_round_trip(&parse(text), &Options::default());
}

#[test]
fn bytes_that_are_not_plain_text_become_escapes() {
    let (code, out, _) = run(&["parse", "--format=c", "-"], *b"char *s = \"\xe9\x1b[1\" R\"x(\"\x07)x\";");
    assert_eq!((code, &*out), (0, "char *s = \"\\351\\033[1\" \"\\\"\\007\";\n"));
}

#[test]
fn grouping_leaves_alone_what_it_would_change() {
    let grouped =
        |std: &str, text: &str| run(&["parse", "--parenthesize", "--std", std, "-"], text).1.replace([' ', '\n'], "");
    assert_eq!(
        grouped("c89", "f(){if(1)g(sizeof(enum{A}));if(1)return A;}"),
        "f(){if(1)g((sizeof(enum{A})));if(1){returnA;}}"
    );
    assert_eq!(grouped("gnu17", "int x=__builtin_choose_expr(1,2+3,4);"), "intx=__builtin_choose_expr(1,(2)+(3),4);");
}

#[test]
fn a_name_that_is_a_predefined_macro_survives_a_second_preprocessing() {
    let printed = parse("#undef linux\nint linux;").to_c().to_string();
    assert_eq!(parse(&printed).names().next().unwrap().name(), "linux");
}

#[test]
fn spans_see_through_the_preprocessor() {
    let text = "#define SUB(a, b) b - a\nint  x =  SUB(1 + 2, y) * /* c */ 3;\n";
    let tree = parse(text);
    let written = tree.root().descendants().filter(|node| node.kind() == NodeKind::BinaryExpression);
    let written: Vec<&str> = written.map(|node| &text[node.file_bytes().unwrap()]).collect();
    assert_eq!(written, ["SUB(1 + 2, y) * /* c */ 3", "SUB(1 + 2, y)", "SUB(1 + 2, y) * /* c */ 3"]);
    let declaration = tree.root().children().next().unwrap();
    assert_eq!((declaration.start().line, declaration.start().column, declaration.end().column), (2, 1, 37));
}

#[test]
fn printed_c_compiles_as_the_original_does() {
    let cases = [
        ("print_parenthesized_omp_loop.c", "-fopenmp"),
        ("print_splice_makes_trigraph.c", "-std=c99"),
        ("print_cp1252_taken_for_shift_jis.c", "-std=gnu17"),
    ];
    for (name, flag) in cases {
        let (case, tree) = corpus_trees().find(|(case, _)| case.path.ends_with(name)).unwrap();
        let compiled = |text: &[u8]| compile("gcc", &[flag, "-S", "-o", "-", "-xc"], text).unwrap();
        let original = compiled(&std::fs::read(case.path).unwrap());
        assert_eq!(compiled(tree.to_parenthesized_c().to_string().as_bytes()), original, "{name}");
    }
}
