//! What stands in for `avx2.rs` on other targets, and without `std`, where the vector registers may not be saved.

use super::Nibbles;

/// A proof of AVX2, which cannot be had here.
#[derive(Clone, Copy)]
pub enum Avx2 {}

impl Avx2 {
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        None
    }

    #[inline(always)]
    pub fn detected() -> Option<Self> {
        None
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn enable<R>(self, _: impl FnOnce() -> R) -> R {
        match self {}
    }

    #[inline(always)]
    pub fn select<const SETS: usize>(
        self,
        _: &[u8; 64],
        _: &[Nibbles; SETS],
        _: impl FnOnce([u64; SETS]),
    ) {
        match self {}
    }
}
