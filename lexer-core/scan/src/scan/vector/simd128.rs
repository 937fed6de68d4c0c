//! Vectors for WebAssembly. This file is compiled only where the target has `simd128`.

#![allow(unsafe_code)]

use core::arch::wasm32::{
    u8x16_bitmask, u8x16_eq, u8x16_le, u8x16_splat, u8x16_sub, v128, v128_and, v128_or,
};

use super::{Vector, WIDTH};

/// The target's vector.
#[derive(Clone, Copy)]
pub struct NativeVector(v128);

impl Vector for NativeVector {
    #[inline(always)]
    fn load(bytes: &[u8; WIDTH]) -> Self {
        // SAFETY: both types are 16 bytes in which any bits are valid.
        Self(unsafe { core::mem::transmute::<[u8; WIDTH], v128>(*bytes) })
    }

    #[inline(always)]
    fn with_bits(self, bits: u8) -> Self {
        Self(v128_or(self.0, u8x16_splat(bits)))
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        Self(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        Self(u8x16_le(u8x16_sub(self.0, u8x16_splat(low)), u8x16_splat(high - low)))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        u8x16_bitmask(self.0)
    }
}
