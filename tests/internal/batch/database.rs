//! Which flags of a compilation database are passed on. `src/tools/batch/database/mod.rs` compiles this as a
//! module of its own.

use super::*;

fn flags(command: &str) -> Flags {
    read_command(&shlex::split(command).unwrap(), "/none".into(), "/none/a.c".into(), &|_| None).unwrap().finish()
}

fn passed(command: &str) -> String {
    flags(command).arguments.join(" ")
}

#[test]
fn flags_of_the_preprocessor_are_kept_in_order_with_absolute_paths() {
    assert_eq!(
        passed("cc -Iinc -I /usr/x -DA=1 -U B -Wp,-DC,-MD,x.d -O2 -isystem sys -include config.h --sysroot=r -c a.c"),
        "-I /none/inc -I /usr/x -D A=1 -U B -O2 -isystem /none/sys -isysroot /none/r -D C -include config.h"
    );
    assert_eq!(
        passed("clang -march=haswell -mno-avx2 -mavx2 -Xclang -include -Xclang p.h -c a.c"),
        "-march=haswell -mno-avx2 -mavx2 -include p.h"
    );
}

#[test]
fn flags_that_run_load_or_write_something_are_never_passed_on() {
    let command = "-DPROGRAM -fplugin=p.so -wrapper w -Bbin -specs=s -o -DOUT -MD -MF d -save-temps @flags \
        -Xclang -load -Xclang -DX -Wp,-fplugin=p.so -D@flags -D -fplugin=p.so --config c -mllvm -load=p.so \
        -march=../x -fsanitize-ignorelist=f -mdynconfig=p";
    assert_eq!(passed(command), "");
    assert_eq!(passed("cc -I@flags -include@flags"), "-I /none/@flags -include /none/@flags");
}

#[test]
fn a_dropped_flag_is_named_only_if_it_may_matter() {
    let command = "cc -Wall -g3 -c -o a.o -MMD -fno-strict-aliasing -fplugin=p.so -B bin -fnew-thing a.c";
    assert_eq!(flags(command).dropped, ["-fplugin=p.so", "-B bin", "-fnew-thing"]);
}

#[test]
fn a_target_comes_from_a_flag_or_from_the_name_of_the_compiler() {
    for (command, target) in [
        ("clang --target=riscv64-unknown-linux-gnu a.c", "riscv64-linux-gnu"),
        ("ccache /opt/bin/avr-gcc a.c", "avr"),
        ("clang-cl a.c", "x86_64-pc-windows-msvc"),
    ] {
        let target: crate::Target = target.parse().unwrap();
        assert_eq!(flags(command).target, Some(target.to_string()), "{command}");
    }
}

#[test]
fn the_flags_of_cl_become_those_of_gcc() {
    let flags = flags("clang-cl /nologo /DA=1 /D B /UC /Iinc /FIp.h /std:c11 /W4 /c a.c");
    assert_eq!(flags.arguments.join(" "), "-D A=1 -D B -U C -I /none/inc -include p.h");
    assert_eq!((flags.standard.is_some_and(|name| name.ends_with("11")), flags.dropped), (true, vec![]));
}
