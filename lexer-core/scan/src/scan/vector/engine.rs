//! Which `Simd` runs the lanes.

#[cfg(all(
    since_rust_1_89,
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
use super::avx512::Avx512;
#[cfg(feature = "__testing")]
use super::reference::Reference;
use super::simd::Simd;

/// A job for whichever `Simd` there is.
pub(crate) trait Kernel {
    type Output;

    /// Does the job. An implementation must be inlined, to be compiled for the instructions of
    /// `simd`.
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// A choice of `Simd` that is made at run time. On many targets there is none.
#[derive(Clone, Copy)]
pub enum Engine {
    /// AVX-512.
    #[cfg(all(
        since_rust_1_89,
        target_arch = "x86_64",
        target_feature = "sse2",
        not(feature = "forbid_unsafe")
    ))]
    Avx512(Avx512),
    /// A byte at a time.
    #[cfg(feature = "__testing")]
    Reference,
}

impl Engine {
    /// The engine that beats lexing a token at a time on this processor, if any does.
    pub fn detect() -> Option<Self> {
        #[cfg(all(
            since_rust_1_89,
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        ))]
        let best = Avx512::detect().map(Self::Avx512);
        #[cfg(not(all(
            since_rust_1_89,
            target_arch = "x86_64",
            target_feature = "sse2",
            not(feature = "forbid_unsafe")
        )))]
        let best = None;
        best
    }

    #[inline(always)]
    pub(crate) fn run<K: Kernel>(self, _kernel: K) -> K::Output {
        match self {
            #[cfg(all(
                since_rust_1_89,
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid_unsafe")
            ))]
            Self::Avx512(simd) => simd.enable(
                #[inline(always)]
                || _kernel.run(simd),
            ),
            #[cfg(feature = "__testing")]
            Self::Reference => Reference.enable(|| _kernel.run(Reference)),
        }
    }
}
