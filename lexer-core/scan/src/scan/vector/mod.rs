//! Vectors: a trait for sixteen bytes, one for the lanes' sixty-four, and a file for each
//! instruction set.

#[cfg(all(
    since_rust_1_89,
    feature = "alloc",
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
mod avx512;
#[cfg(feature = "alloc")]
#[allow(dead_code)] // Where there is no engine, nothing runs a kernel.
pub(crate) mod engine;
#[cfg(feature = "__testing")]
mod reference;
#[cfg(feature = "alloc")]
#[allow(dead_code)]
pub(crate) mod simd;

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "forbid_unsafe")
))]
#[path = "neon.rs"]
mod native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
#[path = "sse2.rs"]
mod native;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128", not(feature = "forbid_unsafe")))]
#[path = "simd128.rs"]
mod native;
#[cfg(any(
    feature = "forbid_unsafe",
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        all(target_arch = "wasm32", target_feature = "simd128"),
    ))
))]
#[path = "portable.rs"]
mod native;
#[cfg(feature = "alloc")]
pub(crate) mod survey;
#[cfg(test)]
mod tests;

pub use native::NativeVector;

/// The bytes in a vector.
pub(crate) const WIDTH: usize = 16;

/// Sixteen bytes of input, or a selection among them.
pub trait Vector: Copy {
    /// The input `bytes`.
    fn load(bytes: &[u8; WIDTH]) -> Self;

    /// The input with `bits` set in every byte.
    fn with_bits(self, bits: u8) -> Self;

    /// Selects the bytes of the input that equal `byte`.
    fn is(self, byte: u8) -> Self;

    /// Selects the bytes of the input from `low` to `high`, which must leave some byte out.
    fn within(self, low: u8, high: u8) -> Self;

    /// The union of two selections.
    fn or(self, other: Self) -> Self;

    /// The intersection of two selections.
    fn and(self, other: Self) -> Self;

    /// A selection as one bit for each byte.
    fn bits(self) -> u16;
}
