//! The types and the headers of other machines.

use crate::common::run;

fn accepts(flags: &[&str], text: &str) -> bool {
    let (code, out, errors) = run(&[&["check", "--cross-check", "-"], flags].concat(), text);
    assert!(code < 2, "{flags:?} {text}: {out}{errors}");
    code == 0
}

#[test]
fn a_built_in_type_needs_no_flag_and_is_a_free_name_on_another_target() {
    let (uses, declares) = ("__Float32x4_t a; __rvv_int8m1_t *b;", "int f(void) { return __Float32x4_t * 2; }");
    assert!(accepts(&["--preprocessed"], uses));
    assert!(!accepts(&["--target=x86_64-linux-gnu"], uses));
    assert!(accepts(&["--target=x86_64-linux-gnu"], declares) && !accepts(&["--target=aarch64-linux-gnu"], declares));
}

#[test]
fn a_target_has_its_macros() {
    for (target, condition) in [
        ("avr", "__AVR__ && __SIZEOF_INT__ == 2"),
        ("aarch64-linux-gnu", "__aarch64__ && __CHAR_UNSIGNED__ && !__x86_64__"),
        ("riscv32-unknown-elf", "__riscv_xlen == 32 && !__linux__"),
        ("x86_64-pc-windows-msvc", "_MSC_VER && _WIN64 && __SIZEOF_LONG__ == 4"),
        ("arm64-apple-macos", "__APPLE__ && __BLOCKS__"),
    ] {
        let text = format!("#if !({condition})\n#error\n#endif\n");
        assert!(accepts(&["--target", target], &text) && !accepts(&["--target=i686-linux-gnu"], &text), "{target}");
    }
}

#[test]
#[ignore = "needs clang-19, and gcc for AArch64, RISC-V, PowerPC, AVR and MinGW"]
fn the_headers_of_other_machines_are_accepted() {
    let (neon, sve) = ("float32x4_t a; int8x8x2_t b;", "svfloat32_t f(svbool_t);");
    let (altivec, avr) = ("vector bool int a; vector pixel b;", "const __flash char a[] PROGMEM;");
    let cases = [
        ("arm_neon.h", neon, "aarch64-linux-gnu", "aarch64-linux-gnu-gcc", ""),
        ("arm_neon.h", neon, "aarch64-linux-gnu", "clang-19", ""),
        ("arm_sve.h", sve, "aarch64-linux-gnu", "aarch64-linux-gnu-gcc", "-march=armv8-a+sve"),
        ("arm_sve.h", sve, "aarch64-linux-gnu", "clang-19", "-march=armv8-a+sve"),
        ("arm_sme.h", "void f(void) __arm_streaming;", "aarch64-linux-gnu", "clang-19", "-march=armv9-a+sme"),
        ("riscv_vector.h", "vint8m1_t f(vbool8_t);", "riscv64-linux-gnu", "clang-19", "-march=rv64gcv"),
        ("stdio.h", "FILE *f;", "riscv64-linux-gnu", "riscv64-linux-gnu-gcc", ""),
        ("altivec.h", altivec, "powerpc64le-linux-gnu", "powerpc64le-linux-gnu-gcc", ""),
        ("altivec.h", altivec, "powerpc64le-linux-gnu", "clang-19", ""),
        ("intrin.h", "__m128 a;", "x86_64-pc-windows-msvc", "clang-19", "-ffreestanding"),
        ("intrin.h", "__m128 a;", "x86_64-w64-mingw32", "x86_64-w64-mingw32-gcc", ""),
        ("windows.h", "HANDLE WINAPI f(DWORD);", "x86_64-w64-mingw32", "x86_64-w64-mingw32-gcc", ""),
        ("windows.h", "HANDLE WINAPI f(DWORD);", "x86_64-w64-mingw32", "clang-19", ""),
        ("avr/pgmspace.h", avr, "avr", "avr-gcc", "-mmcu=atmega328p"),
    ];
    for (header, uses, target, compiler, flag) in cases {
        let text = format!("#include <{header}>\n{uses}\n");
        let aim = if compiler == "clang-19" { format!("--target={target}") } else { String::new() };
        assert!(accepts(&["--like", &format!("{compiler} {aim} {flag}")], &text), "{header} like {compiler}");
        // A compiler's own header has a stand-in for its types, and the C library's are found.
        assert!(accepts(&["--target", target], &text), "{header} for {target}");
    }
}
