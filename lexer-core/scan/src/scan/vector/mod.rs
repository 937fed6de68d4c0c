//! Vectors: a trait for sixteen bytes, one for the lanes' sixty-four, and a file for each
//! instruction set.

#[cfg(all(with_avx512, feature = "alloc"))]
mod avx512;
#[cfg(feature = "alloc")]
#[allow(dead_code)] // Where there is no engine, nothing runs a kernel.
pub(crate) mod engine;
#[cfg(feature = "__testing")]
mod reference;
#[cfg(feature = "alloc")]
#[allow(dead_code)]
pub(crate) mod simd;

// The build script names the target's vectors.
#[cfg_attr(vectors = "neon", path = "neon.rs")]
#[cfg_attr(vectors = "sse2", path = "sse2.rs")]
#[cfg_attr(vectors = "simd128", path = "simd128.rs")]
#[cfg_attr(vectors = "portable", path = "portable.rs")]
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
