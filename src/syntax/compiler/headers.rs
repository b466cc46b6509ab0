//! The headers that a compiler ships, and that a C library therefore lacks. They are in `include/`.

/// The path of the folder that stands for our own headers.
pub const BUILT_IN_FOLDER: &str = "<cforest>";

/// The text of one of our own headers, by a name such as `stddef.h`.
pub fn built_in_header(name: &str) -> Option<&'static str> {
    Some(match name {
        "float.h" => include_str!("../../../include/float.h"),
        "iso646.h" => include_str!("../../../include/iso646.h"),
        "limits.h" => include_str!("../../../include/limits.h"),
        "stdalign.h" => include_str!("../../../include/stdalign.h"),
        "stdarg.h" => include_str!("../../../include/stdarg.h"),
        "stdatomic.h" => include_str!("../../../include/stdatomic.h"),
        "stdbool.h" => include_str!("../../../include/stdbool.h"),
        "stdckdint.h" => include_str!("../../../include/stdckdint.h"),
        "stddef.h" => include_str!("../../../include/stddef.h"),
        "stdint.h" => include_str!("../../../include/stdint.h"),
        "stdnoreturn.h" => include_str!("../../../include/stdnoreturn.h"),
        _ => return None,
    })
}
