//! Which flags of a compilation database are passed on. `src/tools/batch/database.rs` compiles this as a
//! module of its own.

use super::*;

fn passed(command: &str) -> String {
    flags(&shlex::split(command).unwrap(), Path::new("/none")).0.arguments.join(" ")
}

#[test]
fn flags_of_the_preprocessor_are_kept_in_order_with_absolute_paths() {
    assert_eq!(
        passed("cc -Iinc -I /usr/x -DA=1 -U B -Wp,-DC,-MD,x.d -O2 -isystem sys -include config.h --sysroot=r -c a.c"),
        "-I /none/inc -I /usr/x -D A=1 -U B -D C -O2 -isystem /none/sys -include config.h -isysroot /none/r"
    );
}

#[test]
fn flags_that_run_load_or_write_something_are_dropped() {
    let command = "-DPROGRAM -fplugin=p.so -wrapper w -Bbin -specs=s -o -DOUT -MD -MF d -save-temps @flags \
        -Xclang -load -Xclang -DX -Wp,-fplugin=p.so -D@flags -D -fplugin=p.so --config c";
    assert_eq!(passed(command), "");
    assert_eq!(passed("cc -I@flags -include@flags"), "-I /none/@flags -include /none/@flags");
}
