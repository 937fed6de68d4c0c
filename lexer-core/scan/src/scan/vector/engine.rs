//! Which `Simd` runs the lanes.

#[cfg(with_avx512)]
use super::avx512::Avx512;
#[cfg(feature = "__testing")]
use super::reference::Reference;
use super::simd::Simd;

/// A job for whichever `Simd` there is.
pub(crate) trait Kernel {
    /// Does the job. An implementation must be inlined, to be compiled for the instructions of `simd`.
    fn run<S: Simd>(self, simd: S);
}

/// A choice of `Simd` that is made at run time. On many targets there is none.
#[derive(Clone, Copy)]
pub enum Engine {
    /// AVX-512.
    #[cfg(with_avx512)]
    Avx512(Avx512),
    /// A byte at a time.
    #[cfg(feature = "__testing")]
    Reference,
}

impl Engine {
    /// The engine that beats lexing a token at a time on this processor, if any does.
    pub fn detect() -> Option<Self> {
        #[cfg(with_avx512)]
        return Avx512::detect().map(Self::Avx512);
        #[cfg(not(with_avx512))]
        None
    }

    #[inline(always)]
    pub(crate) fn run(self, _kernel: impl Kernel) {
        match self {
            #[cfg(with_avx512)]
            Self::Avx512(simd) => simd.enable(
                #[inline(always)]
                || _kernel.run(simd),
            ),
            #[cfg(feature = "__testing")]
            Self::Reference => Reference.enable(|| _kernel.run(Reference)),
        }
    }
}
