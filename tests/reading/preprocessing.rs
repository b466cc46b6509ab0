//! When the preprocessor runs, what it is given, and how places come back through it.

use std::fs;

use crate::common::{cforest, run};

/// The flags for the built-in preprocessor, and for another.
const BOTH_WAYS: [&str; 2] = ["--like=cc", "--cpp=cc -E"];

fn starts_a_process(text: &str) -> bool {
    let output = cforest().args(["check", "-"]).env("CC", "absent").write_stdin(text).output().unwrap();
    output.status.code() == Some(2)
}

#[test]
fn no_process_starts_where_it_could_change_nothing() {
    assert!(!starts_a_process("/*\n# no directive */ char *s = \"#__LINE__\"; _Bool b __attribute__((unused));"));
    for text in
        ["#define A\nint x;", " %: define A\n", "int x = __LINE__;", "_Pragma(\"once\") int x;", "int x = linux;"]
    {
        assert!(starts_a_process(text), "{text}");
    }
}

#[test]
fn the_last_of_define_and_undefine_wins() {
    for way in BOTH_WAYS {
        let text = "#ifdef A\nint x;\n#else\nwrong\n#endif\n";
        assert_eq!(run(&["check", way, "-UA", "-DA", "-"], text).0, 0);
        assert_eq!(run(&["check", way, "-DA", "-UA", "-"], text).0, 1);
    }
}

#[test]
fn the_standard_is_passed_on_and_pedantic_is_not() {
    for way in BOTH_WAYS {
        assert_eq!(
            run(&["check", way, "--std=c23", "-"], "#if __STDC_VERSION__ <= 201710\n#error\n#endif\nint x;").0,
            0
        );
        assert_eq!(run(&["check", way, "--std=c99", "--pedantic", "-"], "#define F(a...) a\nint F(x);").0, 0);
    }
}

#[test]
fn pedantic_excuses_system_headers_and_what_follows_extension() {
    let check = |text: &str| run(&["check", "--std=c89", "--pedantic", "--preprocessed", "-"], text).0;
    assert_eq!(check("# 1 \"s.h\" 1 3\nlong long a;\n# 2 \"a.c\" 2\n__extension__ long long b;"), 0);
    assert_eq!(check("# 1 \"s.h\" 1\nlong long a;"), 1);
    assert_eq!(check("__extension__ long long b; long long c;"), 1);
}

#[test]
fn a_missing_file_or_preprocessor_says_what_to_do() {
    let (code, _, error) = run(&["parse", "no/such.c"], "");
    assert!(code == 2 && error.contains("no/such.c") && error.contains("check the path"), "{error}");
    let (code, _, error) = run(&["parse", "--cpp", "no-such-cpp -E", "-"], "int x;");
    assert!(code == 2 && error.contains("no-such-cpp") && error.contains("--preprocessed"), "{error}");
    let (code, _, error) = run(&["parse", "-"], "#include \"absent.h\"\n");
    assert!(code == 2 && error.contains("absent.h") && error.contains("-I"), "{error}");
}

#[test]
fn a_preprocessor_that_hangs_is_stopped() {
    let (code, _, error) = run(&["parse", "--cpp", "sh -c 'sleep 100; :'", "--cpp-timeout", "0.2", "-"], "int x;");
    assert!(code == 2 && error.contains("limit of 0.2 seconds"), "{error}");
}

#[test]
fn columns_are_the_users_own_after_macros_and_comments() {
    let text = "#define TWICE(v) ((v) + (v))\nint a, b =   TWICE(a) /* gone */  +   a,\n  c = TWICE(\n a),   d;\n";
    for way in BOTH_WAYS {
        let (_, out, _) = run(&["names", way, "-"], text);
        let places: Vec<_> =
            out.lines().map(|line| line.split('\t').take(2).collect::<String>().replace("<stdin>:", "")).collect();
        assert_eq!(places, ["2:5a", "2:8b", "2:20a", "2:20a", "2:39a", "3:3c", "4:2a", "4:2a", "4:8d"], "{way}");
    }
}

#[test]
fn an_error_in_a_header_shows_the_chain_of_includes() {
    for way in BOTH_WAYS {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in
            [("a.c", "int a;\n#include \"b.h\"\n"), ("b.h", "\n\n#include \"c.h\"\n"), ("c.h", "int   c /* ! */ d;\n")]
        {
            fs::write(folder.path().join(name), text).unwrap();
        }
        let output = cforest().current_dir(&folder).args(["names", way, "a.c"]).output().unwrap();
        let error = String::from_utf8(output.stderr).unwrap().replace("./", "");
        assert!(
            error.starts_with("In file included from a.c:2:\nIn file included from b.h:3:\nc.h:1:17: error: "),
            "{error}"
        );
    }
}

#[test]
fn a_file_named_like_an_option_is_only_read() {
    for way in BOTH_WAYS {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("-ooops.c"), "#define A\nint x;\n").unwrap();
        cforest().current_dir(&folder).args(["check", way, "--", "-ooops.c"]).assert().success();
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}

#[test]
fn a_line_comment_is_read_in_c89_with_an_include_too() {
    for way in BOTH_WAYS {
        let text = "#include <stddef.h>\nsize_t a; // it's a comment\n";
        assert_eq!(run(&["check", way, "--std=c89", "-"], text).0, 0, "{way}");
    }
}

#[test]
fn the_standard_in_the_command_of_cpp_stands() {
    for (flag, condition) in [("-ansi", "!defined __STDC_VERSION__"), ("--std=c99", "__STDC_VERSION__ == 199901")] {
        let text = format!("#if {condition}\nint a;\n#else\nwrong\n#endif\n");
        assert_eq!(run(&["check", &format!("--cpp=cc -E {flag}"), "-"], text).0, 0, "{flag}");
    }
}

#[test]
fn the_embed_line_that_gcc_leaves_is_read() {
    let text = "char a[] = { 1,\n#embed \".\" __gnu__::__base64__( \\\n\"AgME\" \\\n\"BQ==\")\n,6 };\n";
    let (_, out, errors) = run(&["parse", "--preprocessed", "--format=c", "-"], text);
    assert_eq!(out.replace([' ', '\n'], ""), "chara[]={1,2,3,4,5,6};", "{errors}");
}
