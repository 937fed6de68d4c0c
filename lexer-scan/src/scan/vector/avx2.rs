//! A whole block at once, on x86-64 processors that turn out to have AVX2.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __cpuid_count, __m256i, _mm256_and_si256, _mm256_broadcastsi128_si256, _mm256_cmpeq_epi8,
    _mm256_movemask_epi8, _mm256_set1_epi64x, _mm256_set1_epi8, _mm256_setzero_si256,
    _mm256_shuffle_epi8, _mm256_srli_epi16, _xgetbv,
};
use core::mem::transmute;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::{Nibbles, Vector};

const UNKNOWN: u8 = 2;

static HAS_AVX2: AtomicU8 = AtomicU8::new(UNKNOWN);

/// Asks the processor. The standard library's way to ask would add a kilobyte to every program.
#[cold]
fn has_avx2() -> bool {
    const XSAVE_AND_AVX: u32 = 0b111 << 26;
    const SAVES_VECTORS: u64 = 0b110;
    if cfg!(any(miri, target_env = "sgx")) {
        return false;
    }
    // SAFETY: every x86-64 processor has `cpuid`, and that says first whether there is `xgetbv`.
    unsafe {
        __cpuid_count(0, 0).eax >= 7
            && __cpuid_count(1, 0).ecx & XSAVE_AND_AVX == XSAVE_AND_AVX
            && _xgetbv(0) & SAVES_VECTORS == SAVES_VECTORS
            && __cpuid_count(7, 0).ebx & 1 << 5 != 0
    }
}

/// Proof that the processor has AVX2.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        if HAS_AVX2.load(Relaxed) == UNKNOWN {
            HAS_AVX2.store(has_avx2().into(), Relaxed);
        }
        Self::detected()
    }

    /// What `detect` has found, if it has been called. This makes no call, and so needs no registers saved.
    #[inline(always)]
    pub fn detected() -> Option<Self> {
        (HAS_AVX2.load(Relaxed) == 1).then_some(Self(()))
    }

    /// Calls `body`, compiled for AVX2 if it is inlined.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn enable<R>(self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2")]
        unsafe fn call<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: only `detected` makes a `Avx2`.
        unsafe { call(body) }
    }

    /// Calls `then` with, for each of the `sets`, a bit for each byte of `text` that is in it.
    /// The closure is compiled for AVX2 too, and the masks stay in registers.
    #[inline(always)]
    pub fn select<const SETS: usize>(
        self,
        text: &[u8; 64],
        sets: &[Nibbles; SETS],
        then: impl FnOnce([u64; SETS]),
    ) {
        // SAFETY: only `detected` makes a `Avx2`.
        unsafe { select(text, sets, then) }
    }
}

/// # Safety
///
/// The processor must have AVX2.
#[target_feature(enable = "avx2")]
unsafe fn select<const SETS: usize>(
    text: &[u8; 64],
    sets: &[Nibbles; SETS],
    then: impl FnOnce([u64; SETS]),
) {
    // SAFETY: both types are 64 bytes in which any bits are valid.
    let halves: [__m256i; 2] = unsafe { transmute(*text) };
    let bit_of_nibble = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
    let (mut masks, mut half) = ([0; SETS], 0);
    while half < 2 {
        let high = _mm256_and_si256(_mm256_srli_epi16::<4>(halves[half]), _mm256_set1_epi8(0x0F));
        let (bits, mut set) = (_mm256_shuffle_epi8(bit_of_nibble, high), 0);
        while set < SETS {
            let rows = _mm256_broadcastsi128_si256(super::NativeVector::load(&sets[set].rows).0);
            // A shuffle gives zero for a non-ASCII byte.
            let found = _mm256_and_si256(_mm256_shuffle_epi8(rows, halves[half]), bits);
            let unlisted = _mm256_movemask_epi8(_mm256_cmpeq_epi8(found, _mm256_setzero_si256()));
            masks[set] |= ((unlisted as u32 ^ sets[set].flip) as u64) << (32 * half);
            set += 1;
        }
        half += 1;
    }
    then(masks);
}
