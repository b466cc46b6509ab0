//! The typedef names of the standard library (clause 7 of C23) and the usual ones of POSIX, and those of the
//! library's macros that cannot be read as a function or a constant.

use super::words::Words;

static NAMES: Words = Words::new("FILE va_list jmp_buf bool once_flag memory_order atomic_flag DIR fd_set sigjmp_buf");

/// These end in `_t`.
static STEMS: Words = Words::new(
    "size ptrdiff wchar max_align nullptr rsize errno fpos div ldiv lldiv imaxdiv intmax uintmax \
    intptr uintptr clock time sig_atomic float double fenv fexcept femode mbstate wint wctype wctrans char8 char16 \
    char32 cnd mtx thrd thrd_start tss tss_dtor \
    ssize off loff off64 pid uid gid id mode dev ino nlink blkcnt blksize key useconds suseconds clockid timer \
    socklen sa_family in_addr in_port nfds rlim sigset siginfo stack locale regex regmatch glob iconv sem speed \
    tcflag cc pthread pthread_attr pthread_key pthread_once pthread_mutex pthread_mutexattr pthread_cond \
    pthread_condattr pthread_rwlock pthread_rwlockattr pthread_spinlock pthread_barrier",
);

/// These follow `atomic_`.
static ATOMIC: Words = Words::new("bool char schar uchar short ushort int uint long ulong llong ullong");

static MACROS: Words =
    Words::new("offsetof va_arg alignof alignas static_assert noreturn thread_local complex imaginary");

pub fn has_macro(name: &str) -> bool {
    let format = name.strip_prefix("PRI").or(name.strip_prefix("SCN"));
    let width = format.and_then(|rest| rest.strip_prefix(['d', 'i', 'o', 'u', 'x', 'X', 'b', 'B']));
    let width = width.map(|rest| rest.strip_prefix("LEAST").or(rest.strip_prefix("FAST")).unwrap_or(rest));
    MACROS.has(name) || matches!(width, Some("8" | "16" | "32" | "64" | "MAX" | "PTR"))
}

/// Which argument of a macro is a type, for the library's macros and their well-known kin.
pub fn type_argument(name: &str) -> Option<usize> {
    match name {
        "offsetof" | "alignof" => Some(0),
        "va_arg" | "container_of" => Some(1),
        _ => None,
    }
}

pub fn has_type(name: &str) -> bool {
    let atomic = name.strip_prefix("atomic_");
    let is_sized = |stem: &str| {
        let width = stem.strip_prefix('u').unwrap_or(stem).strip_prefix("int");
        let width = width.map(|rest| rest.strip_prefix("_least").or(rest.strip_prefix("_fast")).unwrap_or(rest));
        matches!(width, Some("8" | "16" | "32" | "64"))
    };
    NAMES.has(name)
        || atomic.is_some_and(|rest| ATOMIC.has(rest))
        || atomic.unwrap_or(name).strip_suffix("_t").is_some_and(|stem| STEMS.has(stem) || is_sized(stem))
}
