//! Vectors for little-endian AArch64. This file is compiled only where the target has NEON.

#![allow(unsafe_code)]

use core::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vorrq_u8,
    vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};

use super::{Vector, WIDTH};

/// The target's vector.
#[derive(Clone, Copy)]
pub struct Lanes(uint8x16_t);

impl Lanes {
    /// Four bits for each lane of a selection: NEON has no instruction that gathers one.
    #[inline(always)]
    fn nibbles(self) -> u64 {
        // SAFETY: the target has NEON.
        unsafe {
            let narrowed = vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0));
            vget_lane_u64::<0>(vreinterpret_u64_u8(narrowed))
        }
    }
}

#[inline(always)]
fn lowest(nibbles: u64) -> Option<usize> {
    (nibbles != 0).then_some(nibbles.trailing_zeros() as usize / 4)
}

impl Vector for Lanes {
    #[inline(always)]
    fn load(bytes: &[u8; WIDTH]) -> Self {
        // SAFETY: the target has NEON, the array has 16 bytes, and this load needs no alignment.
        Self(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    fn with_bits(self, bits: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, vdupq_n_u8(bits)) })
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vceqq_u8(self.0, vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, vdupq_n_u8(low)), vdupq_n_u8(high - low)) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn first_set(self) -> Option<usize> {
        lowest(self.nibbles())
    }

    #[inline(always)]
    fn first_clear(self) -> Option<usize> {
        lowest(!self.nibbles())
    }
}
