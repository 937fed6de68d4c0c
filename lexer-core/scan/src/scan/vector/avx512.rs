//! `Simd` for x86-64 processors that turn out to have AVX-512 with VBMI2.

#![allow(unsafe_code, clippy::incompatible_msrv)] // Older compilers leave this file out.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::simd::{Row, Simd};

/// Proof that the processor has those instructions.
#[derive(Clone, Copy)]
pub struct Avx512(());

macro_rules! has {
    ($($feature:tt),*) => {{
        #[cfg(feature = "__hosted")]
        let has_all = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "__hosted"))]
        let has_all = cfg!(all($(target_feature = $feature),*));
        has_all
    }};
}

impl Avx512 {
    pub fn detect() -> Option<Self> {
        has!("avx512bw", "avx512vl", "avx512vbmi", "avx512vbmi2", "bmi1", "bmi2", "popcnt")
            .then_some(Self(()))
    }
}

#[target_feature(enable = "avx512bw,avx512vl,avx512vbmi,avx512vbmi2,bmi1,bmi2,popcnt")]
unsafe fn enabled<R>(body: impl FnOnce() -> R) -> R {
    body()
}

impl Simd for Avx512 {
    type Bytes = __m512i;

    #[inline(always)]
    fn enable<R>(self, body: impl FnOnce() -> R) -> R {
        // SAFETY: only `detect` makes an `Avx512`.
        unsafe { enabled(body) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; 64]) -> __m512i {
        // SAFETY: both types are 64 bytes in which any bits are valid.
        unsafe { transmute::<[u8; 64], __m512i>(*bytes) }
    }

    #[inline(always)]
    fn unload(self, vector: __m512i) -> [u8; 64] {
        // SAFETY: both types are 64 bytes in which any bits are valid.
        unsafe { transmute::<__m512i, [u8; 64]>(vector) }
    }

    #[inline(always)]
    fn load_rows(self, [a, b, c, d]: [&Row; 4]) -> __m512i {
        // SAFETY: `self` proves the instructions, and the types cast are of one size, with any bits valid.
        unsafe {
            let first = _mm512_castsi128_si512(transmute::<Row, __m128i>(*a));
            let two = _mm512_mask_broadcast_i32x4(first, 0xF0, transmute::<Row, __m128i>(*b));
            let three = _mm512_mask_broadcast_i32x4(two, 0xF00, transmute::<Row, __m128i>(*c));
            _mm512_mask_broadcast_i32x4(three, 0xF000, transmute::<Row, __m128i>(*d))
        }
    }

    #[inline(always)]
    fn unload_rows(self, vector: __m512i) -> [Row; 4] {
        // SAFETY: `self` proves the instructions, and the types cast are of one size, with any bits valid.
        unsafe {
            [
                transmute::<__m128i, Row>(_mm512_castsi512_si128(vector)),
                transmute::<__m128i, Row>(_mm512_extracti32x4_epi32::<1>(vector)),
                transmute::<__m128i, Row>(_mm512_extracti32x4_epi32::<2>(vector)),
                transmute::<__m128i, Row>(_mm512_extracti32x4_epi32::<3>(vector)),
            ]
        }
    }

    #[inline(always)]
    fn interleave(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        // SAFETY: `self` proves the instructions.
        unsafe { [_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b)] }
    }

    #[inline(always)]
    fn look_up<const N: usize>(self, table: &[u8; N], index: __m512i) -> __m512i {
        let pages = table.as_chunks().0;
        // SAFETY: `self` proves the instructions.
        unsafe {
            if N == 64 {
                return _mm512_permutexvar_epi8(index, self.load(&pages[0]));
            }
            let low = _mm512_permutex2var_epi8(self.load(&pages[0]), index, self.load(&pages[1]));
            if N == 128 {
                return low;
            }
            let high = _mm512_permutex2var_epi8(self.load(&pages[2]), index, self.load(&pages[3]));
            self.select(self.high_bits(index), high, low)
        }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_add_epi8(a, b) }
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_and_si512(a, b) }
    }

    #[inline(always)]
    fn high_bits(self, vector: __m512i) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_movepi8_mask(vector) }
    }

    #[inline(always)]
    fn equal(self, a: __m512i, b: __m512i) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_cmpeq_epi8_mask(a, b) }
    }

    #[inline(always)]
    fn overlap(self, a: __m512i, b: __m512i) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_test_epi8_mask(a, b) }
    }

    #[inline(always)]
    fn select(self, mask: u64, yes: __m512i, no: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_mask_blend_epi8(mask, no, yes) }
    }

    #[inline(always)]
    fn compress(self, mask: u64, vector: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_mask_compress_epi8(vector, mask, vector) }
    }

    #[inline(always)]
    fn widen(self, row: Row, base: u32) -> [u32; 16] {
        // SAFETY: `self` proves the instructions, and the types cast are of one size, with any bits valid.
        unsafe {
            let wide = _mm512_cvtepu8_epi32(transmute::<Row, __m128i>(row));
            transmute::<__m512i, [u32; 16]>(_mm512_add_epi32(wide, _mm512_set1_epi32(base as i32)))
        }
    }

    #[inline(always)]
    fn join(self, low: __m512i, high: __m512i) -> [u16; 64] {
        // SAFETY: `self` proves the instructions, and the types cast are of one size, with any bits valid.
        unsafe {
            let order = _mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7);
            let (low, high) =
                (_mm512_permutexvar_epi64(order, low), _mm512_permutexvar_epi64(order, high));
            transmute::<[__m512i; 2], [u16; 64]>(self.interleave(low, high))
        }
    }

    #[inline(always)]
    fn pairs(self, mask: u8, edges: &[u32; 16]) -> [[u32; 2]; 8] {
        // SAFETY: `self` proves the instructions, and the types cast are of one size, with any bits valid.
        unsafe {
            let order = _mm512_setr_epi32(0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8);
            let all = _mm512_permutexvar_epi32(order, transmute::<[u32; 16], __m512i>(*edges));
            transmute::<__m512i, [[u32; 2]; 8]>(_mm512_mask_compress_epi64(all, mask, all))
        }
    }

    #[inline(always)]
    fn prefetch<V>(self, place: *const V) {
        // SAFETY: a prefetch reads nothing and cannot fault, at any address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(place.cast()) }
    }
}
