//! Includes the arrays of a table that the build script has written.

use std::borrow::Cow;

#[repr(C, align(64))]
pub struct Aligned<Bytes: ?Sized>(pub Bytes);

macro_rules! words {
    ($file:literal) => {{
        use $crate::engine::embedded::Aligned;
        static BYTES: &Aligned<[u8]> = &Aligned(*include_bytes!(concat!(env!("OUT_DIR"), "/", $file)));
        std::borrow::Cow::Borrowed(bytemuck::cast_slice(&BYTES.0))
    }};
}

macro_rules! packed {
    ($file:literal, $bytes:literal) => {
        $crate::engine::embedded::unpack(include_bytes!(concat!(env!("OUT_DIR"), "/", $file)), $bytes)
    };
}

/// Compressed cells that take so many bytes when they are whole.
pub fn unpack<T: bytemuck::Pod>(packed: &[u8], bytes: usize) -> Cow<'static, [T]> {
    let mut cells = vec![T::zeroed(); bytes / size_of::<T>()];
    lz4_flex::decompress_into(packed, bytemuck::cast_slice_mut(&mut cells)).expect("the build script packed them");
    cells.into()
}

pub(crate) use {packed, words};
