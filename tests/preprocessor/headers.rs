//! Which file a header is, and when it is read again.

use std::path::Path;

use crate::workspace::Workspace;
use crate::{assert_gives_with, tokens, with_files, with_flags};

/// What `preprocess -P` prints in a workspace, with these variables set.
fn output(workspace: &Workspace, line: &str, variables: &[(&str, &str)]) -> String {
    let output = workspace.command(&format!("preprocess -P {line}")).envs(variables.iter().copied()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    tokens(str::from_utf8(&output.stdout).unwrap()).join(" ")
}

#[test]
fn folders_are_searched_in_gccs_order() {
    let workspace = Workspace::with(&[("src/a.c", "#include \"h.h\"\n"), ("src/b.c", "#include <h.h>\n")]);
    for folder in ["src", "quote", "plain", "cpath", "system", "cinclude", "after"] {
        workspace.write(
            &format!("{folder}/h.h"),
            format!("{folder}\n#if __has_include_next(<h.h>)\n#include_next <h.h>\n#endif\n"),
        );
    }
    let (flags, variables) = (
        "-idirafter after -isystem system -I plain -iquote quote",
        [("CPATH", "cpath"), ("C_INCLUDE_PATH", "cinclude")],
    );
    assert_eq!(
        output(&workspace, &format!("{flags} src/a.c"), &variables),
        "src quote plain cpath system cinclude after"
    );
    assert_eq!(output(&workspace, &format!("{flags} src/b.c"), &variables), "plain cpath system cinclude after");
    assert_eq!(output(&workspace, "-I system -I plain -isystem system src/b.c", &[]), "plain system");
}

#[test]
fn sysroot_and_nostdinc_change_the_systems_folders() {
    let workspace = Workspace::with(&[("a.c", "#include <stdio.h>\n"), ("root/usr/include/stdio.h", "mine\n")]);
    assert_eq!(output(&workspace, "--sysroot root a.c", &[]), "mine");
    assert_eq!(output(&workspace, "--sysroot root a.c", &[("PATH", "")]), "mine");
    assert_eq!(workspace.run("preprocess -nostdinc a.c").code, 2);
}

#[test]
fn imacros_keeps_only_macros_and_comes_before_include() {
    let options =
        with_flags("-include i.h -imacros m.h -DD=3", with_files(&[("i.h", "i M"), ("m.h", "#define M D\nlost")]));
    assert_gives_with(&options, "M", "i 3 3");
}

#[test]
fn the_name_of_a_header_may_come_from_macros() {
    let options = with_flags("-Id", with_files(&[("d/h2.h", "h"), ("d/a'b.h", "q")]));
    let macros = "#define Q(a) #a\n#define S(a) Q(a)\n#define N(n) h ## n\n#define ANGLED <N(2).h>\n";
    assert_gives_with(&options, &format!("{macros}#include S(N(2).h)\n#include ANGLED\n#include <a'b.h>"), "h h q");
}

#[test]
fn guards_pragma_once_and_import_keep_a_header_out() {
    let options = with_files(&[
        ("guard.h", "#ifndef G\n#define G\ng\n#endif\n"),
        ("else.h", "#ifndef E\n#define E\ne\n#else\nagain\n#endif\n"),
        ("tail.h", "#ifndef T\n#define T\n#endif\nt\n"),
        ("once.h", "#pragma once\no\n"),
        ("plain.h", "p\n"),
    ]);
    for (name, expected) in
        [("guard", "g"), ("else", "e again again"), ("tail", "t t t"), ("once", "o"), ("plain", "p p p")]
    {
        let text = format!("#include \"{name}.h\"\n#include \"{name}.h\"\n#include \"d/../{name}.h\"\n");
        assert_gives_with(&options, &text, expected);
    }
    assert_gives_with(&options, "#include \"guard.h\"\n#undef G\n#include \"guard.h\"", "g g");
    assert_gives_with(&options, "#import \"plain.h\"\n#import \"plain.h\"\n#include \"plain.h\"", "p");
}

#[test]
fn pragma_once_sees_through_a_link() {
    let workspace =
        Workspace::with(&[("a.c", "#include \"h.h\"\n#include \"link.h\"\n"), ("h.h", "#pragma once\nh\n")]);
    std::os::unix::fs::symlink("h.h", workspace.path("link.h")).unwrap();
    assert_eq!(output(&workspace, "a.c", &[]), "h");
}

#[test]
fn pedantic_excuses_a_header_that_calls_itself_the_systems() {
    let mut options = with_files(&[("system.h", "#pragma GCC system_header\nint a = 0b1;"), ("own.h", "int a = 0b1;")]);
    options.pedantic = true;
    assert!(cforest::parse("#include \"system.h\"", &options).is_ok());
    assert!(cforest::parse("#include \"own.h\"", &options).is_err());
}

#[test]
fn a_header_is_decoded_as_a_named_file_is() {
    let (workspace, text) = (Workspace::with(&[("a.c", "#include \"h.h\"\nA\n")]), "#define A \\\n é\n__LINE__\n");
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    for bytes in [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.replace('\n', "\r").into_bytes(),
    ] {
        workspace.write("h.h", bytes);
        assert_eq!(output(&workspace, "a.c", &[]), "3 é");
    }
}

#[test]
fn the_named_file_can_come_from_memory_too() {
    let options = with_files(&[("src/a.c", "#include \"../h.h\"\nT a;"), ("h.h", "typedef int T;")]);
    assert_eq!(cforest::parse_file(Path::new("src/a.c"), &options).unwrap().root().children().count(), 2);
    assert_eq!(cforest::parse("#include <stdio.h>", &options).unwrap_err().kind(), cforest::ErrorKind::Preprocessor);
}

#[test]
fn the_compiler_is_run_only_once() {
    let workspace =
        Workspace::with(&[("a.c", "#include <stdio.h>\nFILE *f;\n"), ("b.c", "#include <stdlib.h>\nsize_t n;\n")]);
    workspace.script("counted", &format!("echo run >> '{}'\nexec cc \"$@\"", workspace.path("runs").display()));
    for flags in ["", "", "-DA -Iinclude"] {
        let mut command = workspace.command(&format!("check --like ./counted -j2 {flags} a.c b.c"));
        assert!(command.env("XDG_CACHE_HOME", workspace.path("cache")).output().unwrap().status.success());
        assert_eq!(workspace.read("runs"), "run\n");
    }
}

#[test]
fn no_compiler_is_needed() {
    let names = "float iso646 limits stdalign stdarg stdatomic stdbool stddef stdint stdnoreturn stdio stdlib math";
    let includes: String = names.split(' ').map(|name| format!("#include <{name}.h>\n")).collect();
    let workspace =
        Workspace::with(&[("a.c", &format!("{includes}va_list v; atomic_int i; bool b = INT_MAX and true;"))]);
    let output = workspace.command("check a.c").env("PATH", "").env_remove("CC").output().unwrap();
    assert!(output.status.success(), "{output:?}");
}
