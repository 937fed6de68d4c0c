//! Vectors for x86-64. This file is compiled only where the target has SSE2.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmplt_epi8, _mm_movemask_epi8,
    _mm_or_si128,
};
use core::mem::transmute;

use super::{Vector, WIDTH};

/// The target's vector.
#[derive(Clone, Copy)]
pub struct NativeVector(pub(super) __m128i);

#[inline(always)]
fn splat(byte: u8) -> __m128i {
    from_bytes([byte; WIDTH])
}

/// Unlike the intrinsics for loading, this costs no calls in a debug build.
#[inline(always)]
fn from_bytes(bytes: [u8; WIDTH]) -> __m128i {
    // SAFETY: both types are 16 bytes in which any bits are valid.
    unsafe { transmute(bytes) }
}

impl Vector for NativeVector {
    #[inline(always)]
    fn load(bytes: &[u8; WIDTH]) -> Self {
        Self(from_bytes(*bytes))
    }

    #[inline(always)]
    fn with_bits(self, bits: u8) -> Self {
        self.or(Self(splat(bits)))
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_cmpeq_epi8(self.0, splat(byte)) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // SSE2 compares only signed bytes, so move the range to start at the least of those.
        let (shift, limit) = (0x80u8.wrapping_sub(low), (high - low).wrapping_add(0x81));
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_cmplt_epi8(_mm_add_epi8(self.0, splat(shift)), splat(limit)) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: the target has SSE2.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        // SAFETY: the target has SSE2.
        unsafe { _mm_movemask_epi8(self.0) as u16 }
    }
}
